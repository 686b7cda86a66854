"""A table as its user typed it, turned into a table of fixed columns in SI."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from turboxl._cells import text, units
from turboxl._cells.arguments import Number, Word, pass_on, states_unit
from turboxl._cells.definition import Example, Rows, define
from turboxl._cells.headers import headed_by, is_label, is_number
from turboxl._cells.inputs import Inputs
from turboxl._cells.layout import Layout, by_name, header_row, naming
from turboxl._cells.table import Table
from turboxl._cells.tabular import MAX_ROWS, Cells, Tabular
from turboxl._cells.values import CellError, is_blank, letters
from turboxl._errors import InputError, quoted, suggestion, wrong_kind
from turboxl._functions.alloys import MATERIAL_TABLE, RUPTURE
from turboxl._functions.bearing.extremes import EXTREMES
from turboxl._functions.common import heading_in_si
from turboxl._functions.convert import METHOD
from turboxl._functions.disc.profile import PROFILE
from turboxl._functions.outlines import OUTLINES
from turboxl._functions.profiles import PROFILES
from turboxl._functions.roots import HOOKS
from turboxl._functions.sections import SECTIONS
from turboxl._functions.shaft.bearings import BEARINGS
from turboxl._functions.shaft.clearances import CLEARANCES
from turboxl._functions.shaft.journals import UNLOADED_JOURNALS
from turboxl._functions.shaft.parts import PARTS
from turboxl._functions.shaft.response import UNBALANCES
from turboxl._functions.shaft.stages import STAGES
from turboxl._functions.shaft.tables import DISCS, POSITION, SHAFT
from turboxl._functions.shaft.trains import TORQUES
from turboxl._functions.wheel.band import BANDS
from turboxl._functions.wheel.strength import EXCITATIONS
from turboxl._types import Array

_SUPPORTS = Tabular("supports", "", (POSITION,), blank_rows=True)
_KINDS = {
    table.name: table
    for table in (
        PROFILE,
        SECTIONS,
        OUTLINES,
        SHAFT,
        DISCS,
        BEARINGS,
        UNLOADED_JOURNALS,
        UNBALANCES,
        _SUPPORTS,
        MATERIAL_TABLE,
        RUPTURE,
        BANDS,
        EXCITATIONS,
        HOOKS,
        *(EXTREMES, STAGES, CLEARANCES, PARTS, TORQUES),
    )
}
#: A table of that kind may have this form in its place, which its headings tell.
_OTHER_FORMS = {OUTLINES.name: PROFILES}
#: A plain number in these columns means what anybody would take it for.
_OBVIOUS = (units.PURE, units.ANGLE, units.SPEED)


class TableInputs(Inputs):
    kind: str
    table: Array
    columns: Array
    rows: float
    first_row: float
    first_column: float

    def cell(self, row: int, column: int) -> str:
        """Its address on the sheet, from its place in the table."""
        return f"Cell {letters(int(self.first_column) + column)}{int(self.first_row) + row}"


class _Wanted(NamedTuple):
    """A column of the result. Its limits are in SI."""

    column: Number | Word
    least: float = -math.inf
    most: float = math.inf
    #: Unless all its values are 0, the largest is at least this in size.
    scale: float = 0


def _forms(a: TableInputs) -> list[Tabular]:
    """Those of its kind, with the one that the table has in front."""
    forms = [own for own in (_KINDS[a.kind], _OTHER_FORMS.get(a.kind)) if own]
    if len(forms) > 1 and a.table.size:
        forms.sort(key=lambda form: naming(a.table, form.columns), reverse=True)
    return forms


def _wanted(a: TableInputs, kind: Tabular, *others: Tabular) -> list[_Wanted]:
    """The columns of the other forms are passed over."""
    if not a.columns.size or a.columns.tolist() == [[0]]:
        return [_Wanted(column) for column in kind.columns]
    wanted, limit = [], Number("", "", optional=True)
    for heading, *limits in a.columns[:4].T.tolist():
        column = headed_by(str(heading), kind.columns)[0]
        if column is None and any(headed_by(str(heading), own.columns)[0] for own in others):
            continue
        if not isinstance(column, Number | Word):
            raise wrong_kind(
                f"{kind.name} has no column {quoted(heading)}.", cause="unknown-column"
            )
        try:
            read = dict(zip(_Wanted._fields[1:], map(limit.read, limits), strict=False))
        except InputError as error:
            raise error._reworded(f"A limit of {column.name} {error}.") from None
        wanted.append(_Wanted(column, **{k: v for k, v in read.items() if not math.isnan(v)}))
    words = f"It has the headings of {kind.name}, and there is no room for those here."
    a.wrong_kind("unknown-column", not wanted, words)
    return wanted


def _without_helpers(a: TableInputs, kind: Tabular, top: int, wanted: Sequence[_Wanted]) -> Array:
    """Numbers under an unknown heading are the user's own affair, once no column is missing."""
    cells = a.table.astype(object)
    headings = ["" if is_blank(cell) else cell for cell in cells[top]]
    known = [headed_by(heading, kind.columns)[0] for heading in headings]
    present = {column.name for column in known if column}
    missing = [own.column.name for own in wanted if own.column.name not in present]
    free, helpers = [column.name for column in kind.columns if column.name not in present], []
    for place, (heading, column) in enumerate(zip(headings, known, strict=True)):
        below = cells[top + 1 :, place].tolist()
        if column or not any(is_number(cell) or type(cell) is CellError for cell in below):
            continue
        if (hint := suggestion(text.header(heading)[0], free, 0.8)) or missing:
            if not hint and is_label(heading):
                continue
            raise wrong_kind(
                f"{a.cell(top, place)}: numbers stand under the unknown heading {quoted(heading)}."
                f"{hint or f' The table lacks {missing[0]}.'}",
                cause="unknown-column",
            )
        helpers.append(letters(int(a.first_column) + place))
        cells[:, place] = None
    if helpers:
        a.remark = f"the numbers in column {' and '.join(helpers)} are not used"
    return cells


