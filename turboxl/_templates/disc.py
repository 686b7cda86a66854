"""A real disc."""

from turboxl._templates.builder import charts
from turboxl._templates.builder.charts import Axis, Chart
from turboxl._templates.builder.entries import INPUTS, Section, title_block
from turboxl._templates.builder.formula import Cell, Formula, Term, fn
from turboxl._templates.builder.pictures import picture
from turboxl._templates.builder.tables import Column, long_table, room_note, table
from turboxl._templates.builder.template import Sheet, Template
from turboxl._templates.builder.units import System
from turboxl._templates.builder.working import Block
from turboxl._templates.parts import disc as discs
from turboxl._templates.parts.blade import MOST_ORDERS, highest_order
from turboxl._templates.parts.disc import Blades, DiscCells, Loaded
from turboxl._templates.parts.material import PartMaterial

_PROFILE = [[120, 90], [200, 60], [420, 30], [460, 50], [500, 50]]
#: The rows of the profile, and those at which it passes a row of the material.
_LOCAL_ROWS = 260
_NEEDS = "needs a material"
_FITTED = "fitted to bore and web; no heat"


def lay_out(system: System) -> Template:
    template = Template("Disc", system)
    line = (
        "A disc of any profile, as a plate in plane stress and as a solid. Malkin's and Stodola's "
        "estimates stand beside them."
    )
    sheet = Sheet(template, "Disc", "Stress, burst and vibration of a disc", line)
    results, solid = Section(sheet, "Results of the plate"), Section(sheet, "Results of the solid")
    inputs, of_blades = Section(sheet, INPUTS), Section(sheet, "The blades, and what excites them")
    title_block(sheet)
    speed, remark = (
        inputs.input("speed", "Speed", 3600, "rpm", (1, 1e6)),
        "their pull loads the rim",
    )
    mass = of_blades.input("blade_mass_", "Mass of all blades", 60, "kg", (0, 1e6), remark=remark)
    label = "Radius of the blades' centre of mass"
    radius = of_blades.input("blade_radius", label, 560, "mm", (5, 10_000))
    label, remark = "Depth of the slots for their roots", "the rim carries no hoop stress there"
    slots = of_blades.input("slot_depth", label, 0, "mm", (0.5, 5000), zero=True, remark=remark)
    highest, alloy = highest_order(of_blades), PartMaterial(inputs, "disc")
    disc = DiscCells(inputs, _PROFILE, Blades(mass, radius), alloy=alloy, slot_depth=slots)
    label, remark = "Pressure of the fit in the bore", "0 for a solid disc"
    pressure = inputs.input("bore_pressure", label, 10, "MPa", (0, 1e4), remark=remark)
    words = "at the running speed"
    pulled = disc.pulled(speed, words)
    loaded = disc.loaded(speed, pulled, pressure, words)

    sheet = Sheet(template, "Stress", "The disc's profile and stresses", line)
    _, outline = discs.solid(sheet, disc, loaded, words)
    picture(sheet, f"Stress over the disc's section {words}", fn.DISC_SOLID_STRESS(*loaded))
    call = loaded.stresses()
    title = f"Mean stresses over the thickness {words}"
    discs.stress_chart(sheet, title, template.working.array(call, discs.PLOTTED))
    room_note(sheet, fn.ROWS(call) - 1, discs.PLOTTED, "points are drawn")
    discs.stress_table(sheet, disc, loaded, words)
    line = "The strength follows the temperature at each radius, where the disc has a material."
    sheet = Sheet(template, "Strength", "The disc's stress beside its strength", line)
    _strength(sheet, disc, alloy, outline, words)
    line = "A mode with k nodal diameters is excited by order k. The bore is clamped."
    least = _vibration(
        Sheet(template, "Vibration", "The disc's vibration", line), disc, speed, highest
    )

    label = "Largest von Mises stress"
    plane_peak = results.result("peak_stress", label, loaded.peak("plane"), "MPa", "0.0")
    unknown = fn.AND(alloy.is_given, fn.ISNA(plane_peak))
    template.add_fault(fn.IF(unknown, loaded.peak("plane").check(), ""))
    burst = disc.burst(speed, pulled)
    burst_speed = results.result("burst_speed", "Burst speed", burst, "rpm", "0")
    label = "Burst speed above the running speed"
    results.result("burst_margin", label, burst_speed / speed - 1, "%", "0.0")
    label = "Least distance of a frequency from its order"
    results.result("least_margin", label, least, "%", "0.0")
    results.result("mass", "Mass without blades", disc.mass.first("mass"), "kg", "0.0")
    results.result("bore_stress", "Hoop stress at the bore", call.first("hoop"), "MPa", "0.0")
    malkin, stodola = _estimates(disc, speed, loaded)
    results.result("malkin_bore_stress", "Malkin's estimate of that", malkin, "MPa", "0.0", _FITTED)
    label = "Frequency with two nodal diameters"
    results.result("frequency_2", label, disc.frequency(2, speed), "Hz", "0.0")
    label = "Stodola's estimate of that"
    results.result("stodola_frequency_2", label, stodola, "Hz", "0.0", _FITTED)
    alloy.describe(results)
    results.remark("check", "Check of the stress", loaded.peak("plane").check(), 3)
    results.remark("check_burst", "Check of the burst speed", burst.check())
    remarks = disc.frequency(highest, speed).check()
    results.remark("check_vibration", "Check of the vibration", remarks, 3)

    peak, frequency = loaded.peak("solid"), disc.frequency(2, speed, theory="solid")
    solid.result("solid_peak_stress", "The solid's largest von Mises stress", peak, "MPa", "0.0")
    loads = {"rim_stress": pulled, "bore_pressure": loaded.bore_pressure, "slot_depth": slots}
    safety = fn.DISC_SAFETY(disc.profile, speed, alloy.rows.whole, **loads)
    for name, label, column, unit, digits, remark in (
        ("yield_safety", "Least yield strength over its stress", "yielding", "", "0.00", _NEEDS),
        ("yield_radius", "Radius at which that is", "radius", "mm", "0.0", ""),
    ):
        value = fn.IF(alloy.is_given, safety.first(column), "none")
        solid.result(name, label, value, unit, digits, remark)
    label = "Its frequency with two nodal diameters"
    solid.result("solid_frequency_2", label, frequency, "Hz", "0.0")
    solid.remark("check_solid", "Check of the solid's stress", peak.check(), 3)
    remarks = fn.IF(alloy.is_given, safety.check(), "There is no material to check against.")
    solid.remark("check_yield", "Check of the yielding", remarks)
    solid.remark("check_solid_vibration", "Check of its vibration", frequency.check(), 2)
    solid.check_inputs()
    return template


