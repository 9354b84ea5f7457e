"""Many load cases on one floor, and many dwellings in one floor."""

from functools import partial
from typing import Any

from timing import target, timed

import slabjoint
from codes.check import Findings
from slab.geometry.corners import find_corners
from slab.geometry.layout import Layout
from slab.plate.loading import Loading
from slab.plate.meshes import LADDER, slab_meshes
from slab.plate.solution import solve
from slabjoint.convert.panel import PanelBuilder

WIDTH, DEPTH = 5400, 7200


def floor(dwellings: int) -> slabjoint.Model:
    """A row of dwellings between party walls, each with a stair and a shaft."""
    starts = [i * WIDTH for i in range(dwellings)]
    bars: dict[str, Any] = {"bars": "D13@200", "grade": "SD295", "depth": 140}
    return slabjoint.Model.from_dict(
        {
            "concrete": {"fc": 21},
            "slab": {"thickness": 180, "rect": [0, 0, dwellings * WIDTH, DEPTH], "edges": "fixed"},
            "supports": [{"kind": "pinned", "line": [[x, 0], [x, DEPTH]]} for x in starts[1:]],
            "openings": [
                {"rect": r} for x in starts for r in ([x + 900, 1200, 1000, 2600], [x + 3600, 5400, 600, 600])
            ],
            "loads": [{"area": 2.4}],
            "bars": [bars | {"face": face, "direction": axis} for face in ("top", "bottom") for axis in "xy"],
        }
    )


def _solve_time(model: slabjoint.Model) -> float:
    """To assemble, factorise and solve on the second mesh, and recover every case's moments and reactions."""
    layout = Layout(PanelBuilder(model, Findings()).panel)
    corners = find_corners(layout)
    second = next(slab_meshes(layout, corners, LADDER[1:]))
    return timed(partial(solve, layout, Loading(layout), second, corners), 9)[0]


def main() -> None:
    one = floor(2)
    thirty = one.changed({"loads": [{"area": 0.01 * i, "case": f"case {i}"} for i in range(1, 30)]})
    solves = [_solve_time(model) for model in (one, thirty)]
    checks = [timed(partial(slabjoint.check, model), 3, 30)[0] for model in (one, thirty, floor(20))]
    print(f"  solve: 1 case {solves[0]:.3f} s, 30 cases {solves[1]:.3f} s")
    print("  whole check: 2 dwellings {:.2f} s, with 30 cases {:.2f} s, 20 dwellings {:.2f} s".format(*checks))
    target("30 cases / 1, to solve", solves[1] / solves[0], most=2)
    target("20 dwellings / 2", checks[2] / checks[0], most=15)
