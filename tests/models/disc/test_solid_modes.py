import numpy as np
import pytest
from pytest import approx

import turboxl
from tests.helpers import STEEL
from tests.models.disc.random_discs import FILLETED_WHEEL, columns_of, table
from turboxl._models.disc.heat import Heat
from turboxl._models.disc.meridian import Meridian
from turboxl._models.disc.plane_stress import Loads
from turboxl._models.disc.solid import harmonics, modes
from turboxl._models.numerics import memory

SOUND = np.sqrt(210e9 / 7850)
THIN = [[0.1, 0.006], [0.5, 0.004]]


def solid(profile, diameters, rpm, **more):
    return turboxl.disc_freq(profile, diameters, rpm, **STEEL, theory="solid", **more)


@pytest.mark.parametrize(
    ("profile", "more"),
    [
        (THIN, {}),
        (THIN, {"hub": "free"}),
        ([[0, 0.006], [0.5, 0.004]], {}),
        (THIN, {"blade_mass": 10, "blade_radius": 0.6}),
        (THIN, {"blade_mass": 10, "blade_radius": 0.6, "hub": "free"}),
        ([[0.1, 0.006, 40], [0.5, 0.004, 55]], {"expansion": 1e-5}),
        ([[0.1, 3e-4], [0.5, 3e-4]], {}),
    ],
)
def test_a_thin_solid_is_a_plate(profile, more):
    asked = (profile, [0, 1, 4], 2000)
    plate = turboxl.disc_freq(*asked, **STEEL, mode=[1, 1, 2], **more)
    assert solid(*asked, mode=[1, 1, 2], **more) == approx(plate, 4e-3)


@pytest.mark.parametrize(("diameters", "mode"), [(30, 1), (100, 2), (3, 20)])
def test_short_waves(diameters, mode):
    asked = ([[0.1, 0.002], [0.5, 0.002]], diameters, 0)
    assert solid(*asked, mode=mode) == approx(turboxl.disc_freq(*asked, **STEEL, mode=mode), 4e-3)


def test_only_axial_modes_count_in_a_rod():
    # Torsional modes lie between these, which stretch it and so are not of the bending family.
    expected = [mode * SOUND / (2 * 1.0) for mode in (1, 2, 3)]
    assert solid([[0, 1.0], [0.01, 1.0]], 0, 0, mode=[1, 2, 3]) == approx(expected, 1e-3)


@pytest.mark.parametrize("hub", ["clamped", "free"])
def test_the_whole_section_agrees_with_its_half(hub):
    radius, thickness, _, _, fillet = columns_of(FILLETED_WHEEL)
    askew = table(radius, thickness, offset=1e-7 * radius, fillet=fillet)
    assert solid(askew, [0, 1, 2], 7000, hub=hub) == approx(
        solid(FILLETED_WHEEL, [0, 1, 2], 7000, hub=hub), 2e-3
    )


@pytest.mark.parametrize("theory", ["thin", "thick", "solid"])
def test_uniform_heat_does_not_change_a_clamped_disc(theory):
    hot = turboxl.disc_freq(
        [[*row, 100] for row in THIN], 2, 0, **STEEL, expansion=1e-5, theory=theory
    )
    assert hot == approx(turboxl.disc_freq(THIN, 2, 0, **STEEL, theory=theory), 1e-9)


@pytest.mark.parametrize("hub", ["clamped", "free"])
def test_buckling_comes_where_the_plate_has_it(hub):
    def is_buckled(heat, theory):
        profile = [[0.1, 0.003, 0], [0.5, 0.003, heat]]
        words = turboxl.check(
            "DISC_FREQ", profile, 9, 0, **STEEL, hub=hub, expansion=1e-5, theory=theory
        )
        return "buckled" in words

    low, high = 1.0, 100.0
    while high > 1.01 * low:
        middle = (low * high) ** 0.5
        low, high = (low, middle) if is_buckled(middle, "thick") else (middle, high)
    assert not is_buckled(0.98 * low, "solid") and is_buckled(1.02 * high, "solid")


def test_the_critical_speed_meets_its_order():
    more = {"blade_mass": 5, "blade_radius": 0.35}
    speed = turboxl.disc_critical(FILLETED_WHEEL, 3, **STEEL, order=8, theory="solid", **more)
    assert solid(FILLETED_WHEEL, 3, speed, **more) == approx(8 * speed / 60, 1e-5)


def test_a_mesh_that_stays_too_coarse_is_told(monkeypatch):
    asked = ("DISC_FREQ", THIN, 2, 0, *STEEL.values(), 6)
    assert turboxl.check(*asked, theory="solid") == "OK"
    monkeypatch.setattr(modes, "_MOST_ROUNDS", 1)
    memory.forget()
    assert "fine enough" in turboxl.check(*asked, theory="solid")
    memory.forget()


@pytest.mark.parametrize("offset", [0, 0.3])
def test_the_rim_of_a_long_ring_under_short_waves_is_a_half_space(offset):
    radius, none = np.array([0.1, 0.5]), np.zeros(2)
    meridian = Meridian(radius, np.full(2, 0.1), offset * radius, none, Heat.of_strain(radius))
    n = 300
    middle = np.zeros(1)
    places = 0.1 * (np.arange(3000) + 0.5) / 3000 - 0.05
    moved = 0
    for family in harmonics.families(meridian, 0.3, True, 4, 0.02, 1 / n):
        load = 0.5 * 0.1 * family.rim_shapes(places)[harmonics.U].mean(0)
        response = family.solver(family.stiffness(n, Loads()))(
            np.pad(load, (family.size - len(load), 0))
        )
        moved += family.rim_shapes(middle)[harmonics.U] @ response[-len(load) :]
    assert moved == approx(2 * (1 - 0.3**2) * 0.5 / n, 0.01)
