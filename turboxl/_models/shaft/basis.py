"""A rotor of Timoshenko elements, reduced to a few shapes that both planes share.

The basis starts from the lowest undamped modes and the static shape at each bearing. Whatever it
lacks is then still at the bearings, so the error of a root follows from inertia and gyroscopic
forces alone. Their static deflection is both the measure of that error and the next shape to add.

See docs/methods.md, "The shaft's reduced basis" and "The shaft's error estimate".
"""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

import numpy as np

from turboxl._errors import InputError
from turboxl._models.numerics import chain, converge
from turboxl._models.numerics.mesh import Mesh
from turboxl._models.shaft.rotor import Rotor
from turboxl._types import Array

_T = TypeVar("_T")
_TOLERANCE = 1e-7
_MOST_MODES = 70


class Roots(NamedTuple):
    """Roots s, each with its speed and a column of x above y in the basis."""

    speeds: Array
    values: Array
    shapes: Array

    def take(self, which: Array) -> "Roots":
        return Roots(self.speeds[which], self.values[which], self.shapes[:, which])

    @classmethod
    def joined(cls, parts: "list[Roots]") -> "Roots":
        return cls(*(np.concatenate(column, -1) for column in zip(*parts, strict=True)))


class _Elements(NamedTuple):
    chain: chain.Chain
    #: With a spring at each bearing, so that it is definite.
    stiffness: Array
    motion: Array
    #: Rows whose square is the polar inertia.
    spinning: Array
    #: A unit force at each bearing.
    forces: Array


def _sections(rotor: Rotor, outer: Array, inner: Array) -> tuple[Array, Array, Array]:
    """Area, second moment, and shear stiffness with Cowper's factor for a tube."""
    area, nu, m2 = np.pi / 4 * (outer**2 - inner**2), rotor.poisson, (inner / outer) ** 2
    cowper = 6 * (1 + nu) * (1 + m2) ** 2 / ((7 + 6 * nu) * (1 + m2) ** 2 + (20 + 12 * nu) * m2)
    return area, area * (outer**2 + inner**2) / 16, cowper * rotor.modulus / (2 + 2 * nu) * area


def _first_mesh(rotor: Rotor, modes: int) -> Mesh:
    edges = np.append(0, rotor.shaft.length.cumsum())
    diameters = np.c_[rotor.shaft.outer_diameter, rotor.shaft.inner_diameter]
    mesh = Mesh(np.c_[edges[:-1], diameters], np.c_[edges[1:], diameters], rotor.shaft.length)
    element, fraction = mesh.locate(np.append(rotor.discs.position, rotor.bearings.position))
    inside = np.minimum(fraction, 1 - fraction) * mesh.width[element] > 1e-12 * edges[-1]
    mesh = mesh.cut(element[inside], fraction[inside])
    return mesh.divided(mesh.width / edges[-1] * modes / 2)


def _assemble(rotor: Rotor, springs: Array, mesh: Mesh, terms: int) -> _Elements:
    shapes = chain.Shapes(mesh, 2, 2, terms)
    area, inertia, shear_stiffness = _sections(rotor, *mesh.at(shapes.rule.nodes)[1:])
    curvature, shear = shapes.strain(0), shapes.strain(1)
    rotation = shapes.integral(1, curvature)
    deflection = shapes.integral(0, rotation + shear)
    # The deflection, then the rotation, at the left and the right end of each element.
    ends = np.stack(
        [np.broadcast_to(np.eye(2, curvature.shape[1]), shapes.transfer.shape), shapes.transfer], 2
    )

    def nearest_end(places: Array) -> tuple[Array, Array]:
        element, fraction = mesh.locate(places)
        return element, (fraction > 0.5).astype(int)

    def of_discs(inertias: Array, state: int) -> Array:
        amounts = np.zeros((mesh.size, 2, 1))
        np.add.at(amounts[:, :, 0], nearest_end(rotor.discs.position), inertias)
        return np.sqrt(amounts) * ends[:, state]

    element, side = nearest_end(rotor.bearings.position)
    forces = np.zeros((mesh.size, curvature.shape[1], len(springs)))
    forces[element, :, np.arange(len(springs))] = ends[element, 0, side]
    stiffness = shapes.form(rotor.modulus * inertia, curvature) + shapes.form(
        shear_stiffness, shear
    )
    stiffness += (forces * springs) @ forces.swapaxes(1, 2)
    rocking = shapes.weighted(rotor.density * inertia, rotation)
    motion = [
        shapes.weighted(rotor.density * area, deflection),
        rocking,
        of_discs(rotor.discs.mass, 0),
        of_discs(rotor.discs.diametral_inertia, 1),
    ]
    spinning = [np.sqrt(2) * rocking, of_discs(rotor.discs.polar_inertia, 1)]
    return _Elements(
        shapes.chain(), stiffness, np.concatenate(motion, 1), np.concatenate(spinning, 1), forces
    )


