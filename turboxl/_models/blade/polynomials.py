"""Polynomials over a section, in coordinates that follow its chord and camber, and their integrals.

Every array has a section in each row. See docs/methods/blade.md, "Polynomials over a section".
"""

from functools import cache
from typing import NamedTuple, Self

import numpy as np
from numpy.polynomial import legendre

from turboxl._gauss import gauss
from turboxl._models.blade.section import following, spanned
from turboxl._types import Array


class Frame(NamedTuple):
    """Gives ξ along the chord and η across the camber line, each from about −1 to 1."""

    origin: Array
    angle: Array
    half_chord: Array
    half_depth: Array
    #: The camber line's height, as the factors of 1, ξ, ξ² and ξ³.
    camber: Array

    @classmethod
    def fitted(cls, polygons: Array, angle: Array) -> Self:
        """With the cubic that lies nearest to all of each section's area."""
        along = np.exp(1j * angle)[:, None]
        local = polygons / along
        low, high = local.real.min(1), local.real.max(1)
        middle = (low + high) / 2 + 1j * local[:, 0].imag
        half = (high - low) / 2
        local = local - middle[:, None]
        rule, edges = gauss(4), (following(local) - local)[:, :, None]
        points = (local[:, :, None] + edges * rule.nodes).reshape(len(local), -1)
        steps = (edges * rule.weights).reshape(points.shape)
        powers = np.polynomial.polynomial.polyvander(points.real / half[:, None], 3)
        strips = (powers * (steps.real * points.imag)[:, :, None]).swapaxes(1, 2)
        camber = np.linalg.solve(strips @ powers, strips @ points.imag[:, :, None] / 2)[:, :, 0]
        origin = (middle + 1j * camber[:, 0]) * along[:, 0]
        camber[:, 0] = 0
        unscaled = cls(origin, angle, half, np.ones_like(half), camber)
        return unscaled._replace(half_depth=np.abs(unscaled.coordinates(polygons).imag).max(1))

    def height(self, xi: Array) -> Array:
        a, b, c, d = self.camber.T[:, :, None]
        return a + xi * (b + xi * (c + xi * d))

    def slope(self, xi: Array) -> Array:
        _, b, c, d = self.camber.T[:, :, None]
        return b + xi * (2 * c + xi * 3 * d)

    def coordinates(self, points: Array) -> Array:
        """ξ + iη of the points x + iy."""
        local = (points - self.origin[:, None]) * np.exp(-1j * self.angle)[:, None]
        xi = local.real / self.half_chord[:, None]
        return xi + 1j * ((local.imag - self.height(xi)) / self.half_depth[:, None])

    def points(self, coordinates: Array) -> Array:
        xi, eta = coordinates.real, coordinates.imag
        across = self.height(xi) + eta * self.half_depth[:, None]
        local = xi * self.half_chord[:, None] + 1j * across
        return self.origin[:, None] + local * np.exp(1j * self.angle)[:, None]

    def rates(self, coordinates: Array, shift: Array, change: "Frame | None" = None) -> Array:
        """The change of ξ + iη as a point moves by `shift`, and the frame by `change`."""
        xi, eta, back = coordinates.real, coordinates.imag, np.exp(-1j * self.angle)[:, None]
        if change is not None:
            arm = self.points(coordinates) - self.origin[:, None]
            shift = shift - change.origin[:, None] - 1j * change.angle[:, None] * arm
            grown = change.height(xi) + eta * change.half_depth[:, None]
            shift = shift - (xi * change.half_chord[:, None] + 1j * grown) / back
        local = shift * back
        along = local.real / self.half_chord[:, None]
        return along + 1j * ((local.imag - self.slope(xi) * along) / self.half_depth[:, None])


class Terms(NamedTuple):
    """The degrees in ξ and η of products of Legendre polynomials, in rising order of level."""

    along: Array
    across: Array
    level: Array

    @property
    def size(self) -> int:
        return len(self.level)

    def values(self, coordinates: Array) -> Array:
        """section × point × term"""
        along = legendre.legvander(coordinates.real, self.along.max())
        across = legendre.legvander(coordinates.imag, self.across.max())
        return along[..., self.along] * across[..., self.across]

    def on(self, grid: "Cubature", mix: Array) -> Array:
        """Sums of the terms, a column of `mix` each, and their derivatives by ξ and by η:
        section × 3 × sum × point."""
        along = legendre.legvander(grid.xi, self.along.max()).swapaxes(1, 2)[:, self.along]
        across = legendre.legvander(grid.eta, self.across.max()).swapaxes(1, 2)[:, self.across]
        values = (along[..., None] * across[:, :, None]).reshape(len(along), self.size, -1)
        return self._summed(values, mix)

    def at(self, coordinates: Array, mix: Array) -> Array:
        """As `on`, at points that form no grid. Each section may have a `mix` of its own."""
        return self._summed(self.values(coordinates).swapaxes(1, 2), mix)

    def _summed(self, values: Array, mix: Array) -> Array:
        def derivative(own: Array, other: Array) -> Array:
            drop = own - own[:, None]
            lower = (drop > 0) & (drop % 2 == 1) & (other == other[:, None])
            return (lower * (2.0 * own[:, None] + 1)) @ mix

        slopes = derivative(self.along, self.across), derivative(self.across, self.along)
        rows = np.concatenate([mix, *slopes], -1).swapaxes(-1, -2)
        return (rows @ values).reshape(len(values), 3, mix.shape[-1], -1)


