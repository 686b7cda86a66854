"""What a workbook holds, as far as calculating it is concerned."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from turboxl._xlsx.address import Area, Key, letters, parse_area, quote_sheet, split_sheet
from turboxl._xlsx.unread import Layered, Values


class DataTable(NamedTuple):
    """The cells into which a what-if table puts the values above it and those to its left."""

    row_input: Key | None
    column_input: Key | None


class Iteration(NamedTuple):
    """A workbook's limits for its circular references."""

    steps: int
    change: float


class Formula(NamedTuple):
    text: str
    #: The cells that an array formula fills.
    area: Area | None = None
    #: A dynamic array takes the size of its result.
    dynamic: bool = False
    #: How far a shared formula lies from the cell for which `text` was written.
    offset: tuple[int, int] = (0, 0)
    table: DataTable | None = None


class ListTable(NamedTuple):
    """A table in Excel's sense, which structured references point into."""

    name: str
    area: Area
    columns: list[str]
    header_rows: int
    total_rows: int


class Name(NamedTuple):
    name: str
    text: str
    #: The sheet to which the name is local.
    sheet: int | None
    hidden: bool


def sheet_index(sheets: Sequence[str], name: str) -> int | None:
    if name in sheets:
        return sheets.index(name)
    wanted = name.casefold()
    return next((i for i, own in enumerate(sheets) if own.casefold() == wanted), None)


@dataclass
class Book:
    sheets: list[str] = field(default_factory=list)
    #: Constants, and the stored values of formulas.
    values: Values = field(default_factory=dict)
    formulas: dict[Key, Formula] = field(default_factory=dict)
    #: Number formats other than General.
    formats: dict[Key, str] | Layered = field(default_factory=dict)
    #: By scope and name in lower case; tables by name in lower case.
    names: dict[tuple[int | None, str], Name] = field(default_factory=dict)
    tables: dict[str, ListTable] = field(default_factory=dict)
    merged: list[Area] = field(default_factory=list)
    #: Each worksheet's part in the package.
    parts: dict[int, str] = field(default_factory=dict)
    #: By sheet and row: the rows that are hidden, and those of them that count as filtered out.
    hidden_rows: set[tuple[int, int]] = field(default_factory=set)
    filtered_rows: set[tuple[int, int]] = field(default_factory=set)
    #: The sheets on which a table's filter is at work.
    filtered_tables: set[int] = field(default_factory=set)
    #: None where circular references are not iterated.
    iteration: Iteration | None = None
    dates_from_1904: bool = False
    precision_as_displayed: bool = False
    #: The file asks the next spreadsheet program to calculate all of it.
    asks_for_calculation: bool = False
    #: Formulas whose stored value an earlier calculation could not reproduce, and took away.
    disputed: set[Key] = field(default_factory=set)

    def name(self, name: str, sheet: int | None) -> Name | None:
        """The defined name as a formula on that sheet means it."""
        return self.names.get((sheet, name.casefold())) or self.names.get((None, name.casefold()))

    def sheet_index(self, name: str) -> int | None:
        return sheet_index(self.sheets, name)

    def area(self, reference: str) -> Area | None:
        """The cells of `Sheet!A1:B2`; None for anything else."""
        name, rest = split_sheet(reference)
        sheet = self.sheet_index(name)
        return None if sheet not in self.parts or sheet is None else parse_area(rest, sheet)

    def place(self, key: Key) -> str:
        sheet = self.sheets[key[0]]
        return f"{sheet if sheet.isidentifier() else quote_sheet(sheet)}!{letters(key[2])}{key[1]}"
