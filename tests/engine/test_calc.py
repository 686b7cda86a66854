"""The calc command on what users really save."""

import os
import zipfile

import openpyxl
import pandas as pd
import pytest
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.table import Table
from pytest import approx

import turboxl
from tests.helpers import command, edit, parts, raw_workbook, repack, values, workbook
from turboxl import InputError
from turboxl._engine import own_calls
from turboxl._named import known_workbooks
from turboxl._xlsx import package

RADIUS = "WHIRL_RADIUS(A1,3000,0.003)"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "Läufer 1.xlsx"


@pytest.fixture
def rotor(path):
    cells = {
        "A1": 6000,
        "B1": "rpm",
        "A2": 3,
        "B2": "mm",
        "A3": "=1000*WHIRL_RADIUS(speed,3000,A2/1000)",
        "B3": "mm",
    }
    names = {
        "speed": "S!$A$1",
        "eccentricity": "S!$A$2",
        "radius": "S!$A$3",
        "label": "S!$A$4",
        "factor": "S!$A$5",
    }
    return workbook(path, cells | {"A4": "first", "A5": 1, "A6": '=label&"!"'}, names)


def formulas(path):
    return {
        c.coordinate: c.value
        for row in openpyxl.load_workbook(path).active.iter_rows()
        for c in row
    }


def test_formulas_with_no_stored_values_get_them_and_stay(rotor):
    found = turboxl.calc(rotor)
    assert (dict(found), found.units, found.ok) == ({"radius": approx(1)}, {"radius": "mm"}, True)
    assert pd.read_excel(rotor, header=None).iloc[2, 0] == approx(1)
    assert formulas(rotor)["A3"].startswith("=1000*WHIRL_RADIUS(speed")


def test_inputs_are_converted_to_the_cells_unit_and_echoed(rotor):
    done = command("calc", rotor, "--set", "Speed=25 Hz", "--set", "S!A2=0.6 cm")
    assert (done.returncode, done.stdout) == (0, "radius = 8 mm\n")
    assert done.stderr.splitlines() == ["Set speed = 1500 rpm", "Set S!A2 = 6 mm"]
    assert (values(rotor)["A1"], values(rotor)["A2"]) == (1500, 6)


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("sped=1", "Did you mean speed"),
        ("radius=1", "is a result"),
        ("speed=3 kg", "must be a speed"),
        ("speed=fast", "must be a number"),
        ("speed=3.000", "ambiguous"),
        ("factor=3 mm", "no unit beside"),
        ("speed", "NAME=VALUE"),
    ],
)
def test_a_bad_setting_changes_nothing(rotor, setting, words):
    before, done = rotor.read_bytes(), command("calc", rotor, "--set", setting)
    assert (done.returncode, rotor.read_bytes()) == (2, before)
    assert words in done.stderr


def test_an_error_in_a_result_is_explained(rotor):
    done = command("calc", rotor, "--set", "speed=-5")
    assert (done.returncode, done.stdout, values(rotor)["A3"]) == (1, "radius = #NUM!\n", "#NUM!")
    assert "S!A3: WHIRL_RADIUS: rpm is -5 rpm, but must be at least 0." in done.stderr
    with pytest.warns(turboxl.ModelWarning, match="rpm is -5|with an error"):
        assert not turboxl.calc(rotor).ok


def test_text_stays_text(rotor):
    turboxl.calc(rotor, set={"label": " =1+1 <\x07> _x0041_"})
    assert openpyxl.load_workbook(rotor).active["A4"].data_type == "s"
    again = turboxl.calc(edit(rotor, "S!$A$3", "S!$A$6", "xl/workbook.xml"))
    assert again["radius"] == " =1+1 <\x07> _x0041_!"


