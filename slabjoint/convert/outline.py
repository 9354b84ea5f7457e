"""The slab's outline, and the openings that its drawing holds."""

import numpy as np
import shapely

from aij.check import Findings, ModelError
from fem.polynomials import Array
from meshing.plan import SNAP
from slab.panel import Opening
from slabjoint.convert.shapes import Shapes, polygon, shape_key
from slabjoint.model.slabs import Slab

SMALLEST = 200.0
LARGEST = 300_000.0


def _refuse_implausible(slab: Slab, size: Array, key: str) -> None:
    if not SMALLEST <= size.max() <= LARGEST:
        remedy = (
            "set scale to the mm in one drawing unit, such as 1000 for metres" if slab.dxf else "give lengths in mm"
        )
        raise ModelError(
            f"{key}: the slab measures {size[0]:,.6g} × {size[1]:,.6g} mm, and its longer side must be between "
            f"{SMALLEST:,.0f} and {LARGEST:,.0f} mm; {remedy}"
        )
    if size.max() < 2 * slab.thickness:
        remedy = "check the drawing's scale" if slab.dxf else "give lengths in mm"
        raise ModelError(
            f"{key}: a slab {size.max():,.0f} mm long and {slab.thickness:g} mm thick is no plate; {remedy}"
        )


def slab_outline(slab: Slab, shapes: Shapes, findings: Findings) -> tuple[Array, list[Opening]]:
    """The outline's corners about the origin, and the openings drawn in it. Gives `shapes` its origin and outline."""
    key = f"slab.{shape_key(slab)}"
    ring, *others = sorted(shapes.rings(slab, "slab"), key=lambda ring: -shapely.Polygon(ring).area)
    _refuse_implausible(slab, np.ptp(ring, axis=0), key)
    shapes.origin = np.floor(ring.min(axis=0))
    shapes.outline = polygon(ring, key, shapes.origin)
    roomy = shapes.outline.buffer(SNAP, join_style="mitre")
    drawn: list[Opening] = []
    for other in others:
        loop = polygon(other, key, shapes.origin)
        if roomy.covers(loop):
            drawn.append(Opening(f"{key}[{len(drawn)}]", f"drawn-{len(drawn) + 1}", loop, existing=True))
        elif loop.intersection(shapes.outline).area > SNAP * loop.length:
            raise ModelError(
                f"{key}: the loop at {shapes.site(loop)} crosses the outline; put it on a layer of openings"
            )
        else:
            findings.warn(
                f"The drawing's loop at {shapes.site(loop)} lies outside the largest one, and is left out.",
                f"図面の {shapes.site(loop)} にある閉図形は最大の閉図形の外側にあるため考慮していない。",
            )
    return ring - shapes.origin, drawn
