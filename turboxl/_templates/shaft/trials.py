"""Each set of unbalances in each case of the bearings, and what the probes see of it."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from turboxl._functions.shaft.speed_range import PEAK_REACH
from turboxl._templates.builder.cases import Worst
from turboxl._templates.builder.formula import Call, Cell, Formula, Term, fn, if_number, joined
from turboxl._templates.builder.remarks import (
    Codes,
    Remark,
    gathered,
    own_remark,
    remark_on,
    spaced_codes,
)
from turboxl._templates.builder.tables import Column, table
from turboxl._templates.builder.template import Sheet
from turboxl._templates.builder.working import Block
from turboxl._templates.parts.rotor import RotorCells
from turboxl._templates.shaft.cases import Case, Cases
from turboxl._templates.shaft.rules import Rules
from turboxl._templates.shaft.study import Study

#: So many modes get unbalances of their own, and each of them so many.
_MODES, _ANTINODES = 6, 12


class Trial(NamedTuple):
    rotor: RotorCells
    unbalances: Formula
    #: The number of its case, from 0, and of the mode that it excites. 0 is none in particular.
    case: Formula | int
    mode: Formula | int
    is_used: Formula


class Trials:
    """The rule's one unbalance or the user's own, and unless those are placed, each mode's."""

    def __init__(self, study: Study, cases: Cases, rules: Rules) -> None:
        self._study, self._cases, self._rules = study, cases, rules
        self._template, self._working = study.template, study.template.working
        self._remarks: list[Remark] = []
        self._nominal: list[tuple[int, Cell, Block]] = []
        self.all = [own for n, case in enumerate(cases.all) for own in self._of_case(n, case)]
        self.remark = gathered(self._template, "The modes' unbalances", self._remarks)

    def _for_mode(self, rotor: RotorCells, mode: Term) -> Call:
        speed, factor = self._study.speed, self._rules.factor
        return rotor.call(
            "SHAFT_UNBALANCES", speed, mode=mode, factor=factor, max_rpm=PEAK_REACH * speed
        )

    def _kept(self, call: Call, only_if: Formula) -> Block:
        padded = fn.TURBOXL_TABLE("unbalances", call, rows=_ANTINODES)
        return self._working.array(padded, _ANTINODES, call.headings, only_if=only_if)

    def _of_case(self, number: int, case: Case) -> Iterator[Trial]:
        step = self._working.step
        yield Trial(case.rotor, self._rules.unbalances, number, 0, case.is_used)
        is_used = step("Is each mode excited?", fn.AND(case.is_used, self._rules.by_modes))
        for mode in range(1, _MODES + 2):
            call = self._for_mode(case.rotor, mode)
            said = remark_on(self._template, f"The unbalances of mode {mode}", call, is_used)
            exists = fn.AND(is_used, fn.NOT(said.codes.has("no-such-mode")))
            is_used = step(f"Is mode {mode} within reach?", exists)
            if mode <= _MODES:
                self._remarks.append(
                    Remark(said.codes.only_if(is_used), fn.IF(is_used, said.words, "OK"))
                )
                kept = self._kept(call, is_used)
                self._nominal += [(mode, is_used, kept)] * (number == 0)
                yield Trial(case.rotor, kept.whole, number, mode, is_used)
        words = f"More than {_MODES} forward modes lie within reach, and only those were excited."
        self._remarks.append(own_remark(self._template, "modes-left-out", is_used, words))

    def show(self, sheet: Sheet) -> None:
        """The table `mode_unbalances`."""
        rows, in_words = [], self._template.in_words
        for mode, is_used, found in self._nominal:
            so_far: list[Cell] = []
            for at, amount, phase in zip(*found.columns.values(), strict=True):
                sign = fn.IF(phase > 0, "; opposed ", "; ")
                own = joined(sign, in_words(amount, "g·mm"), " at ", in_words(at, "mm"))
                so_far.append(Cell(joined(*so_far[-1:], if_number(at, own))))
            self._working.table(f"The unbalances of mode {mode}", {"in words": so_far})
            rows.append(
                [fn.IF(is_used, own, "") for own in (f"Mode {mode}", fn.MID(so_far[-1], 3, 999))]
            )
        columns = [Column("forward mode", span=2), Column("unbalances", span=8)]
        table(
            sheet, "Each mode's unbalances, on nominal bearings", columns, rows, "mode_unbalances"
        )

    def each(self, label: str, term: Callable[..., Term], *earlier: list[Cell]) -> list[Cell]:
        """A cell for each trial, or "" where it is not used. `term` also gets its earlier ones."""
        rows = zip(self.all, *earlier, strict=True)
        cells = [Cell(fn.IF(trial.is_used, term(trial, *own), "")) for trial, *own in rows]
        self._working.table(label, {"in each trial": cells})
        return cells

    def remark_on(
        self, title: str, call: Callable[[Trial], Call], only_if: Formula | bool = True
    ) -> Remark:
        """The codes of all trials, with the words of the first that has any."""

        def codes(trial: Trial) -> Formula:
            own = call(trial)
            found = fn.IFERROR(fn.TURBOXL_CODES(own.name, *own.arguments), "not-calculated")
            return found if only_if is True else fn.IF(only_if, found, "OK")

        given = self.each(f"{title}: the codes", codes)
        spaced = self.each(f"{title}: those, spaced", lambda _, own: spaced_codes(own), given)
        ranks = self.each(
            f"{title}: 0 where there are any", lambda _, own: 1 * own.equals(""), spaced
        )
        first = self.worst(f"{title}: the first remark", ranks, only_if).trial
        words = fn.IF(first.is_used, call(first).check(), "OK")
        every = self._working.step(f"{title}: all codes", joined(*spaced))
        return Remark(Codes(every), self._working.step(f"{title}: the remark", words))

    def worst(
        self,
        title: str,
        spares: Sequence[Term],
        only_if: Formula | bool = True,
        **columns: Sequence[Term],
    ) -> "Deciding":
        numbers = {name: [getattr(own, name) for own in self.all] for name in ("case", "mode")}
        worst = Worst(self._template, title, spares, **numbers, **columns)
        step, rules, mode = self._working.step, self._rules, worst["mode"]
        rotor = self._cases.rotor_of(worst["case"])
        is_used = step(f"{title}: is there a worst trial?", fn.AND(only_if, fn.ISNUMBER(mode)))
        is_modal = step(f"{title}: is that a mode's?", fn.IF(is_used, mode > 0, False))
        modal = self._kept(self._for_mode(rotor, mode), is_modal)
        unbalances = fn.IF(is_modal, modal.whole, rules.unbalances)
        which = fn.IF(is_modal, joined("unbalances for forward mode ", mode), rules.unbalance_words)
        case = fn.CHOOSE(worst["case"] + 1, *(own.words for own in self._cases.all))
        words = step(f"{title}: that trial in words", fn.IFERROR(joined(which, case), ""))
        return Deciding(worst, Trial(rotor, unbalances, worst["case"], mode, is_used), words)


class Deciding(NamedTuple):
    worst: Worst
    trial: Trial
    words: Cell
