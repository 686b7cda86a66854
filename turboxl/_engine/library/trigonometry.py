"""Circular and hyperbolic functions."""

import math
from collections.abc import Callable

from turboxl._engine.library.registry import built_in
from turboxl._engine.values import DIV0, require


def _define(
    name: str, function: Callable[[float], float], domain: Callable[[float], bool] = math.isfinite
) -> None:
    @built_in(name)
    def body(x: float) -> float:
        require(domain(x))
        return function(x)


def _is_angle(x: float) -> bool:
    """Excel refuses larger ones."""
    return abs(x) < 2**27


_define("SIN", math.sin, _is_angle)
_define("COS", math.cos, _is_angle)
_define("TAN", math.tan, _is_angle)
_define("CSC", lambda x: 1 / math.sin(x), _is_angle)
_define("SEC", lambda x: 1 / math.cos(x), _is_angle)
_define("COT", lambda x: 1 / math.tan(x), _is_angle)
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