def _located(a: TableInputs, kind: Tabular, wanted: Sequence[_Wanted]) -> tuple[Array, Layout]:
    top = header_row(a.table, kind.columns) if a.table.size else None
    if top is None:
        listed = ", ".join(own.column.name for own in wanted)
        words = f"{a.cell(0, 0)} and those beside it have to hold the headings, such as {listed}."
        raise wrong_kind(words, cause="no-header")
    cells = _without_helpers(a, kind, top, wanted)
    try:
        layout = by_name(cells, top, kind.columns, kind.notes)
    except InputError as error:
        raise error._reworded(f"Row {int(a.first_row) + top} {error}.") from None
    if layout.doubts:
        raise wrong_kind(f"It {layout.doubts[0]}.", cause=layout.doubts[0].code)
    names = [own.column.name for own in wanted]
    for name, (place, _) in layout.places.items():
        a.wrong_kind(
            "unknown-column",
            name not in names and not all(map(is_blank, cells[layout.rows, place])),
            f"{a.cell(top, place)}: there is no room for {name} here.",
        )
    filled = layout.without_blank_rows(cells).rows
    if not kind.blank_rows and (gaps := np.flatnonzero(np.diff(filled) > 1)).size:
        words = f"Row {int(a.first_row) + filled[gaps[0]] + 1} is blank. Delete it, or fill it."
        raise wrong_kind(words, cause="blank-value")
    return cells, layout._replace(rows=filled)


def _value(column: Number | Word, cell: Any, unit: str) -> Any:
    """In SI, or "" for a blank."""
    if isinstance(column, Word) or is_blank(cell):
        value = column.read(cell)  # It refuses a blank where there has to be a value.
        return "" if is_blank(cell) else value
    pass_on(cell)
    is_plain = not unit and is_number(cell) and not states_unit(cell)
    if is_plain and column.dimension not in _OBVIOUS:
        raise wrong_kind("has no unit, neither in its cell nor in its heading", cause="no-unit")
    return column.read(cell, False, unit)


