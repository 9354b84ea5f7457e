"""Concrete that openings leave too thin to be judged."""

import shapely

from aij.check import Findings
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
            f"The concrete at {place} is under {THINNEST:g} mm wide and was not checked. It will not survive the "
            "work: take the opening right through it.",
            f"{place} のコンクリートは幅が {THINNEST:g} mm 未満のため検定していない。施工時に残らないので、"
            "開口に含めて入力する。",
            "slab",
            "bending",
        )
    return shapely.union_all(parts).buffer(1)
