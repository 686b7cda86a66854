"""The rotor that carries the wheel: its tables, its separation and its stability."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from turboxl._models.shaft.system import NO_AMPLIFICATION
from turboxl._templates.builder import charts
from turboxl._templates.builder.checks import FAILS, Check
from turboxl._templates.builder.drawing import Drawing
from turboxl._templates.builder.entries import MaterialCells, Section
from turboxl._templates.builder.formula import Call, Cell, Formula, fn, joined, number_or
from turboxl._templates.builder.input_table import InputTable
from turboxl._templates.builder.remarks import Codes, merged
from turboxl._templates.builder.template import Sheet, Template
from turboxl._templates.builder.working import Spread
from turboxl._templates.parts import bearings, rotor_pictures
from turboxl._templates.parts import rotor as rotors
from turboxl._templates.parts.bearings import BearingCells
from turboxl._templates.parts.disc import DiscCells
from turboxl._templates.parts.rotor import RotorCells
from turboxl._templates.parts.rotor_checks import RotorJudge, at_speed, stability_check
from turboxl._templates.parts.supports import Supports
from turboxl._templates.stage import given
from turboxl._templates.stage.given import Limits, Stage, could_overturn, doubt_slight
from turboxl._templates.stage.seat import Seat
from turboxl._templates.stage.unbalance import Unbalance


class Tables(NamedTuple):
    #: With the wheel below the user's rows.
    discs: InputTable
    bearings: InputTable
    journals: InputTable


def tables(template: Template, length: Formula, wheel: Sequence[Formula]) -> Tables:
    """`wheel` is its row in a table of discs."""
    title, fields = "Other discs on the shaft, such as a coupling", rotors.disc_fields(length)
    row = [value + 0 for value in wheel]
    discs = InputTable(
        template, "other_discs", title, fields, given.OTHER_DISCS, kind="discs", further=row
    )
    return Tables(discs, *bearings.tables(template, given.BEARINGS, length))


class Rotor:
    """It adds its tables to the template. `wheel` is the wheel's row in a table of discs."""

    def __init__(
        self,
        inputs: Section,
        stage: Stage,
        limits: Limits,
        segments: rotors.Segments,
        seat: Seat,
        steel: MaterialCells,
        wheel: Sequence[Formula],
        remarks: Section,
    ) -> None:
        self._stage, self._segments = stage, segments
        self._tables = own = tables(inputs.template, seat.length, wheel)
        loading = fn.SHAFT_JOURNALS(seat.shaft, own.discs, own.journals, *steel)
        held = BearingCells(own.bearings, own.journals, loading, stage.running)
        self._rotor = rotor = RotorCells(seat.shaft, own.discs, held.table, steel, held.journals)
        self._judge = judge = RotorJudge(rotor, stage.running, segments, own.discs, held)
        self._unbalance = Unbalance(inputs, stage, rotor, judge, seat.length)
        self.separation, self.stability = checks(judge, rotor, stage, limits, remarks)
        self.amplitude = self._unbalance.check(limits.amplitude, remarks)

    def show(self, sheet: Sheet, results: Section, disc: DiscCells, tip: Formula) -> None:
        """`tip` is the radius of the blades' tips."""
        stage, rotor, own, unbalance = self._stage, self._rotor, self._tables, self._unbalance
        criticals = rotors.critical_speeds(sheet.template, rotor, stage.speed)
        supports, reach = Supports(sheet.template, rotor, stage.speed), fn.IFERROR(tip, 0)
        drawing = rotor_pictures.drawing(sheet, self._segments, own.discs, supports, reach)
        draw_wheel(drawing, disc, stage.wheel_position, tip)
        rotor_pictures.campbell(sheet, rotor, criticals, stage.running)
        unbalance.draw(sheet)
        rotors.result_tables(sheet, rotor, criticals, stage.speed)
        results.result("rotor_mass", "Mass of the whole rotor", unbalance.rotor_mass, "kg", "0.0")
        results.result("unbalance_amount", "Unbalance at the wheel", unbalance.amount, "g·mm", "0")
        label, remark = (
            "The shaft's first forward critical speed",
            "none: not below twice the speed",
        )
        first = rotors.first_critical(sheet.template, criticals)
        results.result("first_critical_speed", label, first, "rpm", "0", remark)
        results.words("least_damped_mode", "Least damped forward mode", self._judge.weakest)


