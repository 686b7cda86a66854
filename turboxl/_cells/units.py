"""Units as engineers write them.

A unit is a product of names with small whole powers; all that follows a slash divides. Pint is
asked about one name at a time, so no text is ever evaluated as an expression.
"""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import Any

from turboxl._errors import InputError, quoted, wrong_kind


@dataclass(frozen=True, eq=False)
class Dimension:
    """What an argument measures. `unit` is what a plain number means."""

    noun: str
    unit: str
    #: Factors to `unit` of the usual spellings, which so need no half-second start of Pint.
    usual: Mapping[str, float] = field(default_factory=dict)
    #: Only the usual spellings are allowed, because Pint drops the 2π of a revolution.
    closed: bool = False


def _spelled(factors: Mapping[str, float]) -> dict[str, float]:
    return {name: factor for names, factor in factors.items() for name in names.split()}


PURE = Dimension("a plain number", "", {"%": 0.01, "-": 1, "–": 1, "1": 1})
LENGTH = Dimension("a length", "m", {"mm": 1e-3, "cm": 1e-2, "in": 0.0254})
AREA = Dimension("an area", "m²", {"mm²": 1e-6, "cm²": 1e-4})
SECOND_MOMENT = Dimension("a second moment of area", "m⁴", {"mm⁴": 1e-12, "cm⁴": 1e-8})
MASS = Dimension("a mass", "kg", {"g": 1e-3})
DENSITY = Dimension("a density", "kg/m³", {"g/cm³": 1e3})
STRESS = Dimension("a stress", "Pa", {"MPa": 1e6, "GPa": 1e9, "N/mm²": 1e6, "kgf/cm²": 98066.5})
INERTIA = Dimension("a moment of inertia", "kg·m²")
STIFFNESS = Dimension("a stiffness", "N/m", {"MN/m": 1e6, "kN/mm": 1e6, "N/mm": 1e3})
DAMPING = Dimension("a damping coefficient", "N·s/m", {"kN·s/m": 1e3})
FLEXIBILITY = Dimension("a rotation over a moment", "rad/(N·m)", {"µrad/(N·m)": 1e-6})
EXPANSION = Dimension("an expansion coefficient", "1/K", {"µm/(m·K)": 1e-6})
TEMPERATURE = Dimension("a temperature rise", "K", {"°C": 1})
SPEED = Dimension(
    "a speed",
    "rpm",
    _spelled(
        {
            "rpm 1/min /min u/min upm uml/min r/min rev/min tr/min min^-1 min-1 min⁻¹ cpm": 1,
            "hz rps rev/s u/s r/s": 60,
            "krpm": 1e3,
            "khz": 6e4,
            "rad/s rad/sec": 30 / math.pi,
            "deg/s °/s": 1 / 6,
        }
    ),
    closed=True,
)
ANGLE = Dimension(
    "an angle",
    "deg",
    _spelled(
        {
            "deg ° degree degrees grad": 1,
            "rad radian radians": 180 / math.pi,
            "mrad": 0.18 / math.pi,
            "gon": 0.9,
            "rev turn": 360,
        }
    ),
    closed=True,
)
DIMENSIONS = (
    *(PURE, LENGTH, AREA, SECOND_MOMENT, MASS, DENSITY, STRESS, INERTIA, STIFFNESS, DAMPING),
    *(FLEXIBILITY, EXPANSION, TEMPERATURE, SPEED, ANGLE),
)

_AMBIGUOUS = {
    "atm": "old papers mean 98,066.5 Pa and standards 101,325 Pa. Write kgf/cm² or bar",
    "ton": "write t for 1000 kg, or use lb",
    "grad": "write deg for degrees, or gon",
    "mPa": "it means millipascal. Write MPa or Pa",
    "Mm": "it means megametre. Write mm",
    **dict.fromkeys(("1/s", "/s", "s^-1", "s-1", "s⁻¹", "1/sec"), "write Hz or rad/s"),
}
#: Names that Pint does not know, or reads otherwise than an engineer.
_ENGINEERS = {
    **{f"{p}N{unit}": f"{p}N*{unit}" for p in ("", "k", "M") for unit in ("m", "mm", "s")},
    **dict.fromkeys(("°C", "degC", "C", "Δ°C"), "kelvin"),
    **dict.fromkeys(("°F", "degF", "F", "Δ°F"), "rankine"),
    **dict.fromkeys(("Mpa", "MPA", "mpa"), "MPa"),
    **dict.fromkeys(("Gpa", "GPA", "gpa"), "GPa"),
    **dict.fromkeys(("mil", "mils"), "thou"),
    **dict.fromkeys(("Kg", "KG"), "kg"),
    **dict.fromkeys(("Grad", "°"), "degree"),
    **{"kp": "kgf", "Mp": "tf", "lbm": "lb", "MM": "mm", "Msi": "Mpsi", "PSI": "psi"},
    **{"pa": "Pa", "%": "percent"},
}
_PLAIN = str.maketrans("⁻¹²³⁴·⋅×*()", "-1234      ")
_FACTOR = re.compile(r"(Δ?°[CF]?|[^\W\d]+|%)(?:\^?(-?[1-4]))?")
_LONGEST = 40


