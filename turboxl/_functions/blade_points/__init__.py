"""A blade's points in x, y, z, as the table of its profiles."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from turboxl._cells.arguments import Slip, Word, pass_on
from turboxl._cells.definition import Example, Method, Rows, define
from turboxl._cells.inputs import Inputs
from turboxl._cells.table import Table
from turboxl._cells.tabular import Cells, grid
from turboxl._cells.values import as_array, is_blank
from turboxl._errors import InputError, quoted, wrong_kind
from turboxl._functions.blade_points.headings import Units
from turboxl._functions.blade_points.listing import MOST_POINTS, listing, sorted_out
from turboxl._functions.blade_points.shaft_axis import AXES
from turboxl._functions.blade_points.stack import HEADINGS, as_table, stacked
from turboxl._types import Array

METHOD = Method(
    "Blades from points",
    "Cylindrical coordinates about the shaft, in a right-handed frame",
    "guide/blade-files.md",
)
#: In m. Few wheels are larger, and most are when their inches are taken for metres.
LARGE_RADIUS = 3
_SLIP = Slip("mm", high=10, us_unit="in")
#: Besides the points there is room for the lines that part and head the sections.
_MOST_ROWS = MOST_POINTS + 2000


@dataclass(frozen=True)
class _Lines(Cells):
    def read(self, value: Any, in_cell: bool = False) -> Array:
        cells, unit = grid(value, _MOST_ROWS)
        rows = cells.tolist()
        if len(rows) == 1 and all(isinstance(cell, str) for cell in rows[0]):
            rows = [[line] for cell in rows[0] for line in cell.splitlines() or [""]]
        elif not unit:
            return cells
        return np.atleast_2d(as_array([*rows, *[[f"# units: {unit}"]] * bool(unit)]))


@dataclass(frozen=True)
class _Unit(Word):
    def rule(self) -> str:
        return 'a length such as "mm"'

    def read(self, value: Any, in_cell: bool = False, unit: str = "") -> str:
        pass_on(value)
        if is_blank(value) or (in_cell and type(value) is float and not value):
            return ""
        if not isinstance(value, str):
            raise wrong_kind(f"is {quoted(value)}, but must be {self.rule()}", cause="unknown-unit")
        Units.of(value)
        return value


AXIS = Word("axis", "Which coordinate runs along the shaft", AXES)
UNIT = _Unit("unit", "The points' unit, where no header states it; m by default", optional=True)


class _PointsInputs(Inputs):
    points: Array
    axis: str
    unit: str


def _bar(height: int) -> list[list[int]]:
    return [[x, y, height] for x, y in ((30, 10), (-30, 10), (-30, -10), (30, -10), (30, 10))]


@define(
    METHOD,
    (_Lines("points", "Rows of x, y, z, once round each section in turn"), AXIS, UNIT),
    Rows(HEADINGS),
    Example(
        {"points": [*_bar(400), *_bar(600)], "axis": "y", "unit": "mm"},
        [1, 0.01, 0.4011, 4.289],
        "Pythagoras' theorem, and arctan(30/400)",
    ),
)
def blade_profiles(a: _PointsInputs) -> Table:
    """A blade's profiles, which the blade's and the wheel's functions take, from its points in x,
    y, z. Blank rows, remarks, a column of numbers or a return to the first point part the
    sections."""
    try:
        found = listing(sorted_out(a.points.tolist()), Units.of(a.unit))
        if "angle" in found.unitless:
            raise wrong_kind(
                'has no unit for theta. Head it "theta [deg]" or "theta [rad]"', cause="no-unit"
            )
        sections = stacked(found, a.axis)
    except InputError as error:
        raise error._reworded(f"points {error}.") from None
    for doubt in found.doubts:
        a.doubt(doubt.code, True, "points {said}.", said=doubt)
    if "length" in found.unitless:
        tip = sections[-1][:, 1].max()
        words = "The tip's radius is {tip:.4g}, and a plain number means m. Give the unit, "
        words += 'such as "mm" or "in". A unit that is given is believed.'
        a.refuse("unit-slip", _SLIP.suspects(tip), words, tip=tip)
        a.doubt("maybe-inches", tip > LARGE_RADIUS, words, tip=tip)
    return as_table(sections)
