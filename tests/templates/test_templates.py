"""Every template, and its report."""

import math
import re

import pytest
from pytest import approx

import turboxl
from tests.helpers import ROOT, STEEL, command, loaded, parts, values
from tests.templates.by_hand import OUTLINES
from turboxl import _templates

NUMBER = rb"<v>(-?[0-9][0-9.eE+-]*)</v>"


@pytest.mark.parametrize("name", _templates.NAMES)
def test_the_committed_template_is_up_to_date(name, tmp_path):
    fresh, committed = (
        parts(turboxl.new(name, tmp_path / "new.xlsx")),
        parts(ROOT / "workbooks" / f"{name}.xlsx"),
    )
    assert fresh.keys() == committed.keys(), "run: python -m tools.generate"
    for part in fresh.keys() - {"docProps/core.xml", "docProps/app.xml"}:
        assert re.sub(NUMBER, b"", fresh[part]) == re.sub(NUMBER, b"", committed[part]), part
        numbers = [
            [float(n) for n in re.findall(NUMBER, side[part])] for side in (fresh, committed)
        ]
        assert numbers[0] == approx(numbers[1], 1e-6, 1e-9)


def test_new_never_overwrites_unasked(tmp_path):
    (tmp_path / "peter.xlsx").write_text("mine")
    assert command("new", "peter", cwd=tmp_path).returncode == 2
    assert (tmp_path / "peter.xlsx").read_text() == "mine"
    assert command("new", "peter", "--overwrite", cwd=tmp_path).returncode == 0
    assert all(name in command("new", "--help").stdout for name in _templates.NAMES)


def pairs(found):
    """Each native value with the function's beside it."""
    for table in (value for value in found.values() if isinstance(value, list)):
        for native, heading in enumerate(table[0]):
            beside = str(heading).replace("native formula", "TurboXL").replace("native", "TurboXL")
            if beside != heading and beside in table[0]:
                both = ((row[native], row[table[0].index(beside)]) for row in table[1:])
                yield from (pair for pair in both if None not in pair)
    for name in found:
        for other in {f"{name}_function", f"{name}_native"} & found.keys():
            yield found[name], found[other]


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        (
            "peter",
            {
                "inertia_ratio_2": 5,
                "area_ratio_4": 2,
                "sections": [[0, 9, 8], [40, 7, 3], [90, 6, 2], [99, 2, 1]],
            },
        ),
        (
            "stodola",
            {
                "alpha": 2,
                "hub_radius": 150,
                "rim_height": 80,
                "rim_width": 30,
                "blade_mass": 50,
                "nodal_diameters": 4,
                "poisson": 0.25,
                "arc": 50,
            },
        ),
        ("stodola", {"alpha": 0, "nodal_diameters": 1, "speed": 2000, "poisson": 0.28}),
        ("malkin", {"bore_thickness": 5, "bore_radius_2": 9, "speed": 3000, "rim_stress_2": 400}),
        ("poeschl", {"eccentricity": 8, "speed": 3200}),
    ],
)
def test_native_steps_and_functions_agree_before_and_after_a_change(template, name, changes):
    before, after = turboxl.calc(template(name)), turboxl.calc(template(name), set=changes)
    assert before.ok and after.ok
    assert len(list(pairs(before))) >= 6
    assert list(pairs(before)) != list(pairs(after))
    for native, function in (*pairs(before), *pairs(after)):
        assert native == (function if isinstance(function, str) else approx(function, 1e-8, 1e-8))


def inputs(path):
    book = loaded(path)
    for name, definition in book.defined_names.items():
        ((sheet, address),) = definition.destinations
        if ":" not in address and isinstance(book[sheet][address].value, float | int):
            yield name, book[sheet], book[sheet][address]


@pytest.mark.parametrize("name", _templates.NAMES)
def test_every_input_is_validated_and_none_may_be_blank(template, name):
    path = template(name)
    for input_name, sheet, cell in inputs(path):
        assert any(cell.coordinate in rule.sqref for rule in sheet.data_validations.dataValidation)
        guard = sheet.cell(cell.row, cell.column + 2).value
        assert f"IF(ISNUMBER(${cell.column_letter}${cell.row})," in guard, input_name
    first = next(inputs(path))[0]
    assert not turboxl.calc(path, set={first: None}).ok


