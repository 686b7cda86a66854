"""The charts' points against direct calls, for machines that are unlike the examples."""

import csv

import numpy as np
import pytest
from lxml import etree
from pytest import approx

import turboxl
from tests.helpers import parts
from tests.templates.drawn import Drawn, at
from tests.templates.machines import STAGE

pytestmark = pytest.mark.filterwarnings("ignore::turboxl.ModelWarning")
STEEL = 210e9, 7850, 0.3
#: An overhung wheel. The left bearing stiffens with the speed, and a seal stands behind the wheel.
OVERHUNG = {
    "shaft": [["length [mm]", "outer diameter [mm]"], [700, 70]],
    "discs": [
        ["position [mm]", "mass [kg]", "polar inertia [kg·m²]", "diametral inertia [kg·m²]"],
        [680, 40, 0.9, 0.48],
    ],
    "bearings": [
        [
            "position [mm]",
            "kxx [MN/m]",
            "kyy [MN/m]",
            "kxy [MN/m]",
            "kyx [MN/m]",
            "cxx [kN·s/m]",
            "rpm",
        ],
        [30, 60, 70, 0, 0, 30, 0],
        [30, 90, 130, 0, 0, 30, 12_000],
        [480, 110, 120, 0, 0, 45, None],
        [620, 0.2, 0.2, 0.4, -0.4, 0.3, None],
    ],
}
TITANIUM = {"blade_modulus": 114e9, "blade_density": 4430, "blade_poisson": 0.33}
DISC = 200e9, 7750, 0.28
BAND = [["width [mm]", "thickness [mm]", "packet"], [14, 1.2, 5]]


def wheel(function, count, *arguments, **more):
    given = STAGE["profile"], STAGE["sections"], count, *arguments, *DISC
    ends = {"tip_mass": 0.002, "root_flexibility": 1.5e-6, "expansion": 11e-6}
    return function(*given, **TITANIUM, **ends, **more)


def table(path):
    def cell(text):
        try:
            return float(text)
        except ValueError:
            return text or None

    return [[*map(cell, row)] for row in csv.reader(path.read_text("utf-8").splitlines())]


@pytest.fixture(scope="module")
def overhung(tmp_path_factory):
    """In US units."""
    path = tmp_path_factory.mktemp("overhung") / "us.xlsx"
    turboxl.new("shaft", path, units="us")
    material = {"modulus": "210 GPa", "density": "7850 kg/m³", "poisson": 0.3}
    return Drawn(
        path,
        speed=6000,
        lowest_speed=4500,
        supports=[["position [mm]"], [30], [480]],
        **OVERHUNG,
        **material,
    )


def test_the_campbell_diagram_tells_the_whirl(overhung):
    found = overhung.points("Campbell diagram of the shaft")
    top = found["Speed range"][:, 1].max()
    for speed in (3000, 6000, 12_000):
        modes = turboxl.shaft_modes(*OVERHUNG.values(), speed, *STEEL)
        for whirl in ("forward", "backward"):
            hertz = modes["frequency"][(modes["whirl"] == whirl) & (modes["frequency"] < top)]
            assert len(hertz) and at(found[f"{whirl.capitalize()} whirl"], speed) == approx(
                hertz, 1e-3
            )
    criticals = turboxl.shaft_critical(*OVERHUNG.values(), 12_000, *STEEL)
    is_forward = criticals["whirl"] == "forward"
    assert found["Forward critical speeds"][:, 0] == approx(criticals["speed"][is_forward])
    assert found["Backward or overdamped ones"][:, 0] == approx(criticals["speed"][~is_forward])


def test_the_map_has_the_bearings_and_the_shapes_have_their_places(overhung):
    lbf_per_inch = 4.4482216152605 / 0.0254
    found = overhung.curves("Critical speed map")
    for name, left, right in (("kxx", (60e6, 90e6), 110e6), ("kyy", (70e6, 130e6), 120e6)):
        first, second = found[f"Bearings, {name}"]
        assert lbf_per_inch * first[:, 0] == approx(np.interp(first[:, 1], (0, 12_000), left))
        assert lbf_per_inch * second[:, 0] == approx(right)
    found = overhung.points("Shapes of the forward modes")
    assert 25.4 * found["Bearings"] == approx(np.array([[30, 0], [480, 0]]))
    assert 25.4 * found["Seals and dampers"] == approx(np.array([[620, 0]]))
    drawing = overhung.points("The rotor to scale")
    assert [len(drawing[name]) for name in ("Bearings", "Seals and dampers")] == [2, 1]


def test_no_curve_has_heights_without_places(overhung, in_packets):
    """A host would draw them over 1, 2, 3 and so on, as if they were results."""
    for drawn in (overhung, in_packets):
        for chart in drawn.charts:
            for series in chart.iter("{*}ser"):
                x, y = ({*map(type, own)} for own in drawn.columns(series))
                assert float in x or float not in y, chart.findtext(".//{*}title//{*}t")


