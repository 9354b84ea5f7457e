"""The report's sections on forces in the plane and on joints."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import islice

from aij.text import Text, figure, join
from slabjoint.pictures.gallery import Picture
from slabjoint.report.blocks import SECTION, Block, Heading
from slabjoint.results import records
from slabjoint.results.summary import ITEM, NAME, NUMBERS, UNIT, Table, number, place, worked
from slabjoint.wording.labels import case_label
from slabjoint.wording.names import Names

Pictures = Mapping[str, list[Picture]]


def _lines(step: records.Step) -> str:
    formula = "" if step.formula == step.numbers or step.formula in step.label else step.formula
    return "\n".join(filter(None, (formula, worked(step.numbers, step.value, step.unit))))


def steps_table(title: str, steps: Mapping[str, records.Step]) -> Table:
    """Steps of a calculation, with their numbers."""
    rows = [(s.label, _lines(s), figure(s.value), s.unit) for s in steps.values()]
    return Table(title, (ITEM, NUMBERS, Text("Value", "値"), UNIT), rows)


def in_plane(result: records.Result, pictures: Pictures) -> Iterator[Block]:
    """The section on the in-plane cases and shear paths."""
    yield Heading(Text("Forces in the plane", "面内応力"), SECTION)
    forces = ("N, kN", "Q, kN", "M, kN·m", "τ, N/mm²")
    for name, case in result.inplane.items():
        yield Heading(Text(f"Case {name}", f"荷重ケース「{name}」"), SECTION + 1)
        yield Table(
            Text("Strips beside openings", "開口横の残存部"),
            (
                NAME,
                *forces,
                Text("τ by area, as by hand", "τ（面積比による略算）"),
                Text("Chord, kN", "縁引張力 kN"),
                Text("Chord bars, mm²", "必要縁補強筋 mm²"),
            ),
            [
                (s.label, *map(number, (s.normal, s.shear, s.moment, s.tau, s.tau_by_area, s.chord, s.chord_area)))
                for s in case.strips.values()
            ],
        )
        yield Table(
            Text("Cuts", "検討断面"),
            (NAME, *forces),
            [(key, *map(figure, (c.normal, c.shear, c.moment, c.tau))) for key, c in case.cuts.items() if c],
        )
        yield Table(
            Text("Probes", "出力点"),
            (NAME, "u, mm", "v, mm", "σx, N/mm²", "σy, N/mm²", "τxy, N/mm²"),
            [(key, figure(p.u), figure(p.v), *map(number, (p.sx, p.sy, p.txy))) for key, p in case.probes.items() if p],
        )
        yield Table(
            Text("Forces on joints", "接合部に作用する応力"),
            (NAME, "Vx, kN", "Vy, kN", "M, kN·m"),
            [(key, *map(figure, (*j.shear, j.torsion))) for key, j in case.joints.items()],
        )
        yield from pictures[f"inplane {name}"]
    yield Table(
        Text("The hand check beside finite elements", "略算と有限要素解析の比較"),
        (
            NAME,
            "As, mm²",
            "Q, kN",
            Text("τ by hand, N/mm²", "τ 略算 N/mm²"),
            Text("τ on the cut, N/mm²", "τ FEM N/mm²"),
        ),
        [(name, *map(number, (p.area, p.force, p.tau, p.tau_elements))) for name, p in result.shear_paths.items()],
    )


def joint(name: str, found: records.Joint, pictures: Pictures, names: Names) -> Iterator[Block]:
    """The forces in one joint, and the strength of its connectors."""
    one = "ＰＣ鋼棒" if found.kind == "pc-bar" else "接合筋"
    case = join([Text("Forces", "接合部の応力"), case_label(found.case or "")], ": ", "：")
    yield replace(_joint_values(found), title=case)
    yield from pictures[f"joint {name}"]
    worst = islice(sorted(enumerate(found.connectors, 1), key=lambda pair: -abs(pair[1].shear)), 8)
    at = place if found.face else names.place
    yield Table(
        Text("The most loaded connectors (all are in connectors.csv)", f"応力の大きい{one}（全数は connectors.csv）"),
        (Text("No.", "番号"), Text("At", "位置"), "Q, kN", "T, kN", Text("Cone area, mm²", "有効水平投影面積 mm²")),
        [(str(i), at(c.at), figure(c.shear), figure(c.tension), number(c.cone_area)) for i, c in worst],
    )
    title = Text("Capacity of the weakest connector, by mode", f"{one} 1 本の耐力（最小のもの、破壊形式別）")
    yield steps_table(title, found.connector.modes)


def _joint_values(joint: records.Joint) -> Table:
    rows = [
        (Text("Connectors", "本数"), len(joint.connectors), ""),
        (Text("Shear V", "せん断力 V"), joint.total_shear, "kN"),
        (Text("Torsion M", "ねじりモーメント M"), joint.forces and joint.forces.torsion, "kN·m"),
        *(
            (Text(f"Moment {axis}, out of the face", f"面外曲げモーメント {axis}"), value, "kN·m")
            for axis, value in zip(("mx", "my"), (joint.forces and joint.forces.moment) or (), strict=False)
        ),
        (Text("Largest elastic shear", "最大せん断力（弾性）"), joint.max_shear, "kN"),
        (Text("Largest tension", "最大引張力"), joint.max_tension or None, "kN"),
        (
            Text("Rigid-plastic limit, times the load", "剛塑性極限荷重の倍率"),
            joint.plastic and joint.plastic.factor,
            "",
        ),
        (
            Text("Instantaneous centre, times the load", "瞬間回転中心法の荷重倍率"),
            joint.nonlinear and joint.nonlinear.factor,
            "",
        ),
    ]
    if found := joint.rows:
        rows += [
            (Text("Row method: Qp", "段別負担法 Qp"), found.qp, "kN"),
            (Text("Row method: Mp", "段別負担法 Mp"), found.mp, "kN·m"),
            (
                Text("Row method: Mp with the inner rows' help", "段別負担法 Mp（中間段の余力を考慮）"),
                found.mp_surplus,
                "kN·m",
            ),
        ]
    if friction := joint.interaction:
        rows += [
            (Text("V₀"), friction.v0, "kN"),
            (Text("M₀"), friction.m0, "kN·m"),
            (Text("V/V₀ + M/M₀"), friction.ratio, ""),
            (Text("Clamping force needed, each", "1 本あたりの必要圧着力"), friction.required_prestress, "kN"),
        ]
    return Table(
        "",
        (Text("Quantity", "項目"), Text("Value", "値"), Text("Unit", "単位")),
        [(label, figure(value), unit) for label, value, unit in rows if isinstance(value, int | float)],
    )
