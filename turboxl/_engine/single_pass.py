"""One pass of the engine over a workbook."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from turboxl._cells.callers import as_cells
from turboxl._cells.run import run
from turboxl._cells.values import NA, Cell, Grid
from turboxl._engine.backend import UNSUPPORTED, Engine
from turboxl._engine.stand_ins import HELPERS, REPLACEMENTS
from turboxl._engine.translate import Translation
from turboxl._functions import CHECK, FUNCTIONS, call_in_cell
from turboxl._xlsx.address import Area, Key, letters
from turboxl._xlsx.book import Book


@dataclass
class Evaluation:
    #: Of every calculated cell.
    values: dict[Key, Cell] = field(default_factory=dict)
    #: The whole result of each formula that gave more than one value.
    grids: dict[Key, Grid] = field(default_factory=dict)
    #: Formulas whose value is a guess. They are noted here, where no IFERROR can hide them.
    unsupported: set[Key] = field(default_factory=set)
    #: What TurboXL's functions had to say, by cell.
    errors: dict[Key, str] = field(default_factory=dict)
    doubts: dict[Key, list[str]] = field(default_factory=dict)

    def call(self, name: str, sheet: float, row: float, column: float, *given: Any) -> Cell | Grid:
        key = int(sheet), int(row), int(column)
        if name == CHECK:
            return call_in_cell(name, given)[0][0]
        outcome = run(FUNCTIONS[name], given, in_cell=True)
        if outcome.fault is not None:
            self.errors.setdefault(key, f"{name}: {outcome.error_message()}")
        if outcome.doubts or outcome.own_doubts:
            self.doubts.setdefault(key, []).extend(f"{name}: {m}" for m in outcome.doubt_messages())
        grid = as_cells(FUNCTIONS[name], outcome)
        return grid[0][0] if len(grid) == 1 == len(grid[0]) else grid

    def keep(self, sheet: float, row: float, column: float, value: Cell | Grid) -> Cell:
        """Remember an array, and give its first value. Arrays never spill inside the engine."""
        if isinstance(value, list):
            if len(value) > 1 or len(value[0]) > 1:
                self.grids[int(sheet), int(row), int(column)] = value
            value = value[0][0]
        return 0.0 if value is None else value

    def part(
        self, sheet: float, top: float, left: float, down: float, across: float, first: Cell
    ) -> Cell:
        """One cell of an array formula. As in Excel, a single row or column repeats."""
        grid = self.grids.get((int(sheet), int(top), int(left)), [[first]])
        row, column = int(down) * (len(grid) > 1), int(across) * (len(grid[0]) > 1)
        value = grid[row][column] if row < len(grid) and column < len(grid[0]) else NA
        return 0.0 if value is None else value

    def single(self, sheet: float, row: float, column: float, value: Cell | Grid) -> Cell:
        """Whether @ takes an array's first value or a range's own row cannot be told from here."""
        if not isinstance(value, list):
            return value
        if len(value) > 1 or len(value[0]) > 1:
            self.unsupported.add((int(sheet), int(row), int(column)))
        return value[0][0]

    def known(self, sheet: float, row: float, column: float, value: Cell | Grid) -> Cell | Grid:
        if value == NA or (isinstance(value, list) and any(NA in cells for cells in value)):
            self.unsupported.add((int(sheet), int(row), int(column)))
        return value


def evaluate(
    book: Book,
    constants: Mapping[Key, Cell],
    formulas: Mapping[Key, Translation],
    arrays: Mapping[Key, Area],
) -> Evaluation:
    result = Evaluation()
    own: dict[str, Any] = {"TX_CALL": result.call, "TX_KEEP": result.keep, "TX_PART": result.part}
    own |= {"TX_SINGLE": result.single, "TX_KNOWN": result.known}
    engine = Engine(book.sheets, HELPERS | REPLACEMENTS | own)
    engine.set_values(constants)
    calculated = []
    for key, translation in formulas.items():
        text, anchor = translation.text, f"{key[0]},{key[1]},{key[2]}"
        cells = {
            key: f"TX_KEEP({anchor},{text})" if translation.may_spill or key in arrays else text
        }
        for part in arrays[key].cells() if key in arrays else ():
            offset = f"{part[1] - key[1]},{part[2] - key[2]}"
            cells.setdefault(part, f"TX_PART({anchor},{offset},{letters(key[2])}{key[1]})")
        for cell, formula in cells.items():
            if engine.set_formula(cell, formula):
                calculated.append(cell)
            else:
                result.values[cell] = UNSUPPORTED
    engine.evaluate()
    for cell in calculated:
        value = engine.value(cell)
        result.values[cell] = 0.0 if value is None else value
    result.values |= dict.fromkeys(result.unsupported, UNSUPPORTED)
    return result
