"""The part of a result on a slab in bending."""

from collections.abc import Callable

import numpy as np
import shapely

from codes.aij.slabs import kinds
from codes.before_after import OTHER_WIDTHS, BeforeAfter, reported
from codes.slab_analysis import SlabAnalysis
from codes.slab_results import Measure
from codes.text import Text
from fem.polynomials import Array
from slab.panel import AXES, FACES
from slab.plate.loading import envelope
from slab.plate.peaks import greatest_sag, largest_deflection
from slab.supports.lifting import LineReaction, line_reactions
from slabjoint.analysis.accuracy import accuracy
from slabjoint.analysis.framing_records import cut_bar_records, framing_records
from slabjoint.results import records
from slabjoint.results.rounding import maybe, out, pair, steps


def _response(stage: SlabAnalysis, pick: Callable[[Array], Array], deflection: float) -> records.Response:
    """`pick` takes values by load column to those that are wanted."""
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
            for name, v in forces.cuts.items()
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
        line=(panel.site(line.ends[0]), panel.site(line.ends[1])),
        stiffness=None if np.isinf(line.stiffness) else out(line.stiffness, "kN/m²"),
        rotation=None if fixed else out(line.rotation, "kN"),
        reaction=out(float(line.reaction @ full), "kN"),
        moment=None if fixed else out(abs(float(line.moment @ full)), "kN·m"),
        pull=out(max(line.pull(stage.forces.solution, scenario) for scenario in scenarios), "kN"),
    )


def stage_record(stage: SlabAnalysis | None) -> records.Stage | None:
    """One analysis, as the result holds it."""
    if stage is None:
        return None
    forces = stage.forces
    loading = stage.loading
    panel = stage.layout.panel
    worst = stage.results.strips.worst
    full = loading.scenarios[0].full
    layers = [(face, axis) for face in FACES for axis in (0, 1)]
    regions = [(Measure("bending", bars.face, bars.axis, bars.key), bars.bars.mark) for bars in panel.bars]
    regions += [(Measure("bending", face, axis, "bare"), Text("no bars")) for face, axis in layers]
    beams = {}
    for name, (position, values) in forces.beams.items():
        moment, shear, torque = (
            tuple(out(v, unit) for v in row)
            for row, unit in zip((values @ full).T, ("kN·m", "kN", "kN·m"), strict=True)
        )
        beams[name] = records.Beam(
            position=tuple(np.round(position, 1).tolist()),
            moment=moment,
            shear=shear,
            torque=torque,
            steps=steps(stage.results.beam_values.get(name, [])),
        )
    return records.Stage(
        **vars(_under(stage, full)),
        left_out=out(loading.left_out, "kN"),
        frequencies=tuple(map(out, forces.solution.frequencies)),
        design={
            f"{face}-{AXES[axis]}": records.Design(
                moment=out(worst[Measure("moment", face, axis)].score, "kN·m/m"),
                at=panel.site(worst[Measure("moment", face, axis)].point),
                area=out(worst[Measure("area", face, axis)].score, "mm²/m"),
            )
            for face, axis in layers
        },
        regions=tuple(
            records.Region(
                face=str(key.face),
                direction=AXES[key.axis or 0],
                bars=mark,
                ratio=out(worst[key].score),
                at=panel.site(worst[key].point),
            )
            for key, mark in regions
            if key in worst
        ),
        beams=beams,
        cases={case: _under(stage, loading.case(case)) for case in loading.cases},
        combinations={s.name: _under(stage, s.full) for s in loading.scenarios},
        least=_bound(stage, -1),
        greatest=_bound(stage, 1),
        accuracy=accuracy(stage.accuracy),
        lines=tuple(_line(stage, line) for line in line_reactions(forces.solution)),
    )


def _by_fixity(stages: list[SlabAnalysis]) -> list[records.Stage | None]:
    return [stage_record(stage) for stage in [*reported(stages), None, None][:2]]


def slab_record(study: BeforeAfter) -> records.Slab:
    """The slab before and after the work, as the result holds it."""
    after, fixed = _by_fixity(study.after)
    assert after
    panel = study.after[0].layout.panel
    widths = {}
    if all(stage.results.other_widths for stage in study.after):
        half, twice = (max(stage.results.other_widths[width] for stage in study.after) for width in OTHER_WIDTHS)
        standard = max(check.ratio for check in study.findings.checks if check.kind == kinds.BENDING.name)
        widths = {"half": out(half), "standard": out(standard), "twice": out(twice)}
    trim = {
        found.opening.name: records.Trim(
            bars=tuple(
                records.TrimBars(
                    face=n.face,
                    direction=AXES[n.axis],
                    cut=out(n.cut),
                    by_rule=out(n.by_rule),
                    by_moment=out(n.by_moment),
                    bars=n.mark,
                    straight=out(n.straight),
                    hooked=out(n.hooked),
                    room=out(n.room),
                )
                for n in found.needs
            ),
            chip_out=tuple(
                tuple(map(panel.site, shapely.get_coordinates(ring)[:-1]))
                for ring in shapely.get_rings(shapely.get_parts(found.chip_out))
            ),
        )
        for found in study.trim
    }
    hand = tuple(
        records.HandMethod(
            part=c.part,
            method=c.method,
            quantity=c.quantity,
            hand=out(c.hand, c.unit),
            elements=out(c.elements, c.unit),
            ratio=out(c.hand / c.elements),
            unit=c.unit,
            numbers=c.numbers,
        )
        for c in study.hand
        if c.elements > 0
    )
    before = (after, fixed) if study.before is study.after else _by_fixity(study.before)
    return records.Slab(
        after=after,
        before=before[0],
        after_fixed=fixed,
        before_fixed=before[1],
        strip_widths=widths,
        trim=trim,
        hand=hand,
        framing=tuple(framing_records(study)),
        cut_bars=tuple(cut_bar_records(study)),
    )
