"""A rotor's further checks: each verdict that they can have, and direct calls beside them."""

import os
import random
from collections import Counter

import pytest
from pytest import approx

import turboxl
from tests.templates import blower
from tests.templates.blower import BLOWER, HOT
from tests.templates.machines import ROTOR, not_passed, shipped
from tests.templates.test_random_edits import Machine, blank, wrong_unit

FURTHER = ("bearing_temperature", "stage_decrement", "stage_threshold", "clearance", "fault_torque")
CHECKS = ("separation", "amplitude", "stability", "torsion", *FURTHER, "mode_amplitude")
EDITS = int(os.environ.get("TURBOXL_TEST_EDITS", 9))
#: As drawn, which takes a third of the time.
NOMINAL = BLOWER | {"extremes": None}


@pytest.fixture(scope="module")
def rotor():
    return shipped("shaft")


@pytest.fixture(scope="module")
def machine():
    return Machine("shaft", BLOWER)


def decided(found, check):
    return found["decided_by"][CHECKS.index(check) + 1][4]


def assert_agrees(found, typed, about=""):
    expected = blower.margins(typed)
    # The threshold is found to 0.1 %, and the sweeps of the direct calls are finite.
    assert {c: found[f"{c}_margin"] for c in expected} == approx(expected, 4e-3, 1e-5), about


def test_the_worst_case_and_mode_decide_as_in_direct_calls(machine, rotor):
    found, nominal = machine.book(), rotor(**NOMINAL)
    assert (found["verdict"], found.warnings, found.errors) == ("PASS", [], [])
    assert_agrees(found, machine.typed({}))
    for check in ("amplitude", "stability", "stage_decrement", "stage_threshold", "clearance"):
        assert found[f"{check}_margin"] < nominal[f"{check}_margin"]
        assert decided(found, check).endswith(" clearance")
        assert "bearings" not in decided(nominal, check)
    assert "extremes of the oil's temperature" in found["not_checked"]
    assert "tolerances" in nominal["not_checked"] and "rotor alone" not in found["not_checked"]


def test_an_extreme_alone_can_fail(machine, rotor):
    values = [own["verdicts"][3][4] for own in (machine.book(), rotor(**NOMINAL))]
    limit = {"decrement_limit": sum(values) / 2}
    found = rotor(**BLOWER | limit)
    assert not_passed(found) == {"stability": "FAIL"} and " clearance)" in found["stopped_by"]
    assert rotor(**NOMINAL | limit)["verdict"] == "PASS"


def test_probes_at_their_angles():
    own = Machine("shaft", NOMINAL | {"probe_angle": 30, "unbalance_factor": 2})
    assert_agrees(own.book(), own.typed({}) | {"extremes": None})


def test_the_hottest_pad_is_sought_with_the_hottest_oil_at_both_clearances(rotor):
    light = BLOWER | HOT | {"stages": None, "clearances": None, "unbalance_position": 760}
    found, hottest = rotor(**light), {}
    for end in ("least", "greatest"):
        journals = blower.extreme(HOT["journals"], HOT["extremes"], end, "greatest")
        loaded = turboxl.shaft_journals(
            BLOWER["shaft"], BLOWER["discs"], journals, 203e9, 7830, 0.29
        )
        hottest[end] = turboxl.bearing_heat(loaded, 7100)["temperature"].max()
    assert found["bearing_temperature_margin"] == approx(100 - max(hottest.values()))
    assert decided(found, "bearing_temperature").endswith(
        f"{max(hottest, key=hottest.get)} clearance, hottest oil"
    )
    assert found["verdict"] == found["bearing_temperature_verdict"] == "PASS"
    assert "oil" not in found["not_checked"] and "own unbalances" in found["not_checked"]
    limit = {"bearing_temperature_limit": min(hottest.values()) + 0.1}
    assert not_passed(rotor(**light, **limit)) == {"bearing_temperature": "FAIL"}


def test_without_their_inputs_the_further_checks_say_what_they_need(rotor):
    found = rotor(**ROTOR)
    assert found["verdict"] == "PASS" and "rotor alone" in decided(found, "torsion")
    for check, word in zip(
        FURTHER, ("oil", "stages", "stages", "clearances", "fault_torques"), strict=True
    ):
        assert found[f"{check}_verdict"] == "NOT CHECKED" and word in decided(found, check)


@pytest.mark.parametrize(
    ("check", "limit"),
    [
        ("amplitude", {"amplitude_limit": 1}),
        ("torsion", {"line_frequency": 80}),
        ("stage_threshold", {"stage_threshold_limit": 90}),
        ("clearance", {"clearance_limit": 5}),
        ("fault_torque", {"fault_torques": [[9, 60, 10]]}),
    ],
)
def test_each_fails_alone(rotor, check, limit):
    failing = {check, "mode_amplitude"} if check == "amplitude" else {check}  # It has that set too.
    assert not_passed(rotor(**NOMINAL | limit)) == dict.fromkeys(failing, "FAIL")


def test_stages_that_make_the_rotor_unstable_fail_both_of_their_checks(rotor):
    found = rotor(**NOMINAL | {"stages": [[100_000, 355, 14, 3, 1.4]]})
    assert not_passed(found) == {"stage_decrement": "FAIL", "stage_threshold": "FAIL"}
    assert decided(found, "stage_decrement").startswith("A root grows")


