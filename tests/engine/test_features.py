"""Data tables, iteration and hidden rows, and how often TurboXL's functions are called."""

import math

import openpyxl
import pytest
from pytest import approx
from scipy.optimize import brentq

import turboxl
from tests.engine.sheets import Saved, calc, in_memory, key, saved
from tests.helpers import records, values
from turboxl._engine import own_calls
from turboxl._engine.calculator import Calculator

ITERATE = 'iterate="1"'


@pytest.fixture
def path(tmp_path):
    return tmp_path / "book.xlsx"


@pytest.fixture
def calls(monkeypatch):
    """The arguments of each call of a TurboXL function."""
    made, run = [], own_calls.run

    def counted(function, given, in_cell):
        made.append(given)
        return run(function, given, in_cell)

    monkeypatch.setattr(own_calls, "run", counted)
    return made


def table(ref, stored=None, **inputs):
    return Saved("=", stored, {"t": "dataTable", "ref": ref, **inputs})


def radius(rpm, eccentricity=0.003):
    return eccentricity / abs((rpm / 3000) ** 2 - 1)


COLUMN = {"A1": 2, "A2": 3, "C1": Saved("=A1*A2", 6), "B2": 10, "B3": 20, "C3": 60}
COLUMN |= {"C2": table("C2:C3", 30, r1="A1"), "D1": Saved("=SUM(C2:C3)", 90)}


def test_a_data_table_follows_a_changed_input(path):
    found, stored = calc(saved(path, COLUMN), A2=5)
    assert (found.errors, found.warnings) == ([], [])
    assert [stored[a] for a in ("A1", "C1", "C2", "C3", "D1")] == [2, 10, 50, 100, 150]
    assert calc(path, B3=1)[1]["D1"] == 55


def test_a_data_table_follows_an_input_that_leaves_its_formula_as_it_was(path):
    saved(path, COLUMN | {"A1": 0, "C1": Saved("=A1*A2", 0)})
    assert calc(path, A2=5)[1]["C3"] == 100


def test_a_stale_data_table_stays_with_a_warning(path):
    found, stored = calc(saved(path, COLUMN | {"C3": 61, "D1": 0}))
    assert "--recalculate" in found.warnings[0] and stored["C3"] == 61
    assert calc(path, recalculate=True)[1]["C3"] == 60


def test_a_data_table_along_a_row_shows_several_formulas(path):
    cells = {
        "A1": "=1+1",
        "C1": 10,
        "D1": 20,
        "B2": "=IF(A1>15,E1,A1)",
        "B3": "=-A1",
        "E1": "=A1^2",
    }
    _, stored = calc(saved(path, cells | {"C2": table("C2:D3", r1="A1", dtr="1")}))
    assert [stored[a] for a in ("B2", "C2", "D2", "C3", "D3")] == [2, 10, 400, -10, -20]


SWEEP = {"A1": 6000, "A2": 0.003, "A3": 1000, "B1": "=A3*A4", "A4": "=WHIRL_RADIUS(A1,3000,A2)"}
SWEEP |= {"C1": 0.003, "D1": 0.006, "B2": 1500, "B3": 6000}
SWEEP["C2"] = table("C2:D3", 99, r1="A2", r2="A1", dt2D="1", dtr="1")


def test_a_data_table_of_two_inputs_over_a_turboxl_function(path, calls):
    found, stored = calc(saved(path, SWEEP | {"D2": 99, "C3": 99, "D3": 99}))
    assert [stored[a] for a in ("C2", "D2", "C3", "D3")] == approx([4, 8, 1, 2])
    assert (found.warnings, len(calls)) == ([], 4)


def test_each_case_of_fill_gets_its_own_data_table(path, tmp_path, calls):
    saved(path, SWEEP, {"factor": "S!$A$3", "corner": "S!$D$2"})
    turboxl.fill(path, [{"factor": n} for n in (500, 1000, 2000)], tmp_path / "out")
    assert [row["corner"] for row in records(tmp_path / "out/summary.xlsx")] == approx([4, 8, 16])
    assert len(calls) == 4


