"""The rotor that is studied: its inputs, and what all sheets take from them."""

from turboxl._functions.shaft.speed_range import PEAK_REACH
from turboxl._templates.builder.entries import INPUTS, Section, material
from turboxl._templates.builder.formula import Cell, Formula, Range, fn
from turboxl._templates.builder.input_table import InputTable
from turboxl._templates.builder.template import Sheet
from turboxl._templates.builder.typed_table import Field
from turboxl._templates.parts import bearings
from turboxl._templates.parts import rotor as rotors
from turboxl._templates.parts.bearings import SUPPORTS, BearingCells
from turboxl._templates.parts.campbell import SpeedRange
from turboxl._templates.parts.rotor_checks import RotorJudge

_SEGMENTS = [[150, 60, 30], [250, 80, 50], [400, 100, 60], [250, 80, 50], [150, 60, 30]]
_DISCS = [[400, 28.3, 0.398, 0.205], [800, 44, 0.768, 0.397]]
_BEARINGS = [[0, 4, 3.5, 0.3, -0.3, 2.5, 2.5], [1200, 3, 2.6, 0.2, -0.2, 2, 2]]

_SEGMENT_FIELDS = [
    *rotors.SEGMENT_FIELDS,
    Field("outer diameter right", "mm", most=1e4, scale=1),
    Field("inner diameter right", "mm", most=1e4, scale=0.5),
    Field("station"),
    Field("modulus", "GPa", most=2000),
    Field("density", "kg/m³", most=1e6, scale=20),
    Field("poisson"),
]
_FURTHER_FIELDS = [
    Field("rpm"),
    Field("support mass", "kg", most=1e7),
    *(Field(f"support k{pair}", "MN/m", most=bearings.STIFFEST) for pair in ("xx", "yy")),
    *(Field(f"support c{pair}", "kN·s/m", most=bearings.MOST_DAMPING) for pair in ("xx", "yy")),
]
_FURTHER = (
    "The tables shaft, discs, and bearings or journals are all that a verdict needs. Each of the "
    "tables extremes, stages, clearances, train and fault_torques adds to what is checked."
)


