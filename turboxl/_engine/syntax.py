"""A formula as a tree, and the spellings under which hosts store TurboXL's calls."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from turboxl._engine import backend
from turboxl._errors import InputError
from turboxl._functions import CATALOGUE

_PREFIXES = re.compile(
    r"^(?:.*!)?(?:_XLUDF\.|_XLL\.|_XLDUDF_(?:TURBOXL_(?!CHECK$))?|ORG\.TURBOXL\.\w+\.)?"
)


class Token(NamedTuple):
    #: "Range" (any reference or name), "Text", "Literal", "Array" or "Operator".
    kind: str
    text: str


class Call(NamedTuple):
    """A function call, or with an empty name, a pair of brackets."""

    name: str
    arguments: "list[Expression]"


Expression: TypeAlias = list[Token | Call]


@lru_cache(maxsize=512)
def own_function(stored: str) -> str | None:
    """The TurboXL function that a stored name means, if it means one."""
    name = _PREFIXES.sub("", stored.upper())
    return name if name in CATALOGUE else None


@lru_cache(maxsize=4096)
def parse(formula: str) -> Expression:
    arguments = _arguments(iter(backend.tokens(formula)), 0)
    if len(arguments) != 1 or not arguments[0]:
        raise InputError("it cannot be read")
    return arguments[0]


def _arguments(tokens: Iterator[tuple[str, str, str]], depth: int) -> list[Expression]:
    if depth > 100:
        raise InputError("it is nested too deeply")
    arguments: list[Expression] = [[]]
    for text, kind, subkind in tokens:
        if kind == "Operand":
            arguments[-1].append(
                Token(subkind if subkind in ("Range", "Text") else "Literal", text)
            )
        elif kind == "Sep":
            if text == ";":  # With it come decimal commas, which would part each number in two.
                raise InputError("it has a semicolon: write commas and decimal points")
            arguments.append([])
        elif kind == "Array":
            for inner, inner_kind, _ in tokens:
                text += inner
                if inner_kind == "Array":
                    break
            arguments[-1].append(Token("Array", text))
        elif subkind == "Open":
            inside = _arguments(tokens, depth + 1)
            arguments[-1].append(Call(text[:-1], [] if inside == [[]] else inside))
        elif subkind == "Close":
            break
        elif kind != "Whitespace":
            arguments[-1].append(Token("Operator", text))
    return arguments


def relinked(formula: str) -> str:
    """With TurboXL's calls under their bare names."""
    try:
        tokens = backend.tokens(formula)
    except InputError:
        return formula
    texts = [
        f"{name}("
        if (kind, subkind) == ("Func", "Open") and (name := own_function(text[:-1]))
        else text
        for text, kind, subkind in tokens
    ]
    return formula if texts == [token[0] for token in tokens] else "".join(texts)
