"""The meshes on which a slab is solved in bending."""

from collections.abc import Iterator

import numpy as np
import shapely

from slab.geometry.corners import Corners
from slab.geometry.layout import Layout
from slab.geometry.sketch import element_size
from slab.plate.members import pad_spacing
from slab.refinement import Meshed, Resolution, meshes

LADDER = (
    Resolution(2, 1.0, 0.16),
    Resolution(3, 1.0, 0.06),
    Resolution(4, 1.0, 0.025),
    Resolution(4, 0.55, 0.012),
    Resolution(4, 0.55, 0.012, 1),
    Resolution(4, 0.55, 0.012, 2),
)
MOST_COUPLINGS = 3e7
# On so few triangles the lowest degree is hardly quicker than the next, and seldom enough.
FEW_TRIANGLES = 300


def is_first_look(ladder: tuple[Resolution, ...]) -> bool:
    """Quadratic meshes alone give only a provisional answer."""
    return ladder[-1].degree <= 2


def slab_meshes(layout: Layout, corners: Corners, ladder: tuple[Resolution, ...]) -> Iterator[Meshed]:
    """One for each step of a ladder."""
    plan = layout.plan
    size = element_size(plan, layout.span)
    reach = min(float(layout.panel.strip_widths(layout.sketch.thickness).min()), layout.span / 2)
    spots = [(*point, size / 2) for point in layout.panel.probes.values()]
    if layout.panel.thick:
        # Along a free edge, twisting moments turn into shear within a layer a third of the thickness wide.
        fine = max(2 * layout.sketch.thickness.min(), size / 5)
        for (start, end), length in zip(plan.ends[layout.free], plan.lengths[layout.free], strict=True):
            spots += [(*point, fine) for point in np.linspace(start, end, int(2 * length / fine) + 2)]
    for beam in (beam for beam in layout.beams if beam.apart):
        # The slab must be free to bend between the pads on which a member bears.
        fine = 3 * pad_spacing(layout, beam)
        count = int(2 * np.linalg.norm(beam.line[1] - beam.line[0]) / fine) + 2
        spots += [(*point, fine) for point in np.linspace(beam.line[0], beam.line[1], count)]
    for post in (post for post in layout.posts if post.is_column and post.footprint):
        # Punching counts what each beam carries out of the cone, over a length of about the slab's depth.
        ring = shapely.boundary(shapely.buffer(post.footprint, 0.7 * layout.panel.thickness))
        crossings = shapely.get_coordinates(ring & shapely.MultiLineString([beam.line for beam in layout.beams]))
        spots += [(*point, layout.panel.thickness / 2) for point in crossings]
    footprints = [layout.sketch.faces(post.key) for post in layout.posts if post.footprint is not None]
    for step, meshed in enumerate(
        meshes(plan, size, ladder, corners.exponent, reach, corners.least, np.reshape(spots, (-1, 3)))
    ):
        # A column ties all the unknowns in its footprint to each other.
        unknowns = np.array([faces[meshed.face].sum() for faces in footprints]) * (meshed.degree + 1) ** 2 / 2
        if step > 1 and np.sum(unknowns**2) > MOST_COUPLINGS:
            return
        if meshed.degree > 2 or is_first_look(ladder) or len(meshed.face) >= FEW_TRIANGLES:
            yield meshed
