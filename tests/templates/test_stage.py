"""The stage's checks and verdicts."""

import numpy as np
import pytest
from pytest import approx

import turboxl
from tests.helpers import ROOT, STEEL
from tests.templates import by_hand
from tests.templates.by_hand import CHECKS, JOURNALS, OUTLINES, example
from tests.templates.machines import not_passed, shipped
from tests.templates.test_templates import inputs

PATH = ROOT / "workbooks/stage.xlsx"
SECTIONS, PROFILE, SHAFT = map(example, ("sections", "profile", "shaft"))
SOFT = [[70, 60, 60, 0, 0, 30], [830, 60, 60, 0, 0, 30]]
INTEGRAL = [[0, 80, 0], *PROFILE[1:]]


@pytest.fixture(scope="module")
def stage():
    return shipped("stage")


def test_the_example_is_a_plain_pass(stage):
    found = stage()
    assert (found["verdict"], found["stopped_by"], not_passed(found)) == ("PASS", "nothing", {})
    assert (found.errors, found.warnings) == ([], [])
    assert {found[name] for name in found if name.startswith("check_")} == {"OK"}


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"sections": [SECTIONS[0], *([x, 1.2 * area, *rest] for x, area, *rest in SECTIONS[1:])]},
        {"outlines": OUTLINES},
        {"speed": 6100, "lowest_speed": 5700},
    ],
    ids=lambda changes: "-".join(changes),
)
def test_its_values_are_those_of_direct_calls(stage, changes):
    assert by_hand.shown(stage(**changes)) == approx(by_hand.stage(**changes), 1e-6)


def test_the_interference_counts_in_place_of_the_pressure(stage):
    found = stage(interference=0.2, bore_pressure=None)
    assert by_hand.shown(found) == approx(by_hand.stage(interference=2e-4), 1e-6)
    assert found["disc_stress_at_rest"] > found["disc_peak_stress"]
    assert by_hand.shown(stage(interference=0.2, bore_pressure=90)) == by_hand.shown(found)


def test_the_interference_that_a_pressure_takes_gives_that_pressure(stage):
    hollow = [[length, outer, 50] for length, outer, _ in SHAFT[1:]]
    warm = [[r, t, 30 + rise] for r, t, rise, *_ in PROFILE[1:]]
    other = {"shaft": hollow, "profile": warm, "shaft_modulus": 150, "shaft_poisson": 0.25}
    interference = stage(bore_pressure=25, **other)["fit_interference"]
    assert stage(interference=interference, **other)["fit_pressure"] == approx(25, 1e-6)


def test_journals_replace_the_bearings_at_their_positions_and_leave_a_seal(stage):
    seal = [400, 5, 5, 2, -2, 1, 1]
    found = stage(journals=JOURNALS, bearings=[*example("bearings")[1:], seal])
    theirs = by_hand.stage(bearings=[example("bearings")[0][:7], seal], journals=JOURNALS)
    assert by_hand.agree(by_hand.shown(found), theirs)


def test_the_amplitude_is_that_of_a_peak_inside_the_speed_range(stage):
    header = example("bearings")[0][:6]
    found = stage(bearings=SOFT, lowest_speed=3000, speed=9000)
    expected = by_hand.stage(bearings=[header, *SOFT], lowest_speed=3000, speed=9000)
    assert by_hand.shown(found)["unbalance"] == approx(expected["unbalance"], 2e-3)
    at_ends = (
        stage(bearings=SOFT, speed=at, unbalance=found["unbalance_amount"]) for at in (3000, 9000)
    )
    assert expected["unbalance"] > 1.5 * max(by_hand.shown(own)["unbalance"] for own in at_ends)


def test_the_discs_modes_are_the_wheels(stage):
    rows = stage()["disc_frequencies"][1:]
    k = [row[0] for row in rows]
    second = turboxl.wheel_freq(
        PROFILE, SECTIONS, 72, k, 6000, *STEEL.values(), 2, 0.01, expansion=12e-6
    )
    # Up to five diameters the wheel's second mode is the disc's, and the first is the blades'.
    assert [row[1] for row in rows[:5]] == approx(second[:5], 1e-9)
    assert [row[4] for row in rows] == approx([row[1] / row[0] - 100 for row in rows])
    assert k == list(range(1, 9))


def test_an_integral_wheel_counts_its_core_once_and_needs_no_fit(stage):
    found, bored = stage(profile=INTEGRAL), stage()
    assert (found["fit_verdict"], found["fit_pressure"], found.ok) == ("PASS", 0, True)
    for name in ("wheel_mass", "wheel_polar_inertia", "wheel_diametral_inertia", "rotor_mass"):
        assert found[name] == approx(bored[name], 1e-9)
    tapered = stage(profile=[[0, 104, 0], *PROFILE[2:]])
    assert tapered["wheel_mass"] == approx(bored["wheel_mass"], 1e-9)


