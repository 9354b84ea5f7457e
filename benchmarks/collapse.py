"""The collapse load, beside the whole command `slabjoint check` on the stair example."""

import os
import subprocess
import sys
from functools import partial

from timing import EXAMPLES, target, timed

import slabjoint
from codes.aij.slabs.collapse_checks import bounds_of
from codes.before_after import BeforeAfter
from fem.threads import one_thread
from slab.beyond.collapse import Collapse
from slabjoint.analysis.run import analyse

BARS = {"bars": "D10@200", "grade": "SD295", "depth": 100}
SQUARE = {
    "concrete": {"fc": 24},
    "slab": {"thickness": 150, "rect": [0, 0, 5000, 5000], "edges": "fixed"},
    "loads": [{"area": 2.4}],
    "bars": [BARS | {"face": face, "direction": axis} for face in ("top", "bottom") for axis in "xy"],
}
# From the square's load factor to qL²/m, which Fox found to be 42.851.
TO_FOX = 0.006 * 5000**2 / (0.9 * 71.33 / 200 * 295 * 100)


def _command() -> float:
    env = {k: v for k, v in os.environ.items() if k not in ("PYTHONDONTWRITEBYTECODE", "OPENBLAS_NUM_THREADS")}
    arguments = [sys.executable, "-m", "slabjoint", "check", str(EXAMPLES / "stair-opening.toml")]
    seconds, done = timed(partial(subprocess.run, arguments, capture_output=True, env=env))
    assert done.returncode in (0, 1) and not done.stderr, done.stderr
    return seconds


def _elastic(model: slabjoint.Model) -> BeforeAfter:
    bending = analyse(model)._solutions.bending
    assert bending
    return bending


def _bounds(name: str, analyses: list, plain: bool, gap: float, scale: float = 1) -> float:
    with one_thread():
        seconds, found = timed(partial(bounds_of, analyses, plain, lambda _: None, gap), 3)
    assert isinstance(found, Collapse) and found.gap <= gap, found
    triangles = len(found.safest.best_lower.grid.face)
    print(
        f"  {name}: {found.lower * scale:.3f} to {found.upper * scale:.3f}, a gap of {found.gap:.2%}, "
        f"on {triangles:,} triangles in {seconds:.2f} s"
    )
    return seconds


def main() -> None:
    command = _command()
    print(f"  slabjoint check on the stair example: {command:.2f} s")
    square = _elastic(slabjoint.Model.from_dict(SQUARE)).after
    times = {gap: _bounds("clamped square, qL²/m", square, False, gap, TO_FOX) for gap in (0.03, 0.02, 0.01)}
    stair = _elastic(slabjoint.load(EXAMPLES / "stair-opening.toml"))
    both = _bounds("stair, before", stair.before, True, 0.03) + _bounds("stair, after", stair.after, True, 0.03)
    target("square to 2% / command", times[0.02] / command, most=2)
    target("square to 1% / command", times[0.01] / command, most=2)
    target("stair to 3%, before and after / command", both / command, most=4)
