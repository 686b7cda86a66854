"""Of the cases in which something is checked, the one that decides."""

from collections.abc import Sequence

from turboxl._templates.builder.formula import Cell, Term, fn, joined
from turboxl._templates.builder.remarks import Codes, Remark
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
        self._row = self._step(f"{title}: the worst row", fn.MATCH(fn.MIN(spares), spares, 0))
        self._picked: dict[str, Cell] = {}

    def __getitem__(self, name: str) -> Cell:
        if name not in self._picked:
            entry = fn.INDEX(self._table[name], self._row)
            self._picked[name] = self._step(f"{self._title}: the worst row's {name}", entry)
        return self._picked[name]


def gathered(template: Template, title: str, remarks: Sequence[Remark]) -> Remark:
    """As `merged`, for more remarks than one formula could hold."""
    columns = {"codes": [r.codes.text for r in remarks], "words": [r.words for r in remarks]}
    table, step = template.working.table(title, columns), template.working.step
    first = fn.IFERROR(fn.MATCH("?*", table["codes"], 0), 1)
    codes = step(f"{title}: all codes", joined(*table["codes"]))
    return Remark(Codes(codes), step(f"{title}: the first remark", fn.INDEX(table["words"], first)))
