"""Cholesky's factor of a mesh's stiffness, one patch of elements after the other.

See docs/methods/solvers.md, "The factor of a mesh".
"""

import heapq
from typing import NamedTuple, Self

import numpy as np
import scipy

from turboxl._models.numerics.band import Entries, Solver
from turboxl._types import Array

#: A front eliminates about this many unknowns. Smaller ones need less arithmetic, but more calls.
_FRONT = 40


def _patches(sides: Array, least: float) -> tuple[list[int], list[tuple[int, int]]]:
    """Joins neighbours into one patch, always those two whose joint border is shortest.

    Gives the elements in an order in which each patch is a run. Also the first element and the
    size of each patch that encloses `least` more sides than those before it, and of the last.
    """
    owners: dict[int, set[int]] = {}
    for element, own in enumerate(sides.tolist()):
        for side in own:
            owners.setdefault(side, set()).add(element)
    borders = [{side for side in own if len(owners[side]) > 1} for own in sides.tolist()]
    members, enclosed = {element: [element] for element in range(len(sides))}, [0] * len(sides)
    touching = (sorted(own) for own in owners.values() if len(own) > 1)
    pairs = [(len(borders[a] ^ borders[b]), a, b) for a, b in touching]
    heapq.heapify(pairs)
    found = []
    while pairs:
        _, a, b = heapq.heappop(pairs)
        if a not in members or b not in members:
            continue
        new, border = len(borders), borders[a] ^ borders[b]
        members[new] = members.pop(a) + members.pop(b)
        borders.append(border)
        enclosed.append(enclosed[a] + enclosed[b] + len(borders[a] & borders[b]))
        if enclosed[new] >= least and border:
            found.append((members[new][0], len(members[new])))
            enclosed[new] = 0
        neighbours: set[int] = set()
        for side in border:
            owners[side] -= {a, b}
            neighbours |= owners[side]
            owners[side].add(new)
        for other in neighbours:
            heapq.heappush(pairs, (len(border ^ borders[other]), other, new))
    (order,) = members.values()
    return order, [*found, (order[0], len(order))]


def _front_of_each(unknowns: Array, sides: Array, size: int) -> Array:
    """The number of the first patch that holds all elements of an unknown."""
    order, patches = _patches(sides, _FRONT * 1.5 * len(sides) / size)
    place = np.argsort(order)
    first, count = np.transpose(patches)
    lowest, highest = np.full(size + 1, len(order)), np.zeros(size + 1, int)
    np.minimum.at(lowest, unknowns.ravel(), place.repeat(unknowns.shape[1]))
    np.maximum.at(highest, unknowns.ravel(), place.repeat(unknowns.shape[1]))
    start = place[first, None]
    return ((start <= lowest[:-1]) & (highest[:-1] < start + count[:, None])).argmax(0)


class _Front(NamedTuple):
    """Unknowns count in the order of their elimination."""

    own: slice
    #: The later unknowns that these are coupled with, once all earlier ones are eliminated.
    rest: Array
    #: The part of the storage for the rows `own` of Lᵀ, in the columns `own` and `rest`.
    stored: slice


