"""The shipped alloys' data. docs/reference/alloys.md names the sources of the expected values."""

import re
import shutil

import numpy as np
import pytest
import yaml
from pytest import approx

import turboxl
from tests.helpers import ROOT, command
from tests.hot_parts import COLUMNS, shot
from turboxl._functions.alloys import MODULUS, catalogue

pytestmark = pytest.mark.filterwarnings("error::turboxl.ModelWarning")

FOLDER = ROOT / "turboxl" / "_alloys"
KSI, MSI, LB_IN3, PER_F = 6.894757e6, 6.894757e9, 27679.9, 1.8e-6
each_alloy = pytest.mark.parametrize("alloy", catalogue(), ids=lambda own: own.name)
each_with_rupture = pytest.mark.parametrize(
    "alloy", [own for own in catalogue() if own.rupture], ids=lambda own: own.name
)


def columns(name, temperature=None):
    table = turboxl.material(name, temperature)
    return {own: np.ma.filled(table[own], np.nan) for own in COLUMNS}


def numbers(path):
    lines = path.read_text("utf-8").splitlines()
    return np.array([line.split(",") for line in lines if line[0].isdigit()], float)


def hot_disc(alloy):
    hottest = columns(alloy.name)["temperature"][-1]
    return [["radius", "thickness", "metal_temperature"], [0.05, 0.01, 20], [0.25, 0.006, hottest]]


def batch(folder, function, cases, *settings):
    (folder / "cases.csv").write_text(cases, "utf-8")
    options = (part for own in settings for part in ("--set", own))
    done = command("batch", function, "cases.csv", "-o", "out.csv", *options, cwd=folder)
    assert done.returncode == 0, done.stderr
    assert "0 with an error, 0 with a warning" in done.stdout + done.stderr
    assert all(line.startswith(("Set ", "out.csv: ")) for line in done.stderr.splitlines())
    return (folder / "out.csv").read_text("utf-8-sig").splitlines()[1].split(",")


def test_the_catalogue_lists_every_file_and_the_page_every_spelling():
    listed = {file for own in catalogue() for file in (own.file, own.rupture) if file}
    assert listed == {path.name for path in FOLDER.glob("*.csv")}
    page = (ROOT / "docs/reference/alloys.md").read_text("utf-8")
    for own in catalogue():
        assert own.basis in ("least", "typical") and len(own.source) <= 250
        assert all(f"`{word}`" in page for word in (own.name, own.file, *own.spellings))
        for file in filter(None, (own.file, own.rupture)):
            title = (FOLDER / file).read_text("utf-8").splitlines()[0]
            assert re.fullmatch(f'"{own.name}, .* for a first design."', title)


@each_alloy
def test_each_spelling_gives_its_alloy_and_is_no_number(alloy):
    for name in (alloy.name, *alloy.spellings):
        for typed in (name, name.upper(), name.lower().replace("-", " ")):
            assert list(turboxl.materials(typed)["name"]) == [alloy.name]
            assert turboxl.material(typed).rows() == turboxl.material(alloy.name).rows()
        assert any(letter.isalpha() for letter in name)
        with pytest.raises(turboxl.InputError):
            MODULUS.read(name)


@pytest.mark.parametrize("name", ["174", "17.4", "4340", "17-4PH H1150", "X20Cr13+QT800"])
def test_a_number_or_another_condition_is_no_spelling(name):
    with pytest.raises(turboxl.InputError):
        turboxl.material(name)


@each_alloy
def test_the_values_are_in_physical_order(alloy):
    own = columns(alloy.name)
    assert own["temperature"][0] == 20
    assert 4400 < own["density"][0] < 8300 and 0.25 < own["poisson"][0] < 0.35
    assert 4900 < np.sqrt(own["modulus"][0] / own["density"][0]) < 5400
    assert (np.diff(own["modulus"]) < 0).all() and (np.diff(own["strength"]) < 0).all()
    assert (np.diff(own["yield_strength"]) <= 0).all()
    assert (own["yield_strength"] < own["strength"]).all()
    # The true coefficient is the slope of the strain, and shows a slip that the mean hides.
    slope = np.diff(own["expansion"] * (own["temperature"] - 20)) / np.diff(own["temperature"])
    assert (slope > 0.99 * own["expansion"][0]).all() and (slope < 1.7 * own["expansion"][0]).all()
    assert not (np.diff(own["endurance"]) > 0).any()
    assert not (own["endurance"] >= own["yield_strength"]).any()


