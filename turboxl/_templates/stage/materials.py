"""The materials of the blades, the disc and the shaft, and the load cases that they bring."""

from turboxl._named.convention import PLAIN_NUMBERS
from turboxl._templates.builder.entries import MaterialCells, Section, material
from turboxl._templates.builder.formula import Cell, Formula, fn, joined
from turboxl._templates.builder.remarks import own_remark
from turboxl._templates.builder.working import Block
from turboxl._templates.parts.material import PartMaterial, caution
from turboxl._templates.stage.given import Stage

AT_OVERSPEED, COLD_TEST = "at overspeed", "in the cold overspeed test"
HOT_RUNNING, HOT_REST, COLD_REST = "running hot", "at rest and hot", "at rest and cold"
_CELSIUS = (-270, 2000)
_ASSUMED = (
    "The blades have a material of several rows, but blade_temperature is blank, so they are taken "
    "at 20 °C."
)


class Materials:
    """It adds its inputs to the section. A part without a material keeps its plain numbers."""

    def __init__(self, inputs: Section, stage: Stage) -> None:
        self._template = template = inputs.template
        step = template.working.step
        self.blade = PartMaterial(inputs, "blade", "The blades' material")
        label, remark = "Temperature of the blades", "it needs their material"
        self.blade_temperature = inputs.input(
            "blade_temperature", label, None, "°C", _CELSIUS, optional=True, remark=remark
        )
        self.disc = PartMaterial(inputs, "disc", "The disc's material")
        self.shaft = PartMaterial(inputs, "shaft", "The shaft's material")
        label, remark = "Temperature of the shaft", "blank: in the fit, that of the bore"
        self.shaft_temperature = inputs.input(
            "shaft_temperature", label, None, "°C", _CELSIUS, optional=True, remark=remark
        )
        #: Those parts are tested at overspeed when cold, and run hot at `hot_speed`.
        self.has_cases = step(
            "Have the blades or the disc a material?",
            fn.OR(self.blade.is_given, self.disc.is_given),
        )
        self.trip = inputs.input(
            "trip_speed",
            "Highest speed while hot, of the running speed",
            None,
            "%",
            (100, 300),
            optional=True,
            remark="blank: the running speed",
            of_speed=stage.speed,
            replaced=fn.NOT(self.has_cases),
            instead="without a material, overspeed counts as hot",
        )
        share = fn.IF(fn.OR(self.trip.equals(""), fn.NOT(self.has_cases)), 1, self.trip)
        self.hot_speed = step("The highest speed while hot", share * stage.speed)
        #: The materials' rows at those temperatures.
        self.hot_blade = self.blade.at(self.blade_temperature)
        self.hot_shaft = self.shaft.at(self.shaft_temperature, has_other_use=True)
        #: Whether that part's stress is held against its yield strength, and not against a limit.
        self.blade_yields, self.disc_yields = (
            step(f"Has the {part} a yield strength?", fn.COUNT(own.rows["yield_strength"]) > 0)
            for part, own in (("blade", self.blade), ("disc", self.disc))
        )
        is_assumed = fn.AND(self.blade.has_more_rows, self.blade_temperature.equals(""))
        self.of_blade = own_remark(template, "temperature-assumed", is_assumed, _ASSUMED)

    def describe(self, results: Section) -> None:
        parts = {"Blades": self.blade, "Disc": self.disc, "Shaft": self.shaft}
        each = (
            fn.IF(own.is_given, joined(f" {name}: ", own.description), "")
            for name, own in parts.items()
        )
        step = self._template.working.step
        listed = step("The materials in words", fn.TRIM(joined(*each, caution(*parts.values()))))
        words = fn.IF(listed.equals(""), PLAIN_NUMBERS, listed)
        results.remark("material_used", "Materials", words, 4)


def numbers(inputs: Section, part: str, alloy: PartMaterial, row: Block) -> MaterialCells:
    """It adds the part's plain numbers to the section, and returns those that count."""
    return alloy.over(material(inputs, part, alloy.is_given), row)


def overspeed_case(alloy: PartMaterial) -> Formula:
    """In words, for the part of that material."""
    return fn.IF(alloy.is_given, COLD_TEST, AT_OVERSPEED)


def safety_input(inputs: Section, name: str, label: str, value: float, yields: Formula) -> Cell:
    """The factor that takes the place of the limit of that name."""
    return inputs.input(
        f"{name}_safety",
        f"Yield strength over {label}, at least",
        value,
        limits=(0.5, 20),
        remark=f"in place of {name}_limit; an example",
        kept=True,
        replaced=fn.NOT(yields),
        instead="it needs a material with a yield strength",
    )
