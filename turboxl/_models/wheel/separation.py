"""How far a wheel's modes stay from an order over a range of speeds. All speeds are in rad/s.

A frequency over the speed can only fall as the speed rises. So a mode above an order comes nearest
to it at the top of the range, and one below it at the bottom.
"""

from typing import NamedTuple

import numpy as np

from turboxl._models.blade import beam
from turboxl._models.blade.loft import Outlines, lofted
from turboxl._models.disc import plate
from turboxl._models.wheel import interference
from turboxl._models.wheel.cyclic import Wheel
from turboxl._models.wheel.response import diameters_of

#: The disc's modes are looked for among this many of the wheel's, for each blade of a sector.
_CANDIDATES = 6


class Separation(NamedTuple):
    """The frequencies are those at the top of the range."""

    frequency: float
    #: None unless the first lies below the order.
    next_frequency: float | None
    #: Over the order's frequency. NaN if it is not known.
    distance: float


def of_all_modes(wheel: Wheel, order: int, lowest: float, top: float) -> Separation:
    found = interference.modes_around(wheel, order, top)
    if (interference.crossings(wheel, order, top).frequencies >= order * lowest).any():
        distance = 0.0
    else:
        slowest = interference.modes_around(wheel, order, lowest)
        distance = min(found.margin(order * top), slowest.margin(order * lowest))
    below = np.count_nonzero(found.frequencies < order * top)
    if not below:
        return Separation(found.frequencies[0], None, distance)
    return Separation(found.frequencies[below - 1], found.frequencies[below], distance)


def of_disc_modes(wheel: Wheel, order: int, lowest: float, top: float) -> Separation:
    """Of the wheel's modes that lie nearest to the first two of its disc with rigid blades."""
    diameters, disc = int(diameters_of(order, wheel.sector_count)), _with_rigid_blades(wheel)
    fastest = interference.modes(wheel, diameters, top, _CANDIDATES).frequencies
    # Each blade of a packet brings modes of its own, which may crowd out the disc's.
    while len(fastest) < _CANDIDATES * wheel.packet and fastest[-1] < plate.frequency(
        disc, order, top, 2
    ):
        fastest = interference.modes(wheel, diameters, top, len(fastest) + 1).frequencies
    slowest = interference.modes(wheel, diameters, lowest, len(fastest)).frequencies

    def nearest(mode: int) -> tuple[float, float]:
        """Its frequency and its distance."""
        own = np.abs(np.log(fastest / plate.frequency(disc, order, top, mode))).argmin()
        above = fastest[own] / (order * top) - 1 if top else 1.0
        below = 1 - slowest[own] / (order * lowest) if lowest else 0.0
        return fastest[own], max(above, below, 0.0)

    first, distance = nearest(1)
    if first >= order * top:
        return Separation(first, None, distance)
    second, other = nearest(2)
    return Separation(first, second, np.nan if second < order * top else min(distance, other))


def _with_rigid_blades(wheel: Wheel) -> plate.PlateDisc:
    blade, profile = wheel.blade, wheel.meridian.profile()
    sections = blade.shape
    if isinstance(sections, Outlines):
        moments = lofted(sections).moments
        sections = beam.BladeSections(sections.position, moments.area, moments.least)
    tip_mass = blade.tip_mass
    if band := wheel.band:
        length = 2 * np.pi * (blade.tip_radius + band.thickness / 2) / wheel.blade_count
        tip_mass += blade.material.density * band.width * band.thickness * length
    one = beam.BeamBlade(sections, blade.root_radius, blade.material, tip_mass)
    mass, radius, _ = beam.mass(one)
    return plate.PlateDisc(
        profile, wheel.material, profile.bore > 0, True, wheel.blade_count * mass, radius
    )
