"""A stage and a rotor that share no number with the examples, and a quick way to calculate them."""

from dataclasses import replace
from functools import cache

from tests.helpers import ROOT
from turboxl._engine.calculator import Calculator
from turboxl._named.inspection import inspected
from turboxl._named.results import results
from turboxl._named.setting import Settable
from turboxl._xlsx import reader
from turboxl._xlsx.package import Package

_DISCS = ["position [mm]", "mass [kg]", "polar inertia [kg·m²]", "diametral inertia [kg·m²]"]
_SEGMENTS = ["length [mm]", "outer diameter [mm]"]
_BEARINGS = [
    "position [mm]",
    *(f"k{pair} [MN/m]" for pair in ("xx", "yy", "xy", "yx")),
    "cxx [kN·s/m]",
]
#: A small, fast expander with titanium blades. Plain numbers are in the template's units.
STAGE = {
    **{"speed": 9500, "lowest_speed": 9400, "overspeed": 115, "wheel_position": 260},
    **{
        "blade_count": 59,
        "nozzle_count": 23,
        "tip_mass": 0.002,
        "root_flexibility": 1.5,
        "highest_order": 5,
    },
    **{"blade_modulus": 114, "blade_density": 4430, "blade_poisson": 0.33},
    **{"disc_modulus": 200, "disc_density": 7750, "disc_poisson": 0.28},
    **{"shaft_modulus": 205, "shaft_density": 7830, "shaft_poisson": 0.29},
    **{"expansion": 11, "strength": 820, "bore_pressure": None, "interference": 0.13},
    "sections": [
        [
            *("position [mm]", "area [mm²]", "inertia [mm⁴]", "angle [deg]"),
            *("edgewise inertia [mm⁴]", "torsion constant [mm⁴]"),
        ],
        [0, 110, 300, 66, 3100, 960],
        [35, 92, 200, 60, 2500, 670],
        [70, 75, 120, 55, 1900, 420],
    ],
    "profile": [
        ["radius [mm]", "thickness [mm]", "temperature [K]"],
        *([40, 46, 2], [70, 36, 6], [120, 22, 15], [150, 20, 22], [165, 24, 26]),
    ],
    "shaft": [_SEGMENTS, [90, 50], [140, 72], [60, 80], [140, 72], [90, 50], [50, 42]],
    "other_discs": [_DISCS, [550, 1.6, 0.002, 0.0013]],
    "bearings": [_BEARINGS, [55, 210, 260, 8, -8, 110], [465, 215, 270, 8, -8, 115]],
}
#: A two-stage fan that runs above its first critical speed.
ROTOR = {
    **{"speed": 4700, "lowest_speed": 4300, "modulus": 205, "density": 7830, "poisson": 0.29},
    "shaft": [_SEGMENTS, [180, 70], [520, 95], [480, 90], [170, 70]],
    "discs": [_DISCS, [520, 41, 0.9, 0.47], [860, 33, 0.6, 0.32]],
    "bearings": [_BEARINGS, [60, 6, 5.5, 0.2, -0.2, 6], [1290, 5.2, 4.8, 0.2, -0.2, 5.5]],
}


class Workbook:
    """What calc gives for a template, without reading and writing its file each time."""

    def __init__(self, book, recalculate=False):
        self.book, self._calculator = book, Calculator(book, recalculate)
        self.settable = Settable(self._calculator, inspected(book))

    def __call__(self, cells=(), /, **settings):
        """`cells` are typed in by their keys, on top of the settings."""
        changes, echo = self.settable.changes(settings)
        calculation = self.settable.judged(self._calculator.run(changes | dict(cells)))
        return results(ROOT, calculation, self.settable.names, echo)

    def calculated(self, **settings):
        """Every cell, and not only the named ones."""
        return self._calculator.run(self.settable.changes(settings)[0])

    def edited(self, **parts):
        """With other values, formulas or names, as if a spreadsheet had saved it so."""
        return Workbook(replace(self.book, **parts), recalculate=True)

    def area(self, name):
        return self.settable.find(name).area


@cache
def shipped(name):
    return Workbook(reader.read(Package.open(ROOT / "workbooks" / f"{name}.xlsx")))


def not_passed(found):
    return {
        name.removesuffix("_verdict"): found[name]
        for name in found
        if name.endswith("_verdict") and found[name] not in ("PASS", "NOT CHECKED")
    }
