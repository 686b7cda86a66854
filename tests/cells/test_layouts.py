"""Tables as people keep them."""

import math

import pytest
from pytest import approx

import turboxl
from turboxl import InputError
from turboxl._cells import units
from turboxl._cells.arguments import Number, Slip, Word
from turboxl._cells.points import Points
from turboxl._cells.tabular import OneOf, Tabular
from turboxl._studies.file_rows import table_value

POSITION = Number("position", "", units.LENGTH, aliases=("x",))
MASS = Number("mass", "", units.MASS)
INERTIA = Number("polar_inertia", "", units.INERTIA, optional=True)
DISCS = Tabular("discs", "", (POSITION, MASS, INERTIA))
XY = [Number(name, "", units.LENGTH, slip=Slip("mm", high=10)) for name in "xy"]


def read(table, rows):
    return {name: column.tolist() for name, column in table.read(rows).items()}


@pytest.mark.parametrize(
    "rows",
    [
        [["position", "mass", "what"], [0.5, 30, "1st stage"], [1, 20, "2nd"]],
        [["position", "mass", "what"], [0.5, 30, 7], [1, 20, "2 keys"]],
        [["position", "mass", "what"], [0.5, 30, "1A"], [1, 20, "3rd"]],
        [["No.", "position", "mass", "Stage #"], [1, 0.5, 30, 1], [2, 1, 20, 2]],
        [["Drawing no", "position", "mass", "Notes"], [4711, 0.5, 30, "5 mm"], [4712, 1, 20, 3]],
        [[0.5, 30, "1st stage"], [1, 20, "coupling"]],
        [[0.5, 30, None, None, 1], [1, 20, None, None, "new"]],
        [["Impeller", 0.5, 30], ["Coupling", 1, 20]],
        [["Rotor 7", None], [None, None], ["position", "mass"], [0.5, 30], [1, 20]],
        [["Revision", 3], ["position", "mass"], [0.5, 30], [1, 20]],
        [["Where", "What"], ["position", "mass"], ["(mm)", "in g"], [500, 3e4], [1e3, 2e4]],
        [["no.", "position", "mass"], [1, "mm", "g"], [2, 500, 3e4], [3, 1e3, 2e4]],
        [["mm", "g"], ["position", "mass"], [500, 3e4], [1e3, 2e4]],
        [["position [mm]", "mass"], ["MM", "10³ g"], [500, 30], [1e3, 20]],
        [["position/mm", "MASS_G"], [500, 3e4], [1e3, 2e4]],
        [["position [in]", "mass"], ["19.685", "30"], ["39.370", "20"]],
        [["part", "position", "mass"], ["a", 0.5, 30], ["b", 1, 20], ["Total", None, 50]],
        [["position", "mass"], [0.5, 30], [1, 20], [None, None], ["Summe:", 50], ["Mean", 25]],
    ],
)
def test_the_same_table(rows):
    assert read(DISCS, rows) == {"position": approx([0.5, 1], 1e-5), "mass": approx([30, 20])}
    assert not DISCS.read(rows).doubts


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([["position", "mass", "stage inertia"], [0.5, 30, 7]], "unknown header"),
        ([["position", "mass", "hub ID"], [0.5, 30, 7]], "unknown header"),
        ([["position", "mass", "weight"], [0.5, 30, 7]], "unknown header 'weight'"),
        ([["position", "mass", "polar inertai"], [0.5, 30, 7], [1, 2, "n/a"]], "Did you mean"),
        ([["position [mm]", "mass"], ["in", "kg"], [1, 2]], "but 'in' under it"),
        ([[0.5, 30, "7 kgmmm2"]], "row 1: polar_inertia"),
        ([[0.5, 30, "ca. 7 kg·m²"]], "row 1: polar_inertia"),
        ([[0.5, 30, 7], [1, 20, "unknown"]], "row 2: polar_inertia"),
        ([[0.5, "none", 7]], "row 1: mass"),
        ([[None, None], [0.5, 30]], "row 1: position is blank"),
    ],
)
def test_what_may_be_data_is_never_dropped(rows, words):
    with pytest.raises(InputError, match=words):
        DISCS.read(rows)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([["position", "mass", "WR2 [lb-in2]"], [0.5, 30, 7], [1, 2, "n/a"]], "cannot be used"),
        ([["position", "mass", "own inertia"], [0.5, 30, 7], [1, 2, "n/a"]], "cannot be used"),
        ([["All lengths in inches", None], ["position", "mass"], [5, 30]], "in its title"),
    ],
)
def test_or_else_it_earns_a_warning(rows, words):
    assert words in DISCS.read(rows).doubts[0]


@pytest.mark.parametrize("last", [[0.3, 3, "max"], [0.4, 6, "total"]])
def test_a_row_that_only_has_the_label_of_a_summary_is_data(last):
    rows = [["position", "mass", "note"], [0.1, 1, "min"], [0.2, 3, ""], [0.3, 2, ""]]
    assert len(DISCS.read([*rows, last]).rows) == 4


