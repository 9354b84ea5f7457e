"""Limits BLAS to one thread during an analysis. The dense matrices are small, so more threads only slow them."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from threadpoolctl import threadpool_limits
_LOCK = threading.Lock()
_users = 0
_limiter: "threadpool_limits" = None


@contextmanager
def one_thread() -> Iterator[None]:
    """Limit BLAS to one thread. The limit is global, so the first caller to enter sets it and the last lifts it."""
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
