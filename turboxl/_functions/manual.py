"""The functions' definitions in words, for the terminal and the reference."""

import textwrap
from typing import Any

from turboxl._cells.definition import Column, Function, Value
from turboxl._cells.table import shown
from turboxl._functions import INQUIRIES, find
from turboxl._functions.catalogue import CATALOGUE


def result_in_words(function: Function) -> str:
    returns = function.returns
    if isinstance(returns, Value):
        return "TRUE or FALSE" if returns.kind is bool else returns.unit or "a plain number"
    if isinstance(returns, Column):
        return "a column of numbers"
    headings = (f"{name} [{unit}]" if unit else name for name, unit in returns.headings)
    return f"a table: {', '.join(headings)}"


def _literal(value: Any) -> str:
    if isinstance(value, list):
        rows = value if isinstance(value[0], list) else [[item] for item in value]
        return "{" + "; ".join(", ".join(map(_literal, row)) for row in rows) + "}"
    return f'"{value}"' if isinstance(value, str) else shown(value, 8)


def example_formula(function: Function) -> str:
    given = [_literal(function.example.arguments.get(a.name)) for a in function.arguments]
    return f"={function.name}({', '.join(given).rstrip(', ')})"


def example_result(function: Function) -> str:
    result = function.example.result
    if isinstance(result, list):
        return f"begins with {', '.join(map(shown, result))}"
    return f"gives {shown(result)}"


def listing() -> str:
    return "\n".join(
        f"{name:22}{textwrap.shorten(summary, 76, placeholder=' ...')}"
        for name, (summary, _) in CATALOGUE.items()
    )


def explanation(name: str) -> str:
    if (spelled := name.strip().upper()) in INQUIRIES:
        return f'{spelled}("NAME", arguments...)\n\n{INQUIRIES[spelled].summary}'
    function = find(name)
    blocks = [
        function.signature,
        textwrap.fill(function.summary, 98),
        "\n".join(
            textwrap.fill(f"  {argument:21}{words}", 98, subsequent_indent=" " * 23)
            for argument, words, _ in CATALOGUE[function.name][1]
        ),
        f"Returns {result_in_words(function)}.",
        f"{example_formula(function)}\n{example_result(function)} ({function.example.origin}).",
        textwrap.fill(f"Source: {function.method.source}", 98),
    ]
    return "\n\n".join(blocks)
