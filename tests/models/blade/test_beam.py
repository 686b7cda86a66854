import numpy as np
import pytest
from pytest import approx
from scipy import optimize

import turboxl
from tests.models.blade import nodal_beam
from tests.models.disc.test_plane import finer
from turboxl import InputError

STEEL = 210e9, 7850
BAR = np.array([[0, 1e-4, 1e-9], [0.5, 1e-4, 1e-9]])
UNIT = np.sqrt(210e9 * 1e-9 / (7850 * 1e-4)) / 0.25 / (2 * np.pi)
TWISTED = np.array(
    [
        [0, 12e-4, 9e-8, 75, 11e-7],
        [0.2, 8e-4, 3e-8, 55, 6e-7],
        [0.45, 45e-5, 6e-9, 32, 3e-7],
        [0.6, 3e-4, 15e-10, 20, 2e-7],
    ]
)


@pytest.mark.parametrize("mode", [1, 2, 3, 4, 10, 20])
def test_a_uniform_cantilever(mode):
    root = optimize.brentq(lambda x: np.cos(x) + 1 / np.cosh(x), (mode - 1) * np.pi, mode * np.pi)
    assert turboxl.blade_freq(BAR, 0, 0, *STEEL, mode) == approx(UNIT * root**2, 1e-7)


def test_a_wedge_has_kirchhoffs_frequency():
    x = np.append(0, 1 - np.geomspace(1, 1e-4, 3000)[1:])
    wedge = np.c_[x / 2, 1e-4 * (1 - x), 1e-9 * (1 - x) ** 3]
    assert turboxl.blade_freq(wedge, 0, 0, *STEEL) == approx(5.3151 * UNIT, 1e-4)


def test_a_hinged_blade_flaps_and_lags_as_a_rigid_one():
    def ratio(angle):
        sections = np.c_[BAR, [angle, angle]] * [1, 1, 1e4, 1]
        return turboxl.blade_freq(sections, 0.1, 600, *STEEL, root_flexibility=1e3) / 10

    assert [ratio(0), ratio(90)] == approx(np.sqrt([1.3, 0.3]), 1e-4)


def test_a_fast_blade_tends_to_a_string():
    assert turboxl.blade_freq(BAR * [1, 1, 1e-8], 0, 6000, *STEEL, [1, 2, 3]) / 100 == approx(
        np.sqrt([1, 6, 15]), 1e-3
    )


def test_equal_inertias_make_twist_irrelevant_and_the_planes_differ_by_the_speed():
    flap = turboxl.blade_freq(BAR, 0.3, 3000, *STEEL, tip_mass=0.1)
    both = turboxl.blade_freq(np.c_[BAR, [80, 5], BAR[:, 2]], 0.3, 3000, *STEEL, [1, 2], 0.1)
    assert both == approx([np.sqrt(flap**2 - 50**2), flap], 1e-7)


def test_more_rows_and_slivers_change_nothing():
    def frequencies(sections):
        return turboxl.blade_freq(sections, 0.55, 3000, *STEEL, [1, 3, 10], 0.02, 2.5e-6)

    sliver = np.insert(TWISTED, 2, TWISTED[1] + [1e-11, 0, 0, 0, 0], 0)
    assert frequencies(finer(TWISTED, 2000)) == approx(frequencies(TWISTED), 1e-7)
    assert frequencies(sliver) == approx(frequencies(TWISTED), 1e-7)


def test_at_rest_it_agrees_with_peter_within_his_error():
    for sections in (BAR, [[0, 6e-4, 2.4e-8], [0.15, 4e-4, 8e-9], [0.3, 2.5e-4, 2e-9]]):
        converged = turboxl.blade_freq(sections, 0, 0, *STEEL)
        assert turboxl.peter_freq(sections, *STEEL) == approx(converged, 0.02)
        assert turboxl.peter_freq(sections, *STEEL, 2000) < converged  # Dunkerley's bound


