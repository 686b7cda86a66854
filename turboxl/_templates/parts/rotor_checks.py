"""The rules and checks by which both the templates shaft and stage judge a rotor."""

import copy
from collections.abc import Callable
from typing import NamedTuple

from turboxl._models.shaft.antinodes import UNBALANCE_CONSTANT
from turboxl._templates.builder.checks import Check
from turboxl._templates.builder.examples import is_same
from turboxl._templates.builder.formula import (
    Call,
    Cell,
    Formula,
    Term,
    as_array,
    fn,
    joined,
    number_or,
    or_none,
)
from turboxl._templates.builder.input_table import InputTable
from turboxl._templates.builder.remarks import Codes, Remark, merged, own_remark, remark_on
from turboxl._templates.builder.units import from_unit
from turboxl._templates.parts.bearings import BearingCells, film_remarks
from turboxl._templates.parts.campbell import SpeedRange
from turboxl._templates.parts.rotor import RotorCells, Segments

#: Widely published: the amplitude in µm, peak to peak, and the speed from which on it is less.
AMPLITUDE, AMPLITUDE_UP_TO = 25.4, 12_000
#: The margin of a rotor with a growing root is at most this, whatever the limit.
_UNSTABLE = -0.001
#: In metres. The finest balance grade, G 0.4, leaves four times this at 200,000 rpm.
_LEAST_ECCENTRICITY = 5e-9
_POINT_MASSES = (
    "A disc lacks its polar or diametral inertia, so some modes are too high or missing."
)


def rule_unbalance(mass: Formula, speed: Formula, constant: Term = UNBALANCE_CONSTANT) -> Formula:
    return from_unit(constant * mass / speed, "g·mm")


def rule_amplitude(speed: Formula, amplitude: Term = AMPLITUDE * 1e-6) -> Formula:
    return amplitude * fn.MIN(1, fn.SQRT(AMPLITUDE_UP_TO / speed))


def at_speed(speed: Formula) -> Term:
    """As part of a sentence."""
    return joined(" at ", fn.ROUND(speed, 0), " rpm")


class Stability(NamedTuple):
    decrement: Formula
    #: Whether no root grows, and in words what decides.
    is_safe: Formula
    cause: Term

    def margin(self, value: Formula, limit: Formula) -> Formula:
        return fn.IF(self.is_safe, value - limit, fn.MIN(value - limit, _UNSTABLE))


def stability_check(label: str, limit: Formula, found: Stability, doubts: Codes) -> Check:
    given = "stability", label, found.decrement, limit + 0, "", found.margin, lambda _: doubts
    return Check(*given, "0.000", "", cause=found.cause, decided_by=found.cause)


def _has_rows_of(table: InputTable, positions: Formula, values: Formula) -> Formula:
    """Whether any row has the position and the next value of one of that table's example."""
    units = [table.template.unit(field.unit) for field in table.fields]
    counts = []
    for row in table.example:
        pairs = zip((positions, values), units, row, strict=False)
        alike = (is_same(number_or(own, -1), unit.in_base(float(n or 0))) for own, unit, n in pairs)
        count = as_array(fn.SUM(next(alike) * next(alike)))
        counts.append(table.template.working.step(f"{table.name}: rows like the example's", count))
    return fn.SUM(*counts) > 0


def _doubt_example(segments: Segments, discs: InputTable, held: BearingCells) -> Remark:
    left = {
        discs.name: _has_rows_of(discs, discs["position"].cells, discs["mass"].cells),
        held.rows.name: _has_rows_of(held.rows, held.positions, held.stiffnesses),
    }
    names = fn.MID(joined(*(fn.IF(has, f" and {name}", "") for name, has in left.items())), 6, 99)
    words = joined(
        "The shaft is your own, but rows of the example still count in ",
        names,
        ". Replace or clear them.",
    )
    holds = fn.IFERROR(fn.AND(segments.is_other, fn.OR(*left.values())), False)
    return own_remark(discs.template, "example-data", holds, words)