@cache
def terms(level: int, thin: bool) -> Terms:
    """All up to that level. Across a thin section, each degree after the first counts twice."""
    # The high degrees across even a thick section are costly, and gain little until late.
    along, across = np.indices((level + 1, level + 1 if level > 8 else 6)).reshape(2, -1)
    levels = along + across + thin * np.maximum(across - 1, 0)
    kept = np.lexsort((along, levels))[: np.count_nonzero(levels <= level)]
    return Terms(along[kept], across[kept], levels[kept])


def is_thin(frame: Frame, bias: float = 1.0) -> Array:
    return bias * frame.half_chord > 3.5 * frame.half_depth


class Cubature(NamedTuple):
    xi: Array
    eta: Array
    weights: Array

    @property
    def coordinates(self) -> Array:
        return (self.xi[:, :, None] + 1j * self.eta[:, None]).reshape(len(self.xi), -1)


def cubature(polygons: Array, frame: Frame, along: int, across: int) -> Cubature:
    """A grid of that many points in ξ and η, whose weights integrate over the polygons every
    polynomial that it can interpolate. The polygons' edges have to be short."""
    corners = frame.coordinates(polygons)
    low = corners.real.min(1) + 1j * corners.imag.min(1)
    size = corners.real.max(1) + 1j * corners.imag.max(1) - low
    width, depth = size.real[:, None], size.imag[:, None]
    # Green's theorem, with all edges cut into the same slices. Their Gauss points then face each
    # other, and what lies outside the section cancels.
    rule, borders = gauss(3), np.sort(corners.real)
    steps = np.diff(borders, append=borders[:, -1:])[:, :, None]
    places = borders[:, :, None] + steps * rule.nodes
    apart = np.arange(len(size))[:, None] * 2 * np.ptp(borders)
    start = np.searchsorted((borders + apart).ravel(), corners.real + apart)
    edge, cut = spanned(start.ravel(), following(start).ravel())
    real = steps.flat[cut] > 1e-10  # In a sliver, rounding would put the points off their edge.
    edge, cut = edge[real], cut[real]
    row = edge // polygons.shape[1]
    run = (following(corners.real) - corners.real).flat[edge][:, None]
    fraction = (places.reshape(-1, 3)[cut] - corners.real.flat[edge][:, None]) / run
    points = polygons.flat[edge][:, None] * (1 - fraction)
    points += following(polygons).flat[edge][:, None] * fraction
    eta = Frame(*(field[row] for field in frame)).coordinates(points).imag
    raised = legendre.legvander((eta - low.imag[row, None]) * (2 / depth[row]) - 1, across)
    raised = np.sign(run) * raised.reshape(len(cut), -1)
    sums = np.transpose([np.bincount(cut, column, steps.size) for column in raised.T])
    sums = sums.reshape(*places.shape, -1) * (steps * rule.weights)[..., None]
    fractions = (places.reshape(len(size), -1) - low.real[:, None]) * (2 / width) - 1
    moments = legendre.legvander(fractions, along - 1).swapaxes(1, 2)
    moments = moments @ sums.reshape(*fractions.shape, -1)
    weights = _cardinal(along) @ moments @ _integrals(across) @ _cardinal(across).T
    weights *= (-size.imag / 2 * frame.half_chord * frame.half_depth)[:, None, None]
    xi, eta = width * gauss(along).nodes, depth * gauss(across).nodes
    return Cubature(low.real[:, None] + xi, low.imag[:, None] + eta, weights.reshape(len(size), -1))


@cache
def _cardinal(count: int) -> Array:
    """The Legendre series of the polynomials that are 1 at one Gauss point and 0 at the others."""
    rule = gauss(count)
    return rule.legendre * rule.weights[:, None] * (2 * np.arange(count) + 1)


@cache
def _integrals(count: int) -> Array:
    return legendre.legint(np.eye(count))
