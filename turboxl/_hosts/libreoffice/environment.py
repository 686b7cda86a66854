"""Keeping LibreOffice's Python alive when it is started from an active environment.

A Linux distribution's LibreOffice embeds the system's Python, which takes the first python3 on
the PATH for its home. In a virtual environment it then cannot find `uno`, and no document opens
as long as any extension written in Python is installed. One line in TurboXL's own environment
shows it the way. Only an embedded Python, which has no command line, acts on that line.
"""

import contextlib
import shutil
import sysconfig
from pathlib import Path

from turboxl._hosts.finding import Finding

_SYSTEM, _UNO = Path("/usr/bin/python3"), Path("/usr/lib/python3/dist-packages/uno.py")
_HINT = "turboxl-libreoffice.pth"


def _own_hint() -> Path:
    return Path(sysconfig.get_path("purelib"), _HINT)


def add_hint() -> None:
    if _UNO.exists():
        with contextlib.suppress(OSError):  # `findings` tells if that matters
            _own_hint().write_text(
                f"import sys; sys.orig_argv or sys.path.append('{_UNO.parent}')\n"
            )


def remove_hint() -> None:
    with contextlib.suppress(OSError):
        _own_hint().unlink()


def findings() -> list[Finding]:
    first = shutil.which("python3")
    if not first or not _UNO.exists() or Path(first).parent.samefile(_SYSTEM.parent):
        return []
    home = Path(first).parents[1]
    library = home / "lib" / _SYSTEM.resolve().name
    taken = (home / "pyvenv.cfg").exists() or (library / "os.py").exists()
    if not taken or (library / "site-packages" / _HINT).exists():
        return []
    words = (
        f"Started from this shell, LibreOffice takes {home} for its Python, and opens no document."
    )
    return [
        Finding(words, "start LibreOffice from the desktop, or deactivate that environment first")
    ]
