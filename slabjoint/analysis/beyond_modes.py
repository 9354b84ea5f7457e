"""The modes that [collapse] and [long_term] add to the coverage."""

from codes.check import Mode, Parts, part
from codes.text import Text
from slabjoint.model.whole import Model, names

COLLAPSE = Mode("collapse", Text("Collapse in bending"), Text("give slab.edges, [[bars]] and a load."))
LONG_TERM = Mode(
    "long-term", Text("Deflection with cracking"), Text("give slab.edges, and slab.span if there is no wall.")
)


def beyond_parts(model: Model) -> Parts:
    """Return those modes for the slab, and for the fibre that both calculations leave out."""
    modes = (COLLAPSE,) * bool(model.collapse) + (LONG_TERM,) * bool(model.long_term)
    return dict.fromkeys(["slab", *(part("fibre", name) for name in names(model, "fibres"))], modes) if modes else {}
