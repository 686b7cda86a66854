"""Telling a column of notes from one that was meant as an input."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from turboxl._cells import text
from turboxl._cells.headers import is_label, is_number, words_of
from turboxl._errors import InputError, quoted, suggestion

_NEAR = 0.78


class Free(NamedTuple):
    """An input that has neither a column nor a shared value."""

    name: str
    #: What else people call it.
    aliases: Sequence[str]
    #: Whether it could be given in that unit.
    takes: Callable[[str], bool]


def remark(heading: str, cells: list[Any], free: Sequence[Free]) -> str:
    """What to say of a column that names no input. One that was meant to is refused."""
    name, unit = text.header(heading)
    numbers = any(map(is_number, cells))
    hint = suggestion(name.replace(" ", "_"), (own.name for own in free), _NEAR)
    if not hint and numbers and not is_label(heading):
        meant = (own.name for own in free if _is_meant(own, name, heading, unit))
        hint = "".join(f" Did you mean {own}?" for own in [*meant][:1])
    if hint:
        raise InputError(
            f"The column {quoted(heading)} is not known.{hint} If it is a note, rename it."
        )
    return f"The column {quoted(heading)} names no input, and is only carried through." * numbers


def _is_meant(free: Free, name: str, heading: str, unit: str) -> bool:
    """It has all the words of the input's name, or one of them and a unit that fits."""
    words = words_of(heading)

    def has(word: str) -> bool:
        return word in words or (len(word) > 3 and bool(suggestion(word, words, 0.8)))

    for spelling in (free.name, *free.aliases):
        if spelling == name or (len(spelling) > 1 and text.key(spelling) == text.key(name)):
            return True
    fits = bool(unit) and free.takes(unit)
    if unit and not fits and len(words) > len(words_of(free.name)) + len(words_of(unit)):
        return False  # "length tolerance [%]"
    spellings = [words_of(own) for own in (free.name, *free.aliases) if len(own) > 2]
    words = words if not unit else words_of(name)
    return any(own and all(map(has, own)) for own in spellings) or (
        fits and any(map(has, words_of(free.name)))
    )
