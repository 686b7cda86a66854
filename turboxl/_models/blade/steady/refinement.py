"""Refining a loaded solid until its stress is right.

See docs/methods/blade-stress.md, "The error".
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from turboxl._models.blade import polynomials
from turboxl._models.blade.gauges import clamp_zones
from turboxl._models.blade.layout import Layout, SectionFunctions
from turboxl._models.blade.loft import Loft
from turboxl._models.blade.polynomials import Frame
from turboxl._models.blade.span import first_borders, roughness
from turboxl._models.blade.steady import newton
from turboxl._models.blade.steady.equations import LoadedSolid
from turboxl._models.blade.steady.loads import SteadyStress, UnitLoads
from turboxl._models.blade.steady.state import SolidState
from turboxl._models.numerics import blending
from turboxl._models.numerics.memory import remember
from turboxl._types import Array

#: The most that the last refinement may change a stress, the growth or the turn, relative to it.
TOLERANCE = 0.035
#: Near the clamp the stress settles slowly, so refinement goes on to this, if there is room.
_NEAR_CLAMP = 0.018
#: A value below this share of the largest along the span counts as that large.
SMALL_STRESS, _SMALL_MOTION = 0.3, 0.5
#: A turn of less than this times the largest strain is as good as none.
_NO_TURN = 1.0
#: A blade that would buckle under this many times its stress is near to it.
BUCKLING_RESERVE = 1.5
#: A blade that turns by more than about 25° is refined only once, since each step is then slow.
_MOST_GRADIENT = 0.42
#: The first mesh passes into another while a measure of the shape changes by this share, and one
#: refinement into the next while its change is this close to the tolerance.
_BIAS, _BARELY_SETTLED = 0.02, 0.08
#: These bound the time and the memory.
_HIGHEST_LEVEL, _MOST_UNKNOWNS, _HIGHEST_DEGREE = 10, 7000, 14
#: Where the solutions are compared: in thicknesses of the root, and in lengths of the blade.
_PROBES_BY_CLAMP, _PROBES = np.array([0, 1, 1.5, 2.5, 4, 6, 9, 14]), np.linspace(0.1, 1, 13)


class Refined(NamedTuple):
    #: Of the result.
    share: float
    state: SolidState
    unknowns: Array
    #: The least size that an error in the peak, the growth and the turn is measured against.
    floors: Array
    #: The relative error from changes of shape that the elements cannot follow.
    rough: float
    #: What has not settled converges slowly, and is twice as far off as it seems.
    settled: bool
    near_buckling: bool
    bends_far: bool

    def along(self, positions: Array) -> tuple[SteadyStress, Array]:
        """With each position's largest relative change in the last refinement."""
        found, before = self.state.along(positions)
        return found, _changes(before, found, self.floors) * (2 - self.settled) + self.rough


class _Start(NamedTuple):
    """All that is chosen by the blade's shape before anything is solved."""

    borders: tuple[float, ...]
    degrees: tuple[int, ...]
    #: By how much a refinement raises each of those.
    steps: tuple[int, ...]
    thin: bool
    #: How many of `_PROBES_BY_CLAMP` count.
    probes: int


@remember
def converged(loft: Loft, loads: UnitLoads) -> tuple[Refined, ...]:
    """Mostly one solution. Close to where the mesh changes there are several, to be blended."""
    frame = Frame.fitted(*loft.at(np.array([0, 0.4, 0.8]) * loft.length))
    starts = blending.shares(lambda shift: _start(loft, frame, 1 + _BIAS * shift))
    rough = roughness(loft)
    return tuple(
        own for start, share in starts.items() for own in _refined(loft, loads, start, share, rough)
    )


