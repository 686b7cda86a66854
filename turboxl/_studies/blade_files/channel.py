"""Cutting a blade at the hub and the casing, which the sections of a flow program reach beyond."""

from typing import NamedTuple

import numpy as np

from turboxl._errors import Coded
from turboxl._functions.blade_points.stack import unrolled
from turboxl._studies.blade_files.source import Channel, broken
from turboxl._types import Array

#: As shares of the blade's length: an end this close to its wall is left as it is, and a section
#: this close to an end that is cut gives way to it.
_ON_THE_WALL, _CROWDED = 0.002, 0.01
#: An end that stops this far before its wall is short of it.
_SHORT = 0.005
_SAMPLES = 8192


def cut(sections: list[Array], channel: Channel) -> tuple[list[Array], list[Coded]]:
    """The blade between the hub and the tip's gap, and what was done, in words."""
    doubts = []
    length = sections[-1][:, 1].mean() - sections[0][:, 1].mean()
    axial = np.concatenate([own[:, 0] for own in sections])
    for name, curve, inward in (("hub", channel.hub, 1), ("casing", channel.casing, -1)):
        sections = sections[::inward]
        wall = _beside(curve, axial.min(), axial.max(), np.ptp(axial) / 50)
        if wall is None:
            words = (
                f"has no curve of the {name} along the blade. Its end is taken as listed, though "
                f"such sections often reach beyond the {name}"
            )
            doubts.append(Coded.of("channel-not-checked", words))
        else:
            if inward < 0 and any(channel.gaps):
                tip = sections[0][:, 0]
                gap = np.interp(wall[:, 0], [tip.min(), tip.max()], channel.gaps)
                slope = np.gradient(wall[:, 1], wall[:, 0])
                wall = wall - np.outer(gap * np.hypot(1, slope), [0, 1])
                name = "tip's gap"
            sections, said = _cut_end(sections, _Wall(name, wall, inward), length)
            doubts += said
        sections = sections[::inward]
    return sections, doubts


def _beside(curve: Array, low: float, high: float, spare: float) -> Array | None:
    """The curve by rising axial place, if it has one radius at each place along the blade."""
    if len(curve) < 2:
        return None
    curve = curve if curve[0, 0] < curve[-1, 0] else curve[::-1]
    start, end = curve[:-1, 0], curve[1:, 0]
    along = np.flatnonzero((np.maximum(start, end) > low) & (np.minimum(start, end) < high))
    if not len(along):
        return None
    curve = curve[along[0] : along[-1] + 2]
    if np.diff(curve[:, 0]).min() < -spare or curve[0, 0] > low + spare:
        return None
    rising = np.diff(np.maximum.accumulate(curve[:, 0]), prepend=-np.inf) > 0
    return curve[rising] if curve[-1, 0] > high - spare else None


class _Wall(NamedTuple):
    name: str
    curve: Array
    #: 1 where the blade lies at larger radii, and otherwise -1.
    inward: int

    def depth(self, points: Array) -> Array:
        """How far the points lie inside the channel."""
        return self.inward * (points[..., 1] - np.interp(points[..., 0], *self.curve.T))


def _cut_end(sections: list[Array], wall: _Wall, length: float) -> tuple[list[Array], list[Coded]]:
    """`sections` begin at that wall."""
    depth = wall.depth(sections[0])
    if depth.min() > -_ON_THE_WALL * length:
        words = (
            f"ends up to {1000 * depth.max():.3g} mm short of the {wall.name}. "
            "It is taken as listed, and may be too short"
        )
        is_short = depth.max() > _SHORT * length
        return sections, [Coded.of("blade-short-of-channel", words)] * bool(is_short)
    depths = [wall.depth(own) for own in sections]
    kept = next((n for n, own in enumerate(depths) if own.min() > _CROWDED * length), None)
    if kept is None:
        raise broken(
            f"has no section that lies clear of the {wall.name}. Check that its curve is in the "
            "unit and the frame of the blade"
        )
    nearest = sections[int(np.argmin([np.abs(own).mean() for own in depths[:kept]]))]
    lines = np.array([_matched(own, nearest) for own in sections[: kept + 1]])
    words = (
        f"has sections that reach up to {-1000 * depth.min():.3g} mm beyond the {wall.name}, so "
        "the blade was cut there"
    )
    if depth.max() > _SHORT * length:
        words += f", and lengthened by up to {1000 * depth.max():.3g} mm where it fell short"
    return [_crossing(lines, wall), *sections[kept:]], [Coded.of("blade-trimmed", words)]


def _crossing(lines: Array, wall: _Wall) -> Array:
    """Where the straight lines from each section to the next meet the wall."""
    # A point that falls short of the wall goes on along its first line.
    outer = np.clip((wall.depth(lines) < 0).sum(0) - 1, 0, len(lines) - 2)
    start, end = (lines[outer + step, np.arange(lines.shape[1])] for step in (0, 1))
    rate, points = wall.depth(end) - wall.depth(start), start
    if rate.min() <= 0:
        raise broken(f"has sections that cross each other near the {wall.name}")
    for _ in range(20):
        points = points - (wall.depth(points) / rate)[:, None] * (end - start)
    return points


def _round_it(section: Array) -> tuple[Array, Array]:
    """The section counter-clockwise, and the share of its perimeter up to each point."""
    flat = unrolled(section) - unrolled(section).mean()
    if (flat.conj() * np.roll(flat, -1)).imag.sum() < 0:
        section, flat = section[::-1], flat[::-1]
    steps = np.abs(np.roll(flat, -1) - flat)
    return section, (steps.cumsum() - steps) / steps.sum()


def _at(section: Array, shares: Array) -> Array:
    section, own = _round_it(section)
    return np.column_stack([np.interp(shares, own, column, period=1) for column in section.T])


def _matched(section: Array, model: Array) -> Array:
    """The points of a section that answer to those of the model, wherever each of them starts."""
    even = np.arange(_SAMPLES) / _SAMPLES
    one, other = (unrolled(_at(own, even)) for own in (section, model))
    # For each shift round the perimeter: how alike the two are, and how far one is turned.
    fit = np.fft.ifft(np.fft.fft(one - one.mean()) * np.fft.fft(other - other.mean()).conj())
    shift = even[(np.abs(fit) + 0.01 * fit.real - np.abs(fit) * (fit.real < 0)).argmax()]
    return _at(section, _round_it(model)[1] + shift)
