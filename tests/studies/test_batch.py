import csv
import io
import random
from concurrent.futures import ThreadPoolExecutor

import openpyxl
import pandas as pd
import pytest
from pytest import approx

import turboxl
from tests.helpers import STEEL, cli, edit, parts, records, repack, workbook
from turboxl import InputError
from turboxl._studies import file_rows

SHARED = {"critical_rpm": 3000}


@pytest.fixture
def batch(tmp_path):
    def run(content, function="WHIRL_RADIUS", shared=SHARED, separator=",", **more):
        source, output = tmp_path / "cases.csv", tmp_path / "out.csv"
        if isinstance(content, str | bytes):
            source.write_bytes(content.encode() if isinstance(content, str) else content)
        turboxl.batch(
            function,
            source if isinstance(content, str | bytes) else content,
            output,
            set=shared,
            **more,
        )
        with output.open(encoding="utf-8-sig", newline="") as stream:
            return list(csv.DictReader(stream, delimiter=separator))

    return run


def radii(lines):
    return [float(line["WHIRL_RADIUS"].replace(",", ".")) for line in lines]


@pytest.mark.parametrize("seed", range(60))
def test_random_tables_give_the_same_results_in_every_encoding_and_dialect(batch, seed):
    chance = random.Random(seed)
    separator, mark = chance.choice(
        [(",", "."), (";", ","), (";", "."), ("\t", "."), ("\t", ","), (",", ",")]
    )
    cases = [
        (chance.randint(3500, 9000) + 0.5, chance.randint(1, 9999) / 1000)
        for _ in range(chance.randint(1, 9))
    ]
    notes = [chance.choice(["Läufer; neu", 'a "b", c', "zwei\nZeilen", "", "1,5"]) for _ in cases]
    header = [
        chance.choice(["rpm", " RPM ", "Speed [U/min]"]),
        chance.choice(["eccentricity [mm]", "Eccentricity (mm)"]),
        "Notiz",
    ]
    lines = [
        header,
        *(
            [f"{n}".replace(".", mark), f"{e}".replace(".", mark), note]
            for (n, e), note in zip(cases, notes, strict=True)
        ),
    ]
    order = chance.sample(range(3), 3)
    lines = [[line[j] for j in order] for line in lines]
    lines.insert(chance.randint(1, len(lines)), chance.choice([[], ["", "", ""]]))
    stream = io.StringIO()
    stream.write(
        chance.choice(["", f"sep={separator}\r\n"])
        + chance.choice(["", "Prüfstand 3, März; Entwurf\r\n\r\n"])
    )
    csv.writer(
        stream, delimiter=separator, quoting=chance.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    ).writerows(lines)
    encoding = chance.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
    result = batch(stream.getvalue().encode(encoding), separator=separator)
    assert radii(result) == approx([e / 1000 / ((n / 3000) ** 2 - 1) for n, e in cases], 1e-12)
    assert [line["Notiz"] for line in result] == notes
    assert all(mark in line["WHIRL_RADIUS"] for line in result)


def test_with_decimal_commas_a_point_before_three_digits_is_refused(batch):
    first, second = batch("rpm;eccentricity [mm]\n6000;1,500\n3.000;2,5\n", separator=";")
    assert (first["WHIRL_RADIUS"], second["WHIRL_RADIUS"]) == ("0,0005", "#VALUE!")
    assert "ambiguous" in second["message"]


def test_one_bad_row_stops_nothing(tmp_path):
    (tmp_path / "c.csv").write_text(
        "rpm,eccentricity\n6000,3 mm\n-1,0.003\n6000,\n3000,1\n6000,0,003\n3050,0.003\n"
    )
    done = cli(
        "batch",
        "whirl_radius",
        "c.csv",
        "-o",
        "o.xlsx",
        "--set",
        "critical_rpm=50 Hz",
        cwd=tmp_path,
    )
    assert (done.returncode, done.stdout) == (
        1,
        "o.xlsx: 6 cases, 4 with an error, 1 with a warning\n",
    )
    assert "Set critical_rpm = 3000 rpm" in done.stderr
    lines = records(tmp_path / "o.xlsx")
    assert [line["WHIRL_RADIUS"] for line in lines[:5]] == [
        approx(0.001),
        "#NUM!",
        "#VALUE!",
        "#N/A",
        "#VALUE!",
    ]
    for line, words in zip(
        lines[1:], ("at least 0", "blank", "critical", "more fields", "damping"), strict=True
    ):
        assert words in line["message"]
    sheet = openpyxl.load_workbook(tmp_path / "o.xlsx").active
    assert (sheet.freeze_panes, sheet["A2"].number_format) == ("A2", '0 "rpm"')


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (
            "rpm,eccentricity,gyration_radius,second_critcal_rpm\n1,0,1,2",
            "Did you mean second_critical_rpm",
        ),
        ("rpm,eccentricity\n1,0", "needs gyration_radius"),
        ("rpm,speed,eccentricity,gyration_radius\n1,1,0,1", "given twice"),
        ("rpm [kg],eccentricity,gyration_radius\n1,0,1", "must be a speed"),
        ("a,b\n1,2", "no header row"),
        ("", "no header row"),
        ("rpm,eccentricity,gyration_radius\n", "no case"),
        ('rpm,eccentricity,gyration_radius,note\n1,0,1,"open\n2,0,1,x', "never closed"),
    ],
)
def test_a_faulty_file_is_refused(batch, content, words):
    with pytest.raises(InputError, match=words):
        batch(content, "WHIRL_STABLE")


