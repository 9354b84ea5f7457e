"""Solves a slab or a wall in its own plane, for any number of cases, until stresses and section forces settle."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from fem.errors import RoundOff
from fem.field import Field
from fem.membrane import Case, Membrane, Section
from fem.mesh import Mesh
from fem.polynomials import Array, lattice
from fem.slices import along_segment
from fem.stability import Mechanism
from meshing.plan import SNAP, cross
from slab import remarks
from slab.errors import ConnectorOffSlab, PlaneMechanism
from slab.geometry.corners import SMOOTH, sectors
from slab.geometry.sketch import Sketch, clear_span, element_size
from slab.inplane.cases import Connectors, PlaneCase, PlaneLoad
from slab.inplane.sections import Strip, narrows
from slab.panel import AXES, Panel
from slab.plate.forces import PROBE_REACH
from slab.refinement import Accuracy, Criterion, Meshed, OnMesh, Resolution, meshes, settle

LADDER = (
    Resolution(2, 0.6, 0.1),
    Resolution(3, 0.6, 0.04),
    Resolution(3, 0.35, 0.02),
    Resolution(3, 0.2, 0.01),
    Resolution(3, 0.11, 0.005),
)


@dataclass
class SolvedCase:
    case: PlaneCase
    solved: Case
    probes: dict[str, Array]  # u, v, sx, sy, txy
    cuts: dict[str, Section | None]
    strips: dict[str, list[tuple[Array, Section]]]
    floor: list[tuple[Array, float, float]]  # along each support and across each narrow: its ends, shear and area
    joints: dict[str, tuple[Array, float]]  # force, and moment about its centre


def _through(solved: Case, line: Array) -> tuple[Array, float, float] | None:
    """Return the shear on a section that the mesh does not follow, from the stresses, and its area."""
    mesh = solved.sheet.mesh
    thickness = solved.sheet.thickness[:, None, None, None]
    tx, ty = (line[1] - line[0]) / np.linalg.norm(line[1] - line[0])
    forces = replace(solved.stress, coefficients=solved.stress.coefficients * thickness)
    whole = np.array([0.0, 1.0])
    shears = along_segment(forces, line[0], line[1], whole)[0][:, 0, :, 0] @ [-tx * ty, tx * ty, tx * tx - ty * ty]
    areas = along_segment(Field(mesh, 0, thickness), line[0], line[1], whole)[0].ravel()
    side = int(np.argmax(np.abs(shears) / np.maximum(areas, 1)))
    return (line, abs(float(shears[side])), float(areas[side])) if areas[side] > 1 else None


def _draw(case: PlaneCase, sketch: Sketch) -> None:
    for wall in case.walls:
        sketch.add_line(wall.key, wall.line)
    for load in case.loads:
        if load.line is not None:
            sketch.add_line(load.key, load.line)
        elif load.shape is not None:
            sketch.add_area(load.key, load.shape)


class PlaneAnalysis:
    """One stage of a slab under its in-plane cases. After `run`, `readings` holds each by its name."""

    readings: dict[str, SolvedCase]
    accuracy: Accuracy

    def __init__(self, panel: Panel, cases: list[PlaneCase], strips: list[Strip], after: bool = True) -> None:
        self.panel = panel
        self.cases = cases
        self.strips = strips
        self.remarks: list[remarks.Remark] = []
        self.openings = [opening for opening in panel.openings if after or opening.existing]
        self.sketch = sketch = Sketch(panel, self.openings)
        for case in cases:
            _draw(case, sketch)
        for name, line in panel.cuts.items():
            sketch.add_line(("cut", name), line)
        for strip in strips:
            for i, line in enumerate(strip.lines):
                sketch.add_line((strip.name, i), line)
        self.plan = sketch.finish()
        self.narrows = narrows(panel)
        self.exponent = self._exponents()
        self._note_losses()

    def _exponents(self) -> Array:
        plan = self.plan
        sketch = self.sketch
        exponent = np.full(len(plan.vertices), np.inf)
        for case in self.cases:
            lines = [(load.key, 1.0) for load in case.loads if load.line is not None]
            for key, value in lines + [(wall.key, 0.6) for wall in case.walls]:
                ends = np.bincount(plan.edges[sketch.edges(key)].ravel(), minlength=len(exponent)) == 1
                exponent[ends] = np.minimum(exponent[ends], value)
        for sector in sectors(plan, plan.boundary):
            if sector.angle > 180 + SMOOTH:
                exponent[sector.vertex] = 0.54
        return exponent

    def _note_losses(self) -> None:
        for case in self.cases:
            for wall in case.walls:
                if missing := self.sketch.missing_length(wall.key):
                    self.remarks.append(remarks.PlaneSupportOffSlab(wall.key, missing))
            for load in case.loads:
                if load.line is not None:
                    lost = self.sketch.missing_length(load.key) / np.linalg.norm(load.line[1] - load.line[0])
                else:
                    shape = self.panel.outline if load.shape is None else load.shape
                    lost = shape.area - self.plan.areas[self._faces(load)].sum()
                    lost *= lost > SNAP * shape.length or bool(self.openings and lost > 1e3)
                if force := lost * float(np.linalg.norm(load.value)):
                    self.remarks.append(remarks.PlaneLoadOffSlab(load.key, force))

    def _faces(self, load: PlaneLoad) -> np.ndarray:
        return np.ones(len(self.plan.faces), bool) if load.shape is None else self.sketch.faces(load.key)

    def singular(self, point: Array) -> bool:
        """Return whether a point is at a corner where the stresses have no value."""
        return bool(((np.linalg.norm(self.plan.vertices - point, axis=1) <= SNAP) & np.isfinite(self.exponent)).any())

    def run(self, on_mesh: OnMesh) -> "PlaneAnalysis":
        """Solve every case on finer and finer meshes."""
        plan = self.plan
        concrete = self.panel.concrete
        span = clear_span(plan, plan.boundary, np.zeros((0, 2)))
        size = element_size(plan, span)
        spots = [(*point, size / 2) for point in self.panel.probes.values()]
        spots += [
            (*point, 3 * self.panel.thickness) for case in self.cases for joint in case.joints for point in joint.points
        ]
        least = np.full(len(plan.vertices), 1e-3)

        def attempts() -> Iterator[tuple[dict[str, SolvedCase], dict[str, Criterion], Meshed, int]]:
            for meshed in meshes(plan, size, LADDER, self.exponent, span / 2, least, np.reshape(spots, (-1, 3))):
                on_mesh(len(meshed.face))
                sheet = Membrane(
                    meshed.mesh, meshed.degree, self.sketch.thickness[meshed.face], concrete.ec, concrete.nu
                )
                readings = {case.name: self._solve(case, meshed, sheet) for case in self.cases}
                criteria = {
                    key: criterion
                    for reading in readings.values()
                    for key, criterion in self._criteria(reading).items()
                }
                yield readings, criteria, meshed, 2 * len(sheet.points)

        self.readings, self.accuracy = settle(attempts())
        return self

    def _add_connectors(self, solved: Case, joint: Connectors, mesh: Mesh) -> None:
        # A connector bears on a patch as wide as the slab is thick, because a true point would have no stiffness.
        patch = self.panel.thickness / 3 * np.array(list(product((-1, 0, 1), repeat=2)))
        middle = len(patch) // 2
        for centre in joint.points:
            point, triangle = mesh.touching(centre + patch, 0)
            point, first = np.unique(point, return_index=True)
            if middle not in point:
                raise ConnectorOffSlab(joint.key, self.panel.to_model(centre))
            solved.spring(triangle[first], (centre + patch)[point], joint.stiffness)

    def _solved(self, case: PlaneCase, meshed: Meshed, sheet: Membrane) -> Case:
        solved = Case(sheet)
        for wall in case.walls:
            for axis in wall.axes:
                solved.hold(meshed.facets(self.sketch.edges(wall.key)), axis)
        for joint in case.joints:
            self._add_connectors(solved, joint, meshed.mesh)
        for load in case.loads:
            if load.line is None:
                solved.area_load(np.flatnonzero(self._faces(load)[meshed.face]), load.value)
            else:
                intensity = load.value / np.linalg.norm(load.line[1] - load.line[0])
                solved.line_load(meshed.facets(self.sketch.edges(load.key)), intensity)
        if mechanism := solved.mechanism():
            raise self._described(case, mechanism)
        solved.solve()
        if not np.abs(solved.load + solved.reaction).max() <= 1e-5 * np.abs(solved.load).max() + 1:
            raise RoundOff
        return solved

    def _solve(self, case: PlaneCase, meshed: Meshed, sheet: Membrane) -> SolvedCase:
        solved = self._solved(case, meshed, sheet)

        def section(label: Hashable, line: Array) -> Section | None:
            run = (line[1] - line[0]) / np.linalg.norm(line[1] - line[0])
            return solved.section(meshed.facets(self.sketch.edges(label)), run)

        def across(strip: Strip) -> list[tuple[Array, Section]]:
            return [(line, forces) for i, line in enumerate(strip.lines) if (forces := section((strip.name, i), line))]

        points = np.reshape(list(self.panel.probes.values()), (-1, 2))
        values = np.concatenate([f.sample(points, PROBE_REACH) for f in (solved.displacement, solved.stress)], axis=1)
        on_walls = [(wall.line, abs(s.shear), s.area) for wall in case.walls if (s := section(wall.key, wall.line))]
        return SolvedCase(
            case,
            solved,
            probes=dict(zip(self.panel.probes, values[..., 0], strict=True)),
            cuts={name: section(("cut", name), line) for name, line in self.panel.cuts.items()},
            strips={strip.name: across(strip) for strip in self.strips},
            floor=on_walls + [forces for line in self.narrows if (forces := _through(solved, line))],
            joints=_joint_forces(case, solved),
        )

    def _criteria(self, reading: SolvedCase) -> dict[str, Criterion]:
        solved = reading.solved
        moved = float(np.abs(solved.displacement.everywhere(lattice(1)[0])).max())
        stresses = solved.stress.everywhere(np.array([[1 / 3, 1 / 3]])).reshape(-1, 3)
        typical = float(np.sqrt(np.average((stresses**2).sum(axis=1), weights=solved.sheet.mesh.areas)))
        criteria = {"displacement": Criterion("deflection", moved, 0)} | self._at_probes(reading, moved, typical)
        criteria |= _on_sections(reading, typical) | _at_joints(reading)
        return {f"{reading.case.name} {name}": criterion for name, criterion in criteria.items()}

    def _at_probes(self, reading: SolvedCase, moved: float, typical: float) -> dict[str, Criterion]:
        criteria = {}
        for probe, values in reading.probes.items():
            if np.isnan(values[0]):
                continue
            for label, value in zip("uv", values[:2], strict=True):
                criteria[f"probe {probe} {label}"] = Criterion("deflection", value, 0.1 * moved)
            if not self.singular(self.panel.probes[probe]):
                for label, value in zip(("sx", "sy", "txy"), values[2:], strict=True):
                    criteria[f"probe {probe} {label}"] = Criterion("stress", value, 0.1 * typical)
        return criteria

    def _described(self, case: PlaneCase, mechanism: Mechanism) -> PlaneMechanism:
        point = None if mechanism.whole else self.panel.to_model(mechanism.point)
        if mechanism.held == 0:
            return PlaneMechanism(case.key, point, slides=AXES, turns=True)
        if abs(mechanism.motion[2]) > 1e-3:
            return PlaneMechanism(case.key, point, slides="", turns=True)
        return PlaneMechanism(case.key, point, slides=AXES[np.abs(mechanism.motion[:2]).argmax()], turns=False)


def _joint_forces(case: PlaneCase, solved: Case) -> dict[str, tuple[Array, float]]:
    """Return the force on each joint, and its moment about the joint's centre."""
    resultants = {}
    remaining = solved.spring_forces
    for joint in case.joints:
        forces, remaining = np.split(remaining, [len(joint.points)])
        resultants[joint.name] = forces.sum(axis=0), float(cross(joint.points - joint.at, forces).sum())
    return resultants


