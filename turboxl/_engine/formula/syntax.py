"""A formula as a tree."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeAlias

from turboxl._cells.values import Cell, CellError
from turboxl._engine.formula.tokens import Token, tokens, unreadable
from turboxl._engine.values import Block

#: How tightly each operator binds. A space intersects ranges, and a comma in brackets joins them.
_BINDING = dict.fromkeys(("=", "<>", "<", ">", "<=", ">="), 1)
_BINDING |= {"&": 2, "+": 3, "-": 3, "*": 4, "/": 4, "^": 5, "%": 6, " ": 8, ":": 9, "#": 10}
_PREFIX = 7
_END, _COMMA, _OPEN, _CLOSE = Token("end", ""), *(Token("sign", sign) for sign in ",()")


@dataclass(frozen=True)
class Constant:
    value: Cell | Block


@dataclass(frozen=True)
class Reference:
    """Cells, a defined name, a part of a table or a variable."""

    text: str


@dataclass(frozen=True)
class Call:
    """`function` is a name as it was stored, or what gives a LAMBDA. None is a skipped argument."""

    function: "str | Node"
    arguments: "list[Node | None]"


@dataclass(frozen=True)
class Unary:
    """A sign, %, @, #, or "(" for a pair of brackets."""

    operator: str
    operand: "Node"


@dataclass(frozen=True)
class Chain:
    """Operands with operators of one binding between them, to be taken from left to right."""

    operands: "list[Node]"
    operators: list[str]


Node: TypeAlias = Constant | Reference | Call | Unary | Chain


@lru_cache(maxsize=4096)
def parse(formula: str) -> Node:
    parser = _Parser(formula)
    node = parser.union()
    parser.expect(_END)
    return node


class _Parser:
    def __init__(self, formula: str) -> None:
        found = [_END, *tokens(formula), _END]
        #: The next token is the last.
        self._ahead = [
            Token("sign", " ") if token.kind == "space" else token
            for before, token, after in zip(found, found[1:], found[2:], strict=False)
            if token.kind != "space" or _intersects(before, after)
        ]
        self._ahead = [_END, *reversed(self._ahead)]

    def _take(self) -> Token:
        return self._ahead.pop() if len(self._ahead) > 1 else _END

    def _takes(self, token: Token) -> bool:
        return self._ahead[-1] == token and bool(self._take())

    def expect(self, token: Token) -> None:
        if not self._takes(token):
            raise unreadable(self._ahead[-1].text)

    def union(self) -> Node:
        operands = [self._expression(0)]
        while self._takes(_COMMA):
            operands.append(self._expression(0))
        return Chain(operands, [","] * (len(operands) - 1)) if operands[1:] else operands[0]

    def _binding(self) -> int:
        kind, text = self._ahead[-1]
        return _BINDING.get(text, 0) if kind == "sign" else 0

    def _expression(self, weaker: int) -> Node:
        node = self._operand()
        while (binding := self._binding()) > weaker:
            if self._ahead[-1].text in "%#":
                node = Unary(self._take().text, node)
                continue
            node = Chain([node], [])
            while self._binding() == binding:
                node.operators.append(self._take().text)
                node.operands.append(self._expression(binding))
        return node

    def _operand(self) -> Node:
        token = self._take()
        node: Node
        if token.kind == "function":
            node = Call(token.text[:-1], self._arguments())
        elif token == _OPEN:
            node = Unary("(", self.union())
            self.expect(_CLOSE)
        elif token.kind == "sign" and token.text in "+-@":
            return Unary(token.text, self._expression(_PREFIX))
        elif token.text == "{":
            return Constant(self._array())
        elif token.kind == "reference" and token.text.upper() not in ("TRUE", "FALSE"):
            return Reference(token.text)
        else:
            return Constant(_literal(token))
        while self._takes(_OPEN):
            node = Call(node, self._arguments())
        return node

    def _arguments(self) -> list[Node | None]:
        if self._takes(_CLOSE):
            return []
        found: list[Node | None] = []
        while not found or self._takes(_COMMA):
            found.append(None if self._ahead[-1] in (_COMMA, _CLOSE) else self._expression(0))
        self.expect(_CLOSE)
        return found

    def _array(self) -> Block:
        rows: list[list[Cell]] = [[]]
        while True:
            sign = self._take().text if self._ahead[-1].text in ("+", "-") else ""
            token = self._take()
            rows[-1].append(_literal(Token(token.kind, sign + token.text)))
            after = self._take().text
            if after == "}" and len(set(map(len, rows))) == 1:
                return Block.of_rows(rows)
            if after not in (",", ";"):
                raise unreadable(after)
            rows += [[]] * (after == ";")


def _intersects(before: Token, after: Token) -> bool:
    ends = before.kind == "reference" or before == _CLOSE
    return ends and (after.kind in ("reference", "function") or after == _OPEN)


def _literal(token: Token) -> Cell:
    kind, text = token
    if kind == "number" and math.isfinite(float(text)):
        return float(text)
    if kind == "text" and text.startswith('"'):
        return text[1:-1].replace('""', '"')
    if kind == "error":
        return CellError(re.findall(r"#[A-Z/0_]+[!?]?", text.upper())[-1])
    if text.upper() in ("TRUE", "FALSE"):
        return text.upper() == "TRUE"
    raise unreadable(text)
