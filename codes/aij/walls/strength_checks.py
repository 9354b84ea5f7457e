"""Sets a wall's or a beam's cracking and ultimate strengths in order, and checks them against what is asked."""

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
    """One way of bending. Each of `sections` is a part that bends alone, with its own shear strength."""

    key: str
    title: Text
    sections: tuple[Section, ...]
    shears: tuple[Working, ...]


def record_sense(sheet: Sheet, sense: Sense, axial: float) -> tuple[float, float, float]:
    """Its cracking moment, ultimate moment and ultimate shear."""

    def step(key: str, title: Text, working: Working | float, unit: str) -> float:
        return sheet.step(f"{key}_{sense.key}", join([sense.title, title], COLON), working, unit)

    first = sense.sections[0]
    cracking = total(
        ultimate.cracking_moment(modulus=ultimate.equivalent_modulus(each), fc=each.fc, stress=axial / each.area)
        for each in sense.sections
    )
    mc = step("mc", Text("cracking moment Mc"), cracking, "kN·m")
    step("axis", Text("neutral axis at ultimate"), ultimate.neutral_axis(first, axial), "mm")
    bending = total(ultimate.ultimate_moment(each, axial) for each in sense.sections)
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
    """Each is a shear force. `yields` and `shears` are in pairs, one for each sense of the force."""
    label = Text("Shear at which it cracks in bending")
    forces = {"bending_crack": sheet.step("qmc", label, cracks, "kN")}
    forces["shear_crack"] = sheet.step("qc", Text("Cracking shear Qc"), shear_crack, "kN")
    bending, shear = max(zip(yields, shears, strict=True), key=lambda pair: pair[0].value / max(pair[1], 1e-9))
    label = Text("Shear at which it yields in bending, Qmu")
    forces["bending"] = sheet.step("qmu", label, bending, "kN")
    forces["shear"] = sheet.step("qsu", Text("Ultimate shear in that sense, Qsu"), shear, "kN")
    order = sorted(forces, key=lambda event: forces[event])
    last = min(order.index("bending"), order.index("shear"))
    told = join(
        [Text("{event} at {force}", event=EVENTS[e], force=show(forces[e], "kN")) for e in order[: last + 1]], THEN
    )
    story = Text("'{name}' {told}.", name=sheet.name, told=told)
    (sheet.findings.warn if order[last] == "shear" else sheet.findings.assume)(story)
    if demand is not None:
        weakest = least(symbol("Qmu", min(each.value for each in yields)), symbol("Qsu", min(shears)))
        sheet.check(STRENGTH[sheet.kind], demand <= greatest(weakest, 0))
    if margin:
        sheet.check(ORDER[sheet.kind], symbol("n", margin) * symbol("Qmu", bending) <= symbol("Qsu", shear))
    else:
        sheet.not_needed("order", Text("No margin is asked. {story}", story=story))
