"""A blade's files, read from Python and set as a table."""

import subprocess
import sys
import warnings

import numpy as np
import openpyxl
import pytest

import turboxl
from tests.blade_points import (
    CHORD,
    HALF_THICKNESS,
    agrees,
    blade,
    curve,
    expected,
    geomturbo,
    in_xyz,
    lines,
    section,
    two_sided,
    wall,
)
from tests.helpers import STEEL, cli, records, values, workbook

pytestmark = pytest.mark.filterwarnings("error::turboxl.ModelWarning")
BLADE = blade()
GAP = "NI_BEGIN NITipGap\nWIDTH_AT_LEADING_EDGE 2\nWIDTH_AT_TRAILING_EDGE 2\nNI_END NITipGap"
INF = (
    "! An export\nAxis of Rotation: Z\nGeometry Units: MM\nHub Data File: hub.crv\n"
    "Shroud Data File: C:\\work\\Shroud.crv\nProfile Data File: profile.curve\n"
)


@pytest.fixture
def saved(tmp_path):
    def save(name, text):
        (path := tmp_path / name).parent.mkdir(exist_ok=True)
        path.write_text(text, "utf-8")
        return path

    return save


def with_codes(*arguments, **named):
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        table = turboxl.read_blade(*arguments, **named)
    return table, [warning.message.code for warning in said]


def refused(code, words, *arguments, **named):
    with pytest.raises(turboxl.InputError) as caught:
        turboxl.read_blade(*arguments, **named)
    assert caught.value.cause == code and words in str(caught.value)


def points_of(table, number):
    return np.array([row[1:] for row in table.rows()[1:] if row[0] == number]) * [1e3, 1e3, 1]


def area(points):
    axial, arc = points[:, 0], points[:, 1] * np.radians(points[:, 2] - 20)
    return abs(axial @ np.roll(arc, 1) - arc @ np.roll(axial, 1)) / 2


@pytest.mark.parametrize("axis", "xyz")
@pytest.mark.parametrize("slope", [0, 15, -35])
@pytest.mark.parametrize("at", [0, 20, 90])
def test_surfaces_of_revolution_settle_the_axis(saved, axis, slope, at):
    sections = blade(slope=slope, at=at)
    agrees(turboxl.read_blade(saved("a.curve", curve(sections, axis)), unit="mm"), sections)


@pytest.mark.parametrize("stagger", [0, 10, 45, 80, 90])
@pytest.mark.parametrize("tilt", [0, 0.2])
def test_plane_sections_do_not(saved, stagger, tilt):
    turn = np.linspace(0, 2 * np.pi, 60)
    flat = (20 * np.cos(turn) + 2j * np.sin(turn)) * np.exp(1j * np.radians(stagger))
    blocks = (lines(np.c_[flat.real, flat.imag, z + tilt * flat.real]) for z in (200, 260))
    path = saved("a.txt", "\n\n".join(map("\n".join, blocks)))
    refused("no-axis", 'read_blade(path, axis="AXIS", unit="UNIT")', path)
    refused("no-axis", "a.txt::axis=AXIS.", path, unit="mm")
    assert turboxl.read_blade(path, "x", "mm")["axial"][0] == pytest.approx(flat[0].real / 1000)


def test_a_unit_is_never_guessed(saved):
    small = [own * [1e-3, 1e-3, 1] for own in blade(slope=0)]
    refused("no-unit", "radii run from 0.2 to 0.29", saved("a.curve", curve(small)))
    refused("no-unit", "a.curve::unit=UNIT", saved("a.curve", "# gap 1 in mm\n" + curve(BLADE)))
    agrees(turboxl.read_blade(saved("a.curve", "# Units: MM\n" + curve(BLADE))), BLADE)


def with_walls(saved, hub=200, shroud=290):
    for name, radius in (("hub.crv", hub), ("shroud.crv", shroud)):
        saved(name, "\n".join(lines(in_xyz(np.c_[wall(radius), np.zeros(7)]))))


