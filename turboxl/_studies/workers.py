"""Running cases here or on an executor, in order, with a progress bar on a terminal."""

import multiprocessing
import os
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor, wait
from contextlib import ExitStack, contextmanager
from typing import Any, Generic, NamedTuple, TypeVar

from turboxl import _interrupts, _threads
from turboxl._errors import InputError

_T = TypeVar("_T")
#: Lots under way at once. It bounds the memory, however many cases there are.
_AHEAD = 64
#: Cases go in lots of about this many seconds, so a slow case is a lot of its own.
_LOT_SECONDS = 0.2


class _Done(NamedTuple, Generic[_T]):
    results: list[_T]
    seconds: float


class Lots:
    """Parts the cases into lots, each as large as the time that the last one took allows."""

    def __init__(self, total: int, least: int, most: int) -> None:
        self.total, self._least, self._most, self._size = total, least, most, least

    def __iter__(self) -> Iterator[range]:
        start = 0
        while start < self.total:
            lot = range(start, min(start + self._size, self.total))
            yield lot
            start = lot.stop

    def learn(self, done: _Done[Any]) -> None:
        fitting = int(len(done.results) * _LOT_SECONDS / max(done.seconds, 1e-6))
        self._size = max(self._least, min(self._most, fitting))


def each_result(
    work: Callable[..., list[_T]],
    arguments: Callable[[range], tuple[Any, ...]],
    lots: Lots,
    jobs: int,
    executor: Executor | None,
) -> Generator[_T, None, None]:
    """The results of all cases. `work` takes the `arguments` of a lot."""
    if not isinstance(jobs, int) or jobs < 1:
        raise InputError(f"jobs must be a whole number of 1 or more, not {jobs}.")
    with ExitStack() as stack:
        advance = stack.enter_context(_progress(lots.total))
        ahead = _AHEAD if executor else 2 * jobs
        if executor is None and jobs > 1:
            executor = stack.enter_context(_processes(jobs))
        tasks = ((work, *arguments(lot)) for lot in lots)
        for done in (
            _submitted(executor, tasks, ahead, advance) if executor else _here(tasks, advance)
        ):
            lots.learn(done)
            yield from done.results


def _here(tasks: Iterator[tuple[Any, ...]], advance: Callable[[int], None]) -> Iterator[_Done[Any]]:
    for task in tasks:
        done = _timed(*task)
        advance(len(done.results))
        yield done


def _timed(work: Callable[..., list[_T]], *arguments: Any) -> _Done[_T]:
    start = time.perf_counter()
    return _Done(work(*arguments), time.perf_counter() - start)


def _submitted(
    executor: Executor, tasks: Iterator[tuple[Any, ...]], ahead: int, advance: Callable[[int], None]
) -> Iterator[_Done[Any]]:
    def count(future: Future[_Done[Any]]) -> None:
        if not future.cancelled() and not future.exception():
            advance(len(future.result().results))

    def oldest() -> _Done[Any]:
        while not wait([waiting[0]], 0.2).done:  # On Windows, an endless wait is deaf to Ctrl-C.
            pass
        return waiting.popleft().result()

    waiting: deque[Future[_Done[Any]]] = deque()
    try:
        for task in tasks:
            with _interrupts.kept_from_new_processes():
                waiting.append(executor.submit(_timed, *task))
            waiting[-1].add_done_callback(count)
            if len(waiting) > ahead:
                yield oldest()
        while waiting:
            yield oldest()
    except BrokenExecutor as error:
        raise InputError(
            "A worker process died. The system may have ended it because it was out of memory: "
            "try fewer jobs. A script that uses jobs needs its work under "
            '`if __name__ == "__main__":`.'
        ) from error
    finally:
        for future in waiting:
            future.cancel()


@contextmanager
def _processes(jobs: int) -> Iterator[Executor]:
    # Spawning is all that Windows has, so every system runs the path that it needs.
    context = multiprocessing.get_context("spawn")
    pool = ProcessPoolExecutor(min(jobs, 61), context, _start_worker)
    try:
        yield pool
    except BaseException:
        # Workers write no file, so nothing is gained by waiting for the cases that they are in.
        for process in list((pool._processes or {}).values()):
            process.terminate()
        # One may have been halfway through a result. The pool would wait for the rest as long as
        # anyone can write, and so for ever while our own end of the pipe is open.
        if results := pool._result_queue:
            results._writer.close()  # type: ignore[attr-defined]
        raise
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker() -> None:
    """It leaves Ctrl-C to its parent, and ends with it even if that is killed."""
    _threads.limit()
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _progress(total: int) -> Iterator[Callable[[int], None]]:
    if not (sys.stderr and sys.stderr.isatty()):
        yield lambda done: None
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Cases", total=total)
        yield lambda done: bar.update(task, advance=done, refresh=True)
