"""The pictures of a slab in bending and in its plane, and of walls."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import shapely

from codes.check import FACE_NAMES
from codes.text import COLON, UNITS, Text, figure, join, text_in, verbatim
from fem.polynomials import Array
from slab.panel import Panel
from slabjoint.analysis.cut_bar_views import bar_views
from slabjoint.analysis.solved import PlaneView, Solved
from slabjoint.pictures import plan
from slabjoint.pictures.canvas import GREEN, MOST, Canvas, Drawn, short
from slabjoint.pictures.cut_bars import cut_bars_figure
from slabjoint.pictures.diagrams import Diagram, diagram_figure
from slabjoint.pictures.fields import View, deformed_figure, field_figure, mesh_figure
from slabjoint.pictures.painter import Painter
from slabjoint.results.fields import Fields, describe
from slabjoint.results.records import Check, Slab
from slabjoint.results.summary import AFTER, BEFORE, layer
from slabjoint.wording.names import Names

MESH = Text("The finest mesh that was needed")


class _Stage(NamedTuple):
    """The fields of the slab at one stage, their label, and whether that stage is after the work."""

    fields: Fields
    label: Text
    after: bool


def _joint_points(solved: Solved, panel: Panel) -> dict[str, Array]:
    """Return the points of each joint that lies in the plan, by its name."""
    points = {joint.name: joint.line for joint in panel.joints}
    for case in solved.result.inplane:
        points |= {joint.name: joint.points for joint in solved.plane(case).case.joints}
    return points


def _member_points(panel: Panel, kind: str) -> dict[str, Array]:
    """Return the points of each member of one kind, by its name. An opening is represented by one corner."""
    if kind == "trim":
        return {opening.name: shapely.get_coordinates(opening.shape)[:1] for opening in panel.openings}
    if kind == "beam":
        return {beam.name: beam.line for beam in panel.beams}
    if kind == "fibre":
        return {fibre.name: fibre.line for fibre in panel.fibres}
    if kind == "support":
        return {support.name: support.at[None] for support in panel.supports if support.at is not None}
    return {}


def _located(solved: Solved, check: Check) -> Check:
    """Return a check with a place to mark. One on a whole member is marked at the middle of that member."""
    panel = solved.panel
    assert panel
    if check.at:
        return check
    kind = (check.kind or "").partition("-")[0]
    members = _joint_points(solved, panel) if kind == "joint" else _member_points(panel, kind)
    if check.subject not in members:
        return check
    return replace(check, at=panel.to_model(members[check.subject].mean(axis=0)))


def _slab_plans(solved: Solved, panel: Panel, checks: Sequence[Check], lang: str) -> Iterator[Drawn]:
    """Yield the plan on which the checks are marked, and the plan of the inputs."""
    result = solved.result
    case = solved.plane().case if result.inplane and not result.slab else None
    names = Names(solved)
    checks = [_located(solved, check) for check in checks]
    if any(check.at for check in checks):
        caption = Text("Plan in mm. Numbers mark where the checks above govern.")
    else:
        caption = text_in("slabs", "Plan in mm")
    sections = [check.section for check in result.checks if check.section and check.kind == "slab-shear"]
    marked = plan.marked_plan(panel, checks, lang, case, names.grid, solved.cantilever_zone, sections)
    yield "summary", "plan", caption, marked
    caption = Text("Plan, with the supports, loads, probes and cuts (mm)")
    yield "inputs", "inputs", caption, plan.input_plan(panel, lang, case, names.grid, names.slab_mark)


def plans(solved: Solved, checks: Sequence[Check], lang: str) -> Iterator[Drawn]:
    """Yield the plans of the slab, with these checks marked, and the elevation of each wall."""
    if solved.panel:
        yield from _slab_plans(solved, solved.panel, checks, lang)
    for i, name in enumerate(solved.wall_names[:MOST], 1):
        wall = solved.wall(name)
        caption = Text("Wall {name} in elevation, mm", name=name)
        yield f"wall-{name}", f"wall-{i}", caption, plan.marked_plan(wall.panel, (), lang, wall.case)


def _stages(solved: Solved, panel: Panel, slab: Slab) -> list[_Stage]:
    """Return the stages to draw side by side. A slab that the work does not alter has one, without a label."""
    if not panel.altered:
        return [_Stage(solved.fields(), verbatim(""), True)]
    after = _Stage(solved.fields(), AFTER, True)
    if slab.before:
        return [_Stage(solved.fields("before"), BEFORE, False), after]
    return [after]


def _views(stages: list[_Stage], name: str, title: str = "", overlay: str = "") -> list[View]:
    """Return a view of one field at each stage that has it."""
    return [
        View(stage.fields, name, join([title, stage.label]), stage.after, overlay=overlay)
        for stage in stages
        if name in stage.fields.values
    ]


def _response(panel: Panel, stages: list[_Stage], lang: str, painter: Painter) -> Iterator[Drawn]:
    """Yield the pictures of the deflection and the moments."""
    for name in ("w", "mx", "my", "mxy"):
        part = "deflection" if name == "w" else "bending"
        yield part, name, describe(name)[0], field_figure(panel, _views(stages, name), lang, painter)
    caption = Text("Principal moments. Strokes lie along the bars that would resist each.")
    principal = _views(stages, "m1", "m1", "directions") + _views(stages, "m2", "m2", "directions")
    yield "bending", "principal", caption, field_figure(panel, principal, lang, painter, verbatim("m1, m2"))
    yield "deflection", "deformed", Text("The deformed slab"), deformed_figure(stages[-1].fields, lang)


def _design(panel: Panel, stages: list[_Stage], lang: str, painter: Painter) -> Iterator[Drawn]:
    """Yield the pictures of the required bars, and of the ratios in bending and shear."""
    for face, face_name in FACE_NAMES.items():
        areas = [view for axis in "xy" for view in _views(stages, f"area_{face}_{axis}", layer(face, axis))]
        caption = Text("Area of {face} bars required, from strip means", face=face_name)
        yield "design", f"area-{face}", caption, field_figure(panel, areas, lang, painter, verbatim("at"))
    for name in ("ratio_bending", "ratio_shear"):
        if name in stages[-1].fields.values:
            caption = Text("{title}. Where it exceeds 1, a black line runs round.", title=describe(name)[0])
            yield "design", name.replace("_", "-"), caption, field_figure(panel, _views(stages, name), lang, painter)


def _mode_views(slab: Slab, stages: list[_Stage]) -> list[View]:
    """Return the views of the first three mode shapes at each stage, each titled with its frequency."""
    views = []
    for i in range(min(3, len(slab.after.frequencies))):
        name = f"mode_{i + 1}"
        for stage in stages:
            record = slab.after if stage.after else slab.before
            assert record
            title = join([describe(name)[0], stage.label, f"{figure(record.frequencies[i])} Hz"])
            views.append(View(stage.fields, name, title, stage.after))
    return views


def bending(solved: Solved, lang: str, painter: Painter) -> Iterator[Drawn]:
    """Yield every picture of the slab in bending, if it was analysed."""
    panel = solved.panel
    slab = solved.result.slab
    if not (panel and slab):
        return
    stages = _stages(solved, panel, slab)
    yield from _response(panel, stages, lang, painter)
    yield from _design(panel, stages, lang, painter)
    if modes := _mode_views(slab, stages):
        yield "vibration", "modes", Text("Mode shapes"), field_figure(panel, modes, lang, painter, Text("amplitude"))
    meshes = [(solved.mesh("after" if stage.after else "before"), stage.label, stage.after, None) for stage in stages]
    yield "accuracy", "mesh", MESH, mesh_figure(panel, meshes, lang)
    if cuts := _cut_diagrams(solved, panel, slab):
        yield "readings", "cuts", Text("Bending moment across each cut"), diagram_figure(cuts, lang)
    if supports := _support_diagrams(solved, panel):
        caption = Text("Along the most loaded walls, after the work")
        yield "readings", "supports", caption, diagram_figure(supports, lang)
    yield from _beam_diagrams(slab, lang)
    if slab.cut_bars:
        caption = Text("The bars that the openings cut, in mm")
        yield "cut bars", "cut-bars", caption, cut_bars_figure(panel, bar_views(panel)[:6], lang)


def _cut_diagrams(solved: Solved, panel: Panel, slab: Slab) -> list[Diagram]:
    """Return the diagram of the bending moment along each cut, after and before the work."""
    diagrams: list[Diagram] = []
    for name, line in list(panel.cuts.items())[:MOST]:
        position, moment = solved.along_cut("after", line)
        before = None
        if panel.altered and slab.before:
            before = solved.along_cut("before", line)[1] / UNITS["kN·m/m"]
        diagrams.append((short(name), "kN·m/m", position, moment / UNITS["kN·m/m"], before))
    return diagrams


def _support_diagrams(solved: Solved, panel: Panel) -> list[Diagram]:
    """Return the diagrams of the reaction and the moment along the five most loaded lines of support."""
    diagrams: list[Diagram] = []
    for line, position, reaction, moment in sorted(solved.along_supports(), key=lambda support: -support[2].sum())[:5]:
        title = " → ".join(Names(solved).place(panel.to_model(end)) for end in line)
        diagrams += [
            (title, Text("reaction, kN/m"), position, reaction, None),
            (title, Text("moment, kN·m/m"), position, (moment / UNITS["kN·m/m"]).round(2), None),
        ]
    return diagrams


def _beam_diagrams(slab: Slab, lang: str) -> Iterator[Drawn]:
    """Yield a picture of the moment, the shear and the torque of each beam."""
    for i, (name, beam) in enumerate(list(slab.after.beams.items())[:MOST], 1):
        forces = (("M", "kN·m", beam.moment), ("Q", "kN", beam.shear), ("T", "kN·m", beam.torque))
        canvas = diagram_figure([(title, unit, beam.position, values, None) for title, unit, values in forces], lang, 3)
        yield f"beam {name}", f"beam-{i}", Text("Beam {name}: moment, shear and torque", name=name), canvas


def _flow(view: PlaneView, lang: str, painter: Painter) -> Iterator[tuple[str, Text, Canvas]]:
    """Yield the picture of the flow of force in one in-plane case, and then that of its stresses."""
    case = view.case
    panel = view.panel
    fields = view.fields
    canvas = field_figure(panel, [View(fields, "txy", "", case=case, overlay="flow")], lang, painter)
    for line in view.sections:
        canvas.axes[0].plot(*(line + panel.origin).T, color=GREEN, linewidth=1)
    yield ("flow", Text("Shear stress, the flow of force, and the sections tried (green)"), canvas)
    views = [
        View(fields, key, describe(key)[0], case=case, overlay=overlay)
        for key, overlay in (("sx", ""), ("sy", ""), ("s1", "directions"), ("s2", "directions"))
    ]
    yield ("stresses", Text("Normal and principal stresses"), field_figure(panel, views, lang, painter, verbatim("σ")))


def in_plane(solved: Solved, lang: str, painter: Painter) -> Iterator[Drawn]:
    """Yield the pictures of the flow and the stresses in each in-plane case, and of the flow in each wall."""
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
