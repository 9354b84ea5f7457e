"""The kinds of check that are made on a slab and on what lies in it."""

from aij import clauses
from aij.check import Kind
from aij.in_plane import TITLE as IN_PLANE_TITLE
from aij.text import Text

OURS = Text("Our own rule", "本プログラムの設定")
_PLANNING = clauses.guideline("3.3 (5)")

BENDING = Kind(
    "slab-bending",
    "slab-bending-{face}-{direction}",
    Text("Bending, {face} {direction}", "曲げ（{face} {direction} 方向）"),
    "kN·m/m",
    clauses.standard(13),
    "slab",
    ("bending",),
)
SHEAR = Kind("slab-shear", "slab-shear", Text("Shear", "せん断"), "N/mm²", clauses.standard(15), "slab", ("shear",))
DEFLECTION = Kind(
    "slab-deflection",
    "slab-deflection",
    Text("Long-term deflection", "長期たわみ"),
    "mm",
    clauses.guideline("5.5"),
    "slab",
    ("deflection",),
)
VIBRATION = Kind(
    "slab-vibration",
    "slab-vibration",
    Text("Lowest natural frequency", "1次固有振動数"),
    "Hz",
    clauses.USER_LIMIT,
    "slab",
    ("vibration",),
)
THICKNESS = Kind(
    "slab-thickness",
    "slab-thickness",
    Text("Slab thickness", "スラブ厚"),
    "mm",
    clauses.standard(18),
    "slab",
    ("thickness",),
)
PUNCHING = Kind(
    "slab-punching",
    "slab-punching-{subject}",
    Text("Punching shear", "パンチングシア"),
    "kN",
    clauses.unconfirmed(clauses.standard(20)),
    "support",
    ("punching",),
)
LOAD_PUNCHING = Kind(
    "slab-punching-load", "slab-punching-load-{subject}", PUNCHING.title, "kN", PUNCHING.clause, "load", ("punching",)
)
WALL_PUNCHING = Kind(
    "slab-punching-walls",
    "slab-punching-wall-ends",
    Text("Punching at the ends of walls", "壁端部のパンチングシア"),
    "kN",
    PUNCHING.clause,
    "support",
    ("punching",),
)
TRIM = Kind(
    "trim",
    "trim-{subject}-{face}-{direction}",
    Text("Trim bars, {face} {direction}", "開口補強筋（{face} {direction} 方向）"),
    "mm²",
    clauses.guideline("3.3, 5.5"),
    "opening",
    ("trim",),
)
TRIM_ANCHORAGE = Kind(
    "trim-anchorage",
    "trim-{subject}-anchorage",
    Text("Anchorage of trim bars", "開口補強筋の定着"),
    "mm",
    clauses.standard(17),
    "opening",
    ("trim",),
)
OPENING_AREA = Kind("planning-area", "planning-area", Text("Area of openings", "開口面積"), "m²", _PLANNING, "slab", ())
WALL_CLEARANCE = Kind(
    "planning-wall",
    "planning-{subject}-wall",
    Text("Distance from walls", "壁からの距離"),
    "mm",
    _PLANNING,
    "opening",
    (),
)
BALCONY_CLEARANCE = Kind(
    "planning-balcony",
    "planning-{subject}-balcony",
    Text("Distance from the balcony wall", "バルコニー側の壁からの距離"),
    "mm",
    _PLANNING,
    "opening",
    (),
)
PLANE_SHEAR = Kind(
    "inplane-shear", "inplane-{subject}-{section}", IN_PLANE_TITLE, "N/mm²", clauses.IN_PLANE, "inplane", ("shear",)
)
CHORD = Kind(
    "inplane-chord",
    "inplane-{subject}-chord-{section}",
    Text("In-plane chord tension", "面内曲げによる縁引張力"),
    "kN",
    clauses.standard(13),
    "inplane",
    ("chord",),
)
BEAM_OPENING = Kind(
    "beam-opening",
    "beam-{subject}-opening",
    Text("Opening in a beam's width", "梁幅の欠損"),
    "mm",
    OURS,
    "beam",
    ("opening",),
)
COLUMN_OPENING = Kind(
    "support-opening",
    "support-{subject}-opening",
    Text("Opening in a column's section", "柱断面の欠損"),
    "mm",
    OURS,
    "support",
    ("opening",),
)
STABILITY = Kind(
    "slab-stability", "slab-stability", Text("Stability of the slab", "スラブの安定"), "", OURS, "slab", ("bending",)
)
