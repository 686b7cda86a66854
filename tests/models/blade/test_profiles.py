"""Blades whose sections slope, alone and on their wheel."""

import numpy as np
import pytest

import turboxl
from tests.limits import doubts, limit, refusals
from tests.models.blade.shapes import (
    STEEL,
    airfoil,
    outlines,
    prism,
    profiles,
    rectangle,
    tilted_prism,
)
from turboxl._models.blade import interior, section
from turboxl._models.blade.polynomials import Frame

FOIL = airfoil(0.04, 0.005, 0.004, 65)
FOIL = FOIL - section.moments(FOIL).centroid
SLOPED = tilted_prism(FOIL, 0.1, 0.3, 20)
DISC = [[0.08, 0.06], [0.2, 0.02], [0.27, 0.05], [0.3, 0.05]]


def hertz(blade, radius=None, rpm=0):
    return turboxl.blade_modes(blade, radius, rpm, *STEEL, 5)["frequency"]


def changed(table, column, change):
    return [table[0], *([*r[:column], change(r[column]), *r[column + 1 :]] for r in table[1:])]


def on_cones(slopes, radii=(0.3, 0.4), points=FOIL):
    pairs = zip(radii, np.tan(np.radians(slopes)), strict=True)
    return profiles(
        *(np.c_[points.real, points.imag, r + slope * points.imag] for r, slope in pairs)
    )


@pytest.mark.parametrize("degrees", [-30, 0, 12, 35])
def test_a_tipped_prism_at_rest_has_the_modes_of_the_upright_one(degrees):
    tipped = tilted_prism(FOIL, 0.1, 0.3, degrees)
    assert hertz(tipped) == pytest.approx(hertz(prism(FOIL, 0.1), 0.3), 0.004)


def test_a_tipped_prism_has_the_stress_of_the_upright_one():
    shares, loads = np.array([0.2, 0.5, 0.7]), (0, *STEEL, 300)
    upright = turboxl.blade_solid_stress(prism(FOIL, 0.1), 0.3, *loads, 0, 0.1 * shares)
    tipped = turboxl.blade_solid_stress(
        SLOPED, None, *loads, 0, 0.1 * np.cos(np.radians(20)) * shares
    )
    assert tipped["peak"] == pytest.approx(upright["peak"], 0.01)


def test_plane_sections_as_profiles_are_their_outlines_at_speed():
    sections = [(z, FOIL * np.exp(-3j * z) + 0.05 * z) for z in np.linspace(0, 0.1, 4)]
    table = profiles(*(np.c_[p.real, p.imag, 0.3 + z + 0 * p.real] for z, p in sections))
    assert hertz(table, None, 9000) == pytest.approx(hertz(outlines(*sections), 0.3, 9000), 0.003)
    own, plane = (turboxl.blade_sections(t)["area"] for t in (table, outlines(*sections)))
    assert own == pytest.approx(plane, 1e-4)


def test_order_direction_and_place_round_the_shaft_do_not_matter():
    count, expected = len(FOIL), hertz(SLOPED, None, 6000)
    root, tip = SLOPED[1 : 1 + count], SLOPED[1 + count :]
    mixed = [SLOPED[0], *tip[::-1], [None] * 4, *root[17:], *root[:17]]
    round_the_back = changed(SLOPED, 3, lambda theta: (theta + 359) % 360 - 180)
    from_the_tip = changed(SLOPED, 0, lambda number: 9 - number)
    for table in (mixed, round_the_back, from_the_tip):
        assert hertz(table, None, 6000) == pytest.approx(expected, 3e-4)
    assert hertz(SLOPED, 0.303, 6000) == pytest.approx(expected, 1e-12)


def test_on_a_rigid_disc_the_wheel_has_the_blades_modes():
    own = {
        f"blade_{name}": x for name, x in zip(("modulus", "density", "poisson"), STEEL, strict=True)
    }
    wheel = turboxl.wheel_freq(DISC, SLOPED, 20, 4, 6000, 1e16, 7850, 0.3, [1, 2, 3], **own)
    assert wheel == pytest.approx(hertz(SLOPED, None, 6000)[:3], 0.001)


