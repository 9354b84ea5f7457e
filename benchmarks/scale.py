"""The stair opening at degree 2 with about 50,000 and 500,000 unknowns, meshing included."""

from collections.abc import Callable
from functools import partial

import stair
from timing import apart, target, timed

# A triangle of degree 2 brings 9 unknowns.
PER_TRIANGLE = 9


def _run(solve: Callable[..., stair.Answer], size: float, *more: int) -> tuple[float, stair.Answer]:
    solve(1000, 2, 0, *more)  # imports are not timed
    return timed(partial(solve, size, 2, 0, *more), 3, 15)


def main() -> None:
    found = {}
    for name, job in {
        "slabjoint, small": partial(_run, stair.slabjoint, 65),
        "slabjoint": partial(_run, stair.slabjoint, 20.4),
        "NGSolve, 1 thread": partial(_run, stair.ngsolve, 20.3, 1),
        "NGSolve, 2 threads": partial(_run, stair.ngsolve, 20.3, 2),
    }.items():
        (seconds, (w, _, triangles)), memory = apart(job)
        found[name] = seconds, memory
        print(f"  {name:20}{seconds:7.2f} s {memory:5.2f} GB  {PER_TRIANGLE * triangles:,} unknowns, w = {w:.5f} mm")
    seconds, memory = found["slabjoint"]
    peer = min(times[0] for name, times in found.items() if name.startswith("NGSolve"))
    target("slabjoint / the faster NGSolve", seconds / peer, most=1)
    target("memory in GB", memory, most=3)
    target("ten times the unknowns, in time", seconds / found["slabjoint, small"][0], most=22)
