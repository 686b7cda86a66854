"""The wheel's Campbell diagrams.

There are two, because the low orders would crowd the foot of one that reaches the nozzles. An
order meets only the modes with its own nodal diameters, so each diagram says which those are.
"""

from turboxl._templates.builder import charts
from turboxl._templates.builder.chart_xml import Style
from turboxl._templates.builder.formula import (
    Cell,
    Formula,
    Range,
    Term,
    fn,
    if_number,
    joined,
    total,
)
from turboxl._templates.builder.template import Sheet
from turboxl._templates.builder.working import Block, Spread
from turboxl._templates.parts import blade as blades
from turboxl._templates.parts.campbell import Campbell
from turboxl._templates.stage.wheel import NearestMode, WheelCells

#: Of the running speed, which overspeed follows.
_SHARES = (0, 0.35, 0.7, 1)
#: There is room for so many modes. Only long packets bring more, whose resonances are still marked.
_LOW_MODES, _MODES, _MET = 14, 36, 72
_KINDS = {"flap": charts.BLUE, "edge": charts.GREEN, "torsion": charts.PURPLE, "disc": charts.BROWN}
_NEAREST, _NEAREST_TO_TWICE = (Style(0.75, marker=m, marker_size=5) for m in ("circle", "square"))


class _Diagram(Campbell):
    def __init__(self, sheet: Sheet, title: str, wheel: WheelCells, top: Formula) -> None:
        self._wheel, stage = wheel, wheel.stage
        self._column = sheet.template.points.column
        rising = [*(share * stage.speed for share in _SHARES), stage.overspeed + 0]
        # One curve serves for all modes of a kind: it returns to rest, and climbs along the axis.
        self._there_and_back = self._column("speeds there and back", [*rising, *rising[-2::-1]])
        self._speeds = self._there_and_back.part(0, len(rising))
        super().__init__(sheet, title, self._speeds, top, stage.running, is_tall=True)

    def excited_by(self, order: Formula, room: int) -> None:
        call = self._wheel.call("WHEEL_MODES", order, self._there_and_back)
        found = self.template.points.array(call, room * len(self._there_and_back))
        self.takes_as_is(found["speed"], self.x)
        (count,) = self._column("its rows", [fn.MAX(fn.COUNT(found["frequency"]), 2)])
        hertz = found["frequency"].head(count)
        # In LibreOffice 7, text from an add-in's table equals other text only once it is copied.
        are = [fn.LEFT(found["kind"].head(count), 7).equals(kind) for kind in _KINDS]
        names, colours = [*map(str.capitalize, _KINDS), "Other"], [*_KINDS.values(), charts.TEAL]
        for name, colour, is_kind in zip(names, colours, [*are, 1 - total(are)], strict=True):
            drawn = fn.IF(is_kind * (hertz <= 1.1 * self.top), hertz, fn.NA())
            self.curve(name, found["speed"], Spread(drawn, len(found["speed"])), colour=colour)

    def _mode(self, order: Formula, mode: Term) -> Block:
        call = self._wheel.call("WHEEL_MODES", order, self._speeds, mode=mode)
        return self.template.points.array(call, len(self._speeds))

    def lowest(self, diameters: Formula) -> None:
        (order,) = self._column("its order", [fn.IF(diameters > 0, diameters, self._wheel.sectors)])
        name = self.label(joined("Lowest mode, which ", order, "× excites"))
        self.curve(
            name, self._speeds, self._mode(order, 1)["frequency"], charts.DASHED, charts.GREY
        )

    def nearest(self, found: NearestMode, style: Style, colour: str) -> None:
        # At the running speed this ends with the first mode above the order.
        last = Cell(
            fn.ROWS(self._wheel.call("WHEEL_MODES", found.order, self._wheel.stage.speed)) - 1
        )
        number, _ = self._column("the nearest mode", [fn.IF(found.is_above, last, last - 1), last])
        mode = self._mode(found.order, number)
        name = joined("Nearest to ", found.order, "×: mode ", number, ", ", mode["kind"][0])
        self.curve(self.label(name), self._speeds, mode["frequency"], style, colour)

    def label(self, words: Term) -> Cell:
        return self._column("a curve's name", [fn.IFERROR(words, "not known")])[0]

    def mark(self, resonances: Block, which: Formula, in_legend: bool = True) -> None:
        hertz = resonances["frequency"]
        marked = if_number(hertz, fn.IF(which * (hertz <= self.top), hertz, fn.NA()), fn.NA())
        points = resonances["speed"], Spread(marked, len(hertz))
        self.curve("Resonances", *points, charts.DIAMONDS, charts.RED, in_legend=in_legend)


def _reach(found: NearestMode) -> Formula:
    """The diagram has room for that mode up to overspeed."""
    return 1.1 * fn.IFERROR(found.frequency, 0)


def of_low_orders(sheet: Sheet, wheel: WheelCells, resonances: Block, lowest: Range) -> None:
    """`lowest` holds the nodal diameters and the frequency of the wheel's lowest mode."""
    highest, nearest = wheel.limits.highest_order, wheel.nearest_mode(wheel.watched)
    top = fn.MAX(
        highest * wheel.stage.overspeed / 60, _reach(nearest), 1.2 * fn.IFERROR(lowest[1], 0)
    )
    title = "Campbell diagram of the wheel: the low orders, with the modes of the highest one"
    chart = _Diagram(sheet, title, wheel, top)
    order = resonances["order"]
    chart.mark(resonances, (order <= highest + 0) + order.equals(nearest.order))
    chart.nearest(nearest, _NEAREST, charts.BLACK)
    chart.lowest(lowest[0])
    chart.excited_by(highest, _LOW_MODES)
    blades.draw_orders(chart, highest)
    # The table excitations may have an order above the highest.
    further = fn.IF(nearest.order > highest + 0, nearest.order, "")
    chart.order(chart.label(joined(nearest.order, "×")), further, charts.BLACK, "t")


def of_nozzles(sheet: Sheet, wheel: WheelCells, resonances: Block) -> None:
    once, twice = (wheel.nearest_mode(orders) for orders in (wheel.once, wheel.twice))
    top = fn.MAX(2.1 * wheel.nozzles * wheel.stage.speed / 60, _reach(once), _reach(twice))
    title = "Campbell diagram of the wheel: the nozzles with their modes, and twice the nozzles"
    chart = _Diagram(sheet, title, wheel, top)
    order, doubled = (
        wheel.working.step("The order that is drawn", fn.IFERROR(own.order, n * wheel.nozzles))
        for n, own in ((1, once), (2, twice))
    )
    chart.mark(resonances, resonances["order"].equals(order))
    # Twice the nozzles' order has modes of its own, which are marked only inside the speed range.
    met = sheet.template.points.array(
        wheel.call("WHEEL_RESONANCES", doubled, wheel.stage.speed), _MET
    )
    chart.mark(met, met["speed"] >= wheel.stage.lowest_speed, in_legend=False)
    chart.nearest(once, _NEAREST, charts.BLACK)
    chart.nearest(twice, _NEAREST_TO_TWICE, charts.RED)
    chart.excited_by(order, _MODES)
    chart.order(chart.label(joined(order, "×")), order, charts.BLACK)
    chart.order(chart.label(joined(doubled, "×")), doubled, charts.RED)
