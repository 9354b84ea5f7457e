"""The sections on which one-way shear is found: beside the supports, in the spans, and through ligaments."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from fem.polynomials import Array
from slab.geometry.cantilevers import Cantilevers
from slab.geometry.corners import Corners
from slab.geometry.layout import Layout
from slab.panel import FACES
from slab.plate.loading import Loading
from slab.plate.solution import Solution
from slab.shear.forces import LoadsBetween, section_forces
from slab.shear.lines import SectionLines
from slab.shear.sections import Sections, place_sections

# The effective depth of a section is the mean of that at these parts of its length.
SAMPLES = (np.arange(4) + 0.5) / 4
# The least width of a zone, in mm.
NARROWEST_ZONE = 10

Position = Literal["support", "span", "ligament"]


@dataclass(frozen=True)
class SectionGroup:
    """What is known of some sections before any solution. `between` is by load column, and `depths` by face."""

    ends: Array
    widths: Array
    depths: Array
    shares: Array
    between: Array
    positions: list[Position]
    cantilevers: Cantilevers

    @property
    def middles(self) -> Array:
        """Return the middle of each section."""
        return self.ends.mean(axis=1)


@dataclass(frozen=True)
class SectionShears:
    """The force through each of some sections, and the mean moments across it, with the load columns last."""

    sections: SectionGroup
    forces: Array
    moments: Array


def _depths(layout: Layout, ends: Array, normals: Array) -> Array:
    """Return the effective depths of the top and bottom bars that cross each section."""
    points = (ends[:, :1] + SAMPLES[:, None] * (ends[:, 1:] - ends[:, :1])).reshape(-1, 2)
    by_axis = [[layout.panel.depth_at(points, face, axis) for axis in (0, 1)] for face in FACES]
    means = np.reshape(by_axis, (2, 2, len(ends), -1)).mean(axis=3)
    return np.einsum("fas,sa->fs", means, np.broadcast_to(normals**2, (len(ends), 2)))


def _least_depths(layout: Layout, sections: Sections, ends: Array) -> Array:
    """Return the depths of some sections. A control section takes the least between it and its support."""
    normal = sections.direction.normal
    depths = _depths(layout, ends, normal)
    control = np.flatnonzero(sections.control >= 0)
    if layout.steps.any() and len(control):
        to_face = np.array([line.face - line.offset for line in sections.direction.controls])[sections.control[control]]
        count = int(np.abs(to_face).max() / NARROWEST_ZONE) + 1
        for part in (np.arange(count) + 0.5) / count:
            nearer = ends[control] + (part * to_face)[:, None, None] * normal
            depths[:, control] = np.minimum(depths[:, control], _depths(layout, nearer, normal))
    return depths


class Shear:
    """The sections of one stage. `forces` then finds the shears through them in one solution."""

    def __init__(
        self,
        layout: Layout,
        loading: Loading,
        corners: Corners,
        cantilevers: Cantilevers,
        supporting: NDArray[np.bool_],
    ) -> None:
        self._layout = layout
        self._loading = loading
        self._cantilevers = cantilevers
        lines = SectionLines(layout, corners, supporting)
        self._length = lines.length
        self.spacing = lines.width / 2
        loads = LoadsBetween(layout, loading)
        self._groups = [(sections, self._described(sections, loads)) for sections in place_sections(layout, lines)]
        self._necks = [neck for neck in layout.necks if neck.is_ligament]
        self._ligaments = self._described_ligaments() if self._necks else None

    def _described(self, sections: Sections, loads: LoadsBetween) -> SectionGroup:
        ends = sections.points(sections.limits)
        return SectionGroup(
            ends,
            sections.widths,
            _least_depths(self._layout, sections, ends),
            self._cantilevers.across(ends, sections.direction.normal),
            loads.on(sections, self._length),
            ["support" if control >= 0 else "span" for control in sections.control.tolist()],
            self._cantilevers,
        )

    def _described_ligaments(self) -> SectionGroup:
        necks = self._necks
        ends = np.array([neck.ends for neck in necks])
        return SectionGroup(
            ends,
            np.maximum([neck.length for neck in necks], self._layout.panel.thickness / 4),
            _depths(self._layout, ends, np.array([neck.normal for neck in necks])),
            np.array([self._cantilevers.along(n.ends, n.ends.mean(axis=0)[None], n.length)[0] for n in necks]),
            np.zeros((len(necks), len(self._loading.columns))),
            ["ligament"] * len(necks),
            self._cantilevers,
        )

    def forces(self, solution: Solution) -> list[SectionShears]:
        """Return the forces through the sections in each direction, and then those through the ligaments."""
        shears = [
            SectionShears(described, *section_forces(sections, solution.moments, self._length))
            for sections, described in self._groups
        ]
        if self._ligaments:
            nx, ny = np.transpose([neck.normal for neck in self._necks])
            moments = solution.moments.sample(self._ligaments.middles, 1.0)
            across = np.einsum("ncl,cn->nl", moments, [nx * nx, ny * ny, 2 * nx * ny])
            shears.append(SectionShears(self._ligaments, solution.ligament_forces, across[:, None]))
        return shears
