"""Ctrl-C, wherever it lands.

Python raises it between any two instructions. Inside zipfile, for one, the clean-up then fails
with an error of its own, and inside a finaliser the interrupt is printed and dropped.
"""

import _thread
import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

STATUS = 130


@contextmanager
def unmasked() -> Iterator[None]:
    """Raise the interrupt itself, not an error that followed from it."""
    try:
        yield
    except Exception as error:
        cause = error.__context__
        while cause is not None and not isinstance(cause, KeyboardInterrupt):
            cause = cause.__context__
        if cause is None:
            raise
        raise cause from None


@contextmanager
def ending_the_program() -> Iterator[None]:
    """Once Ctrl-C was pressed, the program cleans up and ends with status 130 and no traceback."""
    if signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield  # A background job ignores it, and has to go on doing so.
        return
    pressed = running = False

    def interrupt(*_: Any) -> None:
        nonlocal pressed
        pressed = True
        if not running:  # Nothing is left to clean up, and nobody to catch an exception.
            os._exit(STATUS)
        raise KeyboardInterrupt

    def dropped(unraisable: Any) -> None:
        if not pressed:
            sys.__unraisablehook__(unraisable)
        elif unraisable.exc_type is KeyboardInterrupt:
            again = threading.Timer(0.02, _thread.interrupt_main)
            again.daemon = True
            again.start()

    sys.unraisablehook = dropped
    signal.signal(signal.SIGINT, interrupt)
    try:
        running = True
        yield
    except BaseException:
        running = False
        if not pressed:
            raise
    running = False
    if pressed:
        sys.exit(STATUS)


@contextmanager
def kept_from_new_processes() -> Iterator[None]:
    """Processes started here never hear Ctrl-C, not even while they load. This one does."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
