"""The test that only a user's own Excel can run: a template, calculated anew by the add-in.

See docs/guide/excel.md, "The self-test".
"""

import tempfile
from collections import defaultdict
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from typing import Any

from turboxl import _templates
from turboxl._cells.values import Cell, CellError
from turboxl._engine.calculator import Calculator
from turboxl._hosts import finding
from turboxl._hosts.excel import system
from turboxl._hosts.excel.convert import error_of
from turboxl._hosts.finding import Finding
from turboxl._xlsx import reader
from turboxl._xlsx.address import Area, Key
from turboxl._xlsx.book import Book
from turboxl._xlsx.package import Package

TEMPLATE = "stage"
#: Of a value itself, and of the largest in its column, which allows for noise in place of 0.
_TOLERANCE, _NOISE = 1e-6, 1e-9
_EXAMPLES = 5
_XL_AUTO_OPEN = 1
_REPORT = "paste all that turboxl doctor prints into a bug report"


def load(app: Any, addin: Path) -> None:
    """Opens the add-in as Excel does at its start. Raises unless its VBA runs."""
    _open(app, addin).RunAutoMacros(_XL_AUTO_OPEN)
    _status(app, addin)


def run(app: Any, addin: Path) -> list[Finding]:
    """For an add-in that is loaded."""
    found = [
        Finding(
            f"Excel {app.Version}, build {app.Build}, on {app.OperatingSystem}, with "
            f"{app.DecimalSeparator!r} as its decimal separator"
        ),
        # These act at Excel's own start, which the add-in's loading here does not go through.
        *system.excel_switches(),
        _typed_calls(app),
    ]
    answers, start_failure, help_failure = _status(app, addin)
    if help_failure:
        found.append(Finding(f"The function wizard has no help: {help_failure}", _REPORT))
    if start_failure:
        remedy = f"mend any other fault that turboxl doctor finds, or {_REPORT}"
        return [*found, Finding(f"Excel could not start Python. {start_failure}", remedy)]
    return [*found, _template(app, addin, answers)]


def _open(app: Any, path: Path) -> Any:
    return app.Workbooks.Open(str(path), 0, True)  # updates no links, and is read-only


def _status(app: Any, addin: Path) -> tuple[float, str, str]:
    answers, start_failure, help_failure = app.Run(f"'{addin.name}'!TxStatus")
    return answers, start_failure, help_failure


def _typed_calls(app: Any) -> Finding:
    """A call with a known answer, and one that has to give a real error value."""
    known = f"{finding.KNOWN_CALL}({','.join(map(str, finding.KNOWN_ARGUMENTS))})"
    refused = f"{finding.KNOWN_CALL}({','.join('-1' for _ in finding.KNOWN_ARGUMENTS)})"
    book = app.Workbooks.Add()
    try:
        sheet = book.Worksheets(1)
        sheet.Range("A1").Formula, sheet.Range("B1").Formula = f"={known}", f"={refused}"
        app.CalculateFull()
        answer, error = map(_cell, sheet.Range("A1:B1").Value2[0])
    finally:
        book.Close(False)
    words = f"Typed into a cell, {known} gives {answer} and {refused} gives {error}."
    if finding.is_known_answer(answer) and error == CellError("#NUM!"):
        return Finding(words)
    return Finding(f"{words} Right are {finding.KNOWN_ANSWER} and the error #NUM!.", _REPORT)


def _template(app: Any, addin: Path, answers_before: float) -> Finding:
    data = _templates.build(TEMPLATE)
    stored = reader.read(Package.unpack(data, TEMPLATE))
    cells = sorted(Calculator(stored).calculated)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        path = Path(folder, f"{TEMPLATE}.xlsx")
        path.write_bytes(data)
        book = _open(app, path)
        try:
            app.CalculateFull()
            shown = _values(book, stored, cells)
        finally:
            book.Close(False)
    wrong = differing(stored, shown)
    if _status(app, addin)[0] == answers_before:  # Equal values would then prove nothing.
        return Finding(
            f"Excel never called the add-in from the template {TEMPLATE}. It seems not to bind "
            "the names of functions that another program has stored.",
            f"in such a workbook replace = by = in all formulas (Ctrl+H), and {_REPORT}",
        )
    said = f"Excel calculated the template {TEMPLATE} anew"
    if not wrong:
        return Finding(f"{said}, and all {len(cells)} results equal the stored ones.")
    examples = "".join(
        f"\n       {stored.place(key)} is {shown[key]}, not {stored.values.get(key)}"
        for key in wrong[:_EXAMPLES]
    )
    return Finding(f"{said}, and {len(wrong)} of {len(cells)} results differ:{examples}", _REPORT)


def _values(book: Any, stored: Book, cells: list[Key]) -> dict[Key, Cell]:
    """Read sheet by sheet, since each call through COM is slow. The cells are in order."""
    found: dict[Key, Cell] = {}
    for sheet, grouped in groupby(cells, itemgetter(0)):
        own = list(grouped)
        bottom, right = (max(2, *(key[axis] for key in own)) for axis in (1, 2))
        block = Area(sheet, 1, 1, bottom, right).text()
        grid = book.Worksheets(stored.sheets[sheet]).Range(block).Value2
        found |= {key: _cell(grid[key[1] - 1][key[2] - 1]) for key in own}
    return found


def _cell(value: Any) -> Cell:
    return error_of(value) or value


def differing(stored: Book, shown: dict[Key, Cell]) -> list[Key]:
    largest: dict[tuple[int, int], float] = defaultdict(float)
    for key in shown:
        if isinstance(value := stored.values.get(key), float):
            largest[key[::2]] = max(largest[key[::2]], abs(value))
    return [
        key
        for key, value in shown.items()
        if not _agree(value, stored.values.get(key), _NOISE * largest[key[::2]])
    ]


def _agree(shown: Cell, stored: Cell, noise: float) -> bool:
    if isinstance(shown, float) and isinstance(stored, float):
        return abs(shown - stored) <= _TOLERANCE * abs(stored) + noise
    shown, stored = ("" if value is None else value for value in (shown, stored))
    if isinstance(shown, str) and isinstance(stored, str):
        # A number in a text has the user's decimal separator.
        return shown.replace(",", ".") == stored.replace(",", ".")
    return type(shown) is type(stored) and shown == stored
