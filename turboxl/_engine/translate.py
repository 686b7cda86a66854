"""Turning a stored formula into one that the engine calculates as Excel would.

Names, structured references and shared formulas become plain references, and TurboXL's calls go
through TX_CALL. What the engine would get wrong, or does not know, is noted as an obstacle.
"""

import re
from dataclasses import dataclass, field

from turboxl._cells.definition import Value
from turboxl._engine import argument_modes, backend, stand_ins
from turboxl._engine.argument_modes import Mode
from turboxl._engine.syntax import Call, Expression, Token, own_function, parse
from turboxl._engine.table_references import table_area
from turboxl._errors import InputError
from turboxl._functions import CHECK, FUNCTIONS
from turboxl._xlsx.address import (
    LAST_COLUMN,
    LAST_ROW,
    Area,
    Key,
    letters,
    parse_area,
    quote_sheet,
    split_sheet,
)
from turboxl._xlsx.book import Book, Formula

_COMPARISONS = ("=", "<>", "<", ">", "<=", ">=")
_MOST_NAMES = 2000


@dataclass(slots=True)
class Translation:
    text: str = ""
    reads: list[Area] = field(default_factory=list)
    #: It may read any cell.
    indirect: bool = False
    #: Why it cannot be calculated here.
    obstacle: str = ""
    #: The TurboXL functions that it calls.
    calls: list[str] = field(default_factory=list)
    #: The dynamic arrays that it reads as a whole.
    spills: list[Key] = field(default_factory=list)
    #: Its result may be an array, although it stands in one cell.
    may_spill: bool = False


def translate(book: Book, key: Key, formula: Formula, arrays: dict[Key, Area]) -> Translation:
    """`arrays` has the present area of each array formula."""
    translator = _Translator(book, key, formula.offset, arrays)
    result = translator.result
    try:
        result.text = translator.expression(
            parse(formula.text), Mode.ARRAY if formula.area else Mode.VALUE
        )
    except InputError as error:
        result.obstacle, result.indirect = str(error), True
    if not result.obstacle and not backend.parses(result.text):
        result.obstacle = "it cannot be read"
    return result


