"""The names by which results refer to the idealisations and the parts of a slab."""

from codes.text import Text, text_in

FIXITY_NAMES = {"pinned": Text("edges pinned"), "fixed": Text("edges fixed")}


CRACKED = Text("beams cracked in torsion")
CRACKED_WALLS = Text("walls cracked")
PINNED_ENDS = Text("new beams pinned")
CREPT = Text("after creep")
DISCOUNTED = Text("flexible beams taken as no supports")


def strip_name(opening: str, way: str) -> Text:
    """Return the name of the strip of slab or wall that lies one `way` from an opening."""
    if way in ("left", "right"):
        side = text_in("sections", "left") if way == "left" else text_in("sections", "right")
        return Text("{side} of {opening}", side=side, opening=opening)
    return Text("{side} {opening}", side=Text("above") if way == "above" else Text("below"), opening=opening)
