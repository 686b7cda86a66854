"""Which formulas read a cell."""

from collections import defaultdict
from collections.abc import Iterable

from turboxl._xlsx.address import Area, Key

#: A square of the sheet: the sheet, how many bits its rows and columns span, and its place.
_Tile = tuple[int, int, int, int, int]
#: The ranges of each tile that a search has not reported yet.
Seen = dict[_Tile, list[Area]]


class Readers:
    """It only grows, so it may name a formula that no longer reads the cell, but misses none.

    A range is filed under the at most four tiles that it touches, of the size that suits it.
    """

    def __init__(self) -> None:
        self._of_place: dict[Key | Area, set[Key]] = defaultdict(set)
        self._tiles: dict[_Tile, list[Area]] = defaultdict(list)
        self._sizes: set[tuple[int, int]] = set()

    def add(self, formula: Key, places: Iterable[Key | Area]) -> None:
        for place in places:
            if isinstance(place, Area) and place not in self._of_place:
                down, across = (length.bit_length() for length in place.shape)
                self._sizes.add((down, across))
                for row in {place.top >> down, place.bottom >> down}:
                    for column in {place.left >> across, place.right >> across}:
                        self._tiles[place.sheet, down, across, row, column].append(place)
            self._of_place[place].add(formula)

    def of(self, key: Key, seen: Seen) -> set[Key]:
        """`seen` lets a search over many cells report each range only once."""
        found = set(self._of_place.get(key, ()))
        for down, across in self._sizes:
            tile = key[0], down, across, key[1] >> down, key[2] >> across
            if areas := seen.get(tile, self._tiles.get(tile)):
                seen[tile] = []
                for area in areas:
                    if area.holds(key):
                        found |= self._of_place[area]
                    else:
                        seen[tile].append(area)
        return found
