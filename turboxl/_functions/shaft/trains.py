"""A train's torsional modes, and its torques under a steady or a transient excitation."""

from dataclasses import replace
from typing import Any

import numpy as np

from turboxl._cells import units
from turboxl._cells.arguments import Number
from turboxl._cells.definition import Example, Rows, Value, define
from turboxl._cells.tabular import MAX_ROWS, Columns, Tabular
from turboxl._functions.common import HZ, MODE
from turboxl._functions.shaft.tables import filled
from turboxl._functions.shaft.train_table import (
    COUNTING,
    METHOD,
    TRAIN,
    TrainInputs,
    doubt_counting,
    read_train,
)
from turboxl._models.shaft import shock, train_modes
from turboxl._models.shaft.train import Train
from turboxl._types import Array

#: For all functions but TRAIN_TORSION, whose cost grows no faster than the train.
_MOST_SPRINGS = 500
#: A damping ratio below this is none.
_UNDAMPED = 1e-9
_PAIR = {"train": [[2, 1e6], [2, 0]]}
_TORQUES_BY_ROW = Rows([("row", ""), ("torque", "N·m")])


_FREQUENCY = Number("frequency", "", units.FREQUENCY, least=0)
_MODE = replace(MODE, most=MAX_ROWS)
_ROW = Number("row", f"The row that the torque acts on, {COUNTING}", least=1, whole=True)
_DAMPING_RATIO = Number(
    "damping_ratio", "Of every elastic mode, such as 0.02; `damping` adds to it", least=0, below=1
)
TORQUES = Tabular(
    "torques",
    "The terms amplitude · exp(−decay · t) · cos(2π frequency · t + phase), which add up",
    (
        Number("amplitude", "", units.TORQUE, aliases=("torque",)),
        _FREQUENCY,
        Number("decay", "", units.Dimension("a rate of decay", "1/s"), least=0, optional=True),
        Number("phase", "", units.ANGLE, optional=True),
    ),
    most_rows=100,
    gaps=True,
    blank_rows=True,
)


class TrainModeInputs(TrainInputs):
    mode: float


class DrivenInputs(TrainInputs):
    row: float
    damping_ratio: float


class SteadyInputs(DrivenInputs):
    torque: float
    frequency: float


class ShockInputs(DrivenInputs):
    torques: Columns
    duration: float


def _with_mode(a: TrainModeInputs) -> Train:
    train = read_train(a)
    count = train.mode_count
    a.no_answer(
        "no-such-mode",
        a.mode > count,
        "There is no mode {mode:g}: the train has one for each spring between two inertias, which "
        "makes {count}.",
        count=count,
    )
    return train


def _refuse_long(a: TrainInputs, train: Train) -> None:
    words = f"train has {len(train.springs)} springs, and the limit here is {_MOST_SPRINGS}."
    a.refuse("too-large", len(train.springs) > _MOST_SPRINGS, words)


def _driven(a: DrivenInputs) -> tuple[Train, int]:
    """With the row that is driven, counted from 0."""
    train = read_train(a)
    words = f"row is {{row:g}}, but the train has {len(train.to)} rows, {COUNTING}."
    a.refuse("no-such-row", a.row > len(train.to), words)
    a.refuse("no-mass", not train.inertia.any(), "train has an inertia of 0 in every row.")
    words = "Every stiffness of the train is blank, which is rigid, so it has no spring to list."
    a.no_answer("no-spring", not len(train.springs), words)
    _refuse_long(a, train)
    doubt_counting(a, "row", np.array([int(a.row) - 1]))
    a.doubt(
        "heavy-damping",
        a.damping_ratio > 0.3,
        "damping_ratio is {damping_ratio:g}, far above any train's. "
        'Did you mean "{damping_ratio:g} %"?',
    )
    return train, int(a.row) - 1


def _on_own_shafts(a: DrivenInputs, train: Train, row: int, torques: Array) -> Any:
    """A torque that is referred to the ratio 1 is that on its own shaft times the ratio."""
    return train.springs + 1.0, torques * a.ratio[row] / a.ratio[train.springs]


@define(
    METHOD,
    (TRAIN, _MODE),
    Value("Hz"),
    Example(_PAIR, 159.15, "the closed form of two inertias"),
)
def train_torsion(a: TrainModeInputs) -> float:
    """Torsional frequency in Hz of inertias joined by springs and gears, free at all ends and
    undamped. The rigid mode is not counted."""
    return _with_mode(a).frequency(int(a.mode)) / HZ


