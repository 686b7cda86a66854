"""The index by which each function is loaded when it is first called."""

import importlib
import json
import pkgutil
import subprocess
import sys
from pathlib import Path

from turboxl import _functions
from turboxl._cells.definition import REGISTRY

_PACKAGE = f"{_functions.__name__}."
#: These list the functions, and define none.
_LISTS = ("catalogue", "manual")


def homes() -> dict[str, str]:
    """The module of each function, in the order in which a new process would define them."""
    command, root = [sys.executable, "-m", "tools.index"], Path(__file__).parents[1]
    return dict(json.loads(subprocess.check_output(command, cwd=root)))


def _found() -> dict[str, str]:
    for module in pkgutil.walk_packages(_functions.__path__, _PACKAGE):
        if module.name.removeprefix(_PACKAGE) not in _LISTS:
            importlib.import_module(module.name)
    return {name: own.body.__module__.removeprefix(_PACKAGE) for name, own in REGISTRY.items()}


def source(found: dict[str, str]) -> str:
    lines = "".join(f'    "{name}": "{module}",\n' for name, module in found.items())
    note = "# Made by `python -m tools.generate`. Change the definitions instead."
    return f'"""The module that defines each function."""\n\n{note}\n\nHOMES = {{\n{lines}}}\n'


if __name__ == "__main__":
    print(json.dumps(_found()))
