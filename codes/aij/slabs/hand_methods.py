"""The hand methods that engineers use today, set beside the finite-element values."""

from functools import lru_cache

import numpy as np
import shapely

from codes.aij.slabs import slabs
from codes.slab_analysis import SlabAnalysis
from codes.slab_results import Comparison, Measure
from codes.text import Text, text_in
from codes.working import symbol
from fem.mesh import Mesh
from fem.plate import Plate
from fem.polynomials import Array, lattice
from slab.panel import AXES, FACES, Face

# The sides of a rectangle, in the order of slab.edges: the axis across each, and which end of it.
SIDES = ((1, 0), (0, 1), (1, 1), (0, 0))
SIDE_NAMES = (Text("bottom"), text_in("hand", "right"), Text("top"), text_in("hand", "left"))
METHODS = (text_in("hand", "cantilever"), Text("two edges fixed"), Text("three edges fixed"))
MOMENT = Text("moment")
DEFLECTION = Text("deflection")


@lru_cache(maxsize=256)
def panel_coefficients(length: float, flanks: int) -> tuple[float, float]:
    """Return M/(w·l²) at the root and δ/(w·l⁴/E·t³) of a panel of unit depth with ν = 0, as design charts do.

    It is fixed at its root and on one or both `flanks`. With both, half of it is solved.
    """
    width = length / flanks
    # Beyond a few depths from a flank nothing changes, so the cells grow.
    x = np.unique(np.minimum(width, np.append(0, min(width, 1) * 0.12 * 1.8 ** np.arange(16))))
    x = np.delete(x, -2) if len(x) > 2 and x[-2] > 0.8 * width else x
    y = np.array([0, 0.15, 0.4, 0.7, 0.9, 1])
    number = np.arange(len(x) * len(y)).reshape(len(x), len(y))
    a = number[:-1, :-1]
    b = number[1:, :-1]
    c = number[1:, 1:]
    d = number[:-1, 1:]
    nodes = np.stack(np.meshgrid(x, y, indexing="ij"), axis=-1).reshape(-1, 2)
    mesh = Mesh(nodes, np.stack([a, b, c, a, c, d], axis=-1).reshape(-1, 3))
    plate = Plate(mesh, 3, np.full(len(mesh.areas), 1 / 12), 0.0)
    mx, my = nodes[mesh.facets].mean(axis=1).T
    plate.hold_deflection(np.flatnonzero((mx == 0) | (my == 0)))
    plate.hold_slope(np.flatnonzero((mx == 0) | (my == 0) | ((mx == width) & (flanks == 2))))
    values = plate.solve(plate.area_load(np.ones(len(mesh.areas)))[:, None])[0]
    reference = lattice(4)[0]
    on_root = mesh.to_plane(reference)[..., 1] < 1e-9
    moment = -plate.moments(values).everywhere(reference)[:, :, 1, 0][on_root].min()
    return float(moment), float(plate.deflection(values).everywhere(reference).max())


def _box(shape: shapely.Geometry) -> Array | None:
    """Return the lowest and the highest corner of a shape, if it is a rectangle along the axes."""
    return np.reshape(shape.bounds, (2, 2)) if shape.area > 0 and shape.area > 0.999 * shape.envelope.area else None


def _side_kinds(stage: SlabAnalysis, box: Array) -> list[str]:
    layout = stage.layout
    kinds = []
    for axis, end in SIDES:
        on = layout.plan.boundary & (np.abs(layout.plan.ends[:, :, axis] - box[end, axis]) < 1).all(axis=1)
        if on.any() and (layout.held & layout.clamped)[on].all():
            kinds.append("fixed")
        else:
            kinds.append("free" if layout.free[on].all() else "")
    return kinds


def _even_pressure(stage: SlabAnalysis) -> float:
    """Return the pressure on a slab of one thickness that carries nothing else, in one combination, or else 0."""
    loading = stage.loading
    pressure = np.array([column.pressure for column in loading.columns]).T @ loading.scenarios[0].full
    concentrated = any(force for column in loading.columns for _, force in [*column.lines, *column.points])
    uneven = np.ptp(pressure) > 1e-12 or np.ptp(stage.layout.sketch.thickness) > 0 or len(loading.scenarios) > 1
    return 0.0 if concentrated or uneven else float(pressure[0])


