"""First sizing of a strength retrofit against a target seismic index, for a building that fails in shear."""

import math
from dataclasses import dataclass

from aij import anchors, clauses
from aij.anchors import Anchor
from aij.sheet import Sheet
from aij.text import figure, show

WALL_STRESS = 2.0  # N/mm², the ultimate shear stress credited to an added wall


@dataclass(frozen=True)
class Storey:
    weight: float
    c: float
    provided: int | None


@dataclass(frozen=True)
class Retrofit:
    """Storeys start at the lowest. `strength` is that of one brace or wall."""

    storeys: tuple[Storey, ...]
    roof_weight: float
    target: float
    sd: float
    age: float
    ductility: float
    strength: float
    anchor: Anchor | None = None
    anchor_count: int | None = None


def target_factor(storeys: int) -> float:
    return 0.9 if storeys <= 2 else 1.0 if storeys <= 4 else 1.1


def size_retrofit(plan: Retrofit) -> Sheet:
    sheet, n = Sheet("retrofit", ""), len(plan.storeys)
    target = sheet.step(
        "target",
        "Target index",
        "目標構造耐震指標",
        plan.target * target_factor(n),
        "",
        f"{plan.target:g} × {target_factor(n):g}",
    )
    sheet.step("strength", "Strength of one brace or wall", "補強 1 構面の耐力", plan.strength, "kN")
    indices = f"{plan.ductility:g} × {plan.sd:g} × {plan.age:g}"
    for i, storey in enumerate(plan.storeys, 1):
        above = plan.roof_weight + sum(s.weight for s in plan.storeys[i - 1 :])
        per_c = (n + 1) / (n + i) * plan.ductility * plan.sd * plan.age
        lack = sheet.step(
            f"lack_{i}",
            f"Storey {i}: strength lacking ΔQ",
            f"{i}階 不足耐力 ΔQ",
            (target / per_c - storey.c) * above,
            "kN",
            f"({n + i}/{n + 1} × {figure(target)}/({indices}) − {storey.c:g}) × {figure(above, 'kN')}",
        )
        needed = max(0, math.ceil(lack / plan.strength - 1e-9))
        sheet.step(
            f"needed_{i}",
            f"Storey {i}: braces or walls needed",
            f"{i}階 必要構面数",
            needed,
            "",
            f"{figure(lack, 'kN')} / {figure(plan.strength, 'kN')}",
        )
        count = needed if storey.provided is None else storey.provided
        numbers = (
            f"{n + 1}/{n + i} × ({storey.c:g} + {count} × {figure(plan.strength, 'kN')}/{figure(above, 'kN')}) "
            f"× {indices}"
        )
        index = sheet.step(
            f"index_{i}",
            f"Storey {i}: index Is with {count}",
            f"{i}階 補強後の Is（{count} 構面）",
            per_c * (storey.c + count * plan.strength / above),
            "",
            numbers,
        )
        if storey.provided is None:
            sheet.findings.skip(
                f"Storey {i} of the retrofit gives no braces, so it is sized and not checked.",
                f"{i}階は補強構面数 braces が未入力のため、必要数のみ示し検定していない。",
            )
        else:
            sheet.check(
                f"storey-{i}",
                (f"Seismic index, storey {i}", f"構造耐震指標（{i}階）"),
                target,
                index,
                "",
                clauses.SCHOOL_RETROFIT,
                "Iso ≤ (n+1)/(n+i)·(C + ΔQ/ΣW)·F·SD·T",
                f"{figure(target)} ≤ {numbers}",
            )
    if plan.anchor:
        limit = anchors.governing(anchors.shear(plan.anchor))
        mode = anchors.MODES[limit.mode]
        sheet.step(
            "anchor_shear",
            f"Shear strength of an anchor ({mode})",
            f"アンカー 1 本のせん断耐力（{mode.ja}）",
            limit.force,
            "kN",
            limit.numbers,
        )
        sheet.step(
            "anchors",
            "Anchors needed along one beam",
            "梁 1 辺あたりの必要アンカー本数",
            math.ceil(plan.strength / limit.force),
            "",
            f"{figure(plan.strength, 'kN')} / {figure(limit.force, 'kN')}",
        )
        if plan.anchor_count:
            sheet.check(
                "anchors",
                ("Anchors of one brace", "ブレース 1 構面のアンカー"),
                plan.strength,
                plan.anchor_count * limit.force,
                "kN",
                clauses.guideline("4.2.1"),
                "Q ≤ n·Qa",
                f"{show(plan.strength, 'kN')} ≤ {plan.anchor_count} × {show(limit.force, 'kN')}",
            )
    if not plan.anchor_count:
        sheet.findings.skip(
            "The anchors of the braces were not checked; give retrofit.anchors with their count.",
            "ブレースのアンカーは retrofit.anchors の本数が未入力のため検定していない。",
        )
    sheet.findings.skip(
        "The retrofit is a first sizing. Stiffness ratios, eccentricity, the braces' members, the anchors' "
        "edge distances, the foundations and the building's ultimate strength were not checked.",
        "補強量は略算である。剛重比・偏心率・ブレース部材・アンカーのへりあき・基礎・保有水平耐力は検討していない。",
    )
    return sheet
