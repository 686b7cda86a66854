"""The list of Excel's built-in functions that calc calculates, made from the engine's own."""

import textwrap
from collections import defaultdict
from collections.abc import Iterable

from turboxl._engine.library import everything, trusted

_TOP = """\
# Built-in functions

<!-- Made by `python -m tools.generate`. Change turboxl/_engine/library instead. -->

`calc`, `fill` and `report` calculate these functions of Excel, and `LET` and `LAMBDA`.
[How formulas are calculated](formulas.md) says what becomes of all others.

## Trusted

Each of these is tested against values that Excel stored, against LibreOffice or by Excel's manual.
"""
_UNCHECKED = """\
## Unchecked

What these give depends on the language of Excel. Each use earns a warning that names it.
"""


def _listed(names: Iterable[str]) -> str:
    return textwrap.fill(", ".join(f"`{name}`" for name in sorted(names)), 100) + "\n"


def page() -> str:
    families = defaultdict(list)
    for name, function in trusted().items():
        families[function.family.replace("_", " ").capitalize()].append(name)
    sections = (f"### {title}\n\n{_listed(names)}" for title, names in sorted(families.items()))
    return "\n".join([_TOP, *sections, _UNCHECKED, _listed(everything().keys() - trusted().keys())])
