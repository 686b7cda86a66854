"""A finished report of any workbook, made from its defined names and its charts."""

import hashlib
import io
from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path

from turboxl import _files
from turboxl._engine.outcome import Calculation
from turboxl._errors import InputError
from turboxl._functions import FUNCTIONS
from turboxl._named import known_workbooks, steps
from turboxl._named.checks import checks_of, text_of
from turboxl._named.results import Results, results
from turboxl._reports import (
    boxes,
    entries,
    first_page,
    flow,
    loose_charts,
    pdf,
    pictures,
    sheet,
    tables,
)
from turboxl._reports.added import added_rows
from turboxl._reports.basis import basis
from turboxl._reports.boxes import COLUMNS, QUIET, RULED, Box, Text, gap, note, section, strip
from turboxl._reports.contents import Contents, sort
from turboxl._reports.first_page import Front
from turboxl._reports.flow import Part
from turboxl._reports.messages import Message, Messages
from turboxl._version import __version__
from turboxl._xlsx.package import MOST_BYTES, Package
from turboxl._xlsx.page import empty_workbook

#: The most rows of a template's tables of inputs and of results that are printed. The next pair
#: is tried while the report has too many pages.
_ROWS = ((80, 64), (80, 24), (64, 12), (24, 12), (12, 0))
#: Points of a blade tell a reader nothing that its picture does not.
_COORDINATES = {"outlines": 16}


def report(book: Path, output: Path, recalculate: bool = False) -> Results:
    as_pdf = output.suffix.lower() == ".pdf"
    if as_pdf:
        pdf.printer()  # Say what is missing before the work, not after it.
    elif output.suffix.lower() != ".xlsx":
        raise InputError(f"The report must end in .xlsx or .pdf, not {output.name}.")
    data = _files.read(book, MOST_BYTES)
    known = known_workbooks.remembered(data, str(book))
    package = Package(known.package.parts, str(book))
    calculator, settable = known.afresh(recalculate)
    calculation, names = settable.judged(calculator.run(settable.changes({})[0])), settable.names
    if not names:
        raise InputError(
            f"{book} has no defined names. Name its inputs and results, and try again."
        )
    found, title = results(output, calculation, names, []), _property(package, "title") or book.stem
    # Templates of the first released format keep no record of themselves.
    is_ours = _property(package, "creator") == "TurboXL" and steps.SHEET in calculation.book.sheets
    is_template = bool(settable.template or is_ours)
    workbook, contents = empty_workbook(title), sort(calculation, names, is_template)
    page = workbook.create_sheet("Report")
    figures = loose_charts.charts(package, calculation, workbook, found.warnings)
    drawn, about_them = pictures.figures(calculation)
    figures = sorted(drawn + figures, key=lambda figure: figure.sheet)
    messages = Messages(calculation, names, is_template)
    listed = messages.listed(found.errors, contents.remarks, found.warnings + about_them)

    origin = f"From {book.name}, calculated by TurboXL {__version__} on {date.today()}."
    particulars = first_page.particulars(calculation, contents.particulars)
    front = Front(f"{title[:60]}: report", origin, particulars)
    if contents.verdict:
        front = _with_verdict(front, calculation, contents, found)
        front = front._replace(basis=[*basis(found, contents, messages, listed)])
    first, in_full = first_page.laid_out(front)
    before = [*_summary(calculation, contents, listed, is_template)]
    if in_full:
        before[:0] = section("Page one in full"), Text(in_full)
    if figures:
        before += section("Pictures"), *figures
    added = added_rows(calculation, settable.template, names) if settable.template else []
    details = _Details(calculation, contents, added, is_template)
    after = [*_methods(calculator.called), section("Origin")]
    after.append(Text([note(f"{origin} SHA-256 of that file: {hashlib.sha256(data).hexdigest()}")]))
    for most in _ROWS if is_template else [None]:
        parts = [*before, *details.parts(most), *after]
        pages = flow.paginate(parts, first, flow.MOST_PAGES if is_template else None)
        if len(pages) <= flow.MOST_PAGES:
            break
    sheet.write(page, pages, _footer(front))
    workbook.save(stream := io.BytesIO())
    _files.write(output, pdf.printed(stream.getvalue()) if as_pdf else stream.getvalue())
    return found


def _property(package: Package, name: str) -> str:
    parts = package.related("", "core-properties")
    return (
        str(package.xml(parts[0]).findtext(f"{{*}}{name}") or "")
        if parts and parts[0] in package.parts
        else ""
    )


