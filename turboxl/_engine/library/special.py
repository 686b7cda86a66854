"""Gamma, error and Bessel functions."""

import math
from typing import Any

from turboxl._engine.library.kinds import Strict
from turboxl._engine.library.registry import built_in
from turboxl._engine.values import require


def scipy_special() -> Any:
    """Imported late, as few workbooks need it."""
    import scipy.special

    return scipy.special


@built_in()
def gamma(x: float) -> float:
    require(x > 0 or not x.is_integer())
    return math.gamma(x)


@built_in("GAMMALN", "GAMMALN.PRECISE")
def gammaln(x: float) -> float:
    require(x > 0)
    return scipy_special().gammaln(x)


@built_in(defaults=True)
def erf(lower: Strict, upper: Strict | None = None) -> float:
    return math.erf(lower) if upper is None else math.erf(upper) - math.erf(lower)


@built_in()
def erf_precise(x: Strict) -> float:
    return math.erf(x)


@built_in("ERFC", "ERFC.PRECISE")
def erfc(x: Strict) -> float:
    return math.erfc(x)


def _bessel(name: str, function: str, singular: bool) -> None:
    @built_in(name, excel_error=1e-6)
    def body(x: Strict, order: Strict) -> float:
        require(order >= 0 and (x > 0 or not singular))
        return getattr(scipy_special(), function)(float(int(order)), x)


_bessel("BESSELJ", "jv", singular=False)
_bessel("BESSELI", "iv", singular=False)
_bessel("BESSELY", "yv", singular=True)
_bessel("BESSELK", "kv", singular=True)
