"""Map, design and batch, for programs."""

from collections.abc import Mapping

from slabjoint.analysis.run import analyse
from slabjoint.explore import maps
from slabjoint.explore.batch import Batch, run_batch
from slabjoint.explore.design import Design, Designer
from slabjoint.explore.workers import Workers
from slabjoint.model.whole import Model


def _workers(jobs: int, *models: Model) -> Workers:
    for model in models:
        if not isinstance(model, Model):
            raise TypeError(f"a Model is needed, not {type(model).__name__}; read a file with slabjoint.load first")
    if not isinstance(jobs, int) or jobs < 1:
        raise ValueError(f"jobs is a number of processes from 1 up, not {jobs!r}")
    return Workers(jobs)


def map_opening(
    model: Model, opening: str, *, step: float, largest_at: tuple[float, float] | None = None, jobs: int = 1
) -> maps.Map:
    """Check the model with one opening at each position of a grid, as `slabjoint map` does."""
    with _workers(jobs, model) as workers:
        return maps.map_opening(model, opening, step, largest_at, workers)


def design(model: Model, *, jobs: int = 1) -> tuple[Design, dict[str, Model]]:
    """Return what `slabjoint design` finds, and the model of each proposal under the name of its file."""
    with _workers(jobs, model) as workers:
        designer = Designer(analyse(model), workers)
        proposed = designer.run()
    return proposed, {f"{kind}.toml": solved.model for kind, solved in designer.results.items()}


def batch(models: Mapping[str, Model], *, jobs: int = 1) -> Batch:
    """Return a row for each named model, as `slabjoint batch` gives.

    One that cannot be analysed says why in its row.
    """
    with _workers(jobs, *models.values()) as workers:
        return run_batch(list(models.items()), None, workers)
