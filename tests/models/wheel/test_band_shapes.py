"""Bands of unusual shape against CalculiX 2.20, on the decks of `benchmarks/banded_parts.py`."""

import numpy as np
import pytest
from pytest import approx

import turboxl
from tests.benchmarks.banded_parts import flared_profiles
from tests.benchmarks.bladed_parts import STEEL, Blade, Wheel

PROFILE, MODES = np.array(Wheel().profile), [[1, 2, 3, 4]]
USUAL = {"profile": PROFILE, "blade": Blade().outlines(), "blade_count": 72, "rpm": 6000}
USUAL |= dict(zip(("modulus", "density", "poisson"), STEEL, strict=True))
#: Each tip reaches 46 mm round the wheel, at a pitch of 34 mm.
OVERLAPPING = Blade(chord=(0.03, 0.05), thickness=(0.15, 0.04), angle=(60, 22)).outlines()
HOT = np.c_[PROFILE, np.interp(PROFILE[:, 0], [0.06, 0.23, 0.275], [0, 60, 200])]


@pytest.mark.parametrize(
    ("changes", "band", "diameters", "expected"),
    [
        ({}, [0.07, 0.002], 3, [733.6, 1818.0, 2137.4, 2668.1]),
        ({}, [0.026, 0.03], 30, [2755.8, 6207.3, 7247.3, 7409.1]),
        ({}, [0.026, 0.003, 1], 3, [472.9, 795.3, 1915.6, 2540.7]),
        ({"blade": OVERLAPPING}, [0.026, 0.002], 30, [1526.6, 2710.9, 3005.7, 5883.1]),
        (
            {"blade": Blade(lean=0.012 + 0.004j).outlines()},
            [0.036, 0.002],
            3,
            [762.2, 1973.1, 2130.4, 4159.5],
        ),
        (
            {"blade": flared_profiles(Blade(), 0.5)},
            [0.026, 0.003],
            30,
            [2183.9, 5078.1, 5974.9, 7159.1],
        ),
        ({"profile": HOT, "expansion": 12e-6}, [0.026, 0.002], 3, [765.9, 2014.5, 2086.3, 4096.6]),
    ],
    ids=["wide", "thick", "single", "overlapping", "leaning", "sloping", "hot"],
)
def test_within_half_the_tolerance(changes, band, diameters, expected):
    found = turboxl.wheel_freq(
        **USUAL | changes, nodal_diameters=diameters, mode=MODES, bands=[band]
    )
    assert found[0] == approx(expected, 0.02)


@pytest.mark.filterwarnings("ignore::turboxl.ModelWarning")
def test_one_packet_of_all_blades_against_the_whole_wheel():
    profile = [[0.03, 0.03], [0.05, 0.01], [0.08, 0.01], [0.09, 0.032], [0.1, 0.032]]
    given = profile, Blade().outlines(), 8, 0, 3000, *STEEL, [[1, 2, 3, 4, 5, 6]]
    found = turboxl.wheel_freq(*given, bands=[[0.026, 0.005, 8]])
    assert found[0] == approx([263.09, 383.99, 400.04, 440.50, 445.62, 491.04], 0.02)
