"""The commands as Python functions. Each imports its machinery only when it is called."""

import gc
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from turboxl import _claims, _files, _functions, _interrupts, _shortages, _threads
from turboxl._cells.callers import in_words
from turboxl._cells.outcome import Outcome
from turboxl._cells.table import Table
from turboxl._errors import InputError, NoAnswer, as_warning
from turboxl._files import PathLike

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from turboxl._named.results import Results
    from turboxl._studies.run import Run

#: A large workbook is many small objects that all stay, so collecting often gains nothing.
OBJECTS_PER_COLLECTION = 200_000


@contextmanager
def _as_command() -> Iterator[None]:
    """What all commands that write a file share."""
    before = gc.get_threshold()
    is_raised = 0 < before[0] < OBJECTS_PER_COLLECTION
    try:
        if is_raised:
            gc.set_threshold(OBJECTS_PER_COLLECTION)
        with _interrupts.unmasked(), _shortages.explained(), _threads.limited():
            yield
    finally:
        if is_raised:
            gc.set_threshold(*before)


def check(function: str, /, *arguments: Any, **named: Any) -> str:
    """TURBOXL_CHECK: "OK", or in words why that call fails or why its answer deserves doubt."""
    return in_words(_outcome(function, arguments, named))


def codes(function: str, /, *arguments: Any, **named: Any) -> list[str]:
    """TURBOXL_CODES: the stable code of each refusal and doubt about that call, or none."""
    return _outcome(function, arguments, named).codes()


def _outcome(function: str, arguments: tuple[Any, ...], named: dict[str, Any]) -> Outcome:
    names = [argument.name for argument in _functions.find(function).arguments][len(arguments) :]
    if unknown := named.keys() - set(names):
        raise TypeError(f"{function} got an unexpected or repeated argument {min(unknown)!r}")
    return _functions.outcome_of([function, *arguments, *map(named.get, names)], in_cell=False)


def evaluate(formula: str) -> Any:
    """The value of one formula, such as "=WHIRL_LIMIT(3000, 0.002, 0.1)". A range is rows.

    Raises `InputError` or `NoAnswer` where a cell would show an error.
    """
    from turboxl._engine.lone_formula import answer

    found = answer(formula)
    if found.codes == {"#N/A"}:
        raise NoAnswer(str(found.reason), cause=getattr(found.reason, "code", "no-answer"))
    if found.codes:
        cause = getattr(found.reason, "code", "bad-input")
        raise InputError(str(found.reason), min(found.codes - {"#N/A"}), cause)
    for doubt in found.doubts:
        warnings.warn(as_warning(doubt), stacklevel=2)
    return found.value


def read_blade(
    path: PathLike | Sequence[PathLike], axis: str | None = None, unit: str | None = None
) -> Table:
    """A blade's profiles from its file, as the table that `blade_profiles` returns.

    Args:
        path: TurboGrid's curves or their .inf file, a .geomTurbo file, or a table of x, y, z or of
            z, r, theta. Files of one section each are a list, a folder or a pattern with `*`.
        axis: "x", "y" or "z", whichever runs along the shaft, where the file does not settle that.
        unit: Such as "mm", or "cm, rad" with that of theta, where the file does not state it.
    """
    from turboxl._studies.blade_files import read_blade

    blade = read_blade(path, axis, unit)
    for doubt in blade.doubts:
        warnings.warn(as_warning(doubt), stacklevel=2)
    return blade.profiles


def read_rotor(path: PathLike, position: Any = None) -> dict[str, Any]:
    """XLTRC's sheets of a rotor or of a bearing, as arguments of the shaft's functions by name.

    A rotor gives the tables `shaft` and `discs`, and the `modulus`, `density` and `poisson` of its
    main material. A bearing gives the table `bearings`.

    Args:
        path: A workbook, .xls or .xlsx, or one of its sheets as a CSV file.
        position: Where the bearing stands, which its sheet does not say. A list gives one at each.
    """
    from turboxl._studies.rotor_files import read_rotor

    arguments, doubts = read_rotor(path, position)
    for doubt in doubts:
        warnings.warn(as_warning(doubt), stacklevel=2)
    return arguments


