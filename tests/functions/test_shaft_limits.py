"""Every doubt and refusal of the shaft's functions, on each side of its limit."""

import numpy as np
import pytest
from scipy import optimize

import turboxl
from tests.helpers import STEEL
from tests.limits import doubts, limit, refusals
from tests.models.shaft.test_lateral import jeffcott, section
from tests.models.shaft.test_response import NATURAL

SOFT = [[0, 1e6], [1.5, 1e6]]
ROTOR = {"shaft": [[1.5, 0.05]], "discs": [[0.5, 30, 0.3, 0.2]], "bearings": SOFT, **STEEL}
MODES = ROTOR | {"rpm": 3000}
DAMPED = {"bearings": [["position", "kxx", "cxx"], [0, 1e6, 500], [1.5, 1e6, 500]]}
FORCED = DAMPED | {"unbalances": [[0.5, 1e-4]], "position": 0.5}
BODY = {"shaft": ROTOR["shaft"], "discs": ROTOR["discs"], "supports": [0, 1.5], **STEEL}
EACH = {
    "SHAFT_MODES": MODES,
    "SHAFT_CRITICAL": ROTOR | {"max_rpm": 3000},
    "SHAFT_MARGIN": MODES,
    "SHAFT_STABLE": MODES,
    "SHAFT_CAMPBELL": ROTOR | {"speeds": [0, 3000]},
    "SHAFT_SHAPE": MODES,
    "SHAFT_THRESHOLD": MODES | DAMPED | {"position": 0},
    "SHAFT_RESPONSE": ROTOR | FORCED | {"speeds": [0, 3000]},
    "SHAFT_PEAKS": ROTOR | FORCED | {"max_rpm": 3000},
    "SHAFT_MAP": BODY | {"stiffnesses": [1e6]},
}
RESPONSE, PEAKS, THRESHOLD = (EACH[f"SHAFT_{n}"] for n in ("RESPONSE", "PEAKS", "THRESHOLD"))
CRITICAL = NATURAL * 30 / np.pi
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


def curve(first, last, k=1e6, coupling=0):
    rows = [[0, k, first, 0, 0, 500], [0, 2e6, last, coupling, -coupling, 500], [1.5, 1e6]]
    return {"bearings": [["position", "kxx", "rpm", "kxy", "kyx", "cxx"], *rows]}


def layers(*rows):
    header = ["station", "length", "OD", "ID", "modulus", "density", "inner_diameter_right"]
    return {"shaft": [header, [0, 1.5, 0.05], *rows]}


def pedestal(*rows):
    header = ["position", "kxx", "support_kxx", "support_mass"]
    return {"bearings": [header, [1.5, 1e6], *([0, 1e6, *row] for row in rows)]}


def near_resonance(share):
    return seal(0, 0) | {"density": "1e-6 kg/m³", "speeds": [(1 + share) * CRITICAL]}


def oval(kyy, rpm):
    return bearings([0, 1e6, kyy], [1.5, 1e6, kyy]) | {"rpm": rpm, "whirl": "forward"}


def stiff_bearings(k):
    rows = [[0, k, 3000], [1.5, k, 3000], [0.5, 0, 3000]]
    return {"bearings": [["position", "kxx", "cxx"], *rows], "position": 0}


def film(coupling):
    rows = [[x, -1e5, 1e6, coupling, -coupling] for x in (0, 1.5)]
    return {"bearings": [["position", "kxx", "kyy", "kxy", "kyx"], *rows]}


SYMMETRIC = {"discs": None, "unbalances": [[0.5, 1e-4, 0], [1, 1e-4, 180]]}
ONSET = ROTOR | {"max_rpm": 9000}

