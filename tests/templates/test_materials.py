"""The templates disc and blade with a material, against direct calls."""

import csv
import shutil

import numpy as np
import pytest
from pytest import approx

import turboxl
from tests.helpers import command, values, workbook
from tests.hot_parts import ALLOY, COLD, changed, known
from tests.office import differences
from tests.templates.machines import STAGE

TABLE = turboxl.material(ALLOY).rows()
PROFILE = [
    ["radius [mm]", "thickness [mm]", "fillet [mm]", "metal temperature [K]"],
    *([45, 80, None, 620], [75, 80, None, 640], [105, 26, 25, 690], [205, 18, 10, 830]),
    *([220, 36, None, 860], [255, 36, None, 905]),
]
DISC = {"profile": PROFILE, "speed": 11_000, "blade_mass": "6 kg", "blade_radius": "290 mm"}
DISC |= {"slot_depth": "20 mm", "bore_pressure": "25 MPa", "highest_order": 3}
RIM = turboxl.disc_rim_stress(PROFILE, 11_000, 6, 0.29)


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    folder = tmp_path_factory.mktemp("books")
    return {
        (name, units): turboxl.new(name, folder / f"{name}-{units}.xlsx", units=units, blank=blank)
        for name, units, blank in (
            ("disc", "si", True),
            ("disc", "us", False),
            ("blade", "us", False),
        )
    }


def calc(book, tmp_path, **settings):
    return turboxl.calc(book, tmp_path / "out.xlsx", set=settings)


@pytest.mark.parametrize(
    ("units", "name", "material"),
    [("si", "disc_material", TABLE), ("si", "modulus", "inconel 718"), ("us", "modulus", TABLE)],
)
def test_the_disc(books, tmp_path, units, name, material):
    found = calc(books["disc", units], tmp_path, **DISC, **{name: material})
    assert found.ok, found.errors
    stress, length = (1e6, 1e-3) if units == "si" else (6894.757293, 0.0254)
    loads = {"rim_stress": RIM, "bore_pressure": 25e6, "slot_depth": 0.02}
    safety = turboxl.disc_safety(PROFILE, 11_000, material, **loads)
    assert found["yield_safety"] == approx(safety["yielding"][0], 1e-4)
    assert found["burst_speed"] == approx(safety["burst"][0])
    for result, theory in (("peak_stress", "plane"), ("solid_peak_stress", "solid")):
        peak = turboxl.disc_peak_stress(PROFILE, 11_000, material, **loads, theory=theory)
        assert found[result] * stress == approx(peak, 1e-4)
    ring = {"blade_mass": 6, "blade_radius": 0.29}
    assert found["frequency_2"] == approx(turboxl.disc_freq(PROFILE, 2, 11_000, material, **ring))
    assert found["disc_stresses"][-1][0] * length == approx(0.235)
    radius, heat, yields, _ = found["local_strengths"][1]
    celsius = heat if units == "si" else (heat - 32) / 1.8
    assert [radius * length, celsius] == approx([0.045, 346.85])
    assert yields * stress == approx(turboxl.material(material, celsius)["yield_strength"][0])
    assert ("first design" in found["material_used"]) == isinstance(material, str)
    assert "modulus" not in found["from_example"]


def test_metal_temperatures_with_plain_numbers(books, tmp_path):
    numbers = {"modulus": "205 GPa", "density": "8100 kg/m³", "poisson": 0.29}
    found = calc(books["disc", "us"], tmp_path, **DISC, **numbers, expansion="14e-6 1/K")
    peak = turboxl.disc_peak_stress(
        PROFILE, 11_000, *COLD.values(), RIM, 25e6, 14e-6, "plane", 0.02
    )
    assert found["peak_stress"] * 6894.757293 == approx(peak) and found["yield_safety"] == "none"


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"disc_material": "Kryptonite"}, "Alloy 718"),
        ({"modulus": "Kryptonite"}, "Alloy 718"),
        ({"disc_material": TABLE[:4]}, "is needed at 606"),
        ({"disc_material": ALLOY}, "modulus is 2.05e+11 GPa"),
        ({"disc_material": changed(TABLE, 1, "density [kg/m³]", None)}, "no density"),
        ({"disc_material": TABLE, "profile": STAGE["profile"]}, "is a rise"),
        ({}, "modulus"),
    ],
)
def test_a_reason_and_no_stress(books, tmp_path, settings, words):
    found = calc(books["disc", "si"], tmp_path, **DISC | settings)
    assert any(words in error for error in found.errors), found.errors
    for name in ("peak_stress", "solid_peak_stress", "yield_safety", "burst_speed"):
        assert not isinstance(found[name], float), name


@pytest.mark.parametrize(
    ("temperature", "celsius"), [("700 K", 426.85), (32, 0), (1022, 550), (None, 20)]
)
def test_the_blade(books, tmp_path, temperature, celsius):
    table = changed(TABLE, 1, TABLE[0][0], -10)
    found = calc(
        books["blade", "us"],
        tmp_path,
        sections=STAGE["sections"],
        blade_material=table,
        blade_temperature=temperature,
    )
    assert found.ok, found.errors
    alloy = changed(ALLOY, 1, "temperature", -10)
    given = STAGE["sections"], 0.55, 3000, known("modulus", celsius, alloy), 8100, 0.29
    assert found["full_frequency_1"] == approx(turboxl.blade_modes(*given)["frequency"][0], 1e-4)
    peak = found["solid_peak_stress"] * 6894.757293
    assert found["yield_safety"] == approx(known("yield_strength", celsius, alloy) / peak)
    assert ("taken at 20 °C" in found["check_inputs"]) == (temperature is None)


