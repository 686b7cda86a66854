"""The sheet on the response to unbalance: Bode plots with their limits, and the peaks."""

from collections.abc import Sequence

from turboxl._functions.shaft.speed_range import PEAK_REACH
from turboxl._templates.builder import charts
from turboxl._templates.builder.chart_xml import Style
from turboxl._templates.builder.charts import Axis, Chart
from turboxl._templates.builder.formula import (
    Formula,
    Term,
    as_array,
    fn,
    if_number,
    joined,
    number_or,
)
from turboxl._templates.builder.tables import Column, room_note, table
from turboxl._templates.builder.template import Sheet
from turboxl._templates.builder.working import Block, Spread
from turboxl._templates.shaft.response import Response
from turboxl._templates.shaft.rules import Rules
from turboxl._templates.shaft.study import Study
from turboxl._templates.shaft.trials import Trial, Trials

_PLOTTED, _LISTED = 126, 16
#: The plots begin at this share of the running speed.
_FIRST_SHARE = 0.1
_SMALL_DOTS, _LIMIT = Style(0, marker="circle", marker_size=3), Style(2.25)
_COLOURS = charts.BLUE, charts.GREEN
_ALONG, _SIZE = Axis("Speed", "rpm", 0), Axis("Peak to peak", "µm", 0)


