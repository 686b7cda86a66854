"""Writing values into a package. A part with nothing to change is left byte for byte."""

from collections import defaultdict
from dataclasses import replace
from itertools import groupby
from typing import Any

from lxml import etree

from turboxl._cells.values import Cell, CellError
from turboxl._errors import InputError
from turboxl._xlsx.address import Area, Key, letters, parse_area
from turboxl._xlsx.book import Book
from turboxl._xlsx.contents import Contents, same
from turboxl._xlsx.escapes import escaped
from turboxl._xlsx.package import Package
from turboxl._xlsx.rows import cells_of, rows_of
from turboxl._xlsx.sheets import DISPUTED
from turboxl._xlsx.slabs import SheetXml, Slab
from turboxl._xlsx.unread import Values

#: The errors that a file can hold. Excel itself stores the newer ones as #VALUE!.
_STORABLE = ("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A")
_MOST_TEXT = 32_767
_AFTER_CALC_PROPERTIES = (
    "oleSize customWorkbookViews pivotCaches smartTagPr smartTagTypes webPublishing "
    "fileRecoveryPr webPublishObjects extLst"
)


def patched(original: Package, contents: Contents, values_only: bool = False) -> Package:
    book, values, package = contents.book, contents.values, original.copy()
    # A formula without a value is all that is left of its cell. It stays, with all that share it.
    staying = {book.formulas[key].text for key in contents.unknown & contents.calls.keys()}
    frozen = {k for k in contents.calls if values_only and book.formulas[k].text not in staying}
    resized = {k: area for k, area in contents.arrays.items() if area != book.formulas[k].area}
    others = frozen.union(
        resized,
        contents.disputed ^ book.disputed,
        *(contents.arrays[k].cells() for k in frozen & contents.arrays.keys()),
    )
    touched = [key for key in rewritten(contents) if key not in others]
    by_sheet: dict[int, list[Key]] = defaultdict(list)
    for key in sorted([*touched, *others]):
        by_sheet[key[0]].append(key)
    for sheet, keys in by_sheet.items():
        xml = SheetXml(package, book.parts[sheet], for_few_cells=True)
        space = xml.frame.tag.removesuffix("worksheet")
        for slab, grouped in groupby(keys, xml.slab_for):
            own = list(grouped)
            if slab and others.isdisjoint(own) and _store_numbers(xml, slab, own, values):
                continue
            root = xml.root(slab) if slab else xml.frame
            for key, cell in _cells(root, xml.frame, space, own):
                if key in resized:
                    cell.find(f"{space}f").set("ref", resized[key].text())
                if key in frozen:
                    cell.remove(cell.find(f"{space}f"))
                    cell.attrib.pop("cm", None)
                value = values.get(key)
                if isinstance(value, str) and _is_too_long(value):
                    if key not in book.formulas:
                        raise InputError(
                            f"The text for {book.place(key)} has over {_MOST_TEXT:,} characters, "
                            "which is more than a cell holds."
                        )
                    value = CellError("#VALUE!")
                _store(cell, space, value, key in book.formulas and key not in frozen)
            xml.replace(slab, root)
        disputed = [
            Area.of_cell(key).text() for key in sorted(contents.disputed) if key[0] == sheet
        ]
        xml.store(" ".join([DISPUTED, *disputed]) * bool(disputed))
    if frozen:  # Excel calls a file damaged if its chain names a cell without a formula.
        for chain in package.related(package.workbook, "calcChain"):
            package.remove(chain)
    if contents.unknown:
        _ask_for_calculation(package)
    return package


def rewritten(contents: Contents) -> dict[Key, Cell]:
    """The cells whose values differ from the file's."""
    old, new = contents.book.values, contents.values
    return {key: new.get(key) for key in contents.differing if not same(new.get(key), old.get(key))}


def read_back(contents: Contents, changes: dict[Key, Cell]) -> Book | None:
    """What reading the patched package would give, where only those values have changed in it."""
    book = contents.book
    is_plain = not (contents.unknown or contents.disputed or book.disputed) and all(
        area == book.formulas[key].area for key, area in contents.arrays.items()
    )
    if not (is_plain and isinstance(book.values, dict) and all(map(_fits, changes.values()))):
        return None
    values = book.values | changes
    for key in [key for key, value in changes.items() if value is None]:
        del values[key]
    return replace(book, values=values)


