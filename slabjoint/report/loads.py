"""The chapter on loads."""

from collections.abc import Iterator

from codes.text import Text, figure, join
from slab.panel import SELF_WEIGHT_CASE, Load, Panel
from slabjoint.analysis.floor_loads import BuildUp, build_ups
from slabjoint.analysis.solved import Solved
from slabjoint.report.blocks import SECTION, Block, Heading, Paragraph
from slabjoint.report.inputs import Inputs
from slabjoint.results.summary import Table
from slabjoint.wording.labels import case_label, value_label

Row = tuple[str, str, str, str, str]
_HEADINGS = (Text("Case"), Text("Layer or use"), Text("Thickness\nmm"), Text("Unit weight\nkN/m³"), Text("Load\nkN/m²"))


def _pressure(value: float) -> str:
    """Return a pressure that is given in N/mm² as kN/m², to two or three decimal places."""
    text = f"{value * 1e3:.3f}"
    return text.removesuffix("0")


def _layer(solved: Solved, load: Load) -> Row:
    """Return the row of one layer of the floor, or of one live load."""
    given = solved.model.loads[load.number]
    use = ""
    if given.use:
        words = value_label("use", given.use), value_label("purpose", given.purpose)
        use = join([*words, Text("Enforcement Order art. 85")])
    notes = [given.name or "", use] if given.name or use else [Text("Load no. {number}", number=load.number + 1)]
    if load.new:
        notes.append(Text("new"))
    if load.pattern:
        notes.append(Text("patterned"))
    thickness, weight = (figure(value) if value else "" for value in (given.thickness, given.unit_weight))
    return "", join(notes), thickness, weight, _pressure(load.value)


def _case_rows(solved: Solved, floor: BuildUp, case: str) -> list[Row]:
    """Return the rows of one load case, with the name of the case in the first."""
    assert solved.panel
    rows = [_layer(solved, load) for load in floor.cases[case]]
    if case == SELF_WEIGHT_CASE:
        weight = figure(solved.panel.concrete.unit_weight, "kN/m³")
        rows.append(("", Text("Concrete slab"), figure(floor.thickness), weight, _pressure(floor.self_weight)))
    if len(rows) > 1 and len(floor.cases) > 1:
        rows.append(("", Text("Subtotal"), "", "", _pressure(floor.of_case(case))))
    return [(case_label(case), *rows[0][1:]), *rows[1:]]


def _total_rows(panel: Panel, floor: BuildUp) -> Iterator[Row]:
    """Yield the total of each combination, and its total before the work if the work adds any load."""
    changed = any(load.new for loads in floor.cases.values() for load in loads)
    combinations: list[tuple[str, dict[str, float] | None]] = [(c.name, c.factors) for c in panel.combinations]
    for name, factors in combinations or [("", None)]:
        yield Text("Total"), name, "", "", _pressure(floor.combined(factors))
        if changed:
            before = join([name, Text("before the work")])
            yield Text("Total"), before, "", "", _pressure(floor.combined(factors, after=False))


def _floor_table(solved: Solved, floor: BuildUp) -> Table:
    """Return the table of the floor load where the slab has one thickness."""
    assert solved.panel
    rows = [row for case in floor.cases for row in _case_rows(solved, floor, case)]
    rows += _total_rows(solved.panel, floor)
    title = Text("Floor load, where the slab is {thickness:g} mm", thickness=floor.thickness)
    return Table(title, _HEADINGS, rows)


def _partial_loads(solved: Solved, panel: Panel, inputs: Inputs) -> Iterator[Block]:
    """Yield the loads that act on only a part of the slab, with their pressures where those are derived."""
    partial = [load.number for load in panel.loads if not load.is_everywhere]
    if not partial:
        return
    yield Paragraph(Text("These act on a part of the slab, as well."))
    applied = [_pressure(load.value) if load.at is None and load.line is None else "–" for load in panel.loads]
    given = [solved.model.loads[i] for i in partial]
    derived = any(load.use or load.thickness for load in given)
    yield from inputs.tables("loads", partial, {_HEADINGS[-1]: applied} if derived else None)


def floor_loads(solved: Solved, inputs: Inputs) -> Iterator[Block]:
    """Yield the section on vertical loads: first those on the whole slab, layer by layer, and then the rest."""
    panel = solved.panel
    assert panel
    yield Heading(Text("Floor loads"), SECTION)
    if not solved.result.slab:  # The slab was not analysed, so its loads are only listed.
        yield from inputs.tables("loads")
        yield from inputs.tables("combinations")
        return
    yield from (_floor_table(solved, floor) for floor in build_ups(panel))
    yield from _partial_loads(solved, panel, inputs)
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
