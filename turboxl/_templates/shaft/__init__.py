"""The whole study of a rotor, with its verdicts on the first sheet."""

from turboxl._templates.builder.entries import Section, title_block
from turboxl._templates.builder.formula import Call, Formula, Term, as_array, fn, joined, or_none
from turboxl._templates.builder.remarks import merged
from turboxl._templates.builder.template import Sheet, Template
from turboxl._templates.builder.units import System
from turboxl._templates.builder.verdict import verdicts
from turboxl._templates.parts import rotor as rotors
from turboxl._templates.parts import rotor_pictures
from turboxl._templates.parts.supports import Supports
from turboxl._templates.shaft import heat, modes, seals, support
from turboxl._templates.shaft.bode import Bode
from turboxl._templates.shaft.cases import Cases
from turboxl._templates.shaft.response import Response
from turboxl._templates.shaft.rules import Rules
from turboxl._templates.shaft.stages import Stages
from turboxl._templates.shaft.study import Study
from turboxl._templates.shaft.torsion import Torsion
from turboxl._templates.shaft.train import Train
from turboxl._templates.shaft.trials import Trials

_BEAMS = "Timoshenko beams with rigid discs, gyroscopic moments and linear bearings, converged."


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
    cases = Cases(study)
    stages, seal_table, train = Stages(study, cases, rules), seals.clearances(study), Train(study)
    trials = Trials(study, cases, rules)
    response = Response(study, cases, rules, trials)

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
    sheet = Sheet(template, "Oil films", "The oil films", line)
    support.films(sheet, study, held)
    temperature, of_heat = heat.temperature(sheet, study, cases, rules)
    sheet = Sheet(template, "Critical speeds", "Critical speeds and modes", _BEAMS)
    rotors.result_tables(sheet, study.rotor, study.criticals, study.speed)
    modes.critical_speed_map(sheet, study, held)
    modes.shapes(sheet, study, held)
    sheet = Sheet(template, "Campbell", "The shaft's modes over the speed", _BEAMS)
    followed = rotor_pictures.campbell(sheet, study.rotor, study.criticals, study.running)
    rotor_pictures.damping(sheet, followed, rules.decrement)
    stages.draw(sheet)
    line = "The steady motion at the probes. Without their angle, it is the orbit's major axis."
    sheet = Sheet(template, "Response", "Response to unbalance", line)
    Bode(sheet, study, rules, trials, response)
    rubbing, of_seals = seals.rubbing(sheet, study, seal_table, rules, trials, response)
    line = "Until the sheet Train table is filled, this has only the modes of the rotor alone."
    sheet = Sheet(template, "Torsion", "Torsion", line)
    torsion = Torsion(sheet, study, rules, train)
    fault, of_fault = train.fault(sheet, rules, torsion.doubts)

    onset = study.judge.onset(2 * study.speed)
    label = "Least logarithmic decrement of a forward mode"
    checks = [
        response.separation,
        response.amplitude,
        cases.stability(label, rules.decrement, onset),
    ]
    checks += [
        torsion.check,
        temperature,
        *stages.checks(),
        rubbing,
        fault,
        response.mode_amplitude,
    ]
    _figures(Section(first, "The rotor in figures"), study, rules, onset, sag)
    section = Section(first, "Why a check has no result, or deserves doubt")
    of_motion = merged(template, "The response", trials.remark, response.of_motion)
    for name, subject, words in (
        ("check", "the modes", cases.of_modes.words),
        (
            "check_films",
            "the oil films",
            merged(template, "The films", cases.of_films, of_heat).words,
        ),
        ("check_discs", "the discs", study.judge.of_discs.words),
        ("check_example", "the example's rows", study.judge.of_example.words),
        ("check_peaks", "the peaks", response.of_peaks.words),
        ("check_response", "the response", of_motion.words),
        ("check_stages", "the stages", stages.remark.words),
        ("check_seals", "the seals", of_seals.words),
        (
            "check_torsion",
            "the torsion",
            merged(template, "The train", torsion.remark, of_fault).words,
        ),
    ):
        section.remark(name, f"Remarks on {subject}", words, 2)
    section.check_inputs()
    verdicts(first, "rotor", checks, study.contradictions, _not_checked(study, cases, rules, train))
    return template


def _not_checked(study: Study, cases: Cases, rules: Rules, train: Train) -> Term:
    """Beyond the checks that were not made, what those that were made do not cover."""
    journals, working = study.journals, study.template.working
    has_films, count = journals.is_filled, journals["position"].count
    is_tilting = fn.LEFT(journals["kind"].cells, 7).equals("tilting")
    rigid = as_array(fn.SUM(is_tilting * (1 - fn.ISNUMBER(journals["pivot stiffness"].cells))))
    viscous = journals["viscosity"].count
    alone = "The train: torsion is that of the rotor alone, and a coupled machine changes it"
    left_out = {
        alone: fn.NOT(train.is_given),
        "The bearings' tolerances": fn.NOT(fn.OR(cases.has_clearances, cases.has_temperatures)),
        "The extremes of the clearance": cases.has_temperatures > cases.has_clearances,
        "The extremes of the oil's temperature": cases.has_clearances > cases.has_temperatures,
        "The pivots' flexibility": fn.AND(has_films, working.step("Rigid pivots", rigid) > 0),
        "The heat of the journals that have a viscosity": fn.AND(viscous > 0, viscous < count),
        "Modes that your own unbalances miss": fn.NOT(rules.by_modes),
        "Speeds above the running one": study.trip <= study.speed + 0,
    }
    sentences = [
        fn.IF(fn.IFERROR(holds, False), f"{words}. ", "") for words, holds in left_out.items()
    ]
    listed = working.table("What the checks leave out", {"sentence": sentences})["sentence"]
    return joined(*listed, "The shaft's stress, the thrust bearing, and the train's start.")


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
