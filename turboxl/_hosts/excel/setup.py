"""Putting the add-in into Excel's start-up folder, which Excel loads and trusts."""

import contextlib
import json
import os
import sys
import tempfile
from importlib import metadata
from pathlib import Path
from typing import Any

from turboxl import _files
from turboxl._errors import InputError
from turboxl._hosts import finding
from turboxl._hosts.finding import Finding

WINDOWS = sys.platform == "win32"
_NAME, _AGAIN = "TurboXL.xlam", "run: turboxl install excel"


def _record() -> Path:
    """Not beside the add-in, since Excel opens every file in that folder."""
    return Path(os.environ.get("LOCALAPPDATA") or Path.home(), "TurboXL", "excel.json")


def _stamp() -> dict[str, Any]:
    try:
        return dict(json.loads(_record().read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}


def _addin() -> Path:
    usual = Path(os.environ.get("APPDATA") or Path.home(), "Microsoft", "Excel", "XLSTART")
    return Path(_stamp().get("folder", usual), _NAME)


def _registry(hive: str, key: str, name: str) -> Any:
    if sys.platform == "win32":
        import winreg

        with contextlib.suppress(OSError), winreg.OpenKey(getattr(winreg, hive), key) as opened:
            return winreg.QueryValueEx(opened, name)[0]
    return None


def _version() -> str:
    """Such as 16.0; empty without Excel."""
    program = _registry("HKEY_CLASSES_ROOT", r"Excel.Application\CurVer", "")
    return f"{program.rpartition('.')[2]}.0" if program else ""


def is_present() -> bool:
    return WINDOWS and bool(_version())


def install() -> str:
    if not WINDOWS:
        raise InputError(
            "xlwings' cell functions need Excel on Windows. Here, use LibreOffice (turboxl install "
            "libreoffice), or calculate workbooks with no spreadsheet program (turboxl calc)."
        )
    if not is_present():
        raise InputError("Excel was not found. Use turboxl install libreoffice, or turboxl calc.")
    from turboxl._hosts.excel import com

    formula = f"={finding.KNOWN_CALL}({','.join(map(str, finding.KNOWN_ARGUMENTS))})"
    try:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch, com.start() as app:
            built, addin = Path(scratch, _NAME), Path(app.startup_path, _NAME)
            com.build(app, built)
            for folder in (addin.parent, _record().parent):
                folder.mkdir(parents=True, exist_ok=True)
            _files.write(addin, built.read_bytes())
            stamp = finding.stamp() | {
                "folder": str(addin.parent),
                "xlwings": metadata.version("xlwings"),
            }
            _files.write(_record(), json.dumps(stamp).encode())
            value = com.calculate(app, addin, formula)
    except InputError:
        raise
    except Exception as error:  # COM's errors have no common class that exists off Windows.
        raise InputError(f"Excel refused a step of the installation: {error}") from error
    if not finding.is_known_answer(value):
        raise InputError(
            f"Installed {addin}, but it does not work: {formula} gave {value!r} in Excel, not "
            f"{finding.KNOWN_ANSWER}. Run turboxl doctor."
        )
    return (
        f"Installed {addin}.\nIn Excel, {formula} gave {value:g}, which is right. Start "
        "Excel again."
    )


def uninstall() -> list[str]:
    if not WINDOWS:
        return []
    removed = [path for path in (_addin(), _record()) if path.exists()]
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
    if not _addin().exists():
        return []
    stamp, version = _stamp(), metadata.version("xlwings")
    found = finding.stamp_findings(stamp, "excel")
    # The add-in loads xlwings' DLL by its version, from beside Python or from the folder above.
    if stamp.get("xlwings") != version:
        found.append(Finding(f"The add-in was built for another xlwings than {version}.", _AGAIN))
    if not any(any(f.glob(f"xlwings*-{version}.dll")) for f in Path(sys.executable).parents[:2]):
        remedy = "install TurboXL in a virtual environment, not with pip's --user"
        found.append(Finding("xlwings' DLL is not beside this Python.", remedy))
    return found


def obstacles() -> list[Finding]:
    keys = (
        rf"Software\{p}Microsoft\Office\{_version()}\Excel\Security" for p in ("Policies\\", "")
    )
    settings = (_registry("HKEY_CURRENT_USER", key, "AccessVBOM") for key in keys)
    if next((setting for setting in settings if setting is not None), 0):
        return []
    from turboxl._hosts.excel.com import TRUST

    return [Finding("Excel does not trust access to its VBA projects.", TRUST)]
