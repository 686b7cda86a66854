"""The disc's stress in its three load cases, and its burst speed."""

from typing import NamedTuple

from turboxl._templates.builder import charts
from turboxl._templates.builder.cases import Case, worst
from turboxl._templates.builder.charts import Axis, Chart
from turboxl._templates.builder.checks import Check, at_least, at_most
from turboxl._templates.builder.entries import Section
from turboxl._templates.builder.formula import (
    Cell,
    Formula,
    Term,
    as_array,
    fn,
    if_number,
    joined,
    number_or,
)
from turboxl._templates.builder.pictures import picture
from turboxl._templates.builder.remarks import Codes, Remark, merged, own_remark, remark_on
from turboxl._templates.builder.tables import Column, table
from turboxl._templates.builder.template import Sheet
from turboxl._templates.builder.working import Spread
from turboxl._templates.parts import disc as discs
from turboxl._templates.parts.disc import PLOTTED, Loaded
from turboxl._templates.stage.fit import FitCells
from turboxl._templates.stage.given import Limits, Stage, could_overturn
from turboxl._templates.stage.materials import (
    COLD_REST,
    HOT_REST,
    HOT_RUNNING,
    Materials,
    overspeed_case,
    safety_input,
)

#: Any yield strength will do where DISC_SAFETY is asked only for the place of the peak. In Pa.
_ANY_STRENGTH = 1e9


class _State(NamedTuple):
    """A load case."""

    words: Cell
    loaded: Loaded
    pressure: Cell
    peak: Cell
    #: Where the stress comes nearest to its limit, that stress, and that limit.
    radius: Cell
    stress: Cell
    allowed: Cell


