"""Journals at the ends of their tolerances."""

import math
from dataclasses import replace

import numpy as np

from turboxl._cells.arguments import Number, Word
from turboxl._cells.definition import Example, Rows, define
from turboxl._cells.inputs import Inputs
from turboxl._cells.table import Table
from turboxl._cells.tabular import Columns, Tabular
from turboxl._functions.bearing import EXAMPLE, METHOD
from turboxl._functions.bearing.table import JOURNALS, read_journals
from turboxl._functions.common import heading_in_si, refuse_row
from turboxl._functions.shaft.bearings import ONE_POSITION
from turboxl._functions.shaft.tables import POSITION, filled, with_blanks
from turboxl._types import Array

_ENDS = ("least", "greatest")
_VARIED = ("clearance", "inlet_temperature", "preload")
_COLUMNS = {column.name: column for column in JOURNALS.columns}
_RESULT = Rows([*map(heading_in_si, JOURNALS.columns)])
#: A value this close to an extreme, relative to it, differs by the rounding of a unit.
_SLACK = 1e-9

EXTREMES = Tabular(
    "extremes",
    "A row for each journal, or one with a blank position for all. The clearances are radial",
    (
        replace(POSITION, optional=True),
        *(
            replace(_COLUMNS[name], name=f"{end}_{name}", aliases=())
            for name in _VARIED
            for end in _ENDS
        ),
    ),
    gaps=True,
    blank_rows=True,
    most_rows=1000,
)


class ExtremeInputs(Inputs):
    journals: Columns
    extremes: Columns
    clearance: str
    temperature: str


def _rows_of_journals(a: ExtremeInputs) -> Array:
    """For each journal, its row in `extremes`, or −1."""
    table, positions = a.extremes, filled(a.extremes, "position", math.nan)
    for_all = np.isnan(positions)
    there = np.abs(positions[:, None] - a.journals["position"]) < ONE_POSITION
    words = "no journal stands at this position"
    refuse_row("no-such-row", "extremes", table, ~for_all & ~there.any(1), words)
    there[for_all] = ~there.any(0)
    repeated = (there & (there.cumsum(0) > 1)).any(1)
    refuse_row("repeated-position", "extremes", table, repeated, "an earlier row has this journal")
    a.doubt(
        "journal-without-extremes",
        not there.any(0).all(),
        "extremes has no row for the journal at {place:g} m, which stays as it is.",
        place=a.journals["position"][there.any(0).argmin()],
    )
    return np.where(there.any(0), there.argmax(0), -1)


def _ends(a: ExtremeInputs, name: str, rows: Array, nominal: Array) -> dict[str, Array]:
    """The least and the greatest for each journal, or NaN."""
    least, greatest = (filled(a.extremes, f"{end}_{name}", math.nan) for end in _ENDS)
    words = f"give both least_{name} and greatest_{name}, or neither"
    refuse_row("blank-value", "extremes", a.extremes, np.isnan(least) != np.isnan(greatest), words)
    least, greatest = (np.append(own, math.nan)[rows] for own in (least, greatest))
    slack = _SLACK * np.abs(nominal)
    outside = (nominal < least - slack) | (nominal > greatest + slack)
    words = f"{name} does not lie between the least and the greatest one of extremes"
    words += ", which are radial" * (name == "clearance")
    refuse_row("out-of-range", "journals", a.journals, outside, words)
    return {"least": least, "greatest": greatest}


def _end(name: str) -> Word:
    return Word(name, f"Which extreme of the {name}", _ENDS)


@define(
    METHOD,
    (JOURNALS, EXTREMES, _end("clearance"), _end("temperature")),
    _RESULT,
    Example(
        EXAMPLE
        | {"extremes": [[0, "0.08 mm", "0.12 mm"]], "clearance": "least", "temperature": "least"},
        [0, 0.1, 0.05, 8e-5],
        "the table itself",
    ),
)
def bearing_extreme(a: ExtremeInputs) -> Table:
    """The table journals in SI, at an extreme of the clearance and of the inlet temperature. A
    preloaded pad keeps its radius, so that its preload falls as the clearance grows."""
    journals, rows = read_journals(a.journals), _rows_of_journals(a)
    nominal = {
        "clearance": np.array([journal.clearance for journal in journals]),
        "inlet_temperature": filled(a.journals, "inlet_temperature", math.nan),
        "preload": filled(a.journals, "preload"),
    }
    clearances, temperatures, preloads = (_ends(a, n, rows, nominal[n]) for n in _VARIED)
    is_fixed = np.array([journal.supply is None for journal in journals])
    words = "it has a viscosity, which no inlet temperature of extremes changes. Give an oil"
    ignored = is_fixed & ~np.isnan(temperatures["least"])
    refuse_row("viscosity-given", "journals", a.journals, ignored, words)

    def given_or(values: Array, otherwise: Array) -> Array:
        return np.where(np.isnan(values), otherwise, values)

    clearance = given_or(clearances[a.clearance], nominal["clearance"])
    # Without preload, the bore itself is what has the tolerance.
    followed = (1 - (1 - nominal["preload"]) * clearance / nominal["clearance"]).round(12)
    followed[nominal["preload"] == 0] = 0
    preload = given_or(preloads["greatest" if a.clearance == "least" else "least"], followed)
    limit = _COLUMNS["preload"]
    assert isinstance(limit, Number)
    words = (
        f"at the {a.clearance} clearance the pads' preload would leave the range from 0 to "
        f"{limit.most:g}. Give least_preload and greatest_preload in extremes"
    )
    refuse_row("out-of-range", "journals", a.journals, ~limit.allows(preload), words)
    blank = np.full(len(journals), math.nan)
    columns = a.journals | {
        "clearance": clearance,
        "diametral_clearance": blank,
        "inlet_temperature": given_or(temperatures[a.temperature], nominal["inlet_temperature"]),
        "preload": preload,
    }
    return Table(_RESULT.headings, [with_blanks(columns.get(name, blank)) for name in _COLUMNS])
