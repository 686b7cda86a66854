"""No defined name may hide a function, and those that did keep their old spelling outside Excel."""

import pytest
from pytest import approx

import turboxl
from tests.helpers import command, records
from turboxl import _templates
from turboxl._functions.catalogue import CATALOGUE

RENAMED_RESULTS = {
    "stage": ("blade_mass", "disc_peak_stress", "shaft_modes", "blade_modes"),
    "shaft": ("shaft_modes",),
    "poeschl": ("whirl_radius",),
}


@pytest.mark.parametrize("template_name", _templates.NAMES)
def test_no_defined_name_hides_a_function(template_name):
    names = _templates.laid_out(template_name).names
    assert names
    hiding = [name for name in names if name.upper() in CATALOGUE]
    assert not hiding, "Excel would read the call as the name. End the name with an underscore."


@pytest.mark.parametrize("template_name", RENAMED_RESULTS)
def test_a_renamed_result_keeps_its_key(template_name, template):
    found = turboxl.calc(template(template_name))
    for name in RENAMED_RESULTS[template_name]:
        assert name in list(found) and f"{name}_" not in list(found)
        assert found[name] and found[name] == found[f"{name}_"]
        assert name in found.units and name in found.labels


@pytest.mark.parametrize(
    ("template_name", "result"), [("disc", "burst_speed"), ("stodola", "frequency")]
)
def test_a_renamed_input_is_set_by_either_spelling(template_name, result, template, tmp_path):
    book = template(template_name)
    before = turboxl.calc(book)[result]
    done = command("calc", book, "--set", "blade_mass=90 kg")
    assert "Set blade_mass = 90 kg" in done.stdout + done.stderr
    after = turboxl.calc(book)[result]
    assert after < 0.99 * before
    for heading in ("blade_mass", "blade_mass_"):
        cases = tmp_path / "cases.csv"
        cases.write_text(f"case,{heading}\nheavy,90\n")
        (row,) = records(turboxl.fill(template(template_name), cases, tmp_path / heading).path)
        assert [value for key, value in row.items() if key.split()[0] == result] == [approx(after)]


def test_the_summary_keeps_its_column(template, tmp_path):
    cases = tmp_path / "cases.csv"
    cases.write_text("case,speed,critical_speed,eccentricity\ntwice,6000,3000,3 mm\n")
    (row,) = records(turboxl.fill(template("poeschl"), cases, tmp_path / "study").path)
    assert row["whirl_radius [mm]"] == approx(3 / (2**2 - 1))