def test_values_only_takes_along_a_data_table_that_would_go_flat(path):
    turboxl.calc(saved(path, SWEEP), values_only=True)
    assert openpyxl.load_workbook(path).active["C2"].value == approx(4)


def test_a_refusal_within_a_data_table_is_explained(path):
    found, stored = calc(saved(path, SWEEP), B2=-5)
    assert "In its data table, S!A4: WHIRL_RADIUS: rpm is -5" in found.errors[0]
    assert (stored["C2"], stored["C3"]) == ("#NUM!", approx(1))


@pytest.mark.parametrize("formula", ["=OTHER(A1,A2)", "=A1*A2+1"])
def test_a_data_table_over_a_formula_that_is_not_reproduced(path, formula):
    saved(path, COLUMN | {"C1": Saved(formula, 6)})
    assert calc(path, E1=1)[1]["C3"] == 60
    found, stored = calc(path, B3=30)
    assert "S!C2: Not calculated" in " ".join(found.errors)
    assert not stored.keys() & {"C2", "C3", "D1"}


HEAT = {"A1": 400, "A2": "=A1-A3", "A3": "=0.1*A2", "A4": "=2*A2"}


def test_iteration_where_the_workbook_has_it_switched_on(path):
    assert "circular" in calc(saved(path, HEAT))[0].errors[0]
    found, stored = calc(saved(path, HEAT, settings=ITERATE))
    assert (found.errors, found.warnings, stored["A4"]) == ([], [], approx(800 / 1.1, rel=1e-9))
    found, stored = calc(path, A1=1e-9)
    assert (found.errors, found.warnings, stored["A2"]) == ([], [], approx(1e-9 / 1.1, 1e-3, 0))


def test_values_that_excel_iterated_to_its_coarse_limit_are_reproduced(path):
    cells = HEAT | {"A2": Saved("=A1-A3", 363.6364), "A3": Saved("=0.1*A2", 36.36364)}
    found, stored = calc(saved(path, cells, settings=ITERATE))
    assert (found.warnings, stored["A2"]) == ([], 363.6364)
    assert calc(path, A1=110)[1]["A2"] == approx(100)


@pytest.mark.parametrize("entry", ["A1", "C1"])
def test_a_film_whose_viscosity_follows_its_heat(path, entry):
    cells = {"B1": "=313+B4", "B2": "=1E-6*EXP(3200/B1)", "B3": "=B2/2", "B4": "=400*(B2+B3)"}
    _, stored = calc(saved(path, cells | {entry: "=B2"}, settings=ITERATE))
    kelvin = brentq(lambda t: 313 + 6e-4 * math.exp(3200 / t) - t, 300, 400)
    assert stored[entry] == approx(1e-6 * math.exp(3200 / kelvin), rel=1e-8)


@pytest.mark.parametrize(
    ("formula", "limits", "expected"),
    [
        ("=0.9*A1+1", "", 10),
        ("=0.9*A1+1", 'iterateCount="50"', None),
        ("=0.9*A1+1", 'iterateCount="50" iterateDelta="0.01"', 10),
        ("=IF(A1=0,1,A1/2)", "", 0),
        ("=A1+1", "", None),
        ("=A1+1E-9", "", None),
        ("=1-A1", "", None),
        ("=2*A1+1", "", None),
        ("=1/A1", "", None),
    ],
)
def test_an_iteration_settles_or_is_reported(path, formula, limits, expected):
    cells = {"A1": formula, "A2": "=IFERROR(A1,0)", "A3": "=1+1"}
    found, stored = calc(saved(path, cells, settings=f"{ITERATE} {limits}"))
    if expected is None:
        assert "S!A1: Not calculated, because its iteration" in found.errors[0]
        assert stored == {"A3": 2}
    else:
        assert found.ok and stored["A2"] == approx(expected, rel=1e-4)


