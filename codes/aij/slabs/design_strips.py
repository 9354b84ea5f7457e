"""Strips with all that is known of them before any solution."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from codes.aij.slabs import cantilevers, slabs
from codes.aij.slabs.bonded import bonded
from codes.aij.slabs.resistance import Pieces, lying_at, resistance
from codes.working import Working, symbol
from fem.polynomials import Array, Index
from fem.slices import Slices
from slab.geometry.cantilevers import Cantilevers
from slab.geometry.cut_bars import Cut
from slab.geometry.layout import Layout
from slab.panel import FACES, Face
from slab.plate.packing import Packed
from slab.sections import Term
from slab.strips.placing import Strips
from slab.strips.ridges import ridges
from slab.strips.trim_runs import TrimRun


@dataclass(frozen=True)
class Setting:
    """What strips need to know of their slab. `supporting` marks the edges of its plan that are supports."""

    layout: Layout
    supporting: NDArray[np.bool_]
    cantilevers: Cantilevers
    trim_runs: list[TrimRun]
    cuts: dict[str, list[Cut]]  # of each set of bars
    packed: Packed | None

    @property
    def cuts_bars(self) -> bool:
        """Whether the bars change from strip to strip: as surveyed or trimmed, or lost beyond an opening."""
        surveyed = any(bars.first is not None for bars in self.layout.panel.bars)
        lost = any(cut.beside or cut.bond for cuts in self.cuts.values() for cut in cuts)
        return surveyed or lost or bool(self.trim_runs)


def design_moments(values: Array, axis: int) -> Array:
    """Wood–Armer moments (…, top and bottom) from moments (…, 3, columns), for the worst pattern at each point."""
    both = []
    for sign in (-1, 1):
        along = sign * values[..., axis, :]
        across = sign * values[..., 1 - axis, :]
        twist = values[..., 2, :]
        worst = slabs.wood_armer(along.sum(axis=-1), across.sum(axis=-1), twist.sum(axis=-1))
        for turn in (-1, 1) if values.shape[-1] > 1 else ():
            acts = along + turn * twist > 0
            acts[..., 0] = True
            worst = np.maximum(worst, slabs.wood_armer(*((m * acts).sum(axis=-1) for m in (along, across, twist))))
        both.append(worst)
    return np.stack(both, axis=-1)


class DesignStrips:
    """Their limits, resistance and cantilever share, at some `multiple` of their width."""

    def __init__(self, setting: Setting, strips: Strips, multiple: float = 1.0) -> None:
        self.setting = setting
        self.strips = strips
        self.limits = limits = strips.limits(multiple)
        layout = setting.layout
        pieces = Pieces(layout, strips)
        self.resistance = {
            face: resistance(layout, strips, limits, pieces, face, setting.trim_runs, setting.cuts) for face in FACES
        }
        self.concrete = pieces.concrete(strips, limits)
        least = strips.chords.least[strips.row] * multiple * strips.width
        # Integrals over a strip are divided by this.
        self.divisor = self.concrete * np.maximum(1, least / np.diff(limits)[:, 0])
        within = np.clip(limits, strips.room[:, :1], strips.room[:, 1:])
        self.share, at_root = setting.cantilevers.in_strips(strips.axis, strips.positions, strips.line, within).T
        self.bare_root = at_root * self.resistance["top"].unbarred
        self.fibre = {
            face: bonded(layout, strips, limits, self.concrete, face, self.resistance[face]) for face in FACES
        }
        self.ridges = ridges(layout, strips, multiple)
        self._allowed: dict[tuple[Face, Term], Working] = {}

    @cached_property
    def regions(self) -> dict[Face, dict[str, Index]]:
        """For each face, the stations within each set of bars, and those that are "bare"."""
        found = {}
        for face in FACES:
            sets = lying_at(self.setting.layout.panel.layer(face, self.strips.axis), self.strips.points)
            bare = np.ones(len(self.limits), bool)
            for stations in sets.values():
                bare[stations] = False
            found[face] = sets | {"bare": np.flatnonzero(bare)}
        return found

    def allowed(self, face: Face, term: Term) -> Working:
        """The moment that each strip allows."""
        if (face, term) not in self._allowed:
            self._allowed[face, term] = symbol("Ma", np.maximum(self.resistance[face].capacity(term), 1e-9))
        return self._allowed[face, term]

    def means(self, slices: Slices, values: Array) -> Array:
        """Over each strip, of values at the Gauss points of some slices."""
        running = slices.running(values)
        totals = self.strips.totals(lambda line, along: slices.total(running, slices.find(line, along)), self.limits)
        return totals / self.divisor[:, None]

    @cached_property
    def at_bonding(self) -> dict[Face, Array]:
        """The design moments when the fibre is bonded. If they are not known, it never takes any."""
        packed = self.setting.packed
        if packed is None:
            return dict.fromkeys(FACES, np.full(len(self.limits), np.inf))
        slices = Slices(packed.moments.mesh, self.strips.lines, self.strips.width.min())
        means = self.means(slices, design_moments(slices.values(packed.moments), self.strips.axis))
        return dict(zip(FACES, means.T.clip(0), strict=True))

    def raised(self, term: str) -> Array:
        """The factor on the hogging moment at each station."""
        full = self.setting.layout.panel.cantilever_factor if term == "long" else 1
        return cantilevers.cantilever_factor(share=self.share, full=full)
