"""Every doubt and refusal of the bearings' functions, on each side of its limit."""

import numpy as np
import pytest

import turboxl
from tests.helpers import cell
from tests.limits import doubts, limit, refusals
from tests.models.bearing.cases import PLAIN, TILTING, table
from tests.models.bearing.test_film import short_bearing

SHORT = {"length": 0.0005, "pads": 1, "arc": 360}


def both(words, quiet, loud, bearing=PLAIN):
    quiet, loud = ({"journals": table(bearing | side)} for side in (quiet, loud))
    yield limit(words, "BEARING_FILM", quiet, loud, rpm=3000)
    yield limit(words, "BEARING_COEFFICIENTS", quiet, loud, speeds=[3000])


def reynolds(number, clearance):
    return {"clearance": clearance, "viscosity": 900 * 5 * np.pi * clearance / number}


def thin(part, clearance=1e-4):
    """A short bearing whose film is that part of the clearance."""
    load = short_bearing(1 - part, 0.0005)[0] * (1e-4 / clearance) ** 2
    return SHORT | {"load": load, "clearance": clearance}


test_doubts = doubts(
    *both("turbulent", reynolds(915, 1e-4), reynolds(925, 1e-4)),
    *both("turbulent", reynolds(995, 5e-5), reynolds(1005, 5e-5)),
    *both("very thin", thin(0.101), thin(0.099)),
    *both("very thin", thin(0.252, 2e-5), thin(0.248, 2e-5)),
    *both("is unloaded", {"load": 1500}, {"load": 3000}, TILTING),
    *both("nearly unloaded", {"load": 1500}, {"load": 8000}, TILTING | {"offset": 0.6}),
    *both("neither load nor preload", {"load": 1e-3}, {"load": 0}),
    *both("neither load nor preload", {"preload": 0.01}, {}, PLAIN | {"load": 0}),
    *both("along +y", {"load": 1}, {"load": -1}),
    limit(
        "left out",
        "BEARING_COEFFICIENTS",
        {"speeds": [10, 3000]},
        {"speeds": [0, 3000]},
        journals=table(PLAIN),
    ),
)

test_refusals = refusals(
    *both("overlap", {"arc": 180}, {"arc": 180.1}),
    *both("a blank arc", {"pads": 2}, {"pads": 3}),
    *both("no thin film", {"clearance": 0.002}, {"clearance": 0.00201}, PLAIN | {"load": 10}),
    *both('"0.05 mm"', {"clearance": "0.05 mm"}, {"clearance": 0.05}),
    *both('"18 cP"', {"viscosity": "18 Pa·s"}, {"viscosity": 18}),
    *both("times the diameter", {"length": 2}, {"length": 2.01}),
    *both("times the diameter", {"length": 5e-4}, {"length": 4.9e-4}, PLAIN | {"load": 0.01}),
    *both("offset must", {"offset": 0.8}, {"offset": 0.81}, TILTING),
    *both("offset must", {"offset": 0.2}, {"offset": 0.19}, TILTING),
    *both("on a pivot", {"angle": 180}, {"angle": 170}, PLAIN | {"kind": "tilting"}),
    *both("touches", thin(0.0012), thin(0.0009)),
    *both("touches", {"load": 1e6}, {"load": 2e7}, TILTING),
    *both("touches", {"load": 300}, {"load": 1e6}, PLAIN | {"pads": 4, "arc": 40, "angle": 45}),
    *both("this direction", {"angle": 0}, {"angle": 90}, PLAIN | {"pads": 1, "arc": 120}),
    *both("holds a film", {"load": 100}, {"load": 0}, TILTING | {"preload": 0}),
    *both("holds a film", {"load": 100}, {"load": 0}, TILTING | {"pads": 1}),
    limit("no film", "BEARING_FILM", {"rpm": 9}, {"rpm": 0}, journals=table(PLAIN)),
    limit(
        "no film", "BEARING_COEFFICIENTS", {"speeds": [9]}, {"speeds": [0]}, journals=table(PLAIN)
    ),
    limit(
        "10,000 rows",
        "BEARING_COEFFICIENTS",
        {"journals": table(*[TILTING] * 100)},
        {"journals": table(*[TILTING] * 101)},
        speeds=np.linspace(1000, 9000, 100),
    ),
)


def test_a_doubt_names_its_row_and_speeds_once():
    words = turboxl.check("BEARING_COEFFICIENTS", table(TILTING, PLAIN, PLAIN), [20, 50, 3000])
    assert "row 2 at 20 to 3000 rpm: a tilting pad is unloaded" in words
    assert words.count("row 2 at 20 to 50 rpm (and 2 more of its rows): the film is very thin") == 1


def test_contact_names_its_row_and_speed():
    with pytest.raises(turboxl.InputError, match=r"row 3 at 0\.001 rpm"):
        turboxl.bearing_coefficients(table(PLAIN | {"load": 0}, PLAIN), [0.001, 3000])


def test_the_errors_in_a_cell():
    assert cell("BEARING_FILM", table(PLAIN), 0) == "#N/A"
    assert cell("BEARING_FILM", table(PLAIN | {"kind": "rolling"}), 3000) == "#VALUE!"
    assert cell("BEARING_FILM", table(PLAIN | {"load": 1e300}), 3000) == "#NUM!"
    assert cell("BEARING_FILM", table(TILTING | {"load": 1e300}), 3000) == "#NUM!"
