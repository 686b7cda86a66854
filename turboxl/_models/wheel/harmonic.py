"""One harmonic of the disc at a time: its static shapes under the rim's loads, and its modes.

The modulus and the density are 1. See docs/methods/wheel.md, "The disc's response".
"""

from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from turboxl._gauss import gauss
from turboxl._models.disc.plane_stress import Loads
from turboxl._models.disc.solid.harmonics import Family
from turboxl._models.disc.solid.meshing import too_intricate
from turboxl._models.numerics import eigen
from turboxl._models.numerics.multifrontal import MeshCholesky
from turboxl._models.wheel.footprint import Rim
from turboxl._types import Array

#: Modes are kept up to this multiple of the highest frequency that is wanted.
REACH = 1.7
#: The most numbers in one factor, which bounds the time.
_LARGEST_FACTOR = 4_000_000
#: The most relative residual of a disc's mode among the wanted frequencies, and of one above them.
#: They are only shapes for Ritz's method, in which the static shapes make up for what they lack.
_RESIDUAL, _SPARE_RESIDUAL = 0.03, 0.3
#: So many modes beyond those that are kept are followed from one harmonic to the next.
_FOLLOWED = 3
#: Below this harmonic the modes differ much from those of the last, and are sought for that many
#: rounds at least.
_FIRST_LIKE, _LEAST_ROUNDS = 3, 3
_UNIT_LOADS = Loads(spin=1), Loads(rim=1)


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


class HarmonicModes(NamedTuple):
    #: The ω² of those that are kept, and of the next.
    squares: Array
    shapes: Array
    #: The mass times these modes and a few further ones.
    inertia: Array


class _Space(NamedTuple):
    """Shapes that are orthonormal in the stiffness: with Lᵀ before them, plain, and with M."""

    energy: Array
    shapes: Array
    inertia: Array


class _Ritz(NamedTuple):
    """The lowest modes among the shapes of a `_Space`."""

    #: Among all those shapes.
    mass: Array
    kept: int
    #: The ω² of the modes that are kept, and of the next.
    squares: Array
    #: Of those and the ones that are followed: their factors of the shapes, and their residuals.
    mix: Array
    residuals: Array
    settled: bool


