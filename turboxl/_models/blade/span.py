"""Where to cut a blade into elements, so that it changes smoothly within each."""

import numpy as np
from numpy.polynomial import legendre

from turboxl._types import Array


def smooth_pieces(position: Array, features: Array, most: int) -> tuple[Array, float]:
    """Borders at rows, and how far the features still are from a quartic in each piece.

    `features` has a row for each position and is linear between them. Its columns are scaled so
    that a deviation of 1 is just tolerable. There are no more than `most` pieces.
    """

    def roughness(first: int, last: int) -> tuple[float, int]:
        if last - first < 2:
            return 0.0, first
        rows = np.arange(first, last + 1)
        ends = position[first], position[last]
        places = np.concatenate([position[rows], np.linspace(*ends, 26)[1:-1]])
        between = [np.interp(places[len(rows) :], position, column) for column in features.T]
        values = np.concatenate([features[rows], np.transpose(between)])
        basis = legendre.legvander(2 * (places - ends[0]) / (ends[1] - ends[0]) - 1, 4)
        fit = np.linalg.solve(basis.T @ basis, basis.T @ values)
        off = np.abs(values - basis @ fit).max(1)
        return float(off.max()), first + 1 + int(off[1 : len(rows) - 1].argmax())

    pieces = {(0, len(position) - 1): roughness(0, len(position) - 1)}
    while True:
        (first, last), (worst, row) = max(pieces.items(), key=lambda item: item[1])
        if worst <= 1 or len(pieces) >= most:
            return np.unique(position[np.ravel(list(pieces))]), worst
        del pieces[first, last]
        pieces |= {piece: roughness(*piece) for piece in ((first, row), (row, last))}