@pytest.mark.parametrize(
    ("check", "changes"),
    [
        ("blade_stress", {"blade_stress_limit": 140}),
        ("blade_orders", {"speed": 6200}),
        ("blade_nozzles", {"nozzle_count": 44}),
        ("disc_stress", {"bore_pressure": 90}),
        ("burst", {"strength": 300}),
        ("disc_resonance", {"disc_modulus": 40, "blade_order_limit": 0}),
        ("separation", {"shaft_modulus": 70, "decrement_limit": 0}),
        ("stability", {"bearings": [[at, 250, 350, 300, -300, 180] for at in (70, 830)]}),
        ("fit", {"interference": 0.15}),
        ("fit", {"bore_pressure": 0}),
        ("unbalance", {"unbalance": 12_000}),
        ("unbalance", {"amplitude_limit": 0.3}),
    ],
)
def test_each_check_can_fail_alone(stage, check, changes):
    found = stage(**changes)
    assert [c for c, verdict in not_passed(found).items() if verdict == "FAIL"] == [check]
    assert (found["verdict"], found[f"{check}_margin"] < 0) == ("FAIL", True)
    label = found["verdicts"][1 + CHECKS.index(check)][0]
    assert label.lower() in found["stopped_by"]


def test_the_fit_alone_can_overstress_the_disc_at_rest(stage):
    found = stage(interference=0.2, disc_stress_limit=350)
    assert found["disc_peak_stress"] < 350 < found["disc_stress_at_rest"]
    assert not_passed(found) == {"disc_stress": "FAIL"}


def test_a_resonance_inside_the_speed_range_fails_although_both_ends_are_clear(stage):
    low = {"blade_order_limit": 2, "blade_nozzle_limit": 2}
    for speed in (4800, 6000):
        assert stage(speed=speed, **low)["verdict"] == "PASS"
    found = stage(lowest_speed=4800, **low)
    assert not_passed(found) == {"blade_orders": "FAIL", "blade_nozzles": "FAIL"}
    assert found["blade_orders_margin"] == -2


def test_a_burst_speed_below_overspeed_fails_whatever_the_limit(stage):
    weak = {"burst_limit": 100, "strength": 140}
    assert 6000 < stage(**weak)["verdicts"][5][4] < 7200
    assert not_passed(stage(**weak)) == {"burst": "FAIL"}
    assert stage(**weak, overspeed=110)["burst_verdict"] == "PASS"


def test_a_critical_speed_below_overspeed_fails_whatever_the_limit(stage):
    assert stage(separation_limit=0, overspeed=162)["separation_verdict"] == "PASS"
    found = stage(separation_limit=0, overspeed=164)
    assert 1.62 * 6000 < found["first_critical_speed"] < 1.64 * 6000
    assert found["separation_verdict"] == "FAIL"


WHEEL = {"blade_orders", "blade_nozzles", "blade_nozzles_twice", "disc_resonance"}
OFFSET = [PROFILE[0], *([r, t, rise, (r - 60) / 100] for r, t, rise, *_ in PROFILE[1:])]
THIN_FILM = [JOURNALS[0], *([*row[:5], 2e5, *row[6:]] for row in JOURNALS[1:])]


@pytest.mark.parametrize(
    ("changes", "doubted"),
    [
        (
            {"sections": [row[:5] for row in SECTIONS], "nozzle_count": 49},
            {"blade_nozzles", "blade_nozzles_twice"},
        ),
        (
            {
                "sections": [row[:4] for row in SECTIONS],
                "blade_order_limit": 1,
                "blade_nozzle_limit": 1,
            },
            WHEEL,
        ),
        ({"blade_order_limit": 0.05}, {"blade_orders"}),
        ({"separation_limit": 0.2}, {"separation"}),
        ({"profile": OFFSET}, {"burst", "fit"}),
        (
            {"profile": OFFSET, "strength": 900, "interference": 0.45, "disc_stress_limit": 2000},
            set(),
        ),
        (  # On its pads it has a well damped critical speed 18 % below the running one.
            {"journals": THIN_FILM, "decrement_limit": 0, "separation_limit": 10},
            {"separation", "stability", "unbalance"},
        ),
    ],
)
def test_a_doubt_counts_where_it_could_overturn_a_check(stage, changes, doubted):
    found = stage(**changes)
    assert not_passed(found) == dict.fromkeys(doubted, "DOUBTFUL")
    assert found["verdict"] == ("DOUBTFUL" if doubted else "PASS")
    assert any(found[name] != "OK" for name in found if name.startswith("check_"))


