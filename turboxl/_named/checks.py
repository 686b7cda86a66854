"""A template's checks, read back from its named results."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from turboxl._cells.values import is_blank

PASS, NOT_CHECKED = "PASS", "NOT CHECKED"
#: A margin above so many percent tells nothing more.
AMPLE = 999
_HEADINGS = ("Check", "value", "limit", "unit", "margin", "in", "verdict")


class Checked(NamedTuple):
    label: str
    value: Any
    limit: Any
    unit: str
    margin: Any
    margin_unit: str
    verdict: Any
    #: Or what it needs. It is "" in workbooks from before checks told that.
    decided_by: str


def checks_of(found: Mapping[str, Any]) -> list[Checked]:
    """There are none unless the table `verdicts` has a template's headings."""
    rows, words = (
        own if isinstance(own := found.get(name), list) else []
        for name in ("verdicts", "decided_by")
    )
    if not rows or not set(_HEADINGS) <= set(rows[0]):
        return []
    places = [*map(rows[0].index, _HEADINGS)]
    reasons = {row[0]: "".join(map(text_of, row[1:])) for row in words[1:]}
    checks = []
    for row in rows[1:]:
        label, value, limit, unit, margin, share, verdict = (row[place] for place in places)
        cells = value, limit, text_of(unit), margin, text_of(share), verdict
        checks.append(Checked(text_of(label), *cells, reasons.get(label, "")))
    return checks


def text_of(value: Any) -> str:
    return "" if is_blank(value) else str(value)


def never_checked(words: str, checks: Sequence[Checked]) -> str:
    """The result `not_checked` without the checks that read NOT CHECKED, with which it begins."""
    unmade = [own.label for own in checks if own.verdict == NOT_CHECKED]
    listed = "; ".join(label[:1].lower() + label[1:] for label in unmade)
    return words.removeprefix(f"For want of inputs: {listed}. ")
