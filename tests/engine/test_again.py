"""A workbook stays calculated between calls, which must never show in a result."""

import random
import shutil
from dataclasses import replace

import pytest
from openpyxl.worksheet.formula import ArrayFormula

import turboxl
from tests.helpers import workbook
from turboxl._engine.readers import Readers
from turboxl._named import known_workbooks
from turboxl._xlsx import reader
from turboxl._xlsx.address import Area
from turboxl._xlsx.package import Package


def test_nothing_of_one_calculation_reaches_the_next(tmp_path):
    cells = {"A1": 1, "A2": 10, "B1": "=A1+A2", "B2": "=RAND()"}
    names = {"first": "S!$A$1", "second": "S!$A$2", "total": "S!$B$1", "chance": "S!$B$2"}
    path, output = workbook(tmp_path / "b.xlsx", cells, names), tmp_path / "out.xlsx"
    found = [turboxl.calc(path, output, set=own) for own in ({"first": 2}, {"second": 20}, {})]
    assert [own["total"] for own in found] == [12, 21, 11]
    assert len({own["chance"] for own in found}) == 3
    workbook(path, cells | {"B1": "=A1-A2"}, names)
    assert turboxl.calc(path, output)["total"] == -9


CELLS = {
    **{"A1": 1, "A2": 10, "A3": 3000, "B1": "=A1/A2", "B2": '=IF(A1>2,"high "&A1,A1>1)'},
    **{"B3": "=WHIRL_RADIUS(A3,3000,A1/1000)", "B4": "=SUM(D1:E20)", "B5": "=IFERROR(B3,B4)"},
    **{"B6": '=IF(A2=3,WEBSERVICE("x"),A2)', "B7": "=B6+MAX(E5:E9)", "B8": "=INDEX(G1:G9,A1)"},
    "D1": ArrayFormula("D1:E20", "=ROW(D1:D20)*A1+COLUMN(D1:E1)/7"),
    "G1": ArrayFormula("G1:G9", "=IF(A2>2,E1:E4,D1:D9)"),
}
NAMES = {name: f"S!$A${row}" for row, name in enumerate(("first", "second", "speed"), 1)}
NAMES |= {f"result{row}": f"S!$B${row}" for row in range(1, 9)}


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("in_place", [False, True])
def test_a_run_of_edits_gives_the_files_and_words_that_fresh_starts_give(tmp_path, seed, in_place):
    chance, start = random.Random(seed), workbook(tmp_path / "start.xlsx", CELLS, NAMES)
    choices = {"first": [1, 2, 3, 7, -1, None], "second": [0, 1, 3, 0.1], "speed": [0, 3000, 5e3]}
    edits = [
        {name: chance.choice(choices[name]) for name in chance.sample(sorted(choices), count)}
        for count in chance.choices(range(3), k=15)
    ]

    def outcomes(before_each):
        path = shutil.copy(start, tmp_path / "book.xlsx")
        for edit in edits:
            before_each()
            found = turboxl.calc(path, None if in_place else tmp_path / "out.xlsx", set=edit)
            yield repr(dict(found)), found.errors, found.warnings, found.path.read_bytes()

    assert list(outcomes(lambda: None)) == list(outcomes(known_workbooks.forget))


def test_a_saved_workbook_is_known_as_it_would_be_read(template, monkeypatch):
    turboxl.calc(path := template("peter"), set={"length": 123})
    read = reader.read(Package.open(path))
    monkeypatch.setattr(reader, "read", None)
    known = known_workbooks.remembered(path.read_bytes(), str(path)).warm(False)[0].book
    assert known == read != replace(read, values={})


def test_the_readers_of_an_area_are_those_of_its_cells():
    chance, readers = random.Random(0), Readers()

    def area():
        rows, columns = (sorted(chance.choices(range(1, 40), k=2)) for _ in "rc")
        return Area(chance.randrange(2), rows[0], columns[0], rows[1], columns[1])

    read = {}
    for row in range(1, 60):
        read[0, row, 1] = [area(), Area.of_cell(area().first)]
        readers.add((0, row, 1), read[0, row, 1])
        cells = list((asked := area()).cells())
        holding = {k for k, own in read.items() if any(a.holds(c) for a in own for c in cells)}
        assert readers.of(asked, {}) == holding
