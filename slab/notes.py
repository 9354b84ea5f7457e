"""What a slab's result says besides its checks: what was assumed, and what was not or need not be checked."""

from itertools import combinations

import numpy as np
import shapely

from aij.check import Findings, part
from aij.text import Text
from slab import kinds
from slab.adaptive import SlabAnalysis
from slab.panel import SELF_WEIGHT_CASE, Beam, Panel, Support
from slab.plate.members import beam_ends
from slab.plate.packing import old_dead_loads

SMALL_OPENINGS = 0.05


def name_gaps(analysis: SlabAnalysis, findings: Findings) -> None:
    """Gives the coverage its reason for each check that is missing."""
    layout = analysis.layout
    panel = layout.panel
    done = {check.kind for check in findings.checks}
    if not panel.bars:
        findings.skip(
            "There are no [[bars]], so bending strength was not checked; the required areas are reported.",
            "配筋 [[bars]] が未入力のため、曲げ耐力は検定していない。必要鉄筋量のみ示す。",
            "slab",
            "bending",
        )
    if not analysis.results.shear:
        findings.skip(
            "No part of the slab lies an effective depth from its supports, so shear was not checked; check the "
            "thickness and the size in [slab].",
            "支持部から有効せい以上離れた断面がないため、せん断は検定していない（[slab] の厚さと寸法を確認する）。",
            "slab",
            "shear",
        )
    if kinds.DEFLECTION.name in done and not np.isfinite(analysis.deflections.span).all():
        findings.skip(
            "With no wall or column, only deflection relative to the springs was checked; give slab.span.",
            "壁・柱がないため、ばねからの相対たわみのみ検定した（全体は slab.span で指定する）。",
            "slab",
            "deflection",
        )
    if analysis.accuracy.meshes < 2:
        findings.skip(
            "Only one mesh could be solved, so the error is not known; check a smaller part of the floor in [slab].",
            "1 つのメッシュでしか解析できず、誤差が不明である（[slab] の範囲を小さくする）。",
            "slab",
            "bending",
        )
    for support in panel.supports:
        name = part("support", support.name)
        if all(support.key != each.key for each in layout.supports):
            findings.not_needed("None of it lies in the slab.", "スラブ内にない。", name, "punching")
    for load in panel.loads:
        if load.at is not None and load.key not in analysis.loading.resultants:
            findings.not_needed("It lies in an opening.", "開口内にある。", part("load", str(load.number)), "punching")


def name_small_openings(panel: Panel, findings: Findings) -> None:
    """Openings that take next to nothing of the floor's section need no earthquake case (ours)."""
    new = [opening for opening in panel.openings if not opening.existing]
    if not new:
        return
    taken = sum(np.ptp(np.reshape(opening.shape.bounds, (2, 2)), axis=0) for opening in new)
    widest = 2 * shapely.maximum_inscribed_circle(panel.outline, 10).length
    if np.max(taken) <= SMALL_OPENINGS * widest:
        for opening in new:
            findings.not_needed(
                f"Together, the new openings take under {SMALL_OPENINGS:.0%} of the floor's width.",
                f"新設開口の幅の合計は床の幅の {SMALL_OPENINGS:.0%} 以下である。",
                part("opening", opening.name),
                "in-plane",
            )


def name_loads_in_doubt(panel: Panel, findings: Findings) -> None:
    """What is packed or bonded takes only later loads, so each load must say whether it is there by then."""
    bearers: list[Support | Beam] = [*panel.supports, *panel.beams]
    early = {load.key for load in old_dead_loads(panel)}
    doubtful = {load.case for load in panel.loads if load.key in early} - {SELF_WEIGHT_CASE}
    if doubtful and (panel.fibres or not all(item.jacked for item in bearers)):
        cases = ", ".join(sorted(doubtful))
        findings.skip(
            f'These cases are taken as in place before the remedies: {cases}. Put each load in the case "dead" or '
            '"live", or mark it new.',
            f"荷重ケース {cases} は補強の前から作用しているものとした。固定荷重・積載荷重のケースとするか、new "
            "を指定する。",
            "slab",
            "permanent-load",
        )


def name_doubts(analysis: SlabAnalysis, findings: Findings) -> None:
    """Warns of input that may not mean what it seems to."""
    panel = analysis.layout.panel
    for name in analysis.singular_probes:
        findings.warn(
            f"Probe '{name}' is on a singular point, where moments have no design value; use a cut.",
            f"出力点「{name}」は特異点上にあり、モーメントは設計値にならない。cuts を用いる。",
        )
    bearers = {item.key: item.name for item in analysis.layout.bearers}
    for key in analysis.bearing.in_doubt:
        part_of_wall = f"{analysis.bearing.load_ratios[key]:.0%}"
        findings.assume(
            f"'{bearers[key]}' carries {part_of_wall} of what a wall in its place would. So strips, spans and "
            "cantilevers were found with it as a support and as none, and each check takes the worse (our choice).",
            f"「{bearers[key]}」の負担荷重は同じ位置の壁の {part_of_wall} である。支持とみなす場合とみなさない場合の"
            "両方で帯・スパン・片持ち部を定め、各検定は不利な方をとる（本プログラムの規定）。",
        )
    for a, b in combinations(panel.bars, 2):
        if (a.face, a.axis) == (b.face, b.axis) and (a.shape or panel.outline).intersection(
            b.shape or panel.outline
        ).area > 1e3:
            findings.warn(
                f"{a.key} and {b.key} overlap; where they do, both count.",
                f"{a.key} と {b.key} は範囲が重なる。重なる範囲では両方を合算した。",
            )


