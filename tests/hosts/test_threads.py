"""However a host starts Python, each BLAS that it loads has one thread."""

import json
import os
import subprocess
import sys

import pytest

WAYS = {
    "add-in": "from turboxl._hosts.excel import server; server.main()",
    "stock xlwings": "import numpy, xlwings, turboxl.udfs",
    "LibreOffice": "from turboxl._hosts.libreoffice import worker; worker.main()",
}
COUNT = """
import scipy.linalg, sys, threadpoolctl
libraries = threadpoolctl.threadpool_info()
print([own["num_threads"] for own in libraries if own["user_api"] == "blas"], file=sys.__stdout__)
"""


def threads(program, **variables):
    environment = {k: v for k, v in os.environ.items() if not k.endswith("_THREADS")} | variables
    done = subprocess.run(
        [sys.executable, "-c", program + COUNT],
        input='["WHIRL_RADIUS", [6000, 3000, 0.003]]\n',
        env=environment,
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert done.returncode == 0, done.stderr
    return set(json.loads(done.stdout.splitlines()[-1]))


@pytest.fixture(scope="module")
def two():
    """What asking for two gives: one on a single core, and nothing with Apple's Accelerate."""
    return threads("", OMP_NUM_THREADS="2")


@pytest.mark.parametrize("way", WAYS)
def test_one_thread_whatever_is_set_for_other_programs(way, two):
    found = threads(WAYS[way], OMP_NUM_THREADS="2", OPENBLAS_NUM_THREADS="")
    assert found == {1 for _ in two}


@pytest.mark.parametrize("way", WAYS)
def test_the_users_setting_for_the_library_itself_holds(way, two):
    assert threads(WAYS[way], OPENBLAS_NUM_THREADS="2", MKL_NUM_THREADS="2") == two


@pytest.mark.parametrize("module", ["excel.server", "libreoffice.worker"])
def test_numpy_is_not_loaded_before_the_limit_is_set(module):
    threads(f"import sys, turboxl._hosts.{module}; assert 'numpy' not in sys.modules")


_DURING_CALC = """
import sys, threadpoolctl, turboxl
from turboxl._studies import calc

def counted(*_):
    import scipy.linalg
    libraries = threadpoolctl.threadpool_info()
    print([own["num_threads"] for own in libraries if own["user_api"] == "blas"])
    {then}

calc.calc = counted
try:
    turboxl.calc("any.xlsx")
except KeyError:
    pass
"""


def test_a_scripts_command_has_one_thread_and_gives_the_others_back(two):
    during, after = (_DURING_CALC.format(then=own) for own in ("sys.exit()", "raise KeyError"))
    assert threads(during, OMP_NUM_THREADS="2") == {1 for _ in two}
    assert threads(after, OMP_NUM_THREADS="2") == two
    assert threads(during, OPENBLAS_NUM_THREADS="2", MKL_NUM_THREADS="2") == two


_IN_WORKER = """
import sys
from turboxl._studies import workers

with workers._processes(1) as pool:
    pool.submit(exec, {count!r}, {{}}).result()
sys.exit()
"""


def test_a_scripts_workers_have_one_thread(two):
    assert threads(_IN_WORKER.format(count=COUNT), OMP_NUM_THREADS="2") == {1 for _ in two}
