"""Running a function: read the arguments, broadcast the ranges, call the body."""

import math
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np

from turboxl._cells.arguments import Number, PassedOn, Word
from turboxl._cells.definition import Function, Rows, Value
from turboxl._cells.headers import unit_in_name
from turboxl._cells.inputs import Element, Finding, Inputs, Refused
from turboxl._cells.outcome import Outcome
from turboxl._cells.stand_ins import NumberOrTable, Tabled
from turboxl._cells.table import Table
from turboxl._cells.tabular import WHOLE_RANGES
from turboxl._cells.values import as_array, is_single, with_unit
from turboxl._errors import InputError, NoAnswer, wrong_kind
from turboxl._types import Array

MAX_ELEMENTS = 2_000_000
_OVERFLOW = Finding(
    "too-extreme", "#NUM!", True, "The input is too extreme to calculate with. Check its units."
)


def run(function: Function, given: Sequence[Any], in_cell: bool) -> Outcome:
    """Never raises for bad input: the outcome says which elements failed, and why."""
    outcome = Outcome()
    with np.errstate(all="ignore"):
        try:
            values = _read(function, given, in_cell, outcome)
        except InputError as error:
            outcome = Outcome()
            outcome.fail(True, Finding.of(error))
            return outcome
        if not isinstance(function.returns, Value):
            if outcome.fault is None:
                outcome.value = _call_once(function, function.inputs(values), outcome, 0)
        elif function.vectorised and not (outcome.is_unsettled and _has_many_tables(values)):
            _call_with_arrays(function, values, outcome)
        else:
            _call_for_each(function, function.returns, values, outcome)
    return outcome


def _read(function: Function, given: Sequence[Any], in_cell: bool, outcome: Outcome) -> Any:
    arguments = function.arguments
    if len(given) > len(arguments):
        raise wrong_kind(
            f"Too many arguments for {function.signature}.", cause="too-many-arguments"
        )
    values: dict[str, Any] = {}
    ranges: list[tuple[Number | Word, Array, str]] = []
    errors: list[InputError] = []
    for place, argument in enumerate(arguments):
        value = given[place] if place < len(given) else None
        if value is None and argument.optional and isinstance(argument, Number):
            values[argument.name] = float(argument.default)
            continue
        try:
            if isinstance(argument, WHOLE_RANGES):
                table = values[argument.name] = argument.read(value, in_cell)
                outcome.doubts += _doubts_about(argument.name, table)
                continue
            assert isinstance(argument, Number | Word)
            unit = ""
            if type(value) is not float:
                if type(argument) is NumberOrTable:
                    value = argument.recognised(value)
                    outcome.doubts += _doubts_about(argument.name, getattr(value, "table", None))
                value, unit = with_unit(value)
                if not is_single(value):
                    unit, cells = unit or unit_in_name(value), as_array(value)
                    single = cells.size == 1 and not isinstance(function.returns, Value)
                    if not (single or cells.ndim == 0):
                        ranges.append((argument, cells, unit))
                        continue
                    value = cells.item()
            read = values[argument.name] = argument.read(value, in_cell, unit)
            if isinstance(argument, Number) and not unit and argument.doubts(value, read):
                outcome.doubts.append(_slip(argument, True, read))
        except InputError as error:
            errors.append(error._reworded(f"{argument.name} {error}."))
    if ranges:
        outcome.shape = _shape(function, ranges)
    # An error value in an argument goes before anything else that is wrong.
    if errors:
        first = max(errors, key=lambda error: isinstance(error, PassedOn))
        outcome.fail(True, Finding.of(first))
    for argument, cells, unit in [] if errors else ranges:
        values[argument.name] = _read_range(argument, cells, unit, in_cell, outcome)
    outcome.ranges = [argument.name for argument, _, _ in ranges]
    for argument in () if errors else function.stand_ins:
        value = values[argument.name]
        if type(value) is float:
            outcome.is_unsettled |= not (value > 0 or argument.optional)
        else:
            is_plain = isinstance(value, np.ndarray) and value.dtype != object
            outcome.is_unsettled |= not (is_plain and (argument.optional or (value > 0).all()))
    return values


def _doubts_about(name: str, table: object) -> list[Finding]:
    return [Finding(own.code, "", True, f"{name} {own}.") for own in getattr(table, "doubts", ())]


def _has_many_tables(values: dict[str, Any]) -> bool:
    ranges = (own for own in values.values() if isinstance(own, np.ndarray))
    return any(own.dtype == object and Tabled in map(type, own.flat) for own in ranges)


def _shape(function: Function, ranges: list[tuple[Number | Word, Array, str]]) -> tuple[int, ...]:
    if not isinstance(function.returns, Value):
        name = ranges[0][0].name
        raise wrong_kind(
            f"{name} must be a single value, because the result is a table.", cause="wrong-shape"
        )
    try:
        shape = np.broadcast_shapes(*(cells.shape for _, cells, _ in ranges))
    except ValueError:
        sizes = ", ".join(f"{a.name} is {' × '.join(map(str, c.shape))}" for a, c, _ in ranges)
        raise wrong_kind(f"The ranges do not fit together: {sizes}.", cause="wrong-shape") from None
    if (size := math.prod(shape)) > MAX_ELEMENTS:
        raise InputError(
            f"The ranges make {size:,} values, and the limit is {MAX_ELEMENTS:,}.",
            cause="too-large",
        )
    return shape


