"""A shroud band as an argument, and the doubts about it."""

from dataclasses import replace
from typing import Any

import numpy as np

from turboxl._cells.arguments import Number
from turboxl._cells.inputs import Inputs
from turboxl._cells.tabular import Columns, Tabular
from turboxl._functions.blade import FLEXIBILITY
from turboxl._functions.common import HZ, size
from turboxl._models.blade.beam import BladeSections
from turboxl._models.wheel import band_limits
from turboxl._models.wheel.cyclic import Band, Wheel
from turboxl._models.wheel.interference import WheelModes

#: The memory grows with the blades in a packet.
_MOST_IN_PACKET = 120
#: The least share of the tip that a band has to cover, and that which it should.
_LEAST_COVER, _GOOD_COVER = 0.1, 0.3
#: The thickness over the larger of the pitch and the width, below which the band's bricks lock; and
#: over the smaller one, above which they are too few. Beyond `_ABSURD` times either it is refused.
_THIN, _THICK, _ABSURD = 1 / 200, 1.5, 5
#: The most `Seat.misfit` with no warning.
_MOST_MISFIT = 0.45
#: The band's strain, its deflection over its thickness, and what either that deflection or the heat
#: does to a frequency.
_ELASTIC_STRAIN, _MOST_SAG, _MOST_CHANGE = 0.01, 0.5, 0.02
#: The estimated error from the band's model that leaves room for the blade's and the disc's.
_MOST_ERROR = 0.03
#: A tip's mass over its blade's, beyond which the stiffness of a band matters too.
_LIGHT_TIP = 0.1

BANDS = Tabular(
    "bands",
    "A shroud band on the blades' tips, in one row: a closed ring, or cut after each packet of "
    "blades; flexibility lets each joint turn",
    (
        size("width", "", aliases=("b", "w")),
        size("thickness", "", aliases=("t",)),
        Number("packet", "", least=1, most=1000, whole=True, optional=True),
        replace(FLEXIBILITY, name="flexibility", help="", aliases=()),
    ),
    optional=True,
    least_rows=0,
    most_rows=1,
    blank_rows=True,
)


def with_band(a: Inputs, table: Columns | None, wheel: Wheel) -> Wheel:
    """With the doubts that the band's shape raises, or a mass that may stand for one."""
    if table:
        given = {name: float(column[0]) for name, column in table.items()}
        packet = int(given["packet"]) if "packet" in given else None
        band = Band(given["width"], given["thickness"], packet, given.get("flexibility", 0.0))
        wheel = wheel._replace(band=band)
        _check_packets(a, wheel)
        _check_shape(a, wheel, band)
    if wheel.blade.tip_mass:
        share = wheel.blade.tip_mass / band_limits.bare_mass(wheel.blade)
        a.doubt(
            "heavy-tip-mass",
            share > _LIGHT_TIP,
            "tip_mass is {percent:.0f} % of the blade's own mass. "
            + (
                "It comes on top of the band, whose mass is counted already."
                if table
                else "If it stands for a band that joins the blades, that band is also stiff, "
                "which raises the frequencies and adds modes. Give it as bands."
            ),
            percent=100 * share,
        )
    return wheel


def _check_packets(a: Inputs, wheel: Wheel) -> None:
    a.refuse(
        "uneven-packets",
        wheel.blade_count % wheel.packet > 0,
        "{blade_count:g} blades make no whole number of packets of {packet}. All packets have to "
        "be equal. For a wheel with packets of two sizes, try each with a count of blades that "
        "fits.",
        packet=wheel.packet,
    )
    a.refuse(
        "too-large",
        wheel.packet > _MOST_IN_PACKET,
        "bands has packets of {packet} blades, and the limit is {most}. Leave packet blank for a "
        "closed ring.",
        packet=wheel.packet,
        most=_MOST_IN_PACKET,
    )


