"""Rows of points, pasted or from a file, as the coordinates of each section."""

import re
from collections.abc import Iterable
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from turboxl._cells import units
from turboxl._cells.headers import is_number, unit_in_title
from turboxl._cells.layout import Layout, Place, by_name
from turboxl._cells.tabular import Tabular
from turboxl._cells.values import as_array, is_blank
from turboxl._errors import Coded, InputError, quoted, wrong_kind
from turboxl._functions.blade_points import headings, loops
from turboxl._functions.blade_points.headings import COLUMNS, NUMBERING, Units
from turboxl._functions.blade_points.lines import Words, parted
from turboxl._types import Array

MOST_POINTS = 100_000
_TABLE = Tabular("points", "", COLUMNS, most_rows=MOST_POINTS)
#: The columns that may give the place round the shaft.
_AROUND = (["theta"], ["theta 1", "theta 2"], ["r·theta"], ["r·theta 1", "r·theta 2"])
_SPLITTER = re.compile(r"(?i)(?<!no )(?<!without )\bsplitter")
ONE_BLADE = "TurboXL takes one blade of an axial wheel whose blades are all alike"


class Listing(NamedTuple):
    #: Rows of x, y, z, or else of axial, radius and theta in degrees.
    sections: list[Array]
    is_cylindrical: bool = False
    #: "length" or "angle", where these are still the plain numbers of the listing.
    unitless: frozenset[str] = frozenset()
    #: Whether the sections have to follow each other along the blade.
    in_order: bool = True
    #: Each as the rest of a sentence after the listing's name.
    doubts: tuple[Coded, ...] = ()


class Rows(NamedTuple):
    """A listing, sorted into its points and what is said about them."""

    #: The cells of each point, by the index of its row.
    points: dict[int, list[Any]]
    header: list[str] | None
    units: list[str]
    remarks: list[str]


def sorted_out(rows: Iterable[list[Any]]) -> Rows:
    points: dict[int, list[Any]] = {}
    words: dict[int, Words] = {}
    for index, row in enumerate(parted(rows)):
        if isinstance(row, Words):
            words[index] = row
        elif row:
            points[index] = row
    first = min(points, default=0)
    width = sum(not is_blank(cell) for cell in points.get(first, ()))
    above_it = max((index for index in words if index < first), default=None)
    headers = {
        index: own
        for index, row in words.items()
        if (own := headings.as_header(row, width if index == above_it else 0))
    }
    remarks = [row.line for row in words.values()]
    if not headers:
        return Rows(points, None, [], remarks)
    top = min(headers)
    if len(above := [index for index in points if index < top]) > 2:
        raise wrong_kind(f"has points above its header in row {top + 1}", cause="no-header")
    for index in above:  # a title that begins with figures
        del points[index]
    below = {i: own for i, row in words.items() if (own := headings.as_units(row, headers[top]))}
    for kind, lines in (("header", headers), ("row of units", below)):
        for (_, one), (index, other) in pairwise(lines.items()):
            if one != other:
                raise wrong_kind(
                    f"has another {kind} in row {index + 1}. All sections need the same columns",
                    cause="repeated-column",
                )
    return Rows(points, headers[top], next(iter(below.values()), []), remarks)


def listing(rows: Rows, given: Units) -> Listing:
    """Its errors read as the rest of a sentence after its name."""
    if splitter := next(filter(_SPLITTER.search, rows.remarks), None):
        raise InputError(
            f"names a splitter in {quoted(splitter)}. {ONE_BLADE}", cause="several-blades"
        )
    if len(rows.points) < 3:
        raise wrong_kind("needs rows of points with three coordinates each", cause="too-few-rows")
    cells, layout = _by_header(rows) if rows.header else _by_position(rows)
    numbering = {n: cells[layout.rows, layout.places.pop(n).column] for n in _numbering(layout)}
    unit = given.agreeing(headings.stated_in(rows.remarks))
    table, unitless = _read(cells, layout, unit)
    points, is_cylindrical = _coordinates(table)
    doubts = (*layout.doubts, *(unit_in_title(rows.remarks) if "length" in unitless else ()))
    labels = numbering.get("section") if rows.header else None
    if labels is not None and len(groups := loops.by_label(labels)) > 1:
        blocks = [points[group] for group in groups]
    else:
        labels, blocks = None, np.split(points, loops.breaks(layout.rows, numbering))
    if points.shape[1] == 4:
        sections = [np.vstack([own[:, :3], own[::-1, [0, 1, 3]]]) for own in blocks]
    else:
        sections = loops.closed(blocks, is_cylindrical)
    return Listing(sections, is_cylindrical, unitless, labels is None, doubts)


