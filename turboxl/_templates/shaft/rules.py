"""The widely published rules for unbalance, separation and amplitude, as inputs and formulas."""

from turboxl._templates.builder.entries import Section
from turboxl._templates.builder.formula import Formula, fn
from turboxl._templates.builder.input_table import Field, InputTable
from turboxl._templates.builder.template import Sheet
from turboxl._templates.builder.units import from_unit
from turboxl._templates.shaft.study import Study


class Rules:
    def __init__(self, sheet: Sheet, study: Study) -> None:
        self._study = study
        rules = Section(sheet, "Rules: widely published, yours to change, and no standard's")
        constant = rules.input(
            "unbalance_constant",
            "C in the unbalance C · mass / speed",
            6350,
            limits=(1, 1e6),
            remark="in g·mm, from kg and rpm",
        )
        grade = rules.input(
            "balance_grade",
            "Or the balance grade G",
            None,
            limits=(0.01, 4000),
            optional=True,
            remark="in mm/s; if filled, C = 9549 G",
        )
        self.harmless = rules.input(
            "amplification_limit",
            "A peak needs separation from this amplification on",
            2.5,
            limits=(2.5, 100),
        )
        self._below = rules.input(
            "separation_below", "Separation below the speed range, at most", 16, "%", (0, 30)
        )
        self._above = rules.input(
            "separation_above", "Separation above the speed range, at most", 26, "%", (0, 30)
        )
        amplitude = rules.input(
            "amplitude_limit",
            "Amplitude at the probes, peak to peak, at most",
            25.4,
            "µm",
            (0.01, 1e4),
            remark="above 12000 rpm, times √(12000 / speed)",
        )
        self.amplitude = amplitude * fn.MIN(1, fn.SQRT(12_000 / study.speed))
        self.decrement = rules.input(
            "decrement_limit", "Logarithmic decrement, at least", 0.1, limits=(0, 20)
        )
        self.torsion = rules.input(
            "torsion_limit",
            "Torsional modes from the speed range, at least",
            10,
            "%",
            (0, 100),
            remark="an example",
        )

        fields = [Field("position", "mm"), Field("amount", "g·mm"), Field("phase", "deg")]
        note = "While this table is blank, the rule's unbalance counts. See the sheet Shaft."
        self._listed = InputTable(study.template, "unbalances", "Unbalances", fields, (), note=note)
        amount = fn.IF(grade.equals(""), constant, 9549 * grade) * study.mass / study.speed
        self._amount = study.template.working.step(
            "The rule's unbalance", from_unit(amount, "g·mm")
        )
        columns = {"position": [study.unbalance_position], "amount": [self._amount]}
        own = study.template.working.table("The rule's unbalance", columns).whole
        self.unbalances = fn.IF(self._listed.is_filled, self._listed, own)

    @property
    def unbalance(self) -> Formula:
        """The rule's amount, or words where the user's own count."""
        return fn.IF(self._listed.is_filled, "as listed", self._amount)

    def separation(self, speed: Formula, amplification: Formula) -> Formula:
        """What a peak at that speed needs. An amplification that is no number needs the most."""
        share = fn.IF(fn.ISNUMBER(amplification), 0.17 * (1 - 1 / (amplification - 1.5)), 1)
        is_above = speed > self._study.speed + 0
        return fn.IF(is_above, fn.MIN(self._above + 0, 0.1 + share), fn.MIN(self._below + 0, share))
