"""Worker processes that share the parent's SIGTERM, and never outlive it."""

import os
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, MutableSequence
from contextlib import contextmanager
from functools import partial
from types import ModuleType
from typing import TYPE_CHECKING, Any, Self, TypeVar, cast

from signcore.errors import WorkerLost
from signcore.solve.deadline import POLL_SECONDS, Deadline, Termination

if TYPE_CHECKING:
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing.connection import Connection

Item = TypeVar("Item")
Result = TypeVar("Result")

_STOP_SIGNALS = {signal.SIGINT, signal.SIGTERM}

_task: Callable[[Any], Any]


class Workers:
    """Applies one function to many items. The processes start at first need, and get the function once."""

    def __init__(self, task: Callable[[Any], Any], jobs: int) -> None:
        self.jobs = jobs
        self._task = task
        self._pool: ProcessPoolExecutor | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, error_type: type[BaseException] | None, *_: object) -> None:
        if self._pool is not None:
            if error_type is not None:
                for process in list(self._pool._processes.values()):  # No public way before Python 3.14.
                    process.kill()
                # While our end of their pipe is open, the pool would wait for the rest of a half-sent result.
                cast(Any, self._pool)._result_queue._writer.close()
            self._pool.shutdown(cancel_futures=True)

    def map(self, items: Iterable[Any]) -> Iterator[Any]:
        """Yield the results in the order of the items."""
        if self.jobs == 1:
            yield from map(self._task, items)
            return
        from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor

        if self._pool is None:
            self._pool = ProcessPoolExecutor(
                self.jobs, _context(), partial(_start_worker, self._task), _shared_signal()
            )
        try:
            # Not the pool's own map: it cancels what is left, and Python 3.11 prints a traceback if a worker then dies.
            with _starting_processes():
                futures = deque(self._pool.submit(_run_task, item) for item in items)
            while futures:
                yield futures.popleft().result()
        except BrokenProcessPool:
            raise WorkerLost from None


def map_in_order(task: Callable[[Item], Result], items: list[Item], jobs: int) -> Iterator[Result]:
    """Like `map`, in up to `jobs` processes."""
    with Workers(task, max(1, min(jobs, len(items)))) as workers:
        yield from workers.map(items)


def until(deadline: Deadline, produce: Callable[[], Iterator[Item]]) -> Generator[Item, None, None]:
    """Yield what `produce` yields, up to the deadline. It runs in a process that can be killed in any step."""
    if not deadline.can_run_out:
        yield from produce()
        return
    deadline.check()
    context = _context()
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=_send_all, args=(produce, sender, *_shared_signal()))
    with _starting_processes():
        process.start()
    sender.close()
    try:
        while True:
            deadline.check()
            if not receiver.poll(POLL_SECONDS):
                continue
            try:
                message = receiver.recv()
            except EOFError:
                raise WorkerLost from None
            if isinstance(message, StopIteration):
                return
            if isinstance(message, Exception):
                raise message
            yield message
    finally:
        process.kill()
        process.join()
        receiver.close()


def _context() -> Any:
    """Forking spares each worker the imports and its own copy of the network. A program may ask for spawning."""
    import multiprocessing

    forks = sys.platform == "linux" and multiprocessing.get_start_method(allow_none=True) != "spawn"
    return multiprocessing.get_context("fork" if forks else "spawn")


def _shared_signal() -> tuple[MutableSequence[float], bool]:
    """What a worker must know of SIGTERM. A spawned one inherits nothing."""
    if isinstance(Termination.cell, list):
        Termination.cell = cast(MutableSequence[float], _context().RawArray("d", Termination.cell))
    return Termination.cell, Termination.watched


@contextmanager
def _starting_processes() -> Iterator[None]:
    """Workers can start here whatever the caller is: a worker of a Pool, or a script with no guard for `__main__`."""
    caller, script = _context().current_process(), sys.modules["__main__"]
    is_daemon = caller.daemon
    if is_daemon:  # A daemon may have no children, lest they be orphaned. Ours end with their parent.
        caller.daemon = False
    if _context().get_start_method() == "spawn":  # It first runs the main module, of which ours need nothing.
        sys.modules["__main__"] = ModuleType("__main__")
    try:
        with _signals_held():
            yield
    finally:
        sys.modules["__main__"] = script
        if is_daemon:
            caller.daemon = True


@contextmanager
def _signals_held() -> Iterator[None]:
    """A process that starts in this block gets no signal before it has set its handlers."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    if _context().get_start_method() == "spawn":
        from multiprocessing import resource_tracker

        resource_tracker.ensure_running()  # Starting it would lift the block.
    before = signal.pthread_sigmask(signal.SIG_BLOCK, _STOP_SIGNALS)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start_worker(task: Callable[[Any], Any] | None, cell: MutableSequence[float], watched: bool) -> None:
    global _task
    if task:
        _task = task
    Termination.cell, Termination.watched = cell, watched
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # Schedulers signal every process of a job. Without a watcher in the parent, that just ends them.
    signal.signal(signal.SIGTERM, Termination.note if watched else signal.SIG_DFL)
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOP_SIGNALS)
    threading.Thread(target=_exit_with, args=(os.getppid(),), daemon=True).start()


def _exit_with(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(0.5)
    os._exit(1)


def _run_task(item: object) -> object:
    return _task(item)


def _send_all(produce: Callable[[], Iterator[object]], sender: "Connection", *shared: Any) -> None:
    _start_worker(None, *shared)
    try:
        for item in produce():
            sender.send(item)
        sender.send(StopIteration())
    except Exception as error:
        sender.send(error)
