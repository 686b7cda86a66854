"""One calculated copy of a workbook for each case, and a summary of all."""

import hashlib
from collections.abc import Mapping
from concurrent.futures import Executor
from contextlib import closing, suppress
from dataclasses import replace
from functools import partial
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from turboxl import _files
from turboxl._cells import text
from turboxl._cells.headers import meaning
from turboxl._cells.table import shown
from turboxl._cells.units import conversion
from turboxl._cells.values import Stated, is_blank
from turboxl._engine.calculator import Calculator
from turboxl._errors import InputError, quoted
from turboxl._functions import FUNCTIONS
from turboxl._models.numerics import memory
from turboxl._named import known_workbooks
from turboxl._named.convention import Named
from turboxl._named.entering import speed_for_share
from turboxl._named.results import results
from turboxl._named.setting import Settable
from turboxl._studies import stamps
from turboxl._studies.blade_tables import doubts_about, with_tables
from turboxl._studies.cases import Cases, read_cases
from turboxl._studies.copies import Copies
from turboxl._studies.file_rows import table_files
from turboxl._studies.other_columns import Free
from turboxl._studies.result_table import Heading
from turboxl._studies.run import Run, Tally
from turboxl._studies.stamps import Stamp
from turboxl._studies.workers import Lots, each_result
from turboxl._xlsx.package import MOST_BYTES, Package
from turboxl._xlsx.patch import patched

_CASE_HEADINGS = ("case", "name", "casename", "design", "id", "fall", "variante")
#: What the models remember of earlier cases would otherwise pile up to hundreds of MB.
_FORGET_AFTER, _CASES_HERE = 16, count(1)


class _Case(NamedTuple):
    #: The inputs by name, or the reason why it has none.
    inputs: dict[str, Any] | str
    #: Of the copy that an earlier run has left, if that may be kept.
    earlier: Stamp | None


class _Filled(NamedTuple):
    stamp: Stamp
    #: None where the earlier copy is up to date, or where the inputs could not be set.
    data: bytes | None = None


class _Book(NamedTuple):
    data: bytes
    label: str
    recalculate: bool
    digest: str

    def prepared(self) -> tuple[Package, Calculator, Settable]:
        workbook = known_workbooks.remembered(self.data, self.label, however_large=True)
        return Package(workbook.package.parts, self.label), *workbook.warm(self.recalculate)


def _work(book: _Book, lot: list[_Case], folder: Path) -> list[_Filled]:
    package, calculator, settable = book.prepared()
    filled = []
    for case, earlier in lot:
        if next(_CASES_HERE) % _FORGET_AFTER == 0:
            memory.forget()
        try:
            if isinstance(case, str):
                raise InputError(case)
            given = with_tables(settable, case, folder)
            changes, _ = settable.changes(given)
            origin = stamps.origin(book.digest, book.recalculate, case, changes)
            if earlier and earlier.origin == origin:
                filled.append(_Filled(earlier))
                continue
            calculation = calculator.run(changes)
        except InputError as error:
            filled.append(_Filled(Stamp("", {}, [str(error)], [])))
            continue
        judged = settable.judged(calculation)
        found = results(Path(), judged, settable.names, [])
        singles = (
            item for item in (*settable.names, *map(settable.input, case)) if item.area.is_cell
        )
        values = {item.name: item.in_own_unit(judged.values) for item in singles}
        stamp = Stamp(origin, values, found.errors, doubts_about(given.values()) + found.warnings)
        filled.append(_Filled(stamp, stamps.stamped(patched(package, calculation), stamp)))
    return filled


