"""The rotor that is studied: its inputs, and what all sheets take from them."""

from turboxl._templates.builder.entries import INPUTS, Section, material
from turboxl._templates.builder.formula import Cell, Formula, Operation, Range, fn, if_number
from turboxl._templates.builder.input_table import Field, InputTable
from turboxl._templates.builder.template import Sheet
from turboxl._templates.builder.working import Spread
from turboxl._templates.parts import rotor as rotors
from turboxl._templates.parts.campbell import SpeedRange

_SEGMENTS = [[150, 60, 30], [250, 80, 50], [400, 100, 60], [250, 80, 50], [150, 60, 30]]
_DISCS = [[400, 28.3, 0.398, 0.205], [800, 44, 0.768, 0.397]]
_BEARINGS = [[0, 4, 3.5, 0.3, -0.3, 2.5, 2.5], [1200, 3, 2.6, 0.2, -0.2, 2, 2]]

_SEGMENT_FIELDS = [
    *rotors.SEGMENT_FIELDS,
    Field("outer diameter right", "mm"),
    Field("inner diameter right", "mm"),
    Field("station"),
    Field("modulus", "GPa"),
    Field("density", "kg/m³"),
    Field("poisson"),
]
_BEARING_FIELDS = [
    *rotors.BEARING_FIELDS,
    Field("rpm"),
    Field("support mass", "kg"),
    *(Field(f"support k{pair}", "MN/m") for pair in ("xx", "yy")),
    *(Field(f"support c{pair}", "kN·s/m") for pair in ("xx", "yy")),
]
#: There is room for so many supports, and for as many journals.
SUPPORTS = 12
#: The journals' coefficients are found at these shares of the running speed.
FILM_SPEEDS = (0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 1, 1.25, 1.6, 2)
_GRAVITY = 9.80665


def is_forward(whirl: Formula) -> Formula:
    """In LibreOffice 7, text from an add-in's table equals other text only once it is copied."""
    return fn.LEFT(whirl, 7).equals("forward")


