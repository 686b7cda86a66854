"""Damped modes, critical speeds, stability and the Campbell diagram of a rotor."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
import scipy

from turboxl._models.numerics.memory import remember
from turboxl._models.shaft.basis import Reduction, Roots
from turboxl._models.shaft.rotor import Rotor
from turboxl._types import Array

#: A root with a larger decrement is overdamped, and one with a smaller one than this grows.
OVERDAMPED, NEUTRAL = 20.0, -1e-6
#: How many of the lowest roots the question of stability converges, if so many could grow.
_STABILITY_ROOTS = 24


class Modes(NamedTuple):
    frequency: Array
    decrement: Array
    forward: Array


def _decrement(values: Array) -> Array:
    """Infinite for a real root, and exactly 0 where only rounding is left."""
    decrement = -2 * np.pi * values.real / np.abs(values.imag)
    return np.where(np.abs(decrement) < 1e-10, 0.0, decrement)


def _is_mode(values: Array) -> Array:
    return (values.imag > 0) & (_decrement(values) <= OVERDAMPED)


def _described(reduction: Reduction, roots: Roots) -> Modes:
    x, y = np.split(reduction.inertia[:, None] * roots.shapes, 2)
    return Modes(roots.values.imag, _decrement(roots.values), (x.conj() * y).imag.sum(0) < 0)


def _lowest(reduction: Reduction, speed: float, count: int) -> Roots:
    """The `count` modes of least |s|, in order of frequency."""
    while True:
        roots = reduction.roots(speed)
        which = np.flatnonzero(_is_mode(roots.values))[:count]
        if len(which) == count:
            return roots.take(which[np.argsort(roots.values.imag[which])])
        reduction.cover(2 * np.abs(roots.values).max(), speed)


def _reduction(rotor: Rotor, count: int) -> Reduction:
    return Reduction(rotor, (count + 1) // 2 + 2)


@remember(1)
def modes(rotor: Rotor, speed: float, count: int) -> tuple[Modes, bool]:
    """Also whether a root grows without vibrating, which no list of modes shows."""
    reduction = _reduction(rotor, count)

    def examine() -> tuple[Roots, Roots]:
        roots = _lowest(reduction, speed, count)
        return roots, roots

    found = _described(reduction, reduction.converged(examine))
    values = reduction.values(speed) if _growth_limit(rotor) else np.zeros(0)
    return found, bool(((values.imag == 0) & (values.real > 0)).any())


def _growth_limit(rotor: Rotor) -> float:
    """No root beyond this |s| can grow; 0 where the bearings only store or destroy energy.

    Unless a bearing's stiffness or damping is negative, only its cross-coupling q feeds a motion,
    and its own damping c takes out more as soon as |s| > q/c.
    """
    bearings = rotor.bearings
    stiffness, damping = (
        np.linalg.eigvalsh(m + m.swapaxes(1, 2))[:, 0] / 2
        for m in (bearings.stiffness, bearings.damping)
    )
    if min(stiffness.min(), damping.min()) < 0:
        return np.inf
    coupling = np.abs(bearings.stiffness[:, 0, 1] - bearings.stiffness[:, 1, 0]) / 2
    return float((coupling / np.abs(damping))[coupling > 0].max(initial=0))


@remember(1)
def is_stable(rotor: Rotor, speed: float) -> bool:
    if not (limit := _growth_limit(rotor)):
        return True
    reduction = _reduction(rotor, 4)
    if not (np.isfinite(limit) and reduction.cover(limit, speed)):
        reduction = _reduction(rotor, _STABILITY_ROOTS)

    def examine() -> tuple[Roots, bool]:
        roots = reduction.roots(speed)
        growing = np.flatnonzero(_decrement(roots.values) < NEUTRAL)
        if growing.size:  # The lowest decides, once it has converged, however high it lies.
            return roots.take(growing[:1]), False
        suspects = _is_mode(roots.values) & (np.abs(roots.values) < 1.05 * limit)
        return roots.take(np.flatnonzero(suspects)[:_STABILITY_ROOTS]), True

    return reduction.converged(examine)


@remember(1)
def critical_speeds(rotor: Rotor, top: float) -> Modes:
    """Every crossing of a damped frequency with the running speed, up to `top`."""
    reduction = Reduction(rotor, 5)
    # A mode at the limit of overdamping has |s| = 3.34 times its frequency.
    reach = top * (3.4 if _growth_limit(rotor) or rotor.bearings.damping.any() else 1)
    while not reduction.cover(reach, top):
        pass

    def probe() -> tuple[Roots, None]:
        roots = Roots.joined([reduction.roots(speed) for speed in (0, top / 2, top)])
        return roots.take(_is_mode(roots.values) & (roots.values.imag < top)), None

    def examine() -> tuple[Roots, Roots]:
        found = [reduction.roots(top).take(np.zeros(0, int))]
        for speed, value in _crossings(reduction, top):
            roots = reduction.roots(speed)
            found.append(roots.take(np.argsort(np.abs(roots.values - value))[:1]))
        return (Roots.joined(found),) * 2

    reduction.converged(probe)
    return _described(reduction, reduction.converged(examine))


def _crossings(reduction: Reduction, top: float) -> list[tuple[float, complex]]:
    """Speed and root. In order of size the frequencies are continuous, whatever the modes do."""
    known: dict[float, Array] = {}

    def upper(speed: float) -> Array:
        if speed not in known:
            values = reduction.values(speed)
            known[speed] = values[np.argsort(values.imag)][len(values) // 2 :]
        return known[speed]

    def excess(speed: float, rank: int | slice = slice(None)) -> Array:
        return upper(speed).imag[rank] - speed

    def search(low: float, high: float, depth: int) -> list[tuple[float, complex]]:
        before, after = excess(low), excess(high)
        crossed = (before > 0) != (after > 0)
        # A damped mode that runs close to the line may cross it and come back.
        near = (np.abs(before + after) < 0.5 * (high - low)) & ~crossed
        if depth and (near & (_is_mode(upper(low)) | _is_mode(upper(high)))).any():
            middle = (low + high) / 2
            return search(low, middle, depth - 1) + search(middle, high, depth - 1)
        ranks = np.flatnonzero(crossed)
        speeds = [scipy.optimize.brentq(excess, low, high, (r,), rtol=1e-12) for r in ranks]
        return [(speed, upper(speed)[r]) for speed, r in zip(speeds, ranks, strict=True)]

    grid = top * np.append(1e-9, np.linspace(0, 1, 13)[1:] ** 1.5)
    found = [crossing for low, high in pairwise(grid) for crossing in search(low, high, 5)]
    return sorted((c for c in found if _is_mode(np.array(c[1]))), key=lambda c: c[0])


@remember(8)
def campbell(rotor: Rotor, speeds: Array, count: int) -> tuple[Array, Array]:
    """Frequencies and decrements, a row a speed, of the modes that are lowest at the lowest speed.

    NaN stands where a mode has become overdamped.
    """
    reduction = _reduction(rotor, count)
    path = np.unique(speeds)
    if len(path) < 9:
        path = np.union1d(path, np.linspace(path[0], path[-1], 9))

    def follow(along: Array) -> tuple[Roots, Roots]:
        steps = [_lowest(reduction, along[0], count)]
        for speed in along[1:]:
            steps.append(_followed(reduction, steps[-1], reduction.roots(speed), 8))
        roots = Roots.joined(steps)
        return roots.take(_is_mode(roots.values)), roots

    if len(path) > 9:  # A few speeds settle the basis, so that all of them are solved only once.
        few = reduction.converged(lambda: follow(np.linspace(path[0], path[-1], 4)))
        reduction.narrow(few.take(_is_mode(few.values)))
    values = reduction.converged(lambda: follow(path)).values.reshape(len(path), count)
    values = values[np.searchsorted(path, speeds)]
    listed = np.where(_is_mode(values), 1, np.nan)
    return values.imag * listed, _decrement(values) * listed


def _followed(reduction: Reduction, before: Roots, candidates: Roots, depth: int) -> Roots:
    """The roots that continue `before`: alike in shape and near in value. If unsure, step finer."""
    likeness = np.abs((before.shapes.conj().T * reduction.inertia**2) @ candidates.shapes) ** 2
    old, new = before.values[:, None], candidates.values
    score = likeness - np.abs(new - old) / (np.abs(new) + np.abs(old))
    best = score.argmax(1)
    if len(set(best)) < len(best):
        best = scipy.optimize.linear_sum_assignment(score, maximize=True)[1]
    unsure = (score[np.arange(len(best)), best] < 0.8) & _is_mode(before.values)
    if depth and unsure.any():
        middle = reduction.roots((before.speeds[0] + candidates.speeds[0]) / 2)
        halfway = _followed(reduction, before, middle, depth - 1)
        return _followed(reduction, halfway, candidates, depth - 1)
    return candidates.take(best)
