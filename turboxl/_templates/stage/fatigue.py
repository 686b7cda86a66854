"""The blades' fatigue at each resonance, and whether a resonance may be endured."""

from turboxl._cells.values import VALUE
from turboxl._templates.builder import charts
from turboxl._templates.builder.charts import Axis, Chart
from turboxl._templates.builder.checks import Check, at_least
from turboxl._templates.builder.entries import Section
from turboxl._templates.builder.formula import (
    Cell,
    Formula,
    Range,
    Term,
    as_array,
    fn,
    if_number,
    joined,
    number_or,
)
from turboxl._templates.builder.needs import Needs
from turboxl._templates.builder.remarks import Codes, merged, own_remark, remark_on
from turboxl._templates.builder.tables import Column, long_table, room_note
from turboxl._templates.builder.template import Sheet
from turboxl._templates.builder.working import Block, Spread
from turboxl._templates.stage.gas import Gas
from turboxl._templates.stage.given import EXAMPLE
from turboxl._templates.stage.materials import Materials
from turboxl._templates.stage.resonance import Endured
from turboxl._templates.stage.wheel import WheelCells

_ROOM, _SHOWN = 200, 12
#: A safety beyond any that is real, for a row that does not count.
_NO_ROW = 1e99
#: Where a harmonic of partial admission is smaller, the ideal square wave happens to have a zero.
_LEAST_HARMONIC = 0.01
#: The most that WHEEL_FATIGUE takes.
_MOST_MARGIN = 0.5
_NONE = "none"


