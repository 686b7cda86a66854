"""The process that calculates for LibreOffice: a line of JSON in, a line out."""

import json
import sys
from typing import Any

from turboxl import _threads


def answer(name: str, arguments: list[Any]) -> list[list[Any]]:
    from turboxl._cells.values import CellError
    from turboxl._functions import NAMES, call_in_cell

    def for_office(cell: Any) -> Any:
        if isinstance(cell, CellError):
            return {"error": cell.code}
        # LibreOffice has no booleans of its own, and corrupts Python's.
        return float(cell) if isinstance(cell, bool) else cell

    grid = call_in_cell(name, arguments) if name in NAMES else [[CellError("#NAME?")]]
    return [[for_office(cell) for cell in row] for row in grid]


def main() -> None:
    _threads.limit()  # before the first answer loads NumPy
    replies, sys.stdout = sys.stdout, sys.stderr  # A stray print must not pass for an answer.
    for line in sys.stdin:
        print(json.dumps(answer(*json.loads(line))), file=replies, flush=True)


if __name__ == "__main__":
    main()
