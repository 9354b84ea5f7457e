"""Slabs that fail by statics, each in its own way. Each states its hand ratio, which the check must nearly reach."""

from math import cos, pi, sin

import pytest
from support import bars, run

# kN·m/m that the bars allow, at·ft·(7/8)d in SD295.
D10 = 356.7 * 195 * 0.875 * 115e-6  # D10@200 at d = 115
D13 = 633.5 * 195 * 0.875 * 115e-6  # D13@200 at d = 115
SHEAR = 0.7 * 0.875 * 115  # kN/m: fs·(7/8)d
PUNCH = 1.5 * SHEAR / 1000  # kN for each mm of perimeter
W = 6.0  # kN/m²: 150 mm of concrete, finishes and a dwelling
LIGHT = bars("D10@200", 115)
HEAVY = bars("D16@100", 115)
ROOT = ["fixed", "free", "free", "free"]
SPAN = ["free", "pinned", "free", "pinned"]


def slab(size, edges, *loads, shape=None, **tables):
    outline = shape or {"rect": [0, 0, *size]}
    base = {"concrete": {"fc": 21}, "slab": {"thickness": 150, "edges": edges} | outline, "bars": LIGHT}
    return base | {"loads": [{"area": 0.6}, {"use": "dwelling"}, *loads]} | tables


def polygon(corners, edges, *loads, **tables):
    return slab(None, edges, *loads, shape={"polygon": corners}, **tables)


def wall(x0, y0, x1, y1, kind="pinned", **more):
    return {"kind": kind, "line": [[x0, y0], [x1, y1]]} | more


def post(x, y, size=200, **more):
    return {"kind": "pinned", "at": [x, y], "size": size} | more


def holes(*rects):
    return [{"name": f"hole{i}", "rect": rect, "existing": True} for i, rect in enumerate(rects)]


def turned(corners, degrees):
    c, s = cos(degrees * pi / 180), sin(degrees * pi / 180)
    return [[x * c - y * s, x * s + y * c] for x, y in corners]


def top(mark="D13@200", **shape):
    return bars("D13@200", 115, ["bottom"]) + [entry | shape for entry in bars(mark, 115, ["top"])]


def force(kn, x, y, size=100, **more):
    return {"point": kn, "at": [x, y], "size": size} | more


