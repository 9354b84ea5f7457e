"""The names by which results refer to the idealisations of a slab."""

from codes.text import Text

FIXITY_NAMES = {"pinned": Text("edges pinned"), "fixed": Text("edges fixed")}


CRACKED = Text("beams cracked in torsion")
CRACKED_WALLS = Text("walls cracked")
PINNED_ENDS = Text("new beams pinned")
CREPT = Text("after creep")
DISCOUNTED = Text("flexible beams taken as no supports")
