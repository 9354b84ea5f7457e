import dataclasses
import json
import re
from concurrent.futures import ThreadPoolExecutor

import pytest
from pytest import approx
from support import EXAMPLES, ROOT, STAIR, example, model, python

import slabjoint
from slabjoint.language import in_language
from slabjoint.model import Concrete, Load, Model, Opening, Slab

NAMES = sorted(path.stem for path in EXAMPLES.glob("*.toml"))


@pytest.mark.parametrize("name", NAMES)
def test_every_example_has_the_verdict_that_the_docs_give_it(name, tmp_path):
    result = example(name)
    assert re.search(rf"`{name}.toml`.*\| {result.verdict.upper()} \|", (ROOT / "docs/examples.md").read_text("utf-8"))
    assert not any("did not settle" in note for note in result.warnings)
    ids = [check.id for check in result.checks]
    assert len(set(ids)) == len(ids) and not any("." in each for each in ids)
    for check in result.checks + result.advisories:
        assert check.formula and check.numbers and check.where
        assert in_language(check.title, "ja") != check.title and in_language(check.clause, "ja") != check.clause

    slabjoint.save(model(name), tmp_path / "copy.toml")
    assert slabjoint.load(tmp_path / "copy.toml") == model(name) or name == "dwelling"  # its drawing's path changes
    (tmp_path / "result.json").write_text(json.dumps(result.to_dict()))
    assert slabjoint.load_result(tmp_path / "result.json") == result


def test_a_model_is_built_in_code_and_never_changes():
    built = Model(
        concrete=Concrete(fc=14.7, ec=19200),
        slab=Slab(thickness=110, rect=(0, 0, 5420, 2870), edges="fixed"),
        openings=[Opening(name="stair", rect=(860, 870, 3700, 1500))],
        loads=[Load(area=1.8)],
    )
    assert built == Model.from_dict(STAIR)
    assert (built.changed({"slab.thickness": 150}).slab.thickness, built.slab.thickness) == (150, 110)
    with pytest.raises(slabjoint.ModelError, match="thickness"):
        Slab(thickness=0.11, rect=(0, 0, 5420, 2870))
    with pytest.raises(dataclasses.FrozenInstanceError):
        example("hatch").verdict = "ng"


def test_threads_give_the_answers_of_one():
    models = [Model.from_dict(STAIR).changed({"openings.stair.rect[2]": 1000 + 400 * i}) for i in range(6)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(slabjoint.check, models)) == list(map(slabjoint.check, models))


def test_fields_are_arrays_a_mesh_and_a_picture():
    result = example("stair-opening")
    fields = result.fields()
    assert fields["w"].max() == approx(result.slab.after.deflection, rel=2e-3)
    assert fields.mesh().area == approx(5420 * 2870 - 3700 * 1500)
    assert result.plot("my", "before")._repr_png_().startswith(b"\x89PNG")
    assert "1.044" in result._repr_html_()


def test_joints_alone_import_no_mesher_or_renderer():
    script = "import sys, slabjoint; slabjoint.check(slabjoint.load(sys.argv[1])); print(*sys.modules)"
    loaded = set(python("-c", script, EXAMPLES / "joint-tests.toml", check=True).stdout.split())
    assert "interface.group" in loaded and not loaded & {"gmsh", "pyvista", "matplotlib", "ezdxf", "skfem"}


def test_a_users_own_slab_py_is_named(tmp_path):
    (tmp_path / "slab.py").touch()
    assert "slab.py hides slabjoint's own package" in python("-c", "import slabjoint", cwd=tmp_path).stderr


def test_the_docs_name_every_key_of_a_model():
    text = "".join(path.read_text("utf-8") for path in (ROOT / "docs").glob("*.md"))
    keys = {key for name in slabjoint.model.__all__ for key in getattr(slabjoint.model, name).model_fields}
    assert not {key for key in keys if not re.search(rf"`[^`\n]*\b{key}\b[^`\n]*`", text)}
