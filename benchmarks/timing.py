"""How every benchmark times and reports."""

import multiprocessing
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

EXAMPLES = Path(__file__).parents[1] / "examples"


def timed(job: Callable[[], Any], repeats: int = 5, budget: float = 5) -> tuple[float, Any]:
    """The shortest of several runs, and the job's answer. A slow job is not repeated past `budget` seconds."""
    times: list[float] = []
    while len(times) < repeats and sum(times) < budget:
        start = time.perf_counter()
        answer = job()
        times.append(time.perf_counter() - start)
    return min(times), answer


def _with_memory(job: Callable[[], Any]) -> tuple[Any, float]:
    import resource  # not on Windows, where the tests import this module too

    answer = job()
    return answer, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (
        1e9 if sys.platform == "darwin" else 1e9 / 1024
    )


def apart(job: Callable[[], Any]) -> tuple[Any, float]:
    """Runs a job in a new process, so that libraries cannot disturb each other. Also returns its peak memory in GB."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_with_memory, job).result()


def target(what: str, value: float, most: float | None = None, least: float | None = None) -> None:
    met = (most is None or value <= most) and (least is None or value >= least)
    goal = f"at most {most:g}" if most is not None else f"at least {least:g}"
    print(f"  {'met   ' if met else 'MISSED'} {what}: {value:.3g} ({goal})", flush=True)
