"""The temperature of the bearings' pads."""

from turboxl._cells.values import VALUE
from turboxl._templates.builder.cases import Worst
from turboxl._templates.builder.checks import Check
from turboxl._templates.builder.formula import as_array, fn, joined, number_or
from turboxl._templates.builder.remarks import Codes, Remark, merged, remark_on
from turboxl._templates.builder.tables import Column, long_table
from turboxl._templates.builder.template import Sheet
from turboxl._templates.parts.bearings import SUPPORTS
from turboxl._templates.shaft.cases import Cases
from turboxl._templates.shaft.rules import Rules
from turboxl._templates.shaft.study import Study


def temperature(sheet: Sheet, study: Study, cases: Cases, rules: Rules) -> tuple[Check, Remark]:
    """With the hottest oil, at both clearances. Returns the check, and the remark on it."""
    template, needs, nominal = study.template, rules.needs.heat, cases.all[0]
    working, journals = template.working, study.journals
    has_oil = journals["viscosity"].count < journals["position"].count
    needs.settle(has_oil, {"an oil in place of the viscosity in the table journals": has_oil})
    at_extremes = working.step(
        "Is the heat needed at the extremes?", fn.AND(has_oil, cases.table.is_filled)
    )
    tight, block = cases.corner("least", "greatest", at_extremes)
    corners = [
        (nominal.words, nominal.rotor.journals, needs.are_met),
        (tight, block.whole, at_extremes),
        (cases.all[2].words, cases.all[2].rotor.journals, at_extremes),
    ]
    spares, places, remarks, blocks = [], [], [], []
    for words, own, is_used in corners:
        call = fn.BEARING_HEAT(own, study.speed)
        blocks.append(found := working.array(call, SUPPORTS, only_if=is_used))
        # A journal with a viscosity has no temperature, and a call that failed has none at all.
        each = found["temperature"]
        most = working.step("The hottest pad", as_array(fn.MAX(number_or(each, -999))))
        spares.append(fn.IF(is_used, fn.IF(fn.COUNT(each) > 0, -most, VALUE), ""))
        at = template.in_words(fn.INDEX(found["position"], fn.MATCH(most, each, 0)), "mm")
        places.append(fn.IF(is_used, joined("the journal at ", at, words), ""))
        remarks.append(remark_on(template, "The bearings' heat", call, is_used))
    worst = Worst(template, "The hottest pad in each case", spares, place=places)
    remark = merged(template, "The bearings' heat", *remarks)

    columns = [Column("position", "mm", "0.0"), Column("hottest pad", "°C", "0.0")]
    columns += [Column("power lost", "kW", "0.00"), Column("oil needed", "l/min", "0.0")]
    title = "The nominal bearings' heat at the running speed"
    long_table(sheet, title, columns, [*blocks[0].columns.values()], "bearing_heats")
    columns = [Column("position", "mm", "0.0")]
    sources = [cases.ends[0]["position"]]
    for name, end in zip(("stiff", "soft"), cases.ends, strict=True):
        columns += [Column(f"{name}: clearance", "µm", "0"), Column(f"{name}: preload", "", "0.00")]
        sources += [end["clearance"], end["preload"]]
    long_table(sheet, "The journals at their extremes", columns, sources, "extreme_journals")
    check = Check(
        "bearing_temperature",
        "Temperature of the hottest pad",
        -worst["spare"],
        rules.temperature + 0,
        "°C",
        lambda value, limit: limit - value,
        lambda _: Codes.together(study.judge.of_parts, cases.of_films.codes, remark.codes),
        margin_unit="K",
        decided_by=worst["place"],
        needs=needs,
    )
    return check, remark
