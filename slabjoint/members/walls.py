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
from slabjoint.members.kind import Job, MemberKind, Place
from slabjoint.model import members as tables
from slabjoint.model.whole import Model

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


def _columns(given: tables.Wall) -> tuple[walls.Column, ...]:
    return tuple(walls.Column(column.width, column.depth, bars.parse(column.hoops)) for column in given.columns or ())


def _has_checked_lintel(model: Model, name: str) -> bool:
    return any(door.wall == name and door.lintel for door in model.doors)


def wall(job: Job, index: int) -> walls.Wall:
    """Return one of the model's walls, in N and mm."""
    given = job.model.walls[index]
    key = f"walls[{index}]"
    place = job.places.get(given.name)
    return walls.Wall(
        name=given.name,
        kind=given.kind,
        length=given.length,
        height=given.height,
        thickness=given.thickness,
        fc=concrete(job.model, key, given.fc).fc,
        shear=abs(force(given.shear, job.named, f"{key}.shear")),
        holes=tuple(walls.Hole(opening.name, *opening.rect) for opening in given.openings),
        trim=walls.Trim(
            given.trim_grade, *map(marked, (given.vertical_trim, given.horizontal_trim, given.diagonal_trim))
        ),
        bars=marked(given.bars),
        grade=given.grade or "SD295",
        columns=_columns(given),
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
        lintel_checked=_has_checked_lintel(job.model, given.name),
        overturning=_overturning(given),
        sleeves=tuple(sleeve.diameter for sleeve in job.model.sleeves if sleeve.wall == given.name),
    )


def _note_share(job: Job, given: tables.Wall, inner: walls.Wall, sheet: Sheet) -> None:
    """Leave a wall unchecked if it is given another wall's force, or less than its storey gives it."""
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
        material = concrete(job.model, key, given.fc)
        inner = wall(job, i)
        checked = check_wall(key, inner, material, job.progress)
        _note_share(job, given, inner, checked.sheet)
        job.walls[given.name] = checked.stage
        if row := given.anchors:
            starters = Starters(
                anchor=anchor(row, "short", material),
                count=row.count,
                pitch=row.pitch,
                thickness=given.thickness,
                slab=row.slab_thickness,
                slab_both_sides=given.kind == "party",
                lap=row.lap,
            )
            check_starters(checked.sheet, starters, checked.vertical)
        yield checked.sheet


KIND = MemberKind(
    heading=text_in("table", "Walls"),
    title=TITLE,
    keys={
        "length": text_in("key", "length"),
        "openings": text_in("key", "openings"),
        "columns": text_in("key walls.columns", "columns"),
        "total_height": text_in("key", "total height"),
        "other_opening_heights": text_in("key", "other opening heights"),
        "lintel": text_in("key", "lintel"),
        "other_openings": text_in("key", "other openings"),
        "trim_grade": text_in("key", "trim grade"),
        "vertical_trim": text_in("key", "vertical trim"),
        "horizontal_trim": text_in("key", "horizontal trim"),
        "diagonal_trim": text_in("key", "diagonal trim"),
        "anchorage": text_in("key", "anchorage"),
        "anchors": text_in("key", "anchors"),
        "clear_height": text_in("key", "clear height"),
        "new_fc": text_in("key", "new fc"),
        "least_trim": text_in("key", "least trim"),
        "ground_floor": text_in("key walls.ground_floor", "ground floor"),
        "moment": text_in("key", "moment"),
        "axial": text_in("key", "axial"),
        "end_bars": text_in("key", "end bars"),
        "lap": text_in("key", "lap"),
        "cross_wall": text_in("key", "cross wall"),
    },
    calculate=_calculate,
    parts=lambda model: {part("wall", given.name): _modes(given) for given in model.walls},
    late=True,
)
