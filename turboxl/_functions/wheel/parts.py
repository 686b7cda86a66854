"""A wheel as arguments, and the doubts about its modes."""

from dataclasses import replace
from typing import Any

import numpy as np

from turboxl._cells.arguments import Number
from turboxl._cells.definition import Method
from turboxl._cells.tabular import Columns, Series
from turboxl._functions import common
from turboxl._functions.blade import FLEXIBILITY, TIP
from turboxl._functions.blade_forms import BLADE, BladeInputs, read_shape
from turboxl._functions.common import HZ
from turboxl._functions.disc.heat import warmth_in
from turboxl._functions.disc.profile import (
    EXPANSION,
    PROFILE,
    ProfileInputs,
    doubt_plane_strain,
    read_meridian,
)
from turboxl._functions.material import Warmth, second_material
from turboxl._functions.solid_blade import doubt_blade, tolerance_of
from turboxl._functions.wheel.band import BANDS, doubt_band, with_band
from turboxl._functions.wheel.seating import seated
from turboxl._models.blade.beam import BladeSections
from turboxl._models.blade.loft import Outlines
from turboxl._models.blade.reduced import Blade, Uncertainty
from turboxl._models.disc.plane_stress import Loads
from turboxl._models.wheel import interference
from turboxl._models.wheel.cyclic import Wheel
from turboxl._models.wheel.interference import WheelModes
from turboxl._types import Array

METHOD = Method(
    "Bladed wheel",
    "A cyclic sector: the reduced blade, bonded over its footprint to the harmonics of a solid "
    "disc; stress stiffening and spin softening",
    "guide/wheel.md",
)

#: A wheel's frequency may be off by this much more than a lone blade's. Half is for the joint.
_SLACK = 0.01
#: With a band, a frequency may be off by this much, of which the band's model takes the second.
_BAND_TOLERANCE, _BAND_ERROR = 0.04, 0.013

PARTS = (
    PROFILE,
    BLADE,
    Number("blade_count", "Number of blades", least=2, most=1000, whole=True, aliases=("blades",)),
)
OPTIONS = (
    replace(TIP, help="A mass at each blade's tip"),
    FLEXIBILITY,
    *second_material("blade", "blades"),
    EXPANSION,
    BANDS,
)
ORDERS = Series(
    "orders",
    "The excitations' cycles a revolution, such as 1 to 8 and the number of nozzles",
    Number("order", "", least=1, most=10_000, whole=True, optional=True),
)
SPEED_RANGE = (
    replace(common.SPEED, name="lowest_rpm", help="The lowest running speed", aliases=()),
    replace(common.SPEED, help="The highest running speed"),
)
EXAMPLE = {
    "profile": [[0.2, 0.1], [0.5, 0.1]],
    "blade": [[0, 2e-4, 6.67e-11, 0, 1.67e-7, 2.63e-10], [2, 2e-4, 6.67e-11, 0, 1.67e-7, 2.63e-10]],
    "blade_count": 20,
    "poisson": 0.3,
} | common.STEEL


class WheelInputs(BladeInputs, ProfileInputs):
    """Of a function that takes PARTS, MATERIAL and OPTIONS."""

    blade_count: float
    blade_modulus: float
    blade_density: float
    blade_poisson: float
    expansion: float
    bands: Columns

    def warmth(self, argument: str) -> Warmth:
        if argument == "modulus":
            return super().warmth(argument)
        return warmth_in(self.profile, -1, "the rim")


class OrderInputs(WheelInputs):
    orders: Array


_ROOT_OF_SECTIONS = (
    " The root is taken as a rectangle with the area and the inertias in the first row of the "
    "sections, so check those too."
)


def read_wheel(a: WheelInputs, speed: float) -> Wheel:
    """With the doubts that its arguments raise at that speed."""
    wheel = a.once(_read, unused=common.OF_VIBRATION)
    own = wheel.blade.material
    common.doubt_speed(a, speed * wheel.blade.tip_radius, own.modulus, own.density)
    return wheel


