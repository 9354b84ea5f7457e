"""Concrete that openings leave too thin to be judged."""

import shapely

from codes.check import Findings
from codes.text import Text
from slab.panel import Panel

# In mm. No such strip survives the saw, and a mean across it is a mean of nothing.
THINNEST = 5.0


def find_slivers(panel: Panel, material: shapely.Geometry, findings: Findings) -> shapely.Geometry:
    """They stay in the analysis, but no strip is checked in them. Each is reported."""
    # The last 0.1 mm covers hairlines that buffers leave along edges.
    sound = material.buffer(-THINNEST / 2, join_style="mitre").buffer(THINNEST / 2 + 0.1, join_style="mitre")
    parts = [part for part in shapely.get_parts(material.difference(sound)) if part.length > 20 * THINNEST]
    for part in parts:
        place = panel.place(shapely.get_coordinates(part.centroid)[0])
        findings.skip(
            Text(
                "The concrete at {place} is under {thinnest:g} mm wide and was not checked. It will not survive "
                "the work: take the opening right through it.",
                place=place,
                thinnest=THINNEST,
            ),
            "slab",
            "bending",
        )
    return shapely.union_all(parts).buffer(1)
