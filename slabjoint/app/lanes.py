"""Analyses run in processes of their own, so that one can be cancelled, or crash, and the server goes on."""

import asyncio
import multiprocessing
import os
import signal
import threading
import time
from collections.abc import AsyncIterator
from contextlib import suppress
from multiprocessing import connection
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from pathlib import Path

from codes.check import ModelError
from codes.text import Text, join, text_in
from slabjoint.app.folder import Folder
from slabjoint.app.wire import Json, encoded, faults
from slabjoint.language import message_of

GRACE = 1.0  # seconds that a cancelled task has to stop by itself, which spares starting a process
_PROGRESS = b'{"progress"'


class _Cancelled(BaseException):
    """Not an Exception, which a search would take for one failed try."""


def _end_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent
    connection.wait([parent.sentinel])
    os._exit(1)


def _failed(reason: str) -> Json:
    error = ModelError(Text("The analysis stopped ({reason}). Your work is kept.", reason=reason))
    return faults(error) | {"crashed": True}


def _work(pipe: Connection, root: Path) -> None:
    """Run tasks until the pipe closes. A task is its name and arguments, and None cancels the one in hand."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    import slabjoint.analysis.provisional  # noqa: F401  (so that the first drag does not wait for it)
    from slabjoint.app.tasks import Tasks

    def tell(progress: Json) -> None:
        if pipe.poll():
            raise _Cancelled
        pipe.send_bytes(encoded({"progress": progress}))

    tasks = Tasks(Folder(root), tell)
    with suppress(EOFError, OSError):
        while True:
            if (task := pipe.recv()) is None:
                continue
            try:
                answer = encoded(getattr(tasks, task[0])(**task[1]))
            except _Cancelled:
                answer = encoded({})
            except ModelError as error:
                answer = encoded(faults(error))
            except Exception as error:
                answer = encoded(_failed(join([type(error).__name__, message_of(error)], ": ")))
            pipe.send_bytes(answer)


class Lane:
    """One process, which takes one task at a time and is started again if it dies."""

    def __init__(self, root: Path) -> None:
        self._root = root
        self._turn = asyncio.Lock()
        self._pipe: Connection
        self._in_hand = False
        self._clearing: set[asyncio.Task[None]] = set()
        self.process: BaseProcess | None = None

    def start(self) -> None:
        """Start the process, unless it is running."""
        if self.process is None or not self.process.is_alive():
            self.stop()
            context = multiprocessing.get_context("spawn")
            self._pipe, theirs = context.Pipe()
            self.process = context.Process(target=_work, args=(theirs, self._root))
            self.process.start()
            theirs.close()

    def stop(self) -> None:
        """Stop the process, and its own workers with it."""
        if self.process is not None:
            self.process.kill()
            self.process.join()
            self._pipe.close()
        self.process = None
        self._in_hand = False

    async def _next(self) -> bytes:
        """The next line from the process, or nothing if there is none soon."""
        if not await asyncio.to_thread(self._pipe.poll, 0.2):
            return b""
        line = self._pipe.recv_bytes()
        self._in_hand = line.startswith(_PROGRESS)
        return line

    async def _clear(self) -> None:
        """Ends a task that nobody waits for, so that its answer can never be taken for the next one's."""
        try:
            deadline = time.monotonic() + GRACE
            with suppress(EOFError, OSError):
                self._pipe.send(None)
                while self._in_hand and time.monotonic() < deadline:
                    await self._next()
            if self._in_hand:
                self.stop()
        finally:
            self._turn.release()

    async def run(self, task: str, arguments: Json) -> AsyncIterator[bytes]:
        """Lines of progress, and then the answer. Blank lines between them let a closed connection be noticed."""
        await self._turn.acquire()
        try:
            self.start()
            self._in_hand = True
            await asyncio.to_thread(self._pipe.send, (task, arguments))
            while self._in_hand:
                yield await self._next() or b"\n"
        except (EOFError, OSError):
            self.stop()
            yield encoded(_failed(text_in("in brackets", "its process died; it may have run out of memory")))
        finally:
            if self._in_hand:
                clearing = asyncio.create_task(self._clear())
                self._clearing.add(clearing)
                clearing.add_done_callback(self._clearing.discard)
            else:
                self._turn.release()
