"""A defined name that would hide a function ends in an underscore, and answers without it."""

import pytest

import turboxl
from tests.helpers import command, records, workbook


def book(path, spelling):
    names = {f"blade_mass{spelling}": "S!$A$1", f"whirl_radius{spelling}": "S!$A$2"}
    cells = {"A1": 2, "B1": "kg", "A2": f"=3*blade_mass{spelling}", "A3": "=A1"}
    return workbook(path / "b.xlsx", cells, names | {"rho_": "S!$A$3"})


@pytest.mark.parametrize("typed", ["", "_"])
@pytest.mark.parametrize("spelling", ["", "_", "__"])
def test_either_spelling_sets_it_and_the_output_has_the_old_one(tmp_path, spelling, typed):
    path = book(tmp_path, spelling)
    found = turboxl.calc(path, set={f"blade_mass{typed}": "5000 g"})
    assert dict(found) == {"whirl_radius": 15, "rho_": 5}
    assert (found[f"whirl_radius{typed}"], found.inputs) == (15, ["blade_mass = 5 kg"])
    run = turboxl.fill(path, [{f"blade_mass{typed} [g]": 1000}], tmp_path / "out")
    (line,) = records(run.path)
    assert (line["blade_mass [kg]"], line["whirl_radius"]) == (1, 3)


def test_a_pipe_gets_the_old_spelling(tmp_path):
    assert command("calc", book(tmp_path, "_")).stdout == "whirl_radius = 6\nrho_ = 2\n"


def test_a_workbook_with_both_spellings_keeps_both(tmp_path):
    names = {"blade_mass": "S!$A$1", "blade_mass_": "S!$A$2"}
    path = workbook(tmp_path / "b.xlsx", {"A1": "=1", "A2": "=2"}, names)
    assert dict(turboxl.calc(path)) == {"blade_mass": 1, "blade_mass_": 2}
