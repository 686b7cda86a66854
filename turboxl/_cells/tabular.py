"""Arguments that take a whole list or table."""

import math
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from dataclasses import KW_ONLY, dataclass
from typing import Any

import numpy as np

from turboxl._cells import text
from turboxl._cells.arguments import Argument, Number, PassedOn, Word, states_unit
from turboxl._cells.headers import is_heading, named, unit_in_name
from turboxl._cells.layout import Layout, by_name, by_position, header_row, naming
from turboxl._cells.units import is_usual
from turboxl._cells.values import CellError, as_array, is_blank, with_unit
from turboxl._errors import Coded, InputError, wrong_kind
from turboxl._types import Array

MAX_ROWS = 10_000
#: Room for a title, a header, units and totals, which do not count towards a table's limit.
_MARGIN = 20
#: So many cells are read more quickly one by one.
_FEW = 15
_BARE = (float, int, type(None))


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
            raise wrong_kind("must be one row or one column", cause="wrong-shape")
        cells = trimmed(cells.reshape(-1, 1))[:, 0]
        if len(cells) > 1 and is_heading(cells[0]):
            name, stated = text.header(cells[0])
            # Any other text is a mistyped number, and dropping it would shift the list.
            if stated or named(name, [self, self.item]):
                cells, unit = cells[1:], stated
        if len(cells) > 1 and not unit and is_heading(cells[0]) and is_usual(text.bare(cells[0])):
            cells, unit = cells[1:], text.bare(cells[0])
        refuse_long(len(cells), MAX_ROWS)
        if not len(cells):
            if self.optional:
                return None
            raise wrong_kind("is blank, but needs numbers", cause="blank-value")
        if self.item.optional:
            cells = as_array([None if cell != cell else cell for cell in cells.tolist()])
        return _column(self.item, cells, unit, "entry {}", np.arange(len(cells)) + 1)


class Columns(dict[str, Array]):
    """The columns of a table by name. Blanks are NaN, and wholly blank columns are left out."""

    #: The number of each row of data, counted in the range that the user selected.
    rows: Array = np.zeros(0, int)
    #: The columns whose unit was stated.
    stated: frozenset[str] = frozenset()
    #: The name of the `Tabular` that read it.
    form = ""
    #: Warnings, each as the rest of a sentence after the argument's name.
    doubts: tuple[Coded, ...] = ()


@dataclass(frozen=True)
class Tabular(Argument):
    """A table, read by position, or by name where it has a header."""

    columns: Sequence[Number | Word]
    _: KW_ONLY
    least_rows: int = 1
    most_rows: int = MAX_ROWS
    #: All optional columns, or the named ones, may be filled in some rows only.
    gaps: bool | Collection[str] = False
    #: Rows that are wholly blank are skipped, and not refused as a gap.
    blank_rows: bool = False
    #: Without a header, no more than this many columns are read.
    by_position: int = 99
    #: Columns that are passed over as notes where they hold text.
    notes: Collection[str] = ()

    @property
    def needed(self) -> bool:
        return self.least_rows > 0

    def rule(self) -> str:
        def label(column: Number | Word) -> str:
            unit = column.dimension.unit if isinstance(column, Number) else ""
            words = f"{column.name} in {unit}" if unit else column.name
            return f"[{words}]" if column.optional else words

        return "columns " + ", ".join(map(label, self.columns))

    def read(self, value: Any, in_cell: bool = False) -> Columns:
        cells, unit = grid(value, self.most_rows)
        # A host may turn a single blank cell into 0.
        if in_cell and not self.least_rows and cells.size == 1 and cells.flat[0] == 0:
            cells = cells[:0]
        return self.columns_of(*self.located(cells, unit))

    def located(self, cells: Array, unit: str = "") -> tuple[Array, Layout]:
        """The cells, a value in each, and where the data stand among them."""
        top = header_row(cells, self.columns)
        if top is None:
            found = by_position(cells, self.columns, self.by_position, unit, self.rule())
        else:
            found = by_name(cells, top, self.columns, self.notes)
        return cells, found.without_blank_rows(cells) if self.blank_rows else found

    def columns_of(self, cells: Array, layout: Layout) -> Columns:
        if len(layout.rows) < self.least_rows:
            raise wrong_kind(
                f"needs {self.least_rows} or more rows with the {self.rule()}", cause="too-few-rows"
            )
        refuse_long(len(layout.rows), self.most_rows)
        table = Columns()
        table.form, table.rows, table.doubts = self.name, layout.rows + 1, layout.doubts
        for column in self.columns if len(layout.rows) else ():
            place, unit = layout.places.get(column.name, (None, ""))
            if place is not None and not all(map(is_blank, own := cells[:, place][layout.rows])):
                self._add(table, column, own, unit)
            elif not column.optional:
                raise wrong_kind(
                    f"has no {column.name}. It needs the {self.rule()}", cause="missing-column"
                )
        return table

    def _add(self, table: Columns, column: Number | Word, cells: Array, unit: str) -> None:
        where = f"row {{}}: {column.name}"
        values = table[column.name] = _column(column, cells, unit, where, table.rows)
        if isinstance(column, Word):
            return
        gaps = self.gaps if isinstance(self.gaps, bool) else column.name in self.gaps
        if column.optional and not gaps and (blank := np.isnan(values)).any():
            where = where.format(table.rows[blank.argmax()])
            raise wrong_kind(
                f"{where} is blank. Fill the whole column, or none of it", cause="blank-value"
            )
        if unit or any(states_unit(c) for c in cells.tolist() if type(c) not in _BARE):
            table.stated |= {column.name}
        if column.doubt and (doubted := column.doubted(cells, values, unit)).any():
            words = column.doubt.question(f"{values[doubted][0]:g}", column.dimension.unit)
            table.doubts += (
                Coded.of("maybe-psi", f"{where.format(table.rows[doubted][0])} {words}"),
            )


