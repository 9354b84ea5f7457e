"""Storeys of shear walls, with their openings."""

from collections.abc import Iterator

from codes.aij import bars
from codes.aij.storeys import storeys
from codes.aij.walls import walls
from codes.aij.walls.ultimate import wall_flange
from codes.check import Mode, part
from codes.sheet import Sheet, mode
from codes.text import Text, text_in
from slabjoint.convert.materials import KN, KNM, anchor, concrete, force, marked
from slabjoint.language import in_language, pair
from slabjoint.members.kind import Job, MemberKind, Place
from slabjoint.model import members as tables

TITLE = Text("Wall")
_ANY_WALL = (
    mode("shear", Text("Shear")),
    mode("trim", text_in("walls", "The trim bars' strength")),
    mode("details", Text("The new bars and concrete")),
    mode("anchorage", text_in("walls", "The trim bars' anchorage")),
    mode("layout", Text("The openings' size and place")),
    mode("lintel", Text("The lintel")),
    mode("bending", Text("Bending with axial force"), Text("give moment, axial and end_bars.")),
)
_FOUNDATION = Text("give ground_floor = false for an upper storey. On the lowest, add [[doors]] with its foundation.")
_NAME_IT = Text("name it among the members of a storey of [building].")
_WITH_OPENINGS = (
    mode("least-bars", Text("The least trim steel of its day's standard"), Text("give least_trim and vertical_trim.")),
    mode("foundation", Text("The foundation beam"), _FOUNDATION),
    mode("storey", Text("The storey's walls and balance"), _NAME_IT),
)
_WITH_COLUMNS = (mode("columns", Text("The columns' hoops")),)
_WITH_ANCHORS = (
    mode("starters", Text("The starter bars")),
    mode("laps", Text("The starter bars' lap"), Text("give anchors.lap.")),
)


def _modes(given: tables.Wall) -> tuple[Mode, ...]:
    optional = ((_WITH_OPENINGS, given.openings), (_WITH_COLUMNS, given.columns), (_WITH_ANCHORS, given.anchors))
    return _ANY_WALL + tuple(each for modes, present in optional if present for each in modes)


def _overturning(given: tables.Wall) -> walls.Overturning | None:
    if given.moment is None or given.end_bars is None:
        return None
    cross = given.cross_wall
    flange = cross.thickness * wall_flange(width=cross.length, thickness=cross.thickness) if cross else 0.0
    return walls.Overturning(given.moment * KNM, given.axial * KN, bars.parse(given.end_bars), flange)


def _least_trim(given: tables.Wall, place: Place | None) -> str | None:
    if not (place and place.year and given.openings):
        return None
    height = max(opening.rect[3] for opening in given.openings)
    return storeys.least_end_bars(storey=place.storey, year=place.year, opening_height=height)


def wall(job: Job, index: int) -> walls.Wall:
    """One of the model's walls, in N and mm."""
    given = job.model.walls[index]
    key = f"walls[{index}]"
    place = job.places.get(given.name)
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
        lintel=given.lintel or bool(place and place.top),
        other_storeys=given.other_openings,
        anchorage=given.anchorage,
        hook=given.hook,
        doubled=isinstance(given.shear, str),
        clear_height=given.clear_height,
        new_fc=given.new_fc,
        least_trim=marked(given.least_trim or _least_trim(given, place)),
        ground_floor=place.storey == 1 if place else given.ground_floor,
        lintel_checked=any(door.wall == given.name and door.lintel for door in job.model.doors),
        overturning=_overturning(given),
        sleeves=tuple(sleeve.diameter for sleeve in job.model.sleeves if sleeve.wall == given.name),
    )


def _note_share(job: Job, given: tables.Wall, inner: walls.Wall, sheet: Sheet) -> None:
    """A wall that is checked for another wall's force, or for less than its storey gives it, is not checked."""
    place = job.places.get(given.name)
    share = (place.stress or 0) * (inner.length - inner.lost.length) * inner.thickness if place else 0
    others = [each.name for each in job.model.forces if each.wall not in (None, given.name)]
    if inner.shear < 0.99 * share or str(given.shear).removeprefix("-") in others:
        sheet.skip(
            "shear",
            Text(
                "The shear of wall '{name}' is another wall's, or less than its storey's mean stress gives it; "
                "name a force on this wall with no stress.",
                name=given.name,
            ),
        )


def _calculate(job: Job) -> Iterator[Sheet]:
    from codes.aij.joints.starters import Starters, check_starters
    from codes.aij.walls.wall_elements import check_wall

    for i, given in enumerate(job.model.walls):
        key = f"walls[{i}]"
        own = concrete(job.model, key, given.fc)
        inner = wall(job, i)
        found = check_wall(key, inner, own, job.progress)
        _note_share(job, given, inner, found.sheet)
        job.walls[given.name] = found.stage
        if row := given.anchors:
            starters = Starters(
                anchor=anchor(row, "short", own),
                count=row.count,
                pitch=row.pitch,
                thickness=given.thickness,
                slab=row.slab_thickness,
                slab_both_sides=given.kind == "party",
                lap=row.lap,
            )
            check_starters(found.sheet, starters, found.vertical)
        yield found.sheet


KIND = MemberKind(
    heading=pair("Walls", in_language(TITLE, "ja")),
    title=TITLE,
    keys="length:長さ openings:開口 columns:付帯柱 total_height:壁の全高 other_opening_heights:他階の開口高さ "
    "lintel:壁梁 other_openings:上下階の開口 trim_grade:補強筋の鋼種 vertical_trim:縦補強筋 horizontal_trim:横補強筋 "
    "diagonal_trim:斜め補強筋 anchorage:定着長さ anchors:接合筋 clear_height:内法高さ new_fc:充填コンクリート強度 "
    "least_trim:建設当時の端部補強筋 ground_floor:1階 moment:曲げモーメント axial:軸力 end_bars:端部曲げ補強筋 "
    "lap:重ね継手長さ cross_wall:端部の直交壁",
    calculate=_calculate,
    parts=lambda model: {part("wall", given.name): _modes(given) for given in model.walls},
    late=True,
)
