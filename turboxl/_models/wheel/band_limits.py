"""How far the model of a band may be off. See docs/methods/bands.md, "The error"."""

import numpy as np

from turboxl._models.blade import section, tip
from turboxl._models.blade.beam import BladeSections
from turboxl._models.blade.loft import Outlines, lofted
from turboxl._models.blade.reduced import Blade
from turboxl._models.numerics.memory import remember
from turboxl._models.wheel.cyclic import Wheel
from turboxl._models.wheel.seat import Seat
from turboxl._types import Array

# The errors of a mode that is all the band's. They were fitted to CalculiX's solids of thin bands
# on skewed tips, and to airfoils as solids and as beams, and rounded up.
#: Of any; for each unit of `Seat.misfit`; and where a rectangle stands for the tip's outline.
_FLOOR, _BY_MISFIT, _OF_RECTANGLE = 0.01, 0.2, 0.025
#: Of a skewed span whose half is that many thicknesses long, or more.
_SKEWED_AND_THIN, _THIN = 0.12, 30
#: Of one that lies in a packet's ends, whose outline is a guess if the tip is skewed.
_OF_SKEWED_ENDS = 0.5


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


def sensitivity(wheel: Wheel) -> Array:
    """The relative error of a mode that is all the band's, and what is added in a packet's ends."""
    assert wheel.band
    own = seat(wheel.blade, wheel.band.width)
    reach = own.reach(2 * np.pi / wheel.blade_count)
    skew, thin = min(own.sweep / reach, 1), min(reach / wheel.band.thickness / _THIN, 1)
    in_band = _FLOOR + _BY_MISFIT * own.misfit + _SKEWED_AND_THIN * skew * thin**2
    in_band += _OF_RECTANGLE * isinstance(wheel.blade.shape, BladeSections)
    return np.array([in_band, _OF_SKEWED_ENDS * skew])


def with_neighbours(frequencies: Array, errors: Array) -> Array:
    """A doubtful mode may pass its neighbours, which then move up or down the list."""
    low, high = np.sort(frequencies / (1 + errors)), np.sort(frequencies * (1 + errors))
    return np.maximum(frequencies / low, high / frequencies) - 1
