"""Of the cases in which something is checked, the one that decides."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from turboxl._templates.builder.formula import Cell, Formula, Term, fn
from turboxl._templates.builder.template import Template


class Worst:
    """The case with the least `spare`, which is "" in a case that is not used.

    An error in any case is one of the result. `worst[name]` is that case's entry in a column.
    """

    def __init__(
        self, template: Template, title: str, spare: Sequence[Term], **columns: Sequence[Term]
    ) -> None:
        self._step, self._title = template.working.step, title
        self._table = template.working.table(title, {"spare": spare, **columns})
        spares = self._table["spare"]
        #: Which of the cases it is, from 1.
        self.row = self._step(f"{title}: the worst row", fn.MATCH(fn.MIN(spares), spares, 0))
        self._picked: dict[str, Cell] = {}

    def __getitem__(self, name: str) -> Cell:
        if name not in self._picked:
            entry = fn.INDEX(self._table[name], self.row)
            self._picked[name] = self._step(f"{self._title}: the worst row's {name}", entry)
        return self._picked[name]


class Case(NamedTuple):
    """Of a check that holds a value against a limit."""

    #: What it is, for the check's `decided_by`.
    words: Term
    value: Term
    limit: Term
    #: Without it, the case always counts.
    only_if: Formula | None = None


class WorstCase(NamedTuple):
    words: Cell
    value: Cell
    limit: Cell
    #: Which of the cases it is, from 1.
    number: Cell


def worst(
    template: Template,
    subject: str,
    cases: Sequence[Case],
    margin: Callable[[Formula, Formula], Formula],
) -> WorstCase:
    """The one with the least `margin`, which is that of a `Check`."""

    def counted(case: Case, term: Term) -> Cell:
        return Cell(term if case.only_if is None else fn.IF(case.only_if, term, ""))

    own = {
        name: [counted(case, getattr(case, name)) for case in cases] for name in Case._fields[:3]
    }
    rows = zip(cases, own["value"], own["limit"], strict=True)
    margins = [counted(case, margin(value, limit)) for case, value, limit in rows]
    found = Worst(template, f"{subject} in each case", margins, **own)
    return WorstCase(found["words"], found["value"], found["limit"], found.row)