def test_an_inf_file_settles_both(saved, tmp_path):
    with_walls(saved)
    inf, profile = saved("BladeGen.inf", INF), saved("profile.curve", curve(BLADE))
    for path in (inf, profile, tmp_path):
        agrees(turboxl.read_blade(path), BLADE)
    refused("no-unit", "other.curve", saved("other.curve", curve(BLADE)))
    table, codes = with_codes(profile, unit="cm")
    assert codes == ["blade-file-overruled"]
    agrees(table, [own * [10, 10, 1] for own in BLADE])
    with_walls(saved, hub=210)
    table, codes = with_codes(inf)
    assert codes == ["blade-trimmed"]
    assert points_of(table, 1)[:, 1].mean() == pytest.approx(210, abs=0.01)
    (tmp_path / "hub.crv").unlink()
    assert with_codes(inf)[1] == ["channel-not-checked"]
    saved("copy.inf", INF)
    refused("broken-blade-file", "both", profile)
    refused("several-blades", "2 rows", tmp_path)


@pytest.mark.parametrize(
    ("text", "code", "words"),
    [
        (INF + "Number of Blades Per Set: 2", "several-blades", "splitters"),
        (INF + "Coordinate System Orientation: Lefthanded", "broken-blade-file", "left-handed"),
        (INF.replace("MM", "Unknown"), "no-unit", "lengths"),
        (INF.replace(": Z", ": X"), "wrong-axis", "about z"),
        (INF.replace("profile.curve", "gone.curve"), "broken-blade-file", "Profile Data File"),
    ],
)
def test_inf_files_that_are_refused(saved, text, code, words):
    saved("profile.curve", curve(BLADE))
    refused(code, words, saved("a.inf", text))


@pytest.mark.parametrize(
    "text",
    [
        geomturbo(BLADE),
        geomturbo(BLADE, turned=True),
        geomturbo(BLADE[::-1]),
        geomturbo(BLADE, top="UNITS Millimeters"),
        geomturbo(BLADE, top="", blade="units 1.0E-003").lower().replace(" ", "\t"),
    ],
)
def test_geomturbo(saved, text):
    agrees(turboxl.read_blade(saved("a.txt", text)), BLADE)


def test_geomturbo_before_version_5(saved):
    text = geomturbo(blade(slope=0))
    top = "GEOMETRY TURBO VERSION 3.7\nunits 0.001\nhub\nCONSTANT\n200\nshroud\nZR\n2\n-50 290\n"
    path = saved("a.geomTurbo", top + "50 290\n" + text[text.index("suction") :].split("NI_END")[0])
    agrees(turboxl.read_blade(path), blade(slope=0))


@pytest.mark.parametrize("layout", ["ZRTH", "RTHZ"])
def test_cylindrical_geomturbo(saved, layout):
    path = saved("a.geomTurbo", geomturbo(BLADE, layout=layout))
    table, codes = with_codes(path)
    assert codes == ["angle-in-radians"]
    agrees(table, BLADE)
    agrees(turboxl.read_blade(path, unit="rad"), BLADE)


@pytest.mark.parametrize("top", ["", "UNITS-FACTOR 1", "UNITS-FACTOR 0.001\nunits 0.01"])
def test_geomturbo_without_a_credible_unit(saved, top):
    path = saved("a.geomTurbo", geomturbo(BLADE, top=top))
    refused("no-unit", "lengths", path)
    agrees(turboxl.read_blade(path, unit="mm"), BLADE)


WHOLE = geomturbo(BLADE)
ROW = WHOLE[WHOLE.index("NI_BEGIN nirow") :]
ONE_BLADE = WHOLE[WHOLE.index("NI_BEGIN NIBlade") : WHOLE.index("NI_END nirow")]


@pytest.mark.parametrize(
    ("text", "code", "words"),
    [
        (WHOLE + ROW, "several-blades", "2 rows of blades"),
        (WHOLE.replace(ONE_BLADE, 2 * ONE_BLADE), "several-blades", "splitter"),
        (geomturbo(blade(slope=55)), "radial-impeller", "impeller"),
        (WHOLE[: WHOLE.rindex("XYZ")], "broken-blade-file", "cut off"),
        (WHOLE[: WHOLE.index("pressure")], "broken-blade-file", "pressure side"),
        (WHOLE.replace("XYZ\n21", "XYZ\n22", 1), "broken-blade-file", "needs 3 numbers"),
        (WHOLE.replace("XYZ\n21", "XYZ\n20", 1), "broken-blade-file", "needs XYZ"),
        (WHOLE.replace("SECTIONAL\n4", "SECTIONAL\n3"), "broken-blade-file", "than it counts"),
        (WHOLE.replace("SECTIONAL", "EXTERNAL"), "broken-blade-file", "No other kind"),
        (geomturbo(BLADE, blade="cascade yes"), "broken-blade-file", "cascade"),
        (geomturbo(BLADE, blade="SCALE-GEOMETRY-FACTOR 2"), "broken-blade-file", "true size"),
        (geomturbo(BLADE, blade=GAP.replace("Tip", "Hub")), "broken-blade-file", "vane"),
        (geomturbo(BLADE, hub=400), "broken-blade-file", "clear of the hub"),
    ],
    ids=lambda value: value[:20],
)
def test_geomturbo_files_that_are_refused(saved, text, code, words):
    refused(code, words, saved("a.geomTurbo", text))