def test_a_peak_in_a_sharp_corner_is_doubtful_until_it_has_a_fillet(stage):
    for fillet, verdict in ((None, "DOUBTFUL"), (10, "PASS")):
        profile = [[60, 80], [100, 80], [100, 12, None, None, fillet], [200, 12], [275, 34]]
        profile = [[*row, None, None, None][:5] for row in profile]
        assert stage(profile=profile, disc_stress_limit=2000)["disc_stress_verdict"] == verdict


def test_a_failure_outranks_a_doubt(stage):
    found = stage(sections=[row[:5] for row in SECTIONS], nozzle_count=49, strength=300)
    assert found["verdict"] == "FAIL"
    assert found["stopped_by"].startswith("blade resonance with the nozzles (doubtful), disc burst")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"wheel_position": 300}, "diameter of 120 mm, but the shaft has 110 mm"),
        ({"profile": [[59, 80, 0], *PROFILE[2:]]}, "diameter of 118 mm"),
        ({"wheel_position": 2000}, "beyond the shaft, which is 960 mm long"),
        ({"blade_count": 200}, "do not fit on the rim"),
        ({"lowest_speed": 6001}, "above the running speed"),
        ({"profile": INTEGRAL, "shaft": [[*row[:2], 20] for row in SHAFT[1:]]}, "hollow"),
    ],
)
def test_parts_that_contradict_each_other_give_no_result_even_where_a_check_fails(
    stage, changes, words
):
    found = stage(blade_stress_limit=100, **changes)
    assert (found["blade_stress_verdict"], found["verdict"]) == ("FAIL", "NO RESULT")
    assert words in found["stopped_by"]


@pytest.mark.parametrize("position", [410, 490])
def test_a_wheel_on_a_step_agrees_with_either_side(stage, position):
    assert stage(wheel_position=position)["verdict"] == "PASS"


def test_no_blank_input_lets_the_stage_pass_and_each_check_can_lack_a_result(stage):
    lacking = set()
    counting = [name for name, sheet, _ in inputs(PATH) if sheet.title == "Inputs"]
    for name in (*counting, "sections", "profile", "shaft", "bearings"):
        found = stage(**{name: None})
        assert (found["verdict"], found.ok) == ("NO RESULT", False), name
        assert set(not_passed(found).values()) == {"NO RESULT"}, name
        lacking |= set(not_passed(found))
    assert lacking == set(CHECKS)


@pytest.mark.parametrize(
    ("changes", "open_checks"),
    [
        ({"blade_stress_limit": -1}, {"blade_stress"}),
        ({"highest_order": 21}, {"blade_orders", "disc_resonance"}),
        ({"interference": -1}, {"disc_stress", "fit"}),
        ({"unbalance": 0}, {"unbalance"}),
        ({"profile": None}, set(CHECKS)),
        ({"profile": [[0, 80]]}, set(CHECKS)),
        ({"journals": [[70, 70, 40]]}, {"separation", "stability", "unbalance"}),
    ],
)
def test_a_check_that_cannot_be_calculated_never_reads_as_passed(stage, changes, open_checks):
    found = stage(**changes)
    assert not_passed(found) == dict.fromkeys(open_checks, "NO RESULT")
    assert (found["verdict"], "(no result)" in found["stopped_by"]) == ("NO RESULT", True)


def test_bearings_at_more_positions_than_there_are_probes_do_not_pass(stage):
    def seals(count):
        return [*example("bearings")[1:], *([200 + 10 * n, 0.001] for n in range(count))]

    assert stage(bearings=seals(10))["verdict"] == "PASS"
    found = stage(bearings=seals(11))
    assert (found["verdict"], "12 positions at most" in found["stopped_by"]) == ("NO RESULT", True)


def test_tables_of_200_rows(stage):
    def refined(table, columns):
        old = np.array([row[:columns] for row in table[1:]], float)
        new = np.union1d(np.linspace(old[0, 0], old[-1, 0], 194), old[:, 0])
        return np.transpose([np.interp(new, old[:, 0], own) for own in old.T]).tolist()

    found = stage(
        sections=refined(SECTIONS, 6),
        profile=refined(PROFILE, 3),
        shaft=[[length / 25, outer] for length, outer, _ in SHAFT[1:] for _ in range(25)],
        other_discs=[[930, 6 / 200, 0.02 / 200, 0.012 / 200]] * 200,
        bearings=[[row[0], *(k / 100 for k in row[1:7])] for row in example("bearings")[1:]] * 100,
    )
    assert (found["verdict"], found.warnings) == ("PASS", [])
    assert by_hand.shown(found) == approx(by_hand.shown(stage()), 5e-3)
    assert len(found["blade_stresses"]) > 190
