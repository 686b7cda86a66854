"""Calculating a workbook without ever writing a guess.

A formula that the engine cannot calculate keeps its stored value while all that it reads is
unchanged. Otherwise it has no value, and nor has anything that depends on it.
"""

from collections.abc import Mapping
from functools import cached_property

from turboxl._cells.values import Cell, CellError
from turboxl._engine.backend import CIRCULAR, UNSUPPORTED
from turboxl._engine.messages import explain
from turboxl._engine.outcome import Calculation
from turboxl._engine.single_pass import Evaluation, evaluate
from turboxl._engine.staleness import CIRCLE, Readers, drop_stale, note_disagreements
from turboxl._engine.translate import Translation, translate
from turboxl._xlsx import reader
from turboxl._xlsx.address import LAST_COLUMN, LAST_ROW, Area, Key
from turboxl._xlsx.book import Book
from turboxl._xlsx.contents import same
from turboxl._xlsx.package import Package
from turboxl._xlsx.patch import patched


class Calculator:
    """Translates a workbook once, and calculates it for any number of changes to its inputs."""

    def __init__(self, book: Book) -> None:
        self.book = book
        self._arrays = {key: f.area for key, f in book.formulas.items() if f.area}
        #: The cells that formulas fill.
        self.calculated = set(book.formulas).union(*(a.cells() for a in self._arrays.values()))
        self._constants = {k: v for k, v in book.values.items() if k not in self.calculated}
        self._formulas = self._translated(self._arrays)

    @cached_property
    def _readers(self) -> Readers:
        return Readers(self._formulas)

    def _translated(self, arrays: dict[Key, Area]) -> dict[Key, Translation]:
        formulas = {k: translate(self.book, k, f, arrays) for k, f in self.book.formulas.items()}
        for key, formula in formulas.items():
            if not formula.obstacle and any(area.holds(key) for area in formula.reads):
                # INDEX and OFFSET may name their own cell without reading it.
                looks_up = formula.indirect or "INDEX(" in formula.text
                formula.obstacle = "it refers to its own cell" if looks_up else CIRCLE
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
        changed = [
            key
            for key in calculation.values.keys() | book.values.keys()
            if not same(
                calculation.values.get(key), book.values.get(key), 0 if key in changes else 1e-12
            )
        ]
        if obstacles or any(key in formulas and key in book.values for key in changed):
            readers = self._readers if formulas is self._formulas else Readers(formulas)
            touched = readers.of(changed)
            drop_stale(calculation, readers, obstacles, touched)
            note_disagreements(calculation, formulas, changed, touched)
        explain(calculation, result, blocked)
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


def calculated(package: Package) -> Package:
    """With a stored value for every formula."""
    return patched(package, Calculator(reader.read(package)).run({}))


def _new_obstacles(
    result: Evaluation, usable: Mapping[Key, Translation], arrays: Mapping[Key, Area]
) -> dict[Key, str]:
    found = {}
    for key, formula in usable.items():
        value = result.values[key]
        if type(value) is CellError and value in (CIRCULAR, UNSUPPORTED):
            found[key] = CIRCLE if value == CIRCULAR else "it uses a feature that is missing here"
        elif key in result.grids and key not in arrays and formula.reads and not formula.calls:
            found[key] = "it gives several values in one cell"
    # Cells that only read a circle show its error too. Peel them off, to name the circle itself.
    circle = {key for key, obstacle in found.items() if obstacle == CIRCLE}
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
