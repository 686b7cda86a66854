"""Finding the rows of totals, means and the like in a file of cases."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from turboxl._cells import totals
from turboxl._cells.table import shown
from turboxl._cells.values import Stated, is_blank
from turboxl._errors import quoted

#: In a longer file, only the end is searched.
_SEARCHED = 10_000
_MOST_FOUND = 200


class Found(NamedTuple):
    #: The indices of the rows that are no cases.
    rows: set[int]
    warnings: list[str]


def summary_rows(
    body: list[list[Any]],
    inputs: Sequence[int],
    column: Callable[[int], list[Any]],
    unlabelled: bool,
) -> Found:
    """`inputs` are the places of the columns that count, and `column` reads one.

    With `unlabelled`, the last row may be a summary without saying so.
    """

    def read() -> list[totals.Row]:
        numbers = zip(*([_number(cell) for cell in column(j)] for j in inputs), strict=True)
        return [totals.Row(own, _words(cells)) for own, cells in zip(numbers, body, strict=True)]

    start = 0 if len(body) <= _SEARCHED else len(body) - 20
    labelled = {i for i in range(start, len(body)) if totals.has_label(_words(body[i]))}
    found = Found(set(), [])
    if labelled and len(labelled) <= _MOST_FOUND:
        group: list[totals.Row] = []
        cases: list[totals.Row] = []
        for index, own in enumerate(read()):
            if index not in labelled:
                group = [] if index - 1 in found.rows else group
                group.append(own)
                cases.append(own)
            elif totals.summarises(own, cases) or totals.summarises(own, group):
                found.rows.add(index)
        if all(totals.Row((), _words(body[index])).is_bound for index in found.rows):
            found.rows.clear()
    elif unlabelled and 2 < len(body) <= _SEARCHED and not labelled:
        _judge_last(body, read(), inputs, found)
    if found.rows:
        names = [quoted(_name(body[index])) for index in sorted(found.rows)]
        many = len(names) > 1
        found.warnings.append(
            f"The row{'s' * many} {', '.join(names[:6])} sum{'s' * (not many)} up the others, "
            f"and {'are' if many else 'is'} no case."
        )
    return found


def _judge_last(
    body: list[list[Any]], rows: list[totals.Row], inputs: Sequence[int], found: Found
) -> None:
    """With no label that we know, the arithmetic has to tell, and more than by chance."""
    *above, last = rows
    columns = [[row.numbers[place] for row in above] for place in range(len(inputs))]
    full = [all(column) for column in columns]
    telling = sum(f and number is not None for f, number in zip(full, last.numbers, strict=True))
    in_numbers = any(
        f and number is None and not is_blank(body[-1][place])
        for f, number, place in zip(full, last.numbers, inputs, strict=True)
    )
    unnamed = 0 not in inputs and [is_blank(cells[0]) for cells in body] == [
        *[False] * len(above),
        True,
    ]
    if telling and totals.sums_up(last, above):
        if in_numbers or unnamed or (telling > 1 and len(above) > 2):
            found.rows.add(len(above))
        elif len(above) > 2:
            found.warnings.append("The last row is the sum of the others, but was taken as a case.")
    elif (in_numbers or unnamed) and len(above) > 2 and totals.averages(last, above):
        found.rows.add(len(above))


def _words(cells: list[Any]) -> list[str]:
    return [cell for cell in cells if type(cell) is str and not cell[:1].isdigit()]


def _number(cell: Any) -> float | None:
    number = cell.magnitude if isinstance(cell, Stated) else cell
    return number if type(number) in (float, int) else None


def _name(cells: list[Any]) -> str:
    labels = (word for word in _words(cells) if totals.has_label([word]))
    return next(labels, "") or ", ".join(shown(cell) for cell in cells if not is_blank(cell))
