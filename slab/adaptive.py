"""Analyses one stage of a slab on better and better meshes, until everything that is checked has settled."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from aij import slabs
from aij.check import Check, Findings, Quantity
from fem.polynomials import Array
from slab import kinds
from slab.checks import strength as checks
from slab.checks.beams import beam_checks
from slab.checks.deflection import Sag, Spans, largest_deflection
from slab.checks.punching import Punching
from slab.geometry.cantilevers import FreeEdges
from slab.geometry.corners import find_corners
from slab.geometry.layout import Layout
from slab.geometry.sketch import element_size
from slab.panel import AXES, FACES
from slab.plate import connectors, forces
from slab.plate.loading import Loading, extreme
from slab.plate.solution import Solution, solve
from slab.refinement import Accuracy, Gauge, Meshed, Progress, Resolution, meshes, settle
from slab.strips.means import DesignStrips, StripResults, add_worst_strips, ratios_at_widths
from slab.strips.placing import close_in, cover_slab, strip_width
from slab.strips.resistance import trim_runs

LADDER = (
    Resolution(2, 1.0, 0.16),
    Resolution(3, 1.0, 0.06),
    Resolution(4, 1.0, 0.025),
    Resolution(4, 0.55, 0.012),
    Resolution(4, 0.3, 0.006),
    Resolution(4, 0.17, 0.003),
)


@dataclass
class MeshResults:
    """All that is read from one solution. Arrays keep the load columns on their last axis."""

    solution: Solution
    strips: StripResults
    sags: list[Sag]
    probes: dict[str, Array]
    cuts: dict[str, Array]
    shares: dict[str, connectors.Shares]
    beams: dict[str, tuple[Array, Array]]
    findings: Findings = field(default_factory=Findings)
    beam_values: dict[str, list[Quantity]] = field(default_factory=dict)
    deflection: float = 0.0


class SlabAnalysis:
    """`results` are from the finest mesh that was needed. `widths` asks for the ratios at other strip widths."""

    results: MeshResults
    accuracy: Accuracy
    other_widths: dict[float, float]

    def __init__(self, layout: Layout) -> None:
        self.layout, self.loading, self.corners = layout, Loading(layout), find_corners(layout)
        self.free, self.trim_runs = FreeEdges(layout), trim_runs(layout)
        self._spans, self._punching = Spans(layout, self.free), Punching(layout, self.loading, layout.findings)
        self.singular_probes = forces.singular_probes(layout, self.corners)
        self._sites: list[DesignStrips] = []

    def meshes(self, ladder: tuple[Resolution, ...] = LADDER) -> Iterator[Meshed]:
        layout, plan = self.layout, self.layout.plan
        size = element_size(plan, layout.span)
        reach = min(float(strip_width(layout, layout.sketch.thickness).min()), layout.span / 2)
        spots = [(*point, size / 2) for point in layout.panel.probes.values()]
        if layout.panel.thick:
            # Along a free edge, twisting moments turn into shear within a layer a third of the thickness wide.
            fine = max(2 * layout.sketch.thickness.min(), size / 5)
            for (start, end), length in zip(plan.ends[layout.free], plan.lengths[layout.free], strict=True):
                spots += [(*point, fine) for point in np.linspace(start, end, int(2 * length / fine) + 2)]
        return meshes(plan, size, ladder, self.corners.exponent, reach, self.corners.least, np.reshape(spots, (-1, 3)))

    def run(
        self, progress: Progress, widths: tuple[float, ...] = (), ladder: tuple[Resolution, ...] = LADDER
    ) -> "SlabAnalysis":
        def attempts() -> Iterator[tuple[MeshResults, dict[str, Gauge], Meshed, int]]:
            for meshed in self.meshes(ladder):
                progress(f"{'after' if self.layout.after else 'before'} the work, {len(meshed.face):,} triangles")
                reading = self._read(solve(self.layout, self.loading, meshed, self.corners))
                yield reading, self._gauges(reading), meshed, reading.solution.unknowns

        self.results, self.accuracy = settle(attempts())
        self._close_in(widths if self.layout.panel.bars else ())
        found = self.results.findings
        found.checks = checks.strip_checks(self.layout.panel, self.results.strips) + found.checks
        found.checks = [replace(check, error=self.accuracy.errors.get(check.id)) for check in found.checks]
        return self

    def joint_factors(self, name: str, term: str) -> Array:
        """The cantilever factor on each connector of a row."""
        points = self.results.shares[name].points
        line = next(joint.line for joint in self.layout.panel.joints if joint.name == name)
        normal = np.array([line[0, 1] - line[1, 1], line[1, 0] - line[0, 0]]) / np.linalg.norm(line[1] - line[0])
        hanging = np.zeros(len(points), bool)
        for way in (normal, -normal):
            hanging |= shapely.contains_xy(self.layout.plan.shape, points + way) & self.free.hangs(points + way, way)
        return np.where(hanging & (term == "long"), self.layout.panel.cantilever_factor, 1.0)

    def edge_checks(self) -> list[Check]:
        """The deflection check as it would be at the middle of each free edge that hangs as a cantilever."""
        w, panel = self.results.solution.w, self.layout.panel
        return [
            checks.deflection_check(panel, sag, scenario)
            for scenario in self.loading.scenarios
            if scenario.term == "long"
            for sag in self._spans.at_edges(w.combined(scenario.factors))
        ]

    def _cover(self) -> list[DesignStrips]:
        if not self._sites:
            layout = self.layout
            for axis in (0, 1):
                depths = [bars.depth for bars in layout.panel.bars if bars.axis == axis]
                clearances = np.unique(np.append(depths, slabs.assumed_depth(layout.sketch.thickness)))
                strips = cover_slab(layout, self.corners, axis, clearances[-3:])
                self._sites.append(DesignStrips(layout, self.corners, self.free, self.trim_runs, strips))
        return self._sites

    def _close_in(self, widths: tuple[float, ...]) -> None:
        found, solution, scenarios = self.results.strips, self.results.solution, self.loading.scenarios
        ratios = [np.zeros(len(widths))]
        maps, kind = list(found.maps), "bending" if self.layout.panel.bars else "moment"
        for site, values in maps:
            keys = [f"{kind}-{face}-{AXES[site.strips.axis]}" for face in FACES] + ["shear"]
            targets = site.strips.points[[values[key].argmax() for key in keys if key in values]]
            strips = close_in(self.layout, self.corners, site.strips, targets)
            closer = DesignStrips(self.layout, self.corners, self.free, self.trim_runs, strips)
            add_worst_strips(found, closer, solution, scenarios)
            ratios += [ratios_at_widths(each, solution, scenarios, widths) for each in (site, closer)]
        found.maps = maps
        self.other_widths = dict(zip(widths, np.max(ratios, axis=0).tolist(), strict=True))

    def _read(self, solution: Solution) -> MeshResults:
        layout, panel, scenarios = self.layout, self.layout.panel, self.loading.scenarios
        found = StripResults()
        for site in self._cover():
            add_worst_strips(found, site, solution, scenarios)
        sags = [
            (sag, s) for s in scenarios if s.term == "long" for sag in self._spans.sags(solution.w.combined(s.factors))
        ]
        joints = panel.joints if layout.after else ()
        reading = MeshResults(
            solution,
            found,
            [sag for sag, _ in sags],
            forces.probes(solution),
            {name: forces.cut_mean(solution, line) for name, line in panel.cuts.items()},
            {j.name: connectors.shares(solution, layout.sketch.edges(j.key), j.line, j.pitch) for j in joints},
            {beam.name: forces.beam_forces(solution, beam) for beam in layout.beams},
            deflection=largest_deflection(solution.w, scenarios[0].full),
        )
        findings = reading.findings
        if sags:
            findings.checks.append(
                checks.deflection_check(panel, *max(sags, key=lambda pair: pair[0].w / pair[0].span))
            )
        findings.checks += self._punching.checks(solution)
        for beam in layout.beams:
            reading.beam_values[beam.name] = beam_checks(panel, beam, *reading.beams[beam.name], scenarios, findings)
        if panel.vibration and panel.vibration.least:
            findings.checks.append(checks.vibration_check(float(solution.frequencies[0]), panel.vibration.least))
        return reading

    def _gauges(self, reading: MeshResults) -> dict[str, Gauge]:
        """Small values are judged against a share of the largest of their kind: nobody needs 1% of nearly nothing."""
        solution, worst, full = reading.solution, reading.strips.worst, self.loading.scenarios[0].full
        gauges = {"deflection": Gauge("deflection", reading.deflection, 0)}
        moment = max(value.mean for key, value in worst.items() if key.startswith("moment"))
        for key, value in worst.items():
            if key.startswith("moment"):
                gauges[key] = Gauge("moment", value.score, 0.2 * moment)
            elif key.startswith("bending"):
                gauges[f"slab-{key}"] = Gauge("moment", value.score, min(0.2 * moment / value.capacity, 1))
            elif key == "shear":
                gauges["slab-shear"] = Gauge("shear", value.score, 0.5)
        for check in reading.findings.checks:
            kind = "shear" if check.kind.startswith("beam") and not check.face else "moment"
            # The span moves with a flat maximum's place, so this check is watched by its deflection.
            watched = check.demand if check.kind == kinds.DEFLECTION.name else check.ratio
            if np.isfinite(watched):
                gauges[check.id] = Gauge(kind, watched, 0 if check.kind == kinds.DEFLECTION.name else 0.3)
        for name, values in reading.probes.items():
            w, *moments = values @ full
            if not np.isnan(w):
                gauges[f"probe {name} w"] = Gauge("deflection", w, 0.1 * abs(reading.deflection))
                for label, value in (
                    zip(("mx", "my", "mxy"), moments, strict=True) if name not in self.singular_probes else ()
                ):
                    gauges[f"probe {name} {label}"] = Gauge("moment", value, 0.15 * moment)
        for name, values in reading.cuts.items():
            if not np.isnan(values[0]):
                gauges[f"cut {name}"] = Gauge("moment", float(values @ full), 0.1 * moment)
        for name, values in solution.support_reactions.items():
            gauges[f"support {name}"] = Gauge(
                "force", float(values @ full), 0.1 * float(np.abs(solution.load) @ np.abs(full))
            )
        for name, share in reading.shares.items():
            for kind, values in (("shear", share.shear), ("moment", share.moment)):
                floor = 0.1 * moment * np.ptp(share.position) / len(values) if kind == "moment" else 0
                gauges[f"joint {name} {kind}"] = Gauge(kind, float(extreme(values @ full[:, None]).max()), floor)
        gauges |= {f"mode {i}": Gauge("frequency", f, 0) for i, f in enumerate(solution.frequencies, 1)}
        return gauges
