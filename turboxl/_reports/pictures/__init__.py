"""The pictures that a template asks for, drawn from the solids of its own calls."""

import io
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from turboxl._cells.values import Cell
from turboxl._engine.evaluation import result_of
from turboxl._engine.formula.compiler import Programs
from turboxl._engine.outcome import Calculation
from turboxl._engine.own_calls import OwnCalls, Reply
from turboxl._engine.scope import Scope
from turboxl._engine.store import Missing, Store
from turboxl._engine.values import Block, Unsupported
from turboxl._errors import InputError
from turboxl._functions import CODES
from turboxl._named import steps
from turboxl._reports.boxes import Figure
from turboxl._reports.pictures import solids
from turboxl._xlsx.address import Key
from turboxl._xlsx.unread import held, instead

_EMU = 12_700  # to a point


class Request(NamedTuple):
    title: str
    function: str
    arguments: Sequence[Any]
    #: Of length and of stress.
    units: Sequence[str]
    sheet: int


class _Listener(OwnCalls):
    """It takes down a call of TURBOXL_CODES instead of making it."""

    heard: Sequence[Cell | Block] = ()

    def call(self, name: str, given: Sequence[Cell | Block]) -> Reply:
        if name != CODES:
            return super().call(name, given)
        self.heard = given
        return Reply("")


def requests(calculation: Calculation) -> Iterator[Request]:
    for label, (sheet, row, column) in steps.labelled(calculation):
        title, call, units, beside = ((sheet, row + n, column) for n in range(4))
        words, named = calculation.values.get(title), str(calculation.values.get(units)).split()
        if label == steps.PICTURE and words and isinstance(words, str) and len(named) == 2:
            name, *arguments = _heard(calculation, title, call) or [""]
            if name in solids.READERS:
                own = calculation.book.sheet_index(str(calculation.values.get(beside)))
                yield Request(words, name, arguments, named, own or 0)


def _heard(calculation: Calculation, title: Key, call: Key) -> list[Any]:
    book, listener = calculation.book, _Listener()
    if call not in book.formulas:
        return []
    values = instead(calculation.values, held(calculation.values) | {title: 1.0})
    scope = Scope(book, Store(values, dict(calculation.arrays)), listener, call)
    try:
        with np.errstate(all="ignore"):
            result_of(Programs(book).of_formula(call, book.formulas[call]).step, scope)
    except (Missing, Unsupported):
        return []
    return [own.rows() if isinstance(own, Block) else own for own in listener.heard]


def figures(calculation: Calculation) -> tuple[list[Figure], list[str]]:
    """With the doubts about them, and why one is left out."""
    found, warnings = [], []
    for request in requests(calculation):
        try:
            solid, doubts = solids.read(request.function, request.arguments)
        except InputError as error:
            if not calculation.errors:  # They would have told the cause.
                warnings.append(f"The picture “{request.title}” is left out. {error}")
            continue
        if solid is not None:
            from turboxl._reports.pictures import plots  # Matplotlib takes half a second.

            warnings += doubts
            draw = partial(plots.png, solid, request.title, request.units)
            height, is_rigid = plots.height(solid)
            found.append(Figure(height, partial(_add, draw), is_rigid, sheet=request.sheet))
    return found, warnings


def _add(draw: Callable[[float, float], bytes], sheet: Any, anchor: Any) -> None:
    from openpyxl.drawing.image import Image

    sheet.add_image(Image(io.BytesIO(draw(anchor.ext.cx / _EMU, anchor.ext.cy / _EMU))), anchor)
