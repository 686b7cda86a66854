"""The record that a template keeps of its own formulas, on a hidden sheet.

See docs/guide/templates.md, "How a changed formula is found". Stored workbooks hold this record, so
a change to what it means needs a new MARK, and the old one has to stay readable.
"""

import zlib
from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache
from typing import TypeAlias

from turboxl._engine.formula import spelling, syntax
from turboxl._engine.values import Unsupported
from turboxl._xlsx import unread
from turboxl._xlsx.address import Area, Key, parse_area, split_sheet
from turboxl._xlsx.book import Book, Formula, sheet_index

SHEET, MARK = "Guard", "The record of this template's formulas, in format 1. Nothing to type here."
#: These rows hold in column B: what calc has found; the alarm that the verdict reads; the one that
#: is shown, which also watches the verdict; the names of the inputs; those of the results; the
#: sheets' own texts; VALUES_ONLY in such a copy.
FOUND, ALARM, LAST_ALARM, INPUTS, RESULTS, TEXTS, COPY = range(2, 9)
VALUES_ONLY = "This copy holds values only, so its results do not follow its inputs."
#: From this row on, the formula in column A refers to an area, and so follows it when it moves.
FIRST_SEAL = 12
#: The further columns of such a row: the sheet's name, the kind, the size, and the fingerprints.
NAME, KIND, SIZE, PRINTS = range(2, 6)
#: A block is all formulas, and rows may be inserted into it. A whole sheet has to stay as it is.
BLOCK, WHOLE_SHEET = "block", "whole sheet"
#: How many characters of a fingerprint stand for the formula without its references.
SHAPE = 4

#: What a cell is called, whatever its address has become.
Identity: TypeAlias = Callable[[Key], str]


def digest(text: str) -> str:
    return f"{zlib.crc32(text.encode('utf-8', 'replace')):08x}"


def _pieces(node: syntax.Node | None) -> Iterator[str | syntax.Reference]:
    """Without all that a spreadsheet program may spell in its own way when it saves."""
    if isinstance(node, syntax.Reference):
        yield node
    elif isinstance(node, syntax.Constant):
        yield _constant(node.value)
    elif isinstance(node, syntax.Unary):
        yield from () if node.operator in "(@+" else (node.operator,)
        yield from _pieces(node.operand)
    elif isinstance(node, syntax.Chain):
        for operand in node.operands:
            yield from _pieces(operand)
        yield "".join(node.operators)
    elif isinstance(node, syntax.Call):
        stored = str(node.function)
        name = spelling.own_function(stored) or spelling.built_in_name(stored)
        for argument in node.arguments:
            yield from _pieces(argument)
        if name != "SINGLE":
            yield name if name in ("TRUE", "FALSE") else f"{name}/{len(node.arguments)}"
    else:
        yield ""


def _constant(value: object) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    return f"{value:.12g}" if isinstance(value, float) else repr(value)


def _parts(book: Book, key: Key) -> tuple[str | Area, ...]:
    """A formula in the order of its calculation. A defined name stays a text."""
    return _parts_of(book.formulas[key], key[0], tuple(book.sheets))


@lru_cache(maxsize=4096)
def _parts_of(formula: Formula, home: int, sheets: tuple[str, ...]) -> tuple[str | Area, ...]:
    try:
        pieces = list(_pieces(syntax.parse(formula.text)))
    except Unsupported:
        return ("unreadable",)
    parts: list[str | Area] = []
    for piece in pieces:
        if isinstance(piece, syntax.Reference):
            name, rest = split_sheet(piece.text)
            sheet = sheet_index(sheets, name) if name else home
            area = None if sheet is None else parse_area(rest, sheet)
            parts.append(area or piece.text.casefold())
        else:
            parts.append(piece)
    if formula.area and not formula.area.is_cell:
        parts.append(str(formula.area.shape))
    return tuple(parts)


def references(book: Book, key: Key) -> list[Area]:
    return [part for part in _parts(book, key) if isinstance(part, Area)]


def fingerprint(book: Book, key: Key, identity: Identity) -> str:
    if key not in book.formulas:
        return digest(_constant(book.values.get(key)))
    parts = _parts(book, key)
    shape = "\0".join(part for part in parts if isinstance(part, str))
    places = (
        f"{identity(own.first)}:{identity((own.sheet, own.bottom, own.right))}"
        for own in parts
        if isinstance(own, Area)
    )
    return digest(shape)[:SHAPE] + digest("\0".join([shape, *places]))


def identities(blocks: Mapping[Key, str], sheets: Mapping[int, tuple[int, Area]]) -> Identity:
    """`blocks` names the cells of blocks. `sheets` has each whole one's number and area.

    Any other cell, such as a yellow one, goes by the first formula in its row.
    """
    rows = {key[:2]: f"beside {blocks[key]}" for key in sorted(blocks, reverse=True)}

    def identity(key: Key) -> str:
        if key[0] not in sheets:
            return blocks.get(key) or rows.get(key[:2], "")
        number, area = sheets[key[0]]
        return f"{number}.{key[1] - area.top}.{key[2] - area.left}"

    return identity


def filled(book: Book, area: Area) -> list[Key]:
    """The formulas and constants in an area, without the further cells of array formulas."""
    formulas = {key: own for key, own in book.formulas.items() if area.holds(key)}
    keys = set(unread.filled(book.values, area))
    keys.difference_update(*(own.area.cells() for own in formulas.values() if own.area))
    constants = (key for key in keys if book.values[key] != "")
    return sorted({*formulas, *constants})
