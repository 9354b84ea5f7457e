"""Detailing and layout of walls with openings: AIJ RC standard art. 19, and the alteration guideline §3.3."""

from itertools import pairwise

from aij import clauses, materials
from aij.anchorage import anchorage_length
from aij.sheet import Sheet
from aij.walls import ARTICLE, Wall


def check_details(wall: Wall, sheet: Sheet) -> None:
    """The anchorage and size of new trim bars bind. The rules for an existing wall and its layout only warn."""

    def advise(
        key: str, title: tuple[str, str], demand: float, capacity: float, formula: str, unit: str = "mm"
    ) -> None:
        clause = ARTICLE if key in ("thickness", "bar-ratio", "bar-pitch", "layers") else clauses.guideline("3.3")
        sheet.check(key, title, demand, capacity, unit, clause, formula, advisory=True)

    sizes = [bars.diameter for bars in (wall.trim.vertical, wall.trim.horizontal) if bars]
    if sizes:
        d, fy = max(sizes), materials.yield_stress(wall.trim.grade)
        sheet.check(
            "trim-size",
            ("Size of trim bars", "開口補強筋の径"),
            max(13, wall.bars.diameter if wall.bars else 0),
            min(sizes),
            "mm",
            ARTICLE,
            "max(13, d_wall) ≤ d",
        )
        lengths = {}
        for hook, key, ja, times in ((False, "straight", "直線", 40), (True, "hooked", "フック付き", 30)):
            sheet.step(
                f"{key}_{times}d",
                f"Anchorage by rule, {key}",
                f"仕様規定の定着長さ（{ja}）",
                times * d,
                "mm",
                f"{times} × {d:g}",
            )
            computed = sheet.step(
                key,
                f"Anchorage by art. 17, {key}",
                f"17条による定着長さ（{ja}）",
                anchorage_length(diameter=d, stress=fy, fc=wall.fc, hook=hook).value,
                "mm",
                f"1.25 × {0.7 if hook else 1.25} × {fy:g} × {d:g} / (10 × (0.9 + {wall.fc:g}/40))",
            )
            lengths[hook] = min(times * d, computed)
        if wall.anchorage is None:
            sheet.findings.skip(
                f"The anchorage of the trim bars of '{wall.name}' was not checked; give anchorage.",
                f"「{wall.name}」の開口補強筋の定着長さは anchorage が未入力のため検定していない。",
            )
        else:
            sheet.check(
                "anchorage",
                ("Anchorage of trim bars", "開口補強筋の定着"),
                lengths[wall.hook],
                wall.anchorage,
                "mm",
                clauses.guideline("5.2"),
                f"min({30 if wall.hook else 40}d, lab) ≤ l",
            )
    advise("thickness", ("Wall thickness", "壁厚"), max(120, wall.height / 30), wall.thickness, "max(120, h/30) ≤ t")
    if wall.bars and wall.bars.pitch:
        ratio = 100 * wall.bars.area_per_length / wall.thickness
        advise("bar-ratio", ("Wall bar ratio, %", "壁筋比（%）"), 0.25, ratio, "0.25% ≤ ps", "")
        advise("bar-pitch", ("Pitch of wall bars", "壁筋の間隔"), wall.bars.pitch, 300, "s ≤ 300")
        if wall.thickness >= 200:
            advise("layers", ("Layers of wall bars", "壁筋の複配筋"), 2, len(wall.bars.bars), "2 ≤ n", "")
    for hole in wall.holes:
        name = hole.name
        if wall.kind != "facade":
            widest = 1200 if wall.kind == "gable" else 2000
            advise(
                f"{name}-width", ("Width of a wall opening", "壁開口の内法長さ"), hole.width, widest, f"l0 ≤ {widest}"
            )
        if wall.kind == "gable":
            advise(f"{name}-height", ("Height of a gable window", "妻壁開口の内法高さ"), hole.height, 1000, "h0 ≤ 1000")
        advise(
            f"{name}-pier",
            ("Wall left beside an opening", "開口横に残る壁の長さ"),
            600,
            min(hole.x, wall.length - hole.x - hole.width),
            "600 ≤ a",
        )
        gaps = [max(x - hole.x - hole.width, hole.x - x - width) for x, width in wall.other_storeys]
        if wall.lintel or any(gap <= 0 for gap in gaps):
            advise(
                f"{name}-lintel",
                ("Depth of the lintel", "開口上部の壁梁のせい"),
                450,
                wall.height - hole.y - hole.height,
                "450 ≤ D",
            )
            sheet.findings.skip(
                f"The lintels of '{wall.name}' were not checked as wall beams; use [[beam_sections]].",
                f"「{wall.name}」の開口上部は壁梁としての検定をしていない（[[beam_sections]] を用いる）。",
            )
        if staggered := [gap for gap in gaps if gap > 0]:
            advise(
                f"{name}-stagger",
                ("Distance to the next storey's opening", "上下階の開口との水平距離"),
                hole.height,
                min(staggered),
                "h0 ≤ a",
            )
    for a, b in pairwise(sorted(wall.holes, key=lambda hole: hole.x)):
        advise(
            f"{a.name}-{b.name}-gap",
            ("Wall between openings", "開口間の壁の長さ"),
            1.5 * max(a.height, b.height),
            max(0.0, b.x - a.x - a.width),
            "1.5·h0 ≤ a",
        )
    sheet.findings.skip(
        f"Wall '{wall.name}' was not checked for bending with axial force, for its foundation, or against the "
        "least trim bars of the standard of its day.",
        f"耐力壁「{wall.name}」の曲げと軸力、基礎梁、建設当時の基準による最小補強筋量は検討していない。",
    )
