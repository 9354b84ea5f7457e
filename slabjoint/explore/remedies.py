"""Remedies for a slab, the places for them, and the two plainest: trim bars and props."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from codes.aij.slabs import kinds
from codes.aij.slabs.slabs import CHIP_OUT, round_up
from codes.check import Findings, part
from codes.text import SEMICOLON, Place, Text, join
from fem.polynomials import Array
from slab.geometry.layout import Layout
from slab.geometry.rays import first_hit
from slab.panel import Panel
from slabjoint.analysis.solved import Solved
from slabjoint.model.whole import Model, names
from slabjoint.results.records import Result, TrimBars
from slabjoint.results.summary import layer

# Our choices, in mm: a prop's bearing plate, and how far from an opening the centre of a prop or a beam lies.
PLATE = 200
SET_BACK = 150
PROP = {"section": "H-100x100x6x8", "length": 3000}
# Only this many of the places nearest to the failing checks are tried.
MOST_PLACES = 8
TRIM_KINDS = (kinds.TRIM.name, kinds.TRIM_ANCHORAGE.name)


@dataclass(frozen=True)
class Remedy:
    """`parts` describe what was added to the user's model."""

    model: Model
    parts: tuple[Text, ...] = ()

    @property
    def description(self) -> Text:
        """Return all that was added, in one line."""
        return join(self.parts, SEMICOLON) or Text("the model as given")

    @property
    def latest(self) -> Text:
        """Return the last thing that was added.

        A prop or beam is tried on top of trim bars, which need not be named again.
        """
        return join(["+", self.parts[-1]], " ") if len(self.parts) > 1 else self.description


def added(model: Model, table: str, items: Sequence[dict[str, object]]) -> Model:
    """Return the model with more items in one of its tables."""
    return model.changed({table: [*model.to_dict().get(table, []), *items]})


def unused_names(model: Model, stem: str) -> Iterator[str]:
    """Yield numbered names that nothing in the model has."""
    taken = {
        name for table in ("supports", "beams", "beam_sections", "fibres", "joints") for name in names(model, table)
    }
    return (f"{stem}-{i}" for i in range(1, len(taken) + 100) if f"{stem}-{i}" not in taken)


def _has_enough_trim(result: Result, opening: str, needs: Sequence[TrimBars], bending_fails: bool) -> bool:
    """Return whether an opening's own trim bars pass, and carry the moments too where the slab fails in bending."""
    checks = [check for check in result.checks if check.kind in TRIM_KINDS and check.subject == opening]
    provided = {(check.face, check.direction): check.capacity for check in checks}
    if bending_fails and any(need.by_moment > provided.get((need.face, need.direction), 0) for need in needs):
        return False
    return bool(checks) and all(check.ok for check in checks)


def _cores(result: Result) -> set[str]:
    """Return the parts that are openings which need no trim bars by rule."""
    return {entry.part for entry in result.coverage if (entry.mode, entry.state) == ("trim", "not-needed")}


def _openings_to_trim(result: Result, at_cores: bool) -> Iterator[tuple[str, Sequence[TrimBars]]]:
    """Yield each opening whose trim bars are missing or too few, with the bars that it needs."""
    assert result.slab
    bending_fails = any(not check.ok for check in result.checks if check.kind == kinds.BENDING.name)
    cores = _cores(result)
    exempt = set() if at_cores and bending_fails else cores
    for name, trim in result.slab.trim.items():
        wanted = trim.bars and part("opening", name) not in exempt
        if wanted and not _has_enough_trim(result, name, trim.bars, bending_fails):
            yield name, trim.bars


