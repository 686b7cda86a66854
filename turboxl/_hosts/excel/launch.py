"""How the add-in starts Python. All of it is fixed when the add-in is built."""

import subprocess
import sys
from importlib import metadata
from pathlib import Path, PurePath
from typing import NamedTuple

from turboxl._errors import InputError
from turboxl._hosts.excel import system

#: Excel's current folder may be that of a workbook. -P keeps it off the path of imports, and -E
#: ignores PYTHONPATH, where an empty entry would mean that folder too.
_ARGUMENTS = ("-E", "-P", "-m", "turboxl._hosts.excel.server")


class Launch(NamedTuple):
    python: PurePath
    dll_folder: PurePath
    xlwings_version: str

    @property
    def command(self) -> str:
        """The DLL fills in the class ID. With no shell between, it sees at once if Python ends."""
        return f'"{self.python}" {" ".join(_ARGUMENTS)} $(CLSID)'

    def dll(self, bits: int) -> PurePath:
        """The DLL runs inside Excel, so Excel's bits count and not Python's."""
        return self.dll_folder / f"xlwings{bits}-{self.xlwings_version}.dll"

    def fault(self) -> str:
        """Why this Python cannot serve the add-in, in its own last words; empty if it can."""
        try:
            done = subprocess.run(
                [self.python, *_ARGUMENTS],
                input="",
                capture_output=True,
                text=True,
                errors="replace",
                timeout=120,
            )
        except (OSError, subprocess.TimeoutExpired) as error:
            return str(error)
        last_words = done.stderr.strip().rpartition("\n")[2]
        return (last_words or f"exit status {done.returncode}") if done.returncode else ""


def of_this_python() -> Launch:
    xlwings = metadata.distribution("xlwings")
    name = f"xlwings64-{xlwings.version}.dll"
    # pip lists the DLL wherever it has put it. conda puts it beside Python.
    listed = (Path(str(file.locate())).parent for file in xlwings.files or () if file.name == name)
    for folder in (*listed, Path(sys.prefix)):
        if (folder / name).is_file():
            return Launch(_as_the_dll_reads_it(sys.executable), folder.resolve(), xlwings.version)
    raise InputError(f"{name} is missing. Run: pip install --force-reinstall xlwings")


def _as_the_dll_reads_it(python: str) -> Path:
    """The DLL takes its command in the system's code page, and expands every $(...) in it."""
    for spelling in (python, system.short_path(python)):
        if system.is_in_code_page(spelling) and "$(" not in spelling:
            return Path(spelling)
    raise InputError(
        f"xlwings cannot start {python}, because of a character in its path. Install TurboXL in a "
        r"virtual environment with a plain path, such as C:\TurboXL."
    )
