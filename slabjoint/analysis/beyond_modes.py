"""The modes that [collapse] and [long_term] add to the coverage."""

from aij.check import Mode, Parts, part
from aij.text import Text
from slabjoint.model.whole import Model, names

COLLAPSE = Mode(
    "collapse",
    Text("Collapse in bending", "曲げ崩壊"),
    Text("give slab.edges, [[bars]] and a load.", "slab.edges、[[bars]] と荷重を指定する。"),
)
LONG_TERM = Mode(
    "long-term",
    Text("Deflection with cracking", "ひび割れを考慮したたわみ"),
    Text("give slab.edges, and slab.span if there is no wall.", "slab.edges と、壁がない場合は slab.span を指定する。"),
)


def beyond_parts(model: Model) -> Parts:
    """Of the slab, and of the fibre that both calculations leave out."""
    modes = (COLLAPSE,) * bool(model.collapse) + (LONG_TERM,) * bool(model.long_term)
    return dict.fromkeys(["slab", *(part("fibre", name) for name in names(model, "fibres"))], modes) if modes else {}
