"""BLADE_PROFILES, against a blade that is known in closed form."""

import time

import numpy as np
import pandas as pd
import pint
import pytest

import turboxl
from tests.blade_points import RADII, agrees, blade, curve, in_xyz, lines, section, sides, two_sided
from tests.helpers import cell

pytestmark = pytest.mark.filterwarnings("error::turboxl.ModelWarning")
BLADE = blade()
XYZ = [in_xyz(own) for own in BLADE]


def parted(blocks, between=(None, None, None)):
    return [row for own in blocks for row in (list(between), *np.asarray(own).tolist())]


def numbered(labels, first=True):
    rows = ((label, row) for label, own in zip(labels, XYZ, strict=True) for row in own.tolist())
    return [[label, *row] if first else [*row, label] for label, row in rows]


def in_cells(texts):
    return [[line] for line in texts]


def as_lines(separator, change=str):
    return in_cells(line for own in XYZ for line in ("", *map(change, lines(own, separator))))


@pytest.mark.parametrize("axis", "xyz")
@pytest.mark.parametrize("at", [0, 20, -100, 179.5])
def test_about_each_axis_and_anywhere_round_it(axis, at):
    sections = blade(at=at)
    points = parted(in_xyz(own, axis) for own in sections)
    agrees(turboxl.blade_profiles(points, axis.upper(), "mm"), sections)


def test_theta_runs_from_z_toward_x_about_y():
    bar = [(3, 1), (1, 1), (1, -1), (3, -1)]
    table = turboxl.blade_profiles(parted([[x, y, z] for x, y in bar] for z in (30, 40)), "y", "cm")
    assert table.rows()[1] == pytest.approx([1, 0.01, 0.01 * 909**0.5, np.degrees(np.arctan(0.1))])


LAYOUTS = {
    "blank rows": parted(XYZ),
    "remarks": parted(XYZ, ("#", "Profile", 1.0, "at", 0.5)),
    "titles": parted(XYZ, ("Section at 12.5 %",)),
    "counts": parted(XYZ, (40.0,)),
    "repeated headers": parted(XYZ, "xyz"),
    "returns": np.vstack([[*own, own[0]] for own in XYZ]),
    "returns and a stray gap": parted(
        np.split(np.vstack([[*own, own[0]] for own in XYZ]), [9, 83])
    ),
    "rows of NaN": np.vstack([[*own, [np.nan] * 3] for own in XYZ]),
    "numbers in front": numbered([0, 1, 2, 3]),
    "numbers behind": numbered([1, 2, 3, 4], first=False),
    "names": numbered(["hub", "lower", "upper", "tip"]),
    "counted points": [[n, *row] for own in XYZ for n, row in enumerate(own.tolist(), 1)],
    "spans": [["span", "x", "y", "z"], *numbered([0, 0.33, 0.67, 1])],
    "other order": [["Z", "note", "X", "Y"], *([z, "ok", x, y] for x, y, z in parted(XYZ))],
    "a label in the first row only": [["section", "x", "y", "z"]]
    + [[None if j else n, *row] for n, own in enumerate(XYZ) for j, row in enumerate(own.tolist())],
    "a frame": pd.DataFrame(numbered("ABCD"), columns=["profile", "x", "y", "z"]),
    "tip first": parted(XYZ[::-1]),
    "a blank row in a section": parted([XYZ[0][:13], XYZ[0][13:], XYZ[1][:-1], XYZ[1][-1:]])
    + parted(XYZ[2:]),
    "a block for each side": parted(in_xyz(side) for own in BLADE for side in sides(own)),
    "lines": in_cells(curve(BLADE).splitlines()),
    "one cell": curve(BLADE),
    "double spaced": in_cells(curve(BLADE).replace("\n", "\n\n").splitlines()),
    "commas": as_lines(", "),
    "tabs": as_lines("\t", "\t{}\t".format),
    "decimal commas": as_lines(";", lambda line: line.replace(".", ",")),
    "decimal commas and spaces": as_lines(" ", lambda line: line.replace(".", ",")),
    "marked edges": as_lines(" ", lambda line: f"{line} te1" if line[-1] == "0" else line),
    "fixed columns": as_lines(" ", lambda line: line.replace(" -", "-")),
    "Fortran": as_lines("D+00 "),
}