class Bode:
    """Of the first trial, and of the two probes that decide, where those are of other trials."""

    def __init__(
        self, sheet: Sheet, study: Study, rules: Rules, trials: Trials, response: Response
    ) -> None:
        self._study, self._response, self._step = study, response, study.template.working.step
        template, first = study.template, trials.all[0]
        self._limit = self._step("The amplitude's limit", rules.amplitude)
        steps = template.points.counter(_PLOTTED) / (_PLOTTED - 1)
        sweep = Spread((_FIRST_SHARE + (PEAK_REACH - _FIRST_SHARE) * steps) * study.speed, _PLOTTED)
        self._speeds = template.working.table("Speeds of the Bode plots", {"speed": sweep})["speed"]
        peaks = template.working.array(response.peaks_of(first), _LISTED)
        self._first(sheet, first, peaks)
        self._deciding(sheet)
        trials.show(sheet)
        _table(sheet, peaks)
        room_note(sheet, fn.ROWS(response.peaks_of(first)) - 1, _LISTED, "peaks are shown")

    def _swept(self, trial: Trial, position: Term, only_if: Formula | None = None) -> Block:
        mounting = {"angle": self._study.probe_angle, "relative": self._response.are_pairs}
        call = trial.rotor.call(
            "SHAFT_RESPONSE", trial.unbalances, self._speeds, position, **mounting
        )
        return self._study.template.points.array(call, _PLOTTED, only_if=only_if)

    def _first(self, sheet: Sheet, trial: Trial, peaks: Block) -> None:
        title = "Bode plot: the rule's unbalance or your own, on nominal bearings"
        sizes = Chart(sheet, title, _ALONG, _SIZE)
        lags = Chart(sheet, "Bode plot: its lag", _ALONG, Axis("Lag", "deg", 0, 360))
        pairs = self._response.are_pairs
        drawn: list[Formula] = [peaks["major"]]
        for number, (at, colour) in enumerate(zip(self._study.probes, _COLOURS, strict=True), 1):
            found = self._swept(trial, at)
            name = fn.IF(pairs, f"Probe {number}, and dashed {number + 2}", f"Probe {number}")
            own, other = (
                fn.IF(pairs, found["x"], found["major"]),
                found["y"] * fn.IF(pairs, 1, fn.NA()),
            )
            sizes.curve(
                self._step("A probe's name", name),
                self._speeds,
                Spread(2 * own, _PLOTTED),
                colour=colour,
            )
            second = Spread(2 * other, _PLOTTED)
            sizes.curve(
                f"Probe {number + 2}", self._speeds, second, charts.DASHED, colour, in_legend=False
            )
            # A line would run across the plot where the lag passes from 360° to 0.
            lags.curve(f"Probe {number}", self._speeds, found["x_lag"], _SMALL_DOTS, colour)
            drawn += [own, other]
        heights = Spread(2 * peaks["major"], _LISTED)
        sizes.curve("Peaks", peaks["speed"], heights, charts.DIAMONDS, charts.RED)
        self._frame(sizes, peaks, drawn)
        lags.band("Speed range", *self._study.running, 360)

    def _deciding(self, sheet: Sheet) -> None:
        response, points = self._response, self._study.template.points
        deciding = {
            "Separation": (response.closest, response.closest_probe),
            "Amplitude": (response.largest, response.largest_probe),
        }
        numbers = [own.trial.case + own.trial.mode for own, _ in deciding.values()]
        is_other = self._step(
            "Does another trial than the first decide?", fn.IFERROR(fn.SUM(*numbers) > 0, False)
        )
        chart = Chart(sheet, "Bode plot: the curves that decide", _ALONG, _SIZE, only_if=is_other)
        drawn = []
        for (check, (own, probe)), colour in zip(deciding.items(), _COLOURS, strict=True):
            is_drawn = self._step(
                f"{check}: is its curve drawn?", fn.AND(is_other, fn.ISNUMBER(probe))
            )
            found = self._swept(own.trial, fn.INDEX(response.probes["position"], probe), is_drawn)
            along = fn.IF(number_or(probe, 1) > 2, found["y"], found["x"])
            size = points.column(
                check, Spread(fn.IF(response.are_pairs, along, found["major"]), _PLOTTED)
            )
            words = fn.IF(is_drawn, joined(f"{check}: probe ", probe), f"{check}: none")
            chart.curve(
                self._step(f"{check}: its name", words),
                self._speeds,
                Spread(2 * size, _PLOTTED),
                colour=colour,
            )
            drawn.append(size)
        self._frame(chart, response.peaks, drawn)

    def _frame(self, chart: Chart, peaks: Block, drawn: Sequence[Formula]) -> None:
        """The limit, the range, and on each side the most separation that a peak needs."""
        (low, high), limit, trip = self._study.running, self._limit, self._study.trip
        most = as_array(fn.MAX(limit / 2, *(number_or(own, 0) for own in drawn)))
        top = self._step("A Bode plot's top", 2.1 * most)
        # At a single speed the line would have no length.
        chart.curve("Limit", [0.99 * low, 1.01 * high], [limit, limit], _LIMIT, charts.RED)
        speeds, needed = number_or(peaks["speed"], 0), number_or(peaks["needed"], 0)
        for sign, end, is_there in ((-1, low, speeds <= high), (1, high, speeds > high)):
            share = self._step(
                "The most separation needed on a side", as_array(fn.MAX(needed * is_there))
            )
            at = self._step(
                "The speed that far away", fn.IF(share > 0, end * (1 + sign * share), fn.NA())
            )
            name = "Separation needed"
            chart.curve(name, *_upright(at, top), charts.DASHED, charts.RED, in_legend=sign < 0)
        at = self._step("The trip speed, if it is given", fn.IF(trip > high, trip, fn.NA()))
        chart.curve("Trip", *_upright(at, top), charts.THIN, charts.BLACK, label="r")
        chart.band("Speed range", low, high, top)


def _upright(at: Formula, top: Formula) -> tuple[list[Term], list[Term]]:
    """LibreOffice draws a point without an x at 0, so its y has to be missing too."""
    return [at, at], [0 * at, top + 0 * at]


def _table(sheet: Sheet, found: Block) -> None:
    names = "probe", "speed", "major", "amplification", "distance", "needed"
    rows = []
    for probe, speed, major, factor, away, needed in zip(*(found[n] for n in names), strict=True):
        height = if_number(major, 2 * major, "unbounded")
        own = probe, speed, height, number_or(factor, "unknown"), away, number_or(needed, "none")
        rows.append([if_number(speed, value) for value in own])
    columns = [
        Column("probe"),
        Column("speed", "rpm", "0"),
        Column("peak to peak", "µm", "0.0"),
        Column("amplification", "", "0.0"),
        Column("from the speed range", "%", "0.0"),
        Column("separation needed", "%", "0.0"),
    ]
    table(sheet, "Peaks of the first Bode plot", columns, rows, "peaks")
