"""The whole study of a slab in bending: before and after the work, with every check and note."""

from dataclasses import dataclass, field, replace
from itertools import combinations

from aij.check import Check, Findings, UnstableError
from aij.text import Text, in_language, join
from slab import kinds
from slab.adaptive import SlabAnalysis
from slab.detailing import hand, planning, trim
from slab.detailing.hand import Comparison
from slab.detailing.trim import OpeningTrim
from slab.geometry.layout import Layout
from slab.panel import FIXITY_NAMES, Panel
from slab.refinement import Progress, report_unsettled

OTHER_WIDTHS = (0.5, 2.0)


@dataclass
class BeforeAfter:
    """Each list holds the slab with its fixed-or-pinned edges pinned and then, if it has any, with them fixed."""

    after: list[SlabAnalysis]
    before: list[SlabAnalysis] = field(default_factory=list)
    findings: Findings = field(default_factory=Findings)
    trim: list[OpeningTrim] = field(default_factory=list)
    hand: list[Comparison] = field(default_factory=list)


def _worst_checks(stages: list[SlabAnalysis]) -> dict[str, Check]:
    worst: dict[str, Check] = {}
    for stage in stages:
        for check in stage.results.findings.checks:
            if check.id not in worst or check.ratio > worst[check.id].ratio:
                label = FIXITY_NAMES[stage.layout.fixity] if len(stages) > 1 else ""
                worst[check.id] = replace(check, where=join([check.where, label]))
    return worst


def check_slab(panel: Panel, progress: Progress, brief: bool = False) -> BeforeAfter:
    """`brief` leaves out what cannot change the verdict: the slab before the work, other widths and hand methods."""
    fixities = ["pinned", "fixed"] if any(side.kind == "fixed-or-pinned" for side in panel.sides) else ["pinned"]
    found = BeforeAfter(
        [SlabAnalysis(Layout(panel, True, f)).run(progress, () if brief else OTHER_WIDTHS) for f in fixities]
    )
    findings, main = found.findings, found.after[0]
    if not brief:
        found.hand = hand.compare(found.after[-1])
        try:
            found.before = (
                [SlabAnalysis(Layout(panel, False, f)).run(progress) for f in fixities]
                if panel.altered
                else found.after
            )
        except UnstableError:
            findings.warn(
                "Without its new supports the slab does not stand, so there are no values before the work.",
                "新設の支点がないとスラブが不安定となるため、改造前の値はない。",
            )
    before = _worst_checks(found.before)
    for name, check in _worst_checks(found.after).items():
        findings.checks.append(replace(check, before=before[name].ratio if name in before else None))
        if panel.altered and not check.ok and name in before and not before[name].ok:
            findings.warn(
                f"{name} also failed before the work (ratio {before[name].ratio:.2f}).",
                f"{name} は改造前も許容値を超えていた（検定比 {before[name].ratio:.2f}）。",
            )
    findings.add(main.layout.findings)
    findings.unchecked += main.results.findings.unchecked

    stages = found.after
    for opening in panel.openings:
        if not opening.existing or any(bars.opening.key == opening.key for bars in panel.trim_bars):
            found.trim.append(trim.required_trim(stages, opening))
            trim.check_trim(main, found.trim[-1], findings)
    planning.check_thickness(main, findings)
    planning.check_planning(panel, findings)
    for stage in stages:
        report_unsettled(stage.accuracy, "After the work", "改造後", findings)
    for stage in found.before if panel.altered else ():
        report_unsettled(stage.accuracy, "Before the work", "改造前", findings)
    _name_sagging_edge(stages, findings)
    _name_gaps(main, findings)
    _name_assumptions(panel, findings)
    return found


def _name_sagging_edge(stages: list[SlabAnalysis], findings: Findings) -> None:
    """The check is made at local maxima, and a nearly level edge can just fail to be one."""
    if all(check.ok for check in findings.checks if check.kind == kinds.DEFLECTION.name):
        worst = max((check for stage in stages for check in stage.edge_checks()), key=lambda c: c.ratio, default=None)
        if worst and not worst.ok:
            findings.warn(
                f"The free edge at {worst.where} is no local maximum of deflection, so it is not in the verdict. "
                f"Its ratio would be {worst.ratio:.2f}.",
                f"自由縁 {in_language(worst.where, 'ja')} はたわみの極大点でないため判定に含めていないが、"
                f"その検定比は {worst.ratio:.2f} となる。",
            )


