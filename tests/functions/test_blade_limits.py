"""Every doubt and refusal of the blade's functions, on each side of its limit."""

import numpy as np

from tests.limits import doubts, limit, refusals

STEEL = {"modulus": 210e9, "density": 7850}
BAR = [[0, 1e-4, 1e-9], [0.5, 1e-4, 1e-9]]
PETER = {"sections": BAR, **STEEL}
FREQ = PETER | {"root_radius": 0.5, "rpm": 0}
CRITICAL = PETER | {"root_radius": 0.5, "order": 500}
#: At this speed ρv²/E is 3 % at the tip.
STRETCHED = np.sqrt(0.03 * 210e9 / 7850) * 30 / np.pi


def stubby(effect):
    """A bar in which shear has this effect, estimated as 2.7 λ² I/(A L²) with λ² = 3.516."""
    length = np.sqrt(2.7 * 3.516 * 1e-5 / effect)
    return {"sections": [[0, 1e-4, 1e-9], [length, 1e-4, 1e-9]]}


def twisted(angle, *edgewise):
    return {"sections": [[*BAR[0], 20, *edgewise], [*BAR[1], 20 + angle, *edgewise]]}


def at(*positions):
    return {"sections": [[x, 1e-4, 1e-9] for x in positions]}


def ratios(inertia, area):
    return {"inertia_ratios": inertia, "area_ratios": area}


def even(count):
    return ratios([1] * count, [1] * count)


test_doubts = doubts(
    limit("stubby", "BLADE_FREQ", stubby(0.0297), stubby(0.0303), **FREQ),
    limit("stubby", "BLADE_FREQ", {"mode": 1}, {"mode": 2}, **FREQ | stubby(0.01)),
    limit("stubby", "BLADE_CRITICAL", stubby(0.0297), stubby(0.0303), **CRITICAL),
    limit("stubby", "PETER_FREQ", stubby(0.0297), stubby(0.0303), **PETER),
    limit("Give edgewise_inertia", "BLADE_FREQ", twisted(9.9), twisted(10.1), **FREQ),
    limit("Give edgewise_inertia", "BLADE_FREQ", twisted(30, 1e-8), twisted(30), **FREQ),
    limit("more than 90°", "BLADE_FREQ", twisted(89.9), twisted(90.1), **FREQ),
    limit("torsional mode", "BLADE_FREQ", {"mode": 3}, {"mode": 4}, **FREQ),
    limit("stretches", "BLADE_FREQ", {"rpm": 0.99 * STRETCHED}, {"rpm": 1.01 * STRETCHED}, **FREQ),
    limit("knows no twist", "PETER_FREQ", twisted(9.9), twisted(10.1), **PETER),
    limit("off the converged", "PETER_FREQ", {"elements": 5}, {"elements": 2}, **PETER),
    limit("where Peter takes 5", "PETER_BETA", even(5), even(4)),
    limit("inertia rises", "PETER_BETA", ratios([1] * 5, [2] * 5), ratios([0.99] * 5, [2] * 5)),
    limit(
        "inertia rises", "PETER_TABLE", ratios([0.5] * 5, [1] * 5), ratios([0.5] * 5, [1.01] * 5)
    ),
)

test_refusals = refusals(
    limit("start at 0", "BLADE_FREQ", at(0, 0.5), at(1e-6, 0.5), **FREQ),
    limit(
        "must rise",
        "BLADE_FREQ",
        at(0, 0.2, 0.2 - 1e-13, 0.5),
        at(0, 0.2, 0.2 - 1e-11, 0.5),
        **FREQ,
    ),
    limit(
        "three times", "BLADE_FREQ", at(0, 0.2, 0.2, 0.3, 0.5), at(0, 0.2, 0.2, 0.2, 0.5), **FREQ
    ),
    limit("either end", "BLADE_FREQ", at(0, 1e-11, 0.5), at(0, 1e-13, 0.5), **FREQ),
    limit("either end", "BLADE_FREQ", at(0, 0.5 - 1e-11, 0.5), at(0, 0.5, 0.5), **FREQ),
    limit("least second moment", "BLADE_FREQ", twisted(0, 0.91e-9), twisted(0, 0.9e-9), **FREQ),
    limit(
        "needs an angle column",
        "BLADE_FREQ",
        twisted(0, 1e-8),
        {"sections": [[*row, None, 1e-8] for row in BAR]},
        **FREQ,
    ),
    # At great speed a bar on the axis is a string, whose frequency is the speed itself.
    limit(
        "no critical speed",
        "BLADE_CRITICAL",
        {"order": 1.1},
        {"order": 1},
        **CRITICAL | {"root_radius": 0},
    ),
    limit("two or more", "PETER_BETA", even(2), even(1)),
    limit(
        "it is blank",
        "PETER_BETA",
        ratios([1, 1, None], [None, 1, 1]),
        ratios([1, None, 1], [1, 1, 1]),
    ),
    limit(
        "must be above 0", "PETER_BETA", ratios([1, 1, 0], [0, 1, 1]), ratios([1, 1, 1], [1, 0, 1])
    ),
    limit("too long", "PETER_TABLE", even(140), even(141)),
)
