"""A table that the user fills, on a sheet of its own.

TURBOXL_TABLE reads its defined name into a table of fixed columns in SI on the sheet Working, and
all other formulas take that. So rows and columns may be inserted, deleted, sorted, cut and pasted,
and any cell or heading may state its unit.
"""

from collections.abc import Sequence
from functools import cached_property

from turboxl._templates.builder import guard
from turboxl._templates.builder.examples import is_same
from turboxl._templates.builder.formula import (
    Cell,
    Formula,
    Range,
    Term,
    as_array,
    fn,
    if_number,
    joined,
    number_or,
)
from turboxl._templates.builder.template import Template
from turboxl._templates.builder.typed_table import Example, Field, TypedTable
from turboxl._templates.builder.working import Block, Spread

ROOM = 200


class InputTable(Formula):
    """As a formula it is the table in SI, which functions take.

    `kind` is what TURBOXL_TABLE calls it, and by default its name. That table has `rows` rows, by
    default as many as there are yellow ones. With 0 rows it is only checked, and functions get the
    yellow cells themselves. `further` is one more row for it, which the user does not see.
    A table that is only checked may have the fields of an `other_form`, under their headings.
    """

    def __init__(
        self,
        template: Template,
        name: str,
        title: str,
        fields: Sequence[Field],
        example: Example,
        *,
        kind: str = "",
        note: str = "",
        room: int = ROOM,
        rows: int | None = None,
        further: Sequence[Term] = (),
        other_form: Sequence[Field] = (),
    ) -> None:
        self.template, self.name, self.fields, self.example = template, name, fields, example
        self.room, working = room if rows is None else rows, template.working
        self._other_form, spare = other_form, max(len(other_form) - len(fields), 0)
        self.typed = typed = TypedTable(template, name, title, fields, example, note, room, spare)
        first = fn.INDEX(typed.name, 1, 1)
        self._call = call = fn.TURBOXL_TABLE(
            kind or name,
            typed.name,
            working.table(f"{name}: its columns and their limits", self._limits()).whole,
            self.room or None,
            working.step(f"{name}: its first row", fn.ROW(first)),
            working.step(f"{name}: its first column", fn.COLUMN(first)),
        )
        self._whole: Formula = typed.name
        if self.room:
            self._block = working.array(call, self.room, [f.name for f in fields], further=further)
            self._whole = self._block.whole
        self._explain(call.check(), self._block.headings[0] if self.room else fn.INDEX(call, 1, 1))
        self._columns = {
            f.name: InputColumn(self, self._block, f.name) for f in fields if self.room
        }
        if example:
            self._compare_with_example()

    def _limits(self) -> dict[str, list[Term]]:
        def in_si(field: Field, limit: float | Formula | None) -> Term:
            if isinstance(limit, float | int):
                return self.template.unit(field.unit).in_base(limit)
            return None if limit is None else fn.IFERROR(limit, "")

        return {
            field.name: [in_si(field, limit) for limit in (field.least, field.most, field.scale)]
            for field in (*self.fields, *self._other_form)
        }

    @cached_property
    def has_other_form(self) -> Cell:
        """Whether it is filled in that form, which has its own number of columns."""
        is_other = fn.IFERROR(fn.COLUMNS(self._call).equals(len(self._other_form)), False)
        label = f"{self.name}: has it its other form?"
        return self.template.working.step(label, fn.AND(self.is_filled, is_other))

    def _explain(self, check: Formula, result: Formula) -> None:
        step, cells = self.template.working.step, self.typed.name
        said = step(f"{self.name}: its remark", check)
        self.is_faulty = step(f"{self.name}: is it faulty?", fn.ISERROR(result))
        # LibreOffice does not call a function for a range that holds an error.
        erring = fn.IF(
            self.is_faulty, guard.first_place(cells, 1 - fn.ISERROR(cells)), guard.NOWHERE
        )
        place = step(f"{self.name}: the place of an error in it", as_array(erring))
        why = fn.IF(
            place < guard.NOWHERE, joined("Cell ", guard.address(place), " holds an error."), said
        )
        self.typed.fault.content = fn.IF(
            self.is_faulty, joined(f"In the table {self.name}: ", why), ""
        )
        remark = joined(f"In the table {self.name}, ", fn.MID(said, 5, fn.LEN(said) - 5), ".")
        self.template.add_note(fn.IF(fn.OR(self.is_faulty, fn.LEN(said) < 5), "", remark))

    def _compare_with_example(self) -> None:
        """A column that outlasts a pasted table is the easiest to overlook."""
        same = []
        for field, column in zip(self.fields, zip(*self.example, strict=True), strict=False):
            numbers = [self.template.unit(field.unit).in_base(float(n or 0)) for n in column]
            cells = self[field.name].cells.part(0, len(numbers))
            alike = (is_same(*own) for own in zip(cells, numbers, strict=True))
            same.append(fn.IFERROR(1 * fn.AND(*alike), 0))
        columns = self.template.working.table(
            f"{self.name}: is it the example's?", {"column": same}
        )
        count = fn.SUM(columns["column"])
        is_whole = fn.AND(
            count.equals(len(same)), self[self.fields[0].name].count.equals(len(self.example))
        )
        self.template.examples.add(
            fn.IF(is_whole, f", {self.name}", f", part of {self.name}"), count > 0
        )

    def require(self, unless: Formula | None = None) -> None:
        is_given = self.is_filled if unless is None else fn.OR(self.is_filled, unless)
        self.template.add_fault(fn.IF(is_given, "", f"The table {self.name} is blank."))

    def text(self, sheet: str) -> str:
        return self._whole.text(sheet)

    def __getitem__(self, name: str) -> "InputColumn":
        return self._columns[name]

    def has(self, name: str) -> bool:
        return name in self._columns

    @property
    def is_filled(self) -> Cell:
        return self.typed.is_filled

    @property
    def status(self) -> Cell:
        return self.typed.status


class InputColumn:
    """A column of an input table, in SI. A blank is ""."""

    def __init__(self, table: InputTable, block: Block, name: str) -> None:
        self._table, self._label = table, f"{table.name}, {name}"
        self.cells = block[name].part(0, table.room)

    @property
    def count(self) -> Formula:
        return fn.COUNT(self.cells)

    @property
    def least(self) -> Formula:
        return fn.MIN(self.cells)

    @property
    def most(self) -> Formula:
        return fn.MAX(self.cells)

    def value(self, row: Formula | int) -> Formula:
        """The number in that row of data, counted from 1. A blank is 0."""
        return fn.SUM(self.cells[row - 1] if isinstance(row, int) else fn.INDEX(self.cells, row))

    def number_or(self, otherwise: Term) -> Formula:
        return number_or(self.cells, otherwise)

    @cached_property
    def plotted(self) -> Range:
        """With #N/A for all but numbers."""
        numbers = Spread(if_number(self.cells, self.cells, fn.NA()), len(self.cells))
        return self._table.template.points.column(self._label, numbers)
