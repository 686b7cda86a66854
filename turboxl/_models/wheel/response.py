"""The disc as its rim shows it: for each harmonic, a few modes and the static rest.

The modulus and the density are 1. See docs/methods/wheel.md, "The disc's response".
"""

import math
from typing import NamedTuple

import numpy as np
import scipy
from numpy.polynomial import legendre

from turboxl._errors import InputError
from turboxl._gauss import gauss
from turboxl._models.disc.meridian import Meridian
from turboxl._models.disc.plane_stress import Loads
from turboxl._models.disc.solid import harmonics
from turboxl._models.disc.solid.harmonics import Family, factor_of
from turboxl._models.disc.solid.meshing import too_intricate
from turboxl._models.numerics import eigen
from turboxl._models.numerics.band import BandCholesky
from turboxl._models.numerics.memory import remember
from turboxl._models.wheel.footprint import Rim
from turboxl._types import Array

#: Modes are kept up to this multiple of the highest frequency that is wanted.
REACH = 1.7
#: The estimated error of the disc's own frequencies, above which its degree is raised.
_TOLERANCE, _HIGHEST_DEGREE = 0.005, 6
_LARGEST_BAND = 5_000_000
#: The most relative residual of a disc's mode among the wanted frequencies, and of one above them.
#: They are only shapes for Ritz's method, in which the static shapes make up for what they lack.
_RESIDUAL, _SPARE_RESIDUAL = 0.03, 0.3
_UNIT_LOADS = Loads(spin=1), Loads(rim=1)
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


class WheelForms(NamedTuple):
    """Energies in the same shapes. The spin's is times Ω²."""

    stiffness: Array
    spin: Array
    mass: Array


class Harmonic(NamedTuple):
    """Its shapes are the static responses to the rim's loads, less the modes; then the modes."""

    forms: WheelForms
    #: The Legendre coefficients of the rim's motion in each shape.
    rim: Array
    #: What a unit pull of the blades adds to the spin's form.
    pulled: Array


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
                _response(_FamilySolver(f, rim, shift), rim, wanted, tolerance) for f in families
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