@pytest.mark.parametrize("points", LAYOUTS.values(), ids=LAYOUTS)
def test_every_layout_gives_the_same(points):
    agrees(turboxl.blade_profiles(points, "z", "mm"), BLADE)


def test_two_sides_from_the_same_edge_run_once_round():
    points = parted(in_xyz(np.vstack(sides(own))) for own in BLADE)
    table = turboxl.blade_profiles(points, "z", "mm")
    for number, own in enumerate(BLADE, 1):
        theta = table["theta"][table["section"] == number]
        assert sorted(theta) == pytest.approx(sorted(own[:, 2]))
        assert np.abs(np.diff(theta)).max() <= 1.001 * np.abs(np.diff(own[:, 2])).max()


@pytest.mark.parametrize(
    "points",
    [
        parted(own / 1000 for own in XYZ),
        [["x [in]", "y (cm)", "z in mm"], *parted(own / [25.4, 10, 1] for own in XYZ)],
        [["x", "y", "z"], ["mm", "mm", "mm"], *parted(XYZ)],
        [["All dimensions in inches"], *parted(own / 25.4 for own in XYZ)],
        [["# x[mm] y[mm] z[mm]"], *as_lines(" ")],
        [["x mm y mm z mm"], *as_lines(" ")],
        [["X, Y, Z in mm"], *as_lines(" ")],
        [[c and f"{c:.9f} mm" for c in row] for row in parted(XYZ)],
        pint.Quantity(np.vstack([[*own, own[0]] for own in XYZ]), "mm"),
        [["z [mm]", "r [mm]", "theta [deg]"], *parted(BLADE)],
    ],
)
def test_units(points):
    agrees(turboxl.blade_profiles(points, "z"), BLADE)


def spoiled(row, column, value):
    points = parted(XYZ)
    points[row][column] = value
    return points


def impeller():
    """The hub and the shroud are quarter ellipses, from along the shaft to across it."""
    turn = np.linspace(0, np.pi / 2, 20)
    for inlet, length in ((60, 100), (90, 85)):
        axial, radius = length * np.sin(turn), 140 - (140 - inlet) * np.cos(turn)
        one = np.c_[axial, radius, 20 * turn]
        yield in_xyz(np.vstack([one, one[::-1] + np.array([0, 0, 2])]))


