"""The part of a result on forces in a slab's plane."""

from dataclasses import asdict

import numpy as np

from codes.aij import materials
from codes.aij.slabs.in_plane_checks import PlaneChecks
from codes.names import strip_name
from fem.membrane import Section
from fem.polynomials import Array
from slabjoint.analysis.accuracy import accuracy
from slabjoint.results import records
from slabjoint.results.rounding import maybe, out, pair


def _cut(section: Section) -> records.PlaneCut:
    return records.PlaneCut(
        normal=out(section.normal, "kN"),
        shear=out(abs(section.shear), "kN"),
        moment=out(section.moment, "kN·m"),
        tau=out(abs(section.shear) / section.area),
    )


def plane_records(study: PlaneChecks) -> dict[str, records.InPlane]:
    """Return each in-plane case, as the result holds it."""
    stage = study.after
    by_case = {}
    panel = stage.panel

    def probe(name: str, values: Array) -> records.PlaneProbe | None:
        sx, sy, txy = (None if stage.singular(panel.probes[name]) else maybe(value) for value in values[2:])
        return (
            None
            if np.isnan(values[0])
            else records.PlaneProbe(u=out(values[0]), v=out(values[1]), sx=sx, sy=sy, txy=txy)
        )

    for name, reading in stage.readings.items():
        ft = materials.allowable_tension(reading.case.grade, "short")
        by_case[name] = records.InPlane(
            load=pair(reading.solved.load, "kN"),
            reaction=pair(-reading.solved.reaction, "kN"),
            probes={key: probe(key, values) for key, values in reading.probes.items()},
            cuts={key: _cut(section) if section else None for key, section in reading.cuts.items()},
            strips={
                s.strip.name: records.PlaneStrip(
                    **asdict(_cut(s.section)),
                    label=strip_name(s.strip.opening, s.strip.way),
                    line=(panel.to_model(s.line[0]), panel.to_model(s.line[1])),
                    tau_by_area=maybe(s.by_area),
                    chord=out(s.chord, "kN"),
                    chord_area=out(s.chord / ft),
                )
                for s in study.strips[name]
            },
            joints={
                key: records.JointForces(shear=pair(force, "kN"), torsion=out(moment, "kN·m"))
                for key, (force, moment) in reading.joints.items()
            },
            accuracy=accuracy(stage.accuracy),
        )
    return by_case