def test_a_band_is_thin_lines_between_its_edges(overhung):
    found = overhung.points("Campbell diagram of the shaft")
    assert found["Speed range"][:, 0].tolist() == [4500, 4500, 6000, 6000]
    assert np.unique(found["Hatching"][:, 0]) == approx(np.linspace(4500, 6000, 17))


def test_no_line_can_hide_another_after_libreoffice_has_saved_it(office, template, tmp_path):
    saved, report = tmp_path / "saved.xlsx", tmp_path / "report.xlsx"
    office.do({"open": template("shaft"), "set": {"lowest_speed": 2500}, "save": saved})
    turboxl.report(saved, report)
    for path in (saved, report):
        charts = [xml for name, xml in parts(path).items() if "charts/chart" in name]
        widths = [
            int(series.find("{*}spPr/{*}ln").get("w")) / 12_700
            for xml in charts
            for series in etree.fromstring(xml).iter("{*}ser")
            if any("Hatching" in text for text in series.itertext())
        ]
        assert len(widths) >= 2 and max(widths) < 0.6


def test_a_rotor_on_tilting_pads(real_rotors):
    names = "shaft", "discs", "seals", "journals"
    *tables, journals = (table(real_rotors / "compressor" / f"{name}.csv") for name in names)
    given = dict(zip(("shaft", "discs", "bearings"), tables, strict=True))
    drawn = Drawn("shaft", **given, journals=journals, speed=11_025, lowest_speed=8400)
    modes = turboxl.shaft_modes(*tables, 11_025, *STEEL, 8, journals)
    hertz, decrements = (
        modes[name][modes["whirl"] == "forward"] for name in ("frequency", "decrement")
    )
    found = drawn.points("Campbell diagram of the shaft")
    assert at(found["Forward whirl"], 11_025)[:4] == approx(hertz, 3e-3)
    assert max(own[:, 1].max() for own in found.values()) < 3 * 11_025 / 60

    found = drawn.points("Damping of the modes")
    assert decrements.max() > 2.5 and max(own[:, 1].max() for own in found.values()) < 1.7
    assert found["Limit of forward modes"][:, 1] == approx(0.1)
    assert found["Least damped forward mode"][0] == approx([11_025, decrements.min()], 1e-3)
    assert at(found[f"{hertz[0]:.0f} Hz"], 11_025) == approx([decrements[0]], abs=2e-3)

    shapes = [name for name in drawn.points("Shapes of the forward modes") if "Hz" in name]
    assert shapes[:2] == [f"Mode 2 at {hertz[0]:.1f} Hz", f"Mode 8 at {hertz[3]:.1f} Hz"]

    loaded = turboxl.shaft_journals(*tables[:2], journals, *STEEL).rows()
    films = turboxl.bearing_coefficients(loaded, 11_025 / 4 * np.arange(1, 6))
    rows = drawn.named("film_curves")[1:]
    assert set(rows[10:].ravel()) == {""}
    for column, name, unit in (
        (0, "position", 1e-3),
        (1, "rpm", 1),
        (2, "kxx", 1e6),
        (9, "cyy", 1e3),
    ):
        assert unit * rows[:10, column].astype(float) == approx(films[name], 0.01)
    assert not [w for w in drawn.calculation.warnings if "CAMPBELL" in w or "SUPPORTS" in w]


def test_the_ninth_mode_is_drawn_when_it_fails_a_check():
    # Nozzles and blades are as many but for 20, at whatever speed brings mode 9 to that order.
    nozzles, diameters = 79, 20
    speed = 60 * wheel(turboxl.wheel_freq, 59, diameters, 10_000, mode=9) / nozzles / 1.004
    drawn = Drawn(
        "stage", **STAGE | {"speed": speed, "lowest_speed": speed, "nozzle_count": nozzles}
    )
    hertz = wheel(turboxl.wheel_freq, 59, diameters, speed, mode=np.arange(1, 10))
    assert abs(hertz[8] * 60 / (nozzles * speed) - 1) < 0.02
    found = drawn.points("the nozzles with their modes")
    (name,) = (name for name in found if name.startswith("Nearest to 79×"))
    assert name.startswith("Nearest to 79×: mode 9, ")
    assert at(found[name], speed) == approx(hertz[8:], 1e-3)
    kinds = [
        own for name, own in found.items() if name in ("Flap", "Edge", "Torsion", "Disc", "Other")
    ]
    assert at(np.vstack(kinds), speed)[:9] == approx(hertz, 3e-3)
    found = drawn.points("Interference diagram")
    assert at(found["Modes"], diameters)[:9] == approx(hertz, 3e-3)
    assert at(found["Modes that decide a check"], diameters) == approx(hertz[8:], 1e-3)


