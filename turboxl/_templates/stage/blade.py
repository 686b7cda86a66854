"""The blade's steady stress: its mean, and its peak with bending."""

from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

from turboxl._templates.builder.cases import Case, worst
from turboxl._templates.builder.checks import Check, at_most
from turboxl._templates.builder.entries import Section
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
from turboxl._templates.builder.pictures import picture
from turboxl._templates.builder.remarks import Codes, merged, remark_on
from turboxl._templates.builder.template import Sheet
from turboxl._templates.builder.working import Block
from turboxl._templates.parts.blade import BladeCells, stress_positions
from turboxl._templates.stage.gas import Gas
from turboxl._templates.stage.given import Stage, could_overturn
from turboxl._templates.stage.materials import HOT_RUNNING, Materials, overspeed_case, safety_input

#: A blank limit of the peak is this many times that of the mean, as the example's is.
_PEAK_OVER_MEAN = 2.5
#: These warnings only question the accuracy of the stress, or concern the blade's modes.
_BOUNDED = (
    "no-fibre",
    "blade-is-no-beam",
    "unsettled-stress",
    "no-torsion-constant",
    "rough-torsion-constant",
)


class BladeLoad(NamedTuple):
    """A load case of the blade and its root."""

    words: Cell
    speed: Formula
    #: 1 with the gas forces, and 0 without.
    gas: Term
    modulus: Formula
    yield_strength: Formula
    only_if: Formula | None


def loads(stage: Stage, blade: BladeCells, materials: Materials) -> list[BladeLoad]:
    """At overspeed, which is a cold test without gas once the blade has a material; and hot."""
    step, alloy, hot = blade.template.working.step, materials.blade, materials.hot_blade
    modulus = fn.IF(alloy.is_given, alloy.cold["modulus"][0], blade.material.modulus)
    return [
        BladeLoad(
            step("The blade's first case", overspeed_case(alloy)),
            stage.overspeed,
            step("Is the gas on at overspeed?", fn.IF(alloy.is_given, 0, 1)),
            step("The blade's modulus at overspeed", modulus),
            alloy.cold["yield_strength"][0],
            None,
        ),
        BladeLoad(
            step("The blade's second case", HOT_RUNNING),
            materials.hot_speed,
            1,
            blade.material.modulus,
            hot["yield_strength"][0],
            materials.has_cases,
        ),
    ]


