"""A model with its result, and the plain data from which pictures of it are drawn."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from codes.text import UNITS, Text
from slabjoint.model.base import suggestion
from slabjoint.model.whole import Model
from slabjoint.results.records import Result

if TYPE_CHECKING:
    import shapely

    from codes.aij.slabs.collapse_checks import Collapses
    from codes.aij.slabs.long_term_checks import LongTerms
    from codes.before_after import BeforeAfter
    from codes.slab_analysis import SlabAnalysis
    from fem.polynomials import Array
    from slab.beyond.views import Tiles
    from slab.inplane.analysis import PlaneAnalysis
    from slab.inplane.cases import PlaneCase
    from slab.panel import Panel
    from slab.sampling import Sampled
    from slab.strips.trim_runs import TrimRun
    from slabjoint.results.fields import Fields


@dataclass
class Solutions:
    """The finite-element analyses of a model, as far as it has got."""

    panel: "Panel | None" = None
    bending: "BeforeAfter | None" = None
    collapse: "Collapses | None" = None
    long_term: "LongTerms | None" = None
    plane: "PlaneAnalysis | None" = None
    walls: dict[str, "PlaneAnalysis"] = field(default_factory=dict)


@dataclass(frozen=True)
class PlaneView:
    """A slab or wall under one in-plane case: its fields, the sections that were tried, and its mesh's edges."""

    panel: "Panel"
    case: "PlaneCase"
    fields: "Fields"
    sections: "list[Array]"
    mesh: "Array"


def _fields(sampled: "Sampled", panel: "Panel") -> "Fields":
    from slabjoint.results.fields import Fields, describe

    units = {name: describe(name)[1] for name in sampled.values}
    values = {name: sampled.values[name] / UNITS[unit] for name, unit in units.items()}
    fields = Fields(sampled.points + panel.origin, sampled.triangles, values, units, sampled.calm)
    for array in (fields.points, fields.triangles, *values.values()):
        array.flags.writeable = False
    return fields


def _plane_view(analysis: "PlaneAnalysis", name: str) -> PlaneView:
    from slab.sampling import plane_fields

    solved = analysis.readings[name]
    mesh = solved.solved.sheet.mesh
    fields = _fields(plane_fields(analysis, solved.solved), analysis.panel)
    sections = [line for strip in analysis.strips for line in strip.lines]
    return PlaneView(analysis.panel, solved.case, fields, sections, mesh.nodes[mesh.facets])


class Solved:
    """A model with its result. Outputs ask it for what they draw, and never touch a solver."""

    def __init__(self, model: Model, result: Result, solutions: Solutions) -> None:
        self.model = model
        self.result = result
        self.panel = solutions.panel
        self.wall_names = list(solutions.walls)
        self._solutions = solutions
        self._bending: dict[str, Fields] = {}
        self._plane: dict[str, PlaneView] = {}
        self._walls: dict[str, PlaneView] = {}

    def slab(self, stage: str = "after") -> "SlabAnalysis":
        """Return the analysis in bending at a stage, for searches that go on from it."""
        bending = self._solutions.bending
        if not (bending and (analyses := getattr(bending, stage))):
            raise ValueError(f"the model has no slab that stands {stage} the work, so it has no fields")
        return analyses[0]

    def fields(self, stage: str = "after", case: str | None = None) -> "Fields":
        """Return the bending fields of a stage, or those of an in-plane case."""
        if stage not in ("after", "before") or (case and stage != "after"):
            raise ValueError('stage is "after" or "before", and an in-plane case has fields only after the work')
        if case is not None or (self.result.inplane and not self.result.slab):
            return self.plane(case).fields
        if stage not in self._bending:
            analysis = self.slab(stage)
            from codes.ratio_fields import slab_fields

            self._bending[stage] = _fields(slab_fields(analysis), analysis.layout.panel)
        return self._bending[stage]

    def beyond(self, name: str, stage: str) -> "dict[str, Tiles]":
        """Return what there is to show of "collapse" or "long_term" at a stage."""
        if not (at_stage := getattr(getattr(self._solutions, name), stage, None)):
            return {}
        from slab.beyond.views import collapse_views, long_term_views

        if name == "collapse":
            return collapse_views(at_stage)
        return long_term_views(at_stage.idealisations[0]) if at_stage.idealisations[0].converged else {}

    def plane(self, case: str | None = None) -> PlaneView:
        """Return an in-plane case by its name, or else the first."""
        name = next(iter(self.result.inplane), "") if case is None else case
        if not self._solutions.plane or name not in self.result.inplane:
            raise ValueError(f"there is no in-plane case '{name}'; {suggestion(name, self.result.inplane)}")
        if name not in self._plane:
            self._plane[name] = _plane_view(self._solutions.plane, name)
        return self._plane[name]

    def wall(self, name: str) -> PlaneView:
        """Return a wall storey under its shear to the right."""
        if name not in self._walls:
            self._walls[name] = _plane_view(self._solutions.walls[name], "rightward")
        return self._walls[name]

    def mesh(self, stage: str) -> "Array":
        """Return the ends of each edge of the finest mesh."""
        analysis = self.slab(stage)
        mesh = analysis.forces.solution.meshed.mesh
        return analysis.layout.panel.unturned(mesh.nodes[mesh.facets])

    def along_cut(self, stage: str, line: "Array") -> "tuple[Array, Array]":
        """Return positions along a cut, and the moment across it in N·mm/mm."""
        from slab.sampling import along_cut

        return along_cut(self.slab(stage).forces, line)

    def along_supports(self) -> "list[tuple[Array, Array, Array, Array]]":
        """Return each long wall's ends, positions along it, and its reaction and moment per mm."""
        from slab.sampling import along_supports

        return along_supports(self.slab().forces)

    @property
    def cantilever_zone(self) -> "shapely.Geometry | None":
        """Return the part of the slab that acts as a cantilever after the work, in any of its idealisations."""
        if not (bending := self._solutions.bending):
            return None
        import shapely

        zone = shapely.union_all([analysis.elastic.context.cantilevers.zone() for analysis in bending.after])
        return shapely.transform(zone, bending.after[0].layout.panel.unturned)

    @property
    def collapse_warnings(self) -> list[Text]:
        """Return the warnings that are about the collapse load."""
        return self._solutions.collapse.warnings if self._solutions.collapse else []

    @property
    def trim_runs(self) -> "list[TrimRun]":
        """Return the trim bars as they lie in the slab."""
        return self.slab().elastic.context.trim_runs if self.result.slab else []
