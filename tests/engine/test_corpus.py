"""The workbooks saved by Excel, and that every trusted function is checked somewhere."""

from collections import Counter
from datetime import date

import pytest

import turboxl
from tests.engine import corpus, random_formulas
from tests.engine.sheets import result
from turboxl._engine import library
from turboxl._xlsx import reader
from turboxl._xlsx.package import Package

#: For the functions that neither the workbooks nor the random formulas reach, by Excel's manual.
EXAMPLES = {
    "SORTBY": ('CONCAT(SORTBY({"a";"b";"c"},{1;2;1},-1,{2;0;1},1))', "bca"),
    "TOROW": ("CONCAT(TOROW({1,#N/A;3,4},2,TRUE))", "134"),
    "ZTEST": ("ROUND(ZTEST({3,6,7,8,6,5,4,2,1,9},4),6)", 0.090574),
}


def test_the_workbooks_saved_by_excel(real_workbooks):
    paths = sorted((real_workbooks / "formulas").rglob("*.xlsx"))
    grades, shown, wrong = Counter(), set(), []
    for path in paths:
        package = Package.open(path)
        assert corpus.recalculated(package)[1].items() >= reader.read(package).values.items(), path
        for cell in corpus.checked(package):
            grades[cell.grade] += 1
            shown.update(cell.functions if cell.grade == "right" else ())
            wrong += [(path.name, cell)] * (cell.grade == "wrong")
    print(len(paths), "workbooks:", grades, Counter(cell.functions for _, cell in wrong))
    assert len(paths) > 200
    assert grades["wrong"] <= 0.001 * grades.total(), wrong
    assert grades["right"] >= 0.9 * grades.total()
    steady = {name for name, function in library.trusted().items() if not function.volatile}
    assert steady - shown - set(random_formulas.comparable()) - EXAMPLES.keys() == set()


@pytest.mark.parametrize(("formula", "expected"), EXAMPLES.values())
def test_the_examples_of_excels_manual(formula, expected):
    assert result(f"={formula}") == expected


def test_the_functions_that_change_by_themselves():
    assert turboxl.evaluate("AND(RAND()>=0,RAND()<1,RANDBETWEEN(2.5,3.5)=3,NOW()-TODAY()<1)")
    assert turboxl.evaluate("SORT(UNIQUE(RANDARRAY(500,1,1,3,TRUE)))") == [[1], [2], [3]]
    assert turboxl.evaluate('TEXT(TODAY()+{0,1},"yyyy-mm-dd")')[0].count(str(date.today())) == 1


@pytest.mark.parametrize("drawn", ["RANDBETWEEN({},1E9)", "MAP({},LAMBDA(x,RAND()))"])
def test_equal_cells_of_an_array_each_get_their_own_random_number(drawn):
    rows = turboxl.evaluate(drawn.format('IF(SEQUENCE(5)>0,"1")'))
    assert len({row[0] for row in rows}) == 5
