"""The bars round each opening that cuts them one by one, as lines to draw."""

from dataclasses import dataclass

import numpy as np
import shapely

from fem.polynomials import Array
from slab.geometry.cut_bars import Cut, cuts_of
from slab.geometry.turning import along_bars
from slab.panel import FACES, Bars, Face, Opening, Panel

# Openings this near to each other, in mm, share a view, which reaches as far again round them.
NEAR = 500


@dataclass(frozen=True)
class BarView:
    """Segments in the panel's own axes: the bars of one face, and the lengths of them that have lost force."""

    face: Face
    window: shapely.Geometry
    bars: Array
    cut: Array
    surveyed: bool


def _segments(axis: int, across: Array, along: Array) -> Array:
    ends = np.empty((len(across), 2, 2))
    ends[..., axis] = along
    ends[..., 1 - axis] = across[:, None]
    return ends


def _places(bars: Bars, cuts: list[Cut], window: shapely.Geometry) -> Array:
    """Return the position of each bar. Without a survey, one lies on the edge of the first opening."""
    pitch = bars.bars.pitch or 1
    first = bars.first if bars.first is not None else min((c.across[0] for c in cuts if not c.beside), default=0) + 1
    low, high = (np.array(window.bounds[1 - bars.axis :: 2]) - first) / pitch
    return first + pitch * np.arange(np.ceil(low), high)


def _view(panel: Panel, face: Face, window: shapely.Geometry, openings: list[Opening]) -> BarView:
    """Return the bars of one face within a window, for a panel whose axes are those of its bars."""
    whole = [np.empty((0, 2, 2))]
    lost = [np.empty((0, 2, 2))]
    sets = [bars for bars in panel.bars if bars.face == face]
    for bars in sets:
        cuts = cuts_of(panel, bars, openings)
        across = _places(bars, cuts, window)
        lines = _segments(bars.axis, across, np.array(window.bounds[bars.axis :: 2]))
        inside = shapely.intersection(shapely.linestrings(lines), (bars.shape or panel.outline) & panel.outline)
        whole.append(shapely.bounds(inside[shapely.length(inside) > 0]).reshape(-1, 2, 2))
        for cut in (cut for cut in cuts if not cut.beside):
            hit = across[(across >= cut.across[0]) & (across <= cut.across[1])]
            lost.append(_segments(bars.axis, hit, np.array(cut.along) + cut.bond * np.array([-1, 1])))
    return BarView(
        face,
        shapely.transform(window, panel.unturned),
        panel.unturned(np.concatenate(whole)),
        panel.unturned(np.concatenate(lost)),
        all(bars.first is not None for bars in sets),
    )


def bar_views(panel: Panel) -> list[BarView]:
    """Return a view of each face round each cluster of openings that are cored, or whose bars were surveyed."""
    turned = along_bars(panel)
    openings = [opening for opening in turned.openings if panel.surveyed or not opening.bars_hooked]
    views = []
    for cluster in shapely.get_parts(shapely.union_all([opening.shape.buffer(NEAR) for opening in openings])):
        near = [opening for opening in openings if opening.shape.intersects(cluster)]
        views += [_view(turned, face, cluster.envelope, near) for face in FACES]
    return views
