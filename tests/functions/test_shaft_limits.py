"""Every doubt and refusal of the shaft's functions, on each side of its limit."""

import numpy as np
import pytest
from scipy import optimize

import turboxl
from tests.helpers import STEEL
from tests.limits import doubts, limit, refusals
from tests.models.shaft.test_lateral import jeffcott, section

SOFT = [[0, 1e6], [1.5, 1e6]]
ROTOR = {"shaft": [[1.5, 0.05]], "discs": [[0.5, 30, 0.3, 0.2]], "bearings": SOFT, **STEEL}
MODES = ROTOR | {"rpm": 3000}
EACH = {
    "SHAFT_MODES": MODES,
    "SHAFT_CRITICAL": ROTOR | {"max_rpm": 3000},
    "SHAFT_MARGIN": MODES,
    "SHAFT_STABLE": MODES,
    "SHAFT_CAMPBELL": ROTOR | {"speeds": [0, 3000]},
}
LIGHT = {"density": "1e-4 kg/m³"}
STIFFNESS = jeffcott(0, 0)[1]


def disc(position=0.5, polar=0.3):
    return {"discs": [[position, 30, polar, 0.2]]}


def stout(diameter):
    return {"shaft": [[1, diameter - 0.1], [0.5, diameter + 0.2]]}


def seal(damping, coupling):
    return dict(zip(("shaft", "discs", "bearings"), jeffcott(damping, coupling)[0], strict=True))


def coupled(share):
    """Jeffcott's rotor with that share of the cross-coupling at which it loses stability."""
    return seal(200, share * 200 * np.sqrt(STIFFNESS / 20)) | LIGHT


def pulled(share):
    """A negative stiffness along x at Jeffcott's mass."""
    return seal(0, 0) | {"bearings": [[0, 1e14], [1, 1e14], [0.5, -share * STIFFNESS, 0]]}


def pinned(depth):
    """A pinned shaft of 0.1 m whose first mode has this ωD/c, by Timoshenko's equation."""
    area, inertia, shear = section(0.1)
    w2 = (depth / 0.1) ** 2 * 210e9 / 7850
    mass, rocking, bending = 7850 * area * w2, 7850 * inertia * w2, 210e9 * inertia
    squares = np.roots(
        [shear * bending, -shear * rocking - mass * bending, mass * (rocking - shear)]
    )
    length = np.pi / np.sqrt(squares.max())
    return {"shaft": [[length, 0.1]], "discs": None, "bearings": [[0, 1e20], [length, 1e20]]}


def creeping(decrement):
    """A rigid rotor tilts by Id s² + (c − i Ip Ω) s + k − i q = 0. Its slow root turns from forward
    to backward as the speed rises. This is the lower speed at which it has that decrement."""

    def excess(speed):
        root = min(np.roots([10, 500 - 20j * speed, 500 - 250j]), key=abs)
        return 2 * np.pi * root.real + decrement * root.imag

    rows = [[x, 1000, 500, -500, 1000] for x in (0, 1)]
    return {
        "shaft": [[1, 0.1]],
        "discs": [[0.5, 20, 20, 10]],
        "bearings": [["position", "kxx", "kxy", "kyx", "cxx"], *rows],
        "speeds": [0, optimize.brentq(excess, 0, 12) * 30 / np.pi],
    } | LIGHT


def bearings(*rows):
    return {"bearings": [["position", "kxx", "kyy"], *rows]}


def spread(count):
    return bearings(*([x, 1e5] for x in np.linspace(0, 1.5, count)))


def long(length, unit=""):
    return {"shaft": [[f"length {unit}", "OD"], [150, 1], [length - 150, 1]]}


test_doubts = doubts(
    *(
        limit("no rigid body", n, disc(polar=0.403), disc(polar=0.405), **a)
        for n, a in EACH.items()
    ),
    *(limit("three diameters", n, stout(0.497), stout(0.503), **a) for n, a in EACH.items()),
    limit("negative decrement", "SHAFT_MODES", coupled(0.999), coupled(1.001), **MODES, count=2),
    limit(
        "negative decrement",
        "SHAFT_CRITICAL",
        coupled(0.999),
        coupled(1.001),
        **EACH["SHAFT_CRITICAL"],
    ),
    limit("overdamped", "SHAFT_CAMPBELL", creeping(19.8), creeping(20.2), **STEEL, count=2),
    limit("runs away", "SHAFT_MODES", pulled(0.99), pulled(1.01), **MODES),
    limit("hardly longer", "SHAFT_MODES", pinned(1.98), pinned(2.02), **ROTOR, rpm=0, count=2),
    limit(
        "hardly longer", "SHAFT_CAMPBELL", pinned(1.98), pinned(2.02), **ROTOR, speeds=0, count=2
    ),
)

test_refusals = refusals(
    limit(
        "must be below",
        "SHAFT_MODES",
        {"shaft": [[1.5, 0.05, 0.0499]]},
        {"shaft": [[1.5, 0.05, 0.05]]},
        **MODES,
    ),
    limit("Did you mean mm", "SHAFT_STABLE", long(200), long(200.1), **MODES),
    limit("Did you mean mm", "SHAFT_STABLE", long(250, "[m]"), long(250), **MODES),
    limit("off the shaft", "SHAFT_MODES", disc(1.5 + 1e-9), disc(1.5 + 2e-9), **MODES),
    limit("off the shaft", "SHAFT_MODES", disc(-1e-9), disc(-2e-9), **MODES),
    limit("more than 50", "SHAFT_STABLE", spread(50), spread(51), **MODES),
    limit(
        "with kxx above 0",
        "SHAFT_STABLE",
        bearings([0, 1e6], [1, 1, 1e6]),
        bearings([0, 1e6], [1, 0, 1e6]),
        **MODES,
    ),
    limit(
        "with kyy above 0",
        "SHAFT_STABLE",
        bearings([0, 1e6], [1, 1e6, 1]),
        bearings([0, 1e6], [1, 1e6, 0]),
        **MODES,
    ),
    limit(
        "not held",
        "SHAFT_STABLE",
        bearings([0, 1e6], [1.6e-6, 1e6]),
        bearings([0, 1e6], [1.4e-6, 1e6]),
        **MODES,
    ),
    limit(
        "modes of the shaft would be needed",
        "SHAFT_CRITICAL",
        {"max_rpm": 1e5},
        {"max_rpm": 1e8},
        **ROTOR,
    ),
)


@pytest.mark.parametrize(("name", "arguments"), EACH.items())
def test_an_ordinary_rotor_is_plainly_ok(name, arguments):
    assert turboxl.check(name, **arguments) == "OK"