@pytest.mark.parametrize(
    ("changes", "codes"),
    [
        ({"hub": 200.15, "shroud": 290.4}, []),
        ({"hub": 200.2}, ["blade-trimmed"]),
        ({"shroud": 289.8}, ["blade-trimmed"]),
        ({"hub": 199.5}, ["blade-short-of-channel"]),
        ({"blade": "NI_BEGIN NIFillet\nNI_END NIFillet"}, ["fillet-left-out"]),
    ],
)
def test_the_limits_of_the_doubts_about_the_channel(saved, changes, codes):
    assert with_codes(saved("a.geomTurbo", geomturbo(BLADE, **changes)))[1] == codes


def test_a_blade_is_cut_at_the_hub_and_below_the_tips_gap(saved):
    sections = blade((185, 200, 230, 260, 290), count=200)
    path = saved("a.geomTurbo", geomturbo(sections, hub=207, shroud=280, blade=GAP))
    table, codes = with_codes(path)
    assert codes == ["blade-trimmed"] * 2 and table["section"].max() == 4
    np.testing.assert_allclose(points_of(table, 2), sections[2], atol=1e-6)
    for number, radius in ((1, 207), (4, 280 - 2 / np.cos(np.radians(15)))):
        cut = points_of(table, number)
        np.testing.assert_allclose(cut[:, 1] - np.tan(np.radians(15)) * cut[:, 0], radius)
        assert area(cut) == pytest.approx(np.pi * CHORD / 2 * HALF_THICKNESS, 0.005)
        assert np.ptp(cut, axis=0) == pytest.approx(np.ptp(section(radius, count=200), 0), 0.005)


def test_a_cut_between_sections_that_start_anywhere_and_run_either_way(saved):
    with_walls(saved, hub=215, shroud=260)
    sections = [section(200, count=150, start=0.4)[::-1], *blade((230, 260), count=200)]
    saved("profile.curve", curve(sections))
    cut = points_of(with_codes(saved("a.inf", INF))[0], 1)
    assert area(cut) == pytest.approx(np.pi * CHORD / 2 * HALF_THICKNESS, 0.005)
    assert np.ptp(cut, axis=0) == pytest.approx(np.ptp(section(215, count=200), 0), 0.005)


def test_both_sides_in_a_row(saved):
    text, sections = two_sided()
    refused("no-unit", "deg or rad. Put that in place of the capitals in read_", saved("a", text))
    agrees(turboxl.read_blade(saved("a", text), unit="rad"), sections)
    agrees(turboxl.read_blade(saved("a", two_sided(title="")[0]), unit="mm, rad"), sections)
    refused("ambiguous-unit", "both", saved("a", text), unit="in, rad")
    named_sides = two_sided(title="")[0].replace("THETA 1", "THETA SS")
    for text in (
        two_sided(title="Z and R are in mm, angles in radians")[0],
        two_sided(heading="THETA{} [rad]")[0],
        named_sides.replace("THETA 2", "THETA PS\n mm mm rad rad"),
        two_sided(heading="R*THETA {}", as_arc=True)[0],
    ):
        agrees(turboxl.read_blade(saved("a", text)), sections)


def test_theta_that_jumps_in_the_file_is_continuous(saved):
    sections = blade(at=0)
    blocks = (lines(np.c_[own[:, 1], own[:, 2] % 360, own[:, 0]], ",") for own in sections)
    text = "r [mm],theta [deg],z [mm]\n" + "\n\n".join(map("\n".join, blocks))
    agrees(turboxl.read_blade(saved("a.csv", text)), sections)


