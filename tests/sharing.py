"""Work that is done once for all tests, since the same arguments give the same result."""

from functools import cache

from filelock import FileLock

from turboxl import _templates
from turboxl._engine import calculator, own_calls
from turboxl._engine.formula.compiler import Programs
from turboxl._named import known_workbooks

_build, _called = _templates.build, own_calls._called
_REPLIES, _PROGRAMS = {}, {}


def share_templates(monkeypatch, folder):
    """Each is built by the first process that asks for it."""

    @cache
    def build(name, units="si", blank=False):
        if units not in ("si", "us"):
            return _build(name, units, blank)
        path = folder / f"{name}-{units}-{blank}.xlsx"
        with FileLock(path.with_suffix(".lock")):
            if not path.exists():
                path.write_bytes(_build(name, units, blank))
        return path.read_bytes()

    monkeypatch.setattr(_templates, "build", build)


def _programs(book):
    """A formula compiles alike in all workbooks with the same sheets, names and tables."""
    key = *book.sheets, *book.names.items(), repr(book.tables), book.dates_from_1904
    if key not in _PROGRAMS:
        _PROGRAMS[key] = own = Programs(book)
        own.of_formula = cache(own.of_formula)
    return _PROGRAMS[key]


def share_calculations(monkeypatch):
    """What one workbook has compiled or called, the next need not. Direct calls are always made."""

    def called(name, given):
        key = name, *map(own_calls._hashable, given)
        if key not in _REPLIES:
            _REPLIES[key] = _called(name, given)
        return _REPLIES[key]

    monkeypatch.setattr(own_calls, "_called", called)
    monkeypatch.setattr(calculator, "Programs", _programs)
    monkeypatch.setattr(known_workbooks, "_KEPT", 6)
