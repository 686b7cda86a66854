"""Confidence intervals and tests."""

import math

from turboxl._cells.values import NA
from turboxl._engine.library import distributions
from turboxl._engine.library.kinds import Items, numbers, pairs
from turboxl._engine.library.registry import built_in
from turboxl._engine.library.special import scipy_special
from turboxl._engine.library.statistics import mean, squares, stdev, var
from turboxl._engine.values import DIV0, Block, require


@built_in()
def fisher(x: float) -> float:
    require(abs(x) < 1)
    return math.atanh(x)


@built_in()
def fisherinv(z: float) -> float:
    return math.tanh(z)


def _standard_error(level: float, deviation: float, size: int) -> float:
    require(0 < level < 1 and deviation > 0 and size >= 1)
    return deviation / math.sqrt(size)


@built_in("CONFIDENCE", "CONFIDENCE.NORM")
def confidence(level: float, deviation: float, size: int) -> float:
    return _standard_error(level, deviation, size) * -distributions.norm_s_inv(level / 2)


@built_in()
def confidence_t(level: float, deviation: float, size: int) -> float:
    error = _standard_error(level, deviation, size)
    require(size > 1, DIV0)
    return error * distributions.t_inv_2t(level, size - 1)


@built_in("Z.TEST", "ZTEST", defaults=True)
def z_test(items: Items, centre: float, deviation: float | None = None) -> float:
    require(values := numbers(items), NA)
    require(deviation is None or deviation > 0)
    error = (deviation or stdev(items)) / math.sqrt(len(values))
    return distributions.normsdist((centre - mean(values)) / error)


@built_in("T.TEST", "TTEST")
def t_test(first: Block, second: Block, tails: int, kind: int) -> float:
    """Kind 1 is paired, 2 takes the variances for equal, and 3 is Welch's."""
    require(tails in (1, 2) and kind in (1, 2, 3))
    x, y = pairs(first, second, NA) if kind == 1 else (numbers(first), numbers(second))
    m, n, difference = len(x), len(y), mean(x) - mean(y)
    if kind == 1:
        freedom = m - 1.0
        variance = squares([a - b for a, b in zip(x, y, strict=True)]) / freedom / m
    elif kind == 2:
        freedom = m + n - 2.0
        variance = (squares(x) + squares(y)) / freedom * (1 / m + 1 / n)
    else:
        one, other = var(first) / m, var(second) / n
        variance = one + other
        freedom = variance**2 / (one**2 / (m - 1) + other**2 / (n - 1))
    return tails * scipy_special().stdtr(freedom, -abs(difference) / math.sqrt(variance))


@built_in("F.TEST", "FTEST")
def f_test(first: Block, second: Block) -> float:
    require(var(first), DIV0)
    ratio, m, n = var(first) / var(second), len(numbers(first)) - 1, len(numbers(second)) - 1
    return 2 * min(distributions.f_dist(ratio, m, n, True), distributions.f_dist_rt(ratio, m, n))


@built_in("CHISQ.TEST", "CHITEST")
def chisq_test(observed: Block, expected: Block) -> float:
    seen, due = pairs(observed, expected, NA)
    require(len(observed.cells) > 1, NA)
    require(seen, DIV0)
    total = math.fsum((a - b) ** 2 / b for a, b in zip(seen, due, strict=True))
    freedom = math.prod(max(length - 1, 1) for length in observed.shape)
    return distributions.chisq_dist_rt(total, freedom)
