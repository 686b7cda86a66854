"""The cases of the bearings: as drawn, and at the extremes of their tolerances."""

from collections.abc import Sequence
from typing import NamedTuple

from turboxl._templates.builder.cases import Worst
from turboxl._templates.builder.checks import Check
from turboxl._templates.builder.formula import Cell, Formula, Term, fn, joined
from turboxl._templates.builder.input_table import InputTable
from turboxl._templates.builder.remarks import Codes, gathered, merged, remark_on
from turboxl._templates.builder.typed_table import Field
from turboxl._templates.builder.working import Block
from turboxl._templates.parts.bearings import SUPPORTS
from turboxl._templates.parts.rotor import RotorCells, position_field
from turboxl._templates.parts.rotor_checks import RotorJudge, Stability, stability_check
from turboxl._templates.shaft.study import Study

_NOTE = (
    "Fill this to have every check made at both extremes too. A blank position means all journals. "
    "Give the radial clearances, the inlet temperatures, or both. Blank preloads follow the "
    "clearance, as a pad keeps its radius."
)


class Case(NamedTuple):
    #: What a sentence adds for it, from a comma on. It is "" while there is only one case.
    words: Formula
    is_used: Formula
    judge: RotorJudge

    @property
    def rotor(self) -> RotorCells:
        return self.judge.rotor

    def then(self, term: Term) -> Formula:
        return fn.IF(self.is_used, term, "")


class Cases:
    """The nominal one is checked too, since a peak may cross the range between the extremes."""

    def __init__(self, study: Study) -> None:
        self._study, self._template = study, study.template
        template, step = study.template, study.template.working.step
        kinds = [
            Field("clearance", "mm", 0.002, 10),
            Field("inlet temperature", "°C"),
            Field("preload"),
        ]
        fields = [position_field(study.segments.length)]
        fields += [
            f._replace(name=f"{end} {f.name}") for f in kinds for end in ("least", "greatest")
        ]
        title = "The extremes of the oil-film bearings"
        self.table = table = InputTable(
            template, "extremes", title, fields, (), note=_NOTE, room=SUPPORTS
        )
        words = "The table extremes needs the table journals, which is blank."
        template.add_fault(
            fn.IF(fn.AND(table.is_filled, fn.NOT(study.journals.is_filled)), words, "")
        )
        self.has_clearances, self.has_temperatures = (
            step(f"Has {own.name} extremes?", table[f"least {own.name}"].count > 0)
            for own in kinds[:2]
        )
        nominal = step("The nominal case", fn.IF(table.is_filled, ", nominal bearings", ""))
        # LibreOffice saves a plain TRUE as a formula, which would count as typed over.
        self.all = [Case(nominal, step("The nominal case is used", fn.TRUE()), study.judge)]
        #: The journals of the stiff and of the soft extreme.
        self.ends: list[Block] = []
        remarks = [study.judge.of_films]
        # Cold oil is thick, and so stiffens the film as a small clearance does.
        for end in ("least", "greatest"):
            said, journals = self.corner(end, end, table.is_filled)
            judge = study.judge.with_journals(journals.whole, table.is_filled)
            self.all.append(Case(said, table.is_filled, judge))
            self.ends.append(journals)
            call = fn.BEARING_EXTREME(study.carried.journals, table, end, end)
            remarks += [remark_on(template, "The extremes", call, table.is_filled), judge.of_films]
        self.of_films = gathered(template, "The oil films in all cases", remarks)
        self.of_modes = merged(
            template, "The modes in all cases", *(c.judge.of_modes for c in self.all)
        )
        every = Codes.together(study.judge.of_parts, self.of_films.codes, self.of_modes.codes)
        #: They put every lateral result in doubt.
        self.doubts = Codes(step("The doubts about the lateral model", every.text))

    def corner(self, clearance: str, temperature: str, only_if: Formula) -> tuple[Cell, Block]:
        """Its words and its journals."""
        working, oil = self._template.working, "coldest" if temperature == "least" else "hottest"
        preload = f", {'greatest' if clearance == 'least' else 'least'} preload"
        words = joined(
            fn.IF(self.has_clearances, f", {clearance} clearance", ""),
            fn.IF(
                fn.AND(fn.NOT(self.has_clearances), self.table["least preload"].count > 0),
                preload,
                "",
            ),
            fn.IF(self.has_temperatures, f", {oil} oil", ""),
        )
        call = fn.BEARING_EXTREME(self._study.carried.journals, self.table, clearance, temperature)
        padded = fn.TURBOXL_TABLE("journals", call, rows=SUPPORTS)
        journals = working.array(padded, SUPPORTS, call.headings, only_if=only_if)
        is_refused = fn.AND(only_if, fn.ISERROR(journals.headings[0]))
        are_loaded = fn.ISTEXT(fn.INDEX(self._study.carried.journals, 1, 1))
        why = joined("In the table extremes: ", call.check())
        self._template.add_fault(fn.IF(fn.AND(is_refused, are_loaded), why, ""))
        return working.step("An extreme of the bearings", words), journals

    def rotor_of(self, number: Formula) -> RotorCells:
        """Of the case with that number, counted from 0."""
        nominal, stiff, soft = (case.rotor.journals for case in self.all)
        journals = fn.IF(number.equals(0), nominal, fn.IF(number.equals(1), stiff, soft))
        return self._study.rotor._replace(journals=journals)

    def stability(self, label: str, limit: Formula, onset: Cell) -> Check:
        """`onset` is that of the nominal case."""
        top = self._study.trip
        onsets = [onset, *(case.judge.onset(top) for case in self.all[1:])]
        found = [
            case.judge.stable_up_to(top, own) for case, own in zip(self.all, onsets, strict=True)
        ]

        def column(terms: Sequence[Term]) -> list[Term]:
            return [case.then(term) for case, term in zip(self.all, terms, strict=True)]

        worst = Worst(
            self._template,
            "The stability in each case",
            column([own.margin(own.decrement, limit) for own in found]),
            decrement=column([own.decrement for own in found]),
            safety=column([own.is_safe for own in found]),
            cause=column(
                [joined(own.cause, c.words) for own, c in zip(found, self.all, strict=True)]
            ),
        )
        deciding = Stability(worst["decrement"], worst["safety"], worst["cause"])
        return stability_check(label, limit, deciding, self.doubts)
