"""The text functions that count bytes in East Asian versions of Excel, and characters elsewhere."""

from collections.abc import Callable
from typing import Any

from turboxl._engine.library import text
from turboxl._engine.library.registry import built_in

_TWINS: dict[str, Callable[..., Any]] = {
    **{"FINDB": text.find, "LEFTB": text.left, "LENB": text.len_, "MIDB": text.mid},
    **{"REPLACEB": text.replace, "RIGHTB": text.right, "SEARCHB": text.search},
}
for _name, _body in _TWINS.items():
    built_in(_name, checked=False)(_body)


@built_in(checked=False)
def asc(given: str) -> str:
    """Full-width letters, digits and signs become ordinary ones."""
    return given.translate({0x3000: " "} | {0xFF01 + n: chr(0x21 + n) for n in range(94)})