def _column(a: TableInputs, kind: Tabular, own: _Wanted, cells: Array, layout: Layout) -> list[Any]:
    column, rows = own.column, layout.rows.tolist()
    if column.name not in layout.places:
        a.wrong_kind(
            "missing-column", bool(rows) and not column.optional, f"No heading says {column.name}."
        )
        return [""] * len(rows)
    (place, unit), values = layout.places[column.name], []
    for row, cell in zip(rows, cells[layout.rows, place].tolist(), strict=True):
        try:
            values.append(_value(column, cell, unit))
        except InputError as error:
            raise error._reworded(f"{a.cell(row, place)}: {column.name} {error}.") from None
    numbers = {row: value for row, value in zip(rows, values, strict=True) if value != ""}
    if numbers and isinstance(column, Number):
        gaps = kind.gaps if isinstance(kind.gaps, bool) else column.name in kind.gaps
        if not gaps and (blanks := set(rows) - numbers.keys()):
            words = f"{column.name} is blank. Fill the whole column, or none of it."
            raise wrong_kind(f"{a.cell(min(blanks), place)}: {words}", cause="blank-value")
        _refuse_implausible(a, own, numbers, place, unit)
    return values


def _refuse_implausible(
    a: TableInputs, own: _Wanted, numbers: dict[int, float], place: int, unit: str
) -> None:
    assert isinstance(own.column, Number)
    dimension = own.column.dimension
    unit = unit or dimension.unit

    def refusal(row: int, rule: str, limit: float) -> InputError:
        value, bound = (
            f"{units.expressed(number, unit, dimension):.6g} {unit}".rstrip()
            for number in (numbers[row], limit)
        )
        words = f"{a.cell(row, place)}: {own.column.name} is {value}, but {rule} {bound}."
        return InputError(f"{words} Check it, and its unit.", cause="out-of-range")

    for row, value in numbers.items():
        if value < own.least:
            raise refusal(row, "has to be at least", own.least)
        if value > own.most:
            raise refusal(row, "has to be at most", own.most)
    largest = max(numbers, key=lambda row: abs(numbers[row]))
    if 0 < abs(numbers[largest]) < own.scale:
        raise refusal(largest, "the largest in this column has to reach", own.scale)


def _first(name: str) -> Number:
    help = f"The sheet's {name} of the table's first cell, for the messages; 1 by default"
    most = 2**20 if name == "row" else 2**14
    return Number(f"first_{name}", help, least=1, most=most, whole=True, optional=True, default=1)


@define(
    METHOD,
    (
        Word("kind", "Which table it is; outlines may be profiles too", tuple(_KINDS)),
        Cells("table", "The table with its headings, which state the units"),
        Cells(
            "columns",
            "The headings of the result; by default all of that kind. Three rows below them may "
            "give, in SI, each column's least value, its most, and the size that its largest has "
            "to reach",
            optional=True,
        ),
        Number(
            "rows",
            "Fill the result with blank rows up to this many",
            least=1,
            most=MAX_ROWS,
            whole=True,
            optional=True,
        ),
        _first("row"),
        _first("column"),
    ),
    Rows([("columns of that kind …", "SI")]),
    Example(
        {"kind": "discs", "table": [["mass [lb]", "note", "position [mm]"], [10, "fan", "2 in"]]},
        [0.0508, 4.536],
        "the definitions of the inch and the pound",
    ),
)
def turboxl_table(a: TableInputs) -> Table:
    """A typed table as the functions read it: in SI, with its columns in a fixed order, and
    without notes. TURBOXL_CHECK of this call names the first cell that is wrong."""
    kind, *others = _forms(a)
    wanted = _wanted(a, kind, *others)
    cells, layout = _located(a, kind, wanted)
    spare = 0 if math.isnan(a.rows) else int(a.rows) - len(layout.rows)
    words = "It has {count} rows, but there is room for {rows:g} at most."
    a.refuse("too-large", spare < 0, words, count=len(layout.rows))
    columns = [_column(a, kind, own, cells, layout) + [""] * spare for own in wanted]
    headings = [heading_in_si(own.column) for own in wanted]
    return Table(headings, [np.array(c, object) for c in columns])
