"""The template shaft, against direct calls and the rules worked by hand."""

import numpy as np
import pytest
from pytest import approx

import turboxl
from tests.helpers import ROOT, STEEL, records

SHAFT = np.array([[150, 60, 30], [250, 80, 50], [400, 100, 60], [250, 80, 50], [150, 60, 30]]) / 1e3
DISCS = [[0.4, 28.3, 0.398, 0.205], [0.8, 44, 0.768, 0.397]]
HEADER = ["position", "kxx", "kyy", "kxy", "kyx", "cxx", "cyy"]
BEARINGS = [
    HEADER,
    [0, 4e6, 3.5e6, 3e5, -3e5, 2500, 2500],
    [1.2, 3e6, 2.6e6, 2e5, -2e5, 2000, 2000],
]
MASS = 72.3 + 7850 * np.pi / 4 * SHAFT[:, 0] @ (SHAFT[:, 1] ** 2 - SHAFT[:, 2] ** 2)
CHECKS = ("separation", "amplitude", "stability", "torsion")


@pytest.fixture
def study(template):
    path = template("shaft")
    return lambda **settings: turboxl.calc(path, path.with_stem("out"), set=settings)


def test_the_example_with_a_speed_range_follows_the_rules(study):
    found = study(lowest_speed=3000, unbalance_position=800)
    amount = 6350 * MASS / 3600
    assert (found["rotor_mass"], found["unbalance"]) == approx((MASS, amount))
    rotor = SHAFT, DISCS, BEARINGS, [[0.8, amount * 1e-6]]
    peaks = [
        row for at in (0, 1.2) for row in turboxl.shaft_peaks(*rotor, 4860, at, **STEEL).rows()[1:]
    ]
    assert [row[1] for row in found["peaks"][1:]] == approx([row[0] for row in peaks])
    spare = [100 * (1 - n / 3000) - min(16, 17 * (1 - 1 / (af - 1.5))) for n, _, af in peaks]
    assert found["separation_margin"] == approx(min(spare))
    speeds = np.linspace(3000, 3600, 200)
    largest = max(
        turboxl.shaft_response(*rotor, speeds, at, **STEEL)["major"].max() for at in (0, 1.2)
    )
    assert found["amplitude_margin"] == approx(100 * (25.4e-6 / (2 * largest) - 1))
    torsion = turboxl.shaft_torsion(SHAFT, DISCS, **STEEL)
    assert found["torsion_margin"] == approx(100 * (60 * torsion / 3600 - 1) - 10)
    assert found["verdict"] == "PASS" and found.ok


def test_a_sharp_peak_inside_the_range_counts_at_its_full_height(study):
    light = [[0, 4, 4, 0, 0, 0.02], [1200, 3, 3, 0, 0, 0.02]]
    found = study(lowest_speed=1500, bearings=light, unbalances=[[400, 50, 30]], probe_1=400)
    bearings = [["position", "kxx", "cxx"], [0, 4e6, 20], [1.2, 3e6, 20]]
    peaks = turboxl.shaft_peaks(SHAFT, DISCS, bearings, [[0.4, 5e-5]], 3600, 0.4, **STEEL)
    assert found["verdicts"][2][4] == approx(2e6 * peaks["major"].max())
    assert found["separation_verdict"] == found["amplitude_verdict"] == "FAIL"


def test_from_the_drawing_to_the_oil_films(study):
    journals = [
        ["position", "diameter", "length", "clearance", "viscosity", "load", "kind", "pads", "arc"]
    ]
    journals += [
        [0, 60, 20, 0.05, 15, None, "tilting", 5, 60],
        [1200, 60, 20, 0.05, 15, 700, "tilting", 5, 60],
    ]
    seal = [600, 0.1, None, 0.05, -0.05]
    found = study(journals=journals, bearings=[[0, 4], seal, [1200, 3]])
    centres = SHAFT[:, 0].cumsum() - SHAFT[:, 0] / 2
    assert centres.mean() == approx(0.6)  # so half of the shaft's own weight rests on each end
    left = 9.80665 * ((MASS - 72.3) / 2 + 28.3 * 2 / 3 + 44 / 3)
    assert found["support_loads"][1] == approx([0, left])
    rows = [
        [at, 0.06, 0.02, 5e-5, 0.015, load, "tilting", 5, 60]
        for at, load in ((0, left), (1.2, 700))
    ]
    films = turboxl.bearing_coefficients(rows, 3600).rows()
    assert found["film_coefficients"][1][1] == approx(films[1][2] / 1e6)
    bearings = [HEADER[:5], [0.6, 1e5, 1e5, 5e4, -5e4]]
    modes = turboxl.shaft_modes(SHAFT, DISCS, bearings, 3600, **STEEL, journals=rows)
    assert found["least_decrement"] == approx(modes["decrement"].min(), 1e-5)


