"""An Excel of our own, started and ended through COM alone.

xlwings' `App` is not used: when it quits, it kills every Excel that shows it no window.
"""

import atexit
import contextlib
import sys
import threading
from collections.abc import Iterator
from typing import Any

PROGRAM = "Excel.Application"
#: A dialog in a hidden Excel waits for ever, and so would the call that opened it.
PATIENCE_SECONDS = 300
_QUIT_MILLISECONDS = 10_000
_TERMINATE_AND_SYNCHRONIZE = 0x0010_0001
#: msoAutomationSecurityByUI. Without it Excel runs macros for us that it denies to the user.
_USERS_SECURITY = 2


class ExcelError(Exception):
    """Excel refused a call, or did not answer it."""


def spare_other_excels() -> None:
    """xlwings runs the same clean-up when Python exits, in every process that has imported it."""
    if windows := sys.modules.get("xlwings._xlwindows"):
        atexit.unregister(windows.cleanup)


@contextlib.contextmanager
def excel() -> Iterator[Any]:
    """A new, hidden Excel. It has ended when the `with` block has, whatever happened there."""
    import pythoncom
    import pywintypes
    from win32com.client import dynamic

    try:
        # Bound late, so that no stale cache of pywin32's generated classes can interfere.
        app = dynamic.Dispatch(
            pythoncom.CoCreateInstance(
                PROGRAM, None, pythoncom.CLSCTX_LOCAL_SERVER, pythoncom.IID_IDispatch
            ),
            "Excel",
        )
        with _ended_afterwards(app):
            app.DisplayAlerts = False
            app.AutomationSecurity = _USERS_SECURITY
            yield app
    except pywintypes.com_error as error:
        _, general, details, _ = error.args
        raise ExcelError(str((details and details[2]) or general).strip()) from error
    except AttributeError as error:  # how pywin32 reports a property that Excel refuses
        raise ExcelError(f"Excel refused {error}") from error


@contextlib.contextmanager
def _ended_afterwards(app: Any) -> Iterator[None]:
    import pywintypes
    import win32api
    import win32event
    import win32process

    # A handle, unlike a process ID, can never come to mean another process.
    _, process_id = win32process.GetWindowThreadProcessId(app.Hwnd)
    process = win32api.OpenProcess(_TERMINATE_AND_SYNCHRONIZE, False, process_id)
    overdue = threading.Event()

    def kill() -> None:
        overdue.set()
        with contextlib.suppress(pywintypes.error):
            win32api.TerminateProcess(process, 1)

    timer = threading.Timer(PATIENCE_SECONDS, kill)
    timer.daemon = True
    timer.start()
    try:
        yield
    except (pywintypes.com_error, AttributeError) as error:
        if overdue.is_set():
            raise ExcelError(f"Excel did not finish within {PATIENCE_SECONDS} s.") from error
        raise
    finally:
        with contextlib.suppress(pywintypes.com_error, AttributeError):
            app.Quit()
        timer.cancel()
        # Excel stays for as long as anything here refers to it.
        app.__dict__["_oleobj_"] = None
        if win32event.WaitForSingleObject(process, _QUIT_MILLISECONDS):
            kill()
            win32event.WaitForSingleObject(process, _QUIT_MILLISECONDS)
