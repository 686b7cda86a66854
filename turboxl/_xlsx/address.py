"""Places in a workbook."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple, TypeAlias

LAST_ROW, LAST_COLUMN = 1_048_576, 16_384
#: A cell: its sheet's index, and its row and column, both from 1.
Key: TypeAlias = tuple[int, int, int]

_END = r"(\$?)([A-Za-z]{1,3})(\$?)([0-9]{1,7})"
_CELLS = re.compile(rf"{_END}(?::{_END})?")
_COLUMNS = re.compile(r"(\$?)([A-Za-z]{1,3}):(\$?)([A-Za-z]{1,3})")
_ROWS = re.compile(r"(\$?)([0-9]{1,7}):(\$?)([0-9]{1,7})")


class Area(NamedTuple):
    sheet: int
    top: int
    left: int
    bottom: int
    right: int

    @property
    def first(self) -> Key:
        return self.sheet, self.top, self.left

    @property
    def shape(self) -> tuple[int, int]:
        return self.bottom - self.top + 1, self.right - self.left + 1

    @property
    def is_cell(self) -> bool:
        return self.top == self.bottom and self.left == self.right

    def rows(self) -> list[list[Key]]:
        columns = range(self.left, self.right + 1)
        return [[(self.sheet, r, c) for c in columns] for r in range(self.top, self.bottom + 1)]

    def cells(self) -> Iterator[Key]:
        return (key for row in self.rows() for key in row)

    def holds(self, key: Key) -> bool:
        sheet, row, column = key
        return (
            sheet == self.sheet
            and self.top <= row <= self.bottom
            and self.left <= column <= self.right
        )

    def meets(self, other: "Area") -> bool:
        corner = other.sheet, max(self.top, other.top), max(self.left, other.left)
        return self.holds(corner) and other.holds(corner)

    def text(self) -> str:
        """A1 or A1:B2, without the sheet."""
        first = f"{letters(self.left)}{self.top}"
        return first if self.is_cell else f"{first}:{letters(self.right)}{self.bottom}"


@cache
def letters(column: int) -> str:
    return letters((column - 1) // 26) + chr(65 + (column - 1) % 26) if column else ""


@cache
def column_number(text: str) -> int:
    return column_number(text[:-1]) * 26 + ord(text[-1].upper()) - 64 if text else 0


@lru_cache(maxsize=4096)
def parse_area(text: str, sheet: int, down: int = 0, across: int = 0) -> Area | None:
    """An A1 reference, its relative parts moved as if the formula had been copied."""
    if match := _CELLS.fullmatch(text):
        ends = match.groups() if match[6] else match.groups()[:4] * 2
        rows, columns = (*ends[2:4], *ends[6:8]), (*ends[0:2], *ends[4:6])
    elif match := _COLUMNS.fullmatch(text):
        rows, columns = ("$", "1", "$", str(LAST_ROW)), match.groups()
    elif match := _ROWS.fullmatch(text):
        rows, columns = match.groups(), ("$", "A", "$", "XFD")
    else:
        return None
    top, bottom = int(rows[1]), int(rows[3])
    left, right = column_number(columns[1]), column_number(columns[3])
    if not (0 < top <= LAST_ROW >= bottom > 0 and left <= LAST_COLUMN >= right):
        return None
    if down or across:  # Relative references wrap round the sheet's edge.
        top = top if rows[0] else (top + down - 1) % LAST_ROW + 1
        bottom = bottom if rows[2] else (bottom + down - 1) % LAST_ROW + 1
        left = left if columns[0] else (left + across - 1) % LAST_COLUMN + 1
        right = right if columns[2] else (right + across - 1) % LAST_COLUMN + 1
    return Area(sheet, min(top, bottom), min(left, right), max(top, bottom), max(left, right))


def split_sheet(text: str) -> tuple[str, str]:
    """The sheet's name, which may be empty, and the rest of a reference."""
    sheet, _, rest = text.rpartition("!")
    return (sheet[1:-1].replace("''", "'") if sheet.startswith("'") else sheet), rest


def quote_sheet(name: str) -> str:
    return "'" + name.replace("'", "''") + "'"
