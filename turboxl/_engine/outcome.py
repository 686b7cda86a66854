"""A calculated workbook, and how its cells are named in messages."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import compress, repeat
from operator import is_

from turboxl._engine.evaluation import result_of
from turboxl._engine.schedule import Schedule
from turboxl._engine.store import Gap, Missing
from turboxl._engine.values import Unsupported
from turboxl._engine.verdicts import DEPENDS
from turboxl._errors import Coded, prefixed
from turboxl._xlsx.address import Area, Key
from turboxl._xlsx.book import Book
from turboxl._xlsx.contents import Contents
from turboxl._xlsx.unread import Layered, held, instead

_THE_SAME = "The same, with other figures."
#: A template has both of these sheets. What only its charts need is calculated on the first.
_POINTS, _GUARD = "Points", "Guard"


@dataclass
class Calculation(Contents):
    #: The #N/A with which a fixed array is filled beyond its result.
    padding: set[Key] = field(default_factory=set)
    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def calculation(schedule: Schedule) -> Calculation:
    book, store, verdicts = schedule.book, schedule.store, schedule.verdicts
    now, differing = held(store.values), schedule.differing
    unknown = {key for key in differing if now.get(key) is Gap.UNKNOWN}
    values = now.copy()
    for key in unknown.union(compress(now, map(is_, now.values(), repeat(None)))):
        if isinstance(store.values, Layered):  # What has been emptied must not show through.
            values[key] = None
        else:
            del values[key]
    contents = instead(store.values, values), dict(store.arrays), _calls(schedule)
    found = Calculation(book, *contents, differing, unknown)
    found.disputed = {key for key, verdict in verdicts.items() if verdict.disputed}
    for key, area in store.arrays.items():
        rows, columns = verdicts[key].result.shape
        if (rows, columns) != area.shape:
            if rows > 1:
                found.padding.update(area._replace(top=area.top + rows).cells())
            if columns > 1:
                found.padding.update(area._replace(left=area.left + columns).cells())
    if _POINTS in book.sheets and _GUARD in book.sheets:
        # A chart reaches speeds and modes that no result rests on, and only lacks points there.
        points = book.sheets.index(_POINTS)
        verdicts = {k: v for k, v in verdicts.items() if k[0] != points or k in found.unknown}
    errors = [(key, message) for key, verdict in verdicts.items() for message in verdict.errors]
    causes = [entry for entry in errors if entry[0] in found.unknown and entry[1] != DEPENDS]
    found.errors = grouped(book, causes, 12) + grouped(book, set(errors).difference(causes))
    found.warnings = grouped(book, ((k, m) for k, v in verdicts.items() for m in v.warnings))
    if book.precision_as_displayed:
        found.warnings.append(
            "The workbook is set to precision as displayed, but was calculated with all digits."
        )
    return found


def _calls(schedule: Schedule) -> dict[Key, list[str]]:
    programs = schedule.programs
    calls = {key: sorted(program.calls) for key, program in programs.items() if program.calls}
    # A data table stands or falls with the calls in it, and so does what reads a whole array.
    calls |= {key: [] for key, verdict in schedule.verdicts.items() if verdict.tries_own}
    for key, program in programs.items():
        for step in program.spills:
            with suppress(Missing, Unsupported):
                anchor = result_of(step, schedule.scope(key))
                if isinstance(anchor, Area) and anchor.first in calls:
                    calls.setdefault(key, [])
    return calls


def grouped(book: Book, entries: Iterable[tuple[Key, str]], named: int = 1) -> list[str]:
    """Each message once, with its first cells. Of those that differ only in figures, a few."""
    kinds: dict[str, dict[str, list[Key]]] = {}
    for key, message in sorted(set(entries)):
        kind = kinds.setdefault(re.sub(r"[-+]?\d[\d.e+-]*", "", message), {})
        kind.setdefault(message, []).append(key)

    def line(keys: list[Key], message: str) -> str:
        more = f" and {len(keys) - named} more" if len(keys) > named else ""
        return prefixed(f"{', '.join(map(book.place, keys[:named]))}{more}: ", message)

    lines = []
    for kind in kinds.values():
        lines += [line(keys, message) for message, keys in list(kind.items())[:4]]
        if others := [key for keys in list(kind.values())[4:] for key in keys]:
            same = Coded.of(getattr(next(iter(kind)), "code", "other-warning"), _THE_SAME)
            lines.append(line(others, same))
    return lines
