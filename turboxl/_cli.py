"""The command line. Results go to standard output, and messages to standard error."""

import atexit
import gc
import io
import os
import re
import shutil
import sys
import warnings
from collections.abc import Iterable
from contextlib import suppress
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from turboxl import _claims, _commands, _shortages
from turboxl._cells.table import aligned, shown
from turboxl._errors import InputError, ModelWarning, quoted
from turboxl._version import __version__

if TYPE_CHECKING:
    from turboxl._named.results import Results
    from turboxl._studies.run import Run

app = typer.Typer(
    help="Turbomachinery mechanics as spreadsheet functions.",
    no_args_is_help=True,
    add_completion=False,
    context_settings={"help_option_names": ["-h", "--help"]},
    pretty_exceptions_enable=False,
)
Book = Annotated[Path, typer.Argument(help="An .xlsx or .xlsm workbook.")]
Jobs = Annotated[int, typer.Option("--jobs", min=1, help="How many processes to use.")]

Recalculate = Annotated[
    bool,
    typer.Option(
        "--recalculate", help="Ignore the stored values, and calculate every formula afresh."
    ),
]
Encoding = Annotated[
    str | None,
    typer.Option("--encoding", help="That of the cases, such as cp1251, if it is told wrongly."),
]


class Host(StrEnum):
    excel = "excel"
    libreoffice = "libreoffice"


def _output(help: str) -> Any:
    return typer.Option("--output", "-o", help=help)


def _set(help: str) -> Any:
    return typer.Option("--set", metavar="NAME=VALUE", help=help)


def _say(lines: Iterable[str], prefix: str = "") -> None:
    for line in lines:
        print(prefix + _printable(line), file=sys.stderr)


def _printable(text: str) -> str:
    """A cell's text must not steer the terminal."""
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", "?", text)


def _settings(pairs: list[str] | None) -> dict[str, Any]:
    from turboxl._studies.file_rows import read_cell

    settings: dict[str, Any] = {}
    for pair in pairs or ():
        name, equals, value = pair.partition("=")
        if not equals or name in settings:
            raise InputError(f"--set takes NAME=VALUE, each name once, not {quoted(pair)}.")
        # The echo shows that 1.665 was read as a decimal. 3.000 is more likely three thousand.
        decimal = re.match(r"\s*[-+]?[0-9]{1,3}\.[0-9]{2}[1-9](?![0-9])", value)
        settings[name] = read_cell(value, ".") if decimal else value
    return settings


def _finish(found: "Results") -> None:
    sys.stdout.flush()
    _say(found.warnings, "Warning: ")
    _say(found.errors, "Error: ")
    raise typer.Exit(0 if found.ok else 1)


def _finish_run(run: "Run") -> None:
    _say(run.inputs, "Set ")
    _say(run.warnings + run.case_warnings, "Warning: ")
    _say(run.case_errors, "Error: ")
    _say(["Some cases failed. The column message says why."] * (not run.ok), "Error: ")
    sys.stderr.flush()
    print(
        f"{run.path}: {run.cases} cases, {run.failed} with an error, {run.doubted} with a warning"
    )
    raise typer.Exit(0 if run.ok else 1)


def _version(wanted: bool) -> None:
    if wanted:
        print(f"turboxl {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    context: typer.Context,
    version: Annotated[
        bool, typer.Option("--version", callback=_version, help="Print the version.")
    ] = False,
) -> None:
    if context.invoked_subcommand in ("new", "calc", "batch", "fill", "report"):
        context.with_resource(_claims.all_temporary_files())


@app.command("eval")
def evaluate(
    formula: Annotated[str, typer.Argument(help='Such as "=WHIRL_LIMIT(3000, 0.002, 0.1)".')],
) -> None:
    """Print the value of one formula."""
    from turboxl._engine.lone_formula import answer

    found = answer(formula)
    print(aligned(found.value, 10) if isinstance(found.value, list) else shown(found.value, 10))
    _say(found.doubts, "Warning: ")
    if found.codes:
        _say([found.reason], "Error: ")
        raise typer.Exit(1)


@app.command()
def functions(
    name: Annotated[str | None, typer.Argument(help="The one to explain.")] = None,
) -> None:
    """List the functions, or explain one."""
    from turboxl._functions import manual

    print(manual.explanation(name) if name else manual.listing())


@app.command()
def new(
    template: Annotated[
        str, typer.Argument(help="peter, stodola, malkin, poeschl, blade, disc, shaft or stage.")
    ],
    output: Annotated[Path | None, _output("TEMPLATE.xlsx by default.")] = None,
    overwrite: Annotated[
        bool, typer.Option("--overwrite", help="Replace the file if it exists.")
    ] = False,
    units: Annotated[
        str, typer.Option("--units", help="si, or us for inches, pounds and psi.")
    ] = "si",
    blank: Annotated[
        bool, typer.Option("--blank", help="Leave out the example's machine.")
    ] = False,
) -> None:
    """Write a template."""
    print(_commands.new(template, output, overwrite=overwrite, units=units, blank=blank))


