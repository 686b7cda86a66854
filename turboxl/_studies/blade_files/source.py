"""What any of the blade's files gives, and their text."""

import re
from pathlib import Path
from typing import NamedTuple

from turboxl import _files
from turboxl._errors import Coded, InputError
from turboxl._functions.blade_points.listing import Listing
from turboxl._studies import encodings
from turboxl._types import Array

MOST_BYTES = 64 * 2**20


class Channel(NamedTuple):
    #: Rows of axial and radius in m, or none where the file has no such curve.
    hub: Array
    casing: Array
    #: Between the tip and the casing, at the blade's lowest and its highest axial place.
    gaps: tuple[float, float] = (0, 0)


class Source(NamedTuple):
    listing: Listing
    #: Empty unless the file states it.
    axis: str = ""
    channel: Channel | None = None


def lines_of(path: Path) -> list[str]:
    return decoded_lines(_files.read(path, MOST_BYTES), path)


def decoded_lines(data: bytes, path: Path) -> list[str]:
    """Only remarks can be garbled, so a guess at the encoding earns no warning."""
    return re.split(r"\r*\n|\r", encodings.decoded(data, str(path)).text.replace("\ufeff", ""))


def broken(words: str) -> InputError:
    return InputError(words, cause="broken-blade-file")


def overruled(what: str, stated: str, given: str) -> Coded:
    words = f"states {stated} as its {what}, but is read with {given}, as was asked for"
    return Coded.of("blade-file-overruled", words)