class Fatigue:
    """It adds its inputs to the section."""

    def __init__(self, inputs: Section, wheel: WheelCells, gas: Gas, materials: Materials) -> None:
        self._template = template = inputs.template
        self._blade = wheel.blade
        self._step = step = template.working.step
        self._endures = _rule(inputs)

        def optional(
            name: str, label: str, unit: str, low: float, high: float, remark: str
        ) -> Cell:
            return inputs.input(name, label, None, unit, (low, high), optional=True, remark=remark)

        label, remark = "Logarithmic decrement of the wheel's modes", "2π times the damping ratio"
        decrement = optional("blade_decrement", label, "", 1e-4, 1, remark)
        remark = "blank: that of their material"
        strength = optional("blade_strength", "The blades' tensile strength", "MPa", 1, 1e4, remark)
        label = "The amplitude that they endure with no steady stress"
        endurance = optional("endurance", label, "MPa", 1, 1e4, remark)
        self.notch = optional("notch", "Fatigue notch factor at the root", "", 1, 20, "blank: 1")
        label = "Rise of the amplitudes by mistuning"
        self.amplification = optional("amplification", label, "", 1, 20, "blank: 1")
        self._strength, self._endurance = (
            step(
                f"The blades' {name} that counts",
                fn.IF(typed.equals(""), number_or(materials.hot_blade[name][0], ""), typed),
            )
            for name, typed in (("strength", strength), ("endurance", endurance))
        )
        own = (decrement, strength, endurance, self.notch, self.amplification)
        self.needs = needs = Needs(template, "the blades' fatigue").settle(
            fn.OR(self._endures, wheel.excitations.is_filled, *(cell.differs("") for cell in own)),
            {
                "power": gas.is_given,
                "blade_decrement": decrement.differs(""),
                "blade_strength": self._strength.differs(""),
                "endurance": self._endurance.differs(""),
            },
        )
        self._limit = inputs.input(
            "blade_fatigue_limit",
            "Safety against fatigue, at least",
            1.5,
            limits=(1, 100),
            remark=EXAMPLE,
            kept=True,
            replaced=fn.NOT(needs.is_asked),
            instead="it needs the inputs of fatigue",
        )
        call = wheel.call(
            "WHEEL_FATIGUE",
            _excitations(wheel, gas).whole,
            *wheel.stage.running,
            tangential_force=gas.tangential,
            axial_force=gas.axial,
            decrement=decrement,
            strength=self._strength,
            endurance=self._endurance,
            notch=self.notch,
            amplification=self.amplification,
        )
        self._found = template.working.array(call, _ROOM + 1, only_if=needs.are_met)
        self._of_call = remark_on(template, "The blades' fatigue", call, needs.are_met)
        self._of_heat = materials.of_blade
        self._judge()

    def _judge(self) -> None:
        found, step = self._found, self._step
        words = f"There are more than the {_ROOM} resonances that there is room for."
        is_full = fn.ISNUMBER(found["speed"][-1])
        self._template.add_fault(fn.IF(is_full, words, ""))
        # A call that failed is one error, which would pass for a table without resonances.
        is_whole = fn.AND(fn.ISTEXT(found.headings[0]), fn.NOT(is_full))
        self._known = step("0 if all resonances are known", fn.IF(is_whole, 0, VALUE))
        amplitude, rows = number_or(found["amplitude"], -1), len(found["speed"])
        # The row's number keeps two equal safeties apart.
        apart = 1 + 1e-12 * self._template.points.counter(rows)
        columns = {
            "safety": Spread(fn.IF(amplitude > 0, found["safety"] * apart, _NO_ROW), rows),
            "order": Spread(number_or(found["order"], -1), rows),
            "has no stimulus": Spread(1 * amplitude.equals(0), rows),
        }
        self._rows = self._template.working.table("The resonances, for ranking", columns)
        first = fn.MATCH(1, self._rows["has no stimulus"], 0)
        order = step("The first order without a stimulus", fn.INDEX(found["order"], first))
        words_of = joined(
            "Order ", order, " meets a mode or comes near one, but has no stimulus. Give it a row "
            "in the table excitations.",
        )  # fmt: skip
        self._of_stimulus = own_remark(self._template, "no-stimulus", fn.ISNUMBER(order), words_of)

    def _words(self, row: Formula) -> Term:
        def cell(name: str) -> Formula:
            return fn.INDEX(self._found[name], row)

        words, step = self._template.in_words, self._step
        which = joined(
            "Order ", cell("order"), " and mode ", cell("mode"), " (", cell("kind"), ") at ",
            fn.ROUND(cell("speed"), 0), " rpm: ",
        )  # fmt: skip
        stresses = joined(words(cell("steady"), "MPa"), " ± ", words(cell("amplitude"), "MPa"))
        place = joined(", ", self._blade.place(cell("position")))
        return joined(
            *(step("The worst resonance, in words", own) for own in (which, stresses, place))
        )

    def check(self, remarks: Section) -> Check:
        template, safeties = self._template, self._rows["safety"]
        least = self._step("The least safety against fatigue", fn.MIN(safeties) + self._known)
        row = self._step("The row of that resonance", fn.MATCH(least, safeties, 0))
        remark = merged(template, "The fatigue", self._of_stimulus, self._of_call, self._of_heat)
        remarks.remark("check_fatigue", "On the blades' fatigue", remark.words, 4)
        is_met = least < _NO_ROW
        return Check(
            "blade_fatigue",
            "Safety against blade fatigue",
            fn.IF(is_met, least, _NONE),
            self._limit,
            "",
            lambda value, limit: fn.IF(fn.ISTEXT(value), 1, at_least(value, limit)),
            lambda _: remark.codes,
            "0.00",
            decided_by=fn.IF(is_met, self._words(row), "No order with a stimulus meets a mode"),
            needs=self.needs,
        )

    def endured(self, orders: Range, subject: str) -> Endured:
        """For the resonances with those orders."""
        step, rows = self._step, self._rows
        is_own = Spread(1 * (fn.COUNTIF(orders, rows["order"]) > 0), len(rows["order"]))
        own = self._template.working.table(f"The resonances with {subject}", {"is": is_own})["is"]
        safeties = fn.IF(own, rows["safety"], _NO_ROW)
        least = step(f"The least safety with {subject}", as_array(fn.MIN(safeties)))
        undriven = fn.SUMPRODUCT(own, rows["has no stimulus"])
        lacking = step("Does one of them lack a stimulus?", fn.AND(self._endures, undriven > 0))
        is_judged = fn.AND(self._endures, fn.NOT(lacking), least + self._known < _NO_ROW)
        return Endured(
            step("Are they judged on their fatigue?", fn.IFERROR(is_judged, False)),
            at_least(least, self._limit),
            Codes.together(self._of_call.codes, self._of_heat.codes),
            lacking,
        )

    def show(self, sheet: Sheet) -> None:
        self._goodman(sheet)
        working, safeties = self._template.working, self._rows["safety"]
        rank = self._template.points.counter(_SHOWN + 1).part(1)
        ranked = working.table(
            "The least safeties", {"safety": Spread(fn.SMALL(safeties, rank), _SHOWN)}
        )["safety"]
        rows = Spread(fn.IF(ranked < _NO_ROW, fn.MATCH(ranked, safeties, 0), fn.NA()), _SHOWN)
        at = working.table("Their rows", {"row": rows})["row"]
        columns = [
            Column("speed", "rpm", "0"),
            *(Column(n, "", "0") for n in ("order", "nodal diameters", "mode")),
        ]
        columns += [Column("kind"), Column("position", "mm", "0.0")]
        columns += [
            Column("steady", "MPa", "0"),
            Column("amplitude", "MPa", "0.0"),
            Column("safety", "", "0.00"),
        ]
        picked = {
            name: [fn.INDEX(cells, row) for row in at]
            for name, cells in self._found.columns.items()
        }
        sources = working.table("The worst resonances", picked).columns.values()
        title = "The resonances with the least safety against fatigue"
        long_table(sheet, title, columns, [*sources], "fatigue_resonances")
        room_note(sheet, fn.SUMPRODUCT(1 * (safeties < _NO_ROW)), _SHOWN, "resonances are shown")

    def _goodman(self, sheet: Sheet) -> None:
        found, strength, endurance = self._found, self._strength, self._endurance
        axes = Axis("Steady stress", "MPa", 0), Axis("Amplitude, with the notch", "MPa", 0)
        title = "Goodman diagram of the blades, with a point for each resonance"
        chart = Chart(sheet, title, *axes, only_if=self.needs.are_met)
        chart.curve("Goodman's line", [0, strength], [endurance, 0], colour=charts.BLACK)
        name = self._step("The limit's label", joined("Limit: a safety of ", self._limit))
        steady, amplitude = strength / self._limit, endurance / self._limit
        chart.curve(name, [0, steady], [amplitude, 0], charts.DASHED, charts.RED)
        safeties, rows = self._rows["safety"], len(found["speed"])
        notch = fn.IF(found["position"].equals(0), if_number(self.notch, self.notch, 1), 1)
        amplitudes = fn.IF(safeties < _NO_ROW, notch * found["amplitude"], fn.NA())
        points = self._template.points.column("Goodman's amplitudes", Spread(amplitudes, rows))
        row = self._step("The worst resonance's row", fn.MATCH(fn.MIN(safeties), safeties, 0))
        order, mode = (fn.INDEX(found[name], row) for name in ("order", "mode"))
        name = self._step(
            "Its label", fn.IFERROR(joined("The worst: order ", order, ", mode ", mode), "")
        )
        worst = [fn.INDEX(found["steady"], row)], [fn.INDEX(points, row)]
        chart.curve(name, *worst, charts.DIAMONDS, charts.RED)
        chart.curve("Resonances", found["steady"], points, charts.SMALL_DOTS, charts.BLUE)