@app.command()
def calc(
    book: Book,
    output: Annotated[Path | None, _output("Without it, the workbook is changed in place.")] = None,
    settings: Annotated[list[str] | None, _set("An input, by defined name or Sheet!A1.")] = None,
    values_only: Annotated[
        bool, typer.Option("--values-only", help="Replace TurboXL formulas by values.")
    ] = False,
    relink: Annotated[
        bool,
        typer.Option(
            "--relink",
            help="Strip the path of another add-in, and rename names that hide a function.",
        ),
    ] = False,
    recalculate: Recalculate = False,
    everything: Annotated[
        bool, typer.Option("--all", help="Print every result and warning, on a terminal too.")
    ] = False,
) -> None:
    """Recalculate a workbook with no spreadsheet program, and print its named results."""
    from turboxl._named import listing

    found = _commands.calc(
        book,
        output,
        set=_settings(settings),
        values_only=values_only,
        relink=relink,
        recalculate=recalculate,
    )
    if everything or not sys.stdout.isatty():
        _say(found.inputs, "Set ")
        try:
            for line in listing.every_line(found):
                print(_printable(line))
            sys.stdout.flush()
        except BrokenPipeError:  # A reader such as head has all that it wants.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        _finish(found)
    screen = listing.screenful(found, *shutil.get_terminal_size())
    for line in screen.results:
        print(_printable(line), flush=True)
    _say(screen.messages)
    raise typer.Exit(0 if found.ok else 1)


@app.command()
def batch(
    function: Annotated[str, typer.Argument(help="The function to call.")],
    cases: Annotated[
        Path, typer.Argument(help="A CSV file or workbook; its headers name the arguments.")
    ],
    output: Annotated[Path, _output("A .csv or .xlsx file.")],
    settings: Annotated[
        list[str] | None, _set("An argument that all rows share; a file for a table.")
    ] = None,
    jobs: Jobs = 1,
    encoding: Encoding = None,
) -> None:
    """Call a function once for each row of a file."""
    shared = _settings(settings)
    _finish_run(_commands.batch(function, cases, output, set=shared, jobs=jobs, encoding=encoding))


@app.command()
def fill(
    book: Book,
    cases: Annotated[
        Path, typer.Option("--cases", help="A CSV file or workbook; its headers name the inputs.")
    ],
    output: Annotated[Path, _output("The folder for the copies and summary.xlsx.")],
    settings: Annotated[
        list[str] | None, _set("An input that all cases share; a file for a table.")
    ] = None,
    jobs: Jobs = 1,
    encoding: Encoding = None,
    recalculate: Recalculate = False,
    resume: Annotated[
        bool, typer.Option("--resume", help="Keep the copies in the folder that are up to date.")
    ] = False,
) -> None:
    """Write a calculated copy of a workbook for each row of a file, and a summary."""
    shared = _settings(settings)
    run = _commands.fill(
        book,
        cases,
        output,
        set=shared,
        jobs=jobs,
        encoding=encoding,
        recalculate=recalculate,
        resume=resume,
    )
    if resume:
        _say([f"Kept {run._reused} of {run.cases} cases from an earlier run."])
    _finish_run(run)


@app.command()
def report(
    book: Book,
    output: Annotated[Path, _output("An .xlsx or .pdf file.")],
    recalculate: Recalculate = False,
) -> None:
    """Write a report that opens anywhere and is ready to print."""
    found = _commands.report(book, output, recalculate=recalculate)
    print(found.path)
    _finish(found)


@app.command()
def install(host: Annotated[Host, typer.Argument(help="Where the functions are wanted.")]) -> None:
    """Set up the functions in Excel or LibreOffice, bound to this Python."""
    from turboxl._hosts import manage

    print(manage.install(host))


@app.command()
def uninstall(host: Annotated[Host | None, typer.Argument(help="Both by default.")] = None) -> None:
    """Remove all that install put in place."""
    from turboxl._hosts import manage

    print("\n".join(manage.uninstall(host)))


@app.command()
def doctor() -> None:
    """Say what is wrong with the installation, and how to mend it."""
    from turboxl._hosts import manage

    findings = manage.doctor()
    print("\n".join(map(str, findings)))
    raise typer.Exit(any(finding.remedy for finding in findings))


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # A Windows pipe may have no β.
            stream.reconfigure(errors="replace")
    gc.set_threshold(_commands.OBJECTS_PER_COLLECTION)
    atexit.register(gc.freeze)  # Collecting at the exit gains nothing.
    warnings.simplefilter("ignore", ModelWarning)  # they are printed
    try:
        try:
            app(prog_name="turboxl")
        except SystemExit:
            if sys.stdout:
                with suppress(BrokenPipeError):
                    sys.stdout.flush()
            raise
    except (InputError, OSError, ImportError) as error:
        # A library that was cut short may fail once more in its finalisers.
        sys.unraisablehook = lambda _: None
        words = str(error)
        if _shortages.is_disk_full(error):
            words = f"Cannot print the results: {os.strerror(getattr(error, 'errno', 0))}."
        elif _shortages.is_out_of_memory(error) and "memory" not in words:
            words = _shortages.OUT_OF_MEMORY
        with suppress(OSError):
            _say([words], "Error: ")
        _drop_what_cannot_be_printed()
        sys.exit(2)


def _drop_what_cannot_be_printed() -> None:
    """Python would try again at the exit, and then end with a status of its own."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