def test_a_named_table_is_set_by_its_headers(template, tmp_path):
    path = template("peter")
    frame = pd.DataFrame({"I [cm⁴]": [0.1, 0.1], "x [m]": [0, 0.5], "area": [100, 100]})
    found = turboxl.calc(path, set={"sections": frame})
    assert found["sections_frequency"] == approx(
        turboxl.peter_freq([[0, 1e-4, 1e-9], [0.5, 1e-4, 1e-9]], 210e9, 7850)
    )
    (tmp_path / "t.csv").write_text(
        "Blatt\nx [mm];A [mm²];I [mm⁴]\n0;100,0;1000\n250;100;1000\n", "utf-8"
    )
    shorter = turboxl.calc(path, set={"sections": tmp_path / "t.csv"})
    assert shorter["sections_frequency"] == approx(4 * found["sections_frequency"])
    with pytest.raises(InputError, match=r"room for \d+ rows"):
        turboxl.calc(path, set={"sections": [[n, 1, 1] for n in range(1000)]})


@pytest.mark.parametrize(
    "prefix",
    [
        "[1]!",
        "_xludf.",
        "_xll.",
        "_xldudf_",
        "_xldudf_TURBOXL_",
        "ORG.TURBOXL.FUNCTIONS.",
        r"'C:\Users\a b\TurboXL.xlam'!",
    ],
)
def test_every_stored_spelling_of_a_call(path, prefix):
    workbook(path, {"A1": 6000, "B1": f'={prefix}{RADIUS.lower()}+LEN("{prefix}WHIRL_RADIUS(")*0'})
    turboxl.calc(path, relink=True)
    assert values(path)["B1"] == approx(0.001)
    assert formulas(path)["B1"] == f'=WHIRL_RADIUS(a1,3000,0.003)+LEN("{prefix}WHIRL_RADIUS(")*0'


def test_relinking_drops_the_link_and_renumbers_the_others(path):
    from openpyxl.packaging.relationship import Relationship
    from openpyxl.workbook.external_link.external import ExternalBook, ExternalLink

    def link(book):
        for target in ("file:///C:/Users/a/TurboXL.xlam", "other.xlsx"):
            entry = ExternalLink(ExternalBook(id="rId1"))
            entry.file_link = Relationship(
                type="externalLinkPath", Target=target, TargetMode="External"
            )
            book._external_links.append(entry)

    workbook(path, {"A1": 6000, "B1": f"=[1]!{RADIUS}", "C1": '=[2]Data!A1&"[2]"'}, prepare=link)
    turboxl.calc(path, relink=True)
    assert (formulas(path)["B1"], formulas(path)["C1"]) == (f"={RADIUS}", '=[1]Data!A1&"[2]"')
    assert [e.file_link.Target for e in openpyxl.load_workbook(path)._external_links] == [
        "other.xlsx"
    ]
    assert b"externalLink1" not in parts(path)["[Content_Types].xml"]


def test_values_only_keeps_other_formulas_and_a_copy_with_all(rotor):
    turboxl.calc(rotor, values_only=True)
    assert (formulas(rotor)["A3"], formulas(rotor)["A6"]) == (approx(1), '=label&"!"')
    assert "WHIRL_RADIUS" in formulas(rotor.with_stem(f"{rotor.stem}-formulas"))["A3"]


def test_skipped_arguments_and_blank_cells_are_not_zero(path):
    workbook(
        path,
        {
            "B1": "=WHIRL_RADIUS(,3000,1)",
            "B2": "=WHIRL_RADIUS(A1,3000,1)",
            "B3": "=WHIRL_STABLE(1,9,0,1,,)",
        },
    )
    assert len(turboxl.calc(path).errors) == 1
    assert values(path) == {"B1": "#VALUE!", "B2": "#VALUE!", "B3": True}


def test_shared_formulas_and_cells_without_addresses(path):
    first = (
        f'<row><c><v>6000</v></c><c><f t="shared" ref="B1:B2" si="0">{RADIUS}+$A$1*0</f></c></row>'
    )
    turboxl.calc(
        raw_workbook(path, f'{first}<row><c><v>1500</v></c><c><f t="shared" si="0"/></c></row>')
    )
    assert (values(path)["B1"], values(path)["B2"]) == approx((0.001, 0.004))


