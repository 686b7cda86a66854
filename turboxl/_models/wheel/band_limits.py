"""Measures of a band's shape, by which it is refused or doubted before anything is solved."""

import numpy as np

from turboxl._models.blade import section, tip
from turboxl._models.blade.beam import BladeSections
from turboxl._models.blade.loft import Outlines, lofted
from turboxl._models.blade.reduced import Blade
from turboxl._models.numerics.memory import remember
from turboxl._models.wheel.seat import Seat


def bare_mass(blade: Blade) -> float:
    """Without the mass at its tip."""
    shape = blade.shape
    area = lofted(shape).moments.area if isinstance(shape, Outlines) else shape.area
    return float(blade.material.density * np.diff(shape.position) @ (area[1:] + area[:-1]) / 2)


def cover(shape: Outlines | BladeSections, width: float) -> float:
    """The share of the tip's area that lies under a band of that width."""
    whole = tip.outline(shape)
    if not (whole.imag.min() < width / 2 and whole.imag.max() > -width / 2):
        return 0.0
    return float(section.moments(tip.clipped(whole, width / 2)).area / section.moments(whole).area)


@remember
def seat(blade: Blade, width: float) -> Seat:
    return Seat.of(tip.TipFace.of(blade.shape, width / 2), blade.root_radius)
