import numpy as np
import pytest
from pytest import approx
from scipy import optimize, special

import turboxl
from tests.helpers import STEEL
from tests.models.disc import nodal_plate
from turboxl import InputError, NoAnswer
from turboxl._models.disc import plate
from turboxl._models.numerics import memory

WHEEL = np.array([[0.12, 0.09], [0.2, 0.06], [0.42, 0.03], [0.46, 0.05], [0.5, 0.05]])
SPIN = 7850 * (100 * np.pi) ** 2  # at 3000 rpm


def finer(table, rows):
    places = np.union1d(np.linspace(table[0, 0], table[-1, 0], rows), table[:, 0])
    return np.array([np.interp(places, table[:, 0], column) for column in table.T]).T


@pytest.mark.parametrize("bore", [1e-8, 1e-3, 0.1, 0.4999])
def test_a_flat_disc_against_lame(bore):
    table = turboxl.disc_stress([[bore, 0.02], [0.5, 0.02]], 3000, **STEEL)
    r = table["radius"]
    both, hole = bore**2 + 0.25, (0.5 * bore / r) ** 2
    hoop = SPIN * (3.3 / 8 * (both + hole) - 1.9 / 8 * r**2)
    assert table["hoop"] == approx(hoop, 1e-8)
    assert table["radial"] == approx(SPIN * 3.3 / 8 * (both - hole - r**2), abs=1e-8 * hoop.max())


def test_a_step_against_two_rings():
    profile = [[0, 0.06], [0.2, 0.06], [0.1 + 0.1 + 1e-17, 0.02], [0.5, 0.02]]
    # Under rim tension alone: a uniform stress inside, and A ± B/r² outside.
    inner, a, b = np.linalg.solve([[0, 1, -4], [3, -1, 25], [0.7, -0.7, -1.3 * 25]], [1e8, 0, 0])
    table = turboxl.disc_stress(profile, 0, **STEEL, rim_stress=1e8)
    assert table["radial"][table["radius"] == 0.2] == approx([inner, a - 25 * b])
    assert turboxl.disc_stress(profile, 0, **STEEL, rim_stress=1e8, radii=0.2)["radial"] == approx(
        [3 * inner]
    )
    flipped = [[0, 0.02], [0.2, 0.02], [0.2, 0.06], [0.5, 0.06]]
    thin, centre = turboxl.disc_stress(flipped, 0, **STEEL, rim_stress=1e8, radii=[0.2, 0])[
        "radial"
    ]
    assert thin == approx(centre)
    assert "fillet" in turboxl.check("DISC_PEAK_STRESS", profile, 0, **STEEL)


def test_heat_in_a_flat_disc():
    table = turboxl.disc_stress([[0, 0.02, 30], [0.5, 0.02, 130]], 0, **STEEL, expansion=1e-5)
    unit, r = 210e9 * 1e-5 * 100 / 3, table["radius"] / 0.5
    assert table["hoop"] == approx(unit * (1 - 2 * r), abs=1e-8 * unit)
    assert table["displacement"][-1] == approx(0.5 * 1e-5 * (30 + 200 / 3))


@pytest.mark.parametrize("seed", range(8))
def test_equilibrium_burst_and_the_true_peak(seed):
    chance = np.random.default_rng(seed)
    profile = np.c_[np.sort(chance.uniform(0.02, 0.5, 6)), chance.uniform(0.005, 0.08, 6)]
    if seed % 2:
        profile[0, 0] = 0
    fine = finer(profile, 9000)
    table = turboxl.disc_stress(profile, 3000, **STEEL, rim_stress=4e7, radii=fine[:, 0])
    carried = np.diff(fine[:, 0]) @ np.convolve(table["hoop"] * fine[:, 1], [0.5, 0.5], "valid")
    mean = carried / (np.diff(fine[:, 0]) @ np.convolve(fine[:, 1], [0.5, 0.5], "valid"))
    assert turboxl.disc_burst(profile, 3000, 7850, mean, 4e7) == approx(3000, 1e-5)
    peak = turboxl.disc_peak_stress(profile, 3000, **STEEL, rim_stress=4e7)
    assert -1e-9 <= peak / table["mises"].max() - 1 < 1e-6