def _fits(value: Cell) -> bool:
    """Whether a cell holds it as it is."""
    if isinstance(value, CellError):
        return value.code in _STORABLE
    return not (isinstance(value, str) and _is_too_long(value))


def _cells(root: Any, frame: Any, space: str, keys: list[Key]) -> list[tuple[Key, Any]]:
    """The elements of these cells, made where the sheet has none yet."""
    sheet, wanted = keys[0][0], {key[1] for key in keys}
    cells = {(sheet, row, column): cell for row, column, cell in cells_of(root, wanted)}
    if missing := [key for key in keys if key not in cells]:
        data, rows = root.find(f"{space}sheetData"), dict(rows_of(root))
        for number, row in rows.items():
            row.set("r", str(number))
        for key in missing:
            if key[1] not in rows:
                rows[key[1]] = etree.SubElement(data, f"{space}row", r=str(key[1]))
            rows[key[1]].attrib.pop("spans", None)
            cells[key] = etree.Element(f"{space}c")
        grown = {key[1] for key in missing}
        for (_, row, column), cell in sorted(cells.items(), key=lambda item: item[0]):
            if row in grown:
                cell.set("r", f"{letters(column)}{row}")
                rows[row].append(cell)
        data[:] = [rows[number] for number in sorted(rows)]
        for dimension in frame.iterfind(f"{space}dimension"):
            old = parse_area(dimension.get("ref", ""), sheet) or Area(sheet, 1, 1, 1, 1)
            corners = [old.first, (sheet, old.bottom, old.right), *missing]
            _, numbers, columns = zip(*corners, strict=True)
            dimension.set(
                "ref", Area(sheet, min(numbers), min(columns), max(numbers), max(columns)).text()
            )
    return [(key, cells[key]) for key in keys]


def _is_too_long(text: str) -> bool:
    """Excel counts a character beyond U+FFFF twice."""
    return len(text.encode("utf-16-le", "surrogatepass")) > 2 * _MOST_TEXT


def _store_numbers(xml: SheetXml, slab: Slab, keys: list[Key], values: Values) -> bool:
    """The commonest change by far is a number for a number. Whether that was all."""
    numbers = [(key, _spelled(value)) for key in keys if type(value := values.get(key)) is float]
    return len(numbers) == len(keys) and xml.replace_numbers(slab, numbers)


def _store(cell: Any, space: str, value: Cell, has_formula: bool) -> None:
    for child in list(cell):
        if child.tag in (f"{space}v", f"{space}is"):
            cell.remove(child)
    cell.attrib.pop("t", None)
    cell.attrib.pop("vm", None)
    if value is None:
        return
    if isinstance(value, str):
        cell.set("t", "str" if has_formula else "inlineStr")
        holder = etree.SubElement(cell, space + ("v" if has_formula else "is"))
        text = holder if has_formula else etree.SubElement(holder, f"{space}t")
        text.text = escaped(value)
        if value != value.strip():
            text.set("{http://www.w3.org/XML/1998/namespace}space", "preserve")
        return
    if isinstance(value, CellError):
        cell.set("t", "e")
        stored = value.code if value.code in _STORABLE else "#VALUE!"
    elif isinstance(value, bool):
        cell.set("t", "b")
        stored = str(int(value))
    else:
        stored = _spelled(value)
    etree.SubElement(cell, f"{space}v").text = stored


def _spelled(number: float) -> str:
    return repr(number + 0.0).removesuffix(".0")


def _ask_for_calculation(package: Package) -> None:
    """Have the next spreadsheet program fill in the cells that have no value."""
    root = package.xml(package.workbook)
    space = root.tag.removesuffix("workbook")
    settings = root.find(f"{space}calcPr")
    if settings is None:
        later = [space + name for name in _AFTER_CALC_PROPERTIES.split()]
        settings = etree.Element(f"{space}calcPr")
        root.insert(
            next((i for i, child in enumerate(root) if child.tag in later), len(root)), settings
        )
    if settings.get("fullCalcOnLoad") != "1":
        settings.set("fullCalcOnLoad", "1")
        package.store(package.workbook, root)
