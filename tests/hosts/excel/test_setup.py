"""Install, the self-test, doctor and uninstall, with a stand-in in Excel's place."""

import json
import sys
from pathlib import Path

import pytest

from tests.helpers import cli
from tests.hosts.excel.stand_in import Excel
from turboxl import InputError
from turboxl._cells.values import NA, NUM
from turboxl._hosts import manage
from turboxl._hosts.excel import addin, com, launch, selftest, setup, system, vba
from turboxl._hosts.libreoffice import setup as libreoffice
from turboxl._xlsx.book import Book

SHIPPED = selftest.TEMPLATE
CHILDREN = "d4f940ab-401b-4efc-aadc-ad5f3c50688a"
POLICY = r"Software\Policies\Microsoft\Windows Defender"
BY_GROUP_POLICY = rf"{POLICY}\Windows Defender Exploit Guard\ASR\Rules"
BY_HAND = r"Software\Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"
STORE = r"C:\Program Files\WindowsApps\PythonSoftwareFoundation.Python.3.11_3.11.2544.0_x64__qbz"


@pytest.fixture
def registry(monkeypatch):
    entries = {(r"Excel.Application\CurVer", ""): "Excel.Application.16"}
    monkeypatch.setattr(system, "registry", lambda hive, key, name: entries.get((key, name)))
    return entries


@pytest.fixture
def excel(tmp_path, monkeypatch, registry, opened, this_python):
    home = tmp_path / "Jürgen Müller"
    own = Excel(home / "XLSTART", opened)
    own.addin = home / "XLSTART" / addin.NAME
    monkeypatch.setenv("LOCALAPPDATA", str(home))
    monkeypatch.setenv("APPDATA", str(home))
    monkeypatch.setattr(setup, "WINDOWS", True)
    monkeypatch.setattr(com, "excel", own.started)
    monkeypatch.setattr(launch, "of_this_python", lambda: this_python)
    monkeypatch.setattr(launch.Launch, "fault", lambda _: "")
    monkeypatch.setattr(libreoffice, "is_present", lambda: False)
    monkeypatch.setattr(selftest, "TEMPLATE", "peter")  # the quickest
    return own


def faults():
    return " ".join(str(finding) for finding in manage.doctor() if finding.remedy)


@pytest.mark.skipif(sys.platform == "win32", reason="would start Excel")
def test_off_windows_the_installer_points_elsewhere():
    done = cli("install", "excel")
    assert done.returncode == 2
    assert all(word in done.stderr for word in ("Windows", "libreoffice", "calc"))


def test_the_shipped_template_passes_the_self_test(excel, monkeypatch):
    monkeypatch.setattr(selftest, "TEMPLATE", SHIPPED)
    said = manage.install("excel")
    assert f"calculated the template {SHIPPED} anew, and all" in said
    assert len(excel.add_in.outside.sent) > 20 and not excel.books


def test_install_doctor_and_uninstall(excel, tmp_path, this_python, registry):
    assert "not installed" in faults()
    for _ in range(2):
        assert f"Installed {excel.addin}." in manage.install("excel")
    assert list(excel.addin.parent.iterdir()) == [excel.addin]
    findings = manage.doctor()
    report = "\n".join(map(str, findings))
    assert not any(finding.remedy for finding in findings)
    for fact in ("TurboXL", "Python 3.", "xlwings 0.", "Excel 16.0", "equal the stored ones"):
        assert fact in report
    assert this_python.command in report and str(excel.addin) in report
    assert len(manage.uninstall(None)) == 3
    assert not [path for path in tmp_path.rglob("*") if path.is_file()]
    registry.clear()
    assert "No spreadsheet program" in faults()


def test_doctor_finds_an_add_in_that_is_out_of_date(excel, this_python, monkeypatch):
    manage.install("excel")
    with monkeypatch.context() as patch:
        patch.setattr("turboxl._hosts.finding.__version__", "9.0")
        assert "does not match the package" in faults()
    with monkeypatch.context() as patch:
        patch.setattr(launch.Launch, "fault", lambda _: "No module named 'numpy'")
        assert "No module named 'numpy'" in faults()
    for other in (
        addin.written(vba.source(this_python._replace(xlwings_version="0.1"))),
        addin.written("Option Explicit\r\n"),
        b"cut off",
    ):
        excel.addin.write_bytes(other)
        assert "Its code is not that for this TurboXL" in faults()
    record = excel.addin.parents[1] / "TurboXL" / "excel.json"
    record.write_text(json.dumps(json.loads(record.read_text()) | {"python": "moved.exe"}))
    assert "has moved" in faults()


def test_excel_builds_the_add_in_itself_if_it_rejects_the_file(excel):
    excel.rejects_foreign_files = excel.trusts_access = True
    assert "as Excel itself saved it" in manage.install("excel")
    assert not faults()


@pytest.mark.parametrize("earlier", [None, b"an earlier add-in"])
def test_the_add_in_can_be_made_by_hand_if_all_else_fails(excel, earlier):
    excel.rejects_foreign_files = True
    if earlier:
        excel.addin.parent.mkdir(parents=True)
        excel.addin.write_bytes(earlier)
    with pytest.raises(InputError, match=r"(?s)Open method.*not trusted.*Alt\+F11") as raised:
        manage.install("excel")
    assert [path.read_bytes() for path in excel.addin.parent.iterdir()] == [earlier] * bool(earlier)
    assert faults()
    module = str(raised.value).partition("Import File, and then ")[2].splitlines()[0]
    book = excel.Add()
    book._import(module)
    book.IsAddin = True
    book.SaveAs(str(raised.value).partition("Add-in, as ")[2].splitlines()[0], 55)
    assert not faults()


