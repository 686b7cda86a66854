"""The train of which the rotor is a part, and the torques that a fault puts on its couplings."""

from turboxl._functions.shaft.parts import FROM_LEFT, FROM_RIGHT, MOTOR
from turboxl._templates.builder.cases import Worst
from turboxl._templates.builder.checks import Check, at_most
from turboxl._templates.builder.formula import Cell, Formula, fn, if_number, joined
from turboxl._templates.builder.input_table import InputTable
from turboxl._templates.builder.remarks import Codes, Remark, remark_on
from turboxl._templates.builder.tables import Column, table
from turboxl._templates.builder.template import Sheet
from turboxl._templates.builder.typed_table import Field
from turboxl._templates.builder.working import Spread
from turboxl._templates.shaft.rules import Rules
from turboxl._templates.shaft.study import Study

#: There is room for so many parts, for so many rows with the rotor's pieces, and so many limits
#: are listed.
_PARTS, JOINED, _LISTED = 30, 150, 6
_PART_FIELDS = [
    *(Field("label"), Field("kind"), Field("inertia", "kg·m²", most=1e7)),
    *(Field("stiffness", "MN·m/rad", most=1e4), Field("ratio"), Field("teeth")),
    *(Field(name, "kN·m", most=1e5) for name in ("steady torque", "torque limit")),
    *(Field("to"), Field("damping", "N·m·s/rad")),
]
_PARTS_NOTE = (
    "Fill this to have the whole train checked in torsion. Each row has the stiffness to the next, "
    f"and a blank one is rigid, as a mesh is. The rotor's row has the kind “{FROM_LEFT}” or "
    f"“{FROM_RIGHT}”, for the end that faces the rows above it. The ratios are speeds over any one "
    f"reference. A fault acts on the kind “{MOTOR}”."
)
_FAULT_FIELDS = [
    *(Field("amplitude", "kN·m", -1e5, 1e5), Field("frequency", "Hz", 0, 1e4)),
    *(Field("decay", "1/s"), Field("phase", "deg")),
]
_FAULT_NOTE = (
    "Fill this, and a torque limit in the table train, to have the couplings checked in a short "
    "circuit. The terms amplitude · exp(−decay · t) · cos(2π frequency · t + phase) add up."
)


class Train:
    def __init__(self, study: Study) -> None:
        self._study, template, working = study, study.template, study.template.working
        title = "The train, from one end to the other"
        self.parts = parts = InputTable(
            template, "train", title, _PART_FIELDS, (), kind="parts", note=_PARTS_NOTE, room=_PARTS
        )
        title = "The motor's torque in a fault"
        self._fault = InputTable(
            template,
            "fault_torques",
            title,
            _FAULT_FIELDS,
            (),
            kind="torques",
            note=_FAULT_NOTE,
            room=20,
        )
        self.is_given = parts.is_filled
        #: The train with the rotor's pieces in place of its row.
        self.joined = fn.SHAFT_TRAIN(study.shaft, study.discs, *study.material, parts=parts)
        # In LibreOffice 7, text from an add-in's table equals other text only once it is copied.
        kinds = Spread(fn.LEFT(parts["kind"].cells, len(MOTOR)), _PARTS)
        self._kinds = working.table("The kinds of the train's parts", {"kind": kinds})["kind"]
        self._rotor_row = working.step(
            "The rotor's row in the train", fn.MATCH("rotor", self._kinds, 0)
        )
        more = fn.ROWS(self.joined) - 1 - parts["ratio"].count
        self._more = working.step(
            "The rows that the rotor's pieces add", fn.IF(self.is_given, more, "")
        )

    def place(self, row: Formula) -> Formula:
        """For a row of the joined train, that of the parts. The rotor's pieces take half of one."""
        first, more = self._rotor_row, self._more
        inside = first + (row - first) / more / 2
        return fn.IF(row < first, row, fn.IF(row > first + more, row - more, inside))

    def fault(self, sheet: Sheet, rules: Rules, doubts: Codes) -> tuple[Check, Remark]:
        """Returns the check, and the remark on it."""
        template, working, parts = sheet.template, sheet.template.working, self.parts
        needs, limits, steady = rules.needs.fault, parts["torque limit"], parts["steady torque"]
        needs.settle(
            fn.OR(self._fault.is_filled, limits.count > 0),
            {
                "the table fault_torques": self._fault.is_filled,
                "a torque limit in the table train": limits.count > 0,
                f"one row of the kind {MOTOR} there": fn.COUNTIF(self._kinds, MOTOR).equals(1),
            },
        )

        def joined_row(row: Formula | int) -> Formula:
            """Of the spring that leads on from that part."""
            return row + self._more * (self._rotor_row <= row)

        motor = working.step(
            "The motor's row", needs.then(joined_row(fn.MATCH(MOTOR, self._kinds, 0)))
        )
        lowest = working.step("The train's lowest mode", needs.then(fn.TRAIN_TORSION(self.joined)))
        # So long that the lowest mode has rung up, or died away, to within 0.2 %.
        duration = working.step(
            "How long the fault is followed",
            needs.then(fn.MAX(1, 1 / (rules.train_damping * lowest))),
        )
        call = fn.TRAIN_SHOCK(self.joined, motor, self._fault, duration, rules.train_damping)
        found = working.array(call, JOINED, only_if=needs.are_met)
        rows, peaks, spares, names = [], [], [], []
        for row, (limit, own, label) in enumerate(
            zip(limits.cells, steady.cells, parts["label"].cells, strict=True), 1
        ):
            rows.append(Cell(needs.then(if_number(limit, row))))
            swing = fn.INDEX(found["torque"], fn.MATCH(joined_row(row), found["row"], 0))
            peaks.append(Cell(if_number(rows[-1], own + swing)))
            spares.append(if_number(rows[-1], limit / peaks[-1]))
            names.append(if_number(rows[-1], fn.IF(fn.LEN(label) > 0, label, f"row {row}")))
        each = working.table(
            "The springs with a limit", {"row": rows, "peak": peaks, "name": names}
        )
        worst = Worst(
            template,
            "The couplings",
            spares,
            peak=peaks,
            limit=limits.cells.cells,
            name=each["name"].cells,
        )
        listed = []
        for number in range(1, _LISTED + 1):
            at = working.step(
                "A spring that is listed", fn.IFERROR(fn.SMALL(each["row"], number), "")
            )
            sources = each["name"], steady.cells, each["peak"], limits.cells
            listed.append([if_number(at, fn.INDEX(source, at)) for source in sources])
        columns = [Column(name, "kN·m", "0.00") for name in ("steady", "peak", "limit")]
        columns.insert(0, Column("spring after", span=3))
        table(sheet, "The torques in a fault", columns, listed, "peak_torques")
        remark = remark_on(template, "The fault", call, needs.are_met)
        check = Check(
            "fault_torque",
            "Peak torque of a coupling in a fault",
            worst["peak"],
            worst["limit"],
            "kN·m",
            at_most,
            lambda _: Codes.together(doubts, remark.codes),
            "0.00",
            decided_by=joined("the spring after ", worst["name"], ", with its steady torque"),
            needs=needs,
        )
        return check, remark
