"""A blade's steady stress, against closed forms and the equations of a rod."""

import warnings

import numpy as np
import pytest
from scipy.integrate import solve_bvp

import turboxl
from tests.benchmarks.loaded_blades import random_case
from tests.limits import doubts, limit, refusals
from tests.models.blade.shapes import STEEL, airfoil, outlines, prism, rectangle
from turboxl._models.blade import surface
from turboxl._models.blade.loft import Outlines, lofted
from turboxl._models.blade.reduced import Blade
from turboxl._models.blade.steady import stress
from turboxl._models.blade.steady.loads import SteadyLoads
from turboxl._models.material import Material

E, RHO, _ = STEEL
WIDE, THICK, LENGTH, ROOT = 0.012, 0.005, 0.4, 0.3
AREA, INERTIA = WIDE * THICK, WIDE * THICK**3 / 12
PLACES = np.array([0.1, 0.3, 0.6]) * LENGTH


def as_sections(blade, *fibres):
    header, *rows = turboxl.blade_sections(blade).rows()
    return [[*header, "fibre", "edgewise_fibre"], *([*row, *fibres] for row in rows)]


BAR = prism(rectangle(WIDE, THICK), LENGTH)
FORMS = {"solid": BAR, "beam": as_sections(BAR, THICK / 2, WIDE / 2)}
both_forms = pytest.mark.parametrize("bar", FORMS.values(), ids=FORMS)


def rod(rpm, force, tip_mass=0.0, flexibility=0.0):
    """Euler's elastica, bent along y and pulled along z: the angle and the moment at PLACES."""
    spin = (rpm * np.pi / 30) ** 2

    def slopes(s, state):
        angle, moment, radius, pull = state
        shear = force * (1 - s / LENGTH) * np.cos(angle) - pull * np.sin(angle)
        return [moment / (E * INERTIA), -shear, np.cos(angle), -RHO * AREA * spin * radius]

    def ends(root, tip):
        hinge = root[0] - flexibility * root[1]
        return [hinge, root[2] - ROOT, tip[1], tip[3] - tip_mass * spin * tip[2]]

    s = np.linspace(0, LENGTH, 50)
    found = solve_bvp(slopes, ends, s, np.array([0 * s, 0 * s, ROOT + s, 0 * s]), tol=1e-6)
    assert found.success
    return found.sol(PLACES)


@both_forms
def test_a_spinning_bar(bar):
    found = turboxl.blade_solid_stress(bar, ROOT, 3000, *STEEL, positions=PLACES)
    spin, radius, tip = RHO * (100 * np.pi) ** 2, ROOT + PLACES, ROOT + LENGTH
    for name in ("mean", "nominal", "peak"):
        assert found[name] == pytest.approx(spin * (tip**2 - radius**2) / 2, 0.002)
    growth = spin / (2 * E) * (tip**2 * PLACES - (radius**3 - ROOT**3) / 3)
    assert found["growth"] == pytest.approx(growth, 0.01)


@both_forms
@pytest.mark.parametrize(
    "mounting", [{}, {"tip_mass": 0.05}, {"root_flexibility": 3e-3}], ids=["plain", "mass", "hinge"]
)
def test_the_pull_relieves_the_bending(bar, mounting):
    found = turboxl.blade_solid_stress(bar, ROOT, 1000, *STEEL, 0, 60, PLACES, **mounting)
    _, moment, _, pull = rod(
        1000, 60, mounting.get("tip_mass", 0), mounting.get("root_flexibility", 0)
    )
    expected = pull / AREA + np.abs(moment) * THICK / 2 / INERTIA
    assert found["nominal"] == pytest.approx(expected, 0.007)
    assert found["peak"] == pytest.approx(expected, 0.01)
    assert moment[0] < 0.7 * 60 * LENGTH * 0.9**2 / 2


def test_a_strip_that_bends_by_20_degrees():
    force = 2.2 * E * INERTIA / LENGTH**2
    found = turboxl.blade_solid_stress(BAR, ROOT, 0, *STEEL, 0, force, PLACES)
    _, moment, radius, _ = rod(0, force)
    assert found["peak"] == pytest.approx(moment * THICK / 2 / INERTIA, 0.01)
    assert found["growth"][1:] == pytest.approx((radius - ROOT - PLACES)[1:], 0.02)


