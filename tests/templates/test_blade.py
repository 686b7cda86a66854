"""The template blade against direct calls, with a blade in each of its forms."""

import shutil

import numpy as np
import pytest
from pytest import approx

import turboxl
from tests.helpers import ROOT, STEEL, loaded, workbook
from tests.office import differences
from tests.templates.by_hand import OUTLINES
from tests.templates.machines import STAGE, shipped
from tests.templates.real_blades import HEADINGS, profiles
from turboxl._named.entering import pasted
from turboxl._xlsx.address import Area

PROFILES = profiles(slope=0.25, shift=30)
LOADS = {"speed": 6000, "tangential_force": 300, "axial_force": -120, "tip_mass": 0.004}
LOADS |= {"root_flexibility": 2}
MOUNTING = {"tip_mass": 0.004, "root_flexibility": 2e-6}
FORMS = {
    "sections": ({"sections": STAGE["sections"]}, STAGE["sections"], 0.55),
    "outlines": ({"outlines": OUTLINES}, OUTLINES, 0.55),
    "profiles": ({"outlines": PROFILES}, PROFILES, None),
}


def table_in(path, name="outlines"):
    book = loaded(path)
    ((sheet, address),) = book.defined_names[name].destinations
    rows = ([own.value for own in row] for row in book[sheet][address])
    return [row for row in rows if any(own is not None for own in row)]


def numbers(found):
    return {name: value for name, value in found.items() if isinstance(value, float)}


@pytest.mark.parametrize("form", FORMS)
def test_the_results_are_the_functions(form):
    settings, blade, radius = FORMS[form]
    found, given = shipped("blade")(**settings, **LOADS), (blade, radius, 6000, *STEEL.values())
    assert found.ok, found.errors
    modes = turboxl.blade_modes(*given, **MOUNTING)
    assert [row[1] for row in found["full_order_margins"][1:]] == approx(modes["frequency"])
    stress = turboxl.blade_solid_stress(*given, 300, -120, **MOUNTING)
    shown = np.array(stress.rows()[1:]) * [1e3, 1e-6, 1e-6, 1e-6, 1e3, 1]
    assert np.array(found["steady_stresses"][1:]) == approx(shown, abs=1e-6)
    assert [found["tip_growth"], found["tip_turn"]] == approx(shown[-1, 4:])
    positions = np.linspace(0, stress["position"][-1], 500)
    fine = turboxl.blade_solid_stress(*given, 300, -120, positions, **MOUNTING)
    assert found["solid_peak_stress"] * 1e6 == approx(fine["peak"].max(), 2e-3)
    assert found["solid_peak_position"] == approx(1e3 * positions[fine["peak"].argmax()], abs=2)
    assert found["nominal_stress"] * 1e6 == approx(fine["nominal"].max(), 2e-3)
    said = turboxl.check("BLADE_SOLID_STRESS", *given, 300, -120, **MOUNTING)
    assert found["check_stress"] == said


def test_the_charts_show_the_functions(template):
    path = turboxl.calc(template("blade"), set={"outlines": PROFILES} | LOADS).path
    book, given = loaded(path, data_only=True), (PROFILES, None, 6000)

    def points(sheet, chart, curve):
        series = book[sheet]._charts[chart].series[curve]
        columns = (own.numRef.f.split("!")[1] for own in (series.xVal, series.yVal))
        rows = ([row[0].value for row in book["Points"][own]] for own in columns)
        return np.array([[value for value in own if value != "#N/A"] for own in rows])

    shape = turboxl.blade_shape(*given, **STEEL, mode=4, **MOUNTING)
    for chart, (name, scale) in enumerate({"x": 1e3, "y": 1e3, "turn": 1, "stress": 1e-6}.items()):
        assert points("Shapes", chart, 3)[1] == approx(scale * shape[name], abs=1e-6)
    for curve, name in enumerate(("mean", "nominal", "peak")):
        at, drawn = points("Stress", 0, curve)
        stress = turboxl.blade_solid_stress(
            *given, *STEEL.values(), 300, -120, at / 1e3, **MOUNTING
        )
        assert drawn == approx(stress[name] / 1e6, 1e-3, 1e-6) and np.all(np.diff(at) >= 0)
    speeds, first = points("Campbell", 0, 0)
    modes = turboxl.blade_modes(PROFILES, None, speeds[-1], **STEEL, **MOUNTING)
    assert first[-1] == approx(modes["frequency"][0])
    radius, axial = points("Drawing", 1, -3)
    assert np.polyfit(axial, radius, 1)[0] == approx(0.25, 1e-3)


