"""A calculated workbook, and how its cells are named in messages."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from turboxl._xlsx.address import Key
from turboxl._xlsx.book import Book
from turboxl._xlsx.contents import Contents


@dataclass
class Calculation(Contents):
    #: The #N/A with which a fixed array is filled beyond its result.
    padding: set[Key] = field(default_factory=set)
    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def grouped(book: Book, entries: Iterable[tuple[Key, str]], named: int = 1) -> list[str]:
    """Each message once, with its first cells. Of those that differ only in figures, a few."""
    kinds: dict[str, dict[str, list[Key]]] = {}
    for key, message in sorted(set(entries)):
        kind = kinds.setdefault(re.sub(r"[-+]?\d[\d.e+-]*", "", message), {})
        kind.setdefault(message, []).append(key)

    def line(keys: list[Key], message: str) -> str:
        more = f" and {len(keys) - named} more" if len(keys) > named else ""
        return f"{', '.join(map(book.place, keys[:named]))}{more}: {message}"

    lines = []
    for kind in kinds.values():
        lines += [line(keys, message) for message, keys in list(kind.items())[:4]]
        if others := [key for keys in list(kind.values())[4:] for key in keys]:
            lines.append(line(others, "The same, with other figures."))
    return lines