BOX = [[0, 0], [4000, 0], [4000, 1400], [0, 1400]]
HALF_DISC = [[2000 * cos(i * pi / 16), 2000 * sin(i * pi / 16)] for i in range(17)]
CASES = {
    # Cantilevers: 1.6 × the moment of the load about the root ÷ the root's length.
    "skew balcony": ("bending-top", 1.6 * W * 1.4**2 / 2 / D10, polygon(turned(BOX, 10), ROOT)),
    "triangular balcony": (
        "bending-top",
        1.6 * W * 2.3**2 / 6 / D10,
        polygon([[0, 0], [5000, 0], [2500, 2300]], ROOT[:3]),
    ),
    "half-round balcony": ("bending-top", 1.6 * W * 2**2 / 3 / D10, polygon(HALF_DISC, ["free"] * 16 + ["fixed"])),
    "landing on a neck": (
        "bending-top",
        1.6 * W * (1 * 0.4 * 0.2 + 2.4 * 0.6 * 0.7) / D10,
        polygon(
            [[0, 0], [1000, 0], [1000, 400], [1700, 400], [1700, 1000], [-700, 1000], [-700, 400], [0, 400]],
            ["fixed"] + ["free"] * 7,
        ),
    ),
    "parapet at the tip": (
        "bending-top",
        1.6 * (W / 2 + 3) / D10,
        slab((4000, 1000), ROOT, {"line": 3, "along": [[0, 1000], [4000, 1000]]}),
    ),
    "root cut by slots": (
        "bending-top",
        1.6 * W * 1.1**2 / 2 * 4 / 2.4 / D10,
        slab((4000, 1100), ROOT, openings=holes([600, 0, 800, 100], [2600, 0, 800, 100])),
    ),
    "root on a spring": ("bending-top", 1.6 * W * 0.98 / D10, slab((4000, 1400), [{"rotation": 3000}, *ROOT[1:]])),
    "half by symmetry": (
        "bending-top",
        1.6 * W * 0.98 / D10,
        slab((500, 1400), ["fixed", "symmetry", "free", "symmetry"]),
    ),
    "overhang past a beam": (
        "bending-top",
        1.6 * W * 0.98 / D10,
        slab(
            (4000, 3400),
            ["pinned", "free", "free", "free"],
            beams=[{"line": [[0, 2000], [4000, 2000]], "ei": 2e5, "gj": 1}],
            supports=[post(0, 2000, 400), post(4000, 2000, 400)],
        ),
    ),
    "overhang past a spring": (
        "bending-top",
        1.6 * W * 0.98 / D10,
        slab((4000, 3400), ["pinned", *ROOT[1:]], supports=[wall(0, 2000, 4000, 2000, "spring", stiffness=2000)]),
    ),
    "overhang past columns": (
        "bending-top",
        1.6 * W * 0.98 / D10,
        slab((4000, 3500), ["pinned", *ROOT[1:]], supports=[post(500, 2000), post(3500, 2000)]),
    ),
    "both ways off one wall": (
        "bending-top",
        1.6 * W * 0.98 / D10,
        slab((4000, 2800), "free", supports=[wall(0, 1400, 4000, 1400, "fixed")]),
    ),
    "canopy on one column": (
        "bending-top",
        1.6 * W * 0.98 / D10,
        slab((3200, 3200), "free", supports=[post(1600, 1600, 400, kind="fixed")]),
    ),
    "thick tip": (
        "bending-top",
        1.6 * (W * 1.1**2 / 2 + 4.8 * 0.4 * 0.9) / D10,
        slab((4000, 1100), ROOT, zones=[{"rect": [0, 700, 4000, 400], "thickness": 350}]),
    ),
    "top bars short of the root": (
        "bending-top",
        1.6 * W * 1.2**2 / 2 / (0.7 * 150**2 / 6000),
        slab((4000, 1200), ROOT, bars=top(rect=[0, 60, 4000, 1140])),
    ),
    "top bars stop early": (
        "bending-top",
        1.6 * W * 1.1**2 / 2 / (0.7 * 150**2 / 6000),
        slab((4000, 1500), ROOT, bars=top(rect=[0, 0, 4000, 400])),
    ),
    # Simple spans: wl²/8 over the width that is left.
    "a band with no bars": (
        "bending-bottom",
        W * 9 / 8 / (0.7 * 150**2 / 6000),
        slab((3000, 2000), SPAN, bars=[entry | {"rect": [x, 0, 1480, 2000]} for entry in HEAVY for x in (0, 1520)]),
    ),
    "ligaments between openings": (
        "bending-bottom",
        (W * 9 / 8 * 3 - W * 0.2 * 2.2 * 0.7) / 0.8 / D13,
        slab((3000, 3000), SPAN, openings=holes([1400, 250, 200, 1100], [1400, 1650, 200, 1100]), bars=top()),
    ),
    "beam that rests on nothing": (
        "bending-bottom",
        W * 3.4**2 / 8 / D10,
        slab((3400, 2000), SPAN, beams=[{"line": [[1700, 0], [1700, 2000]], "ei": 1e5, "gj": 1}]),
    ),
    "soft wall": (
        "bending-bottom",
        W * 3.4**2 / 8 / D10,
        slab((3400, 2000), SPAN, supports=[wall(1700, 0, 1700, 2000, "spring", stiffness=1)]),
    ),
    "fixity in doubt": ("bending-bottom", W * 3.4**2 / 8 / D10, slab((3400, 2000), ["free", "fixed-or-pinned"] * 2)),
    "two spans, one loaded": (
        "bending-bottom",
        (0.0703 * W + 0.0957 * 12) * 9 / D13,
        slab(
            (6000, 1500),
            SPAN,
            {"area": 12, "case": "live", "pattern": True},
            supports=[wall(3000, 0, 3000, 1500)],
            bars=top("D16@100"),
        ),
    ),
    "uplift": (
        "bending-top",
        (12 - 4.2) * 9 / 8 / (1.5 * 0.7 * 150**2 / 6000),
        slab(
            (3000, 1500),
            SPAN,
            {"area": -12, "case": "wind"},
            bars=bars("D13@200", 115, ["bottom"]),
            combinations=[
                {"name": "long", "factors": {"dead": 1, "live": 1}, "term": "long"},
                {"name": "gust", "factors": {"dead": 1, "wind": 1}, "term": "short"},
            ],
        ),
    ),
    "long span sags": (
        "deflection",
        16 * 5 * W * 4000**4 / 384 / (21682 * 150**3 / 12 * 1000) / 16,
        slab((4000, 1500), SPAN, bars=HEAVY),
    ),
    # Shear: the reaction ÷ fs·(7/8)d. Punching: the force ÷ the perimeter at d/2.
    "wall load near a support": (
        "shear",
        (90 * 1.8 / 2 + W) / SHEAR,
        slab((2000, 2000), SPAN, {"line": 90, "along": [[200, 0], [200, 2000]]}, bars=HEAVY),
    ),
    "shear in a ligament": (
        "shear",
        26 * 0.7 * 3 / 0.6 / SHEAR,
        slab((2000, 3000), SPAN, {"area": 20}, openings=holes([0, 200, 300, 1200], [0, 1600, 300, 1200]), bars=HEAVY),
    ),
    "machine foot": (
        "punching",
        100 / (400 + pi * 115) / PUNCH,
        slab((1500, 1500), "fixed", force(100, 750, 750), bars=HEAVY),
    ),
    "foot at a free edge": (
        "punching",
        60 / (300 + pi * 57.5) / PUNCH,
        slab((1200, 1500), SPAN, force(60, 600, 50), bars=HEAVY),
    ),
    "two feet together": (
        "punching",
        130 / (700 + pi * 115) / PUNCH,
        slab((1500, 1500), "fixed", force(65, 675, 750), force(65, 825, 750), bars=HEAVY),
    ),
    "corner posts": (
        "punching",
        22 * 9 / 4 / (300 + pi * 115 / 4) / PUNCH,
        slab((3000, 3000), "free", {"area": 16}, supports=[post(x, y, 150) for x in (75, 2925) for y in (75, 2925)]),
    ),
    "column between two holes": (
        "punching",
        6 * 16 / ((800 + pi * 115) / 2) / PUNCH,
        slab(
            (4000, 4000),
            "symmetry",
            supports=[post(2000, 2000)],
            openings=holes([1600, 1900, 300, 200], [2100, 1900, 300, 200]),
            bars=HEAVY,
        ),
    ),
    "column on two mirrors": (
        "punching",
        9 * 16 / (800 + pi * 115) / PUNCH,
        slab((2000, 2000), "symmetry", {"area": 3}, supports=[post(0, 0)], bars=HEAVY),
    ),
    "outside a drop panel": (
        "punching",
        16 * 15.5 / (1600 + pi * 115) / PUNCH,
        slab(
            (4000, 4000),
            "symmetry",
            {"area": 10},
            supports=[post(2000, 2000)],
            zones=[{"rect": [1800, 1800, 400, 400], "thickness": 400}],
            bars=HEAVY,
        ),
    ),
    "prop on a spring": (
        "punching",
        6 * 16 / (400 + pi * 115) / PUNCH,
        slab((4000, 4000), "symmetry", supports=[post(2000, 2000, 100, kind="spring", stiffness=5000)], bars=HEAVY),
    ),
    "a column that stands on the slab by a wall": (
        "punching",
        140 / (600 + pi * 115) / PUNCH,
        slab((2000, 2000), "pinned", force(140, 300, 1000, 150), bars=HEAVY),
    ),
    "one-way span at 45° to its top bars": (
        "bending-top",
        W * 3.9**2 / 12 / D10,
        polygon(turned([[0, 0], [9000, 0], [9000, 3900], [0, 3900]], 45), ["fixed", "free", "fixed", "free"]),
    ),
    "shear at a wall at 45° to the bars": (
        "shear",
        106 * 0.75 / SHEAR,
        polygon(
            turned([[0, 0], [6000, 0], [6000, 1500], [0, 1500]], 45),
            ["pinned", "free", "pinned", "free"],
            {"area": 100},
            bars=HEAVY,
        ),
    ),
    "a foot on a short heavy line": (
        "punching",
        (70 + 45) / (600 + pi * 115) / PUNCH,
        slab(
            (2000, 2000),
            "fixed",
            force(70, 1000, 1000, 150),
            {"line": 300, "along": [[925, 1000], [1075, 1000]]},
            bars=HEAVY,
        ),
    ),
    "a stub of wall on a spring": (
        "punching",
        10 * 16 / (800 + pi * 115) / PUNCH,
        slab(
            (4000, 4000),
            "symmetry",
            {"area": 4},
            supports=[wall(1800, 2000, 2200, 2000, "spring", stiffness=1e5)],
            bars=HEAVY,
        ),
    ),
    "thin recess under a foot": (
        "punching",
        45 / (400 + pi * 55) / (1.5 * 0.7 * 0.875 * 0.055),
        slab(
            (1500, 1500),
            "fixed",
            force(45, 750, 750),
            zones=[{"rect": [450, 450, 600, 600], "thickness": 90}],
            bars=bars("D16@100", 55),
        ),
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_a_slab_that_fails_by_hand_fails(name):
    mode, hand, model = CASES[name]
    result = run(model)
    ratio = max(check.ratio for check in result.checks if check.id.startswith(f"slab-{mode}"))
    assert hand > 1
    assert result.verdict == "ng"
    assert ratio > max(1, 0.95 * hand)
