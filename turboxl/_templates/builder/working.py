"""The sheets behind the results, which are in SI throughout and are not printed."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from turboxl._templates.builder.canvas import Canvas
from turboxl._templates.builder.formula import (
    Call,
    Cell,
    Formula,
    Range,
    Term,
    fn,
    placed,
)
from turboxl._xlsx import look


class Spread(NamedTuple):
    """One array formula that fills a column of that many rows."""

    formula: Formula
    rows: int


def side_by_side(columns: Sequence[Range]) -> Range:
    """The rectangle of neighbouring columns."""
    return Range([columns[0][0], columns[-1][-1]])


class Block:
    """A table's cells. `block["speed"]` is that column without its heading."""

    def __init__(self, headings: Sequence[Cell], columns: Mapping[str, Range]) -> None:
        self.headings, self.columns = headings, columns

    def __getitem__(self, name: str) -> Range:
        return self.columns[name]

    @property
    def whole(self) -> Range:
        """With its headings, as a function takes a table."""
        return Range([self.headings[0], list(self.columns.values())[-1][-1]])


#: A column from top to bottom: terms, each for a cell, and array formulas.
Entries: TypeAlias = "Sequence[Term | Spread] | Range | Spread"


class _Column:
    def __init__(self, entries: Entries) -> None:
        cells: list[Cell] = []
        self._arrays: list[tuple[Formula, Range]] = []
        for entry in [entries] if isinstance(entries, Spread) else entries:
            if isinstance(entry, Spread):
                cells += (placed(None) for _ in range(entry.rows))
                self._arrays.append((entry.formula, Range(cells[-entry.rows :])))
            else:
                cells.append(placed(entry))
        self.cells = Range(cells)

    def draw(self, page: Canvas, column: int) -> None:
        page.pour(self.cells.cells, page.row, column)
        for formula, area in self._arrays:
            page.spread(formula, area)


class Working:
    """Single steps at the top, and tables below them."""

    def __init__(self) -> None:
        self._steps: list[tuple[str, Cell]] = []
        self._tables: list[Callable[[Canvas], None]] = []

    def step(self, label: str, term: Term) -> Cell:
        cell = placed(term)
        self._steps.append((label, cell))
        return cell

    def table(self, title: str, columns: Mapping[str, Entries]) -> Block:
        own = {name: _Column(entries) for name, entries in columns.items()}
        block = Block([*map(placed, own)], {name: column.cells for name, column in own.items()})

        def draw(page: Canvas) -> None:
            page.section(title)
            page.header(block.headings, [1] * len(own))
            for place, column in enumerate(own.values(), 1):
                column.draw(page, place)
            page.row += max(map(len, block.columns.values()))

        self._tables.append(draw)
        return block

    def array(
        self,
        call: Call,
        rows: int,
        columns: Sequence[str] = (),
        only_if: Formula | None = None,
        further: Sequence[Term] = (),
    ) -> Block:
        """A function's own table, with room for that many rows. #N/A fills what is left over.

        `columns` names them where they depend on the call. `further` is one more row below them.
        """
        names = columns or call.headings
        entries = {name: [*[None] * rows, *further[n : n + 1]] for n, name in enumerate(names)}
        block = self.table(call.name, entries)
        formula = call if only_if is None else fn.IF(only_if, call, fn.NA())
        filled = Range([block.headings[0], block[names[-1]][rows - 1]])
        self._tables.append(lambda page: page.spread(formula, filled))
        return block

    def draw(self, page: Canvas) -> None:
        page.section("Single steps")
        for label, cell in self._steps:
            page.write(1, label, 5)
            page.write(6, cell).alignment = look.NOT_WRAPPED
            page.advance()
        for draw in self._tables:
            draw(page)


class Points:
    """The points of all charts, a column each, side by side.

    A call that only a chart needs belongs here, where `calc` does not list its warnings.
    """

    def __init__(self) -> None:
        self._columns: list[tuple[str, _Column]] = []
        self._counter: list[Cell] = []
        self._arrays: list[tuple[Formula, Range]] = []

    def column(self, heading: str, entries: Entries) -> Range:
        self._columns.append((heading, _Column(entries)))
        return self._columns[-1][1].cells

    def array(
        self, call: Call, rows: int, columns: Sequence[str] = (), only_if: Formula | None = None
    ) -> Block:
        """As `Working.array`."""
        own = {
            name: self.column(f"{call.name}, {name}", [None] * (rows + 1))
            for name in columns or call.headings
        }
        block = Block([c[0] for c in own.values()], {name: c.part(1) for name, c in own.items()})
        self._arrays.append(
            (call if only_if is None else fn.IF(only_if, call, fn.NA()), block.whole)
        )
        return block

    def grid(self, heading: str, formula: Formula, rows: int, count: int) -> list[Range]:
        """One array formula that fills so many columns."""
        columns = [self.column(heading, [None] * rows) for _ in range(count)]
        self._arrays.append((formula, side_by_side(columns)))
        return columns

    def in_order(self, cells: Range, count: int = 0) -> Range:
        """The numbers among these cells from the least up, and then ""."""
        rank = self.counter((count or len(cells)) + 1).part(1)
        ordered = fn.IF(rank <= fn.COUNT(cells), fn.SMALL(cells, rank), "")
        return self.column("in order", Spread(ordered, len(rank)))

    def counter(self, count: int) -> Range:
        """0, 1, 2 and so on, from which an array formula can make that many points."""
        self._counter += map(placed, range(len(self._counter), count))
        return Range(self._counter[:count])

    def draw(self, page: Canvas) -> None:
        headings = ["counter", *(heading for heading, _ in self._columns)]
        page.header(headings, [1] * len(headings))
        page.pour(self._counter, page.row, 1)
        for place, (_, column) in enumerate(self._columns, 2):
            column.draw(page, place)
        for formula, area in self._arrays:
            page.spread(formula, area)
