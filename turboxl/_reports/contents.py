"""Which of a workbook's names goes where in its report."""

from typing import NamedTuple

from turboxl._cells.values import is_blank
from turboxl._engine.outcome import Calculation
from turboxl._named.checks import text_of
from turboxl._named.convention import PARTICULARS, REPLACED, Named

_SCOPE, _PART = ("not_checked", "from_example", "open_doubts", "accepted_doubts"), "part of "
#: The words on whether a table counts stand within so many rows above it.
_ABOVE = 6


class Contents(NamedTuple):
    #: Project, author, date and revision, as far as the workbook has them.
    particulars: list[Named]
    verdict: Named | None
    stopped_by: Named | None
    checks: Named | None
    #: The checks that the user has added, if any.
    own_checks: Named | None
    #: By name: what the verdict leaves out, and what it takes on trust.
    scope: dict[str, str]
    #: The words on each part's material.
    materials: list[Named]
    #: The inputs that are still the example's, and the tables that are so in part.
    from_example: list[Named]
    in_part: list[Named]
    #: What the workbook's own check cells say.
    remarks: list[Named]
    results: list[Named]
    inputs: list[Named]
    input_tables: list[Named]
    result_tables: list[Named]


def _is_remark(name: str, is_template: bool) -> bool:
    return name.startswith("check") or (is_template and name.endswith("_check"))


def _counts(calculation: Calculation, item: Named) -> bool:
    (sheet, row, column), values = item.area.first, calculation.values
    keys = [(sheet, row, column + 3)]
    if not item.area.is_cell:
        keys = [(sheet, above, column) for above in range(max(row - _ABOVE, 1), row)]
    is_replaced = not item.is_result and any(str(values.get(k)).startswith(REPLACED) for k in keys)
    return not is_replaced and not item.is_unused(values)


def sort(calculation: Calculation, names: list[Named], is_template: bool) -> Contents:
    """Of a template, what is blank or not used is left out."""
    shown = {item: item.result(calculation) for item in names}
    tables = [item for item in names if isinstance(shown[item], list)]
    # A named cell within a named table of results is shown once, in the table.
    singles = [
        item
        for item in names
        if item not in tables
        and not any(
            t.is_result and item.is_result and t.area.holds(item.area.first) for t in tables
        )
    ]

    def taken(name: str, among: list[Named]) -> Named | None:
        item = next((item for item in among if item.name.casefold() == name), None)
        if item:
            among.remove(item)
        return item

    def is_filled(item: Named) -> bool:
        return not is_blank(shown[item]) or item.area.first in calculation.unknown

    particulars = [item for name in PARTICULARS if (item := taken(name, singles))]
    verdict, stopped_by = taken("verdict", singles), taken("stopped_by", singles)
    checks = own = None
    scope: dict[str, Named] = {}
    materials: list[Named] = []
    if verdict:
        checks = taken("verdicts", tables)
        own = taken("own_verdicts", tables) if is_template else None
        scope = {name: item for name in _SCOPE if (item := taken(name, singles))}
        materials = [item for item in singles if item.is_result and "material" in item.name]
        materials = [item for item in materials if type(shown[item]) is str]
    elif stopped_by:
        singles.insert(0, stopped_by)
    if is_template:
        for name in ("decided_by", "own_checks", "accepted") if checks else ():
            taken(name, tables)
        singles = [item for item in singles if is_filled(item) and _counts(calculation, item)]
        tables = [item for item in tables if _counts(calculation, item)]
    example = scope.get(_SCOPE[1]) or (taken(_SCOPE[1], singles) if is_template else None)
    left = str(shown[example]).split(", ") if example else []
    remarks = [
        item
        for item in singles
        if item.is_result
        and _is_remark(item.name.casefold(), is_template)
        and type(shown[item]) is str
    ]
    inputs = [item for item in singles if not item.is_result]
    input_tables = [item for item in tables if not item.is_result]
    return Contents(
        particulars,
        verdict,
        stopped_by,
        checks,
        own if own and len(shown[own]) > 1 else None,
        {n: text_of(shown[i]) for n, i in scope.items() if shown[i] not in ("none", "nothing")},
        [item for item in materials if item not in remarks and is_filled(item)],
        [item for item in inputs + input_tables if item.name in left],
        [item for item in input_tables if _PART + item.name in left],
        remarks,
        [item for item in singles if item.is_result and item not in remarks + materials],
        inputs,
        input_tables,
        [item for item in tables if item.is_result],
    )
