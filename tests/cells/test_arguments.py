"""What users type into a cell or a call: the same answer as clean input, or the cause."""

import math
from decimal import Decimal

import numpy as np
import pandas as pd
import pint
import pytest
from pytest import approx

import turboxl
from tests.helpers import cell
from turboxl import InputError, NoAnswer
from turboxl._cells.values import CellError

WHEEL = {"radius": 1.0, "thickness": 0.025, "alpha": 1.0, "nodal_diameters": 2.0, "rpm": 3000.0}
WHEEL |= {"modulus": 210e9, "density": 7850.0, "poisson": 0.3}
DISC = (0.1, 0.3, 0.06, 0.03, 6000.0, 7850.0)


def wheel(**changes):
    return cell("STODOLA_FREQ", *(WHEEL | changes).values())


def why(**changes):
    return cell("TURBOXL_CHECK", "STODOLA_FREQ", *(WHEEL | changes).values())


@pytest.mark.parametrize(
    ("name", "typed"),
    [
        *(
            ("thickness", t)
            for t in ("25 mm", "25mm", " 0.025 ", "2,5 cm", "0.984252 in", "984.252e0 mil")
        ),
        *(
            ("thickness", t)
            for t in ("25\u00a0mm", "+25 MM", "25 000 µm", "25e-3m", Decimal("0.025"))
        ),
        *(
            ("modulus", t)
            for t in ("210 GPa", "210000 N/mm²", "210000 N/mm2", "210000 N/mm^2", "210000 Mpa")
        ),
        *(
            ("modulus", t)
            for t in (
                "2141404.05 kp/cm²",
                "2.14140405e6 kgf/cm^2",
                "30457925 psi",
                "210,000,000 kPa",
            )
        ),
        *(
            ("density", t)
            for t in (
                "7.85 g/cm3",
                "0.2835993 lb/in^3",
                "7.85 t/m³",
                "7'850 kg m^-3",
                np.float32(7850),
            )
        ),
        *(
            ("rpm", t)
            for t in (
                "3000 rpm",
                "3000 RPM",
                "3000 1/min",
                "3000 U/min",
                "50 Hz",
                "314.159265 rad/s",
            )
        ),
        *(("rpm", t) for t in ("3000/min", "3000 min⁻¹", "3.000,0 U/min", np.int64(3000), 3000)),
        ("poisson", "30 %"),
        ("nodal_diameters", "2"),
    ],
)
def test_spellings(name, typed):
    assert wheel(**{name: typed}) == approx(wheel(), 1e-6)


@pytest.mark.parametrize(
    ("name", "typed", "code", "words"),
    [
        ("radius", "1,500 mm", "#VALUE!", "ambiguous"),
        ("rpm", "3.000 U/min", "#VALUE!", "ambiguous"),
        ("rpm", "30001/min", "#VALUE!", "ambiguous"),
        ("modulus", "2200000 atm", "#VALUE!", "ambiguous"),
        ("modulus", "210000 mPa", "#VALUE!", "ambiguous"),
        ("rpm", "50 1/s", "#VALUE!", "ambiguous"),
        ("thickness", "25 kg", "#VALUE!", "a length"),
        ("alpha", "1 rad", "#VALUE!", "plain number"),
        ("thickness", "9**9**9 m", "#VALUE!", "a number and a unit"),
        ("thickness", "2 m**9**9", "#VALUE!", "unknown unit"),
        ("thickness", "1 2 mm", "#VALUE!", "must be a number"),
        ("thickness", "2.5.1", "#VALUE!", "must be a number"),
        pytest.param("thickness", "1" * 10**6, "#VALUE!", "a number and a unit", id="megabyte"),
        ("modulus", 210000.0, "#NUM!", "MPa"),
        ("radius", 500.0, "#NUM!", "mm"),
        ("density", 7.85, "#NUM!", "g/cm³"),
        ("rpm", None, "#VALUE!", "blank"),
        ("rpm", "", "#VALUE!", "blank"),
        ("rpm", True, "#VALUE!", "TRUE"),
        ("rpm", math.nan, "#NUM!", "finite"),
        ("rpm", 10**400, "#NUM!", "finite"),
        ("rpm", "1e308 kHz", "#NUM!", "inf"),
        ("nodal_diameters", 2.5, "#NUM!", "whole number"),
        ("poisson", 0.5, "#NUM!", "below 0.5"),
        ("rpm", CellError("#DIV/0!"), "#DIV/0!", "#DIV/0!"),
    ],
)
def test_refusals(name, typed, code, words):
    assert wheel(**{name: typed}) == code
    assert name in why(**{name: typed})
    assert words in why(**{name: typed})
    with pytest.raises(InputError) as caught:
        turboxl.stodola_freq(**WHEEL | {name: typed})
    assert str(caught.value) == why(**{name: typed})


