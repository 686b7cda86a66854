import os

# Before NumPy loads: threads gain nothing on these small matrices, and fight the other workers.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import compileall
import gc
import shutil
from pathlib import Path

import pytest

from tests import sharing
from tests.office import Office, python_with_uno

ROOT = Path(__file__).parents[1]
# The workbooks that tests share are millions of objects, which each collection would look through.
gc.set_threshold(100_000)


#: Their tests are about workbooks, and take the longest. They go first, so that short ones even out
#: the end, and they share compiled formulas and the results of functions.
_OF_WORKBOOKS = (
    *("tests/templates", "tests/reports", "tests/validity"),
    *("tests/project/test_docs", "tests/project/test_stored", "tests/hosts/test_libreoffice"),
)


def pytest_configure(config):
    """Where Python is told to write no bytecode, each command would compile the package anew."""
    if not hasattr(config, "workerinput"):
        compileall.compile_dir(ROOT / "turboxl", quiet=2)


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: not item.nodeid.startswith((*_OF_WORKBOOKS, "tests/hosts")))


@pytest.fixture(scope="session", autouse=True)
def shared_templates(tmp_path_factory):
    own = tmp_path_factory.getbasetemp()
    with pytest.MonkeyPatch.context() as patch:
        sharing.share_templates(patch, own.parent if "PYTEST_XDIST_WORKER" in os.environ else own)
        yield


@pytest.fixture(scope="module", autouse=True)
def shared_calculations(request):
    with pytest.MonkeyPatch.context() as patch:
        if request.node.nodeid.startswith(_OF_WORKBOOKS):
            sharing.share_calculations(patch)
        yield


def missing(reason):
    """A test may skip for want of a program on a user's machine, but never in CI."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


@pytest.fixture(scope="session")
def office(tmp_path_factory):
    if not python_with_uno():
        missing("LibreOffice with its Python bridge (libreoffice-calc, python3-uno) is missing")
    own = Office(tmp_path_factory.mktemp("office") / "Büro mit Leerzeichen")
    installed = own.turboxl("install", "libreoffice")
    assert installed.returncode == 0, installed.stderr
    yield own
    own.close()


def named_folder(variable, holding):
    folder = os.environ.get(variable)
    if not folder:
        missing(f"{variable} names no folder with {holding}")
    return Path(folder)


@pytest.fixture
def real_workbooks():
    return named_folder("TURBOXL_TEST_WORKBOOKS", "workbooks saved by Excel")


@pytest.fixture
def real_rotors():
    return named_folder("TURBOXL_TEST_ROTOR_FILES", "the tables of real rotors")


@pytest.fixture
def real_blades():
    return named_folder("TURBOXL_TEST_BLADE_FILES", "the files of real blades")


@pytest.fixture
def real_materials():
    return named_folder("TURBOXL_TEST_MATERIAL_FILES", "the data of real alloys")


@pytest.fixture(scope="session")
def schemas():
    return named_folder("TURBOXL_TEST_SCHEMAS", "the schemas of ECMA-376")


@pytest.fixture
def template(tmp_path):
    """Gives a private copy of a committed template."""
    return lambda name: Path(shutil.copy(ROOT / "workbooks" / f"{name}.xlsx", tmp_path))
