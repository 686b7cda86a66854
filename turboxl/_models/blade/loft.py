"""The solid between a blade's outlines. See docs/methods/blade.md, "The loft"."""

from typing import NamedTuple

import numpy as np

from turboxl._models.blade import section
from turboxl._models.blade.polynomials import Frame
from turboxl._models.numerics.memory import remember
from turboxl._types import Array

#: Points at which two outlines are compared, and the fewest and most that an outline keeps.
_SAMPLES, _FEWEST, _MOST = 512, 48, 400


class Outlines(NamedTuple):
    """From root to tip; each as `section.polygon` gives it."""

    position: Array
    polygons: tuple[Array, ...]
    #: Of sections that are not plane: how far each point's z lies beyond its section's position.
    lifts: tuple[Array, ...] | None = None


class Loft(NamedTuple):
    position: Array
    moments: section.Moments
    #: The direction of each outline's chord, which runs on smoothly through round sections.
    angle: Array
    #: Matching points at the two ends of each interval, from the centroid and along the chord.
    inner: Array
    outer: Array
    #: The lifts of those points, if there are any: 2 × interval × point.
    lifts: Array | None = None

    @property
    def length(self) -> float:
        return float(self.position[-1])

    @property
    def turns(self) -> Array:
        """How far the blade twists from each outline to the next."""
        return np.abs(np.diff(self.angle))

    @property
    def sides(self) -> Array:
        """The thickness and the chord of the rectangle with each outline's area and inertias."""
        return np.sqrt(
            12 * np.array([self.moments.least, self.moments.greatest]) / self.moments.area
        )

    @property
    def shoulders(self) -> tuple[Array, Array]:
        """From each outline to the next: the flanks' slope, and the share of area that is bared."""
        slope = np.abs(np.diff(self.sides)).max(0) / (2 * np.diff(self.position))
        return slope, 1 - np.exp(-np.abs(np.diff(np.log(self.moments.area))))

    def at(self, places: Array) -> tuple[Array, Array]:
        """The polygons at these positions, and their angles."""
        interval, fraction = self._located(places)
        shape = self.inner[interval] * (1 - fraction) + self.outer[interval] * fraction
        angle = np.interp(places, self.position, self.angle)
        centroid = np.interp(places, self.position, self.moments.centroid)
        return centroid[:, None] + shape * np.exp(1j * angle)[:, None], angle

    def lift_at(self, places: Array) -> Array:
        """Of the points of the polygons at these positions."""
        if self.lifts is None:
            return np.zeros((len(places), self.inner.shape[1]))
        interval, fraction = self._located(places)
        return self.lifts[0, interval] * (1 - fraction) + self.lifts[1, interval] * fraction

    def _located(self, places: Array) -> tuple[Array, Array]:
        interval = np.searchsorted(self.position[1:-1], places, "right")
        fraction = (places - self.position[interval]) / np.diff(self.position)[interval]
        return interval, fraction[:, None]


@remember
def lofted(outlines: Outlines) -> Loft:
    moments = section.Moments(
        *map(np.array, zip(*map(section.moments, outlines.polygons), strict=True))
    )
    kept = [_thinned(points) for points in outlines.polygons]
    closed = _closed(outlines.polygons, kept)
    polygons = closed[:, :-1]
    # Measured with chord, camber and thickness taken out, like points lie equally far round.
    plain = Frame.fitted(polygons, moments.angle).coordinates(closed)
    way = np.abs(np.diff(plain, prepend=plain[:, :1])).cumsum(1)
    way /= way[:, -1:]
    closed -= moments.centroid[:, None]
    even = np.arange(_SAMPLES) / _SAMPLES
    samples = np.array([np.interp(even, *pair) for pair in zip(way, closed, strict=True)])
    shifts, turns = _matches(samples)
    angle = np.append(0, turns.cumsum())
    angle += np.angle((moments.skew / moments.polar) @ np.exp(-2j * angle)) / 2
    closed *= np.exp(-1j * angle)[:, None]
    partners = []
    for row, shift in enumerate(shifts):
        corners = np.concatenate([way[row], way[row + 1] - shift]) % 1
        corners = _filled(corners[np.unique((corners * 1e5).round(), return_index=True)[1]])
        partners.append((corners, (corners + shift) % 1))

    def matched(values: Array, end: int) -> Array:
        rows = enumerate(partners, end)
        return section.stacked([np.interp(own[end], way[row], values[row]) for row, own in rows])

    loft = Loft(outlines.position, moments, angle, matched(closed, 0), matched(closed, 1))
    if outlines.lifts is None:
        return loft
    lifts = _closed(outlines.lifts, kept)
    return loft._replace(lifts=np.array([matched(lifts, 0), matched(lifts, 1)]))


def _closed(rows: tuple[Array, ...], kept: list[Array]) -> Array:
    values = section.stacked([row[own] for row, own in zip(rows, kept, strict=True)])
    return np.concatenate([values, values[:, :1]], 1)


def _thinned(points: Array) -> Array:
    """The indices of those that are kept, most where the outline turns, so that corners stay."""
    if len(points) <= _MOST:
        return np.arange(len(points))
    edges = points - np.roll(points, 1)
    lengths, turns = np.abs(edges), np.abs(np.angle(section.following(edges) / edges))
    way = (lengths / lengths.sum() + turns / turns.sum()).cumsum()
    return np.unique(np.searchsorted(way, (np.arange(_MOST) + 0.5) * 2 / _MOST))


def _matches(samples: Array) -> tuple[Array, Array]:
    """For each outline and the next: the shift round them and the turn that fit them best."""
    spectra = np.fft.fft(samples)
    fits = np.fft.ifft(spectra[:-1].conj() * spectra[1:])
    turns = np.angle(fits)
    # Of fits that are equally good, as on a circle or a square, the least turn wins.
    score = np.abs(fits) * (1 - 1e-4 * turns**2)
    best = np.where(np.abs(turns) <= np.pi / 2 + 0.02, score, 0).argmax(1)
    rows = np.arange(len(best))[:, None]
    around = (best[:, None] + [-1, 0, 1]) % _SAMPLES
    before, peak, after = score[rows, around].T
    step = ((after - before) / np.maximum(4 * peak - 2 * (before + after), 1e-300)).clip(-0.5, 0.5)
    before, turn, after = turns[rows, around].T
    return (best + step) / _SAMPLES, turn + step * (after - before) / 2


def _filled(corners: Array) -> Array:
    """With more points in the long edges."""
    gaps = np.diff(corners, append=corners[0] + 1)
    pieces = np.ceil(gaps * _FEWEST - 1e-6).astype(int)
    edge, piece = section.spanned(0 * pieces, pieces)
    return (corners[edge] + gaps[edge] * piece / pieces[edge]) % 1