@both_forms
def test_the_spin_turns_a_chord_toward_the_plane_of_rotation(bar):
    """G J φ″ = ρ Ω² (Iₑ − I) sin θ cos θ, with Saint-Venant's J = 0.246 b t³."""
    blade = prism(rectangle(WIDE, THICK, 45), LENGTH)
    if bar is not BAR:
        blade = as_sections(blade, THICK / 2, WIDE / 2)
    turn = turboxl.blade_solid_stress(blade, ROOT, 500, *STEEL)["turn"][-1]
    torque = RHO * (500 * np.pi / 30) ** 2 * (THICK * WIDE**3 / 12 - INERTIA) / 2
    expected = -torque * LENGTH**2 / 2 / (E / 2.6 * 0.246 * WIDE * THICK**3)
    assert np.radians(turn) == pytest.approx(expected, 0.03)


def test_loads_on_the_tip():
    shape = Outlines(np.array([0, LENGTH]), (rectangle(WIDE, THICK),) * 2)
    loads = SteadyLoads(0, tip=(0, 0.2, 0, 0.3, 0, 0))
    found = stress.along(Blade(shape, ROOT, Material(*STEEL)), loads, PLACES).stress
    expected = (0.3 - 0.2 * (LENGTH - PLACES)) * THICK / 2 / INERTIA
    assert found.nominal == pytest.approx(expected, 0.001)
    assert found.peak == pytest.approx(expected, 0.005)


def foil(sections=5, points=lambda share: 40, sweep=0.0, size=1.0):
    """With a sharp trailing edge."""

    def at(share):
        angle = 70 - 30 * share
        shift = sweep * share**2 * np.exp(1j * np.radians(angle))
        return 0.15 * share * size, (
            airfoil(0.05, 0.004, 0.003, angle, points(share)) + shift
        ) * size

    return outlines(*map(at, np.linspace(0, 1, sections)))


def peaks(blade, *more):
    positions = [0.02, 0.05, 0.1]
    return turboxl.blade_solid_stress(blade, 0.2, 8000, *STEEL, 50, 80, positions, *more)["peak"]


def test_the_points_of_the_outlines_hardly_matter():
    expected = peaks(foil())
    assert peaks(foil(5, lambda share: int(25 + 60 * share))) == pytest.approx(expected, 0.01)
    assert peaks(foil(50, lambda share: 250)) == pytest.approx(expected, 0.01)


def test_a_blade_of_twice_the_size_at_half_the_speed_has_the_same_stress():
    small = turboxl.blade_solid_stress(foil(sweep=0.01), 0.2, 8000, *STEEL, 50, 80, [0.03, 0.1])
    large = turboxl.blade_solid_stress(
        foil(sweep=0.01, size=2), 0.4, 4000, *STEEL, 200, 320, [0.06, 0.2]
    )
    for name, factor in (("nominal", 1), ("peak", 1), ("growth", 2), ("turn", 1)):
        assert large[name] == pytest.approx(factor * small[name], 1e-4)


def test_near_the_clamp_the_peak_runs_on_straight_and_stays_above_the_nominal_stress():
    found = turboxl.blade_solid_stress(BAR, ROOT, 0, *STEEL, 0, 20, np.arange(5) * THICK / 4)
    assert (found["peak"][:4] >= found["nominal"][:4]).all()
    assert found["peak"] == pytest.approx(20 * LENGTH / 2 * THICK / 2 / INERTIA, 0.05)


def test_no_load_gives_no_stress():
    assert not np.any(turboxl.blade_solid_stress(BAR, ROOT, 0, *STEEL)["peak"])


@both_forms
@pytest.mark.parametrize(("mode", "root"), [(1, 1.8751), (3, 4.6941)])
def test_the_shape_and_the_stress_of_a_cantilevers_mode(bar, mode, root):
    found = turboxl.blade_shape(bar, ROOT, 0, *STEEL, mode)
    s = root * found["position"] / LENGTH
    mix = (np.cosh(root) + np.cos(root)) / (np.sinh(root) + np.sin(root))
    hyperbolic, circular = np.cosh(s) - mix * np.sinh(s), np.cos(s) - mix * np.sin(s)
    scale = 1e-3 / (hyperbolic - circular)[-1]
    assert found["y"] == pytest.approx(scale * (hyperbolic - circular), abs=3e-6)
    expected = np.abs(scale * (hyperbolic + circular)) * (root / LENGTH) ** 2 * E * THICK / 2
    assert found["stress"] == pytest.approx(expected, abs=0.05 * expected.max())
    assert found["stress"][2:] == pytest.approx(expected[2:], abs=0.01 * expected.max())


