"""The templates. Each module named in NAMES has a `lay_out` that writes one."""

import importlib

from turboxl._errors import InputError, quoted, suggestion

NAMES = ("peter", "stodola", "malkin", "poeschl", "blade", "disc", "shaft", "stage")


def find(template: str) -> str:
    name = template.strip().lower()
    if name not in NAMES:
        hint = suggestion(name, NAMES)
        raise InputError(
            f"There is no template {quoted(template)}.{hint} There are: {', '.join(NAMES)}."
        )
    return name


def build(name: str) -> bytes:
    """The workbook, with a stored value for every formula."""
    from turboxl._engine.calculator import calculated
    from turboxl._xlsx.package import Package

    template = importlib.import_module(f"{__name__}.{name}").lay_out()
    return calculated(Package.unpack(template.saved(), name)).pack()
