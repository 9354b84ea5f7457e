"""[collapse] and [long_term] as a user meets them: their input, their results, and their chapters."""

import json
from collections import defaultdict

import pytest
from support import bars, run

import slabjoint
from slabjoint.report import beyond

SPAN = {
    "concrete": {"fc": 21},
    "slab": {"thickness": 150, "rect": [0, 0, 4500, 1000], "edges": ["free", "pinned", "free", "pinned"]},
    "loads": [{"area": 3}],
    "bars": bars("D13@150", 115),
    "collapse": {"required": 1.2, "plain": "allowable"},
    "long_term": {"limit": 250},
}


@pytest.mark.parametrize(
    ("key", "value"),
    [("collapse.plain", "some"), ("collapse.required", 0), ("long_term.shrinkage", 400), ("long_term.limit", 0.004)],
)
def test_a_slip_in_either_table_is_refused_by_its_key(key, value):
    with pytest.raises(slabjoint.ModelError, match=key):
        run(SPAN, {key: value})


def test_each_has_its_chapter_its_pictures_and_its_results(command, tmp_path):
    slabjoint.save(slabjoint.Model.from_dict(SPAN), tmp_path / "span.toml")
    done = command("check", "span.toml", "--out", "out", "--lang", "ja")
    report = (tmp_path / "out/report.html").read_text("utf-8")
    assert "下界" in done.out
    assert all(word in report for word in ("下界", "曲げのみ", "コンクリートの引張に依存", "16 倍", "ひび割れ域"))
    pictures = {path.stem for path in (tmp_path / "out/pictures").iterdir()}
    assert {"collapse-mechanism", "collapse-strength", "long-term", "cracked-zones"} <= pictures
    slab = json.loads((tmp_path / "out/result.json").read_text("utf-8"))["slab"]
    assert slab["collapse"]["after"]["lower"] <= slab["collapse"]["after"]["upper"]
    assert slab["long_term"]["after"]["converged"]


def test_the_chapters_in_english():
    slab = run(SPAN).slab
    none = defaultdict(list)
    text = repr([*beyond.collapse(slab.collapse, none), *beyond.long_term(slab.long_term, none)])
    assert all(words in text for words in ("Lower bound", "bending alone", "tension of concrete", "Rule of 16"))