@pytest.mark.parametrize("disc", [DISC, [[0, 0.06], *DISC[1:]]], ids=["clamped", "free"])
def test_a_wheel_turned_end_for_end_is_the_same(disc):
    turned = changed(changed(SLOPED, 1, np.negative), 3, np.negative)
    first, second = (
        turboxl.wheel_freq(disc, table, 20, [[1], [3]], 6000, *STEEL, [[1, 2]])
        for table in (SLOPED, turned)
    )
    assert first == pytest.approx(second, 0.002)


def test_a_root_beside_axial_0_is_centred():
    table = on_cones((15, 0), points=rectangle(0.04, 0.006, 70))
    expected = turboxl.wheel_freq(DISC, table, 20, 3, 6000, *STEEL)
    with pytest.warns(turboxl.ModelWarning, match="middle is then at axial = 0.5 m"):
        moved = turboxl.wheel_freq(DISC, changed(table, 1, lambda y: y + 0.5), 20, 3, 6000, *STEEL)
    assert moved == pytest.approx(expected, 1e-6)


def test_points_inside_a_hook_integrate_it():
    """A line across this shape meets it twice."""
    hook = np.array([0, 4, 4 + 1j, 1 + 1j, 1 + 2j, 3 + 2j, 3 + 3j, 3j])[None]
    points, weights = interior.rule(hook, Frame.fitted(hook, np.zeros(1)), 16, 4)
    assert weights.min() >= 0 and weights.sum() == pytest.approx(8)
    assert (weights * points.real**3).sum() == pytest.approx((4**4 + 1 + 3**4) / 4, 0.01)


LONE = {"root_radius": None, "rpm": 0, "modulus": 210e9, "density": 7850, "poisson": 0.3}
WHEEL = {"blade_count": 20, "nodal_diameters": 3} | {k: LONE[k] for k in list(LONE)[1:]}
GOOD = {"blade": SLOPED}
BAR = rectangle(0.04, 0.006, 70)
WAVY = np.c_[FOIL.real, FOIL.imag, 0.002 * np.sin(600 * FOIL.imag)]
FLAT = WAVY * [1, 1, 0]


def lone(words, loud, quiet=SLOPED):
    return limit(words, "BLADE_MODES", {"blade": quiet}, {"blade": loud}, **LONE)


def rim_at(words, quiet, loud):
    discs = ({"profile": [*DISC[:-1], [radius, 0.05]]} for radius in (quiet, loud))
    return limit(words, "WHEEL_FREQ", *discs, blade=on_cones((15, 0), points=BAR), **WHEEL)


test_refusals = refusals(
    lone("radial impeller", on_cones((50, 50)), on_cones((40, 40))),
    lone("60° round the shaft", [*SLOPED[:80], *changed(SLOPED, 3, lambda t: t + 70)[80:]]),
    lone("touch or cross", on_cones((20, -20), (0.3, 0.31)), on_cones((20, -20), (0.3, 0.33))),
    lone(
        "A splitter", on_cones((0, 0, 0), (0.3, 0.4, 0.31)), on_cones((0, 0, 0), (0.3, 0.31, 0.4))
    ),
    lone("section 1 in two places", SLOPED + SLOPED[1:80]),
    lone("two or more sections", SLOPED[:80]),
    lone("Section 2 of blade needs three or more", SLOPED[:82]),
    lone("Only profiles state", prism(FOIL, 0.1)),
    lone("Did you mean", changed(SLOPED, 2, lambda radius: 1000 * radius)),
    limit(
        "lies between", "BLADE_MODES", {"root_radius": 0.3}, {"root_radius": 0.32}, **LONE | GOOD
    ),
    rim_at("Let profile end there", 0.3, 0.32),
)
test_doubts = doubts(
    lone("theta is in degrees", changed(tilted_prism(BAR, 0.05, 0.3, 5), 3, np.radians)),
    lone("off a smooth surface", profiles(np.add(WAVY, [0, 0, 0.3]), np.add(FLAT, [0, 0, 0.4]))),
    rim_at("last row was moved", 0.3003, 0.303),
)
