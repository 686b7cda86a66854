"""What carries a rotor: its tables of bearings and journals, and what counts of them."""

from collections.abc import Sequence

from turboxl._templates.builder.formula import Call, Formula, fn
from turboxl._templates.builder.input_table import InputTable
from turboxl._templates.builder.remarks import Remark, merged, remark_on
from turboxl._templates.builder.template import Template
from turboxl._templates.builder.typed_table import Example, Field
from turboxl._templates.builder.working import Block
from turboxl._templates.parts.campbell import SpeedRange
from turboxl._templates.parts.rotor import position_field

_PAIRS = ("xx", "yy", "xy", "yx")
#: A rigid bearing is given 1e12 N/m. More than that, typed beside MN/m, was meant in N/m.
STIFFEST, MOST_DAMPING = 1e6, 1e6
COEFFICIENTS = [Field(f"k{pair}", "MN/m", -STIFFEST, STIFFEST) for pair in _PAIRS]
COEFFICIENTS += [Field(f"c{pair}", "kN·s/m", -MOST_DAMPING, MOST_DAMPING) for pair in _PAIRS]
_ADDED_MASS = [Field(f"m{pair}", "kg", -1e6, 1e6) for pair in _PAIRS]
_JOURNAL_FIELDS = [
    *(Field(name, "mm", 1, 1e4) for name in ("diameter", "length")),
    Field("clearance", "mm", 0.002, 10),
    Field("viscosity", "mPa·s", 0.1, 1e4),
    Field("load", "N"),
    *(Field("kind"), Field("pads"), Field("arc", "deg"), Field("preload"), Field("offset")),
    Field("angle", "deg"),
    Field("pivot stiffness", "MN/m", 0.1, 1e6),
    Field("load x", "N"),
    Field("oil"),
    Field("inlet temperature", "°C"),
    Field("flow", "l/min", most=1e5),
    Field("diametral clearance", "mm", 0.004, 20),
]
#: There is room for so many supports, and for as many journals.
SUPPORTS = 12


def tables(
    template: Template, example: Example, length: Formula, further: Sequence[Field] = ()
) -> tuple[InputTable, InputTable]:
    """`bearings` and `journals`, on a shaft of that length."""
    fields = [position_field(length), *COEFFICIENTS, *further, *_ADDED_MASS]
    note = (
        "A blank yy equals its xx; other blanks are 0. The spin turns x toward y, so "
        "kxy = −kyx > 0 drives forward whirl. mxx to myx are added mass."
    )
    bearings = InputTable(template, "bearings", "Bearings and seals", fields, example, note=note)
    note = (
        "The clearance is radial. The load acts downward, and a blank one is the rotor's weight "
        "there. The kind is fixed or tilting. Blank cells from there on mean two fixed pads of "
        "160°, without preload, and rigid pivots. In place of a viscosity, give an oil such as "
        "VG 32 with its inlet temperature."
    )
    fields, title = [position_field(length), *_JOURNAL_FIELDS], "Oil-film bearings"
    journals = InputTable(template, "journals", title, fields, (), note=note, rows=SUPPORTS)
    bearings.require(unless=journals.is_filled)
    bearings.status.content = fn.IF(
        journals.is_filled,
        "A journal replaces a bearing at its position. All other rows still count.",
        "All rows count.",
    )
    journals.status.content = fn.IF(
        journals.is_filled,
        "These count, together with the rows of the table bearings that they do not replace.",
        "This is blank, so the table bearings counts.",
    )
    return bearings, journals


class BearingCells:
    """`loading` is the call of SHAFT_JOURNALS."""

    def __init__(
        self,
        rows: InputTable,
        journals: InputTable,
        loading: Call,
        running: SpeedRange,
    ) -> None:
        self.rows, self._template, self._running = rows, rows.template, running
        self.has_films = journals.is_filled
        #: The journals, with the rotor's weight in place of a blank load. It may be blank.
        self.journals = self._kept("journals", loading, SUPPORTS, None).whole
        joining = fn.SHAFT_BEARINGS(rows, self.journals, running.highest)
        every = self._kept("bearings", joining, rows.room, self.has_films)
        #: What the shaft's functions take as bearings, beside the journals.
        self.table = fn.IF(self.has_films, every.whole, rows)
        #: The rows of `bearings` that count, as far as they tell the example's.
        self.positions, self.stiffnesses = (
            fn.IF(self.has_films, every[name], rows[name].cells) for name in ("position", "kxx")
        )
        self._calls = {"The journals' loads": loading, "The journals among the bearings": joining}

    def _kept(self, kind: str, call: Call, room: int, only_if: Formula | None) -> Block:
        """A function's table, with blanks below it, so that another function can take it."""
        padded = fn.TURBOXL_TABLE(kind, call, rows=room)
        return self._template.working.array(padded, room, call.headings, only_if=only_if)

    def remark(self) -> Remark:
        """On the films at both ends of the speed range, and on their place among the bearings."""
        template, used = self._template, self.has_films
        loading, joining = (remark_on(template, *own, used) for own in self._calls.items())
        films = film_remarks(template, self.journals, self._running, used)
        return merged(template, "The oil films", loading, *films, joining)


def film_remarks(
    template: Template, journals: Formula, running: SpeedRange, only_if: Formula
) -> list[Remark]:
    return [
        remark_on(
            template, f"The oil films at the {end} speed", fn.BEARING_FILM(journals, speed), only_if
        )
        for end, speed in running.ends.items()
    ]