def test_a_stated_unit_is_believed():
    assert wheel(radius=12.0) == "#NUM!"
    assert wheel(radius="12 m", rpm=0.0) == approx(wheel(rpm=0.0) / 144)


def test_engineers_spellings_that_pint_misreads():
    bar = [[0, 1e-4, 1e-9, "90 Grad"], [0.5, 1e-4, 1e-9, "1.57079633 rad"]]
    flexible = turboxl.blade_freq(bar, 0, 3000, 210e9, 7850, root_flexibility="1e-3 rad/Nm")
    plain = [[0, 1e-4, 1e-9, 90], [0.5, 1e-4, 1e-9, 90]]
    assert flexible == approx(turboxl.blade_freq(plain, 0, 3000, 210e9, 7850, 1, 0, 1e-3))
    assert "rotation over a moment" in turboxl.check(
        "BLADE_FREQ", bar, 0, 0, 210e9, 7850, 1, 0, "5 Nm/rad"
    )

    def damped(c):
        bearings = [["position", "kxx", "cxx"], [0, 1e6, c], [1, 1e6, c]]
        return turboxl.shaft_modes([[1, 0.05]], None, bearings, 0, 210e9, 7850, 0.3)[1]

    assert damped("500 Ns/m") == approx(damped(500))
    assert damped("0.5 Ns/mm") == approx(damped(500))


def test_a_temperature_is_a_difference_in_any_unit():
    def peak(unit, rise, expansion):
        profile = [["r", "t", f"T [{unit}]"], [0.1, 0.02, 0], [0.5, 0.02, rise]]
        return turboxl.disc_peak_stress(profile, 0, 210e9, 7850, 0.3, expansion=expansion)

    assert peak("°C", 100, "12e-6 1/°C") == approx(peak("K", 100, 12e-6))
    assert peak("°F", 180, "12 µm/m/K") == approx(peak("K", 100, 12e-6))


def test_words():
    hoop = cell("MALKIN_SIGMA", "hoop", 0.2, *DISC)
    assert (
        cell("MALKIN_SIGMA", "Hoop ", 0.2, *DISC)
        == cell("MALKIN_SIGMA", "HOOP", 0.2, *DISC)
        == hoop
    )
    assert cell("MALKIN_SIGMA", "tangent", 0.2, *DISC) == "#VALUE!"
    assert '"radial" or "hoop" or "mises"' in turboxl.check("MALKIN_SIGMA", "tangent", 0.2, *DISC)
    radial, both, mises = turboxl.malkin_sigma(["radial", "hoop", "mises"], 0.2, *DISC)
    assert both == approx(hoop)
    assert mises == approx(math.sqrt(radial**2 - radial * hoop + hoop**2))


def test_a_radius_past_the_rim_by_rounding():
    assert cell("MALKIN_SIGMA", "hoop", 0.1 + 0.2, *DISC) == cell(
        "MALKIN_SIGMA", "hoop", 0.3, *DISC
    )
    assert cell("MALKIN_SIGMA", "hoop", 0.3001, *DISC) == "#NUM!"


