"""Equations whose matrix is a band. See docs/methods/solvers.md, "Linear equations"."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import scipy

from turboxl._types import Array

Solver = Callable[[Array], Array]
#: The most numbers in one band, which is 200 MB.
MOST_ENTRIES = 25_000_000
#: Beyond this many places of the band for each entry, a sparse factor is quicker.
_EMPTIEST_BAND = 6
_NOT_DEFINITE = "The stiffness is not positive definite."


class Entries(NamedTuple):
    """Of a matrix. Those in the same place add up, and those of a negative unknown are skipped."""

    rows: Array
    columns: Array
    values: Array
    size: int

    @property
    def width(self) -> int:
        return int((self.rows - self._real_columns).max(initial=0)) + 1

    @property
    def _real_columns(self) -> Array:
        """A skipped one lies to the right of all rows."""
        return np.where(self.columns < 0, self.size, self.columns)

    def lower_band(self, width: int) -> Array:
        rows, columns, values, size = self.rows, self._real_columns, self.values, self.size
        lower = rows >= columns
        place = (columns * (width - 1) + rows)[lower]
        return np.bincount(place, values[lower], width * size).reshape(size, width).T


class BandCholesky(NamedTuple):
    """The factor L of a symmetric, definite K = L Lᵀ, stored as LAPACK stores a lower band."""

    band: Array

    @classmethod
    def of(cls, lower_band: Array) -> "BandCholesky":
        """It may overwrite the band. Raises `LinAlgError` unless K is positive definite."""
        band, failed = scipy.linalg.lapack.dpbtrf(lower_band, lower=1, overwrite_ab=1)
        if failed:
            raise np.linalg.LinAlgError(_NOT_DEFINITE)
        return cls(band)

    def solve(self, loads: Array) -> Array:
        return scipy.linalg.lapack.dpbtrs(self.band, loads, lower=1)[0]

    def forward_substitute(self, vectors: Array) -> Array:
        """L⁻¹ times the vectors. Short ones are the ends of vectors that are 0 before them."""
        if not vectors.size:
            return vectors
        return scipy.linalg.lapack.dtbtrs(self.band[:, -len(vectors) :], vectors, "L")[0]

    def back_substitute(self, vectors: Array) -> Array:
        """L⁻ᵀ times the vectors."""
        if not vectors.size:
            return vectors
        return scipy.linalg.lapack.dtbtrs(self.band, vectors, "L", "T")[0]


def solve_definite(lower_band: Array, loads: Array) -> Array:
    """As `BandCholesky.of(lower_band).solve(loads)`, in one call of LAPACK."""
    _, solution, failed = scipy.linalg.lapack.dpbsv(lower_band, loads, 1, overwrite_ab=1)
    if failed:
        raise np.linalg.LinAlgError(_NOT_DEFINITE)
    return solution


def lu_solver(band: Array, reach: int) -> Solver:
    """For any regular matrix with `reach` diagonals on each side of the main one.

    Entry i, j stands at `band[2 * reach + i - j, j]`. The band may be overwritten.
    """
    lapack = scipy.linalg.lapack
    factors, pivots, failed = lapack.dgbtrf(band, reach, reach, overwrite_ab=1)
    if failed:
        raise np.linalg.LinAlgError("The matrix is singular.")
    return lambda loads: lapack.dgbtrs(factors, reach, reach, loads, pivots)[0]


def definite_solver(matrix: Entries) -> Solver:
    """As a band or, where that would be wide, as a sparse matrix.

    Raises `LinAlgError` unless the matrix is positive definite.
    """
    width = matrix.width
    if width * matrix.size < min(_EMPTIEST_BAND * matrix.values.size, MOST_ENTRIES):
        return BandCholesky.of(matrix.lower_band(width)).solve
    from scipy.sparse import csc_array
    from scipy.sparse.linalg import splu

    rows, columns = np.broadcast_arrays(*(own.astype(np.int32) for own in matrix[:2]))
    real = (rows >= 0) & (columns >= 0)
    sparse = csc_array((matrix.values[real], (rows[real], columns[real])), (matrix.size,) * 2)
    factor = splu(sparse, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
    if factor.U.diagonal().min() <= 0:
        raise np.linalg.LinAlgError(_NOT_DEFINITE)
    return factor.solve
