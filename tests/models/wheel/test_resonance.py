"""Resonant stress and fatigue, against closed forms and against the functions that they join."""

import numpy as np
import pytest

import turboxl
from tests.limits import doubts, limit, refusals
from tests.models.blade.shapes import STEEL, airfoil, ellipse, outlines, prism, rectangle
from turboxl._models.blade import surface

pytestmark = pytest.mark.filterwarnings("ignore::turboxl.ModelWarning")

WIDE, THICK, LENGTH, RIM = 0.012, 0.005, 0.3, 0.2
BAR = prism(rectangle(WIDE, THICK), LENGTH)
BEAM = [
    [*row, *more]
    for row, more in zip(
        turboxl.blade_sections(BAR).rows(),
        [["fibre", "edgewise_fibre"], *[[THICK / 2, WIDE / 2]] * 2],
        strict=True,
    )
]
NAMES = "modulus", "density", "poisson"
#: Steel blades on a disc that is all but rigid, and so heavy that they do not act on each other.
RIGID = {"profile": [[0.1, 0.06], [RIM, 0.06]], "modulus": 1e16, "density": 7850, "poisson": 0.3}
RIGID |= {f"blade_{name}": value for name, value in zip(NAMES, STEEL, strict=True)}
DRIVEN = RIGID | {"blade": BEAM, "blade_count": 12, "order": 5, "rpm": 0, "decrement": 0.02}
DRIVEN |= {"tangential_force": 0, "axial_force": 1.0}
PLACES = np.array([0, 0.1, 0.3, 0.6]) * LENGTH

FOIL = outlines(*[(z, airfoil(0.03, 0.007, 0.004, 75 - 150 * z, 20)) for z in (0, 0.05, 0.1)])
WHEEL = {"profile": [[0.05, 0.05], [0.15, 0.02], [RIM, 0.04]], "blade": FOIL, "blade_count": 36}
WHEEL |= dict(zip(NAMES, STEEL, strict=True))
DUTY = {"excitations": [[6, 0.05]], "lowest_rpm": 3000, "rpm": 7000, "decrement": 0.02}
DUTY |= {"tangential_force": 200, "axial_force": 80, "strength": 8e8, "endurance": 3e8}


def resonant(**changes):
    return turboxl.wheel_resonant_stress(**DRIVEN | {"positions": PLACES} | changes)["stress"]


def fatigue(**changes):
    return turboxl.wheel_fatigue(**WHEEL | DUTY | changes)


def cantilever(root):
    """The resonant stress at PLACES under an even force of 1 N: π/δ times the mode's share."""
    s, mix = root * PLACES / LENGTH, (np.cosh(root) + np.cos(root)) / (np.sinh(root) + np.sin(root))
    curvature = np.cosh(s) + np.cos(s) - mix * (np.sinh(s) + np.sin(s))
    return np.abs(np.pi / 0.02 * 2 * mix * LENGTH / root**3 * curvature) * 6 / (WIDE * THICK**2)


@pytest.mark.parametrize("blade", [BAR, BEAM], ids=["solid", "beam"])
@pytest.mark.parametrize(("mode", "root"), [(1, 1.8751), (3, 4.6941)])
def test_a_uniform_cantilever(blade, mode, root):
    expected, found = cantilever(root), resonant(blade=blade, mode=mode)
    assert found[1:] == pytest.approx(expected[1:], abs=0.01 * expected.max())
    assert found[0] == pytest.approx(expected[0], 0.05)


@pytest.mark.parametrize("order", [0, 1, 6, 7, 12, 18])
def test_on_a_rigid_disc_every_order_drives_a_blade_alike(order):
    """With no nodal diameter, with half as many as there are blades, and in either sense."""
    assert resonant(order=order) == pytest.approx(cantilever(1.8751), 0.005)


def test_orders_that_travel_against_each_other_give_the_same_stress():
    given = WHEEL | {
        "rpm": 0,
        "tangential_force": 3,
        "axial_force": 1,
        "decrement": 0.01,
        "mode": 2,
    }
    for bands in (None, [[0.03, 0.003, 3]]):
        one, other, aliased = (
            turboxl.wheel_resonant_stress(**given, order=order, bands=bands)["stress"]
            for order in (4, 32, 40)
        )
        assert one == pytest.approx(other, 1e-6) and one == pytest.approx(aliased, 1e-6)


def test_many_positions_on_a_long_packet():
    """On blades that all bend along the shaft in phase, a band is a mass at each tip."""
    given = {"blade_count": 60, "order": 0, "positions": np.linspace(0, 0.6 * LENGTH, 61)}
    mass = 7850 * WIDE * 0.0005 * 2 * np.pi * (RIM + LENGTH) / 60
    banded = resonant(**given, bands=[[WIDE, 0.0005, 60]])
    assert banded == pytest.approx(resonant(**given, tip_mass=mass), 0.05)


