"""A report's pages as one sheet, whose rows end wherever a box or a figure does."""

from collections.abc import Iterator, Sequence
from copy import copy
from itertools import pairwise
from typing import Any

from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, OneCellAnchor, TwoCellAnchor
from openpyxl.drawing.xdr import XDRPositiveSize2D
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.pagebreak import Break

from turboxl._reports.boxes import COLUMN, COLUMNS, PIXEL, WIDTH, Box, Figure, Strip, Style
from turboxl._reports.flow import Band, Page
from turboxl._xlsx import look
from turboxl._xlsx.address import letters

EMU = 12_700  # to a point
#: The pixels of one digit, in which a column's width is stated.
_DIGIT = 7
#: A figure that touched a page break would leave its edge on the other page.
_CLEAR, _ROW = 3.0, 30


def write(sheet: Any, pages: Sequence[Page], footer: str) -> None:
    look.fit_page(sheet, footer)
    margins = sheet.page_margins
    margins.left = margins.right = margins.bottom = 0.6
    margins.top, margins.footer = 0.4, 0.3
    for column in range(1, COLUMNS + 1):
        sheet.column_dimensions[letters(column)].width = COLUMN / PIXEL / _DIGIT
    writer = _Writer(sheet)
    for number, page in enumerate(pages):
        if number:
            sheet.row_breaks.append(Break(writer.row - 1))
        for band in page:
            if band.figure:
                writer.figure(band.figure, band.height)
            else:
                writer.text(band)
    sheet.print_area = f"A1:{letters(COLUMNS)}{writer.row - 1}"


def _placed(band: Band) -> Iterator[tuple[int, float, Strip]]:
    for left, strips in band.columns:
        top = 0.0
        for strip in strips:
            yield left, top, strip
            top += strip.height


class _Writer:
    def __init__(self, sheet: Any) -> None:
        self._sheet, self.row = sheet, 1
        self._styles: dict[tuple[Style, bool], Any] = {}

    def _rows(self, edges: Sequence[float]) -> dict[float, int]:
        rows = {edge: self.row + n for n, edge in enumerate(edges)}
        for top, bottom in pairwise(edges):
            self._sheet.row_dimensions[rows[top]].height = bottom - top
        self.row = rows[edges[-1]]
        return rows

    def figure(self, figure: Figure, height: float) -> None:
        top = self.row  # Markers count from 0, so this is the row after the first.
        inner = range(int(_CLEAR), int(height - 2 * _CLEAR), _ROW)
        self._rows([0, *inner, height - _CLEAR, height])
        corner, anchor = AnchorMarker(0, 0, top, 0), None
        if figure.follows_cells:
            anchor = TwoCellAnchor("twoCell", corner, AnchorMarker(COLUMNS, 0, self.row - 2, 0))
        size = XDRPositiveSize2D(round(WIDTH * EMU), round((height - 2 * _CLEAR) * EMU))
        figure.add(self._sheet, anchor or OneCellAnchor(corner, size))

    def text(self, band: Band) -> None:
        placed = list(_placed(band))
        edges = {top + strip.height for _, top, strip in placed}
        rows = self._rows(sorted({0.0, band.height, *edges}))
        for left, top, strip in placed:
            for box in strip.boxes:
                self._box(box, rows[top], rows[top + strip.height] - 1, left + 1)
                left += box.span

    def _box(self, box: Box, top: int, bottom: int, left: int) -> None:
        sheet, right = self._sheet, left + box.span - 1
        cell = look.put(sheet.cell(top, left), box.value)
        self._style(cell, box.style, isinstance(box.value, str))
        if box.style.rule:  # Excel draws the line below a merged cell from each cell along it.
            for column in range(left, right + 1):
                sheet.cell(bottom, column)._style = copy(cell._style)
        if (top, left) != (bottom, right):  # merge_cells would compare each with all the others.
            sheet.merged_cells.ranges.add(CellRange(None, left, top, right, bottom))

    def _style(self, cell: Any, style: Style, is_text: bool) -> None:
        if known := self._styles.get((style, is_text)):
            cell._style = copy(known)
            return
        cell.font = Font(look.FACE, style.size, bold=style.bold, color=style.ink)
        upright = "top" if style.at_top else "center"
        # In a wider font than Calibri, a number shrinks where it would turn into ###.
        cell.alignment = Alignment(
            style.side,
            upright,
            wrapText=is_text,
            shrinkToFit=not is_text,
            indent=int(style.is_indented),
        )
        cell.number_format = style.number_format or "General"
        if style.paper:
            cell.fill = PatternFill("solid", fgColor=style.paper)
        if style.rule:
            cell.border = Border(bottom=Side("thin", color=style.rule))
        self._styles[style, is_text] = copy(cell._style)
