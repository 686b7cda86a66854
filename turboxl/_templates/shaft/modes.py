"""The rotor's free vibration: the critical speed map and the mode shapes."""

from turboxl._templates.builder import charts
from turboxl._templates.builder.charts import Axis, Chart
from turboxl._templates.builder.formula import (
    Formula,
    as_array,
    fn,
    joined,
    number_or,
    total,
)
from turboxl._templates.builder.tables import room_note
from turboxl._templates.builder.template import Sheet
from turboxl._templates.builder.working import Block, Spread
from turboxl._templates.parts.rotor import is_forward
from turboxl._templates.shaft.study import Study
from turboxl._templates.shaft.support import ALONG

_MAPPED, _SHAPES = 4, 3


def critical_speed_map(sheet: Sheet, study: Study) -> None:
    """Five decades about the stiffness on which the rigid rotor would be critical at its speed."""
    working = study.template.working
    critical = study.mass * (study.speed * fn.PI() / 30) ** 2
    decade = working.step("The map's middle stiffness", 10 ** fn.ROUND(fn.LOG10(critical), 0))
    sweep = [decade * 10 ** (n / 3) for n in range(-6, 10)]
    stiffnesses = working.table("Stiffnesses of the map", {"stiffness": sweep})["stiffness"]
    call = fn.SHAFT_MAP(study.shaft, study.discs, study.supports, stiffnesses, *study.material)
    names = [f"Mode {n}" for n in range(1, _MAPPED + 1)]
    found = working.array(call, len(sweep), ["stiffness", *names])
    chart = Chart(
        sheet,
        "Critical speed map: undamped, forward",
        Axis("Stiffness of each support", "MN/m", logarithmic=True),
        Axis("Critical speed", "rpm", logarithmic=True),
    )
    for name in names:
        chart.curve(name, stiffnesses, found[name])
    ends = [stiffnesses[0], stiffnesses[-1]]
    chart.curve("Running speed", ends, [study.speed] * 2, charts.DASHED, charts.RED)


def shapes(sheet: Sheet, study: Study) -> None:
    working = study.template.working
    modes = working.array(study.rotor.call("SHAFT_MODES", study.speed), 6)
    forward = [1 * is_forward(whirl) for whirl in modes["whirl"]]
    counts = [total(forward[: row + 1]) for row in range(6)]
    so_far = working.table("Forward modes down to each row", {"count": counts})["count"]
    axes = Axis("Position", "mm"), Axis("Deflection over the largest", "", -1, 1)
    chart = Chart(sheet, "Shapes of the forward modes at the running speed", *axes)
    for n in range(1, _SHAPES + 1):
        row = working.step(f"Forward mode {n}: its row", fn.MATCH(n, so_far, 0))
        call = study.rotor.call("SHAFT_SHAPE", study.speed, mode=row)
        shape = working.array(call, ALONG, only_if=fn.ISNUMBER(row))
        hertz = joined("Mode at ", fn.ROUND(fn.INDEX(modes["frequency"], row), 1), " Hz")
        name = working.step(f"Forward mode {n}: its name", fn.IFERROR(hertz, "no further mode"))
        chart.curve(name, shape["position"], Spread(_snapshot(study, n, shape), ALONG))
    room_note(
        sheet, fn.ROWS(study.rotor.call("SHAFT_SHAPE", study.speed)) - 1, ALONG, "points are drawn"
    )


def _snapshot(study: Study, number: int, shape: Block) -> Formula:
    """The shaft in the plane in which it moves the most, at the moment of its largest swing."""
    step, most, views = study.template.working.step, {}, {}
    for plane in "xy":
        size, lag = shape[plane], shape[f"{plane}_lag"]
        label = f"Forward mode {number}, {plane}"
        most[plane] = step(f"{label}: the largest", as_array(fn.MAX(number_or(size, 0))))
        moment = step(f"{label}: its lag", fn.INDEX(lag, fn.MATCH(most[plane], size, 0)))
        views[plane] = size / fn.MAX(most[plane], 1e-9) * fn.COS(fn.RADIANS(lag - moment))
    return fn.IF(most["x"] >= most["y"], views["x"], views["y"])
