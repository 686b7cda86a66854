"""The units that templates show. Formulas calculate in the functions' own units throughout."""

import math
import re
from typing import Literal, NamedTuple

from turboxl._cells.units import conversion
from turboxl._cells.units.scales import scale
from turboxl._templates.builder.formula import Formula, Term, fn, if_number, joined

System = Literal["si", "us"]
PLAIN = "-"
#: A template writes a temperature in this unit, and a rise in K.
_ABSOLUTE = "°C"


class _Kin(NamedTuple):
    #: What a plain number means to the functions.
    base: str
    us: str


_KIN = {
    "": _Kin(PLAIN, ""),
    "%": _Kin(PLAIN, "%"),
    "µm": _Kin("m", "mil"),
    "mm": _Kin("m", "in"),
    "cm": _Kin("m", "in"),
    "mm²": _Kin("m²", "in²"),
    "mm⁴": _Kin("m⁴", "in⁴"),
    "kg": _Kin("kg", "lb"),
    "kg/m³": _Kin("kg/m³", "lb/in³"),
    "kg·m²": _Kin("kg·m²", "lb·in²"),
    "g·mm": _Kin("kg·m", "oz·in"),
    "MPa": _Kin("Pa", "psi"),
    "GPa": _Kin("Pa", "psi"),
    "kgf/cm²": _Kin("Pa", "psi"),
    "N": _Kin("N", "lbf"),
    "kW": _Kin("W", "hp"),
    "kN": _Kin("N", "lbf"),
    "N·m": _Kin("N·m", "lbf·ft"),
    "kN·m": _Kin("N·m", "lbf·ft"),
    "MN·m/rad": _Kin("N·m/rad", "lbf·in/rad"),
    "N·m·s/rad": _Kin("N·m·s/rad", "lbf·in·s/rad"),
    "MN/m": _Kin("N/m", "lbf/in"),
    "kN·s/m": _Kin("N·s/m", "lbf·s/in"),
    "µrad/(N·m)": _Kin("rad/(N·m)", "µrad/(lbf·in)"),
    "mPa·s": _Kin("Pa·s", "cP"),
    "l/min": _Kin("m³/s", "gpm"),
    "mm/s": _Kin("m/s", "mm/s"),  # A balance grade is in mm/s everywhere.
    "K": _Kin("K", "°F"),
    _ABSOLUTE: _Kin(_ABSOLUTE, "°F"),
    "µm/(m·K)": _Kin("1/K", "µin/(in·°F)"),
    **{unit: _Kin(unit, unit) for unit in ("rpm", "Hz", "1/min", "1/s", "deg", "h")},
}


class Shown(NamedTuple):
    """A unit as the template's author wrote it, and as the workbook shows it."""

    written: str
    unit: str

    @property
    def base(self) -> str:
        return _KIN[self.written].base

    @property
    def absolute(self) -> bool | None:
        """As TURBOXL_CONVERT takes it."""
        return self.written == _ABSOLUTE or None

    def number(self, value: float) -> float:
        """An example value in the shown unit."""
        if self.absolute:
            return float(f"{scale(self.unit).from_celsius(value):.12g}")
        return float(f"{value * conversion(self.written, self.unit):.12g}")

    def in_base(self, value: float) -> float:
        return float(f"{value * conversion(self.written, self.base):.12g}")

    def digits(self, number_format: str) -> str:
        """The number format that resolves as finely in the shown unit."""
        more = -math.floor(math.log10(conversion(self.written, self.unit)) + 0.5)

        def shifted(match: re.Match[str]) -> str:
            return ("0." + "0" * (len(match[1]) + more)).rstrip(".")

        return (
            number_format if "E" in number_format else re.sub(r"0\.?(0*)", shifted, number_format)
        )

    def heading(self, name: str) -> str:
        return f"{name} [{self.unit}]" if self.unit else name


def shown(unit: str, system: System) -> Shown:
    return Shown(unit, _KIN[unit].us if system == "us" else unit)


def in_unit(value: Term, unit: str) -> Formula:
    """For a paper's formula that holds only in the paper's own unit."""
    return fn.TURBOXL_CONVERT(value, _KIN[unit].base, unit)


def from_unit(value: Term, unit: str) -> Formula:
    return fn.TURBOXL_CONVERT(value, unit, _KIN[unit].base)


def for_display(value: Formula, unit: Shown, unit_cell: Formula) -> Formula:
    """The value in the unit that the cell or heading shows. Words and errors stay as they are."""
    as_it_is = fn.OR(fn.NOT(fn.ISNUMBER(value)), unit_cell.equals(""))
    converted = fn.TURBOXL_CONVERT(value, unit.base, unit_cell, unit.absolute)
    if unit.unit:
        return fn.IF(fn.ISNUMBER(value), converted, value)
    return fn.IF(as_it_is, value, converted)


def in_words(value: Term, unit: Shown, decimals: int = 0) -> Term:
    """A value in SI as part of a sentence, such as 450 mm. `decimals` are for the written unit."""
    digits = unit.digits("0." + "0" * decimals).partition(".")[2]
    if unit.absolute:
        value = if_number(value, fn.TURBOXL_CONVERT(value, unit.base, unit.unit, True), fn.NA())
    elif unit.unit != unit.base:
        value = value * fn.TURBOXL_CONVERT(1, unit.base, unit.unit)  # No error reaches the call.
    return joined(fn.ROUND(value, len(digits)), f" {unit.unit}")
