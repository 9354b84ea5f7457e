"""Storeys of shear walls, with their openings."""

from collections.abc import Iterator

from aij import bars, walls
from aij.sheet import Sheet
from aij.text import Text
from slabjoint.convert.materials import anchor, concrete, force, marked
from slabjoint.members.kind import Job, MemberKind

TITLE = Text("Wall", "耐力壁")


def wall(job: Job, index: int) -> walls.Wall:
    """One of the model's walls, in N and mm."""
    given = job.model.walls[index]
    key = f"walls[{index}]"
    trim = [marked(mark) for mark in (given.vertical_trim, given.horizontal_trim, given.diagonal_trim)]
    return walls.Wall(
        name=given.name,
        kind=given.kind,
        length=given.length,
        height=given.height,
        thickness=given.thickness,
        fc=concrete(job.model, key, given.fc).fc,
        shear=abs(force(given.shear, job.named, f"{key}.shear")),
        holes=tuple(walls.Hole(opening.name, *opening.rect) for opening in given.openings),
        trim=walls.Trim(given.trim_grade, *trim),
        bars=marked(given.bars),
        grade=given.grade or "SD295",
        columns=tuple(walls.Column(c.width, c.depth, bars.parse(c.hoops)) for c in given.columns or ()),
        stack=(given.total_height, given.other_opening_heights) if given.total_height else None,
        lintel=given.lintel,
        other_storeys=given.other_openings,
        anchorage=given.anchorage,
        hook=given.hook,
    )


def _calculate(job: Job) -> Iterator[Sheet]:
    from interface.starters import check_starters
    from slab.inplane.walls import check_wall

    for i, given in enumerate(job.model.walls):
        key = f"walls[{i}]"
        own = concrete(job.model, key, given.fc)
        found = check_wall(key, wall(job, i), own, job.progress)
        job.walls[given.name] = found.stage
        if row := given.anchors:
            check_starters(
                found.sheet, anchor(row, "short", own), found.vertical, row.count, row.pitch, given.thickness
            )
        yield found.sheet


KIND = MemberKind(
    heading=Text("Walls", TITLE.ja),
    title=TITLE,
    keys="length:長さ openings:開口 columns:付帯柱 total_height:壁の全高 other_opening_heights:他階の開口高さ "
    "lintel:壁梁 other_openings:上下階の開口 trim_grade:補強筋の鋼種 vertical_trim:縦補強筋 horizontal_trim:横補強筋 "
    "diagonal_trim:斜め補強筋 anchorage:定着長さ anchors:アンカー",
    calculate=_calculate,
    late=True,
)
