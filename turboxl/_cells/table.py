"""A result with named columns."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from turboxl._types import Array


class Table:
    """Named columns with units.

    `table["hoop"]` or `table[2]` is a column as an array, masked where it has no value.
    `rows()` is what a cell spills.
    """

    def __init__(self, headings: Sequence[tuple[str, str]], data: Sequence[Any]) -> None:
        self.columns: tuple[str, ...] = tuple(name for name, _ in headings)
        self.units: tuple[str, ...] = tuple(unit for _, unit in headings)
        self._data = [np.atleast_1d(np.array(column)).tolist() for column in data]

    def __len__(self) -> int:
        return len(self._data[0])

    def __iter__(self) -> Iterator[str]:
        return iter(self.columns)

    def __getitem__(self, column: str | int) -> Array:
        if isinstance(column, str) and column not in self.columns:
            raise KeyError(f"No column {column!r}. There are: {', '.join(self.columns)}")
        cells = self._data[self.columns.index(column) if isinstance(column, str) else column]
        missing = [cell == "" or _no_answer(cell) for cell in cells]
        if any(missing):
            numbers = [math.nan if cell == "" else cell for cell in cells]
            return np.ma.masked_array(numbers, missing)
        return np.array(cells)

    def rows(self) -> list[list[Any]]:
        """A header row, then the data. None stands where no answer exists."""
        pairs = zip(self.columns, self.units, strict=True)
        header = [f"{name} [{unit}]" if unit else name for name, unit in pairs]
        data = zip(*self._data, strict=True)
        return [header, *([None if _no_answer(cell) else cell for cell in row] for row in data)]

    def __repr__(self) -> str:
        return aligned([["#N/A" if c is None else c for c in row] for row in self.rows()])


def _no_answer(cell: object) -> bool:
    return isinstance(cell, float) and not math.isfinite(cell)


def shown(value: object, digits: int = 6) -> str:
    """A cell's value as a person reads it."""
    if isinstance(value, bool):
        return "TRUE" if value else "FALSE"
    if isinstance(value, float):
        return f"{value + 0.0:.{digits}g}"
    return "" if value is None else str(value)


def aligned(rows: Sequence[Sequence[object]], digits: int = 6) -> str:
    """Rows as text in right-aligned columns."""
    texts = [[shown(cell, digits) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
    return "\n".join("  ".join(map(str.rjust, row, widths)).rstrip() for row in texts)
