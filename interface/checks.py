"""Checks a group of connectors on a face, or a row of them whose forces are already known."""

from dataclasses import dataclass, replace

import numpy as np

from aij import anchors, clauses
from aij.anchors import Capacity
from aij.check import Kind, ModelError
from aij.sheet import Sheet, declare
from aij.text import Text, join, show
from aij.working import Working, symbol
from interface import friction, group
from interface.group import Array
from interface.joint import Connector, Joint, connectors

CLAUSE = clauses.guideline("4.2.1")
SHEAR = declare("joint", "shear", Text("Dowel shear", "接合筋のせん断"), "kN", CLAUSE, "steel", "bearing", "edge")
PLASTIC = replace(SHEAR, title=Text("Dowel group, plastic limit", "接合筋群の塑性極限"), unit="")
TENSION = declare("joint", "tension", Text("Dowel tension", "接合筋の引張"), "kN", CLAUSE, "steel", "cone", "bond")
COMBINED = declare(
    "joint", "combined", Text("Dowel tension with shear", "接合筋の引張とせん断"), "", CLAUSE, "combination"
)

JOINT_KINDS = {kind.name for kind in (SHEAR, TENSION, COMBINED, friction.INTERACTION, friction.PRESSURE, friction.BAR)}


@dataclass
class JointStudy:
    """`shears` and `tensions` are each connector's elastic forces, and `factors` raise both in the checks."""

    joint: Joint
    sheet: Sheet
    connectors: list[Connector]
    shears: Array
    tensions: Array
    factors: Array
    plastic: group.Limit | None = None
    nonlinear: group.Limit | None = None
    rows: group.Rows | None = None
    interaction: friction.Interaction | None = None

    @property
    def ratio(self) -> float:
        """That of its worst check."""
        return max((check.ratio for check in self.sheet.findings.checks), default=0.0)


def _weakest(capacities: list[list[Capacity]]) -> Array:
    return np.array([anchors.governing(modes).force for modes in capacities])


def check_group(joint: Joint) -> JointStudy:
    """Connectors on a face, under the forces at its origin."""
    study = _solve(joint)
    if joint.clamping is not None:
        study.interaction = friction.check_interaction(joint, study.sheet)
    if joint.kind == "pc-bar":
        friction.check_prestress(joint, study.sheet)
        study.sheet.findings.assume(
            "A PC-bar joint is judged by the interaction. Its connector models are shown for information: they "
            "gave up to 2.08 times the tested strength.",
            "ＰＣ鋼棒圧着接合は相関式で判定する。接合材モデルは実験値の最大 2.08 倍を与えたため参考値とする。",
        )
        return study
    study.sheet.findings.assume(
        "A dowel group is judged by its elastic forces for the long and short terms, and otherwise by its "
        "plastic limit (our choice).",
        "接合筋群は、長期・短期では弾性分布、その他では塑性極限で判定する（本プログラムの設定）。",
    )
    _check_tension(study, _check_shear(study))
    return study


def _solve(joint: Joint) -> JointStudy:
    points = joint.points
    load = joint.load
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
    shears = group.elastic_forces(points, load)
    study = JointStudy(joint, Sheet("joint", joint.name), own, shears, pulls.clip(0), np.ones(len(points)))
    strengths = _weakest([connector.shear for connector in own])
    if np.abs(study.shears).max() > 1e-9:
        study.plastic = group.plastic_limit(points, strengths, load)
        study.nonlinear = group.instantaneous_centre(points, strengths, load) if joint.law else None
    study.rows = group.row_method(points, float(strengths.min()), size)
    return study


def check_row(joint: Joint, shears: Array, tensions: Array, factors: Array) -> JointStudy:
    """A row along x whose shear acts along y. `factors` raise both forces in the checks."""
    own = connectors(joint, np.array([0.0, -1.0]))
    forces = np.column_stack([np.zeros_like(shears), -shears])
    study = JointStudy(joint, Sheet("joint", joint.name), own, forces, tensions, factors)
    _check_tension(study, _check_shear(study))
    if joint.anchor and not np.isfinite(joint.bounds[:, 1]).any():
        study.sheet.skip(
            "edge",
            f"Edges near the anchors of '{joint.name}' were not considered; give edge_distance.",
            f"「{joint.name}」のアンカーのへりあきは edge_distance が未入力のため考慮していない。",
        )
    return study


def _cited(kind: Kind, joint: Joint, confirmed: bool = True) -> Kind:
    clause = kind.clause if joint.anchor else clauses.USER_LIMIT
    return replace(kind, clause=clause if confirmed else clauses.unconfirmed(clause))


def _place(study: JointStudy, i: int) -> Text:
    k = study.factors[i]
    raised = Text(f"cantilever, × {k:.3g}", f"片持ち部 × {k:.3g}") if k != 1 else ""
    return join([study.joint.name, Text(f"connector {i + 1}", f"接合筋 {i + 1}"), raised])


def _check_one(study: JointStudy, kind: Kind, i: int, force: Working, modes: list[Capacity]) -> None:
    weakest = anchors.governing(modes)
    where = join([_place(study, i), anchors.MODES[weakest.mode]])
    study.sheet.check(_cited(kind, study.joint, weakest.mode != "edge"), force <= weakest.working, where=where)


def _check_shear(study: JointStudy) -> Array:
    """Returns the share of its strength in shear that each connector uses."""
    sizes = np.linalg.norm(study.shears, axis=1)
    if study.plastic and study.joint.term not in ("long", "short"):
        study.sheet.check(_cited(PLASTIC, study.joint), symbol("λ", study.plastic.factor) >= 1)
        return np.full(len(sizes), 1 / study.plastic.factor)
    used = study.factors * sizes / _weakest([connector.shear for connector in study.connectors])
    i = int(used.argmax())
    _check_one(study, SHEAR, i, anchors.design_force("Q", sizes[i], study.factors[i]), study.connectors[i].shear)
    return used


def _check_tension(study: JointStudy, sheared: Array) -> None:
    """Alone, and together with the share of each connector's strength that its shear uses."""
    joint = study.joint
    pulls = study.factors * study.tensions
    in_shear = _weakest([connector.shear for connector in study.connectors])
    if pulls.max() <= 1e-3 * in_shear.min():
        return
    if not study.connectors[0].tension:
        most = show(pulls.max(), "kN")
        study.sheet.skip(
            "tension",
            f"The tension of up to {most} in the dowels of '{joint.name}' was not checked; give tension_strength.",
            f"「{joint.name}」の接合筋の引張力（最大 {most}）は tension_strength が未入力のため検定していない。",
        )
        return
    strengths = _weakest([connector.tension for connector in study.connectors])
    i = int((pulls / strengths).argmax())
    force = anchors.design_force("T", study.tensions[i], study.factors[i])
    _check_one(study, TENSION, i, force, study.connectors[i].tension)
    mode = anchors.MODES[anchors.governing(study.connectors[i].tension).mode]
    if joint.anchor and mode != "steel":
        study.sheet.findings.warn(
            f"In '{joint.name}', {mode} failure governs tension. Steel should: embed deeper or space wider.",
            f"「{joint.name}」の引張耐力は{mode.ja}で決まる。鋼材の降伏で決まるよう埋込み長さや間隔を見直す。",
        )
    i = int(((pulls / strengths) ** 2 + sheared**2).argmax())
    limit = anchors.combination(
        tension=pulls[i], tension_strength=strengths[i], shear=sheared[i] * in_shear[i], shear_strength=in_shear[i]
    )
    study.sheet.check(_cited(COMBINED, joint, confirmed=False), limit, where=_place(study, i))
