"""Edits that only a spreadsheet can make, in a real LibreOffice, on the rotor and on the stage."""

import shutil
from pathlib import Path

import pytest
from pytest import approx

import turboxl
from tests.helpers import ROOT
from tests.templates.machines import shipped

RESTORE = [("restore",)]


def edits(discs, typed):
    """Each with those that undo it. The last ones stay, and are saved."""
    return {
        "nothing": ([], []),
        "the grey cell typed over": ([("replace", "speed", 0, 2, 3500)], RESTORE),
        "a margin cleared": ([("replace", "stability_margin", 0, 0, None)], RESTORE),
        "a step typed over": ([("replace", "rotor_mass", 0, 2, 1)], RESTORE),
        "a row that reads FAIL": (
            [("insert", "verdicts", 2), ("type", "verdicts", 2, 9, [["FAIL"]])],
            [("delete", "verdicts", 2)],
        ),
        "a failing own check": (
            [("type", "own_checks", 1, 0, [["Weight", "=rotor_mass", None, 10]])],
            [("type", "own_checks", 1, 3, [[1000]])],
        ),
        "a passing own check": ([], []),
        "an own check with units": (
            [("type", "own_checks", 2, 0, [["Tip speed", "1000 ft/s", None, "950 ft/s"]])],
            [("type", "own_checks", 2, 1, [["99 ft/s"]])],
        ),
        "a disc without inertias": ([("type", discs, 3, 0, [[500, 0.001]])], []),
        "that accepted": (
            [("type", "accepted", 1, 0, [["no-disc-inertia", "A small nut"]])],
            [("type", discs, 3, 0, [[None, None]])],
        ),
        "a bad cell": ([("replace", "bearings", 2, 1, "stiff")], RESTORE),
        "an error in a table": ([("replace", "bearings", 2, 1, "=1/0")], RESTORE),
        "TRUE as a limit": ([("replace", "decrement_limit", 0, 0, "TRUE")], RESTORE),
        "units in the cells": (
            [
                ("type", "speed", 0, 0, [[f"{typed['speed'] / 60} Hz"]]),
                ("type", "bearings", 1, 1, [[f"{typed['kxx'] * 1000} kN/m"]]),
            ],
            [],
        ),
        "columns and rows added": (
            [
                *(
                    ("insert_column", "shaft", 1),
                    ("type", "shaft", 0, 1, [["length so far"], [1], [2]]),
                ),
                *(
                    ("insert_column", "bearings", 2),
                    ("type", "bearings", 0, 2, [["note"], ["left"]]),
                ),
                *(
                    ("insert", "lowest_speed", 0),
                    ("type", "lowest_speed", -1, -4, [["Oil", None, None, None, "=2*23"]]),
                ),
                *(
                    ("insert", "own_checks", 1),
                    ("delete", "accepted", 4),
                    ("insert", "verdicts", 3),
                ),
            ],
            [],
        ),
    }


EDITS = {
    "shaft": edits("discs", {"speed": 3600, "kxx": 4}),
    "stage": edits("other_discs", {"speed": 6000, "kxx": 250}),
}


@pytest.fixture(scope="module", params=EDITS)
def edited(request, office, tmp_path_factory):
    steps, undo = [], []
    for own, back in EDITS[request.param].values():
        steps.append([*undo, *own])
        undo = back
    saved = tmp_path_factory.mktemp("edited") / "saved.xlsx"
    book = Path(shutil.copy(ROOT / "workbooks" / f"{request.param}.xlsx", saved.parent))
    (result,) = office.do({"open": book, "steps": steps, "save": saved})
    found = dict(zip(EDITS[request.param], result["steps"], strict=True))
    return found | {"template": request.param, "saved": saved}


@pytest.mark.parametrize(
    ("edit", "verdict", "words"),
    [
        ("a margin cleared", "NO RESULT", "formula in Verdict!H"),
        ("a step typed over", "NO RESULT", "formula in Verdict!G"),
        ("a row that reads FAIL", "FAIL", "a cell on this sheet that reads FAIL"),
        ("a failing own check", "FAIL", "Weight"),
        ("an own check with units", "FAIL", "Tip speed"),
        ("a disc without inertias", "DOUBTFUL", "(doubtful)"),
        ("that accepted", "PASS", "nothing"),
        ("a bad cell", "NO RESULT", "bearings: Cell B9"),
        ("an error in a table", "NO RESULT", "bearings: Cell B9 holds an error"),
        ("TRUE as a limit", "NO RESULT", "input decrement_limit"),
    ],
)
def test_the_sheet_itself_names_the_cause(edited, edit, verdict, words):
    assert (edited[edit]["verdict"], words in edited[edit]["stopped_by"]) == (verdict, True)


def test_the_grey_cell_beside_the_speed(edited):
    book, found = shipped(edited["template"]), edited["the grey cell typed over"]
    sheet, row, column = book.area("speed").first
    assert found["verdict"] != "PASS"
    assert f"formula in {book.book.place((sheet, row, column + 2))} " in found["stopped_by"]


@pytest.mark.parametrize(
    "edit", ["nothing", "a passing own check", "units in the cells", "columns and rows added"]
)
def test_a_harmless_edit_changes_no_margin(edited, edit):
    expected = shipped(edited["template"])()
    margins = [name for name in expected if name.endswith("_margin") and expected[name] != ""]
    assert (edited[edit]["verdict"], edited[edit]["stopped_by"]) == ("PASS", "nothing")
    assert [edited[edit][n] for n in margins] == approx([expected[n] for n in margins], 1e-6)


def test_accepting_names_the_code_and_the_reason(edited):
    assert edited["a disc without inertias"]["open_doubts"] == "no-disc-inertia"
    assert edited["that accepted"]["accepted_doubts"] == "no-disc-inertia: A small nut"


def test_calc_and_report_find_no_fault_with_what_libreoffice_saved(edited):
    found = turboxl.report(edited["saved"], edited["saved"].with_stem("report"))
    assert (found["verdict"], found.errors) == ("PASS", [])
    found = turboxl.calc(edited["saved"], set={"decrement_limit": 3})
    assert (found["verdict"], found.errors) == ("FAIL", [])


def test_a_copy_with_values_only_says_so_and_blames_no_edit(office, tmp_path):
    copy = turboxl.calc(ROOT / "workbooks/stage.xlsx", tmp_path / "copy.xlsx", values_only=True)
    (result,) = office.do({"open": copy.path, "set": {"speed": 12_000}, "recalculate": True})
    for sheet in ("Verdict", "Inputs"):
        assert result["cells"][sheet][1][0].endswith("do not follow its inputs.")
