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
_Row = tuple[Text, float, str]  # a label, a value and its unit


def _lines(step: records.Step) -> str:
    """Return a step's formula, unless its label or its numbers already show it, and then its numbers."""
    formula = "" if step.formula == step.numbers or step.formula in step.label else step.formula
    return "\n".join(filter(None, (formula, worked(step.numbers, step.value, step.unit))))


def steps_table(title: str, steps: Mapping[str, records.Step]) -> Table:
    """Return the table of the steps of a calculation, with their numbers."""
    rows = [(step.label, _lines(step), figure(step.value), step.unit) for step in steps.values()]
    return Table(title, (ITEM, NUMBERS, Text("Value"), UNIT), rows)


def in_plane(result: records.Result, pictures: Pictures) -> Iterator[Block]:
    """Yield the section on the in-plane load cases and the shear paths."""
    yield Heading(Text("Forces in the plane"), SECTION)
    forces = ("N, kN", "Q, kN", "M, kN·m", "τ, N/mm²")
    for name, case in result.inplane.items():
        yield Heading(Text("Case {name}", name=name), SECTION + 1)
        yield Table(
            Text("Strips beside openings"),
            (NAME, *forces, Text("τ by area, as by hand"), Text("Chord, kN"), Text("Chord bars, mm²")),
            [
                (
                    strip.label,
                    *map(
                        number,
                        (
                            strip.normal,
                            strip.shear,
                            strip.moment,
                            strip.tau,
                            strip.tau_by_area,
                            strip.chord,
                            strip.chord_area,
                        ),
                    ),
                )
                for strip in case.strips.values()
            ],
        )
        yield Table(
            Text("Cuts"),
            (NAME, *forces),
            [
                (key, *map(figure, (cut.normal, cut.shear, cut.moment, cut.tau)))
                for key, cut in case.cuts.items()
                if cut
            ],
        )
        yield Table(
            Text("Probes"),
            (NAME, "u, mm", "v, mm", "σx, N/mm²", "σy, N/mm²", "τxy, N/mm²"),
            [(key, figure(p.u), figure(p.v), *map(number, (p.sx, p.sy, p.txy))) for key, p in case.probes.items() if p],
        )
        yield Table(
            Text("Forces on joints"),
            (NAME, "Vx, kN", "Vy, kN", "M, kN·m"),
            [(key, *map(figure, (*transfer.shear, transfer.torsion))) for key, transfer in case.joints.items()],
        )
        yield from pictures[f"inplane {name}"]
    yield Table(
        Text("The hand check beside finite elements"),
        (NAME, "As, mm²", "Q, kN", Text("τ by hand, N/mm²"), Text("τ on the cut, N/mm²")),
        [(name, *map(number, (p.area, p.force, p.tau, p.tau_elements))) for name, p in result.shear_paths.items()],
    )


def joint(name: str, record: records.Joint, pictures: Pictures, names: Names) -> Iterator[Block]:
    """Yield the tables and pictures of the forces in one joint, and of the strength of its connectors."""
    if record.kind == "pc-bar":
        most_loaded = text_in("PC bars", "The most loaded connectors (all are in connectors.csv)")
        weakest = text_in("PC bars", "Capacity of the weakest connector, by mode")
    else:
        most_loaded = text_in("dowels", "The most loaded connectors (all are in connectors.csv)")
        weakest = text_in("dowels", "Capacity of the weakest connector, by mode")
    case = join([text_in("findings", "Forces"), case_label(record.case or "")], COLON)
    yield replace(_joint_values(record), title=case)
    yield from pictures[f"joint {name}"]
    worst = islice(sorted(enumerate(record.connectors, 1), key=lambda pair: -abs(pair[1].shear)), 8)
    at = place if record.face else names.place
    yield Table(
        most_loaded,
        (Text("No."), Text("At"), "Q, kN", "T, kN", Text("Cone area, mm²")),
        [
            (str(i), at(connector.at), figure(connector.shear), figure(connector.tension), number(connector.cone_area))
            for i, connector in worst
        ],
    )
    yield steps_table(weakest, record.connector.modes)


def _applied_forces(joint: records.Joint) -> Iterator[_Row]:
    """Yield the rows of the forces on a joint as a whole."""
    yield Text("Shear V"), joint.total_shear, "kN"
    if joint.forces:
        yield Text("Torsion M"), joint.forces.torsion, "kN·m"
        for axis, moment in zip(("mx", "my"), joint.forces.moment, strict=True):
            yield Text("Moment {axis}, out of the face", axis=axis), moment, "kN·m"


def _joint_values(joint: records.Joint) -> Table:
    """Return the table of the forces on a joint, and of its strength by each method that applies to it."""
    rows: list[_Row] = [
        (Text("Connectors"), len(joint.connectors), ""),
        *_applied_forces(joint),
        (Text("Largest elastic shear"), joint.max_shear, "kN"),
    ]
    if joint.max_tension:
        rows.append((Text("Largest tension"), joint.max_tension, "kN"))
    if joint.plastic:
        rows.append((Text("Rigid-plastic limit, times the load"), joint.plastic.factor, ""))
    if joint.nonlinear:
        rows.append((Text("Instantaneous centre, times the load"), joint.nonlinear.factor, ""))
    if row_method := joint.rows:
        rows += [
            (Text("Row method: Qp"), row_method.qp, "kN"),
            (Text("Row method: Mp"), row_method.mp, "kN·m"),
            (Text("Row method: Mp with the inner rows' help"), row_method.mp_surplus, "kN·m"),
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
        [(label, figure(value), unit) for label, value, unit in rows],
    )
