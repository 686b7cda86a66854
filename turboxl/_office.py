"""Where LibreOffice's programs are."""

import os
import shutil
import sys
from pathlib import Path


def program(name: str) -> Path | None:
    """One of them, such as soffice or unopkg, if LibreOffice is installed."""
    office = shutil.which("soffice") or shutil.which("libreoffice")
    folders = [Path(office).resolve().parent] if office else []
    if sys.platform == "darwin":
        folders.append(Path("/Applications/LibreOffice.app/Contents/MacOS"))
    if sys.platform == "win32":
        folders.append(Path(os.environ.get("PROGRAMFILES", ""), "LibreOffice", "program"))
    # On Windows only the .com waits for its work to end.
    tools = (folder / file for folder in folders for file in (f"{name}.com", name))
    return next((tool for tool in tools if tool.is_file()), None)
