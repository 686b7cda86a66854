"""Finding a blade's stable equilibrium. See docs/methods/blade-stress.md, "Newton's method"."""

from typing import NamedTuple

import numpy as np

from turboxl._models.blade.steady.equations import LoadedSolid
from turboxl._models.blade.steady.loads import buckles
from turboxl._models.blade.steady.tangent import Tangent
from turboxl._models.numerics.frontal import FrontalFactor
from turboxl._types import Array

#: The energy of the last step, over that of the deflection.
_TOLERANCE = 1e-8
#: A tangent is kept while the energy of each step is less than this share of the one before.
_GOOD_PROGRESS = 0.05
_MOST_STEPS, _SMALLEST_SHARE = 25, 1 / 200


class Balance(NamedTuple):
    unknowns: Array
    stress: Array
    #: The last one that was needed, and its factor.
    tangent: Tangent
    factor: FrontalFactor

    def is_stable(self, times: float) -> bool:
        """Whether the deflected blade would be under that many times its stress."""
        try:
            self.tangent.factor(times * self.stress, times)
        except np.linalg.LinAlgError:
            return False
        return True


def solve(problem: LoadedSolid) -> Balance:
    """Where the whole load cannot be reached at once, it is raised in steps."""
    reached, step, unknowns = 0.0, 1.0, np.zeros(problem.size)
    while True:
        share = min(reached + step, 1)
        if found := _iterated(problem, unknowns, share):
            if share == 1:
                return found
            reached, unknowns = share, found.unknowns
        elif (step := (share - reached) / 2) < _SMALLEST_SHARE * max(reached, 0.1):
            raise buckles(reached)


def polished(problem: LoadedSolid, start: Array) -> Balance:
    """From unknowns that are nearly right."""
    return _iterated(problem, start, 1.0, is_near=True) or solve(problem)


def moved_on(problem: LoadedSolid, known: Balance) -> Balance:
    """From the balance under other loads, whose tangent serves as long as it can."""
    return _iterated(problem, known.unknowns, 1.0, True, known) or solve(problem)


def _iterated(
    problem: LoadedSolid,
    unknowns: Array,
    share: float,
    is_near: bool = False,
    known: Balance | None = None,
) -> Balance | None:
    """None if the steps meet an unstable blade, or do not settle. Only a tangent near the solution
    proves that stable, so from a far start a second one is always taken."""
    residual, gradient, stress = problem.residual(unknowns, share)
    predicted, last = stress, np.inf
    try:
        tangent = known.tangent if known else Tangent(problem, gradient)
        # The pull has to stiffen the very first step, or a slender blade would bend far too much.
        first = stress if unknowns.any() else share * problem.pull_stress()
        factor = known.factor if known else tangent.factor(first, share)
        for count in range(_MOST_STEPS):
            step = factor.solve(residual)
            if (count == 1 and not is_near) or not step @ residual < _GOOD_PROGRESS * last:
                tangent = Tangent(problem, gradient)
                factor = tangent.factor(predicted, share)
                step = factor.solve(residual)
            # A straight step stretches a part that should only turn. The stress that follows from
            # that would spoil the next tangent, which therefore takes the linear prediction.
            predicted = stress + problem.stress_change(gradient, step)
            unknowns, last = unknowns + step, float(step @ residual)
            if last <= _TOLERANCE * (problem.volumes * (predicted**2).sum((1, 2))).sum():
                return Balance(unknowns, predicted, tangent, factor)
            residual, gradient, stress = problem.residual(unknowns, share)
    except np.linalg.LinAlgError:
        pass
    return None
