"""What users stored with a release has to work for good.

`tests/data/released-N` holds the templates as version N of the format had them. Never change them.
"""

import pytest
from pytest import approx

import turboxl
from tests.helpers import ROOT, loaded, parts

BOOKS = sorted((ROOT / "tests/data").glob("released-*/*.xlsx"))
#: Results of version 1 that today's template gives by a better model, and how far they may move.
IMPROVED = {
    # The solid's peak lies in the middle of the bore, above the mean that plane stress gives.
    ("stage", "disc_peak_stress"): {"rel": 0.03},
    # The flexible disc lowers the blades' first mode by 4 %, towards the fifth order.
    ("stage", "blade_orders_margin"): {"abs": 6},
    # The blades' torsion was left out, and it lies nearer to the nozzles than any bending mode.
    ("stage", "blade_nozzles_margin"): {"abs": 35},
    # Flexible blades lower the disc's modes with several nodal diameters by a quarter.
    ("stage", "disc_resonance_margin"): {"abs": 80},
}
#: Results of versions 1 and 2 that today's templates correct, each as a factor on the old one.
CORRECTED = {
    # The disc is judged when cold, too, and the fit is tighter then.
    ("stage", "disc_stress_margin"): (0.75, 1),
    # The lowest critical speed is a backward one, and the template names the first forward one.
    ("shaft", "first_critical_speed"): (1, 1.01),
    # The default unbalance and cross-coupling act at a disc instead of the middle of the span.
    ("shaft", "separation_margin"): (0.99, 1),
    ("shaft", "amplitude_margin"): (0.8, 1),
    ("shaft", "threshold"): (1, 1.7),
}
#: Stored results that rest on a solid disc's peak, which a finer mesh now finds more exactly.
REFINED = {"solid_peak_stress", "disc_peak_stress", "disc_stress_at_rest", "disc_stress_margin"}
#: In % of an order. Where that is small, 1e-5 of the wheel's frequency is more than 1e-5 of it.
DISTANCES = {"blade_orders_margin", "blade_nozzles_margin"}
each_book = pytest.mark.parametrize("book", BOOKS, ids=lambda p: f"{p.parent.name}-{p.stem}")


def stored_names(path):
    """The inputs and the results by name, each as its value and the text to its right."""
    formulas, values = loaded(path), loaded(path, data_only=True)
    inputs, results = {}, {}
    for name, entry in formulas.defined_names.items():
        for sheet, address in () if entry.hidden else entry.destinations:
            area = values[sheet][address]
            if isinstance(area, tuple):
                cells = [cell for row in formulas[sheet][address] for cell in row]
                rows = [[cell.value for cell in row] for row in area]
                found = [row for row in rows if any(c not in (None, "") for c in row)], None
            else:
                cells, found = [formulas[sheet][address]], (area.value, area.offset(0, 1).value)
            (results if any(cell.data_type == "f" for cell in cells) else inputs)[
                name.rstrip("_")
            ] = found
    return inputs, results


@pytest.mark.parametrize("version", [1, 2])
def test_all_eight_are_there(version):
    assert len([book for book in BOOKS if book.parent.name == f"released-{version}"]) == 8


@each_book
def test_a_stored_workbook_still_calculates_and_stays_whole(book, tmp_path):
    inputs, results = stored_names(book)
    found = turboxl.calc(book, tmp_path / "out.xlsx")
    assert found.ok and inputs and set(results) <= set(found)
    for name, (value, _) in results.items():
        if isinstance(value, float | int):
            least = 1e-3 if name in DISTANCES else 1e-9
            assert found[name] == approx(value, 3e-4 if name in REFINED else 1e-5, least), name
    assert parts(tmp_path / "out.xlsx").keys() == parts(book).keys()
    assert stored_names(tmp_path / "out.xlsx")[0] == inputs


@each_book
def test_its_names_work_on_todays_template(book, template):
    """Every input is set as a script of that time would, to other values than the template has."""
    inputs, results = stored_names(book)
    settings = {name: value for name, (value, _) in inputs.items() if value not in (None, [])}
    settings |= {name: 1.01 * settings[name] for name in {"speed", "density"} & settings.keys()}
    today = template(book.stem)
    old = turboxl.calc(book, today.with_stem("old"), set=settings)
    new = turboxl.calc(today, set=settings)
    assert new.ok and len(new.inputs) == len(settings)
    assert [line for line in new.inputs if "row" not in line] == [
        line for line in old.inputs if "row" not in line
    ]
    for name in results:
        assert new.units[name] == old.units[name], name
        assert isinstance(new[name], list) == isinstance(old[name], list), name
        if isinstance(old[name], list):
            assert new[name][0] == approx(old[name][0]), name
        elif book.parent.name == "released-1" and (book.stem, name) in IMPROVED:
            assert new[name] == approx(old[name], **IMPROVED[book.stem, name]), name
            assert (new[name] > old[name]) == (name == "disc_peak_stress"), "only on the safe side"
        elif (book.stem, name) in CORRECTED:
            least, most = CORRECTED[book.stem, name]
            assert least < new[name] / old[name] < most, name
        elif isinstance(old[name], float):
            assert new[name] == approx(old[name], 1e-6, 1e-9), name
        elif name.endswith("verdict") and book.parent.name != "released-1":
            assert new[name] == old[name], name
