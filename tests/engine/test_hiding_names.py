"""Defined names that hide a TurboXL function."""

import re

import openpyxl
import pytest
from openpyxl.chart import LineChart, Reference
from openpyxl.formatting.rule import DataBarRule, FormulaRule
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation
from pytest import approx

import turboxl
from tests.helpers import parts, values, workbook


def uses(book):
    sheet = book.active
    book.create_sheet("T").defined_names["Blade_Mass"] = DefinedName("Blade_Mass", attr_text="5")
    book["T"]["A1"] = "=blade_mass"
    sheet.add_data_validation(DataValidation("decimal", formula1="whirl_radius", sqref="A9"))
    sheet.conditional_formatting.add("A9", FormulaRule(["A9>WHIRL_RADIUS"]))
    sheet.conditional_formatting.add(
        "A8", DataBarRule("min", None, "formula", "whirl_radius", "FF0000")
    )
    chart = LineChart()
    chart.add_data(Reference(sheet, 1, 1, 1, 2))
    chart.series[0].val.numRef.f = "[0]!whirl_radius"
    sheet.add_chart(chart)


@pytest.fixture
def path(tmp_path):
    cells = {"A1": "=WHIRL_RADIUS(6000,3000,3)", "A2": '=S!whirl_radius+twice+LEN("whirl_radius")'}
    cells["A3"] = "=IF(FALSE,[1]!whirl_radius,whirl_radius_)"
    names = {"whirl_radius": "S!$A$1", "twice": "2*whirl_radius", "whirl_radius_": "7"}
    return workbook(tmp_path / "book.xlsx", cells, names, uses)


def test_calc_warns_of_each_and_leaves_it(path):
    found = turboxl.calc(path)
    assert found.ok and len(found.warnings) == 2
    assert "Blade_Mass hides the function BLADE_MASS" in " ".join(found.warnings)
    assert "--relink renames it to whirl_radius__." in " ".join(found.warnings)
    assert "whirl_radius" in openpyxl.load_workbook(path).defined_names


def test_relink_renames_it_wherever_it_is_used_as_a_name(path):
    turboxl.calc(path, relink=True)
    book = openpyxl.load_workbook(path)
    assert [cell.value for cell in book["S"]["A"][:3]] == [
        "=WHIRL_RADIUS(6000,3000,3)",
        '=S!whirl_radius__+twice+LEN("whirl_radius")',
        "=IF(FALSE,[1]!whirl_radius,whirl_radius_)",
    ]
    assert book.defined_names["twice"].attr_text == "2*whirl_radius__"
    assert list(book["T"].defined_names) == ["Blade_Mass_"]
    content = b"".join(parts(path).values())
    assert len(re.findall(rb">(\[0\]!|A9&gt;)?whirl_radius__<", content, re.IGNORECASE)) == 3
    assert b'val="whirl_radius__"' in content
    found = turboxl.calc(path, recalculate=True)
    assert (found.errors, found.warnings) == ([], [])
    assert (values(path)["A2"], values(path, "T")["A1"]) == approx((15, 5))
