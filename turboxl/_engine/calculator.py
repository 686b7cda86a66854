"""Calculating a workbook, for any number of changes to its inputs."""

import threading
from collections.abc import Mapping

import numpy as np

from turboxl._cells.values import Cell
from turboxl._engine.evidence import Evidence, stored_values
from turboxl._engine.formula.compiler import Program, Programs
from turboxl._engine.outcome import Calculation, calculation
from turboxl._engine.own_calls import OwnCalls
from turboxl._engine.schedule import Schedule
from turboxl._engine.verdicts import Judge
from turboxl._xlsx import reader
from turboxl._xlsx.address import Key
from turboxl._xlsx.book import Book
from turboxl._xlsx.package import Package
from turboxl._xlsx.patch import patched


class Calculator:
    """With `recalculate`, the values that the file stores for its formulas count for nothing."""

    def __init__(
        self, book: Book, recalculate: bool = False, programs: Mapping[Key, Program] | None = None
    ) -> None:
        self.book = book
        areas = (formula.area for formula in book.formulas.values() if formula.area)
        #: The cells that formulas fill.
        self.calculated = set(book.formulas).union(*(area.cells() for area in areas))
        self._programs, self._own = programs or compiled(book), OwnCalls()
        evidence = Evidence(book, stored_values(book, self.calculated, recalculate), self._own)
        self._judge = Judge(evidence, set() if recalculate else book.disputed)
        #: The last run and its changes. The next calculates only what its own changes reach.
        self._last: tuple[Schedule, set[Key]] | None = None
        self._lock = threading.Lock()

    @property
    def called(self) -> set[str]:
        """TurboXL's functions that its runs have called."""
        return self._own.called

    def run(self, changes: Mapping[Key, Cell]) -> Calculation:
        with self._lock, np.errstate(all="ignore"):
            last, self._last = self._last, None
            schedule, earlier = last or (
                Schedule(self.book, self._programs, self._judge, self._own),
                (),
            )
            schedule.set({**{key: self.book.values.get(key) for key in earlier}, **changes})
            schedule.finish()
            self._own.forget_old()
            # Where a dynamic array has room depends on cells that it does not read.
            if not any(self.book.formulas[key].dynamic for key in schedule.store.arrays):
                self._last = schedule, set(changes)
            return calculation(schedule)


def compiled(book: Book) -> dict[Key, Program]:
    programs = Programs(book)
    return {key: programs.of_formula(key, formula) for key, formula in book.formulas.items()}


def calculated(package: Package) -> Package:
    """With a stored value for every formula."""
    return patched(package, Calculator(reader.read(package)).run({}))
