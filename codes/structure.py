"""Decides, once for before and after the work, which structure stands for the supports of a model."""

from dataclasses import replace

import numpy as np
import shapely

from codes import ours, places
from codes.check import Findings
from codes.text import Text, figure, join
from meshing.mesher import triangulate
from slab.geometry.layout import Layout
from slab.geometry.sketch import element_size
from slab.panel import Panel
from slab.plate.assembly import stands
from slab.refinement import Meshed
from slab.supports.merging import merge_close_lines
from slab.supports.shortening import clamped_place

HOLDING_DOWN = "holding-down"
MOST_PLACES = 6


def _stands(panel: Panel) -> bool:
    layout = Layout(panel)
    grid = triangulate(layout.plan, element_size(layout.plan, layout.span))
    return stands(layout, Meshed.of(grid, 2))


def _middles(panel: Panel, walls: tuple[shapely.Geometry, ...]) -> Text:
    points = [shapely.get_coordinates(wall.point_on_surface())[0] for wall in walls[:MOST_PLACES]]
    more = "…" if len(walls) > MOST_PLACES else ""
    return join([*(places.place(panel, point) for point in points), more], ", ")


def _merged(panel: Panel, findings: Findings) -> Panel:
    merged = merge_close_lines(panel)
    if not merged.merged_walls:
        return panel
    middles = _middles(panel, merged.merged_walls)
    if not _stands(merged):
        findings.skip(
            Text(
                "The slab stands only if the close parallel supports at {places} clamp it, so they were analysed "
                'as drawn, and the holding down was not checked. If they are one wall, give it as "fixed" or as a '
                '"wall".',
                places=middles,
            ),
            "slab",
            HOLDING_DOWN,
        )
        return panel
    findings.warn(
        Text(
            "Parallel supports within {WIDEST_WALL:g} mm of each other were analysed as one wall, at {places}. The "
            "plan shows its line.",
            WIDEST_WALL=ours.WIDEST_WALL,
            places=middles,
        )
    )
    return merged


def _name_rigid_walls(panel: Panel, findings: Findings) -> None:
    findings.assume(Text("Pinned lines are rigid, and lie where the model gives them (slab.rigid_walls)."))
    place = clamped_place(panel)
    if place is None and (walls := merge_close_lines(panel).merged_walls):
        place = shapely.get_coordinates(walls[0].point_on_surface())[0]
    if place is not None:
        findings.skip(
            Text(
                "Rigid pinned lines clamp the slab at {place}, which real walls would not, so its deflection and "
                "sagging moments may be too low. Remove slab.rigid_walls.",
                place=places.place(panel, place),
            ),
            "slab",
            "deflection",
        )


def _name_shortening(panel: Panel, place: np.ndarray, findings: Findings) -> None:
    stiffness = figure(panel.ordinary_wall.axial_stiffness(panel.concrete.ec))
    size = f"t = {ours.WALL_THICKNESS:g} mm, h = {ours.WALL_HEIGHT:,g} mm"
    findings.assume(
        Text(
            "A rigid line would clamp the slab at {place}. So every pinned line is a wall that shortens, before "
            "and after the work: a spring of Ec·t/h = {stiffness} N/mm per mm, for {size} (our choice).",
            place=places.place(panel, place),
            stiffness=stiffness,
            size=size,
        )
    )


def as_built(panel: Panel, findings: Findings) -> Panel:
    """Return the slab on the supports that every analysis and picture uses, and say how they were idealised."""
    panel = replace(panel, dowelled_lines=tuple(joint.line for joint in panel.joints))
    if panel.rigid_walls:
        _name_rigid_walls(panel, findings)
        return panel
    panel = _merged(panel, findings)
    place = clamped_place(panel)
    if place is not None:
        _name_shortening(panel, place, findings)
        return replace(panel, walls_shorten=True)
    if panel.has_pinned_lines:
        findings.assume(
            Text("Pinned lines are rigid, because they are straight, meet squarely and have no other support close by.")
        )
    return panel
