"""A rotor of Timoshenko elements, reduced to a few shapes that both planes share.

The basis starts from the lowest undamped modes and the static shape at each bearing. Whatever it
lacks is then still at the bearings, so the error of a root follows from inertia and gyroscopic
forces alone. Their static deflection is both the measure of that error and the next shape to add.

See docs/methods/beams-and-plates.md, "The shaft's reduced basis" and "The shaft's error estimate".
"""

from collections.abc import Callable
from typing import TypeVar

import numpy as np

from turboxl._errors import InputError
from turboxl._models.numerics import chain, cholesky, converge
from turboxl._models.numerics.mesh import Mesh
from turboxl._models.shaft.coefficients import Coefficients
from turboxl._models.shaft.elements import (
    Curves,
    ShaftElements,
    Springs,
    assemble,
    typical_stiffness,
)
from turboxl._models.shaft.padded import equations
from turboxl._models.shaft.rotor import Rotor, Unbalances
from turboxl._models.shaft.system import ReducedShaft, Roots, System
from turboxl._types import Array

_T = TypeVar("_T")
_MOST_MODES = 70
#: How far the highest mode lies above the largest |s| that matters.
_SPARE = 1.15
#: A first guess of how many modes it takes: the count of waves times this, plus so many. Both are
#: margins that affect only the time, because `Reduction.cover` adds what is missing.
_MORE_WAVES, _MORE_MODES = 1.08, 3
#: For the response, a spring is so many times its bearing plus so many times the shaft's typical
#: stiffness. The numbers are arbitrary; they only move the springs' resonances off the rotor's.
_DETUNED_BEARING, _DETUNED_SHAFT = 1.3, 7
_BALANCED = Unbalances(np.zeros(0), np.zeros(0))


def modes_below(rotor: Rotor, reach: float) -> int:
    """How many modes it may take to cover |s| = `reach`, from a count of Timoshenko's waves."""
    if not reach:
        return 0
    mesh, (_, mass, polar, diametral) = rotor.shaft.mesh(), rotor.discs
    own, square = rotor.shaft.sections(mesh, np.array([0.5])), (_SPARE * reach) ** 2

    def count(more_mass: float, more_inertia: float) -> float:
        moving = square * (own.mass + more_mass / mesh.width.sum())
        rocking = square * (3 * own.diametral_inertia + more_inertia / mesh.width.sum())
        shear, rotary = moving / own.shear / 2, rocking / own.bending / 2
        waves = np.sqrt(shear + rotary + np.sqrt((shear - rotary) ** 2 + moving / own.bending))
        return float(mesh.width @ waves[:, 0] / np.pi)

    # The discs are spread over the shaft, but each can add two modes at most.
    spread = count(mass.sum(), polar.sum() + diametral.sum())
    if not np.isfinite(spread):
        raise OverflowError
    waves = min(spread, count(0, 0) + 2 * len(mass))
    return int(min(_MORE_WAVES * waves + _MORE_MODES, _MOST_MODES))


