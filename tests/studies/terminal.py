"""The command line as a person at a terminal sees it."""

import contextlib
import os
import re
import select
import signal
import subprocess
import sys
import time

import pytest

needs_terminal = pytest.mark.skipif(sys.platform == "win32", reason="needs a POSIX terminal")


class Terminal:
    def __init__(self, *arguments, cwd, columns=80, lines=24):
        self._ours, theirs = os.openpty()
        self._bytes = b""
        self.process = subprocess.Popen(
            [sys.executable, "-X", "utf8", "-m", "turboxl", *map(str, arguments)],
            cwd=cwd,
            stdout=theirs,
            stderr=theirs,
            env=os.environ | {"TERM": "xterm", "COLUMNS": str(columns), "LINES": str(lines)},
            start_new_session=True,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        os.close(theirs)

    @property
    def text(self):
        return re.sub(r"\x1b\[[0-9;?]*[a-zA-Z]", "", self._bytes.decode(errors="replace"))

    def watch(self, until=lambda: False):
        """Read until that holds, or to the end."""
        deadline = time.monotonic() + 300
        with contextlib.suppress(OSError):
            while not until() and time.monotonic() < deadline:
                if select.select([self._ours], [], [], 0.1)[0]:
                    self._bytes += (more := os.read(self._ours, 4096))
                    if not more:
                        break
        return self

    def interrupt(self):
        os.killpg(self.process.pid, signal.SIGINT)

    def status(self):
        try:
            return self.watch().process.wait(10)
        finally:
            self.process.kill()
            os.close(self._ours)