def test_a_packet_sums_the_phases_of_its_blades():
    """In its first mode a stiff band makes p blades one, so it feels |sin pφ / (p sin φ)| of the
    force, with φ half the phase from blade to blade."""
    given = {
        "blade": prism(rectangle(WIDE, THICK, 90), 0.1),
        "blade_count": 120,
        "positions": [0.02],
    }
    given |= {"tangential_force": 1, "axial_force": 0, "bands": [[WIDE, 0.003, 4]]}
    half = np.pi * np.array([10, 20, 30, 45]) / 120
    factors = np.array([resonant(**given, order=n)[0] for n in (10, 20, 30, 45)])
    expected = np.abs(np.sin(4 * half) / (4 * np.sin(half)))
    assert factors / resonant(**given, order=0)[0] == pytest.approx(expected, abs=0.02)


def test_the_most_in_a_cycle():
    random = np.random.default_rng(0).standard_normal((2, 3, 3))
    tensor = random[0] + random[0].T + 1j * (random[1] + random[1].T)
    moments = (tensor[None] * np.exp(1j * np.linspace(0, np.pi, 2000))[:, None, None]).real
    principal = np.linalg.eigvalsh(moments)
    expected = np.sqrt(((principal - np.roll(principal, 1, 1)) ** 2).sum(1) / 2).max()
    assert surface.mises(surface.deviator(tensor[None])) == pytest.approx(expected, 1e-5)


@pytest.mark.parametrize("blade", [BAR, BEAM], ids=["solid", "beam"])
def test_the_fatigue_of_a_cantilever(blade):
    """At so low a speed the pull hardly relieves the bending."""
    duty = {
        "excitations": [[40, 0.1]],
        "lowest_rpm": 0,
        "rpm": 100,
        "notch": 1.5,
        "axial_force": 10,
    }
    given = RIGID | DUTY | duty | {"blade": blade, "blade_count": 12, "tangential_force": 0}
    (speed, order, diameters, mode, kind, position, steady, amplitude, safety) = (
        turboxl.wheel_fatigue(**given, amplification=1.2).rows()[1]
    )
    hertz = 1.8751**2 / (2 * np.pi * LENGTH**2) * THICK * np.sqrt(STEEL[0] / STEEL[1] / 12)
    assert (order, diameters, mode, kind, position) == (40, 4, 1, "flap", 0)
    assert speed == pytest.approx(60 * hertz / 40, 0.005)
    assert steady == pytest.approx(10 * LENGTH / 2 * 6 / (WIDE * THICK**2), 0.04)
    assert amplitude == pytest.approx(1.2 * cantilever(1.8751)[0], 0.04)
    assert safety == pytest.approx(1 / (1.5 * amplitude / 3e8 + steady / 8e8))


def test_its_rows_are_the_resonances_and_the_peaks_bound_them():
    orders = [*range(4, 14), 40]
    found = fatigue(excitations=[[order, 0.05] for order in orders])
    known = turboxl.wheel_resonances(**WHEEL, orders=orders, max_rpm=7000).rows()[1:]
    known = [row[:4] for row in known if row[0] >= 3000]
    assert len(known) > 7  # More than the speeds at which the steady stress is solved.
    assert np.array([row[:4] for row in found.rows()[1:]]) == pytest.approx(np.array(known))
    for speed, order, _, mode, _, position, steady, amplitude, safety in found.rows()[1:]:
        forces = {"tangential_force": 10, "axial_force": 4, "decrement": 0.02}
        at = {"order": order, "rpm": speed, "mode": mode, "positions": [position]}
        (peak,) = turboxl.wheel_resonant_stress(**WHEEL, **forces, **at)["stress"]
        (most,) = turboxl.blade_solid_stress(FOIL, RIM, speed, *STEEL, 200, 80, [position])["peak"]
        assert amplitude <= 1.001 * peak and steady <= 1.01 * most
        # The worst point is at least as bad as that of either peak alone.
        assert max(peak / 3e8, most / 8e8) <= 1.01 / safety


def test_the_steady_stress_between_the_speeds_that_are_solved():
    orders = [[order, 0] for order in range(5, 30)]
    found = fatigue(excitations=orders, lowest_rpm=0)
    for speed, *_, position, steady, _, _ in found.rows()[2::6]:
        whole = turboxl.blade_solid_stress(FOIL, RIM, speed, *STEEL, 200, 80, [position])
        assert steady == pytest.approx(whole["peak"][0], 0.01)


