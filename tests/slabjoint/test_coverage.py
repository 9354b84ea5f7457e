"""The account of every way to fail, waivers, and --strict."""

import json
import re

import pytest
from support import EXAMPLES, ROOT, STAIR, bars, example, model, run, says

import slabjoint

NAMES = sorted(path.stem for path in EXAMPLES.glob("*.toml"))
WAIVERS = [
    {"part": "opening hatch", "mode": "trim", "reason": "A steel frame <b>trims</b> it."},
    {"part": "Opening　ＨＡＴＣＨ", "mode": "In_Plane", "reason": "Checked with the building."},
]


def states(result):
    return {(entry.part, entry.mode): entry.state for entry in result.coverage}


@pytest.mark.parametrize("name", NAMES)
def test_every_entry_has_its_checks_or_its_reason_and_every_check_its_entry(name):
    result = example(name)
    assert {each for entry in result.coverage for each in entry.checks} == {check.id for check in result.checks}
    assert all(entry.checks if entry.state == "checked" else entry.reason for entry in result.coverage)
    assert result.complete == ("unchecked" not in states(result).values()) == (not result.unchecked)
    manual = "".join(path.read_text("utf-8") for path in (ROOT / "docs").glob("*.md"))
    assert all(f"`{entry.mode}`" in manual for entry in result.coverage)
    row = re.search(rf"`{name}.toml`.*", (ROOT / "docs/examples.md").read_text("utf-8"))[0]
    assert row.endswith("| yes |") == result.complete


def test_a_plain_slab_with_its_bars_is_complete():
    assert run(STAIR, {"openings": None}, bars=bars()).complete


def test_the_list_comes_from_the_model_and_not_from_the_checks(monkeypatch):
    monkeypatch.setattr("codes.aij.slabs.checker.punching_checks", lambda *_: [])
    result = run(STAIR, {"openings": None}, bars=bars(), supports=[{"name": "P", "kind": "pinned", "at": [900, 900]}])
    assert states(result)["support P", "punching"] == "unchecked" and not result.complete


def test_each_gap_names_the_key_that_would_settle_it():
    result = run(STAIR, vibration={})
    assert result.verdict == "ok" and not result.complete
    for key in ("[[bars]]", "[[trim_bars]]", "[[inplane]]", "vibration.limit"):
        assert says(result.unchecked, key)


def test_waivers_complete_a_result_and_are_printed(command, tmp_path):
    slabjoint.save(model("hatch").changed({"waivers": WAIVERS}), tmp_path / "job.toml")
    done = command("check", "job.toml", "--strict")
    assert done.status == 0 and "OK, complete" in done.out and "2 are waived" in done.out
    assert "A steel frame <b>trims</b> it." in done.out


def test_a_waiver_never_hides_a_failed_check():
    waivers = [{"part": "slab", "mode": "bending", "reason": "It has stood for fifty years."}]
    result = slabjoint.check(model("stair-opening").changed({"waivers": waivers}))
    assert result.verdict == "ng" and states(result)["slab", "bending"] == "checked"
    assert says(result.warnings, "waiver", "does nothing")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"part": "opening hach"}, r"waivers\[0\].part.*did you mean 'opening hatch'"),
        ({"mode": "punching"}, r"waivers\[0\].mode.*use one of trim, in-plane"),
        ({"mode": "in-plane"}, r"waivers\[1\].*twice"),
        ({"reason": " "}, r"waivers\[0\].reason"),
    ],
)
def test_a_waiver_that_names_nothing_is_refused(change, words):
    with pytest.raises(slabjoint.ModelError, match=words):
        slabjoint.check(model("hatch").changed({"waivers": [WAIVERS[0] | change, WAIVERS[1]]}))


@pytest.mark.parametrize(
    "arguments", [["check"], ["batch", "--jobs", 1], ["map", "--opening", "hatch", "--step", 2200, "--jobs", 1]]
)
def test_every_command_tells_an_incomplete_ok_and_fails_it_under_strict(command, arguments):
    done = command(*arguments, EXAMPLES / "hatch.toml")
    assert done.status == 0 and "INCOMPLETE" in done.out
    strict = command(*arguments, EXAMPLES / "hatch.toml", "--strict", "--json", "-")
    assert strict.status == 1 and '"complete": false' in json.dumps(json.loads(strict.out))


def test_the_readmes_first_command_passes_and_is_complete(command):
    name = re.search(r"scripts/slabjoint check (\S+)", (ROOT / "README.md").read_text("utf-8"))[1]
    done = command("check", ROOT / name, "--strict")
    assert done.status == 0 and "Verdict: OK, complete." in done.out
