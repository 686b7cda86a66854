"""Arguments that take one value, or a range of them: numbers and words."""

import math
import numbers
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any

import numpy as np

from turboxl._cells import text
from turboxl._cells.units import PURE, Dimension, converted
from turboxl._cells.values import CellError, is_blank, with_unit
from turboxl._errors import InputError, quoted, wrong_kind
from turboxl._types import Array


@dataclass(frozen=True)
class Argument:
    """One argument of a function. Its errors read as the rest of a sentence after its name."""

    name: str
    help: str
    _: KW_ONLY
    optional: bool = False
    #: Other names under which a table or a file of cases may head it.
    aliases: Sequence[str] = ()

    @cached_property
    def keys(self) -> frozenset[str]:
        return frozenset(map(text.key, (self.name, *self.aliases)))

    @property
    def needed(self) -> bool:
        """A required argument may still allow a blank."""
        return not self.optional

    def rule(self) -> str:
        """The unit and what is allowed, for the help."""
        raise NotImplementedError


@dataclass(frozen=True)
class Slip:
    """Plain numbers outside `low` to `high` in size were surely meant in another unit."""

    likely_unit: str
    low: float = 0
    high: float = math.inf
    #: What the same slip is in US units.
    us_unit: str = ""
    #: A still larger unit, and the value below which that is likely too.
    if_tiny: tuple[str, float] = ("", 0)

    def suspects(self, value: Any) -> Any:
        return (value != 0) & ((abs(value) < self.low) | (value > self.high))

    def question(self, value: str, own: str, size: float = math.inf) -> str:
        larger = self.if_tiny[0] if size < self.if_tiny[1] else ""
        likely = (f'"{value} {unit}"' for unit in (larger, self.likely_unit, self.us_unit) if unit)
        return (
            f"is {value}, and a plain number means {own}. Did you mean {' or '.join(likely)}? "
            "A value with its unit is believed"
        )


@dataclass(frozen=True)
class Number(Argument):
    dimension: Dimension = PURE
    _: KW_ONLY
    above: float = -math.inf
    least: float = -math.inf
    below: float = math.inf
    most: float = math.inf
    whole: bool = False
    slip: Slip | None = None
    #: A slip that could also be meant, and so earns a warning only.
    doubt: Slip | None = None
    #: What stands in for a blank optional value. NaN leaves the choice to the function.
    default: float = math.nan

    def rule(self) -> str:
        return ", ".join(filter(None, (self.dimension.unit, self._allowed())))

    def _allowed(self) -> str:
        limits = {"above": self.above, "at least": self.least}
        limits |= {"below": self.below, "at most": self.most}
        bounds = " and ".join(f"{word} {x:g}" for word, x in limits.items() if math.isfinite(x))
        return f"a whole number {bounds}" if self.whole else bounds

    def allows(self, value: Any) -> Any:
        inside = (value > self.above) & (value >= self.least)
        return inside & (value < self.below) & (value <= self.most)

    def read(self, value: Any, in_cell: bool = False, unit: str = "") -> float:
        """One value in the dimension's own unit. `unit` applies unless the value has its own."""
        if type(value) is int and _is_plain(value):
            value = float(value)
        elif type(value) is not float:
            if is_blank(value) and self.optional:
                return float(self.default)
            value, own_unit = number_and_unit(value, unit)
            unit = own_unit or unit
        if not math.isfinite(value):
            raise InputError(f"must be a finite number, not {value}", cause="not-finite")
        if in_cell and self.optional and value == 0 and not self.allows(0):
            return float(self.default)
        if unit:
            value = converted(value, unit, self.dimension)
        if self.whole and abs(value - round(value)) < 1e-9:
            value = float(round(value))
        if not self.allows(value) or (self.whole and value % 1):
            own = f" {self.dimension.unit}".rstrip()
            raise InputError(
                f"is {value:.10g}{own}, but must be {self._allowed() or 'finite'}",
                cause="out-of-range",
            )
        if self.slip and not unit and self.slip.suspects(value):
            raise InputError(
                self.slip.question(f"{value:g}", self.dimension.unit, abs(value)), cause="unit-slip"
            )
        return value

    def doubts(self, cell: Any, value: Any) -> bool:
        """Whether a value that was read from that cell earns the warning of `doubt`."""
        return bool(self.doubt and self.doubt.suspects(value) and not states_unit(cell))

    def doubted(self, cells: Array, values: Array, unit: str) -> Array:
        """The same for many, under a header with that unit."""
        if self.doubt is None or unit:
            return np.zeros(len(values), bool)
        doubted = self.doubt.suspects(values)
        if cells.dtype == object:
            doubted[doubted] = [not states_unit(cell) for cell in cells[doubted]]
        return doubted

    def read_plain(self, cells: Array, unit: str) -> tuple[Array, Array]:
        """Many cells converted at once, and which of them need no closer look by `read`."""
        if cells.dtype == object:  # NaN is never valid, so all but plain numbers get a closer look
            cells = np.array([cell if _is_plain(cell) else math.nan for cell in cells], float)
        values = converted(cells * 1.0, unit, self.dimension) if unit else cells * 1.0
        valid = self.allows(values)
        if self.whole:
            valid &= values == np.round(values)
        if self.slip and not unit:
            valid &= ~self.slip.suspects(values)
        return values, valid