def test_the_limit_on_rows(batch, monkeypatch):
    monkeypatch.setattr(file_rows, "MOST_ROWS", 10)
    with pytest.raises(InputError, match="the limit is 10 rows"):
        batch("rpm,eccentricity\n" + "1,1\n" * 200)


def test_a_workbook_with_a_title_text_numbers_a_wrong_dimension_and_odd_styles(batch, tmp_path):
    cells = {
        "B1": "Study",
        "B3": "rpm",
        "C3": "eccentricity",
        "C4": "[mm]",
        "B5": "6000",
        "C5": "=1+2",
        "B7": 1500,
        "C7": 45413,
    }
    path = workbook(
        tmp_path / "c.xlsx",
        cells,
        prepare=lambda b: setattr(b.active["C7"], "number_format", "d-mmm"),
    )
    first, second = batch(edit(path, 'ref="B1:C7"', 'ref="A1"'))
    assert (radii([first]), second["WHIRL_RADIUS"]) == (
        approx([0.001]),
        "#VALUE!",
    )  # a date is no length
    assert radii(batch(repack(path, parts(path) | {"xl/styles.xml": b"<odd"}))[:1]) == approx(
        [0.001]
    )


def test_text_stays_text(batch, tmp_path):
    notes = ["=1+1", "+A1", "@SUM(1)", "-5", "#N/A", "bell\x07"]
    cases = [{"rpm": 0, "eccentricity": 1, "=note": note} for note in notes]
    assert [line["'=note"] for line in batch(cases)] == ["'=1+1", "'+A1", "'@SUM(1)", *notes[3:]]
    turboxl.batch("WHIRL_RADIUS", cases, tmp_path / "o.xlsx", set=SHARED)
    assert {cell.data_type for cell in openpyxl.load_workbook(tmp_path / "o.xlsx").active["C"]} == {
        "s"
    }


def test_tables_from_files_and_a_line_for_each_row_of_a_result(batch, tmp_path):
    (tmp_path / "flat.csv").write_text("r [mm];t [mm]\n0;20\n500,0;20\n")
    (tmp_path / "radii.csv").write_text("r [m]\n0\n0,25\n")
    shared = STEEL | {"radii": tmp_path / "radii.csv"}
    lines = batch("rpm,profile\n3000,flat.csv\n3000,missing.csv\n", "DISC_STRESS", shared)
    centre = 3.3 / 8 * 7850 * (50 * 3.14159265359) ** 2
    assert [float(line["radial [Pa]"]) for line in lines[:2]] == approx([centre, 0.75 * centre])
    assert (len(lines), lines[2]["hoop [Pa]"]) == (3, "#VALUE!")
    assert "missing.csv" in lines[2]["message"]


def test_frames_processes_and_executors_agree(batch):
    from distributed import Client

    frame = pd.DataFrame({"rpm": range(0, 4000, 100), "mode": [1, None] * 20})
    shared = {
        "sections": [[0, 1e-4, 1e-9], [0.5, 1e-4, 1e-9]],
        "root_radius": 0.5,
        "modulus": 210e9,
        "density": 7850,
    }
    alone = batch(frame, "BLADE_FREQ", shared)
    assert [float(line["BLADE_FREQ"]) for line in alone] == approx(
        turboxl.blade_freq(**shared, rpm=frame["rpm"])
    )
    assert batch(frame, "BLADE_FREQ", shared, jobs=2) == alone
    with ThreadPoolExecutor(3) as threads:
        assert batch(frame, "BLADE_FREQ", shared, executor=threads) == alone
    with Client(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    ) as client:
        assert batch(frame, "BLADE_FREQ", shared, executor=client.get_executor()) == alone


def test_the_cases_are_never_overwritten(tmp_path):
    (tmp_path / "c.csv").write_text("rpm,eccentricity\n1,1\n")
    with pytest.raises(InputError, match="would replace"):
        turboxl.batch("WHIRL_RADIUS", tmp_path / "c.csv", tmp_path / "c.csv", set=SHARED)
