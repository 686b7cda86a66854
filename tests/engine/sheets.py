"""Small sheets, written as Excel stores them."""

from typing import NamedTuple
from xml.sax.saxutils import escape, quoteattr

from openpyxl.utils.cell import coordinate_to_tuple

from tests.helpers import edit, raw_workbook, values
from turboxl._cells.values import CellError
from turboxl._engine.calculator import Calculator
from turboxl._studies import calc as command
from turboxl._xlsx.address import parse_area
from turboxl._xlsx.book import Book, Formula


class Saved(NamedTuple):
    """A formula with its stored value, and the attributes of its element."""

    formula: str
    value: object = None
    attributes: dict | None = None


def array(formula, ref):
    return Saved(formula, None, {"t": "array", "ref": ref})


def _cell(address, content):
    if isinstance(content, str) and content.startswith("="):
        content = Saved(content)
    formula, value = "", content
    if isinstance(content, Saved):
        more = "".join(f" {k}={quoteattr(v)}" for k, v in (content.attributes or {}).items())
        formula, value = f"<f{more}>{escape(content.formula[1:])}</f>", content.value
    kind = "b" if isinstance(value, bool) else "n"
    if isinstance(value, str):
        kind = "e" if value.startswith("#") else "str"
    text = escape(str(int(value) if kind == "b" else value))
    stored = "" if value is None else f"<v>{text}</v>"
    return f'<c r="{address}" t="{kind}">{formula}{stored}</c>'


def saved(path, cells, names=None, *, hidden=(), settings="", after=""):
    """`settings` are the attributes of calcPr, and `after` is the XML that follows the cells."""
    rows = {}
    for address in sorted(cells, key=coordinate_to_tuple):
        rows.setdefault(coordinate_to_tuple(address)[0], []).append(_cell(address, cells[address]))
    data = (
        f'<row r="{n}" hidden="{int(n in hidden)}">{"".join(own)}</row>' for n, own in rows.items()
    )
    raw_workbook(path, "".join(data), names)
    edit(path, "</sheetData>", f"</sheetData>{after}")
    return edit(path, 'fullCalcOnLoad="1"', settings, "xl/workbook.xml")


def calc(path, recalculate=False, **changes):
    """What the command says, and the values that it leaves in the file."""
    settings = {f"S!{address}": value for address, value in changes.items()}
    return command.calc(path, None, settings, False, False, recalculate), values(path)


def key(address):
    return parse_area(address, 0).first


def in_memory(cells):
    """A book with no file behind it."""
    book = Book(["S"], parts={0: ""})
    for address, content in cells.items():
        if isinstance(content, Saved):
            area = parse_area(content.attributes["ref"], 0)
            book.formulas[key(address)] = Formula(content.formula[1:], area)
        elif isinstance(content, str) and content.startswith("="):
            book.formulas[key(address)] = Formula(content[1:])
        else:
            book.values[key(address)] = float(content) if type(content) is int else content
    return book


def result(formula, cells=None, at="Z1"):
    """An error as its text, and None for a formula that is not calculated."""
    value = Calculator(in_memory({**(cells or {}), at: formula})).run({}).values.get(key(at))
    return value.code if isinstance(value, CellError) else value
