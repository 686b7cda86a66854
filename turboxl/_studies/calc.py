"""The command that calculates one workbook."""

from collections.abc import Mapping
from itertools import count
from pathlib import Path
from typing import Any

from turboxl import _claims, _files
from turboxl._engine import relink
from turboxl._errors import InputError
from turboxl._named import known_workbooks
from turboxl._named.results import Results, results
from turboxl._studies.blade_tables import doubts_about, with_tables
from turboxl._studies.file_rows import table_files
from turboxl._xlsx.package import MOST_BYTES, Package
from turboxl._xlsx.patch import patched


def calc(
    book: Path,
    output: Path | None,
    settings: Mapping[str, Any],
    values_only: bool,
    relinked: bool,
    recalculate: bool = False,
) -> Results:
    target = output or book
    if target.suffix.lower() != book.suffix.lower():
        raise InputError(f"The output must end in {book.suffix}, as Excel opens it by its ending.")
    data = _files.read(book, MOST_BYTES)
    workbook = known_workbooks.remembered(data, str(book))
    original = Package(workbook.package.parts, str(book))
    calculator, settable = workbook.warm(recalculate)
    in_place = _files.identity(target) == _files.identity(book) and target.exists()
    if not in_place:
        tables = (v for n, v in settings.items() if not settable.input(n).area.is_cell)
        _files.refuse_replacing(table_files(tables), [target])
    given = with_tables(settable, settings)
    changes, echo = settable.changes(given)
    if values_only and settable.template:
        changes |= settable.template.marked_values_only
    calculation = calculator.run(changes)
    calculation.warnings[:0] = doubts_about(given.values())
    package = patched(original, calculation, values_only)
    hiding = relink.hiding_names(calculator.book)
    for old, new in hiding.items():
        words = f"The defined name {old} hides the function {old.upper()} in Excel"
        calculation.warnings.append(
            f"{words}, so it was renamed to {new}."
            if relinked
            else f"{words}, which reads a call as the name. --relink renames it to {new}."
        )
    if relinked:
        relink.relink(package, hiding)
    elif values_only:
        relink.drop_unused_links(package)
    packed = data if in_place and package.parts == original.parts else package.pack()
    if not in_place:
        _files.write(target, packed)
    elif packed is not data:
        with _claims.claimed(target):
            _refuse_changed(target, data, packed)
            if values_only and calculation.calls:
                spare = _spare_name(book)
                _files.write(spare, data)
                calculation.warnings.append(f"The workbook with its formulas was kept as {spare}.")
            _files.write(target, packed)
    if not (relinked or values_only):
        workbook.was_saved(packed, package, calculator, calculation)
    return results(target, settable.judged(calculation), settable.names, echo)


def _refuse_changed(book: Path, as_read: bytes, as_calculated: bytes) -> None:
    """Saving would undo what another run, or Excel, has saved since the workbook was read."""
    if not (_files.holds(book, as_read) or _files.holds(book, as_calculated)):
        raise InputError(
            f"Another run or program changed {book} while this one calculated it, so nothing was "
            "saved. Run the command again."
        )


def _spare_name(book: Path) -> Path:
    spares = (book.with_stem(f"{book.stem}-formulas{f'-{n}' * (n > 1)}") for n in count(1))
    return next(path for path in spares if not path.exists())
