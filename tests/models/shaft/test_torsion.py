"""Torsion against closed forms, shooting and dense eigenproblems."""

import mpmath
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import integrate, optimize

import turboxl
from tests.helpers import STEEL, cell
from tests.limits import doubts, limit, refusals

SHEAR = 210e9 / 2.6
WAVE = np.sqrt(SHEAR / 7850)
TAU = 2 * np.pi


def polar(outer, inner=0):
    return np.pi / 32 * (outer**4 - inner**4)


@pytest.mark.parametrize("rows", [1, 7, 2000])
def test_a_uniform_bar(rows):
    modes = np.array([1, 2, 7, 20])
    found = turboxl.shaft_torsion([[3 / rows, 0.05, 0.02]] * rows, None, **STEEL, mode=modes)
    assert_allclose(found, modes * WAVE / 6, 1e-7)


@pytest.mark.parametrize("density", [1e-3, 1e-12])
def test_two_discs_on_a_shaft_without_inertia(density):
    light = STEEL | {"density": f"{density} kg/m³"}
    found = turboxl.shaft_torsion([[1, 0.05]], [[0.2, 1, 3], [0.9, 1, 5]], **light)
    assert found == pytest.approx(np.sqrt(SHEAR * polar(0.05) / 0.7 * (1 / 3 + 1 / 5)) / TAU, 1e-8)


def test_a_sleeve_without_modulus_adds_only_inertia():
    header = ["station", "length", "outer_diameter", "inner_diameter", "modulus"]
    shaft = [header, [0, 1, 0.05, None, None], [0, 1, 0.08, 0.05, 0]]
    found = turboxl.shaft_torsion(shaft, None, **STEEL)
    assert found == pytest.approx(WAVE / 2 * (0.05 / 0.08) ** 2, 1e-8)


@pytest.mark.parametrize("seed", range(6))
def test_random_cones_agree_with_shooting(seed):
    """The twist and the torque, as a point in a plane, go half round for each mode (Prüfer)."""
    random = np.random.default_rng(seed)
    lengths, (left, right) = random.uniform(0.05, 0.5, 4), 0.02 * 12 ** random.random((2, 4))
    inertias, scale = 10 ** random.uniform(-3, 1, 4), SHEAR * polar(0.05)

    def turned(omega):
        angle = 0.0
        for length, start, end, inertia in zip(lengths, left, right, inertias, strict=True):

            def rate(x, angle, length=length, start=start, end=end):
                own = polar(start + (end - start) * x / length)
                elastic = scale / (SHEAR * own) * np.sin(angle) ** 2
                return elastic + omega**2 * 7850 * own / scale * np.cos(angle) ** 2

            angle = integrate.solve_ivp(
                rate, (0, length), [angle], "DOP853", rtol=1e-11, atol=1e-13
            )
            slope = np.tan(angle.y[0, -1])
            angle = (
                angle.y[0, -1] + np.arctan(slope + omega**2 * inertia / scale) - np.arctan(slope)
            )
        return angle

    shaft = [["length", "outer_diameter", "outer_diameter_right"], *np.c_[lengths, left, right]]
    discs = np.c_[lengths.cumsum(), inertias, inertias]
    mode = seed + 1
    omega = TAU * turboxl.shaft_torsion(shaft, discs, **STEEL, mode=mode)
    assert turned(omega * (1 - 1e-7)) < mode * np.pi < turned(omega * (1 + 1e-7))


def test_a_disc_at_the_end_of_a_bar():
    ratio = 0.01 / (7850 * polar(0.05))
    root = optimize.brentq(lambda x: np.tan(x) + ratio * x, np.pi / 2 + 1e-9, np.pi)
    for position in (0, 1, 1 - 1e-13):
        found = turboxl.shaft_torsion([[1, 0.05]], [[position, 1, 0.01]], **STEEL)
        assert found == pytest.approx(root * WAVE / TAU, 1e-8)


