"""Equations whose matrix is a band. See docs/methods/solvers.md, "Linear equations"."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import scipy

from turboxl._types import Array

Solver = Callable[[Array], Array]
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

    def lower_band(self) -> Array:
        rows, columns, values, size = self.rows, self._real_columns, self.values, self.size
        lower, width = rows >= columns, self.width
        place = (columns * (width - 1) + rows)[lower]
        return np.bincount(place, values[lower], width * size).reshape(size, width).T


def band_solver(matrix: Entries) -> Solver:
    """Raises `LinAlgError` unless the matrix is positive definite."""
    lapack = scipy.linalg.lapack
    factor, failed = lapack.dpbtrf(matrix.lower_band(), lower=1, overwrite_ab=1)
    if failed:
        raise np.linalg.LinAlgError(_NOT_DEFINITE)
    return lambda loads: lapack.dpbtrs(factor, loads, lower=1)[0]


def solve_definite(lower_band: Array, loads: Array) -> Array:
    """As `band_solver`, in one call of LAPACK, from a band as LAPACK stores it."""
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
