"""The torsional modes of the train, or else of the rotor alone, against what excites them."""

from turboxl._templates.builder import charts
from turboxl._templates.builder.chart_xml import Side, Style
from turboxl._templates.builder.charts import Axis, Chart
from turboxl._templates.builder.checks import Check, beyond
from turboxl._templates.builder.formula import (
    Formula,
    Range,
    Term,
    as_array,
    fn,
    if_number,
    joined,
    number_or,
    or_none,
)
from turboxl._templates.builder.remarks import Codes, merged, own_remark, remark_on
from turboxl._templates.builder.tables import Column, room_note, table
from turboxl._templates.builder.template import Sheet
from turboxl._templates.builder.working import Block, Spread
from turboxl._templates.shaft.rules import Rules
from turboxl._templates.shaft.study import Study
from turboxl._templates.shaft.train import JOINED, Train

#: So many modes of the rotor alone are listed. Of the train, so many modes and shapes are drawn.
_ALONE, _MODES, _SHAPES = 4, 6, 3
#: So many excitations are listed and drawn, each at these shares of the running speed.
_EXCITATIONS, _SHARES = 14, (0.1, 0.13, 0.17, 0.23, 0.3, 0.4, 0.55, 0.75, 1, 1.2)
_DECIDING, _LINE = Style(2.25), Style(0.75, dashed=True)
_LINES: tuple[tuple[int, Side], ...] = ((1, "b"), (2, "t"))


