"""The kinds of check that are made on a slab and on what lies in it."""

from aij import clauses
from aij.check import Kind
from aij.in_plane import TITLE as IN_PLANE_TITLE
from aij.text import Text

OURS = Text("Our own rule", "本プログラムの規定")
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
_STEEL = clauses.unconfirmed(Text("AIJ steel standard", "鋼構造設計規準"))
_FIBRE = clauses.unconfirmed(Text("ACI 440.2R"))
STEEL_BENDING = Kind(
    "beam-steel-bending",
    "beam-{subject}-bending",
    Text("Steel beam in bending", "鉄骨梁の曲げ"),
    "kN·m",
    _STEEL,
    "beam",
    ("bending",),
)
STEEL_SHEAR = Kind(
    "beam-steel-shear",
    "beam-{subject}-shear",
    Text("Steel beam in shear", "鉄骨梁のせん断"),
    "kN",
    _STEEL,
    "beam",
    ("shear",),
)
STEEL_PLATES = Kind(
    "beam-steel-plates",
    "beam-{subject}-plates",
    Text("Slenderness of a steel beam's plates", "鉄骨梁の幅厚比"),
    "",
    _STEEL,
    "beam",
    ("bending",),
)
STEEL_DEFLECTION = Kind(
    "beam-steel-deflection",
    "beam-{subject}-deflection",
    Text("Deflection of a steel beam", "鉄骨梁のたわみ"),
    "mm",
    _STEEL,
    "beam",
    ("deflection",),
)
PROP_STRENGTH = Kind(
    "support-strength",
    "support-{subject}-strength",
    Text("Strength of a prop", "支柱の耐力"),
    "kN",
    _STEEL,
    "support",
    ("strength",),
)
PROP_SLENDERNESS = Kind(
    "support-slenderness",
    "support-{subject}-slenderness",
    Text("Slenderness of a prop", "支柱の細長比"),
    "",
    _STEEL,
    "support",
    ("strength",),
)
PROP_PLATES = Kind(
    "support-plates",
    "support-{subject}-plates",
    Text("Slenderness of a prop's plates", "支柱の幅厚比"),
    "",
    _STEEL,
    "support",
    ("strength",),
)
PROP_FOOTING = Kind(
    "support-footing",
    "support-{subject}-footing",
    Text("What a prop stands on", "支柱下部の支持力"),
    "kN",
    clauses.USER_LIMIT,
    "support",
    ("footing",),
)
FIBRE_STRESS = Kind(
    "fibre-stress",
    "fibre-{subject}-stress",
    Text("Stress in the fibre", "炭素繊維の応力度"),
    "N/mm²",
    _FIBRE,
    "fibre",
    ("stress",),
)
FIBRE_STRAIN = Kind(
    "fibre-strain",
    "fibre-{subject}-strain",
    Text("Strain in the fibre, ‰", "炭素繊維のひずみ（‰）"),
    "",
    _FIBRE,
    "fibre",
    ("strain",),
)
FIBRE_ANCHORAGE = Kind(
    "fibre-anchorage",
    "fibre-{subject}-anchorage",
    Text("Anchorage of the fibre", "炭素繊維の定着"),
    "mm",
    _FIBRE,
    "fibre",
    ("anchorage",),
)
FIBRE_FIRE = Kind(
    "fibre-fire",
    "fibre-{subject}-fire",
    Text("The slab without its fibre, after a fire", "炭素繊維を失った火災後のスラブ"),
    "kN·m/m",
    _FIBRE,
    "fibre",
    ("fire",),
)
