"""One pitch of a band as a few curved bricks of high degree, in the axes of its blade.

Here z counts from the shaft's axis. See docs/methods/bands.md, "One pitch of the band".
"""

import itertools
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple, Self

import numpy as np
from numpy.polynomial import legendre

from turboxl._gauss import gauss
from turboxl._models.wheel.cyclic import Band
from turboxl._models.wheel.seat import Seat
from turboxl._types import Array

#: The degree through the thickness.
PLY_DEGREE = 2
#: The element beside the tip is this many thicknesses long, and each further one this many times
#: as long as all before it.
_FIRST_LENGTH, _GROWTH = 1.0, 8.0
#: The band's edge takes the seat's end along if it lies within this share of its thickness.
_FLUSH = 0.1
#: Empirical, from refining thin bands: each of these ratios that is passed adds a degree.
_SLENDER = (15, 50)


class _Lagrange(NamedTuple):
    """Polynomials through Lobatto's nodes on 0 … 1, at Gauss's points: point × node."""

    nodes: Array
    weights: Array
    values: Array
    slopes: Array


@cache
def lagrange(degree: int) -> _Lagrange:
    nodes = np.r_[-1, legendre.Legendre.basis(degree).deriv().roots(), 1]
    series, rule = np.linalg.inv(legendre.legvander(nodes, degree)), gauss(degree + 1)
    slopes = legendre.legval(2 * rule.nodes - 1, legendre.legder(series)).T
    return _Lagrange((nodes + 1) / 2, rule.weights, rule.legendre @ series, 2 * slopes)


class _Row(NamedTuple):
    """The elements in one direction."""

    borders: list[float]
    degrees: list[int]

    def nodes(self) -> Array:
        pieces = zip(itertools.pairwise(self.borders), self.degrees, strict=True)
        inner = [a + (b - a) * lagrange(degree).nodes[:-1] for (a, b), degree in pieces]
        return np.concatenate([*inner, self.borders[-1:]])

    def elements(self) -> list[slice]:
        return [slice(a, b + 1) for a, b in itertools.pairwise(np.cumsum([0, *self.degrees]))]


class Brick(NamedTuple):
    #: Its nodes round the wheel and across the band.
    nodes: tuple[slice, slice]
    #: Of its Gauss points: round × across × through.
    weights: Array
    #: Of its functions: point × node, and point × axis × node.
    values: Array
    gradients: Array


