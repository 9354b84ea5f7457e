"""The carbon fibre that each strip has, and how it shares a moment with the bars."""

from dataclasses import dataclass

import numpy as np
import shapely

from codes.aij.slabs import fibres
from codes.aij.slabs.resistance import Resistance
from codes.working import Working
from fem.polynomials import Array, Index
from fem.ramp import ramp
from slab.geometry.layout import Layout
from slab.geometry.rays import first_hit
from slab.panel import Face, Fibre, Panel
from slab.strips.placing import Strips

# Each strip is sampled at this many points across the fibre.
SAMPLES = 12
# Sheets that overlap end to end count as stacked once they do so by this length, in mm.
LAP = 300


def stacked_layers(panel: Panel, fibre: Fibre) -> float:
    """Return a fibre's layers, with as many more as stand for the fibre over or under it.

    Stacked sheets peel off together.
    """
    run = (fibre.line[1] - fibre.line[0]) / np.linalg.norm(fibre.line[1] - fibre.line[0])
    layers = 0.0
    for other in (other for other in panel.fibres if other.face == fibre.face):
        way = (other.line[1] - other.line[0]) / np.linalg.norm(other.line[1] - other.line[0])
        shared = shapely.get_coordinates(fibre.shape.intersection(other.shape))
        across = np.ptp(shared @ [-run[1], run[0]]) if len(shared) else 0
        along = np.ptp(shared @ run) if len(shared) else 0
        share = min(1, across / min(fibre.width, other.width)) * float(ramp(along, 0, LAP)) * (run @ way) ** 4
        stiffer = other.modulus * other.thickness / (fibre.modulus * fibre.thickness)
        layers += other.layers * (1 if other is fibre else share * stiffer)
    return round(float(layers), 3)


def anchorage(layout: Layout, fibre: Fibre) -> Working:
    """Return the length over which a fibre takes up its force."""
    fc = layout.panel.concrete.fc
    layers = stacked_layers(layout.panel, fibre)
    return fibres.anchorage_length(fc=fc, layers=layers, modulus=fibre.modulus, thickness=fibre.thickness)


def stops(layout: Layout, fibre: Fibre) -> Array:
    """Return the segments at which its fibres end: its own ends, the slab's edges, and the walls and beams
    on its face.
    """
    plan = layout.plan
    run = (fibre.line[1] - fibre.line[0]) / np.linalg.norm(fibre.line[1] - fibre.line[0])
    ends = fibre.line[:, None] + np.outer([-1, 1], [-run[1], run[0]]) * fibre.width
    # A wall stands on both faces of a slab, and a cast beam hangs only below it.
    blocked = (plan.boundary & ~layout.mirror) | layout.held | (layout.on_beam & (fibre.face == "bottom"))
    return np.concatenate([ends, plan.ends[blocked]])


def _width(layout: Layout, strips: Strips, limits: Array, fibre: Fibre) -> tuple[Array, Array]:
    """Return the width of a fibre in each strip, and that width less what is not anchored."""
    axis = strips.axis
    run = (fibre.line[1] - fibre.line[0]) / np.linalg.norm(fibre.line[1] - fibre.line[0])
    position = strips.points[:, axis]
    middle = fibre.line[0, 1 - axis] + (position - fibre.line[0, axis]) * run[1 - axis] / run[axis]
    half = fibre.width / 2 / abs(run[axis])
    band = np.clip(limits, (middle - half)[:, None], (middle + half)[:, None])
    low, high = fibre.shape.bounds[axis::2]
    near = np.flatnonzero((band[:, 1] > band[:, 0]) & (position > low) & (position < high))
    points = np.empty((len(near), SAMPLES, 2))
    points[..., axis] = position[near, None]
    points[..., 1 - axis] = band[near, :1] + np.diff(band[near]) * (np.arange(SAMPLES) + 0.5) / SAMPLES
    flat = points.reshape(-1, 2)
    present = shapely.contains_xy(layout.plan.shape.intersection(fibre.shape), flat)
    ends = stops(layout, fibre)
    ends = ends[shapely.dwithin(shapely.linestrings(ends), fibre.shape, 1)]
    chunks = np.array_split(flat, 1 + len(flat) * len(ends) // 500_000)
    reach = np.concatenate([np.minimum(*(first_hit(chunk, way, ends)[1] for way in (run, -run))) for chunk in chunks])
    widths = np.zeros((2, len(position)))
    shares = np.stack([present, present * ramp(reach, 0, anchorage(layout, fibre).value)])
    widths[:, near] = shares.reshape(2, -1, SAMPLES).mean(axis=2) * np.diff(band[near])[:, 0]
    return widths[0], widths[1]


@dataclass(frozen=True)
class Bonded:
    """The fibre on one face of some strips. `stations` holds those in which each lies, by its name."""

    sharing: fibres.Sharing
    stations: dict[str, Index]


def bonded(
    layout: Layout, strips: Strips, limits: Array, width: Array, face: Face, resists: Resistance
) -> Bonded | None:
    """Return the fibre on one face of some strips, or None.

    Fibre at an angle to the bars counts by the fourth power of its cosine.
    """
    stiffness = np.zeros(len(limits))
    stations = {}
    for fibre in layout.panel.fibres if layout.after else ():
        run = fibre.line[1] - fibre.line[0]
        along = float(run[strips.axis] ** 2 / (run @ run))
        if fibre.face == face and along > 0.01:
            lying, anchored = _width(layout, strips, np.clip(limits, strips.room[:, :1], strips.room[:, 1:]), fibre)
            stiffness += fibre.modulus * fibre.layers * fibre.thickness * along**2 * anchored / width
            stations[fibre.name] = np.flatnonzero(lying > 0) if along > 0.49 else np.zeros(0, np.intp)
    if not stations:
        return None
    area = np.maximum(resists.sections.area, 1e-9)
    sharing = fibres.sharing(
        area=area, depth=resists.sections.depth, stiffness=stiffness, thickness=strips.thickness, fc=resists.fc
    )
    return Bonded(sharing._replace(strain=sharing.strain * (stiffness > 0)), stations)
