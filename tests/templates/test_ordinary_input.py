"""What users type into a template either counts as they meant it, or is refused with its cell."""

import re

import openpyxl
import pytest
from pytest import approx

import turboxl
from tests.helpers import ROOT, command, loaded, records, values
from tests.reports.reading import entries
from tests.templates import by_hand
from tests.templates.by_hand import JOURNALS, example
from tests.templates.machines import ROTOR, STAGE, shipped
from tests.templates.test_templates import inputs
from turboxl import _templates
from turboxl._xlsx.address import Area

STAGE_FILE = ROOT / "workbooks/stage.xlsx"
FIXED = r"$\1$"


def margins(found):
    """Of the checks that were made."""
    return {name: found[name] for name in found if name.endswith("_margin") and found[name] != ""}


def key(book, name, row=0, column=0):
    """Row 0 of a table holds its headings."""
    sheet, top, left = book.area(name).first
    return sheet, top + row, left + column


def address(key):
    return Area.of_cell(key).text()


@pytest.mark.parametrize(
    ("template", "place", "typed", "plain"),
    [
        ("stage", ("speed",), "6100 rpm", 6100),
        ("stage", ("speed",), "100,5 Hz", 6030),
        ("stage", ("blade_count",), " 70", 70),
        ("stage", ("overspeed",), "7500 rpm", 125),
        ("stage", ("burst_limit",), "200 Hz", 200),
        ("stage", ("lowest_speed",), "98 %", 5880),
        ("stage", ("profile", 2, 1), "2.5 in", 63.5),
        ("stage", ("sections", 1, 1), "250", 250),
        ("shaft", ("bearings", 1, 1), "4.5 MN/m", 4.5),
        ("shaft", ("shaft", 1, 0), "0.16 m", 160),
        ("shaft", ("balance_grade",), "0.25 in/s", 6.35),
        ("disc", ("strength",), "0.8 GPa", 800),
        ("blade", ("sections", 2, 0), "21 cm", 210),
        ("peter", ("sections", 2, 1), "3.9 cm²", 390),
        ("stodola", ("thickness",), "2.1 cm", 21),
        ("malkin", ("speed",), "70 Hz", 4200),
        ("poeschl", ("eccentricity",), "1500 µm", 1.5),
    ],
)
def test_any_yellow_cell_takes_a_unit_or_a_number_as_text(template, place, typed, plain):
    book = shipped(template)
    with_unit, without = (book({key(book, *place): own}) for own in (typed, float(plain)))
    numbers = [
        {n: v for n, v in own.items() if type(v) is float} for own in (with_unit, without, book())
    ]
    assert with_unit.ok and numbers[0] == approx(numbers[1], 1e-6) != numbers[2]


def test_set_takes_a_speed_for_a_share_and_a_share_for_a_speed():
    stage = shipped("stage")
    found = stage(overspeed="7500 rpm", lowest_speed="98 %")
    assert margins(found) == approx(margins(stage(overspeed=125, lowest_speed=5880)))
    assert found.inputs == ["overspeed = 7500 rpm", "lowest_speed = 98 %"]
    assert stage(speed="98 %")["verdict"] == "NO RESULT"


#: A real value may be as small as these are in SI. A stage's distances are doubted in their place.
AMBIGUOUS = {"eccentricity", "blade_order_limit", "blade_nozzle_limit", "disc_order_limit"}
AMBIGUOUS |= {"blade_nozzle_twice_limit", "separation_limit"}


@pytest.mark.parametrize("template", _templates.NAMES)
def test_a_value_in_si_by_mistake_is_refused_with_its_cell(template):
    book, tried = shipped(template), 0
    for name, sheet, cell in inputs(ROOT / "workbooks" / f"{template}.xlsx"):
        si = book.book.values[key(book, name, 0, 2)]
        if si == "not used":  # The limit of a check that the example does not make.
            continue
        if cell.value and not 0.1 < si / cell.value < 10 and name not in AMBIGUOUS:
            found, tried = book(**{name: si}), tried + 1
            assert f"{name.rstrip('_')} in {sheet.title}!{cell.coordinate}" in found.errors[0]
            assert found.get("verdict", "NO RESULT") == "NO RESULT"
    assert tried


@pytest.mark.parametrize(
    ("name", "si"), [("interference", 2e-4), ("root_flexibility", 2e-6), ("unbalance", 0.02)]
)
def test_so_is_one_for_an_input_that_the_example_leaves_out(name, si):
    found = shipped("stage")(**{name: si})
    assert found["verdict"] == "NO RESULT" and f"input {name}" in found["stopped_by"]