def test_a_blade_beyond_its_material(books, tmp_path):
    found = calc(books["blade", "us"], tmp_path, modulus=TABLE, blade_temperature="701 °C")
    assert "needed at 701 °C" in found["check_inputs"]
    assert not isinstance(found["full_frequency_1"], float)


def test_a_name_takes_the_place_of_a_table_and_the_report_says_what_counts(books, tmp_path):
    turboxl.calc(books["disc", "us"], tmp_path / "own.xlsx", set=DISC | {"disc_material": TABLE})
    found = calc(tmp_path / "own.xlsx", tmp_path, disc_material="IN718")
    assert found["material_used"].startswith("Alloy 718, ")
    turboxl.report(tmp_path / "out.xlsx", report := tmp_path / "report.xlsx")
    texts = {str(cell).removesuffix("\u00a0†") for cell in values(report).values()}
    assert found["material_used"] in texts and "Speed" in texts
    assert not texts & {"Young's modulus", "This table is empty."}
    again = calc(tmp_path / "own.xlsx", tmp_path, density="7000 kg/m³")
    assert any("density was set, but is not used" in words for words in again.warnings)
    with pytest.raises(turboxl.InputError, match="set twice"):
        calc(tmp_path / "own.xlsx", tmp_path, disc_material="IN718", modulus=TABLE)


def test_in_a_workbook_of_ones_own(tmp_path):
    cells = {"B1": 200e9, "C1": "Pa", "B2": "=DISC_FREQ({0,0.01;0.3,0.01},2,0,B1,8000,0.3)"}
    cells |= dict(zip((f"{c}5" for c in "ABCDEFGH"), TABLE[0], strict=True))
    cells |= {"B3": "=INDEX(MATERIAL(A5:H60,600),2,2)"}
    names = {"modulus": "S!$B$1", "hertz": "S!$B$2", "hot": "S!$B$3", "my_material": "S!$A$5:$H$60"}
    found = calc(
        workbook(tmp_path / "a.xlsx", cells, names), tmp_path, modulus="IN718", my_material="IN718"
    )
    assert found["hertz"] == turboxl.disc_freq([[0, 0.01], [0.3, 0.01]], 2, 0, "IN718", 8000, 0.3)
    assert found["hot"] == approx(turboxl.material("IN718", 600)["modulus"][0])


def test_in_a_file_of_cases_and_with_set(tmp_path):
    for name, rows in (("alloy", ALLOY), ("disc", PROFILE)):
        with (tmp_path / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows)
    cases = "rpm,modulus [GPa]\n9000,alloy.csv\n9000,IN718\n9000,200\n9000,IN817\n9000,no.csv\n"
    (tmp_path / "cases.csv").write_text(cases, "utf-8")
    (tmp_path / "speeds.csv").write_text("rpm\n9000\n", "utf-8")

    def batch(cases, *more):
        call = "batch", "DISC_PEAK_STRESS", cases, "-o", "out.csv", "--set", "profile=disc.csv"
        done = command(*call, *more, cwd=tmp_path)
        with (tmp_path / "out.csv").open(encoding="utf-8-sig", newline="") as file:
            return [row[-2:] for row in csv.reader(file)][1:], done.stderr

    wanted = [turboxl.disc_peak_stress(PROFILE, 9000, own) for own in (ALLOY, "IN718")]
    rows, _ = batch("cases.csv")
    assert [float(value) for value, _ in rows[:2]] == approx(wanted)
    for (value, message), words in zip(
        rows[2:], ("density is blank", "Alloy 718", "no.csv"), strict=True
    ):
        assert value == "#VALUE!" and words in message
    found = [
        batch("speeds.csv", "--set", f"modulus={own}")[0][0][0] for own in ("alloy.csv", "IN718")
    ]
    assert np.array(found, float) == approx(wanted)
    assert "needs density" in batch("speeds.csv", "--set", "modulus=200 GPa")[1]


def test_libreoffice_agrees(office, template, tmp_path):
    """A name that is typed in, and then tables with blanks in them."""
    disc, blade = template("disc"), template("blade")
    own = [shutil.copy(path, tmp_path / f"own-{path.name}") for path in (disc, blade)]
    gappy = changed(changed(TABLE, 3, TABLE[0][2], None), 4, TABLE[0][7], None)
    turboxl.calc(disc, set=DISC | {"speed": 9000})
    turboxl.calc(own[0], set=DISC | {"disc_material": gappy})
    turboxl.calc(own[1], set={"blade_material": gappy})
    edits = {
        disc: {"disc_material": "in 718"},
        blade: {"blade_material": "X20Cr13", "blade_temperature": 410},
        own[0]: {"slot_depth": 12},
        own[1]: {"speed": 2800},
    }
    results = office.do(*({"open": path, "set": edit} for path, edit in edits.items()))
    for (path, edit), result in zip(edits.items(), results, strict=True):
        found = turboxl.calc(path, set=edit)
        assert found.ok and isinstance(found["yield_safety"], float)
        assert differences(path, result["cells"]) == []
