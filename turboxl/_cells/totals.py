"""Telling a row of totals or means from the data above it."""

import re
import statistics
from collections.abc import Callable, Sequence
from typing import NamedTuple

_Statistic = Callable[[Sequence[float]], float]
#: A row that bears one of these words is no data, even where its numbers are out of date.
_SUM = re.compile(
    r"(?i)(grand |sub-?|zwischen|gesamt)?(total[es]?|totaal|sum|summe|somme|suma|gesamt|ergebnis"
    r"|σ|∑|итого|всего|сумма|合计|总计|合計|總計)( \W*[^\W\d]+\W*)?\W*"
)
#: Any of these may also be the name of a case.
_STATISTIC = re.compile(
    r"(?i)(mean|average|avg|mittel(wert)?|durchschnitt|moyenne|media|promedio|ø|среднее|平均值?"
    r"|st(an)?d(ard)?\W*(dev(iation)?|abw(eichung)?)?)\W*"
)
#: A case may well hold the least or the largest of every input, so these only go with the others.
_BOUND = re.compile(r"(?i)(median|m(in|ax)(imum)?|count|anzahl)\W*")


class Row(NamedTuple):
    #: One for each column that is read, None where it holds no number.
    numbers: Sequence[float | None]
    #: The texts in all its columns.
    words: Sequence[str]

    @property
    def is_sum(self) -> bool:
        return any(_SUM.fullmatch(word.strip()) for word in self.words)

    @property
    def is_statistic(self) -> bool:
        return self.is_bound or any(_STATISTIC.fullmatch(word.strip()) for word in self.words)

    @property
    def is_bound(self) -> bool:
        return any(_BOUND.fullmatch(word.strip()) for word in self.words)


def has_label(words: Sequence[str]) -> bool:
    row = Row((), [word for word in words if len(word) < 40])
    return row.is_sum or row.is_statistic


def sums_up(row: Row, above: Sequence[Row]) -> bool:
    """Whether each number in the row is the sum of those above it, to within its rounding."""
    return _is(row, above, sum)


def averages(row: Row, above: Sequence[Row]) -> bool:
    """Whether each number is the mean of those above it, which are not all alike."""
    varied = (
        number is not None and len({other.numbers[place] for other in above}) > 1
        for place, number in enumerate(row.numbers)
    )
    return any(varied) and _is(row, above, statistics.fmean)


def summarises(row: Row, above: Sequence[Row]) -> bool:
    """Whether a labelled row is a sum, or one statistic of the rows above in all its columns."""
    if row.is_sum and above and (sums_up(row, above) or not _is_qualified(row)):
        return True
    kinds: list[_Statistic] = [statistics.fmean, statistics.median, min, max, len]
    kinds += [statistics.stdev, statistics.pstdev]
    return row.is_statistic and len(above) > 1 and any(_is(row, above, kind) for kind in kinds)


def _is_qualified(row: Row) -> bool:
    """`Total mass` heads a sum, but `total loss` may be a case."""
    return all(match[3] for word in row.words if (match := _SUM.fullmatch(word.strip())))


def _is(row: Row, above: Sequence[Row], statistic: _Statistic) -> bool:
    found = False
    for place, number in enumerate(row.numbers):
        column = [own for other in above if (own := other.numbers[place]) is not None]
        if number is None:
            continue
        try:
            if abs(statistic(column) - number) > _rounding(number):
                return False
        except (ValueError, ArithmeticError):  # too few numbers, or no finite ones
            return False
        found = True
    return found


def _rounding(number: float) -> float:
    """Half a unit of its last decimal place, but no more than 5 % of it."""
    digits, _, power = f"{number:.12g}".partition("e")
    place = int(power or 0) - len(digits.partition(".")[2])
    return min(0.501 * 10.0**place, 0.05 * abs(number)) + 1e-9 * abs(number)