class FamilySolver:
    """Solves one family for any harmonic."""

    def __init__(self, family: Family, rim: Rim, shift: float) -> None:
        self.family, self.shift, self.mass = family, shift, family.mass
        self.elimination = family.elimination()
        if self.elimination.storage > _LARGEST_FACTOR:
            raise too_intricate()
        # The family's matrices share one pattern, so a harmonic's are sums of their entries.
        rows, columns = np.repeat(np.arange(family.size), np.diff(family.starts)), family.columns
        places = self.elimination.places(rows, columns)
        needed = np.flatnonzero(places < self.elimination.storage)
        self.places, self.pairs = places[needed], (rows[needed], columns[needed])
        self.stiffnesses = family.values(Loads(heat=1)).take(needed, 1)
        self.stiffnesses[0] += shift * self.mass.data[needed]
        spins = np.array([family.values(loads, elastic=False) for loads in _UNIT_LOADS])
        stressed = spins.any((0, 1))
        self.spin, self.spins = family.mass, spins.compress(stressed, 2)
        self.spin.data = stressed * 1.0
        self.spin.eliminate_zeros()
        self.mass.eliminate_zeros()
        self.random = np.random.default_rng(0)
        rule, pieces = gauss(4), 2 * rim.degrees
        height = 2 * (np.arange(pieces)[:, None] + rule.nodes).ravel() / pieces - 1
        weights = np.tile(rule.weights, pieces)[:, None] / pieces * (2 * np.arange(rim.degrees) + 1)
        series = legendre.legvander(height, rim.degrees - 1) * weights
        rows = (series.T @ family.rim_shapes(height * rim.half_width)).reshape(3 * rim.degrees, -1)
        self.moves = np.flatnonzero(np.abs(rows).max(1) > 1e-9)
        #: On the unknowns of the rim's face, which are the last.
        self.loads = rows[self.moves].T
        self.face = slice(-len(self.loads), None)

    def static(self, n: float) -> Harmonic:
        """Without modes."""
        factor = self._factor(n)
        static = factor.forward_substitute_last(self.loads)
        shapes = factor.back_substitute(self._on_face(static))
        return self._harmonic(n, shapes, static.T @ static, shapes.T @ (self.mass @ shapes))

    def dynamic(
        self, n: int, limit: float, count: int, before: HarmonicModes | None
    ) -> tuple[Harmonic, HarmonicModes]:
        """With the modes whose ω² is below `limit`, and below `REACH` times the frequency of mode
        `count` + 2. Their search starts from the modes of the harmonic `before`."""
        factor = self._factor(n)
        unit, static = np.linalg.qr(factor.forward_substitute_last(self.loads))
        # Random loads find the modes in which the rim stands still.
        loads = self.mass @ self.random.standard_normal((self.family.size, 1 if before else count))
        start = factor.forward_substitute(np.hstack([loads, before.inertia]) if before else loads)
        known = self._on_face(unit)
        space = self._space(factor, np.hstack([known, eigen.orthonormalize(start, known)]))
        rounds = 1 if n >= _FIRST_LIKE else _LEAST_ROUNDS
        while True:
            found, rounds = self._ritz(factor, space, limit, count), rounds - 1
            if found.settled and rounds <= 0:
                break
            further = eigen.orthonormalize(found.residuals, space.energy)
            if further.size:
                space = _Space(
                    *map(np.hstack, zip(space, self._space(factor, further), strict=True))
                )
            elif not found.settled:
                raise eigen.not_converged()
        modes, static = found.mix[:, : found.kept], np.eye(len(found.mix), len(static)) @ static
        both = np.hstack([static - modes @ (modes.T @ static), modes])
        shapes = space.shapes @ both
        return (
            self._harmonic(n, shapes, both.T @ both, both.T @ found.mass @ both),
            HarmonicModes(found.squares, shapes[:, static.shape[1] :], space.inertia @ found.mix),
        )

    def _ritz(self, factor: MeshCholesky, space: _Space, limit: float, count: int) -> _Ritz:
        mass = space.shapes.T @ space.inertia
        inverse, mix = (own[..., ::-1] for own in np.linalg.eigh(mass))
        squares = 1 / np.maximum(inverse, 1e-300) - self.shift
        if len(squares) > count + 2:
            limit = min(limit, REACH**2 * abs(squares[count + 1]))
        kept = int(np.count_nonzero(squares < limit))
        squares, mix = squares[: kept + 1], mix[:, : kept + _FOLLOWED].copy()
        residuals = factor.forward_substitute(space.inertia @ mix) / inverse[: mix.shape[1]]
        residuals -= space.energy @ mix
        # A mode that has not settled may lie lower than it seems. So the next one counts too.
        is_spare = REACH**2 * squares > (1 + _SPARE_RESIDUAL) * limit
        most = np.where(is_spare, _SPARE_RESIDUAL, _RESIDUAL)
        settled = bool((np.linalg.norm(residuals[:, : kept + 1], axis=0) < most).all())
        return _Ritz(mass, kept, squares, mix, residuals, settled)

    def error(self, n: int, shapes: Array) -> float:
        """From the most energy that the highest degree has taken out of any of the shapes."""
        (rows, columns), highest = self.pairs, self.family.degrees == self.family.elements.degree
        held = np.where(highest[rows] | highest[columns], rows == columns, self._entries(n))
        forces = self.family.stiffness(n, Loads(heat=1), self.shift) @ shapes
        factor = self.elimination.factor(self.places, held)
        lower = (factor.forward_substitute(forces * ~highest[:, None]) ** 2).sum(0)
        return float(1 - (lower / (forces * shapes).sum(0)).min()) / 6

    def _entries(self, n: float) -> Array:
        return np.array([1, n, n * n]) @ self.stiffnesses

    def _factor(self, n: float) -> MeshCholesky:
        return self.elimination.factor(self.places, self._entries(n))

    def _on_face(self, vectors: Array) -> Array:
        whole = np.zeros((self.family.size, vectors.shape[1]))
        whole[self.face] = vectors
        return whole

    def _space(self, factor: MeshCholesky, energy: Array) -> _Space:
        shapes = factor.back_substitute(energy)
        return _Space(energy, shapes, self.mass @ shapes)

    def _harmonic(self, n: float, shapes: Array, shifted: Array, mass: Array) -> Harmonic:
        def work(prestress: Array) -> Array:
            self.spin.data = prestress
            return shapes.T @ (self.spin @ shapes)

        spin, pulled = map(work, np.array([1, n, n * n]) @ self.spins)
        forms = WheelForms(shifted - self.shift * mass, spin, mass)
        return Harmonic(forms, self.loads.T @ shapes[self.face], pulled)
