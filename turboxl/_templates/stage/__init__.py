"""A turbine stage: blades on a disc on a shaft, with a verdict for each check."""

from turboxl._templates.builder.checks import Check, at_most
from turboxl._templates.builder.entries import Section, material, title_block
from turboxl._templates.builder.formula import Cell, Formula, fn
from turboxl._templates.builder.remarks import Codes, merged, remark_on
from turboxl._templates.builder.template import Sheet, Template
from turboxl._templates.builder.units import System
from turboxl._templates.builder.verdict import verdicts
from turboxl._templates.parts import blade as blades
from turboxl._templates.parts import rotor as rotors
from turboxl._templates.parts.blade import BladeCells
from turboxl._templates.parts.disc import Blades, DiscCells
from turboxl._templates.stage import diagrams, given, shaft, wheel
from turboxl._templates.stage import disc as discs
from turboxl._templates.stage.given import Limits, Stage
from turboxl._templates.stage.seat import Seat

_SHEETS = {
    "Verdict": (
        "Mechanical check of a turbine stage",
        "Blades, disc and shaft checked together. Set your own limits on the sheet Inputs.",
    ),
    "Inputs": (
        "The stage and its limits",
        "Type in the yellow cells, in any unit. The tables follow on sheets of their own.",
    ),
    "Wheel": ("The bladed wheel", "Equal blades that vibrate together with the solid disc."),
    "Blade": ("One blade", "Its modes with shear and torsion, and its mean centrifugal stress."),
    "Disc": ("The disc", "A solid of revolution under its spin, its blades, its fit and its heat."),
    "Shaft": ("The shaft", "Timoshenko beams, with the bladed wheel as a rigid disc."),
}
_NOT_CHECKED = (
    "Steam bending, fatigue and creep; the blades' roots; mistuning, shrouds that touch and "
    "lacing wires; orders above twice the nozzles'; the torque on the fit; torsion of the shaft."
)


def lay_out(system: System) -> Template:
    template = Template("Turbine stage", system)

    def sheet(name: str) -> Sheet:
        return Sheet(template, name, *_SHEETS[name])

    first, inputs, step = sheet("Verdict"), sheet("Inputs"), template.working.step
    title_block(inputs)
    stage = given.stage_inputs(Section(inputs, "The stage"))
    limits = given.limit_inputs(Section(inputs, "The limits", is_rules=True), stage.speed)
    of_blades, of_disc, of_shaft = (
        Section(inputs, f"The {p}") for p in ("blades", "disc", "shaft")
    )

    # The blades stand on the disc's rim, and the disc carries their mass.
    root = step("Radius of the blades' root", Cell())
    blade = BladeCells(of_blades, root, given.SECTIONS, 0.01, "blade")
    carried = Blades(
        step("Mass of all blades", stage.blade_count * blade.mass.first("mass")),
        step("Radius of their centre of mass", blade.mass.first("centre_radius")),
    )
    disc = DiscCells(of_disc, given.PROFILE, carried, "disc")
    root.content = disc.rim
    segments, steel = rotors.Segments(template, given.SEGMENTS), material(of_shaft, "shaft")
    seat = Seat(segments, disc, stage.wheel_position)
    fit = discs.FitCells(of_disc, stage, disc, seat, steel)

    remarks = Section(first, "Why a check has no result, or deserves doubt")
    results = Section(first, "What each part passes to the next")
    results.result("overspeed_rpm", "Overspeed", stage.overspeed, "rpm", "0")
    results.result("blade_mass_", "Mass of all blades", carried.mass, "kg", "0.00")
    remarks.remark("check_blade", "On one blade", blade.modes(stage.speed).check(), 3)
    label, peak = "Blade stress at overspeed", blade.peak_stress(stage.overspeed)
    of_pull = remark_on(template, "The blade's stress", blade.stress(stage.overspeed))
    of_pull = merged(template, "The blade's stress", blade.of_sections, of_pull)
    remarks.remark("check_blade_stress", "On the blade's stress", of_pull.words)
    # Neither the pull nor the mass depends on the twist or on the torsion constant.
    pull = of_pull.codes.without("rough-torsion-constant", "narrow-slit", "ambiguous-twist")
    pull = Codes(step("The doubts about the blades' pull", pull.text))
    checks = [
        Check("blade_stress", label, peak, limits.blade_stress, "MPa", at_most, lambda _: pull)
    ]

    bladed = wheel.WheelCells(stage, limits, blade, disc)
    (*resonances, twice), of_wheel = wheel.blade_checks(bladed, remarks)
    of_rim = wheel.rim_doubts(bladed, of_wheel, remarks)
    on_disc = Codes(step("The doubts about the load on the rim", Codes.together(pull, of_rim).text))
    diagrams.draw(sheet("Wheel"), bladed)
    own = sheet("Blade")
    wheel.lone_blade(own, bladed)
    blades.stresses(own, blade, stage.overspeed, "at overspeed")
    own = sheet("Disc")
    disc_stress, burst, tight = discs.checks(own, stage, limits, fit, results, remarks, on_disc)
    checks += [*resonances, disc_stress, burst, wheel.disc_check(own, bladed, remarks)]

    rigid = [stage.wheel_position, *_as_rigid_disc(results, stage, blade, disc, seat)]
    rotor = shaft.Rotor(of_shaft, stage, limits, segments, seat, steel, rigid, remarks)
    checks += [rotor.separation, rotor.stability, tight, rotor.amplitude, twice]
    tip = step(
        "Radius of the blades' tips",
        blade.root_radius + fn.MAX(blade.stress(stage.overspeed).column("position")),
    )
    rotor.show(sheet("Shaft"), results, disc, tip)
    _last_remarks(remarks, limits)
    words = "The lowest running speed is above the running speed."
    backward = fn.IF(stage.lowest_speed > stage.speed + 0, words, "")
    misfit = wheel.misfit(of_wheel)
    verdicts(first, "stage", checks, [*seat.contradictions, misfit, backward], _NOT_CHECKED)
    return template


def _as_rigid_disc(
    results: Section, stage: Stage, blade: BladeCells, disc: DiscCells, seat: Seat
) -> list[Formula]:
    """The mass and the inertias that the bladed wheel adds to the shaft."""
    ring = stage.blade_count * blade.mass.first("polar_inertia")
    shared = fn.IF(seat.is_integral, seat.diameter, 0)
    call = fn.DISC_MASS(disc.profile, disc.material.density, shared, disc.blades.mass, ring)
    found = disc.template.working.array(call, 1)
    own = (
        ("mass", "Mass that the bladed wheel adds to the shaft", "kg", "0.0"),
        ("polar_inertia", "The wheel's polar inertia", "kg·m²", "0.000"),
        ("diametral_inertia", "The wheel's diametral inertia", "kg·m²", "0.000"),
    )
    return [
        results.result(f"wheel_{name}", label, found[name][0], unit, digits)
        for name, label, unit, digits in own
    ]


def _last_remarks(remarks: Section, limits: Limits) -> None:
    words = "A limit is below 1 %. Beside the unit %, type 5 for five percent, and not 5%."
    is_slight = fn.OR(*map(given.is_slight, limits.shares))
    slight = fn.IF(remarks.template.working.step("Is a limit below 1 %?", is_slight), words, "OK")
    remarks.remark("check_limits", "On the limits", slight)
    remarks.check_inputs()
