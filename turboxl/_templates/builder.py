"""What templates are made of: inputs, results, checks and tables.

In a formula, `@name` stands for the cell that holds that value, wherever and whenever it is
written. For an input that is its guard: the value in SI, or a word where the input is missing,
so that no host can take a blank for 0.
"""

import io
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from openpyxl.formatting.rule import Rule
from openpyxl.styles import Font
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.formula import ArrayFormula

from turboxl._cells.units import conversion
from turboxl._xlsx import look
from turboxl._xlsx.address import letters, quote_sheet
from turboxl._xlsx.page import COLUMNS, Page, empty_workbook, starts

_VALUE, _UNIT, _GUARD, _REMARK = 5, 6, 7, 8
_SI = {"mm": "m", "cm": "m", "mm²": "m²", "mm⁴": "m⁴", "MPa": "Pa", "GPa": "Pa", "kgf/cm²": "Pa"}
_SI |= {"%": "", "µm/(m·K)": "1/K", "µrad/(N·m)": "rad/(N·m)"}


class Block(NamedTuple):
    """Where a table's data stand."""

    sheet: str
    top: int
    rows: int
    columns: list[int]

    def cell(self, row: int, column: int) -> str:
        return f"{quote_sheet(self.sheet)}!${letters(self.columns[column])}${self.top + row}"

    def column(self, column: int, first: int = 0, last: int | None = None) -> str:
        end = self.cell(self.rows - 1 if last is None else last, column)
        return f"{self.cell(first, column)}:{end.rpartition('!')[2]}"

    @property
    def headed(self) -> str:
        return f"{self.cell(-1, 0)}:{self.cell(self.rows - 1, -1).rpartition('!')[2]}"


class Template:
    def __init__(self, title: str) -> None:
        self.book, self.title = empty_workbook(title), title
        self.places: dict[str, str] = {}
        self._working: Sheet | None = None

    def sheet(self, name: str, title: str, line: str) -> "Sheet":
        return Sheet(self, name, title, line)

    @property
    def working(self) -> "Sheet":
        """The last sheet: the functions' raw tables, and the points of the charts."""
        if self._working is None:
            line = (
                "The functions' own tables in SI, and the points of the charts. Nothing "
                "to type here."
            )
            self._working = self.sheet("Working", "Working", line)
        return self._working

    def define(self, name: str, reference: str) -> None:
        self.book.defined_names[name] = DefinedName(name, attr_text=reference)
        self.places.setdefault(name, reference)

    def _resolved(self, formula: str) -> str:
        return re.sub(r"@(\w+)", lambda match: self._resolved(self.places[match[1]]), formula)

    def saved(self) -> bytes:
        if self._working:
            self.book.move_sheet("Working", len(self.book.sheetnames))
        for sheet in self.book:
            for cell in (
                cell for row in sheet.iter_rows() for cell in row if cell.data_type == "f"
            ):
                holder, field = (
                    (cell.value, "text")
                    if isinstance(cell.value, ArrayFormula)
                    else (cell, "value")
                )
                text = self._resolved(getattr(holder, field))
                setattr(holder, field, text.replace(f"{quote_sheet(sheet.title)}!", ""))
        stream = io.BytesIO()
        self.book.save(stream)
        return stream.getvalue()


