"""The rotor that carries the wheel: its separation, its stability and its unbalance response."""

from typing import NamedTuple

from turboxl._templates.builder import charts
from turboxl._templates.builder.chart_xml import Side
from turboxl._templates.builder.charts import Axis, Chart
from turboxl._templates.builder.checks import Check, at_most, warned
from turboxl._templates.builder.drawing import Drawing
from turboxl._templates.builder.entries import Section
from turboxl._templates.builder.formula import (
    Call,
    Cell,
    Formula,
    Range,
    fn,
    if_number,
    joined,
    number_or,
)
from turboxl._templates.builder.input_table import InputTable
from turboxl._templates.builder.template import Sheet, Template
from turboxl._templates.builder.working import Spread
from turboxl._templates.parts import rotor as rotors
from turboxl._templates.parts.disc import Disc
from turboxl._templates.parts.rotor import Rotor
from turboxl._templates.stage import given
from turboxl._templates.stage.given import Limits, Stage, could_overturn, first_doubt, is_slight

#: The speeds of the journals' coefficients, over the running speed.
_FILM_SPEEDS = (0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 1, 1.25, 1.6)
_PROBES, _SWEEP, _GRAVITY = 12, 61, 9.80665
#: The first probes are drawn, each with its label on a side of its own.
_SIDES: tuple[Side, ...] = ("t", "b", "r", "l")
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


class Unbalance:
    """An unbalance at the wheel, and the motion that it causes at each bearing and seal."""

    def __init__(
        self, inputs: Section, stage: Stage, rotor: Rotor, own: Tables, length: Cell
    ) -> None:
        self._stage, self._rotor, self._working = stage, rotor, inputs.template.working
        label, remark = "Unbalance at the wheel", "blank: 6350 g·mm × kg of rotor / rpm"
        typed = inputs.input(
            "unbalance", label, None, "g·mm", (1e-6, 1e9), optional=True, remark=remark
        )
        ends = self._working.table("The shaft's ends", {"position": [0, length + 0]})["position"]
        loads = fn.SHAFT_LOADS(rotor.shaft, rotor.discs, ends, *rotor.material)
        self.rotor_mass = self._working.step(
            "The rotor's mass", fn.SUM(loads.column("load")) / _GRAVITY
        )
        amount = fn.IF(typed.equals(""), 6350e-6 * self.rotor_mass / stage.speed, typed + 0)
        table = self._working.table(
            "The unbalance", {"position": [stage.wheel_position + 0], "amount": [amount]}
        )
        self._table, self.amount = table.whole, table["amount"][0]
        *self._probes, further = self._positions(own)
        words = f"The stage takes bearings and seals at {_PROBES} positions at most."
        inputs.template.add_fault(fn.IF(fn.ISNUMBER(further), words, ""))

    def _positions(self, own: Tables) -> Range:
        """Each position once, from the left, and then ""."""
        columns = [table["position"].copied for table in (own.bearings, own.journals)]
        every = self._working.table(
            "The positions of bearings and journals",
            {"position": [Spread(number_or(column, ""), len(column)) for column in columns]},
        )["position"]
        found = [Cell(fn.SMALL(every, 1))]
        for _ in range(_PROBES):
            passed = fn.SUMPRODUCT(1 * (every <= found[-1] + rotors.SAME_PLACE))
            found.append(Cell(if_number(found[-1], fn.IFERROR(fn.SMALL(every, passed + 1), ""))))
        return self._working.table("The probes", {"position": found})["position"]

    def _call(self, function: str, speeds: Formula, probe: Cell) -> Call:
        return self._rotor.call(function, self._table, speeds, probe)

    def check(self, limit: Cell, film: Cell, remarks: Section) -> Check:
        low, high = self._stage.lowest_speed, self._stage.speed
        ends = self._working.table("The ends of the speed range", {"speed": [low + 0, high + 0]})[
            "speed"
        ]

        def largest(probe: Cell) -> Formula:
            peaks = self._call("SHAFT_PEAKS", high, probe)
            inside = peaks.most("major", where=peaks.column("speed") >= low)
            at_ends = self._call("SHAFT_RESPONSE", ends, probe).column("major")
            return fn.IF(probe.equals(""), "", fn.MAX(at_ends, fn.IF(low < high, inside, 0)))

        found = self._working.table(
            "The largest amplitudes", {"major": [*map(largest, self._probes)]}
        )
        worst = fn.INDEX(Range(self._probes), fn.MATCH(fn.MAX(found["major"]), found["major"], 0))
        probe = self._working.step("The probe that moves most", fn.IFERROR(worst, self._probes[0]))
        words = self._call("SHAFT_RESPONSE", ends, probe).check()
        remark = remarks.words("check_unbalance", "On the unbalance response", words, 2)
        usual = 25.4e-6 * fn.MIN(1, fn.SQRT(12_000 / high))
        self._limit = self._working.step(
            "The amplitude's limit", fn.IF(limit.equals(""), usual, limit + 0)
        )
        return Check(
            "unbalance",
            "Unbalance: amplitude at the bearings, peak to peak",
            2 * fn.MAX(found["major"]),
            self._limit,
            "µm",
            at_most,
            "0.00",
            doubt=lambda margin: fn.OR(warned(remark), warned(film)),
        )

    def draw(self, sheet: Sheet) -> None:
        stage, template = self._stage, sheet.template
        sweep = (template.points.counter(_SWEEP) + 6) / (_SWEEP + 5) * 2 * stage.speed
        speeds = self._working.table("Speeds of the response", {"speed": Spread(sweep, _SWEEP)})[
            "speed"
        ]
        curves = {}
        for number, probe in enumerate(self._probes[: len(_SIDES)], 1):
            major = self._call("SHAFT_RESPONSE", speeds, probe).column("major")
            curves[f"probe {number}"] = Spread(fn.IF(probe.equals(""), "", major), _SWEEP + 1)
        found = self._working.table("The response, each below its heading", curves)
        axes = Axis("Speed", "rpm", 0), Axis("Amplitude, peak to peak", "µm", 0)
        chart, unit = (
            Chart(sheet, "Unbalance response at the bearings", *axes),
            template.unit("mm").unit,
        )
        for number, (probe, major) in enumerate(
            zip(self._probes, found.columns.values(), strict=False)
        ):
            place = joined("At ", fn.ROUND(fn.TURBOXL_CONVERT(probe, "m", unit), 1), f" {unit}")
            name = self._working.step("A probe's label", if_number(probe, place))
            doubled = Spread(if_number(major.part(1), 2 * major.part(1), fn.NA()), _SWEEP)
            chart.curve(name, speeds, doubled, label=_SIDES[number])
        top = self._working.step("The response's top", 2 * fn.MAX(found.whole))
        chart.band("Speed range", stage.lowest_speed, stage.speed, top)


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
