"""The sheet Wheel: its diagrams, and its tables of resonances."""

from turboxl._templates.builder.formula import fn
from turboxl._templates.builder.tables import Column, long_table, room_note
from turboxl._templates.builder.template import Sheet
from turboxl._templates.stage import campbell, interference
from turboxl._templates.stage.wheel import WheelCells, deciding, nozzle_table

#: The diagrams mark the first number of resonances, and the table lists the second.
_MARKED, _LISTED = 120, 40


def draw(sheet: Sheet, wheel: WheelCells) -> None:
    call = wheel.call("WHEEL_RESONANCES", wheel.all_orders, wheel.stage.overspeed)
    found = wheel.working.array(call, _MARKED)
    families = interference.Families(wheel)
    campbell.of_low_orders(sheet, wheel, found, families.lowest)
    campbell.of_nozzles(sheet, wheel, found)
    interference.draw(sheet, wheel, families)
    nozzle_table(sheet, deciding(wheel, wheel.once), deciding(wheel, wheel.twice))
    units = {"speed": "rpm", "order": "", "nodal_diameters": "", "mode": "", "frequency": "Hz"}
    columns = [Column(name.replace("_", " "), unit, "0") for name, unit in units.items()]
    room_note(sheet, fn.ROWS(call) - 1, _LISTED, "resonances are shown")
    title = "The wheel's resonances up to overspeed"
    listed = [found[name].part(0, _LISTED) for name in units]
    long_table(sheet, title, columns, listed, "resonances")
