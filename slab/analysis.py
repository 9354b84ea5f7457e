"""The elastic analysis of a slab in bending, from its description to its design forces. Start reading here."""

from collections.abc import Iterator
from itertools import chain

from fem.polynomials import Array
from slab.deflections import Deflections
from slab.forces import DesignForces
from slab.geometry.bar_lines import BarGrid
from slab.geometry.cantilevers import Cantilevers
from slab.geometry.corners import Corners, find_corners
from slab.geometry.cut_bars import cuts_of
from slab.geometry.layout import Layout
from slab.geometry.spans import Spans, uncut
from slab.plate import connectors, forces
from slab.plate.holding import measure_bearing
from slab.plate.loading import Loading
from slab.plate.meshes import LADDER, slab_meshes
from slab.plate.packing import installed_state
from slab.plate.peaks import largest_deflection
from slab.plate.solution import Solution, solve
from slab.punching.cones import Punching
from slab.refinement import Meshed, OnMesh, Resolution
from slab.shear.groups import Shear
from slab.strips.design_strips import DesignStrips, StripContext
from slab.strips.moments import strip_moments
from slab.strips.placing import cover_slab
from slab.strips.trim_runs import trim_runs


class ElasticAnalysis:
    """One idealisation of a slab at one stage.

    The `first` mesh shows which beams support the slab. From that follow its spans, cantilevers, strips, sections and
    perimeters, which then stay the same on every mesh.
    """

    def __init__(self, layout: Layout, corners: Corners, first: Meshed) -> None:
        self.layout = layout
        self.loading = Loading(layout)
        self.corners = corners
        self.singular_probes = forces.singular_probes(layout, corners)
        installed = installed_state(layout)
        # Supports that are not jacked start with gaps as wide as the deflection when they are installed.
        self._gaps = installed.w if installed else None
        # This says how far each beam acts as a support, and how much floor each column carries.
        self.bearing = measure_bearing(layout, first, self.loading.mean_pressure, self._gaps)
        whole = uncut(layout)
        grid = BarGrid([layout, whole])
        cantilevers = Cantilevers(layout, grid, self.bearing)
        supporting = self.bearing.supporting(layout)
        cut_bars = {bars.key: cuts_of(layout.panel, bars, layout.openings) for bars in layout.panel.bars}
        self.context = StripContext(layout, supporting, cantilevers, trim_runs(layout), cut_bars, installed)
        self.deflections = Deflections(layout, cantilevers, Spans(whole, grid, self.bearing))
        self.shear = Shear(layout, self.loading, self.corners, cantilevers, supporting)
        self.punching = Punching(layout, self.loading, self.corners, self.bearing)
        covering = (cover_slab(layout, self.corners, supporting, axis) for axis in (0, 1))
        self.strips = [DesignStrips(self.context, strips) for strips in covering]

    def design_forces(self, meshed: Meshed) -> DesignForces:
        """Return the design forces on one mesh."""
        layout = self.layout
        scenarios = self.loading.scenarios
        solution = solve(layout, self.loading, meshed, self.corners, self._gaps)
        lasting = [scenario for scenario in scenarios if scenario.term == "long"]
        return DesignForces(
            solution=solution,
            scenarios=scenarios,
            strips=strip_moments(self.strips, solution, scenarios),
            shear=self.shear.forces(solution),
            punching=self.punching.forces(solution),
            sags=[(scenario, self.deflections.sags(solution.w.combined(scenario.factors))) for scenario in lasting],
            beams={beam.name: forces.beam_forces(solution, beam) for beam in layout.beams},
            connectors=self._connector_forces(solution),
            probes=forces.probes(solution),
            cut_moments={name: forces.cut_mean(solution, line) for name, line in layout.panel.cuts.items()},
            deflection=largest_deflection(solution.w, scenarios[0].full),
        )

    def _connector_forces(self, solution: Solution) -> dict[str, connectors.Shares]:
        layout = self.layout
        return {
            joint.name: connectors.shares(solution, layout.sketch.edges(joint.key), joint.line, joint.pitch)
            for joint in (layout.panel.joints if layout.after else ())
        }

    def connector_cantilever_shares(self, name: str, points: Array) -> Array:
        """Return the cantilever share c at the connectors of one joint."""
        panel = self.layout.panel
        line = next(joint.line for joint in panel.joints if joint.name == name)
        width = float(panel.strip_widths(self.layout.sketch.thickness).min())
        return self.context.cantilevers.along(line, points, width)


def analyse(
    layout: Layout, on_mesh: OnMesh, ladder: tuple[Resolution, ...] = LADDER
) -> tuple[ElasticAnalysis, Iterator[DesignForces]]:
    """Return the analysis, and its design forces on each mesh of the `ladder`. Each is solved only on demand."""
    corners = find_corners(layout)
    meshes = slab_meshes(layout, corners, ladder)
    first = next(meshes)
    analysis = ElasticAnalysis(layout, corners, first)

    def refined() -> Iterator[DesignForces]:
        for meshed in chain([first], meshes):
            on_mesh(len(meshed.face))
            yield analysis.design_forces(meshed)

    return analysis, refined()
