"""The unit that a workbook shows is the one that a set value is converted to."""

import pytest
from pytest import approx

import turboxl
from tests.helpers import records, values, workbook
from turboxl import InputError

NAMES = {"limit": "S!$A$1", "unit": "S!$D$1", "twice": "S!$A$2"}


@pytest.mark.parametrize(("beside", "place"), [("MPa", "S!B1"), ("=D1", "unit")])
def test_a_unit_that_is_set_or_calculated(tmp_path, beside, place):
    cells = {"A1": 1, "B1": beside, "D1": "MPa", "A2": "=2*A1", "B2": "=B1"}
    path = workbook(tmp_path / "b.xlsx", cells, NAMES)
    found = turboxl.calc(path, tmp_path / "o.xlsx", set={"limit": "1 ksi", place: "psi"})
    assert (found["twice"], found.units["twice"]) == (2000, "psi")
    assert found.inputs[0] == "limit = 1000 psi"
    assert turboxl.calc(tmp_path / "o.xlsx", set={"limit": "30,000"})["twice"] == 60000
    turboxl.calc(path)
    run = turboxl.fill(path, [{"limit": "3 MPa", place: "psi"}], tmp_path / "out")
    assert records(run.path)[0]["twice [MPa]"] == approx(6)


@pytest.fixture
def pasted(tmp_path):
    def paste(header, given):
        cells = {
            f"{c}{n}": h
            for n, row in enumerate(header, 1)
            for c, h in zip("ABC", row, strict=False)
        }
        cells |= {f"{column}{len(header) + 1}": 9 for column in "ABC"}
        path = workbook(tmp_path / "b.xlsx", cells, {"table": "S!$A$1:$C$9"})
        turboxl.calc(path, set={"table": given})
        return [value for key, value in values(path).items() if int(key[1:]) > len(header)]

    return paste


US = [["radius [in]", "thickness_mil", "temperature (°F)"]]


@pytest.mark.parametrize("header", [US, [["radius", "thickness", "T"], ["in", "mil", "°F"]]])
def test_a_table_follows_its_header(pasted, header):
    given = [["Wheel 3"], ["no.", "T", "r", "h", "note"], [None, "K", "mm", "mm", None]]
    given += [[1, 10, 254, 2.54, "1st row"]]
    assert pasted(header, given) == approx([10, 100, 18])


@pytest.mark.parametrize("given", [[[1, 2]], [["t", "r"], [2, 1]]])
def test_fewer_columns_clear_the_others(pasted, given):
    assert pasted(US, given) == [1, 2]


def test_what_does_not_fit(pasted):
    for header, given, words in (
        ([US[0][:2]], [["r", "t", "temperature"], [1, 2, 3]], "does not fit"),
        (US, [["r", "t", "depth"], [1, 2, 3]], "unknown header"),
        (US, [[1, 2, 3, 4]], "room for 3 columns"),
        ([["radius", "thickness"]], [["r [mm]", "t"], [1, 2]], "no unit"),
        ([["place", "oil [°C]"]], [["place", "oil [K]"], [1, 2]], "a difference of two"),
    ):
        with pytest.raises(InputError, match=words):
            pasted(header, given)


@pytest.mark.parametrize("header", [{}, {"A1": "x [m]", "B1": "y [m]"}])
def test_an_airfoil_file_reaches_a_named_range(tmp_path, header):
    """A rhombus with diagonals of 1 and 0.2, in Selig's order and in Lednicer's."""
    (tmp_path / "selig.dat").write_text(
        "RHOMBUS 20\n 1.0 0.0\n 0.5 0.1\n 0.0 0.0\n 0.5 -.1\n 1.0 0.0\n"
    )
    (tmp_path / "lednicer.dat").write_text(
        "A RHOMBUS, 20 %\n 3. 3.\n\n 0.0 0.0\n 0.5 0.1\n 1.0 0.0\n\n 0.0 0.0\n 0.5 -.1\n 1.0 0.0\n"
    )
    cells = {"A1": 0, "B1": 0, "A2": 1, "B2": 0, "D1": "=INDEX(BLADE_SECTION(outline),2,1)"}
    names = {"outline": "S!$A$1:$B$20", "area": "S!$D$1"}
    path = workbook(tmp_path / "b.xlsx", cells | header, names)
    (tmp_path / "c.csv").write_text("outline\nselig.dat\nlednicer.dat\n")
    run = turboxl.fill(path, tmp_path / "c.csv", tmp_path / "out")
    assert [line["area"] for line in records(run.path)] == approx([0.1, 0.1])
    run = turboxl.batch("BLADE_SECTION", tmp_path / "c.csv", tmp_path / "o.xlsx")
    assert [line["area [m²]"] for line in records(run.path)] == approx([0.1, 0.1])
