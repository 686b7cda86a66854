"""Putting the add-in into Excel's start-up folder, which Excel loads and trusts."""

import contextlib
import json
import os
import platform
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from turboxl import _files
from turboxl._errors import InputError
from turboxl._hosts import finding
from turboxl._hosts.excel import addin, com, launch, selftest, system, vba
from turboxl._hosts.finding import Finding

WINDOWS = sys.platform == "win32"
_AGAIN = "run: turboxl install excel"
_REINSTALL = (
    "install TurboXL with pip in a virtual environment, and there run: turboxl install excel"
)


def _record() -> Path:
    """Not beside the add-in, since Excel opens every file in that folder."""
    return Path(os.environ.get("LOCALAPPDATA") or Path.home(), "TurboXL", "excel.json")


def _module_file() -> Path:
    return _record().with_name(f"{vba.MODULE}.bas")


def _stamp() -> dict[str, Any]:
    try:
        return dict(json.loads(_record().read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}


def _addin_in(folder: str | None) -> Path:
    usual = Path(os.environ.get("APPDATA") or Path.home(), "Microsoft", "Excel", "XLSTART")
    return Path(folder or usual, addin.NAME)


def _addin() -> Path:
    return _addin_in(_stamp().get("folder"))


def is_present() -> bool:
    return WINDOWS and bool(system.excel_version())


def install() -> str:
    if not WINDOWS:
        raise InputError(
            "xlwings' cell functions need Excel on Windows. Here, use LibreOffice (turboxl install "
            "libreoffice), or calculate workbooks with no spreadsheet program (turboxl calc)."
        )
    if not is_present():
        raise InputError("Excel was not found. Use turboxl install libreoffice, or turboxl calc.")
    for obstacle in system.store_python():
        raise InputError(f"{obstacle.words} To mend that, {obstacle.remedy}.")
    own = launch.of_this_python()
    if fault := own.fault():
        raise InputError(
            f"TurboXL does not run in {own.python}: {fault}\nTo mend that, {_REINSTALL}."
        )
    try:
        with com.excel() as app:
            path = _addin_in(app.StartupPath)
    except com.ExcelError as error:
        raise InputError(f"Excel does not start: {error}") from error
    how, found = _put_in_place(path, vba.source(own))
    if any(item.remedy for item in found):
        heading = f"Installed {path}{how}, but it fails its self-test."
        raise InputError("\n".join(map(str, dict.fromkeys([heading, *found, *obstacles()]))))
    return "\n".join(map(str, [f"Installed {path}{how}. Start Excel again to use it.", *found]))


def _put_in_place(path: Path, module: str) -> tuple[str, list[Finding]]:
    """Keeps the first file that Excel loads. Returns how it was made, and its self-test."""
    for folder in (path.parent, _record().parent):
        folder.mkdir(parents=True, exist_ok=True)
    earlier = path.read_bytes() if path.exists() else None
    # Both are written first, since they serve an add-in that is made by hand too.
    _files.write(_module_file(), module.encode("ascii"))
    _files.write(_record(), json.dumps(finding.stamp() | {"folder": str(path.parent)}).encode())
    ways: dict[str, Callable[[Any], bytes]] = {
        "": lambda _: addin.written(module),
        ", as Excel itself saved it": lambda app: addin.saved_by_excel(app, _module_file()),
    }
    refusals, loaded = [], False
    try:
        for how, make in ways.items():
            try:
                with com.excel() as app:
                    _files.write(path, make(app))
                    selftest.load(app, path)
                    loaded = True
                    return how, selftest.run(app, path)
            except com.ExcelError as error:
                if loaded:
                    return how, [_broken_off(error)]
                refusals.append(error)
    finally:
        if not loaded:  # A file that Excel rejects would raise a message at each of its starts.
            _restore(path, earlier)
    raise InputError("\n".join([_by_hand(path, *refusals), *map(str, obstacles())]))


def _restore(path: Path, earlier: bytes | None) -> None:
    if earlier is None:
        path.unlink(missing_ok=True)
    elif path.read_bytes() != earlier:
        _files.write(path, earlier)


def _by_hand(path: Path, first: Exception, second: Exception) -> str:
    return (
        f"Excel did not load the add-in that TurboXL wrote: {first}\n"
        f"Nor could Excel be made to build one: {second}\n"
        "Its start-up folder is as it was. You can make the add-in by hand:\n"
        f"  1. Delete any earlier {path.name}, open a new workbook in Excel and press Alt+F11.\n"
        f"  2. Choose File > Import File, and then {_module_file()}\n"
        f"  3. Back in Excel, save the workbook as an Excel Add-in, as {path}\n"
        "  4. Close Excel and run turboxl doctor."
    )


def _broken_off(error: Exception) -> Finding:
    return Finding(f"Excel broke the self-test off: {error}", f"close Excel, and {_AGAIN}")


def uninstall() -> list[str]:
    if not WINDOWS:
        return []
    removed = [path for path in (_addin(), _module_file(), _record()) if path.exists()]
    for path in removed:
        try:
            path.unlink()
        except OSError as error:
            raise InputError(
                f"Cannot remove {path}: {error.strerror}. Close Excel first."
            ) from None
    with contextlib.suppress(OSError):
        _record().parent.rmdir()
    return [f"Removed {path}." for path in removed]


def examine() -> list[Finding]:
    path = _addin()
    if not path.exists():
        return []
    found = [
        Finding(f"Python {platform.python_version()}, {platform.machine()}, {platform.platform()}"),
        Finding(f"The add-in is {path}"),
        *finding.stamp_findings(_stamp(), "excel"),
    ]
    return found if any(item.remedy for item in found) else found + _tested(path)


def _tested(path: Path) -> list[Finding]:
    try:
        own = launch.of_this_python()
    except InputError as error:
        return [Finding(str(error), _REINSTALL)]
    if vba.build_of(addin.module_in(path)) != vba.build_of(vba.source(own)):
        return [Finding("Its code is not that for this TurboXL and this xlwings.", _AGAIN)]
    if fault := own.fault():
        return [Finding(f"TurboXL does not run in {own.python}: {fault}", _REINSTALL)]
    found = [Finding(f"Through xlwings {own.xlwings_version} it starts {own.command}")]
    try:
        with com.excel() as app:
            selftest.load(app, path)
            return found + selftest.run(app, path)
    except com.ExcelError as error:
        return [*found, _broken_off(error)]


def obstacles() -> list[Finding]:
    return system.store_python() + system.defender_rules() + system.excel_switches()
