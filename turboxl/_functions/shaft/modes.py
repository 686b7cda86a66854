"""A rotor's modes, their shapes and the Campbell diagram."""

from dataclasses import replace
from typing import Any

import numpy as np

from turboxl._cells.arguments import Number, Word
from turboxl._cells.definition import Example, Rows, define
from turboxl._cells.inputs import Inputs
from turboxl._cells.table import Table
from turboxl._cells.tabular import Series
from turboxl._functions.common import HZ, MODE, RPM, SPEED
from turboxl._functions.material import MATERIAL
from turboxl._functions.shaft.bearings import BEARINGS
from turboxl._functions.shaft.journals import JOURNALS
from turboxl._functions.shaft.rotor import (
    JEFFCOTT,
    METHOD,
    RAYLEIGH,
    STEEL,
    TABLES,
    AtSpeedInputs,
    RotorInputs,
    doubt_short_waves,
    doubt_speeds,
    lag,
    read_rotor,
    with_films,
)
from turboxl._functions.shaft.tables import DISCS, SHAFT
from turboxl._models.shaft import forward, modes
from turboxl._models.shaft.rotor import Rotor
from turboxl._models.shaft.system import NEUTRAL, RotorModes
from turboxl._types import Array

_COUNT = Number(
    "count", "How many modes; 6 by default", least=1, most=40, whole=True, optional=True, default=6
)
_OR_FREE = replace(
    BEARINGS, help=f"{BEARINGS.help}. Without it and journals the rotor is free", least_rows=0
)


class ModesInputs(AtSpeedInputs):
    count: float


class ShapeInputs(AtSpeedInputs):
    mode: float


class CampbellInputs(RotorInputs):
    speeds: Array
    count: float
    whirl: str


def listed(a: Inputs, rotor: Rotor, found: RotorModes, unit: float) -> Any:
    """The columns of a table of modes."""
    doubt_short_waves(a, rotor.shaft, found.frequency)
    a.doubt(
        "unstable-rotor",
        (found.decrement < NEUTRAL).any(),
        "A mode has a negative decrement: the rotor is unstable there.",
    )
    return found.frequency / unit, found.decrement, np.where(found.forward, "forward", "backward")


def _doubt_divergence(a: Inputs, found: modes.Vibration) -> None:
    a.doubt(
        "unstable-rotor",
        found.diverges,
        "The rotor is unstable: it runs away without vibrating, which no mode shows.",
    )


def forward_modes(a: Inputs, rotor: Rotor, speed: float) -> modes.Vibration:
    """The lowest modes, with a forward one and all that lie below the speed."""
    found, is_complete = forward.lowest(rotor, speed)
    a.no_answer("no-such-mode", not found.modes.forward.any(), "No low mode whirls forward.")
    words = "More than {count} modes lie below the speed, and only those were examined."
    a.doubt("modes-left-out", not is_complete, words, count=len(found.modes.frequency))
    _doubt_divergence(a, found)
    return found


def _vibration(a: AtSpeedInputs, count: int) -> tuple[Rotor, modes.Vibration]:
    rotor = read_rotor(a, a.rpm * RPM, may_be_free=True)
    doubt_speeds(a, rotor, a.rpm * RPM)
    a.doubt(
        "free-rotor",
        not len(rotor.bearings.position),
        "bearings is blank, so these are free-free modes, as in a rap test. The rigid ones are "
        "left out.",
    )
    found = modes.vibration(rotor, a.rpm * RPM, count)
    _doubt_divergence(a, found)
    return rotor, found


@define(
    METHOD,
    (SHAFT, DISCS, _OR_FREE, SPEED, *MATERIAL, _COUNT, JOURNALS),
    Rows([("frequency", "Hz"), ("decrement", ""), ("whirl", "")]),
    Example(JEFFCOTT | {"rpm": 0} | STEEL, [9.72, 0, "backward"], RAYLEIGH),
)
def shaft_modes(a: ModesInputs) -> Any:
    """Damped frequency, logarithmic decrement and sense of whirl of a rotor's lowest modes."""
    rotor, found = _vibration(a, int(a.count))
    return listed(a, rotor, found.modes, HZ)


