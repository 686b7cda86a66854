"""What the add-in's VBA does around a call: starting Python, and the wizard's help."""

import re
import sys
from pathlib import PureWindowsPath

import pytest
from pyopenvba import ExcelFile, check_file
from pytest import approx
from pyvbaanalysis import analyze_office_file

from tests.hosts.excel.interpreter import CallFailed, Cells
from turboxl._cells.values import VALUE, CellError
from turboxl._functions import CHECK
from turboxl._functions.catalogue import CATALOGUE
from turboxl._hosts.excel import addin, vba
from turboxl._hosts.excel.launch import Launch

NAME = CellError("#NAME?")
KNOWN = ("WHIRL_RADIUS", 6000.0, 3000.0, 0.003)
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


@pytest.fixture
def add_in(opened, built, this_python):
    return opened(built(this_python))


def test_the_file_is_whole_and_its_module_passes_the_linter(built, this_python):
    path = built(this_python)
    assert check_file(path).ok
    with ExcelFile(path) as book:
        assert not book.validate()
        assert book.get_module(vba.MODULE) == vba.source(this_python)
    problems = [(p.code, p.message) for own in analyze_office_file(path).values() for p in own]
    assert problems == [
        ("unused-procedure", message) for _, message in problems if "TxStatus" in message
    ]


def test_the_linter_sees_a_fault_in_the_module(this_python, tmp_path):
    path, (bridge, *_) = (
        tmp_path / addin.NAME,
        vba.source(this_python).split("Private Sub TxDescribeAll"),
    )
    path.write_bytes(addin.written(bridge.replace("txFailure = ", "txFail = ")))
    assert any("txFail" in problem.message for problem in analyze_office_file(path)[vba.MODULE])


def test_the_limits_of_vba_hold_for_any_path(opened, built):
    folder = PureWindowsPath("C:/", *['Турбина "涡轮" 🌀'] * 17)
    bound_to = Launch(folder / "python.exe", folder, "0.37.8")
    source = vba.source(bound_to)
    assert source.isascii() and max(map(len, source.splitlines())) <= 1023
    assert not re.search(r"( _\r\n.*){25}", source.replace("\r\n ", "\r\n"))
    procedures = re.findall(r"(?ms)^(?:Private|Public) (?:Sub|Function) .*?^End ", source)
    assert max(map(len, procedures)) < 16_000
    held = opened(built(bound_to)).call("TxCommand")
    assert held.encode("utf-16", "surrogatepass") == bound_to.command.encode("utf-16")


@pytest.mark.parametrize("name", CATALOGUE)
def test_vba_and_excel_accept_the_names(name):
    names = [vba.parameter(name, argument) for argument, _, _ in CATALOGUE[name][1]]
    assert all(re.fullmatch("(?i)(?!tx)[a-z][a-z0-9_]*", own) for own in (name, *names))
    assert len({own.lower() for own in (name, *names)}) == len(names) + 1 <= 30
    assert not {own.lower() for own in (name, *names)} & set(RESERVED.split())
    assert not re.fullmatch(r"[A-Z]{1,3}\d+", name)
    assert sum(len(own) + 1 for own in names) <= 254
    optional = [optional for _, _, optional in CATALOGUE[name][1]]
    assert optional == sorted(optional)


def test_only_the_functions_are_public(this_python):
    assert re.findall(r"(?m)^(?:Public )?(?:Sub|Function) (\w+)", vba.source(this_python)) == [
        *CATALOGUE
    ]


def test_opening_registers_the_help_and_starts_nothing(add_in):
    add_in.call("Auto_Open")
    outside = add_in.outside
    assert (outside.is_addin, outside.saved, outside.loads) == (True, True, [])
    assert add_in.call("TxStatus") == [0, "", ""]
    for name, (summary, arguments) in CATALOGUE.items():
        category, description, descriptions = outside.help[f"'TurboXL.xlam'!{name}"]
        assert category == "TurboXL"
        whole = [summary, *("Optional. " * optional + words for _, words, optional in arguments)]
        for shown, words in zip([description, *descriptions], whole, strict=True):
            assert shown == words if len(words) <= 255 else words.startswith(shown[:-4])


