"""Arguments that take a whole list or table."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

import numpy as np

from turboxl._cells import text
from turboxl._cells.arguments import Argument, Number, PassedOn
from turboxl._cells.units import factor, is_unit
from turboxl._cells.values import CellError, as_array, is_blank, with_unit
from turboxl._errors import InputError, quoted, suggestion, wrong_kind
from turboxl._types import Array

MAX_ROWS = 10_000


@dataclass(frozen=True)
class Series(Argument):
    """A row or a column of numbers, each read by `item`; a header may state their unit."""

    item: Number

    def rule(self) -> str:
        return ", ".join(filter(None, ("a row or a column", self.item.rule())))

    def read(self, value: Any, in_cell: bool = False) -> Array | None:
        value, unit = with_unit(value)
        unit = unit or unit_in_name(value)
        cells = as_array(value)
        if cells.ndim > 2 or (cells.ndim == 2 and min(cells.shape) > 1):
            raise wrong_kind("must be one row or one column")
        cells = trimmed(cells.reshape(-1, 1))[:, 0]
        if len(cells) > 1 and _is_heading(cells[0]):
            name, stated = text.header(cells[0])
            # Any other text is a mistyped number, and dropping it would shift the list.
            if stated or named(name, [self, self.item]):
                cells, unit = cells[1:], stated
        if not len(cells):
            if self.optional:
                return None
            raise wrong_kind("is blank, but needs numbers")
        if self.item.optional:
            cells = as_array([None if cell != cell else cell for cell in cells.tolist()])
        return _column(self.item, cells, unit, "entry {}", 1)


class Columns(dict[str, Array]):
    """The columns of a table by name. Blanks are NaN, and wholly blank columns are left out."""

    #: The number of the first row of data, counted in the range that the user selected.
    first_row = 1
    #: The columns whose unit was stated.
    stated: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Tabular(Argument):
    """A table, read by position, or by name where it has a header."""

    columns: Sequence[Number]
    _: KW_ONLY
    least_rows: int = 1
    #: Optional columns may be filled in some rows only.
    gaps: bool = False
    #: Without a header, no more than this many columns are read.
    by_position: int = 99

    @property
    def needed(self) -> bool:
        return self.least_rows > 0

    def rule(self) -> str:
        def label(column: Number) -> str:
            unit = f" in {column.dimension.unit}" if column.dimension.unit else ""
            return f"[{column.name}{unit}]" if column.optional else column.name + unit

        return "columns " + ", ".join(map(label, self.columns))

    def read(self, value: Any, in_cell: bool = False) -> Columns:
        value, unit = with_unit(value)
        cells = as_array(value)
        if cells.ndim > 2:
            raise wrong_kind("must be a table of rows and columns")
        # A host may turn a single blank cell into 0.
        if in_cell and not self.least_rows and cells.size == 1 and cells.flat[0] == 0:
            return Columns()
        cells = trimmed(np.atleast_2d(cells))
        for index, cell in enumerate(cells.flat) if cells.dtype == object else ():
            if type(cell) is CellError:
                row = index // cells.shape[1] + 1
                raise PassedOn(f"holds the error {cell.code} in row {row}", cell.code)
        headed = len(cells) and is_header(cells[0])
        top, layout = self._by_name(cells) if headed else (0, self._by_position(cells, unit))
        if len(cells) - top < self.least_rows:
            raise wrong_kind(f"needs {self.least_rows} or more rows with the {self.rule()}")
        if len(cells) == top:
            return Columns()
        table = Columns()
        table.first_row = top + 1
        for column in self.columns:
            place, unit = layout.get(column.name, (None, ""))
            if place is None or all(map(is_blank, cells[top:, place])):
                if not column.optional:
                    raise wrong_kind(f"has no {column.name}. It needs the {self.rule()}")
                continue
            where = f"row {{}}: {column.name}"
            values = table[column.name] = _column(column, cells[top:, place], unit, where, top + 1)
            if not self.gaps and (blank := np.flatnonzero(np.isnan(values))).size:
                where = where.format(blank[0] + top + 1)
                raise wrong_kind(f"{where} is blank. Fill the whole column, or none of it")
            if unit or any(_states_unit(cell) for cell in cells[top:, place]):
                table.stated |= {column.name}
        return table

    def _by_position(self, cells: Array, unit: str) -> dict[str, tuple[int, str]]:
        filled = [j for j in range(cells.shape[1]) if not all(map(is_blank, cells[:, j]))]
        width = max(filled, default=-1) + 1
        if width > len(self.columns):
            raise wrong_kind(f"has {width} columns, but only the {self.rule()} are known")
        if width > self.by_position:
            raise wrong_kind(
                f"needs a header row when it has more than {self.by_position} columns, because "
                f"sources order them differently. It has the {self.rule()}"
            )
        return {column.name: (j, unit) for j, column in enumerate(self.columns[:width])}

    def _by_name(self, cells: Array) -> tuple[int, dict[str, tuple[int, str]]]:
        top = 2 if len(cells) > 1 and is_header(cells[1]) else 1  # a row of units
        layout: dict[str, tuple[int, str]] = {}
        for place, heading in enumerate(cells[0]):
            column, unit = headed_by(heading or "", self.columns)
            if column is None:
                if any(not is_blank(c) and not _is_heading(c) for c in cells[top:, place]):
                    names = [column.name for column in self.columns]
                    raise wrong_kind(
                        f"has numbers under the unknown header {quoted(heading or '')}."
                        f"{suggestion(text.header(heading or '')[0], names)} "
                        f"The headers are {', '.join(names)}"
                    )
            elif column.name in layout:
                raise wrong_kind(f"has two columns for {column.name}")
            else:
                if top == 2 and not is_blank(cells[1, place]):
                    unit = text.tidy(cells[1, place]).strip("[]")
                layout[column.name] = place, unit
        return top, layout


def named(name: str, arguments: Iterable[Argument]) -> Argument | None:
    """The argument of that name or alias. The exact spelling wins: t is not T."""
    spellings = [
        (s, argument) for argument in arguments for s in (argument.name, *argument.aliases)
    ]
    exact = (argument for spelling, argument in spellings if spelling == name)
    loose = (argument for spelling, argument in spellings if text.key(spelling) == text.key(name))
    return next(exact, None) or next(loose, None)


def headed_by(heading: str, arguments: Sequence[Argument]) -> tuple[Argument | None, str]:
    """The argument that a header names, and the unit that it states."""
    name, unit = text.header(heading)
    argument = named(name, arguments)
    if unit and len(name) == 1:  # "T [mm]" is a thickness, whatever its case.
        argument = named(name, (a for a in arguments if _measures(a, unit))) or argument
    if argument is None and not unit:  # "radius mm" or "radius_mm"
        name, _, unit = name.replace("_", " ").rpartition(" ")
        argument = named(name, arguments)
        # "rpm max" is no speed in some unit, and "rim height" no rim.
        if argument and (unit.isdigit() or not is_unit(unit)):
            argument = None
    return argument, unit


def _measures(argument: Argument, unit: str) -> bool:
    try:
        return isinstance(argument, Number) and bool(factor(unit, argument.dimension))
    except InputError:
        return False


def unit_in_name(value: Any) -> str:
    """The unit in a pandas column's name, such as `r [mm]`."""
    name = getattr(value, "name", None)
    unit = text.header(name)[1] if isinstance(name, str) else ""
    return unit if is_unit(unit) else ""