def test_an_even_chain():
    modes = np.array([1, 2, 500, 999])
    found = turboxl.train_torsion([[2, 8e6]] * 999 + [[2, None]], modes)
    assert_allclose(found, 4000 * np.sin(modes * np.pi / 2000) / TAU, 1e-12)


@pytest.mark.parametrize("seed", range(4))
def test_a_train_of_wildly_different_parts_keeps_its_digits(seed):
    random = np.random.default_rng(seed)
    inertia, stiffness = 10 ** random.uniform(-8, 4, 7), 10 ** random.uniform(0, 20, 6)
    with mpmath.workdps(80):
        matrix = mpmath.zeros(7)
        for row, spring in enumerate(stiffness):
            twist = mpmath.zeros(7, 1)
            twist[row], twist[row + 1] = (s / mpmath.sqrt(inertia[row + (s < 0)]) for s in (1, -1))
            matrix += mpmath.mpf(spring) * twist * twist.T
        exact = [float(mpmath.sqrt(value)) / TAU for value in sorted(mpmath.eigsy(matrix)[0])[1:]]
    train = list(zip(inertia, [*stiffness, None], strict=True))
    assert_allclose(turboxl.train_torsion(train, range(1, 7)), exact, 1e-12)


@pytest.mark.parametrize("reference", [1, 1 / 3, -1500])
def test_a_gear_pair_without_inertia_joins_two_springs(reference):
    slow, fast = reference, -3 * reference
    train = [[0, 7, slow], [5, 2e6, slow], [0, None, slow], [0, 1e5, fast], [0.2, None, fast]]
    stiffness = 1 / (1 / 2e6 + 1 / 9e5)
    assert turboxl.train_torsion(train) == pytest.approx(
        np.sqrt(stiffness * (1 / 5 + 1 / 1.8)) / TAU
    )


def test_a_train_as_a_sheet_has_it():
    rows = [["inertia [kg·m²]", "stiffness [MN·m/rad]", "ratio"], [2, 1, None], [None] * 3]
    rows += [[2, None, None], *[[None] * 3] * 196]
    assert cell("TRAIN_TORSION", rows, [[1, 2]]) == [[pytest.approx(1000 / TAU), "#N/A"]]


def train(*rows):
    return {"train": rows}


def stubby(depth):
    """A bar whose first mode has this ωD/c."""
    return {"shaft": [[0.1 * np.pi / depth, 0.1]]}


test_doubts = doubts(
    limit(
        "no polar_inertia",
        "SHAFT_TORSION",
        {"discs": [[0.5, 20, 0.1]]},
        {"discs": [[0.5, 20]]},
        shaft=[[1, 0.05]],
        **STEEL,
    ),
    limit("hardly longer", "SHAFT_TORSION", stubby(1.99), stubby(2.01), discs=None, **STEEL),
    limit(
        "row 2 has a stiffness",
        "TRAIN_TORSION",
        train([1, 5, 1], [1, None, 1], [1, None, 2]),
        train([1, 5, 1], [1, 5, 1], [1, None, 2]),
    ),
)

test_refusals = refusals(
    limit("ratio is 0", "TRAIN_TORSION", train([1, 5, 2], [1, 0, 2]), train([1, 5, 2], [1, 0, 0])),
    limit("in two", "TRAIN_TORSION", train([1, 1e-9], [1, 0]), train([1, 0], [1, 0])),
    limit("the last", "TRAIN_TORSION", train([1, 5], [1, None]), train([1, 5], [1, 5])),
    limit("no mode 2", "TRAIN_TORSION", {"mode": 1}, {"mode": 2}, **train([1, 5], [1, None])),
    limit("no mode 1", "TRAIN_TORSION", train([1, 5], [1, None]), train([1, None], [1, None])),
    limit("no mode 1", "TRAIN_TORSION", train([1, 5], [1, None]), train([0, 5], [0, None])),
)
