"""A real shaft."""

from turboxl._templates.builder.entries import INPUTS, Section, material, title_block
from turboxl._templates.builder.formula import fn
from turboxl._templates.builder.input_table import InputTable
from turboxl._templates.builder.template import Sheet, Template
from turboxl._templates.builder.units import System
from turboxl._templates.parts import rotor as rotors
from turboxl._templates.parts.campbell import SpeedRange

_LINE = "Timoshenko beams with rigid discs, gyroscopic moments and linear bearings, converged."
_SEGMENTS = [[150, 60, 30], [250, 80, 50], [400, 100, 60], [250, 80, 50], [150, 60, 30]]
_DISCS = [[400, 28.3, 0.398, 0.205], [800, 44, 0.768, 0.397]]
_BEARINGS = [[0, 4, 3.5, 0.3, -0.3, 2.5, 2.5], [1200, 3, 2.6, 0.2, -0.2, 2, 2]]


def lay_out(system: System) -> Template:
    template = Template("Shaft", system)
    sheet = Sheet(template, "Shaft", "Critical speeds and stability of a shaft", _LINE)
    results, inputs = Section(sheet, "Results"), Section(sheet, INPUTS)
    title_block(sheet)
    speed = inputs.input("speed", "Running speed", 3600, "rpm", (1, 1e6))
    shaft = rotors.segments_table(template, _SEGMENTS)
    discs = InputTable(template, "discs", "Discs", rotors.DISC_FIELDS, _DISCS)
    bearings = rotors.bearings_table(template, _BEARINGS)
    rotor = rotors.Rotor(shaft, discs, bearings, material(inputs))
    criticals = rotors.critical_speeds(template, rotor, speed)

    first, remark = rotors.first_critical(criticals), "none: not below twice the speed"
    results.result("first_critical_speed", "First critical speed", first, "rpm", "0", remark)
    margin = rotor.call("SHAFT_MARGIN", speed)
    results.result("margin", "Distance to the nearest critical speed", margin, "%", "0.0")
    stable = fn.IF(rotor.call("SHAFT_STABLE", speed), "stable", "unstable")
    results.result("stability", "At the running speed the rotor is", stable)
    label = "Least logarithmic decrement of six modes"
    results.result("least_decrement", label, rotor.least_decrement(speed), digits="0.000")
    results.words("check", "Check", rotor.call("SHAFT_MODES", speed).check(), 2)
    results.check_inputs()

    sheet = Sheet(template, "Critical speeds", "The rotor and its critical speeds", _LINE)
    rotors.drawing(sheet, shaft, discs, [bearings])
    rotors.result_tables(sheet, rotor, criticals, speed)
    sheet = Sheet(template, "Campbell", "The shaft's modes over the speed", _LINE)
    rotors.damping(sheet, rotors.campbell(sheet, rotor, criticals, SpeedRange(speed, speed)))
    return template
