"""NUMECA's .geomTurbo: blocks of keywords, with each side of a blade as counted sections."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from turboxl._cells import text, units
from turboxl._cells.tabular import refuse_long
from turboxl._errors import Coded, InputError, quoted
from turboxl._functions.blade_points import LARGE_RADIUS, loops, shaft_axis
from turboxl._functions.blade_points.headings import Units
from turboxl._functions.blade_points.listing import MOST_POINTS, ONE_BLADE, Listing
from turboxl._studies.blade_files.source import Channel, Source, broken, overruled
from turboxl._types import Array

_START = re.compile(r"(?i)\s*(?:GEOMETRY\s+TURBO|NI_BEGIN)\b")
#: The columns of axial, radius and theta in each cylindrical layout.
_CYLINDRICAL = {"ZRTH": [0, 1, 2], "RTHZ": [2, 0, 1]}
_SIDES = ("SUCTION", "PRESSURE")
_WALLS = ("HUB", "SHROUD")


def is_geomturbo(lines: list[str]) -> bool:
    return any(map(_START.match, lines[:50]))


class _File:
    """All that is read from it, in its own numbers."""

    def __init__(self, lines: list[str]) -> None:
        self._lines = _statements(lines)
        self._row = 0
        #: The words after each keyword, each time that it stands.
        self.said: dict[str, list[list[str]]] = defaultdict(list)
        self.sides: dict[str, list[list[tuple[str, Array]]]] = defaultdict(list)
        self.curves: dict[str, Array] = {}
        #: The names of the curves that make up the hub and the shroud.
        self.walls: dict[str, list[str]] = defaultdict(list)
        self.gaps: dict[str, float] = {}
        self.blocks: list[str] = []
        self._read()

    def _read(self) -> None:
        inside: list[list[str]] = []
        name = ""
        for row, (key, *rest) in self._lines:
            self._row = row
            block = inside[-1] if inside else [""]
            if key == "NI_BEGIN" and rest:
                inside.append(rest)
                self.blocks.append(rest[0])
            elif key == "NI_END":
                inside = inside[:-1]
            elif key in _SIDES and not rest:
                self.sides[key].append(self._side())
            elif key in _WALLS and not rest:  # as in versions before 5
                name, self.walls[key] = key, [key]
            elif key == "NAME" and block[0] == "BASIC_CURVE":
                name = " ".join(rest)
            elif key in ("ZR", "RZ"):
                self.curves[name] = self._points(2)[:, :: 1 if key == "ZR" else -1]
            elif key == "CONSTANT" and name in _WALLS:
                radius = self._number(self._next())
                self.curves[name] = np.array([[-1e9, radius], [1e9, radius]])
            elif key == "VERTEX" and block[0] == "CHANNEL_CURVE" and len(rest) > 2:
                self.walls[block[-1]].append(" ".join(rest[1:-1]))
            elif key.startswith("WIDTH_AT_") and block[0] in ("NITIPGAP", "NISHROUDGAP"):
                self.gaps[key] = self._number(rest)
            elif key[0] in "+-.0123456789" and len(rest) == 2 and not self._is_other(inside):
                raise broken(f"has more points than it counts, in row {self._row}")
            else:
                self.said[key].append(rest)

    @staticmethod
    def _is_other(inside: list[list[str]]) -> bool:
        return bool(inside) and inside[-1][0] != "NIBLADEGEOMETRY"

    def _next(self) -> list[str]:
        self._row, words = next(self._lines, (0, []))
        if not words:
            raise broken("ends in the middle of its points. It may have been cut off")
        return words

    def _unexpected(self, words: list[str], wanted: str) -> InputError:
        return broken(f"has {quoted(' '.join(words))} in row {self._row}, where it needs {wanted}")

    def _numbers(self, words: list[str], count: int) -> list[float]:
        try:
            numbers = [float(word.replace("D", "E")) for word in words]
        except ValueError:
            numbers = []
        if len(numbers) != count or not math.isfinite(sum(numbers)):
            raise self._unexpected(words, f"{count} numbers" if count > 1 else "a number")
        return numbers

    def _number(self, words: list[str]) -> float:
        return self._numbers(words, 1)[0]

    def _count(self) -> int:
        if (count := self._number(words := self._next())) % 1 or count < 1:
            raise self._unexpected(words, "a count")
        return int(count)

    def _points(self, width: int) -> Array:
        return np.array([self._numbers(self._next(), width) for _ in range(self._count())])

    def _side(self) -> list[tuple[str, Array]]:
        if (words := self._next()) != ["SECTIONAL"]:
            raise self._unexpected(words, "SECTIONAL. No other kind of side can be read")
        sections = []
        for _ in range(self._count()):
            if (words := self._next())[0] not in ("XYZ", *_CYLINDRICAL):
                raise self._unexpected(words, "XYZ, ZRTH or RTHZ")
            sections.append((words[0], self._points(3)))
        return sections

    def values(self, key: str) -> list[float]:
        found = (own[0].replace("D", "E") for own in self.said[key] if own)
        return [float(word) for word in found if re.fullmatch(r"\+?[0-9.]+(E[-+]?[0-9]+)?", word)]

    def wall(self, name: str) -> Array:
        """Its curves end to end, whichever way each of them runs."""
        names = dict.fromkeys(self.walls[name])
        if not names or not names.keys() <= self.curves.keys():
            return np.zeros((0, 2))
        pieces = [self.curves[own] for own in names]
        pieces = [own if own[0, 0] <= own[-1, 0] else own[::-1] for own in pieces]
        return np.vstack(sorted(pieces, key=lambda own: (own[0, 0], own[-1, 0])))


def _statements(lines: list[str]) -> Iterator[tuple[int, list[str]]]:
    for row, line in enumerate(lines, 1):
        line = line.partition("#")[0]
        if words := (line if line.isascii() else text.tidy(line)).upper().split():
            yield row, words


def read(lines: list[str], given: Units) -> Source:
    file = _File(lines)
    _refuse_other_than_one_blade(file)
    (suction,), (pressure,) = (file.sides[side] for side in _SIDES)
    if len(suction) != len(pressure):
        raise broken(f"has {len(suction)} sections of one side, and {len(pressure)} of the other")
    refuse_long(sum(len(points) for _, points in (*suction, *pressure)), MOST_POINTS)
    degrees = units.factor(given.angle or "rad", units.ANGLE)
    sections = [
        _both_sides(_in_xyz(*one, degrees), _in_xyz(*other, degrees), number)
        for number, (one, other) in enumerate(zip(suction, pressure, strict=True), 1)
    ]
    tip = max(np.hypot(own[:, 0], own[:, 1]).max() for own in sections)
    scale, doubts = _scale(file, given.length, tip)
    if not given.angle and any(layout in _CYLINDRICAL for layout, _ in (*suction, *pressure)):
        words = 'states no unit for theta, which is read as radians. The unit "rad" confirms that'
        doubts.append(Coded.of("angle-in-radians", words))
    if any("FILLET" in block for block in file.blocks):
        doubts.append(Coded.of("fillet-left-out", "has a fillet, which is left out"))
    unitless, scale = frozenset(() if scale else ["length"]), scale or 1
    gaps = [scale * file.gaps.get(f"WIDTH_AT_{edge}_EDGE", 0) for edge in ("LEADING", "TRAILING")]
    # Each side is listed from the leading edge.
    first, last = _in_xyz(*suction[-1], degrees)[[0, -1], 2]
    low, high = gaps if first < last else gaps[::-1]
    return Source(
        Listing([scale * own for own in sections], False, unitless, True, tuple(doubts)),
        # Some programs write the blade about another axis than the format's z.
        shaft_axis.settled(sections) or "z",
        Channel(scale * file.wall("HUB"), scale * file.wall("SHROUD"), (low, high)),
    )


def _refuse_other_than_one_blade(file: _File) -> None:
    blades = max(len(file.sides[side]) for side in _SIDES)
    if (rows := file.blocks.count("NIROW")) > 1:
        words = f"holds {rows} rows of blades. {ONE_BLADE}. Export the one row by itself"
        raise InputError(words, cause="several-blades")
    if max(blades, file.blocks.count("NIBLADE")) > 1 or "SPLITTER" in file.said:
        raise InputError(f"holds a splitter or a second blade. {ONE_BLADE}", cause="several-blades")
    for side in _SIDES:
        if not file.sides[side]:
            raise broken(f"has no points of the {side.lower()} side")
    if ["YES"] in file.said["CASCADE"]:
        raise broken("holds a straight cascade, which has no shaft")
    if "NIHUBGAP" in file.blocks:
        raise broken("has a gap at the hub, so it holds a vane that does not stand on a wheel")
    if any(factor != 1 for factor in file.values("SCALE-GEOMETRY-FACTOR")):
        raise broken("has a SCALE-GEOMETRY-FACTOR other than 1. Export it at its true size")


def _in_xyz(layout: str, points: Array, degrees: float) -> Array:
    if layout not in _CYLINDRICAL:
        return points
    y, z, x = loops.in_space(points[:, _CYLINDRICAL[layout]] * [1, 1, degrees]).T
    return np.column_stack([x, y, z])


def _both_sides(one: Array, other: Array, number: int) -> Array:
    """Out along one side and back along the other, whichever way each is listed."""
    ends = one[[-1, 0]]
    other = min(
        other, other[::-1], key=lambda own: np.linalg.norm(own[[0, -1]] - ends, axis=1).sum()
    )
    if np.linalg.norm(other[[0, -1]] - ends, axis=1).max() > 0.3 * np.linalg.norm(np.ptp(one, 0)):
        raise broken(f"has sides that do not meet in section {number}")
    return np.vstack([one, other])


def _scale(file: _File, given: str, tip: float) -> tuple[float, list[Coded]]:
    """Metres in one of the file's numbers, or 0 where the file does not settle that."""
    factors = [*file.values("UNITS-FACTOR"), *file.values("UNITS")]
    names = (Units.named(own[0].lower()).length for own in file.said["UNITS"] if own)
    factors += [units.factor(name, units.LENGTH) for name in names if name]
    agree = bool(factors) and 0 < max(factors) < min(factors) * (1 + 1e-6)
    # Scripts write a factor of 1 whatever their numbers are in.
    stated = factors[0] if agree and factors[0] * tip < LARGE_RADIUS else 0
    if not given:
        return stated, []
    scale = units.factor(given, units.LENGTH)
    differs = bool(stated) and abs(scale / stated - 1) > 1e-6
    return scale, [overruled("unit", f"{stated:g} m", given)] * differs