class DiscStrength:
    """It adds `disc_stress_safety` to the section.

    Without a material the disc is hot at overspeed, hot at rest and cold at rest. With one it is
    cold at overspeed, hot while it runs, and cold at rest.
    """

    def __init__(
        self, inputs: Section, stage: Stage, limits: Limits, fit: FitCells, materials: Materials
    ) -> None:
        self._template = template = inputs.template
        self._stage, self._limits, self._fit, self._materials = stage, limits, fit, materials
        disc, alloy, step = fit.disc, materials.disc, template.working.step
        self._has_cases = cases = alloy.is_given
        self._safety = safety_input(
            inputs, "disc_stress", "the disc's stress, at each place", 1.1, materials.disc_yields
        )
        call = fn.DISC_STRENGTH(disc.profile, alloy.rows.whole)
        self._local = local = template.working.array(call, PLOTTED, only_if=materials.disc_yields)
        self._count = step("The rows of the local strength", fn.COUNT(local["radius"]))
        cold_yield = alloy.cold["yield_strength"][0]
        #: Of the rim, cold and hot.
        self.rim_yields = (
            cold_yield,
            step("The hot rim's yield strength", fn.INDEX(local["yield_strength"], self._count)),
        )

        def cold(loaded: Loaded) -> Loaded:
            return loaded._replace(modulus=fit.cold_modulus)

        fastest = cold(disc.loaded(stage.overspeed, fit.rim_stress, fit.pressure, "at overspeed"))
        fastest = fastest._replace(profile=fn.IF(cases, fit.cold_profile, disc.profile))
        speed = step("The speed of the disc's second case", fn.IF(cases, fit.hot_speed, 0))
        pressure = step(
            "The fit's pressure in it", fn.IF(cases, fit.hot_pressure, fit.pressure_at_rest)
        )
        hot = disc.loaded(speed, disc.pulled(speed, "in the second case"), pressure, "in it")
        resting = cold(disc.loaded(0, 0, fit.pressure_when_cold, "when cold"))
        resting = resting._replace(profile=fit.cold_profile, expansion=0)
        self._states = [
            self._state(overspeed_case(alloy), fastest, fit.pressure, cold_yield),
            self._state(fn.IF(cases, HOT_RUNNING, HOT_REST), hot, pressure, None),
            self._state(COLD_REST, resting, fit.pressure_when_cold, cold_yield),
        ]
        fails = fn.AND(cases, fn.ISERROR(self._states[1].peak), fn.ISNUMBER(disc.rim))
        plane = disc.loaded(0, 0, step("No pressure", 0), "with none").peak("plane")
        said = step(
            "Why the disc's material does not fit",
            fn.IF(fails, fn.IF(fn.ISERROR(plane), plane.check(), ""), ""),
        )
        template.add_fault(said)

    def _state(self, words: Term, loaded: Loaded, pressure: Cell, even: Formula | None) -> _State:
        """`even` is the yield strength where that is the same everywhere."""
        working, alloy, yields = (
            self._template.working,
            self._materials.disc,
            self._materials.disc_yields,
        )
        peak = working.step("The disc's peak in a case", loaded.peak("solid"))
        numbers: dict[str, list[Term]] = {
            "modulus [Pa]": [self._fit.cold_modulus],
            "density [kg/m³]": [loaded.density],
            "poisson": [loaded.poisson],
            "expansion [1/K]": [fn.IF(self._fit.disc.expansion > 0, self._fit.disc.expansion, "")],
            **{f"{name} [Pa]": [_ANY_STRENGTH] for name in ("yield strength", "strength")},
        }
        material: Formula = working.table("The disc's plain material", numbers).whole
        if even is None:
            material = fn.IF(self._has_cases, alloy.rows.whole, material)
        loads = loaded.rim_stress, loaded.bore_pressure, loaded.slot_depth
        call = fn.DISC_SAFETY(loaded.profile, loaded.speed, material, *loads)
        is_asked = fn.AND(
            fn.IFERROR(peak > 0, False), fn.OR(yields, fn.NOT(self._has_cases), even is not None)
        )
        found = working.array(call, 1, only_if=is_asked)
        radius = working.step("The radius that decides", number_or(found["radius"][0], ""))
        strength, stress = even, peak + 0
        if strength is None:
            # The weakest place need not be that of the peak, and may have doubts of its own.
            self._of_weakest = remark_on(self._template, "The hot disc's strength", call, yields)
            strength = self._yield_at(radius)
            stress = fn.IF(yields, strength / found["yielding"][0], peak)
        allowed = fn.IF(yields, strength / self._safety, self._limits.disc_stress + 0)
        return _State(
            working.step("That case", words),
            *(loaded, pressure, peak, radius),
            working.step("The stress there", stress),
            working.step("What is allowed there", allowed),
        )

    def _yield_at(self, radius: Cell) -> Cell:
        """Between two rows of DISC_STRENGTH it is straight."""
        step, radii, strengths = (
            self._template.working.step,
            self._local["radius"],
            self._local["yield_strength"],
        )
        inside = as_array(fn.SUM(1 * (number_or(radii, 1e9) <= radius)))
        row = step("The row inside that radius", fn.MAX(1, fn.MIN(inside, self._count - 1)))
        (r0, r1), (s0, s1) = (
            [fn.INDEX(own, at) for at in (row, row + 1)] for own in (radii, strengths)
        )
        share = step("How far it lies beyond that", (radius - r0) / (r1 - r0))
        return step("The yield strength there", s0 + share * (s1 - s0))

    def stress(self, doubts: Codes, remarks: Section) -> Check:
        """`doubts` are those about the loads."""
        template = self._template
        each = (
            remark_on(template, "The disc's stress", own.loaded.peak("solid"))
            for own in self._states
        )
        remark = merged(template, "The disc's stress", *each, self._of_weakest)
        #: The doubt that the disc's temperature is not known.
        self.of_heat = Codes.of("temperature-assumed", remark.codes.has("temperature-assumed"))
        remarks.remark("check_disc_stress", "On the disc's stress", remark.words, 3)

        def case(own: _State) -> Case:
            place = joined("At a radius of ", template.in_words(own.radius, "mm"), ", ")
            return Case(joined(if_number(own.radius, place), own.words), own.stress, own.allowed)

        def margin(value: Formula, limit: Formula) -> Formula:
            return fn.IF(value > 0, at_most(value, limit), 1e9)

        self._worst = found = worst(
            template, "The disc's stress", [*map(case, self._states)], margin
        )
        label = fn.IF(self._has_cases, "Disc stress", "Disc stress at overspeed and at rest")
        return Check(
            "disc_stress",
            template.working.step("The disc's stress: its label", label),
            *(
                found.value,
                found.limit,
                "MPa",
                at_most,
                lambda _: Codes.together(remark.codes, doubts),
            ),
            decided_by=found.words,
        )

    def burst(self, doubts: Codes, remarks: Section) -> Check:
        template, fit, stage, disc = self._template, self._fit, self._stage, self._fit.disc
        hot = disc.burst(stage.overspeed, fit.rim_stress)
        strength = self._materials.disc.cold["strength"][0]
        cold = fn.DISC_BURST(
            fit.cold_profile,
            stage.overspeed,
            disc.material.density,
            strength,
            fit.rim_stress,
            disc.slot_depth,
        )
        remark = remark_on(template, "The disc's burst", hot)
        remarks.remark("check_burst", "On the disc's burst", remark.words, 2)
        limit = fn.MAX(self._limits.burst * stage.speed, stage.overspeed)
        own = fn.IF(
            self._has_cases,
            "the mean of the hot strengths",
            template.in_words(disc.plain_strength, "MPa"),
        )
        rows = [Case(own, hot, limit), Case("the cold strength", cold, limit, self._has_cases)]
        found = worst(template, "The disc's burst", rows, at_least)
        return Check(
            "burst",
            "Disc burst",
            *(found.value, limit, "rpm", at_least),
            lambda margin: could_overturn(Codes.together(remark.codes, doubts), margin),
            "0",
            decided_by=joined("The mean hoop stress reaches ", found.words),
        )

    def results(self, results: Section) -> None:
        fit, (fastest, second, resting) = self._fit, self._states
        rim_stress = fit.disc.rim_stress(self._stage.overspeed)
        results.result(
            "rim_stress", "The blades' pull on the rim at overspeed", rim_stress, "MPa", "0.0"
        )
        results.result(
            "fit_interference", "Interference of the fit", fit.interference, "mm", "0.000"
        )
        at_rest = fn.IF(self._has_cases, resting.peak, second.peak)
        for name, label, formula in (
            ("fit_pressure", "Pressure of the fit at overspeed", fit.pressure),
            ("fit_pressure_at_rest", "Pressure of the fit at rest", fit.pressure_at_rest),
            (
                "fit_pressure_when_cold",
                "Pressure of the fit at rest and cold",
                fit.pressure_when_cold,
            ),
            ("disc_peak_stress_", "The disc's largest stress at overspeed", fastest.peak),
            ("disc_stress_at_rest", "The disc's largest stress at rest", at_rest),
            ("disc_stress_when_cold", "The disc's largest stress at rest and cold", resting.peak),
        ):
            results.result(name, label, formula, "MPa", "0.0")

    def show(self, sheet: Sheet) -> None:
        disc, (fastest, hot, _) = self._fit.disc, self._states
        columns = [Column("case", span=3), Column("speed", "rpm", "0")]
        columns += [Column(name, "MPa", "0.0") for name in ("fit pressure", "peak stress")]
        columns += [Column("at radius", "mm", "0.0")]
        columns += [Column(name, "MPa", "0.0") for name in ("stress there", "limit there")]
        rows = [
            [
                own.words,
                own.loaded.speed,
                own.pressure,
                own.peak,
                own.radius,
                own.stress,
                own.allowed,
            ]
            for own in self._states
        ]
        table(sheet, "The disc's load cases", columns, rows, "load_cases")
        chart, _ = discs.solid(sheet, disc, fastest.loaded, "at overspeed")
        chart.curve(
            "Limit", [disc.bore, disc.rim], [fastest.allowed] * 2, charts.DASHED, charts.RED
        )
        self._hot_chart(sheet, hot)
        for number, own in enumerate(self._states, 1):
            # The first case always has its picture, and any other if it decides or runs hot.
            decides = fn.IFERROR(self._worst.number.equals(number), False)
            only_if = [
                None,
                fn.OR(self._has_cases, decides),
                fn.AND(decides, fn.NOT(self._has_cases)),
            ]
            title = joined("The disc's stress, ", own.words)
            picture(sheet, title, fn.DISC_SOLID_STRESS(*own.loaded), only_if[number - 1])
        discs.stress_table(sheet, disc, fastest.loaded, "at overspeed")

    def _hot_chart(self, sheet: Sheet, hot: _State) -> None:
        yields, local = self._materials.disc_yields, self._local
        found = self._template.points.array(
            fn.DISC_SOLID_STRESS(*hot.loaded), PLOTTED, only_if=yields
        )
        axes = Axis("Radius", "mm", 0), Axis("Stress", "MPa", 0)
        chart = Chart(sheet, "The hot disc against its local strength", *axes, only_if=yields)
        chart.curve(
            "Von Mises, on the surface", found["radius"], found["mises"], colour=charts.BLUE
        )
        chart.curve("Yield strength", local["radius"], local["yield_strength"], colour=charts.BLACK)
        allowed = Spread(local["yield_strength"] / self._safety, PLOTTED)
        chart.curve("Limit", local["radius"], allowed, charts.DASHED, charts.RED)
        chart.curve("Decides", [hot.radius], [hot.stress], charts.DIAMONDS, charts.RED)


def doubt_solid_rim(slot_depth: Formula, has_root: Formula, remarks: Section) -> Remark:
    words = (
        "The blades have roots, but slot_depth is blank, so the metal between them is taken to "
        "carry hoop stress. The disc's stress is too low, and its burst speed too high."
    )
    holds = fn.AND(has_root, slot_depth.equals(0))
    return own_remark(remarks.template, "no-slot-depth", holds, words)
