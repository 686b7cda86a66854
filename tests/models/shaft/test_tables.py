"""What the columns of the tables mean, by closed forms and by rotors that have to be equal."""

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, interpolate, linalg

import turboxl
from tests.helpers import STEEL
from tests.models.shaft.test_lateral import DISCS, RPM, SOFT, roots, section
from tests.models.shaft.textbook import Textbook

G = 9.80665


def modes(shaft=((1.5, 0.05),), bearings=SOFT, rpm=4000, **material):
    return roots(turboxl.shaft_modes(shaft, DISCS, bearings, rpm, **STEEL | material))


def test_a_row_has_its_own_material_and_two_halves_make_a_whole():
    own = [["length", "OD", "E [GPa]", "density", "poisson"], [1.5, 0.05, 70, 2700, 0.33]]
    assert modes(own) == approx(modes(modulus=70e9, density=2700, poisson=0.33))
    header = ["station", "length", "OD", "modulus", "density"]
    assert modes([header, [0, 1.5, 0.05, 0, None], [0, 1.5, 0.05, None, 0]]) == approx(modes())


def test_a_sleeve_with_a_token_modulus_is_plainly_ok():
    shaft = [["station", "length", "OD", "ID", "E"], [1, 1.5, 0.05], [1, 1.5, 0.08, 0.05, "1 psi"]]
    assert turboxl.check("SHAFT_MODES", shaft, DISCS, SOFT, 4000, **STEEL) == "OK"


@pytest.mark.parametrize("stations", [(None, None, None), (1, 2, 1), ("inlet", "mid", "mid")])
def test_only_consecutive_whole_numbers_make_layers(stations):
    rows = [[station, 0.5, 0.05] for station in stations]
    assert modes([["station", "length", "OD"], *rows]) == approx(modes())


def test_a_curve_is_pchip_holds_its_ends_and_adds_to_other_rows():
    speeds, stiffness = [1000, 3000, 4000, 9000], [1e6, 3e6, 3.1e6, 2e6]
    rows = [[0, k, rpm] for k, rpm in zip(stiffness, speeds, strict=True)][::-1]
    bearings = [["position", "kxx", "rpm"], *rows, [1.5, 1e6, 500], ["0 mm", 5e5, None]]
    for rpm in (0, 2000, 5000, 12_000):
        k = 5e5 + interpolate.pchip_interpolate(speeds, stiffness, np.clip(rpm, 1000, 9000))
        assert modes(bearings=bearings, rpm=rpm) == approx(
            modes(bearings=[[0, k], [1.5, 1e6]], rpm=rpm)
        )


@pytest.mark.parametrize("film", [3e6, 1e20])
def test_a_pedestal_without_mass_is_a_spring_in_series(film):
    header = ["position", "kxx", "support_kxx", "support_kyy"]
    series = [[at, 1 / (1 / film + 1 / 2e6), 1 / (1 / film + 1 / 5e6)] for at in (0, 1.5)]
    carried = [header, *([at, film, 2e6, 5e6] for at in (0, 1.5))]
    assert modes(bearings=carried) == approx(modes(bearings=series))
    found, expected = (
        turboxl.shaft_critical([[1.5, 0.05]], DISCS, own, 9000, **STEEL)["speed"]
        for own in (carried, series)
    )
    assert found == approx(expected)


def test_blank_rows_and_columns_change_nothing():
    header = ["position", "kxx", "rpm", "support_mass", "support_kxx", "note"]
    blank = [None] * 6
    rows = [[0, 1e6, None, None, None, "drive end"], blank, [1.5, 1e6, *blank[2:]], *[blank] * 190]
    assert modes(bearings=[header, *rows]) == approx(modes())


def test_a_free_slender_beam_and_its_nodes():
    beam = [[2, 0.002]], None, None, 0
    scale = 0.0005 * np.sqrt(210e9 / 7850) / 4 / (2 * np.pi)
    expected = scale * np.repeat([4.730041, 7.853205, 10.995608], 2) ** 2
    assert turboxl.shaft_modes(*beam, **STEEL)["frequency"] == approx(expected, 3e-5)
    shape = turboxl.shaft_shape(*beam, **STEEL)
    z = 4.730041 * shape["position"] / 2
    exact = (np.cosh(z) + np.cos(z) - 0.982502 * (np.sinh(z) + np.sin(z))) / 2
    assert shape["major"] == approx(np.abs(exact), abs=1e-4)
    assert shape["x_lag"] % 360 == approx(np.where(exact > 0, 0, 180), abs=1e-3)