def name_assumptions(panel: Panel, findings: Findings) -> None:
    """The idealisations, and the rules of our own, that this slab rests on."""
    width = (
        Text(f"{panel.strip_width:g} mm") if panel.strip_width else Text("4t (at most 1,000 mm)", "4t（1,000 mm 以下）")
    )
    theory = (
        Text("thick (Reissner–Mindlin)", "厚板（Reissner–Mindlin）")
        if panel.thick
        else Text("thin (Kirchhoff)", "薄板（Kirchhoff）")
    )
    findings.assume(
        f"The slab is a linear elastic, uncracked, {theory} plate. Supports act on their lines and points.",
        f"スラブはひび割れのない線形弾性の{theory.ja}とし、支持は線または点で与える。",
    )
    findings.assume(
        f"Design moments are Wood–Armer moments, averaged across the bars over {width}. The strip slides "
        "inward at an edge (our choice; slab.strip_width).",
        f"設計用モーメントは Wood–Armer モーメントを鉄筋直交方向に幅 {width.ja} で平均した値とし、縁では内側へ寄せる"
        "（本プログラムの規定、slab.strip_width）。",
    )
    findings.assume(
        "Bars that run from a support to a free edge act as a cantilever by a share c, which grows with the width of "
        f"slab that hangs so. Long-term hogging and shear take k = 1 + {panel.cantilever_factor - 1:g}·c (the share "
        "is our choice).",
        "支持部から自由縁に達する鉄筋は、同様に張り出す幅に応じた割合 c で片持ちとみなし、長期の負曲げとせん断を "
        f"k = 1 + {panel.cantilever_factor - 1:g}·c 倍する（c の求め方は本プログラムの規定）。",
    )
    if panel.given_shares:
        shares = ", ".join(f"{region.share:g}" for region in panel.given_shares)
        findings.warn(
            f"In the regions of [[cantilevers]], the engineer has set the cantilever share c to {shares}, in place of "
            "the one that the plan gives.",
            f"[[cantilevers]] の範囲では、片持ち割合 c を平面形状から求めず、設計者の指定値 {shares} とした。",
        )
    if any(line.wall for line in panel.lines):
        findings.assume(
            "A wall given by its size is a vertical spring of Ec·t/h, and a rotational one of 4EI/h below and above. "
            "The slab is solved again with a quarter of the latter, for a cracked wall, and each check takes the worse "
            "(our choice).",
            "寸法を入力した壁は、鉛直ばね Ec·t/h と上下の壁ごとの回転ばね 4EI/h とする。ひび割れを考慮して回転ばねを "
            "1/4 とした解析も行い、各検定は不利な方をとる（本プログラムの規定）。",
        )
    if not panel.span:
        findings.assume(
            "Deflection is judged at every point against the shorter span of its bay, with the openings ignored, and "
            "at the tip of a cantilever against its length, times c (our choice; slab.span).",
            "たわみは、開口を無視した区画の短辺スパンに対して全点で検定し、片持ち部の先端は"
            "出の長さに対する値を c 倍して検定する（本プログラムの規定、slab.span）。",
        )
    if panel.supports or any(load.at is not None for load in panel.loads):
        findings.assume(
            "Punching is checked at d/2, on perimeters that merge where they touch. Openings within about 6d and free "
            "edges within about 2d shadow them (our choices). 40% of a column's moment passes by shear (ACI 318).",
            "パンチングは d/2 の位置で検定し、接する周長は一体とする。約 6d 以内の開口と約 2d 以内の自由縁の"
            "影になる周長は除く（本プログラムの規定）。柱のモーメントの 40% をせん断で伝達する（ACI 318）。",
        )
    findings.assume(
        "Shear is checked on sections at d from the face of each support, with the load Pd between them added, and on "
        "sections across the spans. Each is as wide as a strip. Without bars, d is t − 40 mm and at least t/2, and "
        "required areas are of SD295 (our choices).",
        "せん断は、支持部の面から d の断面（その間の荷重 Pd を加算）とスパン内の断面で、平均化幅について検定する。"
        "鉄筋のない部分では d = t − 40 mm（t/2 以上）とし、"
        "必要鉄筋量は SD295 で算定する（本プログラムの規定）。",
    )
    if panel.openings:
        findings.assume(
            "A ligament between openings is checked for the whole shear through its narrowest section (our choice).",
            "開口間の残存部は、最小断面を通る全せん断力で検定する（本プログラムの規定）。",
        )
    if panel.bars:
        findings.assume(
            "Bars are fully anchored wherever the model places them. A face without bars may carry a tensile "
            "stress of Fc/30 (Enforcement Order, art. 91), and at most fs.",
            "鉄筋は入力範囲の全域で十分に定着されているものとする。無筋の面の許容引張応力度は Fc/30（令 第91条）"
            "かつ fs 以下とする。",
        )
    if any(side.kind == "fixed" for side in panel.sides):
        findings.warn(
            "Fixed edges are taken as fully fixed. Real fixity is often lower (guideline §4.2.2); "
            'try "fixed-or-pinned", or give the wall by its size.',
            '固定辺は完全固定とした。実際の固定度は低いことが多い（指針 4.2.2）。"fixed-or-pinned" '
            "や壁の寸法の入力でも確認する。",
        )
    if any(not beam.steel for beam in panel.beams):
        findings.assume(
            "A beam's axis lies in the slab's mid-plane. It has no flange beyond flange_factor, no offset and "
            "no shear deformation, and it weighs only what hangs below the slab. It is rigid within a column.",
            "梁の材軸はスラブ中央面に置く。協力幅（flange_factor 以外）・偏心・せん断変形は考慮せず、"
            "自重はスラブ下の部分のみとする。柱の範囲内は剛域とする。",
        )
    _name_remedies(panel, findings)
    if any(load.pattern for load in panel.loads):
        findings.assume(
            "Patterned load acts on whichever bays, between walls, beams and lines of columns, make each value worst.",
            "パターン載荷は、壁・梁・柱列で区切られた区画ごとに各値が最も不利となる組合せとした。",
        )


