"""A disc's inputs, stresses and drawing, for the templates disc and stage."""

from typing import NamedTuple

from turboxl._templates.builder import charts
from turboxl._templates.builder.charts import Axis, Chart
from turboxl._templates.builder.drawing import Drawing
from turboxl._templates.builder.entries import Section, material
from turboxl._templates.builder.formula import (
    Call,
    Cell,
    Formula,
    Term,
    as_array,
    fn,
    if_number,
    number_or,
)
from turboxl._templates.builder.input_table import InputTable
from turboxl._templates.builder.tables import Column, room_note, table
from turboxl._templates.builder.template import Sheet
from turboxl._templates.builder.typed_table import Example, Field
from turboxl._templates.builder.working import Block, Spread
from turboxl._templates.parts.material import PartMaterial

_FIELDS = [
    Field("radius", "mm", most=1e4, scale=5),
    Field("thickness", "mm", most=1e4, scale=0.5),
    Field("temperature", "K", -3000, 3000),
    Field("offset", "mm", -1e4, 1e4, 0.1),
    Field("fillet", "mm", most=1e4, scale=0.1),
]
#: Room for the points that a function gives for a chart.
PLOTTED = 260
#: The released columns of `disc_frequencies`.
FREQUENCIES = [
    Column("nodal diameters k", "", "0"),
    *(Column(name, "Hz", "0.0") for name in ("mode 1", "order k", "mode 2, if needed")),
    Column("distance", "%", "0.0"),
]


class Blades(NamedTuple):
    """All blades together."""

    mass: Formula
    radius: Formula


class DiscCells:
    """It adds its table to the template, and its inputs to the section."""

    def __init__(
        self,
        inputs: Section,
        example: Example,
        blades: Blades,
        part: str = "",
        alloy: PartMaterial | None = None,
        slot_depth: Formula | None = None,
    ) -> None:
        """With an `alloy`, the profile may have metal temperatures too."""
        self.slot_depth, replaced = slot_depth, alloy.is_given if alloy else None
        self.template, self.blades, step = inputs.template, blades, inputs.template.working.step
        note = (
            "A repeated radius is a step, and a first radius of 0 is a solid disc. The temperature "
            "is the rise over the state free of stress, the offset is the axial position of the "
            "middle, and a fillet rounds that row's corner. All three may be left blank."
        )
        if alloy:
            note += " With a material, give the metal temperature itself in place of the rise."
        title = "The disc's profile from bore to rim"
        fields = [*_FIELDS, Field("metal temperature", "°C", -270, 2000)] if alloy else _FIELDS
        self.profile = profile = InputTable(
            self.template, "profile", title, fields, example, note=note
        )
        self.material = numbers = material(inputs, part, replaced)
        expansion = inputs.input(
            "expansion",
            "Thermal expansion",
            12,
            "µm/(m·K)",
            (0.1, 1000),
            zero=True,
            optional=True,
            remark="used only with temperatures",
            replaced=replaced,
        )
        label = "Mean hoop stress at which it bursts"
        strength = inputs.input("strength", label, 750, "MPa", (1, 1e4), replaced=replaced)
        #: As the functions take them: numbers, or the material. `material` is always numbers.
        self.modulus: Formula = numbers.modulus
        self.strength: Formula = strength
        self.plain_strength = strength
        temperature, radius = profile["temperature"], profile["radius"]
        heated: Formula = temperature.count > 0
        #: Whether the profile has temperatures of either kind.
        self.is_hot = heated
        if alloy:
            self.material = alloy.over(numbers, alloy.rows)
            self.modulus, self.strength = alloy.or_else(numbers.modulus), alloy.or_else(strength)
            self.is_hot = step(
                "Is the disc hot?", fn.OR(heated, profile["metal temperature"].count > 0)
            )
            heated = step(
                "Does the input expansion count?", fn.AND(self.is_hot, fn.NOT(alloy.is_given))
            )
        profile.require()
        words = "The profile has temperatures, so it needs an input expansion above 0."
        lacking = fn.OR(expansion.equals(""), expansion.equals(0))
        self.template.add_fault(fn.IF(fn.AND(heated, lacking), words, ""))
        self.expansion = step("Expansion, or 0 without temperatures", fn.IF(heated, expansion, 0))
        # A profile that the functions refuse has no rim for blades to stand on, and no bore of 0.
        self.rim = step("Radius of the rim", radius.most + 0 * self.mass.first("mass"))
        self.bore = step("Radius of the bore", radius.value(1) + 0 * self.rim)
        self.rim_thickness = step("Thickness of the rim", profile["thickness"].value(radius.count))

    @property
    def mass(self) -> Call:
        return fn.DISC_MASS(self.profile, self.material.density)

    def cold(self) -> Formula:
        """The profile without its temperatures."""
        names = (field.name for field in _FIELDS if field.name != "temperature")
        columns = {f"{n} [m]": Spread(self.profile[n].cells, self.profile.room) for n in names}
        return self.template.working.table("The cold disc's profile", columns).whole

    def rim_stress(self, speed: Formula) -> Call:
        return fn.DISC_RIM_STRESS(self.profile, speed, *self.blades)

    def loaded(self, speed: Term, rim_stress: Term, pressure: Formula, words: str) -> "Loaded":
        stated = self.template.in_pascal
        bore = stated(f"The pressure in the bore {words}", pressure)
        return Loaded(
            self.profile,
            speed,
            self.modulus,
            *self.material[1:],
            rim_stress,
            bore,
            self.expansion,
            self.slot_depth,
        )

    def pulled(self, speed: Formula, words: str) -> Cell:
        """The blades' stress on the rim, as the functions take it."""
        return self.template.in_pascal(f"The stress on the rim {words}", self.rim_stress(speed))

    def burst(self, speed: Formula, rim_stress: Cell) -> Call:
        density = self.material.density
        return fn.DISC_BURST(
            self.profile, speed, density, self.strength, rim_stress, self.slot_depth
        )

    def frequency(self, k: Term, speed: Formula, mode: int = 1, theory: str | None = None) -> Call:
        """With the blades as a rigid ring."""
        ring = *self.blades, self.expansion
        return fn.DISC_FREQ(
            self.profile, k, speed, self.modulus, *self.material[1:], mode, "", *ring, theory
        )