@pytest.mark.parametrize(
    ("table", "column", "factor"),
    [("bearings", 1, 1e6), ("profile", 1, 1e-3), ("sections", 2, 1e-12), ("other_discs", 0, 1e-3)],
)
def test_and_a_column_in_si(table, column, factor):
    rows = [[*row[:column], row[column] * factor, *row[column + 1 :]] for row in example(table)[1:]]
    found = shipped("stage")(**{table: rows})
    assert found["verdict"] == "NO RESULT" and f"table {table}: Cell" in found["stopped_by"]


@pytest.mark.parametrize(
    ("template", "place", "typed"),
    [
        ("stage", ("profile", 3, 4), "R20"),
        ("stage", ("profile", 2, 1), None),
        ("stage", ("profile", 2, 2), None),
        ("stage", ("other_discs", 1, 1), "6 mm"),
        ("stage", ("bearings", 2, 0), 1400.0),
        ("shaft", ("bearings", 2, 0), 1400.0),
        ("shaft", ("discs", 2, 1), -44.0),
        ("shaft", ("shaft", 2, 1), True),
        ("blade", ("sections", 2, 1), "800 mm"),
        ("disc", ("profile", 0, 1), "thicknes [mm]"),
        ("peter", ("sections", 1, 2), "see drawing"),
    ],
)
def test_a_bad_cell_of_a_table_is_named_and_nothing_false_follows(template, place, typed):
    book = shipped(template)
    more = {"journals": [JOURNALS[0], *JOURNALS[1:]]} if place[0] == "bearings" else {}
    found = book({key(book, *place): typed}, **more)
    assert f"table {place[0]}: Cell {address(key(book, *place))}" in found["check_inputs"]
    assert found.errors[0] == found["check_inputs"] and " row " not in " ".join(found.errors)
    remarks = {found[name] for name in found if name.startswith("check") and name != "check_inputs"}
    assert all(words.startswith(("Mend the input", "OK")) for words in remarks)


def with_column(book, name, place, cells):
    """A column inserted into a table, as a spreadsheet would do it."""
    area, stored = book.area(name), book.book
    moved = {
        (s, r, c + (area.holds((s, r, c)) and c - area.left >= place)): value
        for (s, r, c), value in stored.values.items()
    }
    moved |= {key(book, name, row, place): cell for row, cell in enumerate(cells)}
    grown = area._replace(right=area.right + 1)
    wider = f"'{stored.sheets[area.sheet]}'!{re.sub('([A-Z]+)', FIXED, grown.text())}"
    names = stored.names | {(None, name): stored.names[None, name]._replace(text=wider)}
    return book.edited(values=moved, names=names)


@pytest.mark.parametrize(
    ("template", "table", "cells", "note"),
    [
        (
            "stage",
            "profile",
            ["radius from the bore [mm]", 0.0, 40.0, 90.0, 170.0, 195.0, 215.0],
            "column B",
        ),
        ("stage", "shaft", ["length so far", 120.0, 250.0], "column B"),
        ("stage", "bearings", ["maker", "3 rd order", "spare"], ""),
        ("shaft", "discs", ["note", "1st stage", "2nd stage"], ""),
    ],
)
def test_a_column_of_notes_or_of_helping_numbers_changes_nothing(template, table, cells, note):
    book = shipped(template)
    found = with_column(book, table, 1, cells)()
    assert found["verdict"] == "PASS" and margins(found) == approx(margins(book()))
    assert found["check_inputs"].startswith("OK") and note in found["check_inputs"]


def test_notes_in_journals_are_kept_where_there_is_a_column_and_else_announced():
    book = shipped("stage")
    noted = [
        [*row, note] for row, note in zip(JOURNALS, ("remark", "drive end", "spare"), strict=True)
    ]
    found, plain = book(journals=noted), book(journals=JOURNALS)
    assert margins(found) == approx(margins(plain)) and len(found.warnings) > len(plain.warnings)
    assert "'remark'" in found.warnings[0] and "'remark'" in found.inputs[0]
    kept = with_column(book, "journals", 3, ["remark"])(journals=noted)
    assert margins(kept) == approx(margins(plain)) and len(kept.warnings) == len(plain.warnings)


