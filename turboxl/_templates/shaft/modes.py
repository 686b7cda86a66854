"""The rotor's free vibration: the critical speed map and the mode shapes."""

from turboxl._templates.builder import charts
from turboxl._templates.builder.charts import Axis, Chart
from turboxl._templates.builder.formula import (
    Formula,
    as_array,
    fn,
    joined,
    number_or,
)
from turboxl._templates.builder.tables import room_note
from turboxl._templates.builder.template import Sheet
from turboxl._templates.builder.working import Block, Spread
from turboxl._templates.parts.rotor import is_forward
from turboxl._templates.parts.supports import SPEEDS, Supports, is_kind
from turboxl._templates.shaft.study import Study
from turboxl._templates.shaft.support import ALONG

_MAPPED, _STIFFNESSES, _SHAPES = 4, 16, 3
#: The shapes are chosen among so many modes. All but the first have at most that decrement.
_CANDIDATES, _WELL_DAMPED = 10, 2


def critical_speed_map(sheet: Sheet, study: Study, held: Supports) -> None:
    """Five decades about the stiffness on which the rigid rotor would be critical at its speed."""
    working, points = study.template.working, study.template.points
    critical = study.mass * (study.speed * fn.PI() / 30) ** 2
    decade = working.step("The map's middle stiffness", 10 ** fn.INT(fn.LOG10(critical)))
    sweep = Spread(decade * 10 ** (points.counter(_STIFFNESSES) / 3 - 2), _STIFFNESSES)
    stiffnesses = points.column("stiffnesses of the map", sweep)
    call = fn.SHAFT_MAP(study.shaft, study.discs, study.supports, stiffnesses, *study.material)
    names = [f"Mode {n}" for n in range(1, _MAPPED + 1)]
    found = points.array(call, _STIFFNESSES, ["stiffness", *names])
    chart = Chart(
        sheet,
        "Critical speed map: undamped, forward",
        Axis("Stiffness of each support", "MN/m", logarithmic=True),
        Axis("Critical speed", "rpm", logarithmic=True),
        is_tall=True,
    )
    over_speed = held.over_speed
    for name, style in (("kxx", charts.LINE), ("kyy", charts.DASHED)):
        own = over_speed[name]
        counts = number_or((number_or(own, 0) > 0) * (1 - is_kind(over_speed, "seal")), 0)
        is_drawn = points.column("is it drawn?", Spread(counts, len(own)))
        # A curve without any x would stretch the axis down to 1.
        x = Spread(fn.IF(is_drawn, own, stiffnesses[0]), len(own))
        y = Spread(fn.IF(is_drawn, over_speed["speed"], fn.NA()), len(own))
        chart.curves(f"Bearings, {name}", x, y, SPEEDS, style, charts.BLACK)
    for name in names:
        chart.curve(name, stiffnesses, found[name])
    ends = [stiffnesses[0], stiffnesses[-1]]
    for speed in study.running:
        listed = speed is study.running.highest
        chart.curve("Speed range", ends, [speed] * 2, charts.THIN, charts.RED, in_legend=listed)


def shapes(sheet: Sheet, study: Study, held: Supports) -> None:
    """Tilting pads bring well damped modes, which would crowd out those that make the peaks."""
    points = study.template.points
    modes = points.array(
        study.rotor.call("SHAFT_MODES", study.speed, count=_CANDIDATES), _CANDIDATES
    )
    forward = points.column("is it forward?", Spread(1 * is_forward(modes["whirl"]), _CANDIDATES))
    number = points.counter(_CANDIDATES + 1).part(1)
    counts = (modes["decrement"] <= _WELL_DAMPED) + number.equals(fn.MATCH(1, forward, 0))
    chosen = points.column(
        "rows that count", Spread(fn.IF(forward * counts, number, ""), _CANDIDATES)
    )
    rows = points.in_order(chosen, _SHAPES)
    axes = Axis("Position", "mm"), Axis("Deflection over the largest", "", -1, 1)
    chart = Chart(sheet, "Shapes of the forward modes at the running speed", *axes)
    held.mark(chart, 0, seals_at=0)
    found = []
    for n, row in enumerate(rows, 1):
        call = study.rotor.call("SHAFT_SHAPE", study.speed, mode=row)
        found.append(points.array(call, ALONG, only_if=fn.ISNUMBER(row)))
        # SHAFT_SHAPE counts its row among these modes.
        among = study.rotor.call("SHAFT_MODES", study.speed, count=fn.MAX(row, 6))
        hertz = joined("Mode ", row, " at ", fn.ROUND(fn.INDEX(among, row + 1, 1), 1), " Hz")
        (name,) = points.column("its name", [fn.IFERROR(hertz, "no further mode")])
        chart.curve(name, found[0]["position"], Spread(_snapshot(study, n, found[-1]), ALONG))
    along = fn.ROWS(study.rotor.call("SHAFT_SHAPE", study.speed, mode=rows[0])) - 1
    room_note(sheet, points.column("points of a shape", [along])[0], ALONG, "points are drawn")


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
