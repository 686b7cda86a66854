"""The modes of a wheel that an order can meet, with their kinds."""

from dataclasses import replace

import numpy as np

from turboxl._cells.arguments import Number
from turboxl._cells.definition import Example, Rows, define
from turboxl._cells.table import Table
from turboxl._cells.tabular import Series
from turboxl._functions import common
from turboxl._functions.common import HZ, RPM, SPEED
from turboxl._functions.material import MATERIAL
from turboxl._functions.wheel.parts import (
    EXAMPLE,
    METHOD,
    OPTIONS,
    PARTS,
    WheelInputs,
    doubt_modes,
    read_wheel,
)
from turboxl._models.wheel import interference
from turboxl._models.wheel.response import diameters_of
from turboxl._types import Array

#: Each pair of nodal diameters and speed is an eigenproblem.
_MOST_CASES = 1000
_ROWS = Rows(
    [("mode", ""), ("kind", ""), ("nodal_diameters", ""), ("speed", "rpm"), ("frequency", "Hz")]
)


class _ModesInputs(WheelInputs):
    order: float
    speeds: Array
    nodal_diameters: Array | None
    mode: float


@define(
    METHOD,
    (
        *PARTS,
        Number("order", common.ORDER.help, least=1, most=10_000, whole=True),
        *(Series("speeds", "The running speeds", SPEED), *MATERIAL),
        Series(
            "nodal_diameters",
            "The nodal diameters to list; by default those that the order excites",
            replace(common.DIAMETERS, most=500),
            optional=True,
        ),
        Number("mode", "List only this mode", least=1, most=1000, whole=True, optional=True),
        *OPTIONS,
    ),
    _ROWS,
    Example(
        EXAMPLE | {"order": 30, "speeds": [0]},
        [1, "flap", 10, 0, 0.418],
        "the closed form of a slender cantilever, on a disc that is all but rigid",
    ),
)
def wheel_modes(a: _ModesInputs) -> Table:
    """The modes of a bladed wheel that an order excites, up to the first above it at the highest
    speed, with a row for each speed. kind is disc, band, or that of the blades' motion, as it is
    at the highest speed."""
    order, top = int(a.order), a.speeds.max() * RPM
    wheel = read_wheel(a, top)
    excited = [int(diameters_of(order, wheel.sector_count))]
    diameters = excited if a.nodal_diameters is None else a.nodal_diameters.astype(int).tolist()
    a.refuse(
        "too-many-diameters",
        2 * max(diameters) > wheel.sector_count,
        "nodal_diameters holds {given}, but this wheel shows {most} at most.",
        given=max(diameters),
        most=wheel.sector_count // 2,
    )
    words = f"The nodal diameters and the speeds make more than {_MOST_CASES} pairs."
    a.refuse("too-large", len(diameters) * len(a.speeds) > _MOST_CASES, words)
    if a.mode > 0:
        first, count = int(a.mode) - 1, int(a.mode)
    else:
        around = interference.modes_around(wheel, order, top)
        first, count = 0, int(np.count_nonzero(around.frequencies < order * top)) + 1
    fastest = {k: interference.modes(wheel, k, top, count) for k in diameters}
    doubt_modes(a, wheel, top, [(found, slice(first, count)) for found in fastest.values()])
    cases = [
        (k, rpm, interference.modes(wheel, k, rpm * RPM, count).frequencies / HZ)
        for k in diameters
        for rpm in a.speeds.tolist()
    ]
    rows = [
        (mode + 1, fastest[k].wheel_kinds[mode], k, rpm, float(hertz[mode]))
        for mode in range(first, count)
        for k, rpm, hertz in cases
    ]
    return Table(_ROWS.headings, [np.array(column) for column in zip(*rows, strict=True)])
