"""The rotor's response to an unbalance at the wheel."""

from turboxl._models.shaft.antinodes import UNBALANCE_CONSTANT
from turboxl._templates.builder.chart_xml import Side
from turboxl._templates.builder.charts import DASHED, RED, Axis, Chart
from turboxl._templates.builder.checks import Check, at_most
from turboxl._templates.builder.entries import Section
from turboxl._templates.builder.formula import (
    Cell,
    as_array,
    fn,
    if_number,
    joined,
    number_or,
)
from turboxl._templates.builder.remarks import Codes, remark_on
from turboxl._templates.builder.template import Sheet
from turboxl._templates.builder.working import Spread
from turboxl._templates.parts import rotor as rotors
from turboxl._templates.parts.rotor import RotorCells
from turboxl._templates.parts.rotor_checks import (
    RotorJudge,
    at_speed,
    rule_amplitude,
    rule_unbalance,
)
from turboxl._templates.stage.given import Stage

_PROBES, _SWEEP = 12, 61
#: The first probes are drawn, each with its label on a side of its own.
_SIDES: tuple[Side, ...] = ("t", "b", "r", "l")
#: The limit is drawn up to this multiple of the largest response, beyond which it would flatten it.
_IN_SIGHT = 4


class Unbalance:
    """An unbalance at the wheel, and the motion that it causes at each bearing and seal."""

    def __init__(
        self, inputs: Section, stage: Stage, rotor: RotorCells, judge: RotorJudge, length: Cell
    ) -> None:
        self._stage, self._rotor, self._judge = stage, rotor, judge
        template = inputs.template
        self._working = working = template.working
        label, remark = (
            "Unbalance at the wheel",
            f"blank: {UNBALANCE_CONSTANT} g·mm × kg of rotor / rpm",
        )
        typed = inputs.input(
            "unbalance", label, None, "g·mm", (0.01, 1e9), optional=True, remark=remark
        )
        ends = working.table("The shaft's ends", {"position": [0, length + 0]})["position"]
        loads = fn.SHAFT_LOADS(rotor.shaft, rotor.discs, ends, *rotor.material)
        self.rotor_mass = rotors.mass_of(template, loads)
        amount = fn.IF(typed.equals(""), rule_unbalance(self.rotor_mass, stage.speed), typed + 0)
        judge.refuse_tiny("input unbalance", typed + 0, self.rotor_mass)
        table = working.table(
            "The unbalance", {"position": [stage.wheel_position + 0], "amount": [amount]}
        )
        self._table, self.amount = table.whole, table["amount"][0]
        self._response = rotor.call("SHAFT_AMPLITUDE", self._table, *stage.running)
        self._found = working.array(self._response, _PROBES + 1)
        *places, further = self._found["position"]
        self._probes = [working.step("A probe", number_or(at, "")) for at in places[: len(_SIDES)]]
        words = f"The stage takes bearings and seals at {_PROBES} positions at most."
        template.add_fault(fn.IF(fn.ISNUMBER(further), words, ""))

    def check(self, limit: Cell, remarks: Section) -> Check:
        usual = rule_amplitude(self._stage.speed)
        self._allowed = self._working.step(
            "The amplitude's limit", fn.IF(limit.equals(""), usual, limit + 0)
        )
        label = "Unbalance: amplitude at the bearings, peak to peak"
        judge, found, step = self._judge, self._found, self._working.step
        remark = remark_on(judge.template, "The response to unbalance", self._response)
        largest = step("The largest major semi-axis", fn.MAX(self._response.column("major")))
        row = step("The row of that bearing", fn.MATCH(largest, found["major"], 0))
        place = judge.template.in_words(fn.INDEX(found["position"], row), "mm")
        words = joined(
            "the bearing or seal at ", place, ",", at_speed(fn.INDEX(found["speed"], row))
        )
        doubts = Codes.together(judge.of_model, judge.of_modes.codes, remark.codes)
        remarks.remark("check_unbalance", "On the unbalance response", remark.words, 2)
        given = "unbalance", label, 2 * largest, self._allowed, "µm", at_most
        return Check(*given, lambda _: doubts, "0.00", decided_by=words)

    def draw(self, sheet: Sheet) -> None:
        stage, template = self._stage, sheet.template
        sweep = (template.points.counter(_SWEEP) + 6) / (_SWEEP + 5) * 2 * stage.speed
        speeds = self._working.table("Speeds of the response", {"speed": Spread(sweep, _SWEEP)})[
            "speed"
        ]
        axes = Axis("Speed", "rpm", 0), Axis("Amplitude, peak to peak", "µm", 0)
        chart, majors = Chart(sheet, "Unbalance response at the bearings", *axes), []
        for probe, side in zip(self._probes, _SIDES, strict=True):
            call = self._rotor.call("SHAFT_RESPONSE", self._table, speeds, probe)
            major = template.points.array(call, _SWEEP, only_if=fn.ISNUMBER(probe))["major"]
            place = joined("At ", template.in_words(probe, "mm", 1))
            name = self._working.step("A probe's label", if_number(probe, place))
            chart.curve(name, speeds, Spread(2 * major, _SWEEP), label=side)
            majors.append(number_or(major, 0))
        most = self._working.step("The largest response", 2 * as_array(fn.MAX(*majors)))
        is_seen = self._allowed <= _IN_SIGHT * most
        limit = self._working.step(
            "The limit, if it is in sight", fn.IF(is_seen, self._allowed, fn.NA())
        )
        name = self._working.step("Its label", fn.IF(fn.ISNUMBER(limit), "Limit", ""))
        chart.curve(name, [speeds[0], speeds[-1]], [limit, limit], DASHED, RED, label="t")
        top = self._working.step("The response's top", fn.MAX(most, number_or(limit, 0)))
        chart.band("Speed range", stage.lowest_speed, stage.speed, top)