class Elimination(NamedTuple):
    """All that a factor needs to know of a mesh. It serves any matrix on that mesh."""

    #: The unknowns in the order of their elimination, and the place of each in that order.
    order: Array
    rank: Array
    fronts: tuple[_Front, ...]
    #: In that order: each unknown's front, and where its row of Lᵀ starts in the storage.
    front: Array
    row: Array
    #: How far along such a row an unknown's column lies: front × unknown.
    column: Array
    #: Of each front: where its update of `rest` × `rest` goes.
    targets: tuple[Array, ...]

    @classmethod
    def of(cls, unknowns: Array, sides: Array, last: int = 0) -> Self:
        """Each element has a row of unknowns, of which negative ones are skipped, and of sides.

        That many of the `last` unknowns stay the last, and may all be coupled with each other.
        """
        size = int(unknowns.max()) + 1
        front = _front_of_each(unknowns, sides, size)
        front[size - last :] = front.max() + 1
        order = front.argsort(kind="stable")
        counts = np.bincount(front)
        counts = counts[counts > 0]
        rank, front = order.argsort(), np.arange(len(counts)).repeat(counts)
        ranks = np.append(rank, size)[unknowns]
        touched = np.zeros((len(counts) + 1, size + 1), bool)
        touched[np.append(front, -1)[ranks.min(1)][:, None], ranks] = True
        fronts, row, column = [], np.empty(size, int), np.zeros((len(counts), size), np.int32)
        start = stored = 0
        for number, count in enumerate(counts.tolist()):
            end = start + count
            rest = end + touched[number, end:-1].nonzero()[0]
            if len(rest):
                touched[front[rest[0]], rest] = True
            steps = np.arange(count + len(rest))
            row[start:end] = stored + steps[:count]
            column[number, start:end], column[number, rest] = np.split(count * steps, [count])
            fronts.append(
                _Front(slice(start, end), rest, slice(stored, stored + count * len(steps)))
            )
            start, stored = end, fronts[-1].stored.stop
        made = cls(order, rank, tuple(fronts), front, row, column, ())
        targets = (made._stored_at(own.rest[:, None], own.rest).ravel() for own in fronts)
        return made._replace(targets=tuple(targets))

    @property
    def storage(self) -> int:
        """How many numbers a factor holds."""
        return self.fronts[-1].stored.stop

    def places(self, rows: Array, columns: Array) -> Array:
        """Of a matrix's entries. That of one which is not needed, or is skipped, is `storage`."""
        found = self._stored_at(self.rank[rows], self.rank[columns])
        return np.where((rows < 0) | (columns < 0), self.storage, found)

    def solver(self, matrix: Entries) -> Solver:
        """Raises `LinAlgError` unless the matrix is positive definite."""
        return self.factor(self.places(matrix.rows, matrix.columns), matrix.values).solve

    def _stored_at(self, rows: Array, columns: Array) -> Array:
        along = self.column.take(self.front[rows] * len(self.rank) + columns)
        return np.where(rows <= columns, self.row[rows] + along, self.storage)

    def factor(self, places: Array, values: Array) -> "MeshCholesky":
        """Entries in one place add up. Raises `LinAlgError` unless the matrix is definite."""
        storage, blocks = np.bincount(places.ravel(), values.ravel(), self.storage + 1), []
        for (own, _, stored), targets in zip(self.fronts, self.targets, strict=True):
            count = own.stop - own.start
            rows = storage[stored].reshape(-1, count)
            factor, failed = scipy.linalg.lapack.dpotrf(rows[:count].T, clean=0, overwrite_a=1)
            if failed:
                raise np.linalg.LinAlgError("The stiffness is not positive definite.")
            coupling = rows[count:].T
            if coupling.size:
                coupling = scipy.linalg.blas.dtrsm(1.0, factor, coupling, trans_a=1, overwrite_b=1)
                np.subtract.at(storage, targets, (coupling.T @ coupling).ravel())
            blocks.append((factor, coupling))
        return MeshCholesky(self, tuple(blocks))


class MeshCholesky(NamedTuple):
    """K = L Lᵀ, where the rows of L are those of a triangle in another order."""

    elimination: Elimination
    #: Of each front: the columns `own` and `rest` of its rows of Lᵀ.
    blocks: tuple[tuple[Array, Array], ...]

    def solve(self, loads: Array) -> Array:
        """K⁻¹ times the loads."""
        columns = loads.reshape(len(loads), -1)
        return self.back_substitute(self.forward_substitute(columns)).reshape(loads.shape)

    def forward_substitute(self, vectors: Array) -> Array:
        """L⁻¹ times the vectors."""
        found, substitute = vectors.take(self.elimination.order, 0), scipy.linalg.blas.dtrsm
        for (own, rest, _), (factor, coupling) in zip(
            self.elimination.fronts, self.blocks, strict=True
        ):
            found[own] = substitute(1.0, factor, found[own].T, side=1).T
            found[rest] = found.take(rest, 0) - coupling.T @ found[own]
        return found

    def forward_substitute_last(self, vectors: Array) -> Array:
        """The same for vectors that are 0 but for the `last` unknowns. Both hold those alone."""
        return scipy.linalg.blas.dtrsm(1.0, self.blocks[-1][0], vectors, trans_a=1)

    def back_substitute(self, vectors: Array) -> Array:
        """L⁻ᵀ times the vectors."""
        found, substitute = np.empty(vectors.shape), scipy.linalg.blas.dtrsm
        for (own, rest, _), (factor, coupling) in zip(
            self.elimination.fronts[::-1], self.blocks[::-1], strict=True
        ):
            left = vectors[own] - coupling @ found.take(rest, 0)
            found[own] = substitute(1.0, factor, left.T, side=1, trans_a=1, overwrite_b=1).T
        return found.take(self.elimination.rank, 0)
