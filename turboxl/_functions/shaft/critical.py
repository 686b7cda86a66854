"""A rotor's critical speeds, and its distance from them."""

from typing import Any

import numpy as np

from turboxl._cells import units
from turboxl._cells.arguments import Number, Word
from turboxl._cells.definition import Example, Rows, Value, define
from turboxl._functions.common import RPM, SPEED
from turboxl._functions.material import MATERIAL
from turboxl._functions.shaft.journals import JOURNALS
from turboxl._functions.shaft.modes import listed
from turboxl._functions.shaft.rotor import (
    FAR,
    JEFFCOTT,
    METHOD,
    RAYLEIGH,
    STEEL,
    TABLES,
    AtSpeedInputs,
    UpToSpeedInputs,
    doubt_speeds,
    doubt_unsearched,
    max_rpm,
    read_rotor,
)
from turboxl._models.shaft import critical, stability
from turboxl._models.shaft.coefficients import is_round

#: Unbalance excites a backward mode whose forward circles are at least this share of its motion.
_EXCITED = 0.01


class MarginInputs(AtSpeedInputs):
    whirl: str


@define(
    METHOD,
    (*TABLES, max_rpm("Look for critical speeds up to this one"), *MATERIAL, JOURNALS),
    Rows([("speed", "rpm"), ("decrement", ""), ("whirl", "")]),
    Example(JEFFCOTT | {"max_rpm": 3000} | STEEL, [583, 0, "backward"], RAYLEIGH),
)
def shaft_critical(a: UpToSpeedInputs) -> Any:
    """Every speed at which a damped frequency equals the running speed, with that mode's
    logarithmic decrement and whirl. The header alone if there is none."""
    rotor = read_rotor(a, 0, top := a.max_rpm * RPM)
    found = critical.critical_speeds(rotor, top)
    doubt_speeds(a, rotor, found.frequency, top)
    return listed(a, rotor, found, RPM)


@define(
    METHOD,
    (
        *TABLES,
        Number("rpm", SPEED.help, units.SPEED, above=0, aliases=SPEED.aliases),
        *MATERIAL,
        Word(
            "whirl",
            "Which critical speeds count; any by default. Resonant ones can make a peak, and "
            "amplified ones a peak that has an amplification factor",
            ("any", "forward", "resonant", "amplified"),
            optional=True,
        ),
        JOURNALS,
    ),
    Value(),
    Example(JEFFCOTT | {"rpm": 1000} | STEEL, 0.417, RAYLEIGH),
)
def shaft_margin(a: MarginInputs) -> float:
    """The distance from rpm to the nearest critical speed, over rpm, and at most 1."""
    speed = a.rpm * RPM
    rotor = read_rotor(a, 0, 2 * speed, running=np.array([speed]))
    found = critical.around(rotor, speed, a.whirl)
    distances = np.abs(found.frequency / speed - 1)
    margin = float(distances[critical.counted(found, a.whirl)].min(initial=1))
    deciding = found.frequency[distances == margin]
    doubt_speeds(a, rotor, np.append(deciding, speed) if margin < FAR else speed, deciding)
    doubt_unsearched(a, rotor, (1 + margin) * speed)
    a.doubt(
        "unstable-rotor",
        not stability.is_stable(rotor, speed),
        "The rotor is unstable at {rpm:g} rpm, whatever its margin. SHAFT_MODES lists the "
        "decrements.",
    )
    excited = (distances < margin) & (found.forward_share > _EXCITED**2)
    if a.whirl == "forward" and excited.any() and not is_round(rotor.bearings):
        nearest = np.where(excited, distances, np.inf).argmin()
        a.doubt(
            "backward-critical-nearer",
            True,
            "A backward critical speed lies nearer, at {backward:.5g} rpm with a margin of "
            '{nearer:.2g}, and unbalance excites it through the unequal bearings. "any" counts it.',
            backward=found.frequency[nearest] / RPM,
            nearer=distances[nearest],
        )
    return margin
