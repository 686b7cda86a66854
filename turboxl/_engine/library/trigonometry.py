"""Circular and hyperbolic functions."""

import math
from collections.abc import Callable

from turboxl._engine.library.registry import built_in
from turboxl._engine.values import DIV0, require

#: Excel reduces an angle by a π that is too large by this share. It shows in TAN(PI()/2).
_DRIFT = 5.016557612668332e-20 / math.pi


def _define(
    name: str, function: Callable[[float], float], domain: Callable[[float], bool] = math.isfinite
) -> None:
    @built_in(name)
    def body(x: float) -> float:
        require(domain(x))
        return function(x)


def _sin(x: float) -> float:
    return math.sin(x) - x * _DRIFT * math.cos(x)


def _cos(x: float) -> float:
    return math.cos(x) + x * _DRIFT * math.sin(x)


def _tan(x: float) -> float:
    return _sin(x) / _cos(x) if min(abs(_sin(x)), abs(_cos(x))) < 1e-6 else math.tan(x)


def _is_angle(x: float) -> bool:
    """Excel refuses larger ones."""
    return abs(x) < 2**27


_define("SIN", _sin, _is_angle)
_define("COS", _cos, _is_angle)
_define("TAN", _tan, _is_angle)
_define("CSC", lambda x: 1 / _sin(x), _is_angle)
_define("SEC", lambda x: 1 / _cos(x), _is_angle)
_define("COT", lambda x: 1 / _tan(x), _is_angle)
_define("ASIN", math.asin, lambda x: abs(x) <= 1)
_define("ACOS", math.acos, lambda x: abs(x) <= 1)
_define("ATAN", math.atan)
_define("ACOT", lambda x: math.atan2(1, x))
_define("SINH", math.sinh)
_define("COSH", math.cosh)
_define("TANH", math.tanh)
_define("CSCH", lambda x: 1 / math.sinh(x) if abs(x) < 710 else 0.0)
_define("SECH", lambda x: 1 / math.cosh(x) if abs(x) < 710 else 0.0)
_define("COTH", lambda x: 1 / math.tanh(x))
_define("ASINH", math.asinh)
_define("ACOSH", math.acosh, lambda x: x >= 1)
_define("ATANH", math.atanh, lambda x: abs(x) < 1)
_define("ACOTH", lambda x: math.atanh(1 / x), lambda x: abs(x) > 1)
_define("DEGREES", math.degrees)
_define("RADIANS", math.radians)


@built_in()
def pi() -> float:
    return math.pi


@built_in()
def atan2(x: float, y: float) -> float:
    require(x or y, DIV0)
    return math.atan2(y + 0.0, x)
