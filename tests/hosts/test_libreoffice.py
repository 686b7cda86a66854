"""In a real, headless LibreOffice."""

import random
import time

import openpyxl
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.formula import ArrayFormula
from pytest import approx

import turboxl
from tests.helpers import values, workbook
from tests.office import Office, alike, differences
from tests.templates.test_templates import inputs
from turboxl import _templates
from turboxl._cells.values import CellError
from turboxl._functions import FUNCTIONS, INQUIRIES, manual
from turboxl._functions.catalogue import CATALOGUE


def changed(path):
    """A change to one input that most of the workbook depends on."""
    cells = {name: cell.value for name, _, cell in inputs(path)}
    name = "speed" if "speed" in cells else next(iter(cells))
    return {name: round(1.07 * cells[name], 6)}


def test_every_template_equals_calc_after_a_change_and_calc_reads_what_was_saved(
    office, template, tmp_path
):
    paths = [template(name) for name in _templates.NAMES]
    jobs = [
        {"open": path, "set": changed(path), "save": path.with_stem(f"saved {path.stem}")}
        for path in paths
    ]
    for job, result in zip(jobs, office.do(*jobs), strict=True):
        assert differences(job["open"], result["cells"]), "the change had no effect"
        ours = turboxl.calc(job["open"], set=job["set"])
        assert differences(job["open"], result["cells"]) == []
        turboxl.calc(job["save"], set={name: 2 * value for name, value in job["set"].items()})
        again = turboxl.calc(job["save"], set=job["set"], relink=True)
        assert again.ok == ours.ok
        assert differences(job["save"], result["cells"]) == []
        assert turboxl.report(job["save"], tmp_path / "report.xlsx").warnings == again.warnings


def test_the_whole_result_of_every_function_and_inquiry_equals_calc(office, tmp_path):
    assert CATALOGUE.keys() == {*FUNCTIONS, *INQUIRIES}
    cells, row = {}, 1
    for name, function in FUNCTIONS.items():
        formula = manual.example_formula(function).replace("; ", ";")
        result = turboxl.evaluate(formula)
        rows = result if isinstance(result, list) else [[result]]
        area = f"C{row}:{get_column_letter(2 + len(rows[0]))}{row + len(rows) - 1}"
        cells[f"C{row}"] = ArrayFormula(area, formula)
        for column, inquiry in zip("AB", INQUIRIES, strict=True):
            cells[f"{column}{row}"] = formula.replace(f"{name}(", f'{inquiry}("{name}",', 1)
        row += len(rows)
    path = workbook(tmp_path / "examples.xlsx", cells)
    (result,) = office.do({"open": path})
    assert not turboxl.calc(path).errors
    assert differences(path, result["cells"]) == []
    assert not any(isinstance(cell, dict) for row in result["cells"]["S"] for cell in row)


def test_bad_input(office, tmp_path):
    cells = {"A1": '=TURBOXL_CODES("WHIRL_RADIUS",-1,3000,1)'}
    bad = ["-1,3000,1", '"1 kg",3000,1', ",3000,1", "3000,3000,1", "1/0,3000,1", "0,3000,500"]
    cells |= {f"B{n}": f"=WHIRL_RADIUS({given})" for n, given in enumerate(bad, 1)}
    path = workbook(
        tmp_path / "Übung 1.xlsx", cells | {"C1": '=TURBOXL_CHECK("WHIRL_RADIUS",,3000,1)'}
    )
    typed = {"D1": '=WHIRL_RADIUS(6000;3000;"3 mm")', "D2": "=PETER_BETA(B1:B2;B1:B2)"}
    result, by_hand = office.do({"open": path}, {"open": path, "type": typed})
    turboxl.calc(path)
    assert differences(path, result["cells"]) == []
    assert [row[1]["error"] for row in result["cells"]["S"][:6]] == [
        "#NUM!",
        "#VALUE!",
        "#VALUE!",
        "#N/A",
        "#DIV/0!",
        "#NUM!",
    ]
    assert [row[3] for row in by_hand["cells"]["S"][:2]] == [approx(0.001), {"error": "Err:504"}]


def test_a_blank_input_of_a_template_is_no_zero(office, template):
    (result,) = office.do({"open": template("stage"), "set": {"tip_mass": None}})
    assert result["cells"]["Verdict"][4][4] == "NO RESULT"


def test_a_read_only_or_protected_workbook_is_bound_too(office, tmp_path):
    def protect(book):
        book.active.protection.sheet = True

    cells = {"A1": "=WHIRL_RADIUS(6000,3000,0.003)"}
    jobs = (
        {"open": workbook(tmp_path / "a.xlsx", cells), "read_only": True},
        {"open": workbook(tmp_path / "b.xlsx", cells, prepare=protect)},
    )
    assert [result["cells"]["S"] for result in office.do(*jobs)] == [[[approx(0.001)]]] * 2


