"""Errors, warnings and doubts in words for someone who reads the report without its workbook."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from turboxl._engine.outcome import Calculation
from turboxl._functions import FUNCTIONS
from turboxl._named import steps
from turboxl._named.convention import Named
from turboxl._reports.entries import label

_CELLS = re.compile(r"^(?:'[^']*'|[^:'!]+)![A-Z]+[0-9]+[^:]*: ")
_ELEMENT = re.compile(r"^(?:Value|Row) [0-9]+ of [0-9]+(?: and [0-9]+ more)?: ")
_FUNCTION = re.compile(r"\b[A-Z]+_[A-Z_]+\b")
_OR_A_CALL = re.compile(r", or \w+ as [A-Z_]+\([^)]*\)")
_ARGUMENTS = {own.name for function in FUNCTIONS.values() for own in function.arguments}
#: What may differ between two messages that say the same: a figure, or the argument that it is for.
_FIGURE = re.compile(
    rf"[-+]?[0-9][0-9.,e+-]*(?<![.,])|(?<=for )(?:{'|'.join(sorted(_ARGUMENTS))})\b"
)
_THE_SAME = "The same, with other figures."
#: It is about the file, and says nothing about the machine.
_HIDING = "The defined name "


class Message(NamedTuple):
    #: What it is about, or Error or Warning.
    subject: str
    words: str


def _sentences(words: str) -> list[str]:
    return re.split(r"(?<=[.?]) (?=[A-Za-z])", words.strip())


def _kind(sentence: str) -> str:
    return _FIGURE.sub("#", sentence)


class Messages:
    """In a template they lose what only its formulas know: cells, functions and their arguments."""

    def __init__(self, calculation: Calculation, names: Sequence[Named], is_template: bool) -> None:
        self._calculation, self._is_template = calculation, is_template
        inputs = [item for item in names if not item.is_result]
        self._inputs = {item.name for item in inputs}
        known = set(self._inputs)
        for item in inputs:
            headings = (calculation.values.get(key) for key in next(iter(item.area.rows())))
            known |= {h.partition(" [")[0].replace(" ", "_") for h in headings if type(h) is str}
        # Most arguments without an underscore are ordinary words too.
        self._foreign = {"theory"} | {
            name for name in _ARGUMENTS if "_" in name and not any(k.endswith(name) for k in known)
        }

    def plain(self, message: str) -> str:
        """Without advice that the template's user cannot follow. What is wrong always stays."""
        if not self._is_template:
            return message
        words = _OR_A_CALL.sub("", _CELLS.sub("", message))
        name, _, rest = words.partition(": ")
        first, *others = _sentences(_ELEMENT.sub("", rest if name in FUNCTIONS else words))
        kept = [first, *(own for own in others if not self._is_advice(own))]
        return " ".join(re.sub(r"(?<!['“])\b\w+_\w+", self._spelled, own) for own in kept)

    def _is_advice(self, sentence: str) -> bool:
        if not sentence.startswith(("Use ", "Give ", "Set ", "Pass ", "Check ", "Leave ")):
            return sentence.partition(" ")[0] in FUNCTIONS and not re.search(r"\d", sentence)
        is_foreign = not self._foreign.isdisjoint(re.findall(r"\w+", sentence))
        return is_foreign or bool(_FUNCTION.search(sentence.partition(";")[0]))

    def _spelled(self, name: re.Match[str]) -> str:
        is_kept = name[0] in self._inputs or not re.fullmatch("[a-z_]+", name[0])
        return name[0] if is_kept else name[0].replace("_", " ")

    def listed(
        self, errors: Iterable[str], remarks: Iterable[Named], warnings: Iterable[str]
    ) -> list[Message]:
        """In a template each thing is said once, with the other figures that it came with."""
        found = [Message("Error", self.plain(own)) for own in errors]
        for item in remarks:
            said = str(item.value(self._calculation.values))
            if words := re.sub(r"^OK\b[.:,]? *", "", said):
                start = words[:1] if words == said else words[:1].upper()
                found.append(Message(label(item), self.plain(start + words[1:])))
        found += (
            Message("Warning", self.plain(own))
            for own in warnings
            if not (self._is_template and (own.endswith(_THE_SAME) or own.startswith(_HIDING)))
        )
        return _each_once(found) if self._is_template else found

    def of_code(self, code: str, warnings: Iterable[str]) -> str:
        """The words of a doubt, or "" if the workbook does not tell them."""
        for warning in warnings:
            if getattr(warning, "code", "") == code and not warning.endswith(_THE_SAME):
                return self.plain(warning)
        cells = [
            (own, self._calculation.values.get(k)) for own, k in steps.labelled(self._calculation)
        ]
        labels = [steps.doubt_in_words(code)] + [
            own.removesuffix(steps.CODES) + steps.REMARK
            for own, codes in cells
            if own.endswith(steps.CODES) and code in str(codes).split()
        ]
        said = (own for name, own in cells if name in labels)
        return next((self.plain(own) for own in said if type(own) is str and own != "OK"), "")


def _each_once(messages: Iterable[Message]) -> list[Message]:
    """A sentence that has been said is left out. One with other figures adds them to the first."""
    kept: list[tuple[str, list[str]]] = []
    figures: dict[str, list[str]] = {}
    for subject, words in messages:
        fresh = []
        for sentence in _sentences(words):
            if _kind(sentence) not in figures:
                fresh.append(sentence)
            figures.setdefault(_kind(sentence), []).append(sentence)
        if fresh:
            # Without its first sentence, the rest may not tell what it is about.
            whole = _sentences(words)
            kept.append((subject, fresh if fresh[0] == whole[0] else whole))
    return [
        Message(subject, " ".join(own + _others(own, figures[_kind(own)]) for own in sentences))
        for subject, sentences in kept
    ]


def _others(sentence: str, alike: Sequence[str]) -> str:
    own = _FIGURE.findall(sentence)
    differing = (
        " and ".join(
            new for old, new in zip(own, _FIGURE.findall(other), strict=False) if new != old
        )
        for other in alike
    )
    listed = "; ".join(dict.fromkeys(filter(None, differing)))
    return f" (Elsewhere with, for instance, {listed}.)" if listed else ""
