"""A blade's inputs and stress, for the templates blade and stage."""

from collections.abc import Sequence

from turboxl._templates.builder.charts import Axis
from turboxl._templates.builder.entries import MaterialCells, Section, material, which_counts
from turboxl._templates.builder.formula import (
    Call,
    Cell,
    Formula,
    Range,
    Term,
    as_array,
    fn,
    if_number,
    joined,
    number_or,
)
from turboxl._templates.builder.input_table import ROOM, InputTable
from turboxl._templates.builder.remarks import remark_on
from turboxl._templates.builder.tables import Column, long_table
from turboxl._templates.builder.template import Sheet, Template
from turboxl._templates.builder.typed_table import Example, Field
from turboxl._templates.builder.working import Spread
from turboxl._templates.parts.campbell import Campbell

MOST_ORDERS, MODES = 20, 6
#: Of BLADE_SHAPE's table.
SHAPE_ROWS = 41
ALONG_THE_SPAN = Axis("Position from the root", "mm", 0)
#: The columns that Peter's method takes too.
SECTION_FIELDS = [
    Field("position", "mm", most=2e5, scale=3),
    Field("area", "mm²", scale=0.1),
    Field("inertia", "mm⁴", scale=1e-3),
]
_FIELDS = [*SECTION_FIELDS, Field("angle", "deg"), Field("edgewise inertia", "mm⁴", scale=1e-3)]
_FIELDS += [Field("torsion constant", "mm⁴", scale=1e-3)]
#: Only the stress of bending needs them.
FIBRE_FIELDS = [Field(name, "mm", most=1e4, scale=0.05) for name in ("fibre", "edgewise fibre")]
_PROFILE_FIELDS = [Field("section"), Field("axial", "mm", -1e5, 1e5, 0.5)]
_PROFILE_FIELDS += [Field("radius", "mm", most=2e5, scale=5), Field("theta", "deg")]
_MOST_OUTLINES, _OUTLINE_POINTS = 60, 6000
#: The steady stress is looked at in this many even steps.
_STEPS = 60
#: At a step the function takes the section beyond it. This share of its position lies before it.
_JUST_BEFORE = 1 - 1e-6


class BladeCells:
    """It adds its two tables to the template, and its inputs to the section.

    `root_radius` counts unless the table outlines holds profiles, which state their own.
    """

    def __init__(
        self,
        inputs: Section,
        root_radius: Formula,
        example: Example,
        tip_mass: float,
        part: str = "",
        more_fields: Sequence[Field] = (),
        numbers: MaterialCells | None = None,
        band_mass: Formula | None = None,
    ) -> None:
        """Without `numbers` it adds the inputs of a material too.

        A blade on its own carries `band_mass` as well as `tip_mass`.
        """
        self.template = inputs.template
        self.material = numbers or material(inputs, part)
        label = "Mass at the tip, such as a shroud"
        self.tip_mass = inputs.input("tip_mass", label, tip_mass, "kg", (0, 1e4), blank=0)
        self._carried = self.tip_mass
        if band_mass is not None:
            self._carried = self.template.working.step(
                "All mass at a blade's tip", self.tip_mass + band_mass
            )
        self.root_flexibility = inputs.input(
            "root_flexibility",
            "Flexibility of the root",
            0,
            "µrad/(N·m)",
            (1e-3, 1e6),
            zero=True,
            remark="0 is clamped",
        )
        sections, outlines = _tables(self.template, example, more_fields)
        lofted, call = outlines.is_filled, fn.BLADE_SECTIONS(outlines)
        sections.require(unless=lofted)
        working = self.template.working
        names = working.table(
            "The columns of the outlines' sections", {n: [""] for n in call.headings}
        )
        padded = fn.TURBOXL_TABLE("sections", call, names.whole, _MOST_OUTLINES)
        derived = working.array(padded, _MOST_OUTLINES, call.headings, only_if=lofted)
        rows = working.step("Number of outlines", fn.IF(lofted, fn.ROWS(call) - 1, 1))
        words = f"The table outlines takes {_MOST_OUTLINES} positions or sections at most."
        self.template.add_fault(fn.IF(fn.IFERROR(rows > _MOST_OUTLINES, False), words, ""))
        #: The table that counts, and its sections.
        self.shape = fn.IF(lofted, outlines, sections)
        self.sections = fn.IF(lofted, derived.whole, sections)
        self.of_sections = remark_on(self.template, "The outlines' sections", call, only_if=lofted)
        self.is_solid, self.has_profiles = lofted, outlines.has_other_form
        #: The positions of the typed sections, and of those that follow from the outlines.
        self.positions = sections["position"].cells, derived["position"]
        typed, found = (as_array(fn.MAX(number_or(own, 0))) for own in self.positions)
        self.span = working.step("The blade's length", fn.IF(lofted, found, typed))
        label = "Radius of the root, or none with profiles"
        self._given_radius = working.step(label, fn.IF(self.has_profiles, "", root_radius))
        own = fn.IF(lofted, self.drawing("root").first("mean_radius"), root_radius)
        #: The one from which positions count.
        self.root_radius = working.step("The root's mean radius", own)

    def place(self, position: Formula) -> Formula:
        """In words."""
        along = joined(self.template.in_words(position, "mm"), " from the root")
        return fn.IF(position.equals(0), "at the root", along)

    def drawing(self, view: str) -> Call:
        return fn.BLADE_DRAWING(self.shape, self._given_radius, view)

    def whole(self, function: str, speed: Term, modulus: Term = None, **more: Term) -> Call:
        """A call of a function that takes the blade in any of its forms."""
        ends = {"tip_mass": self._carried, "root_flexibility": self.root_flexibility}
        material = self.material.modulus if modulus is None else modulus, *self.material[1:]
        return getattr(fn, function)(
            self.shape, self._given_radius, speed, *material, **ends, **more
        )

    def frequency(self, mode: Term, speed: Term) -> Call:
        steel, ends = self.material[:2], (self._carried, self.root_flexibility)
        return fn.BLADE_FREQ(self.sections, self.root_radius, speed, *steel, mode, *ends)

    def modes(self, speed: Term) -> Call:
        return self.whole("BLADE_MODES", speed, count=MODES)

    def stress(self, speed: Formula) -> Call:
        density = self.material.density
        return fn.BLADE_STRESS(self.sections, self.root_radius, speed, density, self._carried)

    def peak_stress(self, speed: Formula) -> Formula:
        return fn.MAX(self.stress(speed).column("stress"))

    @property
    def mass(self) -> Call:
        return fn.BLADE_MASS(self.sections, self.root_radius, self.material.density, self._carried)


