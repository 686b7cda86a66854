import math

import numpy as np
import pint
import pytest
from pytest import approx

import turboxl
from tests.helpers import cell
from turboxl._cells.values import CellError

LBF = 0.45359237 * 9.80665


def convert(*arguments):
    return cell("TURBOXL_CONVERT", *arguments)


@pytest.mark.parametrize(
    ("source", "target", "factor"),
    [
        ("in", "mm", 25.4),
        ("mil", "µm", 25.4),
        ("rpm", "Hz", 1 / 60),
        ("Hz", "rad/s", 2 * math.pi),
        ("rad", "Grad", 180 / math.pi),
        ("lb", "kg", 0.45359237),
        ("lb", "N", LBF),
        ("LB-S/IN", "N/(m/s)", LBF / 0.0254),
        ("lb-in2", "lb-in-s2", 0.0254 / 9.80665),
        ("oz·in", "g-mm", 453.59237 / 16 * 25.4),
        ("MPa", "psi", 645.16 / LBF),
        ("%", "-", 0.01),
        ("mm/m", "%", 0.1),
        ("°C", "°F", 1.8),
        ("µm/(m·K)", "1/°F", 1e-6 / 1.8),
        ("W/(m·K)", "W/(cm·K)", 0.01),
        ("m/s", "ft/min", 60 / 0.3048),
        ("r [mm]", "(m)", 1e-3),
        ("mass [kg]", "m (g)", 1e3),
        ("mode 2, if needed [Hz]", "speed (1/min)", 60),
    ],
)
def test_there_and_back(source, target, factor):
    assert convert(3.0, source, target) == approx(3 * factor, 1e-14)
    assert convert(3.0, target, source) == approx(3 / factor, 1e-14)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((None, "in", "mm"), "value is blank"),
        (("", "in", "mm"), "value is blank"),
        ((True, "in", "mm"), "TRUE"),
        ((1.0, None, "mm"), "from_unit is blank"),
        ((1.0, "in", 0.0), "to_unit must be a unit"),
        ((1.0, "kg", "N"), "cannot be converted"),
        ((1.0, "rpm", "m/s"), "cannot be converted"),
        ((1.0, "deg", "%"), "plain number"),
        ((1.0, "1/s", "rpm"), "ambiguous"),
        ((1.0, "atm", "Pa"), "ambiguous"),
        ((1.0, "foo", "foo"), "unknown unit"),
    ],
)
def test_refusals(arguments, words):
    assert convert(*arguments) == "#VALUE!"
    assert words in cell("TURBOXL_CHECK", "TURBOXL_CONVERT", *arguments)


def test_ranges_and_values_with_a_unit_of_their_own():
    row = [1.0, "2 cm", None, "3 kg", CellError("#REF!"), "2"]
    assert convert([row], "in", "mm") == [[25.4, 20, "#VALUE!", "#VALUE!", "#REF!", 50.8]]
    assert convert([[1.0], [2.0]], [["lb", "kg"]], "N") == [
        [approx(LBF), "#VALUE!"],
        [approx(2 * LBF), "#VALUE!"],
    ]
    feet = np.array([1.0, 2]) * pint.UnitRegistry().ft
    assert turboxl.turboxl_convert(feet, "m", "in") == approx([12, 24])
    assert turboxl.evaluate('=TURBOXL_CONVERT("1 ft","m","in")') == approx(12)
