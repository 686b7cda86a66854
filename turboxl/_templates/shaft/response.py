"""The checks of the response to unbalance at the probes: separation and amplitude."""

from collections.abc import Callable
from typing import NamedTuple

from turboxl._cells.values import VALUE
from turboxl._templates.builder.checks import Check, at_most, beyond
from turboxl._templates.builder.formula import (
    Call,
    Cell,
    Formula,
    Term,
    as_array,
    fn,
    joined,
    number_or,
)
from turboxl._templates.builder.needs import Needs
from turboxl._templates.builder.remarks import Codes, Remark
from turboxl._templates.parts.rotor_checks import at_speed
from turboxl._templates.shaft.cases import Cases
from turboxl._templates.shaft.rules import Rules
from turboxl._templates.shaft.study import Study
from turboxl._templates.shaft.trials import Deciding, Trial, Trials

#: There is room for so many peaks of one trial.
PEAKS = 24


class Response:
    def __init__(self, study: Study, cases: Cases, rules: Rules, trials: Trials) -> None:
        self._study, self._rules, self._trials = study, rules, trials
        self._working = working = study.template.working
        self._doubts = Codes.together(cases.doubts, trials.remark.codes)
        # Beside the calls, their long formulas need not name the sheet of each input.
        rule = {"amplification": rules.harmless, "below": rules.below, "above": rules.above}
        self._rule = {name: working.step(f"The rule's {name}", own) for name, own in rule.items()}
        self._running = study.running.lowest, working.step("The running speed", study.speed)
        angle = study.probe_angle
        #: With an angle there is a pair at each position, of which the second ones are 3 and 4.
        self.are_pairs = pairs = working.step("Have the probes angles?", angle.differs(""))
        self.probes = working.table(
            "The probes",
            {
                "position": [*study.probes, *(fn.IF(pairs, at, "") for at in study.probes)],
                "angle": [fn.IF(pairs, angle + turn, "") for turn in (0, 0, 90, 90)],
            },
        )
        self.of_peaks = trials.remark_on("The peaks", self.peaks_of)
        self.of_motion = trials.remark_on("The response to unbalance", self._motions)
        self.separation = self._separation()
        #: For each trial, peak to peak.
        self.amplitudes = trials.each(
            "The largest amplitude", lambda own: 2 * fn.MAX(self._motions(own).column("major"))
        )
        label = "Peak-to-peak amplitude at the probes"
        self.amplitude = self._amplitude("amplitude", label, lambda own: own.mode == 0).check
        label = "Amplitude with each mode's unbalances"
        #: The trial and the probe with the largest amplitude of all.
        check, self.largest, self.largest_probe = self._amplitude(
            "mode_amplitude", label, lambda _: True
        )
        blanks = {"the rule's unbalances, and not your own": rules.by_modes}
        needs = Needs(study.template, "each mode's amplitude").settle(rules.by_modes, blanks)
        self.mode_amplitude = check._replace(needs=needs)

    def _at_probes(self, function: str, trial: Trial, *probes: Term, **optional: Term) -> Call:
        mounting = {"angles": self.probes["angle"], "relative": self.are_pairs}
        given = trial.unbalances, *self._running, *probes
        return trial.rotor.call(function, *given, **optional, **mounting)

    def peaks_of(self, trial: Trial) -> Call:
        return self._at_probes("SHAFT_SEPARATION", trial, self.probes["position"], **self._rule)

    def _motions(self, trial: Trial) -> Call:
        return self._at_probes("SHAFT_AMPLITUDE", trial, positions=self.probes["position"])

    def doubts(self, *remarks: Remark) -> Codes:
        return Codes.together(self._doubts, *(remark.codes for remark in remarks))

    def _separation(self) -> Check:
        trials, step = self._trials, self._working.step

        def spare(trial: Trial) -> Formula:
            return self.peaks_of(trial).column("spare")

        def least(_: Trial, count: Cell, found: Cell, heading: Cell) -> Formula:
            # A call that failed counts no peak, and must not pass for a table without peaks.
            return fn.IF(count > 0, found, fn.IF(fn.ISTEXT(heading), 1, heading))

        counts = trials.each("The peaks that need separation", lambda own: fn.COUNT(spare(own)))
        headings = trials.each("Their heading", lambda own: fn.INDEX(self.peaks_of(own), 1, 1))
        minima = trials.each("Their least", lambda own: fn.MIN(spare(own)))
        spares = trials.each("The least that a peak has to spare", least, counts, minima, headings)
        #: The trial that decides the separation, and its peaks.
        self.closest = closest = trials.worst("The separation", spares)
        call = self.peaks_of(closest.trial)
        self.peaks = found = self._working.array(call, PEAKS, only_if=closest.trial.is_used)
        count = step("How many peaks there are", fn.ROWS(call) - 1)
        words = f"The probes have more than the {PEAKS} peaks that there is room for."
        self._study.template.add_fault(fn.IFERROR(fn.IF(count > PEAKS, words, ""), ""))
        is_whole = fn.AND(count <= PEAKS, fn.ISTEXT(found.headings[0]))
        known = step("0 if all peaks are known", fn.IF(is_whole, 0, VALUE))
        own = step("The least to spare", as_array(fn.MIN(number_or(found["spare"], 9))))
        row = step("The row of that peak", fn.MATCH(own, found["spare"], 0))
        needs_any = fn.COUNT(found["spare"]) > 0
        distance, needed = (
            fn.IF(needs_any, fn.INDEX(found[name], row), otherwise) + known
            for name, otherwise in (("distance", 1), ("needed", 0))
        )
        probe = fn.IF(needs_any, fn.INDEX(found["probe"], row), "")
        self.closest_probe = step("The probe that sees that peak", probe)
        peak = joined(
            "the peak",
            at_speed(fn.INDEX(found["speed"], row)),
            ", probe ",
            self.closest_probe,
            ", ",
            closest.words,
        )
        return Check(
            "separation",
            "Separation of the peaks",
            distance,
            needed,
            "%",
            beyond,
            lambda _: self.doubts(self.of_peaks),
            decided_by=fn.IF(needs_any, peak, "no peak is sharp enough to need separation"),
        )

    def _amplitude(self, name: str, label: str, counts: Callable[[Trial], bool]) -> "_Largest":
        """Among the trials that count."""
        trials, step = self._trials, self._working.step
        spares = trials.each(
            f"{label}: its negative",
            lambda own, size: -size if counts(own) else "",
            self.amplitudes,
        )
        largest = trials.worst(label, spares)
        found = self._working.array(self._motions(largest.trial), 4, only_if=largest.trial.is_used)
        most = step("Its major semi-axis", as_array(fn.MAX(number_or(found["major"], 0))))
        probe = step("The probe that sees it", fn.MATCH(most, found["major"], 0))
        speed = fn.INDEX(found["speed"], probe)
        check = Check(
            name,
            label,
            -largest.worst["spare"],
            self._rules.amplitude,
            "µm",
            at_most,
            lambda _: self.doubts(self.of_motion),
            decided_by=joined("probe ", probe, at_speed(speed), ", ", largest.words),
        )
        return _Largest(check, largest, probe)


class _Largest(NamedTuple):
    check: Check
    deciding: Deciding
    probe: Cell
