"""The part of a result on a slab in bending."""

from collections.abc import Callable

import numpy as np
import shapely

from codes.aij.slabs import kinds
from codes.before_after import OTHER_WIDTHS, BeforeAfter, reported
from codes.slab_analysis import SlabAnalysis
from codes.slab_results import Comparison, Measure, OpeningTrim
from codes.text import Text
from fem.polynomials import Array
from slab.panel import AXES, FACES, Face, Panel
from slab.plate.loading import envelope
from slab.plate.peaks import greatest_sag, largest_deflection
from slab.supports.lifting import LineReaction, line_reactions
from slabjoint.analysis.accuracy import accuracy
from slabjoint.analysis.framing_records import cut_bar_records, framing_records
from slabjoint.results import records
from slabjoint.results.rounding import maybe, out, pair, steps

LAYERS = [(face, axis) for face in FACES for axis in (0, 1)]


def _response(stage: SlabAnalysis, pick: Callable[[Array], Array], deflection: float) -> records.Response:
    """Return the response to one load. `pick` takes values by load column to the values under that load."""
    forces = stage.forces
    solution = stage.forces.solution

    def probe(name: str) -> records.Probe | None:
        w, *moments = pick(forces.probes[name])
        mx, my, mxy = (None if stage.elastic.singular_probes.get(name) else maybe(m, "kN·m/m") for m in moments)
        return None if np.isnan(w) else records.Probe(w=out(w), mx=mx, my=my, mxy=mxy)

    def support(name: str) -> records.Support:
        mx, my = pair(pick(solution.column_moments[name]), "kN·m") if name in solution.column_moments else (None, None)
        return records.Support(reaction=out(float(pick(solution.support_reactions[name])), "kN"), mx=mx, my=my)

    return records.Response(
        load=out(float(pick(solution.load)), "kN"),
        reaction=out(float(pick(solution.reaction)), "kN"),
        deflection=out(deflection),
        supports={s.name: support(s.name) for s in stage.layout.supports},
        probes={name: probe(name) for name in forces.probes},
        cuts={
            name: None if np.isnan(v[0]) else records.Cut(moment=out(float(pick(v)), "kN·m/m"))
            for name, v in forces.cut_moments.items()
        },
    )


def _under(stage: SlabAnalysis, factors: Array) -> records.Response:
    deflection = largest_deflection(stage.forces.solution.w, factors)
    return _response(stage, lambda values: values @ factors, deflection)


def _bound(stage: SlabAnalysis, sign: int) -> records.Response | None:
    scenarios = stage.loading.scenarios
    w = stage.forces.solution.w
    if len(scenarios) == 1 and scenarios[0].factors.shape[1] == 1:
        return None
    deflection = sign * max(greatest_sag(w.combined(sign * s.factors)) for s in scenarios)
    return _response(
        stage, lambda v: sign * np.max([envelope(sign * v @ s.factors)[1] for s in scenarios], axis=0), deflection
    )


def _line(stage: SlabAnalysis, line: LineReaction) -> records.Line:
    panel = stage.layout.panel
    scenarios = stage.loading.scenarios
    full = scenarios[0].full
    fixed = np.isinf(line.rotation)
    return records.Line(
        names=line.names,
        line=(panel.to_model(line.ends[0]), panel.to_model(line.ends[1])),
        stiffness=None if np.isinf(line.stiffness) else out(line.stiffness, "kN/m²"),
        rotation=None if fixed else out(line.rotation, "kN"),
        reaction=out(float(line.reaction @ full), "kN"),
        moment=None if fixed else out(abs(float(line.moment @ full)), "kN·m"),
        pull=out(max(line.pull(stage.forces.solution, scenario) for scenario in scenarios), "kN"),
    )


def _beam(stage: SlabAnalysis, name: str) -> records.Beam:
    position, values = stage.forces.beams[name]
    moment, shear, torque = (values @ stage.loading.scenarios[0].full).T
    return records.Beam(
        position=tuple(np.round(position, 1).tolist()),
        moment=tuple(out(value, "kN·m") for value in moment),
        shear=tuple(out(value, "kN") for value in shear),
        torque=tuple(out(value, "kN·m") for value in torque),
        steps=steps(stage.results.beam_values.get(name, [])),
    )