def test_the_oil_the_pivots_and_an_added_mass_reach_the_functions(study):
    names = ["position [mm]", "diameter [mm]", "length [mm]", "diametral_clearance [mm]", "oil"]
    names += ["inlet_temperature [°F]", "flow [l/min]", "kind", "pads", "arc", "preload"]
    names += ["pivot_stiffness [MN/m]", "load_x [N]"]
    sizes = [60, 24, 0.1, "VG 32", 110, 20, "tilting", 5, 58, 0.5, 200, 100]
    journals = [names, [0, *sizes], [1200, *sizes]]
    seal = [["position [mm]", "cxx [N·s/m]", "mxx [kg]"], [600, 200, 8]]
    found = study(journals=journals, bearings=seal)
    modes = turboxl.shaft_modes(SHAFT, DISCS, seal, 3600, **STEEL, journals=journals)
    assert [row[1] for row in found["shaft_modes_"][1:]] == approx(modes["decrement"], 1e-5)


def test_layers_cones_and_a_pedestal_reach_the_functions(study):
    names = [
        "length",
        "outer_diameter",
        "inner_diameter",
        "outer_diameter_right",
        "station",
        "modulus",
    ]
    rows = [
        [300, 60, None, 80, 1, None],
        [600, 80, None, None, 2, None],
        [600, 110, 80, None, 2, 0],
        [300, 60, None, None, 3, None],
    ]
    supports = [[0, 4, 2, 50, 30], [1200, 3, 2, None, None]]
    stands = ["position", "kxx", "cxx", "support_mass", "support_kxx"]
    found = study(shaft=[names, *rows], bearings=[stands, *supports])

    def stated(header, units):
        return [
            f"{name} [{unit}]" if unit else name for name, unit in zip(header, units, strict=True)
        ]

    shaft = [stated(names, ["mm"] * 4 + ["", "GPa"]), *rows]
    bearings = [stated(stands, ["mm", "MN/m", "kN·s/m", "kg", "MN/m"]), *supports]
    critical = turboxl.shaft_critical(shaft, DISCS, bearings, 7200, **STEEL)
    expected = critical["speed"][critical["whirl"] == "forward"][0]
    assert found["first_critical_speed"] == approx(expected) and found.ok


def test_a_mode_that_the_unbalance_misses_is_no_plain_pass(study):
    """A symmetric rotor runs on its conical mode, which no unbalance at the middle excites."""
    discs = [[0.4, 30, 0.4, 0.2], [0.8, 30, 0.4, 0.2]]
    rotor = SHAFT, discs, [["position", "kxx", "cxx"], [0, 3e6, 1000], [1.2, 3e6, 1000]]
    critical = turboxl.shaft_critical(*rotor, 12_000, **STEEL)
    conical = critical["speed"][critical["whirl"] == "forward"][1]
    settings = {
        "speed": conical,
        "discs": [[1e3 * row[0], *row[1:]] for row in discs],
        "bearings": [["position", "kxx", "cxx"], [0, 3, 1], [1200, 3, 1]],
    }
    assert study(**settings, unbalance_position=600)["separation_verdict"] == "DOUBTFUL"
    assert study(**settings)["separation_verdict"] == "FAIL", "the default lies at a disc"
    couple = [[400, 50, 0], [800, 50, 180]]
    assert study(**settings, unbalances=couple)["separation_verdict"] == "FAIL"


def test_each_check_fails_is_doubted_and_has_no_result(tmp_path):
    unstable = [[0, 4, 3.5, 2, -2, 2.5], [1200, 3, 2.6, 2, -2, 2]]
    cases = {
        "separation": {"speed": 2400},
        "amplitude": {"balance_grade": 6.3},
        "stability": {"bearings": unstable, "decrement_limit": 0},
        "torsion": {"speed": 23_000},
        "point masses": {"discs": [[400, 28.3], [800, 44]]},
        "off the shaft": {"discs": [[1400, 28.3, 0.4, 0.2]]},
        "upside down": {"lowest_speed": 4000},
    }
    listed = [{"case": name} | case for name, case in cases.items()]
    run = turboxl.fill(ROOT / "workbooks/shaft.xlsx", listed, tmp_path)
    found = {row["case"]: row for row in records(run.path)}
    for name in CHECKS:
        assert found[name][f"{name}_verdict"] == found[name]["verdict"] == "FAIL"
        assert found["point masses"][f"{name}_verdict"] == "DOUBTFUL"
        assert found["off the shaft"][f"{name}_verdict"] == "NO RESULT"
    assert found["point masses"]["verdict"] == "DOUBTFUL"
    assert found["upside down"]["verdict"] == found["off the shaft"]["verdict"] == "NO RESULT"