class BladeStress:
    """`mean` and `peak` are the checks. `pull` has the doubts about the blades' pull and mass."""

    def __init__(
        self,
        inputs: Mapping[str, Section],
        blade: BladeCells,
        cases: list[BladeLoad],
        gas: Gas,
        materials: Materials,
        limit: Cell,
        remarks: Section,
    ) -> None:
        self._blade, self._cases, self._materials = blade, cases, materials
        self._template = template = blade.template
        of_pull = remark_on(template, "The blade's stress", blade.stress(cases[0].speed))
        of_pull = merged(template, "The blade's stress", blade.of_sections, of_pull)
        said = merged(template, "The blade's stress and heat", of_pull, materials.of_blade)
        remarks.remark("check_blade_stress", "On the blade's mean stress", said.words)
        # Neither the pull nor the mass depends on the twist or on the torsion constant.
        pull = of_pull.codes.without("rough-torsion-constant", "narrow-slit", "ambiguous-twist")
        self.pull = Codes(template.working.step("The doubts about the blades' pull", pull.text))
        self.mean = self._mean(inputs["materials"], limit)
        self.peak = self._peak(inputs, gas, limit, remarks)

    def _allowed(self, case: BladeLoad, limit: Formula, safety: Cell) -> Formula:
        return fn.IF(self._materials.blade_yields, case.yield_strength / safety, limit + 0)

    def _words(self, case: BladeLoad, position: Formula) -> Term:
        speed = fn.ROUND(case.speed, 0)
        return joined(self._blade.place(position), ", ", case.words, " (", speed, " rpm)")

    def _mean(self, inputs: Section, limit: Cell) -> Check:
        blade, step, yields = self._blade, self._template.working.step, self._materials.blade_yields
        safety = safety_input(inputs, "blade_stress", "the blade's mean stress", 2, yields)
        # The place is the same at any speed.
        call = blade.stress(self._cases[0].speed)
        stresses = call.column("stress")
        row = step("The row of the largest mean stress", fn.MATCH(fn.MAX(stresses), stresses, 0))
        at = step("Its position", fn.INDEX(call, row, 1))
        cases = [
            Case(
                self._words(own, at),
                blade.peak_stress(own.speed),
                self._allowed(own, limit, safety),
                own.only_if,
            )
            for own in self._cases
        ]
        found = worst(self._template, "The blade's mean stress", cases, at_most)
        doubts, label = (
            Codes.together(self.pull, self._materials.of_blade.codes),
            "Mean blade stress",
        )
        return Check(
            "blade_stress",
            step(
                "The mean stress's label",
                fn.IF(self._materials.has_cases, label, f"{label} at overspeed"),
            ),
            *(found.value, found.limit, "MPa", at_most, lambda _: doubts),
            decided_by=found.words,
        )

    def _peak(
        self, inputs: Mapping[str, Section], gas: Gas, mean_limit: Cell, remarks: Section
    ) -> Check:
        template, blade, yields = self._template, self._blade, self._materials.blade_yields
        step = template.working.step
        is_wanted = fn.OR(blade.is_solid, gas.is_given)
        self.needs = needs = Needs(template, "the blade's peak stress")
        typed = inputs["peak"].input(
            "blade_peak_stress_limit",
            "The blade's peak stress, at most",
            None,
            "MPa",
            (1, 1e4),
            optional=True,
            remark=f"blank: {_PEAK_OVER_MEAN} times blade_stress_limit",
            replaced=yields,
        )
        needs.settle(fn.OR(is_wanted, fn.ISNUMBER(typed)), {"outlines or power": is_wanted})
        limit = fn.IF(typed.equals(""), _PEAK_OVER_MEAN * mean_limit, typed)
        has_yield = fn.AND(yields, is_wanted)
        safety = safety_input(
            inputs["peak"], "blade_peak_stress", "the blade's peak stress", 1.1, has_yield
        )
        plain = blade.whole("BLADE_SOLID_STRESS", 0)
        # The sections of profiles are not exactly as long as their solid.
        length = fn.IF(blade.has_profiles, fn.MAX(plain.column("position")), blade.span)
        positions = stress_positions(blade, step("The solid's length", needs.then(length, 0)))
        cases, said = [], []
        #: For each case, its call of BLADE_SOLID_STRESS without positions, and the finer table.
        self.solids: list[tuple[Call, Block]] = []
        for case in self._cases:
            is_on = needs.are_met
            if case.only_if is not None:
                is_on = step("Does the blade's hot peak count?", fn.AND(is_on, case.only_if))
            forces = {
                f"{name}_force": step(f"The {name} force in that case", case.gas * force)
                for name, force in (("tangential", gas.tangential), ("axial", gas.axial))
            }
            solid = partial(blade.whole, "BLADE_SOLID_STRESS", case.speed, case.modulus, **forces)
            call = solid(positions=positions)
            found = template.working.array(call, len(positions), only_if=is_on)
            self.solids.append((solid(), found))
            peaks = found["peak"]
            value = step("The peak in that case", as_array(fn.MAX(number_or(peaks, peaks[0]))))
            at = step("Its position", fn.INDEX(found["position"], fn.MATCH(value, peaks, 0)))
            cases.append(
                Case(self._words(case, at), value, self._allowed(case, limit, safety), is_on)
            )
            said.append(remark_on(template, "The blade's peak stress", call, is_on))
        self.worst = worst(template, "The blade's peak stress", cases, at_most)
        remark = merged(template, "The blade's peak stress", *said)
        remarks.remark("check_blade_peak", "On the blade's peak stress", remark.words, 3)

        def doubt(margin: Formula) -> Codes:
            unbounded = remark.codes.without(*_BOUNDED)
            return Codes.together(
                could_overturn(remark.codes, margin), unbounded, self._materials.of_blade.codes
            )

        return Check(
            "blade_peak_stress",
            "Peak blade stress",
            *(self.worst.value, self.worst.limit, "MPa", at_most, doubt),
            decided_by=self.worst.words,
            needs=needs,
        )

    def draw(self, sheet: Sheet, speed: Formula) -> None:
        """The report's picture of the stress is that of the case which decides."""
        modes = self._blade.whole("BLADE_SHAPE", speed)
        picture(sheet, "One blade's modes at the running speed", modes, self._blade.is_solid)
        for number, (case, (call, _)) in enumerate(zip(self._cases, self.solids, strict=True), 1):
            decides = fn.IFERROR(self.worst.number.equals(number), False)
            picture(sheet, joined("The blade's stress, ", case.words), call, decides)
