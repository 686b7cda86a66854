"""Critical speeds: where a damped frequency equals the running speed, and the undamped map.

See docs/methods/beams-and-plates.md, "The shaft's critical speeds".
"""

from functools import cache, partial
from itertools import pairwise

import numpy as np
import scipy

from turboxl._models.numerics.memory import remember
from turboxl._models.shaft import scan
from turboxl._models.shaft.basis import Reduction, modes_below
from turboxl._models.shaft.coefficients import Coefficients
from turboxl._models.shaft.rotor import Bearings, Discs, Rotor, Shaft
from turboxl._models.shaft.system import (
    NO_AMPLIFICATION,
    Roots,
    RotorModes,
    System,
    is_mode,
    no_roots,
)
from turboxl._types import Array

#: A mode at the limit of overdamping has |s| = 3.34 times its frequency.
_DAMPED_REACH = 3.4
#: A search is this much wider than was asked for, since converging the roots moves them.
_WIDER = 1.01
#: The shares of the running speed within which the nearest critical speed is sought, in turn.
_SPREADS = (0.1, 0.4, 1)


def _reach(bearings: Bearings) -> float:
    """The largest |s| of a critical speed, over that speed."""
    coefficients = Coefficients(bearings)
    speeds = np.append(0, coefficients.knots)
    damped = coefficients.at(speeds)[1].any() or bearings.pedestals.damping.any()
    return _WIDER * (_DAMPED_REACH if damped or coefficients.growth_limit(speeds).any() else 1)


@remember
def critical_speeds(rotor: Rotor, top: float) -> RotorModes:
    """Every crossing of a damped frequency with the running speed, up to `top`."""
    return _between(Reduction(rotor, 5, top * _reach(rotor.bearings)), 0, top)


def counted(found: RotorModes, kind: str) -> Array:
    """Which are of that kind: "forward", "resonant", "amplified", or else all."""
    kinds = {"forward": found.forward, "resonant": found.resonant}
    kinds["amplified"] = found.decrement < NO_AMPLIFICATION
    return kinds.get(kind, np.ones(len(found.frequency), bool))


@remember
def around(rotor: Rotor, speed: float, kind: str) -> RotorModes:
    """The critical speeds near `speed`: as far out as one of that kind, or to twice it."""
    reach = speed * _reach(rotor.bearings)
    # Where modes are few, none may be near, and one basis for the whole way costs little.
    few = modes_below(rotor, 2 * reach) <= 20
    reduction = Reduction(rotor, 5, reach * (2 if few else 1 + _SPREADS[0]))
    for spread in _SPREADS:
        reduction.extend((1 + spread) * reach)
        found = _between(reduction, (1 - spread) * speed, (1 + spread) * speed)
        if counted(found, kind).any():
            break
    return found


def _between(reduction: Reduction, low: float, high: float) -> RotorModes:
    roots = no_roots()

    def examine() -> tuple[Roots, Roots]:
        nonlocal roots
        roots = crossings(reduction.system, low / _WIDER, high * _WIDER, roots.values)
        return roots, roots

    speeds = reduction.converged(examine).values.imag
    return reduction.system.described(roots.take((low <= speeds) & (speeds <= high)))


def crossings(system: System, low: float, high: float, before: Array) -> Roots:
    """The modes whose frequency is their speed, in order.

    `before` holds those of a smaller basis, if any. Where they hardly move, they are all.
    """
    if len(before):
        found = system.on_the_line(before.imag, before)
        if (np.abs(found.values / before - 1) < 1e-3).all() and system.are_distinct(*found[1:]):
            return found.take(np.argsort(found.speeds))
    return _searched(system, max(low, system.coefficients.slowest), high)


