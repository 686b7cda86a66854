"""What Windows knows of Excel, and which of its settings stand in the add-in's way."""

import contextlib
import sys
from typing import Any

from turboxl._hosts.finding import Finding

_DEFENDER = r"Software\Policies\Microsoft\Windows Defender"
_GUARD = r"Windows Defender Exploit Guard\ASR\Rules"
#: Defender's attack surface reduction rules that stop the add-in, by their IDs.
_RULES = {
    "d4f940ab-401b-4efc-aadc-ad5f3c50688a": (
        "Block all Office applications from creating child processes"
    ),
    "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b": "Block Win32 API calls from Office macros",
}
#: A rule's states Block and Warn. The others let a program pass.
_BLOCKING = {"1", "6"}
_WITHOUT_EXCEL = "or calculate workbooks with turboxl calc"
#: Settings under Office's key that stop the add-in when they are 1.
_SWITCHES = {
    (r"Excel\Security", "RequireAddinSig"): "Excel loads only signed add-ins.",
    (r"Excel\Security", "DisableAllAddins"): "Excel's add-ins are switched off.",
    (r"Common\Security", "RequireAlwaysOnMacroSig"): "Excel starts only with signed macros.",
    (r"Excel\Security\Trusted Locations", "AllLocationsDisabled"): (
        "Excel does not trust its start-up folder."
    ),
}


def registry(hive: str, key: str, name: str) -> Any:
    """A value, or None where there is none or it may not be read."""
    if sys.platform == "win32":
        import winreg

        access = winreg.KEY_READ | winreg.KEY_WOW64_64KEY
        with (
            contextlib.suppress(OSError),
            winreg.OpenKey(getattr(winreg, hive), key, access=access) as opened,
        ):
            return winreg.QueryValueEx(opened, name)[0]
    return None


def excel_version() -> str:
    """Such as 16.0; empty without Excel."""
    program = registry("HKEY_CLASSES_ROOT", r"Excel.Application\CurVer", "")
    return f"{program.rpartition('.')[2]}.0" if program else ""


def short_path(path: str) -> str:
    """The path in names of eight letters, where the drive keeps such."""
    if sys.platform == "win32":
        import ctypes

        buffer = ctypes.create_unicode_buffer(32_768)
        if ctypes.windll.kernel32.GetShortPathNameW(path, buffer, len(buffer)):
            return buffer.value
    return path


def is_in_code_page(text: str) -> bool:
    try:
        text.encode("mbcs" if sys.platform == "win32" else "utf-8")
    except UnicodeEncodeError:
        return False
    return True


def store_python() -> list[Finding]:
    """Its virtual environments are redirected too."""
    if "\\windowsapps\\pythonsoftwarefoundation." not in sys.base_prefix.lower():
        return []
    words = (
        "This Python comes from the Microsoft Store. Windows redirects what it writes under "
        "AppData, so Excel would not find the add-in."
    )
    return [Finding(words, "install Python from python.org, and TurboXL in that Python")]


def defender_rules() -> list[Finding]:
    remedy = f"ask your administrator for an exclusion from that rule, {_WITHOUT_EXCEL}"
    return [
        Finding(f'Microsoft Defender\'s rule "{title}" is switched on.', remedy)
        for rule, title in _RULES.items()
        if _rule_state(rule) in _BLOCKING
    ]


def _rule_state(rule: str) -> str:
    """Group Policy overrides Intune, which overrides the computer's own setting."""
    hive = "HKEY_LOCAL_MACHINE"
    listed = str(registry(hive, rf"{_DEFENDER}\Policy Manager", "ASRRules")).lower().split("|")
    states = (
        registry(hive, rf"{_DEFENDER}\{_GUARD}", rule),
        dict(entry.strip().partition("=")[::2] for entry in listed).get(rule),
        registry(hive, rf"Software\Microsoft\Windows Defender\{_GUARD}", rule),
    )
    return next((str(state) for state in states if state is not None), "")


def excel_switches() -> list[Finding]:
    remedy = f"change that in Excel's Trust Center or ask your administrator to, {_WITHOUT_EXCEL}"
    return [Finding(words, remedy) for place, words in _SWITCHES.items() if _is_on(*place)]


def _is_on(subkey: str, name: str) -> bool:
    """A policy overrides the user's own setting."""
    key = rf"Microsoft\Office\{excel_version()}\{subkey}"
    settings = (
        registry("HKEY_CURRENT_USER", rf"{root}\{key}", name)
        for root in (r"Software\Policies", "Software")
    )
    return next((setting for setting in settings if setting is not None), 0) == 1