class RotorJudge:
    """`discs` is the table that the user fills."""

    def __init__(
        self,
        rotor: RotorCells,
        running: SpeedRange,
        segments: Segments,
        discs: InputTable,
        held: BearingCells,
    ) -> None:
        self.template = template = discs.template
        self.rotor, self._running = rotor, running
        counts = (discs[f"{axis} inertia"].count for axis in ("polar", "diametral"))
        lacking = fn.IFERROR(fn.MIN(*counts) < discs["mass"].count, False)
        self.of_discs = own_remark(template, "no-disc-inertia", lacking, _POINT_MASSES)
        self.of_films, self.of_example = held.remark(), _doubt_example(segments, discs, held)
        #: They put every result in doubt.
        self.of_parts = Codes.together(self.of_discs.codes, self.of_example.codes)
        self._only_if: Formula | None = None
        self._assess()

    def with_journals(self, journals: Formula, only_if: Formula) -> "RotorJudge":
        """Of the same rotor on other films. Nothing is calculated unless `only_if` holds."""
        other = copy.copy(self)
        other.rotor, other._only_if = self.rotor._replace(journals=journals), only_if
        films = film_remarks(self.template, journals, self._running, only_if)
        other.of_films = merged(self.template, "The oil films", *films)
        other._assess()
        return other

    def _step(self, label: str, term: Term) -> Cell:
        guarded = term if self._only_if is None else fn.IF(self._only_if, term, "")
        return self.template.working.step(label, guarded)

    def _assess(self) -> None:
        damping = self.rotor.call("SHAFT_DAMPING", *self._running)
        self.of_modes = remark_on(self.template, "The shaft's modes", damping, self._only_if)
        found = self.template.working.array(damping, 1, only_if=self._only_if)
        #: The one row of SHAFT_DAMPING.
        self.damping = {name: own[0] for name, own in found.columns.items()}
        #: They put every lateral result in doubt.
        self.of_model = Codes.together(self.of_parts, self.of_films.codes)
        self.is_stable = self._step(
            "Is the rotor stable at both ends of the speed range?",
            fn.AND(*self.each_end("Is it stable", lambda at: self.rotor.call("SHAFT_STABLE", at))),
        )
        mode, hertz, speed = (self.damping[name] for name in ("mode", "frequency", "speed"))
        words = joined("mode ", mode, ", forward with ", fn.ROUND(hertz, 1), " Hz", at_speed(speed))
        #: In words, the mode that decides the stability.
        self.weakest = self._step("The least damped forward mode", words)

    def each_end(self, label: str, formula: Callable[[Formula], Formula]) -> list[Cell]:
        ends = self._running.ends.items()
        return [self._step(f"{label}, at the {end} speed", formula(at)) for end, at in ends]

    def at_both_ends(self, label: str, call: Callable[[Formula], Call]) -> Remark:
        remarks = (
            remark_on(self.template, f"{label} at the {end} speed", call(at))
            for end, at in self._running.ends.items()
        )
        return merged(self.template, label, *remarks)

    def onset(self, top: Formula) -> Cell:
        """The speed from which on a root grows, or "none"."""
        return self._step("The onset of instability", or_none(self.rotor.call("SHAFT_ONSET", top)))

    def stable_up_to(self, top: Formula, onset: Cell) -> Stability:
        """A root that grows at any speed up to `top` fails it, whichever mode that is."""
        beyond = fn.IF(onset.equals("none"), True, onset > top + 0)
        is_safe = self._step("Does no root grow?", fn.AND(self.is_stable, beyond))
        grows = fn.IF(
            onset.equals("none"),
            "a root grows",
            joined("unstable from ", fn.ROUND(onset, 0), " rpm"),
        )
        cause = self._step("What decides the stability", fn.IF(is_safe, self.weakest, grows))
        return Stability(self.damping["decrement"], is_safe, cause)

    def refuse_tiny(self, name: str, unbalance: Formula, mass: Formula) -> None:
        """An unbalance that was typed in kg·m beside g·mm would let any rotor pass."""
        words = f"The {name} is far less than any balancing leaves. Check its unit."
        is_tiny = fn.AND(unbalance > 0, unbalance < _LEAST_ECCENTRICITY * mass)
        self.template.add_fault(fn.IF(fn.IFERROR(is_tiny, False), words, ""))
