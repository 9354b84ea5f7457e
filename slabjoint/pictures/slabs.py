"""The pictures of a slab in bending and in its plane, and of walls."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely

from codes.check import FACE_NAMES
from codes.text import COLON, UNITS, Text, figure, join, text_in, verbatim
from slabjoint.analysis.cut_bar_views import bar_views
from slabjoint.analysis.solved import PlaneView, Solved
from slabjoint.pictures import plan
from slabjoint.pictures.canvas import GREEN, MOST, Canvas, Drawn, short
from slabjoint.pictures.cut_bars import cut_bars_figure
from slabjoint.pictures.diagrams import Diagram, diagram_figure
from slabjoint.pictures.fields import View, deformed_figure, field_figure, mesh_figure
from slabjoint.pictures.painter import Painter
from slabjoint.results.fields import describe
from slabjoint.results.records import Check
from slabjoint.results.summary import AFTER, BEFORE, layer
from slabjoint.wording.names import Names

MESH = Text("The finest mesh that was needed")


def _located(solved: Solved, check: Check) -> Check:
    """A check on a whole member is marked at the member's middle, or at an opening's corner."""
    panel = solved.panel
    assert panel
    joints = [(joint.name, joint.line) for joint in panel.joints]
    joints += [(joint.name, joint.points) for name in solved.result.inplane for joint in solved.plane(name).case.joints]
    points = {
        "trim": {o.name: shapely.get_coordinates(o.shape)[:1] for o in panel.openings},
        "beam": {beam.name: beam.line for beam in panel.beams},
        "fibre": {fibre.name: fibre.line for fibre in panel.fibres},
        "support": {support.name: support.at[None] for support in panel.supports if support.at is not None},
        "joint": dict(joints),
    }.get((check.kind or "").partition("-")[0], {}).get(check.subject or "")
    return check if check.at or points is None else replace(check, at=panel.site(points.mean(axis=0)))


def plans(solved: Solved, checks: Sequence[Check], lang: str) -> Iterator[Drawn]:
    result = solved.result
    if panel := solved.panel:
        case = solved.plane().case if result.inplane and not result.slab else None
        names = Names(solved)
        caption = Text("Plan in mm. Numbers mark where the checks above govern.")
        checks = [_located(solved, check) for check in checks]
        caption = caption if any(check.at for check in checks) else text_in("slabs", "Plan in mm")
        sections = [check.section for check in result.checks if check.section and check.kind == "slab-shear"]
        marked = plan.marked_plan(panel, checks, lang, case, names.grid, solved.cantilever_zone, sections)
        yield "summary", "plan", caption, marked
        caption = Text("Plan, with the supports, loads, probes and cuts (mm)")
        yield "inputs", "inputs", caption, plan.input_plan(panel, lang, case, names.grid, names.slab_mark)
    for i, name in enumerate(solved.wall_names[:MOST], 1):
        wall = solved.wall(name)
        caption = Text("Wall {name} in elevation, mm", name=name)
        yield f"wall-{name}", f"wall-{i}", caption, plan.marked_plan(wall.panel, (), lang, wall.case)


def bending(solved: Solved, lang: str, painter: Painter) -> Iterator[Drawn]:
    result = solved.result
    panel = solved.panel
    if not (panel and result.slab):
        return
    after = solved.fields()
    stages = [(solved.fields("before"), BEFORE, False)] if panel.altered and result.slab.before else []
    stages.append((after, AFTER if panel.altered else verbatim(""), True))

    def views(name: str, title: str = "", overlay: str = "") -> list[View]:
        return [
            View(fields, name, join([title, label]), late, overlay=overlay)
            for fields, label, late in stages
            if name in fields.values
        ]

    for name in ("w", "mx", "my", "mxy"):
        yield (
            "deflection" if name == "w" else "bending",
            name,
            describe(name)[0],
            field_figure(panel, views(name), lang, painter),
        )
    caption = Text("Principal moments. Strokes lie along the bars that would resist each.")
    principal = views("m1", "m1", "directions") + views("m2", "m2", "directions")
    yield "bending", "principal", caption, field_figure(panel, principal, lang, painter, verbatim("m1, m2"))
    yield "deflection", "deformed", Text("The deformed slab"), deformed_figure(after, lang)
    for face, face_name in FACE_NAMES.items():
        areas = [view for direction in "xy" for view in views(f"area_{face}_{direction}", layer(face, direction))]
        caption = Text("Area of {face} bars required, from strip means", face=face_name)
        yield "design", f"area-{face}", caption, field_figure(panel, areas, lang, painter, verbatim("at"))
    for name in ("ratio_bending", "ratio_shear"):
        if name in after.values:
            title = describe(name)[0]
            caption = Text("{title}. Where it exceeds 1, a black line runs round.", title=title)
            yield "design", name.replace("_", "-"), caption, field_figure(panel, views(name), lang, painter)
    records = {False: result.slab.before, True: result.slab.after}
    modes = [
        View(
            fields,
            f"mode_{i + 1}",
            join([describe(f"mode_{i + 1}")[0], label, f"{figure(record.frequencies[i])} Hz"]),
            late,
        )
        for i in range(min(3, len(result.slab.after.frequencies)))
        for fields, label, late in stages
        if (record := records[late])
    ]
    if modes:
        yield ("vibration", "modes", Text("Mode shapes"), field_figure(panel, modes, lang, painter, Text("amplitude")))
    meshes = [(solved.mesh("after" if late else "before"), label, late, None) for _, label, late in stages]
    yield "accuracy", "mesh", MESH, mesh_figure(panel, meshes, lang)
    yield from _diagrams(solved, lang)
    if result.slab.cut_bars:
        caption = Text("The bars that the openings cut, in mm")
        yield "cut bars", "cut-bars", caption, cut_bars_figure(panel, bar_views(panel)[:6], lang)


def _diagrams(solved: Solved, lang: str) -> Iterator[Drawn]:
    per_metre = UNITS["kN·m/m"]
    result = solved.result
    panel = solved.panel
    assert panel and result.slab
    cuts: list[Diagram] = []
    for name, line in list(panel.cuts.items())[:MOST]:
        position, moment = solved.along_cut("after", line)
        before = solved.along_cut("before", line)[1] / per_metre if panel.altered and result.slab.before else None
        cuts.append((short(name), "kN·m/m", position, moment / per_metre, before))
    if cuts:
        yield ("readings", "cuts", Text("Bending moment across each cut"), diagram_figure(cuts, lang))
    supports: list[Diagram] = []
    for line, position, shear, moment in sorted(solved.along_supports(), key=lambda found: -found[2].sum())[:5]:
        title = " → ".join(Names(solved).place(panel.site(end)) for end in line)
        supports += [
            (title, Text("reaction, kN/m"), position, shear, None),
            (title, Text("moment, kN·m/m"), position, (moment / per_metre).round(2), None),
        ]
    if supports:
        caption = Text("Along the most loaded walls, after the work")
        yield "readings", "supports", caption, diagram_figure(supports, lang)
    for i, (name, beam) in enumerate(list(result.slab.after.beams.items())[:MOST], 1):
        forces = (("M", "kN·m", beam.moment), ("Q", "kN", beam.shear), ("T", "kN·m", beam.torque))
        figure_ = diagram_figure(
            [(title, unit, beam.position, values, None) for title, unit, values in forces], lang, 3
        )
        yield (f"beam {name}", f"beam-{i}", Text("Beam {name}: moment, shear and torque", name=name), figure_)


def _flow(view: PlaneView, lang: str, painter: Painter) -> Iterator[tuple[str, Text, Canvas]]:
    case = view.case
    panel = view.panel
    fields = view.fields
    canvas = field_figure(panel, [View(fields, "txy", "", case=case, overlay="flow")], lang, painter)
    for line in view.sections:
        canvas.axes[0].plot(*(line + panel.origin).T, color=GREEN, linewidth=1)
    yield ("flow", Text("Shear stress, the flow of force, and the sections tried (green)"), canvas)
    views = [
        View(fields, key, describe(key)[0], case=case, overlay="directions" * key[1].isdigit())
        for key in ("sx", "sy", "s1", "s2")
    ]
    yield ("stresses", Text("Normal and principal stresses"), field_figure(panel, views, lang, painter, verbatim("σ")))


def in_plane(solved: Solved, lang: str, painter: Painter) -> Iterator[Drawn]:
    """The flow and stresses of each in-plane case, and the flow in each wall."""
    for i, name in enumerate(list(solved.result.inplane)[:MOST], 1):
        for stem, caption, canvas in _flow(solved.plane(name), lang, painter):
            yield f"inplane {name}", f"inplane-{i}-{stem}", join([name, caption], COLON), canvas
    if solved.result.inplane:
        first = solved.plane()
        meshes = [(first.mesh, Text("In the plane"), True, first.case)]
        yield "accuracy", "inplane-mesh", MESH, mesh_figure(first.panel, meshes, lang)
    for i, name in enumerate(solved.wall_names[:MOST], 1):
        stem, caption, canvas = next(_flow(solved.wall(name), lang, painter))
        yield f"wall-{name}", f"wall-{i}-{stem}", join([name, caption], COLON), canvas
