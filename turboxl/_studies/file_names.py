"""The files that a name stands for, and the axis and the unit that may follow it."""

import glob
import os
import re
from pathlib import Path
from typing import NamedTuple

from turboxl._errors import InputError, quoted

#: Windows allows no colon in a file's name, and no shell gives it a meaning.
MARK = "::"
_CLUTTER = re.compile(r"(?i)[.~].*|thumbs\.db|desktop\.ini")


class Request(NamedTuple):
    path: Path
    axis: str = ""
    unit: str = ""


def without_options(path: Path) -> Path:
    return path if os.path.exists(path) else Path(str(path).partition(MARK)[0].rstrip())


def request(path: Path) -> Request:
    """Of FILE::axis=x::unit=cm."""
    if (file := without_options(path)) == path:
        return Request(path)
    options: dict[str, str] = {}
    for option in str(path).split(MARK)[1:]:
        name, _, value = (part.strip() for part in option.partition("="))
        if (name := name.lower()) not in ("axis", "unit") or name in options or not value:
            raise InputError(
                f"A blade's file takes {MARK}axis=x and {MARK}unit=mm after its name, each once, "
                f"not {quoted(option)}.",
                cause="unknown-word",
            )
        options[name] = value
    return Request(file, **options)


def files_in(path: Path) -> list[Path]:
    """Those in a folder, those that fit a pattern, or else the one file."""
    if os.path.isdir(path):
        found = [Path(own) for own in glob.glob(os.path.join(glob.escape(str(path)), "*"))]
    elif not os.path.exists(path) and re.search(r"[*?]", path.name):
        found = [Path(own) for own in glob.glob(glob.escape(str(path.parent)) + os.sep + path.name)]
    else:
        return [path]
    return sorted(own for own in found if own.is_file() and not _CLUTTER.fullmatch(own.name))