def test_help_that_excel_refuses_stops_nothing_else(opened, built, this_python, monkeypatch):
    first, *others = CATALOGUE
    monkeypatch.setitem(CATALOGUE, first, ("word " * 60, CATALOGUE[first][1]))
    add_in = opened(built(this_python))
    add_in.call("Auto_Open")
    assert add_in.outside.help[f"'TurboXL.xlam'!{first}"][1].endswith("word ...")
    monkeypatch.setattr(vba, "_HELP_LENGTH", 300)
    add_in = opened(built(this_python))
    add_in.call("Auto_Open")
    assert len(add_in.outside.help) > len(others) / 2 and add_in.outside.is_addin
    assert "MacroOptions" in add_in.call("TxStatus")[2]


def test_no_workbook_chooses_the_program(add_in, this_python):
    """The interpreter offers the module no workbook at all, but for the ranges of a call."""
    sheet = add_in.app.sheet(1)
    sheet.sheet.vba_set("Name", "myaddin.conf")
    add_in.range("A5", [["INTERPRETER_WIN", "other.exe"], ["PYTHONPATH", "."]])
    assert add_in.call(KNOWN[0], *map(Cells, KNOWN[1:])) == approx(0.001)
    assert add_in.outside.starts == [
        f'"{sys.executable}" -E -P -m turboxl._hosts.excel.server $(CLSID)'
    ]
    assert add_in.outside.loads == [str(this_python.dll(64))] and this_python.dll(64).is_absolute()
    reads = r"(?i)\b(Active\w+|Workbooks|Worksheets|Sheets|Environ|GetSetting|CurDir|Dir|Shell)\b"
    assert not re.search(reads, re.sub(r"\".*?\"|'.*", "", vba.source(this_python)))


def test_python_imports_nothing_from_the_folder_of_a_workbook(this_python, tmp_path, monkeypatch):
    for module in ("turboxl", "xlwings", "numpy", "sitecustomize"):
        (tmp_path / f"{module}.py").write_text("raise SystemExit('imported from the folder')")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", ".")
    assert this_python.fault() == ""


def test_a_python_that_is_gone_is_tried_once_for_1000_cells(opened, built, this_python, tmp_path):
    add_in = opened(built(this_python._replace(python=tmp_path / "gone" / "python.exe")))
    assert [add_in.call(*KNOWN) for _ in range(1000)] == [NAME] * 1000
    said = add_in.call(CHECK, *KNOWN)
    assert all(words in said for words in ("Could not create Python", "gone", "turboxl doctor"))
    assert len(add_in.outside.starts) == 1 and "\n" not in said


def test_without_its_dll_the_add_in_looks_nowhere_else(opened, built, this_python, tmp_path):
    add_in = opened(built(this_python._replace(dll_folder=tmp_path)))
    assert [add_in.call(*KNOWN) for _ in range(3)] == [NAME] * 3
    assert f"Cannot load {tmp_path}" in add_in.call(CHECK, *KNOWN)
    assert (len(add_in.outside.loads), add_in.outside.starts) == (1, [])


def test_a_python_that_dies_is_started_again(add_in):
    for starts in (1, 2):
        assert [add_in.call(*KNOWN) for _ in range(3)] == [approx(0.001)] * 3
        assert len(add_in.outside.starts) == starts
        add_in.outside.dll.kill_python()


def test_a_python_that_dies_before_any_answer_is_tried_once_for_1000_cells(add_in):
    dll = add_in.outside.dll
    activate = dll.activate

    def dying(declare, command, mode):
        started = activate(declare, command, mode)
        if mode == 1:
            dll.kill_python()
        return started

    dll.activate = dying
    assert [add_in.call(*KNOWN) for _ in range(1000)] == [NAME] * 1000
    assert "ended during a call of WHIRL_RADIUS" in add_in.call(CHECK, *KNOWN)
    assert len(add_in.outside.starts) == 1


def test_an_exception_in_python_spoils_one_call_only(add_in):
    assert add_in.call(*KNOWN) == approx(0.001)
    server = add_in.outside.dll.server
    invoke = server.invoke
    server.invoke = lambda name, *given: (
        invoke(name, given[0], "LOST", given[2]) if name == "CallUDF" else invoke(name, *given)
    )
    with pytest.raises(CallFailed):
        server.invoke("CallUDF", "turboxl.udfs", KNOWN[0], list(KNOWN[1:]))
    assert add_in.call(*KNOWN) == VALUE
    assert re.search("failed in this call: .*AttributeError.*LOST", add_in.call(CHECK, *KNOWN))
    server.invoke = invoke
    assert add_in.call(*KNOWN) == approx(0.001)
    assert len(add_in.outside.starts) == 1
