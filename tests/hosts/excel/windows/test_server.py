"""The process that the add-in starts, and xlwings' side of it."""

import ctypes
import io
import re
import subprocess
import sys
import uuid
import venv
import winreg
from pathlib import Path
from unittest import mock

import pytest
import pywintypes
from pytest import approx

from turboxl._cells.values import CellError
from turboxl._functions import CHECK
from turboxl._functions.catalogue import CATALOGUE
from turboxl._hosts.excel import launch, system

KNOWN = ("WHIRL_RADIUS", 6000.0, 3000.0, 0.003)
RANGE = pywintypes.IID("{00020846-0000-0000-C000-000000000046}")


def environment(folder, with_turboxl):
    """A virtual environment, which may borrow the packages of this one."""
    venv.create(folder)
    if with_turboxl:
        own = str(Path(sys.prefix, "Lib", "site-packages"))
        borrow = f"import site; site.addsitedir({own!a})"
        (folder / "Lib" / "site-packages" / "borrowed.pth").write_text(borrow)
    return folder / "Scripts" / "python.exe"


@pytest.mark.parametrize("folder", ["Jürgen Müller's 100% & (mehr)", "Łukasz Иван 涡轮"])
def test_it_starts_from_any_path_and_beside_any_workbook(
    folder, tmp_path, monkeypatch, opened, built
):
    python = environment(tmp_path / folder, with_turboxl=True)
    if not system.is_in_code_page(system.short_path(str(python))):
        pytest.skip("This drive keeps no short names.")
    monkeypatch.setattr(sys, "executable", str(python))
    add_in = opened(built(launch.of_this_python()))
    for module in ("turboxl", "xlwings", "numpy"):
        (tmp_path / f"{module}.py").write_text("raise SystemExit('imported from the folder')")
    monkeypatch.chdir(tmp_path)
    assert add_in.call(*KNOWN) == approx(0.001)
    server = add_in.outside.dll.server
    check = f"import os, sys; assert os.path.samefile(sys.prefix, {str(tmp_path / folder)!a})"
    server.invoke("Exec", f"{check}; assert os.path.samefile('.', sys.prefix)")


def test_a_python_without_turboxl_is_started_once_for_1000_cells(
    this_python, tmp_path, opened, built
):
    python, starts = environment(tmp_path / "bare", with_turboxl=False), tmp_path / "starts"
    counter = f"import os; open(os.path.join({str(starts)!a}, str(os.getpid())), 'w').close()"
    (tmp_path / "bare" / "Lib" / "site-packages" / "counter.pth").write_text(counter)
    starts.mkdir()
    bound_to = this_python._replace(python=python)
    add_in = opened(built(bound_to))
    assert [add_in.call(*KNOWN) for _ in range(1000)] == [CellError("#NAME?")] * 1000
    assert "Python process exited before" in add_in.call(CHECK, *KNOWN)
    assert len(list(starts.iterdir())) == 1
    assert "No module named 'turboxl'" in bound_to.fault()


@pytest.mark.parametrize(("module", "cleans_up"), [("xlwings", True), ("turboxl.udfs", False)])
def test_xlwings_clean_up_of_hidden_excels_does_not_run_at_exit(module, cleans_up):
    """The clean-up is replaced by a message, so nothing is ended here."""
    program = (
        "import sys; sys.modules['pandas'] = None; import xlwings._xlwindows as windows\n"
        f"windows.Apps.cleanup = lambda: print('cleaned up')\nimport {module}"
    )
    done = subprocess.run(
        [sys.executable, "-c", program], input=b"", capture_output=True, timeout=300, check=True
    )
    assert (b"cleaned up" in done.stdout) == cleans_up


def test_the_stock_route_imports_every_function_with_its_help():
    from xlwings import udfs

    import turboxl.udfs

    wrapper, book = io.StringIO(), mock.MagicMock(Name="Book.xlsm")
    udfs.generate_vba_wrapper("turboxl.udfs", turboxl.udfs, wrapper, book)
    assert sorted(re.findall(r"(?m)^Function (\w+)\(", wrapper.getvalue())) == sorted(CATALOGUE)
    assert "Function WHIRL_ORBIT(critical_rpm, eccentricity, Optional points)" in wrapper.getvalue()
    book.Application.Version = "16.0"
    udfs.import_udfs("turboxl.udfs", book)
    options = {call.args[0]: call.kwargs for call in book.Application.MacroOptions.call_args_list}
    for name, (summary, arguments) in CATALOGUE.items():
        own = options[f"'Book.xlsm'!{name}"]
        assert (own["Description"], own["Category"]) == (summary[:255], "TurboXL")
        assert own["ArgumentDescriptions"] == [words[:255] for _, words, _ in arguments]


def test_the_stock_route_takes_ranges_with_currency_blanks_and_errors():
    """There the VBA hands over Range objects, which xlwings reads."""
    from decimal import Decimal

    from xlwings.com_server import XLPython

    import turboxl.udfs  # noqa: F401

    def cells(value):
        made = mock.MagicMock(Value=value)
        rows = value if isinstance(value, tuple) else ((value,),)
        made.Rows.Count, made.Columns.Count = len(rows), len(rows[0])
        made._oleobj_.GetTypeInfo().GetTypeAttr().iid = RANGE
        return made

    speeds = cells(((6000.0,), (None,), (-2146826246,), (-2146826243,)))
    given = (speeds, cells(3000.0), cells(Decimal("0.003")))
    result = XLPython().CallUDF("turboxl.udfs", "WHIRL_RADIUS", given)
    assert result == [[approx(0.001)], ["#VALUE!"], ["#N/A"], ["#SPILL!"]]


def test_windows_has_each_function_that_the_module_declares(opened, built, this_python):
    declares = opened(built(this_python)).outside.declares.values()
    own = [declare for declare in declares if not declare.library.startswith("xlwings")]
    assert len(own) == 3 and all(ctypes.WinDLL(d.library)[d.alias] for d in own)


def test_the_registry_is_read():
    key = rf"Software\TurboXL test {uuid.uuid4()}"
    assert system.registry("HKEY_CURRENT_USER", key, "rule") is None
    with winreg.CreateKey(winreg.HKEY_CURRENT_USER, key) as made:
        winreg.SetValueEx(made, "rule", 0, winreg.REG_DWORD, 6)
    try:
        assert system.registry("HKEY_CURRENT_USER", key, "rule") == 6
        assert system.registry("HKEY_CURRENT_USER", key, "other") is None
    finally:
        winreg.DeleteKey(winreg.HKEY_CURRENT_USER, key)
