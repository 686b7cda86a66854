"""XLTRC's sheets, and ordinary tables in .xls files."""

import copy
import csv
import warnings

import numpy as np
import openpyxl
import pytest
import xlrd
import xlwt
from pytest import approx

import turboxl
from tests.helpers import STEEL, command

INCH, POUND, POUND_FORCE = 0.0254, 0.45359237, 4.4482216152605
KEYS = "linenum elemnum selmnum laynum length od_Left id_Left od_Right id_Right matnum shear axial"
SHAFT_KEYS = "lineno startx starty eta_H eta_V rottype rotvalue wh_sp"
#: A cone, an element in two parts of which the second has a sleeve, and a tube of another metal.
ROTOR = {
    "Model": [
        ["Shaft Properties"],
        ["#", "m", "m", "hH", "hV", "", "", "", None, "#", "", "", "kg/m3", "N/m2", "N/m2"],
        [*SHAFT_KEYS.split(), None, "matno", "shpfac", "axfac", "rhoa", "ea", "ga"],
        [1, 0, 0, 0, 0, "Ratio", 1, 1, None, 1, -1, 0, 7800, 208e9, 80e9],
        [*[None] * 9, 2, -1, 0, 2700, 1, 1],
        [*[None] * 9, 5, -1, 0, 4400, 110e9, 44e9],
        [],
        ["Rotor Model Data Entry"],
        ["#", "#", "#", "#", *["mm"] * 5, "#", "( 0 or 1 )", "N"],
        [*KEYS.split(), None, "lstnno", "rstnno"],
        [1, 1, 1, 1, 200, 40, 0, 60, 0, 1, 1, 0, None, 1, 2],
        [1, 2, 1, 1, 300, 60, 0, 60, 0, 1, 1, 0, None, 2],
        [1, 2, 2, 1, 100, 70, 0, None, None, 1, 1, 0],
        [1, 2, 2, 2, 100, 90, 70, 90, 70, 2, 1, 0, None, "layer", 3],
        [1, 3, 1, 1, 400, 50, 20, 50, 20, 5, 1, 0, None, 3, 4],
    ],
    "More": [
        ["#", "kg", "kg-m2", "kg-m2"],
        ["addstn", "addwt", "addip", "addit"],
        [3, 20, 0.4, 0.25],
        [4, 5, 0.02, 0.01],
    ],
}
TYPED = {
    "shaft": [
        ["station", "length", "OD", "ID", "OD_right", "modulus", "density", "poisson"],
        [1, 0.2, 0.04, 0, 0.06],
        [2, 0.3, 0.06],
        [3, 0.1, 0.07],
        [3, 0.1, 0.09, 0.07, None, 0, 2700],
        [4, 0.4, 0.05, 0.02, None, 110e9, 4400, 0.25],
    ],
    "discs": [[0.6, 20, 0.4, 0.25], [1, 5, 0.02, 0.01]],
    "modulus": 208e9,
    "density": 7800,
    "poisson": 0.3,
}
BEARING = {
    "XLUseKCM": [
        ["Speed", "Kxx", "Kxy", "Kyx", "Kyy", "Cxx", "Cxy", "Cyx", "Cyy", "Mxx"],
        ["rpm", *["lb/in"] * 4, *["lb-s/in"] * 4, "lb-s**2/in"],
        [1000, 1e5, 2e4, -3e4, 4e5, 50, 6, 7, 80, 0],
        [9000, 2e5, 2e4, -3e4, 5e5, 40, 6, 7, 70, 0],
    ]
}


def saved(path, sheets):
    if path.suffix == ".xls":
        book = xlwt.Workbook()
        for name, rows in sheets.items():
            sheet = book.add_sheet(name)
            for i, row in enumerate(rows):
                for j, value in enumerate(row):
                    sheet.write(i, j, value)
    else:
        book = openpyxl.Workbook(write_only=True)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
    book.save(str(path))
    return path


def edited(sheets, address, value):
    sheets, (name, place) = copy.deepcopy(sheets), address.split("!")
    rows, row, column = sheets.setdefault(name, []), int(place[1:]) - 1, ord(place[0]) - 65
    rows += [[] for _ in range(row + 1 - len(rows))]
    rows[row] += [None] * (column + 1 - len(rows[row]))
    rows[row][column] = value
    return sheets


def quietly(*arguments):
    with warnings.catch_warnings():
        warnings.simplefilter("error", turboxl.ModelWarning)
        return turboxl.read_rotor(*arguments)


def frequencies(rotor):
    return turboxl.shaft_modes(**rotor, bearings=[[0, 1e8], [0.9, 1e8]], rpm=5000)["frequency"]


@pytest.mark.parametrize("suffix", [".xls", ".xlsx"])
def test_a_rotor_is_the_one_that_is_typed(tmp_path, suffix):
    rotor = quietly(saved(tmp_path / f"a{suffix}", ROTOR))
    assert frequencies(rotor) == approx(frequencies(TYPED), 1e-9)
    assert (rotor["modulus"], rotor["density"], rotor["poisson"]) == approx((208e9, 7800, 0.3))
    by_station = [["station", "mass", "Ip", "It"], *ROTOR["More"][2:]]
    assert frequencies(rotor | {"discs": by_station}) == approx(frequencies(TYPED), 1e-9)


