"""The cell functions by family: names, help and limits. The mechanics live elsewhere."""

import importlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

from turboxl._cells.callers import as_cells, from_python, in_codes, in_words
from turboxl._cells.definition import REGISTRY, Function
from turboxl._cells.inputs import Finding
from turboxl._cells.outcome import Outcome
from turboxl._cells.run import run
from turboxl._cells.values import Grid
from turboxl._errors import InputError, quoted, suggestion, wrong_kind
from turboxl._functions.index import HOMES


class _Functions(Mapping[str, Function]):
    """Each is loaded when it is first asked for, since loading all takes longer than most calls."""

    def __getitem__(self, name: str) -> Function:
        if name not in REGISTRY:  # A module defines its functions as it is imported.
            importlib.import_module(f"{__name__}.{HOMES[name]}")
        return REGISTRY[name]

    def __contains__(self, name: object) -> bool:
        return name in HOMES

    def __iter__(self) -> Iterator[str]:
        return iter(sorted(HOMES))

    def __len__(self) -> int:
        return len(HOMES)


FUNCTIONS = _Functions()

CHECK, CODES = "TURBOXL_CHECK", "TURBOXL_CODES"


class Inquiry(NamedTuple):
    """A cell function that tells about another's call. It takes that one's name and arguments."""

    summary: str
    answer: Callable[[Outcome], str]


INQUIRIES = {
    CHECK: Inquiry(
        "OK, or in words why a call of the named function fails or why its answer deserves doubt.",
        in_words,
    ),
    CODES: Inquiry(
        "OK, or the stable code of each refusal and doubt about a call of the named function, "
        "with spaces between them.",
        in_codes,
    ),
}
#: Every name that a cell can call.
NAMES = frozenset([*FUNCTIONS, *INQUIRIES])


@cache
def is_vectorised(name: str) -> bool:
    """Then a call is quick, and many are worth making in bulk. No inquiry is."""
    return name in FUNCTIONS and FUNCTIONS[name].vectorised


def find(name: object) -> Function:
    spelled = str(name)[:80].strip().upper()
    if spelled not in FUNCTIONS:
        raise wrong_kind(
            f"There is no function {quoted(name)}.{suggestion(spelled, FUNCTIONS)}",
            cause="unknown-function",
        )
    return FUNCTIONS[spelled]


def call(name: str, *given: Any) -> Any:
    """A call from Python."""
    return from_python(FUNCTIONS[name], given)


def outcome_of(given: Sequence[Any], in_cell: bool) -> Outcome:
    """For an inquiry: the first argument names the function, and the rest are its own."""
    try:
        function = find(given[0] if given else "")
    except InputError as error:
        unknown = Outcome()
        unknown.fail(True, Finding.of(error))
        return unknown
    arguments = list(given[1:])
    while arguments and arguments[-1] is None:
        arguments.pop()
    return run(function, arguments, in_cell)


def call_in_cell(name: str, given: Sequence[Any]) -> Grid:
    """A call from a host. Ranges come as lists of rows, and one cell may come as such too."""
    given = [_unwrapped(value) for value in given]
    if name in INQUIRIES:
        return [[INQUIRIES[name].answer(outcome_of(given, in_cell=True))]]
    return as_cells(FUNCTIONS[name], run(FUNCTIONS[name], given, in_cell=True))


def _unwrapped(value: Any) -> Any:
    one = isinstance(value, list) and len(value) == 1 and isinstance(value[0], list)
    return value[0][0] if one and len(value[0]) == 1 else value
