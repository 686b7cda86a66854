"""Torsional vibration of a drawn shaft."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from turboxl._cells.definition import Example, Rows, Value, define
from turboxl._cells.inputs import Inputs
from turboxl._functions.common import HZ, MODE, STEEL, heading_in_si
from turboxl._functions.material import MATERIAL
from turboxl._functions.shaft.parts import PARTS, PartsInputs, join
from turboxl._functions.shaft.tables import (
    DISCS,
    SHAFT,
    ShaftInputs,
    read_discs,
    read_shaft,
    with_blanks,
)
from turboxl._functions.shaft.train_table import METHOD, RATIO, TRAIN
from turboxl._models.shaft import torsion
from turboxl._models.shaft.rotor import Discs, Shaft


class TorsionInputs(ShaftInputs):
    mode: float


class LumpingInputs(PartsInputs):
    ratio: float


def doubted_frequency(a: Inputs, shaft: Shaft, discs: Discs, mode: int) -> float:
    """In rad/s, with the doubts about it."""
    layers = shaft.layers
    frequency = torsion.shaft_frequency(shaft, discs, mode)
    a.doubt(
        "no-disc-inertia",
        ((discs.mass > 0) & (discs.polar_inertia == 0)).any(),
        "A disc has a mass but no polar_inertia, and so has no effect on torsion.",
    )
    shear_modulus = layers.shear_modulus
    diameter = np.maximum(layers.outer_diameter, layers.outer_diameter_right)
    a.doubt(
        "short-waves",
        (layers.density * (frequency * diameter) ** 2 > 4 * shear_modulus)[shear_modulus > 0].any(),
        "The waves of this mode are hardly longer than the shaft is thick, so that its sections "
        "no longer twist as a whole.",
    )
    return frequency


@define(
    METHOD,
    (SHAFT, DISCS, *MATERIAL, MODE),
    Value("Hz"),
    Example(
        {"shaft": [[1, 0.05]], "discs": [[0, 0]]} | STEEL | {"poisson": 0.3},
        1603.8,
        "the closed form of a uniform bar",
    ),
)
def shaft_torsion(a: TorsionInputs) -> float:
    """Torsional frequency in Hz of a shaft with its discs, free at both ends. The rigid mode is
    not counted."""
    shaft = read_shaft(a)
    return doubted_frequency(a, shaft, read_discs(a, shaft), int(a.mode)) / HZ


@define(
    METHOD,
    (
        SHAFT,
        DISCS,
        *MATERIAL,
        replace(RATIO, help="Its speed over the train's reference speed; 1 by default", default=1),
        replace(
            PARTS, help=f"{PARTS.help}. With it, the result is that whole train", optional=True
        ),
    ),
    Rows([*map(heading_in_si, TRAIN.columns), ("label", "")]),
    Example(
        {"shaft": [[1, 0.05]], "discs": [[0, 30, 0.3], [1, 30, 0.3]]} | STEEL | {"poisson": 0.3},
        [0.3],
        "the disc's inertia, to which a little of the shaft's adds",
    ),
)
def shaft_train(a: LumpingInputs) -> Any:
    """A drawn rotor as rows of a train, which keep its lowest three torsional modes within 1 %.
    The last row has no spring, so it is joined rigidly to a row that is put below it."""
    a.refuse("out-of-range", a.ratio == 0, "ratio is 0, but every part of a train turns.")
    shaft = read_shaft(a)
    discs = read_discs(a, shaft)
    doubted_frequency(a, shaft, discs, 1)
    if len(a.parts.rows):
        joined = join(a, shaft, discs)
        return *map(with_blanks, joined.columns.values()), joined.labels
    rows = torsion.lumped(shaft, discs)
    blanks, ratio = [""] * len(rows.inertia), np.full(len(rows.inertia), a.ratio)
    labels = [f"at {place:.6g} m from the left" for place in rows.position]
    return (
        rows.inertia,
        with_blanks(np.append(rows.stiffness, math.nan)),
        ratio,
        blanks,
        blanks,
        labels,
    )
