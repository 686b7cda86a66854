"""The values of a workbook's cells while it is calculated."""

from bisect import bisect_left, insort
from collections.abc import Iterable
from enum import Enum
from itertools import chain
from typing import Any

from turboxl._engine.values import Block, check_size
from turboxl._xlsx.address import Area, Key

_KEPT_BLOCKS = 64
#: From this height on, a range is cut from lists that hold whole columns.
_TALL = 32


class Gap(Enum):
    """What a formula's cell holds in place of a value."""

    WAITING = "not calculated yet"
    UNKNOWN = "left without a value"


class Waiting(Exception):
    """These cells have to be calculated first."""

    def __init__(self, cells: list[Key]) -> None:
        self.cells = cells


class Missing(Exception):
    """A cell that is needed was left without a value."""


class Store:
    #: Between −1 and 1 in a store that shows how much a result owes to rounding. Else 0.
    blur = 0.0

    def __init__(self, values: dict[Key, Any], arrays: dict[Key, Area]) -> None:
        self.values = values
        #: The present area of each array formula.
        self.arrays = arrays
        self.last_row = max((key[1] for key in values), default=0)
        self.last_column = max((key[2] for key in values), default=0)
        self._columns: dict[tuple[int, int], list[Any]] = {}
        self._blocks: dict[Area, Block] = {}

    def copy(self) -> "Store":
        return Store(dict(self.values), dict(self.arrays))

    def put(self, key: Key, value: Any) -> None:
        if self.values.get(key) is not Gap.WAITING:
            self._blocks.clear()
            self.last_row = max(self.last_row, key[1])
            self.last_column = max(self.last_column, key[2])
        self.values[key] = value
        if (column := self._columns.get((key[0], key[2]))) and key[1] <= len(column):
            column[key[1] - 1] = value

    def cell(self, key: Key) -> Any:
        value = self.values.get(key)
        if type(value) is Gap:
            raise Waiting([key]) if value is Gap.WAITING else Missing
        return value

    def block(self, area: Area) -> Block:
        if block := self._blocks.pop(area, None):
            self._blocks[area] = block
            return block
        cells = self._cells(area)
        if Gap in set(map(type, cells)):
            waiting = [k for k, c in zip(area.cells(), cells, strict=True) if c is Gap.WAITING]
            raise Waiting(waiting) if waiting else Missing
        if len(self._blocks) == _KEPT_BLOCKS:
            del self._blocks[next(iter(self._blocks))]
        block = self._blocks[area] = Block(cells, area.shape[1])
        return block

    def wait_for(self, area: Area, but: Key) -> None:
        """Raises while a cell of the range is still to be calculated, other than one formula's."""
        own = self.arrays.get(but) or Area.of_cell(but)
        bottom, right = min(area.bottom, self.last_row), min(area.right, self.last_column)
        cells = area._replace(bottom=bottom, right=right).cells()
        if waiting := [k for k in cells if self.values.get(k) is Gap.WAITING and not own.holds(k)]:
            raise Waiting(waiting)

    def _cells(self, area: Area) -> list[Any]:
        check_size(*area.shape)
        if area.shape[0] < _TALL:
            return list(map(self.values.get, area.cells()))
        columns = [self._column(area, number) for number in range(area.left, area.right + 1)]
        return columns[0] if len(columns) == 1 else list(chain(*zip(*columns, strict=True)))

    def _column(self, area: Area, number: int) -> list[Any]:
        column, get = self._columns.setdefault((area.sheet, number), []), self.values.get
        rows = range(len(column) + 1, min(area.bottom, self.last_row) + 1)
        column += [get((area.sheet, row, number)) for row in rows]
        cells = column[area.top - 1 : area.bottom]
        cells += [None] * (area.shape[0] - len(cells))
        return cells


class CellSet:
    """Cells, kept so that it is quick to ask whether a range holds one of them."""

    def __init__(self, cells: Iterable[Key] = ()) -> None:
        self.cells: set[Key] = set()
        self._rows: dict[tuple[int, int], list[int]] = {}
        for key in sorted(cells):
            self.mark(key, True)

    def mark(self, key: Key, inside: bool) -> None:
        if inside == (key in self.cells):
            return
        self.cells ^= {key}
        rows = self._rows.setdefault((key[0], key[2]), [])
        if inside:
            insort(rows, key[1])
        else:
            del rows[bisect_left(rows, key[1])]

    def meets(self, places: Iterable[Key | Area]) -> bool:
        return bool(self.cells) and any(
            self._within(place) if isinstance(place, Area) else place in self.cells
            for place in places
        )

    def _within(self, area: Area) -> bool:
        for column in range(area.left, area.right + 1):
            rows = self._rows.get((area.sheet, column), ())
            if (first := bisect_left(rows, area.top)) < len(rows) and rows[first] <= area.bottom:
                return True
        return False
