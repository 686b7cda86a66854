"""A rotor's bearings and seals as its pictures show them."""

from functools import cached_property

from turboxl._functions.shaft.bearings import MOST_BEARINGS
from turboxl._templates.builder import charts
from turboxl._templates.builder.charts import Chart
from turboxl._templates.builder.formula import Formula, Range, Term, fn, number_or
from turboxl._templates.builder.template import Template
from turboxl._templates.builder.working import Block, Spread
from turboxl._templates.parts.rotor import RotorCells

#: A rotor's charts have so many speeds, of which the running one has that index.
SPEEDS, RUNNING = 17, 8
#: So many bearings are shown over the speed.
CURVES = 6


def sweep(template: Template, speed: Formula) -> Range:
    """Up to twice the speed. It leaves out rest, where an oil film has no coefficients."""
    number = template.points.counter(SPEEDS)
    speeds = Spread(fn.IF(number > 0, number / RUNNING, 0.1) * speed, SPEEDS)
    return template.points.column("speeds of the rotor's charts", speeds)


def is_kind(found: Block, kind: str) -> Formula:
    """In LibreOffice 7, text from an add-in's table equals other text only once it is copied."""
    return fn.LEFT(found["kind"], 7).equals(kind)


class Supports:
    def __init__(self, template: Template, rotor: RotorCells, speed: Formula) -> None:
        self._template, self._rotor, self._speed = template, rotor, speed
        call = rotor.call("SHAFT_SUPPORTS", speed)
        self._places = template.points.array(call, MOST_BEARINGS, call.headings[:2])

    @cached_property
    def over_speed(self) -> Block:
        """SHAFT_SUPPORTS for the first `CURVES` of them."""
        call = self._rotor.call("SHAFT_SUPPORTS", sweep(self._template, self._speed))
        return self._template.points.array(call, CURVES * SPEEDS)

    def mark(self, chart: Chart, bearings_at: Term, seals_at: Term) -> None:
        """At these heights, in a chart along the shaft."""
        at, is_seal = self._places["position"], is_kind(self._places, "seal")
        for name, which, height, style, colour in (
            ("Bearings", 1 - is_seal, bearings_at, charts.TRIANGLES, charts.RED),
            ("Seals and dampers", 1 * is_seal, seals_at, charts.SQUARES, charts.TEAL),
        ):
            heights = Spread(fn.IF(number_or(which, 0), 0 * at + height, fn.NA()), len(at))
            chart.curve(name, at, heights, style, colour)
