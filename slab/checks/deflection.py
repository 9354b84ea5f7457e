"""The local maxima of deflection, and the span against which each is judged."""

from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray

from fem import polynomials as poly
from fem.field import Field
from fem.polynomials import Array
from meshing.plan import position_along
from slab.geometry.cantilevers import FreeEdges
from slab.geometry.layout import Layout
from slab.plate.loading import envelope

# Maxima this small beside the largest are ripples at supports.
RIPPLE = 0.01


@dataclass(frozen=True)
class Sag:
    """`w` is measured from the beam or spring that holds the slab where `relative`, and else from the ground."""

    point: Array
    w: float
    span: float
    cantilever: bool
    relative: bool = False


def maxima(w: Field) -> tuple[Array, Array]:
    """The place and size of each local maximum of a scenario's deflection, downward."""
    mesh = w.mesh
    nodes = poly.lattice(w.degree + 1)[0]
    values = envelope(w.everywhere(nodes)[:, :, 0])[1]
    best = values.max(axis=1)
    # A maximum in a triangle is local unless it is on a side or corner that a higher triangle shares.
    at_node, at_facet = np.full(len(mesh.nodes), -np.inf), np.full(len(mesh.facets), -np.inf)
    np.maximum.at(at_node, mesh.triangles, best[:, None])
    np.maximum.at(at_facet, mesh.triangle_facets, best[:, None])
    rival = np.column_stack([at_node[mesh.triangles], np.repeat(at_facet[mesh.triangle_facets], w.degree, axis=1)])
    rival = np.pad(rival, ((0, 0), (0, len(nodes) - rival.shape[1])))[np.arange(len(best)), values.argmax(axis=1)]
    peaks = np.flatnonzero((best >= rival - 1e-12 * np.abs(rival)) & (best > RIPPLE * max(best.max(), 1e-12)))
    points, sizes = [], []
    fine = poly.lattice(16)[0]
    for triangle in peaks:
        around = np.flatnonzero(np.isin(mesh.triangles, mesh.triangles[triangle]).any(axis=1))
        start = mesh.corners[triangle, 0] + mesh.jacobian[triangle] @ nodes[values[triangle].argmax()]
        xy = mesh.corners[around, :1] + fine @ mesh.jacobian[around].transpose(0, 2, 1)
        close = np.linalg.norm(xy - start, axis=2) <= 1.01 * np.ptp(mesh.corners[triangle], axis=0).max() / w.degree
        polished = np.where(close, envelope(w.at(around, xy)[:, :, 0])[1], -np.inf)
        i, j = np.unravel_index(polished.argmax(), polished.shape)
        points.append(_climb(w, around[i], fine[j]))
        sizes.append(envelope(w.at(around[[i]], points[-1][None, None])[0, 0, 0])[1])
    unique = np.unique(np.round(np.reshape(points, (-1, 2)), 1), axis=0, return_index=True)[1]
    return np.reshape(points, (-1, 2))[unique], np.array(sizes, float)[unique]


def largest_deflection(w: Field, factors: Array) -> float:
    """The deflection of the greatest size under one combination of the load columns, with its sign."""
    terms = w.combined(factors[:, None]).coefficients[:, :, 0, 0]
    coarse = terms @ poly.monomials(w.degree, poly.lattice(w.degree)[0]).T
    sign = 1 if coarse.max() >= -coarse.min() else -1
    best, fine = (sign * coarse).max(axis=1), poly.lattice(40)[0]
    near = np.flatnonzero(best >= max(0.95 * best.max(), np.sort(best)[-200:][0]))[:400]
    return sign * float((sign * terms[near] @ poly.monomials(w.degree, fine).T).max())


def _climb(w: Field, triangle: int, reference: Array) -> Array:
    """Closes in on a maximum within one triangle, because the span is measured from its place."""
    steps = np.stack(np.meshgrid(*[np.linspace(-1, 1, 11)] * 2), axis=-1).reshape(-1, 2)
    for size in (1 / 16, 1 / 80):
        trial = reference + size * steps
        trial = trial[(trial.min(axis=1) > -1e-12) & (trial.sum(axis=1) < 1 + 1e-12)]
        reference = trial[envelope(poly.monomials(w.degree, trial) @ w.coefficients[triangle, :, 0])[1].argmax()]
    return w.mesh.corners[triangle, 0] + w.mesh.jacobian[triangle] @ reference