def _on_sections(reading: SolvedCase, typical: float) -> dict[str, Criterion]:
    """Return the forces on sections as criteria. `typical` is the root mean square of the slab's stresses."""
    sections = {key: section for key, section in reading.cuts.items() if section}
    for key, tried in reading.strips.items():
        sections |= {f"{key} {i}": section for i, (_, section) in enumerate(tried)}
    criteria = {}
    for key, section in sections.items():
        floor = 0.3 * typical * section.area
        criteria[f"{key} shear"] = Criterion("force", section.shear, floor)
        criteria[f"{key} normal"] = Criterion("force", section.normal, floor)
        criteria[f"{key} moment"] = Criterion("moment", section.moment, floor * section.length / 2)
    if reading.floor:
        criteria["whole floor"] = Criterion("shear", max(shear / area for _, shear, area in reading.floor), typical)
    return criteria


def _at_joints(reading: SolvedCase) -> dict[str, Criterion]:
    criteria = {}
    for joint in reading.case.joints:
        force, moment = reading.joints[joint.name]
        size = float(np.linalg.norm(force))
        criteria[f"{joint.name} force"] = Criterion("force", size, 0.1 * float(np.abs(reading.solved.load).max()))
        criteria[f"{joint.name} moment"] = Criterion("moment", moment, 0.1 * size * np.ptp(joint.points, axis=0).max())
    return criteria
