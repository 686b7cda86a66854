"""A rotor's stability under the cross-coupling of all its stages."""

import math
from dataclasses import replace

import numpy as np

from turboxl._cells import units
from turboxl._cells.arguments import Number
from turboxl._cells.definition import Example, Rows, define
from turboxl._cells.table import Table
from turboxl._cells.tabular import Columns, Series, Tabular
from turboxl._functions.common import HZ, RPM, SPEED
from turboxl._functions.material import MATERIAL
from turboxl._functions.shaft import rotor as shared
from turboxl._functions.shaft.aero import CouplingInputs, aero_coupling
from turboxl._functions.shaft.journals import JOURNALS
from turboxl._functions.shaft.modes import forward_modes
from turboxl._functions.shaft.rotor import STEEL, AtSpeedInputs
from turboxl._functions.shaft.tables import POSITION, filled, read_positions
from turboxl._models.shaft import forward, stages
from turboxl._models.shaft.rotor import Rotor
from turboxl._types import Array

_OF_A_STAGE = {own.name: own for own in aero_coupling.arguments if isinstance(own, Number)}
STAGES = Tabular(
    "stages",
    "A row for each stage, as AERO_COUPLING takes it. Its coupling acts at its position",
    (
        replace(_OF_A_STAGE["power"], above=0, least=-math.inf),
        *(_OF_A_STAGE["diameter"], _OF_A_STAGE["width"]),
        replace(_OF_A_STAGE["factor"], above=0, least=-math.inf),
        # It is never assumed, because leaving it out understates a compressor's coupling.
        replace(_OF_A_STAGE["density_ratio"], optional=False, default=math.nan),
        replace(POSITION, optional=True),
    ),
    gaps=True,
    blank_rows=True,
    most_rows=50,
)
_RESULT = Rows([("coupling", "N/m"), ("decrement", ""), ("frequency", "Hz"), ("threshold", "N/m")])
_MOST_MULTIPLES = 200


class StageInputs(AtSpeedInputs):
    stages: Columns
    position: float
    multiples: Array | None


def _couplings(a: StageInputs) -> Array:
    own = CouplingInputs({**a.stages, "rpm": np.array(a.rpm)})
    wide = a.stages["width"] > a.stages["diameter"]
    words = "stages row {row}: width is more than the diameter."
    a.refuse("out-of-range", wide.any(), words, row=a.stages.rows[wide.argmax()])
    couplings: Array = aero_coupling.body(own)
    for finding in own.findings:
        row = int(np.argmax(finding.where))
        words = f"stages row {a.stages.rows[row]}: {finding.message(row)}"
        a.doubt(finding.code, True, "{said}", said=words)
    return couplings


def _positions(a: StageInputs, rotor: Rotor, speed: float) -> Array:
    if math.isnan(a.position):
        default = forward.liveliest_place(rotor, forward_modes(a, rotor, speed), speed)
    else:
        default = float(shared.read_on_shaft(a, "position", rotor.shaft)[0])
    is_blank = np.isnan(filled(a.stages, "position", math.nan))
    return np.where(is_blank, default, read_positions(a, "stages", rotor.shaft))


@define(
    shared.METHOD,
    (
        *shared.TABLES,
        STAGES,
        Number("rpm", SPEED.help, units.SPEED, above=0, aliases=SPEED.aliases),
        *MATERIAL,
        replace(
            POSITION,
            help="Of the stages that have none; by default the disc that the first mode moves most",
            optional=True,
        ),
        Series(
            "multiples",
            "Of the expected couplings, a row each; 1 by default",
            Number("multiple", "", least=0, most=1000),
            optional=True,
        ),
        JOURNALS,
    ),
    _RESULT,
    Example(
        shared.with_damper(cxx=200)
        | {"stages": [["19.16 kW", 0.5, 0.06, 3, 1]], "rpm": 3000}
        | STEEL,
        [6100, 0.24, 9.7, 1.22e4],
        "Jeffcott's rotor at half its threshold, which halves its decrement",
    ),
)
def shaft_stages(a: StageInputs) -> Table:
    """With the stages' cross-couplings: their sum, the decrement and frequency of the least
    damped forward mode below twice rpm, and the sum from which on a root grows, up to 100 times
    the expected one."""
    speed, multiples = a.rpm * RPM, np.ones(1) if a.multiples is None else a.multiples
    words = f"multiples has more than {_MOST_MULTIPLES} entries."
    a.refuse("too-large", len(multiples) > _MOST_MULTIPLES, words)
    rotor, couplings = shared.read_rotor(a, speed), _couplings(a)
    positions, rows = _positions(a, rotor, speed), []
    shared.doubt_speeds(a, rotor, speed)
    threshold = stages.stable_multiple(rotor, speed, positions, couplings) * couplings.sum()
    for multiple in multiples:
        found = forward_modes(a, stages.coupled(rotor, positions, multiple * couplings), speed)
        # A film's well damped modes below the speed must not hide the driven one just above it.
        mode = forward.first_mode(found, 2 * speed)
        own = found.modes.decrement[mode], found.modes.frequency[mode] / HZ
        rows.append((multiple * couplings.sum(), *own, threshold))
    shared.keep_first_doubts(a)
    return Table(_RESULT.headings, list(np.transpose(rows)))
