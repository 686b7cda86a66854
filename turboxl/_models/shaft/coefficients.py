"""The bearings' stiffness, damping and added mass at any speed."""

from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import scipy

from turboxl._models.numerics.memory import remember
from turboxl._models.shaft import pads
from turboxl._models.shaft.rotor import BearingCurve, Bearings, Film
from turboxl._types import Array

#: Between two speeds of a search, a bearing's rows lie within this share of a straight line.
_STRAIGHT = 3e-3
#: A film is taken to keep its eccentricity down to this share of its lowest speed.
_CREEP = 1 / 64
#: At one eccentricity, the stiffness and the damping of fixed pads go with these powers of speed.
_POWERS = np.array([0, -1])[:, None, None]


class _Cubics(NamedTuple):
    """The curves of some bearings whose rows have the same speeds."""

    bearings: list[int]
    cubic: Any


@remember
def _interpolated(curves: tuple[BearingCurve, ...]) -> tuple[_Cubics, ...]:
    alike: dict[bytes, list[BearingCurve]] = {}
    for curve in curves:
        alike.setdefault(curve.speeds.tobytes(), []).append(curve)
    found = []
    for own in alike.values():
        values = np.array([c.values for c in own]).swapaxes(0, 1)
        cubic = scipy.interpolate.PchipInterpolator(own[0].speeds, values)
        found.append(_Cubics([curve.bearing for curve in own], cubic))
    return tuple(found)


def _scales(film: Film, speeds: Array) -> Array:
    return np.power.outer(speeds, pads.POWERS[None] if len(film.normals) else _POWERS)


@remember
def _film_cubic(film: Film) -> Any:
    """Over the logarithm of the speed, with all but the effect of the eccentricity taken out."""
    values = film.values / _scales(film, film.speeds)
    return scipy.interpolate.PchipInterpolator(np.log(film.speeds), values)


class _FilmCurve:
    def __init__(self, film: Film) -> None:
        self.film, self._cubic = film, _film_cubic(film) if len(film.speeds) > 1 else None

    def at(self, speeds: Array) -> Array:
        if self._cubic is None:
            return np.repeat(self.film.values, len(speeds), 0)
        first, last = self.film.speeds[[0, -1]]
        speeds = np.maximum(speeds, _CREEP * first)
        return self._cubic(np.log(speeds.clip(first, last))) * _scales(self.film, speeds)


