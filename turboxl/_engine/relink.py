"""Freeing TurboXL's calls from the path of somebody else's add-in."""

import re
from collections.abc import Callable

from turboxl._engine.syntax import relinked
from turboxl._xlsx.package import Package, relation_id

_HOLDERS = (
    "f",
    "formula",
    "formula1",
    "formula2",
    "definedName",
    "calculatedColumnFormula",
    "totalsRowFormula",
)
#: A text, which is passed over, or the number of a link.
_LINK = re.compile(r'"[^"]*"|(?<![\w\]\[@])\[(\d+)\]')


def relink(package: Package) -> None:
    _rewrite(package, relinked)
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
        if re.search(r"(workbook|(worksheets|charts|tables)/[^/]+)\.xml$", part):
            root, changed = package.xml(part), False
            for holder in root.iter(*(f"{{*}}{tag}" for tag in _HOLDERS)):
                if holder.text and (text := change(holder.text)) != holder.text:
                    holder.text, changed = text, True
            if changed:
                package.store(part, root)