@dataclass(frozen=True)
class NumberOrBlank(Number):
    """It keeps its place among the required arguments, but the body decides if it is needed."""

    @property
    def needed(self) -> bool:
        return False

    def read(self, value: Any, in_cell: bool = False, unit: str = "") -> float:
        return math.nan if is_blank(value) else super().read(value, in_cell, unit)


@dataclass(frozen=True)
class Switch(Number):
    """TRUE or FALSE, which some hosts pass as 1 and 0, and a file of cases as text."""

    _: KW_ONLY
    default: float = 0

    def rule(self) -> str:
        return "TRUE or FALSE"

    def allows(self, value: Any) -> Any:
        return (value == 0) | (value == 1)

    def read(self, value: Any, in_cell: bool = False, unit: str = "") -> float:
        pass_on(value)
        word = "0" if is_blank(value) else str(value).strip().casefold().removesuffix(".0")
        if word not in ("0", "false", "1", "true"):
            raise wrong_kind(f"is {quoted(value)}, but must be TRUE or FALSE", cause="unknown-word")
        return float(word in ("1", "true"))


@dataclass(frozen=True)
class Word(Argument):
    """One of a few words, in any case. A blank optional word reads as the empty text."""

    words: Sequence[str] = ()

    def rule(self) -> str:
        return " or ".join(f'"{word}"' for word in self.words)

    def read(self, value: Any, in_cell: bool = False, unit: str = "") -> str:
        pass_on(value)
        if self.optional and (is_blank(value) or (in_cell and type(value) is float and not value)):
            return ""
        if isinstance(value, str) and (word := value[:100].strip().casefold()) in self.words:
            return word
        given = "blank" if is_blank(value) else quoted(value)
        raise wrong_kind(f"is {given}, but must be {self.rule()}", cause="unknown-word")


class PassedOn(InputError):
    """An error value in an argument, which becomes the result."""


def pass_on(value: object) -> None:
    if isinstance(value, CellError):
        raise PassedOn(f"holds the error {value.code}", value.code, cause="error-in-argument")


def _is_plain(cell: Any) -> bool:
    return type(cell) is float or (type(cell) is int and abs(cell) < 2**53)


def states_unit(cell: Any) -> bool:
    """Of a cell that was read as a number."""
    if isinstance(cell, str):
        return not is_blank(cell) and bool(text.quantity(cell, "", "in")[1])
    return type(cell) is not float and bool(with_unit(cell)[1])


def number_and_unit(value: Any, stated: str = "") -> tuple[float, str]:
    """`stated` is the unit in a header. It may settle what a comma means, and is not returned."""
    pass_on(value)
    if is_blank(value):
        raise wrong_kind("is blank, but needs a number", cause="blank-value")
    if isinstance(value, str):
        return text.quantity(value, "", stated)
    value, unit = with_unit(value)
    if isinstance(value, bool | np.bool_):
        raise wrong_kind(f"must be a number, not {str(value).upper()}", cause="not-a-number")
    if not isinstance(value, numbers.Real | Decimal):
        raise wrong_kind(f"must be a number, not {quoted(value)}", cause="not-a-number")
    try:
        return float(value), unit
    except (OverflowError, ValueError):
        raise InputError("must be a finite number", cause="not-finite") from None
