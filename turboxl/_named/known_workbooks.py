"""The few workbooks that stay read and calculated, as scripts and `fill` change them many times.

See docs/contributing.md, "Memory".
"""

import threading
from copy import copy
from typing import NamedTuple

from turboxl._engine.calculator import Calculator
from turboxl._engine.outcome import Calculation
from turboxl._named.inspection import Inspection, inspected
from turboxl._named.setting import Settable
from turboxl._xlsx import reader
from turboxl._xlsx.package import Package
from turboxl._xlsx.patch import read_back, rewritten

#: So many workbooks are kept, of up to so many unpacked bytes each.
_KEPT, _SMALL = 3, 8 * 2**20


class _Saved(NamedTuple):
    data: bytes
    package: Package
    calculator: Calculator
    calculation: Calculation


class CompiledWorkbook:
    def __init__(
        self, data: bytes, package: Package, calculator: Calculator, template: Inspection | None
    ) -> None:
        self.data, self.package, self._template = data, package, template
        self._calculators, self._settables = {False: calculator}, dict[bool, Settable]()
        self._saved: _Saved | None = None
        #: It was never read, but follows from another.
        self.is_successor = False

    @classmethod
    def read(cls, data: bytes, label: str) -> "CompiledWorkbook":
        book = reader.read(package := Package.unpack(data, label))
        return cls(data, package, Calculator(book), inspected(book))

    @property
    def is_small(self) -> bool:
        return sum(map(len, self.package.parts.values())) <= _SMALL and not self.reads_late

    @property
    def reads_late(self) -> bool:
        """It has rows that are read on demand, whose errors name the file that it came from."""
        return not isinstance(self._calculators[False].book.values, dict)

    def afresh(self, recalculate: bool) -> tuple[Calculator, Settable]:
        """A calculator that has had no run."""
        calculator = self._calculators[False].afresh(recalculate)
        return calculator, Settable(calculator, self._template)

    def warm(self, recalculate: bool) -> tuple[Calculator, Settable]:
        """The same calculator each time, so that a run costs only what its changes reach."""
        if recalculate not in self._calculators:
            self._calculators[recalculate] = self._calculators[False].afresh(recalculate)
        calculator = self._calculators[recalculate]
        if recalculate not in self._settables:
            self._settables[recalculate] = Settable(calculator, self._template)
        return calculator, copy(self._settables[recalculate])

    def was_saved(
        self, data: bytes, package: Package, calculator: Calculator, calculation: Calculation
    ) -> None:
        """`package` differs from its own only by the values of that calculation."""
        self._saved = _Saved(data, package, calculator, calculation)

    def successor(self, data: bytes) -> "CompiledWorkbook | None":
        """If `data` is the file that it was last saved as, that workbook without reading it."""
        if (saved := self._saved) is None or saved.data != data:
            return None
        self._saved, changes = None, rewritten(saved.calculation)
        if (book := read_back(saved.calculation, changes)) is None:
            return None
        template = self._template
        if template is None or not template.outlasts(changes.keys() - saved.calculator.calculated):
            template = inspected(book)
        calculator = saved.calculator.saved_as(book, saved.calculation)
        found = CompiledWorkbook(data, saved.package, calculator, template)
        found.is_successor = True
        return found


#: The latest is the last.
_WORKBOOKS: list[CompiledWorkbook] = []
_LOCK = threading.Lock()


def remembered(data: bytes, label: str, however_large: bool = False) -> CompiledWorkbook:
    """From a file's bytes, and its name for messages."""
    with _LOCK:
        workbook = _known(data, label)
        _WORKBOOKS[:] = [own for own in _WORKBOOKS if own is not workbook and own.is_small]
    workbook = workbook or CompiledWorkbook.read(data, label)
    if however_large or workbook.is_small:
        with _LOCK:
            _WORKBOOKS[:] = [*_WORKBOOKS, workbook][-_KEPT:]
    return workbook


def _known(data: bytes, label: str) -> CompiledWorkbook | None:
    for own in reversed(_WORKBOOKS):
        if own.data == data and (own.package.label == label or not own.reads_late):
            return own
        if successor := own.successor(data):
            if own.is_successor:  # So that a run of edits to one file leaves room for others.
                _WORKBOOKS.remove(own)
            return successor
    return None


def forget() -> None:
    with _LOCK:
        _WORKBOOKS.clear()