def _trim_table(opening: str, need: TrimBars) -> dict[str, object]:
    """Return the [[trim_bars]] table for one face and direction. The bars are hooked where straight ones lack room."""
    hook = need.room < need.straight
    anchorage = need.hooked if hook else need.straight
    # Bars count only where they are anchored, and moments stay high some way past the corners.
    extension = max(round_up(anchorage, 10), min(round_up(anchorage + CHIP_OUT, 50), need.room // 10 * 10))
    where = {"opening": opening, "face": need.face, "direction": need.direction}
    return where | {"bars": need.bars, "extension": extension, "hook": hook}


def with_trim(solved: Solved, findings: Findings, at_cores: bool = True) -> Remedy:
    """Return the model with the trim bars that each opening needs. Its own stay wherever they pass and are enough.

    A core needs none by rule, and gets them only where the slab fails in bending and `at_cores` allows it.
    """
    assert solved.panel
    shapes = {opening.name: opening.shape for opening in solved.panel.openings}
    tables = solved.model.to_dict().get("trim_bars", [])
    parts = []
    for name, needs in _openings_to_trim(solved.result, at_cores):
        if shapes[name].geom_type != "Polygon" or any(need.room < need.hooked for need in needs):
            findings.warn(
                Text(
                    "No trim bars are proposed for '{name}': it is in several pieces, or the slab beside it is too "
                    "narrow to anchor them. Design their anchorage in the wall separately.",
                    name=name,
                )
            )
            continue
        tables = [table for table in tables if table["opening"] != name]
        tables += [_trim_table(name, need) for need in needs]
        listed = join(join([layer(need.face, need.direction), need.bars], " ") for need in needs)
        parts.append(Text("trim bars at '{name}' ({listed})", name=name, listed=listed))
    return Remedy(solved.model.changed({"trim_bars": tables}), (join(parts, SEMICOLON),) if parts else ())


def _beside_new_openings(panel: Panel) -> Iterator[tuple[Array, int]]:
    """Yield a point beside the middle of each side of each new opening, with the axis along that side."""
    for opening in panel.openings:
        if opening.existing:
            continue
        box = np.reshape(opening.shape.intersection(panel.outline).bounds, (2, 2))
        for axis, end in ((0, 0), (0, 1), (1, 0), (1, 1)):
            point = box.mean(axis=0)
            point[1 - axis] = box[end, 1 - axis] + SET_BACK * (2 * end - 1)
            yield point, axis


def _worst_sags(solved: Solved) -> Iterator[Array]:
    """Yield the two points where the slab sags most, each moved clear of the slab's edges."""
    stage = solved.slab()
    interior = stage.layout.plan.shape.buffer(-SET_BACK)
    sags = [sag for _, of_scenario in stage.forces.sags for sag in of_scenario]
    for sag in sorted(sags, key=lambda sag: -sag.severity.max())[:2]:
        lowest = shapely.Point(sag.points[sag.severity.argmax()])
        yield from shapely.get_coordinates(shapely.shortest_line(interior, lowest))[:1]


class Places:
    """Where a prop or a beam could help: beside each new opening, and where the slab sags most."""

    def __init__(self, solved: Solved) -> None:
        self._layout: Layout = solved.slab().layout
        panel = self._layout.panel
        # Each place is a point, with the axis of a beam through it.
        places = list(_beside_new_openings(panel))
        for point in _worst_sags(solved):
            if all(np.linalg.norm(point - other) > 2 * PLATE for other, _ in places):
                places += [(point, 0), (point, 1)]
        failing = [panel.local(c.at) for c in solved.result.checks if c.at and not c.ok] or [np.zeros(2)]
        places.sort(key=lambda pair: min(np.linalg.norm(pair[0] - at) for at in failing))
        self._places = [(point.round(), axis) for point, axis in places if self._in_slab(point)][:MOST_PLACES]

    def _in_slab(self, point: Array) -> bool:
        plate = shapely.Point(point).buffer(PLATE / 2, cap_style="square")
        return bool(self._layout.plan.shape.covers(plate))

    def props(self) -> list[list[float]]:
        """Return the places for props, in the user's coordinates."""
        return [list(at) for at in dict.fromkeys(self._layout.panel.to_model(point) for point, _ in self._places)]

    def beams(self) -> list[list[list[float]]]:
        """Return the lines that run from one wall or beam to another without crossing an opening."""
        layout = self._layout
        lines = []
        for point, axis in self._places:
            ways = np.outer([-1, 1], np.eye(2)[axis])
            hit, distance = first_hit(np.array([point, point]), ways, layout.plan.ends[layout.barriers])
            if np.isfinite(distance).all() and layout.supported[layout.barriers[hit]].all():
                line = [list(layout.panel.to_model(end)) for end in point + distance[:, None] * ways]
                lines += [line] * (line not in lines)
        return lines


def with_props(base: Remedy, points: Sequence[list[float]]) -> Remedy:
    """Add steel props, jacked against the slab."""
    tables = [
        {"name": name, "kind": "pinned", "at": at, "size": PLATE, "new": True} | PROP
        for name, at in zip(unused_names(base.model, "prop"), points, strict=False)
    ]
    where = join(Place((x, y)) for x, y in points)
    size = PROP["section"]
    if len(points) == 1:
        props = Text("a prop of {size} at {where}", size=size, where=where)
    else:
        props = Text("props of {size} at {where}", size=size, where=where)
    return Remedy(added(base.model, "supports", tables), (*base.parts, props))
