"""Write all that is derived from the definitions: the Python API, the reference, the templates."""

from pathlib import Path

import turboxl
from tools import index
from turboxl import _templates
from turboxl._functions.index import HOMES

ROOT = Path(__file__).parents[1]


def texts() -> dict[str, str]:
    # The others list the functions as they are imported, so a new one has to be known by then.
    found = index.homes()
    HOMES.clear()
    HOMES.update(found)
    from tools import api, built_ins, reference

    pages = {
        "turboxl/_functions/index.py": index.source(found),
        "docs/reference/functions.md": reference.page(),
        "docs/reference/built-in-functions.md": built_ins.page(),
    }
    return api.sources() | pages


def main() -> None:
    for path, text in texts().items():
        (ROOT / path).write_text(text, "utf-8", newline="\n")
    for name in _templates.NAMES:
        turboxl.new(name, ROOT / "workbooks" / f"{name}.xlsx", overwrite=True)


if __name__ == "__main__":
    main()
