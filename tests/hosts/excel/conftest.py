import faulthandler
import sys
from pathlib import Path

import pytest

from tests.hosts.excel.interpreter import AddIn
from turboxl._hosts.excel import addin, launch, vba

if sys.platform == "win32":
    from tests.hosts.excel.through_com import Dll
else:
    from tests.hosts.excel.in_process import Dll

    collect_ignore = ["windows"]


@pytest.fixture(scope="session", autouse=True)
def no_reports_of_handled_faults():
    """On Windows, faulthandler takes COM's own handling of a server that has ended for a crash."""
    if sys.platform == "win32":
        faulthandler.disable()


@pytest.fixture(scope="session")
def this_python(tmp_path_factory):
    """What the installer would bind the add-in to."""
    if sys.platform == "win32":
        return launch.of_this_python()
    own = launch.Launch(Path(sys.executable), tmp_path_factory.mktemp("Łódź 涡轮"), "0.37.8")
    own.dll(64).touch()
    return own


@pytest.fixture(scope="module")
def opened():
    """Opens an add-in's file as a new Excel would. Any Python of an earlier one is ended."""
    dlls = []

    def close():
        while dlls:
            dlls.pop().close()

    def open_(path):
        close()
        dlls.append(Dll())
        return AddIn(path, dlls[0])

    yield open_
    close()


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    def build(bound_to):
        path = tmp_path_factory.mktemp("addin") / addin.NAME
        path.write_bytes(addin.written(vba.source(bound_to)))
        return path

    return build
