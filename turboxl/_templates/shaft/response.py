"""The sheet on the response to unbalance: peaks with their separation, and Bode plots."""

from turboxl._cells.values import VALUE
from turboxl._templates.builder import charts
from turboxl._templates.builder.chart_xml import Style
from turboxl._templates.builder.charts import Axis, Chart
from turboxl._templates.builder.formula import (
    Call,
    Cell,
    Formula,
    Range,
    Term,
    as_array,
    fn,
    if_number,
    number_or,
)
from turboxl._templates.builder.tables import Column, table
from turboxl._templates.builder.template import Sheet
from turboxl._templates.builder.working import Block, Spread
from turboxl._templates.shaft.rules import Rules
from turboxl._templates.shaft.study import FILM_SPEEDS, Study, is_forward

#: Peaks are sought up to this share of the running speed, which is beyond any separation.
_REACH = 1.35
_PEAKS, _PLOTTED, _IN_RANGE = 6, 126, 9
_SMALL_DOTS = Style(0, marker="circle", marker_size=3)


class Response:
    """`separation` and `needed` are those of the worst peak. `amplitude` is peak to peak."""

    def __init__(self, sheet: Sheet, study: Study, rules: Rules) -> None:
        self._study, self._rules, self._working = study, rules, study.template.working
        self.peak_calls = [
            self._call("SHAFT_PEAKS", _REACH * study.speed, at) for at in study.probes
        ]
        peaks = [self._working.array(call, _PEAKS) for call in self.peak_calls]
        self._peaks(sheet, peaks)
        low, high = study.running
        shares = (n / (_IN_RANGE - 1) for n in range(_IN_RANGE))
        across = [low + share * (high - low) for share in shares]
        speeds = self._working.table("Speeds across the range", {"speed": across})["speed"]
        self.range_calls = [self._call("SHAFT_RESPONSE", speeds, at) for at in study.probes]
        # Between the ends of the range the largest motion is at a peak.
        on_peaks = [
            self._working.step(
                "The largest peak within the speed range",
                as_array(fn.MAX(fn.IF(self._is_inside(found["speed"]), found["major"], 0))),
            )
            for found in peaks
        ]
        sampled = (call.column("major") for call in self.range_calls)
        self.amplitude = 2 * fn.MAX(*sampled, *on_peaks) + self._complete
        self._bode(sheet, peaks)

    def _call(self, function: str, speeds: Formula, position: Formula) -> Call:
        return self._study.rotor.call(function, self._rules.unbalances, speeds, position)

    def _is_inside(self, speeds: Range) -> Formula:
        low, high = self._study.running
        return (number_or(speeds, 0) >= low) * (number_or(speeds, 0) <= high)

    def _peaks(self, sheet: Sheet, peaks: list[Block]) -> None:
        counts = [self._working.step("Peaks at a probe", fn.ROWS(c) - 1) for c in self.peak_calls]
        words = f"A probe has more than the {_PEAKS} peaks that there is room for."
        self._study.template.add_fault(fn.IFERROR(fn.IF(fn.MAX(*counts) > _PEAKS, words, ""), ""))
        # A call that failed is one error, which would pass for a table without peaks.
        whole = fn.AND(fn.MAX(*counts) <= _PEAKS, *(fn.ISTEXT(p.headings[0]) for p in peaks))
        self._complete = self._working.step("0 if all peaks are known", fn.IF(whole, 0, VALUE))
        rows: list[list[Term]] = []
        spares = []
        for place in range(len(peaks) * _PEAKS):
            speed, major, factor = (
                self._working.step(
                    f"Peak {place + 1}: {name}", self._in_turn(place, name, peaks, counts[0])
                )
                for name in ("speed", "major", "amplification")
            )
            counts_too = fn.IF(fn.ISNUMBER(factor), factor >= self._rules.harmless + 0, True)
            needed = Cell(
                if_number(speed, fn.IF(counts_too, self._rules.separation(speed, factor), "none"))
            )
            away = Cell(if_number(speed, self._study.distance(speed)))
            rows.append(
                [
                    if_number(speed, fn.IF(counts[0] > place, 1, 2)),
                    if_number(speed, speed),
                    if_number(speed, if_number(major, 2 * major, "unbounded")),
                    if_number(speed, number_or(factor, "unknown")),
                    away,
                    needed,
                ]
            )
            spares.append(if_number(needed, away - needed))
        columns = [
            Column("probe"),
            Column("speed", "rpm", "0"),
            Column("peak to peak", "µm", "0.0"),
            Column("amplification", "", "0.0"),
            Column("from the speed range", "%", "0.0"),
            Column("separation needed", "%", "0.0"),
        ]
        shown = table(sheet, "Peaks of the response", columns, rows, "peaks")
        spare = self._working.table("Separation to spare", {"spare": spares})["spare"]
        worst = self._working.step("The worst peak", fn.MATCH(fn.MIN(spare), spare, 0))
        self.separation, self.needed = (
            fn.IF(fn.COUNT(spare) > 0, fn.INDEX(shown[name], worst), otherwise) + self._complete
            for name, otherwise in (("from the speed range", 1), ("separation needed", 0))
        )

    @staticmethod
    def _in_turn(place: int, name: str, peaks: list[Block], at_first: Formula) -> Formula:
        """The first probe's peaks, and then the second's."""
        first, second = (found[name] for found in peaks)
        later = fn.IF(at_first + _PEAKS > place, fn.INDEX(second, place + 1 - at_first), fn.NA())
        return fn.IF(at_first > place, first[place] if place < _PEAKS else fn.NA(), later)

    def _bode(self, sheet: Sheet, peaks: list[Block]) -> None:
        study, first = self._study, FILM_SPEEDS[0]
        shares = first + (_REACH - first) * study.template.points.counter(_PLOTTED) / (_PLOTTED - 1)
        sweep = Spread(shares * study.speed, _PLOTTED)
        speeds = self._working.table("Speeds of the Bode plots", {"speed": sweep})["speed"]
        along = Axis("Speed", "rpm", 0)
        sizes = Chart(sheet, "Bode plot: the orbit's size", along, Axis("Peak to peak", "µm", 0))
        lags = Chart(sheet, "Bode plot: the lag of x", along, Axis("Lag", "deg", 0, 360))
        tops = []
        for number, (at, own) in enumerate(zip(study.probes, peaks, strict=True), 1):
            found = self._working.array(self._call("SHAFT_RESPONSE", speeds, at), _PLOTTED)
            colour = charts.COLOURS[2 * number - 2]
            sizes.curve(
                f"Probe {number}", speeds, Spread(2 * found["major"], _PLOTTED), colour=colour
            )
            heights = Spread(2 * own["major"], _PEAKS)
            sizes.curve(
                "Peaks", own["speed"], heights, charts.DIAMONDS, charts.RED, in_legend=number == 2
            )
            # A line would run across the plot where the lag passes from 360° to 0.
            lags.curve(f"Probe {number}", speeds, found["x_lag"], _SMALL_DOTS, colour)
            tops += [number_or(found["major"], 0), number_or(own["major"], 0)]
        top = self._working.step("The Bode plot's top", 2 * as_array(fn.MAX(*tops)))
        sizes.band("Speed range", *study.running, top)
        lags.band("Speed range", *study.running, 360)

    def hidden_critical(self) -> Formula:
        """Whether a forward critical speed would fail, had the unbalances and probes shown it.

        A mode on its own has an amplification of about π over its decrement.
        """
        found, rules = self._study.criticals, self._rules
        lacks = []
        for speed, decrement, whirl in zip(*found.columns.values(), strict=True):
            factor = fn.PI() / fn.MAX(decrement, 1e-6)
            close = self._study.distance(speed) < rules.separation(speed, factor)
            fails = fn.IF(fn.AND(is_forward(whirl), factor >= rules.harmless + 0), close, False)
            lacks.append(if_number(speed, 1 * fails, 0))
        counted = self._working.table("Critical speeds that are too close", {"close": lacks})[
            "close"
        ]
        # Where the table is full, it has to reach beyond the peaks.
        last = found["speed"][-1]
        cut_off = if_number(last, last < _REACH * self._study.speed, False)
        return fn.OR(fn.SUM(counted) > 0, cut_off, fn.ISERROR(found.headings[0]))
