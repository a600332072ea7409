"""Independent tasks, run here, on local processes or on a Dask cluster."""

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import (
    BrokenExecutor,
    Executor,
    Future,
    InvalidStateError,
    ProcessPoolExecutor,
    wait,
)
from contextlib import contextmanager, suppress
from functools import partial
from itertools import islice
from typing import Any, TypeVar

from symepi import deadline
from symepi.errors import MissingExtraError, ModelError, TooLargeError

Result = TypeVar("Result")

_TASKS_AHEAD = 128
_SECONDS_TO_CONNECT = 10


def map_in_order(
    function: Callable[..., Result], tasks: Iterable[tuple[Any, ...]], executor: Executor | None
) -> Iterator[Result]:
    """`function(*task)` for each task, in order. Tasks not yet begun are cancelled on an error."""
    if executor is None:
        yield from (function(*task) for task in tasks)
        return
    waiting = iter(tasks)
    pending: deque[Future[Result]] = deque()
    try:
        while True:
            for task in islice(waiting, _TASKS_AHEAD - len(pending)):
                pending.append(executor.submit(function, *task))
            if not pending:
                return
            while not _is_done(pending[0]):
                deadline.check()
            yield pending.popleft().result()
    except BrokenExecutor as error:
        raise TooLargeError("a worker process was ended, perhaps for lack of memory") from error
    finally:
        for future in pending:
            future.cancel()


def _is_done(future: Future) -> bool:
    # Ctrl-C within `wait` could leave the future's lock held.
    with _interrupts_deferred():
        return bool(wait([future], timeout=0.2).done)


def _follow_parent() -> None:
    """Leave Ctrl-C to the parent, and end when it does."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _interrupts_blocked() -> Iterator[None]:
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)


@contextmanager
def _interrupts_deferred() -> Iterator[None]:
    """Ctrl-C comes afterwards. A mask is not enough, since any other thread may take the signal."""
    handler = signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or not callable(handler):
        yield
        return
    caught: list[tuple[Any, ...]] = []
    signal.signal(signal.SIGINT, lambda *arguments: caught.append(arguments))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
    if caught:
        handler(*caught[0])


def _fail_unless_cancelled(future: Future, error: BaseException | None) -> None:
    with suppress(InvalidStateError):
        Future.set_exception(future, error)


class _Processes(ProcessPoolExecutor):
    def __init__(self, workers: int) -> None:
        super().__init__(workers, multiprocessing.get_context("spawn"), _follow_parent)

    def submit(self, function: Callable[..., Result], /, *args: Any, **kwargs: Any) -> Future:
        # Processes start here. They inherit the mask, so Ctrl-C cannot catch one still importing.
        # Nor may it come between the start of a process and the pool's record of it.
        with _interrupts_deferred(), _interrupts_blocked():
            future = super().submit(function, *args, **kwargs)
        # When a process dies, Python 3.11 fails cancelled futures too, and then never shuts down.
        future.set_exception = partial(_fail_unless_cancelled, future)  # type: ignore[method-assign]
        return future

    def abandon(self) -> None:
        """End the work in hand, which `shutdown` would wait for."""
        for process in list(self._processes.values()):
            process.kill()
        # The pool may be reading a result that a killed process left half written.
        self._result_queue._writer.close()  # type: ignore[attr-defined]
        # Or it may be writing a task that nobody will read.
        self._call_queue._reader.close()  # type: ignore[attr-defined]


@contextmanager
def open_executor(workers: int = 1, scheduler: str | None = None) -> Iterator[Executor | None]:
    """Local processes, the Dask cluster at `scheduler`, or None for work in this process."""
    if workers < 1:
        raise ModelError(f"the number of workers is {workers}", "Give a whole number from 1.")
    if scheduler and workers > 1:
        raise ModelError("both workers and a scheduler are given", "Choose one of them.")
    if scheduler:
        with _dask_client(scheduler) as client:
            yield client.get_executor(pure=False)
    elif workers == 1:
        yield None
    else:
        with _Processes(workers) as pool:
            try:
                yield pool
            except BaseException:
                pool.abandon()
                raise


def _dask_client(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise MissingExtraError("dask", "A Dask cluster") from None
    try:
        return Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise ModelError(
            f"no Dask scheduler answers at {address} ({error})",
            "Start one with 'dask scheduler', and give the address that it prints.",
        ) from None
