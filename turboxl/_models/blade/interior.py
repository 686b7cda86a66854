"""Points inside a section, with positive weights, for integrands that are no polynomials.

See docs/methods/blade.md, "Points inside a section".
"""

import numpy as np

from turboxl._gauss import gauss
from turboxl._models.blade import section
from turboxl._models.blade.polynomials import Frame
from turboxl._types import Array

#: The lines are doubled, twice at most, while a weight needs a larger correction than this.
_MOST_CORRECTION = 0.08


def rule(polygons: Array, frame: Frame, along: int, across: int) -> tuple[Array, Array]:
    """Points x + iy on `along` or more lines across the chord, and weights that give the area and
    its first and second moments exactly: section × point. `across` is 3 at least."""
    moments = section.moments(polygons)
    for lines in (along, 2 * along, 4 * along):
        points, weights = _on_lines(polygons, frame, lines, across)
        correction = _correction(points, weights, moments)
        if np.abs(correction).max() < _MOST_CORRECTION:
            break
    return points, weights * np.maximum(1 + correction, 0.1)


def _on_lines(polygons: Array, frame: Frame, lines: int, across: int) -> tuple[Array, Array]:
    """Gauss points on each stretch of a line that lies within the section."""
    chord, origin = np.exp(1j * frame.angle)[:, None], frame.origin[:, None]
    start = (polygons - origin) / chord
    low, width = start.real.min(1)[:, None], np.ptp(start.real, axis=1)[:, None]
    places = low + width * gauss(lines).nodes
    before = start.real[:, None] <= places[:, :, None]
    row, line, edge = np.nonzero(before != section.following(before))
    step = (section.following(start) - start)[row, edge]
    height = start.imag[row, edge] + (places[row, line] - start.real[row, edge]) * (
        step.imag / step.real
    )
    # A line enters and leaves by turns. One with fewer stretches than another gets empty ones.
    order = np.lexsort((height, line, row))
    key, (lower, upper) = (row * lines + line)[order][::2], height[order].reshape(-1, 2).T
    first = np.searchsorted(key, np.arange(places.size))
    stretch = np.arange(len(key)) - first[key]
    bottom = np.repeat(lower[first][:, None], stretch.max() + 1, 1)
    depth = np.zeros_like(bottom)
    bottom[key, stretch], depth[key, stretch] = lower, upper - lower
    heights = bottom[:, :, None] + depth[:, :, None] * gauss(across).nodes
    local = (places.reshape(-1, 1, 1) + 1j * heights).reshape(len(polygons), -1)
    strips = (width * gauss(lines).weights).reshape(-1, 1, 1)
    weights = strips * depth[:, :, None] * gauss(across).weights
    return origin + local * chord, weights.reshape(local.shape)


def _correction(points: Array, weights: Array, moments: section.Moments) -> Array:
    """The least relative change of the weights that makes their moments exact."""
    local = (points - moments.centroid[:, None]) * np.exp(-1j * moments.angle)[:, None]
    u = local.real * np.sqrt(moments.area / moments.greatest)[:, None]
    v = local.imag * np.sqrt(moments.area / moments.least)[:, None]
    powers = np.stack([np.ones_like(u), u, v, u * u, u * v, v * v], 1)
    gram = (powers * (weights / moments.area[:, None])[:, None]) @ powers.swapaxes(1, 2)
    lacking = np.array([1, 0, 0, 1, 0, 1])[:, None] - gram[:, :, :1]
    return (np.linalg.solve(gram, lacking) * powers).sum(1)
