"""New beams of concrete or steel, pinned at their ends to groups of bonded anchors."""

import math
from collections.abc import Sequence
from typing import Any

import shapely

from codes.aij.bars import DEFORMED
from codes.aij.slabs.slabs import round_up
from codes.aij.steel.steel_sections import parse_section
from codes.text import Place, Text, join
from slabjoint.explore.remedies import Remedy, added, unused_names
from slabjoint.explore.trials import Trial, outcome
from slabjoint.model.whole import Model
from slabjoint.results.records import Slab

Lines = Sequence[list[list[float]]]
# Our choices, in mm: a concrete beam's width; the least wall that anchors are proposed for, and the patch of it that
# must be sound round a cleat.
BEAM_WIDTH = 250
WALL = 150
PATCH = 700
# From the lightest up.
STEEL = tuple(
    f"H-{sizes}"
    for sizes in (
        "150x75x5x7",
        "175x90x5x8",
        "200x100x5.5x8",
        "248x124x5x8",
        "298x149x5.5x8",
        "346x174x6x9",
        "396x199x7x11",
        "446x199x8x12",
        "496x199x9x14",
    )
)
_ANCHOR = {"kind": "dowel", "bar": "D13", "grade": "SD295", "embedment": 110, "bond_class": "A", "term": "long"}
_GRIDS = ((2, 2), (2, 3), (2, 4), (3, 3), (3, 4), (4, 4), (4, 5))


def _bars(area: float, sizes: Sequence[int], most: int, multiple: int = 1) -> str:
    """Return the thinnest bars of which at most so many give the area, and at least two."""
    size = next((size for size in sizes if area <= most * DEFORMED[size]), sizes[-1])
    return f"{max(2, multiple * math.ceil(area / DEFORMED[size] / multiple))}-D{size}"


def _ends(line: list[list[float]]) -> Text:
    return join((Place((x, y)) for x, y in line), "–")


def _bars_needed(slab: Slab, name: str) -> dict[str, str]:
    """Return the top and the bottom bars that a beam needs, with its edges pinned or fixed."""
    beams = [stage.beams[name] for stage in (slab.after, slab.after_fixed) if stage]
    need = {face: max(beam.steps[f"{face}_area"].value for beam in beams) for face in ("top", "bottom")}
    return {face: _bars(area, (16, 19, 22, 25), 3) for face, area in need.items()}


def with_concrete(task: tuple[Remedy, Lines, int]) -> Remedy:
    """Add beams whose depth is their span over some number. A first analysis gives the bars that they need."""
    base, lines, slenderness = task
    assert base.model.concrete and base.model.slab
    tables: list[dict[str, Any]] = [
        {
            "name": name,
            "line": line,
            "width": BEAM_WIDTH,
            "depth": round_up(max(math.dist(*line) / slenderness, base.model.slab.thickness + 150, 300), 50),
            "fc": max(21, base.model.concrete.fc),
            "stirrups": "2-D10@200",
            "ends": "pinned",
            "new": True,
        }
        for name, line in zip(unused_names(base.model, "beam"), lines, strict=False)
    ]
    first = outcome(added(base.model, "beams", tables))
    parts = []
    for table in tables:
        if not isinstance(first, Trial) and first.slab:
            table |= _bars_needed(first.slab, table["name"])
        size = f"{BEAM_WIDTH} × {table['depth']:g}"
        parts.append(Text("a {size} beam {ends}", size=size, ends=_ends(table["line"])))
    return Remedy(added(base.model, "beams", tables), (*base.parts, join(parts)))


def stock_for(lines: Lines) -> list[str]:
    """Return the sections worth trying, up to about a tenth as deep as the span."""
    span = max(math.dist(*line) for line in lines)
    return [name for name in STEEL if parse_section(name).depth <= max(span / 10, 250)]


def with_steel(base: Remedy, lines: Lines, section: str, jacked: bool) -> Remedy:
    """Add beams of one stock section."""
    tables = [
        {"name": name, "line": line, "section": section, "ends": "pinned", "jacked": jacked, "new": True}
        for name, line in zip(unused_names(base.model, "steel"), lines, strict=False)
    ]
    where = join(map(_ends, lines), ", ")
    how = Text("jacked") if jacked else Text("packed")
    part = Text("{section}, {how}, {where}", section=section, how=how, where=where)
    return Remedy(added(base.model, "beams", tables), (*base.parts, part))


def _face(model: Model, index: int) -> dict[str, Any]:
    """Return the face that holds a beam's end anchors.

    A concrete beam's anchors lie in its own section. A cleat's lie in a wall, or below the slab in a girder.
    """
    assert model.slab
    beam = model.beams[index]
    ends = shapely.MultiPoint(beam.line)
    girders = [b for b in model.beams if b.width and not b.new and shapely.LineString(b.line).dwithin(ends, 2)]
    height = min([PATCH, *((girder.depth or 0) - model.slab.thickness for girder in girders)])
    size = [beam.width, beam.depth] if beam.width else [PATCH, max(height, 100)]
    return {"face": size, "thickness": min([WALL, *(girder.width or 0 for girder in girders)])}


def _anchors(model: Model, index: int, name: str, reaction: float) -> dict[str, Any] | None:
    """Return the smallest grid that takes a reaction. A joint alone is checked in milliseconds."""
    moment = reaction * model.beams[index].eccentricity / 1000
    for columns, rows in _GRIDS:
        for pitch in (100, 150):
            grid = {"columns": columns, "rows": rows, "dx": pitch, "dy": pitch}
            joint = {"name": name, **_ANCHOR, **_face(model, index), "grid": grid}
            loaded = joint | {"shear": [0, -reaction], "moment": [moment, 0]}
            checked = outcome(Model.from_dict({"concrete": model.concrete, "joints": [loaded]}))
            if not isinstance(checked, Trial) and checked.verdict == "ok":
                return joint
    return None


def with_end_anchors(remedy: Remedy, first: int) -> Remedy | None:
    """Give each beam from the `first` on the same anchors at both ends. None if no grid is strong enough."""
    model = remedy.model
    checked = outcome(model)
    if isinstance(checked, Trial) or not checked.slab:
        return None
    reactions = {each.name: max(each.forces) for each in checked.slab.framing if each.kind == "beam"}
    parts = []
    for index in range(first, len(model.beams)):
        name = str(model.beams[index].name)
        joint = _anchors(model, index, next(unused_names(model, "ends")), 1.01 * reactions[name])
        if joint is None:
            return None
        model = added(model, "joints", [joint]).changed({f"beams[{index}].joints": joint["name"]})
        count = f"{joint['grid']['columns'] * joint['grid']['rows']}-{joint['bar']}"
        parts.append(Text("{count} anchors at each end of '{name}'", count=count, name=name))
    return Remedy(model, (*remedy.parts, join(parts)))
