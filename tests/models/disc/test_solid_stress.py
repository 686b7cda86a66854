import json

import numpy as np
import pytest
from pytest import approx

import turboxl
from tests.helpers import ROOT, STEEL
from tests.models.disc.random_discs import (
    FILLETED_WHEEL,
    any_disc,
    columns_of,
    gentle_disc,
    table,
    wheel_in_rows,
)
from turboxl._models.disc.solid import stress
from turboxl._models.numerics import memory

SPIN = 7850 * (100 * np.pi) ** 2  # at 3000 rpm
#: The peaks of `any_disc(0)` and so on, from `calculix_peaks` of the benchmark `solid_discs`.
CALCULIX = json.loads((ROOT / "tests/data/calculix/random-discs.json").read_text())


def peak(profile, rpm=3000, **more):
    return turboxl.disc_peak_stress(profile, rpm, **STEEL, theory="solid", **more)


def in_the_middle(outline, radius):
    """The radial, axial and hoop stress at z = 0."""
    row = np.hypot(outline["radius"] - radius, outline["z"]).argmin()
    return [outline[name][row] for name in ("radial", "axial", "hoop")]


@pytest.mark.parametrize("bore", [1e-9, 1e-4, 0.1, 0.499])
@pytest.mark.parametrize("thickness", [1e-4, 0.02, 1.0])
def test_a_flat_ring_against_lame(bore, thickness):
    outline = turboxl.disc_solid_stress(
        [[bore, thickness], [0.5, thickness]], 0, **STEEL, rim_stress=1e7, bore_pressure=2e7
    )
    wave = 3e7 * bore**2 * 0.25 / (0.25 - bore**2)
    mean, wave = 1e7 + wave / 0.25, wave / outline["radius"] ** 2
    close = {"abs": 2e-3 * (mean + wave.max())}
    assert outline["hoop"] == approx(mean + wave, **close)
    assert outline["radial"] == approx(mean - wave, **close)
    assert outline["axial"] == approx(0, **close)


@pytest.mark.parametrize("bore", [0, 1e-4, 0.03])
def test_a_long_spinning_cylinder(bore):
    outline = turboxl.disc_solid_stress([[bore, 1.5], [0.1, 1.5]], 3000, **STEEL)
    hoop = 2.4 / 2.8 * (0.01 + bore**2 / 6) / (1 if bore else 2)
    expected = [0 if bore else hoop, 0.3 / 2.8 * (0.01 - bore**2), hoop]
    assert in_the_middle(outline, bore) == approx(SPIN * np.array(expected), abs=2e-3 * SPIN * hoop)


def test_a_long_cylinder_with_a_hot_skin():
    outline = turboxl.disc_solid_stress([[0, 2, 50], [0.1, 2, 150]], 0, **STEEL, expansion=1e-5)
    unit = 210e9 * 1e-5 * 100 / 0.7 / 3
    assert in_the_middle(outline, 0.1) == approx([0, -unit, -unit], abs=3e-3 * unit)
    assert in_the_middle(outline, 0) == approx([unit, 2 * unit, unit], abs=3e-3 * unit)


def test_a_flat_disc_against_love():
    gain = 0.3 * 1.3 / (6 * 0.7) * 0.1**2
    assert peak([[0, 0.2], [0.5, 0.2]]) == approx(SPIN * (3.3 / 8 * 0.25 + gain), 2e-4)


@pytest.mark.parametrize("seed", range(0, 100, 3))
def test_random_profiles_against_calculix(seed):
    assert turboxl.disc_peak_stress(**any_disc(seed), theory="solid") == approx(
        CALCULIX[seed], 0.015
    )


@pytest.mark.parametrize("seed", range(103, 106))
def test_the_error_is_within_its_estimate(seed, monkeypatch):
    usual = turboxl.disc_peak_stress(**any_disc(seed), theory="solid")
    monkeypatch.setattr(stress, "_TOLERANCE", 0.002)
    memory.forget()
    assert usual == approx(turboxl.disc_peak_stress(**any_disc(seed), theory="solid"), 0.004)
    memory.forget()


def test_a_mesh_that_stays_too_coarse_is_told(monkeypatch):
    monkeypatch.setattr(stress, "_MOST_ROUNDS", 1)
    memory.forget()
    profile = table([0.05, 0.1, 0.1, 0.2], [0.06, 0.06, 0.01, 0.01], fillet=[0, 0, 0.002, 0])
    assert "fine enough" in turboxl.check("DISC_PEAK_STRESS", profile, 0, **STEEL, rim_stress=1e7)
    memory.forget()


def test_size_position_and_sense_do_not_matter():
    radius, thickness, _, _, fillet = columns_of(FILLETED_WHEEL)
    plain = peak(FILLETED_WHEEL, rim_stress=5e7)
    small = table(radius / 50, thickness / 50, fillet=fillet / 50)
    assert peak(small, 150_000, rim_stress=5e7) == approx(plain, 1e-3)
    # The least slant makes the whole section be meshed, and no longer its half.
    askew = table(radius, thickness, offset=3 + 1e-7 * radius, fillet=fillet)
    assert peak(askew, rim_stress=5e7) == approx(plain, 2e-3)
    left, right = (
        table(radius, thickness, None, side * thickness / 2, fillet / 2) for side in (-1, 1)
    )
    assert peak(left) == approx(peak(right), 2e-3)


