"""One BLAS thread. The matrices are small, and on busy cores threads only wait for each other."""

import importlib
import os
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from typing import Any

#: Each library's own variable. It overrules OMP_NUM_THREADS, which is meant for other programs.
_VARIABLES = {
    "openblas": "OPENBLAS_NUM_THREADS",
    "mkl": "MKL_NUM_THREADS",
    "blis": "BLIS_NUM_THREADS",
    "accelerate": "VECLIB_MAXIMUM_THREADS",
}
#: Only one command at a time changes the count, or a second would restore the first one's limit.
_CHANGING = threading.Lock()


def _free() -> tuple[str, ...]:
    return tuple(name for name, variable in _VARIABLES.items() if not os.environ.get(variable))


def limit() -> None:
    """For this process, and for each library whose own variable the user has not set."""
    free = list(_free())
    os.environ.update({_VARIABLES[name]: "1" for name in free})
    if free and "numpy" in sys.modules:  # Its library has read the variable already.
        from threadpoolctl import ThreadpoolController

        ThreadpoolController().select(internal_api=free).limit(limits=1)


@contextmanager
def limited() -> Iterator[None]:
    """As `limit`, but only meanwhile, since the process is the user's own."""
    with ExitStack() as stack:
        if (free := _free()) and _CHANGING.acquire(blocking=False):
            stack.callback(_CHANGING.release)
            stack.enter_context(_libraries(free).limit(limits=1))
        yield


@cache
def _libraries(names: tuple[str, ...]) -> Any:
    from threadpoolctl import ThreadpoolController

    if len(ThreadpoolController().select(internal_api=list(names))):
        importlib.import_module("scipy.linalg")  # It brings a second copy of the library.
    return ThreadpoolController().select(internal_api=list(names))
