"""How many ratios jump under changes to ordinary floors that an engineer would not notice."""

import copy
from collections.abc import Callable

import numpy as np
import shapely
from random_floors import Table, random_floor
from shapely import affinity
from timing import target

import slabjoint
from slabjoint.analysis.run import analyse
from slabjoint.explore.workers import Crash, Workers

FLOORS = 30
# A ratio may move by this much, or by this part of itself.
ALLOWED = 0.1


def _reshape(floor: Table, corners: Callable[[float, float, float, float], list[tuple[float, float]]]) -> None:
    opening = floor["openings"][0]
    x, y, width, height = opening.pop("rect")
    opening["polygon"] = corners(x, y, x + width, y + height)


def moved(floor: Table) -> None:
    """The first opening, by 10 mm."""
    floor["openings"][0]["rect"][1] += 10


def lengthened(floor: Table) -> None:
    """The first opening, by 10 mm."""
    floor["openings"][0]["rect"][2] += 10


def stepped(floor: Table) -> None:
    """Half of one edge of the first opening, by 10 mm."""
    _reshape(floor, lambda a, b, c, d: [(a, b), ((a + c) / 2, b), ((a + c) / 2, b + 10), (c, b + 10), (c, d), (a, d)])


def nicked(floor: Table) -> None:
    """A notch of 10 mm into the slab, in one edge of the first opening."""

    def corners(a: float, b: float, c: float, d: float) -> list[tuple[float, float]]:
        y = round(b + 0.3 * (d - b))
        return [(a, b), (c, b), (c, y), (c + 10, y), (c + 10, y + 10), (c, y + 10), (c, d), (a, d)]

    _reshape(floor, corners)


def tabbed(floor: Table) -> None:
    """A stub of 10 mm left on one edge of the first opening."""

    def corners(a: float, b: float, c: float, d: float) -> list[tuple[float, float]]:
        x = round(a + 0.4 * (c - a))
        return [(a, b), (x, b), (x, b + 10), (x + 10, b + 10), (x + 10, b), (c, b), (c, d), (a, d)]

    _reshape(floor, corners)


def chamfered(floor: Table) -> None:
    """Two corners of the first opening, by 10 mm."""
    _reshape(floor, lambda a, b, c, d: [(a, b), (c - 10, b), (c, b + 10), (c, d - 10), (c - 10, d), (a, d)])


def tapered(floor: Table) -> None:
    """The first opening, 10 mm out of square."""
    _reshape(floor, lambda a, b, c, d: [(a, b), (c, b + 10), (c + 10, d), (a, d)])


def out_of_square(floor: Table) -> None:
    """One corner of the slab, by 10 mm inward."""
    floor["slab"]["polygon"][-1][1] -= 10


def edge_stepped(floor: Table) -> None:
    """The middle third of the slab's left edge, by 10 mm outward."""
    slab = floor["slab"]
    depth = slab["polygon"][-1][1]
    low, high = round(0.37 * depth), round(0.68 * depth)
    if not any(opening["rect"][0] == 0 for opening in floor["openings"]):
        slab["polygon"] += [[0, high], [-10, high], [-10, low], [0, low]]
        slab["edges"] += slab["edges"][-1:] * 4


def wall_moved(floor: Table) -> None:
    """The first inner wall, by 10 mm to its side."""
    for wall in [each for each in floor["supports"] if "line" in each][:1]:
        along_x = wall["line"][0][1] == wall["line"][1][1]
        wall["line"] = (np.array(wall["line"]) + ([0, 10] if along_x else [10, 0])).tolist()


def opening_turned(floor: Table) -> None:
    """The first opening, by two degrees about its middle, unless it lies on the slab's edge."""
    if floor["openings"][0]["rect"][0]:
        _reshape(floor, lambda *bounds: list(affinity.rotate(shapely.box(*bounds), 2).exterior.coords))


def bars_turned(floor: Table) -> None:
    """All the bars, by two degrees."""
    floor["slab"]["bar_angle"] = 2


def limp_beam(floor: Table) -> None:
    """Right across the floor, beside the first opening."""
    x, _, width, _ = floor["openings"][0]["rect"]
    line = shapely.Polygon(floor["slab"]["polygon"]) & shapely.LineString([(x + width + 90, -1), (x + width + 90, 1e5)])
    floor["beams"] = [*floor.get("beams", []), {"line": shapely.get_coordinates(line).tolist(), "ei": 1, "gj": 0}]


def small_core(floor: Table) -> None:
    """10 mm across, beside the first opening, where a survey shows that it cuts no bar."""
    x, y, width, _ = floor["openings"][0]["rect"]
    # Every pitch is a multiple of 50 mm, so a bar can lie only on such a line.
    floor["openings"].append({"name": "core", "circle": [50 * ((x + width / 2) // 50) + 25, 50 * (y // 50) - 125, 10]})


def split_wall(floor: Table) -> None:
    """The first inner wall, given as two."""
    for wall in floor.get("supports", [])[:1]:
        if "line" in wall:
            middle = np.round(np.average(wall["line"], axis=0, weights=[2, 3])).tolist()
            floor["supports"].append(wall | {"name": "rest", "line": [middle, wall["line"][1]]})
            wall["line"] = [wall["line"][0], middle]


def reordered(floor: Table) -> None:
    """Every list, backward."""
    for table in ("openings", "supports", "beams", "bars", "loads"):
        floor.get(table, []).reverse()


CHANGES = (
    moved,
    lengthened,
    stepped,
    nicked,
    tabbed,
    chamfered,
    tapered,
    out_of_square,
    edge_stepped,
    wall_moved,
    opening_turned,
    bars_turned,
    limp_beam,
    small_core,
    split_wall,
    reordered,
)


def ratios(floor: Table) -> dict[str, float]:
    """Of every check, by its id."""
    checks = analyse(slabjoint.Model.from_dict(floor), brief=True).result.checks
    return {check.id: check.ratio for check in checks}


def jumps(seed: int, changes: tuple[Callable[[Table], None], ...] = CHANGES) -> list[str]:
    """Each check of one floor that some change moves too far, or removes."""
    floor = random_floor(seed, (2, 2))
    for table in ("supports", "beams"):
        for i, item in enumerate(floor.get(table, [])):
            item["name"] = f"{table[:-1]}-{i}"
    plain = ratios(floor)
    found = []
    for change in changes:
        # Only a survey can show that a core cuts no bar.
        base = floor | {"bars": [bars | {"first": 0} for bars in floor["bars"]]} if change is small_core else floor
        other = copy.deepcopy(base)
        change(other)
        first = plain if base is floor else ratios(base)
        second = ratios(other) if other != base else first
        found += [
            f"floor {seed}, {change.__name__}: {name} goes from {ratio:.3f} to {second.get(name, 'nothing')}"
            for name, ratio in first.items()
            if not abs(second.get(name, np.inf) - ratio) <= ALLOWED * max(1, ratio)
        ]
    return found


def main() -> None:
    """Prints each jump."""
    with Workers() as workers:
        answers = workers.all(jumps, range(FLOORS))
    found = [line for each in answers for line in ([each.message] if isinstance(each, Crash) else each)]
    print("".join(f"  {line}\n" for line in found), end="")
    target(f"jumps under {FLOORS * len(CHANGES)} changes", len(found), most=0)