def compare(stage: SlabAnalysis) -> list[Comparison]:
    """Return the hand methods that apply. They need an evenly loaded rectangle with at most one rectangular opening."""
    layout = stage.layout
    box = _box(layout.panel.outline)
    load = _even_pressure(stage)
    if box is None or layout.bearers or load <= 0:
        return []
    kinds = _side_kinds(stage, box)
    if not layout.openings and kinds == ["fixed"] * 4:
        return _four_edges(stage, box, load)
    hole = _box(shapely.union_all([opening.shape for opening in layout.openings]).intersection(layout.panel.outline))
    if layout.openings and hole is None:
        return []
    return _parts(stage, box, hole, kinds, load)


def _parts(stage: SlabAnalysis, box: Array, hole: Array | None, kinds: list[str], load: float) -> list[Comparison]:
    """Return the hand methods for the part of the slab between each fixed edge and the opening or a free edge."""
    comparisons = []
    for side, (axis, end) in enumerate(SIDES):
        part = box.copy()
        if hole is not None:
            part[1 - end, axis] = hole[end, axis]
        elif kinds[side - 2] != "free":
            continue
        flanks = [kinds[side - 1], kinds[side - 3]]
        fixed_flanks = flanks.count("fixed") if all(flanks) else 0
        if kinds[side] == "fixed" and np.diff(part[:, axis])[0] > 1:
            comparisons += _part(stage, part, box if hole is None else hole, side, load, fixed_flanks)
    return comparisons


def _strip_moment(stage: SlabAnalysis, face: Face, axis: int, among: Array) -> float:
    """Return the largest strip mean within a box, without the cantilever factor."""
    strips, maps = stage.results.strips.maps[axis]
    inside = ((strips.placed.points >= among[0]) & (strips.placed.points <= among[1])).all(axis=1)
    raised = stage.checker.cantilever_factor(strips.share, stage.loading.scenarios[0].term) if face == "top" else 1
    means = maps[Measure("moment", face, axis)] / raised
    return float(means[inside].max(initial=0))


def _part(stage: SlabAnalysis, part: Array, hole: Array, side: int, load: float, flanks: int) -> list[Comparison]:
    axis, end = SIDES[side]
    panel = stage.layout.panel
    solution = stage.forces.solution
    depth, length = np.diff(part, axis=0)[0, [axis, 1 - axis]]
    root = part.copy()
    root[:, axis] = part[end, axis] + np.array([-1, 1])
    moment = _strip_moment(stage, "top", axis, root)
    # The charts give the deflection at the middle of the free edge, or at the free corner.
    tip = np.linspace(hole[0], hole[1], 21)
    tip[:, axis] = part[1 - end, axis]
    w = solution.w.sample(tip, 1.0)[:, 0] @ stage.loading.scenarios[0].full
    deflection = float(w[10] if flanks == 2 and not np.isnan(w[10]) else np.nanmax(np.append(w, 0)))
    label = Text(
        "{side_name}, {depth} × {length}", side_name=SIDE_NAMES[side], depth=round(depth), length=round(length)
    )
    comparisons = []
    for fixed in sorted({0, flanks}):
        m, d = panel_coefficients(round(length / depth, 3), fixed) if fixed else (0.5, 1.5)
        pressure = symbol("w", load)
        span = symbol("l", depth)
        stiffness = symbol("E", panel.concrete.ec) * symbol("t", float(stage.layout.sketch.thickness[0])) ** 3
        by_hand = symbol("α", m) * pressure * span**2
        sag = symbol("β", d) * pressure * span**4 / stiffness
        comparisons += [
            Comparison(label, METHODS[fixed], MOMENT, by_hand.value, moment, "kN·m/m", by_hand.numbers),
            Comparison(label, METHODS[fixed], DEFLECTION, sag.value, deflection, "mm", sag.numbers),
        ]
    return comparisons


def _four_edges(stage: SlabAnalysis, box: Array, load: float) -> list[Comparison]:
    spans = np.diff(box, axis=0)[0]
    short = int(spans.argmin())
    moments = slabs.four_edge_moments(load=load, short=spans[short], long=spans[1 - short])
    comparisons = []
    for i, moment in enumerate(moments):
        axis = short if i < 2 else 1 - short
        face = FACES[i % 2]
        # Mid-span is compared on the centre line, clear of the twisting in the corners.
        among = (
            box
            if face == "top"
            else box.mean(axis=0) + np.outer([-1, 1], np.where(np.arange(2) == axis, spans, spans / 10))
        )
        place = (Text("end"), Text("mid-span"))[i % 2]
        direction = AXES[axis]
        part = Text("{direction}, {place}", direction=direction, place=place)
        comparisons.append(
            Comparison(
                part,
                Text("four edges fixed (art. 10)"),
                MOMENT,
                abs(moment.value),
                _strip_moment(stage, face, axis, among),
                "kN·m/m",
                abs(moment).numbers,
            )
        )
    return comparisons
