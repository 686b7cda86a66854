"""No template passes once a formula of its own has been changed."""

import random
from dataclasses import replace

import openpyxl
import pytest

import turboxl
from tests.helpers import ROOT, command, loaded, records, values
from tests.reports.reading import entries
from tests.templates.machines import shipped
from turboxl import _templates
from turboxl._named.inspection import inspected
from turboxl._xlsx.book import Formula


def typed_over(book, key, typed):
    """The parts of a workbook in which that formula has become a value, a blank or another one."""
    old = book.formulas[key]
    gone = set(old.area.cells()) if old.area else {key}
    formulas = {own: formula for own, formula in book.formulas.items() if own != key}
    cells = {own: value for own, value in book.values.items() if own not in gone}
    if isinstance(typed, str) and typed.startswith("="):
        formulas[key] = Formula(typed[1:], old.area)
    elif typed is not None:
        cells[key] = typed
    return {"formulas": formulas, "values": cells}


@pytest.mark.parametrize("template", _templates.NAMES)
def test_any_change_to_any_formula_is_found_with_its_cell(template):
    book, chance = shipped(template).book, random.Random(template)
    assert inspected(book).changed == []
    keys = [key for key in book.formulas if book.sheets[key[0]] != "Guard"]
    for key in chance.sample(keys, 12):
        text = book.formulas[key].text
        others = [f"=({text})*1", f"={text.replace('$1', '$2', 1)}"][: 1 + ("$1" in text)]
        for typed in (book.values.get(key) or 1.0, None, *others):
            changed = inspected(replace(book, **typed_over(book, key, typed))).changed
            assert changed[0] == book.place(key), typed


def test_a_constant_behind_the_results_is_watched_too():
    book = shipped("stage")
    key = next(k for k, v in book.book.values.items() if v == "polar inertia" and k[0] > 9)
    found = book.edited(values=book.book.values | {key: "diametral inertia"})()
    assert found["verdict"] != "PASS" and book.book.place(key) in found.errors[0]


def saved(path, name, change):
    """A template in which openpyxl has changed the cell of that name, or one beside it."""
    book = openpyxl.load_workbook(ROOT / "workbooks" / path.name)
    ((sheet, address),) = book.defined_names[name].destinations
    cell = change(book[sheet][address])
    book.save(path)
    return f"{sheet}!{cell.coordinate}"


def grey(number):
    def change(cell):
        cell.value, cell.offset(0, 2).value = 12_000, number
        return cell.offset(0, 2)

    return change


def passing(cell):
    cell.value = "PASS"
    return cell


@pytest.mark.parametrize(
    ("template", "name", "change"),
    [
        ("stage", "speed", grey(6000)),
        ("shaft", "speed", grey("=3600")),
        ("shaft", "verdict", passing),
        ("shaft", "torsion_verdict", passing),
    ],
)
def test_calc_and_report_name_the_cell_and_give_no_pass(tmp_path, template, name, change):
    path = tmp_path / f"{template}.xlsx"
    place = saved(path, name, change)
    for found in (turboxl.report(path, tmp_path / "report.xlsx"), turboxl.calc(path)):
        assert (found["verdict"], found.ok) == ("NO RESULT", False)
        assert place in found["stopped_by"] and place in found.errors[0]
    first_rows = [value for row in entries(tmp_path / "report.xlsx")[:9] for value in row]
    assert "NO RESULT" in first_rows and any(place in str(value) for value in first_rows)
    assert place in values(path)["A2"], "the workbook itself says so at the top"


def test_fill_does_so_too(tmp_path):
    place = saved(path := tmp_path / "shaft.xlsx", "verdict", passing)
    (row,) = records(turboxl.fill(path, [{"case": "a", "speed": 3500}], tmp_path / "out").path)
    assert row["verdict"] == "NO RESULT" and place in row["stopped_by"]


def test_a_template_without_a_verdict_says_so_as_an_error(tmp_path):
    place = saved(path := tmp_path / "poeschl.xlsx", "speed", grey("=4000"))
    done = command("calc", path)
    assert done.returncode == 1 and place in done.stderr


def test_a_restored_formula_clears_what_calc_had_found(tmp_path):
    saved(path := tmp_path / "shaft.xlsx", "speed", grey("=3600"))
    turboxl.calc(path)
    book, fresh = (
        openpyxl.load_workbook(path),
        loaded(ROOT / "workbooks/shaft.xlsx"),
    )
    for address in ("E5", "G5"):
        book["Shaft"][address] = fresh["Shaft"][address].value
    book.save(path)
    found = turboxl.calc(path)
    assert (found["verdict"], found.ok) == ("PASS", True)


@pytest.mark.parametrize("name", ["shaft", "poeschl"])
def test_a_copy_with_values_only_says_so_and_gives_no_further_pass(template, name):
    path = template(name)
    made = turboxl.calc(path, values_only=True)
    assert made.ok and made.get("verdict", "PASS") == "PASS"
    assert "values only" in values(path)["A2"]
    assert "values only" not in values(path.with_stem(f"{name}-formulas"))["A2"]
    report = path.with_stem("report")
    for found in (turboxl.report(path, report), turboxl.calc(path, set={"speed": 12_000})):
        assert found.ok and "values only" in found.warnings[0]
        assert found.get("verdict", "NO RESULT") == "NO RESULT"
    assert values(path)["A2"].endswith("do not follow its inputs.")
