"""Sections about the shaft, checked to be those of one axial blade, and put in order.

Errors read as the rest of a sentence after the name of the points or of their file.
"""

from itertools import pairwise

import numpy as np

from turboxl._cells.table import Table
from turboxl._errors import InputError, wrong_kind
from turboxl._functions.blade_points import loops, shaft_axis
from turboxl._functions.blade_points.listing import ONE_BLADE, Listing
from turboxl._models.blade.section import polygon
from turboxl._types import Array

HEADINGS = (("section", ""), ("axial", "m"), ("radius", "m"), ("theta", "deg"))
#: In degrees, the steepest that an axial blade's root is, an end of its root, and any section.
_STEEPEST_ROOT, _STEEPEST_END, _STEEPEST = 45, 70, 60
#: In degrees round the shaft.
_WIDEST = 120
#: The share of its size by which a section's points may lie off one smooth surface.
_ROUGHEST = 0.02
_MOST_SECTIONS = 500


def stacked(found: Listing, axis: str) -> list[Array]:
    """Rows of axial, radius and theta for each section from the root up, once round and open."""
    if not 1 < len(found.sections) <= _MOST_SECTIONS:
        raise wrong_kind(
            f"has {len(found.sections)} section{'s' * (len(found.sections) != 1)}, but a blade "
            f"needs 2 to {_MOST_SECTIONS}. Part the sections by blank rows, or number them in a "
            "column",
            cause="too-few-rows" if len(found.sections) < 2 else "too-large",
        )
    sections = found.sections
    if not found.is_cylindrical:
        if (seen := shaft_axis.settled(sections)) not in ("", axis):
            raise InputError(
                f"has its sections on surfaces of revolution about {seen}, so {axis} is not the "
                "shaft's axis",
                cause="wrong-axis",
            )
        sections = [shaft_axis.about(own, axis) for own in sections]
    for number, own in enumerate(sections, 1):
        if loops.is_open(loops.in_space(own)):
            raise InputError(
                f"has only a part of an outline as section {number}. List the points once round, "
                "and repeat the first one where a straight side closes the outline",
                cause="broken-outline",
            )
    sections = _continuous(sections)
    order = np.argsort([_middle(own)[1] for own in sections], kind="stable")
    hint = "" if found.is_cylindrical else f"{axis} is the shaft's axis, and lies on its centre"
    _refuse_radial([sections[place] for place in order], hint or "the columns are named rightly")
    sections = [_once_round(own, number) for number, own in enumerate(sections, 1)]
    _refuse_several(sections, order, found.in_order)
    return [sections[place] for place in order]


def as_table(sections: list[Array]) -> Table:
    numbers = np.repeat(np.arange(1.0, len(sections) + 1), list(map(len, sections)))
    return Table(HEADINGS, [numbers, *np.vstack(sections).T])


def _continuous(sections: list[Array]) -> list[Array]:
    """With theta within half a turn of the blade's middle, so that it jumps nowhere."""
    middle = np.angle(np.exp(1j * np.radians(np.vstack(sections)[:, 2])).sum(), deg=True)
    return [own - np.outer(np.round((own[:, 2] - middle) / 360), [0, 0, 360]) for own in sections]


def _middle(section: Array) -> Array:
    return (section.min(0) + section.max(0)) / 2


def unrolled(section: Array) -> Array:
    """Tangential + i·axial."""
    return _middle(section)[1] * np.radians(section[:, 2]) + 1j * section[:, 0]


def _size(section: Array) -> float:
    flat = unrolled(section)
    return float(np.hypot(np.ptp(flat.real), np.ptp(flat.imag)))


def _slope(section: Array) -> float:
    return float(np.degrees(np.arctan2(np.ptp(section[:, 1]), np.ptp(section[:, 0]))))


def _refuse_radial(sections: list[Array], hint: str) -> None:
    root = sections[0]
    axial, tenth = root[:, 0], np.ptp(root[:, 0]) / 10
    ends = root[axial <= axial.min() + tenth], root[axial >= axial.max() - tenth]
    slopes = (
        (_slope(root), _STEEPEST_ROOT),
        (max(map(_slope, sections)), _STEEPEST),
        (np.degrees(np.arctan2(max(np.ptp(end[:, 1]) for end in ends), tenth)), _STEEPEST_END),
    )
    for slope, limit in slopes:
        if slope > limit:
            raise InputError(
                f"has a section that slopes by {slope:.0f}° to the shaft, as in a radial or "
                f"mixed-flow impeller. {ONE_BLADE}. If this is one, check that {hint}",
                cause="radial-impeller",
            )
    if (width := max(np.ptp(own[:, 2]) for own in sections)) > _WIDEST:
        raise InputError(
            f"has a section that reaches {width:.0f}° round the shaft, and the limit is "
            f"{_WIDEST}°. Check the units, and that {hint}",
            cause="wrong-axis",
        )


def _once_round(section: Array, number: int) -> Array:
    """Without repeated points, and in the direction that it was listed in."""
    flat = unrolled(section)
    kept = np.abs(np.diff(flat, prepend=np.inf)) > loops.SAME * _size(section)
    kept[-1] &= abs(flat[-1] - flat[0]) > loops.SAME * _size(section)
    section, flat = section[kept], flat[kept]
    if len(section) < 3:
        raise InputError(f"has no area in section {number}", cause="broken-outline")
    if (off := _off_surface(section)).max() > _ROUGHEST * _size(section):
        raise InputError(
            f"has points in section {number} that lie on no one smooth surface, most of all point "
            f"{np.flatnonzero(kept)[off.argmax()] + 1}. Check that point, and that the sections "
            "are parted from each other",
            cause="broken-outline",
        )
    try:
        loop = polygon(flat, f"has an outline as section {number} that")
    except InputError as error:
        raise error._reworded(str(error).removesuffix(".")) from None
    values, places = np.unique(flat, return_index=True)
    order = places[np.searchsorted(values, loop)]
    return section[order if np.median(np.diff(order)) > 0 else order[::-1]]


def _off_surface(section: Array) -> Array:
    """Each point's distance from the surface of revolution, or the plane, that fits best."""
    flat = unrolled(section)
    flat = (flat - flat.mean()) / _size(section)
    terms = np.column_stack([np.vander(flat.imag, 6), flat.real, flat.real**2])
    return np.abs(section[:, 1] - terms @ np.linalg.lstsq(terms, section[:, 1], rcond=None)[0])


def _refuse_several(sections: list[Array], order: Array, in_order: bool) -> None:
    """The sections of two blades start from the hub twice, or stand side by side."""
    advice = f"That is a splitter, another row of blades or a repeated section. {ONE_BLADE}"
    for lower, upper in pairwise(order.tolist()):
        axial, rise, turn = _middle(sections[upper]) - _middle(sections[lower])
        aside = np.hypot(axial, _middle(sections[lower])[1] * np.radians(turn))
        size = _size(sections[lower])
        if rise <= 1e-4 * size or aside > max(2 * rise, 0.2 * size):
            raise InputError(
                f"has the sections {min(lower, upper) + 1} and {max(lower, upper) + 1} beside each "
                f"other, and not one above the other. {advice}",
                cause="several-blades",
            )
    if in_order and len(set(np.diff(order))) > 1:
        raise InputError(
            f"has sections that do not follow each other along one blade. {advice}",
            cause="several-blades",
        )
