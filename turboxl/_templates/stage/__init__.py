"""A turbine stage: blades on a disc on a shaft, with a verdict for each check."""

from turboxl._templates.builder.entries import Section, title_block
from turboxl._templates.builder.examples import is_same
from turboxl._templates.builder.formula import Cell, Formula, fn
from turboxl._templates.builder.remarks import Codes, merged, own_remark
from turboxl._templates.builder.template import Sheet, Template
from turboxl._templates.builder.units import System
from turboxl._templates.builder.verdict import verdicts
from turboxl._templates.parts import blade as blades
from turboxl._templates.parts import rotor as rotors
from turboxl._templates.parts.blade import FIBRE_FIELDS, BladeCells
from turboxl._templates.parts.disc import Blades, DiscCells
from turboxl._templates.stage import (
    blade_pictures,
    creep,
    diagrams,
    given,
    resonance,
    root,
    scope,
    shaft,
    wheel,
)
from turboxl._templates.stage.bands import Bands
from turboxl._templates.stage.blade import BladeStress, loads
from turboxl._templates.stage.disc import DiscStrength, doubt_solid_rim
from turboxl._templates.stage.fatigue import Fatigue
from turboxl._templates.stage.fit import FitCells
from turboxl._templates.stage.gas import Gas
from turboxl._templates.stage.given import Limits, Stage
from turboxl._templates.stage.materials import Materials, numbers
from turboxl._templates.stage.seat import Seat

_SHEETS = {
    "Verdict": (
        "Mechanical check of a turbine stage",
        "Blades, disc and shaft checked together. Set your own limits on the sheet Inputs.",
    ),
    "Inputs": (
        "The stage and its limits",
        "Type in the yellow cells, in any unit. With the tables sections, profile, shaft and "
        "bearings, this is all that a first verdict needs.",
    ),
    "Further checks": (
        "What further checks need",
        "All of this may stay blank. The sheet Verdict then says what was not checked, and what "
        "each such check needs.",
    ),
    "Wheel": ("The bladed wheel", "Equal blades that vibrate together with the solid disc."),
    "Fatigue": (
        "The blades' fatigue",
        "Each resonance at its worst point. This is empty until the inputs of fatigue are given.",
    ),
    "Blade": ("One blade", "Its modes with shear and torsion, its steady stress, and its root."),
    "Disc": ("The disc", "A solid of revolution under its spin, its blades, its fit and its heat."),
    "Shaft": ("The shaft", "Timoshenko beams, with the bladed wheel as a rigid disc."),
}
#: What a first verdict needs and gives stands before the sheets that may stay blank.
_LEADING = ["Verdict", "Inputs"]
_LEADING += (
    f"{name} table" for name in ("Sections", "Profile", "Shaft", "Other discs", "Bearings")
)
_LEADING += ["Further checks", "Wheel", "Fatigue", "Blade", "Disc", "Shaft"]
_FURTHER = {
    "gas": "Gas forces: they bend the blades, and fatigue and the fit's torque need them",
    "peak": "The blade's peak stress: it is checked once there are outlines or gas forces",
    "fatigue": "Fatigue: it also needs the gas forces and the table excitations",
    "root": "Roots and slots: the hooks go in the table root, and a band in the table bands",
    "materials": "Materials and heat: give a name here, or fill that material's table",
    "creep": "Creep: it needs materials with rupture tests, or their tables",
    "torque": "The torque on the fit: it also needs the power",
}


