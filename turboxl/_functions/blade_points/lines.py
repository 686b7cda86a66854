"""The lines of a listing of points, told apart into numbers and words."""

import csv
import re
from collections.abc import Iterable, Iterator
from typing import Any

from turboxl._cells import text
from turboxl._cells.headers import is_number
from turboxl._cells.values import is_blank
from turboxl._errors import wrong_kind

_LONGEST = 2000
#: Neither a spreadsheet's #DIV/0! nor Fortran's stars for a number too wide begin a remark.
_REMARK = re.compile(r"[\s\"',;|]*(?:#(?![A-Z/0]+[!?]|N/A)|\*++(?![\s,;]*[-+.0-9])|[!%$]|//)")
_LATE_REMARK = re.compile(r"\s(?:[#!]|//).*")
_DIGITS = r"[-+]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eEdD][-+]?[0-9]{1,3})?"
_NUMBER = re.compile(_DIGITS)
#: Three numbers with spaces between them, so that a comma in one of them is a decimal mark.
_SPACED = re.compile(rf"(?:^|\s){_DIGITS}(?<!,)(?:\s+{_DIGITS}(?<!,)){{2}}(?:\s|$)")
#: In a file of fixed columns, a minus sign may take the place of the space.
_RUN_TOGETHER = re.compile(r"(?<=[0-9.])-(?=[0-9]*\.)")
_FORTRAN = str.maketrans(",dD", ".ee")


class Words(list[str]):
    """A row that holds no point: a title, a header, a remark or a count."""

    #: What it was parted at. At a space, a heading may be in pieces.
    separator = "\t"

    @property
    def line(self) -> str:
        return text.tidy((", " if self.separator in ",;" else " ").join(filter(None, self)))


def parted(rows: Iterable[list[Any]]) -> Iterator[list[Any]]:
    """Each row as the cells of a point, as `Words`, or empty. A whole line is taken apart."""
    marks: dict[str, int] = {}
    for number, row in enumerate(rows, 1):
        if len(row) > 1 and set(map(type, row)) == {float}:
            yield row if row[0] == row[0] or any(cell == cell for cell in row) else []
            continue
        filled = [cell for cell in row if not is_blank(cell)]
        if len(filled) == 1 and isinstance(filled[0], str):
            row, mark = _line(filled[0][:_LONGEST])
            if mark and mark not in marks:
                marks |= dict.fromkeys(mark, number)
                _refuse_both_marks(marks)
            yield row
        elif not filled:
            yield []
        elif not (isinstance(filled[0], str) and _REMARK.match(filled[0])) and _is_point(filled):
            yield row
        else:
            yield _words(row)


def _refuse_both_marks(rows: dict[str, int]) -> None:
    if len(rows) > 1:
        raise wrong_kind(
            f"has a point in a number in row {rows['.']} and a comma in one in row {rows[',']}. "
            "Write the numbers with one decimal mark, and without marks for thousands",
            cause="ambiguous-number",
        )


def _line(line: str) -> tuple[list[Any], str]:
    """Its fields, and the marks that its numbers hold."""
    try:
        if len(numbers := [float(field) for field in line.split()]) > 2 and "_" not in line:
            return numbers, "." * ("." in line)
    except ValueError:
        pass
    line = "\t".join(map(text.tidy, line.split("\t")))
    if remark := _REMARK.match(line):
        fields, separator = _fields(line[remark.end() :].lstrip("#! \t"))
        return _words(fields, separator), ""
    fields, separator = _fields(_LATE_REMARK.sub("", line))
    cells: list[Any] = [
        float(field.translate(_FORTRAN)) if _NUMBER.fullmatch(field) else field or None
        for field in fields
    ]
    if not (filled := [cell for cell in cells if cell is not None]):
        return [], ""
    if not _is_point(filled):
        return _words(fields, separator), ""
    digits = "".join(field for field, c in zip(fields, cells, strict=True) if type(c) is float)
    return cells, "." * ("." in digits) + "," * ("," in digits)


def _fields(line: str) -> tuple[list[str], str]:
    """Also what parts them."""
    line = re.sub(r"^ *\((.*)\) *$", r"\1", line) if re.match(r" *\( *[-+.0-9]", line) else line
    separator = next((mark for mark in ";|\t" if mark in line.strip()), "")
    if not separator and "," in line and not _SPACED.search(line):
        separator = ","
    if separator == "\t":  # Tabs also indent and align, so an empty field means nothing.
        return [field.strip("\"' ") for field in line.split("\t") if field.strip()], separator
    if separator:
        fields = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        return [field.strip().removeprefix("'") for field in fields], separator
    return [field.strip('"') for field in text.words(_RUN_TOGETHER.sub(" -", line))], " "


def _is_point(filled: list[Any]) -> bool:
    """A point with a mistake in it counts, so that it is refused and not passed over."""
    numbers = [cell for cell in filled if is_number(cell)]
    fractions = sum(not isinstance(n, int | float) or bool(n % 1) for n in numbers)
    if not isinstance(filled[0], str) or text.starts_like_number(filled[0]):
        return len(numbers) > 2 or (bool(fractions) and len(numbers) >= len(filled) - 2)
    return 2 * len(numbers) > len(filled) and (len(numbers) > 2 or bool(fractions))


def _words(cells: list[Any], separator: str = "\t") -> Words:
    words = Words("" if c is None else f"{c:g}" if type(c) is float else str(c) for c in cells)
    first = next((place for place, word in enumerate(words) if word.strip()), 0)
    if words and (remark := _REMARK.match(words[first])):
        words[first] = words[first][remark.end() :].strip()
    words.separator = separator
    return words
