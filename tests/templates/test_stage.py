import numpy as np
import openpyxl
import pytest
from pytest import approx

import turboxl
from tests.helpers import STEEL
from tests.templates.test_templates import inputs

CHECKS = (
    "blade_stress",
    "blade_orders",
    "blade_nozzles",
    "disc_stress",
    "burst",
    "disc_resonance",
    "separation",
    "stability",
)


def verdicts(found):
    return {check: found[f"{check}_verdict"] for check in CHECKS}


def table(path, name):
    book = openpyxl.load_workbook(path)
    ((sheet, address),) = book.defined_names[name].destinations
    return [
        [cell.value for cell in row] for row in book[sheet][address] if row[0].value is not None
    ]


def test_a_heavier_blade_reaches_the_disc_and_the_shaft(template):
    path = template("stage")
    light = turboxl.calc(path)
    header, *rows = table(path, "sections")
    sections = [header, *([x, 1.5 * area, *rest] for x, area, *rest in rows)]
    heavy = turboxl.calc(path, set={"sections": sections})

    profile = table(path, "profile")
    pull = turboxl.blade_stress(sections, 0.275, 7200, 7850, 0.01)["force"][0]
    rim_stress = 72 * pull / (2 * np.pi * 0.275 * 0.034)
    peak = turboxl.disc_peak_stress(profile, 7200, *STEEL.values(), rim_stress, 1e7, 12e-6)
    mass, _, polar = 72 * np.array(turboxl.blade_mass(sections, 0.275, 7850, 0.01).rows()[1])
    wheel = np.array(turboxl.disc_mass(profile, 7850).rows()[1]) + np.array(
        [mass, polar, polar / 2]
    )
    discs = [[0.45, *wheel], [0.93, 6, 0.02, 0.012]]
    critical = turboxl.shaft_critical(
        table(path, "shaft"), discs, table(path, "bearings"), 12_000, **STEEL
    )

    assert heavy["disc_peak_stress"] == approx(peak / 1e6, 1e-9)
    assert heavy["first_critical_speed"] == approx(critical["speed"][0], 1e-9)
    assert heavy["disc_peak_stress"] > 1.03 * light["disc_peak_stress"]
    assert heavy["first_critical_speed"] < 0.99 * light["first_critical_speed"]


def test_the_example_passes(template):
    found = turboxl.calc(template("stage"))
    assert (found.ok, found["verdict"], set(verdicts(found).values())) == (True, "PASS", {"PASS"})


@pytest.mark.parametrize(
    ("check", "changes", "words"),
    [
        ("blade_stress", {"overspeed": 145, "disc_stress_limit": 900}, "blade stress at overspeed"),
        ("blade_orders", {"speed": 5500}, "blade resonance with the orders"),
        ("blade_nozzles", {"nozzle_count": 28}, "blade resonance with the nozzles"),
        ("disc_stress", {"bore_pressure": 90}, "disc stress at overspeed"),
        ("burst", {"strength": 300}, "disc burst"),
        ("disc_resonance", {"disc_modulus": 22}, "disc resonance"),
        ("separation", {"shaft_modulus": 70, "decrement_limit": 0}, "shaft separation"),
        (
            "stability",
            {"bearings": [[70, 250, 350, 300, -300, 180], [830, 250, 350, 300, -300, 180]]},
            "shaft stability",
        ),
    ],
)
def test_each_check_can_fail_alone(template, check, changes, words):
    found = turboxl.calc(template("stage"), set=changes)
    assert verdicts(found) == dict.fromkeys(CHECKS, "PASS") | {check: "FAIL"}
    assert (found["verdict"], found["stopped_by"]) == ("FAIL", words)
    assert found[f"{check}_margin"] < 0


def test_no_blank_input_lets_the_stage_pass(template, tmp_path):
    path = template("stage")
    names = [name for name, *_ in inputs(path)]
    for name in (*names, "sections", "profile", "shaft", "bearings"):
        found = turboxl.calc(path, tmp_path / "out.xlsx", set={name: None})
        assert (found["verdict"], found.ok) == ("NO RESULT", False), name


@pytest.mark.parametrize(
    ("changes", "open_checks"),
    [
        ({"wheel_position": 2000}, {"separation", "stability"}),
        ({"nozzle_count": 1000}, {"blade_orders", "blade_nozzles"}),
        ({"blade_stress_limit": -1}, {"blade_stress"}),
        ({"highest_order": 13}, {"blade_orders", "blade_nozzles", "disc_resonance"}),
    ],
)
def test_a_check_that_cannot_be_calculated_never_reads_as_passed(template, changes, open_checks):
    found = turboxl.calc(template("stage"), set=changes)
    assert {
        check for check, verdict in verdicts(found).items() if verdict == "NO RESULT"
    } == open_checks
    assert found["verdict"] == "NO RESULT"
    assert "(no result)" in found["stopped_by"]
