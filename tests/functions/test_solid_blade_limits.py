"""Every doubt and refusal of the solid blade and the wheel, on each side of its limit."""

import numpy as np

from tests.helpers import STEEL
from tests.limits import doubts, limit, refusals
from tests.models.blade.shapes import outlines, prism, rectangle
from tests.models.blade.test_timoshenko import TAPERED, bar

PLATE = rectangle(0.03, 0.006)
MODES = {"blade": bar(0.3), "root_radius": 0.3, "rpm": 0, "count": 3, **STEEL}
#: Its root is 30 mm wide along the axis, and 10 mm round the rim.
WHEEL = {"profile": [[0.1, 0.04], [0.2, 0.04]], "blade": bar(0.3, 90), "blade_count": 20, **STEEL}
FREQ = WHEEL | {"nodal_diameters": 2, "rpm": 0}
MARGIN = WHEEL | {"orders": [4], "rpm": 3000}
CAMBERED = {"blade": [[*row[:5], 5e-10] for row in bar(0.15, 90)]}
STRETCHED = np.sqrt(0.03 * 210e9 / 7850) * 30 / np.pi
ANGLE = 1e-3 * np.array([0, 20, 20 + 3j, 3 + 3j, 3 + 20j, 20j])


def blade(*sections):
    return {"blade": outlines(*sections)}


def at(*positions):
    return blade(*((position, PLATE) for position in positions))


def twisted(angle):
    return blade((0, PLATE), (0.3, rectangle(0.03, 0.006, angle)))


def shoulder(height):
    base = rectangle(0.04, 0.03)
    return blade((0, base), (0.005, base), (0.005 + height, PLATE), (0.06, PLATE))


def leaning(lean):
    return blade((0, PLATE), (0.2, PLATE + 1j * lean)) | {"rpm": 9000}


def tapered(ratio):
    return {"outlines": outlines((0, PLATE), (0.2, rectangle(0.03, 0.006 * ratio)))}


def columns(count):
    return {"blade": TAPERED[:, :count]}


def torsion(share):
    return {"blade": [[*row[:5], share * 2.5e-8] for row in bar(0.3)]}


def rim(width, radius=0.2):
    return {"profile": [[radius / 2, width], [radius, width]]}


def hot(rise):
    return {"profile": [[0.1, 0.01, 0], [0.4, 0.01, rise]], "expansion": 12e-6, "blade": bar(0.1)}


test_doubts = doubts(
    limit("Give outlines", "BLADE_MODES", {}, {"blade": bar(0.04)}, **MODES),
    limit("Give outlines", "BLADE_MODES", {}, {"count": 20}, **MODES | columns(6)),
    limit("Give outlines", "BLADE_MODES", {}, torsion(0.03), **MODES | {"blade": bar(0.15)}),
    limit("no torsion_constant", "BLADE_MODES", columns(6), columns(5), **MODES),
    limit("no edgewise_inertia", "BLADE_MODES", columns(5), columns(3), **MODES),
    limit("above the sum", "BLADE_MODES", torsion(1.09), torsion(1.11), **MODES),
    limit("twists by", "BLADE_MODES", twisted(19.9), twisted(20.1), **MODES),
    limit("not converge", "BLADE_MODES", shoulder(0.04), shoulder(1e-4), **MODES),
    limit("linear theory", "BLADE_MODES", leaning(0.0005), leaning(0.02), **MODES),
    limit(
        "stretches", "BLADE_MODES", {"rpm": STRETCHED / 0.61}, {"rpm": STRETCHED / 0.59}, **MODES
    ),
    limit("more outlines", "BLADE_SECTIONS", tapered(0.8), tapered(0.75)),
    limit("thin arms", "BLADE_SECTIONS", tapered(1), {"outlines": prism(ANGLE, 0.1)}),
    limit("beside the rim", "WHEEL_FREQ", rim(0.0296), rim(0.0292), **FREQ),
    limit(
        "poor fit",
        "WHEEL_FREQ",
        rim(0.04, 0.061),
        rim(0.04, 0.059),
        **FREQ | {"blade": bar(0.3), "blade_count": 6},
    ),
    limit("finely enough", "WHEEL_FREQ", {}, rim(0.6) | {"blade_count": 120}, **FREQ),
    limit("3.5 %", "WHEEL_FREQ", {}, CAMBERED, **FREQ),
    limit("3.5 %", "WHEEL_MARGIN", {"rpm": 100}, {"rpm": 4500}, **MARGIN | CAMBERED),
    limit("stretches", "WHEEL_FREQ", {"rpm": 9000}, {"rpm": 40_000}, **FREQ),
)

test_refusals = refusals(
    limit("two or more positions", "BLADE_MODES", at(0, 0.3), at(0, 0), **MODES),
    limit("start at 0", "BLADE_MODES", at(0, 0.3), at(1e-6, 0.3), **MODES),
    limit("in two places", "BLADE_MODES", at(0, 0.3), at(0, 0.3, 0), **MODES),
    limit(
        "three or more",
        "BLADE_MODES",
        blade((0, PLATE), (0.3, PLATE[:3])),
        blade((0, PLATE), (0.3, PLATE[:2])),
        **MODES,
    ),
    limit(
        "limit is 500", "BLADE_MODES", at(*np.arange(500) / 2e3), at(*np.arange(501) / 2e3), **MODES
    ),
    limit("not stable", "BLADE_MODES", {"rpm": 3e4}, {"rpm": 1e6}, **MODES),
    limit(
        "show 10 at most", "WHEEL_FREQ", {"nodal_diameters": 10}, {"nodal_diameters": 11}, **FREQ
    ),
    limit("do not fit", "WHEEL_FREQ", {"blade_count": 126}, {"blade_count": 127}, **FREQ),
    limit(
        "not stand on the rim",
        "WHEEL_FREQ",
        {"blade": prism(PLATE + 0.02j, 0.2)},
        {"blade": prism(PLATE + 0.023j, 0.2)},
        **FREQ,
    ),
    limit(
        "too thin",
        "WHEEL_FREQ",
        {},
        rim(1e-4) | {"blade": [[x, 1e-8, 1e-17] for x in (0, 0.1)]},
        **FREQ,
    ),
    limit("buckled", "WHEEL_FREQ", hot(20), hot(600), **FREQ | {"nodal_diameters": 10}),
    limit("beyond the model", "WHEEL_MARGIN", {}, {"orders": [10_000]}, **MARGIN),
)
