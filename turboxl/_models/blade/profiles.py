"""From sections on surfaces of revolution to outlines with a lift.

See docs/methods/blade.md, "Sloping sections".
"""

from typing import NamedTuple

import numpy as np

from turboxl._models.blade import lift, section
from turboxl._models.blade.loft import Loft, Outlines
from turboxl._models.blade.polynomials import Frame
from turboxl._types import Array


class StreamSection(NamedTuple):
    """The points of one section. The angle is in rad, from z toward x."""

    axial: Array
    radius: Array
    theta: Array

    @property
    def points(self) -> Array:
        """x + iy, as seen along z."""
        return self.radius * np.sin(self.theta) + 1j * self.axial

    def taken(self, order: Array) -> "StreamSection":
        return StreamSection(*(column[order] for column in self))

    def turned(self, angle: float) -> "StreamSection":
        return self._replace(theta=self.theta + angle)

    def meridian(self, degree: int) -> Array:
        """The radius as a polynomial of the axial distance from the centroid, from its constant."""
        points = self.points
        edges = np.abs(section.following(points) - points)
        weights, size = np.sqrt(edges + np.roll(edges, 1)), np.ptp(self.axial)
        distance = (self.axial - section.moments(points).centroid.imag) / size
        powers = np.vander(distance, degree + 1, increasing=True) * weights[:, None]
        factors = np.linalg.lstsq(powers, self.radius * weights, rcond=1e-4)[0]
        return factors / size ** np.arange(degree + 1)

    @property
    def mean_radius(self) -> float:
        """Over its area."""
        moments, (middle, _, curvature) = section.moments(self.points), self.meridian(2)
        return float(middle + curvature * (moments.polar - moments.skew.real) / 2 / moments.area)


class Hub(NamedTuple):
    """The cone that fits the root best, and how far the root reaches."""

    #: At the axial position 0, and its change with that position.
    radius: float
    slope: float
    mean_radius: float
    radii: tuple[float, float]
    axial: tuple[float, float]

    def moved(self, shift: float) -> "Hub":
        """Along the axis."""
        axial = self.axial[0] + shift, self.axial[1] + shift
        return self._replace(radius=self.radius - self.slope * shift, axial=axial)


def stacked(profiles: list[StreamSection]) -> tuple[Outlines, Hub]:
    """From the root up, each in the order of a polygon. The root's centroid is turned to x = 0."""
    root = profiles[0]
    angle = -section.moments(root.theta + 1j * root.axial / root.radius.mean()).centroid.real
    profiles = [own.turned(float(angle)) for own in profiles]
    radii = np.array([own.mean_radius for own in profiles])
    lifts = (
        own.radius * np.cos(own.theta) - mean for own, mean in zip(profiles, radii, strict=True)
    )
    outlines = Outlines(radii - radii[0], tuple(own.points for own in profiles), tuple(lifts))
    (middle, slope), centroid = root.meridian(1), section.moments(root.points).centroid
    extents = ((float(own.min()), float(own.max())) for own in (root.radius, root.axial))
    return outlines, Hub(float(middle - slope * centroid.imag), float(slope), radii[0], *extents)


def crossed(loft: Loft) -> Array:
    """For each section but the last, whether the next one all but meets it somewhere."""
    assert loft.lifts is not None
    step = np.diff(loft.position)
    return (loft.lifts[1] - loft.lifts[0]).min(1) + step <= 0.02 * step


def roughness(loft: Loft) -> Array:
    """How far the root's and the tip's points lie from the surfaces that the model gives them."""
    ends = np.array([0, loft.length])
    (polygons, angles), lifts = loft.at(ends), loft.lift_at(ends)
    frame = Frame.fitted(polygons, angles)
    smooth = lift.at(lift.fitted(polygons, lifts, frame), frame.coordinates(polygons))
    return np.abs(lifts - smooth).max(1)