def _tables(
    template: Template, example: Example, more_fields: Sequence[Field]
) -> tuple[InputTable, InputTable]:
    note = (
        "The angle runs from the chord to the plane of rotation. Where the last columns are blank, "
        "the results that rest on them are only estimated."
    )
    if more_fields:
        note += " The fibres are the farthest distances from the long and from the short axis."
    title, fields = "The blade's sections from root to tip", [*_FIELDS, *more_fields]
    sections = InputTable(template, "sections", title, fields, example, note=note)
    note = (
        "The rows of one position go once round that section. x lies in the plane of rotation, and "
        "y along the shaft, from the middle of the rim. For profiles, on surfaces that may slope, "
        f"head the four columns section, axial [{template.unit('mm').unit}], radius "
        f"[{template.unit('mm').unit}] and theta [deg]."
    )
    outlines = InputTable(
        template,
        "outlines",
        "The blade's outlines or profiles, in place of its sections",
        [SECTION_FIELDS[0], *(Field(name, "mm", -1e4, 1e4, 0.5) for name in "xy")],
        [],
        note=note,
        room=_OUTLINE_POINTS,
        rows=0,
        other_form=_PROFILE_FIELDS,
    )
    names = "the table sections", "the table outlines"
    sections.status.content, outlines.status.content = which_counts(outlines.is_filled, *names)
    return sections, outlines


def highest_order(inputs: Section, order: int = 6, remark: str | None = None) -> Cell:
    label, limits = "Highest order of the speed that excites", (1, MOST_ORDERS)
    return inputs.input(
        "highest_order", label, order, "", limits, whole=True, remark=remark, kept=True
    )


def orders(highest: Formula) -> list[Formula]:
    """1, 2 and so on, and "" beyond the highest."""
    return [fn.IF(order <= highest + 0, order, "") for order in range(1, MOST_ORDERS + 1)]


def nearest_order(
    template: Template, mode: int, frequency: Formula, speed: Formula, highest: Formula
) -> Cell:
    """The order from which that frequency is the least share away."""
    step = template.working.step
    ratio = step(f"Mode {mode} as an order of the speed", frequency * 60 / speed)
    low = step("The order below it", fn.MAX(1, fn.MIN(fn.INT(ratio), highest + 0)))
    high = step("The order above it", fn.MIN(low + 1, highest + 0))
    is_lower = fn.ABS(ratio / low - 1) <= fn.ABS(ratio / high - 1)
    return step("The nearer of the two", fn.IF(is_lower, low, high))


def distance(frequency: Formula, speed: Formula, order: Formula) -> Formula:
    return fn.ABS(frequency * 60 / (order * speed) - 1)


def stresses(sheet: Sheet, blade: BladeCells, speed: Formula, words: str) -> None:
    """It ends the sheet."""
    # The peak may lie between two sections.
    found = blade.template.working.array(blade.stress(speed), ROOM + 1)
    title = f"Centrifugal stress in the blade {words}"
    units = {"position": "mm", "force": "kN", "stress": "MPa"}
    columns = [Column(name, unit, "0.0") for name, unit in units.items()]
    long_table(sheet, title, columns, [found[name] for name in units], "blade_stresses")


def sweep(template: Template, top: Formula, points: int) -> Range:
    """The speeds of a Campbell diagram, from rest."""
    speeds = [n / (points - 1) * top for n in range(points)]
    return template.working.table("Speeds of the Campbell diagram", {"speed": speeds})["speed"]


def draw_orders(chart: Campbell, highest: Formula) -> None:
    for number, order in enumerate(orders(highest), 1):
        chart.order(f"{number}×", order)


def stress_positions(blade: BladeCells, length: Cell) -> Range:
    """Even steps, and both sides of each given section: a neck may lie between two steps."""
    template, (typed, derived) = blade.template, blade.positions
    before = if_number(typed, typed * _JUST_BEFORE)
    parts = [
        Spread(template.points.counter(_STEPS + 1) / _STEPS * length, _STEPS + 1),
        Spread(if_number(derived, derived), len(derived)),
        *(Spread(fn.IF(blade.is_solid, "", own), len(typed)) for own in (typed, before)),
    ]
    every = template.working.table("Positions of the stress", {"position": parts})["position"]
    rank = template.points.counter(len(every) + 1).part(1)
    ordered = Spread(fn.IF(rank <= fn.COUNT(every), fn.SMALL(every, rank), ""), len(every))
    return template.working.table("Those from root to tip", {"position": ordered})["position"]
