"""A rotor's damped modes at one speed, and the Campbell diagram that follows them over many."""

from typing import NamedTuple

import numpy as np
import scipy

from turboxl._models.numerics.memory import remember
from turboxl._models.shaft import elements, stability
from turboxl._models.shaft.basis import Reduction
from turboxl._models.shaft.coefficients import frozen
from turboxl._models.shaft.padded import ALWAYS_LISTED
from turboxl._models.shaft.rotor import Rotor
from turboxl._models.shaft.system import Roots, RotorModes, System, decrement, is_mode
from turboxl._types import Array

#: How many speeds Newton's method takes at once at most, and how many entries of matrices.
_STRIDE, _ENTRIES = 10, 1e6
#: How often a step is halved at most, where it is unsure which root continues which.
_DEEPEST = 8
#: A root with a lower frequency than this share of |s| is about to meet its conjugate.
_ALL_BUT_REAL = 0.05
#: Films that are interpolated allow so many times the usual error.
_WITH_PADS = 30


class Vibration(NamedTuple):
    modes: RotorModes
    #: Whether a root grows without vibrating, which no list of modes shows.
    diverges: bool
    rotor: Rotor
    #: The shapes of the basis, and their amounts: plane × shape × mode.
    curves: elements.Curves
    amounts: Array

    def shape(self, mode: int) -> tuple[Array, Array]:
        """Enough positions to plot, and the complex amplitudes there: plane × position."""
        shaft, discs, bearings = self.rotor
        positions = elements.stations(shaft, discs.position, bearings.position)
        return positions, self.amounts[:, :, mode] @ self.curves.at(positions).T


def _lowest(reduction: Reduction, speed: float, count: int) -> Roots:
    """The `count` modes of least |s|, in order of frequency."""
    while True:
        roots = reduction.system.roots(speed)
        which = np.flatnonzero(reduction.system.are_modes(roots))[:count]
        if len(which) == count:
            return roots.take(which[np.argsort(roots.values.imag[which])])
        reduction.cover(2 * reduction.shaft.highest, speed)


