"""Runs many analyses through the standard Executor interface: here, on every core, or on a Dask cluster."""

import multiprocessing
import os
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, ProcessPoolExecutor, wait
from dataclasses import dataclass
from multiprocessing import connection
from multiprocessing.connection import Connection
from typing import Any, Self, TypeVar

from codes.check import Unavailable
from codes.text import Text

Item = TypeVar("Item")
Value = TypeVar("Value")
PATIENCE = 120.0  # seconds for which a cluster may have no worker
GLANCE = 2.0  # seconds between looks at a cluster that gives no answer


@dataclass(frozen=True)
class Crash:
    """Stands for the answer of a task that raised an error or took its process down."""

    message: str


def _guarded(function: Callable[[Item], Value], item: Item) -> Value | Crash:
    try:
        return function(item)
    except Exception as error:  # one fault must not lose the other tasks
        return Crash(f"{type(error).__name__}: {error}")


def _causes(error: BaseException) -> str:
    """Return an error with its chain of causes.

    Dask wraps what went wrong on another machine, such as a missing package, in errors of its own.
    """
    cause = f"{type(error).__name__}: {' '.join(str(error).split())[:400]}"
    return f"{cause} ← {_causes(error.__cause__)}" if error.__cause__ else cause


def _start_worker(stop: Connection) -> None:
    """Prepare a worker process.

    A worker leaves Ctrl-C to its parent. It ends when told to, or when the parent does, however that comes about.
    """
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    parent = multiprocessing.parent_process()
    assert parent

    def watch() -> None:
        connection.wait([stop, parent.sentinel])
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Workers:
    """Use it in a `with` block. `progress` is told how many tasks are done, of how many, and `notice` of any wait."""

    def __init__(
        self,
        jobs: int | None = None,
        scheduler: str | None = None,
        progress: Callable[[int, int], None] = lambda done, total: None,
        notice: Callable[[str], None] = lambda _: None,
    ) -> None:
        self._jobs, self._scheduler, self._progress = jobs or cores(), scheduler, progress
        self._notice = notice
        self._client: Any = None
        self._pool: ProcessPoolExecutor | None = None

    def __enter__(self) -> Self:
        if self._scheduler:
            try:
                from distributed import Client
            except ImportError:
                raise Unavailable(Text("--scheduler needs Dask; install dask[distributed] with pip")) from None
            try:
                self._client = Client(self._scheduler, timeout=10, set_as_default=False)
            except (OSError, ValueError) as error:
                raise Unavailable(
                    Text(
                        "no Dask scheduler answers at {scheduler} ({error}); check it",
                        scheduler=self._scheduler,
                        error=error,
                    )
                ) from None
            try:
                self._await_a_worker()
            except BaseException:
                self.__exit__()
                raise
        return self

    def _has_worker(self) -> bool:
        try:
            return self._client.status == "running" and bool(self._client.nthreads(callback_timeout=10))
        except OSError:
            return False

    def _await_a_worker(self) -> None:
        if self._has_worker():
            return
        self._notice(
            Text(
                "The cluster at {scheduler} has no worker; waiting up to {patience:g} s for one",
                scheduler=self._scheduler,
                patience=PATIENCE,
            )
        )
        deadline = time.monotonic() + PATIENCE
        while not self._has_worker():
            if time.monotonic() > deadline:
                raise Unavailable(
                    Text(
                        "the cluster at {scheduler} had no worker for {patience:g} s; start one, and run this again",
                        scheduler=self._scheduler,
                        patience=PATIENCE,
                    )
                )
            time.sleep(GLANCE / 4)

    def _finished(self, running: "dict[Future[Value], int]") -> "set[Future[Value]]":
        while not (done := wait(running, GLANCE, FIRST_COMPLETED).done) and running:
            if self._client:
                self._await_a_worker()
        return done

    def __exit__(self, *_: object) -> None:
        if self._client:
            self._client.close()
        self._stop_pool()

    def _stop_pool(self) -> None:
        if self._pool:
            # shutdown() alone would wait for the running tasks, and Ctrl-C should not.
            self._stop[1].send_bytes(b"stop")
            self._pool.shutdown(cancel_futures=True)
            for end in self._stop:
                end.close()
        self._pool = None

    def _executor(self) -> Executor:
        if self._client:
            return self._client.get_executor(pure=False)
        if self._pool is None:
            # A fork starts with everything imported, but is safe only on Linux and with no other thread.
            method = "fork" if sys.platform == "linux" and threading.active_count() == 1 else "spawn"
            jobs = min(self._jobs, 61) if sys.platform == "win32" else self._jobs
            context = multiprocessing.get_context(method)
            self._stop = context.Pipe(duplex=False)
            self._pool = ProcessPoolExecutor(jobs, context, _start_worker, (self._stop[0],))
        return self._pool

    def each(self, function: Callable[[Item], Value], items: Sequence[Item]) -> Iterator[tuple[int, Value | Crash]]:
        """Yield the number of each item with its answer, as they finish."""
        self._progress(0, len(items))
        if self._jobs == 1 and not self._client:
            answers: Iterator[tuple[int, Value | Crash]] = enumerate(_guarded(function, item) for item in items)
        else:
            answers = self._spread(function, items)
        for done, answer in enumerate(answers, 1):
            self._progress(done, len(items))
            yield answer

    def all(self, function: Callable[[Item], Value], items: Sequence[Item]) -> list[Value | Crash]:
        answers = dict(self.each(function, items))
        return [answers[i] for i in range(len(items))]

    def _spread(self, function: Callable[[Item], Value], items: Sequence[Item]) -> Iterator[tuple[int, Value | Crash]]:
        """Yield the answers from several processes.

        A dead process breaks its whole pool, so the tasks in hand are run again one by one to find the culprit.
        """
        waiting, suspects, running = deque(range(len(items))), deque[int](), dict[Future[Value | Crash], int]()
        window = 1000 if self._client else 2 * self._jobs
        while waiting or suspects or running:
            alone = bool(suspects)
            queue, room = (suspects, 1) if alone else (waiting, window)
            try:
                while queue and len(running) < room:
                    running[self._executor().submit(_guarded, function, items[queue[0]])] = queue[0]
                    queue.popleft()
            except BrokenExecutor:
                if not running:
                    self._stop_pool()
            for future in self._finished(running):
                index = running.pop(future)
                try:
                    answer = future.result()
                except Exception as error:
                    if isinstance(error, BrokenExecutor):
                        suspects.extend([*running.values(), *([] if alone else [index])])
                        running.clear()
                        self._stop_pool()
                        yield from [(index, Crash(Text("its process died; it may have run out of memory")))] * alone
                        break
                    answer = Crash(Text("its worker failed ({causes})", causes=_causes(error)))
                yield index, answer
