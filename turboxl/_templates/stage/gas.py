"""The gas forces on a blade."""

from turboxl._templates.builder.entries import Section
from turboxl._templates.builder.formula import Cell, Formula, fn
from turboxl._templates.parts.blade import BladeCells
from turboxl._templates.stage.given import Stage


class Gas:
    """It adds its inputs to the section. The forces are those on one blade in the admitted arc."""

    def __init__(self, inputs: Section, stage: Stage, blade: BladeCells) -> None:
        step = inputs.template.working.step
        label, remark = (
            "Power of the stage at the running speed",
            "negative if the gas pushes to −x",
        )
        power = inputs.input("power", label, None, "kW", (-1e6, 1e6), optional=True, remark=remark)
        label, remark = "Axial force on all blades together", "along +y; blank: none"
        axial = inputs.input(
            "axial_force", label, None, "N", (-1e7, 1e7), optional=True, remark=remark
        )
        label, remark = "Admitted arc, of the circumference", "blank: all of it"
        arc = inputs.input("admission", label, None, "%", (2, 100), optional=True, remark=remark)
        self.has_power = step("Is the power given?", fn.IFERROR(power.differs(""), True))
        self.is_given = step("Is a gas force given?", fn.OR(self.has_power, axial.differs("")))
        self.admission = step("The admission that counts", _or(arc, 1))
        self.torque = step("The stage's torque", _or(power, 0) / (stage.speed * fn.PI() / 30))
        loaded = step("The blades in the admitted arc", stage.blade_count * self.admission)
        arm = blade.root_radius + blade.span / 2
        self.tangential = step("The tangential force on a blade", self.torque / arm / loaded)
        self.axial = step("The axial force on a blade", _or(axial, 0) / loaded)

    def show(self, results: Section) -> None:
        for name, force in (("tangential", self.tangential), ("axial", self.axial)):
            label, shown = f"Gas force on one blade, {name}", fn.IF(self.is_given, force, "")
            results.result(f"blade_{name}_force", label, shown, "N", "0.0")


def _or(typed: Cell, otherwise: float) -> Formula:
    return fn.IF(typed.equals(""), otherwise, typed + 0)
