"""Where a band lies on a blade: a strip with smooth sides that stands for the tip's outline.

See docs/methods/bands.md, "One pitch of the band".
"""

from typing import NamedTuple, Self

import numpy as np
from numpy.polynomial import Polynomial

from turboxl._models.blade.tip import TipFace
from turboxl._models.wheel.footprint import crossings
from turboxl._types import Array

#: The outline is measured on this many lines round the wheel.
_LINES = 200
#: The strip leaves out this share of the outline's area at each end, where it runs to a point.
_TRIMMED = 0.015
#: It is nowhere narrower than this share of its mean, and leaves this share of the pitch free.
_NARROWEST, _LEAST_SPAN = 0.25, 0.04


class Seat(NamedTuple):
    """Angles are in rad, from z toward x, and are functions of y."""

    #: Of the cone that is the band's underside: at y = 0, and its change with y.
    radius: float
    slope: float
    #: The strip's ends.
    front: float
    back: float
    #: As polynomials of a coordinate that runs from −1 to 1 between those.
    middle: Array
    width: Array
    #: The outline's own greatest width.
    widest: float
    #: The area that only one of the outline and the strip covers, over the outline's.
    misfit: float

    @classmethod
    def of(cls, tip: TipFace, root_radius: float) -> Self:
        y, weights = tip.points.imag, np.sqrt(tip.weights)
        radii = np.hypot(tip.points.real, root_radius + tip.heights)
        # A tip that is plane says nothing of a slope.
        degree = int(np.ptp(tip.heights) > 0)
        radius, slope = [*np.polynomial.polynomial.polyfit(y, radii, degree, w=weights), 0.0][:2]
        y = tip.face.polygon.imag
        polygon = np.arcsin((tip.face.polygon.real / (radius + slope * y)).clip(-1, 1)) + 1j * y
        borders = np.linspace(y.min(), y.max(), _LINES + 1)
        y = (borders[1:] + borders[:-1]) / 2
        line, angle, sign = crossings(y, polygon)
        widths = np.bincount(line, angle * sign, _LINES)
        middles = np.bincount(line, angle**2 * sign, _LINES) / 2 / np.maximum(widths, 1e-300)
        shares = np.append(0, widths.cumsum()) / widths.sum()
        front, back = np.interp([_TRIMMED, 1 - _TRIMMED], shares, borders)
        # A blunt end is kept.
        front, back = (
            end if abs(end - own) < 1.5 * _TRIMMED * np.ptp(borders) else own
            for own, end in ((front, borders[0]), (back, borders[-1]))
        )
        inside, place = (front < y) & (y < back), _across(y, front, back)
        middle = Polynomial.fit(place[inside], middles[inside], 3, [-1, 1], w=widths[inside] ** 0.5)
        width = Polynomial.fit(place[inside], widths[inside], 4, [-1, 1])
        seat = cls(radius, slope, front, back, middle.coef, width.coef, widths.max(), 0.0)
        left, right = seat.sides(y, np.inf)
        shared = np.bincount(line, angle.clip(left[line], right[line]) * sign, _LINES)
        apart = widths + (right - left - 2 * shared) * inside
        return seat._replace(misfit=apart.sum() / widths.sum())

    @property
    def sweep(self) -> float:
        """The length by which the strip's middle wanders round the wheel."""
        return float(self.radius * np.ptp(Polynomial(self.middle)(np.linspace(-1, 1, 21))))

    def reach(self, pitch: float) -> float:
        """The mean length from the strip to a cut."""
        left, right = self.sides(np.linspace(self.front, self.back, 21), pitch)
        return float(self.radius * (pitch - (right - left).mean()) / 2)

    def sides(self, y: Array, pitch: float) -> tuple[Array, Array]:
        """Beyond its ends, they run on along the axis."""
        place = _across(y, self.front, self.back).clip(-1, 1)
        mean = Polynomial(self.width)(np.linspace(-1, 1, 21)).mean()
        width = Polynomial(self.width)(place).clip(_NARROWEST * mean, (1 - _LEAST_SPAN) * pitch)
        middle = Polynomial(self.middle)(place)
        return middle - width / 2, middle + width / 2


def _across(y: Array, front: float, back: float) -> Array:
    return (2 * y - front - back) / (back - front)
