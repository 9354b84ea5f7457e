"""Sparse solvers that ship as wheels for Linux, macOS and Windows, on the stair opening's matrix."""

from functools import partial
from unittest import mock

import stair
from timing import timed

from fem import solver


def main() -> None:
    for size in (700, 300, 150, 65, 20.4):
        # SuperLU needs the whole matrix, which is assembled only for what counts as small.
        with mock.patch("fem.plate.factorise", wraps=solver.factorise) as spy, mock.patch("fem.plate.SMALL", 10**9):
            stair.slabjoint(size, 2, 0)
        matrix = spy.call_args.args[0]
        times = {method.__name__: timed(partial(method, matrix))[0] for method in (solver.superlu, solver.cholmod)}
        print(f"  {matrix.shape[0]:8,} unknowns: " + ", ".join(f"{name} {t:.4f} s" for name, t in times.items()))
