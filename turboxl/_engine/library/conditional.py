"""Counts, sums and extremes of the cells that meet conditions."""

from collections.abc import Callable
from typing import Any

from turboxl._cells.values import VALUE
from turboxl._engine.library import arithmetic, statistics
from turboxl._engine.library.criteria import places
from turboxl._engine.library.kinds import Anything
from turboxl._engine.library.registry import built_in
from turboxl._engine.scope import Scope
from turboxl._engine.values import Block, require
from turboxl._xlsx.address import LAST_COLUMN, LAST_ROW, Area

_CONDITION = Area, Anything


def _meeting(scope: Scope, size: tuple[int, int], conditions: tuple[Any, ...]) -> list[int]:
    require(all(area.shape == size for area in conditions[::2]), VALUE)
    first, *others = (
        places(scope.block(area), criterion)
        for area, criterion in zip(conditions[::2], conditions[1::2], strict=True)
    )
    return sorted(set(first).intersection(*others)) if others else first


def _picked(scope: Scope, area: Area, conditions: tuple[Any, ...]) -> Block:
    cells = scope.block(area).cells
    return Block([cells[place] for place in _meeting(scope, area.shape, conditions)] or [None])


@built_in(repeats=_CONDITION)
def countifs(scope: Scope, area: Area, criterion: Anything, *others: Any) -> int:
    conditions: tuple[Any, ...] = area, criterion, *others
    count = len(_meeting(scope, area.shape, conditions))
    if all(places(Block([None]), own) for own in conditions[1::2]):  # the blanks that were cut off
        count += area.shape[0] * area.shape[1] - len(scope.block(area).cells)
    return count


@built_in()
def countif(scope: Scope, area: Area, criterion: Anything) -> int:
    return countifs(scope, area, criterion)


@built_in()
def countblank(scope: Scope, area: Area) -> int:
    return countifs(scope, area, "")


def _with_one_condition(name: str, reduce: Callable[[Block], Any]) -> None:
    @built_in(name, defaults=True)
    def body(scope: Scope, area: Area, criterion: Anything, values: Area | None = None) -> Any:
        if values:  # Only its first cell counts, and it may not reach past the sheet's edge.
            height = min(area.shape[0], LAST_ROW - values.top + 1)
            area = area.sized(height, min(area.shape[1], LAST_COLUMN - values.left + 1))
        return reduce(_picked(scope, (values or area).sized(*area.shape), (area, criterion)))


def _with_conditions(name: str, reduce: Callable[[Block], Any]) -> None:
    @built_in(name, repeats=_CONDITION)
    def body(scope: Scope, values: Area, area: Area, criterion: Anything, *others: Any) -> Any:
        return reduce(_picked(scope, values, (area, criterion, *others)))


_with_one_condition("SUMIF", arithmetic.sum_)
_with_one_condition("AVERAGEIF", statistics.average)
_with_conditions("SUMIFS", arithmetic.sum_)
_with_conditions("AVERAGEIFS", statistics.average)
_with_conditions("MAXIFS", statistics.max_)
_with_conditions("MINIFS", statistics.min_)
