"""The tables `shaft` and `discs`, which every function of a rotor takes."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from turboxl._cells import units
from turboxl._cells.arguments import Number, Slip
from turboxl._cells.headers import headed_by, is_number
from turboxl._cells.inputs import Inputs
from turboxl._cells.layout import header_row
from turboxl._cells.tabular import Columns, Tabular, grid
from turboxl._cells.values import is_blank
from turboxl._errors import InputError
from turboxl._functions.common import refuse_row, size
from turboxl._functions.material import DENSITY, MODULUS, POISSON, MaterialInputs
from turboxl._models.shaft.rotor import SAME_PLACE, Discs, Layers, Shaft
from turboxl._types import Array

_LONGEST = 200

POSITION = Number("position", "", units.LENGTH, aliases=("x", "z", "pos"))
SHAFT = Tabular(
    "shaft",
    "The segments from the left end; beyond inner_diameter a header is needed",
    (
        Number("length", "", units.LENGTH, above=0, slip=Slip("mm", high=_LONGEST), aliases=("L",)),
        size("outer_diameter", "", aliases=("OD", "diameter", "D", "do", "da")),
        size("inner_diameter", "", least=0, optional=True, aliases=("ID", "d", "di", "bore")),
        size("outer_diameter_right", "", optional=True, aliases=("OD_right", "odr")),
        size("inner_diameter_right", "", least=0, optional=True, aliases=("ID_right", "idr")),
        Number("station", "", whole=True, optional=True),
        *(replace(own, optional=True, above=-math.inf, least=0) for own in (MODULUS, DENSITY)),
        replace(POISSON, optional=True),
    ),
    gaps=True,
    by_position=3,
    notes=("station",),
)


@dataclass(frozen=True)
class _DiscTable(Tabular):
    """Beside positions a column `station` is a label. Without any, it takes their place."""

    def read(self, value: Any, in_cell: bool = False) -> Columns:
        try:
            return super().read(value, in_cell)
        except InputError:
            cells, unit = grid(value, self.most_rows)
            columns = (Number("station", "", whole=True), *self.columns[1:])
            columns += (replace(POSITION, optional=True),)
            if (top := header_row(cells, columns)) is None:
                raise
            below = {
                column.name: cells[top + 1 :, place]
                for place, heading in enumerate(cells[top])
                if not is_blank(heading) and (column := headed_by(heading, columns)[0])
            }
            if "station" not in below or any(map(is_number, below.get("position", ()))):
                raise
        by_station = replace(self, columns=columns)
        return by_station.columns_of(*by_station.located(cells, unit))


DISCS = _DiscTable(
    "discs",
    "Rigid discs; may be blank. A column station may stand in place of position",
    (
        POSITION,
        Number("mass", "", units.MASS, least=0, aliases=("m",)),
        Number("polar_inertia", "", units.INERTIA, least=0, optional=True, aliases=("Ip", "Jp")),
        Number(
            "diametral_inertia",
            "",
            units.INERTIA,
            least=0,
            optional=True,
            aliases=("Id", "Jd", "It"),
        ),
    ),
    least_rows=0,
    gaps=True,
    blank_rows=True,
)


class ShaftInputs(MaterialInputs):
    shaft: Columns
    discs: Columns


def with_blanks(column: Array) -> Array:
    """A column for a result, in which NaN shows as a blank."""
    return np.array(["" if cell != cell else cell for cell in column.tolist()], object)


def filled(table: Columns, name: str, default: float | Array = 0.0) -> Array:
    """That column, with `default` for all that is blank."""
    if name not in table:
        return np.full(len(table.rows), default)
    return np.where(np.isnan(table[name]), default, table[name])


def read_shaft(a: ShaftInputs) -> Shaft:
    """From `shaft`, and from the material that its rows default to."""
    table = a.shaft
    station, length = filled(table, "station", math.nan), table["length"]
    begins = np.append(True, station[1:] != station[:-1])
    segment = begins.cumsum() - 1
    outer, inner = table["outer_diameter"], filled(table, "inner_diameter")
    layers = Layers(
        segment,
        outer,
        inner,
        filled(table, "outer_diameter_right", outer),
        filled(table, "inner_diameter_right", inner),
        *(filled(table, name, default) for name, default in a.material._asdict().items()),
    )
    words = "inner_diameter must be below outer_diameter"
    refuse_row("bore-too-large", "shaft", table, inner >= outer, words)
    refuse_row(
        "bore-too-large",
        "shaft",
        table,
        layers.inner_diameter_right >= layers.outer_diameter_right,
        "the inner diameter must be below the outer one at the right end too",
    )
    refuse_row(
        "layers-differ",
        "shaft",
        table,
        np.abs(length / length[begins][segment] - 1) > 1e-6,
        "length differs from the row before, but the rows of one station are layers of one segment",
    )
    refuse_row(
        "no-stiffness",
        "shaft",
        table,
        np.bincount(segment, layers.modulus)[segment] == 0,
        "modulus is 0 in every layer of this segment, so that nothing holds the shaft together. "
        "Give a sleeve the station of the row that it sits on",
    )
    a.refuse("no-mass", not layers.density.any(), "shaft has a density of 0 in every row.")
    a.refuse(
        "unit-slip",
        length[begins].sum() > _LONGEST and "length" not in table.stated,
        "The shaft is {length:g} long, and a plain number means m. Did you mean mm? Put the unit "
        "in the header: length [mm].",
        length=length[begins].sum(),
    )
    _doubt_overlap(a, layers)
    return Shaft(length[begins], layers)


def _doubt_overlap(a: ShaftInputs, layers: Layers) -> None:
    """One layer may stand for the mass and another for the stiffness of the same metal."""
    if len(layers.segment) == layers.segment[-1] + 1:
        return
    overlaps = np.zeros(len(layers.segment), bool)
    order = np.lexsort((layers.inner_diameter, layers.segment))
    for property_ in (layers.modulus, layers.density):
        own = order[property_[order] > 0]
        below, above = own[:-1], own[1:]
        overlaps[above] |= (layers.segment[above] == layers.segment[below]) & (
            layers.inner_diameter[above] < 0.98 * layers.outer_diameter[below]
        )
    a.doubt(
        "layers-overlap",
        overlaps.any(),
        "shaft row {row}: this layer overlaps another of its station, so that metal counts twice. "
        "A sleeve's inner_diameter is the outer_diameter of what it sits on.",
        row=a.shaft.rows[overlaps.argmax()],
    )


def is_off(shaft: Shaft, positions: Array) -> Array:
    length = shaft.length.sum()
    return np.abs(positions - length / 2) > (0.5 + SAME_PLACE) * length


def read_positions(a: Inputs, name: str, shaft: Shaft) -> Array:
    """The column `position` of that table, which has to lie on the shaft."""
    table, length = a.values[name], shaft.length.sum()
    positions = filled(table, "position")
    words = f"position is off the shaft, which ends at {length:g} m"
    refuse_row("off-the-shaft", name, table, is_off(shaft, positions), words)
    return positions.clip(0, length)


def read_discs(a: ShaftInputs, shaft: Shaft) -> Discs:
    inertias = (filled(a.discs, name) for name in Discs._fields[1:])
    if "station" in a.discs:
        return Discs(_at_stations(a, shaft), *inertias)
    return Discs(read_positions(a, "discs", shaft), *inertias)


def _at_stations(a: ShaftInputs, shaft: Shaft) -> Array:
    """A station is the left end of the segment with its number, and one more is the right end."""
    first_layers = np.unique(shaft.layers.segment, return_index=True)[1]
    numbers = filled(a.shaft, "station", math.nan)[first_layers]
    if "station" not in a.shaft:
        numbers = np.arange(len(numbers)) + 1.0
    # It stays NaN unless every segment has a number.
    numbers = np.append(numbers, numbers.max() + 1)
    order = np.argsort(numbers)
    first, end = (np.searchsorted(numbers[order], a.discs["station"], s) for s in ("left", "right"))
    words = (
        "station is none of those in the shaft's column station"
        if "station" in a.shaft
        else f"station is none of the shaft's, which run from 1 at its left end to {len(numbers)}"
    )
    refuse_row("no-such-station", "discs", a.discs, first == end, words)
    words = "several segments of the shaft have this station. Give the discs positions instead"
    refuse_row("no-such-station", "discs", a.discs, end - first > 1, words)
    return np.append(0, shaft.length.cumsum())[order[first]]
