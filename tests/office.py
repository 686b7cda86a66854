"""LibreOffice with a throwaway profile and the extension installed in it."""

import json
import math
import os
import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path

from turboxl._cells.values import CellError
from turboxl._xlsx import reader
from turboxl._xlsx.package import Package


@cache
def python_with_uno():
    soffice = shutil.which("soffice")
    beside = [str(Path(soffice).resolve().with_name("python"))] if soffice else []
    for python in filter(os.path.exists, ["/usr/bin/python3", *beside]):
        if soffice and not subprocess.run([python, "-c", "import uno"]).returncode:
            return python
    return None


class Office:
    def __init__(self, folder):
        (folder / "shared").mkdir(parents=True)
        self.environment = os.environ | {
            "UserInstallation": (folder / "user").as_uri(),
            "UNO_SHARED_PACKAGES_CACHE": (folder / "shared").as_uri(),
            # As in a shell in which the environment is active.
            "PATH": os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]]),
        }

    def _run(self, command, **more):
        return subprocess.run(
            command, env=self.environment, capture_output=True, text=True, timeout=900, **more
        )

    def turboxl(self, *arguments):
        return self._run([sys.executable, "-m", "turboxl", *arguments])

    def do(self, *jobs):
        driver = Path(__file__).with_name("office_driver.py")
        done = self._run([python_with_uno(), str(driver)], input=json.dumps(jobs, default=str))
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)


def alike(ours, theirs):
    if isinstance(ours, CellError) or isinstance(theirs, dict):
        return isinstance(theirs, dict) and theirs["error"] == str(ours)
    if isinstance(ours, float | bool) and isinstance(theirs, float):
        return math.isclose(ours, theirs, rel_tol=1e-9, abs_tol=1e-12)
    return ("" if ours is None else ours) == theirs


def differences(path, cells, alike=alike):
    """Every cell in which a calculated workbook differs from what LibreOffice shows."""
    book = reader.read(Package.open(path))
    theirs = {
        (book.sheets.index(sheet), i, j): value
        for sheet, rows in cells.items()
        for i, row in enumerate(rows, 1)
        for j, value in enumerate(row, 1)
    }
    return [
        (book.place(key), book.values.get(key), theirs.get(key, ""))
        for key in sorted(theirs.keys() | book.values.keys())
        if not alike(book.values.get(key), theirs.get(key, ""))
    ]
