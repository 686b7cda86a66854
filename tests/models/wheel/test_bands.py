"""A wheel's modes with a shroud band, against closed forms, CalculiX and what has to hold."""

import numpy as np
import pytest
import scipy
from pytest import approx

import turboxl
from tests.helpers import cell
from tests.models.blade.shapes import STEEL
from tests.models.blade.test_timoshenko import TAPERED
from tests.models.wheel.test_wheel import PROFILE

MODULUS, DENSITY, _ = STEEL
#: A slender bar of 10 × 3 mm whose chord is axial, on a rim that is all but rigid.
LENGTH, AREA, INERTIA, RADIUS = 0.15, 3e-5, 2.25e-11, 0.15
COUNT, TIP = 100, RADIUS + LENGTH
BAR = [[z, AREA, INERTIA, 90, 2.5e-10, 7.3e-11] for z in (0, LENGTH)]
RIGID = {
    "profile": [[0.1, 0.03], [RADIUS, 0.03]],
    "modulus": 1e17,
    "density": DENSITY,
    "poisson": 0.3,
}
RIGID |= {"blade_modulus": MODULUS, "blade": BAR, "blade_count": COUNT}
MODES = [[1, 2, 3, 4]]

pytestmark = pytest.mark.filterwarnings("ignore::turboxl.ModelWarning")


def mass_of(width, thickness, radius, count):
    """Of one pitch of a band."""
    return DENSITY * width * thickness * 2 * np.pi * (radius + thickness / 2) / count


def sway(tip_mass, spring):
    """The bar's first frequency by Euler and Bernoulli, with a spring between its tip and a ring
    that turns with it."""

    def determinant(b):
        x, mass = b * LENGTH, tip_mass * b / (DENSITY * AREA)
        # cosh − cos and sinh − sin, and their derivatives over powers of b
        turns = np.arange(4) * np.pi / 2
        u = np.tile([np.cosh(x), np.sinh(x)], 2) - np.cos(x + turns)
        v = np.tile([np.sinh(x), np.cosh(x)], 2) - np.sin(x + turns)
        held = spring / (MODULUS * INERTIA * b)
        w = np.array([u, v]).T
        moment = held * (w[1] - w[0] / (b * TIP))
        return np.linalg.det([w[2] + moment, w[3] + mass * w[0] + moment / (b * TIP)])

    b = scipy.optimize.brentq(determinant, 0.5 / LENGTH, 2.5 / LENGTH)
    return b**2 * np.sqrt(MODULUS * INERTIA / (DENSITY * AREA)) / (2 * np.pi)


@pytest.mark.parametrize("flexibility", [1e3, 0.03])
def test_a_stout_ring_on_flexible_joints_is_a_mass_and_a_spring_at_each_tip(flexibility):
    found = turboxl.wheel_freq(
        **RIGID, nodal_diameters=0, rpm=0, bands=[[0.01, 0.004, None, flexibility]]
    )
    assert found == approx(sway(mass_of(0.01, 0.004, TIP, COUNT), 1 / flexibility), 0.03)


@pytest.mark.parametrize("profile", [PROFILE, [[0, 0.08], *PROFILE[1:]]], ids=["bore", "free"])
def test_packets_of_one_blade_act_as_tip_mass(profile):
    """The piece also has an inertia of its own, and lies a little beyond the tip."""
    given = profile, TAPERED, 72, [[0], [1], [36]], 6000, *STEEL, [[1, 2]]
    expected = turboxl.wheel_freq(*given, tip_mass=mass_of(0.02, 0.0015, 0.395, 72))
    assert turboxl.wheel_freq(*given, bands=[[0.02, 0.0015, 1]]) == approx(expected, 0.02)


def test_at_speed_a_packet_on_very_flexible_joints_sways_as_tip_mass_does():
    """Only its band's roll is lower. The joints must not buckle under their own stress."""
    given = PROFILE, TAPERED, 72, 0, 6000, *STEEL
    expected = turboxl.wheel_freq(*given, tip_mass=mass_of(0.026, 0.002, 0.395, 72))
    assert turboxl.wheel_freq(*given, 2, bands=[[0.026, 0.002, 2, 1e3]]) == approx(expected, 0.03)


@pytest.mark.parametrize("seed", range(2))
def test_each_cut_lowers_the_modes_and_a_flexible_joint_does_too(seed):
    """Packets of six have the modes of three of the ring's, or of two of the packets of three."""
    uniform = np.random.default_rng(seed).uniform
    width, thickness = uniform(0.02, 0.04), uniform(0.001, 0.005)
    profile = [[0.06 * seed, 0.08], *PROFILE[1:]]

    def lowest(packet, diameters, flexibility=0):
        bands = [[width, thickness, packet, flexibility]]
        given = profile, TAPERED, 24, np.c_[diameters], 0, *STEEL, MODES
        return np.sort(turboxl.wheel_freq(*given, bands=bands), None)[:4]

    ring, sixes = lowest(None, [1, 5, 9, 11, 7, 3]), lowest(6, [1])
    threes = lowest(3, [1, 3])
    assert (ring > sixes).all() and (sixes > 0.999 * threes).all()
    assert (threes > lowest(3, [1, 3], 1e-3)).all() and threes[0] > 100


def test_resonances_lie_where_a_mode_of_the_packets_diameters_meets_the_order():
    given, bands = (PROFILE, TAPERED, 72), [[0.026, 0.003, 6]]
    found = turboxl.wheel_resonances(*given, [7, 12, 46], 6600, *STEEL, bands=bands)
    assert set(zip(found["order"], found["nodal_diameters"], strict=True)) == {
        (7, 5),
        (12, 0),
        (46, 2),
    }
    for speed, order, diameters, mode, _ in found.rows()[1:]:
        frequency = turboxl.wheel_freq(*given, diameters, speed, *STEEL, mode, bands=bands)
        assert frequency == approx(order * speed / 60, 1e-3)
    assert turboxl.wheel_margin(*given, [order], speed, *STEEL, bands=bands) < 1e-3
    rows = turboxl.wheel_separation(*given, [7, 46], 1000, 6600, *STEEL, bands=bands)
    assert rows["nodal_diameters"].tolist() == [5, 2] and not rows["distance"].any()


def test_size_and_materials_scale_the_frequencies():
    small = np.array(PROFILE) / 10, TAPERED * [0.1, 1e-2, 1e-4, 1, 1e-4, 1e-4]
    materials = {"blade_modulus": 110e9, "blade_density": 4400}
    given = PROFILE, TAPERED, 72, 2, 9000, *STEEL, MODES
    expected = 20 * turboxl.wheel_freq(*given, **materials, bands=[[0.026, 0.003, None, 1e-4]])
    given = *small, 72, 2, 180_000, 2 * MODULUS, DENSITY / 2, 0.3, MODES
    materials = {"blade_modulus": 220e9, "blade_density": 2200}
    found = turboxl.wheel_freq(*given, **materials, bands=[[0.0026, 0.0003, None, 0.05]])
    assert found == approx(expected, 1e-3)


@pytest.mark.parametrize("blank", [None, 0, [["width", "thickness"], [None, None]], [[None] * 4]])
def test_a_blank_table_is_no_band(blank):
    given = PROFILE, TAPERED.tolist(), 72, 2, 6000, *STEEL
    assert cell("WHEEL_FREQ", *given, *[None] * 7, blank) == cell("WHEEL_FREQ", *given)
