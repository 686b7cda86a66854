"""Rare functions that formualizer calculates. No other module knows of it.

They have not been shown to agree with Excel, so each use earns a warning.
"""

from typing import Any

from turboxl._cells.values import Cell, CellError, Grid
from turboxl._engine.library.kinds import ArrayGiven, Single
from turboxl._engine.library.registry import BuiltIn, Passed
from turboxl._engine.scope import Scope
from turboxl._engine.values import Block, Unsupported
from turboxl._xlsx.address import Area

#: Those that take single values, and those that take arrays.
_OF_VALUES = ("ASC", "FINDB", "LEFTB", "LENB", "MIDB", "REPLACEB", "RIGHTB", "SEARCHB")
_OF_ARRAYS = ("GROUPBY", "PIVOTBY")
UNCHECKED = (*_OF_VALUES, *_OF_ARRAYS)
_ERRORS = {"Value": "#VALUE!", "Na": "#N/A", "Div": "#DIV/0!", "Num": "#NUM!"}


def borrowed(name: str) -> BuiltIn | None:
    def of_values(scope: Scope, *cells: Single) -> Any:
        return _calculated(scope, name, cells)

    def of_arrays(scope: Scope, *values: ArrayGiven) -> Any:
        return _calculated(scope, name, [v if callable(v) else scope.contents(v) for v in values])

    if name not in UNCHECKED:
        return None
    return BuiltIn(name, of_values if name in _OF_VALUES else of_arrays)


def _calculated(scope: Scope, name: str, arguments: Any) -> Any:
    given, texts, column = {}, [], 1
    for argument in arguments:
        if argument is None or callable(argument):
            texts.append(_function_name(argument) if argument else "")
            continue
        block = argument if isinstance(argument, Block) else Block([argument])
        if CellError in map(type, block.cells):
            raise Unsupported(f"{name} is given an error value")
        given[column] = block.rows()
        texts.append("given!" + Area.of_cell((0, 1, column)).sized(*block.shape).text())
        column += block.width
    try:
        result = _evaluated(f"{name}({','.join(texts)})", given)
    except KeyboardInterrupt:
        raise
    except BaseException:  # A panic in Rust is no Exception.
        raise Unsupported(f"{name} failed in the engine") from None
    scope.doubts.append(f"{name} has not been checked against Excel. Check its result there.")
    if isinstance(result, list):
        return [[_cell(name, cell) for cell in row] for row in result]
    return _cell(name, result)


def _evaluated(formula: str, given: dict[int, Grid]) -> Any:
    """`given` holds the arguments by their first column on the sheet of that name."""
    import formualizer

    book, kept = formualizer.Workbook(), list[Any]()
    book.add_sheet("given")
    book.add_sheet("found")
    for column, rows in given.items():
        book.set_values_batch("given", 1, column, list[Any](rows))
    book.register_function("KEEP", kept.append)
    book.set_formula("found", 1, 1, f"=KEEP({formula})")
    book.evaluate_all()
    return kept[0]


def _function_name(function: Any) -> str:
    if not isinstance(function, Passed):
        raise Unsupported("it groups by a LAMBDA")
    return function.built_in.name


def _cell(name: str, value: Any) -> Cell:
    if isinstance(value, dict) and value.get("kind") in _ERRORS:
        return CellError(_ERRORS[value["kind"]])
    if value is None or isinstance(value, float | int | str):
        return value
    raise Unsupported(f"{name} failed in the engine")
