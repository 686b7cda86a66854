"""Calls of TurboXL's functions. One may take a second, so none is made twice."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence, Sized
from contextlib import contextmanager
from itertools import chain, islice
from typing import Any, NamedTuple

import numpy as np

from turboxl._cells.callers import as_cells
from turboxl._cells.outcome import Outcome
from turboxl._cells.run import run
from turboxl._cells.values import Cell, Grid
from turboxl._engine.store import Waiting
from turboxl._engine.values import SINGLE_KINDS, Block
from turboxl._errors import prefixed
from turboxl._functions import FUNCTIONS, INQUIRIES, call_in_cell, is_vectorised
from turboxl._types import Array

#: How many answers outlive a calculation, for the next case of a study.
_KEPT = 1000
#: A function's name, and its arguments in a form that can be hashed.
_Call = tuple[Hashable, ...]


class Reply(NamedTuple):
    value: Cell | Block
    refusal: str = ""
    doubts: Sequence[str] = ()
    #: For the inquiries. A call that was made in bulk has none.
    outcome: Outcome | None = None


class OwnCalls:
    def __init__(self, earlier: "OwnCalls | None" = None) -> None:
        self._replies: dict[_Call, Reply] = dict(earlier._replies) if earlier else {}
        self._postponed: dict[_Call, Sequence[Cell | Block]] | None = None
        #: The functions that have been called. A formula may name others, behind a condition.
        self.called: set[str] = set()

    def call(self, name: str, given: Sequence[Cell | Block]) -> Reply:
        while given and given[-1] is None:
            given = given[:-1]
        if name in INQUIRIES and given and (checked := str(given[0]).strip().upper()) in FUNCTIONS:
            outcome = self.call(checked, given[1:]).outcome or _called(checked, given[1:]).outcome
            assert outcome is not None
            return Reply(INQUIRIES[name].answer(outcome))
        self.called.add(name)
        key = name, *[a if type(a) is float else _hashable(a) for a in given]
        if key in self._replies:
            reply = self._replies.pop(key)
        elif self._postponed is not None and _is_quick(name, given):
            self._postponed[key] = given
            raise Waiting
        else:
            reply = _called(name, given)
        self._replies[key] = reply
        return reply

    @contextmanager
    def in_bulk(self) -> Iterator[Sized]:
        """Meanwhile a quick function's calls wait. At the end they are made all at once."""
        postponed: dict[_Call, Sequence[Cell | Block]] = {}
        self._postponed = postponed
        try:
            yield postponed
        finally:
            self._postponed = None
        alike = defaultdict(list)
        for key in postponed:
            alike[tuple([float if type(part) is float else part for part in key])].append(key)
        for keys in alike.values():
            replies = _called_in_bulk(str(keys[0][0]), [postponed[key] for key in keys])
            self._replies.update(zip(keys, replies, strict=True))

    def forget_old(self) -> None:
        old = max(len(self._replies) - _KEPT, 0)
        for key in list(islice(self._replies, old)):
            del self._replies[key]


def _hashable(value: Cell | Block) -> Hashable:
    if isinstance(value, Block):
        cells = map(_hashable, value.cells) if bool in value.kinds() else value.cells
        return value.width, *cells
    return (value,) if type(value) is bool else value  # Python takes TRUE for 1.


def _is_quick(name: str, given: Sequence[Cell | Block]) -> bool:
    """Such a call costs far less than what it takes to make it."""
    kinds = set(map(type, given))
    return is_vectorised(name) and float in kinds and Block not in kinds


def _called(name: str, given: Sequence[Cell | Block]) -> Reply:
    if name not in FUNCTIONS:
        rows = [a.rows() if isinstance(a, Block) else a for a in given]
        return Reply(_value(call_in_cell(name, rows)))
    arguments = [_as_array(a) if isinstance(a, Block) else a for a in given]
    outcome = run(FUNCTIONS[name], arguments, in_cell=True)
    return Reply(
        _value(as_cells(FUNCTIONS[name], outcome)),
        prefixed(f"{name}: ", outcome.error_message()) if outcome.fault is not None else "",
        [prefixed(f"{name}: ", message) for message in outcome.doubt_messages()],
        outcome,
    )


def _as_array(block: Block) -> Array:
    """As a function would read its rows."""
    kind = float if block.kinds() == {float} else object
    return np.fromiter(block.cells, kind, len(block.cells)).reshape(block.shape)


def _called_in_bulk(name: str, calls: list[Sequence[Cell | Block]]) -> list[Reply]:
    """The calls differ only in their numbers. One that fails is made again, for its own words."""
    arguments = [list(own) if type(own[0]) is float else own[0] for own in zip(*calls, strict=True)]
    outcome = run(FUNCTIONS[name], arguments, in_cell=True)
    if outcome.shape != (len(calls),):
        return [_called(name, given) for given in calls]
    replies = [Reply(cell) for cell in as_cells(FUNCTIONS[name], outcome)[0]]
    for place in outcome.remarkable().tolist():
        if outcome.error(place):
            replies[place] = _called(name, calls[place])
        else:
            doubts = [prefixed(f"{name}: ", message) for message in outcome.messages(place)]
            replies[place] = replies[place]._replace(doubts=doubts)
    return replies


def _value(grid: Grid) -> Cell | Block:
    cells = list(chain.from_iterable(grid))
    if not set(map(type, cells)) <= SINGLE_KINDS:
        cells = list(map(_plain, cells))
    return cells[0] if len(cells) == 1 else Block(cells, len(grid[0]))


def _plain(cell: Any) -> Cell:
    """Python's own float in place of an integer or a NumPy number."""
    return float(cell) if isinstance(cell, int | float) and type(cell) is not bool else cell
