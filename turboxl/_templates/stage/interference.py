"""The wheel's interference diagram: its modes over the nodal diameters, and the orders' zigzag."""

from turboxl._templates.builder import charts
from turboxl._templates.builder.chart_xml import Style
from turboxl._templates.builder.charts import Axis, Chart
from turboxl._templates.builder.formula import Cell, Range, fn, if_number
from turboxl._templates.builder.template import Sheet
from turboxl._templates.builder.working import Spread
from turboxl._templates.stage.wheel import WheelCells

#: The curves bend at the first few nodal diameters. The others are spread up to the last.
_EACH_UP_TO, _SPREAD = 6, (0.1, 0.35, 1)
_MODES, _ZIGZAG_LEGS, _PALE_RED = 48, 60, "EF9A9A"


class Families:
    """The modes at the running speed, up to the first that twice the nozzles' order stays below."""

    def __init__(self, wheel: WheelCells) -> None:
        points, half = wheel.disc.template.points, wheel.sectors / 2
        once, twice = (wheel.nearest_mode(orders) for orders in (wheel.once, wheel.twice))
        spread = (_EACH_UP_TO + share * (half - _EACH_UP_TO) for share in _SPREAD)
        chosen = [fn.INT(fn.MIN(k, half)) for k in (*range(_EACH_UP_TO + 1), *spread)]
        excited = [fn.IFERROR(own.diameters, 0) for own in (once, twice)]
        self.diameters = points.in_order(points.column("nodal diameters", [*chosen, *excited]))
        # Where twice the nozzles' order is beyond the model, the lower modes are still known.
        known = fn.IFERROR(twice.order, fn.IFERROR(once.order, wheel.limits.highest_order))
        (order,) = points.column("the highest order that is known", [known])
        call = wheel.call("WHEEL_MODES", order, wheel.stage.speed, nodal_diameters=self.diameters)
        self.modes = points.array(call, _MODES * len(self.diameters))
        first = self.modes["frequency"].part(0, len(self.diameters))
        least = Cell(fn.MIN(first))
        #: The nodal diameters and the frequency of the wheel's lowest mode.
        self.lowest = points.column(
            "the lowest mode", [fn.INDEX(self.diameters, fn.MATCH(least, first, 0)), least]
        )


def draw(sheet: Sheet, wheel: WheelCells, families: Families) -> None:
    points, speed, modes = sheet.template.points, wheel.stage.speed, families.modes
    axes = Axis("Nodal diameters", "", 0), Axis("Frequency", "Hz", 0)
    title = "Interference diagram of the wheel at the running speed"
    chart = Chart(sheet, title, *axes, is_tall=True)
    nearest = [wheel.nearest_mode(orders) for orders in (wheel.watched, wheel.once, wheel.twice)]
    nearest.append(wheel.nearest_mode(wheel.orders, "disc"))
    highest = fn.MAX(wheel.all_orders, wheel.twice)
    hertz = points.column("modes that decide", [fn.IFERROR(own.frequency, "") for own in nearest])
    top = wheel.working.step(
        "The interference diagram's top", 1.1 * fn.MAX(highest * speed / 60, hertz)
    )

    def along(orders: Range) -> tuple[Spread, Spread]:
        x, y = (
            if_number(orders, own, fn.NA())
            for own in (wheel.diameters(orders), orders * speed / 60)
        )
        return Spread(x, len(orders)), Spread(y, len(orders))

    chart.curve("Orders", *along(wheel.watched), charts.SMALL_DIAMONDS, charts.RED)
    nozzles = Range([*wheel.once, *wheel.twice])
    chart.curve("Nozzles, and twice", *along(nozzles), charts.TRIANGLES, charts.RED)
    decide = [own.diameters for own in nearest]
    chart.curve("Modes that decide a check", decide, hertz, charts.SQUARES, charts.BLACK)
    across, up = modes["nodal_diameters"], modes["frequency"]
    chart.takes_as_is(across, chart.x)
    chart.takes_as_is(up, chart.y)
    of_disc = Spread(fn.IF(fn.LEFT(modes["kind"], 7).equals("disc"), up, fn.NA()), len(up))
    chart.curve("Mostly the disc's", across, of_disc, charts.SMALL_DOTS, charts.BROWN)
    chart.curves("Modes", families.diameters, up, len(families.diameters), Style(1), charts.BLUE)
    reach = top * 60 / speed
    legs = points.counter(_ZIGZAG_LEGS + 1) * (wheel.sectors / 2)
    corners = Spread(fn.IF(legs < reach, legs, reach), _ZIGZAG_LEGS + 1)
    zigzag = points.column("the orders at the zigzag's corners", corners)
    chart.curve("Zigzag of all orders", *along(zigzag), charts.THIN, _PALE_RED)
