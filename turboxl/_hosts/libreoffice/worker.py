"""The process that calculates for LibreOffice: a line of JSON in, a line out."""

import json
import sys
from typing import Any

from turboxl._cells.values import Cell, CellError
from turboxl._functions import CATALOGUE, call_in_cell


def answer(name: str, arguments: list[Any]) -> list[list[Any]]:
    grid = call_in_cell(name, arguments) if name in CATALOGUE else [[CellError("#NAME?")]]
    return [[_for_office(cell) for cell in row] for row in grid]


def _for_office(cell: Cell) -> Any:
    if isinstance(cell, CellError):
        return {"error": cell.code}
    # LibreOffice has no booleans of its own, and corrupts Python's.
    return float(cell) if isinstance(cell, bool) else cell


def main() -> None:
    replies, sys.stdout = sys.stdout, sys.stderr  # A stray print must not pass for an answer.
    for line in sys.stdin:
        print(json.dumps(answer(*json.loads(line))), file=replies, flush=True)


if __name__ == "__main__":
    main()
