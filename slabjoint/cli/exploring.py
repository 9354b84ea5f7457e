"""What map, design and batch do, between reading their input and writing their files."""

from functools import partial
from pathlib import Path

import numpy as np

from codes.check import ModelError
from codes.text import Text, join
from slabjoint.analysis.solved import Solved
from slabjoint.cli import terminal
from slabjoint.cli.checking import analysed, json_file, loaded, write_report
from slabjoint.cli.language import tell, tell_error
from slabjoint.explore import maps, tables
from slabjoint.explore.batch import Batch, model_files, read_jobs, run_batch
from slabjoint.explore.design import KINDS, Design, Designer, conclusion
from slabjoint.explore.workers import Workers
from slabjoint.files import refuse_inputs, write_files
from slabjoint.model.files import inputs, naming, to_toml
from slabjoint.model.whole import Model
from slabjoint.report.folder import Wanted
from slabjoint.results.files import json_bytes
from slabjoint.results.records import Point
from slabjoint.results.summary import WARNINGS, trim_table
from slabjoint.wording.names import Names


def _judged(status: str, complete: bool, strict: bool) -> str:
    """Return the status that decides the exit code. Under --strict, what is incomplete counts as failed."""
    return "ng" if strict and not complete and status in ("ok", "none") else status


def _print_map(mapped: maps.Map, model: Model, lang: str) -> None:
    faults = [p.message for p in mapped.positions if p.status in ("refused", "error")]
    notes = [*mapped.warnings, *list(dict.fromkeys(faults))[:5]]
    lines = [tables.map_line(mapped), *([tables.largest_line(mapped.largest)] if mapped.largest else [])]
    terminal.print_answer(lang, mapped.title, tables.map_tables(mapped), (WARNINGS, notes), lines, Names(model))


def map_opening(
    path: Path,
    opening: str,
    step: float,
    centre: Point | None,
    out: Path | None,
    json: str | None,
    wanted: Wanted,
    jobs: int | None,
    scheduler: str | None,
    strict: bool,
) -> list[str]:
    """Return the status of each position."""
    model, lang = loaded(path, json, out, wanted), wanted.lang
    with (
        naming(path),
        terminal.counter() as progress,
        Workers(jobs, scheduler, progress, partial(tell, lang=lang)) as workers,
    ):
        mapped = maps.map_opening(model, opening, step, centre, workers)
    files = json_file(mapped, json)
    if json != "-":
        _print_map(mapped, model, lang)
    if out:
        from slabjoint.explore.chapters import map_blocks

        files[out / "map.json"] = json_bytes(mapped)
        mover = maps.Mover(model, opening)
        try:
            result = analysed(model, lang)
        except ModelError:  # where the model has it, the opening leaves the slab unstable
            standing = [position for position in mapped.positions if position.ratio is not None]
            if not standing:
                write_files(files, inputs(model))
                raise
            result = analysed(mover.moved(np.array((mapped.passing or standing)[0].at)))
        write_report(result, out, wanted, files, map_blocks(mapped, mover.panel, lang))
    else:
        write_files(files, inputs(model))
    return [_judged(position.status, position.complete, strict) for position in mapped.positions]


def _print_design(proposed: Design, given: Solved, lang: str) -> None:
    shown = [*([trim_table(given.result.slab)] if given.result.slab else []), *tables.design_tables(proposed)]
    notes = [*proposed.warnings, *(note for proposal in proposed.proposals for note in proposal.warnings)]
    terminal.print_answer(
        lang, proposed.title, shown, (WARNINGS, list(dict.fromkeys(notes))), [conclusion(proposed)], Names(given)
    )


def _tell_stale_files(out: Path, designer: Designer, lang: str) -> None:
    for kind in KINDS:
        if kind not in designer.results and (out / f"{kind}.toml").exists():
            tell(
                Text("{path} is from an earlier run, and is not a proposal of this one.", path=out / f"{kind}.toml"),
                lang,
            )


def design(path: Path, out: Path, json: str | None, wanted: Wanted, jobs: int | None, strict: bool) -> bool:
    from slabjoint.explore.chapters import design_blocks
    from slabjoint.report.dxf import plan_dxf

    model, lang = loaded(path, json, out), wanted.lang
    refuse_inputs([out / f"{kind}.{suffix}" for kind in (*KINDS, "plan") for suffix in ("toml", "dxf")], inputs(model))
    given = analysed(model, lang)
    with terminal.counter() as progress, Workers(jobs, None, progress) as workers:
        designer = Designer(given, workers)
        proposed = designer.run()
    files = {"design.json": json_bytes(proposed)}
    files |= {"plan.dxf": plan_dxf(given, lang)} if given.panel or given.result.joints else {}
    for proposal, (kind, result) in zip(proposed.proposals, designer.results.items(), strict=True):
        heading = f"# Proposed by slabjoint design: {proposal.description}.\n".encode()
        files |= {proposal.file: heading + to_toml(result.model, out), f"{kind}.dxf": plan_dxf(result, lang)}
    placed = {out / name: content for name, content in files.items()} | json_file(proposed, json)
    if json != "-":
        _print_design(proposed, given, lang)
    _tell_stale_files(out, designer, lang)
    write_report(given, out, wanted, placed, design_blocks(proposed, given, designer.results, lang))
    return proposed.passes_completely if strict else proposed.passes


def _tell_refusals(checked: Batch, lang: str) -> None:
    for row in checked.rows:
        if row.message:
            tell_error(join(["" if row.message.startswith(row.name) else row.name, row.message], ": "), lang)


def batch(
    paths: list[Path],
    table: Path | None,
    out: Path | None,
    json: str | None,
    lang: str,
    jobs: int | None,
    scheduler: str | None,
    strict: bool,
) -> list[str]:
    """Return the status of each model."""
    files = model_files(paths)
    tasks = read_jobs(files, table)
    protected = [*files, *([table] if table else [])]
    protected += {file for _, model in tasks if not isinstance(model, ModelError) for file in inputs(model)}
    targets = [out / "summary.csv", out / "summary.json"] if out else []
    refuse_inputs([*targets, *([Path(json)] if json and json != "-" else [])], protected, out)
    with terminal.counter() as progress, Workers(jobs, scheduler, progress, partial(tell, lang=lang)) as workers:
        checked = run_batch(tasks, out, workers)
    summaries = dict(zip(targets, (tables.batch_csv(checked, lang), json_bytes(checked)), strict=False))
    write_files(summaries | json_file(checked, json), protected)
    if json != "-":
        terminal.print_answer(lang, "", [tables.batch_table(checked)], (WARNINGS, []), [tables.batch_line(checked)])
    _tell_refusals(checked, lang)
    return [_judged(row.status, row.complete, strict) for row in checked.rows]
