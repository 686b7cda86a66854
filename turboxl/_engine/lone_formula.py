"""Calculating one formula that stands in no workbook."""

from typing import NamedTuple

from turboxl._cells.values import Cell, CellError, Grid
from turboxl._engine.backend import UNSUPPORTED
from turboxl._engine.single_pass import evaluate
from turboxl._engine.translate import translate
from turboxl._errors import InputError, suggestion
from turboxl._functions import CATALOGUE
from turboxl._xlsx.address import Area
from turboxl._xlsx.book import Book, Formula

_KEY = 0, 1, 1


class Answer(NamedTuple):
    value: Cell | Grid
    #: The error values in it, and why.
    codes: set[str]
    reason: str
    doubts: list[str]


def answer(formula: str) -> Answer:
    book, arrays = Book(["formula"]), {_KEY: Area(*_KEY, 1, 1)}
    text = formula.strip().removeprefix("=")
    translation = translate(book, _KEY, Formula(text, arrays[_KEY]), arrays)
    if translation.obstacle:
        hint = suggestion(translation.obstacle.removeprefix("the function ").split()[0], CATALOGUE)
        raise InputError(f"The formula cannot be calculated, because {translation.obstacle}.{hint}")
    if translation.reads or translation.indirect:
        raise InputError("The formula refers to cells, but there is no workbook. Use calc.")
    result = evaluate(book, {}, {_KEY: translation}, arrays)
    if result.values[_KEY] == UNSUPPORTED:
        raise InputError("The formula uses a feature that is missing here.")
    grid = result.grids.get(_KEY, [[result.values[_KEY]]])
    codes = {cell.code for row in grid for cell in row if isinstance(cell, CellError)}
    reason = (
        result.errors.get(_KEY, f"The formula gives {', '.join(sorted(codes))}.") if codes else ""
    )
    return Answer(
        grid if _KEY in result.grids else grid[0][0], codes, reason, result.doubts.get(_KEY, [])
    )
