"""Text."""

import math
import re
from collections.abc import Callable
from itertools import cycle

from turboxl._cells.values import NA, VALUE, Cell, CellError
from turboxl._engine.coercion import to_number, to_text
from turboxl._engine.library.kinds import (
    MOST_CHARACTERS,
    Anything,
    Given,
    Items,
    Single,
    Table,
    all_items,
    no_truth,
)
from turboxl._engine.library.matching import wildcards
from turboxl._engine.library.registry import built_in
from turboxl._engine.scope import Scope
from turboxl._engine.values import Areas, Block, Failure, Unsupported, Value, as_block, require


def _counted(text: str) -> str:
    """Versions of Excel differ in whether they count an emoji as one character or two."""
    if not text.isascii() and max(text) > "\uffff":
        raise Unsupported("it counts characters that Excel may take for two")
    return text


@built_in()
def len_(text: str) -> int:
    return len(_counted(text))


@built_in()
def left(text: str, count: float = 1) -> str:
    return mid(text, 1, count)


@built_in()
def right(text: str, count: float = 1) -> str:
    return left(text[::-1], count)[::-1]


@built_in()
def mid(text: str, start: int, count: float) -> str:
    require(start > 0 and count >= 0, VALUE)
    return _counted(text[: start - 1 + int(count)])[start - 1 :]


@built_in()
def replace(text: str, start: int, count: float, new: str) -> str:
    return left(text, start - 1) + new + text[start - 1 + len(mid(text, start, count)) :]


@built_in()
def substitute(text: str, old: str, new: str, instance: int | None = None) -> str:
    require(instance is None or instance > 0, VALUE)
    pieces = text.split(old) if old else [text]
    if instance is None:
        return new.join(pieces)
    if instance >= len(pieces):
        return text
    return old.join(pieces[:instance]) + new + old.join(pieces[instance:])


def _position(pattern: re.Pattern[str], text: str, start: int) -> int:
    require(0 < start <= len(text) + (not pattern.pattern), VALUE)
    if not (match := pattern.search(text, start - 1)):
        raise Failure(VALUE)
    return len_(text[: match.start()]) + 1


@built_in()
def find(wanted: str, text: str, start: int = 1) -> int:
    return _position(re.compile(re.escape(wanted)), text, start)


@built_in()
def search(wanted: str, text: str, start: int = 1) -> int:
    return _position(wildcards(wanted, whole=False), text, start)


@built_in()
def exact(first: str, second: str) -> bool:
    return first == second


@built_in()
def rept(text: str, count: float) -> str:
    require(count >= 0 and len(text) * int(count) <= MOST_CHARACTERS, VALUE)
    return text and text * int(count)


@built_in()
def trim(text: str) -> str:
    return " ".join(filter(None, text.split(" ")))


@built_in()
def clean(text: str) -> str:
    return re.sub("[\x00-\x1f]", "", text)


def _recased(text: str, change: Callable[[str], str]) -> str:
    """Letter for letter, so that ß stays."""
    return "".join(new if len(new := change(letter)) == 1 else letter for letter in text)


@built_in()
def upper(text: str) -> str:
    return _recased(text, str.upper)


@built_in()
def lower(text: str) -> str:
    return _recased(text, str.lower)


@built_in()
def proper(text: str) -> str:
    return re.sub(r"[^\W\d_]+", lambda word: upper(word[0][0]) + lower(word[0][1:]), text)


@built_in()
def char(code: int) -> str:
    """As on Windows in the West."""
    require(0 < code < 256, VALUE)
    return bytes([code]).decode("cp1252", "ignore") or chr(code)


@built_in()
def code(text: str) -> int:
    require(text, VALUE)
    if not (encoded := text[0].encode("cp1252", "ignore")):
        raise Unsupported("the CODE of that character depends on the system")
    return encoded[0]


@built_in()
def unichar(code: int) -> str:
    require(0 < code <= 0x10FFFF, VALUE)
    require(not 0xD800 <= code <= 0xDFFF, NA)
    return chr(code)


@built_in()
def unicode(text: str) -> int:
    require(text, VALUE)
    return ord(text[0])


