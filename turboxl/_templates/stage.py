"""A turbine stage: blades on a disc on a shaft, with a verdict for each check."""

from typing import NamedTuple

from turboxl._templates import blade as blades
from turboxl._templates import disc as discs
from turboxl._templates import shaft as shafts
from turboxl._templates.builder import Block, Sheet, Template, material
from turboxl._xlsx import look

_BLADE, _DISC, _SHAFT = (
    blades.Blade("blade_"),
    discs.Disc("disc_"),
    shafts.Shaft("shaft_", "@all_discs"),
)
_OVERSPEED = "@overspeed_rpm"
_BLADE_MODES = 10
_EXAMPLE = "an example, from no standard"


class _Check(NamedTuple):
    name: str
    label: str
    value: str
    #: The limit in the value's unit.
    limit: str
    unit: str
    #: Over the value in column E and the limit in F. It passes at 0 or above.
    margin: str
    margin_unit: str = "%"
    digits: str = "0.0"


_BELOW, _ABOVE = "=100*(F#/E#-1)", "=E#-F#"
_CHECKS = (
    _Check(
        "blade_stress",
        "Blade stress at overspeed",
        _BLADE.peak_stress(_OVERSPEED),
        "=@blade_stress_limit/1000000",
        "MPa",
        _BELOW,
    ),
    _Check(
        "blade_orders",
        "Blade resonance with the orders",
        "=MIN(@order_distances)+@modes_suffice",
        "=100*@blade_order_limit",
        "% away",
        _ABOVE,
    ),
    _Check(
        "blade_nozzles",
        "Blade resonance with the nozzles",
        "=MIN(@nozzle_distances)+@modes_suffice",
        "=100*@blade_nozzle_limit",
        "% away",
        _ABOVE,
    ),
    _Check(
        "disc_stress",
        "Disc stress at overspeed",
        f"=DISC_PEAK_STRESS({_DISC.loaded(_OVERSPEED)})/1000000",
        "=@disc_stress_limit/1000000",
        "MPa",
        _BELOW,
    ),
    _Check(
        "burst",
        "Disc burst",
        f"={_DISC.burst()}",
        "=@burst_limit*@speed",
        "rpm",
        "=100*(E#/F#-1)",
        digits="0",
    ),
    _Check(
        "disc_resonance",
        "Disc resonance",
        "=MIN(@disc_distances)",
        "=100*@disc_order_limit",
        "% away",
        _ABOVE,
    ),
    _Check(
        "separation",
        "Shaft separation",
        f"=100*{_SHAFT.call('MARGIN')}",
        "=100*@separation_limit",
        "% away",
        _ABOVE,
    ),
    # A root that grows fails the check even if it is none of the six modes.
    _Check(
        "stability",
        "Shaft stability",
        _SHAFT.least_decrement(),
        "=@decrement_limit+0",
        "log dec.",
        f"=IF({_SHAFT.call('STABLE')},E#-F#,MIN(E#-F#,-0.001))",
        "",
        "0.000",
    ),
)


def lay_out() -> Template:
    template = Template("Turbine stage")
    line = (
        "Blades, disc and shaft checked together. The limits are yours to set, on the sheet Inputs."
    )
    first = template.sheet("Verdict", "Mechanical check of a turbine stage", line)
    _verdicts(first)
    _coupling(first)
    _remarks(first)
    given = template.sheet(
        "Inputs",
        "The stage and its limits",
        "Type in the yellow cells. The example is a small steam-turbine stage.",
    )
    _inputs(given)
    blades.sections(
        given, [[0, 260, 1650, 70, 15_000], [60, 200, 1000, 62, 11_000], [120, 150, 520, 52, 8000]]
    )
    profile = discs.profile(
        given,
        [[60, 80, 0], [100, 64, 5], [150, 42, 12], [230, 26, 28], [255, 34, 34], [275, 34, 40]],
    )
    segments = shafts.segments(
        given,
        [[120, 70], [130, 90], [160, 110], [80, 120], [160, 110], [130, 90], [120, 70], [60, 60]],
    )
    others = given.input_table(
        "other_discs",
        "Other discs on the shaft, such as a coupling",
        shafts.DISC_HEADINGS,
        [[930, 6, 0.02, 0.012]],
        shafts.DISCS,
    )
    bearings = shafts.bearings(
        given, [[70, 250, 350, 20, -20, 180, 260], [830, 250, 350, 20, -20, 180, 260]]
    )

    sheet = template.sheet("Blade", "The blades", "Euler-Bernoulli beams on a rigid disc.")
    _blade_modes(sheet)
    _BLADE.campbell(sheet, 2)
    _BLADE.stresses(sheet, _OVERSPEED, "at overspeed")
    sheet = template.sheet(
        "Disc",
        "The disc",
        "Plane stress and Mindlin's plate, clamped at the bore, with the blades as a rigid ring.",
    )
    discs.drawing(sheet, profile)
    _DISC.stresses(sheet, _OVERSPEED, "at overspeed")
    modes = _DISC.vibration(sheet)
    template.places |= {"disc_frequency_column": modes.column(1), "disc_distances": modes.column(4)}
    sheet = template.sheet(
        "Shaft", "The shaft", "Timoshenko beams, with the bladed wheel as a rigid disc."
    )
    shafts.drawing(sheet, segments, _all_discs(template, others), bearings)
    _SHAFT.tables(sheet)
    _SHAFT.campbell(sheet)
    return template


