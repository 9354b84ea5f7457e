import csv
import json
import shutil

import pytest
from pytest import approx
from support import EXAMPLES, example, model

import slabjoint
from slabjoint.explore import batch
from slabjoint.explore.variations import read_variations

TABLE = "name,slab.rect[2],concrete.fc,# note\nＡ型,6000,17.5,南棟\n"
ESTATE = ("batch", EXAMPLES / "hatch.toml", "--table", EXAMPLES / "estate.csv", "--out", "out", "--json", "-")


@pytest.mark.parametrize(
    "data",
    [
        TABLE.replace("# note", "備考").encode("utf-8-sig"),
        f"団地の床,,,\n\n{TABLE},,,\n\n".replace("\n", "\r\n").encode("cp932"),
        TABLE.replace(",", "\t").encode("utf-16"),
        TABLE.replace(",", ";").replace("17.5", "17,5").encode(),
        TABLE.replace("6000", '"6,000"').replace("17.5", "１７．５").replace("concrete", "Concrete").encode(),
    ],
    ids=["mark", "shift-jis with a title", "tabs", "semicolons", "as typed"],
)
def test_a_table_as_excel_saves_it(data, tmp_path):
    (tmp_path / "t.csv").write_bytes(data)
    wanted = model("hatch").changed({"slab.rect[2]": 6000, "concrete.fc": 17.5})
    assert read_variations(tmp_path / "t.csv", model("hatch")) == [("Ａ型", wanted)]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (TABLE.replace("concrete", "concret"), "did you mean 'concrete'"),
        ("a,b\n1,2\n", "no row has headings"),
        (TABLE.replace("6000", "6,000"), "row 2: a cell has no heading"),
        (TABLE.replace(",", ";").replace("6000", "6.000"), "thousands separator"),
        (TABLE.replace("concrete.fc", "slab.thicknes"), "did you mean 'thickness'"),
    ],
)
def test_a_bad_table_names_its_cause(command, tmp_path, text, words):
    (tmp_path / "t.csv").write_text(text, "utf-8")
    done = command("batch", EXAMPLES / "hatch.toml", "--table", "t.csv")
    assert done.status == 2 and "t.csv" in done.err and words in done.err


def test_one_bad_model_never_loses_the_others(command, tmp_path):
    for name in ("school-retrofit", "joint-tests"):
        shutil.copy(EXAMPLES / f"{name}.toml", tmp_path)
    (tmp_path / "=broken.toml").write_text("format = 1\n[slab\n")
    assert command("batch", ".", "--out", "out", "--jobs", 2).status == 2
    rows = list(csv.reader((tmp_path / "out/summary.csv").read_text("utf-8-sig").splitlines()))[1:]
    assert [row[:2] for row in rows] == [
        ["'=broken.toml", "refused"],
        ["joint-tests.toml", "NG"],
        ["school-retrofit.toml", "OK"],
    ]
    assert float(rows[2][2]) == approx(example("school-retrofit").governing.ratio)


def test_an_interrupted_run_resumes(command, tmp_path, monkeypatch):
    done = []

    def stopping(given):
        if len(done) == 2:
            raise KeyboardInterrupt
        done.append(given)
        return slabjoint.check(given)._solved

    with monkeypatch.context() as patch:
        patch.setattr(batch, "analyse", stopping)
        assert command(*ESTATE, "--jobs", 1).status == 130
    rows = json.loads(command(*ESTATE).out)["rows"]
    assert [row["resumed"] for row in rows] == [True, True, False, False]
    (tmp_path / "out" / rows[0]["result"]).write_text("{")
    again = json.loads(command(*ESTATE).out)["rows"]
    assert [row["resumed"] for row in again] == [False, True, True, True]
    assert [row["ratio"] for row in again] == [row["ratio"] for row in rows]