@dataclass(frozen=True)
class OneOf(Argument):
    """One of several tables, told apart by the header."""

    tables: Sequence[Tabular]
    #: Which of them cells without a header are. By default the first.
    unheaded: Callable[[Array], Tabular] | None = None

    @property
    def columns(self) -> list[Number | Word]:
        return list({c.name: c for table in self.tables for c in table.columns}.values())

    def rule(self) -> str:
        return ", or ".join(f"{table.name} with the {table.rule()}" for table in self.tables)

    def read(self, value: Any, in_cell: bool = False) -> Columns:
        cells, unit = grid(value, max(table.most_rows for table in self.tables))
        table = max(self.tables, key=lambda table: naming(cells, table.columns))
        if self.unheaded and header_row(cells, table.columns) is None:
            table = self.unheaded(cells)
        return table.columns_of(*table.located(cells, unit))


@dataclass(frozen=True)
class Cells(Argument):
    """A range as it is, for a body that reads it in its own way. Only a lone error passes on."""

    def rule(self) -> str:
        return "a range"

    def read(self, value: Any, in_cell: bool = False) -> Array:
        cells = as_array(value)
        if cells.size == 1:
            return grid(cells, MAX_ROWS)[0]
        if cells.ndim > 2:
            raise wrong_kind("must be a table of rows and columns", cause="wrong-shape")
        return trimmed(np.atleast_2d(cells))


#: The arguments that take a whole range as one value.
WHOLE_RANGES = (Series, Tabular, OneOf, Cells)


def grid(value: Any, most_rows: int) -> tuple[Array, str]:
    """The cells of a table, and the unit that was stated for all of them."""
    value, unit = with_unit(value)
    cells = as_array(value)
    if cells.ndim > 2:
        raise wrong_kind("must be a table of rows and columns", cause="wrong-shape")
    cells = trimmed(np.atleast_2d(cells), most_rows)
    if cells.dtype == object and CellError in (kinds := list(map(type, cells.ravel().tolist()))):
        index = kinds.index(CellError)
        code, row = cells.flat[index].code, index // cells.shape[1] + 1
        raise PassedOn(f"holds the error {code} in row {row}", code, cause="error-in-argument")
    return cells, unit


def trimmed(cells: Array, most_rows: int = MAX_ROWS) -> Array:
    """Without the blank rows at the end, of which a whole column has a million."""
    filled, blank = cells.size, None
    for cell in cells.ravel()[::-1]:
        if cell is not blank and not is_blank(blank := cell):
            break
        filled -= 1
    end = math.ceil(filled * len(cells) / cells.size) if filled else 0
    if end > most_rows + _MARGIN:
        refuse_long(end, most_rows)
    return cells[:end]


def refuse_long(rows: int, most: int) -> None:
    if rows > most:
        raise InputError(f"has {rows:,} rows, and the limit is {most:,}", cause="too-large")


def _column(item: Number | Word, cells: Array, unit: str, where: str, rows: Array) -> Array:
    if isinstance(item, Number) and len(cells) <= _FEW:
        with suppress(InputError):  # It is reported below, with its row.
            return np.array([item.read(cell, False, unit) for cell in cells.tolist()], float)
    values: Array = np.full(len(cells), math.nan if isinstance(item, Number) else None)
    closer = np.arange(len(cells))
    if isinstance(item, Number) and len(cells) > _FEW:
        with suppress(InputError):  # A wrong unit is reported below, with a row.
            values, valid = item.read_plain(cells, unit)
            if item.optional and cells.dtype == object:
                blank = np.array([cell is None for cell in cells.tolist()])
                values[blank], valid[blank] = item.default, True
            closer = np.flatnonzero(~valid)
    for index, cell in zip(closer.tolist(), cells[closer].tolist(), strict=True):
        try:
            values[index] = item.read(cell, False, unit)
        except InputError as error:
            raise error._reworded(f"{where.format(rows[index])} {error}") from None
    return values
