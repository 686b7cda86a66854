"""A report as it is printed."""

import re

import openpyxl
import pytest
from openpyxl.chart import Reference, ScatterChart, Series

import turboxl
from tests.helpers import ROOT, parts, values, workbook
from tests.reports.reading import blank_shares, need_a_printer, pages
from tests.templates.machines import STAGE

HEADINGS = ["Check", "value", "limit", "unit", "margin", "in", "verdict"]
OUTLINES = [["position [mm]", "x [mm]", "y [mm]"]] + [
    [z, side * 2.5 * (1 - (y / 10.5) ** 2) ** 0.5, y]
    for z in (0, 35, 70)
    for side in (1, -1)
    for y in (side * (10 - n) for n in range(21))
]


def squeezed(text):
    """A line may break at a hyphen or a slash."""
    return "".join(text.split())


@pytest.fixture(scope="module")
def stage(tmp_path_factory):
    """One that fails, with a doubt that is open and one that is accepted."""
    need_a_printer()
    path = turboxl.new("stage", tmp_path_factory.mktemp("pages") / "mine.xlsx")
    own = {
        "outlines": OUTLINES,
        "other_discs": [["position [mm]", "mass [kg]"], [550, 1.6]],
        "disc_material": "Alloy 718",
        "burst_limit": 500,
        "blade_order_limit": 0.5,
        "accepted": [["code", "reason"], ["no-disc-inertia", "A thin flange; see note: 7"]],
        "own_checks": [["name", "value", "least", "most"], ["Tip gap", 0.4, 0.3, 0.6]],
        "project": "Expander 4",
    }
    profile = [row[:2] for row in STAGE["profile"]]
    turboxl.calc(path, set=STAGE | own | {"profile": profile})
    found = turboxl.report(path, path.with_name("Prüfbericht -1.PDF"))
    return found, pages(found.path)


def test_page_one_is_enough_to_decide(stage):
    found, (page, second, *_) = stage
    first, page = pages(found.path, "-layout")[0], squeezed(page)
    assert f"The stage as a whole FAIL Stopped by: {found['stopped_by'][:30]}" in first
    assert {"NOT CHECKED", "FAIL", "DOUBTFUL", "PASS"} <= {row[-1] for row in found["verdicts"]}
    for row, words in zip(found["verdicts"][1:], found["decided_by"][1:], strict=True):
        if row[-1] == "NOT CHECKED":
            assert squeezed(words[4]) in page and row[0] in first
        else:
            reason = re.escape((words[4] or "")[:40])
            assert re.search(rf"{re.escape(row[0])} (\S+ ){{3,6}}{row[-1]} {reason}", first), row
    burst = next(row for row in found["verdicts"] if row[0] == "Disc burst")
    assert f"Disc burst {burst[4]:.0f} 47500 rpm −{-burst[7]:.1f} % FAIL" in first
    for words in (
        "Project Expander 4",
        "because the part has no temperature.",
        "Own check: Tip gap 0.4 ≥ 0.3, ≤ 0.6 PASS",
        "[no-disc-inertia] Reason: A thin flange; see note: 7",
        "Shipped values are for a first design only.",
        "Still the example's",
        found["not_checked"][-40:],
        "Checked by",
    ):
        assert squeezed(words) in page
    assert "Checked by" not in second and page.count("istakenat20") == 1 and "MATERIAL" not in page


def test_the_pages_are_few_full_and_free_of_what_tells_nothing(stage):
    found, every = stage
    text = " ".join(every)
    assert len(every) <= 12 and max(blank_shares(found.path)) < 0.25
    assert f"Page {len(every)} of {len(every)}" in every[-1]
    assert "Its 126 rows stand in the workbook." in text
    assert not re.search(r"![A-Z]+\d|none rpm|\bOK\b|\d{4}\.\d %|###|Chart data", text)
    for unused in ("The blade's sections from root", "Young's modulus of the disc", "Goodman dia"):
        assert unused not in text


def judged(path, checks, words="", charts=0, tables=0):
    """A workbook with a template's sheets and its table of checks, of which the last fails."""
    cells = {"AZ1": '="FAIL"', "AZ2": f'=REPT("{words} ",20)'}
    names = {"verdict": "S!$AZ$1", "stopped_by": "S!$AZ$2", "not_checked": "S!$AZ$2"}
    names["verdicts"] = f"S!$A$1:$G${checks + 1}"

    def prepare(book):
        sheet = book.active
        for place, heading in enumerate(HEADINGS, 1):
            sheet.cell(1, place, heading)
        for n in range(1, checks + 1):
            verdict = '="FAIL"' if n == checks else '="PASS"'
            for place, value in enumerate([f"Part {n}.", n, 9, "MPa", 6729, "%", verdict], 1):
                sheet.cell(n + 1, place, value)
        data = book.create_sheet("Working")
        book.properties.creator = "TurboXL"
        data.append(["x [mm]", "y [mm]"] * max(tables, 1))
        for row in range(60):
            data.append([row + 0.5, 7] * max(tables, 1))
        for n in range(charts + 1):
            chart, column = ScatterChart(), 2 if n else 99
            chart.series.append(
                Series(Reference(data, column, 2, column, 61), Reference(data, 1, 2, 1, 61))
            )
            sheet.add_chart(chart, f"K{1 + 20 * n}")

    letter = openpyxl.utils.get_column_letter
    for n in range(tables):
        names[f"table_{n}"] = f"Working!${letter(2 * n + 1)}$1:${letter(2 * n + 2)}$61"
    return workbook(path / "b.xlsx", cells, names, prepare)


def test_page_one_never_spills_over_and_keeps_what_fails(tmp_path):
    need_a_printer()
    path = judged(tmp_path, 70, "a sentence that is far too long for a page " * 4)
    first, *others = pages(turboxl.report(path, tmp_path / "r.pdf").path, "-layout")
    assert "Part 70. 70 9 MPa over 999 % FAIL" in first and "Checked by" in first
    assert "The next page has all of this in full, with 48 more checks." in first
    assert all(f"Part {n}." in " ".join(others) for n in range(1, 71))


@pytest.mark.parametrize(("charts", "tables", "is_whole"), [(14, 6, True), (16, 30, False)])
def test_long_tables_give_way_to_the_limit_of_twelve_pages(tmp_path, charts, tables, is_whole):
    report = turboxl.report(judged(tmp_path, 17, "x", charts, tables), tmp_path / "r.xlsx").path
    shown = list(values(report).values())
    assert len(openpyxl.load_workbook(report).active.row_breaks) < 12
    assert shown.count(30.5) == tables * is_whole and shown.count(59.5) == tables
    assert sum("charts/chart" in name for name in parts(report)) == charts, "one has no points"


def test_the_report_of_the_first_released_stage_says_each_warning_once(tmp_path):
    report = turboxl.report(ROOT / "tests/data/released-1/stage.xlsx", tmp_path / "r.xlsx").path
    shown = [str(value) for value in values(report).values()]
    listed = " ".join(shown[shown.index("Errors and warnings") :])
    assert listed.count("The blade is stubby") == 1 == listed.count("A torsional mode near 4400")
    assert not re.search(r"![A-Z]+\d", " ".join(shown)) and "in" not in shown
