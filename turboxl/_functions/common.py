"""Arguments and checks that several families share."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from turboxl._cells import units
from turboxl._cells.arguments import Argument, Number, Slip
from turboxl._cells.inputs import Inputs
from turboxl._cells.tabular import Columns
from turboxl._cells.units.scales import ABSOLUTE_ZERO
from turboxl._errors import InputError
from turboxl._types import Array

#: One rpm in rad/s, and one Hz in rad/s.
RPM, HZ = math.pi / 30, 2 * math.pi
#: Lengths this close, relative to the part's size, differ by rounding only.
ROUNDING = 1e-12

STEEL = {"modulus": "210 GPa", "density": 7850}

SPEED = Number("rpm", "Running speed", units.SPEED, least=0, aliases=("speed", "Drehzahl"))
DIAMETERS = Number("nodal_diameters", "Number of nodal diameters", least=0, most=100, whole=True)
MODE = Number("mode", "Which mode: 1, the default, is the lowest", least=1, most=20, whole=True)
MODE = replace(MODE, optional=True, default=1)
ORDER = Number("order", "The excitation's order, in cycles a revolution", above=0, most=1e4)
#: They say which vibration of a part is asked for, and leave the part itself as it is.
OF_VIBRATION = frozenset(own.name for own in (SPEED, DIAMETERS, MODE, ORDER))


def size(name: str, help: str, **limits: Any) -> Number:
    """A radius, thickness or diameter, which nobody gives as more than 10 m."""
    limits = limits if "least" in limits else {"above": 0} | limits
    return Number(name, help, units.LENGTH, slip=Slip("mm", high=10, us_unit="in"), **limits)


def stress(name: str, help: str, **limits: Any) -> Number:
    slip, doubt = Slip("MPa", low=1e4, us_unit="psi", if_tiny=("GPa", 3)), Slip("psi", low=1e6)
    return Number(name, help, units.STRESS, slip=slip, doubt=doubt, **limits)


def temperature(name: str, help: str, **limits: Any) -> Number:
    """An absolute one, in °C."""
    limits = {"above": ABSOLUTE_ZERO, "most": 4000} | limits
    return Number(name, help, units.ABSOLUTE_TEMPERATURE, **limits)


def or_zero(argument: Number) -> Number:
    return replace(argument, optional=True, default=0)


RIM_STRESS = or_zero(stress("rim_stress", "Radial tension on the rim's thickness"))
BORE_PRESSURE = or_zero(stress("bore_pressure", "Pressure in the bore; compression is positive"))
BLADE_MASS = or_zero(Number("blade_mass", "Mass of all blades together", units.MASS, least=0))


def doubt_speed(a: Inputs, rim_speed: float, modulus: float, density: float) -> None:
    a.doubt(
        "large-strain",
        density * rim_speed**2 > 0.03 * modulus,
        "At this speed the part stretches by about 1 % or more. No metal stays elastic so far.",
    )


def refuse_row(code: str, name: str, table: Columns, bad: Array, words: str) -> None:
    """Refuse a table for the first row in which `bad` holds."""
    if np.count_nonzero(bad):
        raise InputError(f"{name} row {table.rows[bad.argmax()]}: {words}.", cause=code)


def stations(name: str, table: Columns, column: str) -> Array:
    """A rising column, in which a value that repeats, to within rounding, marks a step."""
    values = table[column]
    rise = values - np.concatenate(([-np.inf], values[:-1]))
    step = rise <= ROUNDING * values.max()
    if not np.count_nonzero(step):
        return values
    falling = rise < -ROUNDING * values.max()
    refuse_row(
        "rows-out-of-order",
        name,
        table,
        falling,
        f"{column} is less than in the row before, but must rise",
    )
    refuse_row(
        "misplaced-step",
        name,
        table,
        step & np.roll(step, 1),
        f"the same {column} stands three times",
    )
    at_end = step & np.isin(np.arange(len(step)), (1, len(step) - 1))
    refuse_row(
        "misplaced-step",
        name,
        table,
        at_end,
        f"{column} repeats, but a step cannot stand at either end",
    )
    return np.where(step, np.roll(values, 1), values)


def heading_in_si(column: Argument) -> tuple[str, str]:
    """A column's name and unit, for a result that another function takes as that table."""
    unit = column.dimension.unit if isinstance(column, Number) else ""
    return column.name, "" if unit == column.name else unit
