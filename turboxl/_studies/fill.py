"""One calculated copy of a workbook for each case, and a summary of all."""

import re
import unicodedata
from collections.abc import Iterator
from concurrent.futures import Executor
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from turboxl import _files
from turboxl._cells import text
from turboxl._cells.table import shown
from turboxl._cells.units import conversion, is_unit
from turboxl._cells.values import Stated, is_blank
from turboxl._engine.calculator import Calculator
from turboxl._errors import InputError, quoted
from turboxl._named.convention import Named
from turboxl._named.results import results
from turboxl._named.setting import Settable
from turboxl._studies import result_table
from turboxl._studies.cases import Cases, read_cases
from turboxl._studies.file_rows import table_value
from turboxl._studies.result_table import Heading
from turboxl._studies.run import Run
from turboxl._studies.workers import each_result
from turboxl._xlsx import reader
from turboxl._xlsx.package import MOST_BYTES, Package
from turboxl._xlsx.patch import patched

_CASE_HEADINGS = ("case", "name", "casename", "design", "id", "fall", "variante")
_DEVICES = re.compile(r"(?i)(con|prn|aux|nul|com[0-9¹²³]|lpt[0-9¹²³])(\.|$)")


class _Filled(NamedTuple):
    #: None where the inputs could not be set.
    data: bytes | None
    #: The value of each name on a single cell.
    values: dict[str, Any]
    errors: list[str]
    warnings: list[str]


@lru_cache(maxsize=1)
def _prepared(data: bytes, label: str) -> tuple[Package, Calculator, Settable]:
    package = Package.unpack(data, label)
    calculator = Calculator(reader.read(package))
    return package, calculator, Settable(calculator)


def _work(data: bytes, label: str, lot: list[dict[str, Any] | str], folder: Path) -> list[_Filled]:
    """A case is its inputs by name, or the reason why it has none."""
    package, calculator, settable = _prepared(data, label)
    filled = []
    for case in lot:
        try:
            if isinstance(case, str):
                raise InputError(case)
            changes, _ = settable.changes(
                {
                    n: v if settable.input(n).area.is_cell else table_value(v, folder)
                    for n, v in case.items()
                }
            )
            calculation = calculator.run(changes)
        except InputError as error:
            filled.append(_Filled(None, {}, [str(error)], []))
            continue
        found = results(Path(), calculation, settable.names, [])
        singles = (
            item for item in (*settable.names, *map(settable.input, case)) if item.area.is_cell
        )
        values = {item.name: item.value(calculation.values) for item in singles}
        filled.append(
            _Filled(patched(package, calculation).pack(), values, found.errors, found.warnings)
        )
    return filled


