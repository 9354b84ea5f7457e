import json

import pytest
from pytest import approx
from support import EXAMPLES, STAIR, model

import slabjoint
from slabjoint.explore.maps import map_opening
from slabjoint.explore.workers import Workers

HATCH = EXAMPLES / "hatch.toml"


def test_map_values_equal_those_of_check(command, tmp_path):
    done = command("map", HATCH, "--opening", "hatch", "--step", 1000, "--jobs", 2, "--json", "-", "--out", "out")
    positions = json.loads(done.out)["positions"]
    assert [p["at"] for p in positions] == [[1000 * x, 1000 * y] for y in range(3) for x in range(5)]
    for position in positions[::3] + positions[7:8]:
        result = slabjoint.check(model("hatch").changed({"openings.hatch.rect": [*position["at"], 1000, 600]}))
        assert (position["ratio"], position["check"]) == (approx(result.governing.ratio), result.governing.id)
        assert position["status"] == result.verdict
    assert [p["at"] for p in positions if p["permitted"]] == [[1000, 1000], [2000, 1000], [3000, 1000]]
    assert any("supported edges" in note for note in positions[0]["warnings"])
    assert "Where the opening can go" in (tmp_path / "out/report.html").read_text("utf-8")
    assert (tmp_path / "out/pictures/map.png").exists()


def test_impossible_and_unstable_positions_do_not_stop_the_run():
    """A slot across the arm of an L cuts its end loose."""
    outline = [[0, 0], [4000, 0], [4000, 1000], [2000, 1000], [2000, 2000], [0, 2000]]
    changes = {
        "slab.polygon": outline,
        "slab.edges": ["free"] * 5 + ["fixed"],
        "openings.stair.rect": [3000, 0, 200, 1000],
    }
    with Workers(1) as workers:
        found = map_opening(slabjoint.Model.from_dict(STAIR).changed(changes), "stair", 1000, None, workers)
    by_place = {position.at: position for position in found.positions}
    assert (by_place[3000, 0].status, by_place[3000, 1000].status) == ("unstable", "outside")
    assert by_place[3000, 0].ratio is None and by_place[1000, 1000].ratio > 0


def test_the_largest_opening_passes_and_the_next_does_not():
    def verdict(width):
        rect = [2710 - width / 2, 1435 - 0.3 * width, width, 0.6 * width]
        return slabjoint.check(model("hatch").changed({"openings.hatch.rect": rect})).verdict

    with Workers(2) as workers:
        largest = map_opening(model("hatch"), "hatch", 5000, (2710, 1435), workers).largest
    first = largest.unbroken[0]
    assert [verdict(width) for width in (first, first + 10, largest.size[0])] == ["ok", "ng", "ok"]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--opening", "hatc", "--step", 200], "did you mean 'hatch'"),
        (["--opening", "hatch", "--step", 0.2], "give it in mm"),
        (["--opening", "hatch", "--step", "nan"], "--step"),
        (["--opening", "hatch", "--step", 10], "past the limit of 20,000"),
        (["--opening", "hatch", "--step", 200, "--largest-at", 9000, 0], "not in the slab"),
    ],
)
def test_bad_options_are_refused(command, arguments, words):
    done = command("map", HATCH, *arguments)
    assert done.status == 2 and words in done.err