@both_forms
def test_in_torsion_the_corners_move_by_1_mm(bar):
    mode = list(turboxl.blade_modes(bar, ROOT, 0, *STEEL, 12)["kind"]).index("torsion") + 1
    found = turboxl.blade_shape(bar, ROOT, 0, *STEEL, mode)
    turn = np.degrees(2e-3 / np.hypot(WIDE, THICK)) * np.sin(np.pi / 2 * found["position"] / LENGTH)
    assert np.abs(found["turn"]) == pytest.approx(turn, abs=0.02 * turn.max())
    assert np.abs([found["x"], found["y"]]).max() < 1e-6


STRIP = prism(rectangle(0.02, 0.002), 0.8)
#: Timoshenko and Gere's load at which an evenly loaded strip tips over sideways.
TIPPING = 12.85 * E * 0.02 * 0.002**3 * np.sqrt(0.312 / 12 / 2.6) / 0.8**2
SHARED = {"blade": BAR, "root_radius": ROOT, "rpm": 0, "positions": [0.1]}
SHARED |= dict(zip(("modulus", "density", "poisson"), STEEL, strict=True))


def case(words, name, quiet, loud, **shared):
    return limit(words, "BLADE_SOLID_STRESS", {name: quiet}, {name: loud}, **SHARED | shared)


def stepped(rise):
    thick, thin = rectangle(0.03, 0.012), rectangle(0.03, 0.006)
    return outlines((0, thick), (0.1 - rise, thick), (0.1, thin), (0.2, thin))


def twisted(degrees):
    ends = ((0, rectangle(0.05, 0.004, 90)), (0.3, rectangle(0.05, 0.004, 90 - degrees)))
    return as_sections(outlines(*ends), 0.002, 0.025)


test_refusals = refusals(
    case("buckles at about 9", "tangential_force", 0.6 * TIPPING, 1.12 * TIPPING, blade=STRIP),
    case("count from its root", "positions", [0.4], [0.41]),
    case("Check its unit", "blade", FORMS["beam"], as_sections(BAR, 0.5, WIDE / 2)),
)
test_doubts = doubts(
    case("may buckle", "tangential_force", 0.6 * TIPPING, 0.8 * TIPPING, blade=STRIP),
    case(
        "buckle under less",
        "tangential_force",
        *(0.6 * TIPPING, 0.8 * TIPPING),
        blade=as_sections(STRIP, 0.001, 0.01),
    ),
    case("does not settle", "positions", [0.16], [0.1], blade=stepped(0.001), rpm=6000),
    case("steep shoulder", "blade", stepped(0.006), stepped(0.004)),
    case("lacks fibre", "blade", FORMS["beam"], turboxl.blade_sections(BAR).rows()),
    case("too far for the model", "axial_force", 100, 200, blade=FORMS["beam"]),
    case("bend or twist the blade", "axial_force", 300, 550),
    case("strained by more than 1 %", "rpm", 9000, 13000),
    case("twisted for a beam", "blade", twisted(0), twisted(60), rpm=6000),
)


def test_every_corner_of_a_detailed_outline_is_looked_at():
    """The outlines differ in their counts, so the loft repeats points."""
    corners = rectangle(WIDE, THICK)
    closed, way = np.append(corners, corners[0]), np.arange(5)
    polygons = [np.interp(np.arange(4 * n) / n, way, closed) for n in (1, 53, 31, 67)]
    loft = lofted(Outlines(np.arange(4.0), tuple(np.roll(own, -1) for own in polygons)))
    for points in surface.outline_points(loft, np.arange(3) + 0.5):
        assert np.abs(points[:, None] - corners).min(0).max() < 1e-3 * THICK


def test_the_stress_of_a_mode_that_does_not_settle():
    """A thin, strongly cambered strip that its pull bends."""
    arguments = random_case(5).arguments()[:6]
    assert "unsettled-stress" in turboxl.codes("BLADE_SHAPE", *arguments)
    assert not turboxl.codes("BLADE_SHAPE", BAR, ROOT, 3000, *STEEL)


def test_rounding_does_not_choose_the_side_of_a_border():
    """The twist changes its rate at the middle row, and the solid has a border at 0.3 L."""
    rows = [(z, rectangle(0.06, 0.004, angle)) for z, angle in ((0, 80), (0.1, 75), (0.2, 60))]
    solid = outlines(*rows)
    for blade, place in ((solid, 0.06), (as_sections(solid, 0.002, 0.03), 0.1)):
        positions = place * (1 + np.array([-1e-11, 1e-11]))
        with warnings.catch_warnings(action="ignore"):
            found = turboxl.blade_solid_stress(blade, ROOT, 6000, *STEEL, 50, 50, positions)
        assert found["peak"][0] == pytest.approx(found["peak"][1], 1e-9)