def _design(stage: SlabAnalysis, face: Face, axis: int) -> records.Design:
    moment, area = (stage.results.strips.worst[Measure(name, face, axis)] for name in ("moment", "area"))
    at = stage.layout.panel.to_model(moment.point)
    return records.Design(moment=out(moment.score, "kN·m/m"), at=at, area=out(area.score, "mm²/m"))


def _regions(stage: SlabAnalysis) -> tuple[records.Region, ...]:
    """Return the worst ratio in bending within each set of bars, and where each face has none."""
    panel = stage.layout.panel
    worst = stage.results.strips.worst
    regions = [(Measure("bending", bars.face, bars.axis, bars.key), bars.bars.mark) for bars in panel.bars]
    regions += [(Measure("bending", face, axis, "bare"), Text("no bars")) for face, axis in LAYERS]
    return tuple(
        records.Region(
            face=str(key.face),
            direction=AXES[key.axis or 0],
            bars=mark,
            ratio=out(worst[key].score),
            at=panel.to_model(worst[key].point),
        )
        for key, mark in regions
        if key in worst
    )


def stage_record(stage: SlabAnalysis | None) -> records.Stage | None:
    """Return one analysis as the result holds it."""
    if stage is None:
        return None
    loading = stage.loading
    solution = stage.forces.solution
    return records.Stage(
        **vars(_under(stage, loading.scenarios[0].full)),
        left_out=out(loading.left_out, "kN"),
        frequencies=tuple(map(out, solution.frequencies)),
        design={f"{face}-{AXES[axis]}": _design(stage, face, axis) for face, axis in LAYERS},
        regions=_regions(stage),
        beams={name: _beam(stage, name) for name in stage.forces.beams},
        cases={case: _under(stage, loading.case(case)) for case in loading.cases},
        combinations={scenario.name: _under(stage, scenario.full) for scenario in loading.scenarios},
        least=_bound(stage, -1),
        greatest=_bound(stage, 1),
        accuracy=accuracy(stage.accuracy),
        lines=tuple(_line(stage, line) for line in line_reactions(solution)),
    )


def _by_fixity(stages: list[SlabAnalysis]) -> list[records.Stage | None]:
    return [stage_record(stage) for stage in [*reported(stages), None, None][:2]]


def _strip_widths(study: BeforeAfter) -> dict[str, float]:
    """Return the worst ratio in bending with strips of half, once and twice their width."""
    if not all(stage.results.other_widths for stage in study.after):
        return {}
    half, twice = (max(stage.results.other_widths[width] for stage in study.after) for width in OTHER_WIDTHS)
    standard = max(check.ratio for check in study.findings.checks if check.kind == kinds.BENDING.name)
    return {"half": out(half), "standard": out(standard), "twice": out(twice)}


def _trim(required: OpeningTrim, panel: Panel) -> records.Trim:
    bars = tuple(
        records.TrimBars(
            face=need.face,
            direction=AXES[need.axis],
            cut=out(need.cut),
            by_rule=out(need.by_rule),
            by_moment=out(need.by_moment),
            bars=need.mark,
            straight=out(need.straight),
            hooked=out(need.hooked),
            room=out(need.room),
        )
        for need in required.needs
    )
    rings = shapely.get_rings(shapely.get_parts(required.chip_out))
    return records.Trim(
        bars=bars, chip_out=tuple(tuple(map(panel.to_model, shapely.get_coordinates(ring)[:-1])) for ring in rings)
    )


def _hand_method(compared: Comparison) -> records.HandMethod:
    return records.HandMethod(
        part=compared.part,
        method=compared.method,
        quantity=compared.quantity,
        hand=out(compared.hand, compared.unit),
        elements=out(compared.elements, compared.unit),
        ratio=out(compared.hand / compared.elements),
        unit=compared.unit,
        numbers=compared.numbers,
    )


def slab_record(study: BeforeAfter) -> records.Slab:
    """Return the slab before and after the work, as the result holds it."""
    after, fixed = _by_fixity(study.after)
    assert after
    panel = study.after[0].layout.panel
    before = (after, fixed) if study.before is study.after else _by_fixity(study.before)
    return records.Slab(
        after=after,
        before=before[0],
        after_fixed=fixed,
        before_fixed=before[1],
        strip_widths=_strip_widths(study),
        trim={required.opening.name: _trim(required, panel) for required in study.trim},
        hand=tuple(_hand_method(compared) for compared in study.hand if compared.elements > 0),
        framing=tuple(framing_records(study)),
        cut_bars=tuple(cut_bar_records(study)),
    )