class Reduction:
    """The rotor in a basis that grows until the roots that matter have converged.

    It starts with `modes` modes, or with as many as it takes to cover |s| = `reach` at `speed`.
    With `unbalances`, it is meant for the response to them.
    """

    def __init__(
        self,
        rotor: Rotor,
        modes: int,
        reach: float = 0,
        unbalances: Unbalances = _BALANCED,
        speed: float = 0,
    ) -> None:
        self.rotor, self.unbalances = rotor, unbalances
        self.coefficients = Coefficients(rotor.bearings)
        forced = unbalances is not _BALANCED
        self._tolerance = 1e-8 if forced else 1e-7
        self._springs = self._springs_for_bearings(forced)
        places = rotor.discs.position, self._springs.position, unbalances.position
        self._mesh = rotor.shaft.mesh(np.concatenate(places))
        self._modes = modes
        gyroscopic = max(1, speed / reach) if reach else 1
        self._start(max(modes, modes_below(rotor, reach)), gyroscopic, reach)
        self.extend(reach)

    def _springs_for_bearings(self, forced: bool) -> Springs:
        """Any springs would do for the bearings. Like ones give the best shapes, but one far
        stiffer than the shaft would cost digits."""
        shaft, _, bearings = self.rotor
        typical = typical_stiffness(shaft)
        if not len(bearings.position):
            return Springs(np.array([0, shaft.length.sum()]), np.full(2, 100 * typical))
        stiffness, _ = self.coefficients.at(np.append(0, self.coefficients.knots))
        springs = np.minimum(np.abs(stiffness).max((0, 2, 3)), 1e7 * typical)
        carried, _, below, _ = bearings.pedestals
        springs[carried] = np.minimum(springs[carried], below.max(1))
        # The response passes through the resonances on the springs, and loses digits right on one.
        # So they must not be the rotor's own, which is where users look.
        if forced:
            springs = _DETUNED_BEARING * springs + _DETUNED_SHAFT * typical
        return Springs(bearings.position, springs)

    def _start(self, modes: int, gyroscopic: float, reach: float) -> None:
        """Begin from the modes of backward whirl at `gyroscopic` times their own frequency.

        Of these, only as many are kept as it takes to cover `reach`.
        """
        if modes > _MOST_MODES:
            raise InputError(
                f"More than {2 * _MOST_MODES} modes of the shaft would be needed, which is beyond "
                "beam theory. Check the units, or ask for a lower speed or fewer modes.",
                cause="too-many-modes",
            )

        def solve(mesh: Mesh, terms: int) -> tuple[converge.Trial, converge.Trial]:
            parts = assemble(self.rotor.shaft, self.rotor.discs, self._springs, mesh, terms)
            motion = np.concatenate([parts.motion, np.sqrt(gyroscopic) * parts.spinning], 1)
            values, vectors = chain.modes(parts.chain, parts.stiffness, motion, [], modes)
            self._take(parts)
            values = np.append(values, np.ones(self._static.shape[2]))
            vectors = np.concatenate([vectors, self._static], 2)
            return (converge.Trial(parts.chain, parts.stiffness, values, vectors),) * 2

        mesh = self._mesh.divided(self._mesh.width / self._mesh.width.sum() * modes / 2)
        terms = 4 if mesh.size > 8 * modes else 7
        _, _, values, vectors = converge.refine(solve, mesh, terms, 10 * self._tolerance)
        enough = np.searchsorted(values[:modes], (_SPARE * reach) ** 2) + 1
        modes = int(np.clip(enough, self._modes, modes))
        self._modes, self._gyroscopic = modes, gyroscopic
        self._lowest, self._highest = np.sqrt(values[[0, modes - 1]])
        self._basis = vectors[:, :, :modes] / np.sqrt(values[:modes])
        self._add(self._static, 1e-22)
        self._project()

    def _take(self, parts: ShaftElements) -> None:
        """Find the static shapes, of unit energy, on these elements."""
        self._parts, (places, amount) = parts, self.unbalances
        self._solve = chain.solver(parts.chain.transfer, parts.stiffness, [])
        self._loads = parts.point_loads(places, np.column_stack([amount.real, amount.imag]))
        loads = np.concatenate([parts.forces, self._loads], 2)
        shapes = self._solve(loads)
        energy = (loads * shapes).sum((0, 1))
        self._static = shapes[:, :, energy > 0] / np.sqrt(energy[energy > 0])

    def _orthogonalised(self, shapes: Array) -> Array:
        if not self._basis.size:
            return shapes
        return shapes - self._basis @ chain.inner(self._parts.stiffness @ self._basis, shapes)

    def _add(self, shapes: Array, least: float) -> None:
        """Take in the directions of `shapes` that hold more energy than `least`."""
        for _ in range(4):  # One pass resolves seven decades of energy.
            shapes = self._orthogonalised(self._orthogonalised(shapes))
            energy, directions = np.linalg.eigh(chain.inner(shapes, self._parts.stiffness @ shapes))
            keep = energy > max(least, 1e-7 * energy[-1])
            if keep.any():
                fresh = self._orthogonalised(shapes @ (directions[:, keep] / np.sqrt(energy[keep])))
                self._basis = np.concatenate([self._basis, fresh], 2)
            if keep.all() or 1e-7 * energy[-1] <= least:
                break
            shapes = shapes @ directions[:, ~keep]

    def _project(self) -> None:
        parts = self._parts
        # Unit stiffness and diagonal mass. Singular values keep the digits of the smallest masses.
        factor = cholesky.factorize(chain.inner(self._basis, parts.stiffness @ self._basis))
        basis = self._basis @ cholesky.back_substitute(factor, np.eye(len(factor)))
        moved = (parts.motion @ basis).reshape(-1, basis.shape[2])
        _, periods, turn = np.linalg.svd(np.linalg.qr(moved, "r"))
        self._basis = basis @ turn.T
        spinning = parts.spinning @ self._basis
        self.shaft = ReducedShaft(
            periods,
            chain.inner(spinning, spinning),
            chain.inner(parts.forces, self._basis),
            self._springs.stiffness,
            np.array([1, 1j]) @ chain.inner(self._loads, self._basis),
            self._lowest,
            self._highest,
        )
        self._system: System | None = None

    @property
    def system(self) -> System:
        """The equations of motion in the present basis."""
        if self._system is None:
            self._system = equations(self.shaft, self.coefficients, self.rotor.bearings.pedestals)
        return self._system

    @property
    def curves(self) -> Curves:
        """Of the shapes of the basis."""
        return self._parts.curves(self._basis)

    def planes(self, roots: Roots) -> Array:
        """The shaft's share of the shapes, without the pedestals: plane × shape × root."""
        return roots.shapes.reshape(2, -1, len(roots.values))[:, : self._basis.shape[2]]

    def deflection_at(self, positions: Array, roots: Roots) -> Array:
        """Plane × position × root."""
        return self.curves.at(positions) @ self.planes(roots)

    def cover(self, reach: float, speed: float) -> bool:
        """Make sure that no root below |s| = `reach` can be missing. Whether that held already."""
        gyroscopic = max(self._gyroscopic, speed / reach)
        shortfall = _SPARE * reach * np.sqrt(gyroscopic / self._gyroscopic) / self._highest
        if shortfall > 1:
            more = self._modes + max(2, int(self._modes * min(shortfall**0.6 - 1, 0.6)))
            self._start(min(more, max(_MOST_MODES, self._modes + 1)), gyroscopic, 1.1 * reach)
        return bool(shortfall <= 1)

    def extend(self, reach: float) -> None:
        while reach and not self.cover(reach, 0):
            pass

    def covers(self, roots: Roots) -> bool:
        return self.cover(np.abs(roots.values).max(), roots.speeds.max())

    def converged(self, examine: Callable[[], tuple[Roots, _T]], slack: float = 1) -> _T:
        """The result of `examine`, once the roots that it rests on are right, or right within
        `slack` times the tolerance."""
        for _ in range(40):
            roots, result = examine()
            if not len(roots.values) or (self.covers(roots) and not self.improve(roots, slack)):
                return result
        raise InputError(
            "The shaft's modes do not converge. Check the units of the bearings.",
            cause="no-convergence",
        )

    def improve(self, roots: Roots, slack: float = 1) -> bool:
        """Add the correction d of each root whose error is too large. Whether there was one."""
        parts, (x, y) = self._parts, self.planes(roots)
        loads = [
            rows.swapaxes(1, 2) @ (rows @ self._basis) for rows in (parts.motion, parts.spinning)
        ]
        lacking = self._orthogonalised(self._solve(np.concatenate(loads, 2)))
        s, speed = roots.values, roots.speeds
        amounts = np.vstack([np.hstack([s * x, s * y]), np.hstack([speed * y, -speed * x])])
        energy = chain.inner(lacking, parts.stiffness @ lacking)
        errors = (amounts.conj() * (energy @ amounts)).real.sum(0).reshape(2, -1).sum(0)
        tolerance = slack * self._tolerance
        if errors.max() < tolerance:
            return False
        # The worst root, and others spread over all that fail: neighbours in a sweep are alike.
        failing = np.argsort(-errors)[: np.count_nonzero(errors >= tolerance / 5)]
        chosen = failing[:: 1 + len(failing) // 32]
        amounts = amounts[:, np.append(chosen, chosen + len(errors))]
        self._add(lacking @ np.hstack([amounts.real, amounts.imag]), tolerance / 5)
        self._project()
        return True
