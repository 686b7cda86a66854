"""Labelled single values: inputs, results and sentences.

A row has its label, its value, the value's unit, and in grey the same value in SI. Formulas only
ever read the grey cell, so the unit that is shown is the unit that counts.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

from openpyxl.worksheet.datavalidation import DataValidation

from turboxl._named.convention import REPLACED, UNUSED
from turboxl._templates.builder.canvas import Canvas
from turboxl._templates.builder.examples import is_same
from turboxl._templates.builder.formula import Cell, Formula, Term, fn, if_number, joined, placed
from turboxl._templates.builder.template import Part, Sheet
from turboxl._templates.builder.units import PLAIN, Shown, for_display
from turboxl._xlsx import look
from turboxl._xlsx.page import COLUMNS

_VALUE, _UNIT, _SI, _REMARK = 5, 6, 7, 8
INPUTS = "Inputs: type in the yellow cells, in any unit"


class _Row(NamedTuple):
    label: str
    value: Cell
    unit: Cell
    si: Cell | None
    remark: Term

    def draw(self, page: Canvas, digits: str, font: Any, fill: Any) -> None:
        page.write(1, self.label, _VALUE - 1)
        cell = page.write(_VALUE, self.value, 1, digits)
        cell.border, cell.alignment, cell.font, cell.fill = look.BOX, look.RIGHT, font, fill
        page.write(_UNIT, self.unit).alignment = look.INDENTED
        si = page.write(_SI, self.si, 1, "0.000E+00" if digits else "")
        si.font, si.alignment = look.QUIET, look.RIGHT
        span = COLUMNS - _REMARK + 1
        note = page.write(_REMARK, placed(self.remark), span)
        note.font, note.alignment = look.QUIET, look.INDENTED
        page.advance_for((self.label, _VALUE - 1), (self.remark, span))


class Section:
    """A heading with entries. They may be added after the parts below it on the sheet."""

    def __init__(self, sheet: Sheet, title: str, is_rules: bool = False) -> None:
        """Inputs that are rules, and no part of a machine, stay in a blank template."""
        self.template, self._sheet, self._title = sheet.template, sheet, title
        self._is_rules = is_rules
        self._rows: list[Part] = []
        self._has_si = False
        sheet.parts.append(self._draw)

    def _draw(self, page: Canvas) -> None:
        page.section(self._title, len(self._rows))
        if self._has_si:
            si = page.sheet.cell(page.row - 1, _SI, "in SI")
            si.font, si.alignment = look.QUIET, look.RIGHT
        for draw in self._rows:
            draw(page)

    def input(
        self,
        name: str,
        label: str,
        value: float | None,
        unit: str = "",
        limits: tuple[float, float] = (0, 1e9),
        *,
        whole: bool = False,
        optional: bool = False,
        remark: Term = None,
        zero: bool = False,
        of_speed: Formula | None = None,
        kept: bool = False,
        blank: float | None = None,
        replaced: Formula | None = None,
        instead: Term = "a material counts in its place",
    ) -> Cell:
        """`value` and `limits` are in `unit`. Returns the cell with the value in SI.

        Choose the limits so that a value in SI by mistake lies outside. With `zero`, 0 is allowed
        too. With `of_speed`, it may be typed either as a speed or as a share of that one.

        That cell holds a word where the input is missing or faulty, so that no host can take a
        blank for 0. It holds "" for an optional input that is blank. A blank template has `blank`
        in place of `value`, unless that is `kept` or 0. While `replaced` holds, it is not used,
        whatever is typed here, and `instead` says why.
        """
        own, self._has_si = self.template.unit(unit), True
        typed = placed(None if value is None else own.number(value))
        unit_cell = placed(own.unit or None)
        step, shown_name = self.template.working.step, name.rstrip("_")
        source = unit_cell if unit else fn.IF(unit_cell.equals(""), PLAIN, unit_cell)
        converted: Formula = fn.TURBOXL_CONVERT(typed, source, own.base, own.absolute)
        if of_speed is not None and unit == "%":
            converted = fn.IFERROR(converted, fn.TURBOXL_CONVERT(typed, source, "rpm") / of_speed)
        elif of_speed is not None:
            converted = fn.IFERROR(converted, fn.TURBOXL_CONVERT(typed, source, PLAIN) * of_speed)
        # LibreOffice would hand the function a blank as 0, and TRUE as 1.
        is_no_value = fn.OR(typed.equals(""), fn.ISLOGICAL(typed))
        number = step(label, fn.IF(is_no_value, "", converted))
        low, high = map(own.in_base, limits)
        valid = fn.AND(number >= low, number <= high, *[number.equals(fn.INT(number))] * whole)
        checked = fn.IF(fn.OR(valid, number.equals(0)) if zero else valid, number, "out of range")
        absent = fn.IFERROR(
            fn.IF(typed.equals(""), "" if optional else "missing", "no number"), "no number"
        )
        si = placed(if_number(number, checked, if_number(typed, "unit?", absent)))
        is_fine = [fn.ISNUMBER(si), si.equals("")]
        if replaced is not None:
            si.content, is_fine = fn.IF(replaced, UNUSED, si.content), [*is_fine, replaced]
            remark = fn.IF(replaced, instead, remark or "")
        rule = f"a {'whole ' * whole}number from {limits[0]:,.10g} to {limits[1]:,.10g} {unit}"
        rule = "0, or " * zero + rule.rstrip()
        place = fn.ADDRESS(fn.ROW(typed), fn.COLUMN(typed), 4)
        which = step("Its place", joined(f"input {shown_name} in {self._sheet.name}!", place))
        why = fn.IF(
            si.equals("unit?"),
            f" does not fit. It needs one such as {own.unit or 'none'}.",
            f" has to be {rule}.",
        )
        fault = joined(fn.IF(si.equals("unit?"), "The unit of the ", "The "), which, why)
        self.template.add_fault(fn.IF(fn.OR(*is_fine), "", fault))
        self.template.add_input(name, typed)
        if value is not None:
            self.template.examples.add(f", {shown_name}", is_same(si, own.in_base(value)))
            if value and not (self._is_rules or kept):
                self.template.examples.holds(typed, blank)

        def draw(page: Canvas) -> None:
            _Row(label, typed, unit_cell, si, remark).draw(page, "", look.TYPED, look.INPUT_FILL)
            # A cell takes a unit too, so nothing is refused on entry. The grey cell is the guard.
            prompt = DataValidation(prompt=f"Type {rule}.", showInputMessage=True)
            prompt.add(page.local(typed))
            page.sheet.add_data_validation(prompt)

        self._rows.append(draw)
        return si

    def result(
        self,
        name: str,
        label: str,
        formula: Term,
        unit: str = "",
        digits: str = "",
        remark: Term = None,
        *,
        keep_unit: bool = False,
    ) -> Cell:
        """`formula` gives SI or words, and so does the cell that is returned.

        Without a `name` it is a step on the way. `keep_unit` shows `unit` in US workbooks too.
        """
        own = Shown(unit, unit) if keep_unit else self.template.unit(unit)
        unit_cell, si = placed(own.unit or None), placed(formula)
        if unit or (name and digits):
            row = _Row(label, placed(for_display(si, own, unit_cell)), unit_cell, si, remark)
            self._has_si = True
        else:
            row = _Row(label, si, unit_cell, None, remark)
        if name:
            self.template.names[name] = row.value
        style = (look.BOLD, look.RESULT_FILL) if name else (look.TEXT, look.NO_FILL)
        self._rows.append(lambda page: row.draw(page, own.digits(digits), *style))
        return si

    def words(self, name: str, label: str, formula: Term, lines: int = 1) -> Cell:
        """A result that is a sentence, with room for that many lines."""
        cell = placed(formula)
        if name:
            self.template.names[name] = cell

        def draw(page: Canvas) -> None:
            page.write(1, label, 2)
            page.write(3, cell, COLUMNS - 2)
            page.advance(4 + 13 * max(lines, look.lines_needed(label, 24)))

        self._rows.append(draw)
        return cell

    def text(self, name: str, label: str, remark: str = "", choices: Sequence[str] = ()) -> Cell:
        """An input that is text. The cell offers the `choices`."""
        cell = placed(None)
        self.template.add_input(name, cell)

        def draw(page: Canvas) -> None:
            page.write(1, label, 2)
            typed = page.write(3, cell, 5, "@")
            typed.font, typed.fill, typed.border = look.TYPED, look.INPUT_FILL, look.BOX
            if choices:
                offer = DataValidation("list", f'"{",".join(choices)}"', allow_blank=True)
                offer.add(page.local(cell))
                page.sheet.add_data_validation(offer)
            if remark:
                note = page.write(_REMARK, remark, COLUMNS - _REMARK + 1)
                note.font, note.alignment = look.QUIET, look.INDENTED
            page.advance_for((remark, COLUMNS - _REMARK + 1))

        self._rows.append(draw)
        return cell

    def remark(self, name: str, label: str, words: Term, lines: int = 2) -> None:
        """What a function says. Of a faulty input it would only say what follows from that."""
        follows = "Mend the input that is at fault first. The top of this sheet names it."
        self.words(name, label, fn.IF(self.template.fault.equals(""), words, follows), lines)

    def check_inputs(self) -> None:
        self.words("check_inputs", "Remarks on the inputs", self.template.remark, 2)

    def from_example(self) -> None:
        self.words("from_example", "Still the example's values", self.template.examples.left, 5)


def which_counts(replaced: Formula, this: str, other: str) -> tuple[Formula, Formula]:
    """The words beside an input, and beside the one that replaces it when that is filled."""
    return (
        fn.IF(replaced, f"{REPLACED}; {other} does.", "This counts."),
        fn.IF(replaced, f"This counts, and {this} does not.", f"This is blank, so {this} counts."),
    )


def title_block(sheet: Sheet) -> None:
    """The inputs that head a report."""
    section = Section(sheet, "For the report")
    for name in ("project", "author", "date", "revision"):
        section.text(name, name.capitalize())


class MaterialCells(NamedTuple):
    """In the order in which the functions take it."""

    modulus: Cell
    density: Cell
    poisson: Cell


def modulus_and_density(
    section: Section, part: str = "", replaced: Formula | None = None
) -> tuple[Cell, Cell]:
    """The inputs of a steel. With a `part`, their names begin with it."""
    prefix, of = (f"{part}_", f" of the {part}") if part else ("", "")
    return (
        section.input(
            f"{prefix}modulus", f"Young's modulus{of}", 210, "GPa", (0.01, 2000), replaced=replaced
        ),
        section.input(
            f"{prefix}density", f"Density{of}", 7850, "kg/m³", (20, 30_000), replaced=replaced
        ),
    )


def material(section: Section, part: str = "", replaced: Formula | None = None) -> MaterialCells:
    prefix, of = (f"{part}_", f" of the {part}") if part else ("", "")
    modulus, density = modulus_and_density(section, part, replaced)
    poisson = section.input(
        f"{prefix}poisson", f"Poisson's ratio{of}", 0.3, "", (0.01, 0.499), replaced=replaced
    )
    stated = section.template.in_pascal(f"Young's modulus{of}, for the functions", modulus, 1e9)
    return MaterialCells(stated, density, poisson)
