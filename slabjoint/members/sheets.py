"""Runs the calculations on earthquake forces, walls, beams, sleeves, replaced slabs and retrofit."""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from aij.replacement import check_replacement
from aij.sheet import Sheet
from interface.starters import check_starters
from slabjoint.convert import members
from slabjoint.convert.materials import KN_PER_M2, concrete
from slabjoint.model.whole import Model

if TYPE_CHECKING:
    from slab.before_after import BeforeAfter
    from slab.inplane.analysis import PlaneAnalysis


def quick_sheets(model: Model) -> tuple[dict[str, float], list[Sheet]]:
    """The named forces, and every calculation that needs no finite elements."""
    earthquake, named = members.earthquake(model)
    return named, [
        earthquake,
        *(members.beam_section(model, i) for i in range(len(model.beam_sections))),
        *(members.side_beam(model, i, named) for i in range(len(model.side_beams))),
        *(members.sleeve(model, i, named) for i in range(len(model.sleeves))),
        *([members.retrofit_sheet(model)] if model.retrofit else []),
    ]


def analysed_sheets(
    model: Model,
    bending: "BeforeAfter | None",
    walls: "dict[str, PlaneAnalysis]",
    named: members.Named,
    progress: Callable[[str], None],
) -> Iterator[Sheet]:
    if model.replacement and bending:
        stage, given = bending.after[0], model.replacement
        yield check_replacement(
            new_load=float(stage.results.solution.load @ stage.loading.scenarios[0].full),
            old_pressure=given.old_load * KN_PER_M2,
            area=float(stage.layout.plan.areas.sum()),
            wall=given.wall_thickness,
            ground_floor=given.ground_floor,
        )
    for i, wall in enumerate(model.walls):
        from slab.inplane.walls import check_wall

        own = concrete(model, f"walls[{i}]", wall.fc)
        found = check_wall(f"walls[{i}]", members.wall(model, i, named), own, progress)
        walls[wall.name] = found.stage
        if wall.anchors:
            anchor = members.anchor(wall.anchors, "short", own)
            check_starters(found.sheet, anchor, found.vertical, wall.anchors.count, wall.anchors.pitch, wall.thickness)
        yield found.sheet
