"""A quick look at a slab on one coarse mesh, for while something is being dragged. It is never a verdict."""

from dataclasses import dataclass

from codes.aij.code import AIJ
from codes.before_after import check_slab
from codes.check import Findings
from codes.ratio_fields import slab_fields
from codes.refusals import explained
from fem.threads import one_thread
from slab.refinement import Resolution
from slabjoint.analysis.new_concrete import concrete_checks
from slabjoint.analysis.solved import _fields
from slabjoint.convert.panel import PanelBuilder
from slabjoint.model.whole import Model
from slabjoint.results import records
from slabjoint.results.fields import Fields
from slabjoint.results.rounding import check_records

COARSE = (Resolution(2, 2.0, 1.0),)
SAMPLES = 1200


@dataclass(frozen=True)
class Provisional:
    """The tightest check of the slab in bending, and its fields after the work. Joints and members are left out."""

    governing: records.Check
    fields: Fields


def provisional(model: Model) -> Provisional | None:
    """Return the quick look, or None for a model with no slab in bending. It raises `ModelError` as a check would."""
    if not (model.slab and model.slab.edges):
        return None
    with explained(), one_thread():
        study = check_slab(PanelBuilder(model, Findings()).panel, AIJ, lambda _: None, brief=True, ladder=COARSE)
        analysis = study.after[0]
        governing = records.worst(check_records(study.findings.checks + concrete_checks(model), set()))
        fields = _fields(slab_fields(analysis, SAMPLES), analysis.layout.panel)
    return Provisional(governing, fields) if governing else None
