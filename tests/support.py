"""Small models and shortcuts that many tests share."""

import subprocess
import sys
from functools import cache
from pathlib import Path

import slabjoint

ROOT = Path(__file__).parents[1]
EXAMPLES = ROOT / "examples"
# With 100 mm of this concrete, the plate's rigidity D is 2,000 kN·m.
TEXTBOOK = {"fc": 21, "ec": 21840, "nu": 0.3, "unit_weight": 0}
RIGIDITY = 2e9
STAIR = {
    "concrete": {"fc": 14.7, "ec": 19200},
    "slab": {"thickness": 110, "rect": [0, 0, 5420, 2870], "edges": "fixed"},
    "openings": [{"name": "stair", "rect": [860, 870, 3700, 1500]}],
    "loads": [{"area": 1.8}],
}


def bars(mark="D10@200", depth=70, faces=("top", "bottom")):
    return [{"face": f, "direction": d, "bars": mark, "grade": "SD295", "depth": depth} for f in faces for d in "xy"]


def run(base=None, changes=None, **tables):
    return slabjoint.check(slabjoint.Model.from_dict((base or {}) | tables).changed(changes or {}))


def plate(edges, size=(4000, 4000), slab=None, **tables):
    """A 100 mm textbook plate under 10 kN/m², with a probe at its centre."""
    base = {
        "concrete": TEXTBOOK,
        "slab": {"thickness": 100, "rect": [0, 0, *size], "edges": edges} | (slab or {}),
        "loads": [{"area": 10}],
        "probes": [{"name": "centre", "at": [size[0] / 2, size[1] / 2]}],
    }
    return run(base, **tables)


def model(name):
    return slabjoint.load(EXAMPLES / f"{name}.toml")


@cache
def example(name):
    return slabjoint.check(model(name))


def by_id(result):
    return {check.id: check for check in result.checks + result.advisories}


def steps(result, name):
    return {key: step.value for key, step in result.calculations[name].steps.items()}


def says(notes, *words):
    return any(all(word in note for word in words) for note in notes)


def python(*arguments, **options):
    return subprocess.run([sys.executable, *map(str, arguments)], capture_output=True, encoding="utf-8", **options)
