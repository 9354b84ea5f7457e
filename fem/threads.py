"""Keeps BLAS to one thread while we compute: our matrices are small, and threads only slow them."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

_LOCK = threading.Lock()
_users = 0
_limiter: Any = None


@contextmanager
def one_thread() -> Iterator[None]:
    """The limit is global, so the first thread to come sets it and the last to go lifts it."""
    global _users, _limiter
    from threadpoolctl import threadpool_limits

    with _LOCK:
        if _users == 0:
            _limiter = threadpool_limits(1, "blas")
        _users += 1
    try:
        yield
    finally:
        with _LOCK:
            _users -= 1
            if _users == 0:
                _limiter.restore_original_limits()
