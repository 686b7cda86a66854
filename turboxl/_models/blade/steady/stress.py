"""The steady stress of a blade in any form, and how far it can be trusted."""

from collections.abc import Iterator
from functools import reduce
from typing import NamedTuple

import numpy as np

from turboxl._models.blade.beam import BladeSections
from turboxl._models.blade.gauges import Gauges, SurfaceStress
from turboxl._models.blade.loft import Loft, Outlines, lofted
from turboxl._models.blade.reduced import Blade
from turboxl._models.blade.steady import newton, refinement, twisted_beam
from turboxl._models.blade.steady.equations import LoadedSolid
from turboxl._models.blade.steady.loads import SteadyLoads, SteadyStress, UnitLoads
from turboxl._models.blade.steady.state import SolidState
from turboxl._types import Array

#: A beam's peak is rough where twist and torsion raise it by this share of its largest value.
_MOST_TORSION = 0.03
#: Nor is a blade a beam if it is shorter than this many times its root's chord.
_LEAST_ASPECT = 2.0
#: In rad. A beam's deflection is taken as small.
_MOST_SLOPE = 0.15


class SteadyResult(NamedTuple):
    """In SI."""

    stress: SteadyStress
    #: At each position, whether the last refinement still changed the result too much.
    unsettled: Array
    near_buckling: bool
    bends_far: bool
    is_no_beam: bool = False


def along(blade: Blade, loads: SteadyLoads, positions: Array) -> SteadyResult:
    unit = UnitLoads.of(blade, loads)
    if isinstance(blade.shape, Outlines):
        found = _of_solid(lofted(blade.shape), unit, positions)
    else:
        found = _of_beam(blade.shape, unit, positions)
    return found._replace(stress=found.stress.times(blade.material.modulus))


def _of_solid(loft: Loft, loads: UnitLoads, positions: Array) -> SteadyResult:
    solutions = refinement.converged(loft, loads)
    stresses, changes = zip(*(own.along(positions) for own in solutions), strict=True)
    return SteadyResult(
        SteadyStress(*np.tensordot([own.share for own in solutions], stresses, 1)),
        unsettled=np.max(changes, 0) > refinement.TOLERANCE,
        near_buckling=any(own.near_buckling for own in solutions),
        bends_far=any(own.bends_far for own in solutions),
    )


def _of_beam(sections: BladeSections, loads: UnitLoads, positions: Array) -> SteadyResult:
    coarse, fine = twisted_beam.solved(sections, loads)
    rows, length = fine.field.rows, sections.position[-1]
    stress, whole = fine.along(positions), fine.along(np.linspace(0, length, 21))
    largest, chord = whole.peak.max(), np.sqrt(12 * rows.edgewise[0] / rows.area[0])
    change = np.abs(coarse.along(positions).peak - stress.peak)
    scale = np.maximum(stress.peak, refinement.SMALL_STRESS * largest)
    return SteadyResult(
        stress,
        unsettled=change > refinement.TOLERANCE * scale,
        near_buckling=fine.tipping * refinement.BUCKLING_RESERVE > 1,
        is_no_beam=(whole.peak - whole.nominal).max() > _MOST_TORSION * largest
        or length < _LEAST_ASPECT * chord,
        bends_far=np.abs(fine.slopes).max() > _MOST_SLOPE,
    )


def on_surface(blade: Blade, cases: list[SteadyLoads], gauges: Gauges) -> SurfaceStress:
    """In SI. A solid is refined for the first case, and like cases should follow each other."""
    units = [UnitLoads.of(blade, loads) for loads in cases]
    modulus = blade.material.modulus
    if not isinstance(blade.shape, Outlines):
        beams = (twisted_beam.solved(blade.shape, unit)[-1] for unit in units)
        return SurfaceStress(gauges, *_side_by_side(modulus, [b.on_surface(gauges) for b in beams]))
    loft = lofted(blade.shape)
    shares = [
        _side_by_side(
            modulus * own.share, [s.on_surface(gauges) for s in _solids(loft, own, units)]
        )
        for own in refinement.converged(loft, units[0])
    ]
    return SurfaceStress(gauges, *(reduce(np.add, own) for own in zip(*shares, strict=True)))


def _side_by_side(factor: float, cases: list[SurfaceStress]) -> tuple[Array, Array]:
    _, parts, linear = zip(*cases, strict=True)
    return factor * np.concatenate(parts, -1), factor * np.concatenate(linear, -1)


def _solids(
    loft: Loft, refined: refinement.Refined, cases: list[UnitLoads]
) -> Iterator[SolidState]:
    yield refined.state
    if len(cases) > 1:
        problem = LoadedSolid(loft, refined.state.layout, cases[0])
        balance = newton.polished(problem, refined.unknowns)
        for own in map(problem.under, cases[1:]):
            balance = newton.moved_on(own, balance)
            yield SolidState.of(loft, own, balance.unknowns, balance.unknowns)
