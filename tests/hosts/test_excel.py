"""As near to Excel as is possible without it. Nothing here runs Excel."""

import json
import re
import subprocess
import sys
from pathlib import Path
from unittest import mock

import numpy as np
import pytest
from pytest import approx

import turboxl
from tests.helpers import cli
from turboxl import InputError
from turboxl._functions import CATALOGUE, FUNCTIONS
from turboxl._hosts import manage
from turboxl._hosts.excel import com, setup, vba
from turboxl._hosts.libreoffice import setup as libreoffice

MISSING, NOT_AVAILABLE, SPILL, CALC = -2147352572, -2146826246, -2146826243, -2146826238
#: VBA's reserved identifiers, and the keywords of its statements.
RESERVED = """
abs addressof alias and any array as attribute base binary boolean byref byte byval call case
cbool cbyte ccur cdate cdbl cdec cdecl cint circle clng clnglng clngptr close compare const csng
cstr currency cvar cverr date debug decimal declare defbool defbyte defcur defdate defdbl defint
deflng defobj defsng defstr defvar dim do doevents double each else elseif empty end endif enum
eqv erase error event exit explicit false fix for friend function get global gosub goto if imp
implements in input inputb int integer is lbound len lenb let lib like line lineinput lock long
longlong longptr loop lset me mid mod name new next not nothing null object on open option
optional or output paramarray preserve print private property pset public put raiseevent random
read redim rem resume return rset scale seek select set sgn shared single spc static step stop
string sub tab then to true type typeof ubound unlock until variant wend while width with
withevents write xor
"""