def _read_range(
    argument: Number | Word, cells: Array, unit: str, in_cell: bool, outcome: Outcome
) -> Array:
    flat = cells.ravel()
    values = np.zeros(flat.size, object if isinstance(argument, Word) else float)
    valid = np.zeros(flat.size, bool)
    if isinstance(argument, Number):
        try:
            values, valid = argument.read_plain(flat, unit)
        except InputError as error:
            raise error._reworded(f"{argument.name} {error}.") from None
    faults: dict[tuple[str, str, str], int] = {}
    fault = np.full(flat.size, -1)
    doubtful = np.flatnonzero(~valid)
    for place, cell in zip(doubtful.tolist(), flat[doubtful].tolist(), strict=True):
        try:
            read = argument.read(cell, in_cell, unit)
            values = values.astype(object, copy=False) if type(read) is Tabled else values
            values[place] = read
        except InputError as error:
            fault[place] = faults.setdefault((error.cause, error.code, str(error)), len(faults))

    def spread(array: Array) -> Array:
        if cells.shape == outcome.shape:
            return array
        return np.broadcast_to(array.reshape(cells.shape), outcome.shape).ravel()

    if faults:
        findings = [
            Finding(code, error, True, f"{argument.name} {words}.") for code, error, words in faults
        ]
        outcome.fail_each(spread(fault), findings)
    if isinstance(argument, Number) and argument.doubt:
        doubted = argument.doubted(flat, np.where(fault < 0, values, 0), unit)
        if doubted.any():
            outcome.doubts.append(_slip(argument, spread(doubted), spread(values)))
    return spread(values)


def _slip(argument: Number, where: Any, value: Any) -> Finding:
    assert argument.doubt
    words = argument.doubt.question("{value:g}", argument.dimension.unit)
    return Finding("maybe-psi", "", where, f"{argument.name} {words}.", {"value": value})


def _as_arrays(values: dict[str, Any]) -> dict[str, Any]:
    return {
        name: np.array([v], float if type(v) is float else None if type(v) is str else object)
        if isinstance(v, float | str)
        else v
        for name, v in values.items()
    }


def _call_with_arrays(function: Function, values: dict[str, Any], outcome: Outcome) -> None:
    arrays = _as_arrays(values)
    while outcome.size:
        if outcome.fault is not None:
            valid = outcome.valid()
            if not valid.any():
                return
            # Spoiled elements borrow a valid one's values, so that the body sees no bad input.
            for name in outcome.ranges:
                arrays[name] = np.where(valid, arrays[name], arrays[name][valid.argmax()])
        inputs = function.inputs(dict(arrays))
        try:
            if outcome.is_unsettled:
                inputs.settle(function.stand_ins)
            result = function.body(inputs)
        except Refused:
            outcome.fail(inputs.findings[-1].where, inputs.findings[-1])
            continue
        except InputError as error:
            return outcome.fail(True, Finding.of(error))
        outcome.value = result if result.size == outcome.size else result.repeat(outcome.size)
        outcome.doubts += inputs.findings
        if np.count_nonzero(finite := np.isfinite(result)) < result.size:
            outcome.fail(~finite, _OVERFLOW)
        return


def _call_for_each(
    function: Function, returns: Value, values: dict[str, Any], outcome: Outcome
) -> None:
    outcome.value = np.zeros(outcome.size, returns.kind)
    shared: dict[Hashable, Any] = {}
    for element in np.flatnonzero(outcome.valid()).tolist():
        given = {name: values[name].item(element) for name in outcome.ranges}
        own = values | given
        inputs = function.inputs(_as_arrays(own) if function.vectorised else own)
        inputs.element = Element(given, shared)
        result = _call_once(function, inputs, outcome, element)
        if result is not None:
            outcome.value[element] = result.item() if function.vectorised else result


def _call_once(function: Function, inputs: Inputs, outcome: Outcome, element: int) -> Any:
    try:
        if outcome.is_unsettled:
            inputs.settle(function.stand_ins)
        result = function.body(inputs)
        if isinstance(function.returns, Rows):
            if not isinstance(result, Table):
                result = Table(function.returns.headings, result)
                if any(None in row for row in result.rows()):
                    raise OverflowError
        elif not (math.isfinite(result) if type(result) is float else np.isfinite(result).all()):
            raise OverflowError
    except Refused:
        outcome.fail(element, inputs.findings[-1])
    except InputError as error:
        outcome.fail(element, Finding.of(error))
    except NoAnswer as error:
        outcome.fail(element, Finding(error.cause, "#N/A", True, str(error)))
    except (ArithmeticError, np.linalg.LinAlgError):
        outcome.fail(element, _OVERFLOW)
    else:
        if inputs.findings:
            outcome.own_doubts[element] = inputs.findings
        outcome.remark = inputs.remark
        return result
    return None