def _verdicts(sheet: Sheet) -> None:
    template = sheet.template
    sheet.section("Results")
    every = f'IF(COUNTIF(@verdict_column,"PASS")={len(_CHECKS)},"PASS","NO RESULT")'
    sheet.result(
        "verdict", "The stage as a whole", f'=IF(COUNTIF(@verdict_column,"FAIL")>0,"FAIL",{every})'
    )
    stops = "&".join(
        f'IF(@{c.name}_verdict="PASS","",", '
        f'{c.label.lower()}"&IF(@{c.name}_verdict="FAIL",""," (no result)"))'
        for c in _CHECKS
    )
    sheet.words("stopped_by", "Stopped by", f'=IF(@verdict="PASS","nothing",MID({stops},3,500))', 2)
    verdict = '=IF(ISNUMBER(H#),IF(H#>=0,"PASS","FAIL"),"NO RESULT")'
    rows = [
        [c.label, c.value, c.limit, c.unit, c.margin, c.margin_unit or None, verdict]
        for c in _CHECKS
    ]
    headings = ["Check", "value", "limit", "unit", "margin", "in", "verdict"]
    table = sheet.table(
        "The checks against this workbook's own limits: a margin of 0 or more passes",
        headings,
        rows,
        name="verdicts",
        first_span=4,
    )
    for row, check in enumerate(_CHECKS):
        for column in (5, 6, 8):
            sheet.sheet.cell(table.top + row, column).number_format = (
                "0.0" if column == 8 and check.margin_unit else check.digits
            )
        template.define(f"{check.name}_margin", table.cell(row, 4))
        template.define(f"{check.name}_verdict", table.cell(row, 6))
        template.places[f"{check.name}_value"] = table.cell(row, 1)
    template.places["verdict_column"] = table.column(6)
    look.flag_verdicts(sheet.sheet, f"A1:J{sheet.row}")


def _coupling(sheet: Sheet) -> None:
    sheet.section("What each part passes to the next")
    sheet.result("overspeed_rpm", "Overspeed", "=@overspeed*@speed", "rpm", "0")
    sheet.result(
        "blade_mass_", "Mass of all blades", f"=@blade_count*{_BLADE.mass(1)}", "kg", "0.00"
    )
    sheet.result(
        "rim_stress",
        "Their pull on the rim at overspeed",
        f"={_DISC.rim_stress(_OVERSPEED)}/1000000",
        "MPa",
        "0.0",
    )
    sheet.result(
        "disc_peak_stress_",
        "The disc's largest stress at overspeed",
        "=@disc_stress_value",
        "MPa",
        "0.0",
    )
    sheet.result(
        "wheel_mass", "Mass of the bladed wheel", f"={_DISC.mass(1)}+@blade_mass_", "kg", "0.0"
    )
    ring = f"@blade_count*{_BLADE.mass(3)}"
    sheet.result(
        "wheel_polar_inertia", "Its polar inertia", f"={_DISC.mass(2)}+{ring}", "kg·m²", "0.000"
    )
    sheet.result(
        "wheel_diametral_inertia",
        "Its diametral inertia",
        f"={_DISC.mass(3)}+{ring}/2",
        "kg·m²",
        "0.000",
    )
    sheet.result(
        "first_critical_speed",
        "The shaft's first critical speed",
        _SHAFT.first_critical(),
        "rpm",
        "0",
        "none: not below twice the speed",
    )
    working = sheet.template.working
    working.section("The blades on the disc")
    working.step("root_radius", "Radius of the root", "=@rim", "m")
    working.step(
        "blade_radius", "Radius of the centre of mass", f"={_BLADE.mass(2)}", "m", "0.0000"
    )


def _remarks(sheet: Sheet) -> None:
    sheet.section("Why a check has no result, or deserves doubt")
    sheet.check(
        "check_blade",
        "Remarks on the blade",
        _BLADE.frequency("MAX(1,COUNT(@blade_frequencies))"),
        3,
    )
    sheet.check(
        "check_disc_stress",
        "On the disc's stress",
        f"DISC_PEAK_STRESS({_DISC.loaded(_OVERSPEED)})",
        3,
    )
    sheet.check(
        "check_disc_vibration", "On the disc's vibration", _DISC.frequency("@highest_order"), 3
    )
    coupled = "A disc mode lies near the blade's first. They couple into one that is below both."
    near = "MIN(@disc_frequency_column)<2*@mode_1"
    sheet.words(
        "check_coupling",
        "On blade and disc together",
        f'=IFERROR(IF({near},"{coupled}","OK"),"There is no result.")',
        2,
    )
    sheet.check("check_shaft", "On the shaft", _SHAFT.call("MODES"), 3)
    sheet.words(
        "check_inputs",
        "On the inputs",
        '=IF(COUNTIF(@guards,"missing")+COUNTIF(@guards,"out of range")=0,"OK","An input is '
        'missing or out of range: see the grey column on the sheet Inputs.")',
    )
    sheet.words(
        "not_checked",
        "Not checked",
        '="Steam bending, fatigue, roots and torsion of the blades; blades and disc vibrating '
        "together; the nozzles' effect on the disc; creep; torsion of the shaft.\"",
        2,
    )


