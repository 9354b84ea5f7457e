"""A result as the page shows it: the report's own wording and figures, and the fields as arrays."""

from functools import partial

import numpy as np

from codes.text import Text, figure
from slabjoint.analysis.solved import Solved
from slabjoint.app.leads import lead, place_of
from slabjoint.app.wire import Json
from slabjoint.language import LANGUAGES
from slabjoint.results import beyond, summary
from slabjoint.results.comparing import as_found, comparison, ratio_text, span_fraction, three_places
from slabjoint.results.fields import Fields, describe
from slabjoint.results.records import Check, Coverage, worst_first
from slabjoint.wording.names import Names


def packed(fields: Fields, only: str | None = None) -> Json:
    """Return fields in single precision, about an `origin`.

    A field's range leaves out points beside singular corners.
    """
    origin = fields.points.min(axis=0)
    chosen = [only] if only in fields.values else [name for name in fields.values if name != "angle"]
    return {
        "origin": origin.tolist(),
        "points": (fields.points - origin).astype("<f4").tobytes(),
        "triangles": fields.triangles.astype("<u4").tobytes(),
        "fields": {name: _packed_field(fields, name) for name in chosen},
    }


def _packed_field(fields: Fields, name: str) -> Json:
    calm = fields[name][fields._calm & np.isfinite(fields[name])]
    title, unit = describe(name)
    ends = [float(calm.min()), float(calm.max())] if len(calm) else [0, 0]
    return {"title": title, "unit": unit, "range": ends, "values": fields[name].astype("<f4").tobytes()}


def _views(solved: Solved) -> Json:
    result = solved.result
    views = {}
    for stage, title in (("before", summary.BEFORE), ("after", summary.AFTER)):
        if result.slab and getattr(result.slab, stage):
            views[stage] = packed(solved.fields(stage)) | {"title": title}
    return views | {f"case {name}": packed(solved.fields(case=name)) | {"title": name} for name in result.inplane}


def worded(names: Names, text: str) -> dict[str, str]:
    """Return a message in each language, with titles in place of ids, as the report has it."""
    return {lang: names.say(text, lang) for lang in LANGUAGES}


def _check(solved: Solved, names: Names, check: Check, part: str) -> Json:
    return {
        "id": check.id,
        "title": names.titles[check.id],
        "ok": check.ok,
        "ratio": check.ratio,
        "shown": ratio_text(check),
        "before": None if check.before_here is None else three_places(check.before_here),
        "where": names.where(check),
        "at": check.at,
        "path": place_of(solved.model, part),
        "clause": check.clause,
        "formula": as_found(check.formula, check),
        "numbers": as_found(check.numbers, check),
        "comparison": comparison(check),
        "fraction": span_fraction(check),
        "error": None if check.error is None else summary.percent(check.error),
    }


def _calculations(solved: Solved) -> list[summary.Table]:
    headings = (summary.ITEM, summary.NUMBERS, Text("Value"), summary.UNIT)
    tables = [
        summary.Table(
            each.title,
            headings,
            [(step.label, step.numbers, figure(step.value), step.unit) for step in each.steps.values()],
        )
        for each in solved.result.calculations.values()
    ]
    if slab := solved.result.slab:
        tables = [summary.design_table(slab), summary.trim_table(slab), *beyond.tables(slab), *tables]
    return [table for table in tables if table.rows]


def _entry(solved: Solved, names: Names, entry: Coverage) -> Json:
    """Return one entry of the coverage, with the key that would settle it if it is unchecked."""
    return {
        "part": entry.part,
        "mode": entry.mode,
        "state": entry.state,
        "word": summary.STATES[entry.state],
        "name": names.part(entry.part),
        "title": entry.title,
        "reason": worded(names, entry.reason),
        "path": lead(solved.model, entry) if entry.state == "unchecked" else [],
    }


def verdict(solved: Solved) -> Json:
    """Return all that the page shows of a full check."""
    result = solved.result
    names = Names(solved)
    say = partial(worded, names)
    parts = {check: entry.part for entry in result.coverage for check in entry.checks}
    return {
        "verdict": result.verdict,
        "complete": result.complete,
        "word": summary.verdict_word(result.verdict, result.complete),
        "hash": result.model_hash,
        "checks": [_check(solved, names, check, parts.get(check.id, "")) for check in worst_first(result.checks)],
        "coverage": [_entry(solved, names, entry) for entry in result.coverage],
        "warnings": [say(text) for text in result.warnings if text not in result.unchecked],
        "assumptions": [say(text) for text in result.assumptions],
        "joints": result.joints,
        "tables": _calculations(solved),
        "trim": [(run.ends + solved.panel.origin).tolist() for run in solved.trim_runs if solved.panel],
        "views": _views(solved),
        "pinned": bool(result.slab and result.slab.after_fixed),
    }
