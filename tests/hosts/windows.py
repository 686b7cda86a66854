"""xlwings' real Windows code on any system, with only COM replaced. Run as a program of its own.

It reads calls as JSON from standard input and writes their results, as COM would get them.
"""

import atexit
import ctypes
import importlib
import io
import json
import sys
import types
from decimal import Decimal
from pathlib import Path
from unittest import mock

import xlwings as xw

RANGE = "{00020846-0000-0000-C000-000000000046}"


def stand_in():
    names = (
        "pythoncom pywintypes win32api win32con win32event win32gui win32process "
        "win32timezone win32com"
    )
    names += (
        " win32com.client win32com.server win32com.server.util win32com.server.policy "
        "win32com.server.dispatcher"
    )
    for name in names.split():
        sys.modules[name] = mock.MagicMock(name=name)
        parent, _, child = name.rpartition(".")
        if parent:
            setattr(sys.modules[parent], child, sys.modules[name])
    types_, client = sys.modules["pywintypes"], sys.modules["win32com.client"]
    types_.TimeType, types_.com_error, types_.IID = (
        type("Time", (), {}),
        type("com_error", (Exception,), {}),
        str,
    )
    for name in ("CDispatch", "CoClassBaseClass", "DispatchBaseClass"):
        setattr(client, name, type(name, (), {}))
    sys.modules["pythoncom"].__file__ = "pythoncom.dll"
    sys.modules["win32com.server.util"].unwrap.side_effect = ValueError
    with mock.patch.multiple(
        ctypes,
        oledll=mock.MagicMock(),
        windll=mock.MagicMock(),
        PyDLL=mock.MagicMock(),
        create=True,
    ):
        windows = importlib.import_module("xlwings._xlwindows")
    xw.engines.add(xw.main.Engine(impl=windows.engine))
    xw.engines["excel"].activate()
    udfs = importlib.import_module("xlwings.udfs")
    xw.func, xw.arg, xw.ret = udfs.xlfunc, udfs.xlarg, udfs.xlret
    return udfs, importlib.import_module("xlwings.com_server").XLPython()


def as_com(value):
    """Rows become tuples. {"range": …} is a Range object, and {"currency": …} a Decimal."""
    if isinstance(value, list):
        return tuple(map(as_com, value))
    if not isinstance(value, dict):
        return value
    if "currency" in value:
        return Decimal(value["currency"])
    cells = mock.MagicMock(Value=as_com(value["range"]))
    rows = cells.Value if isinstance(cells.Value, tuple) else ((cells.Value,),)
    cells.Rows.Count, cells.Columns.Count = len(rows), len(rows[0])
    cells._oleobj_.GetTypeInfo().GetTypeAttr().iid = RANGE
    return cells


def plain(value):
    """COM takes only Python's own types."""
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    assert type(value) in (float, bool, str), type(value)
    return value


def main():
    udfs, server = stand_in()
    with mock.patch("atexit.unregister", wraps=atexit.unregister) as unregister:
        module = importlib.import_module("turboxl.udfs")
    results = [
        plain(server.CallUDF("turboxl.udfs", name, as_com(given)))
        for name, given in json.load(sys.stdin)
    ]
    wrapper, imported = io.StringIO(), []
    udfs.generate_vba_wrapper(
        "turboxl.udfs", module, wrapper, types.SimpleNamespace(Name="Book.xlsm")
    )
    book = mock.MagicMock(Name="Book.xlsm")
    book.Application.Version = "16.0"
    book.VBProject.VBComponents.Import.side_effect = lambda path: imported.append(
        Path(path).read_text()
    )
    with mock.patch("sys.stdout"):
        udfs.import_udfs("turboxl.udfs", book)
    options = {call.args[0]: call.kwargs for call in book.Application.MacroOptions.call_args_list}
    spared = [call.args[0].__name__ for call in unregister.call_args_list]
    json.dump(
        {
            "results": results,
            "wrapper": wrapper.getvalue(),
            "imported": imported,
            "options": options,
            "spared": spared,
        },
        sys.stdout,
    )


if __name__ == "__main__":
    main()
