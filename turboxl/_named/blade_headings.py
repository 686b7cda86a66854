"""The headings of a table that holds either a blade's outlines or its profiles."""

from turboxl._cells.arguments import Number
from turboxl._cells.headers import headed_by
from turboxl._cells.layout import header_row, naming
from turboxl._cells.tabular import Tabular
from turboxl._cells.units import ANGLE, LENGTH
from turboxl._cells.values import Cell, is_blank
from turboxl._errors import InputError
from turboxl._functions.outlines import OUTLINES
from turboxl._functions.profiles import PROFILES
from turboxl._types import Array

_FORMS = OUTLINES, PROFILES
_HEADINGS = ", ".join(column.name for column in PROFILES.columns)


def fitted(
    header: list[list[Cell]], table: Tabular, given: Array, of_template: bool
) -> list[list[Cell]]:
    """The rows of the header that the given table needs, or none if the workbook's will do.

    A second row holds the units. Columns of notes keep their places.
    """
    if table.name not in (form.name for form in _FORMS) or not given.size:
        return []
    form = _form_of(given, header, table, of_template)
    if form.name == table.name:
        return []
    found = [headed_by(str(heading or ""), table.columns) for heading in header[0]]
    places = [n for n, (column, _) in enumerate(found) if column or is_blank(header[0][n])]
    if len(places) < len(form.columns):
        raise InputError(
            f"has room for outlines alone, and the given table holds profiles, with the columns "
            f"{_HEADINGS}. A new workbook from `turboxl new` has room for them"
        )
    if not of_template:  # Its formulas may read the columns by their places.
        raise InputError(
            f"has the headings of {table.name}, and the given table holds {form.name}. Head its "
            f"columns {', '.join(column.name for column in form.columns)} first"
        )
    length = next(n for n, (column, _) in enumerate(found) if _is_length(column))
    units = {LENGTH: found[length][1] or str(header[-1][length] if header[1:] else "mm")}
    units[ANGLE] = "deg"
    rows = [[None if n in places else cell for n, cell in enumerate(row)] for row in header]
    for place, column in zip(places, form.columns, strict=False):
        unit = units.get(column.dimension, "").strip("[] ") if isinstance(column, Number) else ""
        rows[0][place] = f"{column.name} [{unit}]" if unit and not rows[1:] else column.name
        if rows[1:]:
            rows[1][place] = unit or None
    return rows


def _is_length(column: object) -> bool:
    return isinstance(column, Number) and column.dimension == LENGTH


def _form_of(given: Array, header: list[list[Cell]], table: Tabular, of_template: bool) -> Tabular:
    """Rows without headings are outlines, unless they fill the columns of profiles."""
    if header_row(given, table.columns) is not None or _complete(given):
        return next(iter(_complete(given)), table)
    is_wide = any(not is_blank(cell) for cell in given[:, len(OUTLINES.columns) :].flat)
    if is_wide and table.name == OUTLINES.name and any(map(is_blank, header[0])):
        raise InputError(
            f"takes outlines in three columns. Profiles need their headings: {_HEADINGS}"
        )
    return table if is_wide or not of_template else OUTLINES


def _complete(given: Array) -> list[Tabular]:
    return [form for form in _FORMS if naming(given, form.columns)[0]]
