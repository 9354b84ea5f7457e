"""Carbon-fibre sheets, laid and thickened wherever the slab still fails in bending."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from codes.aij.slabs import kinds
from codes.text import Text
from meshing.plan import sides
from slab.geometry.layout import Layout
from slab.geometry.rays import first_hit
from slab.panel import AXES
from slabjoint.explore.remedies import Remedy, added, unused_names
from slabjoint.results.records import Check

# Sheets of 300 and 600 g/m², as a thickness and a number of layers.
WEIGHTS = ((0.167, 1), (0.333, 1), (0.333, 2))
_SHEET = {"modulus": 230_000, "strength": 3400}
# Our choices, in mm: a sheet's width, and how far short of a wall or an edge it stops.
WIDTH = 250
CLEAR = 20


@dataclass(frozen=True)
class Lane:
    """Where one sheet can lie, in the user's coordinates."""

    face: str
    line: tuple[tuple[float, float], ...]


def _described(count: int) -> Text:
    if count == 1:
        return Text("1 carbon-fibre sheet, {width} mm wide", width=WIDTH)
    return Text("{count} carbon-fibre sheets, {width} mm wide", count=count, width=WIDTH)


class Sheets:
    """Lanes lie side by side along the bars, and run from one support or edge to the next."""

    def __init__(self, base: Remedy, layout: Layout) -> None:
        self._base = base
        self._panel = layout.panel
        # A sheet runs on past a core, which is drilled through it.
        cores = [o.shape for o in layout.openings if shapely.minimum_bounding_radius(o.shape) < WIDTH / 2]
        self._slab = shapely.union_all([layout.plan.shape, *cores]).intersection(layout.panel.outline).buffer(1)
        self._stops = np.concatenate([sides(self._slab), layout.plan.ends[layout.supported]])
        self._weights: dict[Lane, int] = {}

    def _lanes(self, check: Check) -> Iterator[Lane]:
        """Yield the lanes under the strip that fails."""
        assert check.at and check.face and check.direction
        axis = AXES.index(check.direction)
        at = self._panel.local(check.at)
        half = float(self._panel.strip_widths(self._panel.thickness_at(at[None]))[0]) / 2
        ways = np.outer([-1, 1], np.eye(2)[axis])
        for number in range(round((at[1 - axis] - half) / WIDTH), round((at[1 - axis] + half) / WIDTH)):
            point = at.copy()
            point[1 - axis] = (number + 0.5) * WIDTH
            distance = first_hit(np.array([point, point]), ways, self._stops)[1]
            if self._slab.contains(shapely.Point(point)) and 2 * WIDTH < distance.sum() < np.inf:
                ends = (point + (distance[:, None] - CLEAR) * ways).round(-1)
                yield Lane(check.face, tuple(self._panel.to_model(end) for end in ends))

    def more(self, failing: Sequence[Check]) -> Remedy | None:
        """Return the next try. None where fibre cannot help, or no more can be laid."""
        if not failing or any(check.kind != kinds.BENDING.name for check in failing):
            return None
        lanes = dict.fromkeys(lane for check in failing for lane in self._lanes(check))
        heavier = {lane: weight for lane in lanes if (weight := self._weights.get(lane, -1) + 1) < len(WEIGHTS)}
        if not heavier:
            return None
        self._weights |= heavier
        tables: list[dict[str, object]] = []
        for name, (lane, weight) in zip(unused_names(self._base.model, "sheet"), self._weights.items(), strict=False):
            thickness, layers = WEIGHTS[weight]
            where = {"name": name, "face": lane.face, "line": lane.line, "width": WIDTH}
            tables.append(where | {"thickness": thickness, "layers": layers} | _SHEET)
        part = _described(len(tables))
        return Remedy(added(self._base.model, "fibres", tables), (*self._base.parts, part))
