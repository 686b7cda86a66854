"""A rotor's tables and its critical speeds, for the templates shaft and stage."""

from collections.abc import Sequence
from typing import NamedTuple

from turboxl._models.shaft.statics import GRAVITY
from turboxl._models.shaft.system import NO_PEAK
from turboxl._templates.builder.entries import MaterialCells
from turboxl._templates.builder.examples import is_same
from turboxl._templates.builder.formula import (
    Call,
    Cell,
    Formula,
    Term,
    as_array,
    fn,
    if_number,
    number_or,
)
from turboxl._templates.builder.input_table import InputTable
from turboxl._templates.builder.tables import Column, long_table, room_note
from turboxl._templates.builder.template import Sheet, Template
from turboxl._templates.builder.typed_table import Example, Field
from turboxl._templates.builder.working import Block, Spread

#: A position along a shaft is 0, or else at least this many mm. A smaller one was meant in metres.
LEAST_POSITION = 3
SEGMENT_FIELDS = [
    Field("length", "mm", most=2e5, scale=LEAST_POSITION),
    Field("outer diameter", "mm", most=1e4, scale=1),
    Field("inner diameter", "mm", most=1e4, scale=0.5),
]
_CRITICALS, _MODES = 12, 6


class Segments:
    """The table `shaft`, and where its segments lie."""

    def __init__(
        self, template: Template, example: Example, fields: Sequence[Field] = SEGMENT_FIELDS
    ) -> None:
        title, working = "The shaft's segments from the left end", template.working
        self.table = table = InputTable(template, "shaft", title, fields, example)
        table.require()
        length, rows = table["length"], table.room
        advance = length.number_or(0)
        if table.has("station"):
            # Rows of one station begin together.
            station = table["station"].cells
            shifted = [Spread(station.part(1), rows - 1), None]
            below = working.table("The next row's station", {"station": shifted})["station"]
            advance *= 1 - fn.ISNUMBER(station) * fn.ISNUMBER(below) * station.equals(below)
        advances = working.table("The shaft's advance", {"advance": Spread(advance, rows)})[
            "advance"
        ]
        numbers = template.points.counter(rows)
        before = fn.MMULT(1 * (numbers > fn.TRANSPOSE(numbers)), advances)
        lefts = Spread(if_number(length.cells, before), rows)
        #: Where each row's segment begins, or "".
        self.lefts = working.table("Where the segments begin", {"position": lefts})["position"]
        self.length = working.step("The shaft's length", fn.SUM(advances) + 0 * length.value(1))
        #: Its length is not the example's, so the example's positions mean nothing on it.
        self.is_other = fn.NOT(
            is_same(self.length, sum(float(row[0] or 0) for row in example) / 1e3)
        )


def position_field(length: Formula) -> Field:
    """On a shaft of that length."""
    return Field(
        "position",
        "mm",
        0,
        if_number(length, fn.IF(length > 0, length * (1 + 1e-9), "")),
        LEAST_POSITION,
    )


def disc_fields(length: Formula) -> list[Field]:
    inertias = (Field(f"{axis} inertia", "kg·m²", most=1e7) for axis in ("polar", "diametral"))
    return [position_field(length), Field("mass", "kg", most=1e6), *inertias]


class RotorCells(NamedTuple):
    """The arguments that the shaft's functions share."""

    shaft: Formula
    discs: Formula
    bearings: Formula
    material: MaterialCells
    journals: Formula

    def call(self, function: str, *arguments: Term, **optional: Term) -> Call:
        """`arguments` are those between the bearings and the material."""
        tables = self.shaft, self.discs, self.bearings
        return getattr(fn, function)(
            *tables, *arguments, *self.material, **optional, journals=self.journals
        )

    def least_decrement(self, speed: Formula) -> Formula:
        return fn.MIN(self.call("SHAFT_MODES", speed).column("decrement"))


def mass_of(template: Template, loads: Call) -> Cell:
    """The rotor's mass, from a call of SHAFT_LOADS."""
    return template.working.step("The rotor's mass", fn.SUM(loads.column("load")) / GRAVITY)


def critical_speeds(template: Template, rotor: RotorCells, speed: Formula) -> Block:
    """SHAFT_CRITICAL up to twice the speed."""
    return template.working.array(rotor.call("SHAFT_CRITICAL", 2 * speed), _CRITICALS)


def first_critical(template: Template, criticals: Block) -> Formula:
    """The lowest that whirls forward and can make a peak."""
    resonates = is_forward(criticals["whirl"]) * (criticals["decrement"] < NO_PEAK)
    found = as_array(fn.MATCH(1, number_or(resonates, 0), 0))
    row = template.working.step("The row of the first critical speed", fn.IFERROR(found, 0))
    heading = criticals.headings[0]
    return fn.IF(
        row > 0, fn.INDEX(criticals["speed"], row), fn.IF(fn.ISERROR(heading), heading, "none")
    )


def is_forward(whirl: Formula) -> Formula:
    """In LibreOffice 7, text from an add-in's table equals other text only once it is copied."""
    return fn.LEFT(whirl, 7).equals("forward")


def result_tables(sheet: Sheet, rotor: RotorCells, criticals: Block, speed: Formula) -> None:
    """`critical_speeds` and `shaft_modes`."""
    working, found = sheet.template.working, criticals["speed"]
    away = working.table("The critical speeds", {"away": Spread(found / speed - 1, len(found))})
    columns = [Column("speed", "rpm", "0"), Column("log decrement", "", "0.000"), Column("whirl")]
    columns.append(Column("from the running speed", "%", "+0.0;-0.0"))
    title, sources = "Critical speeds up to twice the running speed", criticals.columns.values()
    long_table(sheet, title, columns, [*sources, away["away"]], "critical_speeds")
    room_note(sheet, fn.ROWS(rotor.call("SHAFT_CRITICAL", 2 * speed)) - 1, _CRITICALS)
    modes = working.array(rotor.call("SHAFT_MODES", speed), _MODES)
    columns = [Column("frequency", "Hz", "0.0"), Column("decrement", "", "0.000"), Column("whirl")]
    long_table(
        sheet, "Modes at the running speed", columns, [*modes.columns.values()], "shaft_modes_"
    )
