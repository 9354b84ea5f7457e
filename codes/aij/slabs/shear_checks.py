"""One-way shear, on sections beside the supports and in the spans, and through the ligaments between openings."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from codes import places
from codes.aij import materials
from codes.aij.slabs import cantilevers, kinds, slabs
from codes.aij.slabs.cantilever_steps import factor_steps
from codes.aij.slabs.resistance import depth_at
from codes.check import Check, Quantity
from codes.text import Text, join
from fem.polynomials import Array
from slab.geometry.cantilevers import Cantilevers
from slab.geometry.corners import Corners
from slab.geometry.layout import Layout
from slab.panel import FACES
from slab.plate.loading import Loading, Scenario, envelope
from slab.plate.solution import Solution
from slab.shear.forces import LoadsBetween, section_forces
from slab.shear.lines import SectionLines
from slab.shear.sections import Sections, place_sections

# A moment under the shear times this length, in mm, is too small to say which face is in tension.
LEAST_LEVER = 10
# The effective depth of a section is the mean of that at these parts of its length.
SAMPLES = (np.arange(4) + 0.5) / 4
# The least width of a zone, in mm.
NARROWEST_ZONE = 10
AT_SUPPORT = Text("section at d from the support")
IN_SPAN = Text("section")
LIGAMENT = Text("ligament")


@dataclass(frozen=True)
class CheckedSections:
    """What is known of some sections before any solution. `between` is by load column, and `depths` by face."""

    ends: Array
    widths: Array
    depths: Array
    shares: Array
    between: Array
    labels: list[Text]

    @property
    def middles(self) -> Array:
        """Return the middle of each section."""
        return self.ends.mean(axis=1)


@dataclass(frozen=True)
class ShearRatios:
    """The check that governs each group of sections, and the ratio of every section in it over all combinations."""

    sections: CheckedSections
    ratios: Array
    check: Check


def _depths(layout: Layout, ends: Array, normals: Array) -> Array:
    """Return the effective depths of the top and bottom bars that cross each section."""
    points = (ends[:, :1] + SAMPLES[:, None] * (ends[:, 1:] - ends[:, :1])).reshape(-1, 2)
    by_axis = [[depth_at(layout.panel, points, face, axis) for axis in (0, 1)] for face in FACES]
    means = np.reshape(by_axis, (2, 2, len(ends), -1)).mean(axis=3)
    return np.einsum("fas,sa->fs", means, np.broadcast_to(normals**2, (len(ends), 2)))


def _least_depths(layout: Layout, sections: Sections, ends: Array) -> Array:
    """Return the depths of some sections. A control section takes the least between it and its support."""
    normal = sections.direction.normal
    depths = _depths(layout, ends, normal)
    own = np.flatnonzero(sections.control >= 0)
    if layout.steps.any() and len(own):
        to_face = np.array([line.face - line.offset for line in sections.direction.controls])[sections.control[own]]
        count = int(np.abs(to_face).max() / NARROWEST_ZONE) + 1
        for part in (np.arange(count) + 0.5) / count:
            nearer = ends[own] + (part * to_face)[:, None, None] * normal
            depths[:, own] = np.minimum(depths[:, own], _depths(layout, nearer, normal))
    return depths


def _under_worst_pattern(force: Array, between: Array) -> tuple[Array, Array]:
    """Return both forces, from a scenario's columns, under the pattern that gives their largest sum, made positive."""
    total = force + between
    least, greatest = envelope(total)
    sign = np.where(greatest >= -least, 1, -1)[:, None]
    acts = sign * total > 0
    acts[:, 0] = True
    return (sign * force * acts).sum(axis=1), (sign * between * acts).sum(axis=1)


