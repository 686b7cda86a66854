"""The charts of the stage's sheet Blade: its sections, its modes and its stress along the span."""

from turboxl._templates.builder import charts
from turboxl._templates.builder.charts import Axis, Chart
from turboxl._templates.builder.drawing import WIDE
from turboxl._templates.builder.formula import as_array, fn, if_number, joined, number_or
from turboxl._templates.builder.input_table import ROOM
from turboxl._templates.builder.template import Sheet
from turboxl._templates.builder.working import Spread
from turboxl._templates.parts import blade_drawing
from turboxl._templates.parts.blade import ALONG_THE_SPAN, SHAPE_ROWS
from turboxl._templates.stage.blade import BladeStress
from turboxl._templates.stage.wheel import WheelCells

_SHAPES = 4


def draw(sheet: Sheet, wheel: WheelCells, steady: BladeStress) -> None:
    blade_drawing.sections(sheet, wheel.blade, WIDE)
    _shapes(sheet, wheel)
    _stress(sheet, wheel, steady)


def _shapes(sheet: Sheet, wheel: WheelCells) -> None:
    """A torsional mode shows its turn, and any other its larger motion."""
    points = sheet.template.points
    title = "Mode shapes of one blade at the running speed: its motion, or for torsion its turn"
    chart = Chart(sheet, title, ALONG_THE_SPAN, Axis("Over the largest", "", -1, 1))
    calls = (
        wheel.blade.whole("BLADE_SHAPE", wheel.stage.speed, mode=n + 1) for n in range(_SHAPES)
    )
    shapes = [points.array(call, SHAPE_ROWS) for call in calls]
    for n, shape in enumerate(shapes):
        kind, hertz = wheel.alone["kind"][n], wheel.alone["frequency"][n]
        x, y = (as_array(fn.MAX(fn.ABS(shape[name]))) for name in "xy")
        motion = fn.IF(x >= y, shape["x"], shape["y"])
        picked = fn.IF(fn.LEFT(kind, 7).equals("torsion"), shape["turn"], motion)
        own = points.column("a mode's shape", Spread(picked, SHAPE_ROWS))
        words = fn.IFERROR(joined(f"{n + 1} ", kind, ", ", fn.ROUND(hertz, 0), " Hz"), f"{n + 1}")
        largest = fn.IF(fn.MAX(own) >= -fn.MIN(own), fn.MAX(own), fn.MIN(own))
        name, scale = points.column("its name and its largest value", [words, largest])
        chart.curve(name, shapes[0]["position"], Spread(own / scale, SHAPE_ROWS))


def _stress(sheet: Sheet, wheel: WheelCells, steady: BladeStress) -> None:
    """Each check's stress in its worst case. The peak is drawn only while that check is made."""
    title = "The blade's steady stress along the span, in the worst load case"
    chart = Chart(sheet, title, ALONG_THE_SPAN, Axis("Stress", "MPa", 0))
    pull = sheet.template.points.array(wheel.blade.stress(wheel.stage.overspeed), ROOM + 1)
    # The cases differ only in their speed, which scales the whole curve.
    largest = as_array(fn.MAX(number_or(pull["stress"], 0)))
    (scale,) = sheet.template.points.column("to the worst case", [steady.mean.value / largest])
    mean = Spread(pull["stress"] * scale, ROOM + 1)
    first, second = (found for _, found in steady.solids)
    is_first, rows = fn.IFERROR(steady.worst.number.equals(1), True), len(first["peak"])
    # A curve without any x would stretch the axis to its number of points.
    position = Spread(number_or(fn.IF(is_first, first["position"], second["position"]), 0), rows)
    peak = Spread(fn.IF(is_first, first["peak"], second["peak"]), rows)
    for name, x, y, limit, colour in (
        ("Mean", pull["position"], mean, steady.mean.limit, charts.BLUE),
        ("Peak", position, peak, steady.worst.limit, charts.RED),
    ):
        chart.curve(name, x, y, colour=colour)
        level = [if_number(limit, limit, fn.NA())] * 2
        chart.curve(
            f"Limit of the {name.lower()}", [0, wheel.blade.span], level, charts.DASHED, colour
        )
