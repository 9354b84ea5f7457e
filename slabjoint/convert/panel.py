"""The slab of a model, with everything that lies on it."""

import math
from dataclasses import replace

import numpy as np
import shapely

from codes import ours
from codes.aij import materials
from codes.aij.slabs.fibres import FIRE_FACTORS
from codes.aij.slabs.slabs import CREEP_FACTOR
from codes.check import Findings, ModelError
from codes.text import UNITS, Text
from fem.plate import SMOOTH_TURN
from fem.polynomials import Array
from meshing.curves import circle
from meshing.plan import SNAP
from slab import panel as inner
from slab.plate.forces import PROBE_REACH
from slabjoint.convert.framing import beam, fibres, steel_of, with_flanges
from slabjoint.convert.materials import KN, KN_PER_M2, KNM, concrete
from slabjoint.convert.meeting import with_ends_met
from slabjoint.convert.outline import slab_outline
from slabjoint.convert.reinforcement import edge_joints, slab_bars, trim_bars
from slabjoint.convert.shapes import Shapes, shape_key
from slabjoint.model import slabs as tables
from slabjoint.model.base import Shaped, suggestion
from slabjoint.model.whole import Model, names


def _between_corners(segments: Array) -> list[Array]:
    """Return the sides of a ring in chains, each of which is straight or is one smooth curve."""
    directions = (segments[:, 1] - segments[:, 0]) @ [1, 1j]
    corners = np.flatnonzero(np.abs(np.angle(directions * np.roll(directions, 1).conj())) >= SMOOTH_TURN)
    if not len(corners):
        return [segments]
    return np.split(np.roll(segments, -corners[0], axis=0), corners[1:] - corners[0])


def _side(segments: Array, edge: str | tables.EdgeSpring | tables.EdgeWall) -> inner.Side:
    if isinstance(edge, tables.EdgeWall):
        return inner.Side(segments, "wall", wall=inner.Wall(edge.wall, edge.height, edge.above), tied=edge.tied)
    if isinstance(edge, tables.EdgeSpring):
        return inner.Side(segments, "pinned", edge.rotation * KN)
    return inner.Side(segments, edge)


