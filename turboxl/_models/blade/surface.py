"""A section's outline, on which its largest stress lies: its points, stresses and edges."""

import numpy as np

from turboxl._models.blade import section
from turboxl._models.blade.loft import Loft
from turboxl._types import Array

_MOST_POINTS = 96


def outline_points(loft: Loft, positions: Array) -> Array:
    """All that are needed to find a peak: the corners, and others spread by length."""
    polygons = loft.at(positions)[0]
    if polygons.shape[1] <= _MOST_POINTS or not len(polygons):
        return polygons[:, :_MOST_POINTS]
    edges = polygons - np.roll(polygons, 1, 1)
    lengths = np.abs(edges)
    # A point that is repeated keeps the heading of the edge before it.
    real = lengths > 1e-9 * lengths.max()
    last = np.maximum.accumulate(np.where(real, np.arange(edges.shape[1]), 0), 1)
    heading = np.take_along_axis(edges, last, 1)
    turns = np.abs(np.angle(section.following(heading) * heading.conj()))
    way = (lengths / lengths.sum(1)[:, None] + turns / turns.sum(1)[:, None]).cumsum(1)
    marks = (np.arange(_MOST_POINTS) + 0.5) * 2 / _MOST_POINTS
    return np.array(
        [row[np.searchsorted(own, marks)] for row, own in zip(polygons, way, strict=True)]
    )


def deviator(stress: Array) -> Array:
    """Five parts of tensors that are station × 3 × 3 × …, whose squares sum to von Mises'."""
    (xx, xy, xz), (_, yy, yz), (_, _, zz) = np.moveaxis(stress, 0, 2)
    shears = (np.sqrt(3) * part for part in ((xx - yy) / 2, xy, xz, yz))
    return np.stack([zz - (xx + yy) / 2, *shears], 1)


def mises(parts: Array) -> Array:
    """Of a `deviator`. Of complex amplitudes, it is the most in their cycle."""
    squares = np.abs((parts * parts).sum(1))
    if np.iscomplexobj(parts):  # |Re(d e^(iφ))|² = (|d|² + Re(d² e^(2iφ)))/2
        squares = (squares + (parts.real**2 + parts.imag**2).sum(1)) / 2
    return np.sqrt(squares)


def linear_stress(at: section.Moments, normal: Array, moment: Array, points: Array) -> Array:
    """N/A + M η/I − Mₑ ξ/Iₑ at each section's points. The moment is Mx + i My."""
    back = np.exp(-1j * at.angle)
    local, moment = (points - at.centroid[:, None]) * back[:, None], moment * back
    flap, edge = moment.real / at.least, moment.imag / at.greatest
    return (normal / at.area)[:, None] + flap[:, None] * local.imag - edge[:, None] * local.real


def _edges(points: Array, angle: Array) -> Array:
    """Weights that take each section's trailing edge from its leading one. A blunt edge counts by
    its middle."""
    along = (points * np.exp(-1j * angle)[:, None]).real
    near = 1e-3 * np.ptp(along, axis=1)[:, None]
    first, last = along <= along.min(1)[:, None] + near, along >= along.max(1)[:, None] - near
    return last / last.sum(1)[:, None] - first / first.sum(1)[:, None]


def chord_change(points: Array, moved: Array, angle: Array) -> Array:
    """Of the line x + iy between each section's edges, over that line, as its points move:
    section × direction × point. The imaginary part is its turn, while that is small."""
    weights = _edges(points, angle)
    return (weights * (moved[:, 0] + 1j * moved[:, 1])).sum(1) / (weights * points).sum(1)
