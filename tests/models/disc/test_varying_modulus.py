"""A modulus that varies with the radius, which the models take as a field on a reference value."""

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from turboxl._models.disc import fit, plane_error, plane_stress, plate
from turboxl._models.disc.heat import Heat
from turboxl._models.disc.meridian import Meridian
from turboxl._models.disc.plane_stress import Loads
from turboxl._models.disc.solid import modes
from turboxl._models.disc.solid.outline_stress import round_outline
from turboxl._models.disc.solid.peak import peak_of
from turboxl._models.disc.solid.statics import Body
from turboxl._models.material import Material

NU = 0.3
STEEL = Material(210e9, 7850, NU)
LOADS = Loads(spin=4e-3, rim=2e-4, bore=1e-4, heat=1)


def meridian(radius, thickness, modulus, thermal=0.0, fillet=0.0):
    columns = np.array(np.broadcast_arrays(radius, thickness, 0.0, fillet, thermal, modulus), float)
    return Meridian(*columns[:4], Heat(columns[0], *columns[4:]))


def wheel(modulus):
    thermal, fillet = [0, 1e-4, 3e-4], [0, 0.05, 0]
    return meridian([0.1, 0.2, 0.5], [0.08, 0.03, 0.02], modulus, thermal, fillet)


def frequency(theory, rows, material=STEEL, k=2, speed=300.0, blades=20.0):
    disc = plate.PlateDisc(rows.profile(), material, True, theory != "thin", blades, 0.55)
    if theory == "solid":
        return modes.frequency(modes.SolidDisc.of(rows, disc), k, speed, 1).value
    return plate.frequency(disc, k, speed, 1)


def power_law(radius, n, heat):
    """Radial and hoop stress and u of a flat ring under LOADS, with E = rⁿ and αT = heat × r.

    Equilibrium is r² u″ + (n + 1) r u′ + (n ν − 1) u = (1 + ν)(n + 1) heat r² − (1 − ν²) ρΩ² r³⁻ⁿ.
    """
    euler = np.poly1d([1, n, n * NU - 1])
    powers = np.array([*euler.roots, 2, 3 - n])
    forced = [(1 + NU) * (n + 1) * heat, -(1 - NU**2) * LOADS.spin] / euler(powers[2:])

    def terms(r, by_slope, by_hoop):
        r = r[:, None]
        return r**n * (by_slope * powers + by_hoop) * r ** (powers - 1) / (1 - NU**2)

    def restrained(r):
        return r**n * heat * r / (1 - NU)

    ends = radius[[0, -1]]
    at_ends = terms(ends, 1, NU)
    wanted = np.array([-LOADS.bore, LOADS.rim]) + restrained(ends) - at_ends[:, 2:] @ forced
    factors = np.append(np.linalg.solve(at_ends[:, :2], wanted), forced)
    stresses = [terms(radius, *own) @ factors - restrained(radius) for own in ((1, NU), (NU, 1))]
    return *stresses, radius[:, None] ** powers @ factors


@pytest.mark.parametrize("n", [-0.5, 0.7])
def test_a_power_of_the_radius(n):
    radius = np.geomspace(0.1, 0.5, 401)
    rows = meridian(radius, 0.004, radius**n, 1e-3 * radius)
    exact = power_law(radius, n, 1e-3)
    found = plane_stress.stresses(rows.profile(), NU, LOADS, radius)[1:]
    for own, wanted in zip(found, exact, strict=True):
        assert own == approx(wanted, abs=1e-5 * np.abs(wanted).max())
    at, _, solid = round_outline(Body.of(rows, NU), LOADS)
    for own, wanted in ((solid.radial, exact[0]), (solid.hoop, exact[1])):
        assert own == approx(np.interp(at, radius, wanted), abs=3e-3 * np.abs(exact[1]).max())


