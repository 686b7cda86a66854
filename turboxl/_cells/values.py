"""What a cell can hold, and how Python's containers map onto cells."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeAlias

import numpy as np

from turboxl._cells.table import Table
from turboxl._errors import wrong_kind
from turboxl._types import Array


@dataclass(frozen=True, slots=True)
class CellError:
    """An error value such as #NUM!."""

    code: str

    def __str__(self) -> str:
        return self.code


VALUE, NUM, NA = CellError("#VALUE!"), CellError("#NUM!"), CellError("#N/A")

Cell: TypeAlias = float | bool | str | CellError | None
Grid: TypeAlias = list[list[Cell]]


@dataclass(frozen=True, slots=True)
class Stated:
    """Numbers with a unit that was stated beside them, in a header for instance."""

    magnitude: Any
    unit: str
    #: The text that they were read from, if the unit stood in it.
    typed: str = ""

    def __str__(self) -> str:
        return self.typed or f"{self.magnitude} {self.unit}"


@cache
def letters(column: int) -> str:
    """A sheet's column, counted from 1."""
    return letters((column - 1) // 26) + chr(65 + (column - 1) % 26) if column else ""


def is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())


def is_single(value: object) -> bool:
    return isinstance(value, str | bytes) or not isinstance(value, Iterable)


def with_unit(value: Any) -> tuple[Any, str]:
    """Split a Pint quantity or a `Stated` value from its unit; anything else has none."""
    if isinstance(value, Stated):
        return value.magnitude, value.unit
    if type(value).__module__.startswith("pint") and hasattr(value, "units"):
        return value.magnitude, format(value.units, "~C")
    return value, ""


def as_array(value: Any) -> Array:
    """Any container as an array: of floats where it holds only numbers, or else of objects."""
    if isinstance(value, Table):
        value = [[NA if cell is None else cell for cell in row] for row in value.rows()]
    elif isinstance(value, Mapping):
        value = _headed(list(value), zip(*(_column(v) for v in value.values()), strict=True))
    elif hasattr(value, "isna") and hasattr(value, "to_numpy"):
        return _from_pandas(value)
    # NumPy loads its masked arrays only when they are asked for.
    if hasattr(value, "mask") and isinstance(value, np.ma.MaskedArray):
        return np.where(np.ma.getmaskarray(value), np.array(None), value.data.astype(object))
    if isinstance(value, np.ndarray):
        return np.asarray(value, float if value.dtype.kind in "fiu" else object)
    if is_single(value):
        return _objects([value]).reshape(())
    if isinstance(value, set | frozenset):
        raise wrong_kind("is a set, which has no order. Use a list", cause="wrong-shape")
    return _from_items(list(value))


def _from_items(items: list[Any]) -> Array:
    if set(map(type, items)) <= {float}:
        return np.array(items, float)
    if items and all(isinstance(item, Mapping) for item in items):
        names = list(dict.fromkeys(name for item in items for name in item))
        items = _headed(names, ([item.get(name) for name in names] for item in items))
    nested = [isinstance(item, list | tuple | np.ndarray) for item in items]
    if not any(nested):
        return _objects(items)
    if not all(nested):
        raise wrong_kind("mixes rows with single values", cause="wrong-shape")
    width = max(map(len, items))
    cells = [cell for row in items for cell in (*row, *[None] * (width - len(row)))]
    flat = np.array(cells, float) if set(map(type, cells)) <= {float} else _objects(cells)
    return flat.reshape(len(items), width)


def _from_pandas(value: Any) -> Array:
    cells = np.where(value.isna().to_numpy(), np.array(None), value.to_numpy(dtype=object))
    names = list(getattr(value, "columns", ()))
    if any(isinstance(name, str) for name in names):
        return _from_items(_headed(names, cells))
    return _from_items(cells.tolist())


def _column(values: Any) -> Array:
    magnitude, unit = with_unit(values)
    cells = np.atleast_1d(as_array(magnitude))
    return _objects([Stated(cell, unit) for cell in cells]) if unit else cells


def _headed(names: list[Any], rows: Iterable[Any]) -> list[Any]:
    try:
        return [names, *rows]
    except ValueError:
        raise wrong_kind("has columns of different lengths", cause="wrong-shape") from None


def _objects(items: list[Any]) -> Array:
    return np.fromiter(items, object, len(items))