def test_the_disc_and_blade_templates_give_what_the_functions_do(template):
    profile = [[0, 0.08, 0], [0.2, 0.05, 20], [0.2, 0.03, 20], [0.4, 0.03, 90]]
    typed = [[1000 * r, 1000 * t, rise] for r, t, rise in profile]
    found = turboxl.calc(template("disc"), set={"profile": typed, "bore_pressure": 0})
    rim = 60 * 0.56 * (120 * math.pi) ** 2 / (2 * math.pi * 0.4 * 0.03)
    assert found.ok
    assert found["peak_stress"] * 1e6 == approx(
        turboxl.disc_peak_stress(profile, 3600, **STEEL, rim_stress=rim, expansion=12e-6)
    )
    found = turboxl.calc(
        template("blade"), set={"sections": [[0, 100, 1000], [500, 100, 1000]], "speed": 1000}
    )
    modes = turboxl.blade_freq(
        [[0, 1e-4, 1e-9], [0.5, 1e-4, 1e-9]], 0.55, 1000, 210e9, 7850, [1, 2, 3]
    )
    assert found["least_margin"] == approx(
        min(100 * abs(f * 0.06 / k - 1) for f in modes for k in range(1, 7))
    )


def test_the_shaft_template_with_no_critical_speed_and_with_more_than_its_room(template):
    found = turboxl.calc(template("shaft"), set={"speed": 100, "discs": None})
    assert (found.ok, found["first_critical_speed"], len(found["critical_speeds"])) == (
        True,
        "none",
        1,
    )
    path = template("shaft")
    assert "room for only" in " ".join(turboxl.calc(path, set={"speed": 150_000}).warnings)
    assert any(
        str(value).startswith("Only the first 12 of")
        for value in values(path, "Critical speeds").values()
    )


@pytest.mark.parametrize("name", _templates.NAMES)
def test_a_template_in_us_units_gives_the_same_results(name, template, tmp_path):
    si = turboxl.calc(template(name))
    us = turboxl.calc(turboxl.new(name, tmp_path / "us.xlsx", units="us"))
    assert us.ok and us.keys() == si.keys()

    def same(ours, unit, theirs, their_unit):
        if isinstance(ours, float) and unit != their_unit:
            ours = turboxl.turboxl_convert(ours, unit, their_unit)
        return ours == (approx(theirs, 1e-5, 1e-6) if isinstance(theirs, float) else theirs)

    for key, value in us.items():
        if key == "verdicts":
            for ours, theirs in zip(value[1:], si[key][1:], strict=True):
                assert ours[7] == (approx(theirs[7], 1e-5) if theirs[7] else theirs[7])
        elif key in ("decided_by", "mode_unbalances"):  # Their words state the workbook's units.
            assert [row[0] for row in value] == [row[0] for row in si[key]]
        elif isinstance(value, list):
            for ours, theirs in zip(value[1:], si[key][1:], strict=True):
                assert all(map(same, ours, value[0], theirs, si[key][0])), key
        elif not key.startswith("check"):
            assert same(value, us.units[key], si[key], si.units[key]), key
    shown = {sheet.cell(cell.row, 6).value for _, sheet, cell in inputs(us.path)}
    assert not shown & {"mm", "cm", "kg", "MPa", "GPa", "kg/m³"}


def test_new_takes_the_units_by_name(tmp_path):
    assert command("new", "poeschl", "--units", "US", cwd=tmp_path).returncode == 0
    assert turboxl.calc(tmp_path / "poeschl.xlsx").units["whirl_radius"] == "in"
    done = command("new", "blade", "--units", "metric", cwd=tmp_path)
    assert (done.returncode, "si or us" in done.stderr) == (2, True)


def test_the_solids_results_stand_beside_the_simple_ones(template):
    profile = [["r [mm]", "t [mm]", "fillet [mm]"], [50, 90], [100, 90], [100, 30, 10], [500, 30]]
    profile = [[*row, None][:3] for row in profile]
    found = turboxl.calc(template("disc"), set={"profile": profile, "blade_mass": 0})
    loaded = profile, 3600, *STEEL.values(), 0, 1e7, 0
    for name, theory in (("peak_stress", "plane"), ("solid_peak_stress", "solid")):
        assert found[name] * 1e6 == approx(turboxl.disc_peak_stress(*loaded, theory))
    solid = turboxl.disc_freq(profile, 2, 3600, **STEEL, theory="solid")
    assert found["solid_frequency_2"] == approx(solid)
    found = turboxl.calc(template("blade"), set={"outlines": OUTLINES})
    modes = turboxl.blade_modes(OUTLINES, 0.55, 3000, **STEEL)
    assert [row[1] for row in found["full_order_margins"][1:]] == approx(modes["frequency"])
    sections = turboxl.blade_sections(OUTLINES).rows()
    assert found["frequency_1"] == approx(turboxl.blade_freq(sections, 0.55, 3000, 210e9, 7850))