def test_tables_names_and_implicit_intersection(path):
    cells = {"A1": "r [mm]", "B1": "t", "C1": "twice", "A2": 0, "B2": 0.02, "A3": 500, "B3": 0.02}
    cells |= {f"C{n}": "=2*Disc[[#This Row],[r '[mm']]]" for n in (2, 3)}
    cells |= {
        "E1": "=INDEX(DISC_MASS(Disc[[#All],[r '[mm']]:[t]],rho),2,1)",
        "E2": "=SUM(Disc[twice],Disc)",
    }
    cells |= {
        "E3": "=radii+1",
        "F3": "=SUM(radii*2)",
        "G3": "=SUMPRODUCT(radii*2)",
        "H3": "=_xlfn.SINGLE(A:A)",
    }
    cells |= {"I3": "=left", "E9": "=radii", "J3": "=_xlfn.LET(_xlpm.a,2,_xlpm.a*ROW(J3))"}
    names = {"rho": "7000+850", "radii": "S!$A$2:$A$3", "left": "S!XFD1"}
    turboxl.calc(
        workbook(
            path, cells, names, lambda b: b.active.add_table(Table(displayName="Disc", ref="A1:C3"))
        )
    )
    expected = {"E1": approx(123.3075), "E2": approx(2500.04), "E3": 501, "F3": 1000, "G3": 1000}
    expected |= {"H3": 500, "I3": 500, "E9": "#VALUE!", "J3": 6}
    assert {address: values(path)[address] for address in expected} == expected


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("0.1+0.2=0.3", True),
        ('0.1+0.2&" m"', "0.3 m"),
        ('CONCATENATE(1/3,"")', "0.333333333333333"),
        ('TEXT(-1234.5,"0.00E+00")', "-1.23E+03"),
        ('TEXT(1234567.125,"#,##0.00")', "1,234,567.13"),
        ('TEXT(0.256,"0.0%")', "25.6%"),
        ("FLOOR(0.3,0.1)+CEILING(2.1,0.3)", 2.4),
        ("SUMPRODUCT(ROW(B2:B4),COLUMN(B2:B4)+{0;0;1})", 22),
        ("INDEX(MMULT(MINVERSE({2,0;0,4}),{1;2}),2,1)*MDETERM({2,0;0,1})", 1),
        ('UPPER("äß")&LOWER("Ö")', "Äßö"),
    ],
)
def test_fifteen_digits_and_text_as_excel_documents_them(formula, expected):
    assert turboxl.evaluate(formula) == expected


def orbit(path, dynamic, more=""):
    marker = ' cm="1"' if dynamic else ""
    anchor = f'<c r="B1"{marker}><f t="array" ref="B1:F4">WHIRL_ORBIT(3000,0.003,A1)</f></c>'
    count = '<c r="H1"><f>ROWS(_xlfn.ANCHORARRAY(B1))+0*SUM(B2:B3)</f></c>' * dynamic
    return raw_workbook(
        path, f'<row r="1"><c r="A1"><v>3</v></c>{anchor}{count}</row>{more}', {"n": "S!$A$1"}
    )


def angles(path):
    return [value for address, value in values(path).items() if address[0] == "B"][1:]


def test_a_dynamic_array_grows_and_shrinks(path):
    turboxl.calc(orbit(path, True), set={"n": 5})
    assert (angles(path), values(path)["H1"], formulas(path)["B1"].ref) == (
        [0, 90, 180, 270, 360],
        6,
        "B1:F6",
    )
    turboxl.calc(path, set={"n": 2})
    assert (angles(path), values(path)["H1"], len(values(path))) == ([0, 360], 3, 17)


def test_values_only_takes_along_what_reads_a_dynamic_array_as_a_whole(path):
    turboxl.calc(orbit(path, True), values_only=True)
    assert (formulas(path)["H1"], formulas(path)["B1"], angles(path)) == (
        4,
        "angle [deg]",
        [0, 180, 360],
    )


