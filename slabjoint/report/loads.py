"""The chapter on loads."""

from collections.abc import Iterator

from codes.text import Text, figure, join
from slab.panel import SELF_WEIGHT_CASE, Load
from slabjoint.analysis.floor_loads import BuildUp, build_ups, is_everywhere
from slabjoint.analysis.solved import Solved
from slabjoint.report.blocks import SECTION, Block, Heading, Paragraph
from slabjoint.report.inputs import Inputs
from slabjoint.results.summary import Table
from slabjoint.wording.labels import case_label, value_label

Row = tuple[str, str, str, str, str]
_HEADINGS = (Text("Case"), Text("Layer or use"), Text("Thickness\nmm"), Text("Unit weight\nkN/m³"), Text("Load\nkN/m²"))


def _pressure(value: float) -> str:
    text = f"{value * 1e3:.3f}"
    return text.removesuffix("0")


def _layer(solved: Solved, load: Load) -> Row:
    given = solved.model.loads[load.number]
    use = ""
    if given.use:
        words = value_label("use", given.use), value_label("purpose", given.purpose)
        use = join([*words, Text("Enforcement Order art. 85")])
    notes = [given.name or "", use] if given.name or use else [Text("Load no. {number}", number=load.number + 1)]
    notes += [Text("new")] * load.new + [Text("patterned")] * load.pattern
    thickness, weight = (figure(value) if value else "" for value in (given.thickness, given.unit_weight))
    return "", join(notes), thickness, weight, _pressure(load.value)


def _floor_table(solved: Solved, floor: BuildUp) -> Table:
    assert solved.panel
    weight = figure(solved.panel.concrete.unit_weight, "kN/m³")
    rows: list[Row] = []
    for case, loads in floor.cases.items():
        own = [_layer(solved, load) for load in loads]
        if case == SELF_WEIGHT_CASE:
            own.append(("", Text("Concrete slab"), figure(floor.thickness), weight, _pressure(floor.self_weight)))
        if len(own) > 1 and len(floor.cases) > 1:
            own.append(("", Text("Subtotal"), "", "", _pressure(floor.of_case(case))))
        rows += [(case_label(case), *own[0][1:]), *own[1:]]
    changed = any(load.new for loads in floor.cases.values() for load in loads)
    sums: list[tuple[str, dict[str, float] | None]] = [(c.name, c.factors) for c in solved.panel.combinations]
    for name, factors in sums or [("", None)]:
        rows.append((Text("Total"), name, "", "", _pressure(floor.combined(factors))))
        if changed:
            before = join([name, Text("before the work")])
            rows.append((Text("Total"), before, "", "", _pressure(floor.combined(factors, after=False))))
    title = Text("Floor load, where the slab is {thickness:g} mm", thickness=floor.thickness)
    return Table(title, _HEADINGS, rows)


def floor_loads(solved: Solved, inputs: Inputs) -> Iterator[Block]:
    """The section on vertical loads: those on the whole slab layer by layer, and then the rest."""
    panel = solved.panel
    assert panel
    yield Heading(Text("Floor loads"), SECTION)
    if not solved.result.slab:  # none of them was used, as the coverage says
        yield from inputs.tables("loads")
        yield from inputs.tables("combinations")
        return
    yield from (_floor_table(solved, floor) for floor in build_ups(panel))
    if partial := [load.number for load in panel.loads if not is_everywhere(load)]:
        yield Paragraph(Text("These act on a part of the slab, as well."))
        applied = [_pressure(load.value) if load.at is None and load.line is None else "–" for load in panel.loads]
        derived = any(solved.model.loads[i].use or solved.model.loads[i].thickness for i in partial)
        yield from inputs.tables("loads", partial, {_HEADINGS[-1]: applied} if derived else None)
    yield Table(
        Text("Openings whose edges carry the load over them"),
        (Text("Opening"), Text("The stair's own weight, kN/m²")),
        [(opening.name, _pressure(opening.stair_weight)) for opening in panel.openings if opening.load_to_edges],
    )
    yield Table(
        Text("The beams' own weight, beyond the slab's"),
        (Text("Mark"), "kN/m"),
        [(beam.name, figure(beam.weight)) for beam in panel.beams if beam.weight],
    )
    yield from inputs.tables("combinations")
    if not panel.combinations:
        yield Paragraph(Text("All the loads act together, in the long term."), True)
