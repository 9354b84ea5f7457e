"""The collapse load before and after the work: its check, and all that it rests on or leaves out."""

from dataclasses import replace

from aij import clauses, collapse, materials
from aij.check import Check, Findings, Kind
from aij.frozen import frozen
from aij.text import Text, join
from slab.before_after import BeforeAfter
from slab.beyond.collapse import GAP, LARGEST_FIRST_MESH, Collapse, TooLarge, collapse_load
from slab.beyond.patterns import MOST_BAYS
from slab.beyond.strength import deepest_block
from slab.geometry.layout import Layout
from slab.panel import Beam
from slab.refinement import Progress

MODE = "collapse"
COLLAPSE = Kind(
    "slab-collapse",
    "slab-collapse",
    Text("Load factor at collapse in bending", "曲げ崩壊荷重係数"),
    "",
    clauses.USER_LIMIT,
    "slab",
    (MODE,),
)


@frozen
class Collapses:
    """There is no `before` for a slab that did not stand then."""

    after: Collapse
    before: Collapse | None


def check_collapse(
    bending: BeforeAfter, required: float | None, plain: bool, progress: Progress, findings: Findings
) -> Collapses | None:
    """None if there are no bounds. The coverage then says why."""
    layout = bending.after[0].layout
    panel = layout.panel
    if not (panel.bars or plain):
        findings.skip(
            'Without [[bars]] the slab has no collapse load; give them, or collapse.plain = "allowable".',
            "配筋 [[bars]] が未入力のため、崩壊荷重は算定していない"
            '（配筋または collapse.plain = "allowable" を指定する）。',
            "slab",
            MODE,
        )
        return None
    try:
        after = collapse_load(bending.after, plain, progress)
        before = after if not panel.altered else collapse_load(bending.before, plain, progress)
    except TooLarge:
        findings.skip(
            f"The collapse load needs a first mesh of over {LARGEST_FIRST_MESH:,} triangles; check part of the floor.",
            f"崩壊荷重の初期メッシュが {LARGEST_FIRST_MESH:,} 要素を超えるため算定していない"
            "（床の一部ごとに検討する）。",
            "slab",
            MODE,
        )
        return None
    if after is None:
        findings.not_needed("No load bends the slab.", "スラブに曲げを生じる荷重がない。", "slab", MODE)
        return None
    if required is None:
        findings.not_needed(
            "The bounds are reported, and not judged; collapse.required would add a check.",
            "上界と下界を示すのみで、判定はしていない（collapse.required で検定を追加できる）。",
            "slab",
            MODE,
        )
    else:
        earlier = _check(before, required).ratio if before and not panel.replaces else None
        findings.checks.append(replace(_check(after, required), before=earlier))
    _name_doubts(after, Text("After the work", "改造後"), findings)
    if before and panel.altered:
        _name_doubts(before, Text("Before the work", "改造前"), findings)
    _name_gaps(after, layout, findings)
    _name_connections(layout, findings)
    _name_assumptions(layout, plain, findings)
    return Collapses(after, before)


def _check(found: Collapse, required: float) -> Check:
    return COLLAPSE.check(collapse.factor_limit(required=required, lower=found.lower), where=found.safest.name)


def _name_doubts(found: Collapse, stage: Text, findings: Findings) -> None:
    if found.gap > GAP:
        findings.warn(
            f"{stage}: the gap between the bounds on the collapse load stayed open, from {found.lower:.3f} to "
            f"{found.upper:.3f}. Both still hold.",
            f"{stage.ja}：崩壊荷重係数の下界 {found.lower:.3f} と上界 {found.upper:.3f} の差が {GAP:.0%} 以内に"
            "収まらなかった。下界・上界はいずれも有効である。",
        )
    if found.upper < 1:
        findings.warn(
            f"{stage}: with the strengths that were counted, the slab collapses at {found.upper:.2f} of its load.",
            f"{stage.ja}：考慮した耐力では、荷重の {found.upper:.2f} 倍でスラブが崩壊する。",
        )


def _crushes(block: float, depth: float) -> bool:
    limit = collapse.block_limit(block=block, depth=depth)
    return bool(limit.demand.value > limit.capacity.value)


def _too_heavy(beam: Beam) -> bool:
    """Compression bars take their part of the force."""
    if not (section := beam.section):
        return False
    bottom, top = (bars.area if bars else 0.0 for bars in (section.bottom, section.top))
    force = abs(bottom - top) * materials.yield_stress(section.grade)
    block = collapse.block_depth(force=force, width=section.width, fc=section.fc).value
    return _crushes(block, section.effective_depth)


