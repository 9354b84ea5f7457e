"""Shear through the ligaments between openings, which are too short to hold a strip clear of their corners."""

import numpy as np

from aij import cantilevers, materials, slabs
from aij.blending import ramp
from aij.check import Check
from aij.text import Text, join
from aij.working import symbol
from slab import kinds
from slab.checks import places
from slab.geometry.cantilevers import Cantilevers
from slab.geometry.layout import Layout
from slab.panel import FACES
from slab.plate.loading import Scenario, extreme
from slab.plate.solution import Solution
from slab.strips.resistance import depth_at


class Necks:
    """What is known of one stage's necks before any solution."""

    def __init__(self, layout: Layout, hanging: Cantilevers) -> None:
        self._panel = layout.panel
        self._necks = necks = layout.necks
        if not necks:
            return
        self._middles = np.array([neck.ends.mean(axis=0) for neck in necks])
        self._normals = np.array([neck.normal for neck in necks])
        self._top, self._bottom = (
            sum(depth_at(layout.panel, self._middles, face, axis) * self._normals[:, axis] ** 2 for axis in (0, 1))
            for face in FACES
        )
        self._hanging = np.array([hanging.along(n.ends, n.ends.mean(axis=0)[None], n.length)[0] for n in necks])

    def checks(self, solution: Solution, scenarios: list[Scenario]) -> list[Check]:
        """The worst neck under each combination. Its depth and factor are those of a strip in its place."""
        if not self._necks:
            return []
        panel = self._panel
        nx, ny = self._normals.T
        moments = solution.moments.sample(self._middles, 1.0)
        across = np.einsum("ncl,cn->nl", moments, [nx * nx, ny * ny, 2 * nx * ny])
        lengths, shares = np.transpose([(neck.length, neck.share) for neck in self._necks])
        found = []
        for scenario in scenarios:
            shear = extreme(solution.neck_forces @ scenario.factors) / np.maximum(lengths, panel.thickness / 4)
            moment = across @ scenario.full
            hogging = ramp(-moment / (np.abs(moment) + 10 * shear + 1e-12), 0.25, 0.75)
            depth = hogging * self._top + (1 - hogging) * self._bottom
            full = panel.cantilever_factor if scenario.term == "long" else 1
            factor = 1 + hogging * (cantilevers.cantilever_factor(share=self._hanging, full=full) - 1)
            i = int((shares * factor * shear / depth).argmax())
            fs = materials.allowable_shear(panel.concrete.fc, scenario.term)
            limit = slabs.shear_limit(shear=shear[i], factor=factor[i], depth=depth[i], fs=fs)
            what = Text(f"{round(lengths[i])} mm ligament", f"開口間の残存部 幅 {round(lengths[i])} mm")
            where = join([places.where(panel, self._middles[i], scenario), what])
            check = kinds.SHEAR.check(limit, where=where, at=panel.site(self._middles[i]))
            found.append(check.times(symbol("κ", shares[i])) if shares[i] < 1 else check)
        return found
