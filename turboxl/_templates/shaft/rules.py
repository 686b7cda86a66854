"""The widely published rules for unbalance, separation and amplitude, as inputs and formulas."""

from typing import NamedTuple

from turboxl._models.shaft.antinodes import UNBALANCE_CONSTANT
from turboxl._templates.builder.entries import Section
from turboxl._templates.builder.formula import Cell, Formula, fn, joined
from turboxl._templates.builder.input_table import InputTable
from turboxl._templates.builder.needs import Needs
from turboxl._templates.builder.template import Sheet
from turboxl._templates.builder.typed_table import Field
from turboxl._templates.parts.rotor import position_field
from turboxl._templates.parts.rotor_checks import (
    AMPLITUDE,
    AMPLITUDE_UP_TO,
    rule_amplitude,
    rule_unbalance,
)
from turboxl._templates.shaft.study import Study

#: A balance grade is the eccentricity times the speed. Each mm/s adds 30,000/π to C, as quoted.
_GRADE_TO_CONSTANT = 9549 * 1000


class Further(NamedTuple):
    """What the checks need that a workbook may leave out."""

    heat: Needs
    stages: Needs
    seals: Needs
    fault: Needs


class Rules:
    def __init__(self, sheet: Sheet, study: Study) -> None:
        subjects = "the bearings' heat", "the stages' coupling", "a rub", "a fault"
        self.needs = Further(*(Needs(study.template, subject) for subject in subjects))
        rules = Section(
            sheet, "Rules: widely published, yours to change, and no standard's", is_rules=True
        )
        constant = rules.input(
            "unbalance_constant",
            "C in the unbalance C · mass / speed",
            UNBALANCE_CONSTANT,
            limits=(1, 1e6),
            remark="in g·mm, from kg and rpm",
        )
        grade = rules.input(
            "balance_grade",
            "Or the balance grade G",
            None,
            "mm/s",
            (0.01, 4000),
            optional=True,
            remark="if filled, C = 9549 G",
        )
        # With 2, scripts for the released templates would be judged by another rule than theirs.
        multiple = rules.input(
            "unbalance_factor",
            "Each mode's unbalances, times C · mass / speed",
            1,
            limits=(0.1, 20),
            remark="many specifications ask for 2",
        )
        self.harmless = rules.input(
            "amplification_limit",
            "A peak needs separation from this amplification on",
            2.5,
            limits=(2.5, 100),
        )
        self.below = rules.input(
            "separation_below",
            "Separation below the speed range, at most",
            16,
            "%",
            (1, 30),
            zero=True,
        )
        self.above = rules.input(
            "separation_above",
            "Separation above the speed range, at most",
            26,
            "%",
            (1, 30),
            zero=True,
        )
        amplitude = rules.input(
            "amplitude_limit",
            "Amplitude at the probes, peak to peak, at most",
            AMPLITUDE,
            "µm",
            (0.01, 1e4),
            remark=f"above {AMPLITUDE_UP_TO} rpm, times √({AMPLITUDE_UP_TO} / speed)",
        )
        self.amplitude = rule_amplitude(study.speed, amplitude)
        self.decrement = rules.input(
            "decrement_limit", "Logarithmic decrement, at least", 0.1, limits=(0, 20)
        )
        self.torsion = rules.input(
            "torsion_limit",
            "Torsional modes from their excitations, at least",
            10,
            "%",
            (1, 100),
            zero=True,
            remark="an example",
        )

        self._further(rules)

        fields = [
            position_field(study.segments.length),
            Field("amount", "g·mm"),
            Field("phase", "deg"),
        ]
        note = "While this table is blank, the rule's unbalance and each mode's count in turn."
        self._listed = InputTable(study.template, "unbalances", "Unbalances", fields, (), note=note)
        study.judge.refuse_tiny(
            "sum of the table unbalances", fn.SUM(self._listed["amount"].cells), study.mass
        )
        counting = fn.IF(grade.equals(""), constant, _GRADE_TO_CONSTANT * grade)
        self._amount = study.template.working.step(
            "The rule's unbalance", rule_unbalance(study.mass, study.speed, counting)
        )
        columns = {"position": [study.unbalance_position], "amount": [self._amount]}
        own = study.template.working.table("The rule's unbalance", columns).whole
        self.unbalances = fn.IF(self._listed.is_filled, self._listed, own)
        step, is_listed = study.template.working.step, self._listed.is_filled
        is_own = fn.OR(is_listed, study.is_placed["unbalance_position"])
        #: Whether each mode gets its unbalances too, and their factor.
        self.by_modes = step("Are the unbalances the rule's?", fn.NOT(is_own))
        self.factor = step(
            "The factor of each mode's unbalances", multiple * counting / UNBALANCE_CONSTANT
        )
        place = joined("one unbalance at ", study.template.in_words(study.unbalance_position, "mm"))
        self.unbalance_words = step(
            "The unbalances in words", fn.IF(is_listed, "the table unbalances", place)
        )

    def _further(self, rules: Section) -> None:
        def limit(
            needs: Needs,
            name: str,
            label: str,
            value: float,
            unit: str,
            limits: tuple[float, float],
        ) -> Cell:
            unused = fn.NOT(needs.is_asked)
            return rules.input(
                name, label, value, unit, limits, replaced=unused, instead="its check is not made"
            )

        heat, stages, seals, fault = self.needs
        label = "Temperature of a pad, at most"
        self.temperature = limit(heat, "bearing_temperature_limit", label, 100, "°C", (30, 250))
        label = "Threshold over the expected cross-coupling, at least"
        self.threshold = limit(stages, "stage_threshold_limit", label, 2, "", (1, 100))
        label = "Share of a seal's diametral clearance, at most"
        self.clearance = limit(seals, "clearance_limit", label, 75, "%", (5, 100))
        label = "The response at the seals is scaled by at most"
        self.scale = limit(seals, "scale_limit", label, 6, "", (1, 100))
        label = "Damping ratio of the train's modes"
        self.train_damping = limit(fault, "train_damping", label, 2, "%", (0.25, 20))

    @property
    def unbalance(self) -> Formula:
        """The rule's amount, or words where the user's own count."""
        return fn.IF(self._listed.is_filled, "as listed", self._amount)
