"""A sheet that is written from top to bottom on a grid of ten equal columns, and prints on A4."""

from collections.abc import Sequence
from itertools import accumulate
from typing import Any

from openpyxl import Workbook
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, OneCellAnchor
from openpyxl.drawing.xdr import XDRPositiveSize2D
from openpyxl.styles import Alignment
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.pagebreak import Break

from turboxl._xlsx import look
from turboxl._xlsx.address import letters

COLUMNS, WIDTH, CHART_ROWS = 10, 12, 19
_LINE, _ROW, _PAGE = 13, 15, 950  # heights in points
#: In points. It is fixed, whatever the columns' width, so that a drawing keeps its proportions.
CHART_WIDTH, CHART_HEIGHT = 650, 280
_EMU = 12_700  # to a point
#: A chart that touched a page break would leave its top edge on the page before. In EMU.
_BELOW_BREAK = 40_000
_IN_ONE_LINE, _WRAPPED = (Alignment(vertical="center", wrap_text=wrap) for wrap in (False, True))


def empty_workbook(title: str) -> Workbook:
    book = Workbook()
    book.remove(book.worksheets[0])
    book.properties.title, book.properties.creator = title, "TurboXL"
    # A reader without the add-in is to see the stored values, not a recalculation into #NAME?.
    book.calculation.fullCalcOnLoad, book.calculation.calcId = False, 191029
    return book


class Page:
    """`row` is the next free row."""

    def __init__(self, book: Workbook, name: str, title: str, line: str, footer: str) -> None:
        self.sheet = book.create_sheet(name)
        self.row, self._filled, self._columns = 1, 0.0, COLUMNS
        self._printing = True
        look.fit_page(self.sheet, footer)
        self._widen(COLUMNS)
        self.write(1, title, COLUMNS).font = look.TITLE
        self.advance(26)
        self.note(line)

    def _widen(self, columns: int) -> None:
        self._columns = max(self._columns, columns)
        for column in range(1, columns + 1):
            self.sheet.column_dimensions[letters(column)].width = WIDTH

    def store(self, cell: Any, value: Any) -> None:
        look.put(cell, value)

    def write(self, column: int, value: Any, span: int = 1, number_format: str = "") -> Any:
        cell = self.sheet.cell(self.row, column)
        self.store(cell, value)
        cell.font, cell.alignment = look.TEXT, _WRAPPED if span > 1 else _IN_ONE_LINE
        if number_format:
            cell.number_format = number_format
        if span > 1:
            # `merge_cells` would hold it against every other range, and style each of its cells.
            merged = CellRange(None, column, self.row, column + span - 1, self.row)
            self.sheet.merged_cells.ranges.add(merged)
            self.sheet.cell(self.row, merged.max_col)  # So that the sheet's dimension covers it.
        return cell

    def advance(self, height: float = _ROW) -> None:
        self.keep(height=height)
        self.sheet.row_dimensions[self.row].height = height
        if self._printing:
            self.sheet.print_area = f"A1:{letters(self._columns)}{self.row}"
        self.row += 1
        self._filled += height

    def end_print(self) -> None:
        """What follows is for the screen alone."""
        self._printing = False

    def advance_for(self, *texts: tuple[Any, int]) -> None:
        """By the height of the longest of these texts, each in a cell of that span."""
        lines = (look.lines_needed(t, span * WIDTH) for t, span in texts if isinstance(t, str))
        self.advance(min(_ROW + _LINE * (max(lines, default=1) - 1), 400))

    def keep(self, rows: int = 0, height: float = 0) -> None:
        """Start a new page unless this much still fits."""
        if self._printing and self._filled + min(height + rows * _ROW, _PAGE / 2) > _PAGE:
            self.sheet.row_breaks.append(Break(self.row - 1))
            self._filled = 0

    def section(self, title: str, rows: int = 3) -> None:
        """A heading that stays on one page with that many rows."""
        self.advance(8)
        self.keep(rows, 40)
        self.write(1, title).font = look.SECTION
        for column in range(1, COLUMNS + 1):
            self.sheet.cell(self.row, column).border = look.UNDERLINE
        self.advance(20)

    def note(self, text: str, font: Any = look.QUIET) -> None:
        self.write(1, text, COLUMNS).font = font
        self.advance_for((text, COLUMNS))

    def header(self, headings: Sequence[Any], spans: Sequence[int]) -> None:
        self._widen(sum(spans))
        for column, heading, span in zip(starts(spans), headings, spans, strict=False):
            look.as_header(self.write(column, heading, span), "left" if span > 1 else "right")
        texts = (self.sheet.cell(self.row, column).value for column in starts(spans))
        self.advance_for(*((f"{text}..", span) for text, span in zip(texts, spans, strict=False)))

    def line(
        self, values: Sequence[Any], spans: Sequence[int], formats: Sequence[str], lines: int = 1
    ) -> list[Any]:
        """One row of a table, with room for that many lines at least. What spans several columns
        is text, and stands to the left."""
        cells = [
            self.write(column, value, span, number_format)
            for column, value, span, number_format in zip(
                starts(spans), values, spans, formats, strict=False
            )
        ]
        for column in range(1, sum(spans) + 1):
            self.sheet.cell(self.row, column).border = look.RULE
        for cell, span in zip(cells, spans, strict=False):
            cell.alignment = look.RIGHT if span == 1 else look.LEFT
        texts = zip(cells, spans, strict=False)
        self.advance_for(
            *((cell.value, span) for cell, span in texts if cell.data_type == "s" and span > 1),
            ("\n" * (lines - 1), 1),
        )
        return cells

    def room_for_chart(self) -> Any:
        """Leave rows empty for a chart, and return its anchor."""
        self.advance(8)
        self.keep(CHART_ROWS)
        corner = AnchorMarker(0, 0, self.row - 1, _BELOW_BREAK)
        for _ in range(CHART_ROWS):
            self.advance()
        return OneCellAnchor(corner, XDRPositiveSize2D(CHART_WIDTH * _EMU, CHART_HEIGHT * _EMU))

    def place(self, chart: Any) -> None:
        self.sheet.add_chart(chart, self.room_for_chart())


def starts(spans: Sequence[int]) -> list[int]:
    return list(accumulate(spans, initial=1))