def checks(
    judge: RotorJudge, rotor: RotorCells, stage: Stage, limits: Limits, remarks: Section
) -> list[Check]:
    """`separation` and `stability`."""
    of_margin = judge.at_both_ends("The separation", partial(_margin, rotor))
    for name, subject, remark in (
        ("check_journals", "the oil films", judge.of_films),
        ("check_example", "the example's rows", judge.of_example),
        ("check_separation", "the separation", of_margin),
        (
            "check_shaft",
            "the shaft's modes",
            merged(remarks.template, "The rotor", judge.of_discs, judge.of_modes),
        ),
    ):
        remarks.remark(name, f"On {subject}", remark.words, 2)
    label = "Shaft stability: the least forward decrement"
    found = judge.stable_up_to(stage.speed, judge.onset(stage.speed))
    doubts = Codes.together(judge.of_model, judge.of_modes.codes)
    return [
        _separation(judge, rotor, stage, limits.separation, of_margin.codes),
        stability_check(label, limits.decrement, found, doubts),
    ]


def _margin(rotor: RotorCells, speed: Formula) -> Call:
    """A critical speed that is too well damped to have an amplification needs no separation."""
    return rotor.call("SHAFT_MARGIN", speed, whirl="amplified")


def _separation(
    judge: RotorJudge, rotor: RotorCells, stage: Stage, limit: Cell, codes: Codes
) -> Check:
    margins = judge.each_end("The margin", partial(_margin, rotor))

    def last_resonance(end: str, top: Formula) -> Cell:
        """It is 0 where there is none."""
        found = rotor.call("SHAFT_CRITICAL", top)
        # Compared with a number, the heading counts as larger.
        speeds = fn.IF(found.column("decrement") < NO_AMPLIFICATION, found.column("speed"), 0)
        return judge.template.working.step(f"The last critical speed up to {end}", fn.MAX(speeds))

    in_range = last_resonance("the running speed", stage.speed)
    passed = last_resonance("overspeed", stage.overspeed)

    def separated(value: Formula, limit: Formula) -> Formula:
        reached = fn.MIN(value - limit, passed / stage.overspeed - 1, FAILS)
        return fn.IF(passed >= stage.lowest_speed, reached, value - limit)

    def doubt(margin: Formula) -> Codes:
        # That the rotor is unstable is a matter for the next check.
        own = Codes.together(codes.without("unstable-rotor"), judge.of_films.codes)
        return Codes.together(could_overturn(own, margin), judge.of_parts, doubt_slight(limit))

    distance = fn.IF(in_range >= stage.lowest_speed, 0, fn.MIN(*margins))
    words = _nearest(judge, stage, margins, passed)
    label = "Shaft separation"
    return Check("separation", label, distance, limit, "%", separated, doubt, decided_by=words)


def _nearest(judge: RotorJudge, stage: Stage, margins: Sequence[Cell], passed: Cell) -> Formula:
    """In words, the critical speed that decides. The first margin is at the running speed."""
    working = judge.template.working
    found = rotors.critical_speeds(judge.template, judge.rotor, stage.speed)
    end = working.step(
        "The end of the range that is nearer to a critical speed",
        fn.IF(margins[0] <= margins[1], stage.speed, stage.lowest_speed),
    )
    counts = number_or(found["decrement"], NO_AMPLIFICATION) < NO_AMPLIFICATION
    gaps = Spread(
        fn.IF(counts, fn.ABS(number_or(found["speed"], 0) - end), ""), len(found["speed"])
    )
    gap = working.table("The critical speeds from that end", {"gap": gaps})["gap"]
    nearest = fn.INDEX(found["speed"], fn.MATCH(fn.MIN(gap), gap, 0))
    speed = working.step(
        "The critical speed that decides", fn.IF(passed >= stage.lowest_speed, passed, nearest)
    )
    none = "no critical speed that makes a peak is near"
    return fn.IF(fn.MIN(*margins) < 1, joined("the critical speed", at_speed(speed)), none)


def draw_wheel(chart: Drawing, disc: DiscCells, position: Cell, tip: Formula) -> None:
    """Its section on both sides of the axis, and a blade on it as wide as the rim."""
    profile = disc.profile
    radius, half, last = (
        profile["radius"].plotted,
        profile["thickness"].plotted / 2,
        profile["radius"].count,
    )
    middle = position + profile["offset"].number_or(0)
    faces = [
        chart.template.points.column("wheel, face", Spread(middle + s * half, len(radius)))
        for s in (1, -1)
    ]
    rim = position + profile["offset"].value(last)
    across = [rim + side * disc.rim_thickness / 2 for side in (1, 1, -1, -1, 1)]
    for sign in (1, -1):
        radii = chart.template.points.column("wheel, radius", Spread(sign * radius, len(radius)))
        for face in faces:
            chart.curve(
                "Wheel", face, radii, colour=charts.GREEN, in_legend=sign > 0 and face is faces[0]
            )
        outward = [sign * r for r in (disc.rim, tip, tip, disc.rim, disc.rim)]
        chart.curve("Blades", across, outward, charts.THIN, charts.PURPLE, in_legend=sign > 0)