def alive(pid):
    try:
        with open(f"/proc/{pid}/stat") as status:
            return status.read().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def test_the_worker_is_started_again_opens_no_port_and_ends_with_libreoffice(office, template):
    path = template("poeschl")
    (result,) = office.do({"open": path, "kill_worker": True, "set": {"speed": 5000}})
    turboxl.calc(path, set={"speed": 5000})
    assert differences(path, result["cells"]) == []
    assert len(result["killed"]) == len(result["workers"]) == 1
    assert result["killed"] != result["workers"]
    assert not result.get("sockets")
    office.close()
    for _ in range(300):
        if alive(result["workers"][0]):
            time.sleep(0.1)
    assert not alive(result["workers"][0])


def random_formula(chance, row, depth=0):
    def part():
        return random_formula(chance, row, depth + 1)

    def above():
        return f"{chance.choice('ABC')}{chance.randint(1, row - 1)}"

    if depth > 2 or (depth and chance.random() < 0.3):
        return chance.choice(
            [above(), above(), "factor", f"{chance.uniform(-5, 5):.2f}", "'Other sheet'!$A$1"]
        )
    area = f"A{chance.randint(1, row - 1)}:C{row - 1}"
    return chance.choice(
        [
            lambda: f"({part()}{chance.choice('+-*/')}{part()})",
            lambda: f"{chance.choice(['ABS', 'ATAN', 'SQRT', '-'])}({part()})",
            lambda: f"{chance.choice(['SUM', 'MAX', 'MIN', 'AVERAGE', 'COUNT'])}({area})",
            # SUM, because LibreOffice 7 fails on IFERROR(IF()) under a condition that is a matrix.
            lambda: f"IF(SUM({part()})>SUM({part()}),{part()},{part()})",
            lambda: f"IFERROR({part()},{part()})",
            lambda: f"ROUND({part()},2)",
            lambda: f'LEN(ROUND({above()},1)&"x")',
            lambda: f"INDEX($A$1:$C$3,{chance.randint(1, 3)},{chance.randint(1, 3)})",
            lambda: f"WHIRL_RADIUS(1000*ABS({part()}),3001,0.002)",
            lambda: f'WHIRL_LIMIT(3000,"2 mm",1+ATAN({part()}))/3000',
            lambda: f"IF(WHIRL_STABLE(3000+99*ABS({part()}),2999,0.002,0.1,,),1,2)",
            lambda: f'MALKIN_SIGMA("hoop",0.2,0.1,0.4,0.05,0.03,1000*ABS(ATAN({part()})),7850)/1E6',
            lambda: "SUM(WHIRL_RADIUS($A$1:$C$1,3000,0.5))",
        ]
    )()


def test_random_workbooks_give_the_same_values(office, tmp_path):
    def other_sheet(book):
        book.create_sheet("Other sheet")["A1"] = "=S!B2*2"

    paths = []
    for seed in range(12):
        chance = random.Random(seed)
        cells = {f"{c}{r}": round(chance.uniform(0.1, 9), 3) for c in "ABC" for r in (1, 2, 3)}
        for row in range(4, 30):
            cells |= {
                f"{c}{row}": f"=IFERROR({random_formula(chance, row)},{row}.5)" for c in "ABC"
            }
            cells[f"D{row}"] = f"={random_formula(chance, row)}"
        paths.append(workbook(tmp_path / f"{seed}.xlsx", cells, {"factor": "S!$C$3"}, other_sheet))

    def same(ours, theirs):  # Which of two errors comes out differs between programs.
        return isinstance(theirs, dict) if isinstance(ours, CellError) else alike(ours, theirs)

    for path, result in zip(paths, office.do(*({"open": path} for path in paths)), strict=True):
        turboxl.calc(path)
        found = differences(path, result["cells"], same)
        assert not found, (path.name, openpyxl.load_workbook(path).active[found[0][0][2:]].value)
        assert sum(isinstance(value, float) for value in values(path).values()) > 50


def test_doctor_and_uninstall(office, tmp_path):
    assert (
        office.turboxl("doctor").returncode,
        "up to date" in office.turboxl("doctor").stdout,
    ) == (0, True)
    spare = Office(tmp_path / "spare")
    assert "turboxl install libreoffice" in spare.turboxl("doctor").stdout
    assert spare.turboxl("install", "libreoffice").returncode == 0
    try:
        assert "Removed" in spare.turboxl("uninstall", "libreoffice").stdout
        assert not list(tmp_path.rglob("turboxl*"))
        assert spare.turboxl("doctor").returncode == 1
        assert "Nothing" in spare.turboxl("uninstall", "libreoffice").stdout

    finally:  # Both profiles share one Python, and uninstalling cleans that too.
        office.turboxl("install", "libreoffice")
