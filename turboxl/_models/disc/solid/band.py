"""Symmetric, definite equations in a narrow band."""

from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack

from turboxl._models.disc.solid.meshing import too_intricate
from turboxl._types import Array

#: The most numbers in one band, which is 200 MB.
_MOST_ENTRIES = 25_000_000


class Factor(NamedTuple):
    """Cholesky's L, as LAPACK stores a lower band."""

    band: Array

    @classmethod
    def of(cls, rows: Array, columns: Array, values: Array, size: int) -> "Factor":
        """Of the matrix with these entries, which add up. Those in negative columns are skipped."""
        lower = (rows >= columns) & (columns >= 0)
        width = int(np.max(rows - columns, where=lower, initial=0)) + 1
        if width * size > _MOST_ENTRIES:
            raise too_intricate()
        place = (columns * (width - 1) + rows)[lower]
        band = np.bincount(place, values[lower], width * size).reshape(size, width).T
        band, failed = lapack.dpbtrf(band, lower=1, overwrite_ab=1)
        if failed:
            raise np.linalg.LinAlgError("The stiffness is not positive definite.")
        return cls(band)

    def solve(self, loads: Array) -> Array:
        return lapack.dpbtrs(self.band, loads, lower=1)[0]

    def last_block(self, count: int) -> Array:
        """The matrix condensed on its last unknowns."""
        row, column = np.tril_indices(count)
        within = row - column < len(self.band)
        row, column = row[within], column[within]
        corner = np.zeros((count, count))
        corner[row, column] = self.band[row - column, column - count]
        return corner @ corner.T
