"""The pictures that a report draws: what they show, and that a workbook's request arrives."""

import math
import subprocess
import sys

import numpy as np
import pytest
from pytest import approx

import turboxl
from tests.helpers import STEEL, parts
from turboxl._engine.calculator import Calculator
from turboxl._functions import FUNCTIONS
from turboxl._named.inspection import inspected
from turboxl._named.setting import Settable
from turboxl._reports import pictures
from turboxl._reports.pictures import plots, solids
from turboxl._xlsx import reader
from turboxl._xlsx.package import Package

HEAD = ["radius", "thickness", "offset", "fillet"]
COILED = [
    HEAD,
    [0.05, 0.08, 0, 0],
    [0.1, 0.03, 0, 0.02],
    [0.3, 0.02, 0.01, 0],
    [0.34, 0.03, 0.012, 0],
]
CORNERS = ((-0.02, -0.003), (0.02, -0.003), (0.02, 0.003), (-0.02, 0.003))
BAR = [["position", "x", "y"], *([z, x, y] for z in (0, 0.3) for x, y in CORNERS)]
BEAM = [["position", "area", "inertia"], [0, 2.4e-4, 7.2e-10], [0.3, 2.4e-4, 7.2e-10]]


def solid(name, **given):
    return solids.read(name, [(STEEL | given).get(own.name) for own in FUNCTIONS[name].arguments])[
        0
    ]


def test_a_thin_discs_field_is_the_closed_form():
    disc = solid("DISC_SOLID_STRESS", profile=[[0.1, 0.005], [0.5, 0.005]], rpm=3000.0)
    r, scale = disc.points.real, 7850 * (100 * math.pi) ** 2 * 3.3 / 8
    radial = scale * (0.26 - 0.0025 / r**2 - r**2)
    hoop = scale * (0.26 + 0.0025 / r**2 - 1.9 / 3.3 * r**2)
    assert disc.stress == approx(np.sqrt(radial**2 + hoop**2 - radial * hoop), rel=0.01)
    assert disc.place.real == approx(0.1) and disc.live_rim == 0.5


def test_a_slotted_discs_picture_covers_its_live_metal_and_marks_the_functions_peak():
    given = {"profile": COILED, "rpm": 6000.0, "rim_stress": 3e7, "slot_depth": 0.02}
    disc, rows = solid("DISC_SOLID_STRESS", **given), turboxl.disc_solid_stress(**given, **STEEL)
    assert disc.peak == approx(turboxl.disc_peak_stress(**given, **STEEL, theory="solid"))
    worst = rows["mises"].argmax()
    assert disc.place == approx(complex(rows["radius"][worst], rows["z"][worst]), abs=3e-3)
    a, b, c = corners = disc.points[disc.triangles].T
    for place, mises in zip(rows["radius"] + 1j * rows["z"], rows["mises"], strict=True):
        arms = corners - place
        shares = (np.roll(arms, 1, 0) * np.roll(arms, 2, 0).conj()).imag
        shares /= shares.sum(0)
        inside = shares.min(0).argmax()
        drawn = shares[:, inside] @ disc.stress[disc.triangles[inside]]
        assert drawn == approx(mises, abs=0.015 * disc.peak)
    area = np.abs(((b - a) * (c - a).conj()).imag).sum() / 2
    assert area == approx(0.05 * 0.055 + 0.2 * 0.025 + 0.02 * 0.0225, rel=0.01)
    assert (disc.points.real.max(), disc.outline.real.max()) == approx((0.32, 0.34))


def test_a_blades_stress_is_the_functions_and_stands_on_the_side_in_tension():
    given = {"blade": BAR, "root_radius": 0.4, "rpm": 1000.0, "axial_force": 100.0}
    blade = solid("BLADE_SOLID_STRESS", **given)
    rows = turboxl.blade_solid_stress(**given, **STEEL, positions=blade.positions)
    assert blade.peak == approx(rows["peak"].max())
    assert blade.stress.max(1) == approx(rows["peak"], abs=0.01 * blade.peak)
    assert blade.body[blade.place][1] == approx(-0.003, abs=3e-4), "the gas pushes toward +y"
    assert np.ptp(blade.body, axis=(0, 1)) == approx([0.04, 0.006, 0.3])
    assert solid("BLADE_SOLID_STRESS", **given | {"blade": BEAM}) is None


@pytest.mark.parametrize("blade", [BAR, BEAM], ids=["outlines", "sections"])
def test_the_modes_are_the_functions_and_the_first_is_a_cantilevers(blade):
    given = {"blade": blade, "root_radius": 0.4, "rpm": 0.0}
    modes, rows = solid("BLADE_SHAPE", **given), turboxl.blade_modes(**given, **STEEL)
    assert (list(modes.hertz), modes.kinds) == (approx(rows["frequency"]), list(rows["kind"]))
    assert modes.is_box == (blade is BEAM)
    x = 1.8751 * modes.body[:, 0, 2] / 0.3
    shape = (np.cosh(x) - np.cos(x) - 0.7341 * (np.sinh(x) - np.sin(x))) / 2
    assert np.linalg.norm(modes.motions[0].mean(1), axis=1) == approx(shape, abs=0.01)


def calculated(path, **settings):
    calculator = Calculator(reader.read(Package.open(path)))
    settable = Settable(calculator, inspected(calculator.book))
    calculation = calculator.run(settable.changes(settings)[0])
    return calculation, {item.name: item.result(calculation) for item in settable.names}


def test_a_picture_has_the_workbooks_own_peak_and_units(tmp_path, monkeypatch):
    path = turboxl.new("disc", tmp_path / "disc.xlsx", units="us")
    calculation, found = calculated(path, disc_material="Alloy 718", slot_depth="15 mm")
    (request,) = pictures.requests(calculation)
    drawn = []
    monkeypatch.setattr(plots.Figure, "savefig", lambda own, *_, **__: drawn.append(own))
    plots.png(solids.read(request.function, request.arguments)[0], "", request.units, 600, 300)
    texts = [text.get_text() for text in drawn[0].legends[0].get_texts()]
    assert texts[0] == "Slotted rim: dead metal"
    assert texts[-1] == f"Peak: {found['solid_peak_stress']:.0f} psi at a radius of 4.72 in"


def test_a_picture_that_does_not_apply_is_not_asked_for(template):
    asked = pictures.requests(calculated(template("blade"))[0])
    assert [request.function for request in asked] == ["BLADE_SHAPE"]
    assert pictures.figures(calculated(template("blade"), speed=None)[0]) == ([], [])


def test_the_request_survives_a_save_in_libreoffice(office, template, tmp_path):
    saved = tmp_path / "saved.xlsx"
    office.do({"open": str(template("disc")), "save": str(saved)})
    before, after = (
        next(pictures.requests(calculated(path)[0])) for path in (template("disc"), saved)
    )
    peaks = (solids.read(own.function, own.arguments)[0].peak for own in (before, after))
    assert next(peaks) == approx(next(peaks)) and before.title == after.title
    report = turboxl.report(saved, tmp_path / "report.xlsx").path
    assert sum(name.endswith(".png") for name in parts(report)) == 1


def test_no_other_command_loads_matplotlib(template):

    code = "import sys, turboxl; turboxl.calc(sys.argv[1]); turboxl.report(*sys.argv[2:]); "
    code += "sys.exit('matplotlib' in sys.modules)"
    paths = template("disc"), template("peter"), template("peter").with_stem("report")
    subprocess.run([sys.executable, "-W", "ignore", "-c", code, *paths], check=True)