test_doubts = doubts(
    *(
        limit("curve's end", n, curve(0, 3000), curve(0, 2999), **a)
        for n, a in EACH.items()
        if n not in ("SHAFT_MAP", "SHAFT_MARGIN")
    ),
    limit("curve's end", "SHAFT_MARGIN", curve(0, 5000), curve(0, 3000), **MODES),
    limit("curve's end", "SHAFT_MODES", curve(3000, 4000), curve(3001, 4000), **MODES),
    limit("curve's end", "SHAFT_PEAKS", curve(1000, 4000), curve(2000, 4000), **PEAKS),
    limit("free-free", "SHAFT_MODES", {}, {"bearings": None}, **MODES),
    limit("free-free", "SHAFT_SHAPE", {}, {"bearings": None}, **MODES),
    limit(
        "overlaps",
        "SHAFT_STABLE",
        layers([0, 1.5, 0.07, 0.0491]),
        layers([0, 1.5, 0.07, 0.0489]),
        **MODES,
    ),
    limit("is unstable at", "SHAFT_MARGIN", coupled(0.999), coupled(1.001), **MODES),
    limit("is unstable at", "SHAFT_RESPONSE", coupled(0.999), coupled(1.001), **RESPONSE),
    limit("is unstable at", "SHAFT_PEAKS", coupled(0.999), coupled(1.001), **PEAKS),
    limit(
        "unstable already",
        "SHAFT_THRESHOLD",
        coupled(0.999),
        coupled(1.001),
        **THRESHOLD | {"position": 0.5},
    ),
    limit(
        "has no damping",
        "SHAFT_THRESHOLD",
        seal(0.01, 0),
        seal(0, 0),
        **THRESHOLD | {"position": 0.5},
    ),
    limit("a high one", "SHAFT_THRESHOLD", stiff_bearings(1e6), stiff_bearings(1e9), **THRESHOLD),
    limit("from rest on", "SHAFT_ONSET", curve(0, 9000, coupling=1e6), coupled(1.001), **ONSET),
    limit("backward critical", "SHAFT_MARGIN", oval(1e6, 1000), oval(1.1e6, 1000), **ROTOR),
    limit("backward critical", "SHAFT_MARGIN", oval(3e6, 1500), oval(3e6, 1000), **ROTOR),
    limit("unsure", "SHAFT_RESPONSE", near_resonance(1.1e-4), near_resonance(9e-5), **RESPONSE),
    limit("no bound", "SHAFT_RESPONSE", near_resonance(2e-6), near_resonance(5e-7), **RESPONSE),
    limit("is undamped", "SHAFT_PEAKS", seal(1e-3, 0), seal(1e-4, 0), **PEAKS),
    *(
        limit("at a node", n, {"position": 0.7501}, {"position": 0.75}, **EACH[n] | SYMMETRIC)
        for n in ("SHAFT_RESPONSE", "SHAFT_PEAKS")
    ),
    limit("nothing moves", "SHAFT_PEAKS", {}, {"unbalances": [[0.5, 0]]}, **PEAKS),
    limit(
        "centre of mass",
        "SHAFT_RESPONSE",
        {"unbalances": [[0.5, 0.053]]},
        {"unbalances": [[0.5, 0.054]]},
        **RESPONSE,
    ),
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
    limit("hardly move", "SHAFT_THRESHOLD", stiff_bearings(1e9), stiff_bearings(1e12), **THRESHOLD),
    *(
        limit(words, "SHAFT_STABLE", quiet, loud, **MODES)
        for words, quiet, loud in (
            ("length differs", layers([1, 1.4, 0.07, 0.05]), layers([0, 1.4, 0.07, 0.05])),
            ("modulus is 0", layers([0, 1.5, 0.07, 0.05, 0]), layers([1, 1.5, 0.07, 0.05, 0])),
            (
                "at the right end",
                layers([1, 1, 0.05, 0, None, None, 0.049]),
                layers([1, 1, 0.05, 0, None, None, 0.05]),
            ),
            (
                "density of 0",
                layers([1, 1, 0.05, 0, None, 0]),
                {"shaft": [["length", "OD", "density"], [1.5, 0.05, 0]]},
            ),
            ("same position and rpm", curve(3000, 3001), curve(3000, 3000)),
            ("one pedestal", pedestal([1e8, 9], [1e8, None]), pedestal([1e8, 9], [2e8, None])),
            ("needs support_kxx", pedestal([None, 0]), pedestal([None, 9])),
            ("not held", film(3.2e5), film(3.1e5)),
            ("needs 1 or more rows", {}, {"bearings": None}),
        )
    ),
    limit("not held at 0 rpm", "SHAFT_PEAKS", curve(0, 4000, 1e3), curve(0, 4000, 0), **PEAKS),
    limit(
        "no onset",
        "SHAFT_ONSET",
        curve(0, 9000, coupling=1e6),
        curve(0, 9000, coupling=1e4),
        **ONSET,
    ),
    limit("off the shaft", "SHAFT_RESPONSE", {"position": 1.5}, {"position": 1.501}, **RESPONSE),
    limit("off the shaft", "SHAFT_SAG", {"positions": [0]}, {"positions": [-1e-6]}, **BODY),
    limit("off the shaft", "SHAFT_LOADS", {}, {"supports": [0, 1500]}, **BODY),
    limit("two positions", "SHAFT_LOADS", {}, {"supports": [0.5]}, **BODY),
    limit("twice", "SHAFT_LOADS", {"supports": [0, 1, 1.001]}, {"supports": [1, 0, 1]}, **BODY),
    limit(
        "more than 50",
        "SHAFT_LOADS",
        *({"supports": np.linspace(0, 1.5, count)} for count in (50, 51)),
        **BODY,
    ),
    limit(
        "Did you mean",
        "SHAFT_RESPONSE",
        {"unbalances": [[0.5, 100]]},
        {"unbalances": [[0.5, 120]]},
        **RESPONSE,
    ),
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
