"""The hard time limit: work runs in a second interpreter, which is ended when time is up.

FLINT ignores signals and Windows has no `fork`, so the worker is a plain subprocess that reads
pickled calls from a pipe. It is kept between calls, and with it the caches of earlier results.
Unlike `multiprocessing`, it never imports the user's script again.
"""

import atexit
import contextlib
import logging
import os
import pickle
import queue
import subprocess
import sys
import threading
import time
import traceback
from collections.abc import Callable
from logging.handlers import QueueHandler
from pathlib import Path
from typing import IO, Any, TypeVar

from symepi import deadline
from symepi.errors import ModelError, SymepiError, TimeLimitError, TooLargeError

Result = TypeVar("Result")

# The share of the limit after which cooperative loops stop, so that they can still report.
_SOFT_SHARE = 0.85
_MAX_MEMORY = 900 * 2**20


def _forward(stream: IO[bytes], inbox: "queue.Queue[bytes | None]") -> None:
    """Put each length-prefixed message in `inbox`, then None when the pipe closes."""
    with contextlib.suppress(OSError, ValueError):
        while len(header := stream.read(8)) == 8:
            inbox.put(stream.read(int.from_bytes(header, "big")))
    inbox.put(None)


def _send(stream: IO[bytes], message: Any) -> None:
    data = pickle.dumps(message)
    stream.write(len(data).to_bytes(8, "big") + data)
    stream.flush()


class _Worker:
    def __init__(self) -> None:
        # The package root goes last, so that it cannot shadow the standard library.
        # Formulas are many small objects with few cycles, which the collector need rarely scan.
        code = (
            "import gc, sys; gc.set_threshold(100_000); sys.path.append(sys.argv[1]); "
            "import symepi.worker as w; w.serve()"
        )
        root = str(Path(__file__).resolve().parent.parent)
        # One order of sets, so one proof and one witness; and no idle threads for small matrices.
        environment = {"OPENBLAS_NUM_THREADS": "1", **os.environ, "PYTHONHASHSEED": "0"}
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-c", code, root],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=environment,
        )
        self.replies: queue.Queue[bytes | None] = queue.Queue()
        arguments = (self.process.stdout, self.replies)
        threading.Thread(target=_forward, args=arguments, daemon=True).start()

    def memory(self) -> int:
        """Resident bytes, where the system tells."""
        try:
            return int(Path(f"/proc/{self.process.pid}/statm").read_text().split()[1]) * 4096
        except (OSError, IndexError):
            return 0

    def call(self, function: Callable[..., Any], arguments: tuple, seconds: float) -> Any:
        assert self.process.stdin
        end = time.monotonic() + seconds
        level = logging.getLogger("symepi").getEffectiveLevel()
        _send(self.process.stdin, (time.time() + seconds * _SOFT_SHARE, level, function, arguments))
        while (left := end - time.monotonic()) > 0:
            try:
                reply = self.replies.get(timeout=min(left, 0.05))
            except queue.Empty:
                if self.memory() > _MAX_MEMORY:
                    raise TooLargeError("the computation needs too much memory") from None
                continue
            if reply is None:
                raise TooLargeError("the system ended the computation, perhaps for lack of memory")
            if not isinstance(message := pickle.loads(reply), logging.LogRecord):
                return message
            logging.getLogger(message.name).handle(message)
        raise TimeLimitError(f"no answer within {seconds:.3g} s")

    def stop(self) -> None:
        self.process.kill()
        self.process.wait()
        for stream in (self.process.stdin, self.process.stdout):
            with contextlib.suppress(OSError):
                assert stream
                stream.close()


_idle: list[_Worker] = []
_inside_worker = False


def run(function: Callable[..., Result], *arguments: Any, seconds: float) -> Result:
    """`function(*arguments)`, or TimeLimitError after `seconds`. All three must pickle.

    The function sees a slightly earlier `symepi.deadline`, and its exceptions are raised here.
    """
    if _inside_worker:
        with deadline.within(seconds):
            return function(*arguments)
    if seconds <= 0:
        raise TimeLimitError("no time was left")
    try:
        worker = _idle.pop()
    except IndexError:
        worker = _Worker()
    try:
        failed, outcome = worker.call(function, arguments, seconds)
    except BaseException:
        worker.stop()
        raise
    _idle.append(worker)
    if failed:
        raise outcome
    return outcome


def prestart(count: int = 1) -> None:
    """Start workers now, so that their imports overlap with the caller's work."""
    while len(_idle) < count and not _inside_worker:
        _idle.append(_Worker())


@atexit.register
def shut_down() -> None:
    while _idle:
        _idle.pop().stop()


if hasattr(os, "register_at_fork"):
    # A forked child must not talk to its parent's workers.
    os.register_at_fork(after_in_child=_idle.clear)


class _Relay(QueueHandler):
    """Sends each log record to the caller, whose own handlers then take it."""

    def enqueue(self, record: logging.LogRecord) -> None:
        _send(self.queue, record)  # type: ignore[arg-type]


def serve() -> None:
    """The worker's main loop."""
    import signal

    global _inside_worker
    _inside_worker = True
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    replies, sys.stdout = sys.stdout.buffer, sys.stderr
    calls: queue.Queue[bytes | None] = queue.Queue()
    logger = logging.getLogger("symepi")
    logger.addHandler(_Relay(replies))  # type: ignore[arg-type]

    def listen() -> None:
        _forward(sys.stdin.buffer, calls)
        os._exit(0)  # The parent is gone, so nobody waits for the work in hand.

    threading.Thread(target=listen, daemon=True).start()
    while message := calls.get():
        try:
            end, level, function, arguments = pickle.loads(message)
            logger.setLevel(level)
            with deadline.within(end - time.time()):
                _send(replies, (False, function(*arguments)))
        except SymepiError as error:
            _send(replies, (True, error))
        except (MemoryError, RecursionError):
            _send(replies, (True, TooLargeError("the formulas grew too large")))
        except Exception as error:
            error.add_note(f"In the worker process:\n{traceback.format_exc()}")
            _send(replies, (True, error))


def require_time(timeout: float) -> None:
    if not timeout > 0:
        raise ModelError(f"the time limit is {timeout}", "Give a positive number of seconds.")