class Coefficients:
    def __init__(self, bearings: Bearings) -> None:
        self._constant = bearings.values.copy()
        curves = tuple(curve for curve in bearings.curves if len(curve.speeds) > 1)
        self._curves = _interpolated(curves) if curves else ()
        for bearing, speeds, values in bearings.curves:
            if len(speeds) == 1:
                self._constant[bearing] += values[0]
        self._fixed = [_FilmCurve(film) for film in bearings.films if not len(film.normals)]
        self._tilting = [_FilmCurve(film) for film in bearings.films if len(film.normals)]
        solved = [film.speeds for film in bearings.films if len(film.speeds) > 1]
        #: The speeds at which some curve has a value.
        self.knots = np.unique(np.concatenate([[], *(own.x for _, own in self._curves), *solved]))
        #: Below this speed a film's values mean nothing.
        self.slowest = _CREEP * max((speeds[0] for speeds in solved), default=0)
        self.has_mass = bool(self._constant[:, 2].any()) or any(
            curve.values[:, 2].any() for curve in curves
        )
        self.has_pads = bool(self._tilting)
        self._latest: tuple[Array, pads.Impedances] | None = None
        count, films = len(self._constant), [curve.film for curve in self._tilting]
        #: The approach of each tilting pad under a unit motion: pad × plane × bearing.
        self.normals = np.zeros((0, 2, count))
        #: Of each pad's pivot.
        self.compliance = np.zeros(0)
        if films:
            places = np.eye(count)
            self.normals = np.concatenate(
                [np.multiply.outer(film.normals, places[film.bearing]) for film in films]
            )
            self.compliance = np.concatenate([np.full(len(f.normals), f.compliance) for f in films])
            squares = np.einsum("pib,pjb->pbij", self.normals, self.normals)
            self._squares = squares.reshape(len(squares), -1)

    def without_pads(self, speeds: Array) -> Array:
        """Speed × bearing × (stiffness, damping, mass) × 2 × 2. Beyond a curve its end holds."""
        values = np.repeat(self._constant[None], len(speeds), 0)
        for which, curve in self._curves:
            values[:, which] += curve(speeds.clip(curve.x[0], curve.x[-1]))
        for own in self._fixed:
            values[:, own.film.bearing, :2] += own.at(speeds)
        return values

    def _terms(self, speeds: Array) -> Array:
        none = np.zeros((len(speeds), 0, len(pads.POWERS)))
        return np.concatenate([none, *(curve.at(speeds) for curve in self._tilting)], 1)

    def pads(self, speeds: Array) -> pads.Impedances:
        # Stiffness, mass and states are asked for in turn, at the same speeds.
        if self._latest is None or not np.array_equal(speeds, self._latest[0]):
            self._latest = speeds.copy(), pads.Impedances.of(self._terms(speeds), self.compliance)
        return self._latest[1]

    def summed(self, of_pads: Array) -> Array:
        """From a value along each pad's pivot, in rows, to row × bearing × 2 × 2."""
        return (of_pads @ self._squares).reshape(len(of_pads), -1, 2, 2)

    def at(self, speeds: Array) -> tuple[Array, Array]:
        """Stiffness and damping against a slow motion: speed × bearing × 2 × 2."""
        values = self.without_pads(speeds)
        stiffness, damping = values[:, :, 0], values[:, :, 1]
        if self.has_pads:
            own = self.pads(speeds)
            return stiffness + self.summed(own.stiffness), damping + self.summed(own.damping)
        return stiffness, damping

    def running(self, speeds: Array) -> Array:
        """At the running frequency: speed × bearing × (stiffness, damping) × 2 × 2."""
        values = self.without_pads(speeds)[:, :, :2]
        if self.has_pads:
            own = self.summed(self.pads(speeds).at(1j * speeds))
            values += np.stack([own.real, own.imag / speeds[:, None, None, None]], 2)
        return values

    def synchronous(self, speeds: Array) -> Array:
        """The force over the motion at the running frequency: speed × bearing × 2 × 2."""
        values, speed = self.without_pads(speeds), speeds[:, None, None, None]
        impedance = values[:, :, 0] + 1j * speed * values[:, :, 1]
        if self.has_mass:
            impedance -= speed**2 * values[:, :, 2]
        if self.has_pads:
            impedance += self.summed(self.pads(speeds).at(1j * speeds))
        return impedance

    def growth_limit(self, speeds: Array) -> Array:
        """No root beyond this |s| can grow; 0 where the bearings only store or destroy energy.

        Unless a bearing's stiffness or damping is negative, only its cross-coupling q feeds a
        motion, and its own damping c takes out more as soon as |s| > q/c.
        """
        values = self.without_pads(speeds)
        stiffness = values[:, :, 0]
        spring, damper = _least(stiffness), _least(values[:, :, 1])
        coupling = np.abs(stiffness[..., 0, 1] - stiffness[..., 1, 0]) / 2
        unbounded = np.where(coupling > 0, np.inf, 0.0)
        ratio = np.divide(coupling, damper, out=unbounded, where=damper > 0)
        limit = np.where((spring < 0) | (damper < 0), np.inf, ratio).max(-1, initial=0)
        if self.has_mass:
            limit[self.mass_drives(speeds)] = np.inf
        return np.maximum(limit, pads.growth_limit(self._terms(speeds))) if self.has_pads else limit

    def mass_drives(self, speeds: Array) -> Array:
        """Whether an added mass is negative or cross-coupled, which feeds the fastest motions."""
        mass = self.without_pads(speeds)[:, :, 2]
        return ((_least(mass) < 0) | (mass[..., 0, 1] != mass[..., 1, 0])).any(1)

    def with_knots(self, grid: Array) -> Array:
        """`grid`, and the speeds of those rows of the curves that it would not show.

        A PCHIP curve is monotonic between its rows, so nothing else can hide.
        """
        if not len(self.knots):
            return grid
        speeds = np.union1d(grid, self.knots.clip(grid[0], grid[-1]))
        stiffness, damping = self.at(speeds)
        # The damping and the cross-coupling decide on stability even where they are small.
        parts = [stiffness, damping, stiffness - stiffness.swapaxes(2, 3)]
        if self.has_mass:
            parts.append(self.without_pads(speeds)[:, :, 2])
        values = np.stack(parts, 1)
        sizes = np.abs(values).max((3, 4))
        sizes[:, 2] += 0.2 * sizes[:, 1] * speeds[:, None]
        chosen = np.searchsorted(speeds, grid).tolist()
        intervals = list(pairwise(chosen))
        while intervals:  # Douglas and Peucker's method
            first, last = intervals.pop()
            own = slice(first, last + 1)
            share = (speeds[own] - speeds[first]) / (speeds[last] - speeds[first])
            line = values[first] + np.multiply.outer(share, values[last] - values[first])
            off = np.abs(values[own] - line).max((3, 4)) / (sizes[own].max(0) + 1e-300)
            if off.max() > _STRAIGHT:
                chosen.append(middle := first + int(off.max((1, 2)).argmax()))
                intervals += [(first, middle), (middle, last)]
        return speeds[np.sort(chosen)]


def _least(matrices: Array) -> Array:
    """The lower eigenvalue of the symmetric part."""
    xx, xy, yx, yy = (matrices[..., i, j] for i in (0, 1) for j in (0, 1))
    value = (xx + yy - np.hypot(xx - yy, xy + yx)) / 2
    return np.where(np.abs(value) > 1e-15 * np.abs(xx + yy), value, 0.0)


def frozen(bearings: Bearings, speed: float) -> Bearings:
    """The bearings as they are at one speed, without curves."""
    if not bearings.curves and not bearings.films:
        return bearings
    at = np.array([speed])
    films = tuple(
        film._replace(speeds=at, values=_FilmCurve(film).at(at))
        for film in bearings.films
        if len(film.normals)
    )
    values = Coefficients(bearings).without_pads(at)[0]
    return bearings._replace(values=values, curves=(), films=films)


def is_round(bearings: Bearings) -> bool:
    """Whether the bearings are alike in all directions, which keeps forward and backward apart."""
    coefficients = Coefficients(bearings)
    speeds = np.append(0, coefficients.knots)
    masses = coefficients.without_pads(speeds)[:, :, 2]
    matrices = np.concatenate([*coefficients.at(speeds), masses]).reshape(-1, 4)
    # A sum over pads leaves rounding where symmetry has a 0.
    matrices[np.abs(matrices) < 1e-12 * np.abs(matrices).max(1, keepdims=True)] = 0
    pairs = [matrices[:, ::3], matrices[:, 1:3] * [1, -1], *bearings.pedestals[2:]]
    one, other = np.concatenate(pairs).T
    return bool(np.allclose(one, other, 1e-9, 0))
