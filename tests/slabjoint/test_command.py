import json
import os
import signal
import subprocess
import sys

import pytest
from support import EXAMPLES, python

import slabjoint

GOOD = """format = 1
title = "階段の開口"
[concrete]
fc = 21
[slab]
thickness = 150
rect = [0, 0, 4000, 3000]
edges = "fixed"
[[openings]]
name = "階段"
rect = [1000, 1000, 1500, 900]
[[bars]]
face = "top"
direction = "y"
bars = "9φ@200"
grade = "SD295"
depth = 110
"""
RECT = "rect = [0, 0, 4000, 3000]"
RING = "".join(
    f"[[openings]]\nrect = {rect}\n" for rect in ([900, 200, 200, 900], [900, 200, 1500, 200], [2200, 200, 200, 900])
)


@pytest.fixture
def job(tmp_path):
    (tmp_path / "job.toml").write_text(GOOD, "utf-8")
    return tmp_path / "job.toml"


def test_new_then_check_writes_nothing_more(command, tmp_path):
    assert command("new", "job.toml").status == 0
    done = command("check", "job.toml")
    assert done.status == 0 and "Verdict: OK" in done.out
    assert os.listdir(tmp_path) == ["job.toml"]
    assert command("new", "job.toml").status == 2


def test_a_failed_check_exits_with_1_and_json_stands_alone(command):
    done = command("check", EXAMPLES / "stair-opening.toml", "--json", "-")
    assert (done.status, json.loads(done.out)["verdict"]) == (1, "ng")


def test_a_crash_exits_with_3(command, job, monkeypatch):
    monkeypatch.setattr("slabjoint.cli.checking.analyse", lambda *_: 1 / 0)
    done = command("check", job)
    assert done.status == 3 and "ZeroDivisionError" in done.err


def test_version_help_and_schema(command):
    assert command("--version").out == f"slabjoint {slabjoint.__version__}\n"
    assert all(name in command("--help").out for name in ("check", "new", "view", "map", "design", "batch"))
    assert json.loads(command("schema").out)["$defs"]["Slab"]["properties"]["thickness"]["maximum"] == 3000


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("thickness", "thicknes", ["slab", "did you mean 'thickness'"]),
        (RECT, "rect = [0, 0, 4, 3]", ["slab.rect", "mm"]),
        ("150", "0.15", ["slab.thickness", "mm"]),
        ("fc = 21", "fc = nan", ["concrete.fc", "finite"]),
        (RECT, "polygon = [[0, 0], [4000, 3000], [4000, 0], [0, 3000]]", ["crosses", "(2000, 1500)"]),
        ("[1000, 1000,", "[4340, 1000,", ["階段", "340 mm outside"]),
        ('"fixed"', '["pinned", "free", "free", "free"]', ["turn about"]),
        ('"fixed"', '["fixed", "free", "free"]', ["slab.edges", "4 sides"]),
        ("[[bars]]", RING + "[[bars]]", ["cut loose", "m²"]),
        ("format = 1", "format = 2\nfuture = true", ["format", "upgrade"]),
        ("depth = 110", "depth = 160", ["bars[0].depth"]),
        ("4000, 3000]", "4000, 3000", ["TOML"]),
        (RECT, "rect = [0, 0, 400000, 3000]", ["300,000"]),
    ],
)
def test_bad_input_names_the_file_the_key_and_the_remedy(command, job, old, new, words):
    job.write_text(GOOD.replace(old, new), "utf-8")
    done = command("check", job)
    assert done.status == 2 and not done.out
    assert all(word in done.err for word in ["job.toml", *words]), done.err


def test_too_many_unknowns_are_refused_before_meshing(command, job, monkeypatch):
    monkeypatch.setattr("slab.refinement.MOST_UNKNOWNS", 500)
    monkeypatch.setattr("slab.refinement.triangulate", None)
    done = command("check", job)
    assert done.status == 2 and "past the limit of 500" in done.err


@pytest.mark.parametrize(
    "data",
    [
        GOOD.encode("utf-8-sig"),
        GOOD.encode("utf-16"),
        GOOD.encode("utf-16-le"),
        GOOD.replace("\n", "\r\n").encode("cp932"),
        GOOD.replace("= 150", "＝　１５０").replace('"fixed"', "“Fixed”").replace("[slab]", "[Slab]").encode(),
        GOOD.replace("9φ@200", "９Ф＠２００").replace("SD295", "sd295a").encode(),
    ],
    ids=["mark", "utf-16", "utf-16 unmarked", "shift-jis", "full width", "bar marks"],
)
def test_a_file_as_people_save_it_is_the_same_model(job, data):
    job.with_name("other.toml").write_bytes(data)
    assert slabjoint.load(job.with_name("other.toml")) == slabjoint.load(job)


def test_an_input_is_never_overwritten(command, job):
    assert command("check", job, "--json", "job.toml").status == 2
    assert command("check", job, "--out", "job.toml").status == 2
    assert job.read_text("utf-8") == GOOD


def test_missing_system_libraries_are_named(job):
    job.with_name("gmsh.py").write_text("raise OSError('libGLU.so.1: cannot open shared object file')")
    done = python("-m", "slabjoint", "check", job, cwd=job.parent)
    assert done.returncode == 3
    assert ("libglu1-mesa" if sys.platform == "linux" else "reinstall") in done.stderr


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_long_run_shows_progress_and_stops_on_ctrl_c():
    screen, terminal = os.openpty()
    arguments = ["-m", "slabjoint", "map", EXAMPLES / "hatch.toml", "--opening", "hatch", "--step", "50", "--jobs", "2"]
    with subprocess.Popen(
        [sys.executable, *arguments],
        stderr=terminal,
        env=os.environ | {"TERM": "xterm"},
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(terminal)
        shown = b""
        while b" 2/4094" not in shown:
            shown += os.read(screen, 4096)
        os.killpg(process.pid, signal.SIGINT)
        while b"Stopped." not in shown:
            shown += os.read(screen, 4096)
    os.close(screen)
    assert process.returncode == 130 and b"Traceback" not in shown
    with pytest.raises(ProcessLookupError):  # no worker is left behind
        os.killpg(process.pid, 0)
