"""FATIGUE_SAFETY against Haigh's diagram, and on each side of its limits."""

import numpy as np
import pytest

import turboxl
from tests.helpers import cell
from tests.limits import doubts, limit, refusals
from turboxl._models.fatigue import goodman_safety

STEEL = {"strength": 800e6, "endurance": 400e6}
LOADED = STEEL | {"steady": 200e6, "amplitude": 60e6}


@pytest.mark.parametrize(
    ("steady", "amplitude", "notch", "yield_strength", "factor"),
    [
        (200, 60, None, None, 2.5),
        (200, 50, 2, None, 2),
        (0, 100, None, None, 4),
        (160, 0, 3, None, 5),
        (1600, 0, None, None, 0.5),
        (-300, 100, None, None, 4),
        (-300, 100, None, 600, 1.5),
        (-300, 0, None, 600, 2),
        (380, 20, 2, 600, 1.5),
        (200, 50, 2, 600, 2),
    ],
)
def test_cases_worked_by_hand(steady, amplitude, notch, yield_strength, factor):
    given = f"{steady} MPa", f"{amplitude} MPa", 800e6, 400e6, notch
    given += (yield_strength and f"{yield_strength} MPa",)
    assert turboxl.fatigue_safety(*given) == pytest.approx(factor)
    assert turboxl.check("FATIGUE_SAFETY", *given) == "OK"


def test_both_stresses_times_the_factor_lie_on_the_border_of_haighs_diagram():
    uniform = np.random.default_rng(0).uniform
    steady, amplitude = uniform(-700e6, 700e6, 500), uniform(1e6, 300e6, 500)
    notch = uniform(1, 3, 500)
    factor = turboxl.fatigue_safety(steady, amplitude, 800e6, 400e6, notch, 650e6)
    fatigue = np.interp(factor * steady, [0, 800e6], [400e6, 0]) / notch
    yielding = np.interp(factor * steady, [-650e6, 0, 650e6], [0, 650e6, 0])
    np.testing.assert_allclose(factor * amplitude, np.minimum(fatigue, yielding))
    assert 100 < np.count_nonzero(fatigue < yielding) < 400


def test_one_bad_element_spoils_only_its_own_result():
    found = cell("FATIGUE_SAFETY", [[0], [200e6]], [[0, 100e6, 60e6]], 8e8, [[4e8, 4e8, 9e8]])
    shown = [[getattr(value, "code", value) for value in row] for row in found]
    assert shown == [["#N/A", 4, "#NUM!"], [4, 2, "#NUM!"]]


def test_blanks_that_a_host_turns_into_zeros_are_the_defaults():
    assert cell("FATIGUE_SAFETY", 200e6, 60e6, 800e6, 400e6, 0.0, 0.0) == pytest.approx(2.5)


@pytest.mark.parametrize("steady", [0.0, -0.0, -1e8])
def test_without_tension_or_amplitude_there_is_no_answer(steady):
    with pytest.raises(turboxl.NoAnswer) as caught:
        turboxl.fatigue_safety(steady, 0, **STEEL)
    assert caught.value.cause == "no-stress"
    assert goodman_safety(np.array([steady]), np.array([-0.0]), 8e8, 4e8, 1) == np.inf


def test_a_small_amplitude_with_its_unit_is_believed():
    given = 0, "4 kPa", 800e6, 400e6
    assert turboxl.fatigue_safety(*given) == pytest.approx(1e5)
    assert turboxl.check("FATIGUE_SAFETY", *given) == "OK"


def case(words, quiet, loud, **shared):
    return limit(words, "FATIGUE_SAFETY", quiet, loud, **LOADED | shared)


test_doubts = doubts(
    case("compression reaches", {"steady": -739e6}, {"steady": -741e6}),
    case("compression reaches", {"yield_strength": 600e6}, {}, steady=-900e6),
    case("psi", {"amplitude": 1e6}, {"amplitude": 0.99e6}),
)

test_refusals = refusals(
    case("endurance is 801 MPa", {"endurance": 800e6}, {"endurance": 801e6}),
    case("yield_strength is 801 MPa", {"yield_strength": "0.8 GPa"}, {"yield_strength": 801e6}),
    case("amplitude is -1", {"amplitude": 0}, {"amplitude": "-1 Pa"}),
    case("notch is 0.99", {"notch": 1}, {"notch": 0.99}),
    case("no stress at all", {"steady": "1 Pa"}, {"steady": 0}, amplitude=0, yield_strength=6e8),
    case("compression alone", {"yield_strength": 6e8}, {}, steady=-1e8, amplitude=0),
    *(
        case(f"{name} is 500, and a plain number", {name: "500 MPa"}, {name: 500})
        for name in (*LOADED, "yield_strength")
    ),
)