def _read(a: WheelInputs) -> Wheel:
    meridian, (shape, hub) = read_meridian(a), read_shape(a)
    if hub and isinstance(shape, Outlines):
        meridian, shape = seated(a, meridian, shape, hub)
    radius = hub.mean_radius if hub else meridian.rim
    blade = Blade(shape, radius, a.material_of("blade"), a.tip_mass, a.root_flexibility)
    wheel = Wheel(meridian, a.material, blade, int(a.blade_count))
    stance, pitch = interference.stance(wheel), 2 * np.pi * meridian.rim / a.blade_count
    taken = _ROOT_OF_SECTIONS * isinstance(blade.shape, BladeSections)
    a.refuse(
        "root-off-rim",
        stance.overhang > 0.95 or stance.reach > 0.7 * meridian.rim,
        "The blade's root does not stand on the rim. The rim is {width:g} m wide, and its middle "
        "is at x = 0 and y = 0." + taken,
        width=meridian.thickness[-1],
    )
    a.refuse(
        "blades-do-not-fit",
        stance.width > 1.01 * pitch,
        "{blade_count:g} blades do not fit on the rim: each root takes {width:.4g} m of its "
        "circumference, and the pitch is {pitch:.4g} m." + taken,
        width=stance.width,
        pitch=pitch,
    )
    a.doubt(
        "root-overhangs-rim",
        stance.overhang > 0.02,
        "{percent:.0f} % of the blade's root lies beside the rim, and is not held. The rim is "
        "{width:g} m wide, and its middle is at y = 0.",
        percent=100 * stance.overhang,
        width=meridian.thickness[-1],
    )
    a.doubt(
        "wide-root",
        stance.reach > 0.25 * meridian.rim,
        "The blade's root reaches so far round the rim that its flat face is a poor fit.",
    )
    return with_band(a, a.bands, wheel)


def doubt_modes(
    a: WheelInputs, wheel: Wheel, speed: float, chosen: list[tuple[WheelModes, Any]]
) -> None:
    """About some modes of each set, which an index or a mask picks."""
    rows = [np.array([m.frequencies, *m.blade, m.disc_error])[:, which] for m, which in chosen]
    frequencies, error, reshaping, in_disc = np.hstack(rows)
    rough = in_disc > _SLACK / 2
    error, slack = error + np.where(rough, 0, in_disc) + _SLACK / 2, _SLACK
    if wheel.band:
        error, slack = error + _BAND_ERROR, _BAND_TOLERANCE - tolerance_of(wheel.blade)
    doubt_blade(a, wheel.blade, Uncertainty(error, reshaping), frequencies / HZ, slack)
    doubt_band(a, wheel, speed, chosen)
    if rough.any():
        a.doubt(
            "coarse-disc-mesh",
            True,
            "The mode at {hertz:.5g} Hz may be off by more than 2 %: the disc cannot be meshed "
            "finely enough for so wide a rim, or for such details of its profile.",
            hertz=frequencies[rough.argmax()] / HZ,
        )
    spin = (speed / wheel.material.sound_speed) ** 2
    loads = Loads(spin=spin, rim=spin * chosen[0][0].pull, heat=1)
    doubt_plane_strain(a, wheel.meridian.profile(), loads, clamped=wheel.meridian.bore > 0)


def refuse_reversed_range(a: WheelInputs) -> None:
    a.refuse(
        "speed-range-reversed",
        a.values["lowest_rpm"] > a.values["rpm"],
        "lowest_rpm is {lowest_rpm:g}, but must not be above rpm, which is {rpm:g}.",
    )


def read_orders(a: OrderInputs) -> list[int]:
    """Each once, from the lowest up."""
    a.wrong_kind("blank-value", np.isnan(a.orders).all(), "orders is blank, but needs numbers.")
    return np.unique(a.orders[~np.isnan(a.orders)]).astype(int).tolist()


def margin_of(a: WheelInputs, wheel: Wheel, orders: list[int], speed: float) -> float:
    """The least of the orders' margins, with the doubts about the modes that it rests on."""
    if not speed:
        return 1.0
    sets = [interference.modes_around(wheel, order, speed) for order in orders]
    margin = min(own.margin(order * speed) for own, order in zip(sets, orders, strict=True))

    def might_be_nearest(found: WheelModes, order: int) -> Array:
        ratio = found.frequencies / (order * speed)
        error = found.blade.error + found.blade.reshaping + found.disc_error
        if found.band:
            error = error + found.band.error + _BAND_ERROR
        return np.abs(ratio - 1) - ratio * error <= margin

    pairs = zip(sets, orders, strict=True)
    doubt_modes(a, wheel, speed, [(own, might_be_nearest(own, order)) for own, order in pairs])
    return margin


def doubt_ends(a: WheelInputs, wheel: Wheel, orders: list[int], lowest: float, top: float) -> None:
    """About the modes nearest to the orders at both ends of a range, but with no code twice."""
    for speed in dict.fromkeys((top, lowest)):
        count, known = len(a.findings), {doubt.code for doubt in a.findings}
        margin_of(a, wheel, orders, speed)
        a.findings[count:] = [doubt for doubt in a.findings[count:] if doubt.code not in known]