@pytest.mark.parametrize(
    ("points", "axis", "unit", "code", "words"),
    [
        (parted(XYZ), "z", None, "unit-slip", "plain number means m"),
        (parted(XYZ), "y", "mm", "wrong-axis", "about z, so y is not"),
        (parted(XYZ), "r", "mm", "unknown-word", '"x" or "y" or "z"'),
        (parted(XYZ), "z", "kg", "wrong-unit", "must be a length"),
        (parted(XYZ), "z", 25.4, "unknown-unit", "such as"),
        ([["x [cm]", "y [cm]", "z [cm]"], *parted(XYZ)], "z", "mm", "ambiguous-unit", "both"),
        ([["x [mm]", "y", "z"], *parted(XYZ)], "z", None, "no-unit", "no unit for y"),
        ([["z", "r", "theta"], *parted(BLADE)], "z", "mm", "no-unit", "theta [rad]"),
        ([["x", "y", "r"], *parted(XYZ)], "z", "mm", "missing-column", "x, y and z"),
        (in_cells(two_sided()[0].splitlines()), "z", None, "no-unit", "theta [rad]"),
        ([["axial", "height", "across"], *parted(XYZ)], "z", "mm", "unknown-column", "height"),
        ([*as_lines(","), ["#DIV/0!,1.5,2.5"]], "z", "mm", "not-a-number", "row 165"),
        ([*as_lines(" "), ["****** 1.5 2.5"]], "z", "mm", "not-a-number", "row 165"),
        (parted(XYZ[:1]), "z", "mm", "too-few-rows", "1 section"),
        (np.vstack(XYZ), "z", "mm", "too-few-rows", "Part the sections"),
        (parted([np.vstack(XYZ[:2]), *XYZ[2:]]), "z", "mm", "radial-impeller", "slopes"),
        (parted(own[:21] for own in XYZ), "z", "mm", "broken-outline", "only a part"),
        (parted([*XYZ[:3], XYZ[3][:30]]), "z", "mm", "broken-outline", "section 4"),
        (spoiled(5, 1, None), "z", "mm", "blank-value", "row 6"),
        (spoiled(5, 0, "18O.5"), "z", "mm", "unknown-unit", "row 6"),
        (spoiled(5, 0, XYZ[0][4, 0] + 4), "z", "mm", "broken-outline", "point 5"),
        (parted([XYZ[0][np.r_[:5, 30, 5:30, 31:40]], *XYZ[1:]]), "z", "mm", "broken-outline", "cr"),
        ([*as_lines(" "), ["1,234 5,678 9"]], "z", "mm", "ambiguous-number", "decimal mark"),
        ([[*row, row[0]] for row in parted(XYZ)], "z", "mm", "no-header", "4 columns"),
        (parted(impeller()), "z", "mm", "radial-impeller", "radial or mixed-flow impeller"),
        (parted(map(in_xyz, blade(slope=46))), "z", "mm", "radial-impeller", "46°"),
        (parted([*XYZ, *map(in_xyz, blade(at=26))]), "z", "mm", "several-blades", "splitter"),
        (parted([*XYZ, in_xyz(section(215))]), "z", "mm", "several-blades", "follow each other"),
        ([["## Splitter 1"], *parted(XYZ)], "z", "mm", "several-blades", "splitter"),
    ],
)
def test_refusals(points, axis, unit, code, words):
    with pytest.raises(turboxl.InputError) as caught:
        turboxl.blade_profiles(points, axis, unit)
    assert caught.value.cause == code and words in str(caught.value)


def test_a_root_at_the_origin_is_refused():
    flat = section(200, slope=0)
    loop = np.c_[flat[:, 0], 200 * np.radians(flat[:, 2] - 20)]
    points = parted(np.c_[loop, np.full(len(loop), height)] for height in (0, 50))
    assert turboxl.codes("BLADE_PROFILES", points, "x", "mm") in (
        ["wrong-axis"],
        ["radial-impeller"],
    )


@pytest.mark.parametrize("slope", [-44, 0, 44])
def test_a_steep_hub_is_still_axial(slope):
    sections = blade(slope=slope)
    agrees(turboxl.blade_profiles(parted(map(in_xyz, sections)), "z", "mm"), sections)


def test_plain_numbers_that_may_be_inches():
    def codes(scale, unit=None):
        return turboxl.codes("BLADE_PROFILES", parted(own * scale for own in XYZ), "z", unit)

    assert [codes(0.0101), codes(0.0103), codes(0.0103, "m")] == [[], ["maybe-inches"], []]
    assert [codes(0.0338), codes(0.0341)] == [["maybe-inches"], ["unit-slip"]]


def test_in_a_cell():
    rows = cell("BLADE_PROFILES", parted(own / 1000 for own in XYZ), "z", 0.0)
    assert rows[1] == pytest.approx([1, *BLADE[0][0] * [1e-3, 1e-3, 1]]) and len(rows) == 161


def test_the_most_points_are_read_quickly_and_one_more_is_refused():
    sections = blade(np.linspace(RADII[0], RADII[-1], 100), count=1000)
    points = parted(map(in_xyz, sections))
    start = time.process_time()
    table = turboxl.blade_profiles(points, "z", "mm")
    assert time.process_time() - start < 5
    agrees(table, sections)
    assert turboxl.codes("BLADE_PROFILES", [*points, points[-1]], "z", "mm") == ["too-large"]
