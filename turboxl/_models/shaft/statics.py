"""A rotor under its own weight and under forces, on rigid supports.

See docs/methods/beams-and-plates.md, "The shaft under its weight".
"""

from typing import NamedTuple

import numpy as np

from turboxl._models.numerics import chain, converge
from turboxl._models.numerics.memory import remember
from turboxl._models.numerics.mesh import Mesh
from turboxl._models.shaft.elements import ShaftElements, Springs, assemble, typical_stiffness
from turboxl._models.shaft.rotor import Discs, Shaft
from turboxl._types import Array

GRAVITY = 9.80665


class Sag(NamedTuple):
    #: What each support pushes upward with.
    loads: Array
    elements: ShaftElements
    vector: Array

    def deflection(self, positions: Array) -> Array:
        """Exactly 0 where only rounding is left, as on a support."""
        values = self.elements.curves(self.vector).at(positions)[:, 0]
        largest = np.abs(self.elements.deflection @ self.vector).max()
        return np.where(np.abs(values) > 1e-11 * largest, values, 0.0)


def _springs(shaft: Shaft, supports: Array) -> Springs:
    """They only make the stiffness definite: the supports' own forces keep them unstretched."""
    return Springs(supports, np.full(len(supports), 1e7 * typical_stiffness(shaft)))


@remember
def under_weight(shaft: Shaft, discs: Discs, supports: Array) -> Sag:
    springs = _springs(shaft, supports)

    def solve(mesh: Mesh, terms: int) -> tuple[converge.Trial, Sag]:
        parts = assemble(shaft, discs, springs, mesh, terms)
        # The first column of an element's mass matrix belongs to a lift of the whole element.
        weight = -GRAVITY * parts.motion.swapaxes(1, 2) @ parts.motion[:, :, :1]
        deflect = chain.solver(parts.chain.transfer, parts.stiffness, [])
        shapes = deflect(np.concatenate([weight, parts.forces], 2))
        at_supports = chain.inner(parts.forces, shapes)
        loads = -np.linalg.solve(at_supports[:, 1:], at_supports[:, 0])
        vector = shapes @ np.append(1, loads)[:, None]
        # The shapes under the supports' forces have to converge too: they share out the weight.
        energy = (parts.stiffness @ shapes * shapes).sum((0, 1))
        trial = converge.Trial(parts.chain, parts.stiffness, energy, shapes)
        return trial, Sag(loads, parts, vector)

    return converge.refine(solve, shaft.mesh(np.append(discs.position, supports)), 7, 1e-13)


@remember
def shares_of_forces(shaft: Shaft, supports: Array, positions: Array) -> Array:
    """What each support (a row) bears of a force at each position (a column), along that force."""
    springs, no_discs = _springs(shaft, supports), Discs(*np.zeros((4, 0)))

    def solve(mesh: Mesh, terms: int) -> tuple[converge.Trial, Array]:
        parts = assemble(shaft, no_discs, springs, mesh, terms)
        shapes = chain.solver(parts.chain.transfer, parts.stiffness, [])(parts.forces)
        # By Maxwell, a force moves a support as far as the support's force moves that force.
        moved = parts.curves(shapes).at(positions).T
        energy = (parts.stiffness @ shapes * shapes).sum((0, 1))
        trial = converge.Trial(parts.chain, parts.stiffness, energy, shapes)
        return trial, np.linalg.solve(chain.inner(parts.forces, shapes), moved)

    return converge.refine(solve, shaft.mesh(np.append(positions, supports)), 7, 1e-13)
