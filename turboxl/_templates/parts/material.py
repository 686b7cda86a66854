"""A material that replaces a part's plain numbers: a shipped one's name, or a table."""

from functools import cached_property

from turboxl._named.convention import PLAIN_NUMBERS
from turboxl._templates.builder.entries import MaterialCells, Section, which_counts
from turboxl._templates.builder.formula import Call, Cell, Formula, fn, joined
from turboxl._templates.builder.input_table import InputTable
from turboxl._templates.builder.typed_table import Field
from turboxl._templates.builder.working import Block

_FIELDS = [
    Field("temperature", "°C"),
    Field("modulus", "GPa", 0.01, 2000),
    Field("density", "kg/m³", 20, 30_000),
    Field("poisson"),
    Field("expansion", "µm/(m·K)", -1000, 1000, 0.1),
    *(Field(name, "MPa", 1, 1e4) for name in ("yield strength", "strength", "endurance")),
]
_ROWS = 40


class PartMaterial:
    """It adds its table to the template, and its name to the section."""

    def __init__(self, inputs: Section, part: str, label: str = "Material") -> None:
        self.template = template = inputs.template
        working, self._part = template.working, part
        remark = "a name, such as Alloy 718"
        self._name = name = inputs.text(f"{part}_material", label, remark)
        note = (
            "A row for each temperature, with straight lines between them. The expansion is the "
            "mean from 20 °C. Leave blank what you do not know."
        )
        self._table = table = InputTable(
            template,
            f"{part}_material_table",
            f"The {part}'s material, in place of its name and its numbers",
            _FIELDS,
            [],
            kind="material",
            note=note,
            room=_ROWS,
        )
        has_name = working.step(f"Has the {part}'s material a name?", fn.TRIM(name).differs(""))
        self.is_given = working.step(
            f"Has the {part} a material?", fn.OR(has_name, table.is_filled)
        )
        #: The shipped material's name, or "".
        self.shipped = working.step(
            f"The {part}'s shipped material", fn.IF(table.is_filled, "", fn.TRIM(name))
        )
        others = f"the input {part}_material", "this table"
        table.status.content = which_counts(table.is_filled, *others)[1]
        words = f"The input {part}_material only names the table {table.name}, which counts."
        template.add_note(fn.IF(fn.AND(has_name, table.is_filled), words, ""))
        call = fn.MATERIAL(fn.IF(table.is_filled, table, name))
        padded = fn.TURBOXL_TABLE("material", call, "", _ROWS)
        #: In SI, with blank rows below. It is #N/A without a material.
        self.rows = working.array(padded, _ROWS, call.headings, only_if=self.is_given)
        self._require(call, self.rows, MaterialCells._fields[1:])

    def _require(self, call: Call, rows: Block, names: tuple[str, ...]) -> None:
        """A material that is given has to be readable, and to have these properties."""
        step, about = self.template.working.step, f"The {self._part}'s material"
        fails = step(f"{about}: does it fail?", fn.AND(self.is_given, fn.ISERROR(rows.headings[0])))
        self.template.add_fault(fn.IF(fails, joined(f"{about} cannot be used. ", call.check()), ""))
        for name in names:
            lacks = fn.AND(self.is_given, fn.NOT(fn.ISNUMBER(rows[name][0])))
            self.template.add_fault(fn.IF(lacks, f"{about} has no {name} where it is needed.", ""))

    @property
    def has_more_rows(self) -> Formula:
        return fn.COUNT(self.rows["temperature"]) > 1

    @cached_property
    def cold(self) -> Block:
        """Its only row, or else that at 20 °C."""
        label = f"The temperature of the cold {self._part}"
        return self._row(self.template.working.step(label, fn.IF(self.has_more_rows, 20, "")))

    def at(self, temperature: Formula, has_other_use: bool = False) -> Block:
        """Its one row at that input. With "" for the temperature it is the cold one."""
        step, is_blank = self.template.working.step, temperature.equals("")
        has_more = self.has_more_rows
        label = f"The temperature of the {self._part}'s material"
        taken = step(label, fn.IF(is_blank, fn.IF(has_more, 20, ""), temperature))
        words = f"The input {self._part}_temperature is blank, so the material is taken at 20 °C."
        self.template.add_note(fn.IF(fn.AND(is_blank, has_more), words, ""))
        words = f"The input {self._part}_temperature is not used, because there is no material."
        if not has_other_use:
            self.template.add_note(fn.IF(fn.OR(is_blank, self.is_given), "", words))
        return self._row(taken)

    def _row(self, temperature: Cell) -> Block:
        call = fn.MATERIAL(self.rows.whole, temperature)
        row = self.template.working.array(call, 1, only_if=self.is_given)
        self._require(call, row, MaterialCells._fields)
        return row

    def over(self, numbers: MaterialCells, row: Block) -> MaterialCells:
        """The modulus in that row, with the material's first density and Poisson's ratio; or else
        the plain numbers."""
        found = row["modulus"][0], self.rows["density"][0], self.rows["poisson"][0]
        return MaterialCells(
            *(
                self.template.working.step(
                    f"The {self._part}'s {name} that counts", fn.IF(self.is_given, own, plain)
                )
                for name, own, plain in zip(MaterialCells._fields, found, numbers, strict=True)
            )
        )

    def or_else(self, number: Cell) -> Formula:
        """For an argument that takes a material or a number."""
        return fn.IF(self.is_given, self.rows.whole, number)

    @cached_property
    def description(self) -> Cell:
        """A sentence that names it, or ""."""
        step, table, name = self.template.working.step, self._table, self._name
        entry = fn.MATERIALS(name)
        called, condition, basis = map(entry.first, ("name", "condition", "basis"))
        shipped = joined(called, ", ", condition, ", with ", basis, " strengths.")
        own = fn.TRIM(joined(name, f" From the table {table.name}."))
        words = fn.IF(table.is_filled, own, fn.IF(self.is_given, shipped, ""))
        return step(f"The {self._part}'s material in words", words)

    def describe(self, results: Section) -> None:
        words = fn.IF(self.is_given, self.description, PLAIN_NUMBERS)
        results.remark("material_used", "Material", joined(words, caution(self)))


def caution(*materials: PartMaterial) -> Formula:
    """A further sentence where any of them is a shipped one."""
    is_shipped = fn.OR(*(own.shipped.differs("") for own in materials))
    return fn.IF(is_shipped, " Shipped values are for a first design only.", "")