def test_a_band_loads_the_blades():
    """Cut after every blade, it is a mass at the tip."""
    band, pitch = (WIDE, 0.002), 2 * np.pi * (RIM + LENGTH + 0.001) / 60
    duty = {"excitations": [[2, 0]], "lowest_rpm": 100, "rpm": 3000, "axial_force": 1}
    given = RIGID | DUTY | duty | {"blade": BEAM, "blade_count": 60, "tangential_force": 0}
    banded = turboxl.wheel_fatigue(**given, bands=[[*band, 1]])
    weighted = turboxl.wheel_fatigue(**given, tip_mass=7850 * pitch * np.prod(band))
    assert banded["steady"][0] == pytest.approx(weighted["steady"][0], 0.01)
    assert (
        banded["steady"][0]
        > 1.05 * turboxl.blade_solid_stress(BEAM, RIM, banded["speed"][0], *STEEL, 0, 1)["peak"][0]
    )


def test_a_mode_within_the_margin_is_met_at_the_end_of_the_range():
    (speed,) = fatigue()["speed"]
    for lowest, top, end in ((3000, 0.97 * speed, 1), (1.03 * speed, 7000, 0)):
        ends = {"lowest_rpm": lowest, "rpm": top}
        distance = turboxl.wheel_margin(**WHEEL, orders=[6], rpm=(lowest, top)[end])
        assert not len(fatigue(**ends, excitations=[[6, 0.05, 0.98 * distance]]))
        found = fatigue(**ends, excitations=[[6, 0.05, 1.02 * distance]])
        assert found["speed"] == pytest.approx([(lowest, top)[end]])


def test_a_fractional_order_counts_as_both_beside_it():
    both = fatigue(excitations=[[6, 0.05], [7, 0.05]])
    assert fatigue(excitations=[[6.4, 0.05], [7, 0.01]]).rows() == both.rows() and len(both) == 2


def test_two_equal_modes_add_up():
    """A round blade bends along the force, whichever two modes the solver picks."""
    rod = prism(ellipse(0.008, 0.008, 48), LENGTH)
    duty = {"excitations": [[400, 0.1]], "lowest_rpm": 0, "rpm": 20}
    given = RIGID | DUTY | duty | {"blade": rod, "blade_count": 12}
    found = turboxl.wheel_fatigue(**given | {"tangential_force": 6, "axial_force": 8})
    expected = cantilever(1.8751)[0] * WIDE * THICK**2 / 6 / (np.pi * 0.008**3 / 32)
    assert found["amplitude"] == pytest.approx([expected] * 2, 0.05)


def at_resonance(words, name, quiet, loud, **more):
    return limit(words, "WHEEL_RESONANT_STRESS", {name: quiet}, {name: loud}, **DRIVEN | more)


def in_range(words, name, quiet, loud, **more):
    return limit(words, "WHEEL_FATIGUE", {name: quiet}, {name: loud}, **WHEEL | DUTY | more)


SQUARE = prism(rectangle(0.00601, 0.006, 45), LENGTH)
STEPPED = outlines(
    *((z, rectangle(0.03, t)) for z, t in ((0, 0.02), (0.05, 0.02), (0.051, 0.005), (0.2, 0.005)))
)
test_refusals = refusals(
    at_resonance("decrement is 0, but must be above 0", "decrement", 1e-4, 0),
    in_range("decrement is 0", "decrement", 1e-4, 0),
    in_range("must not be above rpm", "lowest_rpm", 7000, 7001),
    in_range("cannot be above strength", "endurance", 8e8, 9e8),
    in_range("nothing would vibrate", "axial_force", 1, 0, tangential_force=0),
    in_range("stimulus is 5", "excitations", [[6, "5 %"]], [[6, 5]]),
)
#: Stiff blades on a thin disc, whose wave stands still at about 8000 rpm.
STUBS = {"profile": [[0.05, 0.008], [0.3, 0.008]], "blade_count": 60, "tangential_force": 0}
STUBS |= {"blade": [[z, 60e-6, 180e-12, 90, 500e-12, 420e-12, 0.003, 0.005] for z in (0, 0.03)]}
STUBS |= {"excitations": [[4, 0.1]], "lowest_rpm": 6000, "rpm": 9000}
test_doubts = doubts(
    at_resonance("next to no work in this mode", "mode", 1, 2),
    at_resonance("nearly coincides", "blade", BAR, SQUARE),
    at_resonance("steep shoulder", "blade", BAR, STEPPED),
    in_range(
        "next to no work in mode 1",
        "axial_force",
        20,
        0,
        blade=BEAM,
        excitations=[[2, 0.1]],
        lowest_rpm=0,
        rpm=2500,
    ),
    in_range(
        "The band's own steady stress", "bands", None, [[0.03, 0.001]], excitations=[[40, 0.05]]
    ),
    in_range("is in the disc", "axial_force", 0.1, 30, **STUBS),
    in_range(
        "no edgewise_inertia", "blade", BEAM, [row[:4] for row in BEAM], excitations=[[1, 0.1]]
    ),
)
