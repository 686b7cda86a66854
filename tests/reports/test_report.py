import re
import sys

import openpyxl
import pytest
from pytest import approx

import turboxl
from tests.helpers import command, parts, values, workbook
from turboxl import InputError, _office, _templates


@pytest.mark.parametrize("name", _templates.NAMES)
def test_the_report_of_a_template(template, name, tmp_path):
    path, output = template(name), tmp_path / "report.xlsx"
    found = turboxl.report(path, output)
    contents = parts(output)
    assert not any(b"<f>" in contents[part] for part in contents if "worksheets/" in part)
    charts = [
        [part for part in own if re.search(r"charts/chart\d", part)]
        for own in (contents, parts(path))
    ]
    assert len(charts[1]) >= len(charts[0]) > 0
    assert all(
        sheet == b"'Chart data'"
        for part in charts[0]
        for sheet in re.findall(rb"<f>([^!]*)!", contents[part])
    )
    shown = list(values(output).values())
    titles = ("Results", "Errors and warnings", "Pictures", "Inputs", "Methods and sources")
    order = [shown.index(title) for title in titles]
    assert order == sorted(order)
    for own, value in found.items():
        if isinstance(value, float) and not (found.units[own] == "%" and value > 999):
            assert approx(value) in shown, own
    text = " ".join(map(str, shown))
    for warning in found.warnings:
        start = re.split(r"[0-9.]", warning.split(": ", 2)[-1])[0]
        assert start in text or start == "The same, with other figures"
    assert not re.search(r"![A-Z]+[0-9]|none rpm", text) and not {"in", "OK", "blank"} & {*shown}
    assert turboxl.__version__ in shown[1]
    assert not {name for name in openpyxl.load_workbook(path).defined_names if "_" in name} & set(
        shown
    )


def test_the_report_of_a_users_own_workbook(tmp_path):
    cells = {
        "A1": "Speed",
        "B1": -1,
        "C1": "rpm",
        "B2": "=WHIRL_RADIUS(B1,3000,1)",
        "B3": '="=1+"&1',
        "B4": "=Other(B1)",
    }
    names = {"speed": "S!$B$1", "orbit_radius": "S!$B$2", "words": "S!$B$3", "foreign": "S!$B$4"}
    path = workbook(tmp_path / "own.xlsx", cells, names)
    before = path.read_bytes()
    assert command("report", path, "-o", tmp_path / "r.xlsx").returncode == 1
    shown = list(values(tmp_path / "r.xlsx").values())
    assert {"Speed", -1, " rpm", "Orbit radius", "#NUM!", "=1+1", "no value"} <= set(shown)
    assert any("rpm is -1" in str(text) for text in shown)
    assert command("report", path, "-o", path).returncode == 2
    assert command("report", path, "-o", tmp_path / "r.docx").returncode == 2
    assert path.read_bytes() == before


@pytest.fixture
def signed(tmp_path):
    cells = {"B1": "=Turbine 7", "B2": "C", "B3": '=IF(B4>1,"FAIL","PASS")', "B4": 2}
    cells |= {f"E{row}": f"=B4*{1000 + row}" for row in range(1, 31)}
    names = {"project": "S!$B$1", "revision": "S!$B$2", "verdict": "S!$B$3", "load": "S!$B$4"}
    cells["B5"], names["not_checked"] = "Corrosion", "S!$B$5"
    names |= {"long_sweep": "S!$E$1:$E$30", "short_sweep": "S!$E$1:$E$3"}

    def as_text(book):
        book.active["B1"].data_type = "s"

    return workbook(tmp_path / "Läufer 1.xlsx", cells, names, as_text)


def test_what_is_signed_comes_first(signed, tmp_path):
    turboxl.report(signed, tmp_path / "r.xlsx")
    shown = list(values(tmp_path / "r.xlsx").values())
    assert shown[2:8] == ["Project", "=Turbine 7", "Revision", "C", "Verdict", "FAIL"]
    assert (
        shown.index("Corrosion") < shown.index("Checked by") < shown.index(2006) and 2060 in shown
    )


def test_a_pdf_without_libreoffice_says_what_is_missing(signed, tmp_path, monkeypatch):
    monkeypatch.setattr(_office, "program", lambda name: None)
    with pytest.raises(InputError, match="needs LibreOffice"):
        turboxl.report(signed, tmp_path / "r.pdf")


def test_a_libreoffice_that_fails_leaves_the_old_report(signed, tmp_path, monkeypatch):
    monkeypatch.setattr(_office, "program", lambda name: sys.executable)  # refuses the options
    (tmp_path / "r.pdf").write_text("old")
    with pytest.raises(InputError, match="wrote no PDF"):
        turboxl.report(signed, tmp_path / "r.pdf")
    assert (tmp_path / "r.pdf").read_text() == "old"


def test_an_empty_table_and_an_empty_column_are_left_out(tmp_path):
    cells = {"A1": "radius", "B1": "fillet", "A2": 5, "D1": "position", "E1": "mass"}
    path = workbook(tmp_path / "b.xlsx", cells, {"profile": "S!$A$1:$B$9", "discs": "S!$D$1:$E$9"})
    turboxl.report(path, tmp_path / "r.xlsx")
    shown = list(values(tmp_path / "r.xlsx").values())
    assert shown[shown.index("Inputs") :][:5] == ["Inputs", "Profile", "radius", 5, "Origin"]
