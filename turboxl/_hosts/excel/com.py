"""Every call that the installer makes into Excel. No test can run these against Excel itself."""

import atexit
import shutil
import sys
from pathlib import Path
from typing import Any

import xlwings

from turboxl._errors import InputError
from turboxl._functions import CATALOGUE
from turboxl._hosts.excel import vba

TRUST = (
    "in Excel, under File > Options > Trust Center > Trust Center Settings > Macro Settings, tick "
    '"Trust access to the VBA project object model". It is needed only while installing'
)


def spare_other_excels() -> None:
    """At exit xlwings kills every Excel that shows it no window, whoever started it."""
    if windows := sys.modules.get("xlwings._xlwindows"):
        atexit.unregister(windows.cleanup)


def start() -> Any:
    """A hidden Excel of its own, which quits when its `with` block ends."""
    spare_other_excels()
    return xlwings.App(visible=False)


def build(app: Any, path: Path) -> None:
    """From xlwings' own blank add-in, which has no ribbon."""
    shutil.copyfile(Path(xlwings.__file__).with_name("quickstart_addin.xlam"), path)
    book = app.api.Workbooks.Open(str(path))
    try:
        try:
            modules = book.VBProject.VBComponents
        except Exception as error:
            raise InputError(
                f"Excel does not let the add-in be built. To allow it, {TRUST}."
            ) from error
        book.IsAddin = False  # MacroOptions refuses a hidden workbook.
        settings = book.Worksheets(1)
        settings.Name = "myaddin.conf"  # the name that xlwings' VBA looks for
        settings.Cells.ClearContents()
        settings.Range("A1:B2").Value = (
            ("INTERPRETER_WIN", sys.executable),
            ("ADD_WORKBOOK_TO_PYTHONPATH", "'false"),  # the apostrophe keeps it text
        )
        modules.Remove(modules.Item("Module1"))
        module = path.with_suffix(".bas")
        module.write_text(
            f'Attribute VB_Name = "{vba.MODULE}"\n{vba.source()}', "ascii", newline="\r\n"
        )
        modules.Import(str(module))
        for name, (summary, arguments) in CATALOGUE.items():
            # Every parameter is named, as xlwings does, for COM objects that are bound late.
            app.api.MacroOptions(
                f"'{path.name}'!{name}",
                Description=summary,
                HasMenu=False,
                MenuText=None,
                HasShortcutKey=False,
                ShortcutKey=None,
                Category="TurboXL",
                StatusBar=None,
                HelpContextID=None,
                HelpFile=None,
                ArgumentDescriptions=[words for _, words, _ in arguments],
            )
        book.IsAddin = True
        book.Save()
    finally:
        book.Close(False)


def calculate(app: Any, addin: Path, formula: str) -> object:
    """The value of a formula in a new workbook, with the add-in loaded."""
    app.api.Workbooks.Open(str(addin))
    book = app.api.Workbooks.Add()
    try:
        cell = book.Worksheets(1).Range("A1")
        cell.Formula = formula
        cell.Calculate()
        return cell.Value2
    finally:
        book.Close(False)