@define(
    METHOD,
    (TRAIN, _MODE),
    Rows([("angle", ""), ("share", "")]),
    Example({"train": [[1, 1e6], [4, 0]]}, [1, 1], "the lighter of two inertias moves most"),
)
def train_shape(a: TrainModeInputs) -> Any:
    """An undamped mode of a train. For each row, its angle referred to the ratio 1, of which the
    largest is 1, and its spring's share of the strain energy."""
    train, mode = _with_mode(a), int(a.mode) - 1
    _refuse_long(a, train)
    modes = train_modes.all_modes(train)
    a.doubt(
        "repeated-mode",
        np.count_nonzero(
            abs(modes.frequency / modes.frequency[mode] - 1) < train_modes.SAME_FREQUENCY
        )
        > 1,
        "Another mode has the same frequency, as with equal branches, so any blend of their shapes "
        "is a mode too.",
    )
    angle, share = modes.angle[:, mode], np.zeros(len(train.to))
    share[train.springs] = modes.torque[:, mode] ** 2 * train.flexibility[train.springs]
    # Of angles that are equally large, the first is the positive one.
    largest = angle[(np.abs(angle) >= (1 - 1e-9) * np.abs(angle).max()).argmax()]
    return np.round(angle / largest, 14) + 0.0, np.round(share, 28)


@define(
    METHOD,
    (
        TRAIN,
        _ROW,
        Number("torque", "Its amplitude, on that row's own shaft", units.TORQUE),
        replace(_FREQUENCY, help="Its frequency"),
        _DAMPING_RATIO,
    ),
    _TORQUES_BY_ROW,
    Example(
        _PAIR | {"row": 1, "torque": 1000, "frequency": 100, "damping_ratio": 0},
        [1, 826.2],
        "half the torque, over 1 − (100 / 159.15)²",
    ),
)
def train_response(a: SteadyInputs) -> Any:
    """The amplitude of the torque in each spring of a train, on its own shaft, when a harmonic
    torque acts on one row."""
    train, row = _driven(a)
    modes = train_modes.all_modes(train)
    distance = np.abs(a.frequency * HZ / modes.frequency - 1)
    for mode in sorted(np.flatnonzero(distance < 0.05).tolist(), key=distance.__getitem__):
        if (
            a.damping_ratio < _UNDAMPED
            and train_modes.added_damping(train, modes, mode) < _UNDAMPED
        ):
            which = f"mode {mode + 1}, at {modes.frequency[mode] / HZ:.6g} Hz, which has no damping"
            words = f"The frequency is that of {which}. The torque grows without bound."
            a.no_answer("undamped-resonance", distance[mode] < train_modes.SAME_FREQUENCY, words)
            words = f"The frequency is within 5 % of {which}. Give a damping_ratio."
            a.doubt("undamped-resonance", True, words)
            break
    if not a.frequency:
        taker = "the dampers take it" if train.damping.any() else "it accelerates the whole train"
        a.remark = f"the torque is steady, and {taker}"
    torques = train_modes.steady_torques(train, row, a.frequency * HZ, a.damping_ratio)
    return _on_own_shafts(a, train, row, abs(a.torque) * torques)


@define(
    METHOD,
    (
        TRAIN,
        _ROW,
        TORQUES,
        Number("duration", "How long the train is followed", units.TIME, above=0, most=1e6),
        _DAMPING_RATIO,
    ),
    _TORQUES_BY_ROW,
    Example(
        _PAIR | {"row": 1, "torques": [[1000, 0]], "duration": 1, "damping_ratio": 0},
        [1, 1000],
        "a step doubles the half of the torque that the spring passes on",
    ),
)
def train_shock(a: ShockInputs) -> Any:
    """The largest size of the torque in each spring of a train, on its own shaft, when a transient
    such as a short circuit acts on one row. The train starts unstrained."""
    train, row = _driven(a)
    amounts = a.torques["amplitude"] * np.exp(1j * np.radians(filled(a.torques, "phase")))
    rates = 1j * HZ * a.torques["frequency"] - filled(a.torques, "decay")
    reached, bound = shock.peak_torques(train, row, amounts, rates, a.duration, a.damping_ratio)
    a.doubt(
        "peak-only-bounded",
        (bound > reached).any(),
        "The train rings for too many cycles to be searched in full, so these torques are upper "
        "bounds, at most {excess:.2g} % too high. Give more damping, or a shorter duration.",
        excess=100 * np.max(bound / reached - 1, where=bound > reached, initial=0),
    )
    lowest = train_modes.all_modes(train).frequency[:1]
    a.doubt(
        "short-duration",
        (lowest * a.duration < np.pi).any(),
        "The duration is less than half a cycle of the lowest mode, so the peak may come later.",
    )
    return _on_own_shafts(a, train, row, bound)