class Sheet(Page):
    def __init__(self, template: Template, name: str, title: str, line: str) -> None:
        self.template = template
        super().__init__(template.book, name, title, line, f"TurboXL: {template.title}")

    def store(self, cell: Any, value: Any) -> None:
        """Text in braces is an array formula of one cell. `A#` is column A of this row."""
        if isinstance(value, str) and re.match(r"\{?=\S", value):
            value = re.sub(r"\b([A-J])#", rf"\g<1>{self.row}", value)
            cell.value = ArrayFormula(cell.coordinate, value[1:-1]) if value[0] == "{" else value
        else:
            super().store(cell, value)

    def here(self, column: int) -> str:
        return Block(self.sheet.title, self.row, 1, [column]).cell(0, 0)

    def inputs(self, title: str = "Inputs: type in the yellow cells", rows: int = 6) -> None:
        self.section(title, rows)
        guard = self.sheet.cell(self.row - 1, _GUARD, "in SI")
        guard.font, guard.alignment = look.QUIET, look.RIGHT

    def _labelled(self, label: str, value: Any, unit: str, number_format: str, remark: str) -> Any:
        self.write(1, label, _VALUE - 1)
        cell = self.write(_VALUE, value, 1, number_format)
        cell.border, cell.alignment = look.BOX, look.RIGHT
        self.write(_UNIT, unit or None).alignment = look.INDENTED
        if remark:
            note = self.write(_REMARK, remark, COLUMNS - _REMARK + 1)
            note.font, note.alignment = look.QUIET, look.INDENTED
        return cell

    def input(
        self,
        name: str,
        label: str,
        value: float,
        unit: str = "",
        limits: tuple[float, float] = (0, 1e9),
        whole: bool = False,
        remark: str = "",
    ) -> None:
        cell = self._labelled(label, value, unit, "", remark)
        cell.font, cell.fill = look.TYPED, look.INPUT_FILL
        low, high = limits
        rule = (
            f"Type a {'whole ' * whole}number from {low:,.10g} to "
            f"{high:,.10g}{f', in {unit}' * bool(unit)}."
        )
        self._validate(cell.coordinate, "whole" if whole else "decimal", low, high, rule)
        scale = f"*{conversion(unit, _SI[unit]):.10g}" if unit in _SI else ""
        sound = f"AND(E#>={low:.10g},E#<={high:.10g}{',E#=INT(E#)' * whole})"
        guard = f'=IF(ISNUMBER(E#),IF({sound},E#{scale},"out of range"),"missing")'.replace(
            "e+", "E+"
        ).replace("e-", "E-")
        shown = self.write(_GUARD, guard)
        shown.font, shown.alignment = look.QUIET, look.RIGHT
        self.template.places[name] = self.here(_GUARD)
        self.template.define(name, self.here(_VALUE))
        self.advance_for((label, _VALUE - 1), (remark, COLUMNS - _REMARK + 1))

    def _validate(self, cells: str, kind: Any, low: float, high: float, rule: str) -> None:
        validation = DataValidation(
            kind, repr(low), repr(high), True, operator="between", error=rule
        )
        validation.errorTitle = "Not a valid input"
        validation.add(cells)
        self.sheet.add_data_validation(validation)

    def step(
        self,
        name: str,
        label: str,
        formula: str,
        unit: str = "",
        digits: str = "",
        remark: str = "",
    ) -> Any:
        """A value on the way, which gets no defined name. Returns its cell."""
        cell = self._labelled(label, formula, unit, digits, remark)
        self.template.places[name] = self.here(_VALUE)
        self.advance_for((label, _VALUE - 1), (remark, COLUMNS - _REMARK + 1))
        return cell

    def result(self, name: str, *text: str, **more: str) -> None:
        """A step that stands out and has a defined name."""
        cell = self.step(name, *text, **more)
        cell.font, cell.fill = look.BOLD, look.RESULT_FILL
        self.template.define(name, self.template.places[name])

    def words(self, name: str, label: str, formula: str, lines: int = 1) -> None:
        """A result that is a sentence."""
        self.write(1, label, 2)
        self.write(3, formula, COLUMNS - 2)
        if name:
            self.template.define(name, self.here(3))
        self.advance(4 + 13 * lines)

    def check(self, name: str, label: str, call: str, lines: int = 2) -> None:
        """TURBOXL_CHECK of a call such as `NAME(a,b)`. LibreOffice passes no error to an add-in."""
        function, _, arguments = call.partition("(")
        check = f'TURBOXL_CHECK("{function}",{arguments}'
        fallback = "A value that this needs is an error, or the TurboXL add-in is not installed."
        self.words(name, label, f'=IFERROR({check},"{fallback}")', lines)

    def table(
        self,
        title: str,
        headings: Sequence[Any],
        rows: Sequence[Sequence[Any]],
        formats: Sequence[str] | str = "",
        name: str = "",
        first_span: int = 1,
        hide_na: bool = False,
    ) -> Block:
        """With a `name` it is a result, and so stands in the report."""
        spans = [first_span, *[1] * (len(headings) - 1)]
        formats = [formats] * len(spans) if isinstance(formats, str) else formats
        self.section(title, len(rows) + 2)
        self.header(headings, spans)
        block = Block(self.sheet.title, self.row, len(rows), starts(spans)[:-1])
        for row in rows:
            self.line(row, spans, formats)
        if name:
            self.template.define(name, block.headed)
        if hide_na:
            white = DifferentialStyle(Font(color="FFFFFF"))
            rule = Rule("expression", formula=[f"ISNA(A{block.top})"], dxf=white)
            self.sheet.conditional_formatting.add(self._local(block.headed, 1), rule)
        return block

    def _local(self, reference: str, skip: int = 0) -> str:
        first, last = reference.rpartition("!")[2].replace("$", "").split(":")
        return f"{first[0]}{int(first[1:]) + skip}:{last}"

    def points(self, title: str, headings: Sequence[str], rows: Sequence[Sequence[Any]]) -> Block:
        """The points of a chart. #N/A, which a chart leaves out, is written in white."""
        return self.table(title, headings, rows, "0.000", hide_na=True)

    def array(
        self, title: str, call: str, rows: int, formats: Sequence[str], name: str = ""
    ) -> Block:
        """A function's own table, with room for that many rows below its header."""
        empty = [None] * len(formats)
        block = self.table(title, empty, [empty] * rows, formats, name, hide_na=True)
        self.sheet.row_dimensions[block.top - 1].height = 28
        self.sheet.cell(block.top - 1, 1).value = ArrayFormula(
            self._local(block.headed), f"={call}"
        )
        return block

    def input_table(
        self,
        name: str,
        title: str,
        headings: Sequence[str],
        rows: Sequence[Sequence[float]],
        room: int,
    ) -> Block:
        blank = [[None] * len(headings)] * (room - len(rows))
        block = self.table(title, headings, [*rows, *blank], name=name)
        cells = self._local(block.headed, 1)
        for cell in (cell for row in self.sheet[cells] for cell in row):
            cell.font, cell.fill, cell.border = look.TYPED, look.INPUT_FILL, look.BOX
        self._validate(cells, "decimal", -1e15, 1e15, "Type a number in the unit of the header.")
        return block

    def room_note(self, call: str, room: int) -> None:
        """Says so when a table of varying length has more rows than room."""
        rows = f"ROWS({call})-1"
        said = (
            f'IF({rows}>{room},"Only the first {room} of "&{rows}&" rows are shown.","All '
            'rows are shown.")'
        )
        self.words("", "Room", f'=IFERROR({said},"There is no result.")')


def shown(cell: str, scale: str = "") -> str:
    """A cell of a function's table for display: empty beyond its end, but an error stays one."""
    return f'=IF(ISNA({cell}),"",{cell}{scale})'


def drawn(cell: str, value: str = "") -> str:
    """A chart's point where that cell holds a number, and no point elsewhere."""
    return f"=IF(ISNUMBER({cell}),{value or cell},NA())"


def material(sheet: Sheet, prefix: str = "", poisson: bool = True) -> None:
    """The inputs of a steel."""
    of = f" of the {prefix[:-1]}" if prefix else ""
    sheet.input(f"{prefix}modulus", f"Young's modulus{of}", 210, "GPa", (0.01, 2000))
    sheet.input(f"{prefix}density", f"Density{of}", 7850, "kg/m³", (20, 30_000))
    if poisson:
        sheet.input(f"{prefix}poisson", f"Poisson's ratio{of}", 0.3, "", (0.01, 0.499))
