"""Elements along a line, on which every property is linear."""

from typing import NamedTuple, Self

import numpy as np

from turboxl._gauss import Rule
from turboxl._types import Array


class Mesh(NamedTuple):
    """Each element's values at its two ends: the coordinate first, then the properties."""

    left: Array
    right: Array
    #: Kept apart from the coordinates, whose difference would lose a sliver's digits.
    width: Array

    @classmethod
    def of(cls, *columns: Array) -> Self:
        """An element between each two rows, but for the steps. The coordinate comes first."""
        table = np.array(columns).T
        width = table[1:, 0] - table[:-1, 0]
        real = width > 0
        return cls(table[:-1][real], table[1:][real], width[real])

    @property
    def size(self) -> int:
        return len(self.width)

    def at(self, fractions: Array) -> Array:
        """Every column at these fractions of every element: column × element × fraction."""
        return self.left.T[:, :, None] * (1 - fractions) + self.right.T[:, :, None] * fractions

    def weights(self, rule: Rule) -> Array:
        return self.width[:, None] * rule.weights

    def locate(self, places: Array) -> tuple[Array, Array]:
        """The element and the fraction of each place. On a border, the later element."""
        element = self.left[1:, 0].searchsorted(places, "right")
        fraction = (places - self.left[element, 0]) / self.width[element]
        return element, np.minimum(np.maximum(fraction, 0), 1)

    def cut(self, element: Array, fraction: Array) -> "Mesh":
        """With new borders at these fractions of these elements."""
        if not len(element):
            return self
        element = np.concatenate([np.arange(self.size), element])
        start = np.concatenate([np.zeros(self.size), fraction])
        order = np.lexsort((start, element))
        element, start = element[order], start[order]
        end = np.append(np.where(element[1:] == element[:-1], start[1:], 1), 1)
        real = end > start
        element, start, end = element[real], start[real, None], end[real, None]
        left, right = self.left[element], self.right[element]
        return Mesh(
            left * (1 - start) + right * start,
            left * (1 - end) + right * end,
            self.width[element] * (end - start)[:, 0],
        )

    def divided(self, pieces: Array, ratio: Array | None = None) -> "Mesh":
        """Each element in that many pieces: even ones, or growing by `ratio` over the element."""
        if not np.count_nonzero(pieces > 1 + 1e-9):
            return self
        cuts = np.maximum(np.ceil(pieces - 1e-9).astype(int), 1) - 1
        element = np.repeat(np.arange(self.size), cuts)
        fraction = (np.arange(len(element)) - (np.cumsum(cuts) - cuts)[element] + 1) / (
            cuts[element] + 1
        )
        if ratio is not None:
            fraction = (ratio[element] ** fraction - 1) / (ratio[element] - 1)
        return self.cut(element, fraction)

    def ratio(self, column: int) -> Array:
        """A column's right value over its left one; 1 at a solid disc's centre."""
        left, right = self.left[:, column], self.right[:, column]
        return right / np.where(left > 0, left, right)

    def graded(self, column: int, most: float) -> "Mesh":
        """So that the column changes by no more than the factor `most` within an element."""
        ratio = self.ratio(column)
        if 1 / most <= min(listed := ratio.tolist()) and max(listed) <= most:
            return self
        return self.divided(np.abs(np.log(ratio)) / np.log(most), ratio)
