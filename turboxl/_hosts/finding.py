"""What the doctor finds, and the checks that both hosts share."""

import os
import sys
import zlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from turboxl._functions.catalogue import CATALOGUE
from turboxl._version import __version__


class Finding(NamedTuple):
    words: str
    #: Empty where all is well.
    remedy: str = ""

    def __str__(self) -> str:
        return (
            f"FAULT  {self.words}\n       Remedy: {self.remedy}"
            if self.remedy
            else f"ok     {self.words}"
        )


#: A call whose answer follows from Pöschl's equation 10 by hand: 3 mm / (2² − 1).
KNOWN_CALL, KNOWN_ARGUMENTS, KNOWN_ANSWER = "WHIRL_RADIUS", (6000, 3000, 0.003), 0.001


def is_known_answer(value: object) -> bool:
    return isinstance(value, float) and abs(value - KNOWN_ANSWER) < 1e-12


def stamp() -> dict[str, Any]:
    """What an add-in is bound to. It is stored with the add-in."""
    functions = f"{zlib.crc32(repr(CATALOGUE).encode()):08x}"
    return {"python": sys.executable, "version": __version__, "functions": functions}


def stamp_findings(stored: Mapping[str, Any], host: str) -> list[Finding]:
    again, python, now = f"run: turboxl install {host}", str(stored.get("python")), stamp()
    found = []
    if not os.path.isfile(python):
        found.append(Finding(f"The add-in's Python has moved or is gone: {python}", again))
    elif not Path(python).parent.samefile(Path(sys.executable).parent):
        found.append(Finding(f"The add-in uses another Python than this one: {python}", again))
    if any(stored.get(key) != now[key] for key in ("version", "functions")):
        words = (
            f"The add-in, of version {stored.get('version')}, does not match the package, "
            f"{__version__}."
        )
        found.append(Finding(words, again))
    return found or [Finding(f"The add-in for {host} is up to date, and uses {python}")]
