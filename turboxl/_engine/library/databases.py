"""DSUM and its kin, which pick records from a list by a table of criteria."""

from collections.abc import Callable
from typing import Any

from turboxl._cells.table import shown
from turboxl._cells.values import NUM, VALUE, Cell
from turboxl._engine.coercion import read_number
from turboxl._engine.library import statistics
from turboxl._engine.library.criteria import places
from turboxl._engine.library.kinds import Given, Table
from turboxl._engine.library.registry import built_in
from turboxl._engine.scope import Scope
from turboxl._engine.values import Block, Failure, Unsupported, as_block, require


def _headed(database: Block, heading: Cell) -> Block | None:
    wanted = shown(heading, 15).lower()
    columns = (c for c in database.columns() if wanted and shown(c[0], 15).lower() == wanted)
    return next((Block(column[1:]) for column in columns), None)


def _field(database: Block, field: Cell) -> Block:
    if isinstance(field, float | bool) and 1 <= field < database.width + 1:
        return Block(database.columns()[int(field) - 1][1:])
    if not isinstance(field, str) or not (column := _headed(database, field)):
        raise Failure(VALUE)
    return column


def _meeting(database: Block, heading: Cell, criterion: Cell) -> list[int]:
    """A plain text is met by all that begin with it."""
    if not (column := _headed(database, heading)):
        if isinstance(criterion, bool):
            raise Unsupported("it has a criterion that is calculated for each record")
        return []
    plain = (
        isinstance(criterion, str) and criterion[0] not in "<>=" and read_number(criterion) is None
    )
    return places(column, f"{criterion}*" if plain else criterion)


def _records(database: Block, criteria: Block) -> list[int]:
    """Those that meet all criteria of some row."""
    headings, *alternatives = criteria.rows()
    found: set[int] = set()
    for row in alternatives:
        given = (pair for pair in zip(headings, row, strict=True) if pair[1] not in (None, ""))
        everything = set(range(database.height - 1))
        found |= everything.intersection(*(_meeting(database, *pair) for pair in given))
    return sorted(found)


def _define(name: str, reduce: Callable[[Block], Any]) -> None:
    @built_in(name)
    def body(scope: Scope, database: Table, field: Given, criteria: Table) -> Any:
        require(database.height > 1 and criteria.height > 1, VALUE)
        if field is None and name.startswith("DCOUNT"):
            return len(_records(database, criteria))
        require(as_block(named := scope.contents(field)).shape == (1, 1), VALUE)
        cells = _field(database, scope.first(named)).cells
        return reduce(Block([cells[record] for record in _records(database, criteria)] or [None]))


def _only(block: Block) -> Cell:
    cells = [cell for cell in block.cells if cell is not None]
    if len(cells) != 1:
        raise Failure(NUM if cells else VALUE)
    return cells[0]


_define("DGET", _only)
for _name, _reduce in statistics.SUMMARIES.items():
    _define(f"D{_name}", _reduce)