def fill(book: Path, source: Any, folder: Path, jobs: int, executor: Executor | None) -> Run:
    data = _files.read(book, MOST_BYTES)
    settable = _prepared(data, str(book))[2]
    inputs = [item.name for item in settable.names if not item.is_result]
    cases = read_cases(
        source, lambda heading: _meaning(settable, heading)[0], inputs or ["Sheet!A1"]
    )
    columns = _columns(settable, cases)
    others = [place for place in range(len(cases.headings)) if place not in columns]
    titles = [p for word in _CASE_HEADINGS for p in others if text.key(cases.headings[p]) == word][
        :1
    ]
    given = {item.name for item, _ in columns.values()}
    warnings = cases.unused([*columns, *titles], [n for n in inputs if n not in given])
    cases.read_numbers(columns)
    lot = max(1, min(10, len(cases.rows) // (4 * max(jobs, 1))))
    tasks = (
        (
            data,
            str(book),
            [_settings(cases, columns, i) for i in range(start, min(start + lot, len(cases.rows)))],
            cases.folder.resolve(),
        )
        for start in range(0, len(cases.rows), lot)
    )
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"Cannot make the folder {folder}: {error.strerror}.") from None
    summary = folder / "summary.xlsx"
    sources = [book, Path(source)] if isinstance(source, str | Path) else [book]
    for path in sources:
        _files.refuse_same(path, summary)
    taken = {"summary"} | {p.stem.casefold() for p in sources if p.parent.samefile(folder)}
    outputs = [item for item in settable.names if item.is_result and item.area.is_cell]
    notes = [place for place in others if place not in titles]
    counts = {"failed": 0, "doubted": 0}

    def lines() -> Iterator[list[Any]]:
        filled = each_result(_work, tasks, len(cases.rows), jobs, executor)
        for number, (case, row) in enumerate(zip(filled, cases.rows, strict=True), 1):
            named = [shown(row[place], 15) for place in titles if not is_blank(row[place])]
            label = named[0] if named else f"{book.stem}-{number:0{len(str(len(cases.rows)))}}"
            path, errors = folder / f"{_file_name(label, taken)}{book.suffix}", case.errors
            written = _save(path, case.data, errors)
            counts["failed" if errors else "doubted"] += bool(errors or case.warnings)
            yield [
                label,
                "error" if errors else "calculated",
                *(case.values.get(item.name, row[place]) for place, (item, _) in columns.items()),
                *(case.values.get(item.name) for item in outputs),
                *(row[place] for place in notes),
                path.name if written else None,
                " ".join(errors + case.warnings),
            ]

    headings = [Heading("case", width=22), Heading("status", width=12)]
    for item in (*(item for item, _ in columns.values()), *outputs):
        words = settable.book.values.get(item.area.first)
        width = 40 if isinstance(words, str) and words not in ("PASS", "FAIL") else 0
        headings.append(
            Heading(f"{item.name} [{item.unit}]" if item.unit else item.name, width=width)
        )
    headings += [
        *(Heading(cases.headings[place]) for place in notes),
        Heading("file", width=26),
        Heading("message", width=90),
    ]
    result_table.write(summary, headings, lines(), cases.dialect)
    return Run(summary, len(cases.rows), counts["failed"], counts["doubted"], [], warnings)


def _meaning(settable: Settable, heading: str) -> tuple[Named | None, str]:
    """What a header names, and the unit that it states."""
    if item := settable.find(heading):
        return item, ""
    name, unit = text.header(heading)
    if not unit:  # "speed rpm" or "speed_rpm"
        name, _, unit = name.replace("_", " ").rpartition(" ")
        if not (settable.find(name) and is_unit(unit) and not unit.isdigit()):
            return None, ""
    return settable.find(name), unit


def _columns(settable: Settable, cases: Cases) -> dict[int, tuple[Named, str]]:
    columns: dict[int, tuple[Named, str]] = {}
    for place, heading in enumerate(cases.headings):
        item, unit = _meaning(settable, heading)
        if item is None:
            continue
        settable.input(item.name)  # refuses a result
        if any(item.area.meets(other.area) for other, _ in columns.values()):
            raise InputError(
                f"{item.name} is given twice: the column {quoted(heading)} repeats it."
            )
        if unit and item.unit:
            try:
                conversion(unit, item.unit)
            except InputError as error:
                raise InputError(f"The column {quoted(heading)} {error}.") from None
        columns[place] = item, unit
    return columns


def _settings(
    cases: Cases, columns: dict[int, tuple[Named, str]], index: int
) -> dict[str, Any] | str:
    """A blank leaves the input as the workbook has it."""
    row = cases.rows[index]
    return cases.faults.get(index) or {
        item.name: Stated(row[place], unit)
        if unit and not isinstance(row[place], Stated)
        else row[place]
        for place, (item, unit) in columns.items()
        if not is_blank(row[place])
    }


def _save(path: Path, data: bytes | None, errors: list[str]) -> bool:
    try:
        if data is not None:
            _files.write(path, data)
            return True
    except InputError as error:
        errors.append(str(error))
    if path.exists():
        errors.append(f"The file {path.name} is left from an earlier run.")
    return False


def _file_name(label: str, taken: set[str]) -> str:
    """Safe on every system, and distinct even where case is ignored."""
    stem = (
        re.sub(r"[^\w .,()-]", "_", unicodedata.normalize("NFC", label))[:60].strip(" .-") or "case"
    )
    stem = name = f"_{stem}" if _DEVICES.match(stem) else stem
    number = 1
    while name.casefold() in taken:
        number += 1
        name = f"{stem}-{number}"
    taken.add(name.casefold())
    return name