class Reduction:
    """The rotor in a basis that grows until the roots that matter have converged."""

    def __init__(self, rotor: Rotor, modes: int) -> None:
        self._rotor = rotor
        # The springs stand in for the bearings. Any value would do; one far stiffer than the
        # shaft would cost digits.
        least_inertia = _sections(rotor, rotor.shaft.outer_diameter, rotor.shaft.inner_diameter)[
            1
        ].min()
        cap = 1e7 * rotor.modulus * least_inertia / rotor.shaft.length.sum() ** 3
        self._springs = np.minimum(np.abs(rotor.bearings.stiffness).max((1, 2)), cap)
        self._start(modes, 1.0)

    def _start(self, modes: int, gyroscopic: float) -> None:
        """Begin from the modes of backward whirl at `gyroscopic` times their own frequency."""
        if modes > _MOST_MODES:
            raise InputError(
                f"More than {2 * _MOST_MODES} modes of the shaft would be needed, which is beyond "
                "beam theory. Check the units, or ask for a lower speed or fewer modes."
            )

        def solve(mesh: Mesh, terms: int) -> tuple[converge.Trial, tuple[_Elements, Array, Array]]:
            parts = _assemble(self._rotor, self._springs, mesh, terms)
            motion = np.concatenate([parts.motion, np.sqrt(gyroscopic) * parts.spinning], 1)
            values, vectors = chain.modes(parts.chain, parts.stiffness, motion, [], modes)
            trial = converge.Trial(parts.chain, parts.stiffness, values, vectors)
            return trial, (parts, values, vectors)

        self._parts, values, vectors = converge.refine(
            solve, _first_mesh(self._rotor, modes), 7, 1e-6
        )
        self._modes, self._gyroscopic = modes, gyroscopic
        self._lowest, self._highest = np.sqrt(values[[0, -1]])
        self._solve = chain.solver(self._parts.chain.transfer, self._parts.stiffness, [])
        self._basis = vectors / np.sqrt(values)
        self._add(self._solve(self._parts.forces), 1e-22)

    def _outside(self, shapes: Array) -> Array:
        if not self._basis.size:
            return shapes
        return shapes - self._basis @ chain.inner(self._parts.stiffness @ self._basis, shapes)

    def _add(self, shapes: Array, least: float, normalise: bool = True) -> None:
        """Take in the directions of `shapes` that hold more energy than `least`."""
        stiffness = self._parts.stiffness
        if normalise:
            shapes = shapes / np.sqrt((stiffness @ shapes * shapes).sum((0, 1)))
        for _ in range(4):  # One pass resolves ten decades of energy.
            shapes = self._outside(self._outside(shapes))
            energy, directions = np.linalg.eigh(chain.inner(shapes, stiffness @ shapes))
            if energy[-1] <= least:
                break
            keep = energy > max(least, 1e-7 * energy[-1])
            fresh = self._outside(shapes @ (directions[:, keep] / np.sqrt(energy[keep])))
            self._basis = np.concatenate([self._basis, fresh], 2)
        self._project()

    def _project(self) -> None:
        parts, rotor = self._parts, self._rotor
        # Unit stiffness and diagonal mass. Singular values keep the digits of the smallest masses.
        factor = np.linalg.cholesky(chain.inner(self._basis, parts.stiffness @ self._basis))
        basis = self._basis @ np.linalg.inv(factor).T
        moved = (parts.motion @ basis).reshape(-1, basis.shape[2])
        _, periods, turn = np.linalg.svd(moved, full_matrices=False)
        self._basis = basis @ turn.T
        size, spinning = 2 * len(periods), parts.spinning @ self._basis
        #: A shape times this has the norm of its kinetic energy.
        self.inertia = np.tile(periods, 2)
        at_bearings = np.kron(np.eye(2), chain.inner(parts.forces, self._basis))

        def over_bearings(matrices: Array) -> Array:
            return np.block([[np.diag(matrices[:, i, j]) for j in range(2)] for i in range(2)])

        # Woodbury's formula trades the springs for the bearings, however stiff those are.
        extra = over_bearings(rotor.bearings.stiffness - self._springs[:, None, None] * np.eye(2))
        coupled = np.eye(len(extra)) + extra @ at_bearings @ at_bearings.T
        flexibility = np.eye(size) - at_bearings.T @ np.linalg.solve(coupled, extra @ at_bearings)
        damping = at_bearings.T @ over_bearings(rotor.bearings.damping) @ at_bearings
        gyroscopic = np.kron([[0, 1], [-1, 0]], chain.inner(spinning, spinning))
        # The eigenvalues of this matrix are 1/s, so the lowest roots are the most accurate.
        self._at_rest = np.block(
            [
                [-flexibility @ damping, -flexibility * self.inertia],
                [np.diag(self.inertia), np.zeros((size, size))],
            ]
        )
        self._by_speed = -flexibility @ gyroscopic

    def _matrix(self, speed: float) -> Array:
        matrix, size = self._at_rest.copy(), len(self._by_speed)
        # A creep of speed parts the repeated roots at rest into forward and backward whirl.
        matrix[:size, :size] += max(speed, 1e-8 * self._lowest) * self._by_speed
        return matrix

    def values(self, speed: float) -> Array:
        """Every root, complex conjugates included."""
        return 1 / np.linalg.eigvals(self._matrix(speed)).astype(complex)

    def roots(self, speed: float) -> Roots:
        """The roots with no negative frequency, in order of |s|."""
        inverse, vectors = np.linalg.eig(self._matrix(speed))
        order = np.argsort(-np.abs(inverse))
        order = order[inverse.imag[order] <= 0]
        shapes = vectors[: len(self.inertia), order].astype(complex)
        shapes /= np.linalg.norm(self.inertia[:, None] * shapes, axis=0)
        return Roots(np.full(len(order), speed), 1 / inverse[order].astype(complex), shapes)

    def cover(self, reach: float, speed: float) -> bool:
        """Make sure that no root below |s| = `reach` can be missing. Whether that held already."""
        gyroscopic = max(self._gyroscopic, speed / reach)
        shortfall = 1.15 * reach * np.sqrt(gyroscopic / self._gyroscopic) / self._highest
        if shortfall > 1:
            self._start(
                self._modes + max(2, int(self._modes * min(shortfall**0.6 - 1, 0.6))), gyroscopic
            )
        return bool(shortfall <= 1)

    def converged(self, examine: Callable[[], tuple[Roots, _T]]) -> _T:
        """The result of `examine`, once the roots that it rests on are right."""
        for _ in range(40):
            roots, result = examine()
            if not len(roots.values):
                return result
            if self.cover(np.abs(roots.values).max(), roots.speeds.max()) and not self._improve(
                roots
            ):
                return result
        raise InputError("The shaft's modes do not converge. Check the units of the bearings.")

    def narrow(self, roots: Roots) -> None:
        """Keep only what these roots need. `converged` restores what others turn out to lack."""
        shapes = np.hstack(np.split(roots.shapes, 2)) / np.tile(
            np.linalg.norm(roots.shapes, axis=0), 2
        )
        shapes = self._basis @ np.c_[shapes.real, shapes.imag]
        self._basis = self._basis[:, :, :0]
        self._add(self._solve(self._parts.forces), 1e-22)
        self._add(shapes, _TOLERANCE, normalise=False)

    def _improve(self, roots: Roots) -> bool:
        """Add the correction d of each root whose error is too large. Whether there was one."""
        parts, (x, y) = self._parts, np.split(roots.shapes, 2)
        loads = [
            rows.swapaxes(1, 2) @ (rows @ self._basis) for rows in (parts.motion, parts.spinning)
        ]
        lacking = self._outside(self._solve(np.concatenate(loads, 2)))
        s, speed = roots.values, roots.speeds
        amounts = np.block([[s * x, s * y], [speed * y, -speed * x]])
        energy = chain.inner(lacking, parts.stiffness @ lacking)
        errors = (amounts.conj() * (energy @ amounts)).real.sum(0).reshape(2, -1).sum(0)
        if errors.max() < _TOLERANCE:
            return False
        worst = np.argsort(errors)[-24:]
        amounts = amounts[:, np.append(worst, worst + len(s))]
        self._add(lacking @ np.c_[amounts.real, amounts.imag], _TOLERANCE / 5, normalise=False)
        return True
