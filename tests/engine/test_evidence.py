"""Stored values as evidence."""

import pytest
from pytest import approx

import turboxl
from tests.engine.sheets import Saved, calc, saved
from tests.helpers import command, edit, parts, records, values
from turboxl._engine.library import registry

#: B1 stores 5, where its input gives 4.
STALE = {"A1": 2, "A2": 10, "B1": Saved("=A1*2", 5), "C1": Saved("=IFERROR(B1+A2,0)", 15)}
STALE["D1"] = Saved("=A2*2", 20)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "book.xlsx"


def test_a_contested_value_stays_while_its_inputs_do_and_the_way_out_is_named(path):
    before = parts(saved(path, STALE))
    found, _ = calc(path)
    (warning,) = found.warnings
    assert warning.startswith("S!B1: The stored value stays")
    assert "has 5 where its own inputs give 4" in warning and "--recalculate" in warning
    assert found.ok and parts(path) == before
    found, stored = calc(path, A2=20)
    assert (found.warnings, stored["B1"], stored["C1"], stored["D1"]) == ([warning], 5, 25, 40)


def test_a_contested_value_goes_with_its_dependents_when_an_input_changes(path):
    found, stored = calc(saved(path, STALE), A1=3)
    assert found.errors[0].startswith("S!B1: Not calculated") and "--recalculate" in found.errors[0]
    assert found.errors[1].startswith("S!C1: Left without a value")
    assert stored == {"A1": 3, "A2": 10, "D1": 20}


def test_a_second_run_does_not_calculate_a_disputed_cell_in_silence(path):
    calc(saved(path, STALE), A1=3)
    found, stored = calc(path, A2=1)
    assert "S!B1: Not calculated, because an earlier" in found.errors[0] and "B1" not in stored
    found, stored = calc(path, recalculate=True)
    assert (found.ok, stored["C1"]) == (True, 7)
    assert b"<!--" not in parts(path)["xl/worksheets/sheet1.xml"]


def test_the_flag_recalculates(path):
    done = command("calc", saved(path, STALE), "--recalculate")
    assert (done.returncode, done.stderr, values(path)["C1"]) == (0, "", 14)


def test_fill_judges_each_case_by_its_own_changes(path, tmp_path):
    saved(path, STALE, {"a": "S!$A$1", "b": "S!$A$2", "total": "S!$C$1"})
    cases = [{"a": 3, "b": 10}, {"a": 2, "b": 1}, {"a": 4, "b": 1}]
    assert turboxl.fill(path, cases, tmp_path / "out").failed == 2
    rows = records(tmp_path / "out/summary.xlsx")
    assert [row["total"] for row in rows] == [None, 6, None]
    assert all("S!B1" in row["message"] for row in rows)
    turboxl.fill(path, cases, tmp_path / "out", recalculate=True)
    assert [row["total"] for row in records(tmp_path / "out/summary.xlsx")] == [16, 5, 9]


@pytest.mark.parametrize(
    ("formula", "given", "stored", "agrees"),
    [
        ("=A1*2", 2, 4.0000003, True),
        ("=A1*2", 2, 4.0000005, False),
        ("=A1*2", 2e-13, 5e-13, False),
        ("=A1*0", 2, 1e-15, False),
        ("=A1*2", 2, 0, False),
        ("=A1>1", 2, 1, True),
        ("=A1/0", 2, "#N/A", False),
        ("=(A1*3-1)", 0.333333333333333, 0, True),  # as saved with 15 digits
        ("=(A1*3-1)", 0.333333333333333, 1e-12, False),
        ("=BESSELJ(A1,1)", 10, 0.04347224965225415, True),  # Excel's is off in its 5th digit
        ("=BESSELJ(A1,1)", 10, 0.0436, False),
        ("=COS(RADIANS(A1))", 90, 6.123233995736766e-17, True),
        ("=COS(RADIANS(A1))", 90, 1e-12, False),
        ("=IMSQRT(-A1)", 1, "6.1257422745431E-17+i", True),
        ("=IMSQRT(-A1)", 1, "1E-10+i", False),
        ('=A1/3&" m"', 1, "0.333333333333334 m", True),
        ('=A1/3&" m"', 1, "0.3333333 m", False),
        ("=A1*RAND()", 2, 7, True),
    ],
)
def test_what_counts_as_reproduced(path, formula, given, stored, agrees):
    saved(path, {"A1": given, "B1": Saved(formula, stored)})
    found, now = calc(path)
    assert (not found.warnings, now["B1"]) == (agrees, stored)
    found, now = calc(path, A1=5)
    assert (found.ok, "B1" in now) == (agrees, agrees)


def test_an_input_in_a_branch_that_we_do_not_take_counts_for_a_contested_value(path):
    cells = {"A1": 1, "A2": 2, "B1": Saved("=IF(TRUE,A1,A2)", 2)}
    assert not calc(saved(path, cells), A2=3)[0].ok


def test_turboxls_own_stored_values_are_no_evidence(path):
    cells = {"A1": 6000, "B1": Saved("=WHIRL_RADIUS(A1,3000,0.003)", 7), "C1": Saved("=B1*2", 14)}
    found, stored = calc(saved(path, cells))
    assert (found.ok, found.warnings, stored["C1"]) == (True, [], approx(0.002))