@_as_command()
def new(
    template: str,
    output: PathLike | None = None,
    *,
    overwrite: bool = False,
    units: str = "si",
    blank: bool = False,
) -> Path:
    """Write a calculated template to `output`, by default TEMPLATE.xlsx, and return its path.

    With `units="us"` it is in inches, pounds and psi, and gives the same results. With `blank` it
    holds none of the example's machine.
    """
    from turboxl import _templates

    name = _templates.find(template)
    path = Path(output or f"{name}.xlsx")
    if path.suffix.lower() != ".xlsx":
        raise InputError(f"The output must end in .xlsx, not {path.name}.")
    with _claims.claimed(path):
        if path.exists() and not overwrite:
            raise InputError(f"{path} exists. Choose another name, or ask to overwrite it.")
        _files.write(path, _templates.build(name, units, blank))
    return path


@_as_command()
def calc(
    book: PathLike,
    output: PathLike | None = None,
    *,
    set: Mapping[str, Any] | None = None,
    values_only: bool = False,
    relink: bool = False,
    recalculate: bool = False,
) -> "Results":
    """Recalculate a workbook, in place without `output`, and return its named results.

    Args:
        set: Inputs by defined name or `Sheet!A1`. A plain number is in the cell's own unit. A
            named table takes rows, a data frame or a file.
        values_only: Replace TurboXL's formulas by their values.
        relink: Strip the path of somebody else's add-in from TurboXL's formulas, and rename
            defined names that hide a function.
        recalculate: Ignore the stored values, and calculate every formula afresh.

    Returns:
        The results by name, with `.units`, `.errors`, `.warnings`, `.ok` and `.path`.
    """
    from turboxl._studies.calc import calc

    target = Path(output) if output else None
    return _warned(calc(Path(book), target, set or {}, values_only, relink, recalculate))


@_as_command()
def batch(
    function: str,
    cases: Any,
    output: PathLike,
    *,
    set: Mapping[str, Any] | None = None,
    jobs: int = 1,
    executor: "Executor | None" = None,
    encoding: str | None = None,
) -> "Run":
    """Call a function once for each case, and write the results to a .csv or .xlsx file.

    Args:
        cases: A CSV file, a workbook, dicts or a data frame, whose headers name the arguments.
        set: The arguments that all cases share. A table may be a file.
        jobs: How many processes to use, unless an `executor` is given.
        encoding: That of a CSV file, such as "cp1251", where it is not told rightly by itself.

    Returns:
        The counts `.cases`, `.failed` and `.doubted`, with `.warnings`, `.ok` and `.path`.
        `.case_warnings` and `.case_errors` have each kind of message once, with its count.
    """
    from turboxl._studies.batch import batch

    return _warned(batch(function, cases, Path(output), set or {}, jobs, executor, encoding))


@_as_command()
def fill(
    book: PathLike,
    cases: Any,
    output: PathLike,
    *,
    jobs: int = 1,
    executor: "Executor | None" = None,
    set: Mapping[str, Any] | None = None,
    encoding: str | None = None,
    recalculate: bool = False,
    resume: bool = False,
) -> "Run":
    """Write a calculated copy of a workbook for each case into a folder, and summary.xlsx.

    The other arguments and what is returned are as in `batch` and `calc`. The headers and `set`
    name the workbook's inputs, and a column `case` names the copies. With `resume`, a copy in the
    folder is kept if it is unchanged and comes from the same workbook, case and version.
    """
    from turboxl._studies.fill import fill

    options = jobs, executor, encoding, recalculate, resume
    return _warned(fill(Path(book), cases, Path(output), set or {}, *options))


@_as_command()
def report(book: PathLike, output: PathLike, *, recalculate: bool = False) -> "Results":
    """Write a printable report of a workbook, with values only. Returns what `calc` does.

    `output` ends in .xlsx, or in .pdf, which needs LibreOffice.
    """
    from turboxl._reports.report import report

    _files.refuse_replacing([book], [output])
    with _claims.claimed(output):
        found = report(Path(book), Path(output), recalculate)
    return _warned(found)


def _warned(outcome: Any) -> Any:
    """A script that does not look at what it gets back still hears of trouble."""
    messages = [*getattr(outcome, "errors", ()), *outcome.warnings]
    if getattr(outcome, "failed", 0):
        messages.append(f"{outcome.failed} of {outcome.cases} cases failed. See {outcome.path}.")
    for message in messages:
        warnings.warn(as_warning(message), stacklevel=4)
    return outcome
