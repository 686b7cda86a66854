"""A real blade."""

from turboxl._templates.blade import campbell, shapes, stress
from turboxl._templates.builder.entries import INPUTS, MaterialCells, Section, material, title_block
from turboxl._templates.builder.formula import Cell, fn, if_number, joined
from turboxl._templates.builder.remarks import merged, remark_on
from turboxl._templates.builder.template import Sheet, Template
from turboxl._templates.builder.units import System
from turboxl._templates.parts import blade as blades
from turboxl._templates.parts import blade_drawing
from turboxl._templates.parts.blade import BladeCells
from turboxl._templates.parts.material import PartMaterial

_SECTIONS: list[list[float]] = [
    [0, 1200, 90_000, 75, 1_100_000, 290_000, 19, 66],
    [200, 800, 30_000, 55, 600_000, 103_000, 13.5, 60],
    [450, 450, 6000, 32, 300_000, 22_000, 8, 57],
    [600, 300, 1500, 20, 200_000, 5700, 5, 56],
]
_MODES = (1, 2, 3)
_SHEETS = {
    "Blade": (
        "Frequencies and stress of a blade",
        "A tapered, twisted, rotating blade: a beam with shear and torsion from sections, or a "
        "solid from outlines or profiles.",
    ),
    "Drawing": (
        "The blade as it was understood",
        "To scale. A table of sections has no shape, and is drawn as rectangles of its areas.",
    ),
    "Campbell": (
        "The blade against the orders of the speed",
        "One blade on a rigid disc, with its bending, torsional and plate modes.",
    ),
    "Shapes": (
        "The blade's mode shapes",
        "At the running speed. Each mode is scaled so that the point that moves most does so by "
        "1 mm.",
    ),
    "Stress": (
        "The blade's steady stress",
        "Under its pull and the gas forces. Mean: the pull over the area. Nominal: with bending. "
        "Peak: the largest von Mises stress in the section, without the notch of the fillet.",
    ),
    "Pull": ("The blade's centrifugal force", "The simple beam's mean stress, without bending."),
}


def lay_out(system: System) -> Template:
    template = Template("Blade", system)

    def sheet(name: str) -> Sheet:
        return Sheet(template, name, *_SHEETS[name])

    first = sheet("Blade")
    full, inputs = (
        Section(first, "Results of the full model at the running speed"),
        Section(first, INPUTS),
    )
    simple = Section(first, "Results of the simple beam, which only bends")
    speed = inputs.input("speed", "Speed", 3000, "rpm", (1, 1e6))
    alloy = PartMaterial(inputs, "blade")
    label, limits, remark = "Temperature of the metal", (-270, 2000), "used only with a material"
    temperature = inputs.input(
        "blade_temperature", label, None, "°C", limits, optional=True, remark=remark
    )
    row = alloy.at(temperature)
    blade = _blade(inputs, alloy.over(material(inputs, replaced=alloy.is_given), row))
    label = "The yield strength that counts"
    strength = template.working.step(
        label, if_number(row["yield_strength"][0], row["yield_strength"][0])
    )
    forces = stress.force_inputs(inputs)
    highest = blades.highest_order(inputs)
    inputs.from_example()
    title_block(first)
    own = sheet("Drawing")
    blade_drawing.from_the_side(own, blade, blade_drawing.sections(own, blade))

    found = template.working.array(blade.modes(speed), blades.MODES)
    frequencies, kinds = found["frequency"].cells, found["kind"].cells
    for mode, frequency, kind in zip(_MODES, frequencies, kinds, strict=False):
        label = f"Mode {mode} of the full model"
        full.result(f"full_frequency_{mode}", label, frequency, "Hz", "0.0", kind)
    names = [
        template.working.step("A mode's name", fn.IFERROR(joined(f"{mode} ", kind), f"{mode}"))
        for mode, kind in enumerate(kinds, 1)
    ]
    own = sheet("Campbell")
    campbell.diagram(own, blade, speed, highest, names)
    title = "The full model's margins at the running speed"
    least = campbell.margins(own, title, "full_order_margins", frequencies, speed, highest, kinds)
    label = "Least distance of its six modes from an order"
    full.result("full_least_margin", label, least, "%", "0.0")
    _simple_beam(simple, own, blade, speed, highest)
    shapes.draw(sheet("Shapes"), blade, speed, names)
    of_stress = stress.steady(sheet("Stress"), full, blade, speed, forces, strength)
    blades.stresses(sheet("Pull"), blade, speed, "at the running speed")

    label = "Radius of the root that counts"
    full.result("mean_root_radius", label, blade.root_radius, "mm", "0.0", "positions start there")
    alloy.describe(full)
    full.remark("check_full_model", "Check of the modes", blade.modes(speed).check(), 3)
    full.remark("check_stress", "Check of the stress", of_stress, 3)
    full.check_inputs()
    return template


