"""TURBOXL_TABLE."""

import pytest
from pytest import approx

import turboxl
from tests.helpers import cell
from turboxl._cells.values import NA

HEADINGS = ["position [in]", "mass [lb]"]


def test_it_gives_si_in_the_order_that_is_asked_for_with_blank_rows_below():
    typed = [["note", "m [g]", "x [mm]"], ["fan", 500, "2 in"], [None] * 3, ["hub", "1", 20]]
    found = cell("TURBOXL_TABLE", "discs", typed, [["position", "Ip", "mass"]], 3.0)
    assert found[0] == ["position [m]", "polar_inertia [kg·m²]", "mass [kg]"]
    assert found[1:] == [approx([0.0508, "", 0.5]), approx([0.02, "", 0.001]), ["", "", ""]]


def test_a_function_makes_the_same_of_the_result_as_of_the_table():
    typed = [["r [in]", "t [mm]", "fillet [mm]"], [2, 60], [4, 60], [4, 20, 5], [12, 20]]
    clean = turboxl.turboxl_table("profile", typed, rows=9)
    assert turboxl.disc_mass(clean, 7850).rows() == turboxl.disc_mass(typed, 7850).rows()


@pytest.mark.parametrize(
    ("kind", "table", "more", "code", "words"),
    [
        ("discs", [HEADINGS, [1, "heavy"]], {}, "not-a-number", "Cell D11: mass"),
        ("discs", [HEADINGS, [None, 2]], {}, "blank-value", "Cell C11: position"),
        ("discs", [HEADINGS, [1, NA]], {}, "error-in-argument", "Cell D11: mass holds"),
        ("discs", [["position", "mass [kg]"], [1, 2]], {}, "no-unit", "Cell C11"),
        ("discs", [[1, 2]], {}, "no-header", "Cell C10"),
        ("discs", [[*HEADINGS, "Trägheit"], [1, 2, 3]], {}, "unknown-column", "Cell E10"),
        ("discs", [[*HEADINGS, "m [kg]"], [1, 2, 3]], {}, "repeated-column", "Row 10"),
        ("discs", [HEADINGS, [1, 2], [3, 4]], {"rows": 1}, "too-large", "2 rows"),
        ("discs", [HEADINGS, [1, 2]], {"columns": [["position"]]}, "unknown-column", "Cell D10"),
        (
            "discs",
            [HEADINGS, [9, 2]],
            {"columns": [["x", "m"], [0, 0], [0.2, 9]]},
            "out-of-range",
            "9 in",
        ),
        ("shaft", [["L [mm]", "D [mm]"], [1, 2], [None] * 2, [3, 4]], {}, "blank-value", "Row 12"),
    ],
)
def test_what_is_wrong_is_named_by_its_place_on_the_sheet(kind, table, more, code, words):
    call = {"kind": kind, "table": table, "first_row": 10, "first_column": 3} | more
    assert turboxl.codes("TURBOXL_TABLE", **call) == [code]
    assert words in turboxl.check("TURBOXL_TABLE", **call)


@pytest.mark.parametrize(("largest", "codes"), [(0, []), (2.9, ["out-of-range"]), (3, [])])
def test_a_column_that_is_too_small_as_a_whole(largest, codes):
    columns, table = [["position"], [None], [None], [0.003]], [["position [mm]"], [0], [largest]]
    assert turboxl.codes("TURBOXL_TABLE", "supports", table, columns) == codes


PROFILES = [["theta [rad]", "r [in]", "section", "axial [mm]"], [0.5, 10, 1, 20]]


@pytest.mark.parametrize("columns", [None, [["position", "x", "y", *PROFILES[0][::-1]]]])
def test_profiles_stand_where_outlines_go(columns):
    found = turboxl.turboxl_table("outlines", PROFILES, columns)
    values = [found[name][0] for name in ("section", "axial", "radius", "theta")]
    assert values == approx([1, 0.02, 0.254, 28.647890]) and len(found.rows()[0]) == 4
    outlines = [["position [mm]", "x [mm]", "y [mm]"], [0, 1, 2]]
    assert cell("TURBOXL_TABLE", "outlines", outlines, columns)[1] == approx([0, 0.001, 0.002])


def test_profiles_are_refused_where_only_outlines_are_asked_for():
    said = turboxl.check("TURBOXL_TABLE", "outlines", PROFILES, [["position", "x", "y"]])
    assert "headings of profiles, and there is no room" in said