def through_xlwings(calls):
    program = Path(__file__).with_name("windows.py")
    done = subprocess.run(
        [sys.executable, program], input=json.dumps(calls), capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def cells(value):
    """As Excel holds it: every number a float, and a list a column."""
    if isinstance(value, list):
        return [[cells(c) for c in (row if isinstance(row, list) else [row])] for row in value]
    return float(value) if type(value) is int else value


def variants(function):
    """Calls, each with its expected result; None is that of the example."""
    given = [cells(function.example.arguments.get(a.name)) for a in function.arguments]
    yield [MISSING if value is None else value for value in given], None
    yield [{"range": value} for value in given], None
    yield [{"range": {"currency": repr(v)}} if type(v) is float else v for v in given], None
    for place, argument in enumerate(function.arguments):

        def with_(value, place=place):
            return [*given[:place], value, *given[place + 1 :]]

        yield with_({"range": NOT_AVAILABLE}), "#N/A"
        yield with_(SPILL), "#SPILL!"
        yield with_({"range": True}), "#VALUE!"
        if not argument.optional and argument.name != "discs":
            yield with_({"range": None}), "#VALUE!"
            yield with_(MISSING), "#VALUE!"
        if isinstance(given[place], list):
            yield with_({"range": [*given[place], [None] * len(given[place][0])]}), None
            yield with_({"range": [*given[place][:-1], [CALC] * len(given[place][0])]}), "#CALC!"
            if len(given[place][0]) == 1:
                yield with_({"range": [[row[0] for row in given[place]]]}), None


def flat(value):
    return np.array(value.rows() if hasattr(value, "rows") else value, object).ravel().tolist()


def test_every_function_through_xlwings_call_path():
    cases = [(f, given, expected) for f in FUNCTIONS.values() for given, expected in variants(f)]
    checks = [["TURBOXL_CHECK", [f.name, *given]] for f, given, _ in cases]
    results = through_xlwings([[f.name, given] for f, given, _ in cases] + checks)["results"]
    for (function, given, expected), result, said in zip(
        cases, results, results[len(cases) :], strict=False
    ):
        if expected is None:
            expected = flat(getattr(turboxl, function.name.lower())(**function.example.arguments))
            assert flat(result) == [approx(c) if isinstance(c, float) else c for c in expected], (
                given
            )
            assert said == turboxl.check(function.name, **function.example.arguments)
        else:
            assert result == expected, (function.name, given)
            assert not said.startswith("OK")


def test_rows_columns_and_grids_keep_their_shape():
    column, row = {"range": [[0.0], [6000.0]]}, {"range": [[0.003, -1.0]]}
    calls = [
        ["WHIRL_RADIUS", given]
        for given in ([column, 3000.0, 0.003], [0.0, 3000.0, row], [column, 3000.0, row])
    ]
    assert through_xlwings(calls)["results"] == [
        [[0.003], [approx(0.001)]],
        [0.003, "#NUM!"],
        [[0.003, "#NUM!"], [approx(0.001), "#NUM!"]],
    ]


def test_the_stock_route_imports_every_function_with_its_help():
    found = through_xlwings([])
    assert sorted(re.findall(r"(?m)^Function (\w+)\(", found["wrapper"])) == sorted(CATALOGUE)
    assert found["wrapper"] in found["imported"][0]
    assert "Function WHIRL_ORBIT(critical_rpm, eccentricity, Optional points)" in found["wrapper"]
    for name, (summary, arguments) in CATALOGUE.items():
        options = found["options"][f"'Book.xlsm'!{name}"]
        assert (options["Description"], options["Category"]) == (summary, "TurboXL")
        assert options["ArgumentDescriptions"] == [words for _, words, _ in arguments]
    assert found["spared"] == ["cleanup"]


def test_the_rules_of_vba_and_the_function_wizard():
    source = vba.source()
    assert source.isascii() and max(map(len, source.splitlines())) <= 1023
    for name, (summary, arguments) in CATALOGUE.items():
        names = [argument for argument, _, _ in arguments]
        assert all(re.fullmatch("[A-Za-z][A-Za-z0-9_]*", own) for own in (name, *names))
        assert len({own.lower() for own in (name, *names)}) == len(names) + 1 <= 30
        assert not {own.lower() for own in (name, *names)} & set(RESERVED.split())
        assert not re.fullmatch(r"[A-Z]{1,3}\d+", name)
        assert sum(len(own) + 1 for own in names) <= 254
        assert all(0 < len(words) <= 255 for words in (summary, *(w for _, w, _ in arguments))), (
            name
        )
        optional = [optional for _, _, optional in arguments]
        assert optional == sorted(optional)


STUBS = """
Function XLPy()
    Set XLPy = New Collection
End Function

Function Python(nm, given)
    Dim grid(1, 1)
    grid(0, 0) = "angle": grid(0, 1) = 1.5: grid(1, 0) = "#N/A": grid(1, 1) = True
    If given(0) = 1 Then Python = "#NUM!"
    If given(0) = 2 Then Python = Array(given(1), "#VALUE!")
    If given(0) = 3 Then Python = grid
    If given(0) = 4 Then Err.Raise 1000
End Function

Function Said(v)
    If IsError(v) Then Said = "error" Else Said = CStr(v)
End Function

Function Main()
    Dim row, grid
    row = WHIRL_RADIUS(2, 7, 0)
    grid = WHIRL_ORBIT(3, 0, 0)
    Main = Join(Array(Said(WHIRL_RADIUS(1, 0, 0)), Said(row(0)), Said(row(1)), Said(grid(0, 0)), _
        Said(grid(1, 0)), Said(grid(1, 1)), Said(WHIRL_RADIUS(4, 0, 0))), " ")
End Function
"""


def test_the_vba_compiles_and_makes_errors_under_libreoffices_vba_support(office):
    source = vba.source().replace('txServer.CallUDF("turboxl.udfs", ', "Python(")
    (result,) = office.do({"basic": f"Option VBASupport 1\n{source}{STUBS}", "function": "Main"})
    assert result["value"] == "error 7 error angle error True error"


@pytest.mark.skipif(sys.platform == "win32", reason="would start Excel")
def test_off_windows_the_installer_points_elsewhere():
    done = cli("install", "excel")
    assert done.returncode == 2
    assert all(word in done.stderr for word in ("Windows", "libreoffice", "calc"))


@pytest.fixture
def excel(tmp_path, monkeypatch):
    """A mock in Excel's place, which records the installer's calls."""
    home = tmp_path / "Jürgen Müller"
    (home / "Scripts").mkdir(parents=True)
    for name in ("Scripts/python.exe", f"xlwings64-{com.xlwings.__version__}.dll"):
        (home / name).touch()
    app = mock.MagicMock(
        startup_path=str(home / "XLSTART"), registry={"": "Excel.Application.16", "AccessVBOM": 1}
    )
    app.__enter__.return_value, app.__exit__.return_value = app, False
    app.api.Workbooks.Add().Worksheets().Range().Value2 = 0.001
    monkeypatch.setenv("LOCALAPPDATA", str(home))
    monkeypatch.setenv("APPDATA", str(home))
    monkeypatch.setattr(sys, "executable", str(home / "Scripts/python.exe"))
    monkeypatch.setattr(setup, "WINDOWS", True)
    monkeypatch.setattr(setup, "_registry", lambda hive, key, name: app.registry.get(name))
    monkeypatch.setattr(com, "start", lambda: app)
    monkeypatch.setattr(libreoffice, "is_present", lambda: False)
    return app


def faults():
    return " ".join(str(finding) for finding in manage.doctor() if finding.remedy)


def test_install_doctor_and_uninstall(excel, tmp_path, monkeypatch):
    before = sorted(path for path in tmp_path.rglob("*") if path.is_file())
    assert "not installed" in faults()
    assert "which is right" in manage.install("excel")
    book = excel.api.Workbooks.Open()
    assert book.IsAddin is True
    assert book.Worksheets().Range().Value[0] == ("INTERPRETER_WIN", sys.executable)
    assert excel.api.MacroOptions.call_count == len(CATALOGUE)
    assert not faults()
    monkeypatch.setattr("turboxl._hosts.finding.__version__", "9.0")
    excel.registry["AccessVBOM"] = 0
    assert "does not match the package" in faults() and "Trust access to the VBA" in faults()
    Path(sys.executable).rename(tmp_path / "moved")
    assert "has moved" in faults()
    (tmp_path / "moved").rename(sys.executable)
    assert len(manage.uninstall(None)) == 2
    assert sorted(path for path in tmp_path.rglob("*") if path.is_file()) == before
    excel.registry.clear()
    assert "No spreadsheet program" in faults()


def test_the_installer_says_when_the_known_cell_is_wrong_or_access_is_denied(excel):
    excel.api.Workbooks.Add().Worksheets().Range().Value2 = -2146826259
    with pytest.raises(InputError, match="does not work"):
        manage.install("excel")
    type(excel.api.Workbooks.Open()).VBProject = mock.PropertyMock(
        side_effect=OSError("not trusted")
    )
    with pytest.raises(InputError, match="Trust access"):
        manage.install("excel")
