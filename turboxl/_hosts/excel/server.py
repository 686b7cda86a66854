"""The process that the add-in starts. With no class ID it only shows that it could serve."""

import importlib
import os
import sys

from turboxl import _threads
from turboxl._hosts.excel.com import spare_other_excels

#: xlwings imports these if it finds them, and the first cell would wait seconds for that.
_UNWANTED = ("matplotlib", "pandas", "PIL", "plotly", "polars")


def main() -> None:
    _threads.limit()  # before anything loads NumPy
    os.chdir(sys.prefix)  # Excel's current folder could not be moved or deleted otherwise.
    sys.modules.update(dict.fromkeys(_UNWANTED))  # type: ignore[arg-type]
    import xlwings

    from turboxl._hosts import finding

    spare_other_excels()
    for name in _UNWANTED:
        del sys.modules[name]
    # Tried before the server is announced, so that a broken installation ends the process at once.
    known_call = getattr(importlib.import_module("turboxl.udfs"), finding.KNOWN_CALL)
    if not finding.is_known_answer(known_call(*finding.KNOWN_ARGUMENTS)):
        sys.exit(f"{finding.KNOWN_CALL} gives a wrong answer.")
    if sys.platform == "win32":
        importlib.import_module("xlwings.com_server")
    if len(sys.argv) > 1:
        xlwings.serve(sys.argv[1])


if __name__ == "__main__":
    main()
