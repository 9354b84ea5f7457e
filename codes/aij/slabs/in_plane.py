"""The limit on mean in-plane shear stress beside an opening (alteration guideline, Reference 1)."""

from codes.aij import materials
from codes.text import Text
from codes.working import Limit, Working, symbol

TITLE = Text("In-plane shear")


def shear_limit(*, force: float, area: Working, fc: float, limit: str) -> Limit:
    """`limit` is "fc/15", or "fs" for the short-term allowable shear stress."""
    allowed = symbol("Fc", fc) / 15 if limit == "fc/15" else symbol("fs", materials.allowable_shear(fc, "short"))
    return symbol("Q", force) / area <= allowed
