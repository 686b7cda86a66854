"""A section's outline as a polygon of points x + iy: its order, area and second moments."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from turboxl._errors import InputError
from turboxl._types import Array


def polygon(points: Array, name: str = "outline") -> Array:
    """The points once round, counter-clockwise, with none repeated."""
    return points[way_round(points, name)]


def way_round(points: Array, name: str) -> Array:
    """The indices that make the `polygon`. A tangle is refused.

    They may run either way, or be two sides listed from the same edge, as in Lednicer's order.
    """
    middle = points.mean()
    size = np.abs(points - middle).max()
    if not size:
        raise InputError(f"{name} encloses no area.", cause="broken-outline")
    scaled = (points - middle) / size
    order = _distinct(scaled, np.arange(len(points)))
    if tangle := _tangle(scaled[order], order + 1):
        order = _distinct(scaled, _side_after_side(scaled))
        if _tangle(scaled[order], order + 1):
            raise InputError(
                f"{name} {tangle}. List the points once round the section, in order.",
                cause="broken-outline",
            )
    area = _cross(scaled[order], following(scaled[order])).sum()
    if abs(area) <= 1e-12:
        raise InputError(f"{name} encloses no area.", cause="broken-outline")
    return order if area > 0 else order[::-1]


def following(points: Array) -> Array:
    """The next point round each polygon."""
    return np.concatenate([points[..., 1:], points[..., :1]], -1)


def spanned(start: Array, end: Array) -> tuple[Array, Array]:
    """Every whole number from the lower of each pair to just below the higher: which pair it
    belongs to, and the number."""
    counts = np.abs(end - start)
    pair = np.repeat(np.arange(len(counts)), counts)
    return pair, (np.minimum(start, end) - counts.cumsum() + counts)[pair] + np.arange(len(pair))


class Moments(NamedTuple):
    """Of one polygon, or of a stack of them."""

    area: Array
    centroid: Array
    #: ∫|z|² is the sum of the principal moments; ∫z² has their difference and twice the angle.
    polar: Array
    skew: Array

    @property
    def least(self) -> Array:
        return (self.polar - np.abs(self.skew)) / 2

    @property
    def greatest(self) -> Array:
        return (self.polar + np.abs(self.skew)) / 2

    @property
    def angle(self) -> Array:
        return np.where(np.abs(self.skew) > 1e-12 * self.polar, np.angle(self.skew) / 2, 0.0)


def moments(polygons: Array) -> Moments:
    """By Green's theorem."""
    origin = polygons.mean(-1)
    start = polygons - origin[..., None]
    end = following(start)
    cross = _cross(start, end)
    area = cross.sum(-1) / 2
    centroid = (cross * (start + end)).sum(-1) / (6 * area)
    mixed = (start * start.conj() + start * end.conj() + end * end.conj()).real
    polar = (cross * mixed).sum(-1) / 12 - area * np.abs(centroid) ** 2
    skew = (cross * (start**2 + start * end + end**2)).sum(-1) / 12 - area * centroid**2
    return Moments(area, centroid + origin, polar, skew)


def moments_of_points(points: Array, weights: Array) -> Moments:
    area = weights.sum(-1)
    centroid = (weights * points).sum(-1) / area
    arm = points - centroid[..., None]
    return Moments(area, centroid, (weights * np.abs(arm) ** 2).sum(-1), (weights * arm**2).sum(-1))


def stacked(polygons: Sequence[Array]) -> Array:
    """A row for each polygon. The shorter ones repeat their last point."""
    rows = np.empty((len(polygons), max(map(len, polygons))), polygons[0].dtype)
    for row, points in zip(rows, polygons, strict=True):
        row[: len(points)], row[len(points) :] = points, points[-1]
    return rows


def _cross(a: Array, b: Array) -> Array:
    return a.real * b.imag - a.imag * b.real


def _distinct(points: Array, order: Array) -> Array:
    return order[np.abs(points[order] - following(points[order])) > 1e-12]


def _side_after_side(points: Array) -> Array:
    """The order that runs back along the first side, if there are two from one edge to the other.
    Otherwise the order as it is."""
    order = np.arange(len(points))
    split = int(np.abs(np.diff(points)).argmax()) + 1
    if min(split, len(points) - split) < 3 or points[split - 1] == points[0]:
        return order
    along = ((points - points[0]) / (points[split - 1] - points[0])).real
    for side in (along[:split], along[split:]):
        # A cambered nose may bulge a little beyond its first point.
        if max(abs(side[0]), abs(side[-1] - 1), (np.maximum.accumulate(side) - side).max()) > 0.1:
            return order
    return np.concatenate([order[split - 1 :: -1], order[split:]])


def _tangle(points: Array, numbers: Array) -> str:
    """Where the polygon meets itself, in words. Its area would be wrong."""
    rounded = np.round(points, 11)
    ranked = np.argsort(rounded, kind="stable")
    again = ranked[1:][rounded[ranked[1:]] == rounded[ranked[:-1]]]
    if len(again):
        return f"comes back to an earlier point at point {numbers[again.min()]}"
    ends = following(points)
    # Only edges that overlap along the longer direction can cross.
    start, end = (p.real if np.ptp(points.real) > 1 else p.imag for p in (points, ends))
    low, high = np.minimum(start, end), np.maximum(start, end)
    order = np.argsort(low)
    reach = np.searchsorted(low[order], high[order], "right")
    for first in range(0, len(order), 200):  # in batches, which bounds the memory
        places = np.arange(first, min(first + 200, len(order)))
        place, rival = spanned(places + 1, reach[places])
        edge, other = order[places[place]], order[rival]
        a, b, c, d = points[edge], ends[edge], points[other], ends[other]
        apart = _cross(b - a, c - a) * _cross(b - a, d - a)
        astride = _cross(d - c, a - c) * _cross(d - c, b - c)
        crossing = np.maximum(apart, astride) < -1e-28
        if crossing.any():
            return f"crosses itself after point {numbers[np.minimum(edge, other)[crossing].min()]}"
    return ""