class BandMesh(NamedTuple):
    #: round × across × through × (x, y, z)
    places: Array
    bricks: tuple[Brick, ...]
    #: The nodes round and across whose lowest is bonded to the tip.
    bonded: tuple[slice, slice]

    @classmethod
    def of(cls, band: Band, seat: Seat, pitch: float, count: int) -> Self:
        """For `count` modes. The pitch is an angle."""
        more = int(count > 6) + int(count > 12)
        across, seated = _across(band, seat, more)
        y = across.nodes()
        left, right = seat.sides(y, pitch)
        around = _around(band, seat.reach(pitch), pitch, more)
        cut = (left + right - pitch) / 2
        # The cuts lie at −2 and 2, and the seat's sides at −1 and 1.
        blend = [np.interp(around.nodes(), [-2, -1, 1, 2], own) for own in np.eye(4)]
        angle = (np.transpose(blend) @ np.array([cut, left, right, cut + pitch]))[:, :, None]
        through = band.thickness * np.hypot(1, seat.slope) * lagrange(PLY_DEGREE).nodes
        radius = seat.radius + seat.slope * y[:, None] + through
        places = np.stack(
            np.broadcast_arrays(radius * np.sin(angle), y[:, None], radius * np.cos(angle)), 3
        )
        pairs = itertools.product(around.elements(), across.elements())
        middle = around.elements()[len(around.degrees) // 2]
        bricks = tuple(_brick(places, nodes) for nodes in pairs)
        return cls(places, bricks, (middle, across.elements()[seated]))

    @property
    def shape(self) -> tuple[int, ...]:
        return self.places.shape[:3]

    def values(self, vectors: Array) -> Array:
        """Of nodal values, at all Gauss points: point × column."""
        return np.concatenate([b.values @ self._own(b, vectors) for b in self.bricks])

    def gradients(self, vectors: Array) -> Array:
        """Of nodal displacements, at all Gauss points: point × axis × direction × vector."""
        found = [
            b.gradients.reshape(-1, b.values.shape[1]) @ self._own(b, vectors) for b in self.bricks
        ]
        return np.concatenate(found).reshape(-1, 3, 3, vectors.shape[-1])

    def spans(self) -> tuple[slice, slice]:
        """The Gauss points to the left of the seat, and those to its right."""
        size = sum(b.weights.size for b in self.bricks if b.nodes[0].start < self.bonded[0].start)
        return slice(size), slice(-size, None)

    def sections(self) -> Iterator[tuple[Array, Array, Array]]:
        """The Gauss points on each section beside the seat: their numbers, their weights, and their
        places from −1 on the band's underside to 1 on its top."""
        ends = np.cumsum([brick.weights.size for brick in self.bricks])
        numbers = np.split(np.arange(ends[-1]), ends[:-1])
        both = zip(self.bricks, numbers, strict=True)
        for nodes, row in itertools.groupby(both, lambda pair: pair[0].nodes[0]):
            if nodes != self.bonded[0]:
                parts = [(b.weights, own.reshape(b.weights.shape)) for b, own in row]
                weights, points = (np.hstack(own) for own in zip(*parts, strict=True))
                face = np.tile(2 * gauss(PLY_DEGREE + 1).nodes - 1, points.shape[1])
                for own, weight in zip(points, weights, strict=True):
                    yield own.ravel(), weight.ravel(), face

    def _own(self, brick: Brick, vectors: Array) -> Array:
        return vectors.reshape(*self.shape, -1)[brick.nodes].reshape(brick.values.shape[1], -1)


def _across(band: Band, seat: Seat, more: int) -> tuple[_Row, int]:
    """And which element lies on the seat."""
    edge, length = band.width / 2, seat.back - seat.front

    def beyond(overhang: float) -> list[int]:
        if overhang <= _FLUSH * min(band.thickness, length / 2):
            return []
        slender = _slender(overhang / band.thickness * 3)
        return [2 + int(overhang > length / 4) + int(overhang > length) * (1 + more) + slender]

    front, back = beyond(seat.front + edge), beyond(edge - seat.back)
    borders = [-edge, *[seat.front] * len(front), *[seat.back] * len(back), edge]
    # On a skewed tip these bricks are longer than the seat is, and distorted.
    slender = _slender(np.hypot(length, seat.sweep) / band.thickness)
    seated = 5 + max(more, slender + int(slender and seat.sweep > length / 2))
    return _Row(borders, [*front, seated, *back]), len(front)


def _around(band: Band, reach: float, pitch: float, more: int) -> _Row:
    """`reach` is the way from the seat to a cut."""
    ends = [max(_FIRST_LENGTH * band.thickness / reach, _GROWTH**-2 / 2)]
    while ends[-1] < 0.5:
        ends.append(ends[-1] * _GROWTH)
    side = [1 + end for end in (0, *ends[:-1], 1)]
    # A long span has modes of its own, and one that curves far has to bend without stretching.
    long = int(reach > band.width) * (1 + more) + int(pitch > 1) * 2
    last = (
        3 + int(reach > 3 * band.thickness) + more + max(long, _slender(reach / band.thickness / 2))
    )
    degrees = [*(2, 3, 3)[: len(ends) - 1], last]
    return _Row([-end for end in side[::-1]] + side, [*degrees[::-1], 3, *degrees])


def _slender(ratio: float) -> int:
    """The further degrees that keep an element from locking, by its length over its thickness."""
    return sum(int(ratio > limit) for limit in _SLENDER)


def _brick(places: Array, nodes: tuple[slice, slice]) -> Brick:
    own = places[nodes]
    values, slopes, weights = _tensor_product(*(size - 1 for size in own.shape[:3]))
    jacobian = slopes @ own.reshape(-1, 3)
    volumes = weights * np.linalg.det(jacobian).reshape(weights.shape)
    return Brick(nodes, volumes, values, np.linalg.inv(jacobian) @ slopes)


@cache
def _tensor_product(*degrees: int) -> tuple[Array, Array, Array]:
    a, b, c = map(lagrange, degrees)

    def product(first: Array, second: Array, third: Array) -> Array:
        return np.kron(np.kron(first, second), third)

    slopes = [
        product(a.slopes, b.values, c.values),
        product(a.values, b.slopes, c.values),
        product(a.values, b.values, c.slopes),
    ]
    weights = a.weights[:, None, None] * b.weights[:, None] * c.weights
    return product(a.values, b.values, c.values), np.stack(slopes, 1), weights
