"""Ending the worker processes."""

import subprocess
import sys

#: Each result is far larger than a pipe, so a worker is ended halfway through sending one.
SCRIPT = """
import time
from turboxl._studies.workers import Lots, each_result

def work():
    return [bytes(60_000_000)]

if __name__ == "__main__":
    for _ in range(3):
        results = each_result(work, lambda lot: (), Lots(100, 1, 1), 2, None)
        next(results)
        time.sleep(0.01)
        results.close()
"""


def test_a_run_that_is_stopped_does_not_wait_for_half_a_result(tmp_path):
    (script := tmp_path / "stopped.py").write_text(SCRIPT)
    done = subprocess.run([sys.executable, script], capture_output=True, text=True, timeout=120)
    assert (done.returncode, done.stderr) == (0, "")
