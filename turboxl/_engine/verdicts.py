"""What a formula's cells get: a fresh value, the stored one, or none. Never a guess.

See docs/reference/formulas.md, "Stored values".
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from turboxl._cells.table import shown
from turboxl._cells.values import NA, CellError
from turboxl._engine.evaluation import Fitted, fitted, result_of
from turboxl._engine.evidence import Difference, Evidence, first_difference
from turboxl._engine.formula.compiler import Program
from turboxl._engine.scope import Scope
from turboxl._engine.store import CellSet, Gap, Missing, Waiting, Widened
from turboxl._engine.values import Areas, References, Unsupported
from turboxl._xlsx.address import LAST_COLUMN, LAST_ROW, Area, Key
from turboxl._xlsx.contents import same

CIRCLE = "it is part of a circular reference"
DEPENDS = "Left without a value, as it depends on a cell that was not calculated."
_WAY_OUT = (
    "If the file was saved with stale values, use --recalculate (recalculate=True in Python)."
)


@dataclass(slots=True)
class Verdict:
    result: Fitted
    reads: Sequence[Key | Area]
    errors: Sequence[str] = ()
    warnings: Sequence[str] = ()
    #: Its stored value could not be reproduced, and is gone.
    disputed: bool = False
    #: It is a data table over TurboXL's functions.
    tries_own: bool = False


def without_value(scope: Scope, message: str, disputed: bool = False) -> Verdict:
    area = scope.store.area_of(scope.key)
    gaps = [Gap.UNKNOWN] * (area.shape[0] * area.shape[1])
    return Verdict(Fitted(area, gaps, area.shape), scope.reads, [message], disputed=disputed)


@dataclass
class Judge:
    evidence: Evidence
    #: The formulas that an earlier calculation left without a value for good reason.
    disputed: set[Key]

    def verdict(
        self, program: Program, scope: Scope, changed: CellSet, drifted: CellSet, slack: float
    ) -> Verdict:
        """`changed` holds the cells that differ from the file, and `drifted` those that do so in
        their last digits alone. `slack` is an iteration's."""
        if scope.key in self.disputed and scope.key not in self.evidence.values:
            words = "an earlier calculation could not reproduce its stored value"
            return without_value(scope, f"Not calculated, because {words}. {_WAY_OUT}", True)
        try:
            found = fitted(result_of(program.step, scope), scope)
        except Missing:
            return without_value(scope, DEPENDS)
        except Unsupported as obstacle:
            return self.uncalculated(program, scope, changed, str(obstacle))
        stored = None if program.calls else self.evidence.stored(scope.key)
        if stored is None or None in stored.cells:
            return fresh(found, scope)
        unchanged = not changed.meets(scope.reads)
        if program.volatile or (unchanged and not first_difference(stored, found, slack)):
            difference = None
        elif difference := self.evidence.difference(scope.key, program.step, slack):
            _read_all(program, scope)
            return self.contested(scope, stored, difference, not changed.meets(scope.reads))
        # A dynamic array's room is an input too.
        stays = unchanged and found.area == stored.area
        if stays and drifted.meets(scope.reads):
            # The largest of some numbers has to stay equal to one of them, or MATCH would miss it.
            both = zip(found.cells, stored.cells, strict=True)
            stored = stored._replace(
                cells=[new if same(new, old, 1e-12) else old for new, old in both]
            )
        return kept(stored, found, scope) if stays else fresh(found, scope)

    def contested(self, scope: Scope, stored: Fitted, gap: Difference, unchanged: bool) -> Verdict:
        old, new = (repr(cell) if isinstance(cell, str) else shown(cell, 12) for cell in gap)
        words = f"the file has {old} where its own inputs give {new}"
        if unchanged:
            stays = f"The stored value stays, as its inputs are unchanged, but {words}. {_WAY_OUT}"
            return Verdict(stored, scope.reads, warnings=[stays])
        return without_value(scope, f"Not calculated, because {words}. {_WAY_OUT}", disputed=True)

    def uncalculated(self, program: Program, scope: Scope, changed: CellSet, why: str) -> Verdict:
        _read_all(program, scope)
        stored = self.evidence.stored(scope.key)
        if stored is None or changed.meets(scope.reads):
            return without_value(scope, f"Not calculated, because {why}.")
        stays = [f"The stored value stays, as its inputs are unchanged and {why}."]
        messages = (stays, ()) if why == CIRCLE else ((), stays)
        return Verdict(stored, scope.reads, *messages)


def kept(stored: Fitted, found: Fitted, scope: Scope) -> Verdict:
    return Verdict(found._replace(cells=stored.cells), scope.reads, _blocked(found))


def _blocked(found: Fitted) -> list[str]:
    return ["#SPILL!: other cells are in the way of the result."] if found.blocked else []


def fresh(found: Fitted, scope: Scope) -> Verdict:
    if found.shape == (1, 1) and not (scope.refusal or scope.doubts or found.blocked):
        return Verdict(found, scope.reads)
    errors, warnings = _blocked(found), scope.doubts
    if scope.refusal and (codes := {c for c in found.cells if type(c) is CellError}):
        (warnings if codes == {NA} else errors).append(scope.refusal)  # Else IFERROR has it.
    if any(map(int.__gt__, found.shape, found.area.shape)):
        sizes = (" × ".join(map(str, shape)) for shape in (found.shape, found.area.shape))
        words = "The result has {} values, but room for only {}. The rest is not shown."
        warnings.append(words.format(*sizes))
    return Verdict(found, scope.reads, errors, warnings)


def _read_all(program: Program, scope: Scope) -> None:
    """Note every cell that the formula may read, once those are calculated."""
    for step in program.ranges:
        try:
            areas = _areas(result_of(step, scope))
        except Missing:
            continue
        except Unsupported:
            scope.reads += [Area(s, 1, 1, LAST_ROW, LAST_COLUMN) for s in scope.book.parts]
            continue
        for area in areas:
            _read(area, scope)


def _read(area: Area, scope: Scope) -> None:
    """A formula may name its own cell without needing its value, as in INDEX."""
    own = scope.store.area_of(scope.key)
    try:
        scope.block(area)
    except Widened:
        _read(area, scope)
    except Waiting as waiting:
        if others := [key for key in waiting.cells if not own.holds(key)]:
            raise Waiting(others) from None
    except (Missing, Unsupported):
        pass


def _areas(value: Any) -> Sequence[Area]:
    if isinstance(value, Areas):
        return value.parts
    found = value.block.cells if isinstance(value, References) else [value]
    return [area for area in found if isinstance(area, Area)]
