"""A named cell, as the report shows it."""

import re
from collections.abc import Sequence
from typing import Any

from turboxl._cells import text
from turboxl._cells.arguments import states_unit
from turboxl._cells.table import shown
from turboxl._cells.values import is_blank
from turboxl._engine.outcome import Calculation
from turboxl._named.checks import AMPLE
from turboxl._named.convention import Named
from turboxl._reports.boxes import (
    COLUMNS,
    NUMBER,
    RULED,
    Box,
    Strip,
    Style,
    Text,
    column_span,
    span_for,
    strip,
)
from turboxl._xlsx import look
from turboxl._xlsx.address import Key

#: Behind an input that is still the example's.
MARK = "\u00a0†"
_NO_VALUE = "no value"
#: A typed number that is longer is rounded.
_LONGEST = 10
_VALUE, _UNIT, _LABEL = 5, 4, 15


def label(item: Named) -> str:
    """The workbook's own words for it, or else its name as words."""
    words = " ".join(item.name.rpartition("!")[2].replace("_", " ").split())
    return item.label or words[:1].upper() + words[1:]


def cell(calculation: Calculation, key: Key, value: Any) -> tuple[Any, str]:
    """A value and its number format."""
    if key in calculation.unknown:
        return _NO_VALUE, ""
    if isinstance(value, bool):
        return shown(value), ""
    typed = key not in calculation.book.formulas and len(repr(value)) <= _LONGEST
    digits = look.digits(value) if type(value) is float and not typed else ""
    return value, calculation.book.formats.get(key, digits)


def capped(value: Any, is_percent: bool) -> Any:
    """A template's margin or distance, as far as it tells anything."""
    return f"over {AMPLE}" if is_percent and type(value) is float and value > AMPLE else value


def printed(value: Any, number_format: str) -> str:
    """Near enough to what a host shows to tell its width."""
    if type(value) is not float:
        return shown(value)
    if plain := re.fullmatch(r"(?:\+?0\.?(0*)(?:;.*)?)", number_format):
        return f"{value:+.{len(plain[1])}f}"
    return shown(value, 10) if not number_format else "0" * max(len(number_format) + 1, 10)


def styled(value: Any, style: Style) -> Style:
    """In the colours of a verdict, if it is one."""
    if isinstance(value, str) and value in look.VERDICTS:
        ink, paper = look.VERDICTS[value]
        return style._replace(bold=True, ink=ink, paper=paper)
    return style


def singles(
    calculation: Calculation, items: Sequence[Named], marked: set[str], is_template: bool
) -> list[Text]:
    """Numbers in two columns, and below them sentences across the page."""
    short: list[Strip] = []
    long: list[Strip] = []
    for item in items:
        value, digits = cell(calculation, item.area.first, item.value(calculation.values))
        value = "blank" if is_blank(value) else value
        name, unit = label(item) + MARK * (item.name in marked), item.unit
        # A word has no unit, and a value that is typed with its own is not in the next cell's.
        if isinstance(value, str) and (not text.is_quantity(value) or states_unit(value)):
            unit = ""
        value = capped(value, is_template and item.is_result and unit == "%")
        need = span_for(printed(value, digits))
        if isinstance(value, str) and need > _VALUE + _UNIT:
            long.append(strip(Box(_LABEL, name, RULED), Box(COLUMNS - _LABEL, value, RULED)))
            continue
        style = styled(value, NUMBER._replace(bold=item.is_result, number_format=digits))
        last = min(max(span_for(f" {unit}"), _UNIT - 1), 8)
        wide = min(max(need, 3), _VALUE + _UNIT)
        boxes = Box(wide, value, style), Box(last, f" {unit}" if unit else None, RULED)
        short.append(strip(Box(column_span(2) - wide - last, name, RULED), *boxes))
    return [Text(own, count) for own, count in ((short, 2), (long, 1)) if own]
