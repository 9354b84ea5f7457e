"""What a user's desk does to us: closed pipes, open files, code pages, other programs and other systems."""

import json
import os
import subprocess
import sys
import tomllib
import unicodedata
from pathlib import Path

import jsonschema
import pytest
from packaging.requirements import Requirement
from pytest import approx
from support import EXAMPLES, ROOT, example, model, python

import slabjoint
from slabjoint.cli.streams import readable
from slabjoint.files import reserved_on_windows, windows_path, write_files


def test_a_closed_pipe_loses_no_file_and_changes_no_status(tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    for name, options, status in (("school-retrofit", ["--out", tmp_path], 0), ("joint-tests", ["--json", "-"], 1)):
        arguments = [sys.executable, "-m", "slabjoint", "check", EXAMPLES / f"{name}.toml", *options]
        assert subprocess.run(arguments, stdout=writer, stderr=writer).returncode == status
    os.close(writer)
    assert (tmp_path / "report.pdf").exists()


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("held", ["checks.csv", "report.html", "copy.json"])
def test_a_file_that_excel_holds_leaves_the_whole_folder_old(command, tmp_path, monkeypatch, held):
    options = "--out", "out", "--json", "copy.json"
    assert command("check", EXAMPLES / "school-retrofit.toml", *options).status == 0
    old, replace = contents(tmp_path), Path.replace

    def refusing(source, target):
        if Path(target).name == held:
            raise PermissionError(13, "Permission denied")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", refusing)
    done = command("check", EXAMPLES / "bracket-joints.toml", *options)
    assert done.status == 2 and held in done.err and contents(tmp_path) == old


def test_ctrl_c_among_the_replacements_leaves_the_old_files(tmp_path, monkeypatch):
    write_files({tmp_path / "a": b"old", tmp_path / "b": b"old"})
    old, replace = contents(tmp_path), Path.replace

    def stopping(source, target):
        if target.name == "b":
            raise KeyboardInterrupt
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", stopping)
    with pytest.raises(KeyboardInterrupt):
        write_files({tmp_path / "a": None, tmp_path / "c": b"new", tmp_path / "b": b"new"})
    assert contents(tmp_path) == old


def test_nothing_of_an_earlier_result_stays_and_the_users_own_files_do(tmp_path):
    example("bracket-joints").write(tmp_path)
    theirs = [tmp_path / "pictures/site.png", tmp_path / "pictures/joint-1 - Copy.png"]
    theirs[0].write_bytes(b"a photograph")
    theirs[1].write_bytes((tmp_path / "pictures/joint-1.png").read_bytes())
    written = example("school-retrofit").write(tmp_path)
    assert set(contents(tmp_path)) == {*written, *theirs}


def test_units_stay_readable_in_a_japanese_code_page():
    arguments = [sys.executable, "-m", "slabjoint", "check", EXAMPLES / "hatch.toml", "--lang", "ja"]
    out = subprocess.run(arguments, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp932"}).stdout
    assert "kN・m/m" in out.decode("cp932") and b"N/mm2" in out and b"?" not in out
    assert readable("1 kN·m ≤ 2×10⁶ 𠮷", "ascii") == "1 kN*m <= 2x10^6 <U+20BB7>"


def test_a_name_keeps_its_letters_and_kana_are_still_composed(tmp_path):
    name = "𠮷\ufa19\ufa10"
    changed = model("hatch").changed({"title": name + unicodedata.normalize("NFD", "が"), "openings[0].name": name})
    slabjoint.save(changed, tmp_path / "job.toml")
    loaded = slabjoint.load(tmp_path / "job.toml")
    assert (loaded.title, loaded.openings[0].name) == (name + "が", name)


OWN_GMSH = """
import faulthandler, locale, os, subprocess, sys, gmsh, slabjoint
faulthandler.enable()
def state():
    child = "import os; print([os.environ.get(name) for name in ('PATH', 'PYTHONPATH')])"
    return subprocess.check_output([sys.executable, "-c", child]), locale.setlocale(locale.LC_ALL)
def triangles():
    gmsh.model.mesh.clear()
    gmsh.model.mesh.generate(2)
    return len(gmsh.model.mesh.getElementsByType(2)[0])
job = slabjoint.load(sys.argv[1])
before = state()
slabjoint.check(job)
print(state() == before, flush=True)
if len(sys.argv) > 2:
    os.abort()
gmsh.initialize()
gmsh.option.setNumber("General.Terminal", 0)
gmsh.model.add("mine")
gmsh.model.occ.addRectangle(0, 0, 0, 1, 1)
gmsh.model.occ.synchronize()
first = triangles()
slabjoint.check(job)
print(triangles() == first > 100)
"""


def test_a_check_leaves_gmsh_and_the_process_as_it_found_them(tmp_path):
    assert python("-c", OWN_GMSH, EXAMPLES / "hatch.toml").stdout.split() == ["True", "True"]
    crashing = OWN_GMSH.replace("os.abort()", "faulthandler._sigsegv()")
    assert "Fatal Python error" in python("-c", crashing, EXAMPLES / "hatch.toml", "crash", cwd=tmp_path).stderr


def test_without_cvxopt_a_large_mesh_gives_the_same(monkeypatch):
    wanted = example("stair-opening")
    monkeypatch.setitem(sys.modules, "cvxopt", None)
    found = slabjoint.check(model("stair-opening"))
    assert found.slab.after.accuracy.unknowns > 4000
    assert [check.ratio for check in found.checks] == approx([check.ratio for check in wanted.checks], rel=1e-5)


def test_cvxopt_is_asked_for_only_where_it_has_a_wheel():
    needs = map(Requirement, tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"])
    marker = next(need.marker for need in needs if need.name == "cvxopt")
    systems = ("darwin", "arm64"), ("win32", "AMD64"), ("linux", "x86_64")
    assert [marker.evaluate({"sys_platform": a, "platform_machine": b}) for a, b in systems] == [False, True, True]


def test_the_schema_agrees_with_the_loader(command):
    validator = jsonschema.Draft202012Validator(json.loads(command("schema").out))
    for path in EXAMPLES.glob("*.toml"):
        assert validator.is_valid(tomllib.loads(path.read_text("utf-8"))), path.name
    assert [validator.is_valid(data) for data in ({"format": 1}, {}, {"format": 2})] == [True, False, False]


def test_an_opening_that_swallows_the_slab_is_named():
    with pytest.raises(slabjoint.ModelError, match=r"openings\[0\] 'hatch'"):
        slabjoint.check(model("hatch").changed({"openings[0].rect": [-100, -100, 9000, 9000]}))


def test_names_and_lengths_that_windows_refuses():
    """The rules are those of Microsoft's page on naming files, paths and namespaces."""
    paths = (r"C:\job\aux.json", r"out\Con\x", "a?b", r"out.\x", r"..\console\com10.json", r"\\host\share\a", "nul")
    assert [reserved_on_windows(path) for path in paths] == ["aux.json", "Con", "a?b", "out.", None, None, None]
    deep = "a" * 250
    assert windows_path(r"C:\job") == r"C:\job" and windows_path(rf"C:\{deep}") == rf"\\?\C:\{deep}"
    assert windows_path(rf"\\host\{deep}") == rf"\\?\UNC\host\{deep}"
