"""The stage's speeds, counts and limits, and the example's tables."""

from typing import NamedTuple

from turboxl._templates.builder.entries import Section
from turboxl._templates.builder.formula import Cell, Formula, fn
from turboxl._templates.builder.remarks import Codes
from turboxl._templates.parts.blade import highest_order
from turboxl._templates.parts.campbell import SpeedRange
from turboxl._templates.parts.rotor import LEAST_POSITION
from turboxl._templates.parts.rotor_checks import AMPLITUDE, AMPLITUDE_UP_TO

TIP_MASS = 0.01
SECTIONS = [
    [0, 260, 1760, 70, 15_000, 5500],
    [60, 200, 1000, 62, 11_000, 3250],
    [120, 150, 520, 52, 8000, 1750],
]
PROFILE = [[60, 80, 0], [100, 64, 5], [150, 42, 12], [230, 26, 28], [255, 34, 34], [275, 34, 40]]
SEGMENTS = [[120, 70], [130, 90], [160, 110], [80, 120], [160, 110], [130, 90], [120, 70], [60, 60]]
OTHER_DISCS = [[930, 6, 0.02, 0.012]]
BEARINGS = [[70, 250, 350, 20, -20, 180, 260], [830, 250, 350, 20, -20, 180, 260]]

EXAMPLE = "an example, from no standard"
#: No warning that only questions a value's accuracy overturns a margin of this size.
AMPLE = 0.5
#: A smaller limit is below every model's accuracy. It is what typing 5% into a cell in % gives.
_LEAST_SHARE = 0.01


class Stage(NamedTuple):
    speed: Cell
    lowest_speed: Cell
    overspeed: Cell
    blade_count: Cell
    nozzle_count: Cell
    wheel_position: Cell

    @property
    def running(self) -> SpeedRange:
        return SpeedRange(self.lowest_speed, self.speed)


def stage_inputs(inputs: Section) -> Stage:
    step = inputs.template.working.step
    speed = inputs.input("speed", "Running speed", 6000, "rpm", (1, 1e6))
    label, remark = "Lowest running speed", "blank: the running speed alone"
    lowest = inputs.input(
        "lowest_speed", label, None, "rpm", (1, 1e6), optional=True, remark=remark, of_speed=speed
    )
    over = inputs.input(
        "overspeed", "Overspeed, of the running speed", 120, "%", (100, 300), of_speed=speed
    )
    return Stage(
        speed,
        step("The lowest running speed that counts", fn.IF(lowest.equals(""), speed, lowest) + 0),
        step("The overspeed", over * speed),
        inputs.input("blade_count", "Number of blades", 72, "", (2, 1000), whole=True),
        inputs.input(
            "nozzle_count",
            "Number of nozzles",
            48,
            "",
            (1, 1000),
            remark="a fraction counts as both whole numbers beside it",
        ),
        inputs.input(
            "wheel_position",
            "Position of the wheel on the shaft",
            450,
            "mm",
            (LEAST_POSITION, 2e5),
            zero=True,
            remark="from the shaft's left end; put an overhung wheel on the right",
        ),
    )


class Limits(NamedTuple):
    blade_stress: Cell
    highest_order: Cell
    blade_order: Cell
    blade_nozzle: Cell
    blade_nozzle_twice: Cell
    disc_stress: Cell
    burst: Cell
    disc_order: Cell
    separation: Cell
    decrement: Cell
    amplitude: Cell

    @property
    def shares(self) -> tuple[Cell, ...]:
        return (
            self.blade_order,
            self.blade_nozzle,
            self.blade_nozzle_twice,
            self.disc_order,
            self.separation,
        )


def limit_inputs(
    inputs: Section, speed: Cell, blade_yields: Formula, disc_yields: Formula
) -> Limits:
    """A part that has a yield strength has a safety factor in place of its limit of stress."""

    def stress(name: str, label: str, value: float, yields: Formula) -> Cell:
        return inputs.input(
            f"{name}_limit", label, value, "MPa", (1, 1e4), remark=EXAMPLE, replaced=yields
        )

    def limit(name: str, label: str, value: float, unit: str, low: float, high: float) -> Cell:
        return inputs.input(f"{name}_limit", label, value, unit, (low, high), remark=EXAMPLE)

    return Limits(
        stress("blade_stress", "Mean blade stress at overspeed, at most", 200, blade_yields),
        highest_order(inputs, 8, EXAMPLE),
        limit("blade_order", "Wheel's modes from the orders, at least", 5, "%", 0, 100),
        limit("blade_nozzle", "Wheel's modes from the nozzles' order, at least", 10, "%", 0, 100),
        limit(
            "blade_nozzle_twice", "Wheel's modes from twice that order, at least", 5, "%", 0, 100
        ),
        stress("disc_stress", "Disc stress at overspeed and at rest, at most", 400, disc_yields),
        inputs.input(
            "burst_limit",
            "Burst speed, of the running speed, at least",
            180,
            "%",
            (100, 1000),
            remark=EXAMPLE,
            of_speed=speed,
        ),
        limit("disc_order", "Disc's modes from their orders, at least", 15, "%", 0, 100),
        limit("separation", "Critical speeds from the speed range, at least", 20, "%", 0, 100),
        limit("decrement", "Logarithmic decrement, at least", 0.1, "", 0, 20),
        inputs.input(
            "amplitude_limit",
            "Amplitude at the bearings, peak to peak, at most",
            None,
            "µm",
            (0.01, 1e5),
            optional=True,
            remark=f"blank: {AMPLITUDE} µm, less above {AMPLITUDE_UP_TO:,} rpm",
        ),
    )


def is_slight(share: Formula) -> Formula:
    return fn.AND(share > 0, share < _LEAST_SHARE)


def doubt_slight(share: Formula) -> Codes:
    return Codes.of("slight-limit", is_slight(share))


def could_overturn(codes: Codes, margin: Formula) -> Codes:
    """For warnings that question a value's accuracy, and not the model as a whole."""
    return codes.only_if(margin < AMPLE)
