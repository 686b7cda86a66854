"""A finished report of any workbook, made from its defined names and its charts."""

import hashlib
import io
from datetime import date
from pathlib import Path

from turboxl import _files
from turboxl._engine.calculator import Calculator
from turboxl._engine.outcome import Calculation
from turboxl._errors import InputError
from turboxl._functions import FUNCTIONS
from turboxl._named.results import Results, results
from turboxl._named.setting import Settable
from turboxl._reports import entries, loose_charts, pdf
from turboxl._reports.added import added_rows
from turboxl._reports.contents import Contents, sort
from turboxl._version import __version__
from turboxl._xlsx import look, reader
from turboxl._xlsx.package import MOST_BYTES, Package
from turboxl._xlsx.page import COLUMNS, Page, empty_workbook


def report(book: Path, output: Path, recalculate: bool = False) -> Results:
    as_pdf = output.suffix.lower() == ".pdf"
    if as_pdf:
        pdf.printer()  # Say what is missing before the work, not after it.
    elif output.suffix.lower() != ".xlsx":
        raise InputError(f"The report must end in .xlsx or .pdf, not {output.name}.")
    data = _files.read(book, MOST_BYTES)
    package = Package.unpack(data, str(book))
    calculator = Calculator(reader.read(package), recalculate)
    settable = Settable(calculator)
    calculation, names = settable.judged(calculator.run(settable.changes({})[0])), settable.names
    if not names:
        raise InputError(
            f"{book} has no defined names. Name its inputs and results, and try again."
        )
    found, title = results(output, calculation, names, []), _title(package) or book.stem
    workbook, contents = empty_workbook(title), sort(calculation, names)
    origin = f"From {book.name}, calculated by TurboXL {__version__} on {date.today()}."
    page = Page(workbook, "Report", f"{title[:60]}: report", origin, f"TurboXL {__version__}")
    charts = list(loose_charts.charts(package, calculation, workbook, found.warnings))
    _first_page(page, calculation, contents, found)
    if charts:
        page.section("Pictures", loose_charts.rows_for(charts[0]))
    for chart in charts:
        loose_charts.place(page, chart)
    added = added_rows(calculation, settable.template, names) if settable.template else []
    _details(page, calculation, contents, added)
    _methods(page, calculation)
    _warnings(page, calculation, contents, found)
    page.section("Origin", 2)
    page.note(f"{origin} SHA-256 of that file: {hashlib.sha256(data).hexdigest()}", look.TEXT)
    look.flag_verdicts(page.sheet, f"A1:J{page.row}")
    workbook.save(stream := io.BytesIO())
    _files.write(output, pdf.printed(stream.getvalue()) if as_pdf else stream.getvalue())
    return found


def _title(package: Package) -> str:
    parts = package.related("", "core-properties")
    return (
        str(package.xml(parts[0]).findtext("{*}title") or "")
        if parts and parts[0] in package.parts
        else ""
    )


def _first_page(page: Page, calculation: Calculation, contents: Contents, found: Results) -> None:
    """All that the person who signs has to see."""
    for item in contents.particulars:
        entries.sentence(page, calculation, item)
    if contents.verdict:
        page.section("Verdict")
        entries.sentence(page, calculation, contents.verdict).font = look.BOLD
    if contents.stopped_by:
        entries.sentence(page, calculation, contents.stopped_by)
    if contents.checks:
        entries.table(page, calculation, contents.checks)
    if contents.own_checks:
        entries.table(page, calculation, contents.own_checks)
    if contents.scope:
        page.section("What the results rest on")
    for item in contents.scope:
        entries.sentence(page, calculation, item)
    if found.errors or found.warnings:
        page.advance(8)
        counts = f"Errors: {len(found.errors)}. Warnings: {len(found.warnings)}."
        page.note(f"{counts} They are listed at the end.", look.BOLD)
    if contents.results:
        page.section("Results", min(len(contents.results), 8))
    for item in contents.results:
        entries.single(page, calculation, item)
    page.section("Signatures", 5)
    for role in ("Prepared by", "Checked by"):
        page.advance(20)
        page.line([role, "Date", "Signature"], [4, 2, 4], [""] * 3)


def _details(
    page: Page, calculation: Calculation, contents: Contents, added: list[tuple[str, str]]
) -> None:
    if contents.inputs:
        page.section("Inputs", min(len(contents.inputs), 8))
    for item in contents.inputs:
        entries.single(page, calculation, item, contents.marks.get(item.name, ""))
    if added:
        page.section("Rows that were added to the template, and that no formula of it reads")
    for place, words in added:
        page.line([place, words], [2, COLUMNS - 2], ["", ""])
    for item in contents.input_tables:
        entries.table(page, calculation, item, contents.marks.get(item.name, ""))
    for item in contents.result_tables:
        entries.table(page, calculation, item)
    if contents.left_out:
        page.advance(8)
        titles = "; ".join(map(entries.label, contents.left_out))
        page.note(f"These long tables of results stand in the workbook only: {titles}.")


def _methods(page: Page, calculation: Calculation) -> None:
    called = {name for names in calculation.calls.values() for name in names}
    used = [function for name, function in FUNCTIONS.items() if name in called]
    if used:
        page.section("Methods and sources", 5)
    for method in dict.fromkeys(function.method for function in used):
        page.keep(4)
        page.note(method.title, look.BOLD)
        names = ", ".join(function.name for function in used if function.method == method)
        page.note(f"{method.source}. The workbook's formulas name {names}.", look.TEXT)


def _warnings(page: Page, calculation: Calculation, contents: Contents, found: Results) -> None:
    page.section("Errors and warnings")
    for item in contents.remarks:
        entries.sentence(page, calculation, item)
    messages = [f"Error: {m}" for m in found.errors] + [f"Warning: {m}" for m in found.warnings]
    for message in messages or ["The calculation gave none."]:
        page.note(message, look.TEXT)