def test_a_steep_field_needs_no_more_rows():
    radius = np.linspace(0.4, 0.5, 200)
    few, many = (meridian(r, 0.01, 1 - 9.8 * (r - 0.4)) for r in (radius[[0, -1]], radius))
    found = [plane_stress.stresses(own.profile(), NU, LOADS, radius) for own in (few, many)]
    assert np.array(found[0]) == approx(np.array(found[1]), 1e-8, 1e-13)


def test_two_rings_of_different_moduli_after_lame():
    def moved(at, inner, outer, inside, outside):
        mean = (outside * outer**2 - inside * inner**2) * (1 - NU) * at
        wave = (outside - inside) * (inner * outer) ** 2 * (1 + NU) / at
        return (mean + wave) / (outer**2 - inner**2)

    joint = brentq(lambda s: moved(0.3, 0.1, 0.3, 0, s) - moved(0.3, 0.3, 0.5, s, 1) / 0.6, 0, 2)
    rows = meridian([0.1, 0.3, 0.3, 0.5], 0.01, [1, 1, 0.6, 0.6])
    peak = 2 * joint * 0.3**2 / (0.3**2 - 0.1**2)
    assert plane_stress.peak_stress(rows.profile(), NU, Loads(rim=1)) == approx(peak, 1e-8)
    assert peak_of(Body.of(rows, NU), Loads(rim=1)).stress == approx(peak, 2e-3)


def test_a_uniform_field_is_another_modulus_in_the_stress_and_the_fit():
    softer = STEEL._replace(modulus=0.6 * STEEL.modulus)

    def results(rows, material):
        modulus, profile = material.modulus, rows.profile()
        loads = Loads(8e8 / modulus, 5e7 / modulus, 2e7 / modulus, 1)
        plane = plane_stress.peak_stress(profile, NU, loads)
        bound = plane_error.solid_at_most(profile, NU, loads, plane)
        peaks = np.array([plane, bound, peak_of(Body.of(rows, NU), loads).stress])
        return [*modulus * peaks, *fit.gap_of(profile, material, STEEL, 0.02, 500.0)]

    assert results(wheel(0.6), STEEL) == approx(results(wheel(1), softer), 1e-8, 0)


@pytest.mark.parametrize("theory", ["thin", "thick", "solid"])
def test_a_uniform_field_is_another_modulus_in_the_frequency(theory):
    softer = STEEL._replace(modulus=0.6 * STEEL.modulus)
    assert frequency(theory, wheel(0.6)) == approx(frequency(theory, wheel(1), softer), 1e-7)


@pytest.mark.parametrize("k", [0, 3])
@pytest.mark.parametrize("modulus", [[0.5, 1, 1, 0.8], [1, 1, 0.5, 0.5]], ids=["kink", "step"])
def test_the_thin_solid_vibrates_as_the_plate(modulus, k):
    rows = meridian([0.1, 0.25, 0.25, 0.5], 0.004, modulus, [0, 2e-6, 2e-6, 1e-5])
    given = {"k": k, "speed": 60.0, "blades": 2.0}
    solid = frequency("solid", rows, **given)
    assert frequency("thick", rows, **given) == approx(solid, 3e-3)
    uniform = rows._replace(heat=rows.heat._replace(relative_modulus=np.ones(4)))
    assert frequency("thick", uniform, **given) != approx(solid, 1e-2)


@pytest.mark.parametrize("seed", range(12))
def test_the_bound_on_plane_stress_holds(seed):
    random = np.random.default_rng(seed)
    radius = np.linspace(random.choice([0, 0.03, 0.15]), 0.5, random.integers(2, 9))
    thermal = random.choice([0, 1e-3]) * radius**2
    rows = meridian(
        radius, random.uniform(0.02, 0.2), random.uniform(0.4, 1.3, len(radius)), thermal
    )
    loads = Loads(random.choice([0, 4e-3]), 2e-4, 0, 1)
    plane = plane_stress.peak_stress(rows.profile(), NU, loads)
    bound = plane_error.solid_at_most(rows.profile(), NU, loads, plane)
    assert peak_of(Body.of(rows, NU), loads).stress <= bound
