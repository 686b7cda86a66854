"""Checks against limits, each with a value, a margin and a verdict."""

from collections.abc import Callable
from typing import NamedTuple

from turboxl._templates.builder.formula import (
    Cell,
    Formula,
    Term,
    as_array,
    fn,
    if_number,
    joined,
    placed,
)
from turboxl._templates.builder.judgement import (
    DOUBTFUL,
    FAIL,
    NO_RESULT,
    NOT_CHECKED,
    PASS,
    Accepted,
)
from turboxl._templates.builder.needs import Needs
from turboxl._templates.builder.remarks import Codes
from turboxl._templates.builder.template import Template
from turboxl._templates.builder.units import PLAIN, for_display

#: A margin that fails whatever the limit.
FAILS = -1e-4
#: The number format of a margin in %.
_SHARE = '[>999]"over 999";0.0'


def at_most(value: Formula, limit: Formula) -> Formula:
    """The share by which the value may still grow."""
    return limit / value - 1


def at_least(value: Formula, limit: Formula) -> Formula:
    """The share by which the value is above its limit."""
    return value / limit - 1


def beyond(value: Formula, limit: Formula) -> Formula:
    """The difference, for a value that is itself a share or a plain number."""
    return value - limit


class Check(NamedTuple):
    #: It gives the results NAME_margin and NAME_verdict.
    name: str
    label: str | Cell
    #: Both are in SI, or a word that `margin` knows.
    value: Term
    limit: Term
    unit: str
    #: From the value and the limit. The check passes at 0 or above.
    margin: Callable[[Formula, Formula], Formula]
    #: From the margin: the doubts that could overturn a pass. An error counts as one.
    doubt: Callable[[Formula], Codes]
    digits: str = "0.0"
    margin_unit: str = "%"
    #: What `stopped_by` adds when it fails.
    cause: Term = None
    #: In words, what its value comes from: the mode, the order, the speed, the place, the case.
    decided_by: Term = ""
    #: Without them it is always made.
    needs: Needs | None = None


def has_add_in() -> Formula:
    return fn.ISNUMBER(fn.TURBOXL_CONVERT(1, "m", "m"))


def live(term: Term, without: str = NO_RESULT) -> Formula:
    """Without the add-in, LibreOffice keeps every stored value but those of array formulas."""
    return as_array(fn.IF(has_add_in(), term, without))


class Line:
    """A check's cells in the table that is shown, and those behind them."""

    def __init__(self, template: Template, check: Check, accepted: Accepted) -> None:
        unit, share = template.unit(check.unit), template.unit(check.margin_unit)
        unit_cell, share_cell = placed(unit.unit or None), placed(share.unit or None)
        needs = check.needs

        def if_made(term: Term, otherwise: Term = "") -> Term:
            return needs.then(term, otherwise) if needs else term

        value, given = Cell(if_made(check.value)), Cell(if_made(check.limit))
        shown_limit = placed(for_display(given, unit, unit_cell))
        # A limit that is typed over the formula in the table has to count, too.
        typed = fn.TURBOXL_CONVERT(
            shown_limit + 0, fn.IF(unit_cell.equals(""), PLAIN, unit_cell), unit.base
        )
        limit = Cell(fn.IF(shown_limit.equals(shown_limit.content), given, typed))
        margin = Cell(if_made(check.margin(value, limit)))
        found = fn.IFERROR(check.doubt(margin).text, " not-calculated ")
        doubts = Cell(if_number(margin, fn.IF(margin >= 0, found, "")))
        still_open = Cell(fn.IF(doubts.equals(""), "", accepted.open(doubts)))
        passed = fn.IF(still_open.equals(""), PASS, DOUBTFUL)
        unknown = fn.IF(needs.is_asked, NO_RESULT, NOT_CHECKED) if needs else NO_RESULT
        state = Cell(if_number(margin, fn.IF(margin >= 0, passed, FAIL), unknown))
        lacking = joined("It needs ", needs.lacking) if needs else ""
        said = Cell(if_made(if_number(margin, fn.IFERROR(check.decided_by, "")), lacking))
        decided = Cell(joined(fn.UPPER(fn.LEFT(said, 1)), fn.MID(said, 2, 999)))
        self.behind = {"value": value, "given limit": given, "limit": limit}
        self.behind |= {
            "margin": margin,
            "doubts that count": doubts,
            "open doubts": still_open,
            "verdict": state,
        }
        self.behind |= {"stop": Cell(_stop(check, state)), "why": said, "decided by": decided}
        left_out = fn.IF(state.equals(NOT_CHECKED), joined("; ", _in_sentence(check.label)), "")
        self.behind["not checked"] = Cell(left_out)

        shown_margin = placed(for_display(margin, share, share_cell))
        self.verdict = template.names[f"{check.name}_verdict"] = placed(live(state))
        template.names[f"{check.name}_margin"] = shown_margin
        numbers = placed(for_display(value, unit, unit_cell)), shown_limit, unit_cell
        self.cells = [check.label, *numbers, shown_margin, share_cell, self.verdict]
        digits = unit.digits(check.digits)
        self.digits = ["", digits, digits, "", _SHARE if share.unit else digits, "", ""]


def _stop(check: Check, state: Cell) -> Formula:
    cause = "" if check.cause is None else joined(" (", check.cause, ")")
    said: Term = fn.LOWER(state)
    if check.needs:
        said = check.needs.then(said, joined("it needs ", check.needs.lacking))
    why = fn.IF(state.equals(FAIL), cause, joined(" (", said, ")"))
    is_fine = fn.OR(state.equals(PASS), state.equals(NOT_CHECKED))
    return fn.IF(is_fine, "", joined(", ", _in_sentence(check.label), why))


def _in_sentence(label: str | Cell) -> Term:
    if isinstance(label, Cell):
        return joined(fn.LOWER(fn.LEFT(label, 1)), fn.MID(label, 2, 999))
    return label[0].lower() + label[1:]
