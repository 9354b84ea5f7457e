"""A face clamped by prestress or dowels: V/V₀ + M/M₀ ≤ 1, the pressure on it, and the stress in its bars."""

import math
from dataclasses import dataclass

import numpy as np

from aij import clauses, materials
from aij.check import Check, Findings
from aij.text import Text, figure, show
from interface.joint import Joint


@dataclass(frozen=True)
class Interaction:
    v: float
    m: float
    v0: float
    m0: float
    ratio: float
    required: float  # clamping force of each connector


def torsion_arm(a: float, b: float) -> float:
    """M₀/V₀ = (a²/2)(b − a/3) / (a·b), for a face whose shorter side is a."""
    return a * (b - a / 3) / (2 * b)


def check_interaction(joint: Joint, findings: Findings) -> Interaction:
    assert joint.friction is not None and joint.clamping is not None
    a, b = np.sort(joint.bounds[1] - joint.bounds[0]).tolist()
    count, v, m = len(joint.points), float(np.hypot(*joint.load[:2])), abs(float(joint.load[2]))
    # A push on the joint may not be there when it is needed, so it adds nothing.
    pull = max(joint.tension, 0.0)
    v0 = joint.friction * max(0.0, count * joint.clamping - pull)
    m0, effort = v0 * torsion_arm(a, b), v + m / torsion_arm(a, b)
    ratio = effort / v0 if v0 > 0 else math.inf
    margin = f"{joint.safety_factor:g} × " if joint.safety_factor != 1 else ""
    findings.checks.append(
        Check(
            id=f"joint-{joint.name}-interaction",
            title=Text("Friction: shear with torsion", "摩擦接合のせん断とねじり"),
            demand=joint.safety_factor * ratio,
            capacity=1,
            unit="",
            where=joint.name,
            clause=clauses.JOINT_TESTS,
            formula="V/V₀ + M/M₀ ≤ 1; V₀ = μ·N; M₀ = V₀·a·(b − a/3)/(2b)",
            numbers=f"{margin}({figure(v, 'kN')}/{figure(v0, 'kN')} "
            f"+ {figure(m, 'kN·m')}/{figure(m0, 'kN·m')}) ≤ 1; V₀ = "
            f"{joint.friction:g} × ({count} × {figure(joint.clamping, 'kN')} − {figure(pull, 'kN')}) kN; a = {a:g}, b "
            f"= {b:g} mm",
        )
    )
    findings.warn(
        "V/V₀ + M/M₀ ≤ 1 has no margin and rests on three tests, which began to turn at 1. The joint's forces "
        "must be factored ones, or give it a safety_factor.",
        "V/V₀ + M/M₀ ≤ 1 は 3 体の実験の回転開始点に相当し、安全率を含まない。接合部の応力には割増し後の値を用いるか、"
        "safety_factor を指定する。",
    )
    findings.assume(
        "Tension on a friction joint comes off its clamping force, and a push adds nothing (our choice).",
        "摩擦接合に作用する引張力は圧着力から差し引き、圧縮力は加算しない（本プログラムの設定）。",
    )
    if np.abs(joint.points.mean(axis=0)).max() > 0.1 * a:
        findings.warn(
            f"The connectors of '{joint.name}' are off the face's centre; the interaction presumes even pressure.",
            f"「{joint.name}」の接合材は接合面の中心から偏心している。相関式は一様な圧着応力を前提とする。",
        )
    return Interaction(v, m, v0, m0, ratio, (joint.safety_factor * effort / joint.friction + pull) / count)


def check_prestress(joint: Joint, findings: Findings) -> None:
    assert joint.clamping is not None
    name, count = joint.name, len(joint.points)
    width, height = (joint.bounds[1] - joint.bounds[0]).tolist()
    if joint.concrete is None:
        findings.skip(
            f"The pressure on the face of '{name}' was not checked; give [concrete].",
            f"「{name}」の圧着面の応力度は [concrete] が未入力のため検定していない。",
        )
    else:
        force = count * joint.clamping + max(-joint.tension, 0.0)
        findings.checks.append(
            Check(
                id=f"joint-{name}-pressure",
                title=Text("Pressure on the face", "圧着面の応力度"),
                demand=force / (width * height),
                capacity=materials.allowable_compression(joint.concrete.fc),
                unit="N/mm²",
                where=name,
                clause=clauses.standard(6),
                formula="N/(a·b) ≤ Fc/3",
                numbers=f"{show(force, 'kN')} / ({width:g} × {height:g}) ≤ {joint.concrete.fc:g}/3",
            )
        )
    if joint.diameter is None or joint.pc_grade is None:
        findings.skip(
            f"The stress in the bars of '{name}' was not checked; give their diameter and grade.",
            f"「{name}」のＰＣ鋼棒の応力度は diameter と grade が未入力のため検定していない。",
        )
        return
    fy, fu = materials.PC_GRADES[joint.pc_grade]
    area = math.pi * joint.diameter**2 / 4
    findings.checks.append(
        Check(
            id=f"joint-{name}-bar",
            title=Text("Stress in a PC bar", "ＰＣ鋼棒の応力度"),
            demand=joint.clamping / area,
            capacity=min(0.8 * fy, 0.7 * fu),
            unit="N/mm²",
            where=f"{name}, {joint.pc_grade}",
            clause=clauses.unconfirmed(
                Text("AIJ prestressed concrete standard", "プレストレストコンクリート設計施工規準")
            ),
            formula="P/a ≤ min(0.8·fy, 0.7·fu)",
            numbers=f"{show(joint.clamping, 'kN')} / {figure(area)} ≤ min(0.8 × {fy:g}, 0.7 × {fu:g})",
        )
    )
