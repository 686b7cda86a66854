import gc
import io
import subprocess
import sys
import warnings
import zipfile
from contextlib import chdir, redirect_stderr, redirect_stdout
from functools import lru_cache
from pathlib import Path
from unittest import mock

import openpyxl
from openpyxl.workbook.defined_name import DefinedName

from turboxl._functions import call_in_cell

ROOT = Path(__file__).parents[1]
STEEL = {"modulus": 210e9, "density": 7850.0, "poisson": 0.3}
#: Of the papers: 2.2e6 kgf/cm² and 8e-6 kgf·s²/cm⁴.
OLD_STEEL = {"modulus": 215746300000.0, "density": 7845.32, "poisson": 0.3}
KGF = 98066.5


def cell(name, *arguments):
    """What a cell shows: errors as their text, and one value without its grid."""
    grid = [[getattr(c, "code", c) for c in row] for row in call_in_cell(name, arguments)]
    return grid[0][0] if len(grid) == 1 == len(grid[0]) else grid


def cli(*arguments, cwd=None):
    """The command in a process of its own."""
    done = subprocess.run(
        [sys.executable, "-X", "utf8", "-m", "turboxl", *map(str, arguments)],
        capture_output=True,
        encoding="utf-8",
        cwd=cwd,
        timeout=600,
    )
    assert "Traceback" not in done.stderr, done.stderr
    return done


def command(*arguments, cwd=None):
    """As `cli`, but in this process, which has loaded the program and knows the templates."""
    from turboxl import _cli

    status, threshold = 0, gc.get_threshold()
    with (
        chdir(cwd or "."),
        mock.patch.multiple(
            sys, argv=["turboxl", *map(str, arguments)], unraisablehook=sys.__unraisablehook__
        ),
        warnings.catch_warnings(),
        redirect_stdout(io.StringIO()) as printed,
        redirect_stderr(io.StringIO()) as messages,
    ):
        try:
            _cli.main()
        except SystemExit as end:
            status = end.code or 0
        finally:
            gc.set_threshold(*threshold)
    assert "Traceback" not in messages.getvalue(), messages.getvalue()
    return subprocess.CompletedProcess(arguments, status, printed.getvalue(), messages.getvalue())


def workbook(path, cells, names=None, prepare=None):
    """A workbook as openpyxl writes it, with no stored values. Its sheet is called S."""
    book = openpyxl.Workbook()
    book.active.title = "S"
    for address, value in cells.items():
        book.active[address] = value
    for name, reference in (names or {}).items():
        book.defined_names[name] = DefinedName(name, attr_text=reference)
    if prepare:
        prepare(book)
    book.save(path)
    return path


def parts(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def repack(path, contents):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in contents.items():
            archive.writestr(name, content)
    return path


def edit(path, old, new, part="xl/worksheets/sheet1.xml"):
    contents = parts(path)
    assert old.encode() in contents[part], contents[part]
    return repack(path, contents | {part: contents[part].replace(old.encode(), new.encode())})


def raw_workbook(path, rows, names=None):
    """A workbook whose sheet data are this XML, as Excel would store them."""
    workbook(path, {}, names)
    return edit(path, "<sheetData></sheetData>", f"<sheetData>{rows}</sheetData>")


def values(path, sheet=None):
    """The stored values, as openpyxl reads them."""
    book = openpyxl.load_workbook(io.BytesIO(Path(path).read_bytes()), True, data_only=True)
    own = book[sheet] if sheet else book.worksheets[0]
    own.reset_dimensions()
    return {c.coordinate: c.value for row in own.rows for c in row if c.value is not None}


def loaded(path, data_only=False):
    """As openpyxl loads it, which takes seconds for a template. It is shared: never change it."""
    return _loaded(Path(path).read_bytes(), data_only)


@lru_cache(10)
def _loaded(data, data_only):
    return openpyxl.load_workbook(io.BytesIO(data), data_only=data_only)


def records(path):
    header, *rows = openpyxl.load_workbook(path, data_only=True).worksheets[0].values
    return [dict(zip(header, row, strict=True)) for row in rows]
