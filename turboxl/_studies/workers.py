"""Running tasks here or on an executor, in order, with a progress bar on a terminal."""

import multiprocessing
import signal
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import ExitStack, contextmanager
from typing import Any, TypeVar

from turboxl import _interrupts
from turboxl._errors import InputError

_T = TypeVar("_T")
#: Tasks under way at once. It bounds the memory, however many cases there are.
_AHEAD = 64


def each_result(
    work: Callable[..., list[_T]],
    tasks: Iterable[tuple[Any, ...]],
    total: int,
    jobs: int,
    executor: Executor | None,
) -> Iterator[_T]:
    """The results of all `total` cases; a task holds the arguments for several."""
    if not isinstance(jobs, int) or jobs < 1:
        raise InputError(f"jobs must be a whole number of 1 or more, not {jobs}.")
    with ExitStack() as stack:
        advance = stack.enter_context(_progress(total))
        ahead = _AHEAD if executor else 2 * jobs
        if executor is None and jobs > 1:
            # Spawning is all that Windows has, so every system runs the path that it needs.
            context = multiprocessing.get_context("spawn")
            executor = ProcessPoolExecutor(min(jobs, 61), context, _leave_interrupts_to_parent)
            stack.callback(executor.shutdown, cancel_futures=True)
        lots = (
            _submitted(executor, work, tasks, ahead)
            if executor
            else (work(*task) for task in tasks)
        )
        for lot in lots:
            yield from lot
            advance(len(lot))


def _submitted(
    executor: Executor, work: Callable[..., _T], tasks: Iterable[tuple[Any, ...]], ahead: int
) -> Iterator[_T]:
    waiting: deque[Future[_T]] = deque()
    try:
        for task in tasks:
            with _interrupts.kept_from_new_processes():
                waiting.append(executor.submit(work, *task))
            if len(waiting) > ahead:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
    except BrokenExecutor as error:
        raise InputError(
            "A worker process died. A script that uses jobs needs its work under "
            '`if __name__ == "__main__":`.'
        ) from error
    finally:
        for future in waiting:
            future.cancel()


def _leave_interrupts_to_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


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
        yield lambda done: bar.advance(task, done)