def test_a_dynamic_array_overwrites_nothing(path):
    found = turboxl.calc(orbit(path, True, '<row r="6"><c r="D6"><v>7</v></c></row>'), set={"n": 5})
    assert "#SPILL!" in found.errors[0]
    assert (values(path)["B1"], values(path)["D6"], angles(path)) == ("#VALUE!", 7, [])
    assert turboxl.calc(path, set={"n": 3}).ok
    assert angles(path) == [0, 180, 360]


def test_a_fixed_array_is_padded_or_its_cut_reported(path):
    assert (
        "6 × 5 values, but room for only 4 × 5"
        in turboxl.calc(orbit(path, False), set={"n": 5}).warnings[0]
    )
    assert not turboxl.calc(path, set={"n": 2}).warnings
    assert angles(path) == [0, 360, "#N/A"]


FOREIGN = (
    '<row r="1"><c r="A1"><v>1</v></c><c r="B1"><v>2</v></c><c r="C1"><f>A1*2</f><v>2</v></c>'
    '<c r="D1"><f>IFERROR({},0)</f><v>42</v></c><c r="E1"><f>D1+B1</f><v>44</v></c>'
    '<c r="F1"><f>IFERROR(SUM(E1:E2),0)</f><v>44</v></c><c r="G1"><f>B1*2</f><v>4</v></c></row>'
)


@pytest.mark.parametrize(
    "call",
    [
        "[2]!Other(C1)",
        'TEXT(C1,"dd.mm")',
        "SUM(A1:C1 C1:C2)",
        'CONVERT(C1,"psi","Pa")',
        "[2]Data!A1+C1",
    ],
)
def test_a_stored_value_stays_only_while_its_inputs_do(path, call):
    raw_workbook(path, FOREIGN.format(call))
    assert turboxl.calc(path, set={"S!G2": 10}).ok
    assert (values(path)["D1"], values(path)["F1"]) == (42, 44)
    found = turboxl.calc(path, set={"S!A1": 5})
    assert found.errors[0].startswith("S!D1: Not calculated")
    assert values(path) == {"A1": 5, "B1": 2, "C1": 10, "G1": 4, "G2": 10}
    assert b'fullCalcOnLoad="1"' in parts(path)["xl/workbook.xml"]
    assert not turboxl.calc(path).ok


def test_what_follows_a_kept_value_is_fresh(path):
    turboxl.calc(raw_workbook(path, FOREIGN.format("Other(C1)")), set={"S!B1": 8})
    assert values(path)["F1"] == 50


def test_circular_references_are_reported_with_their_cells(path):
    cells = {
        "A1": "=B1+1",
        "B1": "=IFERROR(A1,0)",
        "C1": "=B1",
        "D1": "=IFERROR(A1,3)",
        "E1": "=SUM(E1:E2)",
        "F1": "=1+1",
    }
    done = command("calc", workbook(path, cells))
    assert done.returncode == 1
    assert (
        "S!A1, S!B1, S!E1: Not calculated, because it is part of a circular reference."
        in done.stderr
    )
    assert values(path) == {"F1": 2}


@pytest.mark.parametrize("name", ["TestExcel.xlsx", "template1.xlsx", "cell_errors.xlsx"])
def test_files_saved_by_excel_come_through_byte_for_byte(real_workbooks, name, path):
    assert turboxl.calc(real_workbooks / name, path, values_only=True, relink=True).ok
    assert parts(path) == parts(real_workbooks / name)


def test_a_change_touches_only_its_sheet(real_workbooks, path):
    source = real_workbooks / "template1.xlsx"
    turboxl.calc(source, path, set={"Sheet5!C30": 5})
    before, after = parts(source), parts(path)
    assert [name for name in before if before[name] != after[name]] == ["xl/worksheets/sheet5.xml"]
    assert values(path, "Sheet5") == values(source, "Sheet5") | {"C30": 5}
    assert b"<drawing " in after["xl/worksheets/sheet5.xml"]


