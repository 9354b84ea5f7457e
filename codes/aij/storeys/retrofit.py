"""First sizing of a strength retrofit against a target seismic index, for a building that fails in shear."""

from dataclasses import dataclass

from codes.aij import clauses
from codes.aij.joints import anchors
from codes.aij.joints.anchor_details import check_anchor, check_range
from codes.aij.joints.anchors import Anchor
from codes.sheet import Sheet, declare
from codes.text import Text
from codes.working import Working, greatest, symbol

INDEX = declare(
    "retrofit", "storey-{storey}", Text("Seismic index, storey {storey}"), "", clauses.SCHOOL_RETROFIT, "strength"
)
ANCHORS = declare("retrofit", "anchors", Text("Anchors of one brace"), "kN", clauses.guideline("4.2.1"), "anchors")


@dataclass(frozen=True)
class Storey:
    """`c` is its strength index before the work, and `provided` the braces or walls that are added."""

    weight: float
    c: float
    provided: int | None


@dataclass(frozen=True, kw_only=True)
class Retrofit:
    """Storeys start at the lowest. `strength` is that of one brace or wall."""

    storeys: tuple[Storey, ...]
    roof_weight: float
    target: float
    sd: float
    age: float
    ductility: float
    strength: Working
    anchor: Anchor | None = None
    anchor_count: int | None = None
    anchor_pitch: float | None = None


def wall_strength(*, length: float, thickness: float) -> Working:
    """Ultimate shear of an added wall, in N."""
    return 2 * symbol("l", length) * symbol("t", thickness)


def target_index(*, target: float, storeys: int) -> Working:
    """The index to aim at in a first sizing, which is higher for a taller building."""
    return symbol("Iso", target) * (0.9 if storeys <= 2 else 1.0 if storeys <= 4 else 1.1)


def index_per_strength(*, storey: int, storeys: int, ductility: float, sd: float, age: float) -> Working:
    """Is ÷ C of a storey, counted from 1."""
    n = symbol("n", storeys)
    return (n + 1) / (n + symbol("i", storey)) * symbol("F", ductility) * symbol("SD", sd) * symbol("T", age)


def strength_lacking(*, target: float, per_strength: Working, c: float, weight: float) -> Working:
    """ΔQ in N, for a storey that carries `weight`."""
    return (symbol("Iso", target) / per_strength - symbol("C", c)) * symbol("ΣW", weight)


def seismic_index(*, per_strength: Working, c: float, count: int, strength: float, weight: float) -> Working:
    """Is of a storey with `count` more braces."""
    return per_strength * (symbol("C", c) + symbol("m", count) * symbol("Qb", strength) / symbol("ΣW", weight))


def size_retrofit(plan: Retrofit) -> Sheet:
    """What each storey lacks, and the checks of what it is given."""
    sheet = Sheet("retrofit")
    target = target_index(target=plan.target, storeys=len(plan.storeys))
    sheet.step("target", Text("Target index"), target, "")
    sheet.step("strength", Text("Strength of one brace or wall"), plan.strength, "kN")
    for number, storey in enumerate(plan.storeys, 1):
        _storey(sheet, plan, number, storey, target)
    if plan.anchor:
        _anchors(sheet, plan, plan.anchor)
    if not plan.anchor_count:
        sheet.skip(
            "anchors", Text("The anchors of the braces were not checked; give retrofit.anchors with their count.")
        )
    return sheet


def _storey(sheet: Sheet, plan: Retrofit, i: int, storey: Storey, target: Working) -> None:
    weight = plan.roof_weight + sum(each.weight for each in plan.storeys[i - 1 :])
    per_strength = index_per_strength(
        storey=i, storeys=len(plan.storeys), ductility=plan.ductility, sd=plan.sd, age=plan.age
    )
    lack = strength_lacking(target=target.value, per_strength=per_strength, c=storey.c, weight=weight)
    sheet.step(f"lack_{i}", Text("Storey {number}: strength lacking ΔQ", number=i), lack, "kN")
    label = Text("Storey {number}: braces or walls needed", number=i)
    needed = sheet.count(f"needed_{i}", label, greatest(symbol("ΔQ", lack), 0) / symbol("Qb", plan.strength))
    count = needed if storey.provided is None else storey.provided
    index = seismic_index(
        per_strength=per_strength, c=storey.c, count=count, strength=plan.strength.value, weight=weight
    )
    sheet.step(f"index_{i}", Text("Storey {number}: index Is with {count}", number=i, count=count), index, "")
    if storey.provided is None:
        sheet.skip(
            "strength", Text("Storey {number} of the retrofit is sized and not checked; give its braces.", number=i)
        )
    else:
        sheet.check(INDEX, target <= index, storey=str(i))


def _anchors(sheet: Sheet, plan: Retrofit, anchor: Anchor) -> None:
    weakest = anchors.governing(anchors.shear(anchor))
    mode = anchors.MODES[weakest.mode]
    label = Text("Shear strength of an anchor ({mode})", mode=mode)
    each = symbol("Qa", sheet.step("anchor_shear", label, weakest.working, "kN"))
    brace = symbol("Qb", plan.strength)
    sheet.count("anchors", Text("Anchors needed along one beam"), brace / each)
    if plan.anchor_count:
        sheet.check(ANCHORS, brace <= symbol("n", plan.anchor_count) * each)
    check_anchor(sheet, anchor, pitch=plan.anchor_pitch)
    check_range(sheet, anchor.concrete)
