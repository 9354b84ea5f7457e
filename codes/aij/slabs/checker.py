"""Turns the design forces of a slab into its checks under the Japanese rules."""

import numpy as np

from codes.aij import materials
from codes.aij.beams import beams
from codes.aij.slabs import kinds, slabs
from codes.aij.slabs.bending_checks import strip_checks, vibration_check
from codes.aij.slabs.concrete_beam_checks import beam_checks
from codes.aij.slabs.deflection_checks import deflection_checks
from codes.aij.slabs.ligaments import name_overloaded_ligaments
from codes.aij.slabs.punching_checks import punching_checks
from codes.aij.slabs.shear_checks import shear_ratios
from codes.aij.slabs.steel_checks import check_prop, steel_beam_checks
from codes.aij.slabs.strip_ratios import add_ratios, worst_bending_ratio
from codes.aij.slabs.strip_strength import Strengths
from codes.check import Check, Findings, part, worst_of_each
from codes.slab_results import Measure, SlabResults, StripResults
from fem.polynomials import Array
from slab.analysis import ElasticAnalysis
from slab.forces import DesignForces
from slab.panel import AXES, FACES
from slab.plate.loading import extreme
from slab.refinement import Criterion
from slab.sections import Term
from slab.strips.design_strips import DesignStrips
from slab.strips.moments import at_other_widths, strip_moments
from slab.strips.placing import close_in, peaks, strips_at

# The checks of these kinds converge as moments do. All others, without a face, converge as shears do.
LIKE_MOMENTS = (kinds.DEFLECTION.name, kinds.VIBRATION.name, kinds.STEEL_BENDING.name)


