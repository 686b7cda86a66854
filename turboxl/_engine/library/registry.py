"""A built-in function, and all that is the same in the calls of every one of them."""

import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Annotated, Any, TypeVar, get_args, get_origin

import numpy as np

from turboxl._cells.values import NUM, VALUE
from turboxl._engine.library.kinds import MOST_CHARACTERS, PLAIN, Kind, Takes, no_range
from turboxl._engine.scope import Scope, Step
from turboxl._engine.values import (
    DIV0,
    SINGLE_KINDS,
    Block,
    Failure,
    References,
    Value,
    finite,
    mapped,
)
from turboxl._xlsx.address import Area
from turboxl._xlsx.book import Book

_Body = TypeVar("_Body", bound=Callable[..., Any])
_AS_IT_IS = Kind(Takes.RANGE)


@dataclass(frozen=True)
class BuiltIn:
    """The body's annotations are the kinds of its arguments. It may ask for the `Scope` first."""

    name: str
    body: Callable[..., Any]
    #: The module that defines it.
    family: str = ""
    #: A skipped argument takes its default. In Excel's oldest functions it is a blank instead.
    defaults: bool = False
    #: The kinds of the arguments that repeat, where they alternate.
    repeats: Sequence[Any] = ()
    volatile: bool = False
    #: It gives a reference to cells that the formula does not name.
    finds_cells: bool = False
    #: Outside an array formula it gives only its first value.
    first_only: bool = False
    #: What it gives may depend on the formula's row, whatever its arguments are.
    knows_place: bool = False
    #: Its body can be told the `edge` that all its ranges share.
    takes_edge: bool = False
    #: It turns day numbers into dates, or the reverse.
    dated: bool = False
    #: It has been shown to agree with Excel. Each use of another earns a warning.
    checked: bool = True
    #: How far off Excel's own result may be, relative to 1 or more.
    excel_error: float = 0.0
    _kinds: dict[int, Kind] = field(default_factory=dict, init=False)

    @cached_property
    def _parameters(self) -> list[inspect.Parameter]:
        parameters = inspect.signature(self.body).parameters.values()
        return [p for p in parameters if p.annotation is not Scope and p.kind != p.KEYWORD_ONLY]

    @cached_property
    def _takes_scope(self) -> bool:
        return Scope in self.body.__annotations__.values()

    @cached_property
    def from_toolpak(self) -> bool:
        return any(self.kind(place).toolpak for place in range(len(self._parameters)))

    def _annotation(self, place: int) -> Any:
        fixed = [p for p in self._parameters if p.kind != p.VAR_POSITIONAL]
        if place < len(fixed):
            return fixed[place].annotation
        repeats = self.repeats or [p.annotation for p in self._parameters[len(fixed) :]]
        return repeats[(place - len(fixed)) % len(repeats)] if repeats else None

    def kind(self, place: int) -> Kind:
        if place not in self._kinds:
            self._kinds[place] = self._kind(place)
        return self._kinds[place]

    def _kind(self, place: int) -> Kind:
        annotation = self._annotation(place)
        if get_origin(annotation) not in (None, Annotated):  # It may be None, too.
            annotation = get_args(annotation)[0]
        if get_origin(annotation) is Annotated:
            return annotation.__metadata__[-1]
        return PLAIN[annotation] if annotation else _AS_IT_IS

    def obstacle(self, book: Book, count: int) -> str:
        """Why a call with so many arguments cannot be calculated in this workbook."""
        fixed = [p for p in self._parameters if p.kind != p.VAR_POSITIONAL]
        least = sum(p.default is p.empty for p in fixed) or len(self._parameters[:1]) * (not fixed)
        uneven = self.repeats and (count - len(fixed)) % len(self.repeats)
        if count < least or uneven or (count and not self._annotation(count - 1)):
            return f"{self.name} does not take {count} argument{'s' * (count != 1)}"
        if self.dated and book.dates_from_1904:
            return f"{self.name} is not available here with dates that count from 1904"
        return ""

    def bound(self, arguments: Sequence[Step | None], array: bool) -> Step:
        """A call with these arguments. This is the one place that deals with skipped ones."""
        kinds, steps = [], []
        for place, argument in enumerate(arguments):
            kind, parameter = self.kind(place), self._parameters[place : place + 1]
            if argument is None:
                optional = [
                    p.default for p in parameter if self.defaults and p.default is not p.empty
                ]
                argument = partial(_constant, optional[0] if optional else kind.skipped)
                kind = _AS_IT_IS if optional else kind
            kinds.append(kind)
            steps.append(partial(partial, argument) if kind.lazy else argument)

        def call(scope: Scope) -> Any:
            if not self.checked:
                scope.doubts.append(f"{self.name} has not been checked against Excel.")
            return self._mapped(scope, kinds, [step(scope) for step in steps])

        return (lambda scope: scope.first(call(scope))) if self.first_only and not array else call

    def _mapped(self, scope: Scope, kinds: list[Kind], values: list[Any]) -> Any:
        places = [
            place
            for place, value in enumerate(values)
            if (type(value) is Block and kinds[place].single) or type(value) is References
        ]
        if not places:
            return self._once(scope, kinds, values)
        blocks = [v.block if type(v := values[place]) is References else v for place in places]

        def element(*cells: Any) -> Any:
            for place, cell in zip(places, cells, strict=True):
                values[place] = cell
            return self._once(scope, kinds, values)

        if all(block.shape == (1, 1) for block in blocks):
            return element(*(block.cells[0] for block in blocks))
        # A lazy argument is calculated for each element, and may be volatile itself.
        results = mapped(element, blocks, self.volatile or any(kind.lazy for kind in kinds))
        if self.finds_cells and Area in results.kinds():
            return References(results)
        if results.kinds() <= SINGLE_KINDS:
            return results
        return Block(list(map(scope.first, results.cells)), results.width)

    def _once(self, scope: Scope, kinds: list[Kind], values: list[Any]) -> Any:
        try:
            given = [kind.prepare(scope, value) for kind, value in zip(kinds, values, strict=True)]
            result = _as_value(self.body(scope, *given) if self._takes_scope else self.body(*given))
            if scope.store.blur and type(result) is float:
                result += scope.store.blur * self.excel_error * max(abs(result), 1)
                result = scope.store.blurred(result)
            return result
        except Failure as failure:
            return failure.error
        except ZeroDivisionError:
            return DIV0
        except OverflowError:
            return NUM


