"""The bladed wheel: its limits, its convergence, and how its three functions agree."""

import numpy as np
import pytest
from pytest import approx
from scipy import linalg

import turboxl
from tests.helpers import cell
from tests.models.blade.shapes import STEEL, airfoil, outlines, prism, rectangle
from tests.models.blade.test_timoshenko import TAPERED
from turboxl._models.blade import timoshenko
from turboxl._models.blade.beam import BladeSections
from turboxl._models.blade.line import SectionProperties
from turboxl._models.disc.heat import Heat
from turboxl._models.disc.meridian import Meridian
from turboxl._models.disc.plane_stress import Loads
from turboxl._models.disc.solid import harmonics
from turboxl._models.numerics.memory import forget
from turboxl._models.wheel import cyclic, harmonic, response
from turboxl._models.wheel.footprint import Footprint, Rim

PROFILE = [[0.06, 0.08], [0.15, 0.042], [0.23, 0.026], [0.255, 0.034], [0.275, 0.034]]
FOIL = outlines((0, airfoil(0.03, 0.006, 0.002, 65)), (0.1, airfoil(0.026, 0.004, 0.001, 50)))
MODES = [[1, 2, 3, 4, 5, 6]]


def diagram(diameters, rpm=6000, profile=PROFILE, blade=TAPERED, count=72, **more):
    return turboxl.wheel_freq(profile, blade, count, np.c_[diameters], rpm, *STEEL, MODES, **more)


@pytest.mark.parametrize("blade", [TAPERED, FOIL], ids=["sections", "outlines"])
def test_a_rigid_disc_gives_the_lone_blade(blade):
    own, more = (114e9, 4430, 0.33), (0.01, 2e-5)
    alone = turboxl.blade_modes(blade, 0.275, 9000, *own, 6, *more)["frequency"]
    wheel = turboxl.wheel_freq(
        PROFILE, blade, 31, [[0], [7]], 9000, 1e18, 7850, 0.3, MODES, *more, *own
    )
    assert wheel == approx(np.array([alone, alone]), 1e-4)


@pytest.mark.parametrize(
    ("profile", "more"),
    [
        ([[0.05, 0.02, 0], [0.2, 0.012, 150]], {"expansion": 12e-6}),
        ([[0, 0.02], [0.2, 0.012]], {}),
        ([["r", "t", "offset"], [0.05, 0.015, 0], [0.2, 0.012, 0.01]], {}),
    ],
    ids=["hot", "free", "offset"],
)
def test_light_rigid_blades_give_disc_freq(profile, more):
    """The stubs have no mass, and their tips carry a ring."""
    stub = turboxl.blade_sections(prism(rectangle(0.004, 0.004), 0.002))
    given = [[0], [1], [2], [3]], 9000, *STEEL
    ring = {"blade_mass": 24 * 0.002, "blade_radius": 0.202, "theory": "solid"}
    wheel = turboxl.wheel_freq(profile, stub, 24, *given, 1, 0.002, blade_density="1 kg/m3", **more)
    assert wheel == approx(turboxl.disc_freq(profile, *given, **ring, **more), 0.002)


def test_the_disc_only_lowers_the_blades_modes_and_less_with_more_diameters():
    found = diagram(np.arange(37))
    assert (found < turboxl.blade_modes(TAPERED, 0.275, 6000, *STEEL)["frequency"]).all()
    assert (np.diff(found) > 0).all()
    assert (np.diff(found[2:, :3], axis=0) > -1e-3 * found[3:, :3]).all()


def test_size_and_material_scale_the_frequencies():
    small = TAPERED * [0.1, 1e-2, 1e-4, 1, 1e-4, 1e-4]
    given = np.array(PROFILE) / 10, small, 72, [[0], [9]], 120_000, 2 * 210e9, 7850 / 2, 0.3
    assert turboxl.wheel_freq(*given, MODES) == approx(20 * diagram([0, 9]), 3e-4)


def test_finer_waves_and_more_modes_of_the_disc_change_little(monkeypatch):
    usual, needed = diagram([0, 3, 20], blade=FOIL, count=41), cyclic._finest_needed
    monkeypatch.setattr(cyclic, "_finest_needed", lambda wheel: 1.8 * needed(wheel))
    for module in (harmonic, response):
        monkeypatch.setattr(module, "REACH", 3)
    forget()
    finer = diagram([0, 3, 20], blade=FOIL, count=41)
    forget()
    assert (usual != finer).any()
    assert usual == approx(finer, 0.002)


def test_like_blades_share_the_discs_response(monkeypatch):
    solved, solve = [], response._response
    monkeypatch.setattr(response, "_response", lambda *given: solved.append(1) or solve(*given))
    forget()
    first, count = diagram([2, 9], tip_mass=0.01), len(solved)
    heavier = diagram([2, 9], tip_mass=0.0101)
    assert len(solved) == count and (heavier != first).all()
    forget()
    assert (diagram([2, 9], tip_mass=0.0101) == heavier).all()


def test_the_half_space_under_a_square_is_boussinesqs():
    square = BladeSections(*np.array([[x, 1e-4, 1e-8 / 12, 0.3, 1e-8 / 12] for x in (0, 1)]).T)
    footprint = Footprint.of(timoshenko.root_of(SectionProperties.of(square)), Rim(1, 1, 1e-3))
    compliance = footprint.short_waves(0.3)
    # The mean of 1/distance between two points of a unit square.
    mean = 4 * np.log(1 + np.sqrt(2)) - 4 * (np.sqrt(2) - 1) / 3
    normal, tangential = (share * 1.3 * mean / (np.pi * 0.01) for share in (0.7, 0.85))
    assert compliance.diagonal()[:3] == approx([tangential, tangential, normal], 0.005)
    # By Cerruti, a pull along x lifts the surface behind it, which turns the root about y.
    assert compliance[0, 4] == approx(3 * 0.4 * 1.3 / (2 * np.pi * 1e-4), 0.03)