def test_uniform_heat_causes_no_stress():
    assert peak([[0.1, 0.1, 300], [0.3, 0.02, 300]], 0, expansion=1e-5) == approx(0, abs=1)


def test_the_default_theory():
    plain = [["radius", "thickness", "fillet"], [0.05, 0.13, None], [0.25, 0.02, None]]
    assert turboxl.disc_peak_stress(plain, 1e4, **STEEL, rim_stress=5e7) == approx(299e6, 2e-3)
    assert turboxl.disc_peak_stress(FILLETED_WHEEL, 3000, **STEEL) == peak(FILLETED_WHEEL)
    cone = table([0.05, 0.25], [0.02, 0.02], offset=[0, 0.02])
    assert turboxl.disc_peak_stress(cone, 3000, **STEEL) == peak(cone)


@pytest.mark.parametrize(("rows", "digits"), [(2000, None), (2000, 5), (250, 6)])
def test_an_export_in_rows_gives_the_fillets_peak(rows, digits):
    exported = wheel_in_rows(rows, digits)
    assert peak(exported, 7000, rim_stress=5e7) == approx(287.76e6, 0.01)  # CalculiX
    assert turboxl.check("DISC_SOLID_STRESS", exported, 7000, **STEEL, rim_stress=5e7) == "OK"


def test_a_sharp_corner_stays_one_among_many_rows():
    rows = np.array([[0.05, 0.08], [0.15, 0.02], [0.3, 0.02]])
    radius = np.linspace(0.05, 0.3, 1000)
    exported = np.stack([radius, np.interp(radius, *rows.T)], 1)
    assert peak(exported, 0, rim_stress=1e8) == approx(peak(rows, 0, rim_stress=1e8), 0.015)
    assert "fillet" in turboxl.check("DISC_SOLID_STRESS", exported, 0, **STEEL, rim_stress=1e8)


@pytest.mark.parametrize("edge", [1e-5, 1e-9, 1e-14])
def test_a_knife_edge(edge):
    profile = [[0.05, 0.01], [0.5, edge]]
    assert peak(profile) == approx(turboxl.disc_peak_stress(profile, 3000, **STEEL), 2e-3)


def test_the_stress_runs_into_that_of_a_loaded_tip():
    outline = turboxl.disc_solid_stress(
        [[0, 0.1], [0.5, 0.1], [0.6, 0.3]], 0, **STEEL, rim_stress=1e7
    )
    depth = outline["z"] + 0.15
    rim, tip = (outline["radius"] == 0.6) & (depth > 1e-6) & (depth < 0.04), depth.argmin()
    # The hoop stress nears its limit as d log d, and is held against CalculiX in profile 15.
    for name in ("radial", "axial"):
        trend = np.polyfit(depth[rim], outline[name][rim], 1)
        assert trend[1] == approx(outline[name][tip], abs=0.02 * outline["mises"][tip])


@pytest.mark.parametrize("seed", range(1, 6))
def test_the_table_goes_once_round_the_outline(seed):
    case = any_disc(seed)
    outline, highest = (
        turboxl.disc_solid_stress(**case),
        turboxl.disc_peak_stress(**case, theory="solid"),
    )
    radius, z = outline["radius"], outline["z"]
    rows, thickness, _, offset, _ = columns_of(case["profile"])
    assert outline.rows()[1] == outline.rows()[-1] and 100 < len(outline) < 250
    assert (radius[0], radius.max()) == (rows[0], rows[-1])
    assert z[0] == approx(
        offset[0] - thickness[0] / 2, abs=0.101 * thickness[0] * (rows[0] == 0) + 1e-12
    )
    # Green's theorem turns the volume into an integral round the outline.
    volume = (
        np.pi * np.diff(z) @ (radius[1:] ** 2 + radius[1:] * radius[:-1] + radius[:-1] ** 2) / 3
    )
    assert 1000 * volume == approx(turboxl.disc_mass(case["profile"], 1000)["mass"][0], 0.01)
    assert outline["mises"].max() <= 1.001 * highest


def test_points_next_to_a_sharp_corner_are_left_out():
    outline = turboxl.disc_solid_stress(
        [[0.1, 0.06], [0.2, 0.06], [0.2, 0.02], [0.5, 0.02]], 3000, **STEEL
    )
    assert np.hypot(outline["radius"] - 0.2, abs(outline["z"]) - 0.01).min() == approx(0.002, 0.05)


@pytest.mark.parametrize("seed", range(150))
def test_plane_stress_warns_wherever_it_is_low(seed):
    case = gentle_disc(seed)
    solid = turboxl.disc_peak_stress(**case, theory="solid")
    if '"solid"' not in turboxl.check("DISC_PEAK_STRESS", **case):
        assert turboxl.disc_peak_stress(**case) > 0.96 * solid


def test_a_thin_gentle_disc_is_cleared_without_the_solid(monkeypatch):
    monkeypatch.delattr("turboxl._models.disc.solid.peak.peak_of")
    assert turboxl.check("DISC_PEAK_STRESS", [[0.1, 0.03], [0.5, 0.02]], 3000, **STEEL) == "OK"


def test_rounding_does_not_choose_the_rings_at_a_tip():
    rows = np.array([[60, 80], [100, 64], [150, 42], [230, 26], [255, 34], [275, 34]]) / 1000
    less, more = (peak(rows * [1, 1 + own], 0, bore_pressure=1e8) for own in (-1e-11, 1e-11))
    assert less == approx(more, 1e-6)
