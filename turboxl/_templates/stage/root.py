"""The blade's root, and the rim around it."""

from turboxl._templates.builder.cases import Case, worst
from turboxl._templates.builder.checks import Check, at_most
from turboxl._templates.builder.entries import Section
from turboxl._templates.builder.formula import Cell, Formula, as_array, fn, joined, number_or
from turboxl._templates.builder.input_table import InputTable
from turboxl._templates.builder.needs import Needs
from turboxl._templates.builder.remarks import Codes, merged, remark_on
from turboxl._templates.builder.tables import Column, long_table
from turboxl._templates.builder.template import Sheet, Template
from turboxl._templates.builder.typed_table import Field
from turboxl._templates.builder.working import Block
from turboxl._templates.parts.blade import BladeCells
from turboxl._templates.stage.blade import BladeLoad
from turboxl._templates.stage.gas import Gas
from turboxl._templates.stage.given import EXAMPLE
from turboxl._templates.stage.materials import Materials, safety_input

_WIDTHS = ("neck", "shear", "contact", "rim neck", "rim shear")
_FIELDS = [Field("length", "mm", 1, 2000), *(Field(name, "mm", 0.1, 1000) for name in _WIDTHS)]
_PAIRS = 8
_NOTE = (
    "A row for each pair of hooks, from the airfoil down: one for a T-root or a dovetail. The "
    "necks are whole widths; shear, contact and rim shear are those of one hook. The shares of the "
    "force are equal if they are blank."
)
#: For each stress of ROOT_STRESS: its words, whether it is a shear, and the parts that bear it.
_STRESSES = {
    "neck": ("Tension in the blade's neck", False, ("blade",)),
    "shear": ("√3 times the shear in the blade's hook", True, ("blade",)),
    "bearing": ("Pressure on the contact", False, ("blade", "disc")),
    "rim_neck": ("Tension in the rim's neck", False, ("disc",)),
    "rim_shear": ("√3 times the shear in the rim's hook", True, ("disc",)),
}


def table(template: Template) -> InputTable:
    fields, title = [*_FIELDS, Field("share")], "The blade's root"
    return InputTable(template, "root", title, fields, (), note=_NOTE, room=_PAIRS)


class Root:
    """It adds its inputs to the section. `rim_yields` are the rim's yield strengths by case."""

    def __init__(
        self,
        inputs: Section,
        hooks: InputTable,
        blade: BladeCells,
        cases: list[BladeLoad],
        gas: Gas,
        materials: Materials,
        rim_yields: tuple[Formula, Formula],
    ) -> None:
        self._template = template = inputs.template
        self._hooks, self._blade, self._gas, step = hooks, blade, gas, template.working.step
        label, remark = "Mass of one root with its platform", "blank: that of its hooks alone"
        typed = inputs.input("root_mass", label, None, "kg", (0, 1e3), optional=True, remark=remark)
        self._needs = needs = Needs(template, "the root").settle(
            fn.OR(hooks.is_filled, typed.differs("")), {"the table root": hooks.is_filled}
        )
        self._mass = step("The mass of a root", fn.IF(typed.equals(""), self._hooks_mass(), typed))
        yields = {"blade": materials.blade_yields, "disc": materials.disc_yields}
        limit = inputs.input(
            "root_stress_limit",
            "Nominal stress in root and rim, at most",
            300,
            "MPa",
            (1, 1e4),
            remark=EXAMPLE,
            kept=True,
            replaced=fn.OR(fn.NOT(needs.is_asked), fn.AND(*yields.values())),
            instead=fn.IF(
                needs.is_asked, "a material counts in its place", "it needs the table root"
            ),
        )
        has_yield = fn.AND(needs.is_asked, fn.OR(*yields.values()))
        safety = safety_input(inputs, "root_stress", "the root's nominal stress", 1.5, has_yield)
        rows, said, self._found = [], [], []
        for case, rim_yield in zip(cases, rim_yields, strict=True):
            is_on = needs.are_met
            if case.only_if is not None:
                is_on = step("Does the hot root count?", fn.AND(is_on, case.only_if))
            call = fn.ROOT_STRESS(hooks, *self._loads(case))
            self._found.append(found := template.working.array(call, _PAIRS, only_if=is_on))
            said.append(remark_on(template, "The root", call, is_on))
            allowed = {
                part: step(
                    f"The stress allowed in the {part}", fn.IF(yields[part], own / safety, limit)
                )
                for part, own in (("blade", case.yield_strength), ("disc", rim_yield))
            }
            rows += self._cases(case, found, allowed, is_on)
        self._worst = worst(template, "The root's stress", rows, at_most)
        self.remark = merged(template, "The root", *said)

    def _hooks_mass(self) -> Formula:
        """Each pair is a block as wide as its hooks, and as high as its own and the rim's."""
        length, neck, shear, contact, rim_shear = (
            self._hooks[name].number_or(0)
            for name in ("length", "neck", "shear", "contact", "rim shear")
        )
        volume = as_array(fn.SUM(length * (neck + 2 * contact) * (shear + rim_shear)))
        return self._blade.material.density * self._template.working.step("A root's volume", volume)

    def _loads(self, case: BladeLoad) -> tuple[Cell, Cell]:
        """The force, and the moment of the larger gas force: the slots' direction is not known."""
        step, blade, gas = self._template.working.step, self._blade, self._gas
        own = self._mass * blade.root_radius * (case.speed * fn.PI() / 30) ** 2
        pull = self._needs.then(blade.stress(case.speed).first("force") + own)
        arm = blade.span / 2 + self._hooks["rim shear"].value(1)
        moment = case.gas * fn.MAX(fn.ABS(gas.tangential), fn.ABS(gas.axial)) * arm
        return step("The force on the root", pull), step("The moment on the root", moment)

    def _cases(
        self, case: BladeLoad, found: Block, allowed: dict[str, Cell], is_on: Formula
    ) -> list[Case]:
        rows = []
        for name, (words, is_shear, parts) in _STRESSES.items():
            stresses = found[name]
            largest = as_array(fn.MAX(number_or(stresses, stresses[0])))
            most = self._template.working.step(f"The root's largest {name}", largest)
            said = joined(f"{words} at pair ", fn.MATCH(most, stresses, 0), ", ", case.words)
            limit = fn.MIN(*(allowed[part] + 0 for part in parts))
            rows.append(Case(said, fn.SQRT(3) * most if is_shear else most, limit, is_on))
        return rows

    def check(self, doubts: Codes, remarks: Section) -> Check:
        """`doubts` are those about the blades' pull and the parts' temperatures."""
        remarks.remark("check_root", "On the root", self.remark.words, 2)
        every, found = Codes.together(self.remark.codes, doubts), self._worst
        return Check(
            "root_stress",
            "Nominal root stress",
            *(found.value, found.limit, "MPa", at_most, lambda _: every),
            decided_by=found.words,
            needs=self._needs,
        )

    def show(self, sheet: Sheet) -> None:
        columns = [Column(name.replace("_", " "), "MPa", "0.0") for name in _STRESSES]
        title = "Nominal stresses at each pair of the root's hooks, at overspeed"
        long_table(sheet, title, columns, [*self._found[0].columns.values()], "root_stresses")
