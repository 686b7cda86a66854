"""A rotor's drawing and its Campbell diagram, for the templates shaft and stage."""

from collections.abc import Sequence

from turboxl._templates.builder import charts
from turboxl._templates.builder.charts import Axis, Chart
from turboxl._templates.builder.drawing import Drawing
from turboxl._templates.builder.formula import (
    Formula,
    Range,
    Term,
    fn,
    number_or,
)
from turboxl._templates.builder.input_table import InputTable
from turboxl._templates.builder.template import Sheet
from turboxl._templates.builder.working import Block, Spread
from turboxl._templates.parts.campbell import Campbell, SpeedRange
from turboxl._templates.parts.rotor import RotorCells, Segments

_MODES, _SPEEDS = 6, 17


def campbell(sheet: Sheet, rotor: RotorCells, criticals: Block, running: SpeedRange) -> Block:
    """Up to twice the speed. Returns SHAFT_CAMPBELL's table, for `damping`."""
    working, numbers = sheet.template.working, range(1, _MODES + 1)
    # An oil film has no coefficients at rest.
    sweep = [max(2 * n / (_SPEEDS - 1), 0.1) * running.highest for n in range(_SPEEDS)]
    speeds = working.table("Speeds of the shaft's Campbell diagram", {"speed": sweep})["speed"]
    names = ["speed", *(f"{kind} {n}" for kind in ("mode", "decrement") for n in numbers)]
    found = working.array(rotor.call("SHAFT_CAMPBELL", speeds), _SPEEDS, names)
    modes = {f"Mode {n}": found[f"mode {n}"] for n in numbers}
    every = Range([found["mode 1"][0], found[f"mode {_MODES}"][-1]])
    top = fn.MAX(fn.IFERROR(fn.MAX(every), 0), speeds[-1] / 60)
    chart = Campbell(sheet, "Campbell diagram of the shaft", speeds, top, running)
    chart.modes(modes)
    chart.order("1×", 1, charts.BLACK)
    crossed = criticals["speed"]
    chart.crossings(crossed, [speed / 60 for speed in crossed], "Critical speeds")
    return found


def damping(sheet: Sheet, found: Block) -> None:
    axes = Axis("Speed", "rpm", 0), Axis("Logarithmic decrement")
    chart = Chart(sheet, "Damping of the shaft's modes", *axes)
    for n in range(1, _MODES + 1):
        chart.curve(f"Mode {n}", found["speed"], found[f"decrement {n}"])


def drawing(
    sheet: Sheet,
    segments: Segments,
    discs: InputTable,
    supports: Sequence[InputTable],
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
        upper = points.column(f"shaft, {name} at the corners", Spread(diameter, corners))
        for sign in (1, -1):
            y = Spread(sign * upper.head(drawn) / 2, corners)
            listed = sign == 1 and style is charts.LINE
            chart.curve("Shaft", x, y, style, charts.BLUE, in_legend=listed)
    chart.strokes("Discs", discs["position"].plotted, radii, charts.ORANGE)
    for number, support in enumerate(supports):
        at = support["position"].plotted
        below = Spread(0 * at - outer.most / 2, len(at))
        chart.curve(
            "Bearings and seals", at, below, charts.TRIANGLES, charts.RED, in_legend=not number
        )
    return chart
