"""What a formula can give, and the ways in which its calculation can end early."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import chain, compress, count, islice, repeat
from operator import is_not
from typing import Any, NamedTuple, TypeAlias

from turboxl._cells.values import NA, NUM, Cell, CellError
from turboxl._xlsx.address import Area

DIV0, REF, NULL = CellError("#DIV/0!"), CellError("#REF!"), CellError("#NULL!")
SPILL, CALC = CellError("#SPILL!"), CellError("#CALC!")
ERROR_NUMBERS = {"#NULL!": 1, "#DIV/0!": 2, "#VALUE!": 3, "#REF!": 4, "#NAME?": 5, "#NUM!": 6}
ERROR_NUMBERS |= {"#N/A": 7, "#GETTING_DATA": 8, "#SPILL!": 9, "#CALC!": 14}
MOST_CELLS = 2**23
#: What a cell can hold as it is.
SINGLE_KINDS = frozenset((float, bool, str, CellError, type(None)))
#: Excel has no subnormal numbers.
_SMALLEST = 2.2250738585072014e-308


class Failure(Exception):
    """Ends a function with an error value, which IFERROR can catch."""

    def __init__(self, error: CellError) -> None:
        self.error = error


class Unsupported(Exception):
    """Excel's answer is not known here. No formula can catch this. The words follow "because"."""

    @classmethod
    def because_of(cls, error: Exception) -> "Unsupported":
        """Whatever goes wrong costs one cell."""
        if isinstance(error, RecursionError):
            return cls("it is nested too deeply, or a name is defined by itself")
        if isinstance(error, cls):
            return error
        return cls(f"the engine failed on it ({type(error).__name__}: {error})")


class Block:
    """An array of values, row after row. It is never changed, so `memo` may keep an index of it."""

    __slots__ = ("cells", "height", "memo", "width")

    def __init__(self, cells: list[Any], width: int = 1) -> None:
        if not cells:
            raise Failure(CALC)
        self.cells, self.width, self.height = cells, width, len(cells) // width
        self.memo: dict[object, Any] = {}

    @classmethod
    def of_rows(cls, rows: Sequence[Sequence[Any]]) -> "Block":
        return cls([cell for row in rows for cell in row], len(rows[0]) if rows else 1)

    @property
    def shape(self) -> tuple[int, int]:
        return self.height, self.width

    def kinds(self) -> set[type]:
        if "kinds" not in self.memo:
            self.memo["kinds"] = set(map(type, self.cells))
        return self.memo["kinds"]

    def alike_at_the_end(self) -> int:
        """So many of the last cells are the very same, as where #N/A or "" fills a table's room."""
        if "alike" not in self.memo:
            others = map(is_not, reversed(self.cells), repeat(self.cells[-1]))
            self.memo["alike"] = next(compress(count(), others), len(self.cells))
        return self.memo["alike"]

    def rows(self) -> list[list[Any]]:
        cells, width = self.cells, self.width
        return [cells[start : start + width] for start in range(0, len(cells), width)]

    def columns(self) -> list[list[Any]]:
        return [self.cells[column :: self.width] for column in range(self.width)]

    def transposed(self) -> "Block":
        return Block.of_rows(self.columns())

    def stretched(self, height: int, width: int) -> list[Any]:
        """As in Excel, a single row or column repeats, and whatever else is lacking is #N/A."""
        if (height, width) == self.shape:
            return self.cells
        check_size(height, width)
        if self.width == width:
            below = self.cells * height if self.height == 1 else [NA] * (height * width)
            return (self.cells + below)[: height * width]
        rows = [
            row * width if self.width == 1 else (row + [NA] * width)[:width] for row in self.rows()
        ]
        rows = rows * height if self.height == 1 else rows + [[NA] * width] * height
        return list(chain.from_iterable(rows[:height]))


class Areas(NamedTuple):
    """A union of ranges, or one range on several sheets."""

    parts: tuple[Area, ...]


class References(NamedTuple):
    """What OFFSET and INDIRECT give for an array of arguments: a block that holds ranges."""

    block: Block


Value: TypeAlias = Cell | Block | Area | Areas | References | Callable[..., Any]


def check_size(height: int, width: int) -> None:
    if height * width > MOST_CELLS:
        raise Unsupported(f"it works on more than {MOST_CELLS:,} values at once")


def finite(number: float) -> float | CellError:
    """The one place where an overflow becomes #NUM!."""
    if _SMALLEST <= abs(number) < math.inf:
        return number
    return 0.0 if abs(number) < _SMALLEST else NUM


def require(condition: object, error: CellError = NUM) -> None:
    if not condition:
        raise Failure(error)


def pass_errors_on(cells: Iterable[Any]) -> None:
    for cell in cells:
        if type(cell) is CellError:
            raise Failure(cell)


def as_block(value: Cell | Block) -> Block:
    return value if isinstance(value, Block) else Block([value])


def mapped(function: Callable[..., Any], arguments: Sequence[Any], volatile: bool = False) -> Any:
    """The one place where a function of single values is mapped over arrays.

    Unless it is `volatile`, it is called only once for a run of the same values at their end.
    """
    blocks = [argument for argument in arguments if type(argument) is Block]
    if not blocks:
        return function(*arguments)
    height, width = max(b.height for b in blocks), max(b.width for b in blocks)
    check_size(height, width)
    repeated = 0
    if not volatile and all(block.shape == (height, width) for block in blocks):
        repeated = min(block.alike_at_the_end() for block in blocks) - 1
    columns = [a.stretched(height, width) if type(a) is Block else repeat(a) for a in arguments]
    cells = list(islice(map(function, *columns), height * width - repeated))
    cells += cells[-1:] * repeated
    return Block(cells, width)
