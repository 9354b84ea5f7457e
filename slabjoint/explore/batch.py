"""Checks many models into one summary, keeping each result so that a stopped run can go on."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from codes.check import ModelError
from codes.text import Text
from slabjoint.analysis.run import analyse
from slabjoint.explore.trials import Status
from slabjoint.explore.variations import MOST_ROWS, read_variations
from slabjoint.explore.workers import Crash, Workers
from slabjoint.files import write_files
from slabjoint.language import message_of
from slabjoint.model.files import fingerprint, load
from slabjoint.model.whole import Model
from slabjoint.results.files import json_bytes, read_result
from slabjoint.results.records import FORMAT, Result
from slabjoint.results.summary import named
from slabjoint.version import __version__

Job = tuple[str, Model | ModelError]


@dataclass(frozen=True, kw_only=True)
class Row:
    """`result` is its result file within the output folder. `resumed` says that an earlier run made it."""

    name: str
    status: Status
    complete: bool = False
    ratio: float | None = None
    check: str | None = None
    where: str = ""
    failed: int = 0
    unchecked: int = 0
    warnings: int = 0
    message: str = ""
    result: str | None = None
    resumed: bool = False


@dataclass(frozen=True, kw_only=True)
class Batch:
    format: int = FORMAT
    version: str = __version__
    rows: tuple[Row, ...]


def model_files(paths: Sequence[Path]) -> list[Path]:
    files = []
    for path in paths:
        inside = sorted(f for f in path.iterdir() if f.suffix.lower() == ".toml") if path.is_dir() else [path]
        if not inside:
            raise ModelError(Text("{path}: it holds no model files; name files that end in .toml", path=path))
        files += inside
    if len(files) > MOST_ROWS:
        raise ModelError(
            Text(
                "{count:,} models are past the limit of {most_rows:,}; split the run",
                count=len(files),
                most_rows=MOST_ROWS,
            )
        )
    return files


def read_jobs(files: Sequence[Path], table: Path | None) -> list[Job]:
    if table:
        if len(files) != 1:
            raise ModelError(
                Text("--table: it varies one model, and {count} were named; name just one", count=len(files))
            )
        return read_variations(table, load(files[0]))
    jobs: list[Job] = []
    for file in files:
        try:
            jobs.append((str(file), load(file)))
        except ModelError as error:
            jobs.append((str(file), error))
    return jobs


def _row(name: str, result: Result, file: str | None, resumed: bool) -> Row:
    worst = result.governing
    return Row(
        name=name,
        status=result.verdict,
        complete=result.complete,
        ratio=worst.ratio if worst else None,
        check=named(worst) if worst else None,
        where=worst.where if worst else "",
        failed=sum(not check.ok for check in result.checks),
        unchecked=len(result.unchecked),
        warnings=len(result.warnings) - len(result.unchecked),
        result=file,
        resumed=resumed,
    )


def _checked(task: tuple[str, Model, str | None]) -> tuple[Row, bytes]:
    name, model, file = task
    try:
        result = analyse(model).result
    except ModelError as error:
        return Row(name=name, status="refused", message=message_of(error)), b""
    return _row(name, result, file, False), json_bytes(result) if file else b""


def _kept(path: Path, model_hash: str) -> Result | None:
    try:
        result = read_result(path, Result)
    except ModelError:  # it is missing or damaged, and is made again
        return None
    # A result with no coverage is from a release whose rules were not these.
    return result if (result.version, result.model_hash) == (__version__, model_hash) and result.coverage else None


def run_batch(jobs: Sequence[Job], out: Path | None, workers: Workers) -> Batch:
    """Check each job.

    A result is filed under its model's hash, so a changed model is never taken for one that is done.
    """
    rows: dict[int, Row] = {}
    tasks: dict[int, tuple[str, Model, str | None]] = {}
    for i, (name, model) in enumerate(jobs):
        if isinstance(model, ModelError):
            rows[i] = Row(name=name, status="refused", message=message_of(model))
            continue
        model_hash = fingerprint(model)
        file = f"results/{model_hash[:16]}.json"
        if out and (kept := _kept(out / file, model_hash)):
            rows[i] = _row(name, kept, file, True)
        else:
            tasks[i] = name, model, file if out else None
    order = list(tasks)
    for number, answer in workers.each(_checked, list(tasks.values())):
        i = order[number]
        if isinstance(answer, Crash):
            rows[i] = Row(name=jobs[i][0], status="error", message=answer.message)
            continue
        rows[i], data = answer
        if out and (name_on_disk := rows[i].result):
            write_files({out / name_on_disk: data})
    return Batch(rows=tuple(rows[i] for i in range(len(jobs))))
