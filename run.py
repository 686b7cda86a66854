"""Sets up .venv and then checks a stage and writes its report (demo) or runs the tests (test)."""

import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
HOME = ROOT / ".venv"
PYTHON = HOME / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
#: What each job needs installed, and its commands. Further arguments go to the first.
JOBS = {
    "demo": (
        ".",
        [
            ["turboxl", "calc", "workbooks/stage.xlsx", "-o", ".venv/stage.xlsx"],
            ["turboxl", "report", ".venv/stage.xlsx", "-o", "stage-report.xlsx"],
        ],
    ),
    "test": (".[test]", [["pytest", "-n", "2", "--dist", "loadfile", "--no-loadscope-reorder"]]),
}


def set_up(requirement: str) -> None:
    done = HOME / f"installed{requirement}"
    wanted = (ROOT / "pyproject.toml").read_bytes()
    if not (done.exists() and done.read_bytes() == wanted):
        print(f"Setting up {HOME} ...", file=sys.stderr)
        if not PYTHON.exists():
            venv.create(HOME, with_pip=True)
        pip = [
            "pip",
            "install",
            "--quiet",
            "--disable-pip-version-check",
            "--editable",
            requirement,
        ]
        if subprocess.call([PYTHON, "-m", *pip], cwd=ROOT):
            sys.exit("pip could not install TurboXL. Its reasons stand above.")
        link_checkout()
        done.write_bytes(wanted)


def link_checkout() -> None:
    """pip names the checkout in UTF-8, and Python 3.11 on Windows reads that in its code page.

    A relative path has no letter that could be misread.
    """
    for link in HOME.glob("Lib/site-packages/_*turboxl.pth"):
        link.write_text(os.path.relpath(ROOT, link.parent), "ascii")


def main() -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("TurboXL needs Python 3.11 or later.")
    if len(sys.argv) < 2 or sys.argv[1] not in JOBS:
        sys.exit("usage: python run.py demo|test [more arguments]")
    requirement, (first, *others) = JOBS[sys.argv[1]]
    set_up(requirement)
    for command in (first + sys.argv[2:], *others):
        if status := subprocess.call([PYTHON, "-m", *command], cwd=ROOT):
            return status
    return 0


if __name__ == "__main__":
    sys.exit(main())
