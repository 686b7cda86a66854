"""The steady stress under the pull and the gas forces."""

from turboxl._templates.builder import charts
from turboxl._templates.builder.charts import Axis, Chart
from turboxl._templates.builder.entries import Section
from turboxl._templates.builder.formula import (
    Cell,
    Formula,
    as_array,
    fn,
    if_number,
    number_or,
)
from turboxl._templates.builder.pictures import picture
from turboxl._templates.builder.tables import Column, table
from turboxl._templates.builder.template import Sheet
from turboxl._templates.parts.blade import ALONG_THE_SPAN, BladeCells, stress_positions

#: The table has BLADE_SOLID_STRESS's own rows.
_ROWS = 21
_STRESSES = {"mean": charts.BLUE, "nominal": charts.GREEN, "peak": charts.RED}


def force_inputs(inputs: Section) -> dict[str, Cell]:
    """By the names of the functions' arguments."""
    return {
        f"{name}_force": inputs.input(
            f"{name}_force", f"Gas force on one blade, {name}", 0, "N", (-1e7, 1e7), remark=remark
        )
        for name, remark in (("tangential", "along +x, or +theta"), ("axial", "along +y"))
    }


def steady(
    sheet: Sheet,
    results: Section,
    blade: BladeCells,
    speed: Cell,
    forces: dict[str, Cell],
    strength: Cell,
) -> Formula:
    """`strength` is the yield strength, or "". Returns the words of its check."""
    working = sheet.template.working
    coarse = blade.whole("BLADE_SOLID_STRESS", speed, **forces)
    shown = working.array(coarse, _ROWS)
    length = shown["position"][-1]
    positions = stress_positions(blade, length)
    fine = blade.whole("BLADE_SOLID_STRESS", speed, positions=positions, **forces)
    found = working.array(fine, len(positions), only_if=fn.ISNUMBER(length))

    picture(sheet, "The blade's steady stress at the running speed", fine, blade.is_solid)

    def largest(name: str) -> Formula:
        return as_array(fn.MAX(number_or(found[name], found[name][0])))

    label, remark = "Peak stress, von Mises", "without the fillet's notch"
    peak = results.result("solid_peak_stress", label, largest("peak"), "MPa", "0.0", remark)
    place = fn.INDEX(found["position"], fn.MATCH(peak, found["peak"], 0))
    results.result(
        "solid_peak_position", "Position of that peak, from the root", place, "mm", "0.0"
    )
    label, remark = "Yield strength over that peak", "needs a material that has one"
    safety = if_number(strength, strength / peak, "none")
    results.result("yield_safety", label, safety, "", "0.00", remark)
    label = "Largest nominal stress, of pull and bending"
    results.result("nominal_stress", label, largest("nominal"), "MPa", "0.0")
    results.result("tip_growth", "Radial growth of the tip", shown["growth"][-1], "mm", "0.000")
    label, remark = "Turn of the tip", "from x toward y"
    results.result("tip_turn", label, shown["turn"][-1], "deg", "0.00", remark)

    title = "Steady stress along the span at the running speed"
    chart = Chart(sheet, title, ALONG_THE_SPAN, Axis("Stress", "MPa", 0), is_tall=True)
    for name, colour in _STRESSES.items():
        style = charts.DASHED if name == "mean" else charts.LINE  # It may equal the nominal one.
        chart.curve(name.capitalize(), found["position"], found[name], style, colour)
    chart.curve("Yield strength", [0, length], [strength] * 2, charts.DASHED, charts.ORANGE)
    chart.curve("Largest peak", [place], [peak], charts.DIAMONDS, charts.RED)
    words = working.step(
        "The stress: its remark", fn.IF(fn.ISNUMBER(length), fine.check(), coarse.check())
    )
    Section(sheet, "How far to trust it").remark("", "Check of the stress", words, 3)
    columns = [Column("position", "mm", "0.0"), *(Column(name, "MPa", "0.0") for name in _STRESSES)]
    columns += [Column("growth", "mm", "0.000"), Column("turn", "deg", "0.00")]
    table(sheet, title, columns, [*zip(*shown.columns.values(), strict=True)], "steady_stresses")
    return words
