"""The verdict on all checks, and the first sheet that shows it."""

from collections.abc import Sequence

from turboxl._templates.builder import guard
from turboxl._templates.builder.canvas import Canvas
from turboxl._templates.builder.checks import Check, Line, has_add_in, live
from turboxl._templates.builder.entries import Section
from turboxl._templates.builder.formula import Cell, Formula, Range, Term, fn, joined, placed
from turboxl._templates.builder.judgement import (
    DOUBTFUL,
    FAIL,
    NO_RESULT,
    PASS,
    Accepted,
    OwnChecks,
)
from turboxl._templates.builder.remarks import Codes
from turboxl._templates.builder.tables import Column, table
from turboxl._templates.builder.template import Sheet, Template, first_words
from turboxl._xlsx import look

_HEADINGS = ("Check", "value", "limit", "unit", "margin", "in", "verdict")
_SPANS = (4, 1, 1, 1, 1, 1, 1)
_NO_ADD_IN = "Nothing was calculated, because the TurboXL add-in is not installed or did not start."
#: So many different open doubts are listed.
_LISTED = 5
#: A verdict that was typed this far below the checks, and this far to the right, is still seen.
_WATCHED_ROWS, _WATCHED_COLUMNS = 150, 20


def verdicts(
    sheet: Sheet,
    subject: str,
    checks: Sequence[Check],
    contradictions: Sequence[Term],
    not_checked: Term,
) -> None:
    """Lay out `verdict`, `stopped_by` and the table `verdicts` above all else on the sheet.

    A contradiction is a sentence, or "" where there is none. It makes the verdict NO RESULT even
    where a check fails. A fault in the inputs or in the formulas does so unless one fails.
    `not_checked` is a sentence on what no check covers. Those that were not made stand before it.
    """
    template, working = sheet.template, sheet.template.working
    own, accepted = OwnChecks(template), Accepted(template)
    lines = [Line(template, check, accepted) for check in checks]
    columns = {name: [line.behind[name] for line in lines] for name in lines[0].behind}
    behind = working.table("The checks", {**columns, "check": [check.label for check in checks]})

    reasons = [fn.IF(has_add_in(), "", _NO_ADD_IN), *(fn.IFERROR(c, "") for c in contradictions)]
    listed = working.table("Why nothing can be said", {"reason": reasons})["reason"]
    void = working.step("The first reason why nothing can be said", first_words(listed))
    shown = Range([placed(None), placed(None)])
    counts, strays = {}, []
    for state in (FAIL, NO_RESULT, DOUBTFUL):
        known = fn.COUNTIF(behind["verdict"], state) + fn.COUNTIF(own.states, state)
        known = working.step(f"How many checks read {state}", known)
        counts[state] = working.step(
            "That, or how many cells do", fn.MAX(known, fn.COUNTIF(shown, state))
        )
        strays.append(
            fn.IF(counts[state] > known, f", a cell on this sheet that reads {state}", "")
        )
    faults = working.step("What is at fault", fn.TRIM(joined(guard.ALARM, " ", template.fault)))
    passed = fn.IF(counts[DOUBTFUL] > 0, DOUBTFUL, PASS)
    unfailed = fn.IF(fn.AND(faults.equals(""), counts[NO_RESULT].equals(0)), passed, NO_RESULT)
    overall = fn.IF(void.equals(""), fn.IF(counts[FAIL] > 0, FAIL, unfailed), NO_RESULT)
    verdict = working.step("The verdict", overall)
    stray = working.step("Verdicts that are no check's", joined(*strays))
    stops = working.step(
        "What does not pass", fn.MID(joined(*behind["stop"], own.stop(), stray), 3, 9999)
    )
    stopped = fn.TRIM(joined(faults, " ", fn.IF(void.equals(""), stops, void)))

    below, sheet.parts = sheet.parts, []
    section = Section(sheet, "Results")
    section.result("verdict", f"The {subject} as a whole", live(verdict))
    reason = working.step(
        "Stopped by", live(fn.IF(verdict.equals(PASS), "nothing", stopped), _NO_ADD_IN)
    )
    # Merged cells take no array formula, and only OFFSET makes LibreOffice look again on opening.
    section.words("stopped_by", "Stopped by", fn.OFFSET(reason, 0, 0), 3)
    _table(sheet, lines, shown)
    scope = Section(sheet, "What the verdict rests on")
    blank = working.step("The checks not made", fn.MID(joined(*behind["not checked"]), 3, 9999))
    left_out = fn.IF(blank.equals(""), "", joined("For want of inputs: ", blank, ". "))
    scope.words("not_checked", "What is not checked", joined(left_out, not_checked), 5)
    scope.from_example()
    doubts = Codes.together(*map(Codes, behind["doubts that count"]))
    every = Codes(working.step("All doubts that count", fn.IFERROR(doubts.text, "")))
    scope.words("open_doubts", "Codes of open doubts", _each_once(template, behind["open doubts"]))
    scope.words("accepted_doubts", "Accepted doubts", accepted.used(every), 2)
    rows = [(check.label, words) for check, words in zip(checks, behind["decided by"], strict=True)]
    heads = [Column("Check", span=4), Column("decided by", span=6, lines=2)]
    table(sheet, "What decided each check, or what it needs", heads, rows, "decided_by")
    sheet.parts += below
    own.show(sheet)
    sheet.parts.append(lambda page: look.flag_verdicts(page.sheet, f"A1:J{page.row}"))


def _each_once(template: Template, spaced: Range) -> Formula:
    """The different codes in these cells, with commas between them."""
    left: list[Cell] = [Cell(joined(*spaced))]
    first: list[Cell] = []
    for _ in range(_LISTED):
        first.append(Cell(fn.IFERROR(fn.LEFT(left[-1], fn.FIND(" ", left[-1], 2)), "")))
        left.append(Cell(fn.SUBSTITUTE(left[-1], first[-1], "")))
    template.working.table("The open doubts, each once", {"those left": left, "the first": first})
    codes = fn.SUBSTITUTE(fn.TRIM(joined(*first)), " ", ", ")
    return fn.IF(
        left[0].equals(""), "none", joined(codes, fn.IF(left[-1].equals(""), "", " and more"))
    )


def _table(sheet: Sheet, lines: Sequence[Line], shown: Range) -> None:
    """`shown` becomes the part of the sheet in which a stray verdict counts."""
    headings = [*map(placed, _HEADINGS)]
    sheet.template.names["verdicts"] = Range([headings[0], lines[-1].verdict])

    def draw(page: Canvas) -> None:
        title = "The checks against this workbook's own limits: a margin of 0 or more passes"
        page.section(title, len(lines) + 2)
        page.locate(shown[0], page.row - 1, 1)
        page.locate(shown[1], page.row + _WATCHED_ROWS, _WATCHED_COLUMNS)
        page.header(headings, _SPANS)
        # Scripts know the margin's unit by the heading "in", which people take for inches.
        page.sheet.cell(headings[-2].row, headings[-2].column).number_format = ';;;"unit"'
        for line in lines:
            page.line(line.cells, _SPANS, line.digits)

    sheet.parts.append(draw)
