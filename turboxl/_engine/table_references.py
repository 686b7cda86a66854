"""Structured references into Excel's tables, such as Cases[[#This Row],[speed]]."""

import re

from turboxl._engine.values import Unsupported
from turboxl._xlsx.address import Area, Key
from turboxl._xlsx.book import Book

_ITEM = re.compile(r"\[((?:'.|[^\[\]])*)\]")


def table_area(book: Book, reference: str, at: Key) -> tuple[Area, bool]:
    """The cells, and whether only the formula's own row of them is meant."""
    name, bracket, inside = reference.partition("[")
    name, inside = name.rpartition("!")[2], inside[:-1].strip() if bracket else ""
    around = (table for table in book.tables.values() if table.area.holds(at))
    table = book.tables.get(name.casefold()) if name else next(around, None)
    if table is None:
        raise Unsupported(f"{reference} is in no table of this workbook")
    items = ["#This Row"] * inside.startswith("@")
    inside = inside.removeprefix("@")
    items += _ITEM.findall(inside) if inside.startswith("[") else [inside] * bool(inside)
    area = table.area
    first, last = area.top + table.header_rows, area.bottom - table.total_rows
    spans = {"#all": (area.top, area.bottom), "#data": (first, last)}
    spans["#this row"] = first, area.bottom
    spans |= {"#headers": (area.top, first - 1), "#totals": (last + 1, area.bottom)}
    headings = [column.casefold() for column in table.columns]
    rows: list[int] = []
    columns: list[int] = []
    items = [item.casefold() for item in items]
    for item in items:
        if item in spans:
            if spans[item][0] > spans[item][1]:
                raise Unsupported(f"the table {table.name} has no {item}")
            rows += spans[item]
        elif (heading := re.sub("'(.)", r"\1", item)) in headings:
            columns.append(area.left + headings.index(heading))
        else:
            raise Unsupported(f"the table {table.name} has no column {heading}")
    rows, columns = rows or [first, last], columns or [area.left, area.right]
    return Area(area.sheet, min(rows), min(columns), max(rows), max(columns)), "#this row" in items
