"""Where engineers add their own judgement to a verdict: further checks, and accepted doubts."""

from turboxl._templates.builder.canvas import Canvas
from turboxl._templates.builder.formula import Cell, Formula, Range, Term, fn, joined
from turboxl._templates.builder.remarks import Codes
from turboxl._templates.builder.tables import Column, table
from turboxl._templates.builder.template import Sheet, Template
from turboxl._templates.builder.typed_table import Field, TypedTable
from turboxl._templates.builder.units import PLAIN
from turboxl._templates.builder.working import Spread
from turboxl._xlsx import look

PASS, FAIL, DOUBTFUL, NO_RESULT = "PASS", "FAIL", "DOUBTFUL", "NO RESULT"
#: What a check reads whose inputs are blank. It leaves the verdict alone.
NOT_CHECKED = "NOT CHECKED"
#: The yellow rows of each table, and how many there may be once the user has inserted some.
_CHECKS, _ACCEPTED = (16, 24), (8, 10)


def _table(
    template: Template, name: str, title: str, note: str, headings: str, rows: tuple[int, int]
) -> dict[str, Range]:
    """Its columns, found by their headings. A blank is "", and an error is the word error."""
    fields, (yellow, room) = [*map(Field, headings.split())], rows
    typed, working = TypedTable(template, name, title, fields, (), note, yellow), template.working
    places, copies = [], {}
    for field in fields:
        found = fn.MATCH(field.name, fn.INDEX(typed.name, 1, 0), 0)
        places.append(working.step(f"{name}: the column {field.name}", found))
        cells = fn.INDEX(typed.name, 0, places[-1])
        copy = fn.IF(cells.equals(""), "", cells)
        copies[field.name] = Spread(copy, room + 1)
    is_whole = fn.AND(fn.COUNT(*places).equals(len(fields)), fn.ROWS(typed.name) <= room + 1)
    words = (
        f"The table {name} needs the headings {', '.join(copies)}, and takes {room} rows at most."
    )
    typed.fault.content = fn.IF(fn.IFERROR(is_whole, False), "", words)
    copied = working.table(f"{name}, as it is typed", copies).columns.items()
    # Beyond the table's end, an array formula has only errors to work with.
    is_inside = template.points.counter(room) + 1 < fn.ROWS(typed.name)
    padded = {
        key: Spread(
            fn.IF(is_inside, fn.IF(fn.ISERROR(own.part(1)), "error", own.part(1)), ""), room
        )
        for key, own in copied
    }
    return dict(working.table(f"{name}, with blanks below it", padded).columns)


def _as_numbers(template: Template, typed: dict[str, Range]) -> list[Range]:
    """These columns without their unit. A cell with another unit than the value's becomes a word.

    Nothing is converted, because 20 °C may be a temperature or a difference of two.
    """
    rows, table = len(typed["value"]), template.working.table

    def unit_of(cells: Range) -> Spread:
        words = fn.TRIM(cells)
        return Spread(fn.MID(words, fn.FIND(" ", joined(words, " ")) + 1, 99), rows)

    units = table("The own checks' units", {key: unit_of(own) for key, own in typed.items()})
    unit, numbers = fn.IF(units["value"].equals(""), PLAIN, units["value"]), {}
    for key, cells in typed.items():
        read = fn.IFERROR(fn.TURBOXL_CONVERT(cells, unit, unit), "no number")
        number = fn.IF(fn.ISTEXT(cells), read, cells)
        alike = fn.IF(fn.EXACT(units[key], units["value"]), number, "another unit")
        numbers[key] = Spread(fn.IF(cells.equals(""), "", alike), rows)
    return [*table("The own checks' numbers", numbers).columns.values()]


