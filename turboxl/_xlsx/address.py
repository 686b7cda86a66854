"""Places in a workbook."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import product
from typing import NamedTuple, TypeAlias

from turboxl._cells.values import letters as letters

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

    @classmethod
    def of_cell(cls, key: Key) -> "Area":
        sheet, row, column = key
        return cls(sheet, row, column, row, column)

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
        rows, columns = range(self.top, self.bottom + 1), range(self.left, self.right + 1)
        return product([self.sheet], rows, columns)

    def sized(self, height: int, width: int) -> "Area":
        """With the same first cell."""
        return Area(*self.first, self.top + height - 1, self.left + width - 1)

    def holds(self, key: Key) -> bool:
        sheet, row, column = key
        return (
            sheet == self.sheet
            and self.top <= row <= self.bottom
            and self.left <= column <= self.right
        )

    def meets(self, other: "Area") -> bool:
        return (
            self.sheet == other.sheet
            and self.top <= other.bottom
            and other.top <= self.bottom
            and self.left <= other.right
            and other.left <= self.right
        )

    def text(self) -> str:
        """A1 or A1:B2, without the sheet."""
        first = f"{letters(self.left)}{self.top}"
        return first if self.is_cell else f"{first}:{letters(self.right)}{self.bottom}"


@cache
def column_number(text: str) -> int:
    return column_number(text[:-1]) * 26 + ord(text[-1].upper()) - 64 if text else 0


class Corner(NamedTuple):
    row: int
    column: int
    fixed_row: bool
    fixed_column: bool

    def moved(self, down: int, across: int) -> tuple[int, int]:
        """Relative references wrap round the sheet's edge."""
        row = self.row if self.fixed_row else (self.row + down - 1) % LAST_ROW + 1
        column = self.column if self.fixed_column else (self.column + across - 1) % LAST_COLUMN + 1
        return row, column


class Address(NamedTuple):
    """An A1 reference without its sheet."""

    first: Corner
    last: Corner

    @staticmethod
    @lru_cache(maxsize=4096)
    def parse(text: str) -> "Address | None":
        if match := _CELLS.fullmatch(text):
            ends = [match.groups()[:4], match.groups()[4:] if match[6] else match.groups()[:4]]
        elif match := _COLUMNS.fullmatch(text):
            ends = [(match[1], match[2], "$", 1), (match[3], match[4], "$", LAST_ROW)]
        elif match := _ROWS.fullmatch(text):
            ends = [("$", "A", match[1], match[2]), ("$", "XFD", match[3], match[4])]
        else:
            return None
        corners = [
            Corner(int(row), column_number(column), bool(fixed_row), bool(fixed_column))
            for fixed_column, column, fixed_row, row in ends
        ]
        valid = all(0 < c.row <= LAST_ROW and c.column <= LAST_COLUMN for c in corners)
        return Address(*corners) if valid else None

    def area(self, sheet: int, down: int = 0, across: int = 0) -> Area:
        """With its relative parts moved as if the formula had been copied."""
        top, left = self.first.moved(down, across)
        bottom, right = self.last.moved(down, across)
        return Area(sheet, min(top, bottom), min(left, right), max(top, bottom), max(left, right))


def parse_area(text: str, sheet: int) -> Area | None:
    address = Address.parse(text)
    return address.area(sheet) if address else None


def split_sheet(text: str) -> tuple[str, str]:
    """The sheet's name, which may be empty, and the rest of a reference."""
    sheet, _, rest = text.rpartition("!")
    return (sheet[1:-1].replace("''", "'") if sheet.startswith("'") else sheet), rest


def quote_sheet(name: str) -> str:
    return "'" + name.replace("'", "''") + "'"