class _FamilySolver:
    """Solves one family for any harmonic."""

    def __init__(self, family: Family, rim: Rim, shift: float) -> None:
        self.family, self.shift, self.mass = family, shift, family.mass
        # The family's matrices share one pattern, so a harmonic's are sums of their entries.
        rows, columns = np.repeat(np.arange(family.size), np.diff(family.starts)), family.columns
        lower, self.width = rows >= columns, int((rows - columns).max()) + 1
        if self.width * family.size > _LARGEST_BAND:
            raise too_intricate()
        self.places = (columns * (self.width - 1) + rows)[lower]
        self.stiffnesses = family.values(Loads(heat=1))[:, lower]
        self.stiffnesses[0] += shift * self.mass.data[lower]
        spins = np.array([family.values(loads, elastic=False) for loads in _UNIT_LOADS])
        self.spin, self.spins = family.mass, spins[..., spins.any((0, 1))]
        self.spin.data = spins.any((0, 1)) * 1.0
        self.spin.eliminate_zeros()
        self.mass.eliminate_zeros()
        #: A load that finds the modes in which the rim stands still.
        self.stray = self.mass @ np.random.default_rng(0).standard_normal((family.size, 1))
        rule, pieces = gauss(4), 2 * rim.degrees
        height = 2 * (np.arange(pieces)[:, None] + rule.nodes).ravel() / pieces - 1
        weights = np.tile(rule.weights, pieces)[:, None] / pieces * (2 * np.arange(rim.degrees) + 1)
        series = legendre.legvander(height, rim.degrees - 1) * weights
        rows = (series.T @ family.rim_shapes(height * rim.half_width)).reshape(3 * rim.degrees, -1)
        self.moves = np.flatnonzero(np.abs(rows).max(1) > 1e-9)
        #: On the unknowns of the rim's face, which are the last.
        self.loads = rows[self.moves].T
        #: The loads that push or turn the rim as a whole.
        self.plain = np.flatnonzero(self.moves % rim.degrees < 2)

    def harmonic(self, n: float, limit: float, count: int) -> tuple[Harmonic, Array, Array]:
        """With the modes whose ω² is below `limit`, and below `REACH` times the frequency of mode
        `count`. Also their ω² and the next one, and the shapes."""
        factor = self._factor(n)
        # With Lᵀ before them, shapes that are orthogonal in the stiffness are plainly orthogonal.
        static, face = (
            np.zeros((self.family.size, self.loads.shape[1])),
            slice(-len(self.loads), None),
        )
        static[face] = factor.forward_substitute(self.loads)
        squares, modes = np.array([np.inf]), static[:, :0]
        if limit:
            squares, modes = self._modes(factor, static[:, self.plain], limit, count)
        both = np.hstack([static - modes @ (modes.T @ static), modes])
        shapes = np.ascontiguousarray(factor.back_substitute(both))
        mass = shapes.T @ (self.mass @ shapes)
        spin, pulled = (self._work(own, shapes) for own in np.array([1, n, n * n]) @ self.spins)
        forms = WheelForms(both.T @ both - self.shift * mass, spin, mass)
        return Harmonic(forms, self.loads.T @ shapes[face], pulled), squares, shapes

    def _work(self, prestress: Array, shapes: Array) -> Array:
        self.spin.data = prestress
        return shapes.T @ (self.spin @ shapes)

    def _factor(self, n: float) -> BandCholesky:
        band = np.zeros(self.family.size * self.width)
        band[self.places] = np.array([1, n, n * n]) @ self.stiffnesses
        return BandCholesky.of(band.reshape(-1, self.width).T)

    def _modes(
        self, factor: BandCholesky, start: Array, limit: float, count: int
    ) -> tuple[Array, Array]:
        """The ω² that `harmonic` gives, and Lᵀ times the modes."""

        def flexibility(vectors: Array) -> Array:
            """L⁻¹ M L⁻ᵀ"""
            return factor.forward_substitute(self.mass @ factor.back_substitute(vectors))

        def squares_of(inverse: Array) -> Array:
            return 1 / np.maximum(inverse, 1e-300) - self.shift

        def goal_for(inverse: Array) -> eigen.Goal:
            squares, top = squares_of(inverse), limit
            if len(squares) > count + 2:
                top = min(limit, REACH**2 * abs(squares[count + 1]))
            kept = squares[squares < top]
            enough = 2 * len(kept) + (2 if squares[0] < 2 * top else 1) * start.shape[1]
            residuals = np.where(REACH**2 * kept < top, _RESIDUAL, _SPARE_RESIDUAL)
            return eigen.Goal(residuals, min(enough, len(start) // 2) + 1)

        block = np.c_[start, factor.forward_substitute(self.stray)]
        inverse, modes = eigen.block_lanczos(flexibility, block, goal_for)
        return squares_of(inverse[: modes.shape[1] + 1]), modes

    def error(self, n: int, shapes: Array) -> float:
        """From the most energy that the highest degree has taken out of any of the shapes."""
        stiffness, degrees = (
            self.family.stiffness(n, Loads(heat=1), self.shift),
            self.family.degrees,
        )
        lower = np.flatnonzero(degrees < degrees.max())
        forces = stiffness @ shapes
        held = (forces[lower] * factor_of(stiffness[lower][:, lower]).solve(forces[lower])).sum(0)
        return float(1 - (held / (forces * shapes).sum(0)).min()) / 6


def highest_needed(meridian: Meridian, poisson: float, wanted: Wanted) -> float:
    """A frequency that the wanted modes lie below, because that many of the bare disc do."""
    families = harmonics.families(meridian, poisson, meridian.bore > 0, 3)
    waves = max(wanted.blades / 2, 2)
    squares = [family.modes(waves, Loads(), wanted.modes + 2)[0] for family in families]
    return float(np.sqrt(np.sort(np.concatenate(squares))[: wanted.modes + 2].max()))


def _response(disc: _FamilySolver, rim: Rim, wanted: Wanted, tolerance: float) -> RimResponse:
    limits = np.full(wanted.blades // 2 + 1, (REACH * wanted.highest) ** 2)
    known: list[list[float]] = [[] for _ in limits]
    dynamic, error, loads = [], 0.0, len(disc.moves)
    for n in range(rim.harmonics - 2):
        k = diameters_of(n, wanted.blades)
        harmonic, squares, shapes = disc.harmonic(n, float(limits[k]), wanted.modes)
        dynamic.append(harmonic)
        known[k] = sorted([*known[k], *squares])
        if len(known[k]) > wanted.modes + 1:
            limits[k] = min(limits[k], REACH**2 * abs(known[k][wanted.modes + 1]))
        needed = np.count_nonzero(squares[:-1][: wanted.modes] < wanted.highest**2)
        if n in (1, 6, 36) and needed:
            error = max(error, disc.error(n, shapes[:, loads : loads + needed]))
        if error > tolerance:
            raise _TooCoarse
        if n > 1 and squares[0] > limits.max():
            break
    solved = [
        [m[:loads, :loads] for m in (h.forms.spin, h.forms.mass, h.rim, h.pulled)] for h in dynamic
    ]
    static = np.hstack([np.swapaxes(solved, 0, 1), _static(disc, len(dynamic), rim.harmonics)])
    return RimResponse(disc.moves, tuple(dynamic), static[:3], disc.shift, error, static[3])


def _static(disc: _FamilySolver, first: int, end: int) -> Array:
    """Solved at Chebyshev's points in log n, and interpolated."""
    places = np.log(np.arange(first, end))
    count = 3 + int(1.3 * np.ptp(places))
    nodes = places[0] + np.ptp(places) * (1 - np.cos(np.pi * np.arange(count) / (count - 1))) / 2
    solved = [disc.harmonic(float(n), 0, 0)[0] for n in np.exp(nodes)]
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
