"""Symmetric, definite equations, as a band or, where that would be wide, as a sparse matrix."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from turboxl._models.disc.solid.meshing import too_intricate
from turboxl._types import Array

Solver = Callable[[Array], Array]
#: The most numbers in one band, which is 200 MB.
_MOST_ENTRIES = 25_000_000
#: Beyond this many places of the band for each entry, a sparse factor is quicker.
_EMPTIEST_BAND = 9
_NOT_DEFINITE = "The stiffness is not positive definite."


class Entries(NamedTuple):
    """Of a matrix. Those in the same place add up, and those of a negative unknown are skipped."""

    rows: Array
    columns: Array
    values: Array
    size: int

    @property
    def width(self) -> int:
        return int(np.max(self.rows - self.columns, where=self.columns >= 0, initial=0)) + 1


class Factor(NamedTuple):
    """Cholesky's L, as LAPACK stores a lower band."""

    band: Array

    @classmethod
    def of(cls, matrix: Entries, width: int) -> "Factor":
        from scipy.linalg import lapack

        rows, columns, values, size = matrix
        if width * size > _MOST_ENTRIES:
            raise too_intricate()
        lower = (rows >= columns) & (columns >= 0)
        place = (columns * (width - 1) + rows)[lower]
        band = np.bincount(place, values[lower], width * size).reshape(size, width).T
        band, failed = lapack.dpbtrf(band, lower=1, overwrite_ab=1)
        if failed:
            raise np.linalg.LinAlgError(_NOT_DEFINITE)
        return cls(band)

    def solve(self, loads: Array) -> Array:
        from scipy.linalg import lapack

        return lapack.dpbtrs(self.band, loads, lower=1)[0]


def solver(matrix: Entries) -> Solver:
    """Raises `LinAlgError` unless the matrix is positive definite."""
    width = matrix.width
    if width * matrix.size < min(_EMPTIEST_BAND * matrix.values.size, _MOST_ENTRIES):
        return Factor.of(matrix, width).solve
    from scipy.sparse import csc_array
    from scipy.sparse.linalg import splu

    rows, columns = np.broadcast_arrays(*(own.astype(np.int32) for own in matrix[:2]))
    real = (rows >= 0) & (columns >= 0)
    sparse = csc_array((matrix.values[real], (rows[real], columns[real])), (matrix.size,) * 2)
    factor = splu(sparse, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
    if factor.U.diagonal().min() <= 0:
        raise np.linalg.LinAlgError(_NOT_DEFINITE)
    return factor.solve