class _Translator:
    def __init__(
        self, book: Book, key: Key, offset: tuple[int, int], arrays: dict[Key, Area]
    ) -> None:
        self.book, self.key, self.offset, self.arrays = book, key, offset, arrays
        self.own_cell = ",".join(map(str, key))
        self.result = Translation()
        self.open_names: list[str] = []
        self.names_used = 0

    def blocked(self, obstacle: str) -> str:
        self.result.obstacle = self.result.obstacle or obstacle
        return "0"

    def expression(self, nodes: Expression, mode: Mode) -> str:
        if len(nodes) == 1:
            return self.operand(nodes[0], mode)
        operators = {
            node.text for node in nodes if isinstance(node, Token) and node.kind == "Operator"
        }
        if mode is Mode.RANGE and operators - {":", "#"}:
            mode = Mode.VALUE
        for marks, helper in ((_COMPARISONS, "TX_ROUND"), (("&",), "TX_STRING")):
            if operators.intersection(marks):
                return self.joined(nodes, mode, marks, helper)
        if operators & {" ", ","}:
            self.blocked("it has a union or an intersection of ranges")
        self.result.indirect |= ":" in operators
        self.result.may_spill |= ":" in operators
        texts = []
        for before, node, after in zip([None, *nodes], nodes, [*nodes[1:], None], strict=False):
            if after == ("Operator", "#"):
                texts.append(self.spill([node], mode))
            elif before == ("Operator", "@"):
                texts.append(self.single([node]))
            elif ("Operator", ":") in (before, after):
                texts.append(self.operand(node, Mode.RANGE))
            elif node not in (("Operator", "#"), ("Operator", "@")):
                if isinstance(before, Call) and isinstance(node, Call):
                    self.blocked("it calls a LAMBDA")
                texts.append(self.operand(node, mode))
        return "".join(texts)

    def joined(self, nodes: Expression, mode: Mode, marks: tuple[str, ...], helper: str) -> str:
        """The parts between these operators, each through the helper that gives it 15 digits."""
        parts: list[Expression] = [[]]
        joints = []
        for node in nodes:
            if isinstance(node, Token) and node.kind == "Operator" and node.text in marks:
                parts.append([])
                joints.append(node.text)
            else:
                parts[-1].append(node)
        with_text = helper == "TX_ROUND" and any(_only(part, "Text") for part in parts)
        texts = [
            self.expression(part, mode) if with_text else self.through(helper, part, mode)
            for part in parts
        ]
        return "".join(text + joint for text, joint in zip(texts, [*joints, ""], strict=True))

    def through(self, helper: str, nodes: Expression, mode: Mode) -> str:
        known = len(self.result.reads)
        text = self.expression(nodes, mode)
        # A callback would get a whole column cut to its filled rows.
        whole = any(area.bottom == LAST_ROW for area in self.result.reads[known:])
        plain = _only(nodes, "Text") or (_only(nodes, "Literal") and helper == "TX_ROUND")
        return (
            text
            if plain or not nodes or (whole and mode is not Mode.VALUE)
            else f"{helper}({text})"
        )

    def operand(self, node: Token | Call, mode: Mode) -> str:
        if isinstance(node, Call):
            return self.call(node, mode)
        self.result.may_spill |= node.kind == "Array"
        return self.reference(node.text, mode) if node.kind == "Range" else node.text

    def call(self, call: Call, mode: Mode) -> str:
        result, arguments = self.result, call.arguments
        if not call.name:
            return f"({','.join(self.expression(argument, mode) for argument in arguments)})"
        if own := own_function(call.name):
            result.calls.append(own)
            result.may_spill |= own != CHECK and not isinstance(FUNCTIONS[own].returns, Value)
            inner: Mode = mode if mode is Mode.ARRAY else Mode.RANGE
            # The engine would pass a skipped argument as 0.
            texts = [self.expression(a, inner) if a else "TX_BLANK()" for a in arguments]
            return f'TX_CALL("{own}",{",".join([self.own_cell, *texts])})'
        name = re.sub(r"^(_XLFN\.)?(_XLWS\.)?", "", call.name.upper())
        if name == "SINGLE" and len(arguments) == 1:
            return self.single(arguments[0])
        if name == "ANCHORARRAY" and len(arguments) == 1:
            return self.spill(arguments[0], mode)
        if name in ("ROW", "COLUMN", "ROWS", "COLUMNS") and len(arguments) == 1:
            return self.measure(name, arguments[0], mode)
        texts = []
        for place, argument in enumerate(arguments):
            inner = argument_modes.mode_of(name, place, mode)
            as_text = place < argument_modes.TAKE_TEXT.get(name, 0)
            texts.append(
                self.through("TX_STRING", argument, inner)
                if as_text
                else self.expression(argument, inner)
            )
        result.indirect |= (
            name in argument_modes.INDIRECT or (None, name.casefold()) in self.book.names
        )
        result.may_spill |= name not in argument_modes.SINGLE_VALUED
        if name == "TEXT" and not stand_ins.TEXT_FORMAT.fullmatch("".join(texts[1:]).strip('"')):
            return self.blocked("TEXT has a format that is not known here")
        if len(texts) == stand_ins.ARGUMENTS.get(name):
            name = f"TX_{name}"
        elif (
            not re.fullmatch(r"[A-Z][A-Z0-9.]*", name)
            or not backend.knows(name)
            or any(
                name in argument_modes.UNFIT.get(setting, ())
                for setting in ("", *self.book.settings)
            )
        ):
            return self.blocked(f"the function {call.name} is not available here")
        text = f"{name}({','.join(texts)})"
        # The engine knows only some of Excel's units, and answers the others with #N/A.
        return f"TX_KNOWN({self.own_cell},{text})" if name == "CONVERT" else text

    def measure(self, name: str, nodes: Expression, mode: Mode) -> str:
        """ROW and its kin read no value, so a formula may well name its own cell in them."""
        known = len(self.result.reads)
        text = self.expression(nodes, Mode.RANGE if _only(nodes, "Range") else Mode.ARRAY)
        areas = self.result.reads[known:]
        if len(areas) != 1 or "(" in text or not _only(nodes, "Range"):
            if mode is Mode.ARRAY and name in ("ROW", "COLUMN"):  # The engine gives only the first.
                self.blocked(f"{name} is taken of a calculated range")
            return f"{name}({text})"
        area = self.result.reads.pop()
        rows, columns = area.shape
        if name in ("ROWS", "COLUMNS"):
            return str(rows if name == "ROWS" else columns)
        first, shape = (area.top, f"{rows},1") if name == "ROW" else (area.left, f"1,{columns}")
        return f"SEQUENCE({shape},{first})" if mode is Mode.ARRAY and shape != "1,1" else str(first)

    def single(self, nodes: Expression) -> str:
        text = self.expression(nodes, Mode.VALUE)
        first = nodes[0] if len(nodes) == 1 else None
        if isinstance(first, Call) and own_function(first.name):
            return f"INDEX({text},1,1)"
        return text if _only(nodes, "Range") else f"TX_SINGLE({self.own_cell},{text})"

    def spill(self, nodes: Expression, mode: Mode) -> str:
        known = len(self.result.reads)
        self.expression(nodes, Mode.RANGE)
        anchors = self.result.reads[known:]
        area = self.arrays.get(anchors[0].first) if len(anchors) == 1 else None
        self.result.spills += [anchors[0].first] if area else []
        return self.cells(area, mode) if area else "#REF!"

    def reference(self, text: str, mode: Mode) -> str:
        if area := parse_area(text, self.key[0], *self.offset):
            return self.cells(area, mode)
        if text.lower().startswith("_xlpm."):  # a variable of LET
            return text
        if "!" in text and re.match(r"'?\[\d+\]|[^\[]*\[[^\]]*\.\w+\]", text):
            return self.blocked("it reads another workbook")
        sheet_name, rest = split_sheet(text) if "!" in text and "[" not in text else ("", text)
        if ":" in sheet_name:
            return self.across_sheets(sheet_name, rest, mode)
        sheet = self.book.sheet_index(sheet_name) if sheet_name else self.key[0]
        if sheet is None:
            return self.blocked(f"there is no sheet {sheet_name}")
        if area := parse_area(rest, sheet, *self.offset):
            return self.cells(area, mode)
        names = self.book.names
        if name := names.get((sheet, rest.casefold())) or names.get((None, rest.casefold())):
            return self.named(name.name, name.text, mode)
        if "[" in rest or rest.casefold() in self.book.tables:
            area = table_area(self.book, rest, self.key)
            return self.cells(area, mode) if area else "#VALUE!"
        raise InputError(f"the name {rest} is not defined")

    def across_sheets(self, span: str, rest: str, mode: Mode) -> str:
        first, last = (self.book.sheet_index(name) for name in span.split(":", 1))
        if (
            first is None
            or last is None
            or mode is Mode.VALUE
            or not (area := parse_area(rest, 0, *self.offset))
        ):
            raise InputError(f"the reference across {span} cannot be followed")
        sheets = range(min(first, last), max(first, last) + 1)
        return ",".join(self.cells(area._replace(sheet=sheet), mode) for sheet in sheets)

    def named(self, name: str, definition: str, mode: Mode) -> str:
        self.names_used += 1
        if name in self.open_names or self.names_used > _MOST_NAMES or len(self.open_names) > 30:
            raise InputError(f"the name {name} is defined by itself, or by too many others")
        nodes, offset = parse(definition), self.offset
        # A name's relative references are stored as seen from A1, and it works on whole arrays.
        self.offset = self.key[1] - 1, self.key[2] - 1
        self.open_names.append(name)
        plain = _only(nodes, "Range")
        text = self.expression(nodes, mode if plain else Mode.ARRAY)
        self.open_names.pop()
        self.offset = offset
        return text if plain or (len(nodes) == 1 and isinstance(nodes[0], Call)) else f"({text})"

    def cells(self, area: Area, mode: Mode) -> str:
        if mode is Mode.VALUE and not area.is_cell:
            row = area.top if area.top == area.bottom else self.key[1]
            column = area.left if area.left == area.right else self.key[2]
            if not area.holds((area.sheet, row, column)):
                return "#VALUE!"
            area = Area(area.sheet, row, column, row, column)
        self.result.reads.append(area)
        self.result.may_spill |= not area.is_cell
        text = area.text()
        if (area.top, area.bottom) == (1, LAST_ROW):
            text = f"{letters(area.left)}:{letters(area.right)}"
        elif (area.left, area.right) == (1, LAST_COLUMN):
            text = f"{area.top}:{area.bottom}"
        return (
            text
            if area.sheet == self.key[0]
            else f"{quote_sheet(self.book.sheets[area.sheet])}!{text}"
        )


def _only(nodes: Expression, kind: str) -> bool:
    return len(nodes) == 1 and isinstance(nodes[0], Token) and nodes[0].kind == kind
