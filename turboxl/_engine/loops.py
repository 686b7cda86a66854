"""Circular references. See docs/formulas.md, "Iteration"."""

from collections.abc import Mapping
from typing import Any

from turboxl._cells.values import Cell, CellError
from turboxl._engine.store import Gap
from turboxl._xlsx.address import Area, Key
from turboxl._xlsx.book import Iteration
from turboxl._xlsx.contents import same

#: A workbook's own limit on the change is absolute, which says nothing for small quantities.
_SETTLED, _NEARLY_SETTLED = 1e-11, 1e-6


class Loop:
    """A formula that is needed while it is being calculated gives a guess: its last value.

    Without iteration the rounds serve only to take the value from all of a circle or from none.
    """

    def __init__(self, iteration: Iteration | None, stored: Mapping[Key, Cell]) -> None:
        self._iteration, self._stored = iteration, stored
        #: The formulas on a circle, and those of them that gave a guess in this round.
        self.members: set[Key] = set()
        self.heads: set[Key] = set()
        self.guesses: dict[Key, Any] = {}
        self._open: set[Key] = set()
        self._rounds = 1

    @property
    def slack(self) -> float:
        """How far a stored value may be from what its stored inputs give."""
        return self._iteration.change if self._iteration and self.members else 0.0

    def close(self, head: Key, area: Area, path: dict[Key, None]) -> dict[Key, Any]:
        """The last formula of `path` needs `head`, which is on it too. Gives its cells' guesses."""
        for key in reversed(path):
            self.members.add(key)
            if key == head:
                break
        self.heads.add(head)
        self._open.add(head)
        return {cell: self.guesses.setdefault(cell, self._start(cell)) for cell in area.cells()}

    def _start(self, cell: Key) -> Any:
        if not self._iteration:
            return self._stored.get(cell, Gap.UNKNOWN)
        return self._stored.get(cell, 0.0)

    def ends_round(self, calculated: Key) -> bool:
        if calculated not in self._open:
            return False
        self._open.remove(calculated)
        return not self._open

    def moving(self, values: Mapping[Key, Any]) -> list[Key]:
        return [k for k, guess in self.guesses.items() if not same(guess, values.get(k), _SETTLED)]

    def obstacle(self, values: Mapping[Key, Any]) -> str:
        """Why the values of this round cannot stand, if it is the last."""
        if not self._iteration:
            return ""
        moving = self.moving(values)
        if not moving:
            stuck = [k for k in self.guesses if type(values[k]) is CellError]
            return f"its iteration ends in {values[stuck[0]]}" if stuck else ""
        if self._rounds < self._iteration.steps or all(self._near(k, values[k]) for k in moving):
            return ""
        return f"its iteration did not settle in {self._iteration.steps} steps"

    def _near(self, cell: Key, value: Any) -> bool:
        guess = self.guesses[cell]
        return same(guess, value, _NEARLY_SETTLED) and abs(guess - value) <= self.slack

    def goes_on(self, values: Mapping[Key, Any]) -> bool:
        """Begin the next round, if there may be one."""
        self.guesses = {cell: values.get(cell) for cell in self.guesses}
        self._rounds += 1
        return not self._iteration or self._rounds <= self._iteration.steps
