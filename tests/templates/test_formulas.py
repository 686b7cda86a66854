"""A template shows and compares, in formulas that a checker can read."""

import re
from itertools import pairwise

import openpyxl
import pytest
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.cell_range import CellRange

from tests.helpers import ROOT
from tests.templates.machines import shipped
from turboxl import _templates
from turboxl._engine.formula.compiler import Programs
from turboxl._engine.formula.tokens import tokens
from turboxl._named.seals import references
from turboxl._xlsx.address import Area


@pytest.fixture(scope="module", params=_templates.NAMES)
def cells(request):
    book = openpyxl.load_workbook(ROOT / "workbooks" / f"{request.param}.xlsx", read_only=True)
    found = [cell for sheet in book for row in sheet.values for cell in row if cell is not None]
    book.close()
    return found


@pytest.fixture(scope="module")
def formulas(cells):
    texts = [getattr(cell, "text", cell) for cell in cells]
    return [text[1:] for text in texts if isinstance(text, str) and text.startswith("=")]


def test_they_are_short(formulas):
    assert 100 < max(map(len, formulas)) <= 600
    assert sum(len(formula) >= 300 for formula in formulas) < 0.02 * len(formulas)


def test_they_search_for_codes_and_never_for_words(cells, formulas):
    accepted_codes = {
        f"${get_column_letter(column)}${row}"
        for cell in cells
        if '" "&LOWER(TRIM(' in getattr(cell, "text", "")
        for row, column in CellRange(cell.ref).cells
    }
    for formula in formulas:
        parts = [token.text for token in tokens(formula)]
        assert "RIGHT(" not in parts
        for function, sought in pairwise(parts):
            if function in ("FIND(", "SEARCH(") and sought not in accepted_codes:
                assert re.fullmatch(r'" ([a-z-]+ )?"', sought), formula


@pytest.mark.parametrize("name", ["shaft", "stage"])
def test_what_excel_calculates_anew_on_opening_needs_no_add_in(name):
    book = shipped(name).book
    reads = {key: references(book, key) for key in book.formulas}
    anew = re.compile(r":INDEX\(|\):|OFFSET\(|INDIRECT\(")
    reached, fresh = set(), {key for key, own in book.formulas.items() if anew.search(own.text)}
    while fresh:
        reached |= fresh
        areas = [book.formulas[key].area or Area.of_cell(key) for key in fresh]
        fresh = {
            k for k in reads.keys() - reached if any(a.meets(b) for a in areas for b in reads[k])
        }
    compiler = Programs(book)
    programs = {key: compiler.of_formula(key, own) for key, own in book.formulas.items()}
    assert reached and not any(programs[key].calls for key in reached)
