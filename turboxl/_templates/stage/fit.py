"""The disc's fit on its shaft: its pressures, the speed at which it comes loose, and its torque."""

from turboxl._cells.values import VALUE
from turboxl._templates.builder.cases import Case, worst
from turboxl._templates.builder.checks import FAILS, Check, at_least
from turboxl._templates.builder.entries import MaterialCells, Section, which_counts
from turboxl._templates.builder.formula import Call, Cell, Formula, Term, fn, joined
from turboxl._templates.builder.needs import Needs
from turboxl._templates.builder.remarks import Codes, merged, own_remark, remark_on
from turboxl._templates.parts.disc import DiscCells
from turboxl._templates.stage.gas import Gas
from turboxl._templates.stage.given import EXAMPLE, Stage, could_overturn
from turboxl._templates.stage.materials import AT_OVERSPEED, COLD_TEST, HOT_RUNNING, Materials
from turboxl._templates.stage.seat import Seat

_INTEGRAL, _NEVER = "integral", "never"
_ONE_PIECE = "The wheel is in one piece with its shaft"
_ALIKE = (
    "The disc has a material and runs hot, but the shaft has none, so it is taken to expand as the "
    "disc does. Give shaft_material."
)


def _inputs(inputs: Section, integral: Cell) -> tuple[Cell, Cell]:
    """`bore_pressure` and `interference`."""
    remarks, label = (Cell(), Cell()), "Pressure of the fit in the bore at overspeed"
    pressure = inputs.input(
        "bore_pressure", label, 10, "MPa", (0, 1e4), optional=True, remark=remarks[0]
    )
    label = "Or the fit's interference, on the diameter"
    given = inputs.input(
        "interference", label, None, "mm", (0.001, 10), zero=True, optional=True, remark=remarks[1]
    )
    counts = which_counts(given.differs(""), "the pressure", "the interference")
    for remark, words in zip(remarks, counts, strict=True):
        remark.content = fn.IF(fn.IFERROR(integral, False), "No bore, so no fit.", words)
    neither = fn.AND(pressure.equals(""), given.equals(""), fn.NOT(fn.IFERROR(integral, False)))
    inputs.template.add_fault(fn.IF(neither, "Give the input bore_pressure or interference.", ""))
    return pressure, given


