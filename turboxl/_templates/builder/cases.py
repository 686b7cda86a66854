"""A check that is made in several cases, of which the worst decides."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from turboxl._templates.builder.formula import Cell, Formula, Term, fn
from turboxl._templates.builder.template import Template


class Case(NamedTuple):
    #: What it is, for the check's `decided_by`.
    words: Term
    value: Term
    limit: Term
    #: Without it, the case always counts.
    only_if: Formula | None = None


class Worst(NamedTuple):
    """The case with the least margin. Each cell is an error where any case that counts has one."""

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
) -> Worst:
    """`margin` is that of a `Check`."""

    def counted(case: Case, term: Term) -> Cell:
        return Cell(term if case.only_if is None else fn.IF(case.only_if, term, ""))

    values, limits, words = (
        [counted(case, getattr(case, name)) for case in cases]
        for name in ("value", "limit", "words")
    )
    margins = [
        counted(case, margin(*own)) for case, *own in zip(cases, values, limits, strict=True)
    ]
    columns = {"value": values, "limit": limits, "margin": margins, "case": words}
    found, step = template.working.table(f"{subject}: its cases", columns), template.working.step
    least = fn.MIN(found["margin"])
    row = step(f"{subject}: the worst case", fn.MATCH(least, found["margin"], 0))
    picked = (
        step(f"{subject}: its {name}", fn.INDEX(found[name], row))
        for name in ("case", "value", "limit")
    )
    return Worst(next(picked), next(picked), next(picked), row)