def one_each(saved, header="x,y,z"):
    names = ("hub", "s10", "s2", "casing")
    texts = ("\n".join([header, *lines(in_xyz(own), ",")]) for own in BLADE)
    return [saved(f"cuts/{name}.csv", text) for name, text in zip(names, texts, strict=True)]


def test_a_file_for_each_section(saved, tmp_path):
    paths = one_each(saved)
    saved("cuts/.hidden", "nothing")
    for where in (paths, paths[::-1], tmp_path / "cuts", str(tmp_path / "cuts/*.csv")):
        agrees(turboxl.read_blade(where, unit="mm"), BLADE)
    refused("no-unit", "lengths", paths)
    refused("several-blades", "repeated section", [*paths, paths[1]], unit="mm")
    refused("several-blades", "hold one", [*paths, saved("a.curve", curve(BLADE))], unit="mm")
    refused("broken-blade-file", "no file", tmp_path / "cuts/*.dat")
    refused("wrong-shape", "list", [])
    paths[2].write_text(paths[2].read_text().replace("x,y,z", "x [mm],y [mm],z [mm]"))
    refused("broken-blade-file", "s2.csv does not state", paths)


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["section", "x [mm]", "y [mm]", "z [mm]"])
    for number, own in enumerate(BLADE):
        for row in in_xyz(own).tolist():
            book.active.append([number, *row])
    book.save(tmp_path / "a.xlsx")
    agrees(turboxl.read_blade(tmp_path / "a.xlsx"), BLADE)


def test_rotor_37(real_blades):
    """Its radii at the leading edge are 7 inches at the hub and, in NASA's table, 25.2 cm."""
    table = turboxl.read_blade(real_blades / "profile_R37.dat", unit="cm")
    assert (len(table), table["section"].max()) == (1800, 6)
    assert [table["radius"].min(), table["radius"].max()] == pytest.approx([0.1778, 0.252], 2e-3)
    assert turboxl.read_blade(real_blades / "R37_*.csv", "x", "cm").rows() == table.rows()
    refused("no-unit", "radii run from 17.79", real_blades / "profile_R37.dat")
    pasted = (real_blades / "profile_R37.dat").read_text().splitlines()
    assert turboxl.blade_profiles([[line] for line in pasted], "x", "cm").rows() == table.rows()


def test_rotor_37_from_numeca_ends_on_its_hub(real_blades):
    """The file's hub passes through (0.312, 177.0) and (25.73, 183.97) mm."""
    table, codes = with_codes(real_blades / "rotor_db.geomTurbo")
    assert codes == ["blade-trimmed"] * 2
    root = points_of(table, 1)
    on_hub = np.interp([0.312, 25.73], *root[np.argsort(root[:, 0]), :2].T)
    assert on_hub == pytest.approx([177.0, 183.97], abs=0.02)


def test_reading_needs_nothing_heavy(saved):
    code = "import sys, turboxl; turboxl.read_blade(sys.argv[1], unit='mm'); print(*sys.modules)"
    command = [sys.executable, "-c", code, saved("a.curve", curve(BLADE))]
    loaded = subprocess.check_output(command, text=True).split()
    assert not {"pint", "scipy.linalg", "openpyxl", "lxml"} & set(loaded)


def book_with(path, *headings):
    cells = {f"{'ABCD'[place]}1": heading for place, heading in enumerate(headings)}
    cells |= {"F1": "=MAX(C2:C400)", "H1": 1.0}
    area = f"S!$A$1:${'ABCD'[len(headings) - 1]}$400"
    return workbook(path, cells, {"outlines": area, "tip": "S!$F$1", "other": "S!$H$1"})


@pytest.fixture
def book(tmp_path):
    return book_with(tmp_path / "book.xlsx", "section", "axial [mm]", "radius [mm]", "theta [deg]")


def entered(path, width=4):
    cells = values(path)
    rows = [[cells.get(f"{column}{row}") for column in "ABCD"[:width]] for row in range(2, 401)]
    return np.array([row for row in rows if row[0] is not None])


