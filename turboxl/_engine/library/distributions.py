"""Probability distributions, under their present names and those of Excel 2007."""

import math
from bisect import bisect_left

from turboxl._engine.library.arithmetic import ln
from turboxl._engine.library.registry import built_in
from turboxl._engine.library.special import scipy_special
from turboxl._engine.library.statistics import standardize
from turboxl._engine.values import check_size, require


def _chance(p: float) -> float:
    require(0 < p < 1)
    return p


def _freedom(degrees: int) -> float:
    require(1 <= degrees <= 1e10)
    return float(degrees)


@built_in()
def phi(z: float) -> float:
    return math.exp(-z * z / 2) / math.sqrt(2 * math.pi)


@built_in()
def gauss(z: float) -> float:
    return math.erf(z / math.sqrt(2)) / 2


@built_in()
def normsdist(z: float) -> float:
    return math.erfc(-z / math.sqrt(2)) / 2


@built_in()
def norm_s_dist(z: float, cumulative: bool) -> float:
    return normsdist(z) if cumulative else phi(z)


@built_in("NORM.DIST", "NORMDIST")
def norm_dist(x: float, centre: float, deviation: float, cumulative: bool) -> float:
    z = standardize(x, centre, deviation)
    return normsdist(z) if cumulative else phi(z) / deviation


@built_in("NORM.S.INV", "NORMSINV")
def norm_s_inv(p: float) -> float:
    return float(scipy_special().ndtri(_chance(p)))


@built_in("NORM.INV", "NORMINV")
def norm_inv(p: float, centre: float, deviation: float) -> float:
    require(deviation > 0)
    return centre + deviation * norm_s_inv(p)


@built_in("LOGNORM.DIST", "LOGNORMDIST")
def lognorm_dist(x: float, centre: float, deviation: float, cumulative: bool = True) -> float:
    return norm_dist(ln(x), centre, deviation, cumulative) / (1 if cumulative else x)


@built_in("LOGNORM.INV", "LOGINV")
def lognorm_inv(p: float, centre: float, deviation: float) -> float:
    return math.exp(norm_inv(p, centre, deviation))


@built_in("WEIBULL.DIST", "WEIBULL")
def weibull_dist(x: float, shape: float, scale: float, cumulative: bool) -> float:
    require(x >= 0 and shape > 0 and scale > 0)
    hazard = (x / scale) ** shape
    if cumulative:
        return -math.expm1(-hazard)
    return shape / x * hazard * math.exp(-hazard) if x else 0.0


@built_in("EXPON.DIST", "EXPONDIST")
def expon_dist(x: float, rate: float, cumulative: bool) -> float:
    require(x >= 0 and rate > 0)
    return -math.expm1(-rate * x) if cumulative else rate * math.exp(-rate * x)


@built_in("GAMMA.DIST", "GAMMADIST")
def gamma_dist(x: float, shape: float, scale: float, cumulative: bool) -> float:
    require(x >= 0 and shape > 0 and scale > 0)
    special, x = scipy_special(), x / scale
    if cumulative:
        return special.gammainc(shape, x)
    return math.exp(special.xlogy(shape - 1, x) - x - math.lgamma(shape)) / scale


@built_in("GAMMA.INV", "GAMMAINV")
def gamma_inv(p: float, shape: float, scale: float) -> float:
    require(0 <= p < 1 and shape > 0 and scale > 0)
    return scipy_special().gammaincinv(shape, p) * scale


@built_in()
def chisq_dist(x: float, degrees: int, cumulative: bool) -> float:
    return gamma_dist(x, _freedom(degrees) / 2, 2, cumulative)


@built_in("CHISQ.DIST.RT", "CHIDIST")
def chisq_dist_rt(x: float, degrees: int) -> float:
    require(x >= 0)
    return scipy_special().chdtrc(_freedom(degrees), x)


@built_in()
def chisq_inv(p: float, degrees: int) -> float:
    return gamma_inv(p, _freedom(degrees) / 2, 2)


@built_in("CHISQ.INV.RT", "CHIINV")
def chisq_inv_rt(p: float, degrees: int) -> float:
    require(0 < p <= 1)
    return scipy_special().chdtri(_freedom(degrees), p)


@built_in(defaults=True)
def beta_dist(
    x: float, a: float, b: float, cumulative: bool, low: float = 0, high: float = 1
) -> float:
    require(a > 0 and b > 0 and low <= x <= high and low < high)
    special, x = scipy_special(), (x - low) / (high - low)
    if cumulative:
        return special.betainc(a, b, x)
    density = special.xlogy(a - 1, x) + special.xlog1py(b - 1, -x) - special.betaln(a, b)
    return math.exp(density) / (high - low)


@built_in(defaults=True)
def betadist(x: float, a: float, b: float, low: float = 0, high: float = 1) -> float:
    return beta_dist(x, a, b, True, low, high)