def _refined(
    loft: Loft, loads: UnitLoads, start: _Start, share: float, rough: float
) -> Iterator[Refined]:
    """Solutions whose shares add up to `share`."""
    near = clamp_zones(loft)[0] * _PROBES_BY_CLAMP[: start.probes]
    probes = np.append(near, _PROBES * loft.length)
    goal = np.repeat([_NEAR_CLAMP, TOLERANCE], [len(near), len(_PROBES)])
    layout = Layout(start.borders, start.degrees, SectionFunctions.plain(4, start.thin))
    problem = LoadedSolid(loft, layout, loads)
    first = newton.solve(problem)
    unknowns, near_buckling = first.unknowns, not first.is_stable(BUCKLING_RESERVE)
    bends_far = bool(np.abs(problem.deflection(unknowns)[1]).max() > _MOST_GRADIENT)
    while share:
        problem, coarser = LoadedSolid(loft, _finer(problem.layout, start.steps), loads), problem
        guess = problem.taken_over(coarser, unknowns)
        unknowns = newton.polished(problem, guess).unknowns
        state = SolidState.of(loft, problem, unknowns, guess)
        found, before = state.along(probes)
        floors = _floors(found, loft.length)
        excess = float((_changes(before, found, floors) / goal).max())
        is_last = bends_far or not _has_room(problem.layout, start.steps)
        own = share if is_last else share * min((1 - excess) / _BARELY_SETTLED, 1)
        if own > 0:
            yield Refined(
                own, state, unknowns, floors, rough, excess <= 1, near_buckling, bends_far
            )
            share -= own


def _floors(found: SteadyStress, length: float) -> Array:
    peak, growth, turn = np.abs(found[2:]).max(1)
    motions = _SMALL_MOTION * np.array(
        [max(growth, 0.1 * peak * length), max(turn, _NO_TURN * peak)]
    )
    return np.append(SMALL_STRESS * peak, motions) + 1e-300


def _changes(before: Array, after: SteadyStress, floors: Array) -> Array:
    new = np.array(after[2:])
    return (np.abs(new - before) / np.maximum(np.abs(new), floors[:, None])).max(0)


def _start(loft: Loft, frame: Frame, bias: float) -> _Start:
    """`bias` shifts each threshold by that factor."""
    borders = first_borders(loft, bias=bias)
    thin = bool(polynomials.is_thin(frame, bias).mean() > 0.5)
    # The clamp's hold on the warping reaches about a chord.
    zone, held = clamp_zones(loft)[0], min(3 * frame.half_chord[0], 0.3 * loft.length)
    between = [np.sqrt(2.5 * zone * held)] * bool(bias * held > 15 * zone)
    for wanted in (held, 2.5 * zone, 0.5 * zone, *between):
        if not ((borders > bias * wanted / 2) & (bias * borders < 2 * wanted)).any():
            borders = np.sort(np.append(borders, wanted))
    turns = np.abs(np.diff(np.interp(borders, loft.position, loft.angle)))
    degrees = np.round(1.6 + bias * (2.5 * np.sqrt(np.diff(borders) / loft.length) + 1.5 * turns))
    is_near = (_PROBES_BY_CLAMP < 3) | (zone * _PROBES_BY_CLAMP < bias * 0.1 * loft.length)
    steps = np.where(bias * np.diff(borders) > 0.2 * loft.length, 2, 1)
    columns = (tuple(own.tolist()) for own in (borders, degrees.astype(int), steps))
    return _Start._make([*columns, thin, int(is_near.sum())])


def _finer(layout: Layout, steps: tuple[int, ...]) -> Layout:
    """By two levels, since in a symmetric section every other one gains nothing."""
    terms, _, thin = layout.across
    degrees = np.minimum(np.add(layout.degrees, steps), _HIGHEST_DEGREE)
    across = SectionFunctions.plain(int(terms.level[-1]) + 2, thin)
    return Layout(layout.borders, tuple(degrees.tolist()), across)


def _has_room(layout: Layout, steps: tuple[int, ...]) -> bool:
    finer = _finer(layout, steps)
    level = int(finer.across.terms.level[-1])
    return level <= _HIGHEST_LEVEL and math.prod(finer.unknowns) <= _MOST_UNKNOWNS