@pytest.mark.parametrize("ability", ["binds_stored_names", "recalculates"])
def test_stored_values_do_not_pass_for_calculated_ones(excel, ability):
    setattr(excel, ability, False)
    with pytest.raises(InputError, match="never called the add-in from the template"):
        manage.install("excel")
    assert "never called the add-in" in faults()


def test_the_self_test_names_the_results_that_differ(excel, monkeypatch):
    opened = excel.opened

    def with_a_wrong_function(path):
        add_in = opened(path)
        call = add_in.call
        add_in.call = lambda name, *given: 1.85 if name == "PETER_BETA" else call(name, *given)
        return add_in

    excel.opened = with_a_wrong_function
    with pytest.raises(InputError, match=r"(?s)results differ:.*!\w+ is 1\.85, not 1\.8"):
        manage.install("excel")


def test_the_self_test_says_why_python_did_not_start(excel, this_python, registry, monkeypatch):
    denied = this_python._replace(python=excel.addin.with_name("denied.exe"))
    monkeypatch.setattr(launch, "of_this_python", lambda: denied)
    registry[BY_GROUP_POLICY, CHILDREN] = "1"
    with pytest.raises(InputError, match=r"(?s)#NAME.*Could not create Python.*child processes"):
        manage.install("excel")
    assert "child processes" in faults()


def test_an_excel_that_fails_midway_keeps_the_add_in(excel, monkeypatch):
    monkeypatch.setattr(
        Excel, "CalculateFull", lambda _: (_ for _ in ()).throw(com.ExcelError("x"))
    )
    with pytest.raises(InputError, match="broke the self-test off"):
        manage.install("excel")
    assert excel.addin.exists() and "broke the self-test off" in faults()


def test_a_python_that_cannot_serve_is_refused_before_anything_is_written(excel, monkeypatch):
    monkeypatch.setattr(launch.Launch, "fault", lambda _: "No module named 'turboxl'")
    with pytest.raises(InputError, match="No module named 'turboxl'"):
        manage.install("excel")
    assert not excel.addin.parents[1].exists()


def test_a_python_from_the_store_is_refused_and_reported(excel, monkeypatch):
    assert "Store" not in faults()
    monkeypatch.setattr(sys, "base_prefix", STORE)
    with pytest.raises(InputError, match=r"Microsoft Store.*python\.org"):
        manage.install("excel")
    assert "Microsoft Store" in faults()


@pytest.mark.parametrize(
    ("entries", "blocks"),
    [
        ({(BY_GROUP_POLICY, CHILDREN): "1"}, True),
        ({(BY_GROUP_POLICY, CHILDREN): "6"}, True),
        ({(BY_GROUP_POLICY, CHILDREN): "2"}, False),
        ({(BY_HAND, CHILDREN): 1}, True),
        ({(BY_HAND, CHILDREN): 1, (BY_GROUP_POLICY, CHILDREN): "0"}, False),
        ({(rf"{POLICY}\Policy Manager", "ASRRules"): f"other=2|{CHILDREN.upper()}=1"}, True),
        ({(rf"{POLICY}\Policy Manager", "ASRRules"): f"other=1|{CHILDREN}=2"}, False),
        ({(rf"{POLICY}\Policy Manager", "ASRRules"): 1}, False),
        ({(BY_GROUP_POLICY, "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b"): "1"}, True),
    ],
)
def test_doctor_finds_defenders_rules(excel, registry, entries, blocks):
    registry |= entries
    assert ("Microsoft Defender's rule" in faults()) == blocks


def test_doctor_finds_settings_of_excel_that_stop_add_ins(excel, registry):
    key = r"Microsoft\Office\16.0\Excel\Security"
    registry[rf"Software\{key}", "RequireAddinSig"] = 1
    with pytest.raises(InputError, match=r"(?s)only signed add-ins.*equal the stored ones"):
        manage.install("excel")
    assert faults().count("only signed add-ins") == 1
    registry[rf"Software\Policies\{key}", "RequireAddinSig"] = 0
    assert "signed" not in faults()


@pytest.mark.parametrize(
    ("stored", "shown", "agree"),
    [
        (2.0, 2.000001, True),
        (2.0, 2.00001, False),
        (0.0, 1e-10, True),
        (0.0, 1e-8, False),
        (1.0, True, False),
        (1.0, "1", False),
        (0.0, None, False),
        ("", None, True),
        ("β² = 1.84", "β² = 1,84", True),
        ("PASS", "FAIL", False),
        (NA, NA, True),
        (NA, NUM, False),
        (NUM, "#NUM!", False),
    ],
)
def test_what_counts_as_the_stored_result(stored, shown, agree):
    """The column also holds a 1, and its neighbour a far larger number, which must not count."""
    others = {(0, 2, 1): 1.0, (0, 1, 2): 1e9}
    book = Book(values=others | {(0, 1, 1): stored})
    assert selftest.differing(book, others | {(0, 1, 1): shown}) == [(0, 1, 1)] * (not agree)


def test_a_path_that_the_dll_would_misread_is_shortened_or_refused(monkeypatch):
    monkeypatch.setattr(system, "is_in_code_page", str.isascii)
    monkeypatch.setattr(system, "short_path", lambda path: path.replace("Łukasz", "UKASZ~1"))
    assert launch._as_the_dll_reads_it("Łukasz/python.exe") == Path("UKASZ~1/python.exe")
    for path in ("Иван/python.exe", "$(CLSID)/python.exe"):
        with pytest.raises(InputError, match="plain path"):
            launch._as_the_dll_reads_it(path)