class Loaded(NamedTuple):
    """The arguments that the functions of stress share."""

    profile: Formula
    speed: Term
    modulus: Formula
    density: Cell
    poisson: Cell
    rim_stress: Term
    bore_pressure: Cell
    expansion: Term
    slot_depth: Term = None

    def peak(self, theory: str) -> Call:
        return fn.DISC_PEAK_STRESS(*self[:-1], theory, self.slot_depth)

    def stresses(self, radii: Term = None) -> Call:
        return fn.DISC_STRESS(*self[:-1], radii, self.slot_depth)


def stress_table(sheet: Sheet, disc: DiscCells, loaded: Loaded, words: str) -> None:
    working = sheet.template.working
    end = disc.rim if disc.slot_depth is None else disc.rim - disc.slot_depth
    radii = [disc.bore * ((10 - n) / 10) + end * (n / 10) for n in range(11)]
    at = working.table("Radii of the table of stresses", {"radius": radii})["radius"]
    # That these means lie below the solid's peak is no news beside that peak.
    found = sheet.template.points.array(loaded.stresses(at), len(at))
    columns = [Column(name, "MPa", "0.0") for name in ("radial", "hoop", "von Mises")]
    columns = [Column("radius", "mm", "0.0"), *columns, Column("growth", "mm", "0.000")]
    rows = [*zip(*found.columns.values(), strict=True)]
    table(sheet, f"Mean stresses over the disc's thickness {words}", columns, rows, "disc_stresses")


def solid(sheet: Sheet, disc: DiscCells, loaded: Loaded, words: str) -> tuple[Chart, Block]:
    """The disc to scale, with its fillets, and the stresses round its outline."""
    call = fn.DISC_SOLID_STRESS(*loaded)
    found = sheet.template.working.array(call, PLOTTED)
    _drawing(sheet, disc, found)
    title = f"Stresses on the surface of the solid disc {words}"
    chart = stress_chart(sheet, title, found)
    room_note(sheet, fn.ROWS(call) - 1, PLOTTED, "points are drawn")
    return chart, found


def stress_chart(sheet: Sheet, title: str, found: Block) -> Chart:
    chart = Chart(sheet, title, Axis("Radius", "mm", 0), Axis("Stress", "MPa"))
    for name, column in (("Radial", "radial"), ("Hoop", "hoop"), ("Von Mises", "mises")):
        chart.curve(name, Spread(found["radius"], PLOTTED), Spread(found[column], PLOTTED))
    return chart


def _drawing(sheet: Sheet, disc: DiscCells, outline: Block) -> None:
    step, z = sheet.template.working.step, outline["z"]
    low = step("The disc's least axial position", as_array(fn.MIN(number_or(z, z[0]))))
    high = step("Its largest", as_array(fn.MAX(number_or(z, z[0]))))
    chart = Drawing(
        sheet,
        "The disc's section to scale",
        Axis("Radius", "mm"),
        Axis("Axial position", "mm"),
        left=0,
        right=disc.rim,
        reach=(high - low) / 2,
        middle=(high + low) / 2,
        from_zero=True,
    )
    chart.curve(
        "Disc",
        Spread(outline["radius"], PLOTTED),
        Spread(z, PLOTTED),
        colour=charts.BLUE,
        in_legend=False,
    )
    if disc.slot_depth is not None:
        inner, middle = (
            disc.rim - disc.slot_depth,
            disc.profile["offset"].value(disc.profile["radius"].count),
        )
        half = step(
            "Half of a slotted rim's thickness",
            fn.IF(disc.slot_depth > 0, disc.rim_thickness / 2, fn.NA()),
        )
        across = [middle + side * half for side in (1, 1, -1, -1)]
        name = step("The slotted rim's label", if_number(half, "Slots"))
        chart.curve(
            name,
            [inner, disc.rim, disc.rim, inner],
            across,
            charts.DASHED,
            charts.GREY,
            label="r",
            label_at=1,
        )
