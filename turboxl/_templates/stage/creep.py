"""The creep of the disc and of the blades over their life, at the running speed."""

from turboxl._templates.builder.cases import Case, worst
from turboxl._templates.builder.checks import Check, at_least
from turboxl._templates.builder.entries import Section
from turboxl._templates.builder.formula import Cell, Formula, fn, joined
from turboxl._templates.builder.input_table import InputTable
from turboxl._templates.builder.needs import Needs
from turboxl._templates.builder.remarks import Codes, Remark, merged, own_remark, remark_on
from turboxl._templates.builder.typed_table import Field
from turboxl._templates.parts.blade import BladeCells
from turboxl._templates.parts.material import PartMaterial
from turboxl._templates.stage.fit import FitCells
from turboxl._templates.stage.given import EXAMPLE, Stage
from turboxl._templates.stage.materials import Materials

_FIELDS = [Field("temperature", "°C"), Field("stress", "MPa", 1, 1e4), Field("hours", "h")]
_ROWS = 60
_NOTE = (
    "Rupture tests, or a data sheet's rupture strengths at 10,000 and 100,000 hours. While it is "
    "blank, the tests of a shipped material count, if that has any."
)


class _Rupture:
    """A part's rupture tests: its table, or else those of its shipped material."""

    def __init__(self, part: str, alloy: PartMaterial) -> None:
        template, title = alloy.template, f"Creep rupture of the {part}'s material"
        self.table = table = InputTable(
            template, f"{part}_rupture", title, _FIELDS, (), kind="rupture", note=_NOTE, room=_ROWS
        )
        self.tests = fn.IF(table.is_filled, table, alloy.shipped)
        # Any life and temperature will do to learn whether the name has tests.
        probe = fn.CREEP_STRENGTH(1e4, 500, alloy.shipped)
        said = remark_on(template, f"The {part}'s shipped tests", probe, alloy.shipped.differs(""))
        ships = fn.AND(alloy.shipped.differs(""), fn.NOT(said.codes.has("unknown-material")))
        label = f"Has the {part} rupture tests and a material?"
        self.is_known = template.working.step(
            label, fn.AND(alloy.is_given, fn.OR(table.is_filled, ships))
        )


def check(
    inputs: Section,
    stage: Stage,
    blade: BladeCells,
    fit: FitCells,
    materials: Materials,
    doubts: Codes,
    remarks: Section,
) -> Check:
    """It adds its inputs to the section. `doubts` are those about the loads."""
    template, disc, step = inputs.template, fit.disc, inputs.template.working.step
    life = inputs.input("life", "Life against creep", None, "h", (1, 1e6), optional=True)
    of_blade, of_disc = _Rupture("blade", materials.blade), _Rupture("disc", materials.disc)

    def unless(other: _Rupture, has: Formula) -> Formula:
        return fn.OR(has, fn.NOT(other.table.is_filled))

    needs = Needs(template, "creep").settle(
        fn.OR(life.differs(""), of_blade.table.is_filled, of_disc.table.is_filled),
        {
            "life": life.differs(""),
            "blade_material": unless(of_blade, materials.blade.is_given),
            "disc_material": unless(of_disc, materials.disc.is_given),
            "blade_temperature": fn.OR(
                materials.blade_temperature.differs(""), fn.NOT(of_blade.is_known)
            ),
            "a material with rupture tests": fn.OR(
                *(
                    own
                    for part in (of_blade, of_disc)
                    for own in (part.is_known, part.table.is_filled)
                )
            ),
        },
    )
    limit = inputs.input(
        "creep_limit",
        "Rupture strength over the stress, at least",
        1.25,
        limits=(1, 20),
        remark=EXAMPLE,
        kept=True,
        replaced=fn.NOT(needs.is_asked),
        instead="it needs life",
    )
    blade_counts, disc_counts = (
        step("Is that part's creep checked?", fn.AND(needs.are_met, own.is_known))
        for own in (of_blade, of_disc)
    )
    strength = fn.CREEP_STRENGTH(life, materials.blade_temperature, of_blade.tests)
    stress = step(
        "The blade's mean stress", fn.IF(blade_counts, blade.peak_stress(stage.speed), "")
    )
    rim, bore = fit.running(disc_counts)
    safety = fn.DISC_SAFETY(
        *(disc.profile, stage.speed, materials.disc.rows.whole, rim, bore, disc.slot_depth),
        *(of_disc.tests, life),
    )
    lasting = step("The life in words", joined(", for ", life, " h at the running speed"))
    hot = template.in_words(materials.blade_temperature, "°C")
    cases = [
        Case(
            joined("The blade's mean stress at ", hot, lasting),
            strength / stress,
            limit,
            blade_counts,
        ),
        Case(joined("The disc", lasting), safety.first("creep"), limit, disc_counts),
    ]
    found = worst(template, "Creep", cases, at_least)
    remark = merged(
        template,
        "Creep",
        remark_on(template, "The blade's creep", strength, blade_counts),
        remark_on(template, "The disc's creep", safety, disc_counts),
        _doubt_left_out(needs, blade_counts, disc_counts, inputs),
    )
    remarks.remark("check_creep", "On creep", remark.words, 3)
    return Check(
        "creep",
        "Safety against creep rupture",
        *(found.value, limit, "", at_least, lambda _: Codes.together(remark.codes, doubts), "0.00"),
        decided_by=found.words,
        needs=needs,
    )


def _doubt_left_out(needs: Needs, blade: Cell, disc: Cell, inputs: Section) -> Remark:
    words = joined(
        "There is no material with rupture tests for the ",
        fn.IF(blade, "disc, so its", "blades, so their"),
        " creep is left out. Accept that only for a part that runs cool.",
    )
    holds = fn.AND(needs.are_met, fn.NOT(fn.AND(blade, disc)))
    return own_remark(inputs.template, "creep-left-out", holds, words)
