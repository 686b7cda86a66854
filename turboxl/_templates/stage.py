"""A turbine stage: blades on a disc on a shaft, with a verdict for each check."""

from turboxl._templates.builder import checks
from turboxl._templates.builder.checks import Check, at_least, at_most, beyond
from turboxl._templates.builder.entries import Section, material, title_block
from turboxl._templates.builder.formula import Cell, Formula, Term, fn, joined
from turboxl._templates.builder.input_table import InputTable
from turboxl._templates.builder.tables import Column, table
from turboxl._templates.builder.template import Sheet, Template
from turboxl._templates.builder.units import System
from turboxl._templates.builder.working import Block
from turboxl._templates.parts import blade as blades
from turboxl._templates.parts import disc as discs
from turboxl._templates.parts import rotor as rotors
from turboxl._templates.parts.campbell import SpeedRange

_SECTIONS = [[0, 260, 1650, 70, 15_000], [60, 200, 1000, 62, 11_000], [120, 150, 520, 52, 8000]]
_PROFILE = [[60, 80, 0], [100, 64, 5], [150, 42, 12], [230, 26, 28], [255, 34, 34], [275, 34, 40]]
_SEGMENTS = [
    [120, 70],
    [130, 90],
    [160, 110],
    [80, 120],
    [160, 110],
    [130, 90],
    [120, 70],
    [60, 60],
]
_BEARINGS = [[70, 250, 350, 20, -20, 180, 260], [830, 250, 350, 20, -20, 180, 260]]
_BLADE_MODES, _EXAMPLE = 10, "an example, from no standard"


