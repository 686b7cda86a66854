"""What users do to a template, done in a real LibreOffice."""

import shutil

import pytest
from pytest import approx

import turboxl
from tests.helpers import ROOT
from tests.office import Office
from tests.templates import by_hand
from tests.templates.by_hand import CHECKS, JOURNALS, OUTLINES, example

STAGE = ROOT / "workbooks/stage.xlsx"
DISCS, SHAFT, PROFILE, BEARINGS = map(example, ("other_discs", "shaft", "profile", "bearings"))
FURTHER, CORNER = [250, 120, 2, 1.1], [190, 38, 20, None, None]
IN_INCHES = [["length [in]", *SHAFT[0][1:]], *([row[0] / 25.4, *row[1:]] for row in SHAFT[1:])]
SWAPPED = [[second, first, *rest] for first, second, *rest in PROFILE]
LONG = [[length / 25, outer] for length, outer, _ in SHAFT[1:] for _ in range(25)]


def rewritten(name, rows):
    return [("type", name, 0, 0, rows)]


#: Each has its edits, and then those that undo them.
EDITS = {
    "a disc above the first": (
        [("insert", "other_discs", 1), ("type", "other_discs", 1, 0, [FURTHER])],
        [],
    ),
    "those discs sorted": ([("sort", "other_discs", 2, False)], []),
    "one cut and pasted below": ([("move", "other_discs", 1, 5)], []),
    "the other deleted": ([("delete", "other_discs", 2)], []),
    "a row in the profile": (
        [("insert", "profile", 4), ("type", "profile", 4, 0, [CORNER])],
        [("delete", "profile", 4)],
    ),
    "lengths in inches": (rewritten("shaft", IN_INCHES), rewritten("shaft", SHAFT)),
    "columns swapped": (rewritten("profile", SWAPPED), rewritten("profile", PROFILE)),
    "outlines": (rewritten("outlines", OUTLINES), [("type", "outlines", 1, 0, [[None] * 3] * 12)]),
    "journals": (rewritten("journals", JOURNALS), [("type", "journals", 1, 0, [[None] * 10] * 2)]),
    "a limit in psi": (
        [("type", "disc_stress_limit", 0, 1, [["psi"]])],
        [("type", "disc_stress_limit", 0, 1, [["MPa"]])],
    ),
    "a limit in kg": (
        [("type", "disc_stress_limit", 0, 1, [["kg"]])],
        [("type", "disc_stress_limit", 0, 1, [["MPa"]])],
    ),
    "a speed without a unit": (
        [("type", "speed", 0, 1, [[None]])],
        [("type", "speed", 0, 0, [[100, "Hz"]])],
    ),
    "a percentage with its sign": (
        [("type", "blade_order_limit", 0, 0, [["8%"]])],
        [("type", "blade_order_limit", 0, 0, [[5]])],
    ),
    "results in other units": (
        [
            ("type", "disc_peak_stress_", 0, 1, [["psi"]]),
            ("type", "wheel_mass", 0, 1, [["lb"]]),
            ("type", "verdicts", 4, 6, [["ksi"]]),
            ("type", "disc_stresses", 0, 0, [["radius [in]"]]),
            ("type", "critical_speeds", 0, 0, [["speed [Hz]"]]),
        ],
        [("type", "verdicts", 4, 6, [["MPa"]])],
    ),
    "no edgewise inertia": (
        [("type", "sections", 1, 4, [[None]] * 3)],
        rewritten("sections", example("sections")),
    ),
    "the profile sorted backward": (
        [("sort", "profile", 6, False)],
        [("sort", "profile", 6, True)],
    ),
    "a segment cut out": ([("move", "shaft", 3, 12)], [("move", "shaft", 12, 3)]),
    "a disc below the table": (
        [("type", "other_discs", 203, 0, [FURTHER])],
        [("type", "other_discs", 203, 0, [[None] * 4])],
    ),
    "a mass in mm": (
        [("type", "other_discs", 1, 0, [[250, "120 mm"]])],
        [("type", "other_discs", 1, 0, [[None] * 2])],
    ),
    "all undone": ([], []),
    "200 segments": ([("type", "shaft", 1, 0, LONG)], []),
    "a limit typed over in the verdicts": ([("type", "verdicts", 4, 5, [[300]])], []),
}


