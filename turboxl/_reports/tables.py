"""Named tables, as the report shows them."""

import hashlib
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from turboxl._cells.headers import is_header
from turboxl._cells.table import shown
from turboxl._cells.values import CellError, is_blank
from turboxl._engine.outcome import Calculation
from turboxl._named.convention import Named
from turboxl._reports import entries
from turboxl._reports.boxes import (
    CAPTION,
    COLUMNS,
    HEAD,
    NUMBER,
    QUIET,
    RULED,
    Box,
    Strip,
    Text,
    column_span,
    gap,
    span_for,
    strip,
)

MOST_ROWS = 1000
#: A table of so many rows stays in one piece. A longer one leaves this many on each side of a cut.
_WHOLE, _TOGETHER = 12, 4
#: In columns of the page: the most for a column of texts, and the most that any is widened by.
_WIDEST, _WIDENED = 26, 3
_SIZE = 9.5


class Column(NamedTuple):
    heading: Any
    #: Each value with its number format.
    cells: Sequence[tuple[Any, str]]

    @property
    def is_words(self) -> bool:
        filled = [value for value, _ in self.cells if not is_blank(value)]
        return 2 * sum(isinstance(v, str) and not v.startswith("over ") for v in filled) > len(
            filled
        )

    @property
    def heading_in_lines(self) -> Any:
        """With its unit below it."""
        return self.heading.replace(" [", "\n[") if isinstance(self.heading, str) else self.heading

    @property
    def span(self) -> int:
        """The least that it needs. Its heading may take several lines."""
        texts = {entries.printed(*own) for own in self.cells}
        need = max(span_for(text, _SIZE) for text in texts)
        words = (span_for(word, HEAD.size) for word in shown(self.heading).split())
        return min(max(need, 2, *words) + self.is_words, _WIDEST)


class Table(NamedTuple):
    title: str
    columns: Sequence[Column]
    note: str = ""

    @property
    def rows(self) -> int:
        return len(self.columns[0].cells) if self.columns else 0


def read(calculation: Calculation, item: Named, is_template: bool, mark: str = "") -> Table:
    """Without its blank columns, and in a template without its blank rows."""
    (sheet, top, left), values = item.area.first, item.result(calculation)
    headed = (len(values) > 1 or (item.area.shape[0] > 1 and bool(values))) and is_header(values[0])
    rows = [
        [entries.cell(calculation, (sheet, top + i, left + j), v) for j, v in enumerate(row)]
        for i, row in enumerate(values)
        if i >= headed and not (is_template and all(map(is_blank, row)))
    ]
    if is_template and item.is_result and all(type(v) is CellError for r in rows for v, _ in r):
        rows = []  # The errors say why.
    columns = []
    for place, cells in enumerate(zip(*rows, strict=True)):
        heading = values[0][place] if headed else None
        is_percent = is_template and item.is_result and str(heading).endswith("[%]")
        if not all(is_blank(value) for value, _ in cells):
            own = [(entries.capped(value, is_percent), digits) for value, digits in cells]
            columns.append(Column(heading, own))
    return Table(entries.label(item)[:200] + mark, columns)


def summary(table: Table) -> Table:
    """The range of each column, and a checksum by which two reports can be compared."""
    rows = zip(*([shown(v, 10) for v, _ in own.cells] for own in table.columns), strict=True)
    checksum = hashlib.sha256("\n".join(map(",".join, rows)).encode(errors="replace")).hexdigest()
    columns = [Column(None, [("least", ""), ("most", "")])]
    for heading, cells in table.columns:
        if numbers := [value for value, _ in cells if type(value) is float]:
            ends = (float(shown(end)) for end in (min(numbers), max(numbers)))
            columns.append(Column(heading, [(end, "") for end in ends]))
    words = f"Its {table.rows:,} rows stand in the workbook. Checksum: {checksum[:12]}."
    return Table(table.title, columns, words)


def shortened(table: Table) -> Table:
    if table.rows <= MOST_ROWS:
        return table
    columns = [own._replace(cells=own.cells[:MOST_ROWS]) for own in table.columns]
    words = f"Only the first {MOST_ROWS:,} of {table.rows:,} rows are shown."
    return Table(table.title, columns, words)


def laid_out(tables: Sequence[Table]) -> list[Text]:
    """The narrow ones side by side, and then the wide ones."""

    def count(table: Table) -> int:
        need = sum(own.span for own in table.columns)
        return 3 if need <= column_span(3) and table.rows > 40 else 1 + (need <= column_span(2))

    texts = []
    order = sorted(tables, key=lambda table: (2, 3, 1).index(count(table)))
    for columns, group in groupby(order, count):
        strips = [own for table in group for own in strips_of(table, column_span(columns))]
        texts.append(Text(strips, columns))
    return texts


def strips_of(table: Table, room: int = COLUMNS) -> Iterator[Strip]:
    """A table that is wider than the room goes on below."""
    left, title = list(table.columns), table.title
    while left:
        spans: list[int] = []
        while len(spans) < len(left) and sum(spans) + left[len(spans)].span <= room:
            spans.append(left[len(spans)].span)
        columns, left = left[: len(spans)], left[len(spans) :]
        for _ in range(min(room - sum(spans), _WIDENED * len(spans) * (1 + (room < COLUMNS)))):
            spans[spans.index(min(spans))] += 1
        yield gap()
        yield from _part(title, columns, spans, room)
        title = f"{table.title}, further columns"
    if table.note:
        yield strip(Box(room, table.note, QUIET), is_tied=True)


def _part(title: str, columns: Sequence[Column], spans: list[int], room: int) -> Iterator[Strip]:
    styles = [
        (RULED._replace(is_indented=n > 0) if own.is_words else NUMBER)._replace(size=_SIZE)
        for n, own in enumerate(columns)
    ]
    head = []
    if any(own.heading is not None for own in columns):
        boxes = (
            Box(
                span,
                own.heading_in_lines,
                HEAD._replace(side=style.side, is_indented=style.is_indented),
            )
            for own, span, style in zip(columns, spans, styles, strict=True)
        )
        head.append(strip(*boxes, padding=2, is_tied=True))
    yield strip(Box(room, title, CAPTION))
    yield from head
    again, count = [strip(Box(room, f"{title}, continued", CAPTION)), *head], len(columns[0].cells)
    for number, row in enumerate(zip(*(own.cells for own in columns), strict=True)):
        boxes = (
            Box(span, v, entries.styled(v, own._replace(number_format=f)))
            for (v, f), span, own in zip(row, spans, styles, strict=True)
        )
        is_tied = count <= _WHOLE or not _TOGETHER <= number <= count - _TOGETHER
        yield strip(*boxes, is_tied=is_tied)._replace(head=again)