def test_critical_speeds():
    orders = np.array([1, 2, 3, 11.5])
    speeds = turboxl.blade_critical(TWISTED, 0.55, orders, *STEEL)
    assert speeds.mask.tolist() == [True, False, False, False]
    assert 60 * turboxl.blade_freq(TWISTED, 0.55, speeds[1:], *STEEL) == approx(
        orders[1:] * speeds.data[1:], 1e-7
    )
    for order, speed in zip(orders[1:], speeds.data[1:], strict=True):
        assert 60 * nodal_beam.frequencies(TWISTED, 0.55, speed, 1) == approx(order * speed, 1e-5)


@pytest.mark.parametrize(("order", "mode"), [(4, 2), (9, 3), (30, 4)])
def test_critical_speeds_of_higher_modes(order, mode):
    speed = turboxl.blade_critical(TWISTED, 0.55, order, *STEEL, mode)
    expected = nodal_beam.frequencies(TWISTED, 0.55, speed, mode)[-1]
    assert 60 * expected == approx(order * speed, 1e-5)


def test_a_twisted_blade_with_a_tip_mass_against_nodal_elements():
    expected = nodal_beam.frequencies(TWISTED, 0.55, 3000, 6, 0.05)
    assert turboxl.blade_freq(TWISTED, 0.55, 3000, *STEEL, range(1, 7), 0.05) == approx(
        expected, 1e-5
    )


def test_stress_and_mass_against_a_fine_sum():
    sections = np.array([[0, 9e-4, 1e-8], [0.2, 4e-4, 1e-8], [0.5, 3e-4, 1e-8]])
    x, area, _ = finer(sections, 200_001).T
    middle, part = (x[1:] + x[:-1]) / 2, 7850 * (area[1:] + area[:-1]) / 2 * np.diff(x)
    force = (np.append((part * middle)[::-1].cumsum()[::-1], 0) + 0.0001 * 0.5) * (100 * np.pi) ** 2
    table = turboxl.blade_stress(sections, 0, 3000, 7850, 0.0001)
    assert table["force"] == approx(np.interp(table["position"], x, force), 1e-8)
    assert turboxl.blade_mass(sections, 0.3, 7850).rows()[1] == approx(
        [part.sum(), 0.3 + part @ middle / part.sum(), part @ (middle + 0.3) ** 2], 1e-8
    )


def test_a_peak_of_stress_between_rows_gets_a_row():
    sections = np.array([[0, 9e-4, 1e-8], [0.5, 3e-4, 1e-8]])
    table = turboxl.blade_stress(sections, 0, 3000, 7850)
    assert len(table) == 3
    assert table["stress"].max() == approx(
        turboxl.blade_stress(finer(sections, 5000), 0, 3000, 7850)["stress"].max(), 1e-7
    )


@pytest.mark.parametrize("sense", [1, -1])
def test_a_turned_ellipse(sense):
    t = sense * np.linspace(0, 2 * np.pi, 4001)
    points = (0.04 * np.cos(t) + 0.005j * np.sin(t)) * np.exp(0.5j) + (3 + 0.2j)
    area = np.pi * 0.04 * 0.005
    expected = [area, area * 0.005**2 / 4, np.degrees(0.5), area * 0.04**2 / 4, 3, 0.2]
    assert turboxl.blade_section(np.c_[points.real, points.imag]).rows()[1] == approx(
        expected, 2e-6
    )


@pytest.mark.parametrize(
    ("outline", "words"),
    [
        ([[0, 0], [1, 1], [1, 0], [0, 2]], "crosses itself"),
        ([[0, 0], [1, 1], [2, 0], [0, 0], [-1, 1], [-2, 0]], "earlier point"),
        ([[0, 0], [1, 1], [2, 2]], "no area"),
    ],
)
def test_a_tangled_outline_is_refused(outline, words):
    with pytest.raises(InputError, match=words):
        turboxl.blade_section(outline)


def test_doubts_and_refusals():
    def said(sections):
        return turboxl.check("BLADE_FREQ", sections, 0.5, 3000, *STEEL)

    assert said(BAR) == "OK"
    assert "stubby" in said(BAR * [0.05, 1, 1])
    assert "edgewise_inertia" in said(TWISTED[:, :4])
    assert "start at 0" in said(BAR + np.array([0.5, 0, 0]))
    assert "least second moment" in said(TWISTED[:, [0, 1, 4, 3, 2]])
