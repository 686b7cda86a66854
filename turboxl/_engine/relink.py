"""Freeing TurboXL's calls from somebody else's add-in, and from names that hide them."""

import re
from collections.abc import Callable, Mapping
from itertools import count, starmap
from typing import Any

from turboxl._engine.formula.spelling import own_function
from turboxl._engine.formula.tokens import tokens
from turboxl._functions import NAMES
from turboxl._xlsx.book import Book
from turboxl._xlsx.package import Package, relation_id
from turboxl._xlsx.slabs import SheetXml

_HOLDERS = (
    "f",
    "formula",
    "formula1",
    "formula2",
    "definedName",
    "calculatedColumnFormula",
    "totalsRowFormula",
)
#: The limits of a colour scale or a data bar, and where a hyperlink leads.
_ATTRIBUTES = {"cfvo": "val", "hyperlink": "location"}
#: A text, which is passed over, or the number of a link.
_LINK = re.compile(r'"[^"]*"|(?<![\w\]\[@])\[(\d+)\]')


def hiding_names(book: Book) -> dict[str, str]:
    """The defined names that Excel would take a call for, each with its new spelling."""
    taken = {name for _, name in book.names} | book.tables.keys()
    found = {}
    for name in (entry.name for entry in book.names.values() if entry.name.upper() in NAMES):
        found[name] = next(n for k in count(1) if (n := name + "_" * k).casefold() not in taken)
    return found


def relink(package: Package, renamed: Mapping[str, str]) -> None:
    endings = {old.casefold(): new.removeprefix(old) for old, new in renamed.items()}

    def respelled(kind: str, text: str) -> str:
        if kind == "function" and (name := own_function(text[:-1])):
            return f"{name}("
        sheet, _, name = text.rpartition("!")
        ours = kind == "reference" and "]" not in sheet.removeprefix("[0]")
        return text + endings.get(name.casefold(), "") * ours

    _rewrite(package, lambda formula: "".join(starmap(respelled, tokens(formula))))
    if endings:
        root = package.xml(package.workbook)
        for entry in root.iterfind("{*}definedNames/{*}definedName"):
            entry.set("name", respelled("reference", entry.get("name")))
        package.store(package.workbook, root)
    drop_unused_links(package)


def drop_unused_links(package: Package) -> None:
    """Take out the links to the add-in that nothing uses, so that Excel asks nothing about them."""
    used: set[str] = set()

    def note(formula: str) -> str:
        used.update(_LINK.findall(formula))
        return formula

    _rewrite(package, note)
    root, relations = package.xml(package.workbook), package.relations(package.workbook)
    links = root.findall("{*}externalReferences/{*}externalReference")
    numbers: dict[str, int] = {}
    for number, link in enumerate(links, 1):
        part = relations.get(relation_id(link), ("", ""))[1]
        targets = [target.lower() for _, target in package.relations(part).values()]
        if str(number) in used or not any("turboxl" in t and t.endswith(".xlam") for t in targets):
            numbers[str(number)] = len(numbers) + 1
            continue
        package.remove(part)
        listing = link.getparent()
        listing.remove(link)
        if not len(listing):
            root.remove(listing)

    def renumbered(match: re.Match[str]) -> str:
        return f"[{numbers[match[1]]}]" if match[1] in numbers else match[0]

    if len(numbers) < len(links):
        package.store(package.workbook, root)
        _rewrite(package, lambda formula: _LINK.sub(renumbered, formula))


def _rewrite(package: Package, change: Callable[[str], str]) -> None:
    """Change every formula: in cells, names, tables, charts, validations and formats."""
    for part in list(package.parts):
        if re.search(r"(?i)(workbook|(worksheets|charts|tables)[/\\][^/\\]+)\.xml$", part):
            xml, changed = SheetXml(package, part), False
            for slab, root in xml.with_formulas():
                if _changed(root, change):
                    xml.replace(slab, root)
                    changed = True
            if changed:
                xml.store()


def _changed(root: Any, change: Callable[[str], str]) -> bool:
    changed = False
    for holder in root.iter(*(f"{{*}}{tag}" for tag in _HOLDERS)):
        if holder.text and (text := change(holder.text)) != holder.text:
            holder.text, changed = text, True
    for tag, attribute in _ATTRIBUTES.items():
        for holder in root.iterfind(f".//{{*}}{tag}[@{attribute}]"):
            if (text := change(holder.get(attribute))) != holder.get(attribute):
                holder.attrib[attribute], changed = text, True
    return changed