def _rule(inputs: Section) -> Cell:
    """It adds the input `resonance`, and returns whether a resonance may be endured."""
    remark = "avoid, or endure to accept one on its fatigue; blank: avoid"
    typed = inputs.text("resonance", "A resonance", remark, ("avoid", "endure"))
    step = inputs.template.working.step
    word = step("The rule for a resonance", fn.LOWER(fn.TRIM(typed)))
    is_known = fn.OR(*(word.equals(own) for own in ("", "avoid", "endure")))
    words = "The input resonance has to be avoid or endure."
    inputs.template.add_fault(fn.IF(fn.IFERROR(is_known, False), "", words))
    return step("May a resonance be endured?", fn.IFERROR(word.equals("endure"), False))


def _excitations(wheel: WheelCells, gas: Gas) -> Block:
    """Each order that the checks of resonance watch, with their limit as its margin; then the
    user's rows. WHEEL_FATIGUE keeps the largest stimulus and margin of each order.

    So every mode that is too near to an order has its row, with no amplitude if nothing drives it.
    """
    limits, typed, rows = wheel.limits, wheel.excitations, wheel.excitations.room
    columns: dict[str, list[Term | Spread]] = {"order": [], "stimulus": [], "margin": []}
    for orders, limit in (
        (wheel.further, limits.blade_order),
        (wheel.orders, limits.blade_order),
        (wheel.once, limits.blade_nozzle),
        (wheel.twice, limits.blade_nozzle_twice),
    ):
        stimulus = Spread(if_number(orders, 0), len(orders))
        if orders is wheel.orders:
            each = fn.ADMISSION_HARMONIC(
                360 * gas.admission, typed.template.points.counter(len(orders)) + 1
            )
            found = wheel.working.table(
                "The admission's harmonics", {"stimulus": Spread(each, len(orders))}
            )["stimulus"]
            stimulus = Spread(if_number(orders, found * (found >= _LEAST_HARMONIC)), len(orders))
        columns["order"].append(Spread(if_number(orders, orders), len(orders)))
        columns["stimulus"].append(stimulus)
        columns["margin"].append(
            Spread(if_number(orders, fn.MIN(limit + 0, _MOST_MARGIN)), len(orders))
        )
    for name, column in columns.items():
        column.append(Spread(typed[name].number_or(""), rows))
    return wheel.working.table("All excitations", columns)
