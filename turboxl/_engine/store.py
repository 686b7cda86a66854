"""The values of a workbook's cells while it is calculated."""

import math
from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Iterable, Iterator
from enum import Enum
from itertools import chain, repeat
from operator import is_not, itemgetter
from typing import Any

from turboxl._engine.values import Block, check_size
from turboxl._xlsx.address import Area, Key
from turboxl._xlsx.unread import Layered, Unread, held

_KEPT_BLOCKS = 64
#: From this length on, it pays to keep what is known of a range.
LONG = 32


class Gap(Enum):
    """What a formula's cell holds in place of a value."""

    WAITING = "not calculated yet"
    UNKNOWN = "left without a value"


class Waiting(Exception):
    """These cells have to be calculated first."""

    def __init__(self, cells: Iterable[Key] = ()) -> None:
        self.cells = cells


class Missing(Exception):
    """A cell that is needed was left without a value."""


class Widened(Exception):
    """Ranges have been cut too short so far, so the formula has to begin again."""


class Store:
    #: Between −1 and 1 in a store that shows how much a result owes to rounding. Else 0.
    blur = 0.0

    def __init__(self, values: dict[Key, Any] | Layered, arrays: dict[Key, Area]) -> None:
        self.values = values
        #: The present area of each array formula.
        self.arrays = arrays
        #: Unread cells count for these only once a range among them has had to be cut short.
        self.last_row = max(map(itemgetter(1), held(values)), default=0)
        self.last_column = max(map(itemgetter(2), held(values)), default=0)
        self._unread = values.unread if isinstance(values, Layered) else Unread()
        #: A row is filed under column 0, and a column under row 0.
        self._lines: dict[Key, list[Any]] = {}
        self._blocks: dict[Area, Block] = {}
        #: For what has been worked out from calculated cells. It is emptied when one changes.
        self.memo: dict[object, Any] = {}
        #: The last cell that a range with this first or last row had to wait for.
        self._awaited: dict[tuple[int, ...], Key] = {}

    def copy(self) -> "Store":
        return Store(self.values | {}, dict(self.arrays))

    def rows_on(self, sheet: int) -> int:
        """No cell of the sheet is filled below this row."""
        return max(self.last_row, self._unread.last_row(sheet))

    def take_in(self, area: Area, across: bool) -> None:
        """Have the last row or column count the unread cells of an area."""
        before = self.last_row, self.last_column
        if across:
            widths = (rows.cells.right for rows in self._unread.meeting(area))
            self.last_column = max([self.last_column, *widths])
        else:
            self.last_row = self.rows_on(area.sheet)
        if before != (self.last_row, self.last_column):
            raise Widened

    def blurred(self, value: Any, exact: float = 0.0) -> Any:
        """A long number is off in its 16th digit and a short one by `exact`; equal ones alike."""
        if type(value) is not float:
            return value
        size = exact if float(f"{value:.12g}") == value else 2e-15
        return value * (1 + size * math.sin(hash((value, self.blur))))

    def area_of(self, formula: Key) -> Area:
        return self.arrays.get(formula) or Area.of_cell(formula)

    def put(self, key: Key, value: Any) -> None:
        if self.values.get(key) is not Gap.WAITING:
            self._blocks.clear()
            self.memo.clear()
            self.last_row = max(self.last_row, key[1])
            self.last_column = max(self.last_column, key[2])
        self.values[key] = value
        if self._lines:
            sheet, row, column = key
            for place, number in (((sheet, row, 0), column), ((sheet, 0, column), row)):
                if number <= len(line := self._lines.get(place, [])):
                    line[number - 1] = value

    def fill(self, area: Area, cells: list[Any]) -> None:
        """As `put` for each cell of the area, row after row."""
        if any(map(is_not, map(self.values.get, area.cells()), repeat(Gap.WAITING))):
            self._blocks.clear()
            self.memo.clear()
            self.last_row = max(self.last_row, area.bottom)
            self.last_column = max(self.last_column, area.right)
        held(self.values).update(zip(area.cells(), cells, strict=True))
        sheet, top, left, bottom, right = area
        width = right - left + 1
        for row in range(top, bottom + 1) if self._lines else ():
            if line := self._lines.get((sheet, row, 0)):
                start = (row - top) * width
                _overwrite(line, left, cells[start : start + width])
        for column in range(left, right + 1) if self._lines else ():
            if line := self._lines.get((sheet, 0, column)):
                _overwrite(line, top, cells[column - left :: width])

    def cell(self, key: Key) -> Any:
        value = self.values.get(key)
        if type(value) is Gap:
            raise Waiting([key]) if value is Gap.WAITING else Missing
        return value

    def block(self, area: Area) -> Block:
        block = self._blocks.pop(area, None) or Block(self.calculated(area), area.shape[1])
        if len(self._blocks) == _KEPT_BLOCKS:
            del self._blocks[next(iter(self._blocks))]
        self._blocks[area] = block
        if Gap in block.kinds():
            raise Missing
        return block

    def calculated(self, area: Area, upward: bool = False) -> list[Any]:
        """The cells, once none of them is waiting. `upward` lists them from the last."""
        alike = area.sheet, area.left, area.right, area.bottom if upward else area.top
        awaited = self._awaited.get(alike)
        if not (awaited and area.holds(awaited) and self.values.get(awaited) is Gap.WAITING):
            cells = self._cells(area)[::-1] if upward else self._cells(area)
            if Gap not in set(map(type, cells)) or Gap.WAITING not in cells:
                return cells
            self._awaited[alike] = next(self._waiting(area, upward=True))
        raise Waiting(self._waiting(area, upward))

    def _waiting(self, area: Area, upward: bool) -> Iterator[Key]:
        keys = reversed(list(area.cells())) if upward else area.cells()
        yield from (key for key in keys if self.values.get(key) is Gap.WAITING)

    def _cells(self, area: Area) -> list[Any]:
        height, width = area.shape
        check_size(height, width)
        # What is kept of a line begins at its first cell, which is too far from a short range.
        length, end = max((height, area.bottom), (width, area.right))
        if length < LONG or (length < 8 * LONG and end > 4 * length):
            return list(map(self.values.get, area.cells()))
        if height < width:
            rows = range(area.top, area.bottom + 1)
            lines = [self._line((area.sheet, n, 0), area.left, area.right) for n in rows]
        else:
            columns = range(area.left, area.right + 1)
            lines = [self._line((area.sheet, 0, n), area.top, area.bottom) for n in columns]
        if len(lines) == 1:
            return lines[0]
        return list(chain(*(lines if height < width else zip(*lines, strict=True))))

    def _line(self, place: Key, first: int, last: int) -> list[Any]:
        sheet, row, column = place
        line, get = self._lines.setdefault(place, []), self.values.get
        across = last if sheet in self._unread.rows else self.last_column
        lacking = range(len(line) + 1, min(last, across if row else self.rows_on(sheet)) + 1)
        line += [get((sheet, row or n, column or n)) for n in lacking]
        cells = line[first - 1 : last]
        cells += [None] * (last - first + 1 - len(cells))
        return cells