@pytest.mark.parametrize("rpm", [1e-3, 1, 30, 3000, 30_000])
def test_a_free_rotor_at_speed_has_no_rigid_modes(rpm):
    rotor = Textbook.random(2)
    rotor = Textbook(rotor.shaft, rotor.discs, [], pieces=6)
    k, m, j = rotor.stiffness, rotor.mass, rpm * RPM * rotor.polar
    # Circles at the signed frequency w: (K + w Ω J − w² M) q = 0, here solved for 1/(w − 77).
    shifted = k + 77 * j - 77**2 * m
    top = -np.linalg.solve(shifted, np.c_[j - 154 * m, -1e3 * m])
    w = 77 + 1 / linalg.eigvals(np.r_[top, 1e-3 * np.eye(len(k), 2 * len(k))]).real
    w = w[np.argsort(np.abs(w))]
    # Three are at rest, and the lowest forward one is the nutation.
    w = w[4:] if rpm < 100 else np.delete(w[3:], (w[3:] > 0).argmax())
    table = turboxl.shaft_modes(**rotor.tables, rpm=rpm)
    assert table["frequency"] * 2 * np.pi == approx(np.abs(w[:6]), 1e-5)
    assert not table["decrement"].any()
    assert rpm < 30 or (table["whirl"] == "forward").tolist() == (w[:6] > 0).tolist()


def test_loads_and_sag_of_textbook_beams():
    area, inertia, shear = section(0.05)
    w, bending = 7850 * area * G, 210e9 * inertia
    sag = turboxl.shaft_sag([[2, 0.05]], None, [0, 2], **STEEL)
    z = sag["position"]
    exact = -w * z * (8 - 4 * z**2 + z**3) / (24 * bending) - w * z * (2 - z) / (2 * shear)
    assert sag["deflection"] == approx(exact, 1e-9, 0)
    # Two equal spans of a slender beam, with the supports in any order.
    loads = turboxl.shaft_loads([[20, 0.05]], None, [10, 0, 20], **STEEL)
    assert loads["position"].tolist() == [10, 0, 20]
    assert loads["load"] == approx(10 * w * np.array([10, 3, 3]) / 8, 1e-4)
    overhung = turboxl.shaft_loads([[1.5, 0.05]], [[1.5, 100]], [0, 0.5], **STEEL)["load"]
    assert overhung == approx([-200 * G - 0.75 * w, 300 * G + 2.25 * w], 1e-9)


def test_the_sag_of_a_sharp_cone_by_the_unit_load():
    def integrand(z):
        _, inertia, shear = section(0.1 - 0.098 * z)
        return min(z, 1 - z) ** 2 / (4 * 210e9 * inertia) + 1 / (4 * shear)

    cone = [["length", "OD", "outer_diameter_right"], [1, 0.1, 0.002]]
    light = STEEL | {"density": "1e-9 kg/m³"}
    sag = turboxl.shaft_sag(cone, [[0.5, 1]], [0, 1], **light, positions=0.5)["deflection"]
    assert sag == approx(-G * integrate.quad(integrand, 0, 1, points=[0.5], epsabs=0)[0], 1e-7, 0)


def test_the_map_holds_the_forward_critical_speeds():
    table = turboxl.shaft_map([[1.5, 0.05]], DISCS, [0, 1.5], [1e20, 1e-2, 1e7], **STEEL, count=3)
    for stiffness, *speeds in table.rows()[1::2]:
        bearings = [[0, stiffness], [1.5, stiffness]]
        critical = turboxl.shaft_critical([[1.5, 0.05]], DISCS, bearings, speeds[2] + 1, **STEEL)
        assert critical["speed"][critical["whirl"] == "forward"] == approx(speeds, 1e-6)
