"""A stage of a slab as a plate with its supports and beams, ready for loads."""

from dataclasses import dataclass

import numpy as np

from aij.check import UnstableError
from aij.text import show
from fem.beam import BeamElements
from fem.plate import RIGID, Plate
from fem.polynomials import Array, Index
from fem.stability import Mechanism
from slab.geometry.layout import Layout
from slab.refinement import Meshed

SHEAR_FACTOR = 5 / 6


@dataclass(frozen=True)
class Assembly:
    """By name: each spring's force and each column's moments per unknown, each rigid pin's nodes, and each beam."""

    plate: Plate
    held: Index  # the facets on walls
    springs: dict[str, Array]
    turning: dict[str, Array]
    pins: dict[str, Index]
    beams: dict[str, BeamElements]


def assemble(layout: Layout, meshed: Meshed, as_walls: bool = False) -> Assembly:
    """Raises UnstableError for a mechanism. `as_walls` puts a wall under every beam and line spring."""
    panel = layout.panel
    concrete = panel.concrete
    thickness = layout.sketch.thickness[meshed.face]
    rigidity = concrete.rigidity(1) * thickness**3
    shear = SHEAR_FACTOR * concrete.shear_modulus * thickness if panel.thick else None
    on_beam = meshed.facets(layout.on_beam)
    plate = Plate(meshed.mesh, meshed.degree, rigidity, concrete.nu, shear, on_beam, layout.idealised.smooth)
    held = meshed.facets(layout.supported if as_walls else layout.held)
    plate.hold_deflection(held)
    plate.hold_slope(meshed.facets(layout.clamped))
    for stiffness in np.unique(layout.rotation[layout.rotation > 0]):
        plate.rotation_spring(meshed.facets(layout.rotation == stiffness), stiffness)
    springs, turning, pins = _add_supports(layout, meshed, plate)
    beams = {b.name: plate.beam(meshed.facets(layout.sketch.edges(b.key)), b.ei, b.gj) for b in layout.beams}
    if mechanism := plate.mechanism():
        raise UnstableError(_explain(layout, mechanism))
    return Assembly(plate, held, springs, turning, pins, beams)


def _add_supports(
    layout: Layout, meshed: Meshed, plate: Plate
) -> tuple[dict[str, Array], dict[str, Array], dict[str, Index]]:
    """Returns, by name: each spring's force and each column's moments per unknown, and each rigid pin's node."""
    springs: dict[str, Array] = {}
    turning: dict[str, Array] = {}
    pins: dict[str, np.ndarray] = {}
    for support in layout.supports:
        if support.segments is not None:
            if support.kind == "spring":
                facets = meshed.facets(layout.sketch.edges(support.key))
                plate.line_spring(facets, support.stiffness)
                springs[support.name] = plate.line_load(facets, support.stiffness)
        elif support.footprint is not None:
            triangles = np.flatnonzero(layout.sketch.faces(support.key)[meshed.face])
            mean, *slopes = plate.best_plane(triangles)
            rigid = RIGID * plate.rigidity[triangles].max()
            stiffness = support.stiffness if support.kind == "spring" else rigid / support.footprint.area
            plate.spring(mean, stiffness)
            springs[support.name] = stiffness * mean
            rotation = np.minimum(support.rotation, rigid)
            for axis in np.flatnonzero(rotation):
                plate.spring(slopes[axis], rotation[axis], slope=int(axis))
            turning[support.name] = rotation[:, None] * slopes
        else:
            node = np.flatnonzero(meshed.vertex == layout.sketch.vertex(support.key))
            if support.kind == "spring":
                measure = np.bincount(node, minlength=plate.size) / len(node)
                plate.spring(measure, support.stiffness)
                springs[support.name] = support.stiffness * measure
            else:
                plate.hold_nodes(node)
                pins[support.name] = node
    return springs, turning, pins


def _explain(layout: Layout, mechanism: Mechanism) -> str:
    what = "slab: it"
    if not mechanism.whole:
        what = (
            f"openings: they cut loose a piece of {show(mechanism.area, 'm²')} "
            f"at {layout.panel.place(mechanism.point)}, which"
        )
    how = ("has no support", "can tip over its one support", "can turn about its one line of support")[mechanism.held]
    if any(side.kind == "fixed-or-pinned" for side in layout.panel.sides) and layout.idealised.fixity == "pinned":
        how += " when the fixed-or-pinned edges are pinned"
    return f"{what} {how}; fix an edge in slab.edges, add a support, or move the opening"
