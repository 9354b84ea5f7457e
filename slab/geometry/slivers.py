"""Concrete that openings leave too thin to be judged."""

import shapely

from slab.panel import Panel
from slab.remarks import Remark, Sliver


def find_slivers(panel: Panel, material: shapely.Geometry, remarks: list[Remark]) -> shapely.Geometry:
    """Return the slivers, and add a remark on each. They stay in the analysis, but no strip is checked in them."""
    width = panel.rules.thinnest_concrete
    # The last 0.1 mm covers hairlines that buffers leave along edges.
    sound = material.buffer(-width / 2, join_style="mitre").buffer(width / 2 + 0.1, join_style="mitre")
    parts = [part for part in shapely.get_parts(material.difference(sound)) if part.length > 20 * width]
    remarks += [Sliver(panel.to_model(shapely.get_coordinates(part.centroid)[0])) for part in parts]
    return shapely.union_all(parts).buffer(1)