def test_each_can_be_doubtful_and_be_accepted(rotor):
    given = NOMINAL | {"journals": HOT["journals"], "discs": [*BLOWER["discs"], [400, 0.01]]}
    assert not_passed(rotor(**given)) == dict.fromkeys(CHECKS, "DOUBTFUL")
    assert rotor(**given, accepted=[["no-disc-inertia", "It is a key."]])["verdict"] == "PASS"


def test_each_can_have_no_result(rotor):
    found = rotor(**NOMINAL | {"journals": HOT["journals"], "discs": [[900, 28, 0.44, 0.24]]})
    assert not_passed(found) == dict.fromkeys(CHECKS, "NO RESULT")


def without(name, heading):
    place = [own.startswith(heading) for own in BLOWER[name][0]].index(True)
    return {name: [[*row[:place], *row[place + 1 :]] for row in BLOWER[name]]}


@pytest.mark.parametrize(
    ("given", "verdict", "words"),
    [
        ({"fault_torques": None}, "NO RESULT", "it needs the table fault_torques"),
        (without("train", "torque limit"), "NO RESULT", "it needs a torque limit"),
        (without("train", "steady"), "NO RESULT", "but no steady_torque"),
        (without("train", "kind"), "NO RESULT", "rotor from left"),
        (without("train", "teeth"), "DOUBTFUL", "torsion of the train"),
        ({"line_frequency": None}, "DOUBTFUL", "torsion of the train"),
        ({"extremes": [[None, 0.09, 0.11]]}, "NO RESULT", "which are radial"),
        ({"trip_speed": 7000}, "NO RESULT", "trip speed"),
    ],
    ids=lambda own: own if isinstance(own, str) else "",
)
def test_what_is_half_given_is_no_pass(rotor, given, verdict, words):
    found = rotor(**NOMINAL | given)
    assert found["verdict"] == verdict and words in found["stopped_by"]


def test_a_root_that_grows_before_the_trip_speed_fails(rotor):
    names = ["position [mm]", "kxx [MN/m]", "cxx [kN·s/m]", "kxy [MN/m]", "kyx [MN/m]", "rpm"]
    rows = [
        [at, 4, 2.5, q, -q, rpm] for at in (0, 1200) for q, rpm in ((0, 0), (0, 3700), (12, 9000))
    ]
    found = rotor(bearings=[names, *rows])
    assert found["stability_verdict"] == "PASS" and "Speeds above" in found["not_checked"]
    assert 3700 < found["onset_speed"] < 4800
    found = rotor(bearings=[names, *rows], trip_speed=found["onset_speed"] + 10)
    assert found["stability_verdict"] == "FAIL" and "unstable from" in found["stopped_by"]


def test_a_mode_with_a_node_at_the_only_disc_gets_its_own_unbalances(rotor):
    given = {"shaft": [[1200, 70]], "discs": [[600, 60, 0.4, 0.2]]}
    given["bearings"] = [[at, 3, 3, 0, 0, 1] for at in (0, 1200)]
    listed = rotor(**given, speed=9000)["critical_speeds"]
    conical = [row[0] for row in listed if row[2] == "forward"][1]
    found, missed = (rotor(**given, speed=conical, unbalance_position=at) for at in (None, 600))
    assert found["separation_verdict"] == found["mode_amplitude_verdict"] == "FAIL"
    assert missed["mode_amplitude_verdict"] == "NOT CHECKED"
    assert "forward mode 2" in decided(found, "separation")
    assert "opposed" in found["mode_unbalances"][2][-1]
    assert missed["amplitude_margin"] > 0 and missed["separation_verdict"] == "DOUBTFUL"


def rescaled(machine, chance):
    book, cells, name = blank(machine, chance)
    old = {cell: book.book.values.get(cell) for cell in cells}
    factor = chance.choice([0.5, 0.9, 1.1, 3])
    return book, {cell: own * factor for cell, own in old.items() if type(own) is float}, name


def test_no_edit_of_the_further_inputs_gives_a_wrong_pass():
    machine, tally = Machine("shaft", BLOWER), Counter()
    every = machine.tables, machine.singles
    names = ("trip_speed", "line_frequency", "stage_threshold_limit", "clearance_limit")
    names += ("scale_limit", "train_damping", "unbalance_factor")
    further = ["extremes", "stages", "clearances", "train", "fault_torques"]
    for number in range(EDITS):
        machine.tables, machine.singles = further, [i for i in every[1] if i.name in names]
        edit = (rescaled, blank, wrong_unit)[number % 3]
        book, cells, name = edit(machine, random.Random(f"blower{number}"))
        machine.tables, machine.singles = every
        found = book(cells)
        verdict, about = found["verdict"], (edit.__name__, name, cells, found["stopped_by"])
        tally[verdict] += 1
        if verdict == "PASS":
            assert_agrees(found, machine.typed(cells), about)
        elif verdict == "NO RESULT":
            assert name.split("_")[0] in found["stopped_by"], about
        elif verdict == "DOUBTFUL":
            assert found["open_doubts"] != "none", about
        elif found.ok and found["open_doubts"] == "none":
            assert min(blower.margins(machine.typed(cells)).values()) < 0, about
    assert tally["PASS"] and tally["NO RESULT"]
