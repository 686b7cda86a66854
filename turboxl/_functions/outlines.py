"""The table of a blade's plane outlines."""

from dataclasses import replace

import numpy as np

from turboxl._cells.inputs import Inputs
from turboxl._cells.tabular import Columns, Tabular
from turboxl._errors import InputError
from turboxl._functions import common
from turboxl._functions.blade import COORDINATES
from turboxl._functions.common import ROUNDING
from turboxl._functions.sections import SECTIONS
from turboxl._models.blade import section
from turboxl._models.blade.loft import Outlines
from turboxl._models.numerics.memory import remember
from turboxl._types import Array

MOST_OUTLINES = 500
_POSITION = SECTIONS.columns[0]
OUTLINES = Tabular(
    "outlines",
    "The rows of one position are that section's outline; x is tangential and y axial",
    (replace(_POSITION, aliases=[a for a in _POSITION.aliases if a != "x"]), *COORDINATES),
    least_rows=6,
    blank_rows=True,
    most_rows=100_000,
)


def read_outlines(a: Inputs, name: str, table: Columns) -> Outlines:
    position = table["position"]
    starts = np.abs(np.diff(position, prepend=-np.inf)) > ROUNDING * position.max()
    places = np.sort(position[starts])
    a.refuse("too-few-rows", len(places) < 2, f"{name} needs outlines at two or more positions.")
    a.refuse(
        "too-large",
        len(places) > MOST_OUTLINES,
        f"{name} has {len(places)} positions, and the limit is {MOST_OUTLINES}. The rows of one "
        "outline need the very same position.",
    )
    again = np.diff(places) <= ROUNDING * places[-1]
    a.refuse(
        "repeated-position",
        again.any(),
        f"{name} has position {{place:g}} m in two places. Keep the rows of an outline together.",
        place=places[again.argmax()],
    )
    if places[0]:
        words = "position is measured from the root, so it must start at 0"
        common.refuse_row("not-from-root", name, table, position == places[0], words)
    return _outlines(name, position, table["x"] + 1j * table["y"], np.flatnonzero(starts))


@remember
def _outlines(name: str, position: Array, points: Array, starts: Array) -> Outlines:
    order, polygons = np.argsort(position[starts]), []
    for place, own in zip(position[starts], np.split(points, starts[1:]), strict=True):
        called = f"The outline at position {place:g} m of {name}"
        if len(own) < 3:
            raise InputError(
                f"{called} needs three or more points, but has {len(own)}.", cause="broken-outline"
            )
        polygons.append(section.polygon(own, called))
    return Outlines(position[starts][order], tuple(polygons[row] for row in order))