def _name_remedies(panel: Panel, findings: Findings) -> None:
    bearers: list[Support | Beam] = [*panel.supports, *panel.beams]
    if jacked := ", ".join(item.name for item in bearers if item.new and item.jacked):
        findings.warn(
            f"These are taken to share all the load, self-weight included: {jacked}. Jack them against the slab before "
            "cutting, or set jacked = false.",
            f"次の支点・梁は自重を含む全荷重を負担するものとした：{jacked}。切断前にジャッキアップするか、"
            "jacked = false とする。",
        )
    if not all(item.jacked for item in bearers) or panel.fibres:
        findings.assume(
            "Unjacked supports are packed, and fibre is bonded, while the uncut slab carries its old dead load: all "
            "that is not new or live. They take only the cut and the later loads.",
            "ジャッキアップしない支点・梁と炭素繊維は、切断前のスラブが既存の固定荷重（新設・積載以外）を受けた状態で"
            "設置し、切断とその後の荷重のみを負担する。",
        )
    if any(beam.steel for beam in panel.beams) or any(support.is_new_spring for support in panel.supports):
        findings.assume(
            "Steel does not creep, so the slab is solved again with the concrete 16 times as soft (our choice). Each "
            "check takes the worse, and deflection comes from that run. A steel beam takes no torsion.",
            "鋼材はクリープしないため、コンクリートの剛性を 1/16 とした解析も行う（本プログラムの規定）。各検定は不利な"
            "方をとり、たわみはこの解析による。鉄骨梁はねじりを負担しない。",
        )
    if hooked := ", ".join(o.name for o in panel.openings if o.bars_hooked and panel.bars):
        findings.assume(
            f"The bars that these openings cut are hooked round trim bars, and stay anchored: {hooked} (bars_hooked).",
            f"次の開口で切断した鉄筋は開口補強筋にかぎ掛けし、定着されているものとする：{hooked}（bars_hooked）。",
        )


def name_ends(analysis: SlabAnalysis, findings: Findings) -> None:
    """An end that is not what the model says it is."""
    for beam in (beam for beam in analysis.layout.beams if beam.apart):
        for end, wanted in zip(beam_ends(analysis.layout, beam), beam.ends or ("", ""), strict=True):
            place = analysis.layout.panel.place(end.point)
            if not end.supported:
                findings.skip(
                    f"Beam '{beam.name}' ends at {place} on no support, and is taken to hang from the slab there; "
                    "lengthen its line.",
                    f"梁「{beam.name}」の端部 {place} には支点がなく、スラブから吊るものとした。line を延ばす。",
                    part("beam", beam.name),
                    "ends",
                )
            elif wanted == "fixed" and not end.fixed:
                findings.warn(
                    f"The end of '{beam.name}' at {place} is taken as pinned: only a wall or a column can fix it.",
                    f"梁「{beam.name}」の端部 {place} は壁・柱に取り付かないため、ピンとした。",
                )