class Study:
    def __init__(self, sheet: Sheet) -> None:
        self.template = template = sheet.template
        self._step = template.working.step
        inputs = Section(sheet, INPUTS)
        self.speed = inputs.input("speed", "Running speed", 3600, "rpm", (1, 1e6))
        label, remark = "Lowest running speed", "blank: the running speed"
        lowest = inputs.input(
            "lowest_speed", label, None, "rpm", (1, 1e6), optional=True, remark=remark
        )
        low = self._step("The lowest speed", fn.IF(lowest.equals(""), self.speed, lowest) + 0)
        self.running = SpeedRange(low, self.speed)
        self.contradictions = [
            fn.IF(low > self.speed + 0, "The lowest running speed is above the running speed.", "")
        ]
        self.material = material(inputs)

        self.shaft = rotors.segments_table(template, _SEGMENTS, _SEGMENT_FIELDS)
        self.discs = InputTable(template, "discs", "Discs", rotors.DISC_FIELDS, _DISCS)
        status = "A journal replaces the rows at its position, but keeps their pedestal."
        self.bearings = rotors.bearings_table(template, _BEARINGS, _BEARING_FIELDS, status)
        status = "These replace the bearings at their positions. A blank load is the weight there."
        self.journals = rotors.journals_table(template, status=status)
        self.supports = self._supports()
        self.weighing = fn.SHAFT_LOADS(self.shaft, self.discs, self.supports, *self.material)
        self.loads = template.working.array(self.weighing, SUPPORTS)
        self.mass = self._step("The rotor's mass", fn.SUM(self.weighing.column("load")) / _GRAVITY)

        self.loaded_journals = self._loaded_journals()
        shares = [share * self.speed for share in FILM_SPEEDS]
        speeds = template.working.table("Speeds of the oil films", {"speed": shares})["speed"]
        bearings, _ = rotors.with_journals(
            self.bearings, self.journals, speeds, self.loaded_journals
        )
        self.rotor = rotors.Rotor(self.shaft, self.discs, bearings, self.material)
        self.criticals = rotors.critical_speeds(template, self.rotor, self.speed)

        places = Section(sheet, "Places along the shaft")
        first, last = fn.MIN(self.supports), fn.MAX(self.supports)
        middle, halfway = (first + last) / 2, "midway between the outer supports"
        self.probes = [
            self._place(places, "probe_1", "Probe 1", first, "the first support"),
            self._place(places, "probe_2", "Probe 2", last, "the last support"),
        ]
        self.unbalance_position = self._place(
            places, "unbalance_position", "The rule's unbalance", middle, halfway
        )
        self.coupling_position = self._place(
            places, "coupling_position", "Added cross-coupling", middle, halfway
        )

    def _place(self, section: Section, name: str, label: str, default: Formula, words: str) -> Cell:
        label, remark = f"{label}, position", f"blank: {words}"
        typed = section.input(name, label, None, "mm", (0, 2e5), optional=True, remark=remark)
        return self._step(label, fn.IF(typed.equals(""), default, typed) + 0)

    def _supports(self) -> Range:
        """Where the weight is carried. `bearings` cannot tell, for it lists seals too."""
        note = (
            "While this table is blank, two or more journals carry the weight, or else the first "
            "and the last bearing."
        )
        title, fields = "Where the weight is carried", [Field("position", "mm")]
        listed = InputTable(self.template, "supports", title, fields, (), note=note)["position"]
        journals, bearings = self.journals["position"], self.bearings["position"]
        words = f"The table supports takes {SUPPORTS} positions at most."
        self.template.add_fault(fn.IF(listed.count > SUPPORTS, words, ""))
        on_list = self._step("Are the supports listed?", listed.count > 0)
        on_journals = self._step("Are there two journals?", journals.count > 1)
        ends = [
            fn.IF(journals.count > 0, pick(own, other), own)
            for pick, own, other in (
                (fn.MIN, bearings.least, journals.least),
                (fn.MAX, bearings.most, journals.most),
            )
        ]

        def position(n: int) -> Formula:
            own, film = (
                fn.IF(column.count < n, "", fn.SMALL(column.cells, n) * column.factor)
                for column in (listed, journals)
            )
            return fn.IF(on_list, own, fn.IF(on_journals, film, ends[n - 1] if n < 3 else ""))

        positions = [position(n) for n in range(1, SUPPORTS + 1)]
        return self.template.working.table("The supports", {"position": positions})["position"]

    def _loaded_journals(self) -> Range:
        """The journals as they are typed, headings included, but for their blank loads."""
        journals, rows = self.journals, SUPPORTS + 1
        words = "The table journals takes no further columns."
        self.template.add_fault(fn.IF(fn.COLUMNS(journals) > len(journals.fields), words, ""))
        at = journals["position"].copied.part(0, rows)
        carried = [
            if_number(place, fn.INDEX(self.loads["load"], fn.MATCH(place, self.supports, 0)))
            for place in at
        ]
        weights = self.template.working.table("The weight on each journal", {"load": carried})
        weight = weights["load"] / journals["load"].factor
        columns = {}
        for place in range(1, len(journals.fields) + 1):
            typed = Operation(fn.INDEX(journals, 1, place), ":", fn.INDEX(journals, rows, place))
            is_load = fn.LEFT(fn.INDEX(journals, 1, place), 4).equals("load")
            blank = fn.IF(is_load * fn.ISNUMBER(at), weight, "")
            columns[f"column {place}"] = Spread(fn.IF(typed.equals(""), blank, typed), rows)
        first, *_, last = self.template.working.table("The journals", columns).columns.values()
        return Range([first[0], last[-1]])

    @property
    def lacks_inertias(self) -> Formula:
        """Without them the tilting and torsional modes are too high, and may seem harmless."""
        counts = (self.discs[f"{axis} inertia"].count for axis in ("polar", "diametral"))
        return fn.MIN(*counts) < self.discs["mass"].count

    def distance(self, speed: Formula) -> Formula:
        """From the speed range, over its nearer end. It is negative inside the range."""
        low, high = self.running
        return fn.MAX(1 - speed / low, speed / high - 1)
