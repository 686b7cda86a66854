"""A blade's inputs, stress and Campbell diagram, for the templates blade and stage."""

from typing import NamedTuple

from turboxl._templates.builder import charts
from turboxl._templates.builder.charts import Axis, Chart
from turboxl._templates.builder.entries import Material, Section
from turboxl._templates.builder.formula import Call, Cell, Formula, Range, Term, fn
from turboxl._templates.builder.input_table import ROOM, Example, Field, InputTable
from turboxl._templates.builder.tables import Column, long_table
from turboxl._templates.builder.template import Sheet, Template
from turboxl._templates.parts.campbell import Campbell, SpeedRange

MOST_ORDERS = 12
_SECTION_FIELDS = [Field("position", "mm"), Field("area", "mm²"), Field("inertia", "mm⁴")]
_SECTION_FIELDS += [Field("angle", "deg"), Field("edgewise inertia", "mm⁴")]


class Blade(NamedTuple):
    """The arguments that the blade's functions share."""

    sections: Formula
    root_radius: Formula
    material: Material
    tip_mass: Cell
    root_flexibility: Cell

    def frequency(self, mode: Term, speed: Term) -> Call:
        steel, ends = self.material[:2], (self.tip_mass, self.root_flexibility)
        return fn.BLADE_FREQ(self.sections, self.root_radius, speed, *steel, mode, *ends)

    def stress(self, speed: Formula) -> Call:
        density = self.material.density
        return fn.BLADE_STRESS(self.sections, self.root_radius, speed, density, self.tip_mass)

    def peak_stress(self, speed: Formula) -> Formula:
        return fn.MAX(self.stress(speed).column("stress"))

    @property
    def mass(self) -> Call:
        return fn.BLADE_MASS(self.sections, self.root_radius, self.material.density, self.tip_mass)


def sections_table(template: Template, example: Example, status: Term = None) -> InputTable:
    note = (
        "The angle runs from the chord to the plane of rotation. Leave the last column, or the "
        "last two, blank for bending in one plane."
    )
    title = "The blade's sections from root to tip"
    return InputTable(
        template, "sections", title, _SECTION_FIELDS, example, note=note, status=status
    )


def end_inputs(inputs: Section, tip_mass: float) -> tuple[Cell, Cell]:
    """`tip_mass` and `root_flexibility`."""
    flexibility = 0, "µrad/(N·m)", (0, 1e6)
    return (
        inputs.input("tip_mass", "Mass at the tip, such as a shroud", tip_mass, "kg", (0, 1e4)),
        inputs.input(
            "root_flexibility", "Flexibility of the root", *flexibility, remark="0 is clamped"
        ),
    )


def highest_order(inputs: Section, order: int = 6, remark: str | None = None) -> Cell:
    label, limits = "Highest order of the speed that excites", (1, MOST_ORDERS)
    return inputs.input("highest_order", label, order, "", limits, whole=True, remark=remark)


def nearest_order(frequency: Formula, speed: Formula, highest: Formula) -> Formula:
    """The order from which that frequency is the least share away."""
    ratio = frequency * 60 / speed
    low = fn.MAX(1, fn.MIN(fn.INT(ratio), highest + 0))
    high = fn.MIN(low + 1, highest + 0)
    return fn.IF(fn.ABS(ratio / low - 1) <= fn.ABS(ratio / high - 1), low, high)


def distance(frequency: Formula, speed: Formula, order: Formula) -> Formula:
    return fn.ABS(frequency * 60 / (order * speed) - 1)


def stresses(sheet: Sheet, blade: Blade, speed: Formula, words: str, chart: bool = True) -> None:
    """It ends the sheet."""
    # The peak may lie between two sections.
    found = sheet.template.working.array(blade.stress(speed), ROOM + 1)
    title = f"Centrifugal stress in the blade {words}"
    if chart:
        axes = Axis("Position from the root", "mm"), Axis("Stress", "MPa")
        Chart(sheet, title, *axes).curve(
            "Stress", found["position"], found["stress"], charts.DOTTED_LINE
        )
    units = {"position": "mm", "force": "kN", "stress": "MPa"}
    columns = [Column(name, unit, "0.0") for name, unit in units.items()]
    long_table(sheet, title, columns, [found[name] for name in units], "blade_stresses")


def sweep(template: Template, highest: Formula, points: int) -> Range:
    """The speeds of a Campbell diagram, from rest to a quarter above the running speed."""
    speeds = [1.25 * n / (points - 1) * highest for n in range(points)]
    return template.working.table("Speeds of the Campbell diagram", {"speed": speeds})["speed"]


def draw_orders(chart: Campbell, highest: Formula) -> None:
    for order in range(1, MOST_ORDERS + 1):
        chart.order(f"{order}×", fn.IF(order <= highest + 0, order, ""))


def campbell(sheet: Sheet, blade: Blade, speed: Formula, highest: Formula, modes: int) -> None:
    speeds = sweep(sheet.template, speed, 11)
    curves = {f"Mode {m}": [blade.frequency(m, at) for at in speeds] for m in range(1, modes + 1)}
    found = sheet.template.working.table("The blade's Campbell diagram", curves)
    top = fn.MAX(found[f"Mode {modes}"], highest * speeds[-1] / 60)
    chart = Campbell(sheet, "Campbell diagram of the blade", speeds, top, SpeedRange(speed, speed))
    chart.modes(found.columns)
    draw_orders(chart, highest)