def _reduction(rotor: Rotor, count: int) -> Reduction:
    rigid = 0 if len(rotor.bearings.position) else 2
    return Reduction(rotor, (count + 1) // 2 + 2 + rigid)


@remember
def vibration(rotor: Rotor, speed: float, count: int) -> Vibration:
    reduction = _reduction(rotor._replace(bearings=frozen(rotor.bearings, speed)), count)
    roots = reduction.converged(lambda: (_lowest(reduction, speed, count),) * 2)
    return Vibration(
        reduction.system.described(roots),
        stability.diverges(reduction.system, speed),
        rotor,
        reduction.curves,
        reduction.planes(roots),
    )


@remember
def campbell(rotor: Rotor, speeds: Array, count: int) -> RotorModes:
    """A row for each speed, of the modes that are lowest at the lowest speed.

    NaN stands where a mode has become overdamped, or belongs to tilting pads.
    See docs/methods/beams-and-plates.md, "Following a root".
    """
    reduction = _reduction(rotor, count)
    path, has_pads = np.unique(speeds), reduction.coefficients.has_pads
    if len(path) < 9:
        path = np.union1d(path, np.linspace(path[0], path[-1], 9))

    def follow(along: Array, quickly: bool) -> tuple[Roots, Roots]:
        first = _lowest(reduction, along[0], count)
        # To settle the basis, any root near the right one will do, and the pads' are many.
        depth = 0 if has_pads and along is not path else _DEEPEST
        steps = _along(reduction.system, first, along, quickly, depth)
        if has_pads and along is path:
            steps = _with_newcomers(reduction.system, steps, path)
        roots = Roots.joined(steps)
        return roots.take(reduction.system.are_modes(roots)), roots

    if many := len(path) > 9:  # A few speeds settle the basis, so that all are solved only once.
        few = np.linspace(path[0], path[-1], 4)
        while not reduction.covers(roots := follow(few, False)[0]):
            pass
        reduction.improve(roots)
    roots = reduction.converged(lambda: follow(path, many), _WITH_PADS if has_pads else 1)
    listed = np.where(reduction.system.are_modes(roots), 1, np.nan)
    values = np.array(reduction.system.described(roots)) * listed
    return RotorModes(*values.reshape(3, len(path), count)[:, np.searchsorted(path, speeds)])


def _along(
    system: System, first: Roots, speeds: Array, quickly: bool, depth: int = _DEEPEST
) -> list[Roots]:
    """These roots at each of the speeds, of which they have the first."""
    found = steps = [first]
    most = int(np.clip(_ENTRIES / (len(first.values) * len(system.inertia) ** 2), 1, _STRIDE))
    while len(ahead := speeds[len(steps) :][: min(1 + 3 * len(found), most)]):
        found = _by_newton(system, steps, ahead) if quickly else []
        steps += found
        if len(found) < len(ahead):
            steps.append(_followed(system, steps[-1], system.roots(ahead[len(found)]), depth))
    return steps


def _with_newcomers(system: System, steps: list[Roots], path: Array) -> list[Roots]:
    """A root that begins as the pads' own may turn into the rotor's least damped mode.

    Such roots take the places of the highest modes.
    """
    count = free = len(steps[0].values)
    for place in dict.fromkeys(np.linspace(len(path) - 1, 0, 4, dtype=int)[:-1].tolist()):
        roots = system.roots(path[place])
        roots = roots.take(np.flatnonzero(system.are_modes(roots))[:count])
        is_new = _distance(steps[place].values[:, None], roots.values).min(0) > 1e-4
        is_new &= (roots.values.imag < path[place]) & (decrement(roots.values) < ALWAYS_LISTED)
        which = np.flatnonzero(is_new)
        new = roots.take(which[np.argsort(decrement(roots.values[which]))][:free])
        if len(new.values):
            down, up = (_along(system, new, way, True) for way in (path[place::-1], path[place:]))
            kept = np.r_[: free - len(new.values), free:count]
            pairs = zip(steps, [*down[::-1], *up[1:]], strict=True)
            steps = [Roots.joined([old.take(kept), own]) for old, own in pairs]
            free -= len(new.values)
    return steps


def _distance(old: Array, new: Array) -> Array:
    return np.abs(new - old) / (np.abs(new) + np.abs(old))


def _vibrate(values: Array) -> Array:
    """Newton's method can follow these, even where they are overdamped."""
    return values.imag > _ALL_BUT_REAL * np.abs(values)


def _by_newton(system: System, known: list[Roots], speeds: Array) -> list[Roots]:
    """The roots that continue the `known` ones, for as many speeds as that is beyond doubt."""
    last, count = known[-1], len(known[-1].values)
    if len(known) < 2 or not _vibrate(last.values).all():
        return []
    # The guesses lie on a polynomial through some of the last speeds.
    earlier = known[:: -max(min(len(known) // 4, _STRIDE // 4), 1)][:4]
    at, values, shapes = (np.array(column) for column in zip(*earlier, strict=True))
    phases = np.angle((last.shapes.conj() * system.inertia[:, None] ** 2 * shapes).sum(1))
    places = (np.append(at[:, 0], speeds) - at[0, 0]) / (at[0, 0] - at[-1, 0])
    powers = np.vander(places, len(at))
    weights = powers[len(at) :] @ np.linalg.inv(powers[: len(at)])
    shapes = np.hstack(list(np.tensordot(weights, shapes * np.exp(-1j * phases[:, None]), 1)))
    shapes /= np.linalg.norm(system.inertia[:, None] * shapes, axis=0)
    roots = system.polished(Roots(speeds.repeat(count), (weights @ values).ravel(), shapes))
    chain = Roots.joined([last, roots])
    values = chain.values.reshape(-1, count)
    shapes = chain.shapes.reshape(-1, *values.shape).swapaxes(0, 1)
    likeness = system.likeness(shapes[:-1], shapes[1:]).diagonal(0, 1, 2)
    sure = (likeness - _distance(values[:-1], values[1:]) > 0.95).all(1)
    sure &= system.are_distinct(values[1:], shapes[1:]) & _vibrate(values[1:]).all(1)
    return [roots.take(slice(n * count, (n + 1) * count)) for n in range(sure.cumprod().sum())]


def _followed(system: System, before: Roots, candidates: Roots, depth: int) -> Roots:
    """The roots that continue `before`: alike in shape and near in value. If unsure, step finer."""
    likeness = system.likeness(before.shapes, candidates.shapes)
    score = likeness - _distance(before.values[:, None], candidates.values)
    best = score.argmax(1)
    if len(set(best)) < len(best):
        best = scipy.optimize.linear_sum_assignment(score, maximize=True)[1]
    unsure = (score[np.arange(len(best)), best] < 0.8) & is_mode(before.values)
    if depth and unsure.any():
        middle = system.roots((before.speeds[0] + candidates.speeds[0]) / 2)
        halfway = _followed(system, before, middle, depth - 1)
        return _followed(system, halfway, candidates, depth - 1)
    return candidates.take(best)