@pytest.mark.parametrize("heading", ["rpm", "kxx [N/m]", "kyz [MN/m]"])
def test_a_further_column_that_was_meant_to_count_is_refused(heading):
    found = with_column(shipped("stage"), "bearings", 3, [heading, 1000.0, 1000.0])()
    assert (found["verdict"], found["check_inputs"][:2]) in {("NO RESULT", "In"), ("PASS", "OK")}
    assert (
        (found["verdict"] == "PASS") == ("not used" in found["check_inputs"]) == ("kyz" in heading)
    )


def test_a_heading_without_its_unit_is_refused():
    book = shipped("shaft")
    found = book({key(book, "bearings", 0, 5): "cxx"})
    assert found["verdict"] == "NO RESULT" and "has no unit" in found["stopped_by"]


@pytest.mark.parametrize(
    "given",
    [{"highest_order": 15}, {"highest_order": 20}, {"nozzle_count": 60.9}, {"nozzle_count": 47.3}],
)
def test_high_orders_and_an_equivalent_count_of_nozzles(given):
    assert by_hand.shown(shipped("stage")(**given)) == approx(by_hand.stage(**given), 1e-6)


@pytest.mark.parametrize("loads", [(None, None), (None, 700)])
def test_a_stages_journals_carry_its_weight(loads):
    stage = shipped("stage")

    def journals(loads):
        return [
            JOURNALS[0],
            *([*r[:5], w, *r[6:]] for r, w in zip(JOURNALS[1:], loads, strict=True)),
        ]

    found = stage(journals=journals(loads))
    discs = [[0.45, found["wheel_mass"]], [0.93, 6]]
    weights = turboxl.shaft_loads(example("shaft"), discs, [0.07, 0.83], 210e9, 7850, 0.3)["load"]
    given = [own or weight for own, weight in zip(loads, weights, strict=True)]
    assert found.ok and margins(found) == approx(margins(stage(journals=journals(given))), 1e-6)


@pytest.mark.parametrize(("bore", "longer"), [(60, 10), (0, 50)])
def test_an_overhung_wheel_may_be_centred_just_past_the_shafts_end(bore, longer):
    stage, shaft = shipped("stage"), [[100, 90], [500, 120]]
    given = {
        "wheel_position": 610,
        "other_discs": None,
        "profile": [[bore, 80, 0], *example("profile")[2:]],
    }
    given["bearings"] = [[at, 400, 400, 0, 0, 300] for at in (50, 480)]
    found = stage(shaft=shaft, **given)
    assert f"as {longer} mm longer" in found["check_inputs"] and found.ok
    assert margins(found) == approx(margins(stage(shaft=[shaft[0], [500 + longer, 120]], **given)))
    assert "beyond the shaft" in stage(shaft=shaft, **given | {"wheel_position": 645})["stopped_by"]


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    """The rows of the report on a stage that a user has worked on."""
    path = tmp_path_factory.mktemp("report") / "mine.xlsx"
    book = openpyxl.load_workbook(STAGE_FILE)

    def cell(name):
        ((sheet, place),) = book.defined_names[name].destinations
        return book[sheet][place.partition(":")[0]]

    cell("strength").value, cell("speed").value = "=0.8*900", "100 Hz"
    cell("other_discs").offset(1, 1).value = "=2*3.5"
    for place, value in enumerate(["Whole rotor", "=rotor_mass", None, 200]):
        cell("own_checks").offset(1, place).value = value
    book["Inputs"]["A70"], book["Inputs"]["E70"], book["Inputs"]["F70"] = "Steam inlet", 42, "bar"
    book["Disc"]["B400"] = "Forging to be tested"
    book.save(path)
    settings = ("revision=01", "project=1e3", "date=2.10")
    assert command("calc", path, *(f"--set={own}" for own in settings)).returncode == 0
    assert turboxl.report(path, path.with_stem("report"))["verdict"] == "PASS"
    return entries(path.with_stem("report"))


def place(report, start):
    return next(n for n, row in enumerate(report) if str(row[0]).startswith(start))


def test_an_input_typed_as_a_formula_stays_an_input(report):
    for start in ("Mean hoop stress at which", "Other discs on the shaft"):
        assert (
            place(report, "Inputs")
            < place(report, start)
            < place(report, "The wheel's modes beside")
        )
    assert report[place(report, "Mean hoop stress at which")][1:3] == [720, "MPa"]


def test_the_report_shows_added_rows_and_own_checks(report):
    assert ["Inputs!A70", "Steam inlet   42   bar"] in report
    assert ["Disc!B400", "Forging to be tested"] in report
    assert sum("!" in str(row[0]) for row in report[place(report, "Rows that were") :][:6]) == 2
    own = place(report, "Own check: Whole rotor")
    assert report[own][2:] == ["≤ 200", "PASS"]
    assert own < place(report, "Not checked") < place(report, "Checked by")