@each_alloy
def test_a_disc_that_spans_the_whole_range(alloy):
    profile, radii = hot_disc(alloy), [0.05, 0.15, 0.25]
    table = [COLUMNS, *np.array(list(columns(alloy.name).values())).T]
    found = turboxl.disc_stress(profile, 6000, alloy.name, radii=radii)["hoop"]
    assert found == approx(shot(profile, 6000, 0, 0, radii, table)[1], abs=2e-3 * found[0])
    safety = turboxl.disc_safety(profile, 6000, alloy.name)
    assert safety["yielding"][0] > 0 and safety["burst"][0] > 6000
    profile[-1][-1] += 1
    with pytest.raises(turboxl.NoAnswer, match="is known from 20"):
        turboxl.disc_stress(profile, 6000, alloy.name)


@each_alloy
def test_a_copy_of_the_file_gives_what_the_name_gives(alloy, tmp_path):
    profile = hot_disc(alloy)
    (tmp_path / "disc.csv").write_text("\n".join(",".join(map(str, row)) for row in profile))
    shutil.copy(FOLDER / alloy.file, tmp_path / "copy.csv")
    for function, argument in (("disc_peak_stress", "modulus"), ("disc_burst", "strength")):
        settings = "profile=disc.csv", f"{argument}=copy.csv"
        found = float(batch(tmp_path, function, "rpm\n6000\n", *settings)[1])
        by_name = getattr(turboxl, function)(profile, 6000, **{argument: alloy.name})
        assert found == approx(by_name, 1e-12)


@each_with_rupture
def test_a_copy_of_the_rupture_file_gives_what_the_name_gives(alloy, tmp_path):
    shutil.copy(FOLDER / alloy.rupture, tmp_path / "copy.csv")
    celsius = 600 if alloy.name == "Alloy 718" else 520
    cases = f"hours,temperature\n30000,{celsius}\n"
    found = float(batch(tmp_path, "CREEP_STRENGTH", cases, "rupture=copy.csv")[2])
    assert found == approx(turboxl.creep_strength(30_000, celsius, alloy.name), 1e-9)


def test_alloy_718_follows_the_handbooks_curves(real_materials):
    source = yaml.safe_load((real_materials / "In718.yaml").read_text("utf-8"))
    bar = source["forms"]["bar"]["conditions"]["solution treated and aged"]["properties"]
    celsius = np.arange(20.0, 701, 5)
    own = columns("Alloy 718")
    assert own["density"][0] == bar["density"]["default_value"]
    assert own["poisson"][0] == bar["poissons_ratio"]["default_value"]
    for name, theirs, unit in (
        ("modulus", "youngs_modulus", 1e9),
        ("yield_strength", "strength_tensile_yield", 1e6),
        ("strength", "strength_tensile_ultimate", 1e6),
    ):
        curve = bar[theirs]["variations_with_state"]["thermal"]
        share = np.interp(celsius + 273.15, curve["temperature"], curve["values"])
        expected = unit * bar[theirs]["default_value"] * share
        assert np.interp(celsius, own["temperature"], own[name]) == approx(expected, 0.01)


def test_alloy_718_has_the_28_rupture_tests(real_materials):
    fahrenheit, hours, psi = numbers(real_materials / "in718-rupture.csv").T
    assert len(hours) == 28
    expected = np.c_[fahrenheit, psi / 1000, hours]
    assert numbers(FOLDER / "alloy-718-rupture.csv") == approx(expected, 1e-12)
    found = turboxl.creep_strength(hours, (fahrenheit - 32) / 1.8, "Alloy 718")
    assert found == approx(psi * KSI / 1000, 0.05)


