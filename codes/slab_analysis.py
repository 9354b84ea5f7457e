"""Analyses one stage of a slab on better and better meshes, until everything that is checked has settled."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from codes.aij import materials
from codes.aij.slabs import cantilevers, kinds, slabs
from codes.aij.slabs.bending_checks import strip_checks, vibration_check
from codes.aij.slabs.concrete_beam_checks import beam_checks
from codes.aij.slabs.deflection_checks import Deflections, Sags
from codes.aij.slabs.design_strips import DesignStrips, Setting
from codes.aij.slabs.punching_checks import Punching
from codes.aij.slabs.shear_checks import Shear, ShearRatios
from codes.aij.slabs.steel_checks import check_prop, steel_beam_checks
from codes.aij.slabs.strip_ratios import Measure, StripResults, add_strips, ratios_at_widths
from codes.check import Check, Findings, Quantity, part
from fem.polynomials import Array
from slab.geometry.bar_lines import BarGrid
from slab.geometry.bearing import Bearing
from slab.geometry.cantilevers import Cantilevers
from slab.geometry.corners import find_corners
from slab.geometry.cut_bars import cuts_of
from slab.geometry.layout import Layout
from slab.geometry.spans import Spans, uncut
from slab.panel import AXES, FACES
from slab.plate import connectors, forces
from slab.plate.holding import measure_bearing
from slab.plate.loading import Loading, Scenario, extreme
from slab.plate.meshes import LADDER, is_first_look, slab_meshes
from slab.plate.packing import packed_state
from slab.plate.peaks import largest_deflection
from slab.plate.solution import Solution, solve
from slab.refinement import Accuracy, Gauge, Meshed, Progress, Resolution, settle, with_error
from slab.strips.placing import close_in, cover_slab, peaks, strips_at
from slab.strips.trim_runs import trim_runs


@dataclass
class MeshResults:
    """All that is read from one solution. Arrays keep the load columns on their last axis."""

    solution: Solution
    strips: StripResults
    shear: list[ShearRatios]
    sags: list[tuple[Scenario, list[Sags]]]
    probes: dict[str, Array]
    cuts: dict[str, Array]
    shares: dict[str, connectors.Shares]
    beams: dict[str, tuple[Array, Array]]
    findings: Findings = field(default_factory=Findings)
    beam_values: dict[str, list[Quantity]] = field(default_factory=dict)
    deflection: float = 0.0


def worst_of_each(checks: list[Check]) -> list[Check]:
    """One check for each id, in the order in which they first come."""
    worst: dict[str, Check] = {}
    for check in checks:
        if not check.ratio <= worst.setdefault(check.id, check).ratio:
            worst[check.id] = check
    return list(worst.values())


class SlabAnalysis:
    """One idealisation of a slab at one stage. After `run`, `results` are from the finest mesh that was needed."""

    results: MeshResults
    accuracy: Accuracy
    bearing: Bearing
    deflections: Deflections
    setting: Setting
    shear: Shear

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.loading = Loading(layout)
        self.corners = find_corners(layout)
        self.trim_runs = trim_runs(layout)
        self.singular_probes = forces.singular_probes(layout, self.corners)
        self._packed = packed_state(layout)
        self._gaps = self._packed.w if self._packed else None
        self._sites: list[DesignStrips] = []
        self.other_widths: dict[float, float] = {}

    def meshes(self, ladder: tuple[Resolution, ...] = LADDER) -> Iterator[Meshed]:
        """One for each step of the ladder."""
        return slab_meshes(self.layout, self.corners, ladder)

    def run(
        self, progress: Progress, widths: tuple[float, ...] = (), ladder: tuple[Resolution, ...] = LADDER
    ) -> "SlabAnalysis":
        """`widths` asks for the bending ratio at these multiples of the strips' width too."""

        def attempts() -> Iterator[tuple[MeshResults, dict[str, Gauge], Meshed, int]]:
            for meshed in self.meshes(ladder):
                progress(f"{'after' if self.layout.after else 'before'} the work, {len(meshed.face):,} triangles")
                if not self._sites:
                    self._prepare(meshed)
                results = self._read(solve(self.layout, self.loading, meshed, self.corners, self._gaps))
                yield results, self._gauges(results), meshed, results.solution.unknowns

        self.results, self.accuracy = settle(attempts())
        if not is_first_look(ladder):
            self._close_in(widths if self.layout.panel.bars else ())
        found = self.results.findings
        checks = worst_of_each(strip_checks(self.layout.panel, self.results.strips) + found.checks)
        found.checks = [with_error(check, self.accuracy, check.id) for check in checks]
        return self

    def joint_factors(self, name: str, term: str) -> Array:
        """The factor on each connector of a row: that of a cantilever, with any error that has not settled."""
        panel = self.layout.panel
        line = next(joint.line for joint in panel.joints if joint.name == name)
        width = float(panel.strip_widths(self.layout.sketch.thickness).min())
        share = self.setting.cantilevers.along(line, self.results.shares[name].points, width)
        error = max(self.accuracy.unsettled.get(f"joint {name} {kind}", 0) for kind in ("shear", "moment"))
        full = panel.cantilever_factor if term == "long" else 1
        return cantilevers.cantilever_factor(share=share, full=full) * (1 + error)

    def ratios_at(self, checks: list[Check]) -> list[float | None]:
        """The ratio that each check of another stage has in this one, at the same place."""
        layout = self.layout
        found = StripResults()
        for axis in (0, 1):
            wanted = [c for c in checks if (c.kind, c.direction) == (kinds.BENDING.name, AXES[axis])]
            if points := [layout.panel.local(check.at) for check in wanted if check.at]:
                site = DesignStrips(self.setting, strips_at(layout, self.setting.supporting, axis, np.array(points)))
                add_strips(found, site, self.results.solution, self.loading.scenarios)
        return [self._ratio_at(check, found) for check in checks]

    def _ratio_at(self, check: Check, found: StripResults) -> float | None:
        layout = self.layout
        own = [each for each in self.results.findings.checks if each.id == check.id]
        if check.at is None or not own:
            return own[0].ratio if own else None
        point = layout.panel.local(check.at)
        if check.kind == kinds.SHEAR.name:
            ratios = [each.ratio for each in self._punching.checks(self.results.solution, point) if each.id == check.id]
            for group in self.results.shear:
                near = np.linalg.norm(group.sections.middles - point, axis=1) <= self.shear.spacing
                ratios += group.ratios[near].tolist()
            return max(ratios, default=None)
        if check.kind == kinds.BENDING.name:
            ratios = []
            for site, maps in found.maps:
                measure = Measure("bending", "top" if check.face == "top" else "bottom", site.strips.axis)
                if measure in maps and check.direction == AXES[site.strips.axis]:
                    ratios += maps[measure][np.abs(site.strips.points - point).max(axis=1) < 1.1].tolist()
            return max(ratios, default=None)
        if check.kind == kinds.DEFLECTION.name:
            own = self._deflection_checks(self.results.sags, point)
        for beam in layout.beams:
            if beam.section and check.covers and check.covers[0][0] == part("beam", beam.name):
                position, values = self.results.beams[beam.name]
                i = [np.abs(position - np.linalg.norm(point - beam.line[0])).argmin()]
                here = Findings()
                beam_checks(layout.panel, beam, position[i], values[i], self.loading.scenarios, here)
                own = here.checks
        return max((each.ratio for each in own if each.id == check.id), default=None)

    def _prepare(self, meshed: Meshed) -> None:
        """All that depends on the plan and on how far its supports hold, and not on the mesh."""
        layout = self.layout
        self.bearing = measure_bearing(layout, meshed, self.loading.mean_pressure, self._gaps)
        cuts = {bars.key: cuts_of(layout.panel, bars, layout.openings) for bars in layout.panel.bars}
        whole = uncut(layout)
        grid = BarGrid([layout, whole])
        hanging = Cantilevers(layout, grid, self.bearing)
        self.deflections = Deflections(layout, hanging, Spans(whole, grid, self.bearing))
        supporting = self.bearing.supporting(layout)
        self.setting = Setting(layout, supporting, hanging, self.trim_runs, cuts, self._packed)
        self.shear = Shear(layout, self.loading, self.corners, hanging, supporting)
        self._punching = Punching(layout, self.loading, self.corners, self.bearing)
        for axis in (0, 1):
            strips = cover_slab(layout, self.corners, supporting, axis)
            self._sites.append(DesignStrips(self.setting, strips))

    def _close_in(self, widths: tuple[float, ...]) -> None:
        found = self.results.strips
        solution = self.results.solution
        scenarios = self.loading.scenarios
        ratios = [np.zeros(len(widths))]
        maps = list(found.maps)
        for site, values in maps:
            name = "bending" if self.layout.panel.bars else "moment"
            faces = [values[Measure(name, face, site.strips.axis)] for face in FACES]
            stations = [i for scores in faces for i in peaks(site.strips, scores, self.setting.cuts_bars)]
            targets = site.strips.points[stations]
            closer = DesignStrips(self.setting, close_in(self.layout, self.setting.supporting, site.strips, targets))
            add_strips(found, closer, solution, scenarios)
            ratios += [ratios_at_widths(each, solution, scenarios, widths) for each in (site, closer)]
        found.maps = maps
        self.other_widths = dict(zip(widths, np.max(ratios, axis=0).tolist(), strict=True))

    def _deflection_checks(self, sags: list[tuple[Scenario, list[Sags]]], near: Array | None = None) -> list[Check]:
        return [check for scenario, cases in sags if (check := self.deflections.check(cases, scenario, near))]

    def _read(self, solution: Solution) -> MeshResults:
        layout = self.layout
        panel = layout.panel
        scenarios = self.loading.scenarios
        strips = StripResults()
        for site in self._sites:
            add_strips(strips, site, solution, scenarios)
        joints = panel.joints if layout.after else ()
        results = MeshResults(
            solution,
            strips,
            self.shear.ratios(solution),
            [(s, self.deflections.sags(solution.w.combined(s.factors))) for s in scenarios if s.term == "long"],
            forces.probes(solution),
            {name: forces.cut_mean(solution, line) for name, line in panel.cuts.items()},
            {j.name: connectors.shares(solution, layout.sketch.edges(j.key), j.line, j.pitch) for j in joints},
            {beam.name: forces.beam_forces(solution, beam) for beam in layout.beams},
            deflection=largest_deflection(solution.w, scenarios[0].full),
        )
        findings = results.findings
        findings.checks += [group.check for group in results.shear]
        findings.checks += self._deflection_checks(results.sags) + self._punching.checks(solution)
        for beam in layout.beams:
            if beam.steel:
                findings.checks += [check for s in scenarios for check in steel_beam_checks(solution, beam, s)]
            else:
                results.beam_values[beam.name] = beam_checks(
                    panel, beam, *results.beams[beam.name], scenarios, findings
                )
        for prop in (support for support in layout.supports if support.new):
            for scenario in scenarios:
                check_prop(solution, prop, scenario, findings)
        if panel.vibration and panel.vibration.least:
            findings.checks.append(vibration_check(float(solution.frequencies[0]), panel.vibration.least))
        return results

    def _gauges(self, results: MeshResults) -> dict[str, Gauge]:
        """Small values are judged against a share of the largest of their kind: nobody needs 1% of nearly nothing."""
        solution = results.solution
        full = self.loading.scenarios[0].full
        moments = {key: worst for key, worst in results.strips.worst.items() if key.name == "moment"}
        moment = max(worst.mean for worst in moments.values())
        panel = self.layout.panel
        uncracked = slabs.bare_moment(fs=materials.allowable_shear(panel.concrete.fc), thickness=panel.thickness).value
        gauges = {"deflection": Gauge("deflection", results.deflection, 0)}
        for key, worst in moments.items():
            gauges[f"moment-{key.face}-{AXES[key.axis or 0]}"] = Gauge(
                "moment", worst.score, max(0.2 * moment, uncracked)
            )
        for check in worst_of_each(strip_checks(self.layout.panel, results.strips) + results.findings.checks):
            if np.isfinite(check.ratio):
                gauges[check.id] = _gauge(check, moment)
        for name, values in results.probes.items():
            w, *parts = values @ full
            if not np.isnan(w):
                gauges[f"probe {name} w"] = Gauge("deflection", w, 0.1 * abs(results.deflection))
            if not np.isnan(w) and name not in self.singular_probes:
                for label, value in zip(("mx", "my", "mxy"), parts, strict=True):
                    gauges[f"probe {name} {label}"] = Gauge("moment", value, 0.15 * moment)
        for name, values in results.cuts.items():
            if not np.isnan(values[0]):
                gauges[f"cut {name}"] = Gauge("moment", float(values @ full), 0.1 * moment)
        load = float(np.abs(solution.load) @ np.abs(full))
        for name, values in solution.support_reactions.items():
            gauges[f"support {name}"] = Gauge("force", float(values @ full), 0.1 * load)
        for name, share in results.shares.items():
            for kind, values in (("shear", share.side_shears), ("moment", share.side_moments)):
                floor = 0.1 * moment * np.ptp(share.position) / len(share.position) if kind == "moment" else 0
                gauges[f"joint {name} {kind}"] = Gauge(kind, float(extreme(values @ full[:, None]).max()), floor)
        gauges |= {f"mode {i}": Gauge("frequency", f, 0) for i, f in enumerate(solution.frequencies, 1)}
        return gauges


def _gauge(check: Check, moment: float) -> Gauge:
    """`moment` is the slab's largest design moment."""
    if check.kind == kinds.BENDING.name:
        return Gauge("moment", check.ratio, float(np.clip(0.2 * moment / check.capacity, 0.3, 1)))
    if check.face or check.kind in (kinds.DEFLECTION.name, kinds.VIBRATION.name, kinds.STEEL_BENDING.name):
        return Gauge("moment", check.ratio, 0.3)
    return Gauge("shear", check.ratio, 0.5)