@pytest.mark.parametrize("asks", [True, False])
def test_the_zeros_of_a_writer_that_calculates_nothing_are_no_evidence(path, asks):
    cells = {"A1": 2, "B1": Saved("=A1*2", 0), "C1": Saved("=OTHER(A1)", 0)}
    _, stored = calc(saved(path, cells, settings='fullCalcOnLoad="1"' * asks))
    assert stored == ({"A1": 2, "B1": 4} if asks else {"A1": 2, "B1": 0, "C1": 0})


def test_an_inf_that_the_first_release_stored_is_mended(path):
    found, stored = calc(saved(path, {"A1": Saved("=COSH(800)", float("inf"))}))
    assert (found.warnings, stored) == ([], {"A1": "#NUM!"})


def test_a_cell_without_a_value_blanks_only_the_offsets_that_point_at_it(path):
    cells = {"A1": 1, "A2": 2, "A3": "=OTHER(A1)", "B1": "=OFFSET(A1,1,0)", "B2": "=OFFSET(A1,2,0)"}
    cells |= {"B3": '=SUM(INDIRECT("A1:A2"))', "B4": "=INDEX(A1:A3,2)"}
    assert calc(saved(path, cells))[1] == {"A1": 1, "A2": 2, "B1": 2, "B3": 3, "B4": 2}


@pytest.mark.parametrize(("changed", "stays"), [("A2", False), ("A3", True)])
def test_another_add_in_reads_the_cells_that_an_offset_points_at(path, changed, stays):
    saved(path, {"A1": 1, "A2": 2, "A3": 3, "B1": Saved("=OTHER(OFFSET(A1,1,0))", 9)})
    assert ("B1" in calc(path, **{changed: 7})[1]) == stays


def test_a_formula_that_cannot_be_read_may_read_any_cell(path):
    saved(path, {"A1": 1, "B1": Saved("=1 ? 2", 9)})
    assert calc(path)[1]["B1"] == 9
    assert "cannot be read" in calc(path, A1=2)[0].errors[0]


def test_a_fault_in_the_engine_costs_one_cell_and_names_it(path, monkeypatch):
    def broken(x: float) -> float:
        raise IndexError("out of range")

    monkeypatch.setitem(registry.DEFINED, "BROKEN", registry.BuiltIn("BROKEN", broken))
    found, stored = calc(saved(path, {"A1": "=IFERROR(BROKEN(1),0)", "A2": "=1+1"}))
    assert found.errors == [
        "S!A1: Not calculated, because the engine failed on it (IndexError: out of range)."
    ]
    assert stored == {"A2": 2}


def test_an_unchecked_function_is_calculated_with_a_warning_that_names_it(path):
    found, stored = calc(saved(path, {"A1": '=LEFTB(ASC("Ｍ８ x"),2)', "A2": '=LEN("ab")'}))
    assert (found.ok, stored) == (True, {"A1": "M8", "A2": 2})
    assert found.warnings == [
        f"S!A1: {name} has not been checked against Excel." for name in ("ASC", "LEFTB")
    ]


def test_a_saved_circle_is_reported_and_keeps_its_values_until_an_input_changes(path):
    saved(path, {"A1": 1, "B1": Saved("=C1+A1", 7), "C1": Saved("=B1", 8), "D1": Saved("=C1", 8)})
    found, stored = calc(path)
    assert "circular reference" in found.errors[0] and stored["C1"] == 8
    assert calc(path, A1=2)[1] == {"A1": 2}


def test_dates_from_1904_are_not_guessed(path):
    saved(path, {"A1": "=YEAR(400)", "A2": "=400+1"})
    edit(path, "<workbookPr/", '<workbookPr date1904="1"/', "xl/workbook.xml")
    found, stored = calc(path)
    assert "1904" in found.errors[0] and stored == {"A2": 401}


def test_a_blocked_array_spills_once_it_has_room(path):
    saved(
        path, {"A1": Saved("=_xlfn.SEQUENCE(2)", "#VALUE!", {"t": "array", "ref": "A1"}), "A2": 7}
    )
    edit(path, '<c r="A1"', '<c r="A1" cm="1"')
    assert "#SPILL!" in calc(path)[0].errors[0]
    assert calc(path, A2=None)[1] == {"A1": 1, "A2": 2}


def test_a_stored_value_follows_the_last_digits_of_a_functions_result(path):
    """A host's result may differ from ours in those, and MATCH needs both cells to agree."""
    short = 0.001 / ((71 / 30) ** 2 - 1) * (1 + 1e-13)
    cells = {"A1": 7100, "B1": Saved("=WHIRL_RADIUS(A1,3000,0.001)", short), "B2": 0}
    cells |= {"C1": Saved("=MAX(B1:B2)", short), "D1": Saved("=MATCH(C1,B1:B2,0)", 1)}
    _, stored = calc(saved(path, cells))
    assert stored["C1"] == stored["B1"] == approx(short, 1e-12, 0) and stored["B1"] != short
    found, stored = calc(path, A1=8000)
    assert found.ok and stored["D1"] == 1