@define(
    METHOD,
    (
        *(SHAFT, DISCS, _OR_FREE, SPEED, *MATERIAL),
        replace(MODE, help="Which row of SHAFT_MODES; 1 by default", most=_COUNT.most),
        JOURNALS,
    ),
    Rows(
        [("position", "m"), ("x", ""), ("x_lag", "deg"), ("y", ""), ("y_lag", "deg"), ("major", "")]
    ),
    Example(
        {"shaft": [[1, 0.05]], "discs": [[1, 20]], "bearings": None, "rpm": 3000} | STEEL,
        [0, 1, 0, 1, 270, 1],
        "a free shaft, which whirls backward in circles and moves most at its light end",
    ),
)
def shaft_shape(a: ShapeInputs) -> Any:
    """The orbit of one mode along the shaft: amplitude and lag in x and y, and the major
    semi-axis, whose largest value is 1."""
    rotor, found = _vibration(a, int(max(a.mode, _COUNT.default)))
    row = int(a.mode) - 1
    listed(a, rotor, RotorModes(*(column[row : row + 1] for column in found.modes)), HZ)
    positions, (x, y) = found.shape(row)
    major = (np.abs(x + 1j * y) + np.abs(x - 1j * y)) / 2
    # The first of the places that move most sets the phase, by its x unless that is hardly there.
    place = (major > (1 - 1e-4) * major.max()).argmax()
    leading = x[place] if abs(x[place]) > 1e-3 * major[place] else y[place]
    x, y = (plane * abs(leading) / (leading * major.max()) for plane in (x, y))
    return positions, np.abs(x), lag(x), np.abs(y), lag(y), major / major.max()


@define(
    METHOD,
    (
        *(*TABLES, Series("speeds", "The running speeds", SPEED), *MATERIAL, _COUNT, JOURNALS),
        Word(
            "whirl",
            "A mode has values only at the speeds at which it whirls so; any by default",
            ("any", "forward", "backward"),
            optional=True,
        ),
    ),
    Rows([("speed", "rpm"), ("frequency_1 …", "Hz"), ("decrement_1 …", "")]),
    Example(JEFFCOTT | {"speeds": [0, 1000]} | STEEL, [0, 9.72, 9.72], RAYLEIGH),
)
def shaft_campbell(a: CampbellInputs) -> Table:
    """A row for each speed: each mode's damped frequency, then each mode's logarithmic decrement.
    The modes that are lowest at the lowest speed are followed through crossings."""
    speeds, numbers = a.speeds * RPM, range(1, int(a.count) + 1)
    rotor = read_rotor(a, speeds.min(), speeds.max(), listed=speeds)
    known = with_films(a, rotor, speeds)
    frequency, decrement = values = np.full((2, len(speeds), int(a.count)), np.nan)
    found = modes.campbell(rotor, speeds[known], int(a.count))
    values[:, known] = found.frequency, found.decrement
    doubt_short_waves(a, rotor.shaft, frequency)
    or_pads = " or belongs to the pads" if rotor.bearings.films else ""
    a.doubt(
        "overdamped-mode",
        np.isnan(frequency[known]).any(),
        f"A mode becomes overdamped{or_pads}, and has no values there.",
    )
    if a.whirl in ("forward", "backward"):
        is_wanted = found.forward == (a.whirl == "forward")
        values[:, known] = np.where(is_wanted, values[:, known], np.nan)
    headings = [("speed", "rpm"), *((f"frequency_{n}", "Hz") for n in numbers)]
    headings += [(f"decrement_{n}", "") for n in numbers]
    return Table(headings, [a.speeds, *frequency.T / HZ, *decrement.T])
