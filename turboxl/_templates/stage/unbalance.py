"""The rotor's response to an unbalance at the wheel."""

from turboxl._templates.builder.chart_xml import Side
from turboxl._templates.builder.charts import Axis, Chart
from turboxl._templates.builder.checks import Check, at_most, warned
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
from turboxl._templates.builder.template import Sheet
from turboxl._templates.builder.working import Spread
from turboxl._templates.parts import rotor as rotors
from turboxl._templates.parts.rotor import Rotor
from turboxl._templates.stage.given import Stage
from turboxl._templates.stage.shaft import Tables

_PROBES, _SWEEP, _GRAVITY = 12, 61, 9.80665
#: The first probes are drawn, each with its label on a side of its own.
_SIDES: tuple[Side, ...] = ("t", "b", "r", "l")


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
        allowed = self._working.step(
            "The amplitude's limit", fn.IF(limit.equals(""), usual, limit + 0)
        )
        return Check(
            "unbalance",
            "Unbalance: amplitude at the bearings, peak to peak",
            2 * fn.MAX(found["major"]),
            allowed,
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
