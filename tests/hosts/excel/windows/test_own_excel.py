"""Starting and ending the installer's own Excel, with real COM and another program in its place."""

import subprocess
import sys
import uuid
from pathlib import Path

import pytest

from turboxl._hosts.excel import com


@pytest.fixture
def application(monkeypatch):
    """Starts a process, which is the one that the installer then gets."""
    processes = []

    def start():
        monkeypatch.setattr(com, "PROGRAM", f"{{{uuid.uuid4()}}}")
        command = [sys.executable, Path(__file__).with_name("com_application.py"), com.PROGRAM]
        pipe = subprocess.PIPE
        processes.append(subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe))
        assert processes[-1].stdout.readline().strip() == b"ready"
        return processes[-1]

    yield start
    for process in processes:
        process.kill()
        process.communicate(timeout=60)


def test_it_is_asked_to_quit_and_another_is_left_alone(application):
    other, own = application(), application()
    with com.excel() as app:
        assert (app.DisplayAlerts, app.AutomationSecurity) == (False, 2)
    assert own.wait(60) == 0 and other.poll() is None


def test_a_refusal_gives_its_words_and_still_ends_it(application):
    own = application()
    with pytest.raises(com.ExcelError, match=r"^Programmatic access"), com.excel() as app:
        app.Refuse()
    assert own.wait(60) == 0


def test_one_that_hangs_is_ended(application, monkeypatch):
    own = application()
    monkeypatch.setattr(com, "PATIENCE_SECONDS", 2)
    with pytest.raises(com.ExcelError, match="did not finish within 2 s"), com.excel() as app:
        app.Hang()
    assert own.wait(60) == 1


def test_one_that_will_not_quit_is_ended(application, monkeypatch):
    own = application()
    monkeypatch.setattr(com, "_QUIT_MILLISECONDS", 500)
    with com.excel() as app:
        app.IgnoreQuit()
    assert own.wait(60) == 1


def test_none_at_all_is_an_error_in_words(monkeypatch):
    monkeypatch.setattr(com, "PROGRAM", f"{{{uuid.uuid4()}}}")
    with pytest.raises(com.ExcelError), com.excel():
        pass