def test_macros_and_unknown_parts_stay(rotor):
    macros = repack(
        rotor.with_suffix(".xlsm"), parts(rotor) | {"xl/vbaProject.bin": bytes(range(256))}
    )
    turboxl.calc(macros, set={"speed": 1})
    assert parts(macros)["xl/vbaProject.bin"] == bytes(range(256))
    with pytest.raises(InputError, match=r"must end in \.xlsm"):
        turboxl.calc(macros, rotor)


@pytest.mark.parametrize(
    ("step", "failure", "words"),
    [
        ("replace", PermissionError(13, "Denied"), "open in Excel"),
        ("fsync", OSError(28, "No space left"), "No space"),
    ],
)
def test_a_failed_write_leaves_the_old_file_whole(rotor, monkeypatch, step, failure, words):
    def fail(*_):
        raise failure

    before = rotor.read_bytes()
    monkeypatch.setattr(os, step, fail)
    with pytest.raises(InputError, match=words):
        turboxl.calc(rotor)
    assert (list(rotor.parent.iterdir()), rotor.read_bytes()) == ([rotor], before)


def test_ctrl_c_inside_a_function_is_not_taken_for_a_result(rotor, monkeypatch):
    def interrupted(*_, **__):
        raise KeyboardInterrupt

    before = rotor.read_bytes()
    known_workbooks.forget()
    monkeypatch.setattr(own_calls, "run", interrupted)
    with pytest.raises(KeyboardInterrupt):
        turboxl.calc(rotor)
    assert rotor.read_bytes() == before


OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
ENTITIES = '<!DOCTYPE a [<!ENTITY b "bb"><!ENTITY c "&b;&b;">]><worksheet'


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda p: p.write_bytes(OLE + bytes(500)), "old .xls"),
        (lambda p: p.write_bytes(OLE + "EncryptedPackage".encode("utf-16-le")), "encrypted"),
        (
            lambda p: repack(p, {"mimetype": "application/vnd.oasis.opendocument.spreadsheet"}),
            ".ods",
        ),
        (lambda p: p.write_bytes(p.read_bytes()[:2000]), "cut off"),
        (lambda p: p.write_bytes(b""), "empty"),
        (lambda p: p.unlink(), "Cannot read"),
        (lambda p: edit(p, "</sheetData>", ""), "damaged"),
        (lambda p: edit(p, "<v>6000</v>", "<v>x</v>"), "damaged"),
        (lambda p: edit(p, "<worksheet", ENTITIES), "entities"),
        (lambda p: edit(p, "<worksheet", f"<!--{' ' * 9000}-->{ENTITIES}"), "entities"),
    ],
)
def test_files_that_cannot_be_read(rotor, spoil, words):
    spoil(rotor)
    with pytest.raises(InputError, match=words):
        turboxl.calc(rotor)


def test_the_limit_on_the_unpacked_size_holds_before_anything_is_unpacked(rotor, monkeypatch):
    repack(rotor, parts(rotor) | {"xl/large.bin": bytes(2**21)})
    monkeypatch.setattr(package, "MOST_BYTES", 2**20)
    monkeypatch.setattr(zipfile.ZipFile, "open", None)
    with pytest.raises(InputError, match="unpacks past the limit of 1 MB"):
        turboxl.calc(rotor)


def test_a_table_function_in_one_cell_is_not_cut_in_silence(path):
    cells = {
        "A1": "=WHIRL_ORBIT(3000,0.003,2)",
        "A5": ArrayFormula("A5:B5", "=WHIRL_RADIUS({0,6000},3000,0.003)"),
    }
    assert "room for only 1 × 1" in turboxl.calc(workbook(path, cells)).warnings[0]
    assert values(path) == {"A1": "angle [deg]", "A5": 0.003, "B5": approx(0.001)}
