"""The storeys of the building, before and after the work."""

from collections.abc import Iterator, Sequence

from codes.aij.steel import braces
from codes.aij.storeys import storeys
from codes.aij.storeys.storey_checks import Resisting, Storey, check_storeys
from codes.aij.walls import walls
from codes.check import ModelError, Parts, part
from codes.sheet import Sheet, mode
from codes.text import Text, text_in
from codes.working import Working, symbol
from slabjoint.convert.materials import KN, M2
from slabjoint.members.braces import brace
from slabjoint.members.kind import Job, MemberKind, Place, named
from slabjoint.model import building as tables
from slabjoint.model.whole import Model

_MODES = (
    mode("quantity", Text("Wall quantity")),
    mode("stress", Text("The walls' mean shear stress")),
    mode("stiffness", Text("Stiffness beside the next storey")),
    mode("eccentricity", Text("Eccentricity")),
)


def _weights_given_elsewhere(model: Model) -> Sequence[float]:
    if model.seismic:
        return model.seismic.weights
    return [storey.weight for storey in model.retrofit.storeys] if model.retrofit else []


def _weights(model: Model) -> list[float]:
    """Return the weight that each storey carries. Those in [seismic] or [retrofit] need not be typed again."""
    assert model.building
    listed = model.building.storeys
    other = _weights_given_elsewhere(model)
    weights = []
    for i, storey in enumerate(listed):
        if storey.weight is None and len(other) != len(listed):
            raise ModelError(Text("building.storeys[{index}].weight: it is missing; add it", index=i))
        weights.append(storey.weight or other[i])
    roof = model.building.roof_weight
    if roof is None:
        roof = model.retrofit.roof_weight if model.retrofit else 0
    return [KN * (roof + sum(weights[i:])) for i in range(len(listed))]


def _wall(
    model: Model, given: tables.StoreyMember, size: walls.Size, thickness: float, holes: list[walls.Hole]
) -> Resisting:
    assert model.building
    stiffness = storeys.wall_stiffness(wall=size, thickness=thickness, holes=holes, in_frame=given.in_frame)
    bearing = storeys.is_bearing(thickness=thickness, in_frame=given.in_frame, storeys=len(model.building.storeys))
    length = given.count * sum(storeys.piers(size.length, holes)) * (bearing and not given.brace)
    return Resisting(given.at, given.count * stiffness, length, length * thickness)


def _resisting(model: Model, given: tables.StoreyMember, height: float, after: bool, key: str) -> Resisting:
    if given.wall:
        wall = model.walls[named(model, "walls", given.wall, f"{key}.wall")]
        holes = [walls.Hole(opening.name, *opening.rect) for opening in wall.openings if after]
        return _wall(model, given, walls.Size(wall.length, height), wall.thickness, holes)
    if not after and (given.new or given.brace):
        return Resisting(given.at, 0)
    if given.brace:
        converted = brace(model, named(model, "braces", given.brace, f"{key}.brace"))
        thickness = braces.equivalent_thickness(converted).value
        return _wall(model, given, walls.Size(converted.length, height), thickness, [])
    if given.length and given.thickness:
        return _wall(model, given, walls.Size(given.length, height), given.thickness, [])
    return Resisting(given.at, given.count * (given.stiffness or 0))


def _stress_limit(building: tables.Building, number: int) -> Working | None:
    if given_limit := building.storeys[number - 1].stress_limit:
        return symbol("τ0", given_limit)
    if building.year and len(building.storeys) == storeys.TABLE_STOREYS:
        return storeys.stress_limit(storey=number, year=building.year)
    return None


def _storey(model: Model, number: int, weight: float) -> Storey:
    assert model.building
    given = model.building.storeys[number - 1]
    lines: dict[str, dict[bool, list[Resisting]]] = {}
    for i, member in enumerate(given.members):
        for after in (False, True):
            resisting = _resisting(model, member, given.height, after, f"building.storeys[{number - 1}].members[{i}]")
            lines.setdefault(member.direction, {False: [], True: []})[after].append(resisting)
    cut = tuple(dict.fromkeys((part("wall", member.wall), "storey") for member in given.members if member.wall))
    others = (("retrofit", "balance"),) * bool(model.retrofit) + (("replacement", "eccentricity"),) * bool(
        model.replacement
    )
    return Storey(
        height=given.height,
        weight=weight,
        lines=dict(sorted(lines.items())),
        area=given.area and given.area * M2,
        centre=given.centre,
        plan=given.plan or model.building.plan,
        stress_limit=_stress_limit(model.building, number),
        walls=cut,
        balance=cut + others,
    )