def _strength(
    sheet: Sheet, disc: DiscCells, alloy: PartMaterial, outline: Block, words: str
) -> None:
    """Without a material, the input strength holds everywhere."""
    working = sheet.template.working
    plain = working.table(
        "The strength without a material", {"strength [Pa]": [disc.plain_strength]}
    )
    material = fn.IF(alloy.is_given, alloy.rows.whole, plain.whole)
    call = fn.DISC_STRENGTH(disc.profile, material, disc.slot_depth)
    local = working.array(call, _LOCAL_ROWS)
    title = f"The solid's stress {words}, and the local strength"
    chart = Chart(sheet, title, Axis("Radius", "mm", 0), Axis("Stress", "MPa", 0), is_tall=True)
    chart.curve(
        "Von Mises, on the surface", outline["radius"], outline["mises"], colour=charts.BLUE
    )
    chart.curve("Yield strength", local["radius"], local["yield_strength"], colour=charts.RED)
    chart.curve("Strength", local["radius"], local["strength"], charts.DASHED, charts.ORANGE)
    room_note(sheet, fn.ROWS(call) - 1, _LOCAL_ROWS, "points are drawn")
    columns = [Column("radius", "mm", "0.0"), Column("temperature", "°C", "0")]
    columns += [Column(name, "MPa", "0") for name in ("yield strength", "strength")]
    title = "The strength at each radius"
    long_table(sheet, title, columns, [*local.columns.values()], "local_strengths")


def _vibration(sheet: Sheet, disc: DiscCells, speed: Cell, highest: Cell) -> Formula:
    """The lowest mode with k nodal diameters against order k, and the second if need be.

    Returns the least distance.
    """

    def row(k: int) -> list[Cell]:
        def when(value: Term) -> Cell:
            return Cell(fn.IF(k <= highest + 0, value, ""))

        first, order = when(disc.frequency(k, speed)), when(k * speed / 60)
        second = when(fn.IF(first < order, disc.frequency(k, speed, 2), ""))
        # Below the second mode there may be any number more, so nothing can be said.
        between = fn.IF(second < order, fn.NA(), fn.MIN(1 - first / order, second / order - 1))
        away = when(fn.IF(first < order, between, first / order - 1))
        return [when(k), first, order, second, away]

    rows, title = (
        [row(k + 1) for k in range(MOST_ORDERS)],
        "The disc against the orders of the speed",
    )
    found = table(sheet, title, discs.FREQUENCIES, rows, "disc_frequencies")
    axes = Axis("Nodal diameters k"), Axis("Frequency", "Hz")
    chart = Chart(sheet, "The disc's frequency over nodal diameters", *axes)
    k, lowest = [0, *found["nodal diameters k"]], [disc.frequency(0, speed), *found["mode 1"]]
    chart.curve("Lowest mode at the running speed", k, lowest, charts.DOTTED_LINE)
    chart.curve("k times the running speed", k, [0, *found["order k"]], charts.DASHED, charts.RED)
    return fn.MIN(found["distance"])


def _estimates(disc: DiscCells, speed: Cell, loaded: Loaded) -> tuple[Formula, Formula]:
    """By the papers' profiles through the thickness at the bore and at the thinnest place."""
    template, radius, thickness = disc.template, disc.profile["radius"], disc.profile["thickness"]
    step, stated = template.working.step, template.in_pascal
    first = step("Thickness at the bore", thickness.value(1))
    web = step("Least thickness", thickness.least)
    thinnest = radius.value(fn.MATCH(web, thickness.cells, 0))
    web_radius = step("Its radius", fn.MAX(thinnest, disc.rim / 2))
    slope = fn.LN(first / web) / fn.LN(web_radius / fn.MAX(disc.bore, disc.rim / 5))
    alpha = step("Stodola's α", fn.MAX(0, fn.MIN(5, fn.IFERROR(slope, 0))))
    pull = stated(
        "The blades' stress on the web", disc.rim_stress(speed) * disc.rim_thickness / web
    )
    loads = speed, disc.material.density, pull, loaded.bore_pressure
    shape = disc.rim, web * (web_radius / disc.rim) ** alpha, alpha
    return (
        fn.MALKIN_SIGMA("hoop", disc.bore, disc.bore, disc.rim, first, web, *loads),
        fn.STODOLA_FREQ(*shape, 2, speed, *disc.material, disc.bore, 0, 0, disc.blades.mass),
    )
