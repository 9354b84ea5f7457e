"""The slab's outline, and the openings that its drawing holds."""

import numpy as np
import shapely

from codes.check import Findings, ModelError
from codes.text import Text, join
from fem.polynomials import Array
from meshing.plan import SNAP
from slab.panel import Opening
from slabjoint.convert.shapes import Shapes, polygon, shape_key
from slabjoint.model.slabs import Slab

SMALLEST = 200.0
LARGEST = 300_000.0
SMALLEST_ROOM = 1500.0
THICKEST_WALL = 450.0
LARGEST_OPENING = 10e6  # mm²: a larger loop is more likely a room
MOSTLY_OPEN = 0.6


def _refuse_implausible(slab: Slab, size: Array, key: str) -> None:
    in_mm = Text("give lengths in mm")
    if not SMALLEST <= size.max() <= LARGEST:
        raise ModelError(
            Text(
                "{key}: the slab measures {width:,.6g} × {height:,.6g} mm, and its longer side must be between "
                "{smallest:,.0f} and {largest:,.0f} mm; {remedy}",
                key=key,
                width=size[0],
                height=size[1],
                smallest=SMALLEST,
                largest=LARGEST,
                remedy=Text("set scale to the mm in one drawing unit, such as 1000 for metres") if slab.dxf else in_mm,
            )
        )
    if size.max() < 2 * slab.thickness:
        raise ModelError(
            Text(
                "{key}: a slab {length:,.0f} mm long and {thickness:g} mm thick is no plate; {remedy}",
                key=key,
                length=size.max(),
                thickness=slab.thickness,
                remedy=Text("check the drawing's scale") if slab.dxf else in_mm,
            )
        )


def _doubt_wall_outline(shapes: Shapes, drawn: list[Opening], findings: Findings) -> None:
    """Leave the outline unchecked if it may be the faces of the walls or the sheet's frame, which are loops too."""
    loops = [opening.shape for opening in drawn]
    left = shapes.outline.difference(shapely.union_all(loops)) if loops else shapes.outline
    broad = left.buffer(-THICKEST_WALL / 2, join_style="mitre").buffer(THICKEST_WALL / 2, join_style="mitre")
    outer, inner = shapely.STRtree(loops).query(np.array(loops, object), "contains_properly")
    frame = any(loops[i].area > 0.1 * shapes.outline.area for i in outer[outer != inner])
    frame |= any(loop.area > LARGEST_OPENING for loop in loops)
    if left.area < (1 - MOSTLY_OPEN) * shapes.outline.area or broad.area < left.area / 2 or frame:
        findings.skip(
            Text(
                "The drawn slab is mostly opening or narrow strips, or has an opening like a room, so it may be a "
                "wall outline or the sheet's frame; pick the room with slab.dxf.inside, or name the layer of the "
                "slab's edge."
            ),
            part="slab",
            mode="outline",
        )


def _tell_outside(loop: shapely.Polygon, shapes: Shapes, findings: Findings) -> None:
    place = shapes.place_of(loop)
    findings.warn(Text("The drawing's loop at {place} lies outside the largest one, and is left out.", place=place))
    if loop.area > 0.99 * shapes.outline.area or loop.distance(shapes.outline) <= SNAP:
        findings.skip(
            Text("The loop at {place} touches the slab or is as large; pick one with slab.dxf.inside.", place=place),
            part="slab",
            mode="outline",
        )


def _name_drawn_openings(drawn: list[Opening], shapes: Shapes, findings: Findings) -> None:
    if drawn:
        sites = join([*(shapes.place_of(opening.shape) for opening in drawn[:6]), "…" if len(drawn) > 6 else ""], ", ")
        findings.assume(
            Text(
                "The loops that the drawing has inside the slab were taken as existing openings: {sites}.", sites=sites
            )
        )


def slab_outline(slab: Slab, shapes: Shapes, findings: Findings) -> tuple[Array, list[Opening]]:
    """Return the outline's corners about the origin, and the openings drawn in it.

    It also gives `shapes` its origin and its outline.
    """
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
                Text(
                    "{key}: the loop at {place} crosses the outline; put it on a layer of openings",
                    key=key,
                    place=shapes.place_of(loop),
                )
            )
        else:
            _tell_outside(loop, shapes, findings)
    _name_drawn_openings(drawn, shapes, findings)
    if slab.dxf and not slab.dxf.scale and (size := np.ptp(ring, axis=0).max()) < SMALLEST_ROOM:
        findings.skip(
            Text(
                "The drawn slab is only {size:,.0f} mm long, so the drawing's unit may be wrong; give "
                "slab.dxf.scale, such as 10 for cm or 25.4 for inches, or 1 if the size is right.",
                size=size,
            ),
            part="slab",
            mode="outline",
        )
    if slab.dxf:
        _doubt_wall_outline(shapes, drawn, findings)
    return ring - shapes.origin, drawn
