"""The lines with which calc begins."""

import subprocess
import sys

import pytest

from tests.helpers import ROOT, command, workbook
from tests.studies.terminal import Terminal, needs_terminal

HEADINGS = ["Check", "value", "limit", "unit", "margin", "in", "verdict"]


def judged(path, verdicts, more=0):
    """A workbook with a template's tables of checks. `more` results stand above them."""
    rows = [
        ["Stress", 454.04, 440, "MPa", -3.09, "%"],
        ["Burst", 15627.3, 10800, "rpm", 44.7, "%"],
        ["Decrement", 0.102, 0.1, "", 0.002, ""],
        ["Creep", "", "", "", "", ""],
    ]
    words = ["at rest and cold", "hot", "mode 2 at 9000 rpm", "It needs life."]
    whole = "FAIL" if "FAIL" in verdicts else "PASS"
    cells = {"AZ1": f'="{whole}"', "AZ2": '="something"', "AZ3": '="Creep and roots."'}
    names = {"verdict": "S!$AZ$1", "stopped_by": "S!$AZ$2", "not_checked": "S!$AZ$3"}
    names |= {"verdicts": "S!$A$1:$G$5", "decided_by": "S!$I$1:$J$5"}
    table = [[*HEADINGS, "", "Check", "decided by"]]
    table += (
        [*row, f'="{verdict}"', "", row[0], f'="{own}"']
        for row, verdict, own in zip(rows, [*verdicts, "NOT CHECKED"], words, strict=True)
    )
    for number, row in enumerate(table, 1):
        cells |= {f"{c}{number}": v for c, v in zip("ABCDEFGHIJ", row, strict=True) if v != ""}
    for number in range(10, 10 + more):
        cells[f"A{number}"], names[f"filler_{number}"] = '=REPT("x",900)', f"S!$A${number}"
    return workbook(path / "b.xlsx", cells, names)


def first_lines(path, *verdicts):
    return command("calc", judged(path, verdicts)).stdout.splitlines()[:5]


def test_the_checks_that_stop_it_follow_the_verdict(tmp_path):
    assert first_lines(tmp_path, "FAIL", "PASS", "DOUBTFUL") == [
        "verdict = FAIL",
        "stopped_by = something",
        "deciding_check = Stress: FAIL, 454 MPa against 440 MPa, margin -3.09 %; at rest and cold",
        "further_checks = Decrement: DOUBTFUL, 0.102 against 0.1, margin 0.002; mode 2 at 9000 rpm",
        "not_checked = Creep and roots.",
    ]


def test_a_pass_names_the_tightest_check_whatever_its_unit(tmp_path):
    lines = first_lines(tmp_path, "NOT CHECKED", "PASS", "PASS")
    assert lines[2].startswith("tightest_check = Decrement: PASS, 0.102 against 0.1")
    assert lines[3] == "not_checked = Creep and roots."


@pytest.mark.parametrize("release", ["released-1", "released-2"])
def test_a_script_still_finds_each_result_once_on_a_line_of_its_own(release, tmp_path):
    done = command("calc", ROOT / "tests/data" / release / "stage.xlsx", "-o", tmp_path / "o.xlsx")
    pairs = [line.split(" = ", 1) for line in done.stdout.splitlines()]
    names = [name for name, _ in pairs]
    assert names[:4] == ["verdict", "stopped_by", "tightest_check", "not_checked"]
    assert len(set(names)) == len(names) and all(name.isidentifier() for name in names)
    assert dict(pairs)["blade_stress_margin"].startswith("36.8976 %")


@needs_terminal
def test_a_reader_that_stops_early_changes_neither_the_status_nor_the_messages(tmp_path):
    typed = [sys.executable, "-m", "turboxl", "calc", judged(tmp_path, ["PASS"] * 3, 300)]
    with subprocess.Popen(typed, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as run:
        assert run.stdout.readline() == b"verdict = PASS\n"
        run.stdout.close()
        assert (run.stderr.read(), run.wait()) == (b"", 0)


@needs_terminal
@pytest.mark.parametrize(("columns", "lines"), [(80, 24), (50, 14)])
def test_a_terminal_gets_the_summary_too(tmp_path, columns, lines):
    path = judged(tmp_path, ["FAIL", "PASS", "DOUBTFUL"], 40)
    terminal = Terminal("calc", path, cwd=tmp_path, columns=columns, lines=lines)
    assert terminal.status() == 0
    screen = terminal.text.splitlines()
    assert sum(-(-len(line) // columns) for line in screen) < lines
    assert screen[2].startswith("deciding_check = Stress: FAIL") and "roots" in screen[4]
    assert columns < 80 or screen[2].endswith("at rest and cold")
