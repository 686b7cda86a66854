"""BLADE_MODES from outlines, and BLADE_SECTIONS."""

import numpy as np
import pytest
from pytest import approx

import turboxl
from tests.benchmarks.bladed_parts import random_blade
from tests.models.blade.shapes import STEEL, airfoil, arc, ellipse, outlines, prism, rectangle
from turboxl import InputError
from turboxl._models.blade import reduced, refinement
from turboxl._models.numerics.memory import forget

SOUND = np.sqrt(210e9 / 7850)
ROOT, TIP = airfoil(0.05, 0.008, 0.004, 60), airfoil(0.04, 0.004, 0.002, 45)
FOIL = outlines((0, ROOT), (0.2, TIP))


def hertz(blade, root_radius=0.3, rpm=6000, *rest, **more):
    return turboxl.blade_modes(blade, root_radius, rpm, *STEEL, *rest, **more)["frequency"]


def test_a_thin_square_plate_has_the_frequencies_of_plate_theory():
    modes = turboxl.blade_modes(prism(rectangle(0.1, 0.0005), 0.1), 0, 0, *STEEL)
    unit = SOUND * 0.0005 / np.sqrt(12 * 0.91) / 0.01 / (2 * np.pi)
    # The known frequencies of Kirchhoff's cantilevered square plate, with ν = 0.3.
    assert modes["frequency"] / unit == approx([3.471, 8.506, 21.28, 27.20, 30.95, 54.19], 0.005)
    assert modes["kind"].tolist()[:4] == ["flap", "torsion", "flap", "plate"]


def test_a_round_bar_twists_and_stretches_as_a_rod():
    modes = turboxl.blade_modes(prism(ellipse(0.03, 0.03, 60), 0.3), 0, 0, *STEEL, 8)
    first = {kind: frequency for frequency, kind in modes.rows()[:0:-1]}
    assert first["torsion"] == approx(SOUND / np.sqrt(2.6) / 1.2, 1e-3)
    assert first["axial"] == approx(SOUND / 1.2, 5e-3)


@pytest.mark.parametrize(
    ("rpm", "tip_mass", "flexibility"), [(0, 0, 0), (100, 0.1, 1e-3), (900, 0, 0), (60, 0, 10)]
)
def test_a_slender_blade_gives_blade_freq(rpm, tip_mass, flexibility):
    places = np.linspace(0, 1, 11)
    blade = outlines(*((2 * s, rectangle(0.012 - 0.003 * s, 0.005, 70 - 40 * s)) for s in places))
    sections, given = turboxl.blade_sections(blade), (0.3, rpm, *STEEL[:2])
    beam = turboxl.blade_freq(sections, *given, [1, 2, 3, 4], tip_mass, flexibility)
    assert hertz(blade, 0.3, rpm, 4, tip_mass, flexibility) == approx(beam, 0.004)
    assert hertz(sections, 0.3, rpm, 4, tip_mass, flexibility) == approx(beam, 0.001)


def test_how_the_points_are_listed_changes_nothing():
    def halved(points):
        return np.c_[points, (points + np.roll(points, -1)) / 2].ravel()

    lednicer = np.append(ROOT[39::-1], ROOT[39:])
    for root, tip in [
        (np.roll(ROOT[1:], 17), TIP[::-1]),
        (halved(ROOT[1:]), np.roll(TIP[1:], -31)),
        (lednicer, halved(halved(halved(TIP[1:])))),
    ]:
        assert hertz(outlines((0, root), (0.2, tip))) == approx(hertz(FOIL), 5e-4)
    assert hertz(outlines((0.2, TIP), (0, ROOT))) == approx(hertz(FOIL), 1e-12)
    assert hertz(FOIL[1:]) == approx(hertz(FOIL), 1e-12)
    assert hertz([*FOIL[:80], [None] * 3, *FOIL[80:]]) == approx(hertz(FOIL), 1e-12)


def test_two_outlines_give_the_blade_that_many_describe():
    many = [
        (0.2 * s, airfoil(0.05 - 0.01 * s, 0.008 - 0.004 * s, 0.004 - 0.002 * s, 60 - 15 * s, 40))
        for s in np.linspace(0, 1, 12)
    ]
    assert hertz(FOIL) == approx(hertz(outlines(*many)), 2e-3)


def test_size_mirror_images_and_an_axial_shift():
    rows, expected = np.array(FOIL[1:]), hertz(FOIL)
    assert hertz(rows * 1e-2, 0.003, 6e5) == approx(expected * 100, 1e-4)
    assert hertz(rows * [1, -1, 1]) == approx(expected, 1e-4)
    assert hertz(rows + np.array([0, 0, 0.5])) == approx(expected, 1e-4)


