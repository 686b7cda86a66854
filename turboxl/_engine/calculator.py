"""Calculating a workbook, for any number of changes to its inputs."""

import threading
from collections.abc import Mapping
from copy import copy
from typing import NamedTuple

import numpy as np

from turboxl._cells.values import Cell
from turboxl._engine.evidence import Evidence, stored_values
from turboxl._engine.formula.compiler import Programs
from turboxl._engine.outcome import Calculation, calculation
from turboxl._engine.own_calls import OwnCalls
from turboxl._engine.schedule import Schedule
from turboxl._engine.verdicts import Judge
from turboxl._xlsx import reader
from turboxl._xlsx.address import Key
from turboxl._xlsx.book import Book
from turboxl._xlsx.package import Package
from turboxl._xlsx.patch import patched


class _Run(NamedTuple):
    schedule: Schedule
    typed: set[Key]
    calculation: Calculation


class Calculator:
    """With `recalculate`, the values that the file stores for its formulas count for nothing."""

    def __init__(self, book: Book, recalculate: bool = False) -> None:
        areas = (formula.area for formula in book.formulas.values() if formula.area)
        #: The cells that formulas fill.
        self.calculated = set(book.formulas).union(*(area.cells() for area in areas))
        programs = Programs(book)
        self._programs = {key: programs.of_formula(key, own) for key, own in book.formulas.items()}
        self._volatile = [key for key, program in self._programs.items() if program.volatile]
        self._begin(book, recalculate, OwnCalls())

    def _begin(self, book: Book, recalculate: bool, own: OwnCalls) -> None:
        self.book, self._own = book, own
        evidence = Evidence(book, stored_values(book, self.calculated, recalculate), own)
        self._judge = Judge(evidence, set() if recalculate else book.disputed)
        #: The next run calculates only what its own changes reach.
        self._last: _Run | None = None
        self._lock = threading.Lock()

    def afresh(self, recalculate: bool, book: Book | None = None) -> "Calculator":
        """One that has had no run. Another `book` may differ in its values alone."""
        with self._lock:
            other = copy(self)
            other._begin(book or self.book, recalculate, OwnCalls(self._own))
        return other

    def saved_as(self, book: Book, saved: Calculation) -> "Calculator":
        """One for the workbook that stores the values of that calculation."""
        other = self.afresh(False, book)
        with self._lock:
            # An iteration starts from the stored values, and goes on from them in the next run.
            if self._last and self._last.calculation is saved and not book.iteration:
                schedule = self._last.schedule.saved_as(book, other._judge, other._own)
                other._last = _Run(schedule, set(), saved)
        return other

    @property
    def called(self) -> set[str]:
        """TurboXL's functions that its runs have called."""
        return self._own.called

    def run(self, changes: Mapping[Key, Cell]) -> Calculation:
        with self._lock, np.errstate(all="ignore"):
            last, self._last = self._last, None
            if last:
                schedule = last.schedule
                schedule.set({**{key: self.book.values.get(key) for key in last.typed}, **changes})
                schedule.repeat(self._volatile)
            else:
                schedule = Schedule(self.book, self._programs, self._judge, self._own)
                schedule.set(changes)
            schedule.finish()
            self._own.forget_old()
            found = calculation(schedule)
            # Where a dynamic array has room depends on cells that it does not read.
            if not any(self.book.formulas[key].dynamic for key in schedule.store.arrays):
                self._last = _Run(schedule, set(changes), found)
            return found


def calculated(package: Package) -> Package:
    """With a stored value for every formula."""
    return patched(package, Calculator(reader.read(package)).run({}))
