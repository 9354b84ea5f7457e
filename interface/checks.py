"""Checks a group of connectors on a face, or a row of them whose forces are already known."""

from dataclasses import dataclass, field

import numpy as np

from aij import anchors, clauses
from aij.anchors import Capacity
from aij.check import Check, Findings, ModelError
from aij.text import Text, figure, join, show
from interface import friction, group
from interface.group import Array
from interface.joint import Connector, Joint, connectors

ANCHOR_CLAUSE = clauses.guideline("4.2.1")


@dataclass
class JointStudy:
    """`shears` and `tensions` are each connector's elastic forces."""

    joint: Joint
    connectors: list[Connector]
    shears: Array
    tensions: Array
    plastic: group.Limit | None = None
    nonlinear: group.Limit | None = None
    rows: group.Rows | None = None
    interaction: friction.Interaction | None = None
    findings: Findings = field(default_factory=Findings)

    @property
    def ratio(self) -> float:
        return max((check.ratio for check in self.findings.checks), default=0.0)


def _forces(capacities: list[list[Capacity]]) -> Array:
    return np.array([anchors.governing(modes).force if modes else np.nan for modes in capacities])


def check_group(joint: Joint) -> JointStudy:
    points, load = joint.points, joint.load
    size = float(np.hypot(*load[:2]))
    twisted = abs(group.torsion_about(points.mean(axis=0), load)) > 1e-6 * max(size, 1)
    if twisted and len(points) == 1:
        if joint.kind == "dowel":
            raise ModelError(
                f"{joint.key}: a lone dowel cannot resist torsion; add a second, or put the shear through it"
            )
        # A single PC bar resists by friction on its face, which the interaction covers.
        load = np.array([*load[:2], points[0, 0] * load[1] - points[0, 1] * load[0]])
    pulls = group.tension_shares(points, max(joint.tension, 0.0) * (joint.kind == "dowel"))
    if pulls is None:
        raise ModelError(
            f"{joint.key}: its connectors lie on one line off the origin, so they cannot hold its tension; centre them"
        )
    own = connectors(joint, load[:2] / size if size and not twisted else None)
    study = JointStudy(joint, own, group.elastic_forces(points, load), pulls.clip(0))
    strengths = _forces([connector.shear for connector in own])
    if np.abs(study.shears).max() > 1e-9:
        study.plastic = group.plastic_limit(points, strengths, load)
        study.nonlinear = group.instantaneous_centre(points, strengths, load) if joint.law else None
    study.rows = group.row_method(points, float(strengths.min()), size)
    findings = study.findings
    if joint.clamping is not None:
        study.interaction = friction.check_interaction(joint, findings)
    if joint.kind == "pc-bar":
        friction.check_prestress(joint, findings)
        findings.assume(
            "A PC-bar joint is judged by the interaction. Its connector models are shown for information: they "
            "gave up to 2.08 times the tested strength.",
            "ＰＣ鋼棒圧着接合は相関式で判定する。接合材モデルは実験値の最大 2.08 倍を与えたため参考値とする。",
        )
        return study
    findings.assume(
        "A dowel group is judged by its elastic forces for the long and short terms, and otherwise by its "
        "plastic limit (our choice).",
        "接合筋群は、長期・短期では弾性分布、その他では塑性極限で判定する（本プログラムの設定）。",
    )
    _check_connectors(study, plastic=joint.term not in ("long", "short"))
    return study


def check_row(joint: Joint, shears: Array, tensions: Array, factors: Array) -> JointStudy:
    """A row along x whose shear acts along y. `factors` raise both forces in the checks."""
    own = connectors(joint, np.array([0.0, -1.0]))
    study = JointStudy(joint, own, np.column_stack([np.zeros_like(shears), -shears]), tensions)
    _check_connectors(study, plastic=False, factors=factors)
    if joint.anchor and not np.isfinite(joint.bounds[:, 1]).any():
        study.findings.skip(
            f"Edges near the anchors of '{joint.name}' were not considered; give edge_distance.",
            f"「{joint.name}」のアンカーのへりあきは edge_distance が未入力のため考慮していない。",
        )
    return study


