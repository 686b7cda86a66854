"""The whole study of a rotor, with its verdicts on the first sheet."""

from turboxl._templates.builder import checks
from turboxl._templates.builder.checks import Check, at_most, beyond
from turboxl._templates.builder.entries import Section, title_block
from turboxl._templates.builder.formula import Call, Cell, Formula, Range, Term, fn
from turboxl._templates.builder.template import Sheet, Template
from turboxl._templates.builder.units import System
from turboxl._templates.parts import rotor as rotors
from turboxl._templates.shaft import modes, support
from turboxl._templates.shaft.response import Response
from turboxl._templates.shaft.rules import Rules
from turboxl._templates.shaft.study import Study

_BEAMS = "Timoshenko beams with rigid discs, gyroscopic moments and linear bearings, converged."
_HIDDEN = (
    "A forward critical speed lies too close to the speed range. If it makes no peak here, try "
    "other unbalances and probes, such as a couple."
)
_POINT_MASSES = (
    "A disc lacks its polar or diametral inertia, so some modes are too high or missing."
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
    rotors.drawing(sheet, study.shaft, study.discs, [study.bearings, study.journals])
    sag = support.weight(sheet, study)
    line = "These tables stay empty until the sheet Journals table is filled."
    film = support.films(Sheet(template, "Oil films", "The oil films", line), study)
    sheet = Sheet(template, "Critical speeds", "Critical speeds and modes", _BEAMS)
    rotors.result_tables(sheet, study.rotor, study.criticals, study.speed)
    torsion = modes.torsion(sheet, study)
    modes.critical_speed_map(sheet, study)
    modes.shapes(sheet, study)
    sheet = Sheet(template, "Campbell", "The shaft's modes over the speed", _BEAMS)
    rotors.damping(sheet, rotors.campbell(sheet, study.rotor, study.criticals, study.running))
    line = "The steady motion at the two probes. The size of an orbit is its major axis."
    response = Response(Sheet(template, "Response", "Response to unbalance", line), study, rules)

    _first_sheet(first, study, rules, response, torsion, film, sag)
    return template


def _first_sheet(
    sheet: Sheet,
    study: Study,
    rules: Rules,
    response: Response,
    torsion: tuple[Range, Range],
    film: Call,
    sag: Call,
) -> None:
    rotor, speed = study.rotor, study.speed
    #: Each by its name, with its label and its words.
    remarks: dict[str, tuple[str, Cell]] = {}

    def doubted(name: str, label: str, words: Term) -> Formula:
        remarks[name] = label, Cell(words)
        return fn.LEFT(remarks[name][1], 2).differs("OK")

    of_model = fn.OR(
        doubted("check", "Remarks on the modes", rotor.call("SHAFT_MODES", speed).check()),
        doubted(
            "check_films",
            "Remarks on the oil films",
            fn.IF(study.journals.is_filled, film.check(), "OK"),
        ),
        inertias := doubted(
            "check_discs", "Remarks on the discs", fn.IF(study.lacks_inertias, _POINT_MASSES, "OK")
        ),
    )
    hidden = fn.IF(
        fn.IFERROR(response.hidden_critical(), False),
        _HIDDEN,
        _first_remark(study, response.peak_calls),
    )
    of_peaks = doubted("check_peaks", "Remarks on the peaks", hidden)
    of_motion = doubted(
        "check_response", "Remarks on the response", _first_remark(study, response.range_calls)
    )
    speeds, distances = torsion
    stable = rotor.call("SHAFT_STABLE", speed)
    onset = _or_none(study, "The onset of instability", rotor.call("SHAFT_ONSET", 2 * speed))
    # A root that grows at any speed up to the running one fails the check, whichever mode it is.
    safe = fn.AND(stable, fn.IF(onset.equals("none"), True, onset > speed))
    decrement = fn.MIN(*(rotor.least_decrement(end) for end in study.running))
    listed = [
        Check(
            "separation",
            "Separation of the peaks",
            response.separation,
            response.needed,
            "%",
            beyond,
            doubt=lambda _: fn.OR(of_model, of_peaks),
        ),
        Check(
            "amplitude",
            "Peak-to-peak amplitude at the probes",
            response.amplitude,
            rules.amplitude,
            "µm",
            at_most,
            doubt=lambda _: fn.OR(of_model, of_motion),
        ),
        Check(
            "stability",
            "Least logarithmic decrement",
            decrement,
            rules.decrement + 0,
            "",
            lambda value, limit: fn.IF(safe, value - limit, fn.MIN(value - limit, -0.001)),
            "0.000",
            "",
            lambda _: of_model,
        ),
        Check(
            "torsion",
            "Torsional modes from the speed range",
            fn.MIN(distances),
            rules.torsion + 0,
            "%",
            beyond,
            doubt=lambda _: fn.OR(inertias, speeds[-1] < speed + 0),
        ),
    ]
    checks.verdicts(sheet, "rotor", listed, study.contradictions)
    _figures(Section(sheet, "The rotor in figures"), study, rules, onset, sag)
    section = Section(sheet, "Why a check has no result, or deserves doubt")
    for name, (label, words) in remarks.items():
        section.words(name, label, words, 2)
    section.check_inputs()


def _or_none(study: Study, label: str, call: Call) -> Cell:
    return study.template.working.step(label, fn.IF(fn.ISNA(call), "none", call))


def _first_remark(study: Study, calls: list[Call]) -> Formula:
    first, second = (study.template.working.step("A probe's check", c.check()) for c in calls)
    return fn.IF(fn.LEFT(first, 2).equals("OK"), second, first)


def _figures(results: Section, study: Study, rules: Rules, onset: Formula, sag: Call) -> None:
    rotor, speed, beyond_reach = study.rotor, study.speed, "none: not below twice the speed"
    first = rotors.first_critical(study.criticals)
    results.result("first_critical_speed", "First critical speed", first, "rpm", "0", beyond_reach)
    margin = rotor.call("SHAFT_MARGIN", speed)
    results.result("margin", "Distance to the nearest critical speed", margin, "%", "0.0")
    stable = fn.IF(rotor.call("SHAFT_STABLE", speed), "stable", "unstable")
    results.result("stability", "At the running speed the rotor is", stable)
    label = "Least logarithmic decrement of six modes"
    results.result("least_decrement", label, rotor.least_decrement(speed), digits="0.000")
    results.result(
        "onset_speed", "Speed at which it turns unstable", onset, "rpm", "0", beyond_reach
    )
    call = rotor.call("SHAFT_THRESHOLD", speed, study.coupling_position)
    label = "Added cross-coupling that makes it unstable"
    results.result("threshold", label, _or_none(study, label, call), "MN/m", "0.000")
    results.words("check_threshold", "Remarks on the threshold", call.check(), 2)
    results.result("rotor_mass", "Mass of the rotor", study.mass, "kg", "0.0")
    results.result("largest_sag", "Largest sag", -fn.MIN(sag.column("deflection")), "µm", "0.0")
    results.result("unbalance", "Unbalance that is applied", rules.unbalance, "g·mm", "0.0")
