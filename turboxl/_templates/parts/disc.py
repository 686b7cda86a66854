"""A disc's inputs, stresses, vibration and drawing, for the templates disc and stage."""

from turboxl._templates.builder import charts
from turboxl._templates.builder.charts import Axis, Chart
from turboxl._templates.builder.drawing import Drawing
from turboxl._templates.builder.entries import Section, material
from turboxl._templates.builder.formula import Call, Cell, Formula, Term, fn
from turboxl._templates.builder.input_table import Example, Field, InputTable
from turboxl._templates.builder.tables import Column, room_note, table
from turboxl._templates.builder.template import Sheet, Template
from turboxl._templates.builder.working import Block, Spread
from turboxl._templates.parts.blade import MOST_ORDERS

_FIELDS = [Field("radius", "mm"), Field("thickness", "mm"), Field("temperature", "K")]
_PLOTTED = 450


def profile_table(template: Template, example: Example) -> InputTable:
    note = (
        "A repeated radius is a step, and a first radius of 0 is a solid disc. The temperature is "
        "the rise over the state free of stress; it may be left blank."
    )
    title = "The disc's profile from bore to rim"
    return InputTable(template, "profile", title, _FIELDS, example, note=note)


class Disc:
    """It adds its inputs to the section. `blade_mass` and `blade_radius` are of all blades."""

    def __init__(self, profile: InputTable, inputs: Section, part: str = "") -> None:
        self.template, self.profile = profile.template, profile
        step = self.template.working.step
        self.material = material(inputs, part)
        expansion = inputs.input(
            "expansion",
            "Thermal expansion",
            12,
            "µm/(m·K)",
            (-100, 1000),
            remark="used only with temperatures",
        )
        label, remark = "Mean hoop stress at which it bursts", "an example value"
        strength = inputs.input("strength", label, 750, "MPa", (1, 1e4), remark=remark)
        self.strength = strength
        label, remark = "Pressure of the fit in the bore", "0 for a solid disc"
        self.bore_pressure = inputs.input(
            "bore_pressure", label, 10, "MPa", (0, 1e4), remark=remark
        )
        heated = profile["temperature"].count > 0
        self.expansion = step("Expansion, or 0 without temperatures", fn.IF(heated, expansion, 0))
        radius = profile["radius"]
        self.bore = step("Radius of the bore", radius.value(1))
        # A profile that the functions refuse has no rim for blades to stand on.
        self.rim = step("Radius of the rim", radius.most + 0 * self.mass.first("mass"))
        self.rim_thickness = step("Thickness of the rim", profile["thickness"].value(radius.count))
        self.blade_mass, self.blade_radius = Cell(), Cell()
        step("Mass of all blades", self.blade_mass)
        step("Radius of their centre of mass", self.blade_radius)

    def carry(self, blade_mass: Formula, blade_radius: Formula) -> None:
        self.blade_mass.content, self.blade_radius.content = blade_mass, blade_radius

    @property
    def mass(self) -> Call:
        return fn.DISC_MASS(self.profile, self.material.density)

    def rim_stress(self, speed: Formula) -> Formula:
        pull = self.blade_mass * self.blade_radius * (speed * fn.PI() / 30) ** 2
        return pull / (2 * fn.PI() * self.rim * self.rim_thickness)

    def loaded(self, speed: Formula, words: str) -> tuple[Term, ...]:
        """The arguments that the functions of stress share."""
        stated = self.template.in_pascal
        rim = stated(f"The blades' stress on the rim {words}", self.rim_stress(speed))
        bore = stated(f"The pressure in the bore {words}", self.bore_pressure)
        return self.profile, speed, *self.material, rim, bore, self.expansion

    def burst(self, speed: Formula) -> Call:
        rim = self.template.in_pascal("The blades' stress on the rim", self.rim_stress(speed))
        return fn.DISC_BURST(self.profile, speed, self.material.density, self.strength, rim)

    def frequency(self, k: Term, speed: Formula, mode: int = 1) -> Call:
        blades = self.blade_mass, self.blade_radius
        return fn.DISC_FREQ(
            self.profile, k, speed, *self.material, mode, "", *blades, self.expansion
        )


