"""The lowest modes of K x = λ M x. No pair leaves here unchecked.

See docs/methods/solvers.md, "The lowest modes".
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import scipy

from turboxl._errors import InputError
from turboxl._models.numerics import cholesky
from turboxl._types import Array

#: A linear map, which takes vectors as columns.
Operator = Callable[[Array], Array]
#: The relative residual above which a pair from ARPACK is refused. Rounding alone leaves about
#: 1e-4 in the thinnest solid disc, and 1e-10 in a chain.
_SPARSE_RESIDUAL, _CHAIN_RESIDUAL = 5e-3, 1e-5
#: Vectors that shrink to no less than this share as they are made orthogonal need only one pass.
_HARMLESS = 1e-3
#: Up to this many unknowns, LAPACK finds one mode as quickly as inverse iteration does.
_FEW_UNKNOWNS = 50
#: The change of a vector of unit mass at which inverse iteration stops.
_SETTLED = 1e-8


class Goal(NamedTuple):
    """When `block_lanczos` may stop."""

    #: The most relative residual of each pair that is wanted, from the largest eigenvalue down.
    residuals: Array
    #: The least number of vectors in the basis, unless they span all there is.
    dimension: int = 0


def not_converged() -> InputError:
    return InputError(
        "The search for the modes does not converge. Check the units.", cause="no-convergence"
    )


def block_lanczos(
    operator: Operator, start: Array, goal_for: Callable[[Array], Goal], first_check: int = 0
) -> tuple[Array, Array]:
    """The largest eigenvalues of a symmetric operator, such as L⁻¹ M L⁻ᵀ, which has 1/λ.

    Gives all Ritz values in falling order, and the orthonormal vectors of those that are wanted.
    `goal_for` gets these values whenever the basis has grown, from `first_check` vectors on.
    """
    block, basis, images = start, start[:, :0], start[:, :0]
    while True:
        block = orthonormalize(block, basis)
        basis = np.hstack([basis, block])
        block = operator(block)
        images = np.hstack([images, block])
        exhausted = basis.shape[1] >= len(basis) or not block.size
        if basis.shape[1] < first_check and not exhausted:
            continue
        values, mix = np.linalg.eigh(basis.T @ images)
        if not (len(values) and np.isfinite(values).all()):
            raise np.linalg.LinAlgError("The operator overflows.")
        values, goal = values[::-1], goal_for(values[::-1])
        if len(values) < goal.dimension and not exhausted:
            continue
        mix = mix[:, ::-1][:, : len(goal.residuals)]
        vectors, count = basis @ mix, mix.shape[1]
        residuals = _lengths(images @ mix / values[:count] - vectors)
        if (residuals < goal.residuals[:count]).all():
            return values, vectors
        if exhausted:
            raise not_converged()


def orthonormalize(block: Array, basis: Array) -> Array:
    """Orthonormal columns for what the block adds to an orthonormal basis."""
    for _ in range(2):  # The second pass takes out what rounding has left in the first.
        before = _lengths(block)
        block = block - basis @ (basis.T @ block)
        lengths = np.maximum(_lengths(block), 1e-300)
        block = block / lengths
        values, vectors = np.linalg.eigh(block.T @ block)
        kept = values > 1e-12
        block = block @ (vectors[:, kept] / np.sqrt(values[kept]))
        # Rounding is magnified by as much as has cancelled.
        if values.size and values[0] > _HARMLESS and (lengths > _HARMLESS * before).all():
            break
    return block[:, : len(basis) - basis.shape[1]]


def lowest_dense(stiffness: Array, mass: Array, count: int) -> tuple[Array, Array]:
    """Rising λ and vectors of unit mass, from the largest 1/λ."""
    size = len(mass)
    if count == 1 and size > _FEW_UNKNOWNS and (found := _lowest_alone(stiffness, mass)):
        return found
    inverse, vectors, _, _, failed = scipy.linalg.lapack.dsygvx(
        mass, stiffness, range="I", il=size - count + 1, iu=size
    )
    if failed:
        raise np.linalg.LinAlgError
    return 1 / inverse[:count][::-1], (vectors / np.sqrt(inverse[:count]))[:, ::-1]


def _lowest_alone(stiffness: Array, mass: Array) -> tuple[Array, Array] | None:
    """By inverse iteration, first without a shift and then with one just below that estimate.

    The shifted matrix has a factor only if no mode lies lower. None if it has none, or if a close
    neighbour slows the iteration.
    """
    shift, vector = 0.0, np.cos(np.arange(len(mass)))
    forces = mass @ vector
    for steps in (4, 7):
        try:
            factor = cholesky.factorize(stiffness - shift * mass)
        except np.linalg.LinAlgError:
            return None
        for _ in range(steps):
            last, vector = vector, cholesky.solve(factor, forces)
            work, before, forces = vector @ forces, forces, mass @ vector
            square = vector @ forces
            if not 0 < square < np.inf:
                return None
            value = shift + work / square
            vector, forces = vector / square**0.5, forces / square**0.5
            if shift and (vector - last) @ (forces - before) < _SETTLED**2:
                return np.array([value]), vector[:, None]
        shift = 0.98 * value
    return None


def lowest_modes(solve: Operator, mass: Any, count: int) -> tuple[Array, Array]:
    """Rising λ and vectors of unit mass, from K⁻¹ and a sparse M."""
    size = mass.shape[0]
    count = min(count, size - 2)
    start = np.random.default_rng(0).standard_normal(size)
    # With an inverse given, the first matrix only lends its shape.
    values, vectors = _arpack(
        mass, count, start, 6, M=mass, sigma=0, OPinv=_square(solve, size), tol=1e-8
    )
    _check(solve(mass @ vectors) * values - vectors, vectors, mass.dot, _SPARSE_RESIDUAL)
    return values, vectors


def lowest_modes_by_rows(
    deflect: Operator, move: Operator, size: int, count: int
) -> tuple[Array, Array]:
    """The same for M = Rᵀ R, where R has `size` rows. `deflect` is K⁻¹ Rᵀ and `move` is R."""
    flexibility = _square(lambda weights: move(deflect(weights)), size)
    start = np.random.default_rng(0).random(size)
    inverse, weights = _arpack(flexibility, count, start, 10, which="LA", maxiter=50, tol=1e-10)
    values, weights = 1 / inverse[::-1], weights[:, ::-1]
    vectors = deflect(weights) * values
    _check(move(vectors) - weights, weights, lambda same: same, _CHAIN_RESIDUAL)
    return values, vectors


def _square(operator: Operator, size: int) -> Any:
    return scipy.sparse.linalg.LinearOperator((size, size), operator, dtype=float)


def _arpack(
    matrix: Any, count: int, start: Array, spare: int, **options: Any
) -> tuple[Array, Array]:
    """Rising eigenvalues and their vectors, from a basis of twice `count` and `spare` more."""
    linalg, dimension = scipy.sparse.linalg, min(2 * count + spare, len(start))
    try:
        values, vectors = linalg.eigsh(matrix, count, v0=start, ncv=dimension, **options)
    except linalg.ArpackError as error:
        raise not_converged() from error
    order = values.argsort()
    return values[order], vectors[:, order]


def _check(residuals: Array, vectors: Array, metric: Operator, most: float) -> None:
    """The vectors are orthonormal in the metric, and go from the lowest mode up."""
    # What rounding leaves of a lower mode is harmless, but is magnified by the ratio of the λ.
    residuals = residuals - vectors @ np.triu(vectors.T @ metric(residuals), 1)
    if not (np.abs((residuals * metric(residuals)).sum(0)) < most**2).all():
        raise not_converged()


def _lengths(vectors: Array) -> Array:
    return np.sqrt(np.einsum("ij,ij->j", vectors, vectors))
