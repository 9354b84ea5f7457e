"""Earthquake forces that other tables use by their names."""

from collections.abc import Iterator

from codes.aij.storeys import seismic
from codes.aij.walls import walls
from codes.check import ModelError
from codes.sheet import Sheet
from codes.text import Text, text_in
from codes.working import Working, symbol
from slabjoint.convert.materials import KN_PER_M2, M2
from slabjoint.members.kind import Job, MemberKind, named
from slabjoint.members.seismic import TITLE, storey_shears
from slabjoint.model.members import NamedForce, Seismic


def _calculate(job: Job) -> Iterator[Sheet]:
    sheet = Sheet("seismic")
    for i, given in enumerate(job.model.forces):
        key = f"forces[{i}]"
        force = _on_wall(job, given, key) if given.wall else _force(given, job.model.seismic, key)
        if given.factor != 1:
            force *= symbol("k", given.factor)
        label = Text("Force '{name}'", name=given.name)
        job.named[given.name] = sheet.step(f"force_{given.name}", label, force, "kN")
    yield sheet


def _on_wall(job: Job, given: NamedForce, key: str) -> Working:
    """Return the storey's mean stress, on what the openings leave of one of the model's walls."""
    assert given.wall
    wall = job.model.walls[named(job.model, "walls", given.wall, f"{key}.wall")]
    place = job.places.get(given.wall)
    if not (stress := given.stress or (place and place.stress)):
        raise ModelError(
            Text(
                "{key}: no storey of a wall-type [building] has wall '{wall}'; name it there, or give stress",
                key=key,
                wall=given.wall,
            )
        )
    lost = walls.projections([walls.Hole(opening.name, *opening.rect) for opening in wall.openings]).length
    return seismic.wall_force(symbol("τ", stress), [(wall.length - lost, wall.thickness, False)])


def _of_storey(given: NamedForce, storey: int, building: Seismic, key: str) -> Working:
    """Return a force that follows from the earthquake shear in one storey."""
    storeys = storey_shears(building)
    if given.kind == "storey":
        return symbol("Q", storeys.value(f"shear_{storey}"))
    if not building.wall_areas:
        raise ModelError(Text("{key}: a force on walls needs seismic.wall_areas; add them", key=key))
    stress = symbol("τ", storeys.value(f"stress_{storey}"))
    if given.kind == "transfer" and storey < len(building.weights):
        stress = abs(stress - symbol("τ′", storeys.value(f"stress_{storey + 1}")))
    return seismic.wall_force(stress, _sections(given))


def _sections(given: NamedForce) -> list[tuple[float, float, bool]]:
    return [(wall.length, wall.thickness, wall.corner) for wall in given.walls or ()]


def _force(given: NamedForce, building: Seismic | None, key: str) -> Working:
    if given.kind == "weight":
        assert given.area and given.weight is not None and given.floors
        return seismic.floor_weight(pressure=given.weight * KN_PER_M2, area=given.area * M2, floors=given.floors)
    if given.storey is None:
        return seismic.wall_force(symbol("τ", given.stress), _sections(given))
    if not (building and given.storey <= len(building.weights)):
        raise ModelError(
            Text(
                "{key}.storey: [seismic] has no storey {storey}; add it, counting the lowest as 1",
                key=key,
                storey=given.storey,
            )
        )
    return _of_storey(given, given.storey, building, key)


KIND = MemberKind(
    heading=Text("Named forces"),
    title=TITLE,
    keys={
        "storey": text_in("key", "storey"),
        "walls": text_in("key", "walls"),
        "stress": text_in("key", "stress"),
        "weight": text_in("key forces.weight", "weight"),
        "floors": text_in("key", "floors"),
        "factor": text_in("key", "factor"),
    },
    calculate=_calculate,
    parts=lambda _: {},  # a force cannot fail
)