def _check_shape(a: Inputs, wheel: Wheel, band: Band) -> None:
    cover = band_limits.cover(wheel.blade.shape, band.width)
    words = "The band covers {percent:.0f} % of the blade's tip"
    place = "It is {width:g} m wide, and its middle is at y = 0."
    given = {"percent": 100 * cover, "width": band.width}
    a.refuse(
        "band-off-tip", cover < _LEAST_COVER, f"{words}, which is too little. {place}", **given
    )
    seat = band_limits.seat(wheel.blade, band.width)
    pitch, taken = np.array([2 * np.pi / wheel.blade_count, seat.widest]) * seat.radius
    a.refuse(
        "blades-do-not-fit",
        taken > 1.01 * pitch,
        "{blade_count:g} blades do not fit under the band: each tip takes {taken:.4g} m of its "
        "circumference, and the pitch is {pitch:.4g} m.",
        taken=taken,
        pitch=pitch,
    )
    least, most = sorted([pitch, band.width])
    a.refuse(
        "band-beyond-model",
        not _THIN / _ABSURD * most <= band.thickness <= _ABSURD * _THICK * least
        or band.width > seat.radius,
        "A band of {width:g} × {thickness:g} m is beyond the model at a pitch of {pitch:.4g} m. "
        "Check the units of bands, and that its width comes first.",
        width=band.width,
        thickness=band.thickness,
        pitch=pitch,
    )

    def doubt(where: bool, reason: str, **more: float) -> None:
        a.doubt(
            "coarse-band-model", where, f"A frequency may be off by more than 4 %: {reason}", **more
        )

    doubt(cover < _GOOD_COVER, f"{words.lower()}. {place}", **given)
    doubt(band.thickness > _THICK * least, "the band is too thick for its width or its pitch.")
    doubt(band.thickness < _THIN * most, "the band is too thin for its width or its pitch.")
    doubt(
        seat.misfit > _MOST_MISFIT,
        "the tip's outline is too intricate, or bends back too far, for the model of its joint.",
    )


def doubt_band(a: Inputs, wheel: Wheel, speed: float, chosen: list[tuple[WheelModes, Any]]) -> None:
    """About its steady state at that speed, and some modes of each set."""
    sets = [(found.frequencies, found.band, which) for found, which in chosen if found.band]
    if not sets:
        return
    steady, spin = sets[0][1].steady, (speed / wheel.blade.material.sound_speed) ** 2
    strain, sag = steady @ [spin, 1]
    rows = [
        np.array([f, band.error, band.heat, band.reshaping])[:, which] for f, band, which in sets
    ]
    frequencies, error, heat, reshaping = np.hstack(rows)
    if strain > _ELASTIC_STRAIN or sag > _MOST_SAG or (np.abs(reshaping) > _MOST_CHANGE).any():
        a.doubt(
            "large-band-deflection",
            True,
            "A frequency may be off by more than 4 %: the band is strained by {percent:.2g} % and "
            "bends by {sag:.2g} times its thickness, which is too far for a linear theory.",
            percent=100 * strain,
            sag=sag,
        )
    if (error > _MOST_ERROR).any():
        a.doubt(
            "coarse-band-model",
            True,
            "The mode at {hertz:.5g} Hz may be off by more than 4 %: it, or one near it, is "
            "largely the band's own, and depends on the exact outline of the tip"
            + " and of the cut between two packets" * bool(wheel.band and wheel.band.packet)
            + "."
            + " Give outlines." * isinstance(wheel.blade.shape, BladeSections),
            hertz=frequencies[(error > _MOST_ERROR).argmax()] / HZ,
        )
    if (np.abs(heat) > _MOST_CHANGE).any():
        worst = np.abs(heat).argmax()
        a.doubt(
            "hot-band",
            True,
            "The blades and the band are taken to be as hot as the rim. The stress that this gives "
            "them {does} the mode at {hertz:.5g} Hz by more than 2 %, so it depends on "
            "their true temperature.",
            does="lowers" if heat[worst] < 0 else "raises",
            hertz=frequencies[worst] / HZ,
        )
