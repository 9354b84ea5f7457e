"""A plain slab, converted to N and mm without being analysed."""

import slabjoint
from codes.check import Findings
from slabjoint.convert.panel import PanelBuilder

EC = 20_000
SLAB = {"thickness": 150, "rect": [0, 0, 6000, 4000], "edges": "fixed"}
ACROSS = [[0, 2000], [6000, 2000]]
HOLE = {"name": "hole", "rect": [1000, 500, 800, 800]}


def convert(slab=None, findings=None, **tables):
    """Return the panel, in N and mm, of a 6 × 4 m slab with some further tables."""
    given = {"concrete": {"fc": 21, "ec": EC, "nu": 0.25}, "slab": SLAB | (slab or {})} | tables
    return PanelBuilder(slabjoint.Model.from_dict(given), findings or Findings()).panel