def test_words_gaps_notes_and_blank_rows():
    kind = Word("kind", "", ("fixed", "tilting"), optional=True)
    station = Number("station", "", optional=True)
    table = Tabular(
        "t",
        "",
        (POSITION, kind, INERTIA, station),
        gaps=("station",),
        notes=("station",),
        blank_rows=True,
        by_position=2,
    )
    assert read(table, [[1, "Fixed"], [None, None], [2, None]])["kind"] == ["fixed", ""]
    assert table.read([[1], [None], [2]]).rows.tolist() == [1, 3]
    assert math.isnan(table.read([["x", "station"], [1, 0], [2, None]])["station"][1])
    assert list(table.read([["x", "station"], [1, "hub"], [2, None]])) == ["position"]
    assert "passed over" in table.read([["x", "station"], [1, 1], [2, "1b"]]).doubts[0]
    for rows, words in (
        ([[1, "fixed", 2]], "needs a header"),
        ([[1, "loose"]], '"fixed" or "tilting"'),
        ([["x", "polar_inertia"], [1, 1], [2, None]], "row 3: polar_inertia is blank"),
    ):
        with pytest.raises(InputError, match=words):
            table.read(rows)


def test_one_of_two_tables():
    outlines = Tabular("outlines", "", (Number("position", ""), *XY))
    either = OneOf("blade", "", (DISCS, outlines))
    assert either.read([["y", "x", "position"], [1, 2, 3]]).form == "outlines"
    assert either.read([["x", "mass"], [1, 2]]).form == either.read([[1, 2, 3]]).form == "discs"


def test_a_result_is_an_argument_and_its_missing_answers_are_no_blanks():
    headings = [("position", "mm"), ("mass", "kg"), ("polar_inertia", "kg·m²")]
    assert read(DISCS, turboxl.Table(headings, [[500], [3], [1]]))["position"] == [0.5]
    with pytest.raises(InputError, match="#N/A"):
        DISCS.read(turboxl.Table(headings, [[500], [3], [math.nan]]))


SELIG = """NACA 2412, 12 % thick
  1.000000  0.001300
  0.500000  0.072400
  0.000000  0.000000
  0.500000 -0.033400
  1.000000 -0.001300
"""
LEDNICER = """NACA 63 412
       3.       3.

 0.0000000 0.0000000
 0.5000000 0.0724000
 1.0000000 0.0013000

 0.0000000 0.0000000
 0.5000000 -.0334000
 1.0000000 -.0013000
"""
IN_SELIG = {"x": [1, 0.5, 0, 0.5, 1], "y": [0.0013, 0.0724, 0, -0.0334, -0.0013]}
IN_LEDNICER = {"x": [0, 0.5, 1, 0, 0.5, 1], "y": [0, 0.0724, 0.0013, 0, -0.0334, -0.0013]}
FILES = [
    (SELIG, IN_SELIG),
    (SELIG.partition("\n")[2], IN_SELIG),
    (SELIG.replace("NACA 2412, 12 % thick", "# E387\n# x/c y/c"), IN_SELIG),
    (SELIG.replace("NACA 2412, 12 % thick", "20-32C"), IN_SELIG),
    (SELIG.replace("NACA 2412, 12 % thick", "CLARK Y"), IN_SELIG),
    (SELIG.replace("  0.0", "\t0.0").replace("\n", "\r\n"), IN_SELIG),
    (SELIG.replace("0.072400", "0.724D-01").replace("-0.033400", "-3.34E-02"), IN_SELIG),
    (SELIG.replace(".", ","), IN_SELIG),
    (LEDNICER, IN_LEDNICER),
    (LEDNICER.replace("3.       3.", "3 3"), IN_LEDNICER),
]


def split_as_excel_does(line):
    def cell(word):
        try:
            return float(word.replace(",", "."))
        except ValueError:
            return word

    return [None] * line.startswith(" ") + [cell(word) for word in line.split()]


@pytest.mark.parametrize(("content", "points"), FILES)
def test_an_airfoil_file_pasted_or_named(tmp_path, content, points):
    (tmp_path / "2412.dat").write_bytes(content.encode())
    lines = content.splitlines()
    for given in (
        content,
        lines,
        [[line or None] for line in lines],
        [split_as_excel_does(line) for line in lines],
        table_value("2412.dat", tmp_path),
    ):
        assert read(Points("outline", "", XY, least_rows=3), given) == points, given


def test_points_that_only_look_like_a_title_or_counts():
    outline = Points("outline", "", XY, least_rows=3)
    assert read(outline, [[2, 2], [6, 2], [6, 4], [2, 4], [2, 2]])["x"] == [2, 6, 6, 2, 2]
    assert read(outline, [["LE", 0, 0], [None, 1, 0], [None, 1, 1]])["x"] == [0, 1, 1]
    assert read(outline, ["x [mm] y [mm]", "0 0", "100 0", "10 200"])["y"] == [0, 0, 0.2]
    assert read(outline, ["0.0-0.5", "1.0-0.5", "1.0 0.5"])["y"] == [-0.5, -0.5, 0.5]
    for rows, words in (
        ([[0, None], [1, 0], [1, 1], [0, 1]], "row 1: y is blank"),
        ([["x [in]", "z [in]"], [1, 0], [1, 1], [0, 1]], "unknown header"),
        (["title", "0 0", "1 O", "1 1", "0 1"], "row 3"),
    ):
        with pytest.raises(InputError, match=words):
            outline.read(rows)
