"""The meshes on which a slab is solved in bending."""

from collections.abc import Iterator

import numpy as np
import shapely

from fem.polynomials import Array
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

# A point's coordinates, and the size of the triangles there.
Spot = tuple[float, float, float]


def is_first_look(ladder: tuple[Resolution, ...]) -> bool:
    """Return whether a ladder has only quadratic meshes, which give a provisional answer."""
    return ladder[-1].degree <= 2


def _along(start: Array, end: Array, size: float) -> list[Spot]:
    count = int(2 * np.linalg.norm(end - start) / size) + 2
    return [(x, y, size) for x, y in np.linspace(start, end, count)]


def _at_columns(layout: Layout) -> list[Spot]:
    """Return fine spots where beams leave columns. Punching counts what they carry out over about the slab's depth."""
    thickness = layout.panel.thickness
    spots = []
    for support in (support for support in layout.point_supports if support.is_column and support.footprint):
        ring = shapely.boundary(shapely.buffer(support.footprint, 0.7 * thickness))
        crossings = shapely.get_coordinates(ring & shapely.MultiLineString([beam.line for beam in layout.beams]))
        spots += [(x, y, thickness / 2) for x, y in crossings]
    return spots


def _fine_spots(layout: Layout, size: float) -> Array:
    """Return the places at which the triangles must be smaller than their usual `size`."""
    spots = [(x, y, size / 2) for x, y in layout.panel.probes.values()]
    if layout.panel.thick:
        # Along a free edge, twisting moments turn into shear within a layer a third of the thickness wide.
        fine = max(2 * layout.sketch.thickness.min(), size / 5)
        for start, end in layout.plan.ends[layout.free]:
            spots += _along(start, end, fine)
    for beam in (beam for beam in layout.beams if beam.apart):
        # The slab must be free to bend between the pads on which a member bears.
        spots += _along(beam.line[0], beam.line[1], 3 * pad_spacing(layout, beam))
    return np.reshape(spots + _at_columns(layout), (-1, 3))


def slab_meshes(layout: Layout, corners: Corners, ladder: tuple[Resolution, ...]) -> Iterator[Meshed]:
    """Yield a mesh for each step of a ladder that is worth solving."""
    size = element_size(layout.plan, layout.span)
    reach = min(float(layout.panel.strip_widths(layout.sketch.thickness).min()), layout.span / 2)
    footprints = [
        layout.sketch.faces(support.key) for support in layout.point_supports if support.footprint is not None
    ]
    every = meshes(layout.plan, size, ladder, corners.exponent, reach, corners.least, _fine_spots(layout, size))
    for step, meshed in enumerate(every):
        # A column ties all the unknowns in its footprint to each other.
        unknowns = np.array([faces[meshed.face].sum() for faces in footprints]) * (meshed.degree + 1) ** 2 / 2
        if step > 1 and np.sum(unknowns**2) > MOST_COUPLINGS:
            return
        if meshed.degree > 2 or is_first_look(ladder) or len(meshed.face) >= FEW_TRIANGLES:
            yield meshed
