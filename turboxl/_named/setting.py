"""Setting a workbook's inputs."""

from collections import ChainMap
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from turboxl._cells import text
from turboxl._cells.table import shown
from turboxl._cells.units import is_unit
from turboxl._cells.values import NA, Cell
from turboxl._engine.calculator import Calculator
from turboxl._engine.outcome import Calculation
from turboxl._errors import InputError, quoted, suggestion
from turboxl._functions.alloys import MATERIAL_TABLE
from turboxl._functions.common import temperature
from turboxl._named.convention import Named, describe, named, unit_beside
from turboxl._named.entering import as_typed, pasted, speed_for_share, typed_in
from turboxl._named.inspection import Inspection
from turboxl._xlsx.address import Key

_ECHOES = ("error-in-argument", "not-a-number", "blank-value", "too-few-rows", "unknown-material")
#: An input whose name ends so may take a shipped material's name.
OF_MATERIALS = ("modulus", "strength", "material")


class Settable:
    """Finds inputs by name, and turns values for them into changes of cells."""

    def __init__(self, calculator: Calculator, template: Inspection | None) -> None:
        self._calculator, self.book = calculator, calculator.book
        #: None unless the workbook is a template.
        self.template = template
        self.names = named(calculator, self.template)
        tables = [
            describe(calculator, t.name, t.area._replace(bottom=t.area.bottom - t.total_rows))
            for t in self.book.tables.values()
        ]
        #: About the latest `changes`.
        self.warnings: list[str] = []
        self._given: list[Named] = []
        self._exact = {item.name.casefold(): item for item in (*tables, *self.names)}
        self._loose: dict[str, list[Named]] = {}
        for item in self._exact.values():
            self._loose.setdefault(text.key(item.name), []).append(item)

    def find(self, name: str) -> Named | None:
        if item := self._exact.get(name.strip().casefold()):
            return item
        if area := self.book.area(name.strip()):
            return describe(self._calculator, name.strip(), area)
        if item := self._exact.get(name.strip().casefold().rstrip("_")):
            return item
        alike = self._loose.get(text.key(name), [])
        return alike[0] if len(alike) == 1 else None

    def input(self, name: str) -> Named:
        item = self.find(name)
        if item is None:
            if any(own == name.strip().casefold() for _, own in self.book.names):
                raise InputError(f"{name} names no single range of cells, so it cannot be set.")
            inputs = [item.name for item in self.names if not item.is_result]
            listing = f" The inputs are {', '.join(inputs[:40])}." if inputs else ""
            raise InputError(
                f"There is no input {quoted(name)}.{suggestion(name, inputs) or listing}"
            )
        if item.is_result:
            raise InputError(f"{item.name} is a result: setting it would overwrite a formula.")
        if not self._calculator.calculated.isdisjoint(item.area.cells()):
            raise InputError(
                f"{item.name} is typed as a formula, which setting it would overwrite."
            )
        return item

    def changes(self, settings: Mapping[str, Any]) -> tuple[dict[Key, Cell], list[str]]:
        """The cells to change, and an echo of each input."""
        now = self._with_units(settings)
        cells: dict[Key, Cell] = {}
        echo, self.warnings, self._given = [], [], [*map(self.input, settings)]
        for item, value in zip(self._given, settings.values(), strict=True):
            try:
                if item.area.is_cell:
                    own, said = self._single(item, value, unit_beside(now, item.area))
                else:
                    own, said = self._table(item, value)
            except InputError as error:
                raise error._reworded(f"{item.name} {error}.") from None
            if not cells.keys().isdisjoint(own):
                raise InputError(f"{item.name} is set twice.")
            cells |= own
            echo.append(f"{item.name} = {said}")
        if self.template and not self.template.is_values_only:
            finding, outlet = self.template.finding, self.template.outlet
            if finding != self.book.values.get(outlet, ""):
                cells[outlet] = finding or None
        return cells, echo

    def _is_templates(self, item: Named) -> bool:
        return self.template is not None and item.name.casefold() in self.template.inputs

    def _single(self, item: Named, value: Any, unit: str) -> tuple[dict[Key, Cell], str]:
        key = item.area.first
        if item.is_text and (words := as_typed(value)):
            return {key: words}, words
        if self._is_templates(item) and (words := speed_for_share(value, unit)):
            return {key: words}, words
        is_plain = not self._is_templates(item) and item.name.casefold().endswith(OF_MATERIALS)
        if is_plain and MATERIAL_TABLE.named(value) is not None:
            return {key: as_typed(value)}, as_typed(value)
        is_absolute = self._is_templates(item) and item.name.endswith("temperature")
        column = temperature(item.name, "") if is_absolute else None
        cell = typed_in(value, self.book.values.get(key), unit, column=column)
        return {key: cell}, f"{shown(cell, 10) or '(blank)'} {unit}".rstrip()

    def _table(self, item: Named, value: Any) -> tuple[dict[Key, Cell], str]:
        found = pasted(value, item.area, self.book.values, self._is_templates(item))
        said = f"{found.rows} rows"
        if found.left_out:
            said += f", without the notes in {' and '.join(found.left_out)}"
            self.warnings.append(
                f"{item.name} has no column for the notes in {' and '.join(found.left_out)}, so "
                "they were left out. Insert a column with that heading into the table to keep them."
            )
        return found.cells, said

    def judged(self, calculation: Calculation) -> Calculation:
        """As it is to be shown. A template that was typed over never passes, whatever it says."""
        calculation = replace(calculation, warnings=[*self.warnings, *calculation.warnings])
        if self.template is None:
            return calculation
        calculation.warnings.extend(
            f"{item.name} was set, but is not used, because {item.remark(calculation.values)}."
            for item in self._given
            if item.is_unused(calculation.values)
        )
        cells = {item.name.casefold(): item.area.first for item in self.names}
        said = calculation.values.get(cells.get("check_inputs", (0, 0, 0)))
        faults = [said] if isinstance(said, str) and not said.startswith("OK") else []
        values, finding = calculation.values, self.template.finding
        if finding and "verdict" in cells and values.get(cells["verdict"]) != "FAIL":
            words = {"verdict": "NO RESULT", "stopped_by": finding}
            values = values | {cells[name]: own for name, own in words.items() if name in cells}
        # The functions only see that a faulty input is no number, which says nothing more.
        own = (e for e in calculation.errors if not faults or getattr(e, "code", "") not in _ECHOES)
        errors = [*faults, *own]
        if self.template.is_values_only:
            # Without their array formulas, only #N/A tells the tables' spare rows.
            tables = (item.area for item in self.names if not item.area.is_cell)
            spare = {key for area in tables for key in area.cells() if values.get(key) == NA}
            warnings, padding = [finding, *calculation.warnings], calculation.padding | spare
            calculation = replace(calculation, warnings=warnings, padding=padding)
        elif finding:
            errors.insert(0, finding)
        unknown = {key for key in calculation.unknown if key not in values}
        return replace(calculation, values=values, errors=errors, unknown=unknown)

    def _with_units(self, settings: Mapping[str, Any]) -> Mapping[Key, Cell]:
        """The workbook's values with the units among the settings, which count at once."""
        areas = {name: self.input(name).area for name in settings}
        units: dict[Key, Cell] = {
            areas[name].first: value
            for name, value in settings.items()
            if isinstance(value, str) and areas[name].is_cell and is_unit(text.bare(value))
        }
        beside = {(a.sheet, a.top, a.right + 1) for a in areas.values() if a.is_cell}
        formulas = beside & self._calculator.calculated
        if formulas and (units or not formulas <= self.book.values.keys()):
            return self._calculator.run(units).values
        return ChainMap(units, self.book.values)
