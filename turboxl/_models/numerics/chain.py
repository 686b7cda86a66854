"""High-order elements whose unknowns are strains, not the displacements of nodes.

An element's vector is the state at its left end (deflection, slope, …) followed by the Legendre
coefficients of its strains (curvature, shear, …). Integrating the strains gives the state at the
right end, which the next element starts from. No matrix then holds a power of 1/width, so a
sliver or thousands of rows cost no accuracy, and a thin plate or beam cannot lock in shear.

Matrices are stacked, an element each, and so are vectors: element × entry × column.

See docs/methods/beams-and-plates.md, "Hierarchical elements" and "Joining the elements".
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import scipy

from turboxl._gauss import gauss
from turboxl._models.numerics import eigen
from turboxl._models.numerics.band import lu_solver
from turboxl._models.numerics.mesh import Mesh
from turboxl._types import Array

#: Up to this many unknowns, a dense eigenproblem is quicker than Lanczos's method.
_DENSE = 260


class Chain(NamedTuple):
    #: Gives the state at an element's right end from its vector.
    transfer: Array
    terms: int
    #: Gives every element's vector from the first state and all coefficients; None if large.
    spread: Array | None


class Shapes:
    """Builds the rows that give a quantity at each Gauss point from an element's vector."""

    def __init__(self, mesh: Mesh, states: int, strains: int, terms: int) -> None:
        self.rule = gauss(terms + 3)
        self.weights = mesh.weights(self.rule)
        self._width, self._states, self._terms = mesh.width[:, None, None], states, terms
        self.transfer = np.zeros((mesh.size, states, states + strains * terms))

    def strain(self, which: int) -> Array:
        rows = np.zeros((len(self.rule.nodes), self.transfer.shape[2]))
        first = self._states + which * self._terms
        rows[:, first : first + self._terms] = self.rule.legendre[:, : self._terms]
        return rows

    def integral(self, state: int, derivative: Array) -> Array:
        """The rows of a state, from those of its derivative."""
        rows = self._width * (self.rule.running @ derivative)
        rows[:, :, state] += 1
        self.transfer[:, state] = self._width[:, 0] * (self.rule.weights @ derivative)
        self.transfer[:, state, state] += 1
        return rows

    def weighted(self, density: Array, rows: Array) -> Array:
        """Rows whose squares sum to the integral of `density` times the quantity squared."""
        return np.sqrt(density * self.weights)[:, :, None] * rows

    def form(self, density: Array, rows: Array) -> Array:
        """The matrices of that integral, for a `density` of either sign."""
        return rows.swapaxes(-1, -2) @ ((density * self.weights)[:, :, None] * rows)

    def at_end(self, weight: float, row: Array) -> Array:
        """One more row for `weighted`: a point value at the end of the last element."""
        rows = np.zeros((len(self.transfer), 1, len(row)))
        rows[-1, 0] = np.sqrt(weight) * row
        return rows

    def chain(self) -> Chain:
        size, states, length = self.transfer.shape
        own = length - states
        if size * own > _DENSE:
            return Chain(self.transfer, self._terms, None)
        spread = np.zeros((size, length, states + size * own))
        spread[:, states:, states:] = np.eye(size * own).reshape(size, own, -1)
        spread[0, :states, :states] = np.eye(states)
        for element in range(1, size):
            spread[element, :states] = self.transfer[element - 1] @ spread[element - 1]
        return Chain(self.transfer, self._terms, spread)


def squared(rows: Array) -> Array:
    return rows.swapaxes(-1, -2) @ rows


def inner(left: Array, right: Array) -> Array:
    """The products of all columns of two stacks of vectors."""
    return left.reshape(-1, left.shape[2]).T @ right.reshape(-1, right.shape[2])