def _inputs(sheet: Sheet) -> None:
    first = sheet.here(7)
    sheet.inputs("The stage")
    sheet.input("speed", "Running speed", 6000, "rpm", (1, 1e6))
    sheet.input("overspeed", "Overspeed, of the running speed", 120, "%", (100, 300))
    sheet.input("blade_count", "Number of blades", 72, limits=(1, 1000), whole=True)
    sheet.input("nozzle_count", "Number of nozzles", 44, limits=(1, 1000), whole=True)
    sheet.input("wheel_position", "Position of the wheel on the shaft", 450, "mm", (0, 2e5))
    sheet.inputs("The limits")
    sheet.input(
        "blade_stress_limit",
        "Blade stress at overspeed, at most",
        200,
        "MPa",
        (1, 1e4),
        remark=_EXAMPLE,
    )
    blades.highest_order(sheet, _EXAMPLE)
    sheet.input(
        "blade_order_limit",
        "Blade frequencies from the orders, at least",
        5,
        "%",
        (0, 100),
        remark=_EXAMPLE,
    )
    sheet.input(
        "blade_nozzle_limit",
        "Blade frequencies from the nozzles', at least",
        10,
        "%",
        (0, 100),
        remark=_EXAMPLE,
    )
    sheet.input(
        "disc_stress_limit",
        "Disc stress at overspeed, at most",
        400,
        "MPa",
        (1, 1e4),
        remark=_EXAMPLE,
    )
    sheet.input(
        "burst_limit",
        "Burst speed, of the running speed, at least",
        180,
        "%",
        (100, 1000),
        remark=_EXAMPLE,
    )
    sheet.input(
        "disc_order_limit",
        "Disc frequencies from their orders, at least",
        15,
        "%",
        (0, 100),
        remark=_EXAMPLE,
    )
    sheet.input(
        "separation_limit",
        "Critical speeds from the running speed, at least",
        20,
        "%",
        (0, 100),
        remark=_EXAMPLE,
    )
    sheet.input(
        "decrement_limit", "Logarithmic decrement, at least", 0.1, limits=(0, 20), remark=_EXAMPLE
    )
    sheet.inputs("The blades")
    _BLADE.inputs(sheet, 0.01)
    sheet.inputs("The disc")
    _DISC.inputs(sheet)
    sheet.inputs("The shaft")
    material(sheet, "shaft_")
    sheet.template.places["guards"] = f"{first}:$G${sheet.row - 1}"


def _blade_modes(sheet: Sheet) -> None:
    """Every mode up to the first that lies above all excitation."""
    places, top = sheet.template.places, "MAX(@nozzle_count+0,@highest_order+0)*@speed/60"
    nearest, distance = blades.order_margin("B#")
    rows = []
    for mode in range(1, _BLADE_MODES + 1):
        below = f'IF(@mode_{mode - 1}="",FALSE,@mode_{mode - 1}<{top})' if mode > 1 else "TRUE"
        values = (nearest, distance, "100*ABS(B#*60/(@nozzle_count*@speed)-1)")
        rows.append(
            [
                f'=IF(B#="","",{mode})',
                f'=IF({below},{_BLADE.frequency(mode)},"")',
                *(f'=IF(B#="","",{v})' for v in values),
            ]
        )
    headings = [
        "mode",
        "frequency [Hz]",
        "nearest order",
        "distance from it [%]",
        "from the nozzles [%]",
    ]
    table = sheet.table(
        "The blades' modes at the running speed",
        headings,
        rows,
        ["0", "0.0", "0", "0.0", "0.0"],
        "blade_modes_",
    )
    places |= {f"mode_{row + 1}": table.cell(row, 1) for row in range(_BLADE_MODES)}
    places |= {
        "blade_frequencies": table.column(1),
        "order_distances": table.column(3),
        "nozzle_distances": table.column(4),
    }
    places["modes_suffice"] = f"IF(MAX({table.column(1)})>={top},0,NA())"
    sheet.note(
        f"The table ends with the first mode above all excitation. If {_BLADE_MODES} modes do "
        "not reach it, the checks have no result."
    )


def _all_discs(template: Template, others: Block) -> Block:
    wheel = [
        "=1000*@wheel_position",
        "=@wheel_mass",
        "=@wheel_polar_inertia",
        "=@wheel_diametral_inertia",
    ]
    rows = [
        [f'=IF({others.cell(row, n)}="","",{others.cell(row, n)})' for n in range(4)]
        for row in range(others.rows)
    ]
    block = template.working.table(
        "All discs on the shaft", shafts.DISC_HEADINGS, [wheel, *rows], "0.000"
    )
    template.places["all_discs"] = block.headed
    return block
