"""Calls through the add-in's VBA. On Windows they go on through xlwings' DLL and real COM."""

import pytest
from pytest import approx

import turboxl
from tests.hosts.excel.interpreter import SKIPPED, Cells
from turboxl._cells.values import NA, NUM, VALUE, CellError
from turboxl._functions import CHECK, CODES, FUNCTIONS, call_in_cell
from turboxl._functions.catalogue import CATALOGUE

SPILL, CALC, DIV = CellError("#SPILL!"), CellError("#CALC!"), CellError("#DIV/0!")


@pytest.fixture(scope="module")
def add_in(opened, built, this_python):
    return opened(built(this_python))


def in_cells(value):
    """As Excel holds it: every number a float, and a list a column."""
    if isinstance(value, list | tuple):
        rows = [row if isinstance(row, list | tuple) else [row] for row in value]
        width = max(map(len, rows))
        return [[in_cells(c) for c in row] + [None] * (width - len(row)) for row in rows]
    return float(value) if type(value) is int else value


def close_to(grid):
    """The result as a cell function returns it: one value, one row, or rows."""
    rows = [[approx(c, 1e-7) if isinstance(c, float) else c for c in row] for row in grid]
    return rows if len(rows) > 1 else rows[0] if len(rows[0]) > 1 else rows[0][0]


def example_of(function):
    return [in_cells(function.example.arguments.get(a.name)) for a in function.arguments]


def test_every_function_has_an_example_to_call_it_with():
    assert CATALOGUE.keys() == {*FUNCTIONS, CHECK, CODES}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_example_as_constants_and_as_ranges(add_in, name):
    function, given = FUNCTIONS[name], example_of(FUNCTIONS[name])
    answer = getattr(turboxl, name.lower())(**function.example.arguments)
    grid = call_in_cell(name, given)
    if hasattr(answer, "rows"):
        assert grid[0] == list(answer.rows()[0]) and len(grid) == len(answer.rows())
    elif isinstance(answer, float | bool):
        assert close_to(grid) == answer
    skipping = [SKIPPED if value is None else value for value in given]
    shortest = skipping[: max(n for n, value in enumerate(given, 1) if value is not None)]
    for arguments in (shortest, [Cells(value) for value in given]):
        assert add_in.call(name, *arguments) == close_to(grid)
    said = turboxl.check(name, **function.example.arguments)
    assert add_in.call(CHECK, name, *skipping) == said
    codes = turboxl.codes(name, **function.example.arguments)
    assert add_in.call(CODES, name, *skipping) == (" ".join(codes) or "OK")


def spoiled(function, given):
    """The example with one argument spoiled, and the error that this has to give."""
    for place, argument in enumerate(function.arguments):
        table = given[place] if isinstance(given[place], list) else None
        variants = [(Cells(NA), NA), (DIV, DIV), (Cells(SPILL), VALUE)]
        if table and len(table[0]) > 1:
            variants.append((Cells([*table[:-1], [*table[-1][:-1], NUM]]), NUM))
        if isinstance(given[place], float) and not argument.optional:
            variants += [(Cells(None), VALUE), (SKIPPED, VALUE), (Cells(True), VALUE)]
        for value, error in variants:
            yield [*given[:place], value, *given[place + 1 :]], error


@pytest.mark.parametrize("name", FUNCTIONS)
def test_errors_blanks_and_skipped_arguments_give_real_error_values(add_in, name):
    given = [SKIPPED if value is None else value for value in example_of(FUNCTIONS[name])]
    for arguments, error in spoiled(FUNCTIONS[name], given):
        result = add_in.call(name, *arguments)
        while isinstance(result, list):
            result = result[-1]
        assert result == error, arguments
        assert not add_in.call(CHECK, name, *arguments).startswith("OK"), arguments
    assert add_in.call(CODES, name, *arguments) != "OK"


def test_rows_columns_and_grids_keep_their_shape(add_in):
    """e / |β² − 1| is e at rest, and e / 3 at twice the critical speed."""
    column, row = Cells([[0.0], [6000.0]]), Cells([[0.003, -1.0]])
    assert add_in.call("WHIRL_RADIUS", column, 3000.0, 0.003) == [[0.003], [approx(0.001)]]
    assert add_in.call("WHIRL_RADIUS", 0.0, 3000.0, row) == [0.003, NUM]
    grid = [[0.003, NUM], [approx(0.001), NUM]]
    assert add_in.call("WHIRL_RADIUS", column, 3000.0, row) == grid
    # Excel hands the constant {0.003,-1} over with one dimension.
    assert add_in.call("WHIRL_RADIUS", column, 3000.0, [0.003, -1.0]) == grid


def test_text_and_truth_cross_unchanged(add_in):
    assert add_in.call("WHIRL_RADIUS", 6000.0, Cells("50 Hz"), "3000 µm") == approx(0.001)
    assert add_in.call("WHIRL_STABLE", 1000.0, 3000.0, 0.002, 0.1) is True
    assert "'β'" in add_in.call(CHECK, Cells("β"))


def test_a_newer_error_is_named_by_the_check(add_in):
    assert "#CALC!" in add_in.call(CHECK, "WHIRL_RADIUS", Cells(CALC), 3000.0, 0.003)


def test_a_range_of_several_areas_is_refused(add_in):
    both = add_in.range("K1,K3")
    add_in.range("K1", [[6000.0], [None], [6000.0]])
    assert add_in.call("WHIRL_RADIUS", both, 3000.0, 0.003) == VALUE


@pytest.fixture
def two_empty_sheets(add_in):
    add_in.app.add_workbook().vba_get("Worksheets").vba_get("Add")


def test_whole_columns_and_rows_cross_only_as_far_as_they_are_used(add_in, two_empty_sheets):
    def sent(*arguments):
        add_in.call("WHIRL_RADIUS", *arguments)
        return add_in.outside.sent[-1][2]

    add_in.range("B2", [[1.0, 2.0], [3.0, 4.0]], sheet=1)
    add_in.range("A1", 5.0, sheet=2)
    here, there = add_in.range, lambda address: add_in.range(address, sheet=2)
    assert sent(here("B:C"), 1.0, 1.0)[0] == [[None, None], [1, 2], [3, 4]]
    assert sent(here("B2:B1048576"), here("3:3"), 1.0)[:2] == [[[1], [3]], [[None, 3, 4]]]
    assert sent(here("1:1048576"), 1.0, 1.0)[0] == [[None] * 3, [None, 1, 2], [None, 3, 4]]
    # Columns of two sheets stay equally long, and none shrinks to a single value.
    assert sent(there("A:A"), here("B:B"), 1.0)[:2] == [[[5], [None], [None]], [[None], [1], [3]]]
    assert sent(there("A:A"), there("1:1"), 1.0)[:2] == [[[5], [None]], [[5, None]]]
    assert sent(here("B9:B1048576"), here("B1048576"), 1.0)[:2] == [[[None], [None]], None]
    # A range that the user has sized keeps its size, and with it the size of the result.
    assert len(sent(here("B1:B50"), here("C:C"), 1.0)[0]) == 50


def test_a_table_in_whole_columns_gives_its_answer(add_in, two_empty_sheets):
    """A ring of 1 m and 2 m radius, 0.1 m thick, weighs 0.3 π m³ times its density."""
    add_in.range("E1", [["radius", "thickness"], [1.0, 0.1], [2.0, 0.1]])
    add_in.range("A40", "a note far below")
    assert add_in.call("DISC_MASS", add_in.range("E:F"), 1000.0)[1][0] == approx(942.477796)
