"""The order of calculation. See docs/reference/formulas.md, "The order of calculation"."""

import math
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from copy import copy
from itertools import compress, islice
from operator import is_not
from typing import Any

from turboxl._cells.values import VALUE, Cell, CellError
from turboxl._engine.data_tables import WhatIf, table_verdict
from turboxl._engine.formula.compiler import Program
from turboxl._engine.loops import Loop
from turboxl._engine.own_calls import OwnCalls
from turboxl._engine.readers import Readers, Seen
from turboxl._engine.scope import Scope
from turboxl._engine.store import CellSet, Gap, Store, Waiting
from turboxl._engine.values import CALC, SPILL
from turboxl._engine.verdicts import CIRCLE, Judge, Verdict, without_value
from turboxl._functions import is_vectorised
from turboxl._xlsx.address import Area, Key
from turboxl._xlsx.book import Book
from turboxl._xlsx.contents import same
from turboxl._xlsx.unread import held, instead

_MOST_RESIZES, _MOST_SWEEPS, _WORTH_A_SWEEP = 50, 8, 200


class Schedule:
    """A workbook's present values. A formula is calculated when another needs it."""

    def __init__(
        self, book: Book, programs: Mapping[Key, Program], judge: Judge, own: OwnCalls
    ) -> None:
        self.book, self.programs, self.judge, self._own = book, programs, judge, own
        arrays = {key: formula.area for key, formula in book.formulas.items() if formula.area}
        #: The array formula that fills each of these cells.
        self._anchors = {cell: key for key, area in arrays.items() for cell in area.cells()}
        waiting = dict.fromkeys([*book.formulas, *self._anchors], Gap.WAITING)
        self.store = Store(instead(book.values, held(book.values) | waiting), arrays)
        self.verdicts: dict[Key, Verdict] = {}
        #: The cells whose value is not the file's.
        self.changed = CellSet()
        #: The numbers that differ from the file's only in digits that its writer may have dropped.
        self._drifted = CellSet()
        #: How often each dynamic array has changed its size.
        self._resizes: dict[Key, int] = {}
        self._waiting = set(book.formulas)
        self._overwritten: set[Key] = set()
        self._known_readers: Readers | None = None

    def _copy(self) -> "Schedule":
        other = copy(self)
        other._known_readers = self._readers()
        other.store, other.changed = self.store.copy(), CellSet(self.changed.cells)
        other._drifted = CellSet(self._drifted.cells)
        for name in ("verdicts", "_anchors", "_resizes", "_waiting", "_overwritten"):
            setattr(other, name, copy(getattr(self, name)))
        return other

    def saved_as(self, book: Book, judge: Judge, own: OwnCalls) -> "Schedule":
        """A copy for the workbook that stores these values, and is otherwise the same."""
        other = self._copy()
        other.book, other.judge, other._own, other._overwritten = book, judge, own, set()
        for key in self.changed.cells | self._drifted.cells:
            other._compare(key, other.store.values.get(key))
        # What is said of a formula may depend on its stored value.
        other.repeat(key for key, said in self.verdicts.items() if said.errors or said.warnings)
        return other

    @property
    def differing(self) -> set[Key]:
        """The cells whose values may not be the file's, to the last digit."""
        return self.changed.cells | self._drifted.cells | self.judge.evidence.ignored

    def repeat(self, formulas: Iterable[Key]) -> None:
        """Have these calculated again, with all that depends on them."""
        if places := [self._reopen(key) for key in formulas if key not in self._overwritten]:
            self._reopen_readers(places)

    def _what_if(self, table: Area) -> WhatIf:
        """A copy, in which a data table can try its values."""
        other = self._copy()
        other.verdicts = {}
        other.set(dict.fromkeys(table.cells(), Gap.UNKNOWN))
        return other._try

    def _try(self, inputs: Mapping[Key, Any], shown: Key) -> tuple[Any, dict[Key, Verdict]]:
        self.set(inputs)
        self.calculate([shown])
        verdicts, self.verdicts = self.verdicts, {}
        return self.store.values.get(shown), verdicts

    def set(self, values: Mapping[Key, Any]) -> None:
        """Type these values into their cells, whatever those hold."""
        fresh = [key for key, v in values.items() if not same(v, self.store.values.get(key), 0)]
        self._overwritten.update(values)
        self._waiting.difference_update(values)
        for key, value in values.items():
            self._put(key, value, 0)
        if self.verdicts or self._known_readers:
            self._reopen_readers(fresh)

    def finish(self) -> None:
        self._sweep()
        while self._waiting:
            self.calculate(sorted(self._waiting))

    def _sweep(self) -> None:
        """Calculate in the sheet's order what can be, with TurboXL's quick functions in bulk."""
        no_loop = self._loop()
        for _ in range(_MOST_SWEEPS):
            calls = (self.programs[key].calls for key in self._waiting)
            quick = (names for names in calls if any(map(is_vectorised, names)))
            if len(list(islice(quick, _WORTH_A_SWEEP))) < _WORTH_A_SWEEP:
                return
            with self._own.in_bulk() as postponed:
                for key in sorted(self._waiting):
                    if not self.book.formulas[key].table:
                        try:
                            self._commit(key, self._verdict(key, no_loop))
                        except Waiting:
                            continue
            if len(postponed) < _WORTH_A_SWEEP:
                return

    def _loop(self) -> Loop:
        return Loop(self.book.iteration, self.judge.evidence.values)

    def calculate(self, cells: Iterable[Key]) -> None:
        """With a stack of our own, as a chain of formulas may be far longer than Python's."""
        stack = [self._anchors.get(key, key) for key in cells][::-1]
        path: dict[Key, None] = {}
        loop = self._loop()
        while stack:
            if (key := stack[-1]) not in self._waiting:
                stack.pop()
                continue
            path[key] = None
            try:
                verdict = self._verdict(key, loop)
            except Waiting as waiting:
                for needed in reversed({self._anchors.get(c, c): None for c in waiting.cells}):
                    if needed not in path:
                        stack.append(needed)
                        continue
                    for cell, guess in loop.close(needed, self.store.area_of(needed), path).items():
                        self._put(cell, guess)
                continue
            del path[key]
            self._commit(key, verdict)
            if loop.ends_round(key):
                loop = self._next_round(loop)

    def _next_round(self, loop: Loop) -> Loop:
        """The same loop where it has another round, or else a new one."""
        values = self.store.values
        if loop.error(values) and loop.rounds == 1 and self.changed.cells:
            self._start_as_excel_does(loop)
            return loop
        if not loop.moving(values) or not loop.goes_on(values):
            if (error := loop.error(values)) and self.changed.cells:
                self._give_up(loop, f"its iteration ends in {error}")
            elif loop.moving(values) and not loop.is_nearly_settled(values):
                self._give_up(loop, f"its iteration did not settle in {loop.rounds} steps")
            return self._loop()
        loop.begin_round(values)
        self._reopen_readers(loop.guesses)
        return loop

    def _start_as_excel_does(self, loop: Loop) -> None:
        """In the sheet's order from zeros. Sheets are built so that this gives a good guess."""
        spoiled = sorted(k for k in loop.calculated if type(self.store.values[k]) is CellError)
        for key in spoiled:
            for cell in self.store.area_of(key).cells():
                self._put(cell, 0.0)
        for key in spoiled:
            with suppress(Waiting):
                self._commit(key, self._verdict(key, loop))
        loop.begin_round(self.store.values)
        for key in spoiled:
            self._reopen(key)
        self._reopen_readers([*spoiled, *loop.guesses])

    def _give_up(self, loop: Loop, obstacle: str) -> None:
        for key in loop.heads:
            verdict = without_value(self.scope(key), f"Not calculated, because {obstacle}.")
            verdict.reads = self.verdicts[key].reads
            self._commit(key, verdict)
        self._reopen_readers(loop.guesses, but=loop.heads)

    def scope(self, key: Key) -> Scope:
        return Scope(self.book, self.store, self._own, key)

    def _verdict(self, key: Key, loop: Loop) -> Verdict:
        scope, program = self.scope(key), self.programs[key]
        if self._resizes.get(key, 0) > _MOST_RESIZES:
            return without_value(
                scope, "Not calculated, because the size of its result does not settle."
            )
        if key in loop.members and not self.book.iteration:
            return self.judge.uncalculated(program, scope, self.changed, CIRCLE)
        if self.book.formulas[key].table:
            return table_verdict(scope, self.judge, self.changed, self.programs, self._what_if)
        return self.judge.verdict(program, scope, self.changed, self._drifted, loop.slack)

    def _put(self, key: Key, value: Any, tolerance: float = 1e-12) -> None:
        self.store.put(key, value)
        self._compare(key, value, tolerance)

    def _fill(self, area: Area, cells: list[Any]) -> None:
        """Most cells of a large array hold the very value that the file has."""
        self.store.fill(area, cells)
        keys = list(area.cells())
        others = set(compress(keys, map(is_not, cells, map(self.judge.evidence.values.get, keys))))
        for marked in (self.changed, self._drifted):
            others |= marked.cells.intersection(keys) if marked.cells else set()
        for key in sorted(others):
            self._compare(key, self.store.values.get(key))

    def _compare(self, key: Key, value: Any, tolerance: float = 1e-12) -> None:
        stored: Cell = self.judge.evidence.values.get(key)
        newer_error = type(value) is CellError and value in (SPILL, CALC) and stored == VALUE
        is_same = newer_error or same(value, stored, tolerance)
        self.changed.mark(key, not is_same)
        self._drifted.mark(key, is_same and type(value) is float and value != stored)

    def _commit(self, key: Key, verdict: Verdict) -> None:
        self._waiting.discard(key)
        self.verdicts[key] = verdict
        if self._known_readers:
            self._known_readers.add(key, verdict.reads)
        area, cells = verdict.result[:2]
        if key not in self.store.arrays:
            self._put(key, cells[0])
            return
        old, self.store.arrays[key] = self.store.arrays[key], area
        for cell in old.cells() if old != area else ():
            self._put(cell, None)
            del self._anchors[cell]
        self._fill(area, cells)
        if old != area:
            self._anchors.update(dict.fromkeys(area.cells(), key))
        if area != self.book.formulas[key].area:  # What reads it as a whole has a new input.
            self.changed.mark(key, True)
        if old != area:
            self._resizes[key] = self._resizes.get(key, 0) + 1
            self._reopen_readers([cell for cell in area.cells() if not old.holds(cell)])

    def _readers(self) -> Readers:
        """Made only when it is needed, which for a plain calculation is never."""
        if not self._known_readers:
            self._known_readers = Readers()
            for key, verdict in self.verdicts.items():
                self._known_readers.add(key, verdict.reads)
        return self._known_readers

    def _reopen_readers(self, cells: Iterable[Key | Area], but: Collection[Key] = ()) -> None:
        """Have all that depends on these cells calculated again."""
        stack, readers, seen = list(cells), self._readers(), Seen()
        while stack:
            for key in readers.of(stack.pop(), seen):
                if key not in self._waiting and key not in self._overwritten and key not in but:
                    stack.append(self._reopen(key))

    def _reopen(self, key: Key) -> Key | Area:
        self._waiting.add(key)
        if (area := self.store.arrays.get(key)) is None:
            self.store.put(key, Gap.WAITING)
            return key
        self.store.fill(area, [Gap.WAITING] * math.prod(area.shape))
        return area
