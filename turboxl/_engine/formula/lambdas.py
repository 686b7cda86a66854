"""LET and LAMBDA, which give names to values."""

from collections.abc import Sequence
from typing import Any

from turboxl._cells.values import VALUE, CellError
from turboxl._engine.scope import Scope, Step
from turboxl._engine.values import Unsupported, Value


def variable(stored: str) -> str:
    return stored.lower().removeprefix("_xlpm.").removeprefix("_xlop.")


def let(names: Sequence[str], steps: Sequence[Step], body: Step) -> Step:
    def step(scope: Scope) -> Any:
        outer = scope.variables
        try:
            for name, value in zip(names, steps, strict=True):
                scope.variables = scope.variables | {name: value(scope)}
            return body(scope)
        finally:
            scope.variables = outer

    return step


def function(names: Sequence[str], body: Step) -> Step:
    def step(scope: Scope) -> Any:
        enclosing = scope.variables

        def call(*values: Value) -> Any:
            if len(values) < len(names):
                raise Unsupported("it leaves out an argument of a LAMBDA")
            if len(values) > len(names):
                return VALUE
            outer = scope.variables
            scope.variables = enclosing | dict(zip(names, values, strict=True))
            try:
                return body(scope)
            finally:
                scope.variables = outer

        return call

    return step


def applied(function: Step, arguments: Sequence[Step]) -> Step:
    def step(scope: Scope) -> Any:
        callee = function(scope)
        if type(callee) is CellError:
            return callee
        if not callable(callee):
            raise Unsupported("it calls a name that is no LAMBDA")
        return callee(*(argument(scope) for argument in arguments))

    return step