def test_a_data_table_over_an_iteration(path):
    cells = HEAT | {"C1": "=A2", "B2": 11, "B3": 22, "C2": table("C2:C3", r1="A1")}
    _, stored = calc(saved(path, cells, settings=ITERATE))
    assert (stored["C2"], stored["C3"]) == approx((10, 20))


def test_what_lies_before_and_behind_a_circle_is_called_once(path, calls):
    cells = {"A1": "=WHIRL_RADIUS(A3,3000,0.003)", "A2": "=WHIRL_RADIUS(6000,3000,3)"}
    cells |= {
        "A3": "=A2*1000+A4",
        "A4": "=A3/3",
        "A5": '=TURBOXL_CHECK("whirl_radius",6000,3000,3)',
    }
    _, stored = calc(saved(path, cells, settings=ITERATE))
    assert (stored["A1"], stored["A5"], len(calls)) == (approx(radius(1500)), "OK", 2)


def test_a_branch_that_is_not_taken_is_not_called_and_closes_no_circle(path, calls):
    found, stored = calc(saved(path, {"A1": "=IF(TRUE,1,WHIRL_RADIUS(A1,3000,3))"}))
    assert (found.ok, stored, calls) == (True, {"A1": 1}, [])


def test_many_quick_calls_are_made_at_once_with_the_words_of_single_ones(calls):
    cells = {f"A{n}": f"={n}*7-10" for n in range(1, 401)}
    cells |= {f"B{n}": f"=WHIRL_RADIUS(A{n},3000,0.003)" for n in range(1, 401)}
    cells |= {f"C{n}": f'=WHIRL_RADIUS(6000,"50 Hz",B{n})' for n in range(2, 401)}
    found = Calculator(in_memory(cells)).run({})
    assert [found.values[key(f"C{n}")] for n in range(2, 401)] == approx(
        [radius(n * 7 - 10) / 3 for n in range(2, 401)]
    )
    assert found.errors == ["S!B1: WHIRL_RADIUS: rpm is -3 rpm, but must be at least 0."]
    assert len(calls) == 3


TENS = {f"A{n}": 10 * n for n in range(1, 6)}
FILTER = '<autoFilter ref="A1:A3"><filterColumn colId="0"><filters><filter val="30"/></filters>'
FILTER += "</filterColumn></autoFilter>"


@pytest.mark.parametrize(
    ("formula", "hidden", "filtered"),
    [
        ("SUBTOTAL(109,A1:A5)", 130, 130),
        ("SUBTOTAL(9,A1:A5)", 150, 130),
        ("SUBTOTAL(101,A:A)", 32.5, 32.5),
        ("SUBTOTAL(9,A1:B6)", 150, 130),
        ("SUM(A1:A5)", 150, 150),
        ("_xlfn.AGGREGATE(9,5,A1:A5)", 130, 130),
        ("_xlfn.AGGREGATE(9,4,A1:B6)", 190, 190),
        ("_xlfn.AGGREGATE(15,3,A1:C6,2)", 30, 30),
        ("_xlfn.AGGREGATE(9,1,A1:C6)", "#N/A", "#N/A"),
        ("_xlfn.AGGREGATE(14,6,A1:A5/(A1:A5<45),1)", 40, 40),
        ("SUMPRODUCT(SUBTOTAL(103,OFFSET(A1,ROW(A1:A5)-1,0)),A1:A5)", 130, 130),
    ],
)
def test_hidden_and_filtered_rows(path, formula, hidden, filtered):
    cells = TENS | {"B6": "=SUBTOTAL(9,A4)", "C1": "=NA()", "E1": f"={formula}"}
    for after, expected in (("", hidden), (FILTER, filtered)):
        assert calc(saved(path, cells, hidden=[2], after=after))[0].ok
        assert values(path)["E1"] == expected