class Study:
    def __init__(self, sheet: Sheet) -> None:
        self.template = template = sheet.template
        self._step = template.working.step
        inputs = Section(sheet, INPUTS)
        self.speed = inputs.input("speed", "Running speed", 3600, "rpm", (1, 1e6))
        label, remark = "Lowest running speed", "blank: the running speed"
        lowest = inputs.input(
            "lowest_speed",
            label,
            None,
            "rpm",
            (1, 1e6),
            optional=True,
            remark=remark,
            of_speed=self.speed,
        )
        low = self._step("The lowest speed", fn.IF(lowest.equals(""), self.speed, lowest) + 0)
        self.running = SpeedRange(low, self.speed)
        self.contradictions = [
            fn.IF(low > self.speed + 0, "The lowest running speed is above the running speed.", "")
        ]
        self.material = material(inputs)
        sheet.note(_FURTHER)
        self._further(Section(sheet, "For further checks, each of which may stay blank"))

        self.segments = rotors.Segments(template, _SEGMENTS, _SEGMENT_FIELDS)
        self.shaft, length = self.segments.table, self.segments.length
        self.discs = InputTable(template, "discs", "Discs", rotors.disc_fields(length), _DISCS)
        self.bearings, self.journals = bearings.tables(template, _BEARINGS, length, _FURTHER_FIELDS)
        self.supports = self._supports()
        self.weighing = fn.SHAFT_LOADS(self.shaft, self.discs, self.supports, *self.material)
        self.loads = template.working.array(self.weighing, SUPPORTS)
        self.mass = rotors.mass_of(template, self.weighing)

        body = self.shaft, self.discs
        loading = fn.SHAFT_JOURNALS(*body, self.journals, *self.material, self.supports)
        self.carried = BearingCells(self.bearings, self.journals, loading, self.running)
        self.rotor = rotors.RotorCells(
            *body, self.carried.table, self.material, self.carried.journals
        )
        self.criticals = rotors.critical_speeds(template, self.rotor, self.speed)
        self.judge = RotorJudge(self.rotor, self.running, self.segments, self.discs, self.carried)

        #: By the name of each of these inputs, whether it is filled.
        self.is_placed: dict[str, Formula] = {}
        places = Section(sheet, "Places along the shaft")
        first, last = fn.MIN(self.supports), fn.MAX(self.supports)
        liveliest, words = self.judge.damping["position"], "the disc that moves most"
        self.probes = [
            self._place(places, "probe_1", "Probe 1", first, "the first support"),
            self._place(places, "probe_2", "Probe 2", last, "the last support"),
        ]
        self.unbalance_position = self._place(
            places,
            "unbalance_position",
            "The rule's unbalance",
            liveliest,
            f"{words}, and then each mode's antinodes",
        )
        self.coupling_position = self._place(
            places, "coupling_position", "Added cross-coupling", liveliest, words
        )

    def _further(self, section: Section) -> None:
        typed = section.input(
            "trip_speed",
            "Trip speed",
            None,
            "rpm",
            (1, 1e6),
            optional=True,
            remark="blank: the running speed",
            of_speed=self.speed,
        )
        #: Up to it no root may grow, and no seal may rub.
        self.trip = self._step("The trip speed", fn.IF(typed.equals(""), self.speed, typed) + 0)
        is_off = fn.OR(self.trip < self.speed + 0, self.trip > PEAK_REACH * self.speed)
        words = f"The trip speed has to lie between the running speed and {PEAK_REACH} times that."
        self.contradictions.append(fn.IF(is_off, words, ""))
        self.probe_angle = section.input(
            "probe_angle",
            "Angle of the probes on the housing, from x toward y",
            None,
            "deg",
            (-360, 360),
            optional=True,
            remark="two more stand 90° further; blank: the whole orbit, against the ground",
        )
        self.line_frequency = section.input(
            "line_frequency",
            "Line frequency",
            None,
            "Hz",
            (10, 500),
            optional=True,
            remark="for the table train",
        )

    def _place(self, section: Section, name: str, label: str, default: Formula, words: str) -> Cell:
        label, remark = f"{label}, position", f"blank: {words}"
        typed = section.input(
            name,
            label,
            None,
            "mm",
            (rotors.LEAST_POSITION, 2e5),
            zero=True,
            optional=True,
            remark=remark,
        )
        words = f"The input {name} lies beyond the shaft's end."
        is_beyond = fn.IFERROR(typed + 0 > self.segments.length * (1 + 1e-9), False)
        self.template.add_fault(fn.IF(is_beyond, words, ""))
        self.is_placed[name] = typed.differs("")
        return self._step(label, fn.IF(typed.equals(""), default, typed) + 0)

    def _supports(self) -> Range:
        """Where the weight is carried. `bearings` cannot tell, for it lists seals too."""
        note = (
            "While this table is blank, two or more journals carry the weight, or else the first "
            "and the last bearing."
        )
        title, fields = "Where the weight is carried", [rotors.position_field(self.segments.length)]
        listed = InputTable(self.template, "supports", title, fields, (), note=note, rows=SUPPORTS)[
            "position"
        ]
        journals, rows = self.journals["position"], self.bearings["position"]
        on_list = self._step("Are the supports listed?", listed.count > 0)
        on_journals = self._step("Are there two journals?", journals.count > 1)
        ends = [
            self._step(f"The {end} bearing", fn.IF(journals.count > 0, pick(own, other), own))
            for end, pick, own, other in (
                ("first", fn.MIN, rows.least, journals.least),
                ("last", fn.MAX, rows.most, journals.most),
            )
        ]

        def position(n: int) -> Formula:
            own, film = (
                fn.IF(column.count < n, "", fn.SMALL(column.cells, n))
                for column in (listed, journals)
            )
            return fn.IF(on_list, own, fn.IF(on_journals, film, ends[n - 1] if n < 3 else ""))

        positions = [position(n) for n in range(1, SUPPORTS + 1)]
        return self.template.working.table("The supports", {"position": positions})["position"]

    def distance(self, speed: Formula) -> Formula:
        """From the speed range, over its nearer end. It is negative inside the range."""
        low, high = self.running
        return fn.MAX(1 - speed / low, speed / high - 1)