@lru_cache(maxsize=512)
def factor(unit: str, dimension: Dimension) -> float:
    """What one `unit` is worth in the dimension's own unit."""
    if unit == dimension.unit:
        return 1.0
    if unit in _AMBIGUOUS and (dimension is SPEED or "s" not in unit):
        raise wrong_kind(f"has the ambiguous unit {unit}: {_AMBIGUOUS[unit]}")
    key = unit.casefold().replace(" ", "") if dimension.closed else unit
    if key in dimension.usual:
        return float(dimension.usual[key])
    if not dimension.closed:
        size, kind = _base(unit)
        own_size, own_kind = _base(dimension.unit)
        # Pint counts an angle as a plain number; we do so only in a flexibility.
        if kind == own_kind and (dimension is FLEXIBILITY or not _is_usual(unit, ANGLE)):
            return size / own_size
    such_as = f", such as {dimension.unit}" if dimension.unit else ""
    raise wrong_kind(f"must be {dimension.noun}{such_as}, not {quoted(unit)}")


def conversion(source: str, target: str) -> float:
    """The factor from one unit to another, whatever they measure."""
    if source == target:
        return 1.0
    if {source, target} & {"°C", "°F", "degC", "degF", "C", "F"}:
        raise wrong_kind(f"may be a temperature or a difference of two. Give it in {target}")
    for dimension in DIMENSIONS:
        if _is_usual(target, dimension):
            return factor(source, dimension) / factor(target, dimension)
    (size, kind), (target_size, target_kind) = _base(source), _base(target)
    if kind != target_kind or _is_usual(source, SPEED):
        raise wrong_kind(f"is in {quoted(source)}, which cannot be converted to {target}")
    return size / target_size


def is_unit(text: str) -> bool:
    """Whether the text beside a cell reads as a unit."""
    if not text or len(text) > _LONGEST:
        return False
    if text in _AMBIGUOUS or any(_is_usual(text, dimension) for dimension in DIMENSIONS):
        return True
    if text in ("N", "kN", "W", "kW", "MW", "s", "bar"):
        return True
    try:
        _base(text)
    except InputError:
        return False
    return True


def _is_usual(unit: str, dimension: Dimension) -> bool:
    key = unit.casefold().replace(" ", "") if dimension.closed else unit
    return key == dimension.unit or key in dimension.usual


@lru_cache(maxsize=512)
def _base(unit: str) -> tuple[float, Any]:
    """A unit's size in SI, and its dimension."""
    unknown = wrong_kind(f"has the unknown unit {quoted(unit)}")
    if len(unit) > _LONGEST or re.search(r"\)\s*[^\s/]", unit):
        raise unknown
    powers = []
    for place, part in enumerate(unit.replace("**", "^").translate(_PLAIN).split("/")):
        words = part.replace("kgm", "kg m").split()
        if place and not words:
            raise unknown
        for word in [] if (place, words) == (0, ["1"]) else words:
            if not (match := _FACTOR.fullmatch(word)):
                raise unknown
            if match[1] in _AMBIGUOUS:
                raise wrong_kind(f"has the ambiguous unit {match[1]}: {_AMBIGUOUS[match[1]]}")
            powers.append((match[1], int(match[2] or 1) * (-1 if place else 1)))
    registry = _registry()
    try:
        product = registry.Quantity(1.0)
        for name, power in powers:
            product = product * registry.Quantity(1.0, _ENGINEERS.get(name, name)) ** power
        base = product.to_base_units()
        # Decibels and the like are no multiple of anything.
        if not math.isclose((product + product).to_base_units().magnitude, 2 * base.magnitude):
            raise unknown
    except Exception:  # Pint answers odd names with errors of many kinds.
        raise unknown from None
    return float(base.magnitude), base.dimensionality


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
