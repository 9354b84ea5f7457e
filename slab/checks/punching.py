"""Punching shear round props, columns and point loads."""

from dataclasses import dataclass

import numpy as np
import shapely

from aij import materials, slabs
from aij.check import Check, Findings
from aij.text import join
from fem.polynomials import Array
from slab import kinds
from slab.geometry.cantilevers import first_hit
from slab.geometry.layout import Layout
from slab.panel import Face
from slab.plate.loading import Loading, extreme
from slab.plate.solution import Solution

# Our choices, in effective depths from the loaded area: how far an opening and a free edge cast a shadow.
OPENING_REACH, EDGE_REACH = 6, 2
# The part of a column's moment that passes by shear (as in ACI 318 for a square column).
MOMENT_BY_SHEAR = 0.4


@dataclass(frozen=True)
class Perimeter:
    """The middles and lengths of the pieces that count, about the centre."""

    offsets: Array
    lengths: Array
    whole: float


def _depth(layout: Layout, point: Array, face: Face) -> float:
    """The mean effective depth of the two directions, on the face in tension."""
    assumed = float(slabs.assumed_depth(layout.panel.thickness_at(point[None]))[0])
    here = [
        b for b in layout.panel.bars if b.face == face and (b.shape is None or shapely.intersects_xy(b.shape, *point))
    ]
    return sum(min((b.depth for b in here if b.axis == axis), default=assumed) for axis in (0, 1)) / 2


def perimeter(layout: Layout, centre: Array, footprint: shapely.Geometry | None, depth: float) -> Perimeter:
    """The line at d/2 from the loaded area, less what nearby openings and edges shadow as seen from its centre."""
    area = shapely.Point(centre) if footprint is None else footprint
    ring = area.buffer(depth / 2, quad_segs=90).exterior
    xy = shapely.get_coordinates(shapely.segmentize(ring, ring.length / 360))
    offsets, lengths = (xy[1:] + xy[:-1]) / 2 - centre, np.linalg.norm(np.diff(xy, axis=0), axis=1)
    radius = np.linalg.norm(offsets, axis=1)
    counts = shapely.contains_xy(layout.plan.shape, offsets + centre)
    edges = np.flatnonzero(layout.free)
    edges = edges[shapely.dwithin(shapely.linestrings(layout.plan.ends[edges]), area, (OPENING_REACH + 1) * depth)]
    if len(edges):
        directions = offsets / radius[:, None]
        hit, distance = first_hit(centre + 0.5 * directions, directions, layout.plan.ends[edges])
        reach = np.where(np.isin(edges[hit], layout.plan.area_edges[0]), EDGE_REACH, OPENING_REACH) * depth
        counts &= distance > radius - depth / 2 + reach
    # Beyond a line of symmetry the perimeter goes on, but so does the force; both are left out alike.
    return Perimeter(offsets[counts], lengths[counts], float(lengths.sum()))


class Punching:
    def __init__(self, layout: Layout, loading: Loading, findings: Findings) -> None:
        self._layout, self._loading = layout, loading
        carriers = shapely.multilinestrings(layout.plan.ends[layout.held | layout.on_beam])
        items: list[tuple[str, str, Array | None, shapely.Geometry | None, Face]]
        items = [(post.name, post.key, post.at, post.footprint, "top") for post in layout.posts]
        items += [
            ("load-" + load.key[6:-1], load.key, load.at, load.shape, "bottom")
            for load in layout.loads
            if load.key in loading.point_forces
        ]
        self._places = []
        for name, key, at, footprint, face in items:
            assert at is not None
            if not carriers.is_empty and carriers.distance(shapely.Point(at)) < 1:
                findings.assume(
                    f"'{name}' bears on a beam or wall, so it cannot punch the slab.",
                    f"「{name}」は梁または壁の位置にあるため、パンチングは生じないものとした。",
                )
                continue
            depth = _depth(layout, at, face)
            self._places.append((name, key, at, depth, perimeter(layout, at, footprint, depth)))
        if self._places:
            findings.assume(
                f"Punching is checked at d/2. Openings within {OPENING_REACH}d and free edges within {EDGE_REACH}d "
                f"shadow the perimeter, and {MOMENT_BY_SHEAR:.0%} of a column's moment passes by shear (our choices).",
                f"パンチングは d/2 の位置で検定する。{OPENING_REACH}d 以内の開口と {EDGE_REACH}d "
                "以内の自由縁の影になる周長は"
                f"除き、柱のモーメントの {MOMENT_BY_SHEAR:.0%} をせん断で伝達する（本プログラムの設定）。",
            )

    def checks(self, solution: Solution) -> list[Check]:
        panel, checks = self._layout.panel, []
        for name, key, at, depth, line in self._places:
            if key in self._loading.point_forces:
                column, value = self._loading.point_forces[key]
                force = value * np.eye(len(solution.load))[column]
            else:
                force = solution.support_reactions[name]
            length, candidates = float(line.lengths.sum()), []
            for scenario in self._loading.scenarios:
                direct, added = float(extreme(force @ scenario.factors)), 0.0
                if name in solution.column_moments and length:
                    arms = line.offsets - np.average(line.offsets, axis=0, weights=line.lengths)
                    moments = extreme(solution.column_moments[name] @ scenario.factors)
                    added = slabs.moment_by_shear(moments=moments, arms=arms, lengths=line.lengths)
                fs = materials.allowable_shear(panel.concrete.fc, scenario.term)
                limit = slabs.punching_limit(force=direct, by_moment=added, perimeter=length, depth=depth, fs=fs)
                kind, subject = (
                    (kinds.LOAD_PUNCHING, key[6:-1]) if key in self._loading.point_forces else (kinds.PUNCHING, name)
                )
                where = join([name, panel.place(at)], " ", " ")
                candidates.append(kind.check(limit, subject, where=where, at=panel.site(at)))
            checks.append(max(candidates, key=lambda check: check.ratio))
        return checks
