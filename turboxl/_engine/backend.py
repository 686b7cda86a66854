"""The formula engine. No other module knows that it is formualizer."""

import signal
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from typing import Any

import formualizer

from turboxl._cells.values import Cell, CellError
from turboxl._errors import InputError
from turboxl._xlsx.address import Key

CIRCULAR, UNSUPPORTED = CellError("#CIRC!"), CellError("#N/IMPL!")
_ERRORS = {"Null": "#NULL!", "Ref": "#REF!", "Name": "#NAME?", "Value": "#VALUE!", "Na": "#N/A"}
_ERRORS |= {
    "Div": "#DIV/0!",
    "Num": "#NUM!",
    "Spill": "#SPILL!",
    "Calc": "#CALC!",
    "Circ": "#CIRC!",
}
_KINDS = {code: kind for kind, code in _ERRORS.items()}


def tokens(formula: str) -> list[tuple[str, str, str]]:
    """Text, kind and subkind of each token of a formula without its equals sign."""
    try:
        found = formualizer.tokenize(f"={formula}").tokens()
    except Exception as error:
        raise InputError(f"it cannot be read ({error})") from None
    return [(token.value, str(token.token_type), str(token.subtype)) for token in found]


@cache
def knows(function: str) -> bool:
    probe = Engine(["probe"], {})
    if not probe.set_formula((0, 1, 1), f"{function}()"):
        return False
    probe.evaluate()
    return probe.value((0, 1, 1)) != CellError("#NAME?")


class Engine:
    """Cells in, cells out. `functions` are callable from formulas, with cells and grids."""

    def __init__(self, sheets: list[str], functions: Mapping[str, Callable[..., Any]]) -> None:
        config = formualizer.EvaluationConfig()
        config.enable_parallel = False
        settings = formualizer.WorkbookConfig(eval_config=config, enable_changelog=False)
        self._book = formualizer.Workbook(config=settings)
        self._book.set_temporal_egress("serial")
        self._sheets = sheets
        # Not an attribute of what the callbacks refer to: the collector cannot see into the
        # engine, so a cycle through it would never be freed.
        self._raised: list[BaseException] = []
        for sheet in sheets:
            self._book.add_sheet(sheet)
        for name, function in functions.items():
            self._book.register_function(name, _callback(function, self._raised))

    def set_values(self, values: Mapping[Key, Cell]) -> None:
        """In runs down each column, which is ten times as fast as cell by cell."""
        runs: dict[Key, list[list[Any]]] = {}
        following, run = None, []
        for sheet, column, row in sorted((s, c, r) for s, r, c in values):
            if (sheet, row, column) != following:
                run = runs[sheet, row, column] = []
            run.append([_to_engine(values[sheet, row, column])])
            following = sheet, row + 1, column
        for (sheet, row, column), run in runs.items():
            self._book.set_values_batch(self._sheets[sheet], row, column, run)

    def set_formula(self, key: Key, formula: str) -> bool:
        """Whether the engine took it."""
        try:
            self._book.set_formula(self._sheets[key[0]], key[1], key[2], f"={formula}")
        except Exception:
            return False
        return True

    def evaluate(self) -> None:
        try:
            with _noting_interrupts(self._raised):
                self._book.evaluate_all()
        except Exception as error:
            raise InputError(f"The workbook cannot be calculated: {error}") from None
        if self._raised:
            raise self._raised[0]

    def value(self, key: Key) -> Cell:
        return _from_engine(self._book.get_value(self._sheets[key[0]], key[1], key[2]))


def parses(formula: str) -> bool:
    try:
        formualizer.parse(f"={formula}")
    except Exception:
        return False
    return True


def _callback(function: Callable[..., Any], raised: list[BaseException]) -> Callable[..., Any]:
    def call(*arguments: Any) -> Any:
        if raised:
            return None
        try:
            given = [a if type(a) is float else _from_engine(a) for a in arguments]
            return _to_engine(function(*given))
        except BaseException as error:  # The engine would pass it off as #VALUE!.
            raised.append(error)
            return None

    return call


@contextmanager
def _noting_interrupts(raised: list[BaseException]) -> Iterator[None]:
    """Ctrl-C may strike a callback outside its `try`, where the engine would swallow it."""
    ours = threading.current_thread() is threading.main_thread()
    handler = signal.getsignal(signal.SIGINT)
    if not ours or not callable(handler):
        yield
        return

    def interrupt(*arguments: Any) -> None:
        try:
            handler(*arguments)
        except BaseException as error:
            raised.append(error)
            raise

    signal.signal(signal.SIGINT, interrupt)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


def _from_engine(value: Any) -> Any:
    kind = type(value)
    if kind is list:
        return [_from_engine(item) for item in value]
    if kind is dict:
        code = _ERRORS.get(value.get("kind"))
        return CellError(code) if code else UNSUPPORTED
    return float(value) if kind is int else value


def _to_engine(value: Any) -> Any:
    if type(value) is list:
        return [_to_engine(item) for item in value]
    if type(value) is CellError:
        kind = "NImpl" if value == UNSUPPORTED else _KINDS.get(value.code, "Value")
        return {"type": "Error", "kind": kind}
    return value
