"""The table `parts`: a train of which a drawn rotor is one row."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from turboxl._cells import units
from turboxl._cells.arguments import Number, Word, pass_on
from turboxl._cells.tabular import Columns, Tabular
from turboxl._cells.values import is_blank
from turboxl._functions.common import refuse_row
from turboxl._functions.shaft.tables import ShaftInputs, filled
from turboxl._functions.shaft.train_table import RATIO, TRAIN, TrainInputs, read_train
from turboxl._models.shaft import torsion
from turboxl._models.shaft.rotor import Discs, Shaft
from turboxl._models.shaft.train import Train
from turboxl._types import Array

#: The rotor's row says at which of its ends the rows that lead to it arrive.
FROM_LEFT, FROM_RIGHT, MOTOR = "rotor from left", "rotor from right", "motor"
_INERTIA, _STIFFNESS, _, _TO, _DAMPING = TRAIN.columns


@dataclass(frozen=True)
class _Label(Word):
    def read(self, value: Any, in_cell: bool = False, unit: str = "") -> str:
        pass_on(value)
        if is_blank(value):
            return ""
        return f"{value:g}" if isinstance(value, float) else str(value)[:80].strip()


PARTS = Tabular(
    "parts",
    f'A train, in which the row of the kind "{FROM_LEFT}" or "{FROM_RIGHT}" stands for the rotor',
    (
        _Label("label", "", optional=True, aliases=("name",)),
        Word("kind", "", (FROM_LEFT, FROM_RIGHT, MOTOR), optional=True),
        *(replace(_INERTIA, optional=True), _STIFFNESS, replace(RATIO, optional=False)),
        Number("teeth", "", least=3, most=10_000, whole=True, optional=True),
        Number("steady_torque", "", units.TORQUE, least=0, optional=True),
        Number("torque_limit", "", units.TORQUE, above=0, optional=True),
        *(_TO, _DAMPING),
    ),
    least_rows=0,
    most_rows=200,
    gaps=True,
    blank_rows=True,
)


class PartsInputs(ShaftInputs):
    parts: Columns


@dataclass(frozen=True)
class Joined:
    """The parts with the rotor's pieces in place of its row."""

    #: As the table `train` has them, with NaN for a blank.
    columns: Columns
    labels: list[str]
    train: Train
    #: For each of these rows, that of the parts. For the parts, which one is the rotor.
    origin: Array
    rotor: int


def label_of(parts: Columns, row: int) -> str:
    return str(parts["label"][row] if "label" in parts else "") or f"row {row + 1}"


def _rotor_row(a: PartsInputs) -> int:
    kinds = a.parts.get("kind", np.full(len(a.parts.rows), ""))
    is_rotor = (kinds == FROM_LEFT) | (kinds == FROM_RIGHT)
    a.refuse(
        "no-rotor-in-train",
        is_rotor.sum() != 1 or len(kinds) < 2,
        f'The train needs two or more rows, and exactly one of the kind "{FROM_LEFT}" or '
        f'"{FROM_RIGHT}". That says which of the rotor\'s ends faces the rows above it.',
    )
    has_inertia = ~np.isnan(filled(a.parts, "inertia", math.nan))
    words = (
        "the rotor's inertia comes from its drawing. Leave it blank, or give it a row of its own"
    )
    refuse_row("no-rotor-in-train", "train", a.parts, is_rotor & has_inertia, words)
    words = "inertia is blank. Give it, or 0"
    refuse_row("blank-value", "train", a.parts, ~is_rotor & ~has_inertia, words)
    return int(is_rotor.argmax())


def _refuse_half_limits(a: PartsInputs) -> None:
    def has(name: str) -> Array:
        return filled(a.parts, name, -1) >= 0

    for name, words in (
        (
            "stiffness",
            "it has a torque_limit, but no stiffness. Give the limit in its spring's row",
        ),
        ("steady_torque", "it has a torque_limit, but no steady_torque. Give that, or 0"),
    ):
        refuse_row("blank-value", "train", a.parts, has("torque_limit") & ~has(name), words)


def _read(a: PartsInputs, columns: dict[str, Array], rows: Array) -> tuple[Columns, Train]:
    table = Columns(columns)
    table.rows = rows
    own = TrainInputs({"train": table})
    own.findings = a.findings
    return table, read_train(own)


def join(a: PartsInputs, shaft: Shaft, discs: Discs) -> Joined:
    _refuse_half_limits(a)
    rotor, pieces = _rotor_row(a), torsion.lumped(shaft, discs)
    given = {own.name: filled(a.parts, own.name, math.nan) for own in TRAIN.columns}
    count, is_turned = len(pieces.inertia), a.parts["kind"][rotor] == FROM_RIGHT
    position, inertia, stiffness = (own[:: -1 if is_turned else 1] for own in pieces)
    # The parts are read on their own first, so that a fault names the user's rows.
    _read(a, given, a.parts.rows)
    origin = np.insert(np.arange(len(a.parts.rows)), rotor, np.full(count - 1, rotor))
    columns, own = {name: values[origin] for name, values in given.items()}, origin == rotor
    columns["to"] += (count - 1) * (columns["to"] > rotor + 1)
    columns["inertia"][own] = inertia
    columns["damping"][own] *= inertia / inertia.sum()
    inner = slice(rotor, rotor + count - 1)
    columns["stiffness"][inner], columns["to"][inner] = stiffness, math.nan
    labels = [label_of(a.parts, row) for row in origin.tolist()]
    labels[rotor : rotor + count] = [f"at {place:.6g} m from the left" for place in position]
    known = len(a.findings)
    table, train = _read(a, columns, np.arange(len(origin)) + 1)
    del a.findings[known:]
    return Joined(table, labels, train, origin, rotor)
