"""The function wizard, Esc and End. Excel's side of them is made up here, from its documents."""

import pytest
from pytest import approx

import turboxl
from tests.hosts.excel.interpreter import WIZARD, AddIn, Screen
from turboxl import _functions
from turboxl._cells.run import run
from turboxl._cells.values import VALUE
from turboxl._engine import own_calls
from turboxl._functions import CHECK, FUNCTIONS
from turboxl._functions.catalogue import CATALOGUE
from turboxl._named import known_workbooks

QUICK = ("WHIRL_RADIUS", 6000.0, 3000.0, 0.003)
#: A ring of 1 m and 2 m radius, 0.1 m thick, weighs 0.3 π m³ times its density.
SLOW, MASS = ("DISC_MASS", [[1.0, 0.1], [2.0, 0.1]], 1000.0), approx(942.477796)


@pytest.fixture
def add_in(opened, built, this_python):
    return opened(built(this_python))


def test_in_the_wizard_only_the_quick_functions_reach_python(add_in):
    add_in.outside.screen = WIZARD
    quick = [name for name, function in FUNCTIONS.items() if function.vectorised]
    assert all(add_in.call(name, 1.0) == VALUE for name in CATALOGUE if name not in quick)
    assert add_in.outside.starts == []
    for name in quick:
        add_in.call(name, 1.0)
    assert [sent[1] for sent in add_in.outside.sent] == quick
    assert add_in.call(*QUICK) == approx(0.001) and add_in.call(*SLOW) == VALUE


def test_no_other_state_of_excel_is_taken_for_the_wizard(add_in):
    for state, screen in {
        "at rest": Screen(),
        "opening a workbook": Screen(has_commands=False),
        "Replace": WIZARD._replace(controls=("EDTBX",)),
        "Goal Seek at work": WIZARD._replace(controls=()),
        "a list": WIZARD._replace(controls=("ScrollBar",)),
        "a dialog that is not modal": WIZARD._replace(has_commands=True),
        "the wizard of another Excel": WIZARD._replace(active_window=1),
    }.items():
        add_in.outside.screen = screen
        assert add_in.call(*SLOW)[1][0] == MASS, state


@pytest.mark.parametrize("setting", [1, 2], ids=["interrupts", "is trapped by a macro"])
def test_esc_spoils_no_call_and_the_callers_setting_comes_back(add_in, setting):
    outside = add_in.outside
    outside.cancel_key, outside.holds_esc = setting, True
    assert add_in.call(*SLOW)[1][0] == MASS
    assert add_in.call(CHECK, *QUICK) == "OK"
    assert (outside.cancel_key, len(outside.starts)) == (setting, 1)


def test_a_fault_in_the_vba_gives_an_error_and_leaves_esc_working(add_in):
    assert add_in.call("TxCall", "WHIRL_RADIUS", "no list of arguments") == VALUE
    assert add_in.outside.cancel_key == 1


def test_python_outlasts_the_loss_of_every_variable(add_in, built, this_python):
    """That is what VBA's End does. Only the DLL remembers."""
    assert add_in.call(*QUICK) == approx(0.001)
    dll = add_in.outside.dll
    first = dll.identity()
    assert AddIn(built(this_python), dll).call(*QUICK) == approx(0.001)
    assert dll.identity() == first is not None


@pytest.mark.parametrize("name", ["shaft", "stage"])
def test_no_verdict_passes_if_the_guard_should_act_in_a_recalculation(template, monkeypatch, name):
    path = template(name)
    assert turboxl.calc(path)["verdict"] in ("PASS", "DOUBTFUL")

    def guarded(function, given, in_cell):
        if function.vectorised:
            return run(function, given, in_cell)
        return run(function, [VALUE] * len(given), in_cell)

    for module in (_functions, own_calls):
        monkeypatch.setattr(module, "run", guarded)
    # No answer from before the guard may be used, and none of its answers may outlast this test.
    monkeypatch.setattr(known_workbooks, "_WORKBOOKS", [])
    assert turboxl.calc(path, recalculate=True)["verdict"] == "NO RESULT"
