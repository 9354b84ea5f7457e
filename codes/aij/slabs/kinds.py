"""The kinds of check that are made on a slab and on what lies in it."""

from codes.aij import clauses
from codes.aij.slabs.in_plane import TITLE as IN_PLANE_TITLE
from codes.check import Kind
from codes.text import Text, verbatim

OURS = Text("Our own rule")
_PLANNING = clauses.guideline("3.3 (5)")

BENDING = Kind(
    "slab-bending",
    "slab-bending-{face}-{direction}",
    Text("Bending, {face} {direction}"),
    "kN·m/m",
    clauses.standard(13),
    "slab",
    ("bending",),
)
SHEAR = Kind("slab-shear", "slab-shear", Text("Shear"), "N/mm²", clauses.standard(15), "slab", ("shear",))
DEFLECTION = Kind(
    "slab-deflection",
    "slab-deflection",
    Text("Long-term deflection"),
    "mm",
    clauses.guideline("5.5"),
    "slab",
    ("deflection",),
)
VIBRATION = Kind(
    "slab-vibration",
    "slab-vibration",
    Text("Lowest natural frequency"),
    "Hz",
    clauses.USER_LIMIT,
    "slab",
    ("vibration",),
)
THICKNESS = Kind(
    "slab-thickness", "slab-thickness", Text("Slab thickness"), "mm", clauses.standard(18), "slab", ("thickness",)
)
PUNCHING = Kind(
    "slab-punching",
    "slab-punching-{subject}",
    Text("Punching shear"),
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
    Text("Punching at the ends of walls"),
    "kN",
    PUNCHING.clause,
    "support",
    ("punching",),
)
TRIM = Kind(
    "trim",
    "trim-{subject}-{face}-{direction}",
    Text("Trim bars, {face} {direction}"),
    "mm²",
    clauses.guideline("3.3, 5.5"),
    "opening",
    ("trim",),
)
TRIM_ANCHORAGE = Kind(
    "trim-anchorage",
    "trim-{subject}-anchorage",
    Text("Anchorage of trim bars"),
    "mm",
    clauses.standard(17),
    "opening",
    ("trim",),
)
OPENING_AREA = Kind("planning-area", "planning-area", Text("Area of openings"), "m²", _PLANNING, "slab", ())
WALL_CLEARANCE = Kind(
    "planning-wall", "planning-{subject}-wall", Text("Distance from walls"), "mm", _PLANNING, "opening", ()
)
BALCONY_CLEARANCE = Kind(
    "planning-balcony",
    "planning-{subject}-balcony",
    Text("Distance from the balcony wall"),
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
    Text("In-plane chord tension"),
    "kN",
    clauses.standard(13),
    "inplane",
    ("chord",),
)
BEAM_OPENING = Kind(
    "beam-opening", "beam-{subject}-opening", Text("Opening in a beam's width"), "mm", OURS, "beam", ("opening",)
)
COLUMN_OPENING = Kind(
    "support-opening",
    "support-{subject}-opening",
    Text("Opening in a column's section"),
    "mm",
    OURS,
    "support",
    ("opening",),
)
STABILITY = Kind("slab-stability", "slab-stability", Text("Stability of the slab"), "", OURS, "slab", ("bending",))
_STEEL = clauses.unconfirmed(Text("AIJ steel standard"))
_FIBRE = clauses.unconfirmed(verbatim("ACI 440.2R"))
STEEL_BENDING = Kind(
    "beam-steel-bending", "beam-{subject}-bending", Text("Steel beam in bending"), "kN·m", _STEEL, "beam", ("bending",)
)
STEEL_SHEAR = Kind(
    "beam-steel-shear", "beam-{subject}-shear", Text("Steel beam in shear"), "kN", _STEEL, "beam", ("shear",)
)
STEEL_PLATES = Kind(
    "beam-steel-plates",
    "beam-{subject}-plates",
    Text("Slenderness of a steel beam's plates"),
    "",
    _STEEL,
    "beam",
    ("bending",),
)
STEEL_DEFLECTION = Kind(
    "beam-steel-deflection",
    "beam-{subject}-deflection",
    Text("Deflection of a steel beam"),
    "mm",
    _STEEL,
    "beam",
    ("deflection",),
)
PROP_STRENGTH = Kind(
    "support-strength", "support-{subject}-strength", Text("Strength of a prop"), "kN", _STEEL, "support", ("strength",)
)
PROP_SLENDERNESS = Kind(
    "support-slenderness",
    "support-{subject}-slenderness",
    Text("Slenderness of a prop"),
    "",
    _STEEL,
    "support",
    ("strength",),
)
PROP_PLATES = Kind(
    "support-plates",
    "support-{subject}-plates",
    Text("Slenderness of a prop's plates"),
    "",
    _STEEL,
    "support",
    ("strength",),
)
PROP_FOOTING = Kind(
    "support-footing",
    "support-{subject}-footing",
    Text("What a prop stands on"),
    "kN",
    clauses.USER_LIMIT,
    "support",
    ("footing",),
)
FIBRE_STRESS = Kind(
    "fibre-stress", "fibre-{subject}-stress", Text("Stress in the fibre"), "N/mm²", _FIBRE, "fibre", ("stress",)
)
FIBRE_STRAIN = Kind(
    "fibre-strain", "fibre-{subject}-strain", Text("Strain in the fibre, ‰"), "", _FIBRE, "fibre", ("strain",)
)
FIBRE_ANCHORAGE = Kind(
    "fibre-anchorage",
    "fibre-{subject}-anchorage",
    Text("Anchorage of the fibre"),
    "mm",
    _FIBRE,
    "fibre",
    ("anchorage",),
)
FIBRE_FIRE = Kind(
    "fibre-fire",
    "fibre-{subject}-fire",
    Text("The slab without its fibre, after a fire"),
    "kN·m/m",
    _FIBRE,
    "fibre",
    ("fire",),
)