def test_the_report_marks_what_is_the_examples(report):
    assert report[place(report, "Mass at the tip")][0].endswith("†")
    assert report[place(report, "Running speed")] == ["Running speed\u00a0†", "100 Hz"]
    assert report[place(report, "Bearings and seals")][0].endswith("†")
    assert report[place(report, "Other discs on")][0].endswith("(in part\u00a0†)")
    assert "†" not in report[place(report, "Mean hoop stress at which")][0]


def test_text_inputs_stay_text(report, template, tmp_path):
    assert [report[place(report, own)][1] for own in ("Revision", "Project", "Date")] == [
        "01",
        "1e3",
        "2.10",
    ]
    (tmp_path / "cases.csv").write_text("case,revision,speed\nA,007,3000\n")
    turboxl.fill(template("blade"), tmp_path / "cases.csv", tmp_path / "out")
    assert "007" in values(tmp_path / "out/A.xlsx").values()
    assert records(tmp_path / "out/summary.xlsx")[0]["revision"] == "007"


@pytest.mark.parametrize(
    ("given", "hint"), [({"modulus": 183}, "183 GPa"), ({"rim_stress": 0.2}, "0.2 GPa")]
)
def test_a_tiny_plain_stress_may_be_in_gpa(given, hint):
    call = {
        "profile": [[0, 0.02], [0.5, 0.02]],
        "rpm": 1,
        "modulus": 2e11,
        "density": 7850,
        "poisson": 0.3,
    }
    assert hint in turboxl.check("DISC_STRESS", **call | given)
    assert "GPa" not in turboxl.check("DISC_STRESS", **call | {"modulus": 183_000})


@pytest.mark.parametrize("template", _templates.NAMES)
def test_a_blank_template_has_no_machine_until_it_is_given_one(template, tmp_path):
    path = turboxl.new(template, tmp_path / "blank.xlsx", blank=True)
    left = {name: cell.value for name, _, cell in inputs(path) if cell.value}
    kept = (
        "_limit",
        "highest_order",
        "separation_",
        "_constant",
        "example_",
        "train_damping",
        "unbalance_factor",
        "_safety",
        "kirchhoff",
        "band",
        "z_",
    )
    assert all(any(word in name for word in kept) for name in left), left
    book = loaded(path)
    for sheet in (own for own in book if own.title.endswith(" table")):
        assert not any(type(cell) in (int, float) for row in sheet.values for cell in row)
    found = turboxl.calc(path)
    assert not found.ok and {found[n] for n in found if n.endswith("verdict")} <= {
        "NO RESULT",
        "NOT CHECKED",
    }
    assert found.get("verdict", "NO RESULT") == "NO RESULT"
    if machine := {"stage": STAGE, "shaft": ROTOR}.get(template):
        assert margins(turboxl.calc(path, set=machine)) == approx(
            margins(shipped(template)(**machine))
        )


def test_a_file_of_cases_may_give_a_share_as_a_speed(tmp_path):
    cases = [{"case": "a", "lowest_speed [%]": 90}]
    (row,) = records(turboxl.fill(ROOT / "workbooks/shaft.xlsx", cases, tmp_path).path)
    assert row["separation_margin [%]"] == approx(
        shipped("shaft")(lowest_speed=3240)["separation_margin"]
    )


@pytest.mark.parametrize(("column", "value"), [(2, 3e-10), (4, 3.1e13), (1, 1.1e4)])
def test_a_slip_in_the_roots_section_is_traced_to_the_sections(column, value):
    sections = [list(row) for row in STAGE["sections"]]
    sections[1][column] = value
    found = shipped("stage")(**STAGE | {"sections": sections})
    assert found["verdict"] == "NO RESULT" and "sections" in found["stopped_by"]


@pytest.mark.parametrize("template", ["stage", "disc"])
@pytest.mark.parametrize("expansion", [0, None])
def test_temperatures_without_an_expansion_name_that_input(template, expansion):
    found = shipped(template)(expansion=expansion, profile=example("profile"))
    assert not found.ok and "input expansion" in found["check_inputs"]


def test_a_result_with_an_error_keeps_its_label(tmp_path):
    blank = turboxl.calc(turboxl.new("stage", tmp_path / "blank.xlsx", blank=True))
    assert blank.labels["burst_margin"] == "Disc burst: margin"
    assert blank.labels["burst_verdict"] == "Disc burst: verdict"
