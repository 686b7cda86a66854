"""A rotor's drawing and its Campbell diagram, for the templates shaft and stage."""

from typing import NamedTuple

from turboxl._models.shaft.system import NO_PEAK
from turboxl._templates.builder import charts
from turboxl._templates.builder.chart_xml import Style
from turboxl._templates.builder.charts import Axis, Chart
from turboxl._templates.builder.drawing import Drawing
from turboxl._templates.builder.formula import (
    Formula,
    Range,
    Term,
    as_array,
    fn,
    if_number,
    joined,
    number_or,
)
from turboxl._templates.builder.input_table import InputTable
from turboxl._templates.builder.template import Sheet
from turboxl._templates.builder.working import Block, Spread, side_by_side
from turboxl._templates.parts.campbell import Campbell, SpeedRange
from turboxl._templates.parts.rotor import RotorCells, Segments, is_forward
from turboxl._templates.parts.supports import RUNNING, Supports, sweep

#: Tilting pads add up to four well damped modes to the six that the checks judge.
_MODES = 10
_BACKWARD = Style(1, dashed=True)
#: The damping chart reaches at least this decrement. Beside more, a limit of 0.1 would be lost.
_DAMPED = 1.5


class FollowedModes(NamedTuple):
    """What the Campbell diagram shows, for `damping`."""

    speeds: Range
    #: By the whirl, the modes' frequencies as they are drawn, and their decrements.
    modes: dict[str, tuple[list[Range], list[Range]]]
    #: The row of SHAFT_DAMPING.
    weakest: Block
    running: SpeedRange


def campbell(
    sheet: Sheet, rotor: RotorCells, criticals: Block, running: SpeedRange
) -> FollowedModes:
    """Up to twice the speed, and as high as the least damped forward mode at least."""
    points, speeds = sheet.template.points, sweep(sheet.template, running.highest)
    weakest = points.array(rotor.call("SHAFT_DAMPING", *running), 1)
    hertz = weakest["frequency"][0]
    top = fn.MAX(1.25 * speeds[-1] / 60, 1.25 * fn.IFERROR(hertz, 0))
    chart = Campbell(sheet, "Campbell diagram of the shaft", speeds, top, running)
    crossed = criticals["speed"]
    resonates = is_forward(criticals["whirl"]) * (criticals["decrement"] < NO_PEAK)
    for name, which, style, colour in (
        ("Forward critical speeds", resonates, charts.DIAMONDS, charts.RED),
        ("Backward or overdamped ones", 1 - resonates, charts.SMALL_DIAMONDS, charts.GREY),
    ):
        own = Spread(fn.IF(number_or(which, 0), crossed / 60, fn.NA()), len(crossed))
        chart.curve(name, crossed, own, style, colour)
    _mark_weakest(chart, weakest, "frequency")
    modes, numbers = {}, range(1, _MODES + 1)
    names = ["speed", *(f"{kind} {n}" for kind in ("mode", "decrement") for n in numbers)]
    for whirl, style, colour in (
        ("forward", charts.LINE, charts.BLUE),
        ("backward", _BACKWARD, charts.GREY),
    ):
        call = rotor.call("SHAFT_CAMPBELL", speeds, count=_MODES, whirl=whirl)
        found = points.array(call, len(speeds), names)
        columns = list(found.columns.values())
        modes[whirl] = chart.inside(columns[1:-_MODES]), columns[-_MODES:]
        chart.key(name := f"{whirl.capitalize()} whirl", style, colour)
        for drawn in modes[whirl][0]:
            chart.curve(name, speeds, drawn, style, colour, in_legend=False)
    chart.order("1×", 1, charts.BLACK)
    return FollowedModes(speeds, modes, weakest, running)


def _mark_weakest(chart: Chart, weakest: Block, column: str) -> None:
    name = "Least damped forward mode"
    chart.curve(name, weakest["speed"], weakest[column], charts.DOTS, charts.BLACK)