class AijSlabChecker:
    """The `SlabChecker` of one idealisation."""

    def __init__(self, elastic: ElasticAnalysis) -> None:
        self._elastic = elastic
        self._layout = elastic.layout
        self._panel = elastic.layout.panel
        self._strengths = Strengths()

    def check(self, forces: DesignForces) -> SlabResults:
        """Return the checks under the forces from one mesh."""
        shear = [shear_ratios(self._panel, group, forces.scenarios) for group in forces.shear]
        results = SlabResults(StripResults(), shear)
        add_ratios(results.strips, forces.strips, self._strengths)
        findings = results.findings
        findings.checks += strip_checks(self._panel, results.strips, self._strengths)
        findings.checks += [group.check for group in shear]
        findings.checks += deflection_checks(self._layout, forces.sags)
        findings.checks += punching_checks(self._layout, forces.punching, forces.scenarios)
        self._check_framing(forces, results)
        if self._panel.vibration and self._panel.vibration.least:
            findings.checks.append(vibration_check(float(forces.solution.frequencies[0]), self._panel.vibration.least))
        findings.checks = worst_of_each(findings.checks)
        return results

    def _check_framing(self, forces: DesignForces, results: SlabResults) -> None:
        findings = results.findings
        for beam in self._layout.beams:
            if beam.steel:
                for scenario in forces.scenarios:
                    findings.checks += steel_beam_checks(forces.solution, beam, scenario)
            else:
                steps = beam_checks(self._panel, beam, *forces.beams[beam.name], forces.scenarios, findings)
                results.beam_values[beam.name] = steps
        for prop in (support for support in self._layout.supports if support.new):
            for scenario in forces.scenarios:
                check_prop(forces.solution, prop, scenario, findings)

    def criteria(self, results: SlabResults) -> dict[str, Criterion]:
        """Return the design moments and the ratios. A moment that cannot crack the slab need not be so exact."""
        moment = results.strips.largest_moment
        fs = materials.allowable_shear(self._panel.concrete.fc)
        floor = max(0.2 * moment, slabs.unreinforced_moment(fs=fs, thickness=self._panel.thickness).value)
        named = {
            f"moment-{measure.face}-{AXES[measure.axis or 0]}": Criterion("moment", worst.score, floor)
            for measure, worst in results.strips.worst.items()
            if measure.name == "moment"
        }
        finite = (check for check in results.findings.checks if np.isfinite(check.ratio))
        return named | {check.id: _criterion(check, moment) for check in finite}

    def add_final_checks(self, forces: DesignForces, results: SlabResults, widths: tuple[float, ...]) -> None:
        """Check closer strips round each peak, and find the bending ratio with strips of other `widths`."""
        widths = widths if self._panel.bars else ()
        maps = list(results.strips.maps)
        results.other_widths = dict.fromkeys(widths, 0.0)
        for strips, values in maps:
            closer = self._strips_near_peaks(strips, values)
            add_ratios(results.strips, strip_moments([closer], forces.solution, forces.scenarios), self._strengths)
            for tried in (strips, closer):
                resized = at_other_widths(tried, forces.solution, forces.scenarios, widths)
                for width, moments in zip(widths, resized, strict=True):
                    results.other_widths[width] = max(results.other_widths[width], worst_bending_ratio(moments))
        results.strips.maps = maps
        checks = strip_checks(self._panel, results.strips, self._strengths)
        replaced = {check.id for check in checks}
        results.findings.checks = checks + [check for check in results.findings.checks if check.id not in replaced]
        name_overloaded_ligaments(forces, results, self._strengths)

    def _strips_near_peaks(self, strips: DesignStrips, values: dict[Measure, Array]) -> DesignStrips:
        context = strips.context
        name = "bending" if self._panel.bars else "moment"
        faces = [values[Measure(name, face, strips.placed.axis)] for face in FACES]
        stations = [i for scores in faces for i in peaks(strips.placed, scores, context.bars_vary)]
        targets = strips.placed.points[stations]
        return DesignStrips(context, close_in(self._layout, context.supporting, strips.placed, targets))

    def beams_cracked_in_torsion(self, forces: DesignForces) -> frozenset[str]:
        """Return the names of the concrete beams that torsion and shear together would crack."""
        cracked = set()
        for beam in self._layout.beams:
            if not (beam.section and beam.gj):
                continue
            for scenario in forces.scenarios:
                _, shear, torque = extreme(forces.beams[beam.name][1] @ scenario.factors).T
                if beams.cracking(beam.section, torque=torque, shear=shear).value.max() > 1:
                    cracked.add(beam.name)
        return frozenset(cracked)

    def cantilever_factor(self, share: Array, term: Term) -> Array:
        """Return k for each share. Only long-term forces are raised."""
        return slabs.cantilever_factor(share=share, full=self._panel.cantilever_factor if term == "long" else 1)

    def ratios_at(self, checks: list[Check], forces: DesignForces, results: SlabResults) -> list[float | None]:
        """Return the ratio that each check of another stage has in this one, at the same place."""
        strips = StripResults()
        context = self._elastic.context
        for axis in (0, 1):
            wanted = [check for check in checks if (check.kind, check.direction) == (kinds.BENDING.name, AXES[axis])]
            if points := [self._panel.local(check.at) for check in wanted if check.at]:
                there = DesignStrips(context, strips_at(self._layout, context.supporting, axis, np.array(points)))
                add_ratios(strips, strip_moments([there], forces.solution, forces.scenarios), self._strengths)
        return [max(self._ratios_at(check, forces, results, strips), default=None) for check in checks]

    def _ratios_at(self, check: Check, forces: DesignForces, results: SlabResults, strips: StripResults) -> list[float]:
        same = _ratios_of(check, results.findings.checks)
        if check.at is None or not same:
            return same
        point = self._panel.local(check.at)
        if check.kind == kinds.SHEAR.name:
            return self._shear_ratios_at(check, point, forces, results)
        if check.kind == kinds.BENDING.name:
            return _bending_ratios_at(check, point, strips)
        if check.kind == kinds.DEFLECTION.name:
            step = self._elastic.context.cantilevers.grid.step
            return _ratios_of(check, deflection_checks(self._layout, forces.sags, point, step))
        for beam in self._layout.beams:
            if beam.section and check.covers and check.covers[0][0] == part("beam", beam.name):
                position, values = forces.beams[beam.name]
                nearest = [np.abs(position - np.linalg.norm(point - beam.line[0])).argmin()]
                there = Findings()
                beam_checks(self._panel, beam, position[nearest], values[nearest], forces.scenarios, there)
                return _ratios_of(check, there.checks)
        return same

    def _shear_ratios_at(self, check: Check, point: Array, forces: DesignForces, results: SlabResults) -> list[float]:
        cones = [punching for punching in forces.punching if np.linalg.norm(punching.cone.centre - point) <= 1]
        ratios = _ratios_of(check, punching_checks(self._layout, cones, forces.scenarios))
        for group in results.shear:
            near = np.linalg.norm(group.sections.middles - point, axis=1) <= self._elastic.shear.spacing
            ratios += group.ratios[near].tolist()
        return ratios


def _ratios_of(check: Check, checks: list[Check]) -> list[float]:
    """Return the ratios of those checks that have the same id as one."""
    return [other.ratio for other in checks if other.id == check.id]


def _bending_ratios_at(check: Check, point: Array, results: StripResults) -> list[float]:
    ratios = []
    for strips, maps in results.maps:
        measure = Measure("bending", "top" if check.face == "top" else "bottom", strips.placed.axis)
        if measure in maps and check.direction == AXES[strips.placed.axis]:
            ratios += maps[measure][np.abs(strips.placed.points - point).max(axis=1) < 1.1].tolist()
    return ratios


def _criterion(check: Check, moment: float) -> Criterion:
    """Return how closely a ratio must settle. `moment` is the slab's largest design moment."""
    if check.kind == kinds.BENDING.name:
        return Criterion("moment", check.ratio, float(np.clip(0.2 * moment / check.capacity, 0.3, 1)))
    if check.face or check.kind in LIKE_MOMENTS:
        return Criterion("moment", check.ratio, 0.3)
    return Criterion("shear", check.ratio, 0.5)
