"""The .inf file that BladeGen and others write beside TurboGrid's curves."""

from contextlib import suppress
from pathlib import Path, PureWindowsPath

import numpy as np

from turboxl._cells import text, units
from turboxl._errors import InputError
from turboxl._functions.blade_points import shaft_axis
from turboxl._functions.blade_points.headings import Units, same_unit
from turboxl._functions.blade_points.lines import Words, parted
from turboxl._functions.blade_points.listing import ONE_BLADE, listing, sorted_out
from turboxl._studies.blade_files.source import Channel, Source, broken, lines_of, overruled
from turboxl._types import Array

_PROFILE = "profile data file"


class Inf:
    def __init__(self, path: Path) -> None:
        self.path = path
        pairs = (text.tidy(line).partition(":") for line in lines_of(path))
        self._said = {key.strip().casefold(): value.strip(' "') for key, _, value in pairs}

    def file(self, key: str = _PROFILE) -> Path | None:
        """Its path may be that on another computer, so ever less of it is tried."""
        parts = PureWindowsPath(self._said.get(key, "")).parts
        for start in range(len(parts)):
            path = self.path.parent.joinpath(*parts[start:])
            with suppress(OSError, ValueError):
                alike = (p for p in path.parent.iterdir() if p.name.lower() == path.name.lower())
                if found := path if path.is_file() else next(alike, None):
                    return found
        return None

    def read(self, axis: str, given: Units) -> Source:
        if (profile := self.file()) is None:
            raise broken("names no Profile Data File that can be found")
        if self._said.get("number of blades per set", "1") not in ("0", "1"):
            words = f"is of a wheel with splitters, as {self.path.name} says. {ONE_BLADE}"
            raise InputError(words, cause="several-blades")
        if self._said.get("coordinate system orientation", "").casefold().startswith("left"):
            raise broken(f"is left-handed, as {self.path.name} says. Export it right-handed")
        stated = Units.named(self._said.get("geometry units", "").lower()).length
        unit = given._replace(length=given.length or stated)
        found = listing(sorted_out([line] for line in lines_of(profile)), unit)
        if stated and not same_unit(stated, unit.length):
            found = found._replace(doubts=(*found.doubts, overruled("unit", stated, unit.length)))
        own = self._said.get("axis of rotation", "").casefold()
        own = own if own in shaft_axis.AXES else ""
        axis = axis or own or ("" if found.is_cylindrical else shaft_axis.settled(found.sections))
        if not axis or not unit.length:
            return Source(found, own)
        hub, casing = (self._curve(f"{name} data file", axis) for name in ("hub", "shroud"))
        scale = units.factor(unit.length, units.LENGTH)
        return Source(found, own, Channel(scale * hub, scale * casing))

    def _curve(self, key: str, axis: str) -> Array:
        """Rows of axial and radius, or none if it cannot be read."""
        with suppress(ValueError, TypeError):
            if path := self.file(key):
                rows = parted([line] for line in lines_of(path))
                points = np.array([r for r in rows if r and not isinstance(r, Words)], float)
                if points.shape[1:] == (3,) and np.isfinite(points).all():
                    return shaft_axis.about(points, axis)[:, :2]
        return np.zeros((0, 2))


def is_inf(path: Path) -> bool:
    return path.suffix.lower() == ".inf"


def companion(path: Path) -> Inf | None:
    """The .inf file itself, or the one beside a curve that names it as the profile."""
    if is_inf(path):
        return Inf(path)
    found = []
    with suppress(OSError):
        for other in sorted(filter(is_inf, path.parent.iterdir())):
            with suppress(InputError):
                if (named := (inf := Inf(other)).file()) and named.samefile(path):
                    found.append(inf)
    if len(found) > 1:
        names = " and ".join(inf.path.name for inf in found[:2])
        raise broken(f"is named by both {names}. Give the one that holds in its place")
    return found[0] if found else None