def fill(
    book: Path,
    source: Any,
    folder: Path,
    settings: Mapping[str, Any],
    jobs: int,
    executor: Executor | None,
    encoding: str | None,
    recalculate: bool,
    resume: bool,
) -> Run:
    data = _files.read(book, MOST_BYTES)
    original = _Book(data, str(book), recalculate, hashlib.sha256(data).hexdigest())
    settable = original.prepared()[2]
    shared = with_tables(settable, settings)
    echo = settable.changes(shared)[1]
    given = [settable.input(name) for name in shared]
    inputs = [item for item in settable.names if not item.is_result]
    wanted = [item.name for item in inputs if item not in given] if inputs else ["Sheet!A1"]
    cases = read_cases(source, partial(_meaning, settable), wanted, encoding)
    columns = _columns(settable, cases, given)
    others = [place for place in range(len(cases.headings)) if place not in columns]
    titles = [p for word in _CASE_HEADINGS for p in others if text.key(cases.headings[p]) == word]
    titles, notes = titles[:1], [place for place in others if place not in titles[:1]]
    given += [item for item, _ in columns.values()]
    warnings = cases.remarks([*columns, *titles], [_free(i) for i in inputs if i not in given])
    sources = cases.files(place for place, (item, _) in columns.items() if not item.area.is_cell)
    sources += table_files(v for n, v in settings.items() if not settable.input(n).area.is_cell)
    cases.read_numbers(place for place, (item, _) in columns.items() if not item.is_text)
    labels = _labels(cases, titles, book.stem)
    spared = [book, cases.file] if cases.file else [book]
    copies = Copies(folder, labels, book.suffix, spared, [book, *sources])
    outputs = [item for item in settable.names if item.is_result and item.area.is_cell]

    def arguments(lot: range) -> tuple[Any, ...]:
        own = [
            _Case(
                cases.faults.get(i) or shared | _settings(cases.rows[i], columns),
                stamps.read(copies.paths[i]) if resume else None,
            )
            for i in lot
        ]
        return original, own, cases.folder.resolve()

    def line(index: int, case: Stamp, has_file: bool, faults: list[str]) -> list[Any]:
        row, errors = cases.rows[index], case.errors + faults
        return [
            labels[index],
            "error" if errors else "calculated",
            *(case.values.get(item.name, row[place]) for place, (item, _) in columns.items()),
            *(case.values.get(item.name) for item in outputs),
            *(row[place] for place in notes),
            copies.paths[index].name if has_file else None,
            " ".join(errors + case.warnings),
        ]

    headings = [
        Heading("case", width=22),
        Heading("status", width=12),
        *(_heading(settable, item) for item in (*(item for item, _ in columns.values()), *outputs)),
        *(Heading(cases.headings[place]) for place in notes),
        Heading("file", width=26),
        Heading("message", width=90),
    ]
    tally, reused = Tally(), 0
    filled = each_result(_work, arguments, Lots(len(labels), 1, 1), jobs, executor)
    with copies.writing(headings), closing(filled):
        for index, (stamp, copy) in enumerate(filled):
            faults = []
            if stamp.origin and copy is None:
                copies.keep(line(index, stamp, True, []))
                reused += 1
            else:
                faults = copies.add(copy, partial(line, index, stamp))
            tally.add(quoted(labels[index]), stamp.errors + faults, stamp.warnings)
    run = tally.run(copies.summary, len(labels), echo, warnings + copies.remarks())
    return replace(run, _reused=reused)


def _labels(cases: Cases, titles: list[int], stem: str) -> list[str]:
    digits = len(str(len(cases.rows)))
    named = ([shown(row[p], 15) for p in titles if not is_blank(row[p])] for row in cases.rows)
    return [own[0] if own else f"{stem}-{n:0{digits}}" for n, own in enumerate(named, 1)]


def _heading(settable: Settable, item: Named) -> Heading:
    words = settable.book.values.get(item.area.first)
    width = 40 if isinstance(words, str) and words not in ("PASS", "FAIL") else 0
    return Heading(f"{item.name} [{item.unit}]" if item.unit else item.name, width=width)


def _meaning(settable: Settable, heading: str) -> tuple[Named | None, str]:
    """What a header names, and the unit that it states."""
    if item := settable.find(heading):
        return item, ""
    return meaning(heading, lambda name, _: settable.find(name))


def _free(item: Named) -> Free:
    """It is also called what its label says, and what the functions call it."""

    def takes(unit: str) -> bool:
        with suppress(InputError):
            return bool(item.unit and conversion(unit, item.unit))
        return False

    spellings = ({a.name, *a.aliases} for f in FUNCTIONS.values() for a in f.arguments)
    aliases = {alias for own in spellings if item.name in own for alias in own}
    return Free(item.name, [*sorted(aliases), item.label], takes)


def _columns(settable: Settable, cases: Cases, shared: list[Named]) -> dict[int, tuple[Named, str]]:
    columns: dict[int, tuple[Named, str]] = {}
    for place, heading in enumerate(cases.headings):
        item, unit = _meaning(settable, heading)
        if item is None:
            continue
        settable.input(item.name)  # refuses a result
        if any(
            item.area.meets(other.area)
            for other in (*shared, *(own for own, _ in columns.values()))
        ):
            raise InputError(
                f"{item.name} is given twice: the column {quoted(heading)} repeats it."
            )
        if (
            unit
            and item.unit
            and not (settable.template and speed_for_share(f"1 {unit}", item.unit))
        ):
            try:
                conversion(unit, item.unit)
            except InputError as error:
                raise InputError(f"The column {quoted(heading)} {error}.") from None
        columns[place] = item, unit
    return columns


def _settings(row: list[Any], columns: dict[int, tuple[Named, str]]) -> dict[str, Any]:
    """A blank leaves the input as the workbook has it."""
    return {
        item.name: Stated(row[place], unit)
        if unit and not isinstance(row[place], Stated)
        else row[place]
        for place, (item, unit) in columns.items()
        if not is_blank(row[place])
    }
