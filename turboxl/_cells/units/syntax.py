"""Taking a unit apart into names and powers. No text is ever evaluated as an expression.

A space, a dot, a hyphen or a star multiplies, and all that follows a slash divides.
"""

import re
import unicodedata
from fractions import Fraction
from typing import NamedTuple

LONGEST = 40


class Term(NamedTuple):
    name: str
    #: As written behind the name.
    exponent: int = 1
    #: What slashes and brackets make of it. In a word such as kgm², only this reaches the kg.
    outer: int = 1

    @property
    def power(self) -> int:
        return self.exponent * self.outer


class Product(NamedTuple):
    #: The power of ten in a unit such as 10⁶ N/m.
    scale: Fraction
    terms: tuple[Term, ...]


_LOOKALIKES = str.maketrans(
    dict.fromkeys("º˚", "°")
    | dict.fromkeys("″”“", '"')
    | dict.fromkeys("−–—‑‐", "-")
    | dict.fromkeys("·⋅∙•×", "*")
    | dict.fromkeys("∕⁄", "/")
    | {"∆": "Δ", "{": "(", "}": ")"}
)
_IN_WORDS = [
    (re.compile(pattern, re.IGNORECASE), plain)
    for pattern, plain in (
        (r"\*\*", "^"),
        (r"\bper\b", "/"),
        (r"(?<= )x(?= )", "*"),
        (r"(?:°|(?<![^\W\d])(?:deg(?:rees?)?|grad)[._]?) ?([cfkr])(?![^\W\d])", r"°\1"),
        (r"\bsq(?:uare[-. ]+|[-. ]*)([^\W\d_]+)\b(?!_)", r"\1^2"),
        (r"\b(?:cubic|cu)[-. ]+([^\W\d]+)", r"\1^3"),
    )
]
_SCALE = re.compile(
    r"[x*]? ?(?:(?:10 ?\^ ?|10(?=-)|1?e)\(?(?P<power>[-+]?[0-9]{1,2})\)?|1(?P<zeros>0{2,9}))"
    r"(?![0-9])",
    re.IGNORECASE,
)
_TOKEN = re.compile(
    r"""(?P<name>[Δδ]?°[^\W\d]?(?![^\W\d])|[^\W\d]+|[%"]|\))"""
    r"(?:\.?(?: ?\^ ?\((?P<bracketed>[-+]?[1-6])\)|(?P<power>(?: ?\^ ?[-+]?|-?)[1-6])))?(?![0-9])"
    r"|(?P<mark>[(/]|1(?= ?/))|[-.* ](?![0-9]{2})"
)


def plain(unit: str) -> str:
    """With one spelling for each kind of mark."""
    unit = re.sub("[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+", r"^\g<0>", unit.replace("''", '"').translate(_LOOKALIKES))
    unit = unicodedata.normalize("NFKC", unit).translate(_LOOKALIKES)
    for pattern, spelling in _IN_WORDS:
        unit = pattern.sub(spelling, unit)
    return re.sub(r"\^-?\^", lambda twice: twice[0][:-1], unit).strip()


def products(unit: str) -> list[Product]:
    """The ways to group a unit, the literal one first. There is none for other text."""
    if len(unit) > LONGEST:
        return []
    unit, scale = plain(unit), Fraction(1)
    if match := _SCALE.match(unit):
        unit, scale = (
            unit[match.end() :],
            Fraction(10) ** int(match["power"] or len(match["zeros"])),
        )
    tokens = list(_TOKEN.finditer(unit))
    if "".join(token[0] for token in tokens) != unit or re.search(r"/[-.* ()]*(/|$)|-$", unit):
        return []
    nested, flat = _nested(tokens), _flat(tokens)
    ways = [] if nested is None else [nested]
    if len(flat) > 2 and re.search(r"(?i)/[^/()]+/ ?s(ec(ond)?)?\.?$", unit):
        ways.append((*flat[:-1], Term(flat[-1].name)))  # lb/in/s for lb/(in/s)
    ways.append(flat)  # µm/(m/K) for µm/(m·K)
    if flat[:1] == (Term("in"),) and unit.startswith("in "):
        ways.append(ways[0][1:])  # in mm
    return [Product(scale, terms) for terms in dict.fromkeys(ways) if terms]


def _power(token: re.Match[str]) -> int:
    return int(token["bracketed"] or (token["power"] or "1").strip("^ "))


def _nested(tokens: list[re.Match[str]]) -> tuple[Term, ...] | None:
    groups: list[list[Term]] = [[]]
    signs = [1]
    for token in tokens:
        if token["mark"] == "(":
            groups.append([])
            signs.append(1)
        elif token["mark"] == "/":
            signs[-1] = -1
        elif token["name"]:
            if token["name"] != ")":
                groups[-1].append(Term(token["name"], _power(token), signs[-1]))
            elif len(groups) == 1:
                return None
            else:
                terms, _ = groups.pop(), signs.pop()
                outer = _power(token) * signs[-1]
                groups[-1] += [term._replace(outer=term.outer * outer) for term in terms]
    return tuple(groups[0]) if len(groups) == 1 else None


def _flat(tokens: list[re.Match[str]]) -> tuple[Term, ...]:
    """As if there were no brackets."""
    terms, sign = [], 1
    for token in tokens:
        if token["mark"] == "/":
            sign = -1
        elif token["name"] == ")" and _power(token) != 1:
            return ()
        elif token["name"] not in (None, ")"):
            terms.append(Term(token["name"], _power(token), sign))
    return tuple(terms)