@pytest.mark.parametrize("profile", [1, 2])
def test_a_finely_tabulated_malkin_profile(profile):
    r, shape = np.linspace(0.165, 0.481, 2000), (0.165, 0.481, 0.258, 0.0996)
    table = np.c_[r, turboxl.malkin_thickness(r, *shape, profile)]
    stresses = turboxl.disc_stress(table, 4320, 210e9, 7850, 1 / 3, 9e7, 3e6, radii=r[::99])
    for component in ("radial", "hoop", "mises"):
        expected = turboxl.malkin_sigma(component, r[::99], *shape, 4320, 7850, 9e7, 3e6, profile)
        assert stresses[component] == approx(expected, 1e-6)


@pytest.mark.parametrize(
    ("k", "circles"), [(0, 1), (1, 1), (2, 0), (3, 2), (0, 10), (5, 9), (40, 0), (100, 3)]
)
def test_a_free_uniform_thin_plate_is_kirchhoffs(k, circles):
    expected = turboxl.kirchhoff_beta(k, circles, 0.3) * 0.005 / 0.25 * np.sqrt(210e9 / 7850)
    got = turboxl.disc_freq(
        [[0, 0.01], [0.5, 0.01]], k, 0, **STEEL, mode=circles + (k > 1), theory="thin"
    )
    assert got == approx(expected, 2e-6)


@pytest.mark.parametrize("bore", [1e-5, 0.05, 0.5])
@pytest.mark.parametrize("k", [0, 1, 3])
def test_a_clamped_annulus_against_bessel_functions(bore, k):
    def determinant(x):
        columns = []
        for f, d, sign in (
            (special.jv, special.jvp, -1),
            (special.yv, special.yvp, -1),
            (special.iv, special.ivp, 1),
            (special.kv, special.kvp, 1),
        ):
            w, slope = f(k, x), x * d(k, x)
            moment = sign * x * x * w - 0.7 * (slope - k * k * w)
            shear = sign * x * x * slope - 0.7 * k * k * (slope - w)
            columns.append([f(k, x * bore), bore * d(k, x * bore), moment, shear])
        return np.linalg.det(columns)

    unit = 0.01 * np.sqrt(210e9 / (12 * 0.91 * 7850)) / (2 * np.pi)
    got = turboxl.disc_freq([[bore, 0.01], [1, 0.01]], k, 0, **STEEL, theory="thin")
    x = np.sqrt(got / unit)
    assert got == approx(unit * optimize.brentq(determinant, 0.9 * x, 1.1 * x) ** 2, 2e-6)


@pytest.mark.parametrize("theory", ["thick", "thin"])
@pytest.mark.parametrize(("k", "mode"), [(0, 1), (2, 10), (40, 1)])
def test_more_rows_and_slivers_change_nothing(theory, k, mode):
    def frequency(profile):
        return turboxl.disc_freq(
            profile, k, 3600, **STEEL, mode=mode, blade_mass=20, blade_radius=0.6, theory=theory
        )

    expected = nodal_plate.frequency(
        WHEEL, k, 3600, mode, thick=theory == "thick", blades=(20, 0.6)
    )
    assert frequency(WHEEL) == approx(expected, 1e-4)
    assert frequency(finer(WHEEL, 2000)) == approx(frequency(WHEEL), 2e-6)
    assert frequency(np.insert(WHEEL, 2, [0.2 + 1e-11, 0.06], 0)) == approx(frequency(WHEEL), 2e-6)


@pytest.mark.parametrize("theory", ["thick", "thin"])
def test_a_step_is_the_limit_of_a_steep_flank_and_a_solid_disc_that_of_a_pinhole(theory):
    def frequencies(bore, gap):
        profile = [[bore, 0.03], [0.2, 0.03], [0.2 + gap, 0.005], [0.5, 0.005]]
        return turboxl.disc_freq(profile, [0, 1, 2, 9], 3000, **STEEL, hub="free", theory=theory)

    assert frequencies(1e-7, 1e-10) == approx(frequencies(0, 0), 2e-6)


def test_thick_tends_to_thin_and_a_spinning_foil_to_a_membrane():
    foil = [[0, 1e-5], [1, 1e-5]]
    assert turboxl.disc_freq(foil, 3, 0, **STEEL) == approx(
        turboxl.disc_freq(foil, 3, 0, **STEEL, theory="thin"), 1e-5
    )
    k = np.array([2, 5, 12])
    assert turboxl.disc_freq(foil, k, 6000, **STEEL) == approx(
        100 * np.sqrt(0.175 * k**2 + 0.825 * k), 1e-6
    )