def stresses(sheet: Sheet, disc: Disc, loaded: tuple[Term, ...], words: str) -> None:
    working, title = sheet.template.working, f"Stresses in the disc {words}"
    shares = [n / 10 for n in range(11)]
    radii = [disc.bore * round(1 - share, 1) + disc.rim * share for share in shares]
    at = working.table("Radii of the table of stresses", {"radius": radii})["radius"]
    found = working.array(fn.DISC_STRESS(*loaded, at), len(at))
    columns = [Column(name, "MPa", "0.0") for name in ("radial", "hoop", "von Mises")]
    columns = [Column("radius", "mm", "0.0"), *columns, Column("growth", "mm", "0.000")]
    table(sheet, title, columns, [*zip(*found.columns.values(), strict=True)], "disc_stresses")
    call = fn.DISC_STRESS(*loaded)
    found = working.array(call, _PLOTTED)
    chart = Chart(sheet, title, Axis("Radius", "mm"), Axis("Stress", "MPa"))
    for name, column in (("Radial", "radial"), ("Hoop", "hoop"), ("Von Mises", "mises")):
        chart.curve(name, found["radius"], found[column])
    room_note(sheet, fn.ROWS(call) - 1, _PLOTTED, "points are drawn")


def vibration(sheet: Sheet, disc: Disc, speed: Formula, highest: Formula) -> Block:
    """The lowest mode with k nodal diameters against order k, and the second if need be."""

    def row(k: int) -> list[Cell]:
        def when(value: Term) -> Cell:
            return Cell(fn.IF(k <= highest + 0, value, ""))

        first, order = when(disc.frequency(k, speed)), when(k * speed / 60)
        second = when(fn.IF(first < order, disc.frequency(k, speed, 2), ""))
        # Below the second mode there may be any number more, so nothing can be said.
        between = fn.IF(second < order, fn.NA(), fn.MIN(1 - first / order, second / order - 1))
        return [
            when(k),
            first,
            order,
            second,
            when(fn.IF(first < order, between, first / order - 1)),
        ]

    columns = [Column(name, "Hz", "0.0") for name in ("mode 1", "order k", "mode 2, if needed")]
    columns = [Column("nodal diameters k", "", "0"), *columns, Column("distance", "%", "0.0")]
    rows = [row(k) for k in range(1, MOST_ORDERS + 1)]
    title = "The disc against the orders of the speed"
    found = table(sheet, title, columns, rows, "disc_frequencies")
    axes = Axis("Nodal diameters k"), Axis("Frequency", "Hz")
    chart = Chart(sheet, "The disc's frequency over nodal diameters", *axes)
    k, lowest = [0, *found["nodal diameters k"]], [disc.frequency(0, speed), *found["mode 1"]]
    chart.curve("Lowest mode at the running speed", k, lowest, charts.DOTTED_LINE)
    chart.curve("k times the running speed", k, [0, *found["order k"]], charts.DASHED, charts.RED)
    return found


def drawing(sheet: Sheet, disc: Disc) -> None:
    radius, thickness = disc.profile["radius"], disc.profile["thickness"]
    axes = Axis("Radius", "mm"), Axis("Axial position", "mm")
    chart = Drawing(
        sheet, "The disc to scale", *axes, left=0, right=disc.rim, reach=thickness.most / 2
    )
    for sign in (1, -1):
        face = Spread(sign * thickness.copied / 2, len(thickness.copied))
        chart.curve("Face", radius.copied, face, colour=charts.BLUE, in_legend=False)
    for at, across in ((disc.bore, thickness.value(1)), (disc.rim, disc.rim_thickness)):
        chart.curve(
            "Edge", [at, at], [across / 2, -across / 2], colour=charts.BLUE, in_legend=False
        )
