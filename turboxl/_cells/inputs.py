"""What a function's body receives: checked values, and ways to object to them."""

from collections.abc import Callable, Collection, Hashable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias, TypeVar, cast

import numpy as np

from turboxl._cells.arguments import Argument
from turboxl._errors import Coded, InputError
from turboxl._types import Array

_T = TypeVar("_T")
#: Which elements of a call something holds for.
Where: TypeAlias = bool | np.bool_ | Array


@dataclass(slots=True)
class Finding:
    """An error or a doubt about some elements of a call, put into words only on demand."""

    code: str  # stable, and listed in docs/reference/codes.md
    error: str  # what a cell shows; empty for a doubt
    where: Any  # a mask over the elements; True is all of them
    words: str
    values: dict[str, Any] | None = None

    @classmethod
    def of(cls, error: InputError) -> "Finding":
        return cls(error.cause, error.code, True, str(error))

    def message(self, element: int) -> Coded:
        if self.values is None:
            return Coded.of(self.code, self.words)
        own = {
            name: value.flat[element % value.size]
            if isinstance(value, np.ndarray) and value.size
            else value
            for name, value in self.values.items()
        }
        return Coded.of(self.code, self.words.format(**own))


class Element(NamedTuple):
    """One of the elements of a call."""

    #: Its own values of the arguments that are ranges.
    given: dict[str, Any]
    #: All elements have the same: what `Inputs.once` has found, with the doubts.
    shared: dict[Hashable, tuple[Any, list[Finding]]]


class Refused(Exception):
    """Stops a body, which is then run again without the refused elements."""


class Inputs:
    """The arguments as attributes, in SI but for rpm and degrees.

    A body takes a subclass that declares each argument with its type. An objection has a code, a
    condition, and words, which are a format string over the arguments and `extra`.
    """

    __slots__ = ("__dict__", "element", "findings", "remark")

    def __init__(self, values: dict[str, Any]) -> None:
        self.__dict__ = values
        #: None unless the body is called for each element of some ranges.
        self.element: Element | None = None
        self.findings: list[Finding] = []
        #: Said by the check even where all is well.
        self.remark = ""

    @property
    def values(self) -> dict[str, Any]:
        return self.__dict__

    def once(self, work: Callable[..., _T], *more: Any, unused: Collection[str]) -> _T:
        """`work(self, *more)`, once for all elements that differ only in the `unused` arguments.

        Neither `work` nor `more` may depend on those.
        """
        if self.element is None:
            return work(self, *more)
        given, shared = self.element
        key = work, *[value for name, value in given.items() if name not in unused]
        if key in shared:
            self.findings += shared[key][1]
        else:
            before, result = len(self.findings), work(self, *more)
            shared[key] = result, self.findings[before:]
        return cast("_T", shared[key][0])

    def settle(self, arguments: Sequence[Argument]) -> None:
        """Put numbers for the tables and the blanks among these arguments of `stand_ins`."""
        raise NotImplementedError

    def refuse(self, code: str, where: Where, words: str, **extra: Any) -> None:
        if self._record(code, "#NUM!", where, words, extra):
            raise Refused

    def wrong_kind(self, code: str, where: Where, words: str, **extra: Any) -> None:
        if self._record(code, "#VALUE!", where, words, extra):
            raise Refused

    def no_answer(self, code: str, where: Where, words: str, **extra: Any) -> None:
        if self._record(code, "#N/A", where, words, extra):
            raise Refused

    def doubt(self, code: str, where: Where, words: str, **extra: Any) -> None:
        self._record(code, "", where, words, extra)

    def _record(self, code: str, error: str, where: Any, words: str, extra: dict[str, Any]) -> bool:
        found = where is not False and where is not np.False_ and bool(np.count_nonzero(where))
        if found:
            self.findings.append(Finding(code, error, where, words, self.values | extra))
        return found
