"""CONVERT, with Excel's own spellings and constants."""

from typing import NamedTuple

from turboxl._cells.values import NA
from turboxl._engine.library.kinds import Strict
from turboxl._engine.library.registry import built_in
from turboxl._engine.values import Failure, require

_INCH, _POUND, _GALLON, _UK_GALLON = 0.0254, 453.59237, 3.785411784e-3, 4.54609e-3
_FOOT, _MILE, _LIGHT_YEAR = 0.3048, 1609.344, 9_460_730_472_580_800.0
_POUND_FORCE = _POUND * 9.80665e-3
_HORSEPOWER = 550 * _FOOT * _POUND_FORCE
#: These have a square and a cube too, such as in2 or in^3.
_LENGTHS = {"m": 1.0, "mi": _MILE, "Nmi": 1852.0, "in": _INCH, "ft": _FOOT, "yd": 0.9144}
_LENGTHS |= {"ang": 1e-10, "ly": _LIGHT_YEAR, "Pica": _INCH / 72, "Picapt": _INCH / 72}


def _powers(power: int) -> dict[str, float]:
    return {
        f"{name}{mark}{power}": size**power for name, size in _LENGTHS.items() for mark in ("", "^")
    }


# fmt: off
_SIZES: dict[str, dict[str, float]] = {
    "mass": {
        "g": 1, "sg": _POUND * 9.80665 / _FOOT, "lbm": _POUND, "u": 1.660538782e-24,
        "ozm": _POUND / 16, "grain": _POUND / 7000, "cwt": 100 * _POUND, "shweight": 100 * _POUND,
        "uk_cwt": 112 * _POUND, "lcwt": 112 * _POUND, "hweight": 112 * _POUND,
        "stone": 14 * _POUND, "ton": 2000 * _POUND, "uk_ton": 2240 * _POUND,
        "LTON": 2240 * _POUND, "brton": 2240 * _POUND,
    },
    "length": _LENGTHS | {
        "ell": 45 * _INCH, "parsec": 3.0856775812815532e16, "pc": 3.0856775812815532e16,
        "pica": _INCH / 6, "survey_mi": 5280 * 1200 / 3937,
    },
    "area": _powers(2) | {
        "uk_acre": 43560 * _FOOT**2, "us_acre": 43560 * (1200 / 3937) ** 2, "ar": 100, "ha": 1e4,
        "Morgen": 2500,
    },
    "volume": _powers(3) | {
        "tsp": _GALLON / 768, "tspm": 5e-6, "tbs": _GALLON / 256, "oz": _GALLON / 128,
        "cup": _GALLON / 16, "pt": _GALLON / 8, "us_pt": _GALLON / 8, "uk_pt": _UK_GALLON / 8,
        "qt": _GALLON / 4, "uk_qt": _UK_GALLON / 4, "gal": _GALLON, "uk_gal": _UK_GALLON,
        "l": 1e-3, "L": 1e-3, "lt": 1e-3, "barrel": 42 * _GALLON, "bushel": 2150.42 * _INCH**3,
        "GRT": 100 * _FOOT**3, "regton": 100 * _FOOT**3, "MTON": 40 * _FOOT**3,
    },
    "time": {
        "yr": 365.25 * 86400, "day": 86400, "d": 86400, "hr": 3600, "mn": 60, "min": 60,
        "sec": 1, "s": 1,
    },
    "speed": {
        "admkn": 6080 * _FOOT / 3600, "kn": 1852 / 3600, "m/h": 1 / 3600, "m/hr": 1 / 3600,
        "m/s": 1, "m/sec": 1, "mph": _MILE / 3600,
    },
    "force": {"N": 1, "dyn": 1e-5, "dy": 1e-5, "lbf": _POUND_FORCE, "pond": 9.80665e-3},
    "pressure": {
        "Pa": 1, "p": 1, "atm": 101325, "at": 101325, "mmHg": 133.322,
        "psi": _POUND_FORCE / _INCH**2, "Torr": 101325 / 760,
    },
    "energy": {
        "J": 1, "e": 1e-7, "c": 4.184, "cal": 4.1868, "eV": 1.602176487e-19,
        "ev": 1.602176487e-19, "HPh": 3600 * _HORSEPOWER, "hh": 3600 * _HORSEPOWER, "Wh": 3600,
        "wh": 3600, "flb": _FOOT * _POUND_FORCE, "BTU": 1055.05585262, "btu": 1055.05585262,
    },
    "power": {"HP": _HORSEPOWER, "h": _HORSEPOWER, "PS": 735.49875, "W": 1, "w": 1},
    "magnetism": {"T": 1, "ga": 1e-4},
    "temperature": {
        "K": 1, "kel": 1, "C": 1, "cel": 1, "F": 5 / 9, "fah": 5 / 9, "Rank": 5 / 9, "Reau": 1.25,
    },
    "information": {"bit": 1, "byte": 8},
}
#: What each scale reads where water freezes.
_FREEZING = {"K": 273.15, "kel": 273.15, "F": 32, "fah": 32, "Rank": 491.67}
_PREFIXED = (
    "g", "u", "m", "ang", "ly", "parsec", "pc", "m2", "m^2", "ang2", "ang^2", "ar", "m3", "m^3",
    "ang3", "ang^3", "l", "L", "lt", "uk_pt", "sec", "s", "m/h", "m/hr", "m/s", "m/sec", "mph",
    "N", "dyn", "dy", "pond", "Pa", "p", "atm", "at", "mmHg", "J", "e", "c", "cal", "eV", "ev",
    "Wh", "wh", "W", "w", "T", "ga", "K", "kel", "bit", "byte",
)
_DECADES = {
    "Y": 24, "Z": 21, "E": 18, "P": 15, "T": 12, "G": 9, "M": 6, "k": 3, "h": 2, "da": 1, "e": 1,
    "d": -1, "c": -2, "m": -3, "u": -6, "n": -9, "p": -12, "f": -15, "a": -18, "z": -21, "y": -24,
}
# fmt: on
_BINARY = ("ki", "Mi", "Gi", "Ti", "Pi", "Ei", "Zi", "Yi")
_DIMENSIONS = {name: dimension for dimension, sizes in _SIZES.items() for name in sizes}


class _Unit(NamedTuple):
    dimension: str
    size: float
    freezing: float


def _unit(text: str) -> _Unit:
    for cut in range(3):
        prefix, name = text[:cut], text[cut:]
        if name not in (_PREFIXED if prefix else _DIMENSIONS):
            continue
        dimension = _DIMENSIONS[name]
        if prefix in _BINARY and dimension == "information":
            factor = 1024.0 ** (_BINARY.index(prefix) + 1)
        elif prefix in _DECADES or not prefix:
            factor = 10.0 ** (_DECADES.get(prefix, 0) * (int(name[-1]) if name[-1] in "23" else 1))
        else:
            continue
        return _Unit(dimension, _SIZES[dimension][name] * factor, _FREEZING.get(name, 0) / factor)
    raise Failure(NA)


@built_in()
def convert(number: Strict, old: str, new: str) -> float:
    source, target = _unit(old), _unit(new)
    require(source.dimension == target.dimension, NA)
    if source == target:
        return number
    return (number - source.freezing) * source.size / target.size + target.freezing