@dataclass(frozen=True)
class Passed:
    """A built-in function that is handed to another in place of a LAMBDA."""

    built_in: BuiltIn
    scope: Scope

    def __call__(self, *values: Value) -> Any:
        steps: list[Step | None] = []
        take = no_range if self.built_in.from_toolpak else Scope.contents
        for place, value in enumerate(values):
            by_value = self.built_in.kind(place).takes is Takes.VALUE
            steps.append(partial(_constant, take(self.scope, value) if by_value else value))
        return self.built_in.bound(steps, True)(self.scope)


def _constant(value: Any, scope: Scope) -> Any:
    return value


def _as_value(result: Any) -> Any:
    kind = type(result)
    if kind is bool:
        return result
    if kind is float or kind is int:
        return finite(float(result))
    if kind is str:
        return result if len(result) <= MOST_CHARACTERS else VALUE
    if isinstance(result, np.ndarray | np.generic):
        result = np.atleast_2d(result).tolist() if result.ndim else result.item()
        return _as_value(result)
    return Block.of_rows([list(map(_as_value, row)) for row in result]) if kind is list else result


DEFINED: dict[str, BuiltIn] = {}


def built_in(*names: str, **traits: Any) -> Callable[[_Body], _Body]:
    """Register a body, under its own name in capitals unless others are given."""

    def register(body: _Body) -> _Body:
        family = body.__module__.rpartition(".")[2]
        for name in names or [body.__name__.strip("_").upper().replace("_", ".")]:
            assert name not in DEFINED, name
            DEFINED[name] = BuiltIn(name, body, family, **traits)
        return body

    return register