@pytest.mark.parametrize("thick_first", [True, False])
def test_a_neck_between_two_even_steps_is_the_peak(thick_first):
    thick, thin = [600, 5000, 0, 180_000, 17_900, 5, 30], [60, 500, 0, 1800, 1000, 5, 10]
    neck = [[151, *thick], [153, *thin], [153, *thick]] if thick_first else []
    neck = neck or [[153, *thick], [153, *thin], [155, *thick]]
    found = shipped("blade")(sections=[[0, *thick], *neck, [500, *thick]])
    assert found["solid_peak_position"] == approx(153, 1e-4)
    assert found["nominal_stress"] == approx(found["peak_stress"], 1e-3)


def test_profiles_bring_their_own_root_radius():
    left, blank = (shipped("blade")(outlines=PROFILES, root_radius=own) for own in (550, None))
    assert left.ok and blank.ok and numbers(left) == numbers(blank)
    assert "root_radius is not used" in left["check_inputs"] and blank["check_inputs"] == "OK"
    assert left["mean_root_radius"] == approx(275, 1e-4) and "only rough" in left["check"]
    sections = turboxl.blade_sections(PROFILES).rows()
    simple = turboxl.blade_freq(sections, 0.275, 3000, 210e9, 7850)
    assert left["frequency_1"] == approx(simple, 1e-5)
    assert left["peak_stress"] == approx(left["steady_stresses"][1][1], 3e-3)


@pytest.mark.parametrize("outlines", [None, OUTLINES])
def test_the_other_forms_need_a_root_radius(outlines):
    found = shipped("blade")(outlines=outlines, root_radius=None)
    assert "root_radius is blank" in found.errors[0] and "full_frequency_1" not in numbers(found)


def test_profiles_at_fault_never_take_the_typed_root_radius():
    area = shipped("blade").area("outlines")
    rows = [["section", "axial", "radius", "theta"]]
    rows += [[float(n), a / 1e3, r / 1e3, theta] for n, a, r, theta in PROFILES[1:]]
    typed = {
        k: v
        for keys, row in zip(area.rows(), rows, strict=False)
        for k, v in zip(keys, row, strict=True)
    }
    found = shipped("blade")(typed)
    assert "axial has no unit" in found["check_inputs"]
    assert not {"frequency_1", "peak_stress", "solid_peak_stress"} & numbers(found).keys()


def test_profiles_in_metres_under_headings_in_millimetres():
    rows = [[n, a / 1e3, r / 1e3, theta] for n, a, r, theta in PROFILES[1:]]
    found = shipped("blade")(outlines=[HEADINGS, *rows])
    assert not found.ok and "Check it, and its unit" in found["check_inputs"]


@pytest.mark.parametrize(("units", "unit"), [("si", "mm"), ("us", "in")])
def test_from_each_form_to_each_other(units, unit, tmp_path):
    path = turboxl.new("blade", tmp_path / "blade.xlsx", units=units)
    example = numbers(turboxl.calc(path))
    first = numbers(turboxl.calc(path, set={"outlines": PROFILES}))
    assert table_in(path)[0] == ["section", f"axial [{unit}]", f"radius [{unit}]", "theta [deg]"]
    assert first["full_frequency_1"] == approx(
        shipped("blade")(outlines=PROFILES)["full_frequency_1"]
    )
    assert numbers(turboxl.calc(path, set={"outlines": PROFILES})) == approx(first)
    plane = turboxl.calc(path, set={"outlines": OUTLINES})
    assert table_in(path)[0] == [f"position [{unit}]", f"x [{unit}]", f"y [{unit}]", None]
    assert len(table_in(path)) == len(OUTLINES) and plane["check_inputs"] == "OK"
    modes = turboxl.blade_modes(OUTLINES, 0.55, 3000, **STEEL)
    assert plane["full_frequency_1"] == approx(modes["frequency"][0])
    turboxl.calc(path, set={"outlines": PROFILES})
    assert numbers(turboxl.calc(path, set={"outlines": None})) == approx(example)


def test_three_columns_without_headings_are_outlines_and_four_are_refused(template):
    path = template("blade")
    with pytest.raises(turboxl.InputError, match="Profiles need their headings"):
        turboxl.calc(path, set={"outlines": PROFILES[1:]})
    turboxl.calc(path, set={"outlines": PROFILES})
    found = turboxl.calc(path, set={"outlines": OUTLINES[1:]})
    assert numbers(found) == approx(numbers(shipped("blade")(outlines=OUTLINES)))