def _overwrite(line: list[Any], first: int, cells: list[Any]) -> None:
    """From place `first` on, as far as the line is known."""
    known = cells[: max(len(line) - first + 1, 0)]
    line[first - 1 : first - 1 + len(known)] = known


class CellSet:
    """Cells, kept so that it is quick to ask whether a range holds one of them."""

    def __init__(self, cells: Iterable[Key] = ()) -> None:
        self.cells: set[Key] = set()
        self._rows: dict[tuple[int, ...], list[int]] = defaultdict(list)
        for key in sorted(cells):
            self.mark(key, True)

    def mark(self, key: Key, inside: bool) -> None:
        if inside == (key in self.cells):
            return
        rows = self._rows[key[::2]]
        if inside:
            self.cells.add(key)
            insort(rows, key[1])
        else:
            self.cells.remove(key)
            del rows[bisect_left(rows, key[1])]

    def meets(self, places: Iterable[Key | Area]) -> bool:
        return bool(self.cells) and any(
            self._within(place) if isinstance(place, Area) else place in self.cells
            for place in places
        )

    def _within(self, area: Area) -> bool:
        columns: Iterable[int] = range(area.left, area.right + 1)
        if len(self._rows) < area.shape[1]:
            columns = [column for _, column in self._rows if area.left <= column <= area.right]
        for column in columns:
            rows = self._rows.get((area.sheet, column), ())
            if (first := bisect_left(rows, area.top)) < len(rows) and rows[first] <= area.bottom:
                return True
        return False
