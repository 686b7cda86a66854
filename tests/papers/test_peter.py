import numpy as np
from pytest import approx

import turboxl

INERTIA, AREA = [1.66, 3.45, 7.7, 20.0, None], [None, 2.71, 1.85, 1.31, 1.05]


def test_the_example():
    table = turboxl.peter_table(INERTIA, AREA)
    printed = [0.066, 0.266, 0.138, 0.598, 0.552, 0.308, 1.060, 1.240, 1.230, 0.800]
    assert table["term"] == approx(printed, abs=0.0025)
    assert table["product"].compressed() == approx([0.179, 0.747, 1.910, 4.550], abs=0.004)
    assert round(table["product"].sum(), 3) == 7.389
    assert round(turboxl.peter_beta(INERTIA, AREA), 3) == 1.839


def test_a_uniform_blade_tends_to_dunkerleys_sum_and_not_to_the_truth():
    assert round(turboxl.peter_beta([1] * 5, [1] * 5), 3) == 3.536
    assert turboxl.peter_beta([1] * 10_000, [1] * 10_000) == approx(np.sqrt(12), 1e-7)


def test_any_blade_against_the_double_sum():
    inertia, area = np.random.default_rng(1).uniform(1, 9, (2, 9))
    total = sum(((i - c) / 9) ** 2 * inertia[c] * area[i] for i in range(9) for c in range(i))
    assert turboxl.peter_beta(inertia, area) == approx(9 / np.sqrt(total), 1e-13)


def test_the_check_knows_when_the_sum_is_far_off():
    slender = [[0, 1e-4, 1e-9], [0.5, 1e-4, 1e-9]]
    pointed = [[0, 1e-3, 1e-8], [0.5, 1e-5, 1e-12]]
    assert turboxl.check("PETER_FREQ", slender, 210e9, 7850) == "OK"
    assert "off the converged value" in turboxl.check("PETER_FREQ", pointed, 210e9, 7850, 100)
