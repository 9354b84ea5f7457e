"""Preliminary sizing of a strength retrofit to a target seismic index, for a building that fails in shear."""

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
    """One storey of a retrofit.

    Attributes:
        weight: The weight of this storey alone, in N.
        c: Its strength index C before the work.
        provided: The number of braces or walls that are added, if it has been chosen.
    """

    weight: float
    c: float
    provided: int | None


@dataclass(frozen=True, kw_only=True)
class Retrofit:
    """A retrofit with identical braces or walls.

    `storeys` starts at the lowest. `target` is the index Iso, and `sd`, `age` and `ductility` are the indices SD, T and
    F. `strength` is the ultimate shear of one brace or wall, in N.
    """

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
    """Return the ultimate shear of an added wall in N, at a mean stress of 2 N/mm².

    Args:
        length: The length of the wall, in mm.
        thickness: The thickness of the wall, in mm.
    """
    return 2 * symbol("l", length) * symbol("t", thickness)


def target_index(*, target: float, storeys: int) -> Working:
    """Return the index to aim at in preliminary sizing, which rises with height (school retrofit manual).

    Args:
        target: The target seismic index Iso.
        storeys: The number of storeys in the building.
    """
    if storeys <= 2:
        factor = 0.9
    elif storeys <= 4:
        factor = 1.0
    else:
        factor = 1.1
    return symbol("Iso", target) * factor


def index_per_strength(*, storey: int, storeys: int, ductility: float, sd: float, age: float) -> Working:
    """Return a storey's seismic index per unit of strength index, Is/C (school retrofit manual).

    Args:
        storey: The number of the storey, counted from 1 at the lowest.
        storeys: The number of storeys in the building.
        ductility: The ductility index F.
        sd: The shape index SD.
        age: The age index T.
    """
    n = symbol("n", storeys)
    return (n + 1) / (n + symbol("i", storey)) * symbol("F", ductility) * symbol("SD", sd) * symbol("T", age)


def strength_lacking(*, target: float, per_strength: Working, c: float, weight: float) -> Working:
    """Return the shortfall ΔQ in a storey's lateral strength, in N (school retrofit manual).

    Args:
        target: The target seismic index Iso.
        per_strength: The storey's seismic index per unit of strength index, Is/C.
        c: The storey's strength index C before the work.
        weight: The weight that the storey carries, in N.
    """
    return (symbol("Iso", target) / per_strength - symbol("C", c)) * symbol("ΣW", weight)


def seismic_index(*, per_strength: Working, c: float, count: int, strength: float, weight: float) -> Working:
    """Return the seismic index Is of a storey after the retrofit (school retrofit manual).

    Args:
        per_strength: The storey's seismic index per unit of strength index, Is/C.
        c: The storey's strength index C before the work.
        count: The number of braces or walls that are added.
        strength: The ultimate shear of each, in N.
        weight: The weight that the storey carries, in N.
    """
    return per_strength * (symbol("C", c) + symbol("m", count) * symbol("Qb", strength) / symbol("ΣW", weight))


def size_retrofit(plan: Retrofit) -> Sheet:
    """Return the sheet with each storey's shortfall in strength, and the checks of the braces or walls provided."""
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


def _storey(sheet: Sheet, plan: Retrofit, number: int, storey: Storey, target: Working) -> None:
    """Size the retrofit of one storey, counted from 1, and check it if the number of braces is given."""
    weight = plan.roof_weight + sum(carried.weight for carried in plan.storeys[number - 1 :])
    per_strength = index_per_strength(
        storey=number, storeys=len(plan.storeys), ductility=plan.ductility, sd=plan.sd, age=plan.age
    )
    shortfall = strength_lacking(target=target.value, per_strength=per_strength, c=storey.c, weight=weight)
    sheet.step(f"lack_{number}", Text("Storey {number}: strength lacking ΔQ", number=number), shortfall, "kN")
    label = Text("Storey {number}: braces or walls needed", number=number)
    needed = sheet.count(f"needed_{number}", label, greatest(symbol("ΔQ", shortfall), 0) / symbol("Qb", plan.strength))
    count = needed if storey.provided is None else storey.provided
    index = seismic_index(
        per_strength=per_strength, c=storey.c, count=count, strength=plan.strength.value, weight=weight
    )
    sheet.step(f"index_{number}", Text("Storey {number}: index Is with {count}", number=number, count=count), index, "")
    if storey.provided is None:
        sheet.skip(
            "strength",
            Text("Storey {number} of the retrofit is sized and not checked; give its braces.", number=number),
        )
    else:
        sheet.check(INDEX, target <= index, storey=str(number))


def _anchors(sheet: Sheet, plan: Retrofit, anchor: Anchor) -> None:
    """Size and check the anchors that transfer the strength of one brace to a beam."""
    weakest = anchors.governing(anchors.shear(anchor))
    mode = anchors.MODES[weakest.mode]
    label = Text("Shear strength of an anchor ({mode})", mode=mode)
    anchor_strength = symbol("Qa", sheet.step("anchor_shear", label, weakest.working, "kN"))
    brace_strength = symbol("Qb", plan.strength)
    sheet.count("anchors", Text("Anchors needed along one beam"), brace_strength / anchor_strength)
    if plan.anchor_count:
        sheet.check(ANCHORS, brace_strength <= symbol("n", plan.anchor_count) * anchor_strength)
    check_anchor(sheet, anchor, pitch=plan.anchor_pitch)
    check_range(sheet, anchor.concrete)