def damping(sheet: Sheet, followed: FollowedModes, limit: Formula) -> None:
    """Of the modes in the Campbell diagram, as far as they come near the limit."""
    step, (speeds, modes, weakest, running) = sheet.template.working.step, followed
    title = "Damping of the modes, named by their frequency at the running speed"
    chart = Chart(sheet, title, Axis("Speed", "rpm", 0), Axis("Logarithmic decrement"))
    least = fn.IFERROR(fn.ABS(weakest["decrement"][0]), 0)
    reach = step("The damping chart's reach", fn.MAX(_DAMPED, 1.5 * least, 2 * limit))

    def shown(whirl: str) -> list[Range]:
        hertz, decrements = map(side_by_side, modes[whirl])
        is_near = fn.ISNUMBER(hertz) * (fn.ABS(number_or(decrements, 0)) <= reach)
        return chart.family(fn.IF(is_near, decrements, fn.NA()), len(speeds), _MODES)

    forward, backward = shown("forward"), shown("backward")
    drawn = [number_or(side_by_side(own), 0) for own in (forward, backward)]
    top = step("The damping chart's top", as_array(fn.MAX(*drawn, limit + 0)))
    bottom = step("The damping chart's bottom", as_array(fn.MIN(*drawn, 0)))
    hertz = fn.TRANSPOSE(Range([modes["forward"][0][n][RUNNING] for n in (0, -1)]))
    # LibreOffice would show a point's value in place of an empty name.
    words = Spread(if_number(hertz, joined(fn.ROUND(hertz, 0), " Hz"), " "), _MODES)
    _mark_weakest(chart, weakest, "decrement")
    names = sheet.template.points.column("names of the modes", words)
    chart.named_curves(names, speeds, forward, top - bottom)
    chart.curve("Limit of forward modes", [0, speeds[-1]], [limit] * 2, charts.DASHED, charts.RED)
    chart.key("Backward whirl", _BACKWARD, charts.GREY)
    for own in backward:
        chart.curve("Backward whirl", speeds, own, _BACKWARD, charts.GREY, in_legend=False)
    chart.band("Speed range", *running, top, bottom)


def drawing(
    sheet: Sheet,
    segments: Segments,
    discs: InputTable,
    supports: Supports,
    reach: Term = 0,
) -> Drawing:
    """The rotor to scale, with room for more as far as `reach` from the axis.

    A disc is as high as the flat disc of its mass and polar inertia. Layers and cones are drawn
    where the shaft's table has their columns.
    """
    shaft, lefts, points = segments.table, segments.lefts, sheet.template.points
    rows, length, outer = shaft.room, shaft["length"].cells, shaft["outer diameter"]
    mass, inertia = discs["mass"].plotted, discs["polar inertia"].plotted
    radii = points.column("discs, radius", Spread(number_or(fn.SQRT(2 * inertia / mass), 0), rows))
    chart = Drawing(
        sheet,
        "The rotor to scale",
        Axis("Position", "mm"),
        Axis("Radius", "mm"),
        left=0,
        right=segments.length,
        reach=fn.MAX(radii, outer.most / 2, reach),
    )
    # Each segment has four corners, and stands on the axis, along which the pen moves on.
    corners, numbers = 4 * shaft.room, points.counter(rows)
    drawn = shaft.template.working.step("The corners that are drawn", 4 * shaft["length"].count)
    corner = points.counter(corners).head(drawn)
    side = fn.MOD(corner, 4)

    def of_segment(values: Range) -> Formula:
        return fn.LOOKUP(fn.INT(corner / 4), numbers, values)

    x = Spread(of_segment(lefts) + (side > 1) * of_segment(length), corners)
    for name, style in (("outer diameter", charts.LINE), ("inner diameter", charts.THIN)):
        # Without a bore the pen stays on the axis.
        left = right = points.column(f"shaft, {name}", Spread(shaft[name].number_or(0), rows))
        if shaft.has(f"{name} right"):
            cone = shaft[f"{name} right"].number_or(left)
            right = points.column(f"shaft, {name} right", Spread(cone, rows))
        diameter = side.equals(1) * of_segment(left) + side.equals(2) * of_segment(right)
        for sign in (1, -1):
            y = Spread(sign * diameter / 2, corners)
            listed = sign == 1 and style is charts.LINE
            chart.curve("Shaft", x, y, style, charts.BLUE, in_legend=listed)
    supports.mark(chart, -outer.most / 2, seals_at=outer.most / 2)
    chart.strokes("Discs", discs["position"].plotted, radii, charts.ORANGE)
    return chart