def _footer(front: Front) -> str:
    """So that a loose page can be told from those of another report."""
    said = (
        f"{label}: {' '.join(value.split())[:40]}"
        for label, value, _ in front.particulars
        if label in ("Project", "Revision") and isinstance(value, str) and value.isprintable()
    )
    return "   ·   ".join([f"TurboXL {__version__}", *said])


def _with_verdict(
    front: Front, calculation: Calculation, contents: Contents, found: Results
) -> Front:
    assert contents.verdict
    value = contents.verdict.value(calculation.values)
    verdict = entries.cell(calculation, contents.verdict.area.first, value)[0]
    stopped_by = text_of(contents.stopped_by and contents.stopped_by.value(calculation.values))
    rows, table = [], None
    if contents.checks and (checks := checks_of(found)):
        rows = first_page.check_rows(calculation, contents.checks, checks)
    elif contents.checks:
        table = tables.shortened(tables.read(calculation, contents.checks, False))
    if contents.own_checks:
        rows += first_page.own_rows(contents.own_checks.result(calculation))
    return front._replace(
        verdict=(entries.label(contents.verdict), verdict),
        stopped_by="" if stopped_by == "nothing" else stopped_by,
        rows=rows,
        table=table,
    )


def _summary(
    calculation: Calculation, contents: Contents, listed: Sequence[Message], is_template: bool
) -> Iterator[Part]:
    if contents.results:
        yield section("Results")
        yield from entries.singles(calculation, contents.results, set(), is_template)
    yield section("Errors and warnings")
    bold = RULED._replace(bold=True)
    lines = [strip(Box(10, a, bold), Box(COLUMNS - 10, b, RULED), padding=3) for a, b in listed]
    yield Text(lines or [note("The calculation gave none.")])
    if not contents.verdict:
        yield Text(first_page.signatures())


class _Details:
    """The inputs, and the tables of results."""

    def __init__(
        self,
        calculation: Calculation,
        contents: Contents,
        added: Sequence[tuple[str, str]],
        is_template: bool,
    ) -> None:
        marks = {item.name: entries.MARK for item in contents.from_example}
        self._singles = entries.singles(calculation, contents.inputs, set(marks), is_template)
        marks |= {item.name: f" (in part{entries.MARK})" for item in contents.in_part}
        self._is_marked, self._added = bool(marks), added
        self._inputs, self._results = (
            {
                item.name: table
                for item in items
                if (table := tables.read(calculation, item, is_template, marks.get(item.name, "")))
                and table.rows
            }
            for items in (contents.input_tables, contents.result_tables)
        )

    def parts(self, most: tuple[int, int] | None) -> Iterator[Part]:
        of_inputs, of_results = most or (None, None)
        if self._singles or self._inputs:
            yield section("Inputs")
        if self._is_marked:
            words = f"{entries.MARK.strip()} This still has the example's value."
            yield Text([note(words, QUIET)], is_heading=True)
        yield from self._singles
        yield from tables.laid_out(
            [
                tables.summary(table)
                if of_inputs and table.rows > min(of_inputs, _COORDINATES.get(name, of_inputs))
                else tables.shortened(table)
                for name, table in self._inputs.items()
            ]
        )
        if self._added:
            yield section("Rows that were added to the template, and that no formula of it reads")
            lines = (strip(Box(8, a, RULED), Box(COLUMNS - 8, b, RULED)) for a, b in self._added)
            yield Text([*lines])
        every = self._results.values()
        long = [own.title for own in every if of_results is not None and own.rows > of_results]
        if every:
            yield section("Tables of results")
        yield from tables.laid_out([tables.shortened(t) for t in every if t.title not in long])
        if long:
            words = f"These tables of results stand in the workbook only: {'; '.join(long)}."
            yield Text([gap(), note(words, QUIET)])


def _methods(called: set[str]) -> Iterator[Part]:
    used = [function for name, function in FUNCTIONS.items() if name in called]
    span, strips = boxes.column_span(2), []
    for method in dict.fromkeys(function.method for function in used):
        names = ", ".join(function.name for function in used if function.method == method)
        strips += [
            gap(4),
            strip(Box(span, method.title, boxes.CAPTION)),
            strip(Box(span, f"{method.source}.", boxes.Style(9, at_top=True)), is_tied=True),
            strip(Box(span, names, QUIET._replace(size=8, at_top=True)), is_tied=True),
        ]
    if strips:
        yield from (section("Methods and sources"), Text(strips, 2))
