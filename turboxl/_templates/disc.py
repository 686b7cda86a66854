"""A real disc."""

from turboxl._templates.builder.entries import INPUTS, Section, title_block
from turboxl._templates.builder.formula import Cell, Formula, fn
from turboxl._templates.builder.template import Sheet, Template
from turboxl._templates.builder.units import System
from turboxl._templates.parts import disc as discs
from turboxl._templates.parts.blade import highest_order

_PROFILE = [[120, 90], [200, 60], [420, 30], [460, 50], [500, 50]]
_FITTED = "fitted to bore and web; no heat"


def lay_out(system: System) -> Template:
    template = Template("Disc", system)
    line = (
        "Plane stress and Mindlin's plate for any profile, converged. Malkin's and Stodola's "
        "estimates stand beside them."
    )
    sheet = Sheet(template, "Disc", "Stress, burst and vibration of a disc", line)
    results, inputs = Section(sheet, "Results"), Section(sheet, INPUTS)
    title_block(sheet)
    speed = inputs.input("speed", "Speed", 3600, "rpm", (1, 1e6))
    disc = discs.Disc(discs.profile_table(template, _PROFILE), inputs)
    remark = "their pull loads the rim"
    disc.carry(
        inputs.input("blade_mass_", "Mass of all blades", 60, "kg", (0, 1e6), remark=remark),
        inputs.input(
            "blade_radius", "Radius of the blades' centre of mass", 560, "mm", (0.1, 10_000)
        ),
    )
    highest = highest_order(inputs)
    loaded = disc.loaded(speed, "at the running speed")

    sheet = Sheet(template, "Stress", "The disc's profile and stresses", line)
    discs.drawing(sheet, disc)
    discs.stresses(sheet, disc, loaded, "at the running speed")
    line = "A mode with k nodal diameters is excited by order k. The bore is clamped."
    sheet = Sheet(template, "Vibration", "The disc's vibration", line)
    least = fn.MIN(discs.vibration(sheet, disc, speed, highest)["distance"])

    peak = fn.DISC_PEAK_STRESS(*loaded)
    results.result("peak_stress", "Largest von Mises stress", peak, "MPa", "0.0")
    burst = results.result("burst_speed", "Burst speed", disc.burst(speed), "rpm", "0")
    label = "Burst speed above the running speed"
    results.result("burst_margin", label, burst / speed - 1, "%", "0.0")
    label = "Least distance of a frequency from its order"
    results.result("least_margin", label, least, "%", "0.0")
    results.result("mass", "Mass without blades", disc.mass.first("mass"), "kg", "0.0")
    hoop = fn.DISC_STRESS(*loaded).first("hoop")
    results.result("bore_stress", "Hoop stress at the bore", hoop, "MPa", "0.0")
    malkin, stodola = _estimates(disc, speed)
    results.result("malkin_bore_stress", "Malkin's estimate of that", malkin, "MPa", "0.0", _FITTED)
    label = "Frequency with two nodal diameters"
    results.result("frequency_2", label, disc.frequency(2, speed), "Hz", "0.0")
    label = "Stodola's estimate of that"
    results.result("stodola_frequency_2", label, stodola, "Hz", "0.0", _FITTED)
    results.words("check", "Check of the stress", peak.check(), 2)
    remarks = disc.frequency(highest, speed).check()
    results.words("check_vibration", "Check of the vibration", remarks, 3)
    results.check_inputs()
    return template


def _estimates(disc: discs.Disc, speed: Cell) -> tuple[Formula, Formula]:
    """By the papers' profiles through the thickness at the bore and at the thinnest place."""
    template, radius, thickness = disc.template, disc.profile["radius"], disc.profile["thickness"]
    step, stated = template.working.step, template.in_pascal
    first = step("Thickness at the bore", thickness.value(1))
    web = step("Least thickness", thickness.least)
    thinnest = radius.value(thickness.row_of(fn.MIN(thickness.cells)))
    web_radius = step("Its radius", fn.MAX(thinnest, disc.rim / 2))
    slope = fn.LN(first / web) / fn.LN(web_radius / fn.MAX(disc.bore, disc.rim / 5))
    alpha = step("Stodola's α", fn.MAX(0, fn.MIN(5, fn.IFERROR(slope, 0))))
    pull = stated(
        "The blades' stress on the web", disc.rim_stress(speed) * disc.rim_thickness / web
    )
    loads = speed, disc.material.density, pull, stated("The fit's pressure", disc.bore_pressure)
    shape = disc.rim, web * (web_radius / disc.rim) ** alpha, alpha
    return (
        fn.MALKIN_SIGMA("hoop", disc.bore, disc.bore, disc.rim, first, web, *loads),
        fn.STODOLA_FREQ(*shape, 2, speed, *disc.material, disc.bore, 0, 0, disc.blade_mass),
    )
