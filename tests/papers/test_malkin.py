import mpmath as mp
import numpy as np
import pytest
from pytest import approx

import turboxl
from tests.helpers import KGF

DENSITY, RPM = 7845.32, 4320
SPIN = DENSITY * (RPM * np.pi / 30) ** 2


def printed_forms(profile, r, bore, outer, ratio, rim, pressure):
    """Equations 17, 18, 23 and 24 with so many digits that their cancelling does no harm."""
    power = mp.mpf(4 if profile == 1 else 2) / 3
    beta = mp.log(ratio) / (mp.mpf(outer) ** power - mp.mpf(bore) ** power)

    def terms(r):
        r = mp.mpf(r)
        z, e = beta * r**power, mp.exp(beta * r**power)
        if profile == 1:
            load, series, root = SPIN * r**2 / 12, mp.hyp1f1(2, 2.5, z), abs(z) ** 1.5
            radial = load * (9 / z + 6 / z**2 - 6 / z**3), e * (2 * z - 1) / root, series
            hoop = load * (7 / z + 10 / z**2 + 6 / z**3), e * (2 * z / 3 + 1) / root
            return radial, (*hoop, (series + 2 * mp.hyp1f1(1, 2.5, z)) / 3)
        load = SPIN / (12 * beta**3)
        radial = load * (60 + 45 * z + 18 * z**2), 3 / z**3, e * (-6 + 6 * z - 3 * z**2) / z**3
        hoop = load * (60 + 35 * z + 12 * z**2), -(3 + 2 * z) / z**3, e * (6 - 2 * z - z**2) / z**3
        return radial, hoop

    (p, a, b), (q, c, d) = terms(bore)[0], terms(outer)[0]
    p, q = -pressure - p, rim - q
    first, second = (p * d - q * b) / (a * d - b * c), (q * a - p * c) / (a * d - b * c)
    return np.array([[float(t[0] + first * t[1] + second * t[2]) for t in terms(x)] for x in r]).T


@pytest.mark.parametrize("profile", [1, 2])
@pytest.mark.parametrize("ratio", [1e-4, 0.3, 1 - 1e-9, 1 + 1e-12, 1.01, 4.4, 4.5, 100, 1e4])
@pytest.mark.parametrize("bore", [1e-7, 0.1, 0.49])
def test_the_whole_range_against_the_printed_forms(profile, ratio, bore):
    r = np.linspace(bore, 0.5, 5)
    with mp.workdps(500):
        expected = printed_forms(profile, r, bore, 0.5, ratio, 5e7, 1e7)
    shape = bore, 0.5, 2**-11 * ratio, 2**-11
    got = turboxl.malkin_sigma([["radial"], ["hoop"]], r, *shape, RPM, DENSITY, 5e7, 1e7, profile)
    # Rounding grows with the ratio of the thicknesses.
    tolerance = 1e-8 if ratio in (1e-4, 1e4) else 1e-9
    assert np.abs(got - expected).max() < tolerance * np.abs(expected).max()


@pytest.mark.parametrize("profile", [1, 2])
def test_flat_and_solid_discs(profile):
    r = np.linspace(0, 0.5, 6)
    flat = turboxl.malkin_sigma(
        [["radial"], ["hoop"]], r, 0, 0.5, 0.1, 0.1, RPM, DENSITY, profile=profile
    )
    assert flat == approx(SPIN * np.array([5 / 12 * (0.25 - r**2), 5 / 48 - r**2 / 4]), 1e-13)
    with mp.workdps(200):  # A pinhole changes nothing away from itself.
        expected = printed_forms(profile, r[1:], 1e-12, 0.5, 3, 5e7, 0)
    solid = turboxl.malkin_sigma(
        [["radial"], ["hoop"]], r[1:], 0, 0.5, 0.09, 0.03, RPM, DENSITY, 5e7, 0, profile
    )
    assert solid == approx(expected, 1e-7)


@pytest.mark.parametrize(("profile", "power"), [(1, 4 / 3), (2, 2 / 3)])
@pytest.mark.parametrize("beta", [0.8, -0.8, 6])
def test_the_standard_table_solves_the_differential_equations(profile, power, beta):
    step = 1e-5
    r = 1.3 + np.array([-step, 0, step])
    z = beta * r**power
    f, g, phi1, phi2, psi1, psi2 = np.array(turboxl.malkin_table(z, profile).rows()[1:]).T
    load = r**2 / 12 if profile == 1 else 1 / (12 * beta**3)
    for radial, hoop, spin in ((load * f, load * g, 1), (phi1, psi1, 0), (phi2, psi2, 0)):
        y, size = np.exp(-z), np.abs([radial, hoop]).max()
        force, strain = r * y * radial, hoop - radial / 3
        assert (force[2] - force[0]) / (2 * step * y[1]) - hoop[1] + spin * r[1] ** 2 == approx(
            0, abs=1e-7 * size
        )
        assert (strain[2] - strain[0]) / (2 * step) == approx(
            4 / 3 * (radial[1] - hoop[1]) / r[1], abs=1e-7 * size
        )


def test_the_design_study():
    ratios = np.array([1, 2, 2.5, 3])
    bore = turboxl.malkin_sigma(
        "hoop", 0.17, 0.17, 0.475, 0.1 * ratios, 0.1, RPM, DENSITY, 910 * KGF
    )
    assert (bore / KGF).round().tolist() == [5245, 3965, 3635, 3391]


def test_the_second_examples_constants():
    r = np.array([0.17, 0.475])
    half = turboxl.malkin_thickness(r, *r, 0.25, 0.1, 2)
    beta = np.log(half[0] / half[1]) / np.diff((100 * r) ** (2 / 3))[0]
    assert round(beta, 4) == 0.1409
    table = turboxl.malkin_table([0.93, 1.86], 2)
    left = np.array([-20, 925]) - SPIN / 1e4 / KGF / (12 * beta**3) * table["f"]
    assert np.linalg.solve(np.c_[table["phi1"], table["phi2"]], left) == approx(
        [3783, 2091], abs=1.5
    )


def test_the_second_tables_thicknesses_are_swapped():
    y = 50 * turboxl.malkin_thickness([0.2635, 0.3455], 0.169, 0.4785, 0.258, 0.1016, 2)
    assert y == approx([9.35, 7.29], abs=0.025)