def lay_out(system: System) -> Template:
    template = Template("Turbine stage", system)
    line = (
        "Blades, disc and shaft checked together. The limits are yours to set, on the sheet Inputs."
    )
    first = Sheet(template, "Verdict", "Mechanical check of a turbine stage", line)
    line = "Type in the yellow cells, in any unit. The example is a small steam-turbine stage."
    given = Sheet(template, "Inputs", "The stage and its limits", line)
    title_block(given)
    inputs, limits = Section(given, "The stage"), Section(given, "The limits")
    speed = inputs.input("speed", "Running speed", 6000, "rpm", (1, 1e6))
    overspeed = inputs.input("overspeed", "Overspeed, of the running speed", 120, "%", (100, 300))
    count = inputs.input("blade_count", "Number of blades", 72, "", (1, 1000), whole=True)
    nozzles = inputs.input("nozzle_count", "Number of nozzles", 44, "", (1, 1000), whole=True)
    position = inputs.input(
        "wheel_position", "Position of the wheel on the shaft", 450, "mm", (0, 2e5)
    )
    highest = blades.highest_order(limits, 6, _EXAMPLE)

    def limit(name: str, label: str, value: float, unit: str, *bounds: float) -> Cell:
        return limits.input(
            f"{name}_limit", label, value, unit, (bounds[0], bounds[1]), remark=_EXAMPLE
        )

    of_blades = Section(given, "The blades")
    sections, root = blades.sections_table(template, _SECTIONS), Cell()
    blade = blades.Blade(
        sections, root, material(of_blades, "blade"), *blades.end_inputs(of_blades, 0.01)
    )
    disc = discs.Disc(discs.profile_table(template, _PROFILE), Section(given, "The disc"), "disc")
    root.content = disc.rim
    template.working.step("Radius of the blades' root", root)
    shaft = rotors.segments_table(template, _SEGMENTS)
    title = "Other discs on the shaft, such as a coupling"
    others = InputTable(template, "other_discs", title, rotors.DISC_FIELDS, [[930, 6, 0.02, 0.012]])
    bearings = rotors.bearings_table(template, _BEARINGS)
    fastest, blade_mass = Cell(overspeed * speed), Cell(count * blade.mass.first("mass"))
    disc.carry(blade_mass, blade.mass.first("centre_radius"))
    ring = count * blade.mass.first("polar_inertia")
    wheel = [
        Cell(disc.mass.first("mass") + blade_mass),
        Cell(disc.mass.first("polar_inertia") + ring),
        Cell(disc.mass.first("diametral_inertia") + ring / 2),
    ]
    all_discs = rotors.with_further_disc(others, [position, *wheel])
    rotor = rotors.Rotor(shaft, all_discs, bearings, material(Section(given, "The shaft"), "shaft"))

    sheet = Sheet(template, "Blade", "The blades", "Euler-Bernoulli beams on a rigid disc.")
    top = fn.MAX(nozzles + 0, highest + 0) * speed / 60
    modes = _blade_modes(sheet, blade, speed, highest, nozzles, top)
    suffice = fn.IF(fn.MAX(modes["frequency"]) >= top, 0, fn.NA())
    blades.campbell(sheet, blade, speed, highest, 2)
    blades.stresses(sheet, blade, fastest, "at overspeed")
    line = "Plane stress and Mindlin's plate, clamped at the bore, with the blades as a rigid ring."
    sheet, loaded = Sheet(template, "Disc", "The disc", line), disc.loaded(fastest, "at overspeed")
    discs.drawing(sheet, disc)
    discs.stresses(sheet, disc, loaded, "at overspeed")
    disc_modes = discs.vibration(sheet, disc, speed, highest)
    line = "Timoshenko beams, with the bladed wheel as a rigid disc."
    sheet = Sheet(template, "Shaft", "The shaft", line)
    criticals = rotors.critical_speeds(template, rotor, speed)
    rotors.drawing(sheet, shaft, others, [bearings])
    rotors.result_tables(sheet, rotor, criticals, speed)
    rotors.campbell(sheet, rotor, criticals, SpeedRange(speed, speed))

    peak = fn.DISC_PEAK_STRESS(*loaded)
    stable = rotor.call("SHAFT_STABLE", speed)
    checks.verdicts(
        first,
        "stage",
        [
            Check(
                "blade_stress",
                "Blade stress at overspeed",
                blade.peak_stress(fastest),
                limit("blade_stress", "Blade stress at overspeed, at most", 200, "MPa", 1, 1e4),
                "MPa",
                at_most,
            ),
            Check(
                "blade_orders",
                "Blade resonance with the orders",
                fn.MIN(modes["distance from it"]) + suffice,
                limit("blade_order", "Blade frequencies from the orders, at least", 5, "%", 0, 100),
                "%",
                beyond,
            ),
            Check(
                "blade_nozzles",
                "Blade resonance with the nozzles",
                fn.MIN(modes["from the nozzles"]) + suffice,
                limit(
                    "blade_nozzle", "Blade frequencies from the nozzles', at least", 10, "%", 0, 100
                ),
                "%",
                beyond,
            ),
            Check(
                "disc_stress",
                "Disc stress at overspeed",
                peak,
                limit("disc_stress", "Disc stress at overspeed, at most", 400, "MPa", 1, 1e4),
                "MPa",
                at_most,
            ),
            Check(
                "burst",
                "Disc burst",
                disc.burst(speed),
                limit("burst", "Burst speed, of the running speed, at least", 180, "%", 100, 1000)
                * speed,
                "rpm",
                at_least,
                "0",
            ),
            Check(
                "disc_resonance",
                "Disc resonance",
                fn.MIN(disc_modes["distance"]),
                limit(
                    "disc_order", "Disc frequencies from their orders, at least", 15, "%", 0, 100
                ),
                "%",
                beyond,
            ),
            Check(
                "separation",
                "Shaft separation",
                rotor.call("SHAFT_MARGIN", speed),
                limit(
                    "separation",
                    "Critical speeds from the running speed, at least",
                    20,
                    "%",
                    0,
                    100,
                ),
                "%",
                beyond,
            ),
            # A root that grows fails the check even if it is none of the six modes.
            Check(
                "stability",
                "Shaft stability",
                rotor.least_decrement(speed),
                limit("decrement", "Logarithmic decrement, at least", 0.1, "", 0, 20),
                "",
                lambda value, least: fn.IF(stable, value - least, fn.MIN(value - least, -0.001)),
                "0.000",
                "",
            ),
        ],
    )

    passed = Section(first, "What each part passes to the next")
    passed.result("overspeed_rpm", "Overspeed", fastest, "rpm", "0")
    passed.result("blade_mass_", "Mass of all blades", blade_mass, "kg", "0.00")
    label = "Their pull on the rim at overspeed"
    passed.result("rim_stress", label, disc.rim_stress(fastest), "MPa", "0.0")
    passed.result("disc_peak_stress_", "The disc's largest stress at overspeed", peak, "MPa", "0.0")
    passed.result("wheel_mass", "Mass of the bladed wheel", wheel[0], "kg", "0.0")
    passed.result("wheel_polar_inertia", "Its polar inertia", wheel[1], "kg·m²", "0.000")
    passed.result("wheel_diametral_inertia", "Its diametral inertia", wheel[2], "kg·m²", "0.000")
    label, remark = "The shaft's first critical speed", "none: not below twice the speed"
    passed.result(
        "first_critical_speed", label, rotors.first_critical(criticals), "rpm", "0", remark
    )

    remarks = Section(first, "Why a check has no result, or deserves doubt")
    last = fn.MAX(1, fn.COUNT(modes["frequency"]))
    remarks.words("check_blade", "Remarks on the blade", blade.frequency(last, speed).check(), 3)
    remarks.words("check_disc_stress", "On the disc's stress", peak.check(), 3)
    words = disc.frequency(highest, speed).check()
    remarks.words("check_disc_vibration", "On the disc's vibration", words, 3)
    coupled = "A disc mode lies near the blade's first. They couple into one that is below both."
    near = fn.IF(fn.MIN(disc_modes["mode 1"]) < 2 * modes["frequency"][0], coupled, "OK")
    words = fn.IFERROR(near, "There is no result.")
    remarks.words("check_coupling", "On blade and disc together", words, 2)
    remarks.words("check_shaft", "On the shaft", rotor.call("SHAFT_MODES", speed).check(), 3)
    remarks.check_inputs()
    unchecked = joined(
        "Steam bending, fatigue, roots and torsion of the blades; blades and disc vibrating ",
        "together; the nozzles' effect on the disc; creep; torsion of the shaft.",
    )
    remarks.words("not_checked", "Not checked", unchecked, 2)
    return template


def _blade_modes(
    sheet: Sheet, blade: blades.Blade, speed: Cell, highest: Cell, nozzles: Cell, top: Formula
) -> Block:
    """Every mode up to the first that lies above all excitation."""
    rows: list[list[Term]] = []
    needed: Term = True
    for mode in range(1, _BLADE_MODES + 1):
        own = Cell(fn.IF(needed, blade.frequency(mode, speed), ""))
        needed = fn.IF(own.equals(""), False, own < top)
        order = Cell(fn.IF(own.equals(""), "", blades.nearest_order(own, speed, highest)))
        away = (fn.IF(own.equals(""), "", blades.distance(own, speed, n)) for n in (order, nozzles))
        rows.append([fn.IF(own.equals(""), "", mode), own, order, *away])
    columns = [Column("mode", "", "0"), Column("frequency", "Hz", "0.0"), Column("nearest order")]
    columns += [Column(name, "%", "0.0") for name in ("distance from it", "from the nozzles")]
    found = table(sheet, "The blades' modes at the running speed", columns, rows, "blade_modes_")
    sheet.note(
        f"The table ends with the first mode above all excitation. If {_BLADE_MODES} modes do "
        "not reach it, the checks have no result."
    )
    return found
