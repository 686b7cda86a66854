"""Dividing a report into pages, so that its figures are large and no page is left half empty."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from turboxl._reports.boxes import (
    HEIGHT,
    PIXEL,
    Figure,
    Strip,
    Text,
    column_span,
    height_of,
    in_pixels,
)

MOST_PAGES = 12
#: The share of a page that may stay blank.
_BLANK = 0.14
#: Factors on the figures' heights, the best first. The last ones only serve to save pages.
_FACTORS, _SAVING = (1.1, 1.25, 1.4, 1.7, 1.0), (0.92, 0.84)
#: How much of a page may be filled, without a figure and with one, before text goes on to the next.
#: Less than all of it lets the figures grow, and moves text on to the last page.
_SHARES = list(product((1.0, 0.96, 0.92, 0.88, 0.84), (1.0, 0.9, 0.8, 0.7, 0.6)))
#: Two figures always share a page. Only one that is stretched gets taller.
_TALLEST, _STRETCHED, _MOST_STRETCH = HEIGHT / 2 - 18, 0.62 * HEIGHT, 1.8
_BETWEEN_FIGURES = 6.0


class Band(NamedTuple):
    """A part of a page: columns of strips, each with its left edge, or else a figure."""

    height: float
    columns: Sequence[tuple[int, Sequence[Strip]]] = ()
    figure: Figure | None = None


Part = Text | Figure
Page = list[Band]


def paginate(parts: Sequence[Part], first: Sequence[Strip], most: int | None) -> list[Page]:
    """`first` begins page one. Of the layouts with `most` pages or fewer, the first that fills its
    pages is taken."""
    tried: list[tuple[int, bool, float, int, list[Page]]] = []
    has_figures = any(isinstance(part, Figure) for part in parts)
    for factor in _FACTORS + _SAVING if has_figures else _FACTORS[:1]:
        for shares in _SHARES:
            pages = [*map(_stretched, _Flow(first, factor, shares).through(parts))]
            excess = max(len(pages) - (most or len(pages)), 0)
            blank = max(1 - _filled(page) / HEIGHT for page in pages)
            is_good = not excess and blank <= _BLANK and factor not in _SAVING
            if is_good or len(pages) > 2 * MOST_PAGES:
                return pages
            tried.append((excess, factor in _SAVING, round(blank, 2), len(tried), pages))
            if excess and shares == _SHARES[0]:
                break
    return min(tried)[-1]


def _filled(page: Page) -> float:
    return sum(band.height for band in page)


def _stretched(page: Page) -> Page:
    """Its figures share what is left of it."""

    def room(band: Band) -> float:
        if band.figure is None or band.figure.is_rigid:
            return 0
        return max(min(band.figure.height * _MOST_STRETCH, _STRETCHED) - band.height, 0)

    share = min((HEIGHT - _filled(page)) / (sum(map(room, page)) or 1), 1)
    return [b._replace(height=b.height + share * room(b) // PIXEL * PIXEL) for b in page]


class _Flow:
    def __init__(self, first: Sequence[Strip], factor: float, shares: tuple[float, float]) -> None:
        self._factor, self._shares = factor, shares
        self._pages: list[Page] = [[Band(height_of(first), [(0, first)])]]
        self._headings: list[Strip] = []

    def through(self, parts: Sequence[Part]) -> list[Page]:
        waiting = list(parts)
        while waiting:
            part = waiting.pop(0)
            if isinstance(part, Figure):
                self._figure(part, waiting)
            elif part.is_heading:
                self._headings += part.strips
            else:
                self._text(part)
        return self._pages

    def _room(self, share: float = 1) -> float:
        return HEIGHT * share - _filled(self._pages[-1]) - height_of(self._headings)

    def _height(self, figure: Figure) -> float:
        own = figure.height if figure.is_rigid else min(figure.height * self._factor, _TALLEST)
        return in_pixels(own + _BETWEEN_FIGURES * figure.is_rigid)

    def _add(self, band: Band) -> None:
        page = self._pages[-1]
        if headings := [own for own in self._headings if own.boxes or page]:
            page.append(Band(height_of(headings), [(0, headings)]))
        page.append(band)
        self._headings = []

    def _figure(self, figure: Figure, waiting: list[Part]) -> None:
        """One that does not fit lets the next go first, rather than leave a hole."""
        if not figure.is_rigid and figure.height <= self._room() < self._height(figure):
            return self._add(Band(self._room(), figure=figure))
        if self._height(figure) > self._room():
            blank = 1 - _filled(_stretched(self._pages[-1])) / HEIGHT
            after = waiting[0] if waiting and blank > _BLANK else None
            if isinstance(after, Figure) and self._height(after) <= self._room():
                figure, waiting[0] = after, figure
            else:
                self._pages.append([])
        self._add(Band(self._height(figure), figure=figure))

    def _text(self, text: Text) -> None:
        strips, step = list(text.strips), column_span(text.columns) + 2
        while strips:
            page = self._pages[-1]
            room = self._room(self._shares[any(band.figure for band in page)])
            is_top = not page or bool(self._headings)
            lead = [] if is_top or strips[0].boxes else strips[:1]
            room -= height_of(lead)
            columns, rest = _columns(strips, text.columns, room, must=not page)
            if not rest:
                columns = _balanced(strips, text.columns, room) or columns
            if columns:
                placed = [(step * n, lead + own) for n, own in enumerate(columns)]
                self._add(Band(max(height_of(own) for _, own in placed), placed))
            if strips := rest:
                self._pages.append([])


def _columns(
    strips: list[Strip], count: int, room: float, must: bool = False
) -> tuple[list[list[Strip]], list[Strip]]:
    """As much as fits, and the rest. With `must`, tied strips are parted if nothing else helps."""
    columns: list[list[Strip]] = []
    start = 0
    while len(columns) < count:
        while start < len(strips) and not strips[start].boxes:
            start += 1
        if start == len(strips):
            break
        used, end, fitting = height_of(strips[start].head), start, start
        while fitting < len(strips) and (used := used + strips[fitting].height) <= room:
            fitting += 1
            if fitting == len(strips) or not strips[fitting].is_tied:
                end = fitting
        if end == start and not must:
            break
        end = end if end > start else max(fitting, start + 1)
        columns.append([*strips[start].head, *strips[start:end]])
        start = end
    return columns, strips[start:]


def _balanced(strips: list[Strip], count: int, room: float) -> list[list[Strip]]:
    """The shortest columns that take them all."""
    low, high = 0.0, room
    best: list[list[Strip]] = []
    while count > 1 and high - low > 3:
        columns, rest = _columns(strips, count, middle := (low + high) / 2)
        low, high, best = (middle, high, best) if rest else (low, middle, columns)
    return best
