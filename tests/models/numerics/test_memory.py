"""The models' one cache: its keys, its budget, and the sizes that it counts."""

import gc
import tracemalloc
from types import SimpleNamespace
from typing import NamedTuple

import cachetools
import numpy as np
import pytest
import scipy.sparse
import scipy.sparse.linalg

import turboxl
from tests.helpers import ROOT
from turboxl._models.numerics import memory

MB = 2**20


class One(NamedTuple):
    value: float


class Other(NamedTuple):
    value: float


def test_keys_tell_different_arguments_apart_and_equal_ones_not():
    def arguments():
        zeros = np.zeros(4)
        return [
            *(zeros, zeros.astype(int), zeros.reshape(2, 2), zeros.view(complex), zeros + 1),
            *(One(1.0), Other(1.0), (1.0,), 1.0, ((1.0,), 2.0), ((1.0, 2.0),)),
            *((zeros[:1], zeros[1:]), (zeros[:3], zeros[3:])),
            *(np.array([float(text)], object) for text in "12"),
        ]

    calls = []
    remembered = memory.remember(lambda value: calls.append(value))
    for value in arguments() + arguments():
        remembered(value)
    assert len(calls) == len(arguments())


def test_the_least_recent_goes_first_and_a_result_beyond_the_budget_is_not_kept(monkeypatch):
    monkeypatch.setattr(memory, "_CACHE", cachetools.LRUCache(MB, memory._CACHE.getsizeof))
    calls = []
    remembered = memory.remember(lambda n: calls.append(n) or np.zeros(50_000 + n))
    for n in (0, 1, 0, 2, 0, 1, MB, MB, 0, 1):
        assert len(remembered(n)) == 50_000 + n
    assert calls == [0, 1, 2, 1, MB, MB]


def _closure(array):
    return lambda: array


@pytest.mark.parametrize(
    "make",
    [
        lambda: np.ones(MB)[:2],
        lambda: [np.ones(MB)] * 3,
        lambda: {n: float(n) for n in range(1000, 50_000)},
        lambda: SimpleNamespace(rows=[One(np.ones(MB))]),
        lambda: np.array([np.ones(MB), None], object),
        lambda: _closure(np.ones(MB)),
        lambda: np.ones(MB).dot,
        lambda: scipy.sparse.eye_array(MB, format="csr"),
    ],
)
def test_the_footprint_is_what_tracemalloc_sees(make):
    make()
    tracemalloc.start()
    try:
        value = make()
        assert memory.footprint(value) == pytest.approx(tracemalloc.get_traced_memory()[0], 0.05)
    finally:
        tracemalloc.stop()


def test_after_a_stage_nothing_has_grown_and_the_count_is_what_forgetting_frees(tmp_path):
    memory.forget()
    tracemalloc.start()
    try:
        turboxl.calc(ROOT / "workbooks/stage.xlsx", output=tmp_path / "a.xlsx", recalculate=True)
        grown = [k[0] for k, e in memory._CACHE.items() if memory.footprint(e.result) > e.size]
        gc.collect()
        counted, before = memory._CACHE.currsize, tracemalloc.get_traced_memory()[0]
        memory.forget()
        gc.collect()
        freed = before - tracemalloc.get_traced_memory()[0]
    finally:
        tracemalloc.stop()
    assert not grown
    # What two results share counts twice.
    assert MB < 0.95 * freed < counted < 1.5 * freed


def test_one_nan_is_as_good_as_another():
    calls = []
    counted = memory.remember(lambda record: calls.append(record))
    counted(One(float("nan")))
    counted(One(float("nan")))
    assert len(calls) == 1
