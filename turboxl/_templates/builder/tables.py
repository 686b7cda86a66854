"""Tables of results. A column is shown in the unit that its heading states."""

from collections.abc import Sequence
from typing import NamedTuple, TypeGuard

from openpyxl.formatting.rule import Rule
from openpyxl.styles import Font
from openpyxl.styles.differential import DifferentialStyle

from turboxl._templates.builder.canvas import Canvas
from turboxl._templates.builder.formula import Call, Cell, Formula, Range, Term, fn, joined, placed
from turboxl._templates.builder.template import Sheet
from turboxl._templates.builder.units import for_display
from turboxl._templates.builder.working import Block
from turboxl._xlsx import look
from turboxl._xlsx.page import COLUMNS

_PRINTED_ROWS = 30


class Column(NamedTuple):
    name: str
    unit: str = ""
    digits: str = ""
    #: Of the page's ten columns. What spans several is text, and stands to the left.
    span: int = 1
    #: The room that a formula's words get.
    lines: int = 1


def table(
    sheet: Sheet,
    title: str,
    columns: Sequence[Column],
    rows: Sequence[Sequence[Term]],
    name: str = "",
) -> Block:
    """The rows are in SI, and so is the block that is returned. With a `name` it is a result.

    A table of more than 30 rows has to be the last part of its sheet, for the print ends with them.
    """
    template = sheet.template
    units = [template.unit(column.unit) for column in columns]
    headings = [placed(unit.heading(c.name)) for c, unit in zip(columns, units, strict=True)]
    si, visible, behind = {}, [], {}
    for place, column in enumerate(columns):
        terms = [row[place] for row in rows]
        if not column.unit:
            cells = shown = [*map(placed, terms)]
        else:
            if all(isinstance(term, Cell) and term.is_placed for term in terms):
                cells = [term for term in terms if isinstance(term, Cell)]
            else:
                cells = behind[column.name] = [t if _is_free(t) else Cell(t) for t in terms]
            shown = [placed(for_display(cell, units[place], headings[place])) for cell in cells]
        si[column.name] = Range(cells)
        visible.append(shown)
    if behind:
        template.working.table(title, behind)
    if name:
        template.names[name] = Range([headings[0], visible[-1][-1]])
    spans = [column.span for column in columns]
    digits = [unit.digits(column.digits) for column, unit in zip(columns, units, strict=True)]

    def draw(page: Canvas) -> None:
        page.section(title, min(len(rows), _PRINTED_ROWS) + 2)
        page.header(headings, spans)
        for number, line in enumerate(zip(*visible, strict=True)):
            if number == _PRINTED_ROWS:
                page.end_print()
            page.line(line, spans, digits, max(column.lines for column in columns))

    sheet.parts.append(draw)
    return Block(headings, si)


def _is_free(term: Term) -> TypeGuard[Cell]:
    return isinstance(term, Cell) and not term.is_placed


def function_table(
    sheet: Sheet, title: str, call: Call, rows: int, digits: Sequence[str], name: str = ""
) -> Block:
    """A function's table as it returns it, headings and units included."""
    block = table(
        sheet,
        title,
        [Column(n, digits=d) for n, d in zip(call.headings, digits, strict=True)],
        [[None] * len(digits)] * rows,
        name,
    )

    def draw(page: Canvas) -> None:
        page.spread(call, block.whole)
        page.sheet.row_dimensions[block.headings[0].row].height = 28
        white = DifferentialStyle(Font(color="FFFFFF"))
        left_over = Rule("expression", formula=[f"ISNA({page.local(block.whole[0])})"], dxf=white)
        page.sheet.conditional_formatting.add(page.local(block.whole), left_over)

    sheet.parts.append(draw)
    return block


def long_table(
    sheet: Sheet,
    title: str,
    columns: Sequence[Column],
    sources: Sequence[Range],
    name: str = "",
) -> None:
    """Columns of a function's table: empty beyond its end, while any other error stays one."""
    leading, units = sources[0], [sheet.template.unit(column.unit) for column in columns]
    blank = [
        Column(unit.heading(column.name), "", unit.digits(column.digits))
        for column, unit in zip(columns, units, strict=True)
    ]
    block = table(sheet, title, blank, [[None] * len(columns)] * len(leading), name)
    # A table that is only its header repeats that down the array.
    ended = fn.ISNA(leading) + fn.ISTEXT(leading)

    def draw(page: Canvas) -> None:
        for source, unit, heading, cells in zip(
            sources, units, block.headings, block.columns.values(), strict=True
        ):
            value = source * fn.TURBOXL_CONVERT(1, unit.base, heading) if unit.unit else source
            if unit.absolute:
                value += fn.TURBOXL_CONVERT(0, unit.base, heading, True)
            page.spread(fn.IF(ended + fn.ISNA(source), "", value), cells)
            for cell in cells:
                page.sheet.cell(cell.row, cell.column).border = look.NO_BORDER

    sheet.parts.append(draw)


def room_note(sheet: Sheet, count: Formula, room: int, what: str = "rows are shown") -> None:
    """Says so in red where there are more of them than there is room for."""
    count = sheet.template.working.step(f"Sheet {sheet.name}: how many {what}", count)
    words = joined(f"Only the first {room} of ", count, f" {what}.")
    cell = placed(fn.IFERROR(fn.IF(count > room, words, ""), ""))

    def draw(page: Canvas) -> None:
        page.write(1, cell, COLUMNS).font = look.ALERT
        page.advance()

    sheet.parts.append(draw)
