"""Excel's built-in functions, by family. See docs/formulas.md, "Which functions are trusted"."""

import importlib
import pkgutil

from turboxl._engine.library.borrowed import borrowed
from turboxl._engine.library.registry import TRUSTED, BuiltIn

__all__ = ["TRUSTED", "BuiltIn", "find"]

for _module in pkgutil.iter_modules(__path__, f"{__name__}."):
    importlib.import_module(_module.name)


def find(name: str) -> BuiltIn | None:
    return TRUSTED.get(name) or borrowed(name)
