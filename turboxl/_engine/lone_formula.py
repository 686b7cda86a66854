"""Calculating one formula that stands in no workbook."""

from typing import NamedTuple

import numpy as np

from turboxl._cells.values import Cell, CellError, Grid
from turboxl._engine.evaluation import result_of
from turboxl._engine.formula.compiler import Programs
from turboxl._engine.own_calls import OwnCalls
from turboxl._engine.scope import Scope
from turboxl._engine.store import Store
from turboxl._engine.values import Unsupported, as_block
from turboxl._errors import InputError, suggestion
from turboxl._functions import NAMES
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
    own = Formula(formula.strip().removeprefix("="), Area.of_cell(_KEY), dynamic=True)
    book = Book(["formula"], formulas={_KEY: own})
    scope = Scope(book, Store({}, {}), OwnCalls(), _KEY)
    try:
        with np.errstate(all="ignore"):
            block = as_block(result_of(Programs(book).of_formula(_KEY, own).step, scope))
    except Unsupported as obstacle:
        hint = suggestion(str(obstacle).removeprefix("the function ").split()[0], sorted(NAMES))
        raise InputError(f"The formula cannot be calculated, because {obstacle}.{hint}") from None
    if scope.reads:
        raise InputError("The formula refers to cells, but there is no workbook. Use calc.")
    grid = [[0.0 if cell is None else cell for cell in row] for row in block.rows()]
    codes = {cell.code for cell in block.cells if isinstance(cell, CellError)}
    reason = (scope.refusal or f"The formula gives {', '.join(sorted(codes))}.") if codes else ""
    return Answer(
        grid if block.shape != (1, 1) else grid[0][0], codes, reason, [*dict.fromkeys(scope.doubts)]
    )
