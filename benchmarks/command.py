"""The whole command on the stair example, with and without its report, beside Python importing its libraries."""

import os
import subprocess
import sys
import tempfile
from functools import partial

from timing import EXAMPLES, target, timed


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        measure(folder)


def measure(folder: str) -> None:
    check = ["-m", "slabjoint", "check", str(EXAMPLES / "stair-opening.toml")]
    commands = {
        "import": ["-c", "import numpy, scipy.sparse.linalg, skfem, gmsh"],
        "check": check,
        "check --out": [*check, "--out", folder, "--lang", "ja"],
        "--help": ["-m", "slabjoint", "--help"],
    }
    # As a user has them: with compiled modules kept, and BLAS left to choose its threads.
    env = {k: v for k, v in os.environ.items() if k not in ("PYTHONDONTWRITEBYTECODE", "OPENBLAS_NUM_THREADS")}
    run = partial(subprocess.run, capture_output=True, env=env)
    times = dict.fromkeys(commands, float("inf"))
    for _ in range(9):  # in turns, so that all see the same machine
        for name, arguments in commands.items():
            seconds, done = timed(partial(run, [sys.executable, *arguments]), 1)
            assert done.returncode in (0, 1) and b"Traceback" not in done.stderr, done.stderr
            times[name] = min(times[name], seconds)
    print("  " + ", ".join(f"{name} {seconds:.2f} s" for name, seconds in times.items()))
    target("check / import", times["check"] / times["import"], most=3)
    target("check --out / check", times["check --out"] / times["check"], most=4)
    target("--help / import", times["--help"] / times["import"], most=0.5)
