"""Every doubt and refusal of the papers' functions, on each side of its limit."""

import numpy as np
import pytest

import turboxl
from tests.helpers import STEEL
from tests.limits import doubts, limit, refusals

SHAPE = {"radius": 1, "thickness": 0.02, "alpha": 1, "nodal_diameters": 2, **STEEL}
WHEEL = SHAPE | {"rpm": 0}
MALKIN = {"r": 0.2, "bore_radius": 0.1, "outer_radius": 0.5}
MALKIN |= {"bore_thickness": 0.1, "rim_thickness": 0.05}
SIGMA = MALKIN | {"component": "hoop", "rpm": 3000, "density": 7850}
ROTOR = {"critical_rpm": 3000, "eccentricity": 0.002, "gyration_radius": 0.1}
RADIUS = {"critical_rpm": 3000, "eccentricity": 0.002}
PLATE = {"nodal_diameters": 2, "nodal_circles": 0, "poisson": 0.3}


def between(words, function, name, quiet, loud, shared, **more):
    return limit(words, function, {name: quiet}, {name: loud}, **shared | more)


def sagging(times):
    """The critical speed at which the sag under gravity is that many radii of gyration."""
    return np.sqrt(9.80665 / (0.1 * times)) * 30 / np.pi


test_doubts = doubts(
    between("too thick", "STODOLA_FREQ", "thickness", 0.124, 0.126, WHEEL, alpha=0),
    between("too thick", "STODOLA_TABLE", "thickness", 0.0508, 0.0516, WHEEL, nodal_diameters=4),
    between("too thick", "STODOLA_RITZ", "thickness", 0.088, 0.09, SHAPE, hub_radius=0.2),
    between(
        "hoop stress", "STODOLA_FREQ", "rpm", 0, 3000, WHEEL, thickness=0.001, nodal_diameters=6
    ),
    between("neither clamps", "STODOLA_FREQ", "hub_radius", 0.249, 0.251, WHEEL),
    between("neither clamps", "STODOLA_FREQ", "hub_radius", 0.139, 0.141, WHEEL, alpha=0.99),
    between(
        "neither clamps", "STODOLA_FREQ", "nodal_diameters", 3, 2, WHEEL, alpha=0, hub_radius=0.2
    ),
    between("rim only bends", "STODOLA_FREQ", "rim_height", 0.005, 0.1, WHEEL, rim_width=0.05),
    between("steeply tapered", "STODOLA_FREQ", "alpha", 1.2, 1.21, WHEEL),
    between("steeply tapered", "STODOLA_CRITICAL", "nodal_diameters", 4, 3, SHAPE, alpha=1.3),
    between("tilts on its shaft", "STODOLA_FREQ", "nodal_diameters", 2, 1, WHEEL),
    between("infinite mass", "STODOLA_FREQ", "alpha", 1.99, 2, WHEEL),
    between("infinite mass", "STODOLA_FREQ", "hub_radius", 0.1, 0, WHEEL, alpha=2),
    between("Two terms fit", "STODOLA_RITZ", "hub_radius", 0.1, 0.5, SHAPE, alpha=0),
    between("too stout", "MALKIN_SIGMA", "bore_thickness", 0.299, 0.301, SIGMA),
    between("too stout", "MALKIN_SIGMA", "rim_thickness", 0.299, 0.301, SIGMA),
    between("too steep", "MALKIN_SIGMA", "bore_thickness", 0.529, 0.531, SIGMA),
    between("lose digits", "MALKIN_TABLE", "z", [1, -0.0101], [1, -0.0099], {}),
    between("more than half", "WHIRL_LIMIT", "eccentricity", 0.0499, 0.0501, ROTOR),
    between("more than half", "WHIRL_STABLE", "eccentricity", 0.0499, 0.0501, ROTOR, rpm=1),
    between("Within 5 %", "WHIRL_RADIUS", "rpm", 3151, 3149, RADIUS),
    between("Within 5 %", "WHIRL_RADIUS", "rpm", 2849, 2851, RADIUS),
)

test_refusals = refusals(
    between("at most 0.99", "STODOLA_FREQ", "hub_radius", 1.979, 1.981, WHEEL, radius=2),
    between("too small", "STODOLA_FREQ", "hub_radius", 2.1e-12, 1.9e-12, WHEEL, radius=2),
    between("given together", "STODOLA_FREQ", "rim_width", 0.05, None, WHEEL, rim_height=0.1),
    between("given together", "STODOLA_FREQ", "rim_height", 0.05, 0, WHEEL, rim_width=0.1),
    between("never falls below", "STODOLA_CRITICAL", "nodal_diameters", 2, 1, SHAPE),
    between("rigid body", "KIRCHHOFF_BETA", "nodal_diameters", 2, 1, PLATE),
    between("rigid body", "KIRCHHOFF_BETA", "nodal_circles", 1, 0, PLATE, nodal_diameters=0),
    between("no nodal circle", "KIRCHHOFF_NODES", "nodal_circles", 1, 0, PLATE),
    between(
        "must be above", "MALKIN_THICKNESS", "outer_radius", 0.1000002, 0.10000005, MALKIN, r=0.1
    ),
    between("a million", "MALKIN_THICKNESS", "rim_thickness", 1e-7, 0.99e-7, MALKIN),
    between("on the disc", "MALKIN_SIGMA", "r", 0.5 + 1e-13, 0.5 + 1e-11, SIGMA),
    between("on the disc", "MALKIN_SIGMA", "r", 0.1 - 1e-13, 0.1 - 1e-11, SIGMA),
    between("has no bore", "MALKIN_SIGMA", "bore_radius", 0.1, 0, SIGMA, bore_pressure=-1e6),
    between("have a pole", "MALKIN_TABLE", "z", [1, 1e-3], [1, 0], {}),
    between("a million", "WHIRL_STABLE", "rpm", 2.99e9, 3.01e9, ROTOR),
    between("a million", "WHIRL_STABLE", "second_critical_rpm", 3.01e-3, 2.99e-3, ROTOR, rpm=1),
    between("a million", "WHIRL_STABLE", "second_critical_rpm", 2.99e9, 3.01e9, ROTOR, rpm=1),
    between("without bound", "WHIRL_RADIUS", "rpm", 3000.001, 3000, RADIUS),
    between("without bound", "WHIRL_ROOTS", "rpm", 3000.001, 3000, ROTOR),
    between(
        "at most 100", "WHIRL_GRAVITY_GROWTH", "critical_rpm", sagging(4990), sagging(5010), ROTOR
    ),
)


@pytest.mark.parametrize("diameters", [2, 6])
def test_a_critical_speed_has_the_doubts_of_the_frequency_there(diameters):
    wheel = SHAPE | {"thickness": 0.002, "alpha": 0, "nodal_diameters": diameters}
    said = turboxl.check("STODOLA_CRITICAL", **wheel)
    assert said == turboxl.check("STODOLA_FREQ", **wheel, rpm=turboxl.stodola_critical(**wheel))
    assert "hoop stress" in said
