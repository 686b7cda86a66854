"""How much of the seals' clearances the response to unbalance takes."""

import numpy as np

from turboxl._cells import units
from turboxl._cells.arguments import Number, Slip
from turboxl._cells.definition import Example, Rows, define
from turboxl._cells.table import Table
from turboxl._cells.tabular import Columns, Tabular
from turboxl._functions.common import RPM
from turboxl._functions.material import MATERIAL
from turboxl._functions.shaft import rotor as shared
from turboxl._functions.shaft.journals import JOURNALS
from turboxl._functions.shaft.response import (
    EXAMPLE,
    METHOD,
    UNBALANCES,
    UnbalanceInputs,
    doubt_undamped_peaks,
    doubt_unstable,
    read_unbalances,
)
from turboxl._functions.shaft.tables import POSITION, read_positions
from turboxl._models.shaft import stability, sweep

CLEARANCES = Tabular(
    "clearances",
    "The least running clearance of each seal, across its diameter",
    (
        POSITION,
        Number(
            "diametral_clearance",
            "",
            units.LENGTH,
            above=0,
            slip=Slip("mm", high=0.05),
            aliases=("Cd",),
        ),
    ),
    blank_rows=True,
    most_rows=100,
)
_RESULT = Rows([("position", "m"), ("speed", "rpm"), ("major", "m"), ("share", "")])


class ClearanceInputs(UnbalanceInputs):
    max_rpm: float
    clearances: Columns


@define(
    METHOD,
    (
        *(*shared.TABLES, UNBALANCES, shared.max_rpm("The rotor runs from rest to this speed")),
        *(CLEARANCES, *MATERIAL, JOURNALS),
    ),
    _RESULT,
    Example(
        EXAMPLE | {"max_rpm": 3000, "clearances": [[0.5, "0.2 mm"]]},
        [0.5, 587, 3.1e-5, 0.31],
        shared.RAYLEIGH,
    ),
)
def shaft_clearance(a: ClearanceInputs) -> Table:
    """For each seal, the largest motion under unbalance from rest to max_rpm: its speed, its major
    semi-axis, and twice that as a share of the diametral clearance."""
    top = a.max_rpm * RPM
    rotor = shared.read_rotor(a, 0, top, running=np.array([top]), reach=1.1 * top)
    unbalances, positions = read_unbalances(a, rotor), read_positions(a, "clearances", rotor.shaft)
    shared.doubt_short_waves(a, rotor.shaft, top)
    speeds, majors = sweep.largest_motions(rotor, unbalances, top, positions)
    shared.doubt_speeds(a, rotor, speeds, top)
    doubt_undamped_peaks(a, speeds, majors)
    doubt_unstable(a, None if stability.is_stable(rotor, top) else top)
    shares = 2 * majors / a.clearances["diametral_clearance"]
    return Table(_RESULT.headings, [positions, speeds / RPM, majors, shares])