class Shear:
    """The sections of one stage. `ratios` then checks them under one solution."""

    def __init__(
        self, layout: Layout, loading: Loading, corners: Corners, hanging: Cantilevers, supporting: NDArray[np.bool_]
    ) -> None:
        self._layout = layout
        self._loading = loading
        self._cantilevers = hanging
        lines = SectionLines(layout, corners, supporting)
        self._length = lines.length
        self.spacing = lines.width / 2
        loads = LoadsBetween(layout, loading)
        self._groups = [(sections, self._described(sections, loads)) for sections in place_sections(layout, lines)]
        self._necks = [neck for neck in layout.necks if neck.is_ligament]
        self._ligaments = self._described_ligaments() if self._necks else None

    def _described(self, sections: Sections, loads: LoadsBetween) -> CheckedSections:
        ends = sections.points(sections.limits)
        return CheckedSections(
            ends,
            sections.widths,
            _least_depths(self._layout, sections, ends),
            self._cantilevers.across(ends, sections.direction.normal),
            loads.on(sections, self._length),
            [AT_SUPPORT if control >= 0 else IN_SPAN for control in sections.control.tolist()],
        )

    def _described_ligaments(self) -> CheckedSections:
        necks = self._necks
        ends = np.array([neck.ends for neck in necks])
        return CheckedSections(
            ends,
            np.maximum([neck.length for neck in necks], self._layout.panel.thickness / 4),
            _depths(self._layout, ends, np.array([neck.normal for neck in necks])),
            np.array([self._cantilevers.along(n.ends, n.ends.mean(axis=0)[None], n.length)[0] for n in necks]),
            np.zeros((len(necks), len(self._loading.columns))),
            [LIGAMENT] * len(necks),
        )

    def ratios(self, solution: Solution) -> list[ShearRatios]:
        """Return the ratios of the sections in each direction, and then those of the ligaments."""
        checked = [
            self._checked(described, *section_forces(sections, solution.moments, self._length))
            for sections, described in self._groups
        ]
        if self._ligaments:
            nx, ny = np.transpose([neck.normal for neck in self._necks])
            moments = solution.moments.sample(self._ligaments.middles, 1.0)
            across = np.einsum("ncl,cn->nl", moments, [nx * nx, ny * ny, 2 * nx * ny])
            checked.append(self._checked(self._ligaments, solution.ligament_forces, across[:, None]))
        return checked

    def _checked(self, sections: CheckedSections, forces: Array, moments: Array) -> ShearRatios:
        by_scenario = [self._under(sections, forces, moments, scenario) for scenario in self._loading.scenarios]
        ratios = np.array([ratios for ratios, _ in by_scenario])
        return ShearRatios(sections, ratios.max(axis=0), by_scenario[ratios.max(axis=1).argmax()][1])

    def _under(
        self, sections: CheckedSections, forces: Array, moments: Array, scenario: Scenario
    ) -> tuple[Array, Check]:
        panel = self._layout.panel
        force, between = _under_worst_pattern(forces @ scenario.factors, sections.between @ scenario.factors)
        least, greatest = envelope(moments @ scenario.factors)
        trace = LEAST_LEVER * (force + between) / sections.widths + 1e-9
        hogs = -least.min(axis=1) > trace
        sags = (greatest.max(axis=1) > trace) | ~hogs
        depth = np.where([hogs, sags], sections.depths, np.inf).min(axis=0)
        full = panel.cantilever_factor if scenario.term == "long" else 1
        factor = cantilevers.cantilever_factor(share=hogs * sections.shares, full=full)
        fs = materials.allowable_shear(panel.concrete.fc, scenario.term)
        every = slabs.shear_limit(
            force=force, between=between, width=sections.widths, factor=factor, depth=depth, fs=fs
        )
        ratios = every.demand.value / every.capacity.value

        i = int(ratios.argmax())
        added = between[i] if sections.labels[i] is AT_SUPPORT else None
        width = sections.widths[i]
        limit = slabs.shear_limit(force=force[i], between=added, width=width, factor=factor[i], depth=depth[i], fs=fs)
        middle = sections.ends[i].mean(axis=0)
        label = Text("{width} mm {label}", width=round(width), label=sections.labels[i])
        where = join([places.where(panel, middle, scenario), label])
        check = kinds.SHEAR.check(limit, where=where, at=panel.site(middle))
        start, end = sections.ends[i]
        steps: tuple[Quantity, ...] = ()
        if factor[i] > 1.0005:
            lines = self._cantilevers.lines_through(sections.ends[i])
            steps = factor_steps(lines, float(np.linalg.norm(end - start)), float(sections.shares[i]), full)
        return ratios, replace(check, section=(panel.site(start), panel.site(end)), steps=steps)
