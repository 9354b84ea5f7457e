"""The slab of a model, with everything that lies on it."""

import math
from dataclasses import replace
from itertools import count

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

SELF_WEIGHT: str = Text("self-weight")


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


def _pressure(given: tables.Load) -> float:
    """Return an area load in N/mm², from its use, its layer's thickness and weight, or its value."""
    if given.use:
        return materials.LIVE_LOADS[given.use][("floor", "frame", "seismic").index(given.purpose)]
    if given.thickness and given.unit_weight:
        return given.thickness * given.unit_weight * UNITS["kN/m³"]
    return (given.area or 0) * KN_PER_M2


class PanelBuilder:
    """Converts a model's slab to a `panel` in N and mm. It can then place other things on the same slab."""

    def __init__(self, model: Model, findings: Findings) -> None:
        assert model.slab
        self._model, self._slab, self._findings = model, model.slab, findings
        self.shapes = Shapes(model, findings)
        ring, drawn = slab_outline(model.slab, self.shapes, findings)
        self.outline = self.shapes.outline
        findings.not_needed(Text("It encloses a floor, and not only walls."), "slab", "outline")
        self._roomy = self.outline.buffer(SNAP, join_style="mitre")
        self._thick = model.slab.theory == "thick"
        self._concrete = concrete(model, Text("the slab"))
        # Each step needs the slab's thickness, or its loads and bars, from the step before.
        self.panel = self._plate(ring, drawn)
        self.panel = self._with_items()
        self.panel = replace(self.panel, combinations=self._combinations(), trim_bars=trim_bars(model, self.panel))
        self.panel = with_ends_met(self.panel, findings)
        self.panel = with_flanges(model, replace(self.panel, fibres=fibres(model, self.panel, findings)), findings)

    def _plate(self, ring: Array, drawn: list[inner.Opening]) -> inner.Panel:
        """Return the slab with its edges, zones and openings, and nothing on it."""
        model = self._model
        zones = [inner.Zone(self.region(zone, f"zones[{i}]"), zone.thickness) for i, zone in enumerate(model.zones)]
        openings = [*drawn, *map(self._opening, count(), model.openings, names(model, "openings"))]
        return inner.Panel(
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

    def _with_items(self) -> inner.Panel:
        """Return the slab with its supports, beams, loads, bars and joints."""
        model = self._model
        return replace(
            self.panel,
            supports=tuple(map(self._support, count(), model.supports, names(model, "supports"))),
            beams=tuple(
                beam(model, self.panel, i, self.line(b.line, f"beams[{i}].line")) for i, b in enumerate(model.beams)
            ),
            loads=tuple(map(self._load, count(), model.loads)),
            bars=tuple(
                slab_bars(self.panel, f"bars[{i}]", given, self.region(given, f"bars[{i}]"), self._findings)
                for i, given in enumerate(model.bars)
            ),
            joints=edge_joints(model, self.panel, self.line),
            vibration=self._vibration(),
            planning=self._planning(),
        )

    # Placing things, and refusing those that miss the slab

    def _stray(self, what: str, shape: shapely.Geometry, remedy: Text | None = None) -> ModelError:
        remedy = remedy or Text("check its coordinates")
        distance = self.outline.distance(shape)
        if distance < 0.5:
            return ModelError(Text("{key} lies outside the slab; {remedy}", key=what, remedy=remedy))
        return ModelError(
            Text("{key} lies {distance:,.0f} mm outside the slab; {remedy}", key=what, distance=distance, remedy=remedy)
        )

    def region(self, table: Shaped, key: str, name: str = "") -> shapely.Geometry | None:
        """Return a table's area about the origin, or None if it has no shape. One that misses the slab is refused."""
        shape = self.shapes.region(table, key)
        for part in shapely.get_parts(shape) if shape is not None else ():
            inside = part.intersection(self.outline)
            if inside.area < SNAP * inside.length / 2 or inside.area == 0:
                what = f"{key} '{name}'" if name else key
                if shapely.get_num_geometries(shape) > 1:
                    what = Text("{key}, whose part at {place}", key=what, place=self.shapes.place_of(part))
                raise self._stray(what, part, Text("check its {shape}", shape=shape_key(table)))
        return shape

    def point(self, at: object, key: str, reach: float = SNAP) -> Array:
        """Return a point about the origin. One that lies further than `reach` outside the slab is refused."""
        point = self.shapes.local(at)
        if self.outline.distance(shapely.Point(point)) > reach:
            raise self._stray(key, shapely.Point(point))
        return point

    def line(self, ends: object, key: str) -> Array:
        """Return the ends of a line about the origin. A line that misses the slab is refused."""
        line = self.shapes.local(ends)
        if shapely.LineString(line).intersection(self._roomy).length < 5:
            raise self._stray(key, shapely.LineString(line))
        return line

    # The tables

    def _opening(self, i: int, given: tables.Opening, name: str) -> inner.Opening:
        key = f"openings[{i}]"
        # A round opening is cored, which leaves no length of bar to hook.
        hooked = not given.circle if given.bars_hooked is None else given.bars_hooked
        shape = self.region(given, key, name)
        return inner.Opening(
            key, name, shape, given.existing, given.load_to_edges, given.stair_weight * KN_PER_M2, hooked
        )

    def _sides(self, ring: Array) -> tuple[inner.Side, ...]:
        edges, segments = self._slab.edges, np.stack([ring, np.roll(ring, -1, axis=0)], axis=1)
        if edges is None:
            return ()
        if isinstance(edges, tuple) and len(edges) != 1:
            if self._slab.circle or self._slab.dxf:
                raise ModelError(
                    Text(
                        "slab.edges: a circle or a drawing takes one value; give one, and add [[supports]] for the rest"
                    )
                )
            if len(edges) != len(ring):
                raise ModelError(
                    Text(
                        "slab.edges: it has {values} values for {sides} sides; give one for each side, or just one",
                        values=len(edges),
                        sides=len(ring),
                    )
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
        return self._line_support(support, given) if given.at is None else self._point_support(support, given)

    def _line_support(self, support: inner.Support, given: tables.Support) -> inner.Support:
        if given.dxf:
            segments = self.shapes.walls(given.dxf, support.key)
            lines = shapely.multilinestrings(segments)
            if len(segments) and not self._roomy.intersects(lines):
                raise self._stray(f"{support.key}.dxf", lines, Text("check its layer and scale"))
        else:
            segments = self.line(given.line, f"{support.key}.line")[None]
        wall = inner.Wall(given.wall, given.height, bool(given.above)) if given.wall and given.height else None
        return replace(support, segments=segments, stiffness=(given.stiffness or 0) * KN_PER_M2, wall=wall)

    def _point_support(self, support: inner.Support, given: tables.Support) -> inner.Support:
        at = self.point(given.at, f"{support.key}.at")
        if given.diameter:
            footprint = shapely.Polygon(circle(at[0], at[1], given.diameter))
        else:
            footprint = self._patch(at, given.size, support.key)
        sized = bool(given.size or given.diameter)
        rotation = np.full(2, np.inf) if given.kind == "fixed" and sized else self._column_springs(given, footprint)
        if given.kind == "fixed" and not sized:
            self._findings.warn(
                Text(
                    "Support '{name}' is taken as pinned: a point cannot hold a moment. Give it a size.",
                    name=support.name,
                )
            )
        stiffness = given.stiffness or 0
        return replace(support, at=at, footprint=footprint, stiffness=stiffness, rotation=tuple(rotation), sized=sized)

    def _column_springs(self, given: tables.Support, footprint: shapely.Geometry | None) -> Array:
        """Return a column's springs against the slopes along x and y: 4EI/h, or else those that the model gives."""
        if not given.height or footprint is None:
            return np.full(2, (given.rotation or 0) * KNM)
        bx, by = np.diff(np.reshape(footprint.bounds, (2, 2)), axis=0)[0]
        inertia = np.full(2, math.pi * bx**4 / 64) if given.diameter else np.array([by * bx**3, bx * by**3]) / 12
        return 4 * self._concrete.ec * inertia / given.height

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
        return replace(load, value=_pressure(given), shape=self.region(given, key))

    def _combinations(self) -> tuple[inner.Combination, ...]:
        given = self._model.combinations
        sources = {inner.SELF_WEIGHT_CASE: SELF_WEIGHT} | {load.case: load.key for load in self.panel.loads}
        for i, combination in enumerate(given):
            for case in combination.factors.keys() - sources.keys():
                raise ModelError(
                    Text(
                        "{key}: no load has the case '{case}'; {remedy}",
                        key=f"combinations[{i}].factors",
                        case=case,
                        remedy=suggestion(case, sources),
                    )
                )
        if given:
            self._refuse_forgotten_cases(sources)
        return tuple(inner.Combination(c.name, dict(c.factors), c.term) for c in given)

    def _refuse_forgotten_cases(self, sources: dict[str, str]) -> None:
        """Refuse a case that has load and is in no combination. `sources` names a load of each case."""
        for case, source in sources.items():
            has_load = source is not SELF_WEIGHT or self._concrete.unit_weight
            if has_load and not any(combination.factors.get(case) for combination in self._model.combinations):
                raise ModelError(
                    Text(
                        "combinations: none holds the case '{case}' ({source}); give it a factor, or remove the load",
                        case=case,
                        source=source,
                    )
                )

    def _vibration(self) -> inner.Vibration | None:
        given = self._model.vibration
        if given and not (given.added_weight or self._concrete.unit_weight):
            raise ModelError(
                Text("vibration: the slab has no mass; give concrete.unit_weight or vibration.added_weight")
            )
        return inner.Vibration(given.modes, given.added_weight * KN_PER_M2, given.limit) if given else None

    def _planning(self) -> inner.Planning:
        given = self._model.planning
        if given is None:
            return inner.Planning()
        balcony = self.shapes.local(given.balcony) if given.balcony else None
        area = given.dwelling_area and given.dwelling_area * 1e6
        return inner.Planning(area, balcony, given.floor, given.neighbour_opening, given.party_wall_opening)