class FitCells:
    """It adds `bore_pressure` and `interference` to the section. Either gives the other.

    A disc with a material reaches overspeed cold, and runs hot. Any other reaches it hot.
    """

    def __init__(
        self,
        inputs: Section,
        stage: Stage,
        disc: DiscCells,
        seat: Seat,
        steel: MaterialCells,
        materials: Materials,
    ) -> None:
        self._template = template = disc.template
        self.disc, self._stage, self._materials, step = (
            disc,
            stage,
            materials,
            template.working.step,
        )
        self._integral = integral = seat.is_integral
        self._has_cases = cases = materials.disc.is_given
        pressure, given = _inputs(inputs, integral)
        self.cold_profile = disc.cold()
        modulus = fn.IF(cases, materials.disc.cold["modulus"][0], disc.material.modulus)
        self.cold_modulus = step("The cold disc's modulus", modulus)
        self._shafts(seat, steel)

        self.rim_stress = disc.pulled(stage.overspeed, "at overspeed")
        self.hot_speed = step(
            "The hot disc's speed", fn.IF(cases, materials.hot_speed, stage.overspeed)
        )
        self._hot_at = self.hot_speed, disc.pulled(self.hot_speed, "of the hot disc")
        self._cold_at = (
            step("The cold disc's speed", fn.IF(cases, stage.overspeed, 0)),
            step("The stress on the cold disc's rim", fn.IF(cases, self.rim_stress, 0)),
        )
        stated = template.in_pascal("The pressure in the bore as it is typed", pressure + 0)
        by_pressure = step(
            "Is the fit given by its pressure?", fn.AND(given.equals(""), fn.NOT(integral))
        )
        needed = self._hot("DISC_INTERFERENCE", stated, *self._hot_at)
        self._of_needed = remark_on(template, "The interference", needed, by_pressure)
        hot, cold = (
            step("The interference for that pressure", fn.IF(holds, own, 0))
            for holds, own in (
                (by_pressure, needed),
                (
                    fn.AND(by_pressure, cases),
                    self._cold("DISC_INTERFERENCE", stated, *self._cold_at),
                ),
            )
        )
        taken = fn.IF(by_pressure, fn.MAX(hot, cold), given + 0)
        self.interference = step("The interference that counts", fn.IF(integral, 0, taken))

        self._has_fit = step("Has the wheel a fit?", fn.NOT(fn.IFERROR(integral, False)))
        self._calls = (
            self._hot("DISC_FIT", self.interference, *self._hot_at),
            self._cold("DISC_FIT", self.interference, *self._cold_at),
        )
        self._found = [template.working.array(own, 1, only_if=self._has_fit) for own in self._calls]

        def of(found: int, name: str) -> Formula:
            return self._found[found][name][0]

        def kept(words: str, formula: Formula) -> Cell:
            return step(f"The fit's pressure {words}", fn.IF(integral, 0, formula))

        # The typed pressure is exact, also where it is 0 and the wheel is just loose.
        typed = fn.IF(pressure.equals(""), VALUE, pressure + 0)
        is_typed = fn.AND(by_pressure, fn.OR(fn.NOT(cases), hot > cold))
        self.hot_pressure = kept("when hot", fn.IF(is_typed, typed, of(0, "pressure")))
        tested = fn.IF(fn.AND(by_pressure, fn.NOT(is_typed)), typed, of(1, "pressure"))
        #: At overspeed.
        self.pressure = kept("at overspeed", fn.IF(cases, tested, self.hot_pressure))
        self.pressure_when_cold = kept("when cold", of(1, "pressure_at_rest"))
        at_rest = fn.IF(cases, self.pressure_when_cold, of(0, "pressure_at_rest"))
        self.pressure_at_rest = kept("at rest", at_rest)

    def _shafts(self, seat: Seat, steel: MaterialCells) -> None:
        """The shaft's arguments. Under metal temperatures, the function finds the shaft's own."""
        step, materials, disc = self._template.working.step, self._materials, self.disc
        alloy, temperature = materials.shaft, materials.shaft_temperature
        is_known = fn.AND(alloy.is_given, disc.profile["metal temperature"].count > 0)
        by_table = step("Does the fit take the shaft's table?", is_known)
        is_warm = fn.OR(disc.is_hot, temperature.differs(""))
        expansion = fn.IF(
            fn.AND(alloy.is_given, is_warm, fn.NOT(by_table)),
            materials.hot_shaft["expansion"][0],
            0,
        )
        is_alone = fn.AND(temperature.differs(""), fn.NOT(fn.OR(alloy.is_given, disc.is_hot)))
        words = "The input shaft_temperature needs shaft_material, or temperatures in the profile."
        self._template.add_fault(fn.IF(is_alone, words, ""))
        self._heat = {
            "shaft_temperature": temperature,
            "shaft_expansion": step("The shaft's expansion, or 0", expansion),
        }
        self._hot_shaft = (
            seat.inner_diameter,
            fn.IF(by_table, alloy.rows.whole, steel.modulus),
            *steel[1:],
        )
        cold = fn.IF(alloy.is_given, alloy.cold["modulus"][0], steel.modulus)
        self._cold_shaft = seat.inner_diameter, step("The cold shaft's modulus", cold), *steel[1:]

    def _hot(self, function: str, given: Term, speed: Term, rim: Term, **more: Term) -> Call:
        disc = self.disc
        loads = speed, disc.modulus, *disc.material[1:], rim, disc.expansion, *self._hot_shaft
        return getattr(fn, function)(
            disc.profile, given, *loads, slot_depth=disc.slot_depth, **self._heat, **more
        )

    def _cold(self, function: str, given: Term, speed: Term, rim: Term, **more: Term) -> Call:
        loads = speed, self.cold_modulus, *self.disc.material[1:], rim, 0, *self._cold_shaft
        return getattr(fn, function)(
            self.cold_profile, given, *loads, slot_depth=self.disc.slot_depth, **more
        )

    def running(self, only_if: Formula) -> tuple[Cell, Cell]:
        """The stress on the hot disc's rim and the pressure in its bore, at the running speed."""
        rim = self.disc.pulled(self._stage.speed, "at the running speed")
        call = self._hot("DISC_FIT", self.interference, self._stage.speed, rim)
        pressure = fn.IF(fn.AND(only_if, self._has_fit), call.first("pressure"), 0)
        return rim, self._template.in_pascal("The fit's pressure at the running speed", pressure)

    def lift_off(self, doubts: Codes, remarks: Section) -> Check:
        """`doubts` are those about the load on the rim."""
        template, cases, step = self._template, self._has_cases, self._template.working.step
        is_tested = step("Is a fit tested cold?", fn.AND(self._has_fit, cases))
        is_alike = fn.AND(is_tested, self.disc.is_hot, fn.NOT(self._materials.shaft.is_given))
        self.of_expansion = own_remark(template, "expansion-assumed", is_alike, _ALIKE)
        each = (
            remark_on(template, "The fit", call, only_if)
            for call, only_if in zip(self._calls, (self._has_fit, is_tested), strict=True)
        )
        self._remark = merged(template, "The fit", *each)
        # Where there is no interference, the fit could only say that it got an error.
        cause = fn.IF(fn.ISERROR(self.interference), self._of_needed.words, self._remark.words)
        self._remark = self._remark._replace(words=cause)
        said = merged(template, "The fit and its heat", self.of_expansion, self._remark).words
        remarks.remark("check_fit", "On the fit", said, 2)

        def speed(number: int) -> Formula:
            own, at_rest = (self._found[number][n][0] for n in ("lift_off", "pressure_at_rest"))
            never = fn.IF(fn.AND(fn.ISNA(own), fn.ISNUMBER(at_rest)), _NEVER, own)
            return fn.IF(self._integral, _INTEGRAL, never)

        def tight(value: Formula, limit: Formula) -> Formula:
            holds = fn.MIN(self.pressure, self.hot_pressure) > 0
            loose = fn.MIN(at_least(value, limit), FAILS)
            return fn.IF(fn.ISTEXT(value), 1, fn.IF(holds, at_least(value, limit), loose))

        hot = fn.IF(cases, HOT_RUNNING, AT_OVERSPEED)
        rows = [
            Case(hot, speed(0), self.hot_speed),
            Case(COLD_TEST, speed(1), self._stage.overspeed, is_tested),
        ]
        found = worst(template, "The fit", rows, tight)
        fit = joined("An interference of ", template.in_words(self.interference, "mm", 3), ", ")
        return Check(
            "fit",
            "Fit: the speed at which the wheel comes loose",
            *(
                found.value,
                found.limit,
                "rpm",
                tight,
                lambda margin: self._doubt(doubts, margin),
                "0",
            ),
            decided_by=fn.IF(self._integral, _ONE_PIECE, joined(fit, found.words)),
        )

    def _doubt(self, doubts: Codes, margin: Formula) -> Codes:
        bounded = could_overturn(Codes.together(self._remark.codes, doubts), margin)
        return Codes.together(bounded, self.of_expansion.codes)

    def torque(self, inputs: Section, gas: Gas, doubts: Codes) -> Check:
        """It adds its inputs to the section. Call it after `lift_off`."""
        template, speed = self._template, self._stage.speed
        label = "Coefficient of friction in the fit"
        friction = inputs.input("friction", label, None, "", (0.01, 1), optional=True)
        is_given = fn.OR(friction.differs(""), fn.NOT(self._has_fit))
        needs = Needs(template, "the fit's torque").settle(
            is_given, {"friction": is_given, "power": fn.OR(gas.has_power, fn.NOT(self._has_fit))}
        )
        safety = inputs.input(
            "fit_torque_limit",
            "Torque that the fit holds over the stage's, at least",
            2,
            limits=(1, 100),
            remark=EXAMPLE,
            kept=True,
            replaced=fn.NOT(needs.is_asked),
            instead="it needs friction",
        )
        at = self.interference, speed, self.disc.pulled(speed, "at the running speed")
        needed = safety * fn.ABS(gas.torque)

        def holds(value: Formula, limit: Formula) -> Formula:
            return fn.IF(fn.OR(fn.ISTEXT(value), limit.equals(0)), 1, at_least(value, limit))

        def case(words: Term, call: Call) -> Case:
            value = fn.IF(self._integral, _INTEGRAL, call.first("torque"))
            return Case(words, value, needed, needs.are_met)

        rows = [
            case(
                fn.IF(self.disc.is_hot, ", hot", ""), self._hot("DISC_FIT", *at, friction=friction)
            ),
            case(
                fn.IF(self.disc.is_hot, ", cold", ""),
                self._cold("DISC_FIT", *at, friction=friction),
            ),
        ]
        found = worst(template, "The fit's torque", rows, holds)
        torque = template.in_words(fn.ABS(gas.torque), "N·m")
        words = joined(safety, " times the stage's ", torque, " at the running speed", found.words)
        return Check(
            "fit_torque",
            "Torque that the fit holds",
            *(
                found.value,
                found.limit,
                "N·m",
                holds,
                lambda margin: self._doubt(doubts, margin),
                "0",
            ),
            decided_by=fn.IF(self._integral, _ONE_PIECE, words),
            needs=needs,
        )