@built_in()
def value(given: Single) -> float:
    return to_number(no_truth(given))


@built_in(defaults=True)
def numbervalue(text: str, point: str = ".", group: str | None = None) -> float:
    group = "," * (point[:1] != ",") if group is None else group[:1]
    require(point and point[0] != group, VALUE)
    whole, mark, fraction = "".join(text.split()).partition(point[0])
    digits = (whole.replace(group, "") + "." * len(mark) + fraction).rstrip("%")
    require(not group or group not in fraction, VALUE)
    require(point[0] == "." or "." not in whole.replace(group, ""), VALUE)
    percents = len(whole + mark + fraction) - len((whole + mark + fraction).rstrip("%"))
    return to_number(digits or "0") / 100**percents


@built_in()
def concatenate(*texts: str) -> str:
    return "".join(texts)


def _texts(*items: Cell | Block) -> list[str]:
    return [to_text(cell) for item in items for cell in as_block(item).cells]


@built_in()
def concat(*items: Items) -> str:
    return "".join(_texts(*items))


@built_in(defaults=True)
def textjoin(scope: Scope, between: Table, skip_empty: bool = True, *values: Given) -> str:
    items = (
        all_items(scope, v) if skip_empty or type(v) is Areas else scope.contents(v) for v in values
    )
    texts = [text for text in _texts(*items) if text or not skip_empty]
    joints = cycle(_texts(between))
    return "".join(texts[:1]) + "".join(next(joints) + text for text in texts[1:])


def _shown(cell: Cell, strict: bool) -> str:
    if strict and isinstance(cell, str):
        return '"' + cell.replace('"', '""') + '"'
    return str(cell) if isinstance(cell, CellError) else to_text(cell)


@built_in()
def valuetotext(cell: Anything, strict: int = 0) -> str:
    require(strict in (0, 1), VALUE)
    return _shown(cell, bool(strict))


@built_in()
def arraytotext(block: Block, strict: int = 0) -> str:
    rows = [[valuetotext(cell, strict) for cell in row] for row in block.rows()]
    return "{" + ";".join(map(",".join, rows)) + "}" if strict else ", ".join(map(", ".join, rows))


def _delimiters(block: Block, any_case: bool) -> re.Pattern[str]:
    return re.compile("|".join(map(re.escape, _texts(block))), re.IGNORECASE * any_case)


def _beside_delimiter(name: str, before: bool) -> None:
    @built_in(name, defaults=True)
    def body(
        text: str,
        delimiters: Block,
        number: float | None = None,
        any_case: bool = False,
        at_end: int = 0,
        otherwise: Anything = NA,
    ) -> Value:
        instance = 1 if number is None else math.floor(number)
        require(0 < abs(instance) <= max(len(text), 1) and at_end in (0, 1), VALUE)
        require(not (text and number) or min(map(len, _texts(delimiters))) <= len(text), VALUE)
        spans = [match.span() for match in _delimiters(delimiters, any_case).finditer(text)]
        spans = spans if instance > 0 else spans[::-1]
        spans += [(len(text),) * 2 if instance > 0 else (0, 0)] * at_end
        if abs(instance) > len(spans):
            return "" if otherwise is None else otherwise
        start, end = spans[0 if _texts(delimiters) == [""] else abs(instance) - 1]
        return text[:start] if before else text[end:]


_beside_delimiter("TEXTBEFORE", before=True)
_beside_delimiter("TEXTAFTER", before=False)


@built_in(defaults=True)
def textsplit(
    text: str,
    across: Block | None = None,
    down: Block | None = None,
    skip_empty: bool = False,
    any_case: bool = False,
    padding: Anything = NA,
) -> Block:
    def split(whole: str, delimiters: Block | None) -> list[Cell]:
        require(not delimiters or all(_texts(delimiters)), VALUE)
        pieces = _delimiters(delimiters, any_case).split(whole) if delimiters else [whole]
        return [piece for piece in pieces if piece or not skip_empty]

    require(text and (across or down), VALUE)
    rows = [row for line in split(text, down) if (row := split(str(line), across))]
    width = max(map(len, rows), default=0)
    return Block.of_rows([row + [padding] * (width - len(row)) for row in rows])
