"""Cholesky's factor of a row of elements, each of which shares unknowns with the next alone."""

from collections.abc import Iterable
from typing import NamedTuple, Self

import numpy as np
import scipy

from turboxl._models.numerics import cholesky
from turboxl._types import Array


class FrontalFactor(NamedTuple):
    #: Of each element: L of the unknowns that the next lacks, and L⁻¹ times their coupling to the
    #: rest.
    blocks: tuple[tuple[Array, Array], ...]

    @classmethod
    def of(cls, elements: Iterable[Array], shared: int) -> Self:
        """An element's last `shared` unknowns are the next one's first. Only its upper triangle
        is read, and it is overwritten."""
        blocks, front = [], np.zeros((0, 0))
        for matrix in elements:
            matrix[: len(front), : len(front)] += front
            factor = cholesky.factorize(matrix[:-shared, :-shared].copy())
            coupling = cholesky.forward_substitute(factor, matrix[:-shared, -shared:])
            front = matrix[-shared:, -shared:] - coupling.T @ coupling
            blocks.append((factor, coupling))
        return cls((*blocks, (cholesky.factorize(front), np.zeros((shared, 0)))))

    def solve(self, load: Array) -> Array:
        found, start, substitute = load.copy(), 0, scipy.linalg.blas.dtrsv
        places = []
        for factor, coupling in self.blocks:
            end = start + len(factor)
            own, following = slice(start, end), slice(end, end + coupling.shape[1])
            found[own] = substitute(factor, found[own], lower=1)
            found[following] -= found[own] @ coupling
            places.append((own, following))
            start = end
        for (factor, coupling), (own, following) in zip(
            self.blocks[::-1], places[::-1], strict=True
        ):
            rest = found[own] - coupling @ found[following]
            found[own] = substitute(factor, rest, lower=1, trans=1)
        return found
