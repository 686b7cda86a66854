"""What is public has to be kept for good, so it changes only on purpose."""

import inspect
import json
import re
import subprocess
import sys
import typing
from collections import Counter
from pathlib import Path

import pytest
import typer

import turboxl
from tests.helpers import ROOT, cli
from tools import api, generate
from turboxl import _cli
from turboxl._cells.arguments import Number, Word
from turboxl._cells.tabular import Cells, Columns, Series
from turboxl._functions import FUNCTIONS
from turboxl._functions.catalogue import CATALOGUE
from turboxl._types import Array


def test_the_generated_files_are_up_to_date():
    for path, text in generate.texts().items():
        assert (ROOT / path).read_text("utf-8") == text, "run: python -m tools.generate"


def test_only_all_and_udfs_are_public():
    assert {name for name in dir(turboxl) if name[0] != "_"} - {"udfs"} == set(turboxl.__all__) - {
        "__version__"
    }
    assert {p.name for p in (ROOT / "turboxl").iterdir() if p.name[0] != "_"} == {
        "udfs.py",
        "py.typed",
    }


def test_nothing_that_was_released_is_gone():
    """`released.json` lists each name with its arguments or flags. It only ever grows."""
    commands = typer.main.get_command(_cli.app).commands
    for name, released in json.loads(Path(__file__).with_name("released.json").read_text()).items():
        if name.startswith("turboxl "):
            assert set(released) <= {
                flag for p in commands[name.split()[1]].params for flag in p.opts
            }
        else:
            assert (
                list(inspect.signature(getattr(turboxl, name)).parameters)[: len(released)]
                == released
            )


@pytest.mark.parametrize("function", FUNCTIONS.values(), ids=FUNCTIONS)
def test_signature_and_docstring(function):
    own = getattr(turboxl, function.name.lower())
    parameters = inspect.signature(own).parameters.values()
    assert [(p.name, p.default is None) for p in parameters] == [
        (a.name, a in api.may_be_left_out(function)) for a in function.arguments
    ]
    assert all(a in api.may_be_left_out(function) for a in function.arguments if a.optional)
    assert all(f"{p.name}:" in own.__doc__ for p in parameters)


@pytest.mark.parametrize("function", FUNCTIONS.values(), ids=FUNCTIONS)
def test_a_body_declares_each_argument_with_the_type_that_it_gets(function):
    """So mypy, which checks the body against these types, checks it against the truth."""

    def kind(argument):
        if isinstance(argument, Number | Word):
            return Array if function.vectorised else float if isinstance(argument, Number) else str
        if isinstance(argument, Series):
            return Array | None if argument.optional else Array
        return Array if isinstance(argument, Cells) else Columns

    declared, given = typing.get_type_hints(function.inputs), function.arguments
    for argument in given:
        # Stodola's functions share one class, and only some of them take whole ranges at once.
        either = [float | Array] * isinstance(argument, Number)
        assert declared.get(argument.name) in (kind(argument), *either), argument.name
    for name in declared.keys() - {a.name for a in given}:
        assert hasattr(function.inputs, name), f"{name} is no argument, and has no default"


def test_mypy_sees_the_api(tmp_path):
    script = tmp_path / "use.py"
    script.write_text(
        "import turboxl\nx: float = turboxl.whirl_limit(3000, '2 mm', 0.1)\n"
        "turboxl.whirl_limit([1.0], 0.002, 0.1).max()\nturboxl.whirl_limit(3000, excentricity=1)\n"
    )
    command = [
        sys.executable,
        "-m",
        "mypy",
        "--follow-imports=silent",
        "--cache-dir",
        tmp_path,
        script,
    ]
    said = subprocess.run(command, cwd=ROOT, capture_output=True, text=True).stdout
    assert {line.split("use.py:")[1][0] for line in said.splitlines() if "use.py:" in line} == {
        "4"
    }, said


def test_a_plain_formula_needs_nothing_heavy():
    code = (
        "import sys, turboxl; turboxl.evaluate('=WHIRL_LIMIT(3000, 0.002, 0.1)'); "
        "print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"pint", "scipy.linalg", "openpyxl", "lxml", "xlwings", "rich"} & set(loaded)
    assert not any(name.startswith("turboxl._models") for name in loaded)


@pytest.mark.parametrize(
    ("arguments", "status", "out", "err"),
    [
        (["eval", '=1000*WHIRL_RADIUS(6000, "50 Hz", "3 mm")'], 0, "1\n", ""),
        (["eval", "WHIRL_STABLE({1, 3001}, 3000, 0.002, 0.1)"], 0, "TRUE  FALSE\n", ""),
        (
            ["eval", "=WHIRL_RADIUS(3001, 3000, 0.003)"],
            0,
            "4.499",
            "Warning: WHIRL_RADIUS: Within 5 %",
        ),
        (["eval", "=WHIRL_RADIUS(-1, 3000, 1)"], 1, "#NUM!\n", "rpm is -1"),
        (["eval", "=WHIRL_RADIUZ(1, 2, 3)"], 2, "", "Did you mean WHIRL_RADIUS"),
        (["eval", "=WHIRL_RADIUS(1, 2"], 2, "", "cannot be read"),
        (["eval", "=WHIRL_STABLE(1;9;0,1;1)"], 2, "", "semicolon"),
        (["eval", "=A1"], 2, "", "no workbook"),
        (["functions", "peter_beta"], 0, "PETER_BETA(inertia_ratios, area_ratios)", ""),
        (["functions", "peter"], 2, "", "no function"),
        (["new", "petr"], 2, "", "Did you mean peter"),
    ],
)
def test_commands(arguments, status, out, err):
    done = cli(*arguments)
    assert (done.returncode, done.stdout[: len(out)]) == (status, out)
    assert err in done.stderr and bool(err) == bool(done.stderr)


def test_the_listing_has_every_function():
    assert [line.split()[0] for line in cli("functions").stdout.splitlines()] == list(CATALOGUE)


def test_no_two_classes_of_the_models_share_a_name():
    sources = (path.read_text("utf-8") for path in (ROOT / "turboxl/_models").rglob("*.py"))
    names = Counter(name for text in sources for name in re.findall(r"(?m)^class ([A-Z]\w*)", text))
    assert len(names) > 50 and not [name for name, count in names.items() if count > 1]


_EACH_FIRST = """
import importlib, sys
from turboxl._functions.index import HOMES
for home in set(HOMES.values()):
    for name in [name for name in sys.modules if name.startswith("turboxl._functions.")]:
        del sys.modules[name]
    importlib.import_module(f"turboxl._functions.{home}")
"""


def test_any_function_can_be_the_first_that_is_loaded():
    done = subprocess.run([sys.executable, "-c", _EACH_FIRST], capture_output=True, text=True)
    assert not done.returncode, done.stderr
