"""The limit on mean in-plane shear stress beside an opening (alteration guideline, Reference 1)."""

from codes.aij import materials
from codes.text import Text
from codes.working import Limit, Working, symbol

TITLE = Text("In-plane shear")


def shear_limit(*, force: float, area: Working, fc: float, limit: str) -> Limit:
    """Limit the mean in-plane shear stress on a section of slab (alteration guideline, Reference 1).

    Args:
        force: The in-plane shear force, in N.
        area: The cross-sectional area that carries it, in mm².
        fc: The specified strength of the concrete, Fc, in N/mm².
        limit: The allowable stress: "fc/15" for Fc/15, or "fs" for the short-term allowable shear stress.
    """
    allowed = symbol("Fc", fc) / 15 if limit == "fc/15" else symbol("fs", materials.allowable_shear(fc, "short"))
    return symbol("Q", force) / area <= allowed
