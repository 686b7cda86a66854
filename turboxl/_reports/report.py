"""A finished report of any workbook, made from its defined names and its charts."""

import hashlib
from datetime import date
from pathlib import Path
from typing import Any

from turboxl import _files
from turboxl._cells.table import shown
from turboxl._cells.tabular import is_header
from turboxl._cells.values import is_blank
from turboxl._engine.calculator import Calculator
from turboxl._engine.outcome import Calculation
from turboxl._errors import InputError
from turboxl._functions import FUNCTIONS
from turboxl._named.convention import Named, named
from turboxl._named.results import Results, results
from turboxl._reports import loose_charts
from turboxl._version import __version__
from turboxl._xlsx import look, reader
from turboxl._xlsx.package import MOST_BYTES, Package
from turboxl._xlsx.page import CHART_ROWS, COLUMNS, WIDTH, Page, empty_workbook

_MOST_ROWS = 1000
_NO_VALUE = "no value"


def report(book: Path, output: Path, recalculate: bool = False) -> Results:
    if output.suffix.lower() != ".xlsx":
        raise InputError(f"The report must end in .xlsx, not {output.name}.")
    data = _files.read(book, MOST_BYTES)
    package = Package.unpack(data, str(book))
    calculator = Calculator(reader.read(package), recalculate)
    calculation, names = calculator.run({}), named(calculator)
    if not names:
        raise InputError(
            f"{book} has no defined names. Name its inputs and results, and try again."
        )
    found, title = results(output, calculation, names, []), _title(package) or book.stem
    workbook = empty_workbook(title)
    origin = f"From {book.name}, calculated by TurboXL {__version__} on {date.today()}."
    page = Page(workbook, "Report", f"{title[:60]}: report", origin, f"TurboXL {__version__}")
    charts = list(loose_charts.charts(package, calculation, workbook, found.warnings))
    if found.errors or found.warnings:
        page.note(
            f"Errors: {len(found.errors)}. Warnings: {len(found.warnings)}. They are "
            "listed at the end.",
            look.BOLD,
        )
    _contents(page, calculation, names)
    if charts:
        page.section("Charts", CHART_ROWS)
    for chart in charts:
        page.place(chart)
    _methods(page, calculation)
    page.section("Errors and warnings")
    messages = [f"Error: {m}" for m in found.errors] + [f"Warning: {m}" for m in found.warnings]
    for message in messages or ["None."]:
        page.note(message, look.TEXT)
    page.section("Origin and signatures", 7)
    page.note(f"{origin} SHA-256 of that file: {hashlib.sha256(data).hexdigest()}", look.TEXT)
    for role in ("Prepared by", "Checked by"):
        page.advance()
        page.line([role, "Date", "Signature"], [4, 2, 4], [""] * 3)
    look.flag_verdicts(page.sheet, f"A1:J{page.row}")
    with _files.replacing(output) as stream:
        workbook.save(stream)
    return found


def _title(package: Package) -> str:
    parts = package.related("", "core-properties")
    return (
        str(package.xml(parts[0]).findtext("{*}title") or "")
        if parts and parts[0] in package.parts
        else ""
    )


def _contents(page: Page, calculation: Calculation, names: list[Named]) -> None:
    tables = [
        item
        for item in names
        if not item.area.is_cell or isinstance(item.result(calculation), list)
    ]
    # A named cell within a named table of results is shown once, in the table.
    singles = [
        item
        for item in names
        if item not in tables
        and not any(
            t.is_result and item.is_result and t.area.holds(item.area.first) for t in tables
        )
    ]
    verdicts = [
        item
        for item in names
        if item.is_result and item.name.casefold() in ("verdict", "stopped_by", "verdicts")
    ]
    for title, group in (
        ("Verdict", verdicts),
        ("Results", [item for item in singles if item.is_result and item not in verdicts]),
        ("Inputs", [item for item in names if not item.is_result]),
        ("", [item for item in tables if item.is_result and item not in verdicts]),
    ):
        if own := [item for item in group if item in singles]:
            page.section(title, min(len(own), 8))
        for item in own:
            _single(page, calculation, item)
        for item in (item for item in group if item in tables):
            _table(page, calculation, item)


def _cell(calculation: Calculation, key: tuple[int, int, int], value: Any) -> tuple[Any, str]:
    """A value and its number format."""
    if key in calculation.unknown:
        return _NO_VALUE, ""
    if isinstance(value, bool):
        return shown(value), ""
    typed = key not in calculation.book.formulas and len(repr(value)) <= WIDTH
    digits = look.digits(value) if type(value) is float and not typed else ""
    return value, calculation.book.formats.get(key, digits)


def _single(page: Page, calculation: Calculation, item: Named) -> None:
    value, number_format = _cell(calculation, item.area.first, item.value(calculation.values))
    label = item.label or item.name
    if isinstance(value, str) and len(value) > WIDTH:
        cells = page.line([label, value, item.name], [2, COLUMNS - 4, 2], [""] * 3)
    else:
        cells = page.line(
            [label, value, item.unit, item.name], [5, 1, 2, 2], ["", number_format, "", ""]
        )
        cells[1].font, cells[2].alignment = (
            look.BOLD if item.is_result else look.TEXT,
            look.INDENTED,
        )
    cells[-1].font = look.QUIET


def _table(page: Page, calculation: Calculation, item: Named) -> None:
    sheet, top, left = item.area.first
    values = item.result(calculation)
    rows = [
        [_cell(calculation, (sheet, top + i, left + j), value) for j, value in enumerate(row)]
        for i, row in enumerate(values[:_MOST_ROWS] or [[None]])
    ]
    columns = [
        column for column in zip(*rows, strict=True) if not all(is_blank(v) for v, _ in column)
    ]
    headed = len(rows) > 1 and is_header(values[0])
    page.section(item.label[:100] or item.name, len(rows) + 2)

    def span(column: Any) -> int:
        longest = max((len(v) for v, _ in column[headed:] if isinstance(v, str)), default=0)
        return 1 if longest <= WIDTH else min(longest // WIDTH + 1, 4)

    while columns:  # A table that is wider than the page goes on below.
        spans: list[int] = []
        while len(spans) < len(columns) and sum(spans) + span(columns[len(spans)]) <= COLUMNS:
            spans.append(span(columns[len(spans)]))
        for number, row in enumerate(zip(*columns[: len(spans)], strict=True)):
            cells, formats = zip(*row, strict=True)
            if headed and not number:
                page.header(cells, spans)
            else:
                page.line(cells, spans, formats)
        columns = columns[len(spans) :]
    if len(values) > _MOST_ROWS:
        page.note(f"Only the first {_MOST_ROWS:,} of {len(values):,} rows are shown.")


def _methods(page: Page, calculation: Calculation) -> None:
    called = {name for names in calculation.calls.values() for name in names}
    used = [function for name, function in FUNCTIONS.items() if name in called]
    if used:
        page.section("Methods and sources", 5)
    for method in dict.fromkeys(function.method for function in used):
        page.keep(4)
        page.note(method.title, look.BOLD)
        names = ", ".join(function.name for function in used if function.method == method)
        page.note(f"{method.source}. Used here: {names}.", look.TEXT)