class PanelBuilder:
    """`panel` is the result. The builder stays useful for placing other things on the same slab."""

    def __init__(self, model: Model, findings: Findings) -> None:
        assert model.slab
        self._model, self._slab, self._findings = model, model.slab, findings
        self.shapes = Shapes(model, findings)
        ring, drawn = slab_outline(model.slab, self.shapes, findings)
        self.outline = self.shapes.outline
        findings.not_needed(Text("It encloses a floor, and not only walls."), "slab", "outline")
        self._roomy = self.outline.buffer(SNAP, join_style="mitre")
        self._thick = model.slab.theory == "thick"
        self._concrete = concrete(model, "the slab")
        zones = [inner.Zone(self.region(z, f"zones[{i}]"), z.thickness) for i, z in enumerate(model.zones)]
        openings = drawn + [
            inner.Opening(
                f"openings[{i}]",
                name,
                self.region(o, f"openings[{i}]", name),
                o.existing,
                o.load_to_edges,
                o.stair_weight * KN_PER_M2,
                not o.circle if o.bars_hooked is None else o.bars_hooked,
            )
            for i, (o, name) in enumerate(zip(model.openings, names(model, "openings"), strict=True))
        ]
        self.panel = inner.Panel(
            rules=ours.MODELLING,
            creep_factor=CREEP_FACTOR,
            fire_factors=FIRE_FACTORS,
            concrete=self._concrete,
            outline=self.outline,
            thickness=self._slab.thickness,
            origin=self.shapes.origin,
            sides=self._sides(ring),
            thick=self._thick,
            new=self._slab.new,
            bar_angle=math.radians(self._slab.bar_angle),
            replaces=model.replacement is not None,
            strip_width=self._slab.strip_width,
            cantilever_factor=self._slab.cantilever_factor,
            span=self._slab.span,
            openings=tuple(openings),
            zones=tuple(zones),
            given_shares=tuple(
                inner.GivenShare(self.region(given, f"cantilevers[{i}]"), given.share)
                for i, given in enumerate(model.cantilevers)
            ),
            rigid_walls=self._slab.rigid_walls,
            probes={p.name: self.point(p.at, f"probes[{i}].at", PROBE_REACH) for i, p in enumerate(model.probes)},
            cuts={c.name: self.line(c.line, f"cuts[{i}].line") for i, c in enumerate(model.cuts)},
        )
        self.panel = replace(
            self.panel,
            supports=tuple(map(self._support, range(len(model.supports)), model.supports, names(model, "supports"))),
            beams=tuple(
                beam(model, self.panel, i, self.line(b.line, f"beams[{i}].line")) for i, b in enumerate(model.beams)
            ),
            loads=tuple(self._load(i, load) for i, load in enumerate(model.loads)),
            bars=tuple(
                slab_bars(self.panel, f"bars[{i}]", given, self.region(given, f"bars[{i}]"), findings)
                for i, given in enumerate(model.bars)
            ),
            joints=edge_joints(model, self.panel, self.line),
            vibration=self._vibration(),
            planning=self._planning(),
        )
        self.panel = replace(self.panel, combinations=self._combinations(), trim_bars=trim_bars(model, self.panel))
        self.panel = with_ends_met(self.panel, findings)
        self.panel = with_flanges(model, replace(self.panel, fibres=fibres(model, self.panel, findings)), findings)

    # Placing things, and refusing those that miss the slab

    def _stray(self, key: str, shape: shapely.Geometry, remedy: str) -> ModelError:
        distance = self.outline.distance(shape)
        return ModelError(
            f"{key} lies {f'{distance:,.0f} mm ' if distance >= 0.5 else ''}outside the slab; check {remedy}"
        )

    def region(self, table: Shaped, key: str, name: str = "") -> shapely.Geometry | None:
        shape = self.shapes.region(table, key)
        for part in shapely.get_parts(shape) if shape is not None else ():
            inside = part.intersection(self.outline)
            if inside.area < SNAP * inside.length / 2 or inside.area == 0:
                where = f", whose part at {self.shapes.site(part)}" if shapely.get_num_geometries(shape) > 1 else ""
                raise self._stray(f"{key} '{name}'{where}" if name else key + where, part, f"its {shape_key(table)}")
        return shape

    def point(self, at: object, key: str, reach: float = SNAP) -> Array:
        point = self.shapes.local(at)
        if self.outline.distance(shapely.Point(point)) > reach:
            raise self._stray(key, shapely.Point(point), "its coordinates")
        return point

    def line(self, ends: object, key: str) -> Array:
        line = self.shapes.local(ends)
        if shapely.LineString(line).intersection(self._roomy).length < 5:
            raise self._stray(key, shapely.LineString(line), "its coordinates")
        return line

    # The tables

    def _sides(self, ring: Array) -> tuple[inner.Side, ...]:
        edges, segments = self._slab.edges, np.stack([ring, np.roll(ring, -1, axis=0)], axis=1)
        if edges is None:
            return ()
        if isinstance(edges, tuple) and len(edges) != 1:
            if self._slab.circle or self._slab.dxf:
                raise ModelError(
                    "slab.edges: a circle or a drawing takes one value; give one, and add [[supports]] for the rest"
                )
            if len(edges) != len(ring):
                raise ModelError(
                    f"slab.edges: it has {len(edges)} values for {len(ring)} sides; give one for each side, or just one"
                )
            return tuple(map(_side, segments[:, None], edges))
        edge = edges[0] if isinstance(edges, tuple) else edges
        return tuple(_side(chain, edge) for chain in _between_corners(segments))

    def _patch(self, at: Array, size: float | tuple[float, float] | None, what: str) -> shapely.Geometry | None:
        if size is None and self._thick:
            size = float(self.panel.thickness_at(at[None])[0])
            self._findings.assume(
                Text(
                    "A true point has no stiffness in a thick plate, so {what} bears on a square of {size:g} mm.",
                    what=what,
                    size=size,
                )
            )
        return None if size is None else shapely.box(*(at - np.array(size) / 2), *(at + np.array(size) / 2))

    def _support(self, i: int, given: tables.Support, name: str) -> inner.Support:
        key = f"supports[{i}]"
        support = inner.Support(
            key,
            name,
            given.kind,
            given.new,
            jacked=given.jacked,
            tied=given.tied,
            steel=steel_of(given.section, given.grade, given.length),
            strength=given.strength and given.strength * KN,
            footing=given.footing and given.footing * KN,
        )
        if given.at is None:
            if given.dxf:
                segments = self.shapes.walls(given.dxf, key)
                if len(segments) and not self._roomy.intersects(shapely.multilinestrings(segments)):
                    raise self._stray(f"{key}.dxf", shapely.multilinestrings(segments), "its layer and scale")
            else:
                segments = self.line(given.line, f"{key}.line")[None]
            wall = inner.Wall(given.wall, given.height, bool(given.above)) if given.wall and given.height else None
            return replace(support, segments=segments, stiffness=(given.stiffness or 0) * KN_PER_M2, wall=wall)
        at = self.point(given.at, f"{key}.at")
        footprint = (
            shapely.Polygon(circle(at[0], at[1], given.diameter))
            if given.diameter
            else self._patch(at, given.size, key)
        )
        rotation = np.full(2, (given.rotation or 0) * KNM)
        if given.height and footprint is not None:
            bx, by = np.diff(np.reshape(footprint.bounds, (2, 2)), axis=0)[0]
            inertia = np.full(2, math.pi * bx**4 / 64) if given.diameter else np.array([by * bx**3, bx * by**3]) / 12
            rotation = 4 * self._concrete.ec * inertia / given.height
        if given.kind == "fixed" and (given.size or given.diameter):
            rotation = np.full(2, np.inf)
        elif given.kind == "fixed":
            self._findings.warn(
                Text("Support '{name}' is taken as pinned: a point cannot hold a moment. Give it a size.", name=name)
            )
        return replace(
            support,
            at=at,
            footprint=footprint,
            stiffness=given.stiffness or 0,
            rotation=tuple(rotation),
            sized=bool(given.size or given.diameter),
        )

    def _load(self, number: int, given: tables.Load) -> inner.Load:
        key = f"loads[{number}]"
        case = given.case or ("live" if given.use else inner.SELF_WEIGHT_CASE)
        load = inner.Load(
            key,
            0,
            case,
            pattern=given.pattern,
            new=given.new,
            live=bool(given.use or given.pattern) or case == "live",
            number=number,
        )
        if given.line is not None:
            return replace(load, value=given.line, line=self.line(given.along, f"{key}.along"))
        if given.point is not None:
            at = self.point(given.at, f"{key}.at")
            return replace(load, value=given.point * KN, at=at, shape=self._patch(at, given.size, key))
        value = (given.area or 0) * KN_PER_M2
        if given.thickness and given.unit_weight:
            value = given.thickness * given.unit_weight * UNITS["kN/m³"]
        if given.use:
            value = materials.LIVE_LOADS[given.use][("floor", "frame", "seismic").index(given.purpose)]
        return replace(load, value=value, shape=self.region(given, key))

    def _combinations(self) -> tuple[inner.Combination, ...]:
        cases = {inner.SELF_WEIGHT_CASE: "self-weight"} | {load.case: load.key for load in self.panel.loads}
        given = self._model.combinations
        for i, combination in enumerate(given):
            for case in combination.factors.keys() - cases.keys():
                raise ModelError(f"combinations[{i}].factors: no load has the case '{case}'; {suggestion(case, cases)}")
        for case, source in cases.items() if given else ():
            if not any(combination.factors.get(case) for combination in given) and (
                source != "self-weight" or self._concrete.unit_weight
            ):
                raise ModelError(
                    f"combinations: none holds the case '{case}' ({source}); give it a factor, or remove the load"
                )
        return tuple(inner.Combination(c.name, dict(c.factors), c.term) for c in given)

    def _vibration(self) -> inner.Vibration | None:
        given = self._model.vibration
        if given and not (given.added_weight or self._concrete.unit_weight):
            raise ModelError("vibration: the slab has no mass; give concrete.unit_weight or vibration.added_weight")
        return inner.Vibration(given.modes, given.added_weight * KN_PER_M2, given.limit) if given else None

    def _planning(self) -> inner.Planning:
        given = self._model.planning
        if given is None:
            return inner.Planning()
        balcony = self.shapes.local(given.balcony) if given.balcony else None
        area = given.dwelling_area and given.dwelling_area * 1e6
        return inner.Planning(area, balcony, given.floor, given.neighbour_opening, given.party_wall_opening)