class Spans:
    def __init__(self, layout: Layout, free: FreeEdges) -> None:
        self._layout, self._free = layout, free
        self._slab = layout.plan.shape.buffer(0.01)
        self._core = layout.plan.shape.buffer(-0.3, join_style="mitre")
        shapely.prepare(self._slab)
        shapely.prepare(self._core)
        self._twisting = np.zeros(len(layout.held), bool)
        held, bridges = np.unique(layout.plan.edges[layout.held]), []
        for beam in layout.beams:
            edges = layout.sketch.edges(beam.key)
            self._twisting[edges] |= beam.gj > 0
            if np.isin(held, layout.plan.edges[edges]).sum() > 1:
                bridges.append(beam.line)
        self._bridges = shapely.MultiLineString(bridges)  # beams from one rigid support to another

    def sags(self, w: Field) -> list[Sag]:
        """Each maximum against the nearest rigid support and, where one is nearer, against a beam or spring."""
        layout, sags = self._layout, []
        rigid = [post for post in layout.posts if post.kind != "spring"]
        flexible = layout.flexible.any() or len(rigid) < len(layout.posts)
        points, sizes = maxima(w)
        for point, size in zip(points, sizes, strict=True):
            if size < 0.99 * sizes.max() and self._overshadowed(w, point, size):
                continue
            if layout.panel.span:
                sags.append(Sag(point, size, layout.panel.span, False))
                continue
            if not shapely.contains_xy(self._core, *point) and not self._core.is_empty:
                point = shapely.get_coordinates(shapely.shortest_line(self._core, shapely.Point(point)))[0]
            if total := self._span(point, layout.held, [post.at for post in rigid]):
                sags.append(Sag(point, size, total[0], total[1]))
            if flexible and (local := self._span(point, layout.supported, [post.at for post in layout.posts])):
                span, cantilever, root = local
                # Closer than this, the maximum is the beam's or the spring's own.
                if span > 4 * layout.panel.thickness:
                    both = w.sample(np.array([point, root]), 1.0)[:, 0]
                    sags.append(
                        Sag(point, float(envelope(both[0] - np.nan_to_num(both[1]))[1]), span, cantilever, True)
                    )
        return sags

    def at_edges(self, w: Field) -> list[Sag]:
        """The middles of those straight free edges that hang from a rigid support as cantilevers."""
        layout, found = self._layout, []
        runs = [] if layout.panel.span or self._core.is_empty else self._free.runs
        for run in runs:
            middle = shapely.multilinestrings(layout.plan.ends[run]).centroid
            if self._slab.intersects(middle):
                point = shapely.get_coordinates(shapely.shortest_line(self._core, middle))[0]
                if (span := self._span(point, layout.held, [post.at for post in layout.posts])) and span[1]:
                    found.append((point, span[0]))
        sizes = envelope(w.sample(np.reshape([point for point, _ in found], (-1, 2)), 1.0)[:, 0])[1]
        return [Sag(point, float(size), span, True) for (point, span), size in zip(found, sizes, strict=True)]

    def _overshadowed(self, w: Field, point: Array, size: float) -> bool:
        """Beside an opening's corner, w can peak over a few mm and then rise on round the corner. That is no sag."""
        near = shapely.get_parts(shapely.Point(point).buffer(self._layout.panel.thickness, 4) & self._layout.plan.shape)
        own = near[shapely.distance(near, shapely.Point(point)).argmin()]
        around = w.sample(shapely.get_coordinates(own), 1.0)[:, 0]
        return bool((envelope(around)[1] > 1.001 * size).any())

    def _span(self, point: Array, chosen: NDArray[np.bool_], posts: list) -> tuple[float, bool, Array] | None:
        """The span, whether it is a cantilever's, and the nearest point of support."""
        layout = self._layout
        edges = np.flatnonzero(chosen)
        ends = layout.plan.ends[edges]
        along = position_along(np.tile(point, (len(ends), 1)), ends).clip(0, 1)
        roots = np.vstack([ends[:, 0] + along[:, None] * (ends[:, 1] - ends[:, 0]), *posts])
        if not len(roots):
            return None
        # A pinned edge with no slab behind it cannot hold a cantilever.
        holds = (layout.clamped | ~layout.plan.boundary | (layout.rotation > 0) | self._twisting)[edges]
        holds = np.append(holds, [True] * len(posts)).astype(bool)
        distance = np.maximum(np.linalg.norm(roots - point, axis=1), 1e-6)
        order = np.argsort(distance)[:12]
        # A support on the far side of an opening holds nothing here.
        seen = shapely.covers(self._slab, shapely.linestrings(np.stack([roots[order], [point] * len(order)], axis=1)))
        nearest = distance[order[0]]
        order = order[seen] if seen.any() else order
        order = order[distance[order] <= 1.01 * distance[order[0]]]
        directions = (point - roots[order]) / distance[order, None]
        hangs = holds[order] & self._free.hangs(np.tile(point, (len(order), 1)), directions, distance[order] - 1)
        # A slab that rests on a beam on its way out does not hang from the wall behind that beam.
        ways = shapely.linestrings(np.stack([roots[order] + directions, [point] * len(order)], axis=1))
        hangs &= ~shapely.intersects(self._bridges, ways)
        best = int(np.argmin(np.where(hangs, 1, 2) * distance[order]))
        # Twice the distance, unless a support across an opening shows that the bay is narrower than that.
        span = distance[order[best]] + (0 if hangs[best] else nearest)
        return float(span), bool(hangs[best]), roots[order[best]]
