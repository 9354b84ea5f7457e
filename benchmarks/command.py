"""The whole command on the stair example, beside Python importing the libraries that it cannot do without."""

import os
import subprocess
import sys
from functools import partial

from timing import EXAMPLES, target, timed


def main() -> None:
    commands = {
        "import": ["-c", "import numpy, scipy.sparse.linalg, skfem, gmsh"],
        "check": ["-m", "slabjoint", "check", str(EXAMPLES / "stair-opening.toml")],
        "--help": ["-m", "slabjoint", "--help"],
    }
    # As a user has them: with compiled modules kept, and BLAS left to choose its threads.
    env = {k: v for k, v in os.environ.items() if k not in ("PYTHONDONTWRITEBYTECODE", "OPENBLAS_NUM_THREADS")}
    run = partial(subprocess.run, capture_output=True, env=env)
    times = dict.fromkeys(commands, float("inf"))
    for _ in range(9):  # in turns, so that all see the same machine
        for name, arguments in commands.items():
            seconds, done = timed(partial(run, [sys.executable, *arguments]), 1)
            assert done.returncode in (0, 1) and not done.stderr, done.stderr
            times[name] = min(times[name], seconds)
    print("  " + ", ".join(f"{name} {seconds:.2f} s" for name, seconds in times.items()))
    target("check / import", times["check"] / times["import"], most=2.5)
    target("--help / import", times["--help"] / times["import"], most=0.5)
