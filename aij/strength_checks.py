"""Sets a wall's or a beam's cracking and ultimate strengths in order, and checks them against what is asked."""

from aij import clauses, ultimate
from aij.frozen import frozen
from aij.sheet import Sheet, declare, mode
from aij.text import Text, join, show
from aij.ultimate import Section
from aij.working import Working, greatest, least, symbol, total

CLAUSE = clauses.guideline("4.1.2")
MODES = (
    mode(
        "strength",
        "Ultimate strength",
        "終局強度",
        Text("give its ultimate shear.", "終局時のせん断力 shear を指定する。"),
    ),
    mode("order", "Bending before shear", "曲げ降伏の先行"),
)
_OF = ("wall-strength", "beam-strength")
STRENGTH = {of: declare(of, "ultimate", Text("Ultimate strength", "終局強度"), "kN", CLAUSE, "strength") for of in _OF}
ORDER = {of: declare(of, "order", Text("Bending before shear", "せん断余裕度"), "kN", CLAUSE, "order") for of in _OF}
EVENTS = {
    "bending_crack": Text("cracks in bending", "曲げひび割れ"),
    "shear_crack": Text("cracks in shear", "せん断ひび割れ"),
    "bending": Text("yields in bending", "曲げ降伏"),
    "shear": Text("fails in shear", "せん断破壊"),
}


@frozen
class Sense:
    """One way of bending. Each of `sections` is a part that bends alone, with its own shear strength."""

    key: str
    title: Text
    sections: tuple[Section, ...]
    shears: tuple[Working, ...]


def record_sense(sheet: Sheet, sense: Sense, axial: float) -> tuple[float, float, float]:
    """Its cracking moment, ultimate moment and ultimate shear."""

    def step(key: str, en: str, ja: str, working: Working | float, unit: str) -> float:
        return sheet.step(f"{key}_{sense.key}", join([sense.title, Text(en, ja)], ": ", "："), working, unit)

    first = sense.sections[0]
    cracking = total(
        ultimate.cracking_moment(modulus=ultimate.equivalent_modulus(each), fc=each.fc, stress=axial / each.area)
        for each in sense.sections
    )
    mc = step("mc", "cracking moment Mc", "曲げひび割れ強度 Mc", cracking, "kN·m")
    step("axis", "neutral axis at ultimate", "終局時の中立軸深さ", ultimate.neutral_axis(first, axial), "mm")
    bending = total(ultimate.ultimate_moment(each, axial) for each in sense.sections)
    mu = step("mu", "ultimate moment Mu", "曲げ終局強度 Mu", bending, "kN·m")
    return mc, mu, step("qsu", "ultimate shear Qsu", "せん断終局強度 Qsu", total(sense.shears), "kN")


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
    label = Text("Shear at which it cracks in bending", "曲げひび割れ時のせん断力")
    forces = {"bending_crack": sheet.step("qmc", label, cracks, "kN")}
    forces["shear_crack"] = sheet.step("qc", Text("Cracking shear Qc", "せん断ひび割れ強度 Qc"), shear_crack, "kN")
    bending, shear = max(zip(yields, shears, strict=True), key=lambda pair: pair[0].value / max(pair[1], 1e-9))
    label = Text("Shear at which it yields in bending, Qmu", "曲げ終局時のせん断力 Qmu")
    forces["bending"] = sheet.step("qmu", label, bending, "kN")
    forces["shear"] = sheet.step(
        "qsu", Text("Ultimate shear in that sense, Qsu", "同方向のせん断終局強度 Qsu"), shear, "kN"
    )
    order = sorted(forces, key=lambda event: forces[event])
    last = min(order.index("bending"), order.index("shear"))
    told = join(
        [
            Text(f"{EVENTS[e]} at {show(forces[e], 'kN')}", f"{EVENTS[e].ja} {show(forces[e], 'kN')}")
            for e in order[: last + 1]
        ],
        ", then ",
        " → ",
    )
    story = Text(f"'{sheet.name}' {told}.", f"「{sheet.name}」の損傷順序：{told.ja}。")
    (sheet.findings.warn if order[last] == "shear" else sheet.findings.assume)(story, story.ja)
    if demand is not None:
        weakest = least(symbol("Qmu", min(each.value for each in yields)), symbol("Qsu", min(shears)))
        sheet.check(STRENGTH[sheet.kind], demand <= greatest(weakest, 0))
    if margin:
        sheet.check(ORDER[sheet.kind], symbol("n", margin) * symbol("Qmu", bending) <= symbol("Qsu", shear))
    else:
        sheet.not_needed("order", f"No margin is asked. {story}", f"せん断余裕度 margin の指定はない。{story.ja}")
