"""What can go wrong, and how a reason is worded."""

import re
from collections.abc import Iterable

_PARTICULARS = re.compile(r"^[^:]*![A-Z]+[0-9][^:]*: |[-+]?[0-9][0-9.e+-]*|(?<!\w)'[^']*'")


class InputError(ValueError):
    """Bad input. The message names the cause; `code` is the error that a cell shows."""

    def __init__(self, message: str, code: str = "#NUM!") -> None:
        super().__init__(message)
        self.code = code


class NoAnswer(ValueError):
    """The input is sound, but what was asked for does not exist. A cell shows #N/A."""


class ModelWarning(UserWarning):
    """The answer deserves doubt, for instance because a model is used outside its range."""


def wrong_kind(message: str) -> InputError:
    """The error for the wrong kind of thing, as opposed to a value out of range."""
    return InputError(message, "#VALUE!")


def by_kind(messages: Iterable[str]) -> dict[str, list[str]]:
    """Messages that differ only in their cell, their figures and the user's own text, together."""
    kinds: dict[str, list[str]] = {}
    for message in messages:
        if not message.endswith("The same, with other figures."):
            kinds.setdefault(_PARTICULARS.sub("", message), []).append(message)
    return kinds


def quoted(value: object) -> str:
    """A user's value, short and printable, for a message."""
    text = str(value)
    return repr(text if len(text) <= 40 else text[:37] + "...")


def suggestion(word: str, known: Iterable[str], closeness: float = 0.7) -> str:
    """A question that offers the nearest known word, or nothing if none is near."""
    import difflib

    spelled = {name.casefold(): name for name in known}
    near = difflib.get_close_matches(word[:80].casefold(), spelled, 1, closeness)
    return f" Did you mean {spelled[near[0]]}?" if near else ""