def test_setting_enters_the_profiles(book, saved, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    saved("37.dat", curve(BLADE))
    saved("b.txt", "# units: mm\n" + curve(BLADE))
    rows = lines(expected(BLADE), ",")
    saved("profiles.csv", "\n".join(["section,axial [m],radius [m],theta", *rows]))
    for value in (
        "37.dat::unit=mm",
        "37.dat :: AXIS = z :: unit = mm",
        "b.txt",
        "profiles.csv",
        saved("a.geomTurbo", WHOLE),
        one_each(saved, "x [mm],y [mm],z [mm]"),
        "cuts",
        "cuts/*.csv::unit=mm",
    ):
        turboxl.calc(book, "out.xlsx", set={"outlines": value})
        np.testing.assert_allclose(entered("out.xlsx"), expected(BLADE) * [1, 1e3, 1e3, 1], 0, 1e-6)


def test_the_command_shows_how_to_give_the_unit(book, saved, tmp_path):
    saved("a.dat", curve(BLADE))
    done = cli("calc", book, "--set", "outlines=a.dat", cwd=tmp_path)
    assert done.returncode and "a.dat::unit=UNIT" in done.stderr
    done = cli("calc", book, "--set", "outlines=a.dat::units=mm", cwd=tmp_path)
    assert done.returncode and "::unit=mm" in done.stderr
    saved("a.geomTurbo", geomturbo(BLADE, hub=205))
    done = cli("calc", book, "--set", "outlines=a.geomTurbo", cwd=tmp_path)
    assert not done.returncode and "5 mm beyond the hub" in done.stderr


@pytest.mark.parametrize("header", ["position,x,y\n", "z,x,y\n", ""])
def test_outlines_are_still_outlines(saved, tmp_path, header):
    rows = [[z, x, y] for z in (0, 0.1) for x, y in ((0, 0), (0.02, 0), (0.02, 0.01), (0, 0.01))]
    book = book_with(tmp_path / "book.xlsx", "position", "x", "y")
    turboxl.calc(book, set={"outlines": saved("a.csv", header + "\n".join(lines(rows, ",")))})
    assert entered(book, 3).tolist() == rows


@pytest.mark.parametrize("jobs", [1, 2])
def test_in_a_file_of_cases(book, saved, tmp_path, jobs):
    saved("a.dat", curve(BLADE))
    saved("b.geomTurbo", geomturbo(BLADE, shroud=280))
    cases = saved("cases.csv", "case,outlines\na,a.dat::unit=cm\nb,b.geomTurbo\nc,a.dat\n")
    warnings.simplefilter("ignore", turboxl.ModelWarning)
    a, b, c = records(turboxl.fill(book, cases, tmp_path / "out", jobs=jobs).path)
    assert a["tip"] == pytest.approx(10 * BLADE[-1][:, 1].max()) and not a["message"]
    assert b["tip"] == pytest.approx(section(280)[:, 1].max(), 1e-4) and "cut" in b["message"]
    assert c["status"] == "error" and "a.dat::unit=UNIT" in c["message"]
    shared = {"outlines": tmp_path / "b.geomTurbo"}
    run = turboxl.fill(book, [{"other": 2}], tmp_path / "shared", set=shared, jobs=jobs)
    assert run.doubted == 1 and "cut there" in run.case_warnings[0]


def test_no_output_replaces_a_blades_file(book, tmp_path):
    source = workbook(tmp_path / "points.xlsx", {"A1": 1})
    with pytest.raises(turboxl.InputError, match="would replace"):
        turboxl.calc(book, source, set={"outlines": f"{source}::unit=mm"})


def test_a_batch_takes_the_file_for_a_blade(saved, tmp_path):
    path, steel = saved("a.geomTurbo", geomturbo(BLADE, hub=205)), STEEL | {"count": 1}
    warnings.simplefilter("ignore", turboxl.ModelWarning)
    direct = turboxl.blade_modes(turboxl.read_blade(path), None, 0, **steel)["frequency"][0]
    output = tmp_path / "out.xlsx"
    own = turboxl.batch("BLADE_MODES", [{"blade": str(path)}], output, set=steel | {"rpm": 0})
    assert "cut there" in own.case_warnings[0]
    shared = turboxl.batch("BLADE_MODES", [{"rpm": 0}], output, set=steel | {"blade": path})
    assert "cut there" in shared.warnings[0]
    assert pytest.approx(direct) in records(output)[0].values()


def test_the_modes_of_rotor_37(real_blades):
    """By a solid in CalculiX."""
    profiles = turboxl.read_blade(real_blades / "profile_R37.dat", unit="cm")
    modes = turboxl.blade_modes(profiles, None, 0, 180e9, 8000, 0.3, count=3)
    assert modes["frequency"] == pytest.approx([858, 2432, 3091], 0.02)
