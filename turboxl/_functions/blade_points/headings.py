"""What the words above a listing of points say of its columns and units."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple

from turboxl._cells import text, units
from turboxl._cells.arguments import Number
from turboxl._cells.headers import are_units, headed_by
from turboxl._errors import InputError, quoted, wrong_kind
from turboxl._functions.blade_points.lines import Words

_SIDES = (("1", "ss", "s", "suction", "upper"), ("2", "ps", "p", "pressure", "lower"))
_THETA = ("theta", "θ", "th", "tht", "phi", "angle")
_ARC = tuple(f"r{times}{theta}" for times in ("", "*", "·") for theta in _THETA[:4])


def _column(name: str, dimension: units.Dimension, aliases: Iterable[str] = ()) -> Number:
    return Number(name, "", dimension, optional=True, aliases=tuple(aliases))


def _round_the_shaft(name: str, dimension: units.Dimension, words: Sequence[str]) -> list[Number]:
    """The column for a whole section, and one for each of its sides."""
    sides = (
        _column(f"{name} {own[0]}", dimension, (word + side for word in words for side in own))
        for own in _SIDES
    )
    return [_column(name, dimension, words), *sides]


_SECTIONS = ("section", "sec", "sect", "profile", "layer", "station", "surface", "Schnitt")
COLUMNS = (
    *(_column(name, units.LENGTH, [f"{name} coordinate", f"{name} coord"]) for name in "xyz"),
    _column("axial", units.LENGTH),
    _column("radius", units.LENGTH, ["r"]),
    *_round_the_shaft("theta", units.ANGLE, _THETA),
    *_round_the_shaft("r·theta", units.LENGTH, _ARC),
    _column(
        "section",
        units.PURE,
        ["span", *(word + end for word in _SECTIONS for end in ("", "no", "id", "number"))],
    ),
    _column("point", units.PURE, ["i", "j", "pt"]),
)
NUMBERING = ("section", "point")
_LENGTHS = r"(?:units?|dimensions|coordinates|lengths|[xyzr](?:,? (?:and )?[xyzr])+)"
_ANGLES = r"(?:angles?|thetas?(?: ?1 and theta ?2)?|θ)"
_STATEMENT = re.compile(
    rf"(?i)(?:^|[,;.(] ?|\b(?:all|the|with|and|length|geometry) )(?:{_LENGTHS}|{_ANGLES})"
    r"(?: ?[:=,] ?| (?:are |is )?(?:given )?in | (?=\S+$))\[?([^\W\d]++|°)(?!['/^])"
)


class Units(NamedTuple):
    """Each is empty where it is not known."""

    length: str = ""
    angle: str = ""

    @classmethod
    def of(cls, words: str) -> "Units":
        """Of a text such as "cm" or "cm, rad"."""
        found = cls()
        for word in filter(None, re.split(r"[\s,;+]+", words[:100])):
            own = cls.named(word)
            if not any(own):
                units.factor(word, units.LENGTH)  # It refuses with the reason.
            found = found.agreeing(own)
        return found

    @classmethod
    def named(cls, word: str) -> "Units":
        with suppress(InputError):
            return cls(angle=word if units.factor(word, units.ANGLE) else "")
        with suppress(InputError):
            return cls(length=word if units.factor(word, units.LENGTH) else "")
        return cls()

    def agreeing(self, other: "Units") -> "Units":
        """What the two say together. Where they contradict each other, that is refused."""
        for own, others, dimension in zip(self, other, (units.LENGTH, units.ANGLE), strict=True):
            if own and others and not same_unit(own, others, dimension):
                raise wrong_kind(
                    f"has both {quoted(own)} and {quoted(others)} as its unit",
                    cause="ambiguous-unit",
                )
        return Units(self.length or other.length, self.angle or other.angle)


def same_unit(one: str, other: str, dimension: units.Dimension = units.LENGTH) -> bool:
    return abs(units.factor(one, dimension) / units.factor(other, dimension) - 1) < 1e-6


def stated_in(lines: Iterable[str]) -> Units:
    """By a remark that says nothing else, such as "Z and R are in centimeters" or "units: mm"."""
    found = Units()
    for line in dict.fromkeys(lines):
        for word in _STATEMENT.findall(line[:300]):
            if units.is_usual(word.lower()):
                found = found.agreeing(Units.named(word.lower()))
    return found


def as_header(words: Words, width: int) -> list[str] | None:
    """The headings, if they name the three coordinates of a point.

    One is enough with as many headings as the point below them has fields, which is `width`. Such
    a header is then refused for the others, where as a title it would leave x, y, z to be assumed.
    """
    headings = _joined(words) if words.separator == " " else [text.tidy(word) for word in words]
    while headings and not headings[-1]:
        headings.pop()
    names = {column.name for own in headings[:50] if (column := headed_by(own, COLUMNS)[0])}
    return headings if len(names - set(NUMBERING)) > (0 if len(headings) == width else 2) else None


def _joined(words: Words) -> list[str]:
    """THETA 1, or x in mm, is one heading."""
    headings: list[str] = []
    for word in words:
        is_side = bool(headings) and word.casefold() in (*_SIDES[0], *_SIDES[1])
        is_unit = bool(headings) and not headed_by(word, COLUMNS)[0] and _is_unit(word)
        if is_side or is_unit or (headings and word == "/"):
            headings[-1] += f" {word}"
        else:
            headings.append(word)
    return headings


def _is_unit(word: str) -> bool:
    return units.is_usual(word) and any(Units.named(word))


def as_units(words: Words, headings: list[str]) -> list[str] | None:
    """The unit under each heading, if it is a row of units."""
    own = re.findall(r"[^\s\[\]()]+", words.line) if words.separator == " " else list(words)
    filled = [text.bare(word) for word in own if text.bare(word)]
    if not filled or not are_units(own) or not all(map(_is_unit, filled)):
        return None
    if len(own) >= len(headings):
        return own
    # Between spaces, a column without a unit leaves no trace.
    columns = [headed_by(heading, COLUMNS)[0] for heading in headings]
    measured = [column is not None and column.name not in NUMBERING for column in columns]
    if sum(measured) != len(filled):
        raise wrong_kind(
            f"has the units {quoted(words.line)}, which do not match its columns",
            cause="ambiguous-unit",
        )
    return [filled.pop(0) if has_unit else "" for has_unit in measured]
