"""The operators, on single values and on ranges."""

import operator
from collections.abc import Callable
from typing import Any

from turboxl._cells.values import NUM, VALUE, Cell, CellError
from turboxl._engine.coercion import compare, identity, to_number, to_text
from turboxl._engine.library.arithmetic import power, settled
from turboxl._engine.library.kinds import MOST_CHARACTERS
from turboxl._engine.values import DIV0, NULL, Areas, Failure, Unsupported, Value, finite
from turboxl._xlsx.address import Area

Operator = Callable[[Any, Any], Any]


def _arithmetic(operation: Callable[[float, float], float]) -> Operator:
    def apply(first: Any, second: Any) -> Cell:
        if type(first) is CellError:
            return first
        try:
            if type(first) is not float or type(second) is not float:
                first, second = to_number(first), to_number(second)
            return finite(operation(first, second))
        except Failure as failure:
            return failure.error
        except ZeroDivisionError:
            return DIV0
        except OverflowError:
            return NUM

    return apply


def _comparison(*accepted: int) -> Operator:
    tells_order = (-1 in accepted) != (1 in accepted)

    def apply(first: Cell, second: Cell) -> Cell:
        if type(first) is str and type(second) is str and not tells_order:
            return (identity(first) == identity(second)) == (0 in accepted)
        try:
            return compare(first, second) in accepted
        except Failure as failure:
            return failure.error

    return apply


def _joined(first: Cell, second: Cell) -> Cell:
    try:
        text = to_text(first) + to_text(second)
    except Failure as failure:
        return failure.error
    return text if len(text) <= MOST_CHARACTERS else VALUE


ON_VALUES: dict[str, Operator] = {
    "+": _arithmetic(operator.add),
    "-": _arithmetic(operator.sub),
    "*": _arithmetic(operator.mul),
    "/": _arithmetic(operator.truediv),
    "^": _arithmetic(power),
    "&": _joined,
    "=": _comparison(0),
    "<>": _comparison(-1, 1),
    "<": _comparison(-1),
    ">": _comparison(1),
    "<=": _comparison(-1, 0),
    ">=": _comparison(0, 1),
}
#: As the last operation of a formula, these give 0 for what only rounding has left over.
AT_THE_END: dict[str, Operator] = {
    "+": _arithmetic(lambda first, second: settled(first + second, first)),
    "-": _arithmetic(lambda first, second: settled(first - second, first)),
}


def _on_ranges(combine: Callable[[tuple[Area, ...], tuple[Area, ...]], list[Area]]) -> Operator:
    def apply(*sides: Value) -> Value:
        for side in sides:
            if type(side) is CellError:
                return side
        ranges = [s.parts if isinstance(s, Areas) else (s,) for s in sides]
        areas = [tuple(a for a in side if isinstance(a, Area)) for side in ranges]
        if not all(areas):
            raise Unsupported("it joins what is no range")
        if len({area.sheet for side in areas for area in side}) > 1:
            return VALUE
        parts = combine(*areas)
        return Areas(tuple(parts)) if parts[1:] else parts[0] if parts else NULL

    return apply


def _span(first: tuple[Area, ...], second: tuple[Area, ...]) -> list[Area]:
    sheets, tops, lefts, bottoms, rights = zip(*first, *second, strict=True)
    return [Area(sheets[0], min(tops), min(lefts), max(bottoms), max(rights))]


def _common(first: tuple[Area, ...], second: tuple[Area, ...]) -> list[Area]:
    return [
        Area(a.sheet, *map(max, a[1:3], b[1:3]), *map(min, a[3:], b[3:]))
        for a in first
        for b in second
        if a.meets(b)
    ]


ON_RANGES: dict[str, Operator] = {
    ":": _on_ranges(_span),
    " ": _on_ranges(_common),
    ",": _on_ranges(lambda first, second: [*first, *second]),
}
