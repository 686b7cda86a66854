"""The unbalances with which a specification has a mode excited."""

from dataclasses import replace

import numpy as np

from turboxl._cells import units
from turboxl._cells.arguments import Number
from turboxl._cells.definition import Example, Rows, define
from turboxl._functions.common import HZ, MODE, RPM, SPEED
from turboxl._functions.material import MATERIAL
from turboxl._functions.shaft.journals import JOURNALS, supports_among
from turboxl._functions.shaft.response import METHOD
from turboxl._functions.shaft.rotor import (
    JEFFCOTT,
    STEEL,
    TABLES,
    AtSpeedInputs,
    doubt_short_waves,
    doubt_speeds,
    max_rpm,
    read_rotor,
)
from turboxl._models.shaft import antinodes, forward
from turboxl._types import Array


class RuleInputs(AtSpeedInputs):
    mode: float
    factor: float
    max_rpm: float


@define(
    METHOD,
    (
        *TABLES,
        Number("rpm", "The highest running speed", units.SPEED, above=0, aliases=SPEED.aliases),
        *MATERIAL,
        replace(
            MODE, help="Which of the forward modes that can make a peak; 1 by default", most=10
        ),
        Number(
            "factor",
            "The multiple of 6350 W / N; 2 by default",
            above=0,
            most=10_000,
            optional=True,
            default=2,
        ),
        JOURNALS,
        replace(
            max_rpm("But for the first, a mode whose frequency is above this speed has no answer"),
            optional=True,
        ),
    ),
    Rows([("position", "m"), ("amount", "kg·m"), ("phase", "deg")]),
    Example(
        JEFFCOTT | {"rpm": 3000} | STEEL, [0.5, 9.51e-5, 0], "2 · 6350 · 22.47 kg / 3000 in g·mm"
    ),
)
def shaft_unbalances(a: RuleInputs) -> list[Array]:
    """A table of unbalances that excites a forward mode, with one at each antinode. Each is factor
    times 6350 W / N in g·mm, from the rpm and the kg on the adjacent bearings or overhung."""
    speed = a.rpm * RPM
    rotor = read_rotor(a, speed)
    doubt_speeds(a, rotor, speed)
    found, rows = forward.resonant(rotor, speed, int(a.mode))
    words = "Only {found} of the rotor's lowest modes whirl forward and can make a peak."
    a.no_answer("no-such-mode", len(rows) < a.mode, words, found=len(rows))
    row, bearings = rows[int(a.mode) - 1], rotor.bearings
    is_high = a.mode > 1 and found.modes.frequency[row] > a.max_rpm * RPM
    a.no_answer("no-such-mode", is_high, "Mode {mode:g} lies above {max_rpm:g} rpm.")
    doubt_short_waves(a, rotor.shaft, found.modes.frequency[row])
    supports = supports_among(bearings, bearings.position[[f.bearing for f in bearings.films]])
    a.remark = (
        f"The mode has {found.modes.frequency[row] / HZ:.4g} Hz, and the weight rests at "
        f"{', '.join(f'{at:g}' for at in supports)} m."
    )
    places = antinodes.antinodes(rotor, supports, *found.shape(row))
    position, opposed, mass = np.transpose(places)
    return [position, a.factor * antinodes.UNBALANCE_CONSTANT * 1e-6 * mass / a.rpm, 180 * opposed]