def _numbering(layout: Layout) -> list[str]:
    return [name for name in NUMBERING if name in layout.places]


def _grid(points: dict[int, list[Any]], width: int) -> Array:
    """Each point in the row that it came from, so that a message can name that."""
    own = np.atleast_2d(as_array(list(points.values())))
    cells = np.full((max(points) + 1, max(width, own.shape[1])), None)
    cells[list(points), : own.shape[1]] = own
    return cells


def _by_header(rows: Rows) -> tuple[Array, Layout]:
    assert rows.header
    cells = _grid(rows.points, max(len(rows.header), len(rows.units)))
    top = np.full((2, cells.shape[1]), None)
    top[0, : len(rows.header)], top[1, : len(rows.units)] = rows.header, rows.units
    top[0, 0] = top[0, 0] or "index"  # as pandas saves it
    kept = np.array(list(rows.points))
    found = by_name(np.vstack([top, cells[kept]]), 0, COLUMNS)
    return cells, found._replace(rows=kept[found.rows[found.rows > 1] - 2])


def _by_position(rows: Rows) -> tuple[Array, Layout]:
    """Three columns are x, y, z. Others before or after them may number sections or points."""
    points = {
        index: row if None not in row and "" not in row else [c for c in row if not is_blank(c)]
        for index, row in rows.points.items()
    }
    cells, kept = _grid(points, 3), np.array(list(points))
    sample = cells[kept[:: len(kept) // 20 + 1]]
    used = [j for j in range(cells.shape[1]) if 2 * sum(map(is_number, sample[:, j])) > len(sample)]
    places = {"section": Place(0, "")} if used and used[0] else {}
    while len(used) > 3:
        kinds = {j: kind for j in (used[0], used[-1]) if (kind := loops.counts(cells[kept, j]))}
        if not kinds or list(kinds.values()) == ["section"] * 2 or len(used) > 5:
            raise wrong_kind(
                f"has {len(used)} columns of numbers, and needs a header row that names them, "
                "such as section, x, y, z",
                cause="no-header",
            )
        place = min(kinds, key=kinds.__getitem__)
        places[kinds[place]] = Place(place, "")
        used.remove(place)
    if len(used) < 3:
        raise wrong_kind("needs three coordinates for each point", cause="missing-column")
    others = sorted(set(range(cells.shape[1])) - {*used, *(p.column for p in places.values())})
    for row, cell in ((row, c) for j in others for row, c in enumerate(cells[:, j].tolist())):
        if is_number(cell):
            raise wrong_kind(f"has more numbers in row {row + 1} than in others", cause="no-header")
    places |= {name: Place(j, "") for name, j in zip("xyz", used, strict=True)}
    return cells, Layout(kept, places)


def _read(cells: Array, layout: Layout, unit: Units) -> tuple[dict[str, Array], frozenset[str]]:
    """The columns in m and degrees, and the kinds of them that have no unit."""
    kinds = {c.name: "angle" if c.dimension is units.ANGLE else "length" for c in COLUMNS}
    places = {}
    for name, place in layout.places.items():
        if place.unit and getattr(unit, kinds[name]):
            unit.agreeing(Units.named(place.unit))
        places[name] = Place(place.column, place.unit or getattr(unit, kinds[name]))
    table = _TABLE.columns_of(cells, layout._replace(places=places))
    unitless = {kinds[name] for name in table if name not in table.stated}
    stated = {kinds[name] for name in table.stated}
    for name in table:
        if name not in table.stated and kinds[name] in stated:
            raise wrong_kind(f"has no unit for {name}, but one for others", cause="no-unit")
    return table, frozenset(unitless)


def _coordinates(table: dict[str, Array]) -> tuple[Array, bool]:
    """With both sides in a row, the second side's theta is a fourth column."""
    if table.keys() == set("xyz"):
        return np.column_stack([table[name] for name in "xyz"]), False
    axial = sorted(table.keys() & {"axial", "x", "z"})
    around = sorted(table.keys() - {*axial, "radius"})
    if len(axial) != 1 or "radius" not in table or around not in _AROUND:
        raise wrong_kind(
            f"has the columns {', '.join(table)}. It needs x, y and z, or else z, r and theta",
            cause="missing-column",
        )
    if (radius := table["radius"]).min() <= 0:
        raise InputError("has a radius that is not above 0", cause="out-of-range")
    theta = [np.degrees(table[name] / radius) if "·" in name else table[name] for name in around]
    return np.column_stack([table[axial[0]], radius, *theta]), True
