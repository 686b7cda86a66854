"""The commands where Windows differs: new processes are spawned, and an open file is locked."""

import pytest
from pytest import approx

from tests.helpers import cli, records


@pytest.fixture
def book(template, tmp_path):
    folder = tmp_path / "Läufer für Łódź"
    folder.mkdir()
    return template("poeschl").rename(folder / "Welle β.xlsx")


def test_calc_and_fill_with_two_processes(book):
    """e / |β² − 1|, with e = 3 mm."""
    done = cli("calc", book, "--set", "critical_speed=3000", "--set", "eccentricity=3 mm")
    assert done.returncode == 0, done.stderr
    cases = book.with_name("Fälle.csv")
    cases.write_text("case;speed\nzweifach;6000\nüber dreifach;9000\nvierfach;12000\n", "cp1252")
    done = cli("fill", book, "--cases", cases, "-o", book.with_name("Größen"), "--jobs", 2)
    assert done.returncode == 0, done.stderr
    rows = records(book.with_name("Größen") / "summary.xlsx")
    assert [row["whirl_radius [mm]"] for row in rows] == approx([3 / 3, 3 / 8, 3 / 15])


def test_an_output_that_is_open_elsewhere_stays_whole(book):
    before = book.read_bytes()
    with book.open("rb"):
        done = cli("calc", book, "--set", "speed=6000")
    assert done.returncode == 2 and "If it is open in Excel, close it." in done.stderr
    assert book.read_bytes() == before and list(book.parent.iterdir()) == [book]
