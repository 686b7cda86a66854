"""What a function's body receives: checked values, and ways to object to them."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from turboxl._types import Array


@dataclass(slots=True)
class Finding:
    """An error or a doubt about some elements of a call, put into words only on demand."""

    code: str  # an error value; empty for a doubt
    where: Any  # a mask over the elements; True is all of them
    words: str
    values: dict[str, Any] | None = None

    def message(self, element: int) -> str:
        if self.values is None:
            return self.words
        own = {
            name: value.flat[element % value.size]
            if isinstance(value, np.ndarray) and value.size
            else value
            for name, value in self.values.items()
        }
        return self.words.format(**own)


class Refused(Exception):
    """Stops a body, which is then run again without the refused elements."""


@dataclass(slots=True)
class Inputs:
    """The arguments as attributes, in SI but for rpm and degrees.

    The words of an objection are a format string over the arguments and `extra`.
    """

    values: dict[str, Any]
    findings: list[Finding] = field(default_factory=list)
    #: Said by the check even where all is well.
    remark: str = ""

    def __getattr__(self, name: str) -> Any:
        return self.values[name]

    def refuse(self, where: bool | np.bool_ | Array, words: str, **extra: Any) -> None:
        if self._record("#NUM!", where, words, extra):
            raise Refused

    def wrong_kind(self, where: bool | np.bool_ | Array, words: str, **extra: Any) -> None:
        if self._record("#VALUE!", where, words, extra):
            raise Refused

    def no_answer(self, where: bool | np.bool_ | Array, words: str, **extra: Any) -> None:
        if self._record("#N/A", where, words, extra):
            raise Refused

    def doubt(self, where: bool | np.bool_ | Array, words: str, **extra: Any) -> None:
        self._record("", where, words, extra)

    def _record(self, code: str, where: Any, words: str, extra: dict[str, Any]) -> bool:
        found = bool(np.count_nonzero(where))
        if found:
            self.findings.append(Finding(code, where, words, self.values | extra))
        return found
