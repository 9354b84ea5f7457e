import json
import os
import subprocess
import sys
import threading

import psutil
import pytest
from distributed import LocalCluster
from support import EXAMPLES
from tasks import dying_once, square

from codes.check import Unavailable
from slabjoint.explore.workers import Crash, Workers


def test_an_error_or_a_dead_process_costs_only_its_own_task():
    with Workers(2) as workers:
        answers = workers.all(square, [1, 2, "raise", 3, "die", 4, 5, 6, 7])
    assert [answer for answer in answers if not isinstance(answer, Crash)] == [1, 4, 9, 16, 25, 36, 49]
    assert "ValueError" in answers[2].message and "died" in answers[4].message


BUSY = """
import sys, threading, time
from slabjoint.explore.workers import Workers
if sys.argv[1] == "spawn":  # a second thread rules out a fork, as Windows and macOS do
    threading.Thread(target=time.sleep, args=(60,), daemon=True).start()
with Workers(2) as workers:
    for _ in workers.each(time.sleep, [0, 60, 60]):
        print("working", flush=True)
"""


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_workers_end_with_a_parent_that_is_terminated(method):
    with subprocess.Popen(
        [sys.executable, "-c", BUSY, method], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
    ) as parent:
        parent.stdout.readline()
        assert len(psutil.Process(parent.pid).children()) >= 2
        parent.terminate()
        parent.communicate(timeout=20)  # the pipe closes only when the last worker has let go of it


LOCAL = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"}}


def test_the_loss_of_a_clusters_only_worker_is_reported_and_ends_the_wait(monkeypatch):
    monkeypatch.setattr("slabjoint.explore.workers.PATIENCE", 0.5)
    monkeypatch.setattr("slabjoint.explore.workers.GLANCE", 0.2)
    notices = []
    with (
        LocalCluster(n_workers=1, threads_per_worker=1, processes=False, protocol="tcp://", **LOCAL) as small,
        Workers(scheduler=small.scheduler_address, notice=notices.append) as workers,
    ):
        small.scale(0)
        while small.scheduler.workers:
            threading.Event().wait(0.05)
        with pytest.raises(Unavailable, match="had no worker"):
            workers.all(square, [1, 2])
    assert len(notices) == 1 and "waiting up to 0.5 s" in notices[0]


def test_a_package_that_the_cluster_lacks_is_named(cluster):
    class Foreign:
        def __reduce__(self):
            return __import__, ("package_only_we_have",)

    with Workers(scheduler=cluster) as workers:
        (answer,) = workers.all(square, [Foreign()])
    assert "No module named 'package_only_we_have'" in answer.message


@pytest.fixture(scope="module")
def cluster():
    with LocalCluster(n_workers=2, threads_per_worker=1, **LOCAL) as running:
        yield running.scheduler_address


def test_a_dask_worker_that_dies_loses_nothing(cluster, tmp_path):
    with Workers(scheduler=cluster) as workers:
        assert workers.all(dying_once, [(i, tmp_path / "died") for i in range(6)]) == list(range(6))
    assert os.path.exists(tmp_path / "died")


def test_map_and_batch_give_the_same_on_a_dask_cluster(cluster, command):
    for job in (["map", "--opening", "hatch", "--step", 2200], ["batch", "--table", EXAMPLES / "estate.csv"]):
        arguments = (*job, EXAMPLES / "hatch.toml", "--json", "-")
        assert json.loads(command(*arguments, "--scheduler", cluster).out) == json.loads(command(*arguments).out)
