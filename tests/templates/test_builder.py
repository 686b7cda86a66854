"""Formulas as expressions, and what the charts are drawn from."""

import random
import re

import numpy as np
import pytest
from pytest import approx

import turboxl
from tests.helpers import loaded, parts
from turboxl._templates.builder.formula import Cell, fn, written


def test_an_expression_means_in_a_sheet_what_it_does_in_python():
    chance = random.Random(1)

    def pair(depth):
        if not depth:
            number = round(chance.uniform(-3, 3), 9)
            return number, chance.choice([number, fn.SUM(number)])
        (a, x), (b, y) = pair(depth - 1), pair(depth - 1)
        x = fn.SUM(x) if isinstance(x, float) else x
        options = [(a + b, x + y), (b - a, y - x), (a * b, x * y), (b / a, y / x)]
        return chance.choice([*options, (-(a**2), -(x**2)), ((-a) ** 3, (-x) ** 3)])

    for value, formula in (pair(3) for _ in range(100)):
        assert turboxl.evaluate(f"={written(formula, '')}") == approx(value, 1e-9)


def test_text_stays_text_and_slips_are_refused():
    assert turboxl.evaluate("=" + written(fn.LEN('=A1&"'), "")) == 5
    with pytest.raises(TypeError, match="no value until"):
        max(Cell() + 1, 2)
    with pytest.raises(TypeError, match="tipmass"):
        fn.BLADE_MASS(1, 2, 3, tipmass=1)
    with pytest.raises(LookupError, match="on no sheet"):
        written(Cell(1), "")


def curves(path, title):
    """A chart's points by the names of its curves, and the numbers along its axes."""
    book = loaded(path, data_only=True)
    (xml,) = (x.decode() for n, x in parts(path).items() if "charts/" in n and title.encode() in x)

    def cells(reference):
        sheet, address = reference.split("!")
        area = book[sheet.strip("'")][address if ":" in address else f"{address}:{address}"]
        return [row[0].value for row in area]

    found = {}
    for series in xml.split("<ser>")[1:]:
        literal, reference = re.search(r"<tx>(?:<v>(.*?)<|<strRef><f>(.*?)<)", series).groups()
        x, y = (cells(re.search(rf"<{axis}Val><numRef><f>(.*?)<", series)[1]) for axis in "xy")
        points = [own for own in zip(x, y, strict=True) if "#N/A" not in own]
        found.setdefault(literal or cells(reference)[0], []).extend(points)
    return {name: np.array(points) for name, points in found.items()}


def in_units(found, name):
    """A drawing's curve as a reader takes it from the numbers along the axes."""
    ticks = [(*at, float(n)) for n, own in found.items() if n[-1].isdigit() for at in own]
    fits = [
        np.polyfit(
            *np.transpose([(t[axis], t[2]) for t in ticks if t[axis] and not t[1 - axis]]), 1
        )
        for axis in (0, 1)
    ]
    assert fits[0][0] == approx(fits[1][0]), "a division is worth the same on both axes"
    assert found[name].min() >= 0 and found[name][:, 1].max() <= 6, "it lies within the axes"
    return np.transpose(
        [np.polyval(fit, own) for fit, own in zip(fits, found[name].T, strict=True)]
    )


@pytest.mark.parametrize("eccentricity", [0.003, 2, 70])
def test_the_orbit_has_equal_scales_that_follow_the_inputs(template, eccentricity):
    path = turboxl.calc(template("poeschl"), set={"eccentricity": eccentricity}).path
    rows = np.array(turboxl.whirl_orbit(3000, eccentricity / 1000, 49).rows()[1:])
    assert in_units(curves(path, "Orbit"), "Mass centre") == approx(1000 * rows[:, 1:3], abs=1e-9)


def test_the_rotors_drawing_follows_200_segments(template):
    shaft = [[5, 120 if 60 < n < 120 else 70 + n / 10] for n in range(200)]
    found = curves(turboxl.calc(template("stage"), set={"shaft": shaft}).path, "The rotor to scale")
    upper = in_units(found, "Shaft")[:800].reshape(200, 4, 2)
    expected = [
        [(5 * n, 0), (5 * n, d / 2), (5 * n + 5, d / 2), (5 * n + 5, 0)]
        for n, (_, d) in enumerate(shaft)
    ]
    assert upper == approx(np.array(expected), abs=1e-6)
    assert np.abs(in_units(found, "Blades")[:, 1]).max() == approx(275 + 120)


def test_the_blades_campbell_diagram_marks_each_crossing(template):
    path = template("blade")
    book = loaded(path)
    ((sheet, address),) = book.defined_names["sections"].destinations
    sections = [[cell.value for cell in row] for row in book[sheet][address]][:5]
    crossings = curves(path, "Campbell")["Crossings"]
    assert np.round(60 * crossings[:, 1] / crossings[:, 0]).tolist() == [3, 4, 5, 6, 5, 6]
    for (speed, hertz), mode in zip(crossings, [0, 0, 0, 0, 1, 1], strict=True):
        modes = turboxl.blade_modes(sections, 0.55, speed, 210e9, 7850, 0.3)["frequency"]
        assert modes[mode] == approx(hertz, 1e-3)