def _name_gaps(stage: SlabAnalysis, findings: Findings) -> None:
    panel, done = stage.layout.panel, {check.kind for check in findings.checks}
    if not panel.bars:
        findings.skip(
            "There are no [[bars]], so bending strength was not checked; the required areas are reported.",
            "配筋 [[bars]] が未入力のため、曲げ耐力は検定していない。必要鉄筋量のみ示す。",
        )
    if kinds.SHEAR.name not in done:
        findings.skip(
            "No strip is clear of every corner and point force, so shear was not checked.",
            "隅角部・集中力から離れた検定断面がないため、せん断は検定していない。",
        )
    if kinds.DEFLECTION.name not in done:
        findings.skip(
            "Deflection was not checked: nothing sags under long-term load, or slab.span is needed.",
            "長期荷重で下向きのたわみが生じないか、slab.span が必要なため、たわみは検定していない。",
        )
    elif not (stage.layout.held.any() or panel.span or any(post.kind != "spring" for post in stage.layout.posts)):
        findings.skip(
            "With no rigid support, only deflection relative to the springs was checked; give slab.span.",
            "剛な支点がないため、ばねからの相対たわみのみ検定した（全体は slab.span で指定する）。",
        )
    if panel.vibration and not panel.vibration.least:
        findings.skip(
            "Frequencies were not checked against a limit; give vibration.limit.",
            "固有振動数は制限値（vibration.limit）が未入力のため検定していない。",
        )
    for name in stage.singular_probes:
        findings.warn(
            f"Probe '{name}' is on a singular point, where moments have no design value; use a cut.",
            f"計測点「{name}」は特異点上にあり、モーメントは設計値にならない。cuts を用いる。",
        )
    for a, b in combinations(panel.bars, 2):
        if (a.face, a.axis) == (b.face, b.axis) and (a.shape or panel.outline).intersection(
            b.shape or panel.outline
        ).area > 1e3:
            findings.warn(
                f"{a.key} and {b.key} overlap; where they do, both count.",
                f"{a.key} と {b.key} は範囲が重なる。重なる範囲では両方を合算した。",
            )


def _name_assumptions(panel: Panel, findings: Findings) -> None:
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
        "（本プログラムの設定、slab.strip_width）。",
    )
    findings.assume(
        f"Hogging parts whose bars run on to a free edge longer than the run take k = {panel.cantilever_factor:g} "
        "times the long-term moment and shear (the test is our choice).",
        "鉄筋が支持部を経ずに自由縁に達し、その縁の長さが縁までの距離より長い負曲げ部は片持ちとみなし、長期応力を "
        f"k = {panel.cantilever_factor:g} 倍する（判定方法は本プログラムの設定）。",
    )
    if not panel.span:
        findings.assume(
            "Each local maximum of deflection is judged against the distance to the nearest support if it "
            "hangs from it as a cantilever, and else against twice that (our choice; slab.span).",
            "たわみの各極大値に対するスパンは、片持ちの場合は最寄りの支持部までの距離、その他はその 2 倍とする"
            "（本プログラムの設定、slab.span）。",
        )
    findings.assume(
        "Shear strips stay d away from re-entrant corners, the ends of supports and point forces. Without bars, "
        "d is t − 40 mm and at least t/2, and required areas are of SD295 (our choices).",
        "せん断の検定断面は入隅・支持端・集中力から d 以上離す。鉄筋のない部分では d = t − 40 mm（t/2 以上）とし、"
        "必要鉄筋量は SD295 で算定する（本プログラムの設定）。",
    )
    if panel.bars:
        findings.assume(
            "Bars are fully anchored wherever the model places them. A face without bars may carry a tensile "
            "stress of fs (unconfirmed).",
            "鉄筋は入力範囲の全域で十分に定着されているものとする。無筋の面の許容引張応力度は fs "
            "とする（出典未確認）。",
        )
    if any(side.kind == "fixed" for side in panel.sides):
        findings.warn(
            "Fixed edges are taken as fully fixed. Real fixity is often lower (guideline §4.2.2); "
            'try "fixed-or-pinned" or a rotation spring.',
            '固定辺は完全固定とした。実際の固定度は低いことが多い（指針 4.2.2）。"fixed-or-pinned" '
            "や回転ばねでも確認する。",
        )
    if panel.beams:
        findings.assume(
            "A beam's axis lies in the slab's mid-plane. It has no flange beyond flange_factor, no offset and "
            "no shear deformation, and it weighs only what hangs below the slab.",
            "梁の材軸はスラブ中央面に置く。協力幅（flange_factor 以外）・偏心・せん断変形は考慮せず、"
            "自重はスラブ下の部分のみとする。",
        )
    if any(support.new for support in panel.supports) or any(beam.new for beam in panel.beams):
        findings.warn(
            "New supports and beams are taken to share all the load, self-weight included: jack them against the "
            "slab before cutting. Props, columns and the ends of beams must be designed separately.",
            "新設の支点・梁は自重を含む全荷重を負担するものとした。切断前にジャッキアップして密着させること。"
            "支柱・柱・梁端の接合部は別途設計する。",
        )
    if any(load.pattern for load in panel.loads):
        findings.assume(
            "Patterned load acts on whichever bays, between walls and beams, make each value worst.",
            "パターン載荷は、壁・梁で区切られた区画ごとに各値が最も不利となる組合せとした。",
        )
