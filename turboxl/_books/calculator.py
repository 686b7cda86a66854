"""Calculating a workbook without ever writing a guess.

A formula that the engine cannot calculate keeps its stored value while all that it reads is
unchanged. Otherwise it has no value, and nor has anything that depends on it.
"""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from turboxl._books.address import LAST_COLUMN, LAST_ROW, Area, Key
from turboxl._books.book import Book
from turboxl._books.engine import CIRCULAR, UNSUPPORTED
from turboxl._books.evaluation import Evaluation, evaluate
from turboxl._books.staleness import Readers
from turboxl._books.translate import Translation, translate
from turboxl._cells.values import NA, Cell, CellError

_CIRCLE = "it is part of a circular reference"


@dataclass
class Calculation:
    book: Book
    #: Every cell's value now. A formula that is missing here has none.
    values: dict[Key, Cell]
    #: The area of each array formula now.
    arrays: dict[Key, Area]
    #: The TurboXL functions that each cell calls.
    calls: dict[Key, list[str]]
    #: Formulas left without a value.
    unknown: set[Key] = field(default_factory=set)
    #: The #N/A with which a fixed array is filled beyond its result.
    padding: set[Key] = field(default_factory=set)
    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def same(first: Cell, second: Cell, tolerance: float = 1e-14) -> bool:
    """But for the last digit, which programs store differently."""
    if type(first) is float and type(second) is float:
        return math.isclose(first, second, rel_tol=tolerance)
    return type(first) is type(second) and first == second


class Calculator:
    """Translates a workbook once, and calculates it for any number of changes to its inputs."""

    def __init__(self, book: Book) -> None:
        self.book = book
        self._arrays = {key: f.area for key, f in book.formulas.items() if f.area}
        #: The cells that formulas fill.
        self.calculated = set(book.formulas).union(*(a.cells() for a in self._arrays.values()))
        self._constants = {k: v for k, v in book.values.items() if k not in self.calculated}
        self._formulas = self._translated(self._arrays)

    def _translated(self, arrays: dict[Key, Area]) -> dict[Key, Translation]:
        formulas = {k: translate(self.book, k, f, arrays) for k, f in self.book.formulas.items()}
        for key, formula in formulas.items():
            if not formula.obstacle and any(area.holds(key) for area in formula.reads):
                # INDEX and OFFSET may name their own cell without reading it.
                looks_up = formula.indirect or "INDEX(" in formula.text
                formula.obstacle = "it refers to its own cell" if looks_up else _CIRCLE
        return formulas

    def run(self, changes: Mapping[Key, Cell]) -> Calculation:
        book, formulas, arrays = self.book, self._formulas, dict(self._arrays)
        constants = {k: v for k, v in {**self._constants, **changes}.items() if v is not None}
        obstacles = {key: formula.obstacle for key, formula in formulas.items() if formula.obstacle}
        blocked: set[Key] = set()
        for _ in range(50):
            stored = {
                cell: book.values[cell]
                for key in obstacles
                for cell in (arrays[key].cells() if key in arrays else [key])
                if cell in book.values
            }
            usable = {key: f for key, f in formulas.items() if key not in obstacles}
            usable |= {key: Translation("#SPILL!") for key in blocked}
            result = evaluate(book, constants | stored, usable, arrays)
            if found := _new_obstacles(result, usable, arrays):
                obstacles |= found
            elif self._resize(result, usable, constants, arrays, blocked):
                formulas = self._translated(arrays)
            else:
                break
        else:
            obstacles |= dict.fromkeys(formulas, "the sizes of the dynamic arrays do not settle")
        calls = {key: formula.calls for key, formula in formulas.items() if formula.calls}
        # What reads a TurboXL array as a whole stands or falls with its formula.
        calls |= {k: f.calls for k, f in formulas.items() if not calls.keys().isdisjoint(f.spills)}
        calculation = Calculation(book, constants | stored | result.values, arrays, calls)
        if obstacles:
            _drop_stale(calculation, formulas, obstacles, changes)
        _report(calculation, result, blocked)
        return calculation

    def _resize(
        self,
        result: Evaluation,
        usable: Mapping[Key, Translation],
        constants: Mapping[Key, Cell],
        arrays: dict[Key, Area],
        blocked: set[Key],
    ) -> bool:
        """Give each dynamic array the size of its result. Whether any changed."""
        wanted = {}
        for key, area in arrays.items():
            if self.book.formulas[key].dynamic and key in usable:
                grid = result.grids.get(key, [[None]])
                if (len(grid), len(grid[0])) != area.shape:
                    wanted[key] = Area(*key, key[1] + len(grid) - 1, key[2] + len(grid[0]) - 1)
        arrays |= {key: Area(*key, *key[1:]) for key in wanted}
        for key, area in wanted.items():
            others = [*self.book.merged, *(t.area for t in self.book.tables.values())]
            others += [other for anchor, other in arrays.items() if anchor != key]
            if (
                area.bottom > LAST_ROW
                or area.right > LAST_COLUMN
                or any(area.meets(other) for other in others if not area.is_cell)
                or any(
                    c != key and (c in constants or c in self.book.formulas) for c in area.cells()
                )
            ):
                blocked.add(key)
            else:
                arrays[key] = area
        return bool(wanted)


