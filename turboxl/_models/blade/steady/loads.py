"""What loads a blade, and what is told of it."""

from typing import NamedTuple

import numpy as np

from turboxl._errors import NoAnswer
from turboxl._models.blade.reduced import Blade
from turboxl._types import Array


class SteadyLoads(NamedTuple):
    """In SI. All forces keep their direction."""

    speed: float
    #: The gas forces on the whole blade, spread evenly along the span and over each section.
    tangential: float = 0.0
    axial: float = 0.0
    #: The force on the tip's face, and the moment about its centroid, as from a band.
    tip: tuple[float, ...] = (0.0,) * 6


class UnitLoads(NamedTuple):
    """With the blade's mounting, for a modulus and a density of 1."""

    #: Ω²
    spin: float
    gas: Array
    tip: Array
    root_radius: float
    tip_mass: float
    flexibility: float
    poisson: float

    @classmethod
    def of(cls, blade: Blade, loads: SteadyLoads) -> "UnitLoads":
        modulus, density, poisson = blade.material
        return cls(
            (loads.speed / blade.material.sound_speed) ** 2,
            np.array([loads.tangential, loads.axial, 0]) / modulus,
            np.array(loads.tip) / modulus,
            blade.root_radius,
            blade.tip_mass / density,
            blade.root_flexibility * modulus,
            poisson,
        )


class SteadyStress(NamedTuple):
    """At some positions."""

    mean: Array
    nominal: Array
    peak: Array
    growth: Array
    #: In rad.
    turn: Array

    def times(self, modulus: float) -> "SteadyStress":
        mean, nominal, peak = modulus * np.array(self[:3])
        return self._replace(mean=mean, nominal=nominal, peak=peak)


def buckles(share: float) -> NoAnswer:
    percent = max(100 * share, 1)
    return NoAnswer(
        f"The blade buckles at about {percent:.0f} % of these loads, so it has no steady stress. "
        "Check the forces, the speed and the units.",
        cause="buckled-blade",
    )