def test_a_leaning_rod_is_a_longer_one():
    slope, circle = 0.5, ellipse(0.004, 0.004, 48)
    cut = circle.real * np.hypot(1, slope) + 1j * circle.imag
    leaning = outlines((0, cut), (0.3, cut + 0.3 * slope))
    upright = prism(circle, 0.3 * np.hypot(1, slope))
    assert hertz(leaning, 0, 0, 4) == approx(hertz(upright, 0, 0, 4), 0.004)


@pytest.mark.parametrize("seed", [40, 41, 42])
def test_the_estimate_covers_the_error(seed, monkeypatch):
    blade = random_blade(seed)
    given = blade.outlines(5, 15), blade.root_radius, 0, *blade.material
    usual = turboxl.blade_modes(*given)["frequency"]
    monkeypatch.setattr(refinement, "TOLERANCE", 0.0015)
    forget()
    finer = turboxl.blade_modes(*given)["frequency"]
    forget()
    assert (usual != finer).any()
    assert usual == approx(finer, 0.006)


def test_the_shapes_at_rest_serve_at_speed(monkeypatch):
    blade = prism(rectangle(0.02, 0.004, 40), 0.5)
    usual = hertz(blade, 0.2, 1300)
    monkeypatch.setattr(reduced, "_MOST_STIFFENING", 0)
    direct = hertz(blade, 0.2, 1300)
    assert usual[0] > 2 * hertz(blade, 0.2, 0)[0] and (usual != direct).any()
    assert usual == approx(direct, 1e-3)


def rectangles_constant(chord, thickness):
    odd = np.arange(1, 60, 2)
    series = (np.tanh(odd * np.pi * chord / (2 * thickness)) / odd**5).sum()
    return chord * thickness**3 * (1 / 3 - 64 / np.pi**5 * thickness / chord * series)


@pytest.mark.parametrize(
    ("points", "constant", "tolerance"),
    [
        *((rectangle(c, 0.01, 20), rectangles_constant(c, 0.01), 1e-3) for c in (0.01, 0.03, 0.1)),
        (rectangle(0.5, 0.01), rectangles_constant(0.5, 0.01), 5e-3),
        (ellipse(0.08, 0.01, 3000) + 2j, np.pi * 0.0002**3 / (0.04**2 + 0.005**2), 3e-4),
        (0.02 * np.exp(2j * np.pi * np.arange(3) / 3), 9 * np.sqrt(3) / 80 * 0.02**4, 1e-5),
        (arc(0.03, 0.002, 120), rectangles_constant(0.02 * np.pi, 0.002), 5e-3),
    ],
)
def test_the_torsion_constant(points, constant, tolerance):
    table = turboxl.blade_sections(prism(points, 0.1))
    assert table["torsion_constant"] == approx(constant, tolerance, 0)


def test_sides_square_to_the_chord_integrate_at_any_angle():
    angles = np.random.default_rng(1).uniform(0, 20, 64).cumsum()
    blade = outlines(*((n / 100, rectangle(0.03, 0.01, a)) for n, a in enumerate(angles)))
    constants = turboxl.blade_sections(blade)["torsion_constant"]
    assert constants == approx(rectangles_constant(0.03, 0.01), 1e-3, 0)


def test_the_sections_are_those_of_each_outline_and_their_angle_runs_on():
    shapes = [airfoil(0.05, 0.008, 0.004, angle) for angle in (80, 95, 110)]
    table = turboxl.blade_sections(outlines(*zip((0, 0.1, 0.2), shapes, strict=True)))
    assert np.diff(table["angle"]) == approx([15, 15])
    alone = turboxl.blade_section(np.c_[shapes[0].real, shapes[0].imag])
    assert table.rows()[1][1:5] == approx(alone.rows()[1][:4], 1e-12, 0)
    assert turboxl.blade_mass(table, 0.3, 7850)["mass"] == approx(7850 * 0.2 * alone["area"])


def test_an_outline_that_crosses_itself_is_refused_with_its_position():
    tangled = outlines((0, ROOT), (0.125, rectangle(0.04, 0.004)[[0, 1, 3, 2]]), (0.2, TIP))
    for call in (hertz, turboxl.blade_sections):
        with pytest.raises(InputError, match=r"position 0\.125 m .* crosses itself"):
            call(tangled)
