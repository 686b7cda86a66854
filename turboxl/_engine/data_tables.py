"""What-if data tables. See docs/formulas.md, "Data tables"."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from turboxl._cells.values import CellError
from turboxl._engine.evaluation import Fitted
from turboxl._engine.evidence import first_difference
from turboxl._engine.formula.compiler import Program
from turboxl._engine.scope import Scope
from turboxl._engine.store import Gap, Missing
from turboxl._engine.verdicts import DEPENDS, Verdict, fresh, kept, without_value
from turboxl._xlsx.address import Area, Key
from turboxl._xlsx.book import DataTable

if TYPE_CHECKING:
    from turboxl._engine.schedule import Schedule


def _trials(table: DataTable, area: Area, scope: Scope) -> Iterator[tuple[dict[Key, Any], Key]]:
    """For each cell of the table, what is put into the inputs and the formula that it shows."""
    for sheet, row, column in area.cells():
        above, beside = (sheet, area.top - 1, column), (sheet, row, area.left - 1)
        sources = (table.row_input, above), (table.column_input, beside)
        inputs = {cell: scope.cell(source) for cell, source in sources if cell}
        corner = sheet, area.top - 1, area.left - 1
        shown = corner if all(table) else beside if table.row_input else above
        scope.cell(shown)
        yield inputs, shown


def table_verdict(schedule: "Schedule", scope: Scope) -> Verdict:
    formula, judge = scope.book.formulas[scope.key], schedule.judge
    table, area = formula.table, formula.area
    assert table is not None and area is not None
    if not any(table) or 1 in (area.top, area.left):
        why = "its data table has lost its input cell"
        return judge.uncalculated(schedule.programs[scope.key], scope, schedule.changed, why)
    try:
        trials = list(_trials(table, area, scope))
    except Missing:
        return without_value(scope, DEPENDS)
    trial, cells, calls_own = schedule.trial(), [], False
    trial.set(dict.fromkeys(area.cells(), Gap.UNKNOWN))
    errors: dict[str, None] = {}
    for inputs, shown in trials:
        trial.set(inputs)
        trial.calculate([shown])
        value = trial.store.values.get(shown)
        cells.append(0.0 if value is None else value)
        for key, verdict in trial.verdicts.items():
            scope.reads += verdict.reads
            calls_own |= bool(schedule.programs[key].calls)
            where = f"In its data table, {scope.book.place(key)}: "
            errors |= {where + message: None for message in verdict.errors if message != DEPENDS}
            scope.doubts += [where + message for message in verdict.warnings]
        trial.verdicts.clear()
    scope.reads = list(set(scope.reads))
    found, stored = Fitted(area, cells, area.shape), judge.evidence.stored(scope.key)
    if stored and not schedule.changed.meets(scope.reads):
        if Gap.UNKNOWN in cells:
            why = "its data table rests on a formula that cannot be calculated"
            return judge.uncalculated(Program(), scope, schedule.changed, why)
        if not calls_own:
            difference = first_difference(stored, found, 0.0)
            return (
                judge.contested(scope, stored, difference, True)
                if difference
                else kept(stored, found, scope)
            )
    if Gap.UNKNOWN in cells:
        verdict = without_value(scope, DEPENDS)
        verdict.errors = list(errors) or verdict.errors
        return verdict
    verdict = fresh(found, scope)
    verdict.errors = list(errors) if any(type(cell) is CellError for cell in cells) else ()
    return verdict