def is_header(row: Array | Sequence[Any]) -> bool:
    return any(map(_is_heading, row)) and all(is_blank(cell) or _is_heading(cell) for cell in row)


def _is_heading(cell: object) -> bool:
    return isinstance(cell, str) and not is_blank(cell) and not text.starts_like_number(cell)


def _states_unit(cell: object) -> bool:
    if isinstance(cell, str):
        return not is_blank(cell) and bool(text.quantity(cell)[1])
    return type(cell) is not float and bool(with_unit(cell)[1])


def trimmed(cells: Array) -> Array:
    """Without the blank rows at the end, of which a whole column has a million."""
    end = len(cells) if cells.size else 0
    while end and all(map(is_blank, cells[end - 1])):
        end -= 1
    if end > MAX_ROWS + (end > 0 and any(map(_is_heading, cells[0]))):
        raise InputError(f"has {end:,} rows, and the limit is {MAX_ROWS:,}")
    return cells[:end]


def _column(item: Number, cells: Array, unit: str, where: str, first: int) -> Array:
    values = np.full(len(cells), math.nan)
    for row, cell in enumerate(cells.tolist()):
        try:
            values[row] = item.read(cell, False, unit)
        except InputError as error:
            raise type(error)(f"{where.format(row + first)} {error}", error.code) from None
    return values
