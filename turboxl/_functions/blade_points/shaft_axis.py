"""Which of x, y and z is the shaft's axis, and the coordinates about it."""

from itertools import permutations

import numpy as np

from turboxl._types import Array

AXES = ("x", "y", "z")
#: The sections have to fit one axis this many times better than any other explanation.
_CLEARLY = 10
_ROUNDING = 1e-9
_MOST_SECTIONS = 12


def about(points: Array, axis: str) -> Array:
    """Rows of axial, radius and theta, the right-handed angle in degrees about the axis.

    Theta runs from y to z about x, from z to x about y, and from x to y about z.
    """
    axial, start, toward = np.roll(points, -AXES.index(axis), axis=1).T
    return np.column_stack([axial, np.hypot(start, toward), np.degrees(np.arctan2(toward, start))])


def settled(sections: list[Array]) -> str:
    """The axis about which the sections lie on surfaces of revolution, or else "".

    On such a surface, both sides of a section have the same radius at the same axial place. Plane
    sections settle nothing, because they look alike about both axes that lie in their plane.
    """
    sections = [own for own in sections if len(own) > 7][:: len(sections) // _MOST_SECTIONS + 1]
    if not sections:
        return ""
    misfits = {axis: sum(_misfit(*about(own, axis).T[:2]) for own in sections) for axis in AXES}
    pairs = permutations(range(3), 2)
    rivals = [sum(_misfit(own[:, i], own[:, j]) for own in sections) for i, j in pairs]
    rivals.append(sum(map(_off_plane, sections)))
    best = min(misfits, key=misfits.__getitem__)
    own_misfit = misfits.pop(best) + _ROUNDING * sum(np.abs(own).max() for own in sections)
    return best if _CLEARLY * own_misfit < min(*rivals, *misfits.values()) else ""


def _misfit(along: Array, height: Array) -> float:
    """The mean difference in height between the two sides of a loop."""
    first, last = sorted((int(along.argmin()), int(along.argmax())))
    if np.ptp(along) <= _ROUNDING * np.ptp(height):
        return float(np.ptp(height))
    places = along.min() + np.ptp(along) * np.linspace(0.05, 0.95, 37)
    heights = []
    for side in (np.arange(first, last + 1), np.arange(last, first + len(along) + 1) % len(along)):
        side = side[np.argsort(along[side])]
        heights.append(np.interp(places, along[side], height[side]))
    return float(np.abs(heights[0] - heights[1]).mean())


def _off_plane(points: Array) -> float:
    """The root mean square of the distances from the nearest plane."""
    spreads = np.linalg.svd(points - points.mean(0), compute_uv=False)
    return float(spreads[-1] / np.sqrt(len(points)))
