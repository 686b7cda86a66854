"""Page one: all that the person who signs has to see, and never more than fits."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from turboxl._cells.table import shown
from turboxl._cells.values import CellError, is_blank
from turboxl._engine.outcome import Calculation
from turboxl._named.checks import NOT_CHECKED, PASS, Checked
from turboxl._named.convention import Named
from turboxl._reports import boxes, entries, tables
from turboxl._reports.boxes import (
    COLUMNS,
    HEAD,
    HEIGHT,
    NUMBER,
    PIXEL,
    PLAIN,
    QUIET,
    RULED,
    Box,
    Strip,
    Style,
    gap,
    height_of,
    strip,
)
from turboxl._reports.messages import Message
from turboxl._xlsx import look

#: The check, its value, its limit, their unit, the margin and the verdict.
_SPANS, _SUBJECT = (22, 5, 5, 4, 5, 7), 9
#: Factors on the size of the letters. Below the last, the page is abridged.
_SCALES, _ABRIDGED = (1.15, 1.1, 1.05, 1.0, 0.95, 0.9, 0.85, 0.8), (1.0, 0.9, 0.8, 0.7, 0.6, 0.4)
#: What an abridged page keeps: checks, further entries, and letters of each text.
_CHECKS, _ENTRIES, _LETTERS = 22, 9, 260
#: On a page one that is shorter, the results follow at once.
_FULL = 0.76 * HEIGHT


class Row(NamedTuple):
    check: Checked
    #: The number formats of its value, its limit and its margin.
    digits: Sequence[str] = ("", "", "")


class Front(NamedTuple):
    title: str
    origin: str
    #: Each with its label and its number format.
    particulars: Sequence[tuple[str, Any, str]]
    verdict: tuple[str, Any] | None = None
    stopped_by: str = ""
    rows: Sequence[Row] = ()
    #: A table of checks that is not a template's.
    table: tables.Table | None = None
    basis: Sequence[Message] = ()


def particulars(calculation: Calculation, items: Sequence[Named]) -> list[tuple[str, Any, str]]:
    return [
        (
            entries.label(own),
            *entries.cell(calculation, own.area.first, own.value(calculation.values)),
        )
        for own in items
    ]


def check_rows(calculation: Calculation, item: Named, checks: Sequence[Checked]) -> list[Row]:
    (sheet, top, left), headings = item.area.first, item.result(calculation)[0]
    rows = []
    for row, check in enumerate(checks, top + 1):
        cells = {
            name: entries.cell(calculation, (sheet, row, left + headings.index(name)), own)
            for name in ("value", "limit", "margin", "verdict")
            for own in [getattr(check, name)]
        }
        # The verdict says that there is no result, and the errors say why.
        check = check._replace(
            **{n: "–" if type(v) is CellError else v for n, (v, _) in cells.items()}
        )
        if check.label or not is_blank(check.verdict):
            rows.append(Row(check, [digits for _, digits in cells.values()][:3]))
    return rows


def own_rows(table: Sequence[Sequence[Any]]) -> list[Row]:
    """From the table `own_verdicts`."""
    rows = []
    for cells in table[1:]:
        own = dict(zip(table[0], cells, strict=True))
        least, most, value = (own.get(name) for name in ("least", "most", "value"))
        ends = [f"{sign} {shown(n)}" for sign, n in (("≥", least), ("≤", most)) if not is_blank(n)]
        label, digits = f"Own check: {shown(own.get('name'))}", ""
        if type(value) is float and len(repr(value)) > 8:
            digits = look.digits(value)
        if not is_blank(verdict := own.get("verdict")):
            check = Checked(label, value, ", ".join(ends), "", None, "", verdict, "")
            rows.append(Row(check, (digits, "", "")))
    return rows


def laid_out(front: Front) -> tuple[list[Strip], list[Strip]]:
    """Page one, and in full what had to be abridged on it."""
    if front.verdict is None:
        return list(_Writer(1).heading(front)), []
    for own, scales in ((front, _SCALES), (_abridged(front), _ABRIDGED)):
        for scale in scales:
            if height_of(page := _Writer(scale).page(own)) <= HEIGHT:
                rest = [] if own is front else list(_Writer(1).body(front))
                return (page if not rest and height_of(page) < _FULL else _spread(page)), rest
    return page, list(_Writer(1).body(front))


def _spread(page: list[Strip]) -> list[Strip]:
    """Its gaps and its ruled lines share the spare room, and the signatures go to the foot."""
    spare = HEIGHT - height_of(page)
    gaps = [n for n, own in enumerate(page) if not own.boxes]
    each = min(spare / len(gaps), 18) // PIXEL * PIXEL
    more = dict.fromkeys(gaps, each)
    more[gaps[-1]] += spare - each * len(gaps)
    return [own._replace(height=own.height + more.get(n, 0)) for n, own in enumerate(page)]


def _cut(words: Any) -> Any:
    if not isinstance(words, str):
        return words
    words = " ".join(words.split())
    return words if len(words) <= _LETTERS else words[:_LETTERS] + "…"


def _abridged(front: Front) -> Front:
    """What does not pass is kept first."""
    ranks = {PASS: 2, NOT_CHECKED: 1}
    order = sorted(range(len(front.rows)), key=lambda n: ranks.get(front.rows[n].check.verdict, 0))
    rows = [
        row._replace(check=Checked(*map(_cut, row.check)))
        for row in map(front.rows.__getitem__, sorted(order[:_CHECKS]))
    ]
    left = {
        "checks": len(front.rows) - len(rows) + (front.table.rows if front.table else 0),
        "entries of this list": len(front.basis[_ENTRIES:]),
    }
    lacks = " and ".join(f"{count} more {noun}" for noun, count in left.items() if count)
    words = "The next page has all of this in full" + (f", with {lacks}." if lacks else ".")
    basis = [Message(*map(_cut, own)) for own in front.basis[:_ENTRIES]]
    return front._replace(
        particulars=[(label, _cut(value), digits) for label, value, digits in front.particulars],
        stopped_by=_cut(front.stopped_by),
        rows=rows,
        table=None,
        basis=[*basis, Message("This page is abridged", words)],
    )


def _with_unit(digits: str, unit: str) -> str:
    return (digits or "General") + (f'" {unit}"' if unit and '"' not in unit else "")


def signatures() -> list[Strip]:
    line, words = Style(rule=look.GREY), QUIET._replace(at_top=True)
    strips = [gap()]
    for role in ("Prepared by", "Checked by"):
        lines = Box(17, None, line), Box(1, None), Box(9, None, line), Box(1, None)
        strips.append(Strip([*lines, Box(20, None, line)], 27, len(strips) > 1))
        labels = zip((18, 10, 20), (role, "Date", "Signature"), strict=True)
        strips.append(strip(*(Box(span, own, words) for span, own in labels), is_tied=True))
    return strips


class _Writer:
    def __init__(self, scale: float) -> None:
        self._scale = scale

    def _strip(self, *given: Box, padding: float = 3, is_tied: bool = False) -> Strip:
        def scaled(style: Style) -> Style:
            return style._replace(size=round(2 * style.size * self._scale) / 2)

        own = (box._replace(style=scaled(box.style)) for box in given)
        return strip(*own, padding=padding * self._scale**3, is_tied=is_tied)

    def page(self, front: Front) -> list[Strip]:
        return [*self.heading(front), *self.body(front), *signatures()]

    def heading(self, front: Front) -> Iterator[Strip]:
        yield self._strip(Box(COLUMNS, front.title, Style(20, True, look.DARK)))
        yield self._strip(Box(COLUMNS, front.origin, QUIET._replace(rule=look.DARK)))
        quiet = RULED._replace(ink=look.GREY)
        cells = [
            (Box(4, label, quiet), value, RULED._replace(bold=True, number_format=digits))
            for label, value, digits in front.particulars
        ]
        # Project and author stand to the left, and date and revision to the right.
        half = -(-len(cells) // 2)
        for number, (label, value, style) in enumerate(cells[:half]):
            beside = cells[half + number : half + number + 1]
            right = [box for name, own, face in beside for box in (name, Box(10, own, face))]
            yield self._strip(label, Box(30 if right else 44, value, style), *right)

    def body(self, front: Front) -> Iterator[Strip]:
        assert front.verdict
        subject, verdict = front.verdict
        style = entries.styled(verdict, Style(16, True, paper="F3F4F6", is_indented=True))
        yield gap()
        yield self._strip(
            Box(34, subject, style._replace(size=13)),
            Box(14, verdict, style._replace(side="right")),
            padding=10,
        )
        if front.stopped_by:
            own = style._replace(size=10, bold=False)
            yield self._strip(Box(COLUMNS, f"Stopped by: {front.stopped_by}", own), padding=5)
        if front.table:
            yield from tables.strips_of(front.table)
        if front.rows:
            yield gap()
            names = "Check, and what decided it", "value", "limit", None, "margin", "verdict"
            sides = HEAD, *[HEAD._replace(side="right")] * 4, HEAD._replace(side="center")
            yield (head := self._strip(*map(Box, _SPANS, names, sides), padding=5))
            for row in sorted(front.rows, key=lambda row: row.check.verdict == NOT_CHECKED):
                yield from (own._replace(head=[head]) for own in self._check(row))
            words = "The limits are this workbook's own. A margin of 0 or more passes."
            yield self._strip(Box(COLUMNS, words, QUIET), is_tied=True)
        if front.basis:
            yield gap()
            yield self._strip(Box(COLUMNS, "What the verdict rests on", boxes.SECTION))
        for subject, words in front.basis:
            top = RULED._replace(size=9.5)
            label = Box(_SUBJECT, subject, top._replace(bold=True))
            yield self._strip(label, Box(COLUMNS - _SUBJECT, words, top), padding=4)

    def _check(self, row: Row) -> Iterator[Strip]:
        check, small = row.check, Style(9, ink="4B5563", rule=boxes.HAIR, is_indented=True)
        rule = "" if check.decided_by and check.verdict != NOT_CHECKED else boxes.HAIR
        words, number = PLAIN._replace(rule=rule), NUMBER._replace(rule=rule)
        flag = entries.styled(check.verdict, words._replace(side="center", size=9.5))
        verdict = Box(_SPANS[-1], check.verdict, flag)
        if check.verdict == NOT_CHECKED:
            label = Box(_SPANS[0] - 3, check.label, words._replace(ink=small.ink))
            needs = Box(COLUMNS - label.span - verdict.span, check.decided_by, small)
            yield self._strip(label, needs, verdict)
            return
        value, limit = (
            number._replace(number_format=digits.rpartition(";")[2]) for digits in row.digits[:2]
        )
        limits = [Box(_SPANS[2], check.limit, limit), Box(_SPANS[3], f" {check.unit}", words)]
        if isinstance(check.limit, str) and check.limit:  # A word has no unit.
            limits = [Box(sum(_SPANS[2:4]), check.limit, words._replace(side="center"))]
            value = value._replace(number_format=_with_unit(value.number_format, check.unit))
        yield self._strip(
            Box(_SPANS[0], check.label, words._replace(bold=check.verdict != PASS)),
            Box(_SPANS[1], entries.capped(check.value, check.unit == "%"), value),
            *limits,
            self._margin(row, number),
            verdict,
            padding=3 if rule else 1,
        )
        if not rule:
            reason = Box(COLUMNS - verdict.span, check.decided_by, small._replace(at_top=True))
            below = Box(verdict.span, None, flag._replace(rule=boxes.HAIR))
            yield self._strip(reason, below, padding=2, is_tied=True)

    def _margin(self, row: Row, style: Style) -> Box:
        margin, unit = row.check.margin, row.check.margin_unit
        if isinstance(row.check.value, str) and type(margin) is float:
            margin = "–"  # From a word such as integral, a margin only tells whether it passes.
        if type(margin) is not float:
            return Box(_SPANS[4], f"{margin}\u00a0" if margin == "–" else margin, style)
        if isinstance(ample := entries.capped(margin, unit == "%"), str):
            return Box(_SPANS[4], f"{ample} %\u00a0", style)
        digits = _with_unit(row.digits[2].rpartition(";")[2], unit)
        # The second part keeps the sign of a margin that is rounded to 0.
        formats = f'{digits}" ";"−"{digits}" "'
        return Box(_SPANS[4], margin, style._replace(number_format=formats))
