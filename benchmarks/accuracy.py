"""The time to mesh, assemble and solve the stair opening to 0.1% in both tip deflection and root moment."""

from collections.abc import Callable
from functools import partial
from itertools import product

import stair
from timing import apart, target, timed

TOLERANCE = 1e-3


def _error(answer: stair.Answer) -> float:
    return max(abs(answer[0] / stair.DEFLECTION - 1), abs(answer[1] / stair.MOMENT - 1))


def high_order(solve: Callable[..., stair.Answer]) -> tuple[float, stair.Answer, str]:
    """The fastest setting that holds. The next finer mesh must hold too, so that luck does not count."""
    sizes, found = (2000, 1400, 1000, 700, 500, 350, 250, 180), []
    for degree, rings in product((2, 3, 4), (0, 1, 2, 3)):
        last = None
        for size in sizes:
            holds = _error(solve(size, degree, rings)) <= TOLERANCE
            if holds and last:
                seconds, answer = timed(partial(solve, last, degree, rings), 30)
                found.append((seconds, answer, f"degree {degree}, {rings} rings at corners"))
                break
            last = size if holds else None
    return min(found)


def low_order(solve: Callable[..., stair.Answer]) -> tuple[float, stair.Answer, str]:
    """The first mesh that holds, or the last one tried."""
    for size in (220, 170, 130, 100, 80, 65, 55, 45, 38):
        seconds, answer = timed(partial(solve, size), 3)
        if _error(answer) <= TOLERANCE or seconds > 60:
            break
    return seconds, answer, f"{size} mm rectangles"


def main() -> None:
    times = {}
    for name, search, solve in (
        ("slabjoint", high_order, stair.slabjoint),
        ("NGSolve", high_order, stair.ngsolve),
        ("OpenSees", low_order, stair.opensees),
        ("PyNite", low_order, stair.pynite),
    ):
        times[name], answer, setting = apart(partial(search, solve))[0]
        print(f"  {name:10}{times[name]:9.4f} s  error {_error(answer):.3%}  {answer[2]:,} elements, {setting}")
    for name in ("PyNite", "OpenSees"):
        target(f"{name} / slabjoint", times[name] / times["slabjoint"], least=100)
    target("slabjoint / NGSolve", times["slabjoint"] / times["NGSolve"], most=2)
