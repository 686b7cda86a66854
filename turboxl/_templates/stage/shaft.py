"""The rotor that carries the wheel: its tables, its separation and its stability."""

from typing import NamedTuple

from turboxl._templates.builder import charts
from turboxl._templates.builder.checks import Check, warned
from turboxl._templates.builder.drawing import Drawing
from turboxl._templates.builder.entries import Section
from turboxl._templates.builder.formula import (
    Cell,
    Formula,
    fn,
    number_or,
)
from turboxl._templates.builder.input_table import InputTable
from turboxl._templates.builder.template import Template
from turboxl._templates.builder.working import Spread
from turboxl._templates.parts import rotor as rotors
from turboxl._templates.parts.disc import Disc
from turboxl._templates.parts.rotor import Rotor
from turboxl._templates.stage import given
from turboxl._templates.stage.given import Limits, Stage, could_overturn, first_doubt, is_slight

#: The speeds of the journals' coefficients, over the running speed.
_FILM_SPEEDS = (0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 1, 1.25, 1.6)
#: A margin that fails whatever the limit.
_FAILS = -1e-4


class Tables(NamedTuple):
    shaft: InputTable
    other_discs: InputTable
    bearings: InputTable
    journals: InputTable


def tables(template: Template) -> Tables:
    title = "Other discs on the shaft, such as a coupling"
    own = Tables(
        rotors.segments_table(template, given.SEGMENTS),
        InputTable(template, "other_discs", title, rotors.DISC_FIELDS, given.OTHER_DISCS),
        rotors.bearings_table(template, given.BEARINGS),
        rotors.journals_table(template),
    )
    used = own.journals.is_filled
    own.bearings.status.content = fn.IF(
        used, "Only the rows that are not at the position of a journal count.", "All rows count."
    )
    own.journals.status.content = fn.IF(
        used,
        "These count, in place of the rows of the table bearings at their positions.",
        "This is blank, so the table bearings counts.",
    )
    return own


def bearings(own: Tables, stage: Stage) -> Formula:
    """The table that counts."""
    speeds = [
        *(ratio * stage.speed for ratio in _FILM_SPEEDS),
        fn.MAX(2 * stage.speed, stage.overspeed),
    ]
    at = own.shaft.template.working.table("Speeds of the journals", {"speed": speeds})["speed"]
    return rotors.with_journals(own.bearings, own.journals, at)[0]


def film_remark(own: Tables, stage: Stage, remarks: Section) -> Cell:
    step, used = own.shaft.template.working.step, own.journals.is_filled
    ends = (
        step(
            "The journals: their remark",
            fn.IF(used, fn.BEARING_FILM(own.journals, at).check(), "OK"),
        )
        for at in (stage.speed, stage.lowest_speed)
    )
    return remarks.words("check_journals", "On the oil films", first_doubt(*ends), 2)


def checks(rotor: Rotor, stage: Stage, limits: Limits, film: Cell, remarks: Section) -> list[Check]:
    """`separation` and `stability`."""
    step, ends = remarks.template.working.step, (stage.speed, stage.lowest_speed)
    stable = step("Does no root grow?", fn.AND(*(rotor.call("SHAFT_STABLE", at) for at in ends)))
    margins = [rotor.call("SHAFT_MARGIN", at) for at in ends]
    of_margin, of_modes = (
        remarks.words(name, label, first_doubt(*(step(label, call.check()) for call in calls)), 2)
        for name, label, calls in (
            ("check_separation", "On the separation", margins),
            ("check_shaft", "On the shaft's modes", [rotor.call("SHAFT_MODES", at) for at in ends]),
        )
    )
    in_range, passed = (
        step(
            f"The last critical speed {words}",
            rotor.call("SHAFT_CRITICAL", at).most("speed"),
        )
        for words, at in (
            ("up to the running speed", stage.speed),
            ("up to overspeed", stage.overspeed),
        )
    )

    def separated(value: Formula, limit: Formula) -> Formula:
        reached = fn.MIN(value - limit, passed / stage.overspeed - 1, _FAILS)
        return fn.IF(passed >= stage.lowest_speed, reached, value - limit)

    def in_doubt(margin: Formula) -> Formula:
        # That the rotor is unstable is a warning, too, but a matter for the next check.
        own = fn.AND(stable, could_overturn(of_margin, margin))
        return fn.OR(own, could_overturn(film, margin), is_slight(limits.separation))

    def damped(value: Formula, limit: Formula) -> Formula:
        """A root that grows fails the check even if it is none of the six modes."""
        return fn.IF(stable, value - limit, fn.MIN(value - limit, -0.001))

    return [
        Check(
            "separation",
            "Shaft separation",
            fn.IF(in_range >= stage.lowest_speed, 0, fn.MIN(*margins)),
            limits.separation,
            "%",
            separated,
            doubt=in_doubt,
        ),
        Check(
            "stability",
            "Shaft stability: the least logarithmic decrement",
            fn.MIN(*map(rotor.least_decrement, ends)),
            limits.decrement,
            "",
            damped,
            "0.000",
            "",
            lambda margin: fn.OR(warned(of_modes), warned(film)),
        ),
    ]


def draw_wheel(chart: Drawing, disc: Disc, position: Cell, tip: Formula) -> None:
    """Its section on both sides of the axis, and a blade on it as wide as the rim."""
    profile = disc.profile
    radius, half, last = (
        profile["radius"].copied,
        profile["thickness"].copied / 2,
        profile["radius"].count,
    )
    middle = position + number_or(profile["offset"].copied, 0)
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
