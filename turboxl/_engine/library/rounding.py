"""Rounding. It starts from the 15 digits that Excel shows, so 2.675 rounds up."""

import math
from collections.abc import Callable
from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP, Context, Decimal

from turboxl._engine.coercion import fifteen_digits
from turboxl._engine.library.kinds import Strict
from turboxl._engine.library.registry import built_in
from turboxl._engine.values import DIV0, require

_WIDE = Context(prec=1000)


def decimal(number: float, places: int, rule: str = ROUND_HALF_UP) -> Decimal:
    step = Decimal(1).scaleb(-max(-400, min(places, 400)))
    return Decimal(f"{number:.15g}").quantize(step, rule, _WIDE)


def _rounded(number: float, places: int, rule: str) -> float:
    if places >= 0 and number.is_integer():
        return number
    return float(decimal(number, places, rule))


@built_in()
def round_(number: float, places: int) -> float:
    return _rounded(number, places, ROUND_HALF_UP)


@built_in()
def roundup(number: float, places: int) -> float:
    return _rounded(number, places, ROUND_UP)


@built_in("ROUNDDOWN", "TRUNC")
def rounddown(number: float, places: int = 0) -> float:
    return _rounded(number, places, ROUND_DOWN)


def _multiple(number: float, step: float, whole: Callable[[float], int]) -> float:
    if not number or not step:
        return 0.0
    require(math.isfinite(steps := number / step))
    if abs(steps) >= 1e15:
        return number
    multiple = whole(fifteen_digits(steps)) * step
    return multiple if multiple.is_integer() else fifteen_digits(multiple)


def _outward(steps: float) -> int:
    return math.ceil(steps) if steps > 0 else math.floor(steps)


@built_in()
def int_(number: float) -> float:
    return _multiple(number, 1.0, math.floor)


@built_in()
def even(number: float) -> float:
    return _multiple(number, 2.0, _outward)


@built_in()
def odd(number: float) -> float:
    return math.copysign(math.ceil(fifteen_digits(abs(number))) // 2 * 2 + 1, number or 1)


@built_in()
def mround(number: Strict, step: Strict) -> float:
    require(number * step >= 0)
    return _multiple(number, step, lambda steps: math.floor(steps + 0.5))


@built_in()
def floor(number: float, step: float) -> float:
    require(not number > 0 > step)
    require(step or not number, DIV0)
    return _multiple(number, step, math.floor)


@built_in()
def ceiling(number: float, step: float) -> float:
    require(not number > 0 > step)
    return _multiple(number, step, math.ceil)


@built_in(defaults=True)
def floor_math(number: float, step: float = 1.0, toward_zero: float = 0) -> float:
    return _multiple(number, abs(step), math.trunc if toward_zero else math.floor)


@built_in(defaults=True)
def ceiling_math(number: float, step: float = 1.0, from_zero: float = 0) -> float:
    return _multiple(number, abs(step), _outward if from_zero else math.ceil)


@built_in(defaults=True)
def floor_precise(number: float, step: float = 1.0) -> float:
    return floor_math(number, step)


@built_in("CEILING.PRECISE", "ISO.CEILING", defaults=True)
def ceiling_precise(number: float, step: float = 1.0) -> float:
    return ceiling_math(number, step)
