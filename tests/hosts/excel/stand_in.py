"""A stand-in for Excel, with the few members that the installer uses. It is not Excel.

pyOpenVBA's formula engine calculates its workbooks, and calls the add-in's VBA for TurboXL's cells.
"""

import contextlib
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.formula._calc import registry, values
from pyopenvba.formula._calc.cells import CellError as EngineError

from tests.hosts.excel.in_process import as_com
from tests.hosts.excel.interpreter import SKIPPED, from_vba
from turboxl._cells.values import CellError
from turboxl._functions.catalogue import CATALOGUE
from turboxl._hosts.excel import addin, com

#: Marks a file as one that the stand-in has saved. A ZIP reader ignores it.
_OWN_MARK = b"saved by the stand-in"


def _doubles(value):
    """Excel's cells hold no integers. pyOpenVBA's may."""
    if isinstance(value, list):
        return [_doubles(item) for item in value]
    return float(value) if isinstance(value, int) and not isinstance(value, bool) else value


class _Range:
    def __init__(self, cells):
        self.__dict__["cells"] = cells

    def __setattr__(self, name, value):
        self.cells.vba_set(name, value)

    def __getattr__(self, name):
        return as_com(_doubles(from_vba(self.cells.vba_get(name))))


class _Book:
    def __init__(self, excel, model):
        self.excel, self.model, self.IsAddin = excel, model, False

    def Worksheets(self, which):
        sheet = self.model.vba_get("Worksheets").vba_get("Item", [which])
        return SimpleNamespace(Range=lambda address: _Range(sheet.vba_get("Range", [address])))

    @property
    def VBProject(self):
        if not self.excel.trusts_access:
            raise com.ExcelError("Programmatic access to Visual Basic Project is not trusted")
        return SimpleNamespace(VBComponents=SimpleNamespace(Import=self._import))

    def _import(self, path):
        self.module = Path(path).read_bytes().decode("ascii")

    def SaveAs(self, path, file_format):
        assert self.IsAddin and file_format == 55
        Path(path).write_bytes(addin.written(self.module) + _OWN_MARK)

    def Close(self, save):
        assert save is False
        self.excel.books.remove(self)


class Excel:
    Version, Build, OperatingSystem, DecimalSeparator = "16.0", 1.0, "a stand-in", ","
    #: The ways in which a user's Excel may differ.
    rejects_foreign_files = trusts_access = False
    binds_stored_names = recalculates = True

    def __init__(self, startup_path, opened):
        self.StartupPath, self.opened, self.Workbooks = str(startup_path), opened, self
        self.add_in, self.books = None, []

    @contextlib.contextmanager
    def started(self):
        self.add_in, self.books = None, []
        yield self

    def Add(self):
        app = self.add_in.app if self.add_in else ExcelApplication()
        self.books.append(_Book(self, app.add_workbook()))
        return self.books[-1]

    def Open(self, path, update_links, read_only):
        assert (update_links, read_only) == (0, True)
        if not path.endswith(".xlam"):
            self.books.append(_Book(self, self.add_in.app.open_workbook(path)))
            self.books[-1].is_stored = True
            return self.books[-1]
        if self.rejects_foreign_files and not Path(path).read_bytes().endswith(_OWN_MARK):
            raise com.ExcelError("Open method of Workbooks class failed")
        self.add_in = self.opened(path)
        return SimpleNamespace(
            RunAutoMacros=lambda which: self.add_in.call({1: "Auto_Open"}[which])
        )

    def Run(self, macro):
        return tuple(self.add_in.call(macro.removeprefix("'TurboXL.xlam'!")))

    def CalculateFull(self):
        for book in self.books:
            is_stored = hasattr(book, "is_stored")
            if is_stored and not self.recalculates:
                continue
            bound = CATALOGUE if self.binds_stored_names or not is_stored else ()
            functions = {name: self._function(name, book.model) for name in bound}
            own = registry.FUNCTIONS["ISFORMULA"]
            functions["ISFORMULA"] = replace(own, implementation=_are_formulas)
            with mock.patch.dict(registry.FUNCTIONS, functions), _arrays_indexed(book.model):
                book.model.calculator.rebuild()
                for sheet in book.model.sheets_:
                    for cell in sheet.cells_.values():
                        cell.stale = bool(cell.formula)
                book.model.calculator.calculate_all()

    def _function(self, name, model):
        def call(context, *arguments):
            result = self.add_in.call(name, *(_argument(context, model, a) for a in arguments))
            rows = result if isinstance(result, list) else [result]
            rows = rows if isinstance(rows[0], list) else [rows]
            cells = [
                [EngineError(c.code) if isinstance(c, CellError) else c for c in r] for r in rows
            ]
            return values.Array(cells) if isinstance(result, list) else cells[0][0]

        return registry.Function(name, call, (registry.R,), 0, 255)


def _arrays_indexed(model):
    """pyOpenVBA would look through all array formulas of a sheet for each cell that it reads."""
    index = {
        (id(sheet), row, column): (anchor, area)
        for sheet in model.sheets_
        for anchor, area in sheet.array_formulas.items()
        for row in range(area.top, area.bottom + 1)
        for column in range(area.left, area.right + 1)
    }
    return mock.patch(
        "pyopenvba.apps.excel._calc.array_at", lambda sheet, *cell: index.get((id(sheet), *cell))
    )


def _are_formulas(context, reference):
    """pyOpenVBA's ISFORMULA looks at a range's first cell only. Excel's gives an array."""
    area = reference.area
    columns = range(area.left, area.right + 1)
    rows = [
        [context.book.formula_text(area.sheet, row, column) is not None for column in columns]
        for row in range(area.top, area.bottom + 1)
    ]
    return rows[0][0] if area.is_cell else values.Array(rows)


def _argument(context, model, value):
    def plain(cell):
        if isinstance(cell, EngineError):
            return CellError(cell.code)
        return None if isinstance(cell, values.Empty) else cell

    if isinstance(value, values.Reference):
        area = value.area
        rows = [
            [plain(context.book.cell(area.sheet, r, c)) for c in range(area.left, area.right + 1)]
            for r in range(area.top, area.bottom + 1)
        ]
        return rows[0][0] if area.is_cell else rows
    if isinstance(value, values.Array):
        return [[plain(cell) for cell in row] for row in value.rows]
    return SKIPPED if isinstance(value, values.Empty) else plain(value)