def test_zero_means_the_default_in_a_cell_only():
    default = cell("MALKIN_SIGMA", "hoop", 0.2, *DISC)
    assert cell("MALKIN_SIGMA", "hoop", 0.2, *DISC, None, "", 0.0) == default
    with pytest.raises(InputError, match="profile"):
        turboxl.malkin_sigma("hoop", 0.2, *DISC, profile=0)


def test_a_column_against_a_row_gives_a_grid_and_a_bad_element_spoils_only_itself():
    grid = cell(
        "WHIRL_RADIUS", [[0.0], [-1.0], ["100 Hz"], [3000.0]], 3000.0, [[0.003, "x", 0.006]]
    )
    assert grid == [
        [0.003, "#VALUE!", 0.006],
        ["#NUM!"] * 3,
        [approx(0.001), "#VALUE!", approx(0.002)],
        ["#N/A", "#VALUE!", "#N/A"],
    ]


def test_a_broken_rule_between_arguments_spoils_only_its_element():
    row = cell("MALKIN_SIGMA", "hoop", [[0.05, 0.2, CellError("#REF!"), None, 0.4]], *DISC)
    assert row == [
        ["#NUM!", approx(cell("MALKIN_SIGMA", "hoop", 0.2, *DISC)), "#REF!", "#VALUE!", "#NUM!"]
    ]


def test_python_raises_for_a_bad_element_and_masks_a_missing_answer():
    with pytest.raises(InputError, match="Value 2 of 2: rpm is -1"):
        turboxl.whirl_radius([1, -1], 3000, 0.003)
    with pytest.raises(NoAnswer, match="critical speed"):
        turboxl.whirl_radius(3000, 3000, 0.003)
    radii = turboxl.whirl_radius([0, 3000], 3000, 0.003)
    assert radii.tolist() == [0.003, None]
    assert np.isnan(np.asarray(radii)[1])


def test_kinds_of_result():
    assert type(turboxl.whirl_limit(3000, 0.002, 0.1)) is float
    assert turboxl.whirl_stable(100, 3000, 0.002, 0.1) is True
    assert turboxl.whirl_stable(np.ones((2, 3)), 3000, 0.002, 0.1).shape == (2, 3)
    assert turboxl.whirl_limit([], 0.002, 0.1).shape == (0,)


def test_ranges_that_do_not_fit_or_are_too_large():
    assert cell("WHIRL_RADIUS", [[1.0, 2.0]], [[1.0, 2.0, 3.0]], 0.1) == "#VALUE!"
    with pytest.raises(InputError, match="2,000,000"):
        turboxl.whirl_radius(np.ones((2000, 1)), np.ones((1, 1001)), 0.1)
    with pytest.raises(InputError, match="rpm must be a single value"):
        turboxl.whirl_roots([1, 2], 3000, 0.002, 0.1)


def test_pandas_and_pint():
    units, expected = pint.UnitRegistry(), [wheel(thickness=0.02), wheel()]
    for thickness in (
        pd.Series([0.02, 0.025]),
        pd.Series([20, 25], name="thickness [mm]"),
        np.array([20, 25]) * units.mm,
        [20 * units.mm, "25 mm"],
    ):
        assert turboxl.stodola_freq(**WHEEL | {"thickness": thickness}) == approx(expected)
    assert turboxl.stodola_freq(**WHEEL | {"rpm": 50 * units.Hz}) == approx(wheel())
    assert turboxl.stodola_freq(
        **WHEEL | {"rpm": 3000 * units.rpm, "density": 7.85 * units("g/cm^3")}
    ) == approx(wheel())


def test_the_check_and_the_warning_say_the_same():
    thin = WHEEL | {"alpha": 0.0}
    with pytest.warns(turboxl.ModelWarning) as caught:
        turboxl.stodola_freq(**thin)
    assert str(caught[0].message) == f"STODOLA_FREQ: {why(alpha=0.0)}"
    assert caught[0].filename == __file__
    assert why(rpm=500.0) == "OK"
    assert "Did you mean STODOLA_FREQ" in cell("TURBOXL_CHECK", "stodola_frq")
