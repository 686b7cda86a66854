"""Holding a template against its own record: what was typed over, and what was added."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from itertools import count, takewhile
from typing import NamedTuple

from turboxl._named import seals
from turboxl._xlsx.address import Area, Key
from turboxl._xlsx.book import Book

_NAMED = 8


@dataclass
class Inspection:
    #: The cell through which the template's verdict learns of `finding`.
    outlet: Key
    #: In lower case, as the template was written.
    inputs: set[str]
    results: set[str]
    #: The digests of the texts that it was written with.
    texts: set[str]
    #: Whether it is a copy from which `calc --values-only` has taken the functions.
    is_values_only: bool
    #: Its formulas on the sheets that users see, as far as they were found.
    blocks: dict[Key, str] = field(default_factory=dict)
    #: In words, the place of each formula that is no longer as it was written.
    changed: list[str] = field(default_factory=list)
    #: The sheets whose constants were compared too.
    sealed: set[int] = field(default_factory=set)

    def outlasts(self, typed: Iterable[Key]) -> bool:
        """Whether it still holds once these constants have other values."""
        return not self.changed and all(key[0] not in self.sealed for key in typed)

    @property
    def marked_values_only(self) -> dict[Key, str]:
        """The change by which such a copy says so at the top of its sheets."""
        return {(self.outlet[0], seals.COPY, 2): seals.VALUES_ONLY}

    @property
    def finding(self) -> str:
        if self.is_values_only:
            return f"{seals.VALUES_ONLY} Use the workbook that it was made from."
        if not self.changed:
            return ""
        places = list(dict.fromkeys(self.changed))
        more = f" and {len(places) - _NAMED} more" if len(places) > _NAMED else ""
        return (
            f"The template's formulas were typed over or changed: {', '.join(places[:_NAMED])}"
            f"{more}. Restore them and run calc again, or start from a new template."
        )


class _Seal(NamedTuple):
    number: int
    sheet: str
    kind: str
    size: str
    prints: list[str]
    #: Where it is now. None if it was deleted.
    area: Area | None


def _seals(book: Book, sheet: int) -> list[_Seal]:
    found = []
    for row in takewhile(
        lambda row: (sheet, row, seals.NAME) in book.values, count(seals.FIRST_SEAL)
    ):
        texts = (book.values.get((sheet, row, column)) for column in count(seals.NAME))
        name, *others = map(str, takewhile(bool, texts))
        if len(others) > 2:
            anchor = sheet, row, 1
            areas = seals.references(book, anchor) if anchor in book.formulas else []
            prints = " ".join(others[2:]).split()
            found.append(_Seal(row, name, others[0], others[1], prints, next(iter(areas), None)))
    return found


def _size(area: Area) -> str:
    return "{}x{}".format(*area.shape)


def _cells_of_block(book: Book, seal: _Seal, area: Area) -> list[Key | None]:
    """The cell for each of its fingerprints, or None where that cannot be told."""
    if _size(area) == seal.size:
        return list(area.cells())
    formulas = sorted(key for key in book.formulas if area.holds(key))
    shapes = [seals.fingerprint(book, key, lambda _: "")[: seals.SHAPE] for key in formulas]
    wanted = [own[: seals.SHAPE] for own in seal.prints]
    cells: list[Key | None] = [None] * len(wanted)
    for at, now, length in SequenceMatcher(None, wanted, shapes, False).get_matching_blocks():
        cells[at : at + length] = formulas[now : now + length]
    return cells


def _of_whole_sheet(book: Book, seal: _Seal, area: Area, identity: seals.Identity) -> list[Key]:
    """The cells that differ."""
    wanted = {}
    for entry in seal.prints:
        row, column, own = entry.split(".")
        wanted[area.sheet, area.top + int(row), area.left + int(column)] = own
    now = {key: seals.fingerprint(book, key, identity) for key in seals.filled(book, area)}
    differing = {key for key in wanted.keys() | now.keys() if wanted.get(key) != now.get(key)}
    # Where an array formula is gone, its values are no further news.
    return sorted(differing & wanted.keys() or differing)


def inspected(book: Book) -> Inspection | None:
    """None for a workbook that is no template, or one from before templates kept a record."""
    sheet = next((n for n in book.parts if book.values.get((n, 1, 1)) == seals.MARK), None)
    if sheet is None:
        return None
    inputs, results, texts = (
        set(str(book.values.get((sheet, row, 2), "")).split())
        for row in (seals.INPUTS, seals.RESULTS, seals.TEXTS)
    )
    is_values_only = bool(book.values.get((sheet, seals.COPY, 2)))
    found = Inspection((sheet, seals.FOUND, 2), inputs, results, texts, is_values_only)
    try:
        _compare(book, sheet, found)
    except ValueError:
        found.changed.append(f"the sheet {book.sheets[sheet]}")
    return found


def _compare(book: Book, guard: int, found: Inspection) -> None:
    sheets = {guard: (0, Area(guard, 1, 1, 1, 1))}
    whole: list[tuple[_Seal, Area]] = []
    expected: dict[Key, str] = {}
    for seal in _seals(book, guard):
        if seal.area is None:
            found.changed.append(f"deleted cells of the sheet {seal.sheet}")
        elif seal.kind == seals.WHOLE_SHEET:
            if _size(seal.area) != seal.size:
                found.changed.append(f"rows or columns of the sheet {seal.sheet}")
                return
            sheets[seal.area.sheet] = seal.number, seal.area
            whole.append((seal, seal.area))
        else:
            cells = _cells_of_block(book, seal, seal.area)
            for place, (key, own) in enumerate(zip(cells, seal.prints, strict=True)):
                if key:
                    found.blocks[key], expected[key] = f"{seal.number}.{place}", own
                else:
                    corner = seal.area.text().partition(":")[2] or seal.area.text()
                    found.changed.append(f"within {book.place(seal.area.first)}:{corner}")
    if not whole:
        raise ValueError("The record is incomplete.")
    identity, found.sealed = seals.identities(found.blocks, sheets), set(sheets)
    changed = [
        key for key, own in expected.items() if seals.fingerprint(book, key, identity) != own
    ]
    changed += (key for own in whole for key in _of_whole_sheet(book, *own, identity))
    # A cell that is no formula any more is the likeliest cause of all others.
    changed.sort(key=lambda key: (key in book.formulas, key))
    found.changed[:0] = map(book.place, changed)