@pytest.fixture(scope="module")
def in_packets():
    more = {"blade_count": 60, "bands": BAND, "nozzle_count": 41, "lowest_speed": 8000}
    return Drawn("stage", **STAGE | more, power=400)


def test_packets_count_in_place_of_the_blades(in_packets):
    found = in_packets.points("Interference diagram")
    assert np.unique(found["Modes"][:, 0]).tolist() == [*range(7)]
    assert found["Zigzag of all orders"][:3] == approx(np.array([[0, 0], [6, 950], [0, 1900]]))
    assert np.unique(found["Nozzles, and twice"][:, 0]).tolist() == [2, 5]
    hertz = wheel(turboxl.wheel_freq, 60, 3, 9500, mode=np.arange(1, 16), bands=BAND)
    assert at(found["Modes"], 3)[:15] == approx(hertz, 0.01)


def test_a_mode_beyond_the_twentieth_is_drawn(in_packets):
    found = in_packets.points("the nozzles with their modes")
    met = wheel(turboxl.wheel_resonances, 60, [82], 9500, bands=BAND)
    assert met["mode"][-1] > 20 and met["speed"][-1] > 8000
    (name,) = (name for name in found if name.startswith("Nearest to 82×"))
    assert name.startswith(f"Nearest to 82×: mode {met['mode'][-1]:.0f}, ")
    assert np.interp(met["speed"][-1], *found[name].T) == approx(met["frequency"][-1], 1e-3)
    twice = met["speed"][met["speed"] >= 8000]
    met = wheel(turboxl.wheel_resonances, 60, [41], 1.15 * 9500, bands=BAND)
    assert found["Resonances"][:, 0] == approx([*met["speed"], *twice])


def test_the_lowest_mode_is_drawn_whichever_its_nodal_diameters(in_packets):
    found = in_packets.points("the low orders")
    (lowest,) = (own for name, own in found.items() if name.startswith("Lowest mode"))
    hertz = wheel(turboxl.wheel_freq, 60, np.arange(7), 9500, bands=BAND)
    assert at(lowest, 9500) == approx([hertz.min()], 1e-3)


def test_the_stages_blade():
    drawn = Drawn("stage", **STAGE)
    blade, ends = (STAGE["sections"], 0.165), (0.002, 1.5e-6)
    found = drawn.points("steady stress along the span")
    mean = turboxl.blade_stress(*blade, 1.15 * 9500, 4430, 0.002)
    assert found["Mean"] == approx(np.transpose([1e3 * mean["position"], mean["stress"] / 1e6]))
    assert set(found) == {"Mean", "Limit of the mean"}
    given = *blade, 9500, *TITANIUM.values()
    named = dict(zip(("tip_mass", "root_flexibility"), ends, strict=True))
    modes = turboxl.blade_modes(*given, **named)
    found = drawn.points("Mode shapes of one blade")
    assert "torsion" in modes["kind"][:4]
    for n, (name, points) in enumerate(found.items()):
        assert name == f"{n + 1} {modes['kind'][n]}, {modes['frequency'][n]:.0f} Hz"
        shape = turboxl.blade_shape(*given, mode=n + 1, **named)
        larger = max(shape["x"], shape["y"], key=lambda own: np.abs(own).max())
        own = shape["turn"] if modes["kind"][n] == "torsion" else larger
        assert points[:, 1] == approx(own / own[np.abs(own).argmax()], abs=1e-6)


def test_the_peak_is_drawn_with_its_check(in_packets):
    found = in_packets.points("steady stress along the span")
    margin = in_packets.named("blade_peak_stress_margin").item()
    assert 100 * (found["Limit of the peak"][0, 1] / found["Peak"][:, 1].max() - 1) == approx(
        margin
    )


def test_names_of_close_modes_stand_apart_and_high_modes_stretch_nothing():
    square = [["position", "area", "inertia", "angle", "edgewise inertia", "torsion constant"]]
    square += [[at, 4e-4, 1.33e-8, 45, 1.36e-8, 2.25e-8] for at in (0, 0.3)]
    square[0] = [
        f"{n} [{u}]" for n, u in zip(square[0], ("m", "m²", "m⁴", "deg", "m⁴", "m⁴"), strict=True)
    ]
    found = Drawn("blade", sections=square, speed=3000).curves("Campbell")
    modes = turboxl.blade_modes(square, 0.55, 3750, *STEEL)["frequency"]
    named = [own for name, own in found.items() if name[0] in "123456" and "×" not in name]
    assert [curve[-1, 1] for curve, _ in named] == approx(modes[:4])
    first, second = (label[0, 1] for _, label in named[:2])
    assert modes[1] - modes[0] < 0.02 * modes[2] and second - first > 0.03 * modes[2]
