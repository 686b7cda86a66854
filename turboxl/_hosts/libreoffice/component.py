"""The UNO component of the extension. It runs in LibreOffice's Python, not in TurboXL's."""

from __future__ import annotations

import json
import os
import re
import struct
from functools import lru_cache
from itertools import product
from typing import Any

import turboxl_pipe  # type: ignore[import-not-found]  # pipe.py, as the extension holds it
import unohelper
from com.sun.star.sheet.CellFlags import FORMULA
from com.sun.star.task import XJob
from org.turboxl import XFunctions

with open(os.path.join(os.path.dirname(turboxl_pipe.__file__), "turboxl.json"), "rb") as _file:
    _SETTINGS = json.load(_file)
_SERVICE = "org.turboxl.Functions"
_WORKER = turboxl_pipe.Worker(_SETTINGS["python"])
#: An error is a NaN that carries its number.
_ERRORS = {"#NUM!": 503, "#VALUE!": 519, "#NAME?": 525, "#N/A": 0x7FFF}
#: A text or a quoted sheet, which is passed over, or a call under a name that is not yet bound.
_CALL = re.compile(
    r"""(?i)"[^"]*"|'[^']*'|(?<![\w.])(?:_xludf\.|_xll\.)?({})(?=\()""".format(
        "|".join(_SETTINGS["functions"])
    )
)


def _cell(value: Any) -> Any:
    if isinstance(value, dict):
        bits = 0x7FF8 << 48 | _ERRORS.get(value["error"], 519)
        return struct.unpack("<d", struct.pack("<Q", bits))[0]
    return value


def _method(name: str) -> Any:
    def method(self: Any, *arguments: Any) -> Any:
        rows = _WORKER.call(name, arguments) or [[{"error": "#NAME?"}]]
        return tuple(tuple(map(_cell, row)) for row in rows)

    return method


def _inquiry(name: str) -> Any:
    """It gives a plain text, because one inside an array never equals a typed one, such as "OK"."""

    def method(self: Any, *arguments: Any) -> str:
        rows = _WORKER.call(name, arguments)
        if rows and isinstance(rows[0][0], str):
            return rows[0][0]
        if name == "TURBOXL_CODES":
            return "not-calculated"
        return "TurboXL's Python gave no answer. Run turboxl doctor."

    return method


class Functions(unohelper.Base, XFunctions):  # type: ignore[misc]
    def __init__(self, context: Any) -> None:
        pass


for _name in _SETTINGS["functions"]:
    setattr(Functions, _name, (_inquiry if _name in _SETTINGS["inquiries"] else _method)(_name))


class Bind(unohelper.Base, XJob):  # type: ignore[misc]
    """Binds the bare names in a freshly loaded workbook, which LibreOffice 7 does not do itself."""

    def __init__(self, context: Any) -> None:
        pass

    def execute(self, arguments: Any) -> None:
        environment = next(item.Value for item in arguments if item.Name == "Environment")
        document = next((item.Value for item in environment if item.Name == "Model"), None)
        if document and document.supportsService("com.sun.star.sheet.SpreadsheetDocument"):
            _bind(document)


@lru_cache(maxsize=4096)  # Each cell of an array shows its formula.
def _bound(formula: str) -> str:
    return _CALL.sub(lambda m: f"{_SERVICE}.{m[1].upper()}" if m[1] else m[0], formula)


def _bind(document: Any) -> None:
    modified, changed = document.isModified(), False
    automatic = document.isAutomaticCalculationEnabled()
    document.enableAutomaticCalculation(False)
    try:
        for name in map(document.NamedRanges.getByName, document.NamedRanges.ElementNames):
            if _bound(name.Content) != name.Content:
                name.Content, changed = _bound(name.Content), True
        for sheet in document.Sheets:
            for block in sheet.queryContentCells(FORMULA):
                changed |= _bind_block(sheet, block)
    finally:
        document.enableAutomaticCalculation(automatic)
    if changed:
        document.calculateAll()
        if not modified:
            document.setModified(False)


def _bind_block(sheet: Any, block: Any) -> bool:
    changed, corner = False, block.RangeAddress
    #: The cells of the arrays that have been bound. Asking LibreOffice about each takes seconds.
    done: set[tuple[int, int]] = set()
    for row, formulas in enumerate(block.getFormulaArray(), corner.StartRow):
        for column, formula in enumerate(formulas, corner.StartColumn):
            if (row, column) in done or _bound(formula) == formula:
                continue
            cell, changed = sheet.getCellByPosition(column, row), True
            if not formula.startswith("{"):
                cell.setFormula(_bound(formula))
                continue
            array = sheet.createCursorByRange(cell)
            array.collapseToCurrentArray()
            if cell.getFormula() == formula:  # not yet bound through another block
                array.setArrayFormula(_bound(formula)[1:-1])
            at = array.RangeAddress
            done.update(
                product(range(at.StartRow, at.EndRow + 1), range(at.StartColumn, at.EndColumn + 1))
            )
    return changed


g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(
    Functions, _SERVICE, (_SERVICE, "com.sun.star.sheet.AddIn")
)
g_ImplementationHelper.addImplementation(Bind, "org.turboxl.Bind", ("org.turboxl.Bind",))
