"""What functions, and a template itself, have to say about a result.

People read the words. A verdict reads only the codes, which never change.
"""

from collections.abc import Sequence
from typing import NamedTuple

from turboxl._named import steps
from turboxl._templates.builder.formula import Call, Cell, Formula, Term, fn, joined
from turboxl._templates.builder.template import Template


class Codes(NamedTuple):
    """A text in which each code has a space of its own on both sides. Without any it is ""."""

    text: Term

    @classmethod
    def of(cls, code: str, holds: Formula) -> "Codes":
        return cls(f" {code} ").only_if(holds)

    @classmethod
    def together(cls, *parts: "Codes") -> "Codes":
        return cls(joined(*(part.text for part in parts)))

    @property
    def any(self) -> Formula:
        return fn.LEN(self.text) > 0

    def has(self, code: str) -> Formula:
        return fn.ISNUMBER(fn.FIND(f" {code} ", self.text))

    def without(self, *codes: str) -> "Codes":
        text = self.text
        for code in codes:
            text = fn.SUBSTITUTE(text, f" {code} ", "")
        return Codes(text)

    def only_if(self, holds: Formula) -> "Codes":
        return Codes(fn.IF(holds, self.text, ""))


class Remark(NamedTuple):
    codes: Codes
    #: They begin with OK where there is no code.
    words: Term


def spaced_codes(given: Formula) -> Formula:
    """What TURBOXL_CODES gives, as the text of `Codes`."""
    return fn.IF(given.equals("OK"), "", joined(" ", fn.SUBSTITUTE(given, " ", "  "), " "))


def remark_on(template: Template, label: str, call: Call, only_if: Formula | None = None) -> Remark:
    """TURBOXL_CODES and TURBOXL_CHECK of a call."""
    step = template.working.step
    found: Formula = fn.IFERROR(fn.TURBOXL_CODES(call.name, *call.arguments), "not-calculated")
    words = call.check()
    if only_if is not None:
        found, words = fn.IF(only_if, found, "OK"), fn.IF(only_if, words, "OK")
    given = step(label + steps.CODES, found)
    codes = Codes(step(f"{label}: those codes, spaced for searching", spaced_codes(given)))
    return Remark(codes, step(label + steps.REMARK, words))


def own_remark(template: Template, code: str, holds: Formula, words: Term) -> Remark:
    """A doubt that follows from comparing results, so that no function can have it."""
    codes = Codes(template.working.step(f"The doubt {code}", Codes.of(code, holds).text))
    said = template.working.step(steps.doubt_in_words(code), fn.IF(codes.any, words, "OK"))
    return Remark(codes, said)


def merged(template: Template, label: str, *remarks: Remark) -> Remark:
    """All their codes, with the words of the first that has any."""
    *others, last = remarks
    words = last.words
    for remark in reversed(others):
        words = fn.IF(remark.codes.any, remark.words, words)
    every = Codes.together(*(remark.codes for remark in remarks))
    codes: Cell = template.working.step(f"{label}: all codes", every.text)
    return Remark(Codes(codes), words)


def gathered(template: Template, title: str, remarks: Sequence[Remark]) -> Remark:
    """As `merged`, for more remarks than one formula could hold."""
    columns = {"codes": [r.codes.text for r in remarks], "words": [r.words for r in remarks]}
    table, step = template.working.table(title, columns), template.working.step
    first = fn.IFERROR(fn.MATCH("?*", table["codes"], 0), 1)
    codes = step(f"{title}: all codes", joined(*table["codes"]))
    return Remark(Codes(codes), step(f"{title}: the first remark", fn.INDEX(table["words"], first)))
