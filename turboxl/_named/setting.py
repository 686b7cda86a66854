"""Setting a workbook's inputs."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from turboxl._cells import text
from turboxl._cells.arguments import number_and_unit
from turboxl._cells.headers import headed_by, is_header
from turboxl._cells.table import shown
from turboxl._cells.tabular import Tabular, trimmed
from turboxl._cells.units import conversion, is_temperature_scale
from turboxl._cells.values import Cell, Stated, as_array, is_blank, is_single, with_unit
from turboxl._engine.calculator import Calculator
from turboxl._errors import InputError, quoted, suggestion
from turboxl._functions import FUNCTIONS
from turboxl._named.convention import Named, describe, named
from turboxl._xlsx.address import Key


class Settable:
    """Finds inputs by name, and turns values for them into changes of cells."""

    def __init__(self, calculator: Calculator) -> None:
        self._calculator, self.book = calculator, calculator.book
        self.names = named(calculator)
        tables = [
            describe(calculator, t.name, t.area._replace(bottom=t.area.bottom - t.total_rows))
            for t in self.book.tables.values()
        ]
        self._exact = {item.name.casefold(): item for item in (*tables, *self.names)}
        self._loose: dict[str, list[Named]] = {}
        for item in self._exact.values():
            self._loose.setdefault(text.key(item.name), []).append(item)

    def find(self, name: str) -> Named | None:
        if item := self._exact.get(name.strip().casefold()):
            return item
        if area := self.book.area(name.strip()):
            return describe(self._calculator, name.strip(), area)
        if item := self._exact.get(name.strip().casefold().rstrip("_")):
            return item
        alike = self._loose.get(text.key(name), [])
        return alike[0] if len(alike) == 1 else None

    def input(self, name: str) -> Named:
        item = self.find(name)
        if item is None:
            if any(own == name.strip().casefold() for _, own in self.book.names):
                raise InputError(f"{name} names no single range of cells, so it cannot be set.")
            inputs = [item.name for item in self.names if not item.is_result]
            listing = f" The inputs are {', '.join(inputs[:40])}." if inputs else ""
            raise InputError(
                f"There is no input {quoted(name)}.{suggestion(name, inputs) or listing}"
            )
        if item.is_result:
            raise InputError(f"{item.name} is a result: setting it would overwrite a formula.")
        return item

    def changes(self, settings: Mapping[str, Any]) -> tuple[dict[Key, Cell], list[str]]:
        """The cells to change, and an echo of each input."""
        cells: dict[Key, Cell] = {}
        echo = []
        for name, value in settings.items():
            item = self.input(name)
            try:
                if item.area.is_cell:
                    own = {item.area.first: self._cell(item.area.first, value, item.unit)}
                    said = f"{shown(own[item.area.first], 10) or '(blank)'} {item.unit}".rstrip()
                else:
                    own, rows = self._table(item, value)
                    said = f"{rows} rows"
            except InputError as error:
                raise InputError(f"{item.name} {error}.", error.code) from None
            if not cells.keys().isdisjoint(own):
                raise InputError(f"{item.name} is set twice.")
            cells |= own
            echo.append(f"{item.name} = {said}")
        return cells, echo

    def _cell(self, key: Key, value: Any, unit: str, stated: str = "") -> Cell:
        """As if typed, but a value with a unit is converted to the cell's `unit`."""
        old = self.book.values.get(key)
        if isinstance(value, Stated) and not value.typed:  # the unit of a header
            value, stated = value.magnitude, value.unit
        if is_blank(value):
            return None
        if isinstance(value, bool | np.bool_) and type(old) is not float:
            return bool(value)
        typed = value.typed if isinstance(value, Stated) and value.typed else value
        if isinstance(old, bool):
            if str(typed).strip().upper() not in ("TRUE", "FALSE"):
                raise InputError(f"must be TRUE or FALSE, not {quoted(typed)}")
            return str(typed).strip().upper() == "TRUE"
        takes_text = type(old) is not float and not unit
        try:
            number, own = number_and_unit(value)
        except InputError:
            if takes_text and isinstance(value, str):
                return value
            raise
        if not np.isfinite(number):
            raise InputError("must be a finite number")
        if not (own := own or stated):
            return number
        if takes_text and own != "%":  # The functions read a unit from the text itself.
            return typed if isinstance(typed, str) else f"{number:.15e} {own}"
        if not unit and own not in ("%", "-"):
            raise InputError(f"has no unit beside its cell, so {quoted(own)} cannot be converted")
        if own != unit and any(map(is_temperature_scale, (own, unit))):
            raise InputError(f"may be a temperature or a difference of two. Give it in {unit}")
        return float(f"{number * conversion(own, unit):.15g}")

    def _table(self, item: Named, value: Any) -> tuple[dict[Key, Cell], int]:
        value, stated = with_unit(value)
        if is_single(value) and not is_blank(value):
            raise InputError("is a range, so it needs a table or a file")
        keys, rows = item.area.rows(), as_array([] if is_blank(value) else value)
        if rows.ndim > 2:
            raise InputError("must be a table of rows and columns")
        rows = trimmed(
            rows.reshape(-1, 1) if rows.ndim == 1 and len(keys[0]) == 1 else np.atleast_2d(rows)
        )
        own = [self.book.values.get(key) for key in keys[0]]
        headings = [str(cell or "") for cell in own] if len(keys) > 1 and is_header(own) else []
        keys = keys[bool(headings) :]
        units = [text.header(heading)[1] for heading in headings] or [""] * len(keys[0])
        places = {j: (j, stated) for j in range(rows.shape[1])}
        if len(rows) and is_header(rows[0]) and headings:
            places, rows = _matched(headings, rows[0]), rows[1:]
        elif len(rows) and is_header(rows[0]) and not any(isinstance(cell, str) for cell in own):
            raise InputError("has no header row in the workbook, so give its rows without one")
        if len(rows) > len(keys) or max(places, default=0) >= len(units):
            raise InputError(
                f"has room for {len(keys)} rows of {len(units)} columns, not {len(rows)} of "
                f"{rows.shape[1]}"
            )
        cells: dict[Key, Cell] = {key: None for row in keys for key in row}
        for number, (row, targets) in enumerate(zip(rows.tolist(), keys, strict=False), 1):
            for place, (source, unit) in places.items():
                try:
                    cells[targets[place]] = self._cell(
                        targets[place], row[source], units[place], unit
                    )
                except InputError as error:
                    raise InputError(f"row {number}, column {source + 1} {error}") from None
        return cells, len(rows)


def _matched(headings: list[str], given: Any) -> dict[int, tuple[int, str]]:
    """For the workbook's columns, the given column and its unit. Usual short forms count."""
    tables = (a for f in FUNCTIONS.values() for a in f.arguments if isinstance(a, Tabular))
    columns = next(
        (t.columns for t in tables if all(headed_by(h, t.columns)[0] for h in headings)), ()
    )

    def meaning(heading: str) -> tuple[str, str]:
        column, unit = headed_by(heading, columns)
        return (
            (column.name, unit)
            if column
            else (text.key(text.header(heading)[0]), text.header(heading)[1])
        )

    own, places = [meaning(heading)[0] for heading in headings], {}
    for source, heading in enumerate(given):
        name, unit = meaning(heading or "")
        if name not in own or own.index(name) in places:
            raise InputError(
                f"has the columns {', '.join(headings)}, so {quoted(heading or '')} does not fit"
            )
        places[own.index(name)] = source, unit
    return places