def test_rows_in_any_order_among_blanks_and_notes(tmp_path):
    model = ROTOR["Model"]
    rows = [*model[:10], model[14], [], ["Overhang"], *model[10:14][::-1]]
    rotor = quietly(saved(tmp_path / "a.xlsx", ROTOR | {"Model": rows}))
    assert frequencies(rotor) == approx(frequencies(TYPED), 1e-9)


def test_one_sheet_as_a_german_csv_file_lacks_the_masses(tmp_path):
    with (tmp_path / "a.csv").open("w", newline="") as file:
        rows = [
            [f"{c / 1:.2f}".replace(".", ",") if type(c) in (int, float) else c for c in row]
            for row in ROTOR["Model"]
        ]
        csv.writer(file, delimiter=";").writerows(rows)
    with pytest.warns(turboxl.ModelWarning, match="no table of added masses"):
        rotor = turboxl.read_rotor(tmp_path / "a.csv")
    assert frequencies(rotor) == approx(frequencies(TYPED | {"discs": None}), 1e-9)


@pytest.mark.parametrize(
    ("address", "value", "words"),
    [
        ("Model!L12", 500, "axial force"),
        ("Model!K12", 0, "shear is switched off"),
        ("Model!K4", 0.75, "shear constant"),
        ("Model!L6", 1, "axial force's constant"),
        ("Model!D4", 0.01, "internal damping"),
        ("Model!E4", 1e-5, "internal damping"),
        ("Model!B4", 0.5, "starting point"),
        ("Model!F4", "Const", "turns at the speed"),
        ("Model!G4", -1, "turns at the speed"),
        ("Model!H4", 0.5, "whirl to spin"),
        ("Model!Q12", 3, "in no table"),
        ("More!F3", 3, "in no table"),
        ("Brg's!A4", 8, "in no table"),
    ],
)
def test_what_is_not_modelled_is_named(tmp_path, address, value, words):
    with pytest.warns(turboxl.ModelWarning, match=f"{address}: .*{words}") as said:
        turboxl.read_rotor(saved(tmp_path / "a.xls", edited(ROTOR, address, value)))
    assert [own.message.code for own in said] == ["rotor-data-left-out"]


def test_another_table_below_the_masses_is_not_taken_for_masses(tmp_path):
    more = [*ROTOR["More"], [], ["Station", "Unbalance", "Phase"], [2, 0.001, 90]]
    with pytest.warns(turboxl.ModelWarning, match="More!A7 and 2 more"):
        assert (
            len(turboxl.read_rotor(saved(tmp_path / "a.xls", ROTOR | {"More": more}))["discs"]) == 2
        )


@pytest.mark.parametrize(
    ("address", "value", "words"),
    [
        ("Model!A15", 2, "second shaft"),
        ("Model!B15", 4, "element before this one is missing"),
        ("Model!B15", 1, "same element"),
        ("Model!N15", 4, "does not fit its element"),
        ("Model!E14", 110, "differ in length"),
        ("Model!E12", None, "blank"),
        ("Model!E12", "3OO", "unknown unit|must be a length"),
        ("Model!E12", True, "must be a number"),
        ("Model!E12", "#REF!", "holds the error"),
        ("Model!E9", None, "has to hold the unit"),
        ("Model!N2", "kg", "has to hold the unit"),
        ("Model!H12", 0, "blank for a cylinder"),
        ("Model!I15", None, "0 for no bore"),
        ("Model!J12", 3, "no material"),
        ("Model!J6", 1, "earlier material"),
        ("Model!O6", 110e9, "a third and a half"),
        ("More!A4", 5, "no such station"),
        ("More!B4", -5, "at least 0"),
    ],
)
def test_a_fault_is_refused_with_its_cell(tmp_path, address, value, words):
    with pytest.raises(turboxl.InputError, match=f"a.xlsx: {address}.*({words})"):
        turboxl.read_rotor(saved(tmp_path / "a.xlsx", edited(ROTOR, address, value)))


@pytest.mark.parametrize(
    ("sheets", "position", "words"),
    [
        ({"Sheet": [["length"], [1]]}, None, "none of XLTRC's tables"),
        (ROTOR | {"Copy": ROTOR["Model"]}, None, "Keep one"),
        ({"Model": ROTOR["Model"][7:]}, None, "materials is missing"),
        ({"Model": ROTOR["Model"][:10]}, None, "needs from 1"),
        (edited(ROTOR, "More!C2", "Ip"), None, "no column addip"),
        (ROTOR, 0.5, "position is given"),
        (BEARING, "5 kg", "position entry 1 must be a length"),
        (edited(BEARING, "XLUseKCM!E3", None), 0, "E3: kyy is blank"),
    ],
)
def test_a_file_of_the_wrong_kind(tmp_path, sheets, position, words):
    with pytest.raises(turboxl.InputError, match=words):
        turboxl.read_rotor(saved(tmp_path / "a.xls", sheets), position)


