"""Ordinary floors, from a seed: one to six bays on walls, beams and columns, with openings.

Their outlines are plain, notched, skewed or stepped, and some are flats with a balcony.
"""

from typing import Any

import numpy as np
import shapely

Table = dict[str, Any]


def _steps(random: np.random.Generator, low: float, high: float) -> float:
    """A length in whole centimetres, as drawings give them."""
    return float(10 * round(random.uniform(low, high) / 10))


def _outline(random: np.random.Generator, width: float, depth: float) -> list[list[float]]:
    shape = random.choice(["rectangle", "notched", "skewed", "stepped"])
    if shape == "stepped":
        x = _steps(random, 0.3 * width, 0.7 * width)
        y = depth + float(random.choice([10, 50, 100, 200, 450]))
        return [[0, 0], [width, 0], [width, depth], [x, depth], [x, y], [0, y]]
    if shape == "notched":
        x = width - _steps(random, 600, 1600)
        y = depth - _steps(random, 600, 1200)
        return [[0, 0], [width, 0], [width, y], [x, y], [x, depth], [0, depth]]
    lean = _steps(random, 200, 1200) if shape == "skewed" else 0
    return [[0, 0], [width + lean, 0], [width, depth], [0, depth]]


def _edges(random: np.random.Generator, sides: int) -> list[Any]:
    kinds: list[Any] = ["fixed", "fixed", "pinned", "fixed-or-pinned", {"rotation": _steps(random, 3000, 30000)}]
    kinds += ["pinned", {"wall": 180, "height": 2700, "above": True}]
    edges = [kinds[random.integers(len(kinds))]] * sides
    if random.random() < 0.3:
        edges[random.integers(sides)] = "free"
    return edges


def _framing(random: np.random.Generator, outline: shapely.Polygon, xs: list[float], ys: list[float]) -> Table:
    """Each inner grid line is a wall, a part-length wall or a beam; or else the inner crossings have columns."""
    if len(xs) > 2 and len(ys) > 2 and random.random() < 0.4:
        size = _steps(random, 400, 600)
        return {"supports": [{"kind": "pinned", "at": [x, y], "size": size} for x in xs[1:-1] for y in ys[1:-1]]}
    supports = []
    beams = []
    lines = [[(x, -1), (x, 1e5)] for x in xs[1:-1]] + [[(-1, y), (1e5, y)] for y in ys[1:-1]]
    for line in lines:
        ends = shapely.get_coordinates(outline.intersection(shapely.LineString(line)))[[0, -1]]
        kind = random.choice(["wall", "wall", "part", "beam"])
        if kind == "part":
            ends[1] = np.round(ends[0] + random.uniform(0.4, 0.8) * (ends[1] - ends[0]), -1)
        if kind == "beam":
            section = {"top": "4-D22", "bottom": "4-D22", "stirrups": "2-D10@150", "side_bars": "2-D16"}
            beams.append({"line": ends.tolist(), "width": 300, "depth": 600, "torsion_factor": 0.25} | section)
        else:
            supports.append({"kind": "pinned", "line": ends.tolist()})
    return {"supports": supports, "beams": beams}


def _with_balcony(random: np.random.Generator, floor: Table) -> Table:
    """The bottom edge becomes an inner wall, which meets the slab's edge at each end or runs on past the balcony."""
    corners = floor["slab"]["polygon"]
    edges = floor["slab"]["edges"]
    (left, _), (right, _) = corners[:2]
    reach = _steps(random, 900, 1500)
    end = right - float(random.choice([0, 0, 1000]))
    balcony = [[left, -reach], [end, -reach], *([[end, 0]] if end < right else [])]
    slab = floor["slab"] | {"polygon": [corners[0], *balcony, *corners[1:]]}
    wall = "fixed" if edges[0] == "fixed" else "pinned"
    slab["edges"] = ["free"] * 3 + [wall] * (end < right) + edges[1:]
    facade = {"kind": str(random.choice(["pinned", wall])), "line": [[left, 0], [end, 0]]}
    return floor | {"slab": slab, "supports": [*floor["supports"], facade]}


def _openings(random: np.random.Generator, outline: shapely.Polygon, xs: list[float], ys: list[float]) -> list[Table]:
    """Each lies in one bay: well clear of its supports and of the others, or hard against the slab's left edge."""
    openings: list[Table] = []
    taken = shapely.Polygon()
    wanted = random.integers(1, 5)
    for _ in range(40):
        i = random.integers(len(xs) - 1)
        j = random.integers(len(ys) - 1)
        width = _steps(random, 300, 1600)
        height = _steps(random, 300, 1400)
        x = 0 if i == 0 and random.random() < 0.15 else _steps(random, xs[i] + 350, xs[i + 1] - width - 350)
        y = _steps(random, ys[j] + 350, ys[j + 1] - height - 350)
        box = shapely.box(x, y, x + width, y + height)
        if outline.covers(shapely.box(x, y - 200, x + width + 200, y + height + 200)) and not box.dwithin(taken, 200):
            taken = taken.union(box)
            openings.append({"name": f"o{len(openings)}", "rect": [x, y, width, height]})
            openings[-1]["load_to_edges"] = bool(random.random() < 0.4)
        if len(openings) == wanted:
            break
    return openings


def random_floor(seed: int, most_bays: tuple[int, int] = (3, 2)) -> Table:
    """The tables of a model."""
    random = np.random.default_rng(seed)
    xs, ys = (
        np.cumsum([0] + [_steps(random, 2700, 5500) for _ in range(random.integers(most) + 1)]).tolist()
        for most in most_bays
    )
    corners = _outline(random, xs[-1], ys[-1])
    outline = shapely.Polygon(corners)
    thickness = float(random.choice([120, 130, 150, 180, 200]))
    bars = [
        {
            "face": face,
            "direction": direction,
            "bars": str(random.choice(["D10@200", "D10+D13@200", "D13@200", "D13@150"])),
            "grade": "SD295",
            "depth": thickness - cover,
        }
        for face in ("top", "bottom")
        for direction, cover in (("x", 45), ("y", 35))
    ]
    floor = {
        "concrete": {"fc": float(random.choice([15, 18, 21, 24]))},
        "slab": {"thickness": thickness, "polygon": corners, "edges": _edges(random, len(corners))},
        "openings": _openings(random, outline, xs, ys),
        "loads": [{"area": float(random.choice([1, 1.8, 2.4, 3.5]))}],
        "bars": bars,
    } | _framing(random, outline, xs, ys)
    return _with_balcony(random, floor) if random.random() < 0.35 else floor