def _searched(system: System, low: float, high: float) -> Roots:
    values = cache(system.values)

    def excess(speed: float, rank: int | slice = slice(None)) -> Array:
        return values(speed).imag[rank] - speed

    def doubtful(speeds: Array) -> Array:
        # Real roots lie on the line at rest, and the highest ones of the basis are only noise.
        gaps = np.array([excess(speed) for speed in speeds])
        near = (np.abs(gaps) < high) & np.array([is_mode(values(speed)) for speed in speeds])
        return scan.may_hide_zeros(speeds, gaps, near[1:] | near[:-1])

    def within(left: float, right: float, halvings: int) -> list[Roots]:
        before, after = excess(left), excess(right)
        ranks = np.flatnonzero((before > 0) != (after > 0))
        if not ranks.size:
            return []
        share = before[ranks] / (before[ranks] - after[ranks])
        start, end = values(left)[ranks], values(right)[ranks]
        found = system.on_the_line(left + share * (right - left), start + share * (end - start))
        inside = (left < found.speeds) & (found.speeds <= right)
        if inside.all() and system.are_distinct(found.values, found.shapes):
            return [found]
        if halvings:
            middle = (left + right) / 2
            return within(left, middle, halvings - 1) + within(middle, right, halvings - 1)
        exact = []
        for rank in ranks:
            speed = scipy.optimize.brentq(excess, left, right, (rank,), rtol=1e-10)
            own = system.roots(speed)
            exact.append(own.take(_nearest(own.values, values(speed)[ranks])[ranks == rank]))
        return exact

    steps = np.linspace((low / high) ** (2 / 3), 1, 3 + int(10 * (1 - low / high)))
    grid = system.coefficients.with_knots(high * np.maximum(steps**1.5, 1e-9))
    intervals = pairwise(scan.refined(grid, doubtful))
    parts = [part for ends in intervals for part in within(*ends, 3)]
    found = Roots.joined([no_roots(len(system.inertia)), *parts])
    found = found.take(system.are_modes(found))
    return found.take(np.argsort(found.values.imag))


def _nearest(values: Array, wanted: Array) -> Array:
    """Where each wanted root stands among `values`. A repeated one gets each of its places once."""
    return scipy.optimize.linear_sum_assignment(np.abs(wanted[:, None] - values))[1]


@remember
def speed_map(shaft: Shaft, discs: Discs, supports: Array, stiffnesses: Array, count: int) -> Array:
    """The lowest undamped forward critical speeds, a row for each stiffness of all supports."""
    speeds = np.zeros((len(stiffnesses), count))
    # One basis serves six decades of stiffness without a loss of digits.
    groups = np.floor(np.log10(stiffnesses.max() / stiffnesses) / 6.01)
    for group in np.unique(groups):
        own = stiffnesses[groups == group]
        springs = np.zeros((len(supports), 3, 2, 2))
        springs[:, 0] = own.max() * np.eye(2)
        reduction = Reduction(Rotor(shaft, discs, Bearings(supports, springs)), count + 2)
        speeds[groups == group] = reduction.converged(partial(_forward, reduction, own, count))
    return speeds


def _forward(reduction: Reduction, stiffnesses: Array, count: int) -> tuple[Roots, Array]:
    """The eigenvalues 1/Ω² of K^−½ (M − J) K^−½, of which the negative ones are no speeds."""
    while True:
        shaft = reduction.shaft
        _, sizes, directions = np.linalg.svd(shaft.at_springs, full_matrices=False)
        relief = (1 + (stiffnesses[:, None] - shaft.springs[0]) * sizes**2) ** -0.5 - 1
        root = np.eye(len(shaft.periods)) + (directions.T * relief[:, None]) @ directions
        mass = np.diag(shaft.periods**2) - shaft.polar_inertia
        inverse, vectors = np.linalg.eigh(root @ mass @ root)
        if inverse[:, -count].min() > 0:
            break
        reduction.cover(2 * shaft.highest, 0)
    speeds = inverse[:, : -count - 1 : -1] ** -0.5
    x = np.hstack(list(root @ vectors[:, :, : -count - 1 : -1]))
    x /= np.sqrt(2) * np.linalg.norm(shaft.periods[:, None] * x, axis=0)
    return Roots(speeds.ravel(), 1j * speeds.ravel(), np.r_[x, -1j * x]), speeds