def test_resonances_are_all_the_crossings_of_wheel_freq():
    orders = [5, 6, 46, 72, 75]
    table = turboxl.wheel_resonances(PROFILE, TAPERED, 72, orders, 6500, *STEEL)
    speed, order, diameters, mode, frequency = (table[column] for column in table)
    assert (np.diff(speed) >= 0).all()
    assert dict(zip(order, diameters, strict=True)) == {6: 6, 46: 26, 72: 0, 75: 3}
    found = turboxl.wheel_freq(PROFILE, TAPERED, 72, diameters, speed, *STEEL, mode)
    assert found == approx(frequency, 5e-4)
    # WHEEL_FREQ knows no order. Each of its modes is above the order before, and below it after.
    for step in (-0.002, 0.002):
        beside = speed * (1 + step)
        hertz = turboxl.wheel_freq(PROFILE, TAPERED, 72, diameters, beside, *STEEL, mode)
        assert (np.sign(order * beside / 60 - hertz) == np.sign(step)).all()
    at_top = turboxl.wheel_freq(
        PROFILE, TAPERED, 72, np.c_[[5, 6, 26, 0, 3]], 6500, *STEEL, [np.arange(1, 13)]
    )
    below = (at_top < np.c_[orders] * 6500 / 60).sum(1)
    assert [np.count_nonzero(order == own) for own in orders] == below.tolist()
    assert below.max() > 6


def test_a_resonance_on_a_rigid_disc_is_southwells():
    """A slender cantilever that bends along the axis has ω² = ω₀² + (1.193 + 1.571 R/L) Ω²."""
    blade = [[x, 2e-4, 6.67e-11, 0, 1.67e-7, 2.63e-10] for x in (0, 2)]
    at_rest = 3.516 * np.sqrt(210e9 * 6.67e-11 / (7850 * 2e-4 * 2**4))
    rpm = at_rest / np.sqrt(4**2 - 1.193 - 1.571 * 0.5 / 2) * 30 / np.pi
    table = turboxl.wheel_resonances([[0.2, 0.1], [0.5, 0.1]], blade, 20, [4], 10, *STEEL)
    assert table.rows()[1:] == [approx([rpm, 4, 4, 1, 4 * rpm / 60], 0.002)]


def test_the_margin_counts_only_the_modes_that_an_order_can_excite():
    def margin(orders, rpm=6000):
        return turboxl.wheel_margin(PROFILE, TAPERED, 72, orders, rpm, *STEEL)

    for order, diameters in [(5, 5), (7, 7), (46, 26), (36, 36)]:
        assert margin([order]) == approx(np.abs(diagram([diameters]) / (100 * order) - 1).min())
    assert margin([7, None, 46, 7]) == min(margin(7), margin(46))
    assert margin([1, 2]) == margin([46], 0) == 1
    critical = turboxl.wheel_resonances(PROFILE, TAPERED, 72, [6], 6500, *STEEL)["speed"][0]
    assert margin([6, 46], critical) < 1e-9


def test_no_resonance_is_a_header_alone():
    assert cell("WHEEL_RESONANCES", PROFILE, TAPERED.tolist(), 72, [[1, 2]], 6000, *STEEL) == [
        ["speed [rpm]", "order", "nodal_diameters", "mode", "frequency [Hz]"]
    ]


def test_a_free_wheel_differs_only_where_its_bore_would_move():
    free, held = (diagram([0, 1, 5], profile=[[bore, 0.08], *PROFILE]) for bore in (0, 0.01))
    assert free[2] == approx(held[2], 1e-3)
    assert (free[:2, 0] > 500).all() and (free[:2, 0] > held[:2, 0]).all()


#: A drum, some of whose modes fall as the harmonic rises; a free disc; and a heavy rim that stands
#: still in the modes of its thin web.
@pytest.mark.parametrize(
    "rows",
    [
        [[0.1, 0.02, 0], [0.2, 0.012, 0.02], [0.21, 0.02, 0.08], [0.275, 0.04, 0.21]],
        [[0, 0.02, 0], [0.1, 0.012, 0], [0.25, 0.03, 0], [0.275, 0.04, 0]],
        [[0.05, 0.01, 0], [0.21, 0.006, 0], [0.215, 0.08, 0], [0.275, 0.08, 0]],
    ],
)
def test_following_the_modes_from_harmonic_to_harmonic_misses_none(rows):
    radius, thickness, offset = np.transpose(rows)
    meridian = Meridian(radius, thickness, offset, 0 * radius, Heat.of_strain(radius))
    family, shift = harmonics.families(meridian, 0.3, radius[0] > 0, 2)[0], 1.0
    solver, modes = harmonic.FamilySolver(family, Rim(0.275, thickness[-1] / 2, 200), shift), None
    for n in range(16):
        modes = solver.dynamic(n, 20.0**2, 48, modes)[1]
        exact = linalg.eigvalsh(
            family.mass.toarray(), family.stiffness(n, Loads(), shift).toarray()
        )
        wanted = 1 / exact[exact > 1 / (20 / harmonic.REACH) ** 2][::-1]
        assert len(wanted) or n > 5
        assert modes.squares[: len(wanted)] + shift == approx(wanted, 2e-3)
