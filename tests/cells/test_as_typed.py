"""Calls as users type them, each with the clean call that it equals or a word that it earns."""

import json

import pytest
from pytest import approx

import turboxl
from tests.helpers import ROOT

CASES = json.loads((ROOT / "tests/data/inputs/inputs.json").read_text("utf-8"))


def flat(result):
    return [cell for row in result.rows() for cell in row] if hasattr(result, "rows") else [result]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["function"])
def test_case(case):
    if "says" in case:
        assert case["says"] in turboxl.check(case["function"], **case["args"])
    else:
        function = getattr(turboxl, case["function"].lower())
        clean = flat(function(**case["equals"]))
        expected = [cell if isinstance(cell, str) else approx(cell, 1e-6, 1e-9) for cell in clean]
        assert flat(function(**case["args"])) == expected