def _name_gaps(found: Collapse, layout: Layout, findings: Findings) -> None:
    if not found.every_pattern:
        findings.skip(
            f"Load is patterned over more than {MOST_BAYS} bays, so the collapse load covers only all of them loaded "
            "and the pattern that drives that mechanism. Give other patterns as [[combinations]].",
            f"パターン載荷が {MOST_BAYS} 区画を超えるため、崩壊荷重は全区画載荷とその崩壊機構に不利なパターンのみを"
            "対象とした（他のパターンは [[combinations]] で指定する）。",
            "slab",
            MODE,
        )
    proof = found.safest.best_lower
    block = deepest_block(found.safest.problem.bars, proof.structure.space.mesh, proof.grid.face)
    if _crushes(block, 1) or any(_too_heavy(beam) for beam in layout.beams):
        findings.skip(
            "Some [[bars]] or beams are so heavily reinforced that the concrete may crush first. The collapse load "
            "takes them as yielding at 0.9·at·σy·d, which may be too high.",
            "鉄筋量が多くコンクリートの圧壊が先行しうるスラブ [[bars]] または梁がある。崩壊荷重は 0.9·at·σy·d で"
            "降伏するとしており、過大評価のおそれがある。",
            "slab",
            MODE,
        )
    for beam in layout.beams:
        if not (beam.steel or (beam.section and (beam.section.top or beam.section.bottom))):
            findings.skip(
                f"Beam '{beam.name}' has no bars or section, so both bounds on the collapse load give it no strength; "
                "give its top and bottom.",
                f"梁「{beam.name}」は配筋・断面が未入力のため、崩壊荷重の上界・下界とも耐力を 0 とした"
                "（top と bottom を指定する）。",
                "slab",
                MODE,
            )


def _name_connections(layout: Layout, findings: Findings) -> None:
    """New work that the bounds take as unbreakable, though it is checked only for the elastic forces."""
    fixed = layout.clamped | (layout.rotation > 0)
    names = [joint.name for joint in layout.panel.joints if fixed[layout.sketch.edges(joint.key)].any()]
    names += [beam.name for beam in layout.beams if beam.new and "fixed" in (beam.ends or ())]
    names += [wall.name for wall in layout.line_supports if wall.strength or wall.footing]
    names += [post.name for post in layout.posts if post.new and any(post.rotation)]
    if listed := join(names):
        findings.skip(
            f"The collapse load takes these joints, fixed ends and new supports as stronger than what they hold: "
            f"{listed}. Show that they are, and say so in [[waivers]].",
            f"崩壊荷重は、次の接合部・固定端・新設支点が支持する部材より先に破壊しないものとしている：{listed.ja}。"
            "これを別途確認し、その旨を [[waivers]] に記す。",
            "slab",
            MODE,
        )


def _name_assumptions(layout: Layout, plain: bool, findings: Findings) -> None:
    bare = (
        Text("Every face has at least fs·t²/6", "各面は fs·t²/6 以上の耐力をもつ")
        if plain
        else Text("A face without bars has no strength", "無筋の面の耐力は 0 とする")
    )
    findings.assume(
        f"At collapse, bars yield at 0.9·at·σy·d within Nielsen's cones, and turn as far as they must. {bare}. Walls, "
        "columns and joints do not fail, and a fixed edge holds all that the slab's own bars can give.",
        f"崩壊時の鉄筋は 0.9·at·σy·d で降伏し（Nielsen の降伏条件）、十分な回転能力をもつものとする。{bare.ja}。"
        "壁・柱・接合部は破壊せず、固定辺はスラブ筋の全耐力を伝えるものとする。",
    )
    if any(post.new for post in layout.posts):
        findings.assume(
            "At collapse, a new prop gives up to its strength, its footing or its short-term load as a strut, and "
            "keeps that force as the slab sinks (our choice). With none of them given, it does not fail.",
            "崩壊時の新設支柱の反力は strength・footing・短期許容圧縮力の最小値を上限とし、その後も保持されるものとする"
            "（本プログラムの規定）。いずれも未入力の場合は破壊しないものとする。",
        )
    if (layout.pinned & ~layout.rigid).any():
        findings.assume(
            "At collapse, a pinned wall pulls the slab down with at most the slab's short-term shear strength, and not "
            "at all if it may lift off (our choice).",
            "崩壊時にピン支持の壁がスラブを引き下げる力はスラブの短期許容せん断力を上限とし、浮き上がる支持線では 0 "
            "とする（本プログラムの規定）。",
        )
    if layout.beams:
        findings.assume(
            "At collapse, beams take no torsion. A steel beam yields at Zp·F, lowered by lateral buckling as its "
            "allowable stress is (our choices).",
            "崩壊時の梁はねじりを負担しない。鉄骨梁は Zp·F で降伏し、横座屈により許容応力度と同じ比率で低減する"
            "（本プログラムの規定）。",
        )
    if layout.rotation.any() or any(s.kind == "spring" or 0 < max(s.rotation) < float("inf") for s in layout.supports):
        findings.assume(
            "At collapse, a spring gives at most what it does at a rotation of 1/50, or at a sag of 1/100 of the span "
            "(our choice).",
            "崩壊時のばねの反力は、回転角 1/50 またはスパンの 1/100 の沈下に対応する値を上限とする"
            "（本プログラムの規定）。",
        )