@pytest.mark.parametrize(
    ("name", "temperature", "expected"),
    [
        ("Alloy 718", 20, {"modulus": 29.4 * MSI, "density": 0.297 * LB_IN3, "poisson": 0.29}),
        ("Alloy 718", 20, {"yield_strength": 150 * KSI, "strength": 180 * KSI}),
        ("Alloy 718", "600 °F", {"expansion": 7.7 * PER_F}),
        ("Alloy 718", "1000 °F", {"expansion": 8.0 * PER_F, "endurance": 90 * KSI}),
        ("Alloy 718", "1200 °F", {"expansion": 8.4 * PER_F, "endurance": 72 * KSI}),
        ("Ti-6Al-4V", 20, {"modulus": 16.9 * MSI, "density": 0.160 * LB_IN3, "poisson": 0.31}),
        ("Ti-6Al-4V", 20, {"yield_strength": 118 * KSI, "strength": 130 * KSI}),
        ("Ti-6Al-4V", "589.7 K", {"modulus": 0.8123 * 16.9 * MSI, "expansion": 9.2e-6}),
        ("Ti-6Al-4V", "400 °F", {"yield_strength": 0.709 * 118 * KSI}),
        ("Ti-6Al-4V", "800 °F", {"strength": 0.663 * 130 * KSI}),
        ("17-4PH", 20, {"modulus": 28.5 * MSI, "density": 0.283 * LB_IN3, "poisson": 0.27}),
        ("17-4PH", 20, {"yield_strength": 145 * KSI, "strength": 155 * KSI}),
        ("17-4PH", "400 °F", {"modulus": 0.920 * 28.5 * MSI, "strength": 0.891 * 155 * KSI}),
        ("17-4PH", "515.5 °F", {"yield_strength": 0.8309 * 145 * KSI}),
        ("17-4PH", 300, {"expansion": 11.1e-6}),
        ("AISI 4340", 20, {"modulus": 29 * MSI, "density": 0.283 * LB_IN3, "poisson": 0.32}),
        ("AISI 4340", 20, {"yield_strength": 740e6, "strength": 930e6}),
        ("AISI 4340", "600 °F", {"yield_strength": 0.79 * 740e6, "strength": 0.89 * 930e6}),
        ("AISI 4340", "821 °F", {"modulus": 0.819 * 29 * MSI, "expansion": 7.62 * PER_F}),
        ("X20Cr13", 20, {"density": 7670, "yield_strength": 500e6, "strength": 700e6}),
        ("X20Cr13", 400, {"modulus": 189e9, "yield_strength": 330e6, "endurance": 304e6}),
        ("X20Cr13", 500, {"expansion": 12.2e-6, "strength": 431e6}),
        ("25Cr1Mo1V", 20, {"density": 7820, "yield_strength": 490e6, "strength": 618e6}),
        ("25Cr1Mo1V", 500, {"modulus": 186e9, "expansion": 13.72e-6}),
        ("25Cr1Mo1V", 550, {"yield_strength": 360e6, "strength": 402e6}),
    ],
)
def test_values_of_the_sources(name, temperature, expected):
    own = columns(name, temperature)
    assert {key: own[key][0] for key in expected} == approx(expected, rel=4e-3, abs=0)


@pytest.mark.parametrize(
    ("name", "hours", "celsius", "megapascals", "least", "most"),
    [
        # Haynes's sheet, which the shipped tests owe nothing to.
        ("Alloy 718", 1e3, [538, 593, 649], [993, 793, 600], 0.94, 1),
        # The rows at 500 °C are not shipped, and the curve has to stay below them.
        ("X20Cr13", 1e4, [470, 500, 530], [211, 191, 105], 0.75, 1.001),
        ("X20Cr13", 1e5, [470, 500, 530], [176, 157, 76], 0.75, 1.001),
    ],
)
def test_rupture_strengths_of_the_sources(name, hours, celsius, megapascals, least, most):
    ratio = turboxl.creep_strength(hours, celsius, name) / 1e6 / megapascals
    assert (ratio > least).all() and (ratio < most).all()
