"""The two promises, against what commits 69108ef and 622f277 released: their names, examples and written results."""

import json
import pickle
import zipfile

import pytest
import typer.main
from support import EXAMPLES, ROOT, example, model

import slabjoint
from slabjoint.cli import app

STORED = ROOT / "tests/stored"


def examples_of(release):
    """Return the names of the examples that are stored for a release."""
    with zipfile.ZipFile(STORED / f"{release}-examples.zip") as archive:
        return [name.removesuffix(".toml") for name in archive.namelist() if name.endswith(".toml")]


def within(old, new):
    """Whether everything in a stored file is in what was read from it. Later releases may add keys."""
    if isinstance(old, dict):
        return all(key in new and within(value, new[key]) for key, value in old.items())
    return len(old) == len(new) and all(map(within, old, new)) if isinstance(old, list) else old == new


@pytest.mark.parametrize("path", sorted((ROOT / "tests/stored").glob("*.toml")), ids=lambda path: path.name)
def test_files_stored_with_a_release_still_open_whole(path):
    stored = json.loads(path.with_suffix(".json").read_text())
    assert within(stored, slabjoint.load_result(path.with_suffix(".json")).to_dict())
    assert {check["id"] for check in stored["checks"]} <= {c.id for c in slabjoint.check(slabjoint.load(path)).checks}


def lost_keys(old, new, path=""):
    """The keys of a stored result that a new one lacks. Items of a list go by their ids, or are all alike."""
    if isinstance(old, dict):
        new = new or {}
        return [
            lost
            for key, value in old.items()
            for lost in (lost_keys(value, new[key], f"{path}.{key}") if key in new else [f"{path}.{key}"])
        ]
    if isinstance(old, list) and old and isinstance(old[0], dict):
        if "id" in old[0]:
            return lost_keys(*({item["id"]: item for item in items} for items in (old, new)), path)
        return lost_keys(old[0], new[0] if new else None, path)
    return []


@pytest.mark.parametrize("name", examples_of("format-1"))
def test_a_released_example_keeps_its_keys_and_ids_and_its_result_opens_whole(name, tmp_path):
    with zipfile.ZipFile(STORED / "format-1-examples.zip") as archive:
        archive.extractall(tmp_path)
    stored = json.loads((tmp_path / f"{name}.json").read_text())
    opened = slabjoint.load_result(tmp_path / f"{name}.json")
    assert within(stored, opened.to_dict()) and not opened.complete
    result = slabjoint.check(slabjoint.load(tmp_path / f"{name}.toml"))
    assert not lost_keys(stored, result.to_dict())
    assert result.model_hash == stored["model_hash"]


@pytest.mark.parametrize("name", examples_of("622f277"))
def test_an_example_of_622f277_keeps_its_keys_and_ids_and_its_result_opens_whole(name, tmp_path):
    with zipfile.ZipFile(STORED / "622f277-examples.zip") as archive:
        archive.extractall(tmp_path)
    stored = json.loads((tmp_path / f"{name}.json").read_text("utf-8"))
    assert within(stored, slabjoint.load_result(tmp_path / f"{name}.json").to_dict())
    released = slabjoint.load(tmp_path / f"{name}.toml")
    # Other tests have already solved the examples that are unchanged.
    unchanged = (EXAMPLES / f"{name}.toml").exists() and released.to_dict() == model(name).to_dict()
    result = example(name) if unchanged else slabjoint.check(released)
    # Values are not compared, because a later release may correct an answer.
    assert not lost_keys(stored, result.to_dict())
    assert result.model_hash == stored["model_hash"]


@pytest.mark.parametrize("release", ["format-1", "622f277"])
def test_the_released_tables_keys_commands_and_options_remain(release):
    commands = typer.main.get_command(app).commands
    for line in (STORED / f"{release}-names.txt").read_text().splitlines():
        kind, name, *members = line.split()
        if kind == "tables":
            assert name in slabjoint.model.__all__
            present = getattr(slabjoint.model, name).model_fields
        elif kind == "commands":
            present = [option for parameter in commands[name].params for option in parameter.opts]
        else:
            present = [each for each in slabjoint.__all__ if getattr(slabjoint, each)]
        assert not set(members) - set(present), name


def test_a_program_that_uses_every_released_function_runs(tmp_path):
    model = slabjoint.load(path=ROOT / "examples/in-plane-shear.toml").changed(changes={"slab.edges": "fixed"})
    slabjoint.save(model=model, path=tmp_path / "job.toml")
    assert slabjoint.Model.from_dict(data=model.to_dict()) == slabjoint.load(tmp_path / "job.toml")
    result = slabjoint.check(model=model)
    assert isinstance(result, slabjoint.Result) and result.governing in result.checks
    bending = result.fields(stage="before")
    assert {"w", "mx", "my", "mxy", "m1", "m2", "angle", "area_top_x", "ratio_shear"} <= bending.units.keys()
    assert bending.mesh().n_cells == len(bending.triangles) and len(bending["w"]) == len(bending.points)
    assert set(result.fields(case="span").units) == {"u", "v", "sx", "sy", "txy", "s1", "s2", "angle"}
    assert result.plot(field="txy", stage="after", case="span", lang="ja").axes
    written = example("joint-tests").write(folder=tmp_path / "out", lang="en")
    assert tmp_path / "out/report.pdf" in written
    assert slabjoint.load_result(path=tmp_path / "out/result.json") == example("joint-tests")
    with pytest.raises(slabjoint.ModelError):
        slabjoint.load(tmp_path / "missing.toml")


def test_a_result_passes_between_processes_with_its_fields():
    copy = pickle.loads(pickle.dumps(example("hatch")))
    assert copy == example("hatch") and (copy.fields()["w"] == example("hatch").fields()["w"]).all()
