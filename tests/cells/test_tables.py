import math

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import turboxl
from tests.helpers import cell
from turboxl._cells.values import CellError

INERTIA, AREA = [1.66, 3.45, 7.7, 20.0, None], [None, 2.71, 1.85, 1.31, 1.05]
PROFILE = [[0.1, 0.06], [0.2, 0.04], [0.4, 0.02]]


def test_a_list_as_a_row_a_column_or_a_whole_column():
    expected = approx(5 / math.sqrt(7.389296), 1e-5)
    for shape in (
        lambda v: [v],
        lambda v: [[x] for x in v],
        lambda v: [[x] for x in v] + [[None]] * 200_000,
    ):
        assert cell("PETER_BETA", shape(INERTIA), shape(AREA)) == expected
    assert turboxl.peter_beta(pd.Series(INERTIA), np.array(AREA, float)) == expected
    assert turboxl.peter_beta(1, [None, 1]) == approx(4)
    assert cell("PETER_BETA", [[1.0, 2.0], [1.0, 2.0]], AREA) == "#VALUE!"


def test_lists_with_faults():
    assert cell("PETER_BETA", [[1.66, CellError("#REF!"), 7.7, 20.0]], [AREA]) == "#REF!"
    assert "entry 2 is needed" in turboxl.check("PETER_BETA", [1.66, None, 7.7, 20], AREA)
    assert "entry 2 must be above 0" in turboxl.check("PETER_BETA", [1.66, 0, 7.7, 20], AREA)
    assert "entry 1" in turboxl.check("PETER_BETA", ["l.66", 3.45, 7.7, 20], AREA)


def test_the_check_states_n():
    assert turboxl.check("PETER_BETA", INERTIA, AREA) == "OK (n = 5 elements)"
    assert turboxl.check("PETER_BETA", INERTIA[:4], AREA[1:]).startswith("n = 4 elements")


@pytest.mark.parametrize(
    "profile",
    [
        [["radius", "thickness"], *PROFILE],
        [[" Thickness ", "R"], *([t, r] for r, t in PROFILE)],
        [["r [mm]", "t (cm)"], [100, 6], [200, "40 mm"], ["0.4 m", 2]],
        [
            ["r", "h", "note"],
            ["mm", "[mm]", None],
            [100, 60, "hub"],
            [200, 40, None],
            [400, 20, "rim"],
        ],
        [["radius_mm", "thickness in mm"], [100, 60], [200, 40], [400, 20]],
        [*([*row, None] for row in PROFILE), [None, "", None]],
        [["R [MM]", "T [MM]"], [100, 60], [200, 40], [400, 20]],
        np.array(PROFILE),
        pd.DataFrame(PROFILE),
        pd.DataFrame({"thickness [mm]": [60, 40, 20], "radius": [0.1, 0.2, 0.4]}),
        {"r": [0.1, 0.2, 0.4], "t": [0.06, 0.04, 0.02]},
        [{"r": r, "t": t} for r, t in PROFILE],
    ],
)
def test_every_form_of_a_table(profile):
    # Two cones: 2π ∫ r t dr.
    volume = 2 * math.pi * (0.04 * 0.03 - 0.2 * 0.007 / 3 + 0.03 * 0.12 - 0.1 * 0.056 / 3)
    assert turboxl.disc_mass(profile, 7850)["mass"] == approx([7850 * volume])


@pytest.mark.parametrize(
    ("profile", "code", "words"),
    [
        ([[0.1, 0.06], [0.4, 0.04], [0.2, 0.02]], "#NUM!", "row 3: radius"),
        ([["r", "t"], [0.1, 0.06], [0.2, 0.0], [0.4, 0.02]], "#NUM!", "row 3: thickness"),
        ([[0.1, 0.06], [0.2, None], [0.4, 0.02]], "#VALUE!", "row 2: thickness"),
        ([[0.1, 0.06], [None, None], [0.4, 0.02]], "#VALUE!", "row 2: radius"),
        ([[0.1, 0.06, 5.0], [0.2, 0.04, None], [0.4, 0.02, 5.0]], "#VALUE!", "row 2: temperature"),
        ([[0.1, 0.06], [0.2, CellError("#N/A")], [0.4, 0.02]], "#N/A", "row 2"),
        ([[100.0, 60.0], [400.0, 20.0]], "#NUM!", "mm"),
        ([["r", "thicknes"], *PROFILE], "#VALUE!", "Did you mean thickness"),
        ([["r", "radius"], *PROFILE], "#VALUE!", "two columns"),
        ([["r [kg]", "t"], *PROFILE], "#VALUE!", "a length"),
        ([[0.1, 0.2, 0.3, 0.4], [0.06, 0.05, 0.04, 0.02]], "#VALUE!", "4 columns"),
        ([[0.1, 0.06]], "#VALUE!", "2 or more rows"),
        ([[0.1, 0.06], [0.4, 0.02], [0.4, 0.05]], "#NUM!", "either end"),
        ([[0.1 + n * 1e-5, 0.02] for n in range(10_001)], "#NUM!", "10,000"),
    ],
)
def test_a_faulty_table_is_refused_with_its_row(profile, code, words):
    assert cell("DISC_MASS", profile, 7850.0) == code
    assert words in cell("TURBOXL_CHECK", "DISC_MASS", profile, 7850.0)


def test_a_result_table():
    table = turboxl.whirl_orbit(3000, 0.003, 3)
    assert (table.columns[:2], table.units[:2], len(table)) == (
        ("angle", "mass_x"),
        ("deg", "m"),
        3,
    )
    assert table["angle"].tolist() == table[0].tolist() == [0, 180, 360]
    assert table.rows()[0][:2] == ["angle [deg]", "mass_x [m]"]
    assert repr(table).splitlines()[1].split()[:2] == ["0", "0.004"]
