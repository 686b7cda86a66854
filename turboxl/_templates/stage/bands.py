"""The shroud band on the blades' tips."""

from turboxl._templates.builder.formula import Cell, fn
from turboxl._templates.builder.input_table import InputTable
from turboxl._templates.builder.template import Template
from turboxl._templates.builder.typed_table import Field
from turboxl._templates.parts.blade import BladeCells
from turboxl._templates.stage.given import Stage

_FIELDS = [
    Field("width", "mm", 1, 2000),
    Field("thickness", "mm", 0.1, 500),
    Field("packet"),
    Field("flexibility", "µrad/(N·m)", most=1e6, scale=1e-2),
]
_NOTE = (
    "One row. The band is cut after each packet of blades, and is a closed ring if packet is "
    "blank. A flexibility lets each joint turn, as a rivet does. Its mass is counted, so leave it "
    "out of tip_mass."
)


class Bands:
    """It adds the table `bands`. `mass` is one blade's share of the band."""

    def __init__(self, template: Template, stage: Stage) -> None:
        title, step = "The shroud band", template.working.step
        self.table = InputTable(template, "bands", title, _FIELDS, (), note=_NOTE, room=8, rows=1)
        self._count, packet = stage.blade_count, self.table["packet"].value(1)
        self.mass = step("A blade's share of the band's mass", Cell())
        #: The wheel repeats so often: once for each packet, or else for each blade.
        self.sectors = step("The wheel's sectors", stage.blade_count / fn.MAX(packet, 1))

    def rest_on(self, blade: BladeCells) -> None:
        width, thickness = (self.table[name].value(1) for name in ("width", "thickness"))
        pitch = 2 * fn.PI() * (blade.root_radius + blade.span + thickness / 2) / self._count
        mass = blade.material.density * width * thickness * pitch
        self.mass.content = fn.IF(self.table.is_filled, mass, 0)
