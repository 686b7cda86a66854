"""Finding a blade's stable equilibrium. See docs/methods/blade-stress.md, "Newton's method"."""

from typing import NamedTuple

import numpy as np

from turboxl._models.blade.steady.equations import Equilibrium
from turboxl._models.blade.steady.loads import buckles
from turboxl._models.blade.steady.tangent import Tangent
from turboxl._types import Array

#: The energy of the last step, over that of the deflection.
_TOLERANCE = 1e-8
#: A tangent is kept while the energy of each step is less than this share of the one before.
_GOOD_PROGRESS = 0.05
_MOST_STEPS, _SMALLEST_SHARE = 25, 1 / 200


class Balance(NamedTuple):
    unknowns: Array
    stress: Array
    #: The last one that was needed.
    tangent: Tangent

    def is_stable(self, factor: float) -> bool:
        """Whether the deflected blade would be under that many times its stress."""
        try:
            self.tangent.factor(factor * self.stress, factor)
        except np.linalg.LinAlgError:
            return False
        return True


def solve(problem: Equilibrium, start: Array | None = None) -> Balance:
    """Where the whole load cannot be reached at once, it is raised in steps."""
    if start is not None and (found := _iterated(problem, start, 1.0, is_near=True)):
        return found
    reached, step, unknowns = 0.0, 1.0, np.zeros(problem.size)
    while True:
        share = min(reached + step, 1)
        if found := _iterated(problem, unknowns, share):
            if share == 1:
                return found
            reached, unknowns = share, found.unknowns
        elif (step := (share - reached) / 2) < _SMALLEST_SHARE * max(reached, 0.1):
            raise buckles(reached)


def _iterated(
    problem: Equilibrium, unknowns: Array, share: float, is_near: bool = False
) -> Balance | None:
    """None if the steps meet an unstable blade, or do not settle. Only a tangent near the solution
    proves that stable, so from a far start a second one is always taken."""
    residual, gradient, stress = problem.residual(unknowns, share)
    tangent, last = Tangent(problem, gradient), np.inf
    try:
        # The pull has to stiffen the very first step, or a slender blade would bend far too much.
        factor = tangent.factor(stress if unknowns.any() else share * problem.pull_stress(), share)
        predicted = stress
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
                return Balance(unknowns, predicted, tangent)
            residual, gradient, stress = problem.residual(unknowns, share)
    except np.linalg.LinAlgError:
        pass
    return None
