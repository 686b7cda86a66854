"""Which formulas read a cell."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from turboxl._xlsx.address import Area, Key

#: The sheet; the axis along which a range is longer; how many bits a tile spans along that axis
#: and across it; and its place in both directions.
_Tile = tuple[int, int, int, int, int, int]
#: How many of each pile's ranges a search has reported already.
Seen = dict["_Pile", int]
#: Looking one cell up takes as long as looking through so many ranges, and starting to do that
#: as long as so many cells.
_RANGES_A_CELL, _START = 200, 4


class _Pile:
    """Ranges of the same breadth that all reach into a tile from the same side."""

    def __init__(self) -> None:
        self._ranges: list[tuple[int, Area]] = []
        self._is_sorted = True

    def add(self, end: int, area: Area) -> None:
        self._ranges.append((end, area))
        self._is_sorted = False

    def holding(self, place: int, seen: Seen) -> list[Area]:
        if not self._is_sorted:
            self._ranges.sort()
            self._is_sorted = True
        start = stop = seen.get(self, 0)
        while stop < len(self._ranges) and self._ranges[stop][0] <= place:
            stop += 1
        seen[self] = stop
        return [area for _, area in self._ranges[start:stop]]


class Readers:
    """It only grows, so it may name a formula that no longer reads the cell, but misses none.

    A range is cut at the roundest binary number along it. So it reaches into an even tile from
    that tile's end, and into the next from its start. Places in an odd tile count as negative, so
    that in both a range holds all places from its own end on.
    """

    def __init__(self) -> None:
        self._of_place: dict[Key | Area, set[Key]] = defaultdict(set)
        self._tiles: dict[_Tile, dict[tuple[int, int], _Pile]] = {}
        #: Of the tiles on each sheet.
        self._sizes: dict[int, set[tuple[int, int, int]]] = defaultdict(set)
        self._ranges: list[Area] = []
        self._bounds = np.empty((5, 0), int)

    def add(self, formula: Key, places: Iterable[Key | Area]) -> None:
        for place in places:
            if isinstance(place, Area) and place.is_cell:
                place = place.first
            elif isinstance(place, Area) and place not in self._of_place:
                self._file(place)
            self._of_place[place].add(formula)

    def _file(self, area: Area) -> None:
        self._ranges.append(area)
        spans = (area.top, area.bottom), (area.left, area.right)
        axis = int(area.shape[1] > area.shape[0])
        (first, last), breadth = spans[axis], spans[1 - axis]
        along, across = (first ^ last).bit_length() - 1, (breadth[1] - breadth[0]).bit_length()
        self._sizes[area.sheet].add((axis, along, across))
        for end in (first, -last):
            for side in {breadth[0] >> across, breadth[1] >> across}:
                tile = area.sheet, axis, along, across, abs(end) >> along, side
                piles = self._tiles.setdefault(tile, {})
                piles.setdefault(breadth, _Pile()).add(end, area)

    def of(self, place: Key | Area, seen: Seen) -> set[Key]:
        """`seen` lets a search over many cells report each range only once."""
        if not isinstance(place, Area):
            return self._of_cell(place, seen)
        height, width = place.shape
        if height * width <= _START + len(self._ranges) / _RANGES_A_CELL:
            return set().union(*(self._of_cell(key, seen) for key in place.cells()))
        if new := self._ranges[self._bounds.shape[1] :]:
            self._bounds = np.hstack([self._bounds, np.transpose(new)])
        sheet, top, left, bottom, right = self._bounds
        meets = (sheet == place.sheet) & (top <= place.bottom) & (bottom >= place.top)
        meets &= (left <= place.right) & (right >= place.left)
        read: list[Key | Area] = [*(self._ranges[n] for n in np.flatnonzero(meets)), *place.cells()]
        return set().union(*filter(None, map(self._of_place.get, read)))

    def _of_cell(self, key: Key, seen: Seen) -> set[Key]:
        found = set(self._of_place.get(key, ()))
        for axis, along, across in self._sizes.get(key[0], ()):
            place, side = key[1 + axis], key[2 - axis]
            if piles := self._tiles.get(
                (key[0], axis, along, across, place >> along, side >> across)
            ):
                signed = -place if (place >> along) & 1 else place
                for (low, high), pile in piles.items():
                    for area in pile.holding(signed, seen) if low <= side <= high else ():
                        found |= self._of_place[area]
        return found