def test_a_full_table_counts_and_a_longer_one_is_refused():
    found = shipped("blade")(outlines=profiles(points=1200))
    assert found.ok and found["steady_stresses"][-1][0] == approx(120)
    with pytest.raises(turboxl.InputError, match=r"room for 6000 rows .* not 6005"):
        shipped("blade")(outlines=profiles(points=1201))
    assert "60 positions or sections" in shipped("blade")(outlines=profiles(sections=61)).errors[0]


@pytest.mark.parametrize("name", ["blade", "stage"])
def test_a_released_workbook_has_no_room_for_profiles_and_stays_as_it_is(name, tmp_path):
    stored = ROOT / f"tests/data/released-2/{name}.xlsx"
    path = shutil.copy(stored, tmp_path / "mine.xlsx")
    with pytest.raises(turboxl.InputError, match=r"room for outlines alone.*turboxl new"):
        turboxl.calc(path, set={"outlines": PROFILES})
    assert path.read_bytes() == stored.read_bytes()


def test_the_headings_of_a_users_own_table_are_never_rewritten(tmp_path):
    def own(headings):
        cells = dict(zip(("A1", "B1", "C1", "D1"), headings, strict=False))
        return workbook(tmp_path / "own.xlsx", cells, {"outlines": "S!$A$1:$D$200"})

    with pytest.raises(turboxl.InputError, match="Head its columns section, axial, radius, theta"):
        turboxl.calc(own(OUTLINES[0]), set={"outlines": PROFILES})
    path = turboxl.calc(
        own(["section", "z [cm]", "r [m]", "θ [deg]"]), set={"outlines": PROFILES}
    ).path
    assert table_in(path)[1] == approx(np.array(PROFILES[1]) / [1, 10, 1000, 1])


def test_the_sections_take_their_fibres():
    found = shipped("blade")(sections=STAGE["sections"])
    assert "lacks fibre" in found["check_stress"] and "lacks fibre" in found["check_shapes"]
    bar = [[at, 600, 5000, 0, 180_000, 17_900, 7, 30] for at in (0, 500)]
    found = shipped("blade")(sections=bar, speed=1, axial_force=200)
    assert found["nominal_stress"] == approx(200 * 250 * 7 / 5000, 1e-3)


def test_libreoffice_agrees_on_profiles(office, template):
    paths = [template(name) for name in ("blade", "stage")]
    for path in paths:
        turboxl.calc(path, set={"outlines": profiles(slope=0.1)})
    jobs = [{"open": path, "set": {"speed": 5100}} for path in paths]
    for path, result in zip(paths, office.do(*jobs), strict=True):
        assert turboxl.calc(path, set={"speed": 5100}).ok
        assert differences(path, result["cells"]) == []


@pytest.mark.parametrize("name", ["blade", "disc"])
def test_a_report_keeps_a_drawing_to_scale(name, template, tmp_path):
    report = turboxl.report(template(name), tmp_path / "report.xlsx").path
    for path in (template(name), report):
        drawing = next(c for sheet in loaded(path) for c in sheet._charts)
        plot, size = drawing.layout.manualLayout, drawing.anchor.ext
        across, up = (axis.scaling.max for axis in (drawing.x_axis, drawing.y_axis))
        assert plot.w * size.cx / across == approx(plot.h * size.cy / up)


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        (
            [["position [cm]", "note", "x [cm]", "y [cm]", None]],
            [["section", "note", "axial [cm]", "radius [cm]", "theta [deg]"]],
        ),
        (
            [["position", "note", "x", "y", None], ["cm", None, "cm", "cm", None]],
            [["section", "note", "axial", "radius", "theta"], [None, None, "cm", "cm", "deg"]],
        ),
    ],
)
def test_new_headings_keep_the_notes_the_unit_and_its_row(header, expected):
    area = Area(0, 1, 1, 9, 5)
    now = dict(zip(area.cells(), (own for row in header for own in row), strict=False))
    cells = now | pasted([HEADINGS, [1, 20, 300, 4]], area, now, of_template=True).cells
    rows = [[cells[key] for key in row] for row in area.rows()]
    assert rows[: len(header) + 1] == [*expected, [1, None, 2, 30, 4]]
