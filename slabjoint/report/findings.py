"""The report's sections on forces in the plane and on joints."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import islice

from codes.text import COLON, Text, figure, join, text_in, verbatim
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
    return Table(title, (ITEM, NUMBERS, Text("Value"), UNIT), rows)


def in_plane(result: records.Result, pictures: Pictures) -> Iterator[Block]:
    """The section on the in-plane cases and shear paths."""
    yield Heading(Text("Forces in the plane"), SECTION)
    forces = ("N, kN", "Q, kN", "M, kN·m", "τ, N/mm²")
    for name, case in result.inplane.items():
        yield Heading(Text("Case {name}", name=name), SECTION + 1)
        yield Table(
            Text("Strips beside openings"),
            (NAME, *forces, Text("τ by area, as by hand"), Text("Chord, kN"), Text("Chord bars, mm²")),
            [
                (s.label, *map(number, (s.normal, s.shear, s.moment, s.tau, s.tau_by_area, s.chord, s.chord_area)))
                for s in case.strips.values()
            ],
        )
        yield Table(
            Text("Cuts"),
            (NAME, *forces),
            [(key, *map(figure, (c.normal, c.shear, c.moment, c.tau))) for key, c in case.cuts.items() if c],
        )
        yield Table(
            Text("Probes"),
            (NAME, "u, mm", "v, mm", "σx, N/mm²", "σy, N/mm²", "τxy, N/mm²"),
            [(key, figure(p.u), figure(p.v), *map(number, (p.sx, p.sy, p.txy))) for key, p in case.probes.items() if p],
        )
        yield Table(
            Text("Forces on joints"),
            (NAME, "Vx, kN", "Vy, kN", "M, kN·m"),
            [(key, *map(figure, (*j.shear, j.torsion))) for key, j in case.joints.items()],
        )
        yield from pictures[f"inplane {name}"]
    yield Table(
        Text("The hand check beside finite elements"),
        (NAME, "As, mm²", "Q, kN", Text("τ by hand, N/mm²"), Text("τ on the cut, N/mm²")),
        [(name, *map(number, (p.area, p.force, p.tau, p.tau_elements))) for name, p in result.shear_paths.items()],
    )


def joint(name: str, found: records.Joint, pictures: Pictures, names: Names) -> Iterator[Block]:
    """The forces in one joint, and the strength of its connectors."""
    if found.kind == "pc-bar":
        most_loaded = text_in("PC bars", "The most loaded connectors (all are in connectors.csv)")
        weakest = text_in("PC bars", "Capacity of the weakest connector, by mode")
    else:
        most_loaded = text_in("dowels", "The most loaded connectors (all are in connectors.csv)")
        weakest = text_in("dowels", "Capacity of the weakest connector, by mode")
    case = join([text_in("findings", "Forces"), case_label(found.case or "")], COLON)
    yield replace(_joint_values(found), title=case)
    yield from pictures[f"joint {name}"]
    worst = islice(sorted(enumerate(found.connectors, 1), key=lambda pair: -abs(pair[1].shear)), 8)
    at = place if found.face else names.place
    yield Table(
        most_loaded,
        (Text("No."), Text("At"), "Q, kN", "T, kN", Text("Cone area, mm²")),
        [(str(i), at(c.at), figure(c.shear), figure(c.tension), number(c.cone_area)) for i, c in worst],
    )
    yield steps_table(weakest, found.connector.modes)


def _joint_values(joint: records.Joint) -> Table:
    rows = [
        (Text("Connectors"), len(joint.connectors), ""),
        (Text("Shear V"), joint.total_shear, "kN"),
        (Text("Torsion M"), joint.forces and joint.forces.torsion, "kN·m"),
        *(
            (Text("Moment {axis}, out of the face", axis=axis), value, "kN·m")
            for axis, value in zip(("mx", "my"), (joint.forces and joint.forces.moment) or (), strict=False)
        ),
        (Text("Largest elastic shear"), joint.max_shear, "kN"),
        (Text("Largest tension"), joint.max_tension or None, "kN"),
        (Text("Rigid-plastic limit, times the load"), joint.plastic and joint.plastic.factor, ""),
        (Text("Instantaneous centre, times the load"), joint.nonlinear and joint.nonlinear.factor, ""),
    ]
    if found := joint.rows:
        rows += [
            (Text("Row method: Qp"), found.qp, "kN"),
            (Text("Row method: Mp"), found.mp, "kN·m"),
            (Text("Row method: Mp with the inner rows' help"), found.mp_surplus, "kN·m"),
        ]
    if friction := joint.interaction:
        rows += [
            (verbatim("V₀"), friction.v0, "kN"),
            (verbatim("M₀"), friction.m0, "kN·m"),
            (verbatim("V/V₀ + M/M₀"), friction.ratio, ""),
            (Text("Clamping force needed, each"), friction.required_prestress, "kN"),
        ]
    return Table(
        "",
        (Text("Quantity"), Text("Value"), Text("Unit")),
        [(label, figure(value), unit) for label, value, unit in rows if isinstance(value, int | float)],
    )