def _blade(inputs: Section, numbers: MaterialCells) -> BladeCells:
    """With the input root_radius, which profiles replace."""
    template, remark = inputs.template, Cell()
    label, limits = "Radius of the root", (3, 10_000)
    typed = inputs.input(
        "root_radius", label, 550, "mm", limits, zero=True, optional=True, remark=remark
    )
    is_blank = typed.equals("")
    radius = template.working.step(f"{label}, as it is typed", fn.IF(is_blank, "missing", typed))
    blade = BladeCells(
        inputs, radius, _SECTIONS, 0, more_fields=blades.FIBRE_FIELDS, numbers=numbers
    )
    has_own = blade.has_profiles
    remark.content = fn.IF(has_own, "This does not count; the profiles do.", "blank with profiles")
    words = "The input root_radius is blank. Only profiles state their own radius."
    template.add_fault(fn.IF(fn.AND(is_blank, fn.NOT(has_own)), words, ""))
    words = "The input root_radius is not used, because the profiles state their own radius."
    template.add_note(fn.IF(fn.AND(has_own, fn.NOT(is_blank)), words, ""))
    return blade


def _simple_beam(
    results: Section, sheet: Sheet, blade: BladeCells, speed: Cell, highest: Cell
) -> None:
    """Its table of margins goes to the sheet."""
    template, frequencies = results.template, []
    for mode in _MODES:
        label, call = f"Mode {mode} of the simple beam", blade.frequency(mode, speed)
        frequencies.append(results.result(f"frequency_{mode}", label, call, "Hz", "0.0"))
    title = "The simple beam's margins at the running speed"
    least = campbell.margins(sheet, title, "order_margins", frequencies, speed, highest)
    results.result("least_margin", "Least distance of these from an order", least, "%", "0.0")
    peak, remark = blade.peak_stress(speed), "without bending"
    results.result("peak_stress", "Largest mean centrifugal stress", peak, "MPa", "0.0", remark)
    results.result("mass", "Mass of the blade", blade.mass.first("mass"), "kg", "0.000")
    results.result(
        "frequency_at_rest", "Mode 1 of the simple beam at rest", blade.frequency(1, 0), "Hz", "0.0"
    )
    peter = fn.PETER_FREQ(blade.sections, *blade.material[:2])
    remark = "no twist, tip mass or flexible root"
    results.result("peter_frequency", "Peter's estimate of that", peter, "Hz", "0.0", remark)
    of_beam = remark_on(template, "The simple beam", blade.frequency(_MODES[-1], speed))
    said = merged(template, "The simple beam", blade.of_sections, of_beam)
    words = (
        "The simple beam takes the profiles as plane, so its frequencies and their margins are "
        "only rough. Use the full model's. "
    )
    flattened = joined(words, fn.IF(said.codes.any, said.words, ""))
    on_profiles = template.working.step("The simple beam: its remark on profiles", flattened)
    said_here = fn.IF(blade.has_profiles, fn.TRIM(on_profiles), said.words)
    results.remark("check", "Check of the simple beam", said_here, 4)
