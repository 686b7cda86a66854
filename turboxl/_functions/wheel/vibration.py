"""A wheel's frequencies, margins and resonances."""

from dataclasses import replace
from typing import Any

import numpy as np

from turboxl._cells.definition import Example, Rows, Value, define
from turboxl._functions import common
from turboxl._functions.common import HZ, RPM, SPEED
from turboxl._functions.material import MATERIAL
from turboxl._functions.wheel.parts import (
    EXAMPLE,
    METHOD,
    OPTIONS,
    ORDERS,
    PARTS,
    OrderInputs,
    WheelInputs,
    doubt_modes,
    margin_of,
    read_orders,
    read_wheel,
)
from turboxl._models.wheel import interference
from turboxl._models.wheel.response import diameters_of


class _FreqInputs(WheelInputs):
    nodal_diameters: float
    rpm: float
    mode: float


class _MarginInputs(OrderInputs):
    rpm: float


class _ResonanceInputs(OrderInputs):
    max_rpm: float


@define(
    METHOD,
    (*PARTS, replace(common.DIAMETERS, most=500), SPEED, *MATERIAL, common.MODE, *OPTIONS),
    Value("Hz"),
    Example(
        EXAMPLE | {"nodal_diameters": 10, "rpm": 0},
        0.418,
        "the closed form of a slender cantilever, on a disc that is all but rigid",
    ),
)
def wheel_freq(a: _FreqInputs) -> float:
    """Frequency in Hz of a bladed wheel, as seen on it. A column of nodal diameters against a row
    of modes is the interference diagram."""
    speed, mode = a.rpm * RPM, int(a.mode)
    a.refuse(
        "too-many-diameters",
        2 * a.nodal_diameters > a.blade_count,
        "nodal_diameters is {nodal_diameters:g}, but {blade_count:g} blades show {most} at most.",
        most=int(a.blade_count) // 2,
    )
    wheel = read_wheel(a, speed)
    a.refuse(
        "too-many-diameters",
        2 * a.nodal_diameters > wheel.sector_count,
        "nodal_diameters is {nodal_diameters:g}, but with the band in {count} packets it is {most} "
        "at most.",
        count=wheel.sector_count,
        most=wheel.sector_count // 2,
    )
    found = interference.modes(wheel, int(a.nodal_diameters), speed, mode)
    doubt_modes(a, wheel, speed, [(found, [mode - 1])])
    return float(found.frequencies[mode - 1] / HZ)


@define(
    METHOD,
    (*PARTS, ORDERS, SPEED, *MATERIAL, *OPTIONS),
    Value(),
    Example(EXAMPLE | {"orders": [30], "rpm": 1}, 0.16, "that cantilever's 0.42 Hz against 0.5 Hz"),
)
def wheel_margin(a: _MarginInputs) -> float:
    """The least distance of any mode of a bladed wheel from an order that can excite it, over that
    order's frequency, and at most 1."""
    speed = a.rpm * RPM
    return margin_of(a, read_wheel(a, speed), read_orders(a), speed)


@define(
    METHOD,
    (
        *(*PARTS, ORDERS),
        replace(SPEED, name="max_rpm", help="The highest speed of interest", aliases=()),
        *(*MATERIAL, *OPTIONS),
    ),
    Rows(
        [
            ("speed", "rpm"),
            ("order", ""),
            ("nodal_diameters", ""),
            ("mode", ""),
            ("frequency", "Hz"),
        ]
    ),
    Example(
        EXAMPLE | {"orders": [30], "max_rpm": 1},
        [0.836, 30, 10, 1, 0.418],
        "that cantilever, by Southwell's formula",
    ),
)
def wheel_resonances(a: _ResonanceInputs) -> Any:
    """Every speed up to max_rpm at which a mode of a bladed wheel meets an order that can excite
    it, from the lowest up. The header stands alone where there is none."""
    top = a.max_rpm * RPM
    wheel = read_wheel(a, top)
    sets = {order: interference.crossings(wheel, order, top) for order in read_orders(a)}
    doubt_modes(a, wheel, top, [(found, slice(None)) for found in sets.values()])
    rows = [
        (
            frequency / order / RPM,
            order,
            diameters_of(order, wheel.sector_count),
            mode,
            frequency / HZ,
        )
        for order, found in sets.items()
        for mode, frequency in enumerate(found.frequencies, 1)
    ]
    return np.reshape(sorted(rows), (-1, 5)).T
