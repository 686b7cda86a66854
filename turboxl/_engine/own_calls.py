"""Calls of TurboXL's functions. One may take a second, so none is made twice."""

from collections.abc import Hashable, Sequence
from itertools import islice
from typing import Any, NamedTuple

from turboxl._cells.callers import as_cells, in_words
from turboxl._cells.run import run
from turboxl._cells.values import Cell, Grid
from turboxl._engine.values import Block
from turboxl._functions import CHECK, FUNCTIONS, call_in_cell

#: How many answers outlive a calculation, for the next case of a study.
_KEPT = 500


class Reply(NamedTuple):
    value: Cell | Block
    refusal: str = ""
    doubts: Sequence[str] = ()
    #: What TURBOXL_CHECK says of the same call.
    words: str = ""


class OwnCalls:
    def __init__(self) -> None:
        self._replies: dict[Hashable, Reply] = {}

    def call(self, name: str, given: Sequence[Cell | Block]) -> Reply:
        if name == CHECK and given and (checked := str(given[0]).strip().upper()) in FUNCTIONS:
            return Reply(self.call(checked, given[1:]).words)
        while given and given[-1] is None:
            given = given[:-1]
        key = name, *map(_hashable, given)
        reply = self._replies.pop(key) if key in self._replies else _called(name, given)
        self._replies[key] = reply
        return reply

    def forget_old(self) -> None:
        old = max(len(self._replies) - _KEPT, 0)
        self._replies = dict(islice(self._replies.items(), old, None))


def _hashable(value: Cell | Block) -> Hashable:
    if isinstance(value, Block):
        return value.width, *map(_hashable, value.cells)
    return (value,) if type(value) is bool else value  # Python takes TRUE for 1.


def _called(name: str, given: Sequence[Cell | Block]) -> Reply:
    arguments: list[Any] = [a.rows() if isinstance(a, Block) else a for a in given]
    if name not in FUNCTIONS:
        return Reply(_value(call_in_cell(name, arguments)))
    outcome = run(FUNCTIONS[name], arguments, in_cell=True)
    return Reply(
        _value(as_cells(FUNCTIONS[name], outcome)),
        f"{name}: {outcome.error_message()}" if outcome.fault is not None else "",
        [f"{name}: {message}" for message in outcome.doubt_messages()],
        in_words(outcome),
    )


def _value(grid: Grid) -> Cell | Block:
    cells = [_plain(cell) for row in grid for cell in row]
    return cells[0] if len(cells) == 1 else Block(cells, len(grid[0]))


def _plain(cell: Any) -> Cell:
    """Python's own float in place of an integer or a NumPy number."""
    return float(cell) if isinstance(cell, int | float) and type(cell) is not bool else cell
