import json
import os

import pytest
from distributed import LocalCluster
from support import EXAMPLES
from tasks import dying_once, square

from slabjoint.explore.workers import Crash, Workers


def test_an_error_or_a_dead_process_costs_only_its_own_task():
    with Workers(2) as workers:
        answers = workers.all(square, [1, 2, "raise", 3, "die", 4, 5, 6, 7])
    assert [answer for answer in answers if not isinstance(answer, Crash)] == [1, 4, 9, 16, 25, 36, 49]
    assert "ValueError" in answers[2].message and "died" in answers[4].message


@pytest.fixture(scope="module")
def cluster():
    options = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"}}
    with LocalCluster(n_workers=2, threads_per_worker=1, **options) as running:
        yield running.scheduler_address


def test_a_dask_worker_that_dies_loses_nothing(cluster, tmp_path):
    with Workers(scheduler=cluster) as workers:
        assert workers.all(dying_once, [(i, tmp_path / "died") for i in range(6)]) == list(range(6))
    assert os.path.exists(tmp_path / "died")


def test_map_and_batch_give_the_same_on_a_dask_cluster(cluster, command):
    for job in (["map", "--opening", "hatch", "--step", 2200], ["batch", "--table", EXAMPLES / "estate.csv"]):
        arguments = (*job, EXAMPLES / "hatch.toml", "--json", "-")
        assert json.loads(command(*arguments, "--scheduler", cluster).out) == json.loads(command(*arguments).out)
