"""The XML of a sheet. As one tree, a large sheet would take 25 times its bytes in memory."""

import operator
import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from lxml import etree

from turboxl._xlsx.address import Key, letters
from turboxl._xlsx.package import Package

#: In bytes: from which size on a sheet is cut into slabs, and how large those are.
LARGE, SLAB = 2**22, 2**17
#: Where only some cells are wanted, both are smaller by this factor.
_FINER = 8
_START = re.compile(rb"(<((?:\w+:)?)worksheet\s[^>]*>).*?<\2sheetData>", re.DOTALL)
_FORMULA = re.compile(rb"f(?<=[<:]f)[\s/>]")
#: What follows the address of a cell that holds a number, or a formula without a value.
_NUMBER = re.compile(
    rb'(?: s="\d+")?(?: t="n")?>(?:<f[^<>]*/>|<f[^<>]*>[^<]*</f>)?(<v>[^<]*</v>|<v ?/>)</c>'
)


class Slab(NamedTuple):
    """Some whole rows: the numbers of the first and the last, and where their bytes lie."""

    top: int
    bottom: int
    start: int
    stop: int


class SheetXml:
    """`frame` is all of the sheet that lies in no slab. A small or an odd sheet has no slabs."""

    def __init__(self, package: Package, part: str, for_few_cells: bool = False) -> None:
        self._package, self._part = package, package.spelled(part)
        self._data = data = package.parts.get(self._part, b"")
        self._replaced: dict[Slab, bytes] = {}
        large, slab = (size // (_FINER if for_few_cells else 1) for size in (LARGE, SLAB))
        start = _START.search(data, 0, 2**21) if len(data) >= large and _is_utf8(data) else None
        self.slabs = _cut(data, start.end(), start[2], slab) if start else []
        self._tops = [slab.top for slab in self.slabs]
        if start and self.slabs:
            self._around = (
                start[1] + b"<%bsheetData>" % start[2],
                b"</%bsheetData></%bworksheet>" % (start[2], start[2]),
            )
            self.frame = package.parsed(data[: start.end()] + data[self.slabs[-1].stop :], part)
        else:
            self.frame = package.xml(part)

    def root(self, slab: Slab) -> Any:
        """A sheet that has only these rows."""
        return self._package.parsed(
            self._data[slab.start : slab.stop].join(self._around), self._part
        )

    def slab_for(self, cell: Key) -> Slab | None:
        """In which the cell is, or would have to go."""
        place = max(bisect_right(self._tops, cell[1]) - 1, 0)
        return self.slabs[place] if self.slabs else None

    def may_have_formulas(self, slab: Slab) -> bool:
        return bool(_FORMULA.search(self._data, slab.start, slab.stop))

    def may_hide_rows(self, slab: Slab) -> bool:
        own = self._data[slab.start : slab.stop]
        return own.count(b"hidden") > own.count(b'hidden="false"') + own.count(b'hidden="0"')

    def with_formulas(self) -> Iterator[tuple[Slab | None, Any]]:
        """The roots in which there may be any. None stands for the frame."""
        yield None, self.frame
        yield from ((s, self.root(s)) for s in self.slabs if self.may_have_formulas(s))

    def replace(self, slab: Slab | None, root: Any) -> None:
        if slab:
            text = etree.tostring(root, encoding="UTF-8")
            self._replaced[slab] = text.partition(b"sheetData>")[2].removesuffix(self._around[1])

    def replace_numbers(self, slab: Slab, numbers: Iterable[tuple[Key, str]]) -> bool:
        """Without parsing it, if these cells, in their order, are all written in the usual way."""
        pieces: list[bytes] = []
        start = slab.start
        for (_, row, column), number in numbers:
            begins = f'<c r="{letters(column)}{row}"'.encode()
            place = self._data.find(begins, start, slab.stop)
            if place < 0 or not (rest := _NUMBER.match(self._data, place + len(begins))):
                return False
            pieces += self._data[start : rest.start(1)], f"<v>{number}</v>".encode()
            start = rest.end(1)
        self._replaced[slab] = b"".join([*pieces, self._data[start : slab.stop]])
        return True

    def store(self, comment: str | None = None) -> None:
        """Slabs that have not been replaced stay byte for byte."""
        if self.slabs:
            self.frame.find("{*}sheetData").text = "rows"
        self._package.store(self._part, self.frame, comment)
        if self.slabs:
            before, _, after = self._package.parts[self._part].partition(b"sheetData>rows<")
            view = memoryview(self._data)
            rows = (self._replaced.get(slab, view[slab.start : slab.stop]) for slab in self.slabs)
            self._package.parts[self._part] = b"".join([before, b"sheetData>", *rows, b"<", after])


def _is_utf8(data: bytes) -> bool:
    return not re.search(rb"(?i)encoding\s*=\s*.(?!utf-8)\w", data[:100].partition(b"?>")[0])


def _cut(data: bytes, start: int, prefix: bytes, size: int) -> list[Slab]:
    """None at all unless the rows are numbered and in order, and no comment can hide a tag."""
    end, tag = data.rfind(b"</%bsheetData>" % prefix), b"<%brow" % prefix
    if end < start or any(_has(data, mark, start, end) for mark in (b"!", b"?")):
        return []
    number = re.compile(tag + rb"""(?:\s[^>]*?)??\sr=["']([0-9]+)["']""")
    slabs: list[Slab] = []
    while start < end:
        stop = found if (found := data.find(tag, start + size, end)) >= 0 else end
        rows = [slabs[-1].bottom if slabs else 0, *map(int, number.findall(data, start, stop))]
        complete = 0 < len(rows) - 1 == data.count(tag, start, stop)
        if not complete or not all(map(operator.lt, rows, rows[1:])):
            return []
        slabs.append(Slab(rows[1], rows[-1], start, stop))
        start = stop
    return slabs


def _has(data: bytes, mark: bytes, start: int, end: int) -> bool:
    """A tag that begins with this mark. One byte is found far more quickly than two."""
    return data.find(mark, start, end) >= 0 and data.find(b"<" + mark, start, end) >= 0
