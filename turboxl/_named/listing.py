"""A workbook's results as lines of text: all of them, or what matters most on one screen."""

import math
from typing import NamedTuple

from turboxl._cells.table import shown
from turboxl._cells.values import CellError
from turboxl._errors import by_kind
from turboxl._named.checks import NOT_CHECKED, PASS, Checked, checks_of
from turboxl._named.results import Results

_GOOD = ("PASS", "stable")
_BAD = ("FAIL", "DOUBTFUL", "NO RESULT", "unstable")


class Screen(NamedTuple):
    results: list[str]
    #: For standard error.
    messages: list[str]


def line(found: Results, name: str, labelled: bool = True) -> str:
    value = found[name]
    if isinstance(value, list):
        text = f"a table of {len(value)} rows"
    else:
        unit = found.units[name] if isinstance(value, float) else ""
        text = "(no value)" if value is None else f"{shown(value)} {unit}".rstrip()
    label = found.labels.get(name) if labelled else ""
    return f"{name} = {text}" + (f"    ({label})" if label else "")


def summary(found: Results) -> dict[str, str]:
    """The lines that come first for a template, by their names. Scripts read each as a result."""
    checks = [own for own in checks_of(found) if own.verdict != NOT_CHECKED]
    if not checks or "verdict" not in found:
        return {}
    lines = {name: line(found, name) for name in ("verdict", "stopped_by") if name in found}
    stopping = [own for own in checks if own.verdict != PASS]
    first, *others = sorted(stopping or checks, key=_tightness)
    said = {"deciding_check" if stopping else "tightest_check": _in_words(first)}
    if stopping and others:
        said["further_checks"] = " | ".join(map(_in_words, others))
    lines |= {name: f"{name} = {words}" for name, words in said.items() if name not in found}
    return lines | {name: line(found, name) for name in ["not_checked"] if name in found}


def every_line(found: Results) -> list[str]:
    """The summary, and then the other results in the order of the sheets."""
    first = summary(found)
    return [*first.values(), *(line(found, name) for name in found if name not in first)]


def _tightness(check: Checked) -> tuple[bool, float]:
    """A margin that is no percentage counts by its share of the limit."""
    margin = check.margin if type(check.margin) is float else math.inf
    if check.margin_unit != "%" and type(check.limit) is float:
        margin *= 100 / (abs(check.limit) or 1)
    return check.verdict != "FAIL", margin


def _in_words(check: Checked) -> str:
    def number(value: object, unit: str) -> str:
        if type(value) is not float:
            return shown(value)
        return f"{shown(value, 4) if abs(value) < 1e3 else round(value)} {unit}".rstrip()

    words = f"{check.label}: {check.verdict}"
    if type(check.margin) is float:
        value, limit = (number(own, check.unit) for own in (check.value, check.limit))
        words += f", {value} against {limit}, margin {number(check.margin, check.margin_unit)}"
    return " ".join(f"{words}; {check.decided_by}".removesuffix("; ").split())


def screenful(found: Results, width: int, height: int) -> Screen:
    """The summary and the verdicts first. Each other result takes one line, and the last line
    counts what is left out."""
    width, room = max(width, 40), max(height, 12) - 3  # the command, the count and the prompt

    def taking(lines: list[str], most: int) -> list[str]:
        """The first of them that fit into `most` rows, the very first cut short if need be."""
        nonlocal room
        kept: list[str] = []
        for text in (" ".join(text.split()) for text in lines):
            text = text if kept else _cut(text, width * most)
            if (rows := -(-len(text) // width)) > most:
                break
            kept.append(text)
            most, room = most - rows, room - rows
        return kept

    first = summary(found)
    rows = max(room // 2 // max(len(first) - 1, 1), 1) + (room > 16)
    leading = [own for text in first.values() for own in taking([text], rows)]
    errors = [f"Error: {error}" for error in found.errors]
    warnings = [f"Warning: {_counted(alike)}" for alike in by_kind(found.warnings).values()]
    echo = [f"Set {setting}" for setting in found.inputs]
    said = taking(errors, room // 3)
    warned = taking(warnings, room // 3)
    echoed = taking(echo if len(echo) < 4 else [f"Set {', '.join(found.inputs)}"], 3)
    names = [name for name in found if name not in first]
    names.sort(key=lambda name: _rank(name, found[name]))
    results = [_one_line(found, name, width) for name in names[: max(room, 1)]]
    left = {
        "results": len(names) - len(results),
        "warnings": len(warnings) - len(warned),
        "errors": len(errors) - len(said),
    }
    more = [f"{n} more {noun if n > 1 else noun[:-1]}" for noun, n in left.items() if n]
    rest = [f"Not shown: {', '.join(more)}. Use --all."] * bool(more)
    return Screen(leading + results, echoed + warned + said + rest)


def _rank(name: str, value: object) -> int:
    if isinstance(value, list):
        return 6
    if name.casefold() == "verdict":
        return 0
    if value in _GOOD or value in _BAD or name.casefold().endswith("verdict"):
        return 2 if value in _GOOD else 1
    if isinstance(value, str) and value.startswith("OK"):
        return 5
    return 3 if isinstance(value, CellError) else 4


def _counted(alike: list[str]) -> str:
    return alike[0] + f" ({len(alike) - 1} more like it)" * (len(alike) > 1)


def _one_line(found: Results, name: str, width: int) -> str:
    text = line(found, name)
    return _cut(text if len(text) <= width else line(found, name, labelled=False), width)


def _cut(text: str, length: int) -> str:
    text = text.replace("\n", " ")
    return text if len(text) <= length else text[: length - 3] + "..."