def _new_obstacles(
    result: Evaluation, usable: Mapping[Key, Translation], arrays: Mapping[Key, Area]
) -> dict[Key, str]:
    found = {}
    for key, formula in usable.items():
        value = result.values[key]
        if type(value) is CellError and value in (CIRCULAR, UNSUPPORTED):
            found[key] = _CIRCLE if value == CIRCULAR else "it uses a feature that is missing here"
        elif key in result.grids and key not in arrays and formula.reads and not formula.calls:
            found[key] = "it gives several values in one cell"
    # Cells that only read a circle show its error too. Peel them off, to name the circle itself.
    circle = {key for key, obstacle in found.items() if obstacle == _CIRCLE}
    while circle:
        areas = {area for key in circle for area in usable[key].reads}
        cells = {area.first for area in areas if area.is_cell}
        ranges = [area for area in areas if not area.is_cell]
        read = {k for k in circle if k in cells or k in arrays or any(a.holds(k) for a in ranges)}
        if read == circle or not read:
            break
        found = {key: words for key, words in found.items() if key in read or key not in circle}
        circle = read
    return found


def _drop_stale(
    calculation: Calculation,
    formulas: Mapping[Key, Translation],
    obstacles: Mapping[Key, str],
    changes: Mapping[Key, Cell],
) -> None:
    book, values = calculation.book, calculation.values
    changed = [
        key
        for key in values.keys() | book.values.keys()
        if not same(values.get(key), book.values.get(key), 0 if key in changes else 1e-12)
    ]
    readers = Readers(formulas)
    touched = readers.of(changed)
    stale = {
        key
        for key, obstacle in obstacles.items()
        if key in touched
        or key not in book.values
        or (obstacle == _CIRCLE and "iterate" not in book.settings)
    }
    calculation.unknown = readers.downstream(stale, calculation.arrays)
    for key in calculation.unknown:
        values.pop(key, None)
    calculation.errors += _grouped(
        book, ((k, f"Not calculated, because {obstacles[k]}.") for k in stale), 12
    )
    if others := [key for key in calculation.unknown if key not in stale]:
        words = "Left without a value, as it depends on a cell that was not calculated."
        calculation.errors += _grouped(book, ((key, words) for key in others))
    kept = (key for key in obstacles if key not in calculation.unknown)
    calculation.warnings += _grouped(
        book,
        (
            (k, f"The stored value stays, as its inputs are unchanged and {obstacles[k]}.")
            for k in kept
        ),
    )


def _report(calculation: Calculation, result: Evaluation, blocked: set[Key]) -> None:
    book, arrays = calculation.book, calculation.arrays
    errors = [(key, "#SPILL!: other cells are in the way of the result.") for key in blocked]
    warnings = [(key, doubt) for key, doubts in result.doubts.items() for doubt in doubts]
    for key, message in result.errors.items():
        shown = [result.values[cell] for cell in (arrays[key].cells() if key in arrays else [key])]
        if codes := {value for value in shown if type(value) is CellError}:  # else IFERROR has it
            (warnings if codes == {NA} else errors).append((key, message))
    for key, grid in result.grids.items():
        area = arrays.get(key) or Area(*key, *key[1:])
        rows, columns = len(grid), len(grid[0])
        if rows > area.shape[0] or columns > area.shape[1]:
            words = f"The result has {rows} × {columns} values, but room for only"
            warnings.append(
                (key, f"{words} {area.shape[0]} × {area.shape[1]}. The rest is not shown.")
            )
        calculation.padding.update(
            c for c in area.cells() if 1 < rows <= c[1] - key[1] or 1 < columns <= c[2] - key[2]
        )
    for messages, found in ((calculation.errors, errors), (calculation.warnings, warnings)):
        messages += _grouped(
            book, (entry for entry in found if entry[0] not in calculation.unknown)
        )
    if "as displayed" in book.settings:
        calculation.warnings.append(
            "The workbook is set to precision as displayed, but was calculated with all digits."
        )


def _grouped(book: Book, entries: Iterable[tuple[Key, str]], named: int = 1) -> list[str]:
    """Each message once, with its first cells. Of those that differ only in figures, a few."""
    kinds: dict[str, dict[str, list[Key]]] = {}
    for key, message in sorted(set(entries)):
        kind = kinds.setdefault(re.sub(r"[-+]?\d[\d.e+-]*", "", message), {})
        kind.setdefault(message, []).append(key)

    def line(keys: list[Key], message: str) -> str:
        more = f" and {len(keys) - named} more" if len(keys) > named else ""
        return f"{', '.join(map(book.place, keys[:named]))}{more}: {message}"

    lines = []
    for kind in kinds.values():
        lines += [line(keys, message) for message, keys in list(kind.items())[:4]]
        if others := [key for keys in list(kind.values())[4:] for key in keys]:
            lines.append(line(others, "The same, with other figures."))
    return lines
