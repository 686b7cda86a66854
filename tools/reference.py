"""The function reference, made from the functions' definitions."""

from turboxl._cells.arguments import Number
from turboxl._cells.definition import Function
from turboxl._functions import FUNCTIONS, INQUIRIES, manual
from turboxl._functions.index import HOMES

_TOP = """\
# Function reference

<!-- Made by `python -m tools.generate`. Change the definitions in turboxl/_functions instead. -->

In Python the names are in lower case: `turboxl.stodola_freq(radius=1, ...)`. Arguments in `[ ]`
may be skipped. [Arguments](arguments.md) has the rules for units, ranges, tables and errors.
The tests run every example.

""" + "\n".join(
    f'`{name}("NAME", arguments...)`: {own.summary}\n' for name, own in INQUIRIES.items()
)


def _entry(function: Function) -> str:
    def row(name: str, words: str, rule: str) -> str:
        return f"| `{name}` | {words} | {rule} |"

    rows = []
    for argument in function.arguments:
        rows.append(row(argument.name, argument.help, argument.rule()))
        columns: tuple[Number, ...] = getattr(argument, "columns", ())
        for column in columns:
            also = f"Also headed {', '.join(column.aliases)}" if column.aliases else ""
            rows.append(row(f"· {column.name}", also, column.rule()))
    return "\n".join(
        [
            f"### {function.name}\n\n`{function.signature}`\n\n{function.summary}\n",
            "| argument | meaning | unit and range |\n|---|---|---|",
            *rows,
            f"\nReturns {manual.result_in_words(function)}.\n",
            f"`{manual.example_formula(function)}` {manual.example_result(function)} "
            f"({function.example.origin}).\n",
        ]
    )


def page() -> str:
    blocks, functions = [_TOP], [FUNCTIONS[name] for name in HOMES]
    for method in dict.fromkeys(function.method for function in functions):
        blocks.append(f"## [{method.title}](../{method.page})\n")
        blocks += [_entry(function) for function in functions if function.method == method]
    return "\n".join(blocks)
