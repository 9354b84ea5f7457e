"""A slab that replaces another floor."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from codes.aij.slabs.replacement import check_replacement
from codes.sheet import Sheet, mode
from codes.text import Text, show, text_in
from slabjoint.convert.materials import KN_PER_M2
from slabjoint.members.kind import GIVE_BUILDING, Job, MemberKind

if TYPE_CHECKING:
    from codes.slab_analysis import SlabAnalysis

TITLE = Text("Replaced slab")
_MODES = (
    mode("weight", Text("The weight")),
    mode("wall", Text("The wall's thickness")),
    mode("connection", Text("The connection to the walls")),
    mode("redundancy", Text("A second load path, should the anchors fail,")),
    mode("eccentricity", Text("The change in the building's eccentricity and stiffness ratios"), GIVE_BUILDING),
    mode("foundation", Text("The foundations")),
)


def _weight(stage: "SlabAnalysis") -> float:
    """Return the dead and live load, each once. Any other case counts too, unless it is only short term."""
    combinations = stage.layout.panel.combinations
    short, long = (
        {case for each in combinations if each.term == term for case, factor in each.factors.items() if factor}
        for term in ("short", "long")
    )
    passing = short - long - {"dead", "live"}
    loads = stage.forces.solution.load
    return float(sum(loads @ stage.loading.case(case) for case in stage.loading.cases if case not in passing))


def _note_connection(sheet: Sheet, stage: "SlabAnalysis") -> None:
    """Note that every length of wall that carries the slab needs a joint."""
    layout = stage.layout
    bare = layout.held.copy()
    for joint in layout.panel.joints:
        bare[layout.sketch.edges(joint.key)] = False
    length = float(layout.plan.lengths[bare].sum())
    # The end dowel of a row holds a little beyond it.
    if length > layout.panel.thickness or not layout.panel.joints:
        sheet.skip(
            "connection",
            Text(
                "{length} of the walls that carry the new slab have no joint; add [[joints]] along them.",
                length=show(length, "mm"),
            ),
        )
    else:
        sheet.not_needed("connection", Text("Each wall has a joint with its own checks."))


def _calculate(job: Job) -> Iterator[Sheet]:
    given = job.model.replacement
    if not (given and job.bending):
        return
    stage = job.bending.after[0]
    sheet = check_replacement(
        new_load=_weight(stage),
        old_pressure=given.old_load * KN_PER_M2,
        area=float(stage.layout.plan.areas.sum()),
        wall=given.wall_thickness,
        ground_floor=given.ground_floor,
    )
    _note_connection(sheet, stage)
    yield sheet


KIND = MemberKind(
    heading=TITLE,
    title=TITLE,
    keys={
        "old_load": text_in("key", "old load"),
        "wall_thickness": text_in("key", "wall thickness"),
        "ground_floor": text_in("key", "ground floor"),
    },
    calculate=_calculate,
    parts=lambda _: {"replacement": _MODES},
    late=True,
)
