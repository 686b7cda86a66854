import turboxl
from tests.helpers import workbook


def test_nothing_of_one_calculation_reaches_the_next(tmp_path):
    cells = {"A1": 1, "A2": 10, "B1": "=A1+A2", "B2": "=RAND()"}
    names = {"first": "S!$A$1", "second": "S!$A$2", "total": "S!$B$1", "chance": "S!$B$2"}
    path, output = workbook(tmp_path / "b.xlsx", cells, names), tmp_path / "out.xlsx"
    found = [turboxl.calc(path, output, set=own) for own in ({"first": 2}, {"second": 20}, {})]
    assert [own["total"] for own in found] == [12, 21, 11]
    assert len({own["chance"] for own in found}) == 3
    workbook(path, cells | {"B1": "=A1-A2"}, names)
    assert turboxl.calc(path, output)["total"] == -9
