"""Reading rows and cells. A sheet's stated dimension is never trusted."""

import math
from collections.abc import Container, Iterator
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Any

from turboxl._cells.values import NA, Cell, CellError
from turboxl._xlsx.address import LAST_ROW, Area, Key, column_number, parse_area
from turboxl._xlsx.book import DataTable, Formula
from turboxl._xlsx.escapes import unescaped

TRUE = ("1", "true")
#: Stands for "inf" and "nan", which no spreadsheet program can read.
NO_NUMBER = CellError("#INF")
DAY_ZERO = datetime(1899, 12, 30)


def rows_of(root: Any) -> Iterator[tuple[int, Any]]:
    """Number and element of each row. A file may leave out the numbers."""
    number = 0
    for data in root.iterchildren("{*}sheetData"):
        for row in data.iterchildren("{*}row"):
            number = int(row.get("r") or number + 1)
            yield number, row


def cells_of(root: Any, rows: Container[int] | None = None) -> Iterator[tuple[int, int, Any]]:
    """Row, column and element of each cell, or of those in `rows`. A file may omit addresses."""
    tag = root.tag.removesuffix("worksheet") + "c"
    for number, row in rows_of(root):
        if rows is not None and number not in rows:
            continue
        column = 0
        for cell in row[:]:  # lxml makes a list of children more quickly than an iterator.
            if cell.tag == tag:
                address = cell.get("r")
                column = column_number(address.rstrip("0123456789")) if address else column + 1
                yield number, column, cell


@dataclass
class Cells:
    """What some rows hold."""

    values: dict[Key, Cell] = field(default_factory=dict)
    formats: dict[Key, str] = field(default_factory=dict)
    formulas: dict[Key, Formula] = field(default_factory=dict)
    #: Each shared formula's text, row and column; and the other cells that share one.
    shared: dict[str, tuple[str, int, int]] = field(default_factory=dict)
    followers: list[tuple[Key, str]] = field(default_factory=list)


def read_cells(
    found: Cells, sheet: int, root: Any, strings: list[str], formats: dict[str, str]
) -> None:
    space = root.tag.removesuffix("worksheet")
    value_tag, formula_tag, inline_tag = (space + tag for tag in ("v", "f", "is"))
    for row, column, cell in cells_of(root):
        key = sheet, row, column
        for child in cell[:]:
            tag = child.tag
            if tag == value_tag:
                if (value := _value(cell.get("t"), child.text, strings)) is not None:
                    found.values[key] = value
            elif tag == inline_tag:
                found.values[key] = text_of(child)
            elif tag == formula_tag:
                kind, text = child.get("t"), child.text
                if kind == "shared" and not text:
                    found.followers.append((key, child.get("si")))
                elif kind in ("array", "dataTable"):
                    area = stated_area(child.get("ref") or Area.of_cell(key).text(), sheet)
                    if area.shape[0] * area.shape[1] > 2 * LAST_ROW:
                        raise ValueError(f"the array at {area.text()} is too large")
                    table = _data_table(child, sheet) if kind == "dataTable" else None
                    dynamic = cell.get("cm") is not None
                    found.formulas[key] = Formula(text or "", area, dynamic, table=table)
                elif text:
                    found.formulas[key] = Formula(text)
                    if kind == "shared":
                        found.shared[child.get("si")] = text, row, column
        if formats and (code := formats.get(cell.get("s"))):
            found.formats[key] = code


def text_of(item: Any) -> str:
    if len(item) == 1 and str((only := item[0]).tag).endswith("}t"):
        return unescaped(only.text or "")
    runs = (*item.iterfind("{*}t"), *item.iterfind("{*}r/{*}t"))
    return unescaped("".join(run.text or "" for run in runs))


def stated_area(text: str, sheet: int) -> Area:
    if not (area := parse_area(text, sheet)):
        raise ValueError(f"{text[:40]} is no range")
    return area


def _data_table(formula: Any, sheet: int) -> DataTable:
    """An input that has been deleted leaves the table with none."""
    areas = (parse_area(formula.get(name, ""), sheet) for name in ("r1", "r2"))
    first, second = (area.first if area else None for area in areas)
    if formula.get("del1") in TRUE or formula.get("del2") in TRUE:
        return DataTable(None, None)
    if formula.get("dt2D") in TRUE:
        return DataTable(first, second) if first and second else DataTable(None, None)
    return DataTable(first, None) if formula.get("dtr") in TRUE else DataTable(None, first)


def _value(kind: str | None, text: str | None, strings: list[str]) -> Cell:
    if kind == "str":
        return unescaped(text or "")
    if not text:
        return None
    if kind is None or kind == "n":
        number = float(text)
        return number if math.isfinite(number) else NO_NUMBER
    if kind == "s":
        return strings[int(text)]
    if kind == "d":
        moment = datetime.fromisoformat(text if "-" in text else f"{DAY_ZERO.date()}T{text}")
        return (moment.replace(tzinfo=None) - DAY_ZERO) / timedelta(days=1)
    if kind == "e":  # A workbook may hold thousands of #N/A, and the very same is quick to compare.
        return NA if text == NA.code else CellError(text)
    return text in TRUE if kind == "b" else text