def test_scaling():
    large = turboxl.disc_freq(3 * WHEEL, 3, 2400, 4 * 210e9, 7850, 0.3, 2, None, 27 * 10, 1.8)
    assert 1.5 * large == approx(
        turboxl.disc_freq(WHEEL, 3, 3600, 210e9, 7850, 0.3, 2, None, 10, 0.6)
    )


@pytest.mark.parametrize(
    ("k", "order", "hub", "mode"),
    [(2, 2, "clamped", 1), (0, 9, "free", 1), (1, 20, "free", 2), (3, 7.5, "clamped", 2)],
)
def test_the_critical_speed_is_a_crossing(k, order, hub, mode):
    more = {"hub": hub, "mode": mode, "blade_mass": 15, "blade_radius": 0.55, "expansion": 1e-5}
    hot = np.c_[WHEEL, [0, 10, 50, 70, 90]]
    speed = turboxl.disc_critical(hot, k, **STEEL, order=order, **more)
    assert 60 * turboxl.disc_freq(hot, k, speed, **STEEL, **more) == approx(order * speed, 1e-6)
    theirs = {"clamped": hub == "clamped", "blades": (15, 0.55), "expansion": 1e-5}
    assert 60 * nodal_plate.frequency(hot, k, speed, mode, **theirs) == approx(order * speed, 2e-5)


def test_no_crossing():
    with pytest.raises(NoAnswer):
        turboxl.disc_critical(WHEEL, 1, **STEEL)


@pytest.mark.parametrize("rows", [2, 300])
def test_a_disc_that_has_buckled_in_any_shape_has_no_frequency(rows):
    def frequency(rise, k):
        profile = finer(np.array([[0, 0.002, 0], [0.5, 0.002, rise]]), rows)
        return turboxl.disc_freq(profile, k, 0, **STEEL, expansion=1e-5)

    def square(rise):
        profile = np.array([[0, 0.002, 0], [0.5, 0.002, rise]])
        return nodal_plate.squares(profile, 2, 0, 1, False, False, expansion=1e-5)[0]

    limit = optimize.brentq(square, 0, 10, rtol=1e-4)  # thin, so a little above the thick plate's
    assert frequency(0.5 * limit, 2) == approx(np.sqrt(square(0.5 * limit)) / (2 * np.pi), 2e-3)
    assert frequency(0.99 * limit, 2) > 0
    for k in (2, 0, 30):
        with pytest.raises(InputError, match="buckled"):
            frequency(1.01 * limit, k)


@pytest.mark.parametrize(
    ("profile", "more", "words"),
    [
        (WHEEL, {"expansion": 1e-5}, "no temperature"),
        (np.c_[WHEEL, np.ones(5)], {}, "expansion is needed"),
        ([[0, 0.02], [0.5, 0.02]], {"hub": "clamped"}, "no bore"),
        ([[1e-12, 0.02], [0.5, 0.02]], {}, "billionth"),
        (WHEEL, {"blade_radius": 0.1}, "at least the outer radius"),
    ],
)
def test_refusals(profile, more, words):
    with pytest.raises(InputError, match=words):
        turboxl.disc_freq(profile, 2, 0, **STEEL, **more)


def test_ranges_and_repeats_share_one_assembly(monkeypatch):
    built, shapes = [], plate.chain.Shapes
    monkeypatch.setattr(plate.chain, "Shapes", lambda *a: built.append(a[1]) or shapes(*a))
    memory.forget()
    turboxl.disc_freq(WHEEL, np.arange(5), [[0], [3000], [6000]], **STEEL)
    turboxl.disc_freq(WHEEL.tolist(), 2, 1234, **STEEL)
    # The plate, and the stress in its plane.
    assert built == [3, 1]


@pytest.mark.parametrize("hub", ["clamped", "free"])
def test_a_thin_thick_plate_resolves_its_boundary_layers(hub, monkeypatch):
    def graded_by_hand(profile, thick, count):
        mesh, depths = (
            profile.mesh().graded(0, 1.3),
            profile.thickness[0] * 2.0 ** np.arange(-2, 10),
        )
        return mesh.cut(*mesh.locate(np.append(profile.bore + depths, profile.rim - depths)))

    def frequencies():
        memory.forget()
        return turboxl.disc_freq([[0.1, 1e-4], [0.5, 1e-4]], [2, 5], 0, **STEEL, hub=hub)

    usual = frequencies()
    monkeypatch.setattr(plate, "_first_mesh", graded_by_hand)
    assert usual == approx(frequencies(), 2e-6)
    memory.forget()
