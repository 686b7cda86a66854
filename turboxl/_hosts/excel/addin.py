"""The .xlam file: written with no Excel, or by Excel itself if it rejects that one."""

import tempfile
import zipfile
from pathlib import Path
from typing import Any

from pyopenvba import ExcelFile  # type: ignore[import-untyped]
from pyopenvba.exceptions import PyOpenVBAError  # type: ignore[import-untyped]

from turboxl._hosts.excel import vba

NAME = "TurboXL.xlam"
_XL_OPEN_XML_ADD_IN = 55


def written(module: str) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, NAME)
        with ExcelFile.create_new(path) as book:
            book.vba_project().rename_module("Module1", vba.MODULE)
            book.set_module(vba.MODULE, module)
            book.save()
        return path.read_bytes()


def saved_by_excel(app: Any, module_file: Path) -> bytes:
    """This needs the setting "Trust access to the VBA project object model"."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        path = Path(folder, NAME)
        book = app.Workbooks.Add()
        book.VBProject.VBComponents.Import(str(module_file))
        book.IsAddin = True
        book.SaveAs(str(path), _XL_OPEN_XML_ADD_IN)
        book.Close(False)
        return path.read_bytes()


def module_in(path: Path) -> str:
    """Empty if the file holds none, or cannot be read."""
    try:
        with ExcelFile(path) as book:
            return book.get_module(vba.MODULE)
    except (OSError, KeyError, zipfile.BadZipFile, PyOpenVBAError):
        return ""
