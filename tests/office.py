"""LibreOffice with a throwaway profile and the extension installed in it."""

import json
import math
import os
import shutil
import signal
import subprocess
import sys
import threading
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
        self._driver, self._log = None, folder / "driver.log"
        self.environment = os.environ | {
            "UserInstallation": (folder / "user").as_uri(),
            "UNO_SHARED_PACKAGES_CACHE": (folder / "shared").as_uri(),
            # As in a shell in which the environment is active.
            "PATH": os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]]),
        }

    def turboxl(self, *arguments):
        self.close()
        command = [sys.executable, "-m", "turboxl", *arguments]
        return subprocess.run(
            command, env=self.environment, capture_output=True, text=True, timeout=900
        )

    def do(self, *jobs):
        """LibreOffice goes on running for the next jobs, until it is closed."""
        if not self._driver:
            with self._log.open("w") as log:
                self._driver = subprocess.Popen(
                    [python_with_uno(), Path(__file__).with_name("office_driver.py")],
                    **{"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": log},
                    env=self.environment,
                    text=True,
                    start_new_session=True,
                )
        alarm = threading.Timer(900, os.killpg, [self._driver.pid, signal.SIGKILL])
        alarm.start()
        try:
            print(json.dumps(jobs, default=str), file=self._driver.stdin, flush=True)
            answer = self._driver.stdout.readline()
        finally:
            alarm.cancel()
        if not answer:
            self.close()
        assert answer, self._log.read_text()
        return json.loads(answer)

    def close(self):
        driver, self._driver = self._driver, None
        if driver:
            driver.communicate(timeout=120)
            assert driver.returncode == 0, self._log.read_text()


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