def solver(transfer: Array, stiffness: Array, held: list[int]) -> Callable[[Array], Array]:
    """Gives the vectors under loads. The `held` states are 0 at the start.

    The forces between elements are unknowns too, which makes the matrix a narrow band.
    """
    size, states, length = transfer.shape
    block = length + states
    unit = stiffness[:, states, states].sum()
    scale = np.ones((size, length))
    scale[:, states:] = (stiffness.diagonal(0, 1, 2)[:, states:] / unit) ** -0.5
    scale[0, held] = 0
    matrices = np.zeros((size, block, block))
    matrices[:, :length, :length] = stiffness * scale[:, None] * (scale[:, :, None] / unit)
    matrices[:-1, length:, :length] = transfer[:-1] * scale[:-1, None]
    matrices[:, :length, length:] = matrices[:, length:, :length].swapaxes(1, 2)
    matrices[0, held, held] = 1
    matrices[-1, length:, length:] = np.eye(states)
    reach = block - 1
    band = np.zeros((size, block, 3 * reach + 1))
    for column in range(block):
        band[:, column, 2 * reach - column : 2 * reach - column + block] = matrices[:, :, column]
    band[1:, :states, 2 * reach - states] = band[:-1, length:, 2 * reach + states] = -1
    solve_band = lu_solver(band.reshape(size * block, -1).T, reach)

    def solve(loads: Array) -> Array:
        padded = np.zeros((size, block, loads.shape[2]))
        padded[:, :length] = loads * (scale[:, :, None] / unit)
        solution = solve_band(padded.reshape(size * block, -1))
        return solution.reshape(padded.shape)[:, :length] * scale[:, :, None]

    return solve


def modes(
    chain: Chain, stiffness: Array, motion: Array, held: list[int], count: int
) -> tuple[Array, Array]:
    """The lowest eigenvalues, and vectors of unit mass. The mass matrices are `motion` squared.

    `stiffness` must be positive definite. The largest reciprocals are sought, which keeps the
    lowest modes accurate however stiff the stiffest part is.
    """
    if chain.spread is not None:
        states, spread = chain.transfer.shape[1], chain.spread
        free = [state for state in range(states) if state not in held]
        spread = np.concatenate([spread[:, :, free], spread[:, :, states:]], 2)
        values, vectors = eigen.lowest_dense(
            _joined(stiffness, spread, states), _joined(squared(motion), spread, states), count
        )
        return values, spread @ vectors
    solve = solver(chain.transfer, stiffness, held)
    # Fewer rows with the same square make Lanczos's vectors shorter.
    if motion.shape[1] > motion.shape[2]:
        motion = np.asarray(np.linalg.qr(motion, "r"))
    size = motion.shape[0] * motion.shape[1]
    return eigen.lowest_modes_by_rows(
        lambda weights: solve(motion.swapaxes(1, 2) @ weights.reshape(*motion.shape[:2], -1)),
        lambda vectors: (motion @ vectors).reshape(size, -1),
        size,
        count,
    )


def _joined(matrices: Array, spread: Array, states: int) -> Array:
    """spreadᵀ · matrices · spread. Below the states, `spread` only picks the last unknowns."""
    forces = matrices @ spread
    joined, own = inner(spread[:, :states], forces[:, :states]), forces[:, states:]
    joined[-own.shape[0] * own.shape[1] :] += own.reshape(-1, len(joined))
    return joined


def is_definite(transfer: Array, stiffness: Array, held: list[int]) -> bool:
    """Whether every shape has positive energy: Cholesky's method from the free end inward."""
    states = transfer.shape[1]
    outboard = np.zeros((states, states))
    for step, own in zip(transfer[::-1], stiffness[::-1], strict=True):
        total = own + step.T @ outboard @ step
        _, relief, info = scipy.linalg.lapack.dposv(
            total[states:, states:], total[states:, :states]
        )
        if info:
            return False
        outboard = total[:states, :states] - total[:states, states:] @ relief
    free = [state for state in range(states) if state not in held]
    return not free or not scipy.linalg.lapack.dpotrf(outboard[np.ix_(free, free)])[1]
