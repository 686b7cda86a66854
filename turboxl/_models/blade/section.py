"""Area and principal second moments of a polygon."""

from typing import NamedTuple

import numpy as np

from turboxl._errors import InputError
from turboxl._types import Array


class Section(NamedTuple):
    area: float
    inertia: float
    #: From x to the long principal axis, which stands for the chord.
    angle: float
    edgewise_inertia: float
    centroid_x: float
    centroid_y: float


def properties(x: Array, y: Array) -> Section:
    """By Green's theorem. The points may run either way round; the last may repeat the first."""
    origin = complex(x.mean(), y.mean())
    points = x + 1j * y - origin
    size = np.abs(points).max()
    rows = np.flatnonzero(np.abs(points - np.roll(points, -1)) > 1e-12 * size)
    points = points[rows]
    _refuse_tangle(points, rows + 1, size)
    following = np.roll(points, -1)
    cross = _cross(points, following)
    if abs(cross.sum()) <= 1e-12 * size**2:
        raise InputError("outline encloses no area.")
    cross *= np.sign(cross.sum())
    area = cross.sum() / 2
    centroid = cross @ (points + following) / (6 * area)
    # ∫|z|² is the sum of the principal moments; ∫z² has their difference and twice the angle.
    mixed = np.abs(points) ** 2 + (points * following.conj()).real + np.abs(following) ** 2
    polar = cross @ mixed / 12 - area * abs(centroid) ** 2
    skew = cross @ (points**2 + points * following + following**2) / 12 - area * centroid**2
    angle = np.angle(skew) / 2 if abs(skew) > 1e-12 * polar else 0.0
    centroid += origin
    return Section(
        area, (polar - abs(skew)) / 2, angle, (polar + abs(skew)) / 2, centroid.real, centroid.imag
    )


def _cross(a: Array, b: Array) -> Array:
    return a.real * b.imag - a.imag * b.real


def _refuse_tangle(points: Array, numbers: Array, size: float) -> None:
    """Two sides listed from the same edge, or points out of order, would give a wrong area."""
    advice = "List the points once round the section, in order."
    _, first, which = np.unique(np.round(points / size, 11), return_index=True, return_inverse=True)
    for again in np.flatnonzero(first[which] != np.arange(len(points)))[:1]:
        raise InputError(
            f"outline comes back to an earlier point at point {numbers[again]}. {advice}"
        )
    ends = np.roll(points, -1)
    low, high = np.minimum(points.real, ends.real), np.maximum(points.real, ends.real)
    order = np.argsort(low)
    reach = np.searchsorted(low[order], high[order], "right")
    for place, edge in enumerate(order):
        others = order[place + 1 : reach[place]]
        a, b, c, d = points[edge], ends[edge], points[others], ends[others]
        apart = _cross(b - a, c - a) * _cross(b - a, d - a)
        astride = _cross(d - c, a - c) * _cross(d - c, b - c)
        if (np.maximum(apart, astride) < -1e-28 * size**4).any():
            raise InputError(f"outline crosses itself after point {numbers[edge]}. {advice}")
