"""A wheel against its orders over a range of speeds."""

import math

import numpy as np

from turboxl._cells.arguments import Word
from turboxl._cells.definition import Example, Rows, define
from turboxl._cells.table import Table
from turboxl._functions import common
from turboxl._functions.common import HZ, RPM
from turboxl._functions.material import MATERIAL
from turboxl._functions.wheel.parts import (
    EXAMPLE,
    METHOD,
    OPTIONS,
    ORDERS,
    PARTS,
    SPEED_RANGE,
    OrderInputs,
    doubt_ends,
    read_orders,
    read_wheel,
    refuse_reversed_range,
)
from turboxl._models.wheel import separation
from turboxl._models.wheel.response import diameters_of

_HEADINGS = [
    *(("order", ""), ("nodal_diameters", ""), ("excitation", "Hz")),
    *(("frequency", "Hz"), ("next_frequency", "Hz"), ("distance", "")),
]


class _SeparationInputs(OrderInputs):
    lowest_rpm: float
    rpm: float
    modes: str


@define(
    METHOD,
    (
        *(*PARTS, ORDERS),
        *SPEED_RANGE,
        *MATERIAL,
        Word(
            "modes",
            "Which modes count: all, the default, or those of the disc",
            ("all", "disc"),
            optional=True,
        ),
        *OPTIONS,
    ),
    Rows(_HEADINGS),
    Example(
        EXAMPLE | {"orders": [30], "lowest_rpm": 0.5, "rpm": 0.7},
        [30, 10, 0.35, 0.418, "", 0.19],
        "that cantilever's 0.418 Hz against 0.35 Hz",
    ),
)
def wheel_separation(a: _SeparationInputs) -> Table:
    """For each order, the modes of a bladed wheel that lie beside it at rpm, and the least distance
    that they keep from it between lowest_rpm and rpm, over its frequency. 0 is a resonance."""
    refuse_reversed_range(a)
    orders, of_disc = read_orders(a), a.modes == "disc"
    a.refuse(
        "out-of-range",
        of_disc and orders[-1] > common.DIAMETERS.most,
        'orders holds {order}, but with modes "disc" an order must be at most {most:g}.',
        order=orders[-1],
        most=common.DIAMETERS.most,
    )
    wheel = read_wheel(a, a.rpm * RPM)
    doubt_ends(a, wheel, orders, a.lowest_rpm * RPM, a.rpm * RPM)
    separate = separation.of_disc_modes if of_disc else separation.of_all_modes
    found = {order: separate(wheel, order, a.lowest_rpm * RPM, a.rpm * RPM) for order in orders}
    unknown = [str(order) for order, own in found.items() if math.isnan(own.distance)]
    a.doubt(
        "disc-modes-below-order",
        bool(unknown),
        "The disc's first two modes both lie below order {which}. A higher one may be near it, so "
        'the distance is not known. Set modes to "all".',
        which=" and order ".join(unknown),
    )
    rows = [
        (
            order,
            int(diameters_of(order, wheel.sector_count)),
            order * a.rpm / 60,
            float(own.frequency / HZ),
            "" if own.next_frequency is None else float(own.next_frequency / HZ),
            float(own.distance),
        )
        for order, own in found.items()
    ]
    # As objects, a column's numbers stay numbers beside its blanks.
    return Table(_HEADINGS, list(np.array(rows, object).T))