def _check_connectors(study: JointStudy, plastic: bool, factors: Array | None = None) -> None:
    joint, findings = study.joint, study.findings
    name, k = joint.name, np.ones(len(joint.points)) if factors is None else factors
    shears, pulls = np.linalg.norm(study.shears, axis=1) * k, study.tensions * k
    qa, ta = _forces([c.shear for c in study.connectors]), _forces([c.tension for c in study.connectors])
    clause = ANCHOR_CLAUSE if joint.anchor else clauses.USER_LIMIT

    def place(i: int) -> Text:
        raised = Text(f"cantilever, × {k[i]:g}", f"片持ち部 × {k[i]:g}") if k[i] != 1 else ""
        return join([name, Text(f"connector {i + 1}", f"接合筋 {i + 1}"), raised])

    def single(kind: str, title: Text, symbol: str, i: int, demand: float, modes: list[Capacity]) -> Check:
        limit = anchors.governing(modes)
        return Check(
            id=f"joint-{name}-{kind}",
            title=title,
            demand=demand,
            capacity=limit.force,
            unit="kN",
            where=join([place(i), anchors.MODES[limit.mode]]),
            formula=f"{symbol} ≤ {symbol}a",
            clause=clauses.unconfirmed(clause) if limit.mode == "edge" else clause,
            numbers=f"{show(demand, 'kN')} ≤ {limit.numbers + ' N' if limit.numbers else show(limit.force, 'kN')}",
        )

    used = shears / qa
    if plastic and study.plastic:
        used = np.full(len(qa), 1 / study.plastic.factor)
        findings.checks.append(
            Check(
                id=f"joint-{name}-shear",
                title=Text("Dowel group, plastic limit", "接合筋群の塑性極限"),
                demand=1,
                capacity=study.plastic.factor,
                unit="",
                where=name,
                clause=clause,
                formula="1 ≤ λ = ΣQa·r / (M + V·e)",
                numbers=f"1 ≤ {figure(study.plastic.factor)} (Qa ≥ {show(qa.min(), 'kN')}, n = {len(qa)})",
            )
        )
    else:
        i = int(used.argmax())
        findings.checks.append(
            single("shear", Text("Dowel shear", "接合筋のせん断"), "Q", i, shears[i], study.connectors[i].shear)
        )
    if pulls.max() <= 1e-3 * qa.min():
        return
    if np.isnan(ta).any():
        most = show(pulls.max(), "kN")
        findings.skip(
            f"The tension of up to {most} in the dowels of '{name}' was not checked; give tension_strength.",
            f"「{name}」の接合筋の引張力（最大 {most}）は tension_strength が未入力のため検定していない。",
        )
        return
    i = int((pulls / ta).argmax())
    findings.checks.append(
        single("tension", Text("Dowel tension", "接合筋の引張"), "T", i, pulls[i], study.connectors[i].tension)
    )
    mode = anchors.MODES[anchors.governing(study.connectors[i].tension).mode]
    if joint.anchor and mode != "steel":
        findings.warn(
            f"In '{name}', {mode} failure governs tension. Steel should: embed deeper or space wider.",
            f"「{name}」の引張耐力は{mode.ja}で決まる。鋼材の降伏で決まるよう埋込み長さや間隔を見直す。",
        )
    both = (pulls / ta) ** 2 + used**2
    i = int(both.argmax())
    findings.checks.append(
        Check(
            id=f"joint-{name}-combined",
            title=Text("Dowel tension with shear", "接合筋の引張とせん断"),
            demand=float(both[i]),
            capacity=1,
            unit="",
            where=place(i),
            clause=clauses.unconfirmed(clause),
            formula="(T/Ta)² + (Q/Qa)² ≤ 1",
            numbers=f"({figure(pulls[i], 'kN')}/{figure(ta[i], 'kN')})² "
            f"+ ({figure(used[i] * qa[i], 'kN')}/{figure(qa[i], 'kN')})² ≤ 1",
        )
    )
