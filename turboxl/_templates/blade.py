"""A real blade."""

from turboxl._templates.builder.entries import INPUTS, Section, material, title_block
from turboxl._templates.builder.formula import Term, fn
from turboxl._templates.builder.tables import Column, table
from turboxl._templates.builder.template import Sheet, Template
from turboxl._templates.builder.units import System
from turboxl._templates.parts import blade as blades

_SECTIONS = [
    [0, 1200, 90_000, 75, 1_100_000],
    [200, 800, 30_000, 55, 600_000],
    [450, 450, 6000, 32, 300_000],
    [600, 300, 1500, 20, 200_000],
]
_MODES = (1, 2, 3)


def lay_out(system: System) -> Template:
    template = Template("Blade", system)
    line = (
        "A tapered, twisted, rotating Euler-Bernoulli beam, converged. Peter's estimate of 1934 "
        "stands beside it."
    )
    sheet = Sheet(template, "Blade", "Frequencies and stress of a blade", line)
    results, inputs = Section(sheet, "Results"), Section(sheet, INPUTS)
    title_block(sheet)
    speed = inputs.input("speed", "Speed", 3000, "rpm", (1, 1e6))
    root_radius = inputs.input("root_radius", "Radius of the root", 550, "mm", (0, 10_000))
    sections = blades.sections_table(template, _SECTIONS)
    blade = blades.Blade(sections, root_radius, material(inputs), *blades.end_inputs(inputs, 0))
    highest = blades.highest_order(inputs)

    rows: list[list[Term]] = []
    for mode in _MODES:
        label, call = f"Mode {mode} at the running speed", blade.frequency(mode, speed)
        frequency = results.result(f"frequency_{mode}", label, call, "Hz", "0.0")
        order = template.working.step(
            f"The order nearest to mode {mode}", blades.nearest_order(frequency, speed, highest)
        )
        away = blades.distance(frequency, speed, order)
        rows.append([mode, frequency, order, order * speed / 60, away])
    sheet = Sheet(template, "Campbell", "The blade against the orders of the speed", line)
    columns = [Column("mode", "", "0"), Column("frequency", "Hz", "0.0"), Column("nearest order")]
    columns += [Column("its frequency", "Hz", "0.0"), Column("distance", "%", "0.0")]
    margins = table(sheet, "Margins at the running speed", columns, rows, "order_margins")
    blades.campbell(sheet, blade, speed, highest, len(_MODES))
    line = "The mean over each section, without bending."
    sheet = Sheet(template, "Stress", "The blade's centrifugal stress", line)
    blades.stresses(sheet, blade, speed, "at the running speed")

    least = fn.MIN(margins["distance"])
    results.result("least_margin", "Least distance of these from an order", least, "%", "0.0")
    peak = blade.peak_stress(speed)
    results.result("peak_stress", "Largest centrifugal stress", peak, "MPa", "0.0")
    results.result("mass", "Mass of the blade", blade.mass.first("mass"), "kg", "0.000")
    results.result("frequency_at_rest", "Mode 1 at rest", blade.frequency(1, 0), "Hz", "0.0")
    peter, remark = (
        fn.PETER_FREQ(sections, *blade.material[:2]),
        "no twist, tip mass or flexible root",
    )
    results.result("peter_frequency", "Peter's estimate of that", peter, "Hz", "0.0", remark)
    results.words("check", "Check", blade.frequency(_MODES[-1], speed).check(), 3)
    results.check_inputs()
    return template
