"""The seals' clearances against the response, scaled up to the limit of vibration."""

from turboxl._templates.builder.checks import Check, at_most
from turboxl._templates.builder.formula import Call, Cell, as_array, fn, joined, number_or
from turboxl._templates.builder.input_table import InputTable
from turboxl._templates.builder.remarks import Remark
from turboxl._templates.builder.tables import Column, long_table
from turboxl._templates.builder.template import Sheet
from turboxl._templates.builder.typed_table import Field
from turboxl._templates.builder.working import Spread
from turboxl._templates.parts.rotor import position_field
from turboxl._templates.parts.rotor_checks import at_speed
from turboxl._templates.shaft.response import Response
from turboxl._templates.shaft.rules import Rules
from turboxl._templates.shaft.study import Study
from turboxl._templates.shaft.trials import Trial, Trials

_SEALS = 24


def clearances(study: Study) -> InputTable:
    fields = [position_field(study.segments.length), Field("diametral clearance", "mm", 0.01, 50)]
    note = "Fill this to have the seals checked against rubbing, from rest to the trip speed."
    title = "The least running clearance of each seal"
    return InputTable(study.template, "clearances", title, fields, (), note=note, room=_SEALS)


def rubbing(
    sheet: Sheet, study: Study, seals: InputTable, rules: Rules, trials: Trials, response: Response
) -> tuple[Check, Remark]:
    """Returns the check, and the remark on it."""
    template, needs, working = study.template, rules.needs.seals, study.template.working
    needs.settle(seals.is_filled, {"the table clearances": seals.is_filled})

    def motions(trial: Trial) -> Call:
        return trial.rotor.call("SHAFT_CLEARANCE", trial.unbalances, study.trip, seals)

    shares = trials.each(
        "The largest share of a clearance",
        lambda own: needs.then(fn.MAX(motions(own).column("share"))),
    )
    limit = working.step("The limit of vibration", rules.amplitude)
    scales = [
        Cell(fn.IF(share.equals(""), "", limit / fn.MAX(amplitude, limit / rules.scale)))
        for share, amplitude in zip(shares, response.amplitudes, strict=True)
    ]
    spares = [
        fn.IF(scale.equals(""), "", -scale * share)
        for scale, share in zip(scales, shares, strict=True)
    ]
    closest = trials.worst("The seals", spares, needs.are_met, scale=scales)
    scale = closest.worst["scale"]
    found = working.array(motions(closest.trial), _SEALS, only_if=closest.trial.is_used)
    most = working.step("The largest share", as_array(fn.MAX(number_or(found["share"], 0))))
    row = working.step("The seal that has it", fn.MATCH(most, found["share"], 0))
    scaled = working.table(
        "The scaled response at the seals",
        {
            "motion": Spread(2 * scale * found["major"], _SEALS),
            "share": Spread(scale * found["share"], _SEALS),
        },
    )
    columns = [Column("position", "mm", "0.0"), Column("speed", "rpm", "0")]
    columns += [Column("peak to peak", "µm", "0.0"), Column("of the clearance", "%", "0.0")]
    sources = [found["position"], found["speed"], *scaled.columns.values()]
    title = "The largest scaled motion at each seal, in the trial that decides"
    long_table(sheet, title, columns, sources, "seal_motions")
    place = template.in_words(fn.INDEX(found["position"], row), "mm")
    where = working.step(
        "That seal", joined("the seal at ", place, at_speed(fn.INDEX(found["speed"], row)))
    )
    remark = trials.remark_on("The motion at the seals", motions, needs.are_met)
    check = Check(
        "clearance",
        "Share of a seal's clearance that is taken",
        -closest.worst["spare"],
        rules.clearance + 0,
        "%",
        at_most,
        # The probes' amplitude sets the scale, so its doubts count here too.
        lambda _: response.doubts(remark, response.of_motion),
        decided_by=joined(where, ", scaled by ", fn.ROUND(scale, 1), ", ", closest.words),
        needs=needs,
    )
    return check, remark