class OwnChecks:
    """The table `own_checks`. `states` has each row's verdict, or ""."""

    def __init__(self, template: Template) -> None:
        note = (
            "Each row enters the verdict. Its value may be a formula, and has to lie between least "
            "and most, of which one may be blank. Give all three in the same unit, or without any."
        )
        self._step, headings = template.working.step, "name value least most"
        self._typed = _table(template, "own_checks", "Checks of your own", note, headings, _CHECKS)
        name, given = self._typed["name"], headings.split()[1:]
        value, least, most = _as_numbers(template, {key: self._typed[key] for key in given})
        numbers = fn.ISNUMBER(least) + fn.ISNUMBER(most)
        blanks = least.equals("") + most.equals("")
        is_clear = fn.ISNUMBER(value) * (numbers > 0) * (numbers + blanks).equals(2)
        holds = (least.equals("") + (value >= least)) * (most.equals("") + (value <= most))
        is_unused = name.equals("") * value.equals("") * blanks.equals(2)
        # LibreOffice would save a bare product of truth values as one of those.
        is_clear, holds = (fn.IF(own, 1, 0) for own in (is_clear, holds))
        steps = template.working.table(
            "What each own check comes to",
            {"is clear": Spread(is_clear, len(name)), "holds": Spread(holds, len(name))},
        )
        judged = fn.IF(steps["is clear"], fn.IF(steps["holds"], PASS, FAIL), NO_RESULT)
        states = Spread(fn.IF(is_unused, "", judged), len(name))
        self.states = template.working.table("The own checks", {"verdict": states})["verdict"]

    def stop(self) -> Term:
        """For `stopped_by`: the first that fails, and the first without a result."""

        def words(state: str, why: str) -> Cell:
            name = fn.INDEX(self._typed["name"], fn.MATCH(state, self.states, 0))
            others = fn.COUNTIF(self.states, state) - 1
            more = fn.IF(others > 0, joined(" and ", others, " more"), "")
            said = fn.IFERROR(joined(", the own check “", name, "”", more, why), "")
            return self._step(f"The first own check that reads {state}", said)

        unclear = " (no result: it needs a value and a limit, in the same unit)"
        return joined(words(FAIL, ""), words(NO_RESULT, unclear))

    def show(self, sheet: Sheet) -> None:
        """It ends the sheet. The names come last, where they have room to run on."""
        sources = {"verdict": self.states} | self._typed
        sources["name"] = sources.pop("name")
        title, blank = "Checks of your own, from the table own_checks", [None] * len(sources)
        block = table(
            sheet, title, [*map(Column, sources)], [blank] * len(self.states), "own_verdicts"
        )

        def draw(page: Canvas) -> None:
            for source, cells in zip(sources.values(), block.columns.values(), strict=True):
                page.spread(source, cells)
                for cell in cells:
                    page.sheet.cell(cell.row, cell.column).border = look.NO_BORDER
            for cell in block["name"]:
                page.sheet.cell(cell.row, cell.column).alignment = look.RUNNING_ON

        sheet.parts.append(draw)


class Accepted:
    """The table `accepted`."""

    def __init__(self, template: Template) -> None:
        note = (
            "A doubt whose code stands here no longer holds a check back, and the report prints "
            "your reason. The first sheet lists the codes of the open doubts."
        )
        self._working, title = template.working, "Doubts that you accept"
        code, reason = _table(template, "accepted", title, note, "code reason", _ACCEPTED).values()
        has_code, has_reason = (fn.TRIM(own).differs("") for own in (code, reason))
        spaced = fn.IF(has_code * has_reason, joined(" ", fn.LOWER(fn.TRIM(code)), " "), "")
        found = template.working.table(title, {"code": Spread(spaced, len(code))})
        self._codes, self._reasons = found["code"], reason
        lacking = fn.SUMPRODUCT(1 * has_code.differs(has_reason)) > 0
        words = "Each row of the table accepted needs both a code and a reason."
        template.add_fault(fn.IF(lacking, words, ""))

    def open(self, doubts: Cell) -> Formula:
        """Those of the spaced codes that are not accepted."""
        left: Formula = doubts
        for code in self._codes:
            left = fn.SUBSTITUTE(left, code, "")
        return left

    def used(self, doubts: Codes) -> Formula:
        """In words, those rows whose code is among the doubts."""
        so_far: list[Cell] = []
        for code, reason in zip(self._codes, self._reasons, strict=True):
            is_used = fn.AND(code.differs(""), fn.ISNUMBER(fn.FIND(code, doubts.text)))
            own = fn.IF(is_used, joined("; ", fn.TRIM(code), ": ", reason), "")
            so_far.append(Cell(joined(*so_far[-1:], own)))
        self._working.table("The doubts that were accepted", {"so far": so_far})
        return fn.IF(so_far[-1].equals(""), "none", fn.MID(so_far[-1], 3, 9999))