def lay_out(system: System) -> Template:
    template = Template("Turbine stage", system)

    def sheet(name: str) -> Sheet:
        return Sheet(template, name, *_SHEETS[name])

    first, inputs, step = sheet("Verdict"), sheet("Inputs"), template.working.step
    remarks = Section(first, "Why a check has no result, or deserves doubt")
    results = Section(first, "What each part passes to the next")
    title_block(inputs)
    stage = given.stage_inputs(Section(inputs, "The stage"))
    rules = Section(inputs, "The limits", is_rules=True)
    of_blades, of_disc, of_shaft = (
        Section(inputs, f"The {p}") for p in ("blades", "disc", "shaft")
    )
    own = sheet("Further checks")
    further = {name: Section(own, title) for name, title in _FURTHER.items()}
    materials = Materials(further["materials"], stage)
    limits = given.limit_inputs(rules, stage.speed, materials.blade_yields, materials.disc_yields)

    bands = Bands(template, stage)
    blade, disc = _bladed_disc(of_blades, of_disc, further["root"], stage, materials, bands)
    segments = rotors.Segments(template, given.SEGMENTS)
    steel = numbers(of_shaft, "shaft", materials.shaft, materials.hot_shaft)
    seat = Seat(segments, disc, stage.wheel_position)
    fit = FitCells(of_disc, stage, disc, seat, steel, materials)
    gas, cases = Gas(further["gas"], stage, blade), loads(stage, blade, materials)
    results.result("overspeed_rpm", "Overspeed", stage.overspeed, "rpm", "0")
    results.result("blade_mass_", "Mass of all blades", disc.blades.mass, "kg", "0.00")
    gas.show(results)

    remarks.remark("check_blade", "On one blade", blade.modes(stage.speed).check(), 3)
    steady = BladeStress(further, blade, cases, gas, materials, limits.blade_stress, remarks)
    bladed = wheel.WheelCells(stage, limits, blade, disc, bands)
    fatigue = Fatigue(further["fatigue"], bladed, gas, materials)
    of_heat, of_band = materials.of_blade.codes, _doubt_tip_mass(blade, bands, remarks)
    on_wheel = Codes.together(of_heat, of_band)
    (*resonances, twice), of_wheel = resonance.blade_checks(
        bladed, fatigue.endured, on_wheel, remarks
    )
    strength = DiscStrength(further["materials"], stage, limits, fit, materials)
    hooks = root.table(template)
    roots = root.Root(further["root"], hooks, blade, cases, gas, materials, strength.rim_yields)
    assert disc.slot_depth is not None
    of_slots = doubt_solid_rim(disc.slot_depth, hooks.is_filled, remarks)
    of_rim = merged(template, "The rim", wheel.rim_doubts(bladed, of_wheel), of_slots)
    remarks.remark("check_rim", "On the rim", of_rim.words)
    on_disc = Codes.together(steady.pull, of_rim.codes)
    on_disc = Codes(step("The doubts about the load on the rim", on_disc.text))
    tight = fit.lift_off(on_disc, remarks)
    on_hot_disc = Codes.together(on_disc, fit.of_expansion.codes)
    stress = strength.stress(on_hot_disc, remarks)
    strength.results(results)

    diagrams.draw(sheet("Wheel"), bladed)
    fatigue.show(sheet("Fatigue"))
    own = sheet("Blade")
    wheel.lone_blade(own, bladed)
    roots.show(own)
    blade_pictures.draw(own, bladed, steady)
    steady.draw(own, stage.speed)
    blades.stresses(own, blade, stage.overspeed, "at overspeed")
    strength.show(own := sheet("Disc"))
    burst, vibration = strength.burst(on_disc, remarks), resonance.disc_check(own, bladed, remarks)

    rigid = [stage.wheel_position, *_as_rigid_disc(results, stage, blade, disc, seat)]
    rotor = shaft.Rotor(of_shaft, stage, limits, segments, seat, steel, rigid, remarks)
    tip = step("Radius of the blades' tips", blade.root_radius + blade.span)
    rotor.show(sheet("Shaft"), results, disc, tip)
    checks = [steady.mean, *resonances, stress, burst, vibration, rotor.separation]
    checks += [rotor.stability, tight, rotor.amplitude, twice, steady.peak, fatigue.check(remarks)]
    checks += [
        roots.check(Codes.together(steady.pull, of_heat, strength.of_heat), remarks),
        creep.check(further["creep"], stage, blade, fit, materials, on_hot_disc, remarks),
        fit.torque(further["torque"], gas, on_disc),
    ]
    materials.describe(results)
    _last_remarks(remarks, limits)
    words = "The lowest running speed is above the running speed."
    backward = fn.IF(stage.lowest_speed > stage.speed + 0, words, "")
    contradictions = [*seat.contradictions, wheel.misfit(of_wheel), backward]
    left_out = scope.left_out(gas, fatigue, materials, bands, hooks)
    verdicts(first, "stage", checks, contradictions, left_out)
    template.sheets.sort(key=lambda own: [*_LEADING, own.name].index(own.name))
    return template


def _bladed_disc(
    of_blades: Section,
    of_disc: Section,
    of_slots: Section,
    stage: Stage,
    materials: Materials,
    bands: Bands,
) -> tuple[BladeCells, DiscCells]:
    """The blades stand on the disc's rim, and the disc carries their mass."""
    step = of_blades.template.working.step
    rim = step("Radius of the blades' root", Cell())
    alloy = numbers(of_blades, "blade", materials.blade, materials.hot_blade)
    example = given.SECTIONS, given.TIP_MASS
    blade = BladeCells(of_blades, rim, *example, "blade", FIBRE_FIELDS, alloy, bands.mass)
    bands.rest_on(blade)
    carried = Blades(
        step("Mass of all blades", stage.blade_count * blade.mass.first("mass")),
        step("Radius of their centre of mass", blade.mass.first("centre_radius")),
    )
    label, remark = "Depth of the slots for the roots", "the rim carries no hoop stress there"
    typed = of_slots.input(
        "slot_depth", label, None, "mm", (0.5, 5000), zero=True, optional=True, remark=remark
    )
    slots = step("The slots' depth that counts", fn.IF(typed.equals(""), 0, typed))
    disc = DiscCells(of_disc, given.PROFILE, carried, "disc", materials.disc, slots)
    rim.content = disc.rim
    return blade, disc


def _doubt_tip_mass(blade: BladeCells, bands: Bands, remarks: Section) -> Codes:
    words = "The blades have your band, and on top of it still the example's tip_mass. Set that."
    is_left = fn.IFERROR(is_same(blade.tip_mass, given.TIP_MASS), False)
    remark = own_remark(
        remarks.template, "example-data", fn.AND(bands.table.is_filled, is_left), words
    )
    remarks.remark("check_band", "On the band", remark.words)
    return remark.codes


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
