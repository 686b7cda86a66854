"""The stability under the cross-coupling that the stages are expected to have."""

from turboxl._templates.builder import charts
from turboxl._templates.builder.cases import Worst
from turboxl._templates.builder.charts import Axis, Chart
from turboxl._templates.builder.checks import Check, at_least
from turboxl._templates.builder.formula import Call, Formula, Term, fn, joined
from turboxl._templates.builder.input_table import InputTable
from turboxl._templates.builder.remarks import Codes, merged, remark_on
from turboxl._templates.builder.template import Sheet
from turboxl._templates.builder.typed_table import Field
from turboxl._templates.builder.working import Spread
from turboxl._templates.parts.rotor import position_field
from turboxl._templates.parts.rotor_checks import Stability, stability_check
from turboxl._templates.shaft.cases import Case, Cases
from turboxl._templates.shaft.rules import Rules
from turboxl._templates.shaft.study import Study

_STAGES, _PLOTTED = 30, 9
_NOTE = (
    "Fill this to have the stability checked under the stages' cross-coupling. The factor is "
    "usually 3 for an impeller, whose width is the lesser of its own and the diffuser's at the "
    "exit, and 1.5 for an axial stage, whose density ratio is 1. A blank position is that of the "
    "added cross-coupling."
)


class Stages:
    def __init__(self, study: Study, cases: Cases, rules: Rules) -> None:
        self._study, self._cases, self._rules, template = study, cases, rules, study.template
        fields = [
            Field("power", "kW", 0.01, 2e6),
            Field("diameter", "mm", 10, 1e4),
            Field("width", "mm", 0.3, 5000),
            Field("factor", "", 0.1, 20),
            Field("density ratio", "", 0.05, 20),
            position_field(study.segments.length),
        ]
        self._table = InputTable(
            template, "stages", "The stages", fields, (), note=_NOTE, room=_STAGES
        )
        self._needs = needs = rules.needs.stages
        needs.settle(self._table.is_filled, {"the table stages": self._table.is_filled})
        self._used = [
            template.working.step(
                "Are the stages needed in a case?", fn.AND(needs.are_met, case.is_used)
            )
            for case in cases.all
        ]
        self._found, remarks = [], []
        for case, is_used in zip(cases.all, self._used, strict=True):
            block = template.working.array(self._call(case), 1, only_if=is_used)
            self._found.append({name: own[0] for name, own in block.columns.items()})
            remarks.append(remark_on(template, "The stages", self._call(case), is_used))
        self.remark = merged(template, "The stages", *remarks)

    def _call(self, case: Case, multiples: Term = None) -> Call:
        study = self._study
        return case.rotor.call(
            "SHAFT_STAGES",
            self._table,
            study.speed,
            position=study.coupling_position,
            multiples=multiples,
        )

    def _column(self, terms: list[Term]) -> list[Term]:
        return [fn.IF(is_used, term, "") for is_used, term in zip(self._used, terms, strict=True)]

    def checks(self) -> list[Check]:
        template, cases, limit = self._study.template, self._cases.all, self._rules.decrement
        doubts = Codes.together(self._cases.doubts, self.remark.codes)
        ratios: list[Term] = [own["threshold"] / own["coupling"] for own in self._found]
        each = [
            Stability(
                own["decrement"],
                own["threshold"] >= own["coupling"],
                joined(
                    fn.IF(own["threshold"] >= own["coupling"], "", "a root grows; "),
                    "forward with ",
                    fn.ROUND(own["frequency"], 1),
                    " Hz",
                    case.words,
                ),
            )
            for own, case in zip(self._found, cases, strict=True)
        ]
        worst = Worst(
            template,
            "The decrement with the stages",
            self._column([own.margin(own.decrement, limit) for own in each]),
            **{
                name: self._column([own[n] for own in each])
                for n, name in enumerate(Stability._fields)
            },
        )
        deciding = Stability(*(worst[name] for name in Stability._fields))
        label = "Decrement at the expected cross-coupling"
        decrement = stability_check(label, limit, deciding, doubts)
        lowest = Worst(
            template,
            "The threshold with the stages",
            self._column(ratios),
            threshold=self._column([own["threshold"] for own in self._found]),
            words=[case.words for case in cases],
        )
        threshold = template.in_words(lowest["threshold"], "MN/m", 2)
        expected = template.in_words(self._found[0]["coupling"], "MN/m", 2)
        ratio = Check(
            "stage_threshold",
            "Threshold over the expected cross-coupling",
            lowest["spare"],
            self._rules.threshold + 0,
            "",
            at_least,
            lambda _: doubts,
            "0.00",
            decided_by=joined(
                "stable up to ", threshold, ", for an expected ", expected, lowest["words"]
            ),
            needs=self._needs,
        )
        return [decrement._replace(name="stage_decrement", needs=self._needs), ratio]

    def draw(self, sheet: Sheet) -> None:
        working, points = sheet.template.working, sheet.template.points
        axes = Axis("Cross-coupling of all stages", "MN/m", 0), Axis("Logarithmic decrement")
        chart = Chart(sheet, "Stability plot", *axes, only_if=self._needs.are_met)
        expected, ends, starts = self._found[0]["coupling"], [], []
        colours = charts.BLUE, charts.GREEN, charts.PURPLE
        for case, is_used, own, colour in zip(
            self._cases.all, self._used, self._found, colours, strict=True
        ):
            most = 1.1 * fn.MAX(own["threshold"] / expected, 1)
            sweep = Spread(points.counter(_PLOTTED) * (most / (_PLOTTED - 1)), _PLOTTED)
            multiples = working.table("Multiples of the stability plot", {"multiple": sweep})
            found = points.array(self._call(case, multiples["multiple"]), _PLOTTED, only_if=is_used)
            words: Formula = fn.IF(case.words.equals(""), "the rotor", fn.MID(case.words, 3, 99))
            # LibreOffice would name a curve without any name after its column.
            name = working.step("A curve of the stability plot", fn.IF(is_used, words, " "))
            chart.curve(name, found["coupling"], found["decrement"], colour=colour)
            ends.append(fn.IFERROR(found["coupling"][-1], 0))
            starts.append(fn.IFERROR(found["decrement"][0], 0))
        end = working.step("The stability plot's end", fn.MAX(*ends))
        top, limit = working.step("Its top", fn.MAX(*starts)), self._rules.decrement
        chart.curve("Limit", [0, end], [limit, limit], charts.DASHED, charts.RED, label="t")
        chart.curve("Expected", [expected] * 2, [0, top], charts.THIN, charts.BLACK, label="r")