class Torsion:
    def __init__(self, sheet: Sheet, study: Study, rules: Rules, train: Train) -> None:
        self._study, self._train, template = study, train, study.template
        self._step, is_given = template.working.step, train.is_given
        given = study.shaft, study.discs, train.parts, *study.running, *study.material
        call = fn.TRAIN_SEPARATION(*given, study.line_frequency)
        found = template.working.array(call, _EXCITATIONS, only_if=is_given)
        least = self._step(
            "The train's least separation", fn.IF(is_given, fn.MIN(call.column("distance")), "")
        )
        row = self._step(
            "Its excitation",
            fn.IF(
                is_given, fn.MATCH(fn.MIN(call.column("distance")), call.column("distance"), 0), ""
            ),
        )
        mode, hertz, cause = (
            self._step(f"Its {name}", fn.IF(is_given, fn.INDEX(call.column(name), row), ""))
            for name in ("mode", "frequency", "excitation")
        )
        self._campbell(sheet, found, mode, hertz)
        self._shapes(sheet)
        _table(sheet, found)
        room_note(
            sheet, fn.IF(is_given, fn.ROWS(call) - 1, 0), _EXCITATIONS, "excitations are shown"
        )

        speeds, distances = self._alone(sheet)
        nearest = self._step("The rotor's nearest mode", fn.MATCH(fn.MIN(distances), distances, 0))
        words = (
            "Even the last of the listed modes lies below the running speed, so others may be near."
        )
        is_short = fn.AND(fn.NOT(is_given), speeds[-1] < study.speed + 0)
        self.remark = merged(
            template,
            "The torsion",
            own_remark(template, "modes-left-out", is_short, words),
            remark_on(template, "The train", call, is_given),
        )
        # Where the rotor alone has its modes, a refusal is one of the train's table.
        is_refused = fn.AND(is_given, fn.ISERROR(least), fn.ISNUMBER(speeds[0]))
        template.add_fault(fn.IF(is_refused, joined("In the table train: ", self.remark.words), ""))
        self.doubts = Codes.together(study.judge.of_parts, self.remark.codes)
        of_train = joined(
            "the train's mode ", mode, " of ", fn.ROUND(hertz, 1), " Hz, against ", cause
        )
        of_rotor = joined("mode ", nearest, " of the rotor alone, against the speed range")
        label = fn.IF(
            is_given,
            "Torsion of the train, from its excitations",
            "Torsion of the rotor alone, from the speed range",
        )
        self.check = Check(
            "torsion",
            self._step("What is checked in torsion", label),
            fn.IF(is_given, least, fn.MIN(distances)),
            rules.torsion + 0,
            "%",
            beyond,
            lambda _: self.doubts,
            decided_by=fn.IF(is_given, of_train, of_rotor),
        )

    def _alone(self, sheet: Sheet) -> tuple[Range, Range]:
        """Returns the modes' frequencies as speeds, and their distances from the speed range."""
        study = self._study
        rows: list[list[Term]] = []
        for mode in range(1, _ALONE + 1):
            frequency = fn.SHAFT_TORSION(study.shaft, study.discs, *study.material, mode)
            found = self._step(f"Torsional mode {mode}", frequency)
            rows.append([mode, found, 60 * found, study.distance(60 * found)])
        columns = [
            Column("mode"),
            Column("frequency", "Hz", "0.0"),
            Column("as a speed", "rpm", "0"),
        ]
        columns.append(Column("from the speed range", "%", "0.0"))
        title = "Torsional modes of the rotor alone, free at both ends"
        block = table(sheet, title, columns, rows, "torsional_modes")
        return block["as a speed"], block["from the speed range"]

    def _campbell(self, sheet: Sheet, found: Block, nearest: Formula, hertz: Formula) -> None:
        """Its frequencies span decades, from the slowest shaft to the mesh."""
        train, speed = self._train, self._study.speed
        axes = Axis("Speed of the rotor", "rpm", 0), Axis("Frequency", "Hz", logarithmic=True)
        chart = Chart(
            sheet, "Torsional Campbell diagram", *axes, is_tall=True, only_if=train.is_given
        )
        # The labels of the orders need room on the right.
        speeds, across = [share * speed for share in _SHARES], [0 * speed, _SHARES[-1] * speed]
        chart.curve("Room", [1.45 * speed], [hertz], charts.UNSEEN, charts.GREY, in_legend=False)
        most = as_array(fn.MAX(number_or(found["highest"], 0), hertz))
        top = self._step("The diagram's top", 1.5 * most)
        # LibreOffice draws the first curve on top.
        name = self._step("The nearest mode's name", joined("Mode ", nearest, ", which decides"))
        chart.curve(name, across, [hertz] * 2, _DECIDING, charts.RED)
        for mode in range(1, _MODES + 1):
            own = fn.IF(train.is_given, or_none(fn.TRAIN_TORSION(train.joined, mode)), "")
            frequency = self._step(f"The train's mode {mode}", own)
            level = [fn.IF(fn.AND(frequency <= top, nearest.differs(mode)), frequency, fn.NA())] * 2
            chart.curve("Modes", across, level, colour=charts.BLUE, in_legend=mode == 1)
        for row, (name, given) in enumerate(zip(found["excitation"], found["order"], strict=True)):
            # Of equal orders, whose labels would cover each other, only the first is drawn.
            is_new = fn.COUNTIF(found["order"].part(0, row + 1), given).equals(1)
            order = self._step("An order that is drawn", if_number(given, fn.IF(is_new, given, "")))
            label = self._step("An order's label", if_number(order, name))
            line = [if_number(order, own * order / 60, fn.NA()) for own in speeds]
            chart.curve(label, speeds, line, charts.THIN, charts.GREY, label="r")
        line_frequency, ends = self._study.line_frequency, [0.06 * speed, across[1]]
        for times, side in _LINES:
            label = self._step("The line's label", if_number(line_frequency, f"{times}× line"))
            heights = [if_number(line_frequency, times * line_frequency, fn.NA())] * 2
            chart.curve(label, ends, heights, _LINE, charts.GREY, label=side, label_at=0)
        slowest = as_array(fn.MIN(number_or(found["order"], 1)))
        bottom = self._step("The diagram's bottom", slowest * speeds[0] / 60)
        chart.band("Speed range", *self._study.running, top, bottom)

    def _shapes(self, sheet: Sheet) -> None:
        train, points = self._train, sheet.template.points
        axes = Axis("Row of the table train", "", 1), Axis("Angle over the largest", "", -1, 1)
        chart = Chart(
            sheet, "Torsional mode shapes, referred to one speed", *axes, only_if=train.is_given
        )
        rows = points.column(
            "The train's rows", Spread(train.place(points.counter(JOINED) + 1), JOINED)
        )
        for mode in range(1, _SHAPES + 1):
            shape = points.array(fn.TRAIN_SHAPE(train.joined, mode), JOINED, only_if=train.is_given)
            hertz = fn.ROUND(fn.TRAIN_TORSION(train.joined, mode), 1)
            words = fn.IFERROR(
                fn.IF(train.is_given, joined(f"Mode {mode}, ", hertz, " Hz"), ""), ""
            )
            places = Spread(rows + 0 * shape["angle"], JOINED)
            chart.curve(self._step("A torsional mode's name", words), places, shape["angle"])


def _table(sheet: Sheet, found: Block) -> None:
    columns = {
        "lowest": Column("from", "Hz", "0.0"),
        "highest": Column("to", "Hz", "0.0"),
        "mode": Column("nearest mode"),
        "frequency": Column("its frequency", "Hz", "0.0"),
        "distance": Column("separation", "%", "0.0"),
    }
    rows = [
        [
            fn.IF(fn.ISNUMBER(found["mode"][row]), found[name][row], "")
            for name in ("excitation", *columns)
        ]
        for row in range(_EXCITATIONS)
    ]
    heads = [Column("excitation", span=3), *columns.values()]
    table(sheet, "The train's excitations", heads, rows, "train_margins")
