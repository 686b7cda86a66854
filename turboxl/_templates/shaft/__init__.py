"""The whole study of a rotor, with its verdicts on the first sheet."""

from turboxl._templates.builder.checks import Check, beyond
from turboxl._templates.builder.entries import Section, title_block
from turboxl._templates.builder.formula import Call, Formula, Range, fn, or_none
from turboxl._templates.builder.remarks import Codes, own_remark, remark_on
from turboxl._templates.builder.template import Sheet, Template
from turboxl._templates.builder.units import System
from turboxl._templates.builder.verdict import verdicts
from turboxl._templates.parts import rotor as rotors
from turboxl._templates.parts import rotor_pictures
from turboxl._templates.parts.supports import Supports
from turboxl._templates.shaft import modes, support
from turboxl._templates.shaft.response import Response
from turboxl._templates.shaft.rules import Rules
from turboxl._templates.shaft.study import Study
from turboxl._templates.shaft.torsion import modes_alone

_BEAMS = "Timoshenko beams with rigid discs, gyroscopic moments and linear bearings, converged."
_NOT_CHECKED = (
    "The train: torsion is that of the rotor alone, with free ends, and a coupled driver or load "
    "changes it. The bearings' heat and pivots, unless the table journals has them; the seals' "
    "clearances; the shaft's stress."
)


def lay_out(system: System) -> Template:
    template = Template("Rotor", system)
    first = Sheet(template, "Verdict", "Lateral and torsional study of a rotor", _BEAMS)
    given = Sheet(
        template,
        "Shaft",
        "The rotor's speeds, material and rules",
        "Its tables follow, each on a sheet of its own.",
    )
    study = Study(given)
    rules = Rules(given, study)
    title_block(given)

    sheet = Sheet(
        template,
        "Loads",
        "The rotor and its weight",
        "The weight rests on rigid supports, on one level line.",
    )
    held = Supports(template, study.rotor, study.speed)
    rotor_pictures.drawing(sheet, study.segments, study.discs, held)
    sag = support.weight(sheet, study)
    line = "These tables stay empty until the sheet Journals table is filled."
    support.films(Sheet(template, "Oil films", "The oil films", line), study, held)
    sheet = Sheet(template, "Critical speeds", "Critical speeds and modes", _BEAMS)
    rotors.result_tables(sheet, study.rotor, study.criticals, study.speed)
    torsion = modes_alone(sheet, study)
    modes.critical_speed_map(sheet, study, held)
    modes.shapes(sheet, study, held)
    sheet = Sheet(template, "Campbell", "The shaft's modes over the speed", _BEAMS)
    followed = rotor_pictures.campbell(sheet, study.rotor, study.criticals, study.running)
    rotor_pictures.damping(sheet, followed, rules.decrement)
    line = "The steady motion at the two probes. The size of an orbit is its major axis."
    response = Response(Sheet(template, "Response", "Response to unbalance", line), study, rules)

    _first_sheet(first, study, rules, response, torsion, sag)
    return template


def _first_sheet(
    sheet: Sheet,
    study: Study,
    rules: Rules,
    response: Response,
    torsion: tuple[Range, Range],
    sag: Call,
) -> None:
    template, speed = study.template, study.speed
    judge = study.judge
    of_peaks = remark_on(template, "The peaks", response.peaks)
    separation = Check(
        "separation",
        "Separation of the peaks",
        response.separation,
        response.needed,
        "%",
        beyond,
        doubt=lambda _: Codes.together(judge.of_model, judge.of_modes.codes, of_peaks.codes),
    )
    label, motion = (
        "Peak-to-peak amplitude at the probes",
        judge.response(rules.unbalances, response.probes),
    )
    amplitude, of_motion = judge.amplitude("amplitude", label, motion, rules.amplitude, "0.0")
    onset = judge.onset(2 * speed)
    stability = judge.stability(
        "Least logarithmic decrement of a forward mode", rules.decrement, onset
    )
    speeds, distances = torsion
    words = "Even the last of the listed modes lies below the running speed, so others may be near."
    of_torsion = own_remark(template, "modes-left-out", speeds[-1] < speed + 0, words)
    twisting = Check(
        "torsion",
        "Torsion of the rotor alone, from the speed range",
        fn.MIN(distances),
        rules.torsion + 0,
        "%",
        beyond,
        doubt=lambda _: Codes.together(judge.of_parts, of_torsion.codes),
    )
    listed = [separation, amplitude, stability, twisting]
    _figures(Section(sheet, "The rotor in figures"), study, rules, onset, sag)
    section = Section(sheet, "Why a check has no result, or deserves doubt")
    for name, subject, remark in (
        ("check", "the modes", judge.of_modes),
        ("check_films", "the oil films", judge.of_films),
        ("check_discs", "the discs", judge.of_discs),
        ("check_example", "the example's rows", judge.of_example),
        ("check_peaks", "the peaks", of_peaks),
        ("check_response", "the response", of_motion),
        ("check_torsion", "the torsion", of_torsion),
    ):
        section.remark(name, f"Remarks on {subject}", remark.words, 2)
    section.check_inputs()
    verdicts(sheet, "rotor", listed, study.contradictions, _NOT_CHECKED)


def _figures(results: Section, study: Study, rules: Rules, onset: Formula, sag: Call) -> None:
    rotor, speed, beyond_reach = study.rotor, study.speed, "none: not below twice the speed"
    first = rotors.first_critical(study.template, study.criticals)
    results.result(
        "first_critical_speed", "First forward critical speed", first, "rpm", "0", beyond_reach
    )
    margin = rotor.call("SHAFT_MARGIN", speed)
    results.result("margin", "Distance to the nearest critical speed", margin, "%", "0.0")
    stable = fn.IF(rotor.call("SHAFT_STABLE", speed), "stable", "unstable")
    results.result("stability", "At the running speed the rotor is", stable)
    label = "Least logarithmic decrement of six modes"
    results.result("least_decrement", label, rotor.least_decrement(speed), digits="0.000")
    results.words("least_damped_mode", "Least damped forward mode", study.judge.weakest)
    results.result(
        "onset_speed", "Speed at which it turns unstable", onset, "rpm", "0", beyond_reach
    )
    results.result(
        "coupling_at", "Position of the added cross-coupling", study.coupling_position, "mm", "0.0"
    )
    call = rotor.call("SHAFT_THRESHOLD", speed, study.coupling_position)
    label = "Added cross-coupling that makes it unstable"
    results.result("threshold", label, or_none(call), "MN/m", "0.000")
    results.remark("check_threshold", "Remarks on the threshold", call.check(), 2)
    results.result("rotor_mass", "Mass of the rotor", study.mass, "kg", "0.0")
    results.result("largest_sag", "Largest sag", -fn.MIN(sag.column("deflection")), "µm", "0.0")
    results.result("unbalance", "Unbalance that is applied", rules.unbalance, "g·mm", "0.0")
    results.result(
        "unbalance_at", "Position of the rule's unbalance", study.unbalance_position, "mm", "0.0"
    )
