"""Sections and outlines as people keep them."""

import itertools

import numpy as np
import pytest
from pytest import approx

import turboxl
from turboxl import InputError

SPINNING = 0.2, 3000, 210e9, 7850


def bar(angles, inertia=4e-10, edgewise=2e-9):
    places = np.linspace(0, 0.5, len(angles))
    return [[x, 1e-4, inertia, angle, edgewise] for x, angle in zip(places, angles, strict=True)]


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ([85, -85], [85, 95]),
        ([-80, 88, 70], [-80, -92, -110]),
        ([170, 5, -160], [170, 185, 200]),
        ([355, 10], [-5, 10]),
    ],
)
def test_an_angle_takes_the_shorter_turn(written, meant):
    assert turboxl.blade_freq(bar(written), *SPINNING, [1, 2, 3]) == approx(
        turboxl.blade_freq(bar(meant), *SPINNING, [1, 2, 3]), 1e-9
    )
    assert turboxl.check("BLADE_FREQ", bar(written), *SPINNING) == "OK"


def test_a_turn_that_might_go_either_way_is_doubted():
    assert "shorter turn of -46°" in turboxl.check("BLADE_FREQ", bar([0, 134]), *SPINNING)
    assert turboxl.check("BLADE_FREQ", bar([0, 136]), *SPINNING) == "OK"
    assert turboxl.check("BLADE_FREQ", bar([0, 90]), *SPINNING) == "OK"


def test_a_nearly_round_section_may_have_its_inertias_either_way():
    assert turboxl.blade_freq(bar([30, 30], 4.4e-10, 4e-10), *SPINNING, [1, 2]) == approx(
        turboxl.blade_freq(bar([120, 120], 4e-10, 4.4e-10), *SPINNING, [1, 2]), 1e-9
    )
    with pytest.raises(InputError, match="row 1: inertia is over 10 % above"):
        turboxl.blade_freq(bar([30, 30], 4.41e-10, 4e-10), *SPINNING)


@pytest.mark.parametrize("blunt", [0, 0.004])
@pytest.mark.parametrize("nose_twice", [True, False])
@pytest.mark.parametrize("turn", [0, 1.2, 3])
def test_seligs_and_lednicers_order_give_the_same_section(blunt, nose_twice, turn):
    x = (1 - np.cos(np.linspace(0, np.pi, 21))) / 2
    camber, half = 0.3 * x * (1 - x), 0.15 * np.sqrt(x) * (1 - x) + blunt * x
    upper, lower = (np.exp(1j * turn) * (x + 1j * (camber + side * half)) for side in (1, -1))
    rest = lower if nose_twice else lower[1:]

    def section(*sides):
        points = np.concatenate(sides)
        return turboxl.blade_section(np.c_[points.real, points.imag]).rows()[1]

    selig = section(upper[::-1], lower[1:])
    assert selig[0] == approx(np.diff(x) @ (half[1:] + half[:-1]))
    for sides in ((upper, rest), (rest, upper), (upper[::-1], rest[::-1])):
        assert section(*sides) == approx(selig, 1e-10)
    with pytest.raises(InputError, match="crosses itself"):
        section(upper[::-1], lower[[1, 2, 3, 4, 5, 6]], upper[[8]] + 0.1j * np.exp(1j * turn))


def test_crossings_are_found_as_by_trying_every_pair_of_edges():
    def side(a, b, point):
        return np.sign(((point - a) / (b - a)).imag)

    random, verdicts = np.random.default_rng(5), []
    for _ in range(150):
        count = random.integers(5, 14)
        angles = np.sort(random.uniform(0, 2 * np.pi, count)) + random.normal(0, 0.15, count)
        points = random.uniform(0.3, 1, count) * np.exp(1j * angles) + complex(
            *random.normal(0, 2, 2)
        )
        edges = list(zip(points, np.roll(points, -1), strict=True))
        crosses = any(
            side(a, b, c) != side(a, b, d) and side(c, d, a) != side(c, d, b)
            for (a, b), (c, d) in itertools.combinations(edges, 2)
            if len({a, b, c, d}) == 4
        )
        said = turboxl.check("BLADE_SECTION", np.c_[points.real, points.imag])
        assert ("crosses itself" in said) == crosses
        verdicts.append(crosses)
    assert 30 < sum(verdicts) < 120
