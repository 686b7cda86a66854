"""Finding values in a block. An index in its memo serves all formulas that search it."""

import re
from collections import defaultdict
from functools import lru_cache
from typing import Any

from turboxl._cells.values import Cell
from turboxl._engine.coercion import compare, identity
from turboxl._engine.values import Block

_WILD = re.compile(r"~.?|.", re.DOTALL)


@lru_cache(maxsize=256)
def wildcards(text: str, whole: bool = True) -> re.Pattern[str]:
    """* is any text, ? any character, and ~ takes that meaning away."""
    runs = [""]
    for piece in _WILD.findall(text):
        if piece == "*":
            runs.append("")
        else:
            runs[-1] += "." if piece == "?" else re.escape(piece.removeprefix("~"))
    # An atomic group for each run keeps many stars from taking exponential time.
    middle = "".join(f"(?>.*?{run})" for run in runs[1:-1])
    last = f".*?{runs[-1]}" if runs[1:] else ""
    return re.compile(runs[0] + middle + last + r"\Z" * whole, re.IGNORECASE | re.DOTALL)


def equal_places(block: Block, wanted: Cell, wild: bool) -> list[int]:
    cells = block.cells
    if wild and isinstance(wanted, str) and re.search("[*?~]", wanted):
        fits = wildcards(wanted).match
        return [place for place, cell in enumerate(cells) if type(cell) is str and fits(cell)]
    if "places" not in block.memo:
        block.memo["places"] = defaultdict(list)
        for place, cell in enumerate(cells):
            block.memo["places"][identity(cell)].append(place)
    places: list[int] = block.memo["places"].get(identity(wanted), [])
    if type(wanted) is float and len(places) > 1:  # An exact hit beats one to 15 digits.
        return [place for place in places if cells[place] == wanted] or places
    return places


def sorted_place(cells: list[Any], wanted: Cell, order: int) -> int | None:
    """The last place that does not lie beyond `wanted`, in cells of this order (1 or −1).

    It bisects as Excel does, passing over other kinds of value, since people rely on what that
    finds in cells that are not sorted.
    """
    kind, low, high, found = type(wanted), 0, len(cells) - 1, None
    while low <= high:
        middle = place = (low + high) // 2
        while place <= high and type(cells[place]) is not kind:
            place += 1
        side = compare(cells[place], wanted) * order if place <= high else 1
        if side > 0:
            high = middle - 1
        elif side < 0:
            found, low = place, place + 1
        else:
            return _end_of_run(cells, place, order)
    return found


def _end_of_run(cells: list[Any], place: int, order: int) -> int:
    own = identity(cells[place])
    while 0 <= place + order < len(cells) and identity(cells[place + order]) == own:
        place += order
    return place
