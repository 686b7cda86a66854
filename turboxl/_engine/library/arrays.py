"""Making, sorting, filtering and reshaping arrays."""

import random
from collections import Counter
from collections.abc import Callable
from typing import Any

from turboxl._cells.values import NA, VALUE, CellError
from turboxl._engine.coercion import identity, sort_key, to_truth, to_whole
from turboxl._engine.library.kinds import Anything, ArrayGiven, Lazy
from turboxl._engine.library.registry import built_in
from turboxl._engine.scope import Scope
from turboxl._engine.values import CALC, Block, Value, as_block, check_size, require

_Lines = list[list[Any]]


def _lines(block: Block, columns: bool) -> _Lines:
    return block.columns() if columns else block.rows()


def _joined(lines: _Lines, columns: bool) -> Block:
    return Block.of_rows(lines).transposed() if columns else Block.of_rows(lines)


def _filled(height: int, width: int, cell: Callable[[int], float]) -> _Lines:
    require(height >= 0 and width >= 0, VALUE)
    require(height and width, CALC)
    check_size(height, width)
    return [[cell(row * width + column) for column in range(width)] for row in range(height)]


@built_in(defaults=True)
def sequence(height: int = 1, width: int = 1, start: float = 1, step: float = 1) -> _Lines:
    return _filled(height, width, lambda place: start + place * step)


@built_in(defaults=True, volatile=True)
def randarray(
    height: int = 1, width: int = 1, low: float = 0, high: float = 1, whole: bool = False
) -> _Lines:
    require(low <= high and not (whole and (low % 1 or high % 1)), VALUE)
    if whole:
        return _filled(height, width, lambda _: random.randint(int(low), int(high)))
    return _filled(height, width, lambda _: random.uniform(low, high))


@built_in(defaults=True)
def filter_(block: Block, wanted: Block, otherwise: Lazy = lambda: CALC) -> Value:
    columns = wanted.shape != (block.height, 1)
    require(not columns or wanted.shape in ((1, block.width), (1, 1)), VALUE)
    lines = _lines(block, columns)
    keep = wanted.cells * len(lines) if wanted.shape == (1, 1) else wanted.cells
    kept = [line for line, own in zip(lines, keep, strict=True) if to_truth(own)]
    return _joined(kept, columns) if kept else otherwise()


def _sorted(lines: _Lines, keys: list[tuple[list[Any], int]]) -> _Lines:
    """By each list of cells in its order, 1 or −1. Blanks come last either way."""
    places = list(range(len(lines)))
    for cells, order in reversed(keys):
        require(order in (1, -1), VALUE)
        places.sort(key=list(map(sort_key, cells)).__getitem__, reverse=order < 0)
        places.sort(key=[cell is None for cell in cells].__getitem__)
    return [lines[place] for place in places]


@built_in(defaults=True)
def sort(
    block: Block, by: Block | None = None, order: Block | None = None, columns: bool = False
) -> Block:
    numbers, orders = (list(map(to_whole, given.cells)) if given else [1] for given in (by, order))
    across = _lines(block, not columns)
    orders *= len(numbers) if len(orders) == 1 else 1
    require(len(orders) == len(numbers) and all(0 < n <= len(across) for n in numbers), VALUE)
    keys = [(across[number - 1], own) for number, own in zip(numbers, orders, strict=True)]
    return _joined(_sorted(_lines(block, columns), keys), columns)


@built_in()
def sortby(scope: Scope, block: Block, first: ArrayGiven, *others: ArrayGiven) -> Block:
    given = [first, *others, None]
    keys = [as_block(scope.contents(key)) for key in given[:-1:2]]
    orders = [1 if order is None else to_whole(scope.first(order)) for order in given[1::2]]
    columns = keys[0].shape != (block.height, 1)
    require(
        all(k.shape == ((1, block.width) if columns else (block.height, 1)) for k in keys), VALUE
    )
    ordered = [(key.cells, order) for key, order in zip(keys, orders, strict=True)]
    return _joined(_sorted(_lines(block, columns), ordered), columns)


@built_in(defaults=True)
def unique(block: Block, columns: bool = False, once: bool = False) -> Block:
    lines = _lines(block, columns)
    keys = [tuple(map(identity, line)) for line in lines]
    counts, first = Counter(keys), dict(zip(keys[::-1], lines[::-1], strict=True))
    return _joined([first[key] for key, count in counts.items() if count == 1 or not once], columns)


def _cut(name: str, piece: Callable[[int], slice]) -> None:
    @built_in(name, defaults=True)
    def body(block: Block, rows: int | None = None, columns: int | None = None) -> Block:
        down, across = (slice(None) if n is None else piece(n) for n in (rows, columns))
        return Block.of_rows([row[across] for row in block.rows()[down]])


_cut("TAKE", lambda n: slice(n, None) if n < 0 else slice(n))
_cut("DROP", lambda n: slice(n) if n < 0 else slice(n, None))


def _padded(lines: _Lines, length: int, padding: Any) -> _Lines:
    check_size(len(lines), length)
    return [line + [padding] * (length - len(line)) for line in lines]


@built_in(defaults=True)
def expand(
    block: Block, height: int | None = None, width: int | None = None, padding: Anything = NA
) -> Block:
    height, width = (
        block.height if height is None else height,
        block.width if width is None else width,
    )
    require(height >= block.height and width >= block.width, VALUE)
    check_size(height, width)
    return Block.of_rows(_padded(block.rows() + [[]] * (height - block.height), width, padding))


def _reshaping(stack: str, choose: str, flatten: str, wrap: str, columns: bool) -> None:
    """Each of these has a twin that does to columns what it does to rows."""

    @built_in(stack)
    def stacked(scope: Scope, *values: ArrayGiven) -> Block:
        lines = [line for v in values for line in _lines(as_block(scope.contents(v)), columns)]
        return _joined(_padded(lines, max(map(len, lines)), NA), columns)

    @built_in(choose)
    def chosen(block: Block, first: Block, *others: Block) -> Block:
        lines = _lines(block, columns)
        numbers = [to_whole(cell) for given in (first, *others) for cell in given.cells]
        require(all(0 < abs(number) <= len(lines) for number in numbers), VALUE)
        return _joined([lines[number - (number > 0)] for number in numbers], columns)

    @built_in(flatten, defaults=True)
    def flattened(block: Block, ignore: int = 0, by_column: bool = False) -> Block:
        require(0 <= ignore <= 3, VALUE)
        dropped = [type(None)] * (ignore & 1) + [CellError] * (ignore >> 1)
        cells = (block.transposed() if by_column else block).cells
        return _joined([[cell for cell in cells if type(cell) not in dropped]], columns)

    @built_in(wrap, defaults=True)
    def wrapped(block: Block, length: int, padding: Anything = NA) -> Block:
        require(1 in block.shape, VALUE)
        require(length > 0)
        length = length if block.cells[1:] else 1
        lines = [
            block.cells[start : start + length] for start in range(0, len(block.cells), length)
        ]
        return _joined(_padded(lines, length, padding), columns)


_reshaping("VSTACK", "CHOOSEROWS", "TOROW", "WRAPROWS", columns=False)
_reshaping("HSTACK", "CHOOSECOLS", "TOCOL", "WRAPCOLS", columns=True)
