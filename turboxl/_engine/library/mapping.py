"""The functions that apply a LAMBDA over an array."""

from collections.abc import Callable
from itertools import accumulate
from typing import Any

from turboxl._cells.values import VALUE, Cell
from turboxl._engine.library.kinds import ArrayGiven, no_error
from turboxl._engine.library.references import part
from turboxl._engine.library.registry import built_in
from turboxl._engine.scope import Scope
from turboxl._engine.values import (
    CALC,
    Block,
    Failure,
    Value,
    as_block,
    check_size,
    mapped,
    require,
)
from turboxl._xlsx.address import Area


def _callable(function: Value) -> Callable[..., Any]:
    require(callable(no_error(function)), VALUE)
    assert callable(function)
    return function


def _one(scope: Scope, value: Value) -> Cell:
    """An array cannot hold arrays."""
    block = as_block(scope.contents(value))
    if block.shape != (1, 1):
        raise Failure(CALC)
    return block.cells[0]


def _elements(scope: Scope, value: Value) -> Block:
    """Those of a range stay references, as ROW or OFFSET may be taken of them."""
    block = as_block(scope.contents(value))
    if not isinstance(value, Area):
        return block
    return Block([Area.of_cell(key) for key in scope.shortened(value).cells()], block.width)


@built_in()
def map_(scope: Scope, first: ArrayGiven, second: ArrayGiven, *others: ArrayGiven) -> Any:
    given: list[Value] = [first, second, *others]
    arrays, apply = given[:-1], _callable(given[-1])
    elements = [_elements(scope, array) for array in arrays]
    return mapped(lambda *cells: _one(scope, apply(*cells)), elements, volatile=True)


@built_in()
def reduce(scope: Scope, start: ArrayGiven, array: ArrayGiven, function: ArrayGiven) -> Value:
    for element in _elements(scope, array).cells:
        start = _callable(function)(start, element)
    return start


@built_in()
def scan(scope: Scope, start: ArrayGiven, array: ArrayGiven, function: ArrayGiven) -> Block:
    elements = _elements(scope, array)
    totals = list(accumulate([start, *elements.cells], _callable(function)))[1:]
    return Block([_one(scope, total) for total in totals], elements.width)


@built_in()
def byrow(scope: Scope, array: ArrayGiven, function: ArrayGiven) -> Block:
    numbers = range(1, _elements(scope, array).height + 1)
    return Block([_one(scope, _callable(function)(part(scope, array, n, 0))) for n in numbers])


@built_in()
def bycol(scope: Scope, array: ArrayGiven, function: ArrayGiven) -> Block:
    numbers = range(1, _elements(scope, array).width + 1)
    cells = [_one(scope, _callable(function)(part(scope, array, 0, n))) for n in numbers]
    return Block(cells, len(cells))


@built_in()
def makearray(scope: Scope, height: int, width: int, function: ArrayGiven) -> Block:
    require(height > 0 and width > 0, VALUE)
    check_size(height, width)
    places = ((row + 1.0, column + 1.0) for row in range(height) for column in range(width))
    return Block([_one(scope, _callable(function)(*place)) for place in places], width)
