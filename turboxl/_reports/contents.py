"""Which of a workbook's names goes where in its report."""

from typing import NamedTuple

from turboxl._cells.values import is_blank
from turboxl._engine.outcome import Calculation
from turboxl._named.convention import Named

_PARTICULARS = ("project", "author", "date", "revision")
#: A report with a verdict is for signing. Its pictures stand for tables longer than this.
_SHORT = 16


class Contents(NamedTuple):
    #: Project, author, date and revision, as far as the workbook has them.
    particulars: list[Named]
    verdict: Named | None
    stopped_by: Named | None
    checks: Named | None
    #: What the workbook's own check cells say.
    remarks: list[Named]
    results: list[Named]
    inputs: list[Named]
    input_tables: list[Named]
    result_tables: list[Named]
    left_out: list[Named]


def sort(calculation: Calculation, names: list[Named]) -> Contents:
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

    particulars = [item for name in _PARTICULARS if (item := taken(name, singles))]
    verdict, stopped_by = taken("verdict", singles), taken("stopped_by", singles)
    checks = taken("verdicts", tables)
    remarks = [
        item
        for item in singles
        if item.is_result and item.name.casefold().startswith("check") and type(shown[item]) is str
    ]
    long = [t for t in tables if verdict and t.is_result and len(shown[t]) > _SHORT + 1]
    return Contents(
        particulars,
        verdict,
        stopped_by,
        checks,
        [item for item in remarks if not is_blank(shown[item])],
        [item for item in singles if item.is_result and item not in remarks],
        [item for item in singles if not item.is_result],
        [item for item in tables if not item.is_result],
        [item for item in tables if item.is_result and item not in long],
        long,
    )
