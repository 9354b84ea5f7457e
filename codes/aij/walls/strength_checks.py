"""Ranks the cracking and ultimate strengths of a wall or a beam, and checks them against the demand."""

from dataclasses import dataclass

from codes.aij import clauses
from codes.aij.walls import ultimate
from codes.aij.walls.ultimate import Section
from codes.sheet import Sheet, declare, mode
from codes.text import COLON, Text, join, show, text_in
from codes.working import Working, greatest, least, symbol, total

CLAUSE = clauses.guideline("4.1.2")
MODES = (
    mode("strength", Text("Ultimate strength"), Text("give its ultimate shear.")),
    mode("order", Text("Bending before shear")),
)
_OF = ("wall-strength", "beam-strength")
STRENGTH = {of: declare(of, "ultimate", Text("Ultimate strength"), "kN", CLAUSE, "strength") for of in _OF}
ORDER = {
    of: declare(of, "order", text_in("strength checks", "Bending before shear"), "kN", CLAUSE, "order") for of in _OF
}
THEN = Text("{first}, then {second}", first="", second="")
EVENTS = {
    "bending_crack": Text("cracks in bending"),
    "shear_crack": Text("cracks in shear"),
    "bending": Text("yields in bending"),
    "shear": Text("fails in shear"),
}


@dataclass(frozen=True)
class Sense:
    """One direction of bending. Each of `sections` bends on its own, and has its shear strength in `shears`."""

    key: str
    title: Text
    sections: tuple[Section, ...]
    shears: tuple[Working, ...]


def record_sense(sheet: Sheet, sense: Sense, axial: float) -> tuple[float, float, float]:
    """Record and return the cracking moment, the ultimate moment and the ultimate shear in one direction.

    `axial` is the axial compression, in N.
    """

    def step(key: str, title: Text, working: Working | float, unit: str) -> float:
        return sheet.step(f"{key}_{sense.key}", join([sense.title, title], COLON), working, unit)

    first = sense.sections[0]
    cracking = total(
        ultimate.cracking_moment(
            modulus=ultimate.equivalent_modulus(section), fc=section.fc, stress=axial / section.area
        )
        for section in sense.sections
    )
    mc = step("mc", Text("cracking moment Mc"), cracking, "kN·m")
    step("axis", Text("neutral axis at ultimate"), ultimate.neutral_axis(first, axial), "mm")
    bending = total(ultimate.ultimate_moment(section, axial) for section in sense.sections)
    mu = step("mu", Text("ultimate moment Mu"), bending, "kN·m")
    return mc, mu, step("qsu", Text("ultimate shear Qsu"), total(sense.shears), "kN")


def judge(
    sheet: Sheet,
    *,
    cracks: Working,
    shear_crack: Working,
    yields: list[Working],
    shears: list[float],
    demand: Working | None,
    margin: float | None,
) -> None:
    """Record the order in which the member cracks and fails, and check its strength and its margin against shear.

    Args:
        sheet: The calculation sheet that receives the steps and checks.
        cracks: The shear force at which it cracks in bending, in N.
        shear_crack: The shear force at which it cracks in shear, in N.
        yields: The shear force at which it yields in bending, for each direction, in N.
        shears: The ultimate shear strength, for the same directions, in N.
        demand: The shear force that it must resist, if one is given, in N.
        margin: The factor by which its shear strength must exceed its shear at yield, if one is given.
    """
    label = Text("Shear at which it cracks in bending")
    forces = {"bending_crack": sheet.step("qmc", label, cracks, "kN")}
    forces["shear_crack"] = sheet.step("qc", Text("Cracking shear Qc"), shear_crack, "kN")
    bending, shear = max(zip(yields, shears, strict=True), key=lambda pair: pair[0].value / max(pair[1], 1e-9))
    label = Text("Shear at which it yields in bending, Qmu")
    forces["bending"] = sheet.step("qmu", label, bending, "kN")
    forces["shear"] = sheet.step("qsu", Text("Ultimate shear in that sense, Qsu"), shear, "kN")
    order = sorted(forces, key=lambda event: forces[event])
    failure = min(order.index("bending"), order.index("shear"))
    events = [
        Text("{event} at {force}", event=EVENTS[event], force=show(forces[event], "kN"))
        for event in order[: failure + 1]
    ]
    sequence = Text("'{name}' {told}.", name=sheet.name, told=join(events, THEN))
    if order[failure] == "shear":
        sheet.findings.warn(sequence)
    else:
        sheet.findings.assume(sequence)
    if demand is not None:
        weakest = least(symbol("Qmu", min(yield_shear.value for yield_shear in yields)), symbol("Qsu", min(shears)))
        sheet.check(STRENGTH[sheet.kind], demand <= greatest(weakest, 0))
    if margin:
        sheet.check(ORDER[sheet.kind], symbol("n", margin) * symbol("Qmu", bending) <= symbol("Qsu", shear))
    else:
        sheet.not_needed("order", Text("No margin is asked. {story}", story=sequence))
