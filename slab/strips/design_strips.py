"""Strips with all that is known of them before any solution."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from fem.polynomials import Array, Index
from fem.slices import Slices
from slab.geometry.cantilevers import Cantilevers
from slab.geometry.cut_bars import Cut
from slab.geometry.layout import Layout
from slab.panel import FACES, Face, lying_at
from slab.plate.packing import InstalledState
from slab.strips.placing import Strips
from slab.strips.ridges import ridges
from slab.strips.sections import Pieces, strip_sections
from slab.strips.trim_runs import TrimRun
from slab.strips.wood_armer import design_moments


@dataclass(frozen=True)
class StripContext:
    """What strips need to know of their slab. `supporting` marks the edges of its plan that are supports."""

    layout: Layout
    supporting: NDArray[np.bool_]
    cantilevers: Cantilevers
    trim_runs: list[TrimRun]
    cut_bars: dict[str, list[Cut]]  # by the key of each set of bars
    installed: InstalledState | None

    @property
    def bars_vary(self) -> bool:
        """Return whether the bars change from strip to strip: as surveyed or trimmed, or lost beyond an opening."""
        lost = any(cut.beside or cut.bond for cuts in self.cut_bars.values() for cut in cuts)
        return self.layout.panel.surveyed or lost or bool(self.trim_runs)


class DesignStrips:
    """Some `placed` strips at a `multiple` of their width, with their `limits` and their `sections` for each face.

    `share` is the cantilever share c of each, and `at_root` is the part of that which lies at a cantilever's root.
    """

    def __init__(self, context: StripContext, strips: Strips, multiple: float = 1.0) -> None:
        self.context = context
        self.placed = strips
        self.limits = limits = strips.limits(multiple)
        layout = context.layout
        pieces = Pieces(layout, strips)
        self.sections = {
            face: strip_sections(layout, strips, limits, pieces, face, context.trim_runs, context.cut_bars)
            for face in FACES
        }
        self.concrete = pieces.concrete(strips, limits)
        least = strips.chords.least[strips.row] * multiple * strips.width
        # Integrals over a strip are divided by this.
        self.divisor = self.concrete * np.maximum(1, least / np.diff(limits)[:, 0])
        within = np.clip(limits, strips.room[:, :1], strips.room[:, 1:])
        self.share, self.at_root = context.cantilevers.in_strips(strips.axis, strips.positions, strips.line, within).T
        self.ridges = ridges(layout, strips, multiple)

    @cached_property
    def regions(self) -> dict[Face, dict[str, Index]]:
        """Return, for each face, the stations within each set of bars, and under "bare" those within none."""
        regions = {}
        for face in FACES:
            sets = lying_at(self.context.layout.panel.layer(face, self.placed.axis), self.placed.points)
            bare = np.ones(len(self.limits), bool)
            for stations in sets.values():
                bare[stations] = False
            regions[face] = sets | {"bare": np.flatnonzero(bare)}
        return regions

    def means(self, slices: Slices, values: Array) -> Array:
        """Return the means over each strip, of values at the Gauss points of some slices."""
        running = slices.running(values)
        totals = self.placed.totals(lambda line, along: slices.total(running, slices.find(line, along)), self.limits)
        return totals / self.divisor[:, None]

    @cached_property
    def at_bonding(self) -> dict[Face, Array]:
        """Return the design moments when the fibre is bonded. If they are not known, it never takes any."""
        installed = self.context.installed
        if installed is None:
            return dict.fromkeys(FACES, np.full(len(self.limits), np.inf))
        slices = Slices(installed.moments.mesh, self.placed.lines, self.placed.width.min())
        means = self.means(slices, design_moments(slices.values(installed.moments), self.placed.axis))
        return dict(zip(FACES, means.T.clip(0), strict=True))