def test_a_damaged_xls_file(tmp_path):
    path = saved(tmp_path / "a.xls", ROTOR)
    whole = path.read_bytes()
    for end in (8, 600, len(whole) // 2):
        path.write_bytes(whole[:end])
        with pytest.raises(turboxl.InputError, match="damaged"):
            turboxl.read_rotor(path)


def test_a_bearing(tmp_path):
    table = quietly(saved(tmp_path / "a.xls", BEARING), [0, "900 mm"])["bearings"]
    rows = np.array(BEARING["XLUseKCM"][2:])[:, :9] * [1, *[POUND_FORCE / INCH] * 8]
    assert table.columns == (
        "position",
        "rpm",
        *(key.lower() for key in BEARING["XLUseKCM"][0][1:9]),
    )
    assert np.array(table.rows()[1:]) == approx(np.c_[[0, 0, 0.9, 0.9], np.r_[rows, rows]])
    heavy = quietly(saved(tmp_path / "b.xls", edited(BEARING, "XLUseKCM!J4", 0.1)))["bearings"]
    assert heavy["mxx"] == approx([0, 0.1 * POUND_FORCE / INCH]) and heavy["position"].mask.all()


def test_files_are_set_and_named_in_cases(tmp_path):
    saved(tmp_path / "rotor.xls", ROTOR), saved(tmp_path / "b.xls", BEARING)
    saved(tmp_path / "c.xlsx", edited(BEARING, "XLUseKCM!B3", 3e5))
    placed = ["b.xls::position=0;900 mm", "b.xls::position=0::c.xlsx::position=0.9", "b.xls"]
    saved(
        tmp_path / "cases.xls", {"Cases": [["bearings", "rpm"], *([own, 3000] for own in placed)]}
    )
    settings = [f"--set={name}={value}" for name, value in STEEL.items()]
    settings += ["--set=shaft=rotor.xls", "-o", "out.csv"]
    done = command(
        "batch", "SHAFT_MODES", "cases.xls", "--set=discs=rotor.xls", *settings, cwd=tmp_path
    )
    assert (
        "does not say where the bearing stands" in done.stderr and "added masses" not in done.stderr
    )
    rows = list(csv.DictReader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines()))
    for request, right in zip(placed, ("b.xls", "c.xlsx"), strict=False):
        ends = [
            quietly(tmp_path / own, x)["bearings"].rows() for own, x in (("b.xls", 0), (right, 0.9))
        ]
        expected = turboxl.shaft_modes(**TYPED, bearings=ends[0] + ends[1][1:], rpm=3000)[
            "frequency"
        ]
        found = [float(row["frequency [Hz]"]) for row in rows if row["bearings"] == request]
        assert found == approx(expected, 1e-6)
    done = command("batch", "SHAFT_MODES", "cases.xls", *settings[:-1], "bare.csv", cwd=tmp_path)
    assert "added masses are no part of shaft" in done.stderr


def test_an_ordinary_table_in_an_xls_file(tmp_path, template):
    rows = [["Seals"], ["position mm", "speed", "kxx [MN/m]"], [0, 3600, 80], [1200, 3600, 90]]
    path = saved(tmp_path / "a.xls", {"Notes": [["By the maker"]], "Data": rows})
    results = [turboxl.calc(template("shaft"), set={"bearings": own}) for own in (path, rows[1:])]
    assert results[0]["first_critical_speed"] == results[1]["first_critical_speed"] > 0


def test_the_real_files(real_rotors, tmp_path):
    """The mass is summed here in pounds from the sheets, and the frequencies are ROSS 2.3's."""
    book = xlrd.open_workbook(real_rotors / "shaft_us.xls")
    sheets = {s.name: [s.row_values(i) for i in range(s.nrows)] for s in book.sheets()}
    rotor = quietly(real_rotors / "shaft_us.xls")
    again = quietly(saved(tmp_path / "a.xlsx", sheets))
    assert repr(rotor["shaft"]) == repr(again["shaft"]) and len(again["discs"]) == 7
    pounds = sum(0.283 * np.pi / 4 * r[4] * (r[5] ** 2 - r[6] ** 2) for r in sheets["Model"][20:])
    pounds += sum(row[1] for row in sheets["More"][5:])
    loads = turboxl.shaft_loads(**rotor, supports=[0.2355, 1.4255])["load"]
    assert loads.sum() == approx(pounds * POUND_FORCE)
    bearings = quietly(real_rotors / "bearing_seal_us.xls", [0.2355, 1.4255])
    modes = turboxl.shaft_modes(**rotor, **bearings, rpm=8000)
    assert modes["frequency"] == approx([101.49, 104.29, 191.63, 194.63, 236.10, 239.21], 0.001)
