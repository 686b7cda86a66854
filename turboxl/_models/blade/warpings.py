"""The functions across a solid blade: low terms, and a few for its sections' warping.

See docs/methods/blade.md, "The solid".
"""

from typing import NamedTuple, Self

import numpy as np
import scipy

from turboxl._models.blade import polynomials
from turboxl._models.blade.layout import ROOT_LEVEL, SectionFunctions
from turboxl._models.blade.loft import Loft
from turboxl._models.blade.polynomials import Frame
from turboxl._models.blade.torsion import Torsion
from turboxl._models.numerics.memory import remember
from turboxl._types import Array


class _Solved(NamedTuple):
    """What the warpings hold beyond the root's terms."""

    #: term × function, from the function that gains most.
    mix: Array
    #: The relative error of a torsional frequency with none of those, with one, and so on.
    errors: list[float]
    #: What the last two levels have taken off the torsion constant, relative to it.
    gain: float


@remember
def _sections(loft: Loft) -> tuple[Array, Frame]:
    polygons, angles = loft.at(np.array([0.05, 0.4, 0.8]) * loft.length)
    return polygons, Frame.fitted(polygons, angles)


@remember
def _solved(loft: Loft, level: int, thin: bool, tolerance: float) -> _Solved:
    torsion = Torsion.of(*_sections(loft), polynomials.terms(level, thin))
    best, gain = torsion.best(2)
    beyond, errors = torsion.terms.level > ROOT_LEVEL, []
    rest = torsion.warpings() * beyond / np.sqrt(best)[:, None]
    mix = np.linalg.svd(rest, full_matrices=False)[2].T * beyond[:, None]
    for count in range(len(best) + 1):
        constants = torsion.constants(np.c_[np.eye(len(mix))[:, ~beyond], mix[:, :count]])
        errors.append(float((constants[:, -1] / best - 1).mean()) / 2)
        if errors[-1] < tolerance / 4:
            break
    return _Solved(mix, errors, float(gain.mean()))


class Warpings(NamedTuple):
    """Which of a blade's warping functions are used."""

    thin: bool
    #: Of their terms.
    level: int
    number: int
    #: The relative error that they leave in a torsional frequency.
    error: float
    #: What that error was held against.
    tolerance: float

    @classmethod
    def of(cls, loft: Loft, tolerance: float, bias: float = 1.0) -> Self:
        """A `bias` above 1 makes a section thin, and an error small enough, that much sooner."""
        thin = bool(polynomials.is_thin(_sections(loft)[1], bias).mean() > 0.5)
        for level in (8, 12):
            _, errors, gain = _solved(loft, level, thin, tolerance)
            if gain < 2 * tolerance * bias:
                break
        enough = (count for count, error in enumerate(errors) if error < bias * tolerance / 4)
        count = next(enough, len(errors) - 1)
        return cls(thin, level, count, errors[count] + gain / 4, tolerance)

    def functions(self, loft: Loft, level: int) -> tuple[SectionFunctions, Array]:
        """With the terms up to that level. Also each function's level; −1 for a warping."""
        terms = polynomials.terms(max(level, self.level * bool(self.number)), self.thin)
        plain, mix = terms.level <= level, np.zeros((terms.size, self.number))
        if self.number:
            known = polynomials.terms(self.level, self.thin)
            same = (terms.along[:, None] == known.along) & (terms.across[:, None] == known.across)
            mix = same @ _solved(loft, self.level, self.thin, self.tolerance).mix[:, : self.number]
            # A warping that is all but a sum of the terms takes the place of one of them.
            _, new, sums = np.linalg.svd(mix * ~plain[:, None], full_matrices=False)
            if len(old := sums[new < 0.03] @ mix.T):
                plain[scipy.linalg.qr(old, mode="r", pivoting=True)[1][: len(old)]] = False
        places = [np.count_nonzero(terms.level <= ROOT_LEVEL)] * self.number
        mix = np.insert(np.eye(terms.size)[:, plain], places, mix, 1)
        return SectionFunctions(terms, mix, self.thin), np.insert(terms.level[plain], places, -1)
