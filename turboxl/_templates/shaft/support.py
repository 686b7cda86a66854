"""The sheet on what carries the rotor: loads, sag and oil films."""

from turboxl._templates.builder.charts import RED, TRIANGLES, Axis, Chart
from turboxl._templates.builder.formula import Call, fn, number_or
from turboxl._templates.builder.tables import Column, long_table, room_note
from turboxl._templates.builder.template import Sheet
from turboxl._templates.builder.working import Spread
from turboxl._templates.parts.bearings import SUPPORTS
from turboxl._templates.parts.supports import CURVES, RUNNING, SPEEDS, Supports, is_kind
from turboxl._templates.shaft.study import Study

#: A table along the shaft has 101 rows, and one for each segment, disc and bearing.
ALONG = 360
_QUARTERS = 5


def weight(sheet: Sheet, study: Study) -> Call:
    """Returns the call of SHAFT_SAG."""
    columns = [Column("position", "mm", "0.0"), Column("load", "N", "0")]
    title = "The weight on rigid supports"
    long_table(sheet, title, columns, [*study.loads.columns.values()], "support_loads")
    call = fn.SHAFT_SAG(study.shaft, study.discs, study.supports, *study.material)
    line, at = study.template.working.array(call, ALONG), study.loads["position"]
    chart = Chart(sheet, "Sag under the weight", Axis("Position", "mm"), Axis("Deflection", "µm"))
    chart.curve("Shaft", line["position"], line["deflection"])
    chart.curve("Supports", at, Spread(0 * at, len(at)), TRIANGLES, RED)
    room_note(sheet, fn.ROWS(call) - 1, ALONG, "points are drawn")
    return call


def films(sheet: Sheet, study: Study, held: Supports) -> None:
    working, used = study.template.working, study.journals.is_filled
    call = fn.BEARING_FILM(study.carried.journals, study.speed)
    columns = [
        Column("position", "mm", "0.0"),
        Column("eccentricity", "", "0.000"),
        Column("attitude", "deg", "0.0"),
        Column("least film", "µm", "0.0"),
    ]
    found = working.array(call, SUPPORTS, only_if=used).columns.values()
    long_table(sheet, "The oil films at the running speed", columns, [*found], "oil_films")
    coefficients = fn.BEARING_COEFFICIENTS(study.carried.journals, study.speed)
    block = working.array(coefficients, SUPPORTS, only_if=used)
    columns = [
        Column("position", "mm", "0.0"),
        *(Column(name, "MN/m", "0.0") for name in coefficients.headings[2:6]),
        *(Column(name, "kN·s/m", "0.0") for name in coefficients.headings[6:]),
    ]
    title, sources = (
        "The oil films' stiffness and damping at the running speed",
        [block[c.name] for c in columns],
    )
    long_table(sheet, title, columns, sources, "film_coefficients")
    _over_speed(sheet, held, columns)


def _over_speed(sheet: Sheet, held: Supports, columns: list[Column]) -> None:
    """Each journal at each quarter of the running speed, up to five."""
    found, column = held.over_speed, sheet.template.points.column
    every, shown = (sheet.template.points.counter(n * CURVES) for n in (SPEEDS, _QUARTERS))
    step = RUNNING // 4
    rows = fn.INT(shown / _QUARTERS) * SPEEDS + step * (fn.MOD(shown, _QUARTERS) + 1)
    is_journal = column(
        "is it a journal?", Spread(number_or(1 * is_kind(found, "journal"), 0), len(every))
    )
    columns = [columns[0], Column("speed", "rpm", "0"), *columns[1:]]
    sources = []
    for own in columns:
        picked = fn.IF(
            fn.LOOKUP(rows, every, is_journal), fn.LOOKUP(rows, every, found[own.name]), fn.NA()
        )
        sources.append(column(f"films, {own.name}", Spread(picked, len(shown))))
    title = "Stiffness and damping at the journals over the speed"
    long_table(sheet, title, columns, sources, "film_curves")
