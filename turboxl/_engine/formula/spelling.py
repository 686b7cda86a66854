"""The spellings under which programs store a function's name."""

import re
from functools import lru_cache

from turboxl._functions import NAMES

_OWN = re.compile(r"^(?:.*!)?(?:_XLUDF\.|_XLL\.|_XLDUDF_|ORG\.TURBOXL\.\w+\.)?")
_BUILT_IN = re.compile(r"^(?:_XLFN\.|_XLETA\.)?(?:_XLWS\.)?")


@lru_cache(maxsize=512)
def own_function(stored: str) -> str | None:
    """The TurboXL function that a stored name means, if it means one."""
    name = _OWN.sub("", stored.upper())
    if name not in NAMES and "_XLDUDF_" in stored.upper():
        name = name.removeprefix("TURBOXL_")
    return name if name in NAMES else None


@lru_cache(maxsize=512)
def built_in_name(stored: str) -> str:
    return _BUILT_IN.sub("", stored.upper())