@pytest.fixture(scope="module")
def edited(office, tmp_path_factory):
    steps, undo = [], []
    for edits, back in EDITS.values():
        steps.append([*undo, *edits])
        undo = back
    book = shutil.copy(STAGE, tmp_path_factory.mktemp("edited"))  # LibreOffice locks what it opens.
    (result,) = office.do({"open": book, "steps": steps})
    return dict(zip(EDITS, result["steps"], strict=True))


@pytest.mark.parametrize(
    ("edit", "given"),
    [
        ("a disc above the first", {"other_discs": [*DISCS, FURTHER]}),
        ("those discs sorted", {"other_discs": [*DISCS, FURTHER]}),
        ("one cut and pasted below", {"other_discs": [*DISCS, FURTHER]}),
        ("the other deleted", {}),
        ("a row in the profile", {"profile": [*PROFILE[:4], CORNER, *PROFILE[4:]]}),
        ("lengths in inches", {}),
        ("columns swapped", {}),
        ("outlines", {"outlines": OUTLINES}),
        ("all undone", {}),
        ("200 segments", {"shaft": [SHAFT[0][:2], *LONG]}),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_edit_gives_what_direct_calls_do(edited, edit, given):
    assert by_hand.shown(edited[edit]) == approx(by_hand.stage(**given), 1e-6)


def test_the_further_disc_matters(edited):
    with_it, without = edited["a disc above the first"], edited["all undone"]
    assert with_it["first_critical_speed"] < 0.85 * without["first_critical_speed"]
    assert without["verdict"] == "PASS"


def test_journals_give_what_calc_does(edited, tmp_path):
    ours = turboxl.calc(STAGE, tmp_path / "out.xlsx", set={"journals": JOURNALS})
    assert by_hand.agree(by_hand.shown(edited["journals"]), by_hand.shown(ours), 1e-6)


@pytest.mark.parametrize(
    ("edit", "verdict", "words"),
    [
        ("a limit in psi", "FAIL", "OK"),
        ("a limit in kg", "NO RESULT", "The unit of the input disc_stress_limit"),
        ("a speed without a unit", "NO RESULT", "The unit of the input speed"),
        ("a percentage with its sign", "DOUBTFUL", "OK"),
        ("the profile sorted backward", "NO RESULT", "OK"),
        ("a segment cut out", "NO RESULT", "Row 9 is blank"),
        ("a disc below the table", "NO RESULT", "entries below its yellow cells"),
        ("a mass in mm", "NO RESULT", "other_discs: Cell B7"),
        ("a limit typed over in the verdicts", "FAIL", "OK"),
    ],
)
def test_an_edit_leaves_no_wrong_pass(edited, edit, verdict, words):
    assert (edited[edit]["verdict"], words in edited[edit]["check_inputs"]) == (verdict, True)


def test_a_cleared_column_is_no_plain_pass(edited):
    found = edited["no edgewise inertia"]
    assert {found["blade_orders_verdict"], found["blade_nozzles_verdict"]} <= {"DOUBTFUL", "FAIL"}


def test_a_result_follows_its_unit_and_changes_no_other(edited):
    found, before = edited["results in other units"], edited["the other deleted"]
    psi = 4.4482216152605 / 0.0254**2 / 1e6
    assert found["disc_peak_stress_"] == approx(before["disc_peak_stress_"] / psi)
    assert found["wheel_mass"] == approx(before["wheel_mass"] / 0.45359237)
    assert found["verdicts"][4][5] == approx(0.4 / psi)
    assert found["disc_stresses"][1][0] == approx(60 / 25.4)
    assert found["critical_speeds"][1][0] == approx(before["first_critical_speed"] / 60)
    margins = [[own[f"{check}_margin"] for check in CHECKS] for own in (found, before)]
    assert margins[0] == approx(margins[1])


@pytest.mark.usefixtures("office")  # It tells of a missing LibreOffice.
def test_without_the_add_in_the_verdict_says_that_nothing_was_calculated(tmp_path):
    bare, edit = Office(tmp_path / "bare"), [("type", "strength", 0, 0, [[100]])]
    book = shutil.copy(STAGE, tmp_path)
    results = bare.do({"open": book}, {"open": book, "steps": [edit]})
    bare.close()
    for result in results:
        sheet = result["cells"]["Verdict"]
        assert (sheet[4][4], sheet[5][2][:22]) == ("NO RESULT", "Nothing was calculated")
        assert not any(cell == "PASS" for row in sheet for cell in row)