@built_in("BETA.INV", "BETAINV", defaults=True)
def beta_inv(p: float, a: float, b: float, low: float = 0, high: float = 1) -> float:
    require(a > 0 and b > 0 and low < high)
    return low + (high - low) * scipy_special().betaincinv(a, b, _chance(p))


@built_in()
def t_dist(x: float, degrees: int, cumulative: bool) -> float:
    special, n = scipy_special(), _freedom(degrees)
    if cumulative:
        return special.stdtr(n, x)
    return math.exp(-(n + 1) / 2 * math.log1p(x * x / n) - special.betaln(n / 2, 0.5)) / n**0.5


@built_in()
def t_dist_rt(x: float, degrees: int) -> float:
    return t_dist(-x, degrees, True)


@built_in()
def tdist(x: float, degrees: int, tails: int) -> float:
    require(x >= 0 and tails in (1, 2))
    return tails * t_dist_rt(x, degrees)


@built_in()
def t_dist_2t(x: float, degrees: int) -> float:
    return tdist(x, degrees, 2)


@built_in()
def t_inv(p: float, degrees: int) -> float:
    return scipy_special().stdtrit(_freedom(degrees), _chance(p)) * (p != 0.5)


@built_in("T.INV.2T", "TINV")
def t_inv_2t(p: float, degrees: int) -> float:
    require(p <= 1)
    return -t_inv(p / 2, degrees)


@built_in()
def f_dist(x: float, first: int, second: int, cumulative: bool) -> float:
    require(x >= 0)
    m, n = _freedom(first), _freedom(second)
    if cumulative:
        return scipy_special().fdtr(m, n, x)
    return beta_dist(m * x / (m * x + n), m / 2, n / 2, False) * m * n / (m * x + n) ** 2


@built_in("F.DIST.RT", "FDIST")
def f_dist_rt(x: float, first: int, second: int) -> float:
    require(x >= 0)
    return scipy_special().fdtrc(_freedom(first), _freedom(second), x)


@built_in()
def f_inv(p: float, first: int, second: int) -> float:
    require(0 <= p < 1)
    return scipy_special().fdtri(_freedom(first), _freedom(second), p)


@built_in("F.INV.RT", "FINV")
def f_inv_rt(p: float, first: int, second: int) -> float:
    require(0 < p <= 1)
    return 1 / f_inv(p, second, first) if p < 1 else f_inv(0, first, second)


def _log_ways(n: float, k: float) -> float:
    return -math.log(n + 1) - scipy_special().betaln(k + 1.0, n - k + 1.0)


@built_in("BINOM.DIST", "BINOMDIST")
def binom_dist(hits: int, trials: int, p: float, cumulative: bool) -> float:
    require(0 <= hits <= trials < 2**31 and 0 <= p <= 1)
    special, k, misses = scipy_special(), float(hits), float(trials - hits)
    if cumulative:
        return special.betaincc(k + 1, misses, p) if misses else 1.0
    return math.exp(_log_ways(trials, k) + special.xlogy(k, p) + special.xlog1py(misses, -p))


@built_in(defaults=True)
def binom_dist_range(trials: int, p: float, least: int, most: int | None = None) -> float:
    most = least if most is None else most
    require(0 <= least <= most <= trials)
    check_size(most - least, 8)
    return math.fsum(binom_dist(hits, trials, p, False) for hits in range(least, most + 1))


@built_in("BINOM.INV", "CRITBINOM")
def binom_inv(trials: int, p: float, level: float) -> int:
    require(0 <= trials < 2**31 and _chance(p) and _chance(level))
    reached = level * (1 - 1e-14)
    return bisect_left(range(trials), reached, key=lambda k: binom_dist(k, trials, p, True))


@built_in("NEGBINOM.DIST", "NEGBINOMDIST")
def negbinom_dist(misses: int, hits: int, p: float, cumulative: bool = False) -> float:
    require(misses >= 0 and hits >= 1 and _chance(p))
    if cumulative:
        return beta_dist(p, float(hits), misses + 1.0, True)
    return p * binom_dist(hits - 1, hits + misses - 1, p, False)


@built_in("HYPGEOM.DIST", "HYPGEOMDIST")
def hypgeom_dist(hits: int, drawn: int, marked: int, total: int, cumulative: bool = False) -> float:
    require(0 < drawn <= total and 0 < marked <= total and hits <= min(drawn, marked))
    require(possible := range(max(0, drawn + marked - total), hits + 1))
    check_size(len(possible) * cumulative, 8)
    return math.fsum(
        math.exp(
            _log_ways(marked, k) + _log_ways(total - marked, drawn - k) - _log_ways(total, drawn)
        )
        for k in (possible if cumulative else [hits])
    )


@built_in("POISSON.DIST", "POISSON")
def poisson_dist(events: float, expected: float, cumulative: bool) -> float:
    require(events >= 0 and expected >= 0)
    if cumulative:
        return scipy_special().pdtr(float(int(events)), expected)
    return gamma_dist(expected, int(events) + 1.0, 1, False)
