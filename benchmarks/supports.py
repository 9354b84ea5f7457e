"""An ordinary flat with a balcony, whose walls shorten, beside the new-stair example."""

import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from timing import EXAMPLES, target, timed

import slabjoint

WALLS = [[[0, 0], [0, 10_000]], [[6000, 0], [6000, 10_000]], [[0, 0], [6000, 0]], [[0, 5000], [6000, 5000]]]
FLAT = {
    "concrete": {"fc": 21},
    "slab": {"thickness": 180, "rect": [0, -1500, 6000, 11_500], "edges": "free"},
    "supports": [
        *({"kind": "pinned", "line": line} for line in WALLS),
        {"kind": "fixed", "line": [[0, 10_000], [6000, 10_000]]},
    ],
    "openings": [
        {"name": "duct", "rect": [600, 8600, 500, 700], "existing": True},
        {"name": "hatch", "rect": [2500, 2000, 900, 600]},
    ],
    "trim_bars": [{"opening": "hatch", "bars": "2-D13", "extension": 600}],
    "loads": [{"area": 0.6}, {"use": "dwelling", "pattern": True}],
    "bars": [
        {"face": face, "direction": direction, "bars": bars, "grade": "SD295", "depth": depth}
        for face, bars in (("top", "D13@200"), ("bottom", "D10@200"))
        for direction, depth in (("x", 135), ("y", 145))
    ],
}


def main() -> None:
    """Times the whole command, and then `slabjoint.check` alone."""
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder) / "flat.toml", EXAMPLES / "new-stair.toml"]
        slabjoint.save(slabjoint.Model.from_dict(FLAT), paths[0])
        commands = [[sys.executable, "-m", "slabjoint", "check", path] for path in paths]
        jobs = {
            "command": [partial(subprocess.run, command, capture_output=True) for command in commands],
            "in process": [partial(slabjoint.check, slabjoint.load(path)) for path in paths],
        }
        for name, pair in jobs.items():
            flat, stair = (timed(job, 7, 20)[0] for job in pair)
            print(f"  {name}: flat {flat:.2f} s, new stair {stair:.2f} s")
            target(f"flat with a balcony / new stair, {name}", flat / stair, most=2)
