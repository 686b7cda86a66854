"""A blade's profiles from the files of design and flow programs. See docs/guide/blade-files.md."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from turboxl import _files
from turboxl._cells.table import Table
from turboxl._cells.tabular import refuse_long
from turboxl._cells.values import is_blank
from turboxl._errors import Coded, InputError, wrong_kind
from turboxl._functions.blade_points import AXIS, UNIT, shaft_axis
from turboxl._functions.blade_points.headings import Units
from turboxl._functions.blade_points.listing import MOST_POINTS, Listing, Rows, listing, sorted_out
from turboxl._functions.blade_points.stack import as_table, stacked
from turboxl._studies.blade_files import channel, geomturbo, turbogrid
from turboxl._studies.blade_files.source import MOST_BYTES, Source, broken, decoded_lines, overruled
from turboxl._studies.file_names import MARK, files_in


class Blade(NamedTuple):
    profiles: Table
    doubts: list[Coded]


@contextmanager
def _about(name: object) -> Iterator[None]:
    """Puts the name before words that are not yet a whole sentence."""
    try:
        yield
    except InputError as error:
        if str(error).endswith("."):
            raise
        raise error._reworded(f"{name} {error}.") from None


def read_blade(where: Any, axis: Any = None, unit: Any = None) -> Blade:
    with _about("axis"):
        axis = "" if is_blank(axis) else AXIS.read(axis)
    with _about("unit"):
        given = Units.of(UNIT.read(unit))
    names = [where] if isinstance(where, str | os.PathLike) else where
    names = list(names) if isinstance(names, Iterable) else [names]
    if not names or not all(isinstance(name, str | os.PathLike) for name in names):
        raise wrong_kind("path must be a file's name, or a list of them.", cause="wrong-shape")
    label = os.fspath(names[0]) + (" with the other files" if len(names) > 1 else "")
    with _about(label):
        source = _source([path for name in names for path in _files_of(Path(name))], axis, given)
        found, doubts = source.listing, list(source.listing.doubts)
        if axis and source.axis not in ("", axis):
            doubts.append(overruled("axis", source.axis, axis))
        if not found.is_cylindrical:
            axis = axis or source.axis or shaft_axis.settled(found.sections)
        _ask_for_the_rest(source, axis, given, Path(names[0]).name)
        sections = stacked(found, axis)
        if source.channel:
            sections, said = channel.cut(sections, source.channel)
            doubts += said
    return Blade(as_table(sections), [Coded.of(own.code, f"{label} {own}.") for own in doubts])


def _files_of(name: Path) -> list[Path]:
    """An .inf file speaks for the curves beside it."""
    if not (paths := files_in(name)):
        raise broken(f"There is no file in {name}.")
    if len(infs := list(filter(turbogrid.is_inf, paths))) > 1:
        words = f"holds {len(infs)} rows of blades, each with its .inf file. Name one of those"
        raise InputError(words, cause="several-blades")
    return infs or paths


def _source(paths: list[Path], axis: str, given: Units) -> Source:
    if len(paths) == 1:
        if inf := turbogrid.companion(paths[0]):
            return inf.read(axis, given)
        found = contents(paths[0])
        if isinstance(found, Rows):
            return Source(listing(found, given))
        return geomturbo.read(found, given)
    parts: list[Listing] = []
    for path in paths:
        with _about(path):
            found = contents(path)
            if not isinstance(found, Rows) or len((part := listing(found, given)).sections) > 1:
                raise InputError(
                    "has several sections, but each of several files has to hold one. Name that "
                    "file alone, or the others by a pattern such as section*.csv",
                    cause="several-blades",
                )
            if parts and part[1:3] != parts[0][1:3]:
                raise broken(f"does not state its columns and units as {paths[0].name} does")
            parts.append(part)
    sections = [part.sections[0] for part in parts]
    refuse_long(sum(map(len, sections)), MOST_POINTS)
    doubts = tuple(dict.fromkeys(doubt for part in parts for doubt in part.doubts))
    return Source(parts[0]._replace(sections=sections, in_order=False, doubts=doubts))


def contents(path: Path) -> Rows | list[str]:
    """The rows of a listing, or the lines of a .geomTurbo file."""
    data = _files.read(path, MOST_BYTES)
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        from turboxl._studies.file_rows import only_sheet

        return sorted_out(only_sheet(data, str(path)))
    lines = decoded_lines(data, path)
    refuse_long(len(lines), 10 * MOST_POINTS)
    return lines if geomturbo.is_geomturbo(lines) else sorted_out([line] for line in lines)


def _ask_for_the_rest(source: Source, axis: str, given: Units, name: str) -> None:
    found, missing = source.listing, []
    lacks_axis = not axis and not found.is_cylindrical
    if lacks_axis:
        missing.append("which of x, y and z is the shaft's axis")
    if "length" in found.unitless:
        points = np.vstack(found.sections)
        if axis or found.is_cylindrical:
            radius = (points if found.is_cylindrical else shaft_axis.about(points, axis))[:, 1]
            seen = f"radii run from {radius.min():.4g} to {radius.max():.4g}"
        else:
            seen = f"largest number is {np.abs(points).max():.4g}"
        missing.append(f"whether its lengths are in m, cm, mm or in (its {seen})")
    if "angle" in found.unitless:
        missing.append("whether theta is in deg or rad")
    if not missing:
        return
    wanted = {"axis": "AXIS"} if lacks_axis else {}
    if found.unitless:
        length = "UNIT" if "length" in found.unitless else given.length
        angle = "ANGLE" if "angle" in found.unitless else given.angle
        wanted["unit"] = ",".join(filter(None, (length, angle)))
    python = ", ".join(f'{key}="{value}"' for key, value in wanted.items())
    typed = "".join(f"{MARK}{key}={value}" for key, value in wanted.items())
    advice = (
        f"does not settle {', nor '.join(missing)}. Put that in place of the capitals in "
        f"read_blade(path, {python}), or with --set and in a file of cases in {name}{typed}"
    )
    if lacks_axis:
        advice += ". If its columns are not x, y, z, head them, as in z, r, theta"
    raise wrong_kind(advice, cause="no-axis" if lacks_axis else "no-unit")
