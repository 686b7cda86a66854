"""The disc as its rim shows it: for each harmonic, a few modes and the static rest.

The modulus and the density are 1. See docs/methods/wheel.md, "The disc's response".
"""

import math
from typing import NamedTuple

import numpy as np
import scipy

from turboxl._errors import InputError
from turboxl._models.disc.meridian import Meridian
from turboxl._models.disc.plane_stress import Loads
from turboxl._models.disc.solid import harmonics
from turboxl._models.numerics.memory import remember
from turboxl._models.wheel.footprint import Rim
from turboxl._models.wheel.harmonic import REACH, FamilySolver, Harmonic
from turboxl._types import Array

#: The estimated error of the disc's own frequencies, above which its degree is raised.
_TOLERANCE, _HIGHEST_DEGREE = 0.005, 6
#: The wanted range of frequencies is widened to whole powers of these factors.
_LOWEST_STEP, _HIGHEST_STEP = 1.5, 1.12


class Wanted(NamedTuple):
    """What the wheel needs of its disc."""

    blades: int
    modes: int
    #: The blade's first frequency, and one that no mode that is wanted lies above.
    lowest: float
    highest: float
    #: The blades' pull on the rim's face, over Ω².
    pull: float


def diameters_of(harmonic: Array | int, blades: int) -> Array:
    """The nodal diameters that a harmonic, or an order, looks like on that many blades."""
    return np.minimum(harmonic % blades, -harmonic % blades)


class RimResponse(NamedTuple):
    """Of one family of the disc's motions."""

    #: The rim's components and polynomials that it moves in.
    moves: Array
    #: From harmonic 0 up to the last with modes.
    dynamic: tuple[Harmonic, ...]
    #: The static shapes alone: spin, mass and the rim's motion × harmonic × load × load.
    static: Array
    #: Their stiffness is the rim's motion less this times the mass. All families have the same.
    shift: float
    #: The estimated relative error of a frequency that stems from this disc alone.
    error: float
    #: As in `Harmonic`, for the static shapes.
    pulled: Array

    def under(self, pull: float) -> "RimResponse":
        """With that much more pull."""
        dynamic = tuple(
            own._replace(forms=own.forms._replace(spin=own.forms.spin + pull * own.pulled))
            for own in self.dynamic
        )
        static = self.static.copy()
        static[0] += pull * self.pulled
        return self._replace(dynamic=dynamic, static=static)


class _TooCoarse(Exception):
    """The disc's error is above the tolerance."""


def responses(
    meridian: Meridian, poisson: float, rim: Rim, wanted: Wanted
) -> tuple[RimResponse, ...]:
    """Blades that are much alike ask the same of the disc, so that an edit of them is quick."""
    if not (wanted.lowest > 0 and wanted.highest > 0):
        raise OverflowError
    lowest = _LOWEST_STEP ** math.floor(math.log(wanted.lowest * rim.radius, _LOWEST_STEP))
    highest = _HIGHEST_STEP ** math.ceil(math.log(wanted.highest * rim.radius, _HIGHEST_STEP))
    rounded = wanted._replace(lowest=lowest / rim.radius, highest=highest / rim.radius, pull=0.0)
    return tuple(own.under(wanted.pull) for own in _unpulled(meridian, poisson, rim, rounded))


@remember
def _unpulled(
    meridian: Meridian, poisson: float, rim: Rim, wanted: Wanted
) -> tuple[RimResponse, ...]:
    """The degree of the elements rises until their error is small."""
    # The shift makes a free disc's stiffness definite, and that of one that heat has buckled.
    degree, shift, sizes = 4, wanted.lowest**2, (7 / rim.finest, 2.5 / rim.finest)
    while True:
        families = harmonics.families(meridian, poisson, meridian.bore > 0, degree, *sizes)
        tolerance = _TOLERANCE if degree < _HIGHEST_DEGREE else np.inf
        try:
            return tuple(
                _response(FamilySolver(f, rim, shift), rim, wanted, tolerance) for f in families
            )
        except _TooCoarse:
            degree += 1
        except np.linalg.LinAlgError:
            if shift > wanted.highest**2:
                raise unstable() from None
            shift *= 30


def unstable() -> InputError:
    return InputError(
        "The wheel is not stable: the heat has buckled its disc, or the speed is far too high.",
        cause="buckled-disc",
    )


def highest_needed(meridian: Meridian, poisson: float, wanted: Wanted) -> float:
    """A frequency that the wanted modes lie below, because that many of the bare disc do."""
    families = harmonics.families(meridian, poisson, meridian.bore > 0, 3)
    waves = max(wanted.blades / 2, 2)
    squares = [family.modes(waves, Loads(), wanted.modes + 2)[0] for family in families]
    return float(np.sqrt(np.sort(np.concatenate(squares))[: wanted.modes + 2].max()))


def _response(disc: FamilySolver, rim: Rim, wanted: Wanted, tolerance: float) -> RimResponse:
    limits = np.full(wanted.blades // 2 + 1, (REACH * wanted.highest) ** 2)
    known: list[list[float]] = [[] for _ in limits]
    dynamic, error, loads, modes = [], 0.0, len(disc.moves), None
    for n in range(rim.harmonics - 2):
        k = diameters_of(n, wanted.blades)
        harmonic, modes = disc.dynamic(n, float(limits[k]), wanted.modes, modes)
        squares = modes.squares
        dynamic.append(harmonic)
        known[k] = sorted([*known[k], *squares])
        if len(known[k]) > wanted.modes + 1:
            limits[k] = min(limits[k], REACH**2 * abs(known[k][wanted.modes + 1]))
        needed = np.count_nonzero(squares[:-1][: wanted.modes] < wanted.highest**2)
        if n in (1, 6, 36) and needed:
            error = max(error, disc.error(n, modes.shapes[:, :needed]))
        if error > tolerance:
            raise _TooCoarse
        if n > 1 and squares[0] > limits.max():
            break
    solved = [
        [m[:loads, :loads] for m in (h.forms.spin, h.forms.mass, h.rim, h.pulled)] for h in dynamic
    ]
    static = np.hstack([np.swapaxes(solved, 0, 1), _static(disc, len(dynamic), rim.harmonics)])
    return RimResponse(disc.moves, tuple(dynamic), static[:3], disc.shift, error, static[3])


def _static(disc: FamilySolver, first: int, end: int) -> Array:
    """Solved at Chebyshev's points in log n, and interpolated."""
    places = np.log(np.arange(first, end))
    count = 3 + int(1.3 * np.ptp(places))
    nodes = places[0] + np.ptp(places) * (1 - np.cos(np.pi * np.arange(count) / (count - 1))) / 2
    solved = [disc.static(float(n)) for n in np.exp(nodes)]
    blend = scipy.linalg.solve(
        np.vander(nodes - places.mean()).T, np.vander(places - places.mean(), count).T
    ).T

    def between(matrices: Array, sizes: Array) -> Array:
        """The diagonal of `sizes` falls by powers of n, so its logarithm is interpolated."""
        logs = np.log(np.diagonal(sizes, 0, 1, 2)) / 2
        scale, back = (own[:, None] * own[:, :, None] for own in map(np.exp, (-logs, blend @ logs)))
        scaled = (matrices * scale).reshape(len(matrices), count, -1)
        return (blend @ scaled).reshape(len(matrices), *back.shape) * back

    parts = np.array([(h.forms.spin, h.rim, h.pulled, h.forms.mass) for h in solved]).swapaxes(0, 1)
    spin, compliance, pulled = between(parts[:3], parts[1])
    return np.array([spin, between(parts[3:], parts[3])[0], compliance, pulled])