def _place_walls(job: Job, building: tables.Building, described: list[Storey]) -> None:
    """Tell each wall that is named where it stands."""
    for number, (given, storey) in enumerate(zip(building.storeys, described, strict=True), 1):
        for member in (member for member in given.members if member.wall):
            stress = storey.stress(building.k, member.direction).value if building.structure == "wall" else None
            year = building.year if len(described) == storeys.TABLE_STOREYS else None
            place = Place(number, number == len(described), stress, year)
            if job.places.setdefault(str(member.wall), place) != place:
                raise ModelError(
                    Text(
                        "building.storeys[{number}]: wall '{wall}' already stands in another storey or "
                        "direction; give each its own [[walls]]",
                        number=number - 1,
                        wall=member.wall,
                    )
                )


def _note_braces(model: Model, building: tables.Building, sheet: Sheet, number: int) -> None:
    """Leave the retrofit's balance unchecked if the storey has other braces than the retrofit counts on."""
    if not model.retrofit:
        return
    counted = model.retrofit.storeys[number - 1].braces if len(model.retrofit.storeys) == len(building.storeys) else -1
    members = [each for each in building.storeys[number - 1].members if each.brace or each.new]
    if not any(counted == sum(each.count for each in members if each.direction == way) for way in "xy"):
        sheet.findings.skip(
            Text(
                "Storey {number} of [building] has other braces than that of [retrofit]; make their counts agree.",
                number=number,
            ),
            "retrofit",
            "balance",
        )


def _calculate(job: Job) -> Iterator[Sheet]:
    model = job.model
    assert model.building
    described = [_storey(model, number, weight) for number, weight in enumerate(_weights(model), 1)]
    _place_walls(job, model.building, described)
    sheets = check_storeys(described, k=model.building.k, wall_type=model.building.structure == "wall")
    for number, sheet in enumerate(sheets, 1):
        _note_braces(model, model.building, sheet, number)
        sheet.findings.assume(
            Text(
                "The storeys' checks are the rules on their walls and balance. They are no analysis of the "
                "building's frames or of its ultimate lateral strength."
            )
        )
        if model.building.structure == "wall":
            sheet.findings.assume(
                Text(
                    "A wall outside the frames, or under 150 mm thick (120 in a building of one storey), adds "
                    "stiffness but no wall quantity."
                )
            )
        yield sheet


def _parts(model: Model) -> Parts:
    assert model.building
    return {part("storey", str(number)): _MODES for number in range(1, len(model.building.storeys) + 1)}


KIND = MemberKind(
    heading=Text("Storeys"),
    title=Text("Storey"),
    keys={
        "structure": text_in("key", "structure"),
        "year": text_in("key", "year"),
        "k": text_in("key", "k"),
        "plan": text_in("key", "plan"),
        "roof_weight": text_in("key", "roof weight"),
        "storeys": text_in("key", "storeys"),
        "centre": text_in("key", "centre"),
        "stress_limit": text_in("key", "stress limit"),
        "members": text_in("key", "members"),
        "brace": text_in("key", "brace"),
        "in_frame": text_in("key", "in frame"),
        "frame": text_in("key", "frame"),
        "BuildingStorey.area": text_in("key BuildingStorey.area", "area"),
        "BuildingStorey.height": text_in("key BuildingStorey.height", "height"),
        "BuildingStorey.weight": text_in("key BuildingStorey.weight", "weight"),
        "StoreyMember.at": text_in("key", "at"),
        "StoreyMember.stiffness": text_in("key StoreyMember.stiffness", "stiffness"),
        "StoreyMember.count": text_in("key StoreyMember.count", "count"),
    },
    calculate=_calculate,
    parts=_parts,
)
