"""The constants of large sheets, which are read only when somebody asks for them."""

from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, KeysView, Mapping, MutableMapping, Set
from functools import cached_property
from typing import Any, TypeAlias

from turboxl._cells.values import Cell
from turboxl._errors import InputError
from turboxl._xlsx.address import Area, Key

_ABSENT = object()


class Unreadable(InputError):
    """Damage that shows only when the rows are read."""


class Packed:
    """Cells of one sheet, in a fifth of the memory of a dictionary."""

    def __init__(self, cells: Mapping[Key, Any]) -> None:
        keys = sorted(cells)
        self._places = array("q", [row << 20 | column for _, row, column in keys])
        self._values = [cells[key] for key in keys]
        self.right = max((key[2] for key in keys), default=0)

    def get(self, row: int, column: int) -> Any:
        rank = bisect_left(self._places, place := row << 20 | column)
        found = rank < len(self._places) and self._places[rank] == place
        return self._values[rank] if found else None

    def keys(self, sheet: int) -> Iterator[Key]:
        return ((sheet, place >> 20, place & 0xFFFFF) for place in self._places)


class Rows:
    """Some rows of a sheet."""

    def __init__(self, top: int, bottom: int, read: Callable[[], Packed]) -> None:
        self.top, self.bottom, self._read = top, bottom, read

    @cached_property
    def cells(self) -> Packed:
        return self._read()


class Unread:
    def __init__(self) -> None:
        #: By sheet, from the top.
        self.rows: dict[int, list[Rows]] = {}
        self._tops: dict[int, list[int]] = {}

    def add(self, sheet: int, rows: Rows) -> None:
        self.rows.setdefault(sheet, []).append(rows)
        self._tops.setdefault(sheet, []).append(rows.top)

    def get(self, key: Key) -> Any:
        sheet, row, column = key
        if rank := bisect_right(self._tops.get(sheet, ()), row):
            rows = self.rows[sheet][rank - 1]
            return rows.cells.get(row, column) if row <= rows.bottom else None
        return None

    def last_row(self, sheet: int) -> int:
        return self.rows[sheet][-1].bottom if sheet in self.rows else 0

    def meeting(self, area: Area) -> list[Rows]:
        own = self.rows.get(area.sheet, ())
        return [rows for rows in own if rows.top <= area.bottom and area.top <= rows.bottom]


class _Keys(KeysView[Key]):
    def __ge__(self, other: Set[object]) -> bool:
        """Without counting them first, which would read every row."""
        return all(key in self for key in other)


class Layered(MutableMapping[Key, Any]):
    """A dictionary in front of unread cells. A None in it hides the cell behind.

    Going through all of it reads every row.
    """

    def __init__(self, front: dict[Key, Any], unread: Unread) -> None:
        self.front, self.unread = front, unread

    def get(self, key: Key, default: Any = None) -> Any:
        if (value := self.front.get(key, _ABSENT)) is _ABSENT:
            value = self.unread.get(key)
        return default if value is None else value

    def __getitem__(self, key: Key) -> Any:
        if (value := self.get(key)) is None:
            raise KeyError(key)
        return value

    def __setitem__(self, key: Key, value: Any) -> None:
        self.front[key] = value

    def __delitem__(self, key: Key) -> None:
        self.front[key] = None

    def __iter__(self) -> Iterator[Key]:
        yield from (key for key, value in self.front.items() if value is not None)
        for sheet, own in self.unread.rows.items():
            yield from (k for rows in own for k in rows.cells.keys(sheet) if k not in self.front)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __bool__(self) -> bool:
        return any(True for _ in self)

    def keys(self) -> KeysView[Key]:
        return _Keys(self)

    def __or__(self, other: Mapping[Key, Any]) -> "Layered":
        return Layered({**self.front, **other}, self.unread)


#: A workbook without a large sheet has a plain dictionary, which is quicker.
Values: TypeAlias = dict[Key, Cell] | Layered


def held(values: dict[Key, Any] | Layered) -> dict[Key, Any]:
    """Those that need no reading. Every cell that a formula fills is among them."""
    return values.front if isinstance(values, Layered) else values


def instead(values: Values, front: dict[Key, Any]) -> Values:
    """The same unread cells, with others in place of those that are held."""
    return Layered(front, values.unread) if isinstance(values, Layered) else front


def filled(values: Values, area: Area) -> Iterator[Key]:
    """The cells of an area that have a value. It reads no other rows."""
    front = held(values)
    sheet, top, left, bottom, right = area
    yield from [
        key
        for key in front
        if key[0] == sheet
        and top <= key[1] <= bottom
        and left <= key[2] <= right
        and front[key] is not None
    ]
    for rows in values.unread.meeting(area) if isinstance(values, Layered) else ():
        yield from (k for k in rows.cells.keys(area.sheet) if area.holds(k) and k not in front)
