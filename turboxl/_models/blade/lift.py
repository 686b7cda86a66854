"""Sections that are not plane. A point (x, y) of the one at the position s has z = s + lift.

See docs/methods/blade.md, "Sloping sections".
"""

import numpy as np

from turboxl._models.blade import section
from turboxl._models.blade.polynomials import Frame, Terms
from turboxl._types import Array

#: A lift is a quartic along the chord, and has a slope across it that may change along the chord.
TERMS = Terms(*np.array([[0, 1, 0, 2, 1, 3, 4], [0, 0, 1, 0, 1, 0, 0], [0, 1, 1, 2, 2, 3, 4]]))


def fitted(polygons: Array, lifts: Array, frame: Frame) -> Array:
    """The factors of `TERMS` that lie nearest to the lifts all round each outline."""
    edges = np.abs(section.following(polygons) - polygons)
    values = TERMS.values(frame.coordinates(polygons))
    weighted = values.swapaxes(1, 2) * (edges + np.roll(edges, 1, 1))[:, None]
    return np.linalg.solve(weighted @ values, weighted @ lifts[:, :, None])[:, :, 0]


def at(factors: Array, coordinates: Array) -> Array:
    """section × point"""
    return (TERMS.values(coordinates) @ factors[:, :, None])[:, :, 0]
