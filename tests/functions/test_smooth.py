"""Goal Seek, Solver and SciPy's optimisers need results that do not jump as an input moves."""

import runpy
import warnings

import numpy as np
import pytest
from pytest import approx

import turboxl
from tests.helpers import ROOT
from tests.jumps import TOLERABLE, largest_jump
from tests.sweeps import SWEEPS
from turboxl._models.numerics import blending

#: The factor's range and steps, where a sweep is dear or its mesh changes beyond the usual range.
RANGES = {
    "solid, tapered": (0.8, 1.3, 24),
    "solid, sharp corners": (1, 1.1, 6),
    "solid, fillets": (1, 1.1, 6),
    "solid, peak on an outside corner": (1.15, 1.18, 2),
    "solid, peak by a flat inside corner": (0.97, 1, 2),
    "wheel": (1, 1.1, 6),
    "wheel by its disc": (1.06, 1.12, 4),
    "wheel by a disc with kinks": (1.19, 1.21, 2),
    "blade's modes by thickness": (0.93, 0.97, 2),
    "wheel by its blades' thickness": (0.63, 0.67, 2),
    "stress of a blade's modes": (0.63, 0.67, 2),
    "resonant stress": (1.1, 1.14, 2),
    "wheel's fatigue": (0.63, 0.67, 2),
    "solid's modes": (1.21, 1.25, 2),
    "blade's stress by thickness": (1, 1.06, 2),
    "banded wheel": (1, 1.06, 2),
    "rotor's threshold": (1, 1.04, 2),
}


@pytest.mark.parametrize("name", SWEEPS)
def test_no_result_jumps(name):
    jump, place = largest_jump(SWEEPS[name], *RANGES.get(name, (1, 1.25, 16)))
    assert jump < TOLERABLE, place


@pytest.mark.parametrize(
    ("name", "low", "high", "steps"),
    [
        ("blade's stress", 1.5, 1.62, 6),  # An element loses a degree.
        ("blade's stress", 2.3, 2.36, 2),  # A position passes from one element to the next.
        ("blade's stress by thickness", 1.09, 1.15, 4),  # It is refined once more.
    ],
)
def test_nor_where_a_mesh_is_known_to_change(name, low, high, steps):
    jump, place = largest_jump(SWEEPS[name], low, high, steps)
    assert jump < TOLERABLE, place


def test_the_shares_of_a_choice_are_those_between_its_thresholds():
    found = blending.shares(lambda shift: (shift > 0.2) + (shift > 0.7))
    assert found == approx({0: 0.2, 1: 0.5, 2: 0.3}, abs=1e-4) and sum(found.values()) == 1


@pytest.mark.parametrize("place", [1.004, 1.1, 1.131, 1.245])
@pytest.mark.parametrize("size", [4e-4, -2e-3])
def test_the_search_finds_a_jump_on_a_steep_curve(place, size):
    jump, found = largest_jump(lambda x: x**3 * (1 + size * (x > place)), 1, 1.25, 16)
    assert jump == approx(abs(size), 0.1) and found == approx(place, abs=1e-4)


def test_the_search_takes_no_bend_for_a_jump():
    assert largest_jump(lambda x: max(x**2, 2.5 - x), 1, 1.25, 16)[0] < TOLERABLE / 2


def test_the_optimiser_finds_the_same_lightest_disc_from_far_apart():
    example = runpy.run_path(str(ROOT / "examples/lightest_disc.py"))
    mass, margins = example["mass"], example["margins"]
    stout, thin = map(example["lightest"], [(90, 70, 50, 30), (30, 30, 30, 30)])
    assert stout.success and thin.success and margins((30, 30, 30, 30)).min() < 0
    assert mass(stout.x) == approx(mass(thin.x), 5e-4)
    with warnings.catch_warnings(action="error", category=turboxl.ModelWarning):
        assert margins(stout.x).min() > 0
    # No disc nearby passes and is lighter by more than the room that the example leaves itself.
    for step in np.random.default_rng(0).normal(0, 0.03, (20, 4)):
        other = stout.x * (1 + step)
        assert mass(other) > 0.998 * mass(stout.x) or margins(other).min() < 0
