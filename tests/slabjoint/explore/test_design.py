import json
import math
import shutil

import ezdxf
import pytest
from pytest import approx
from support import EXAMPLES, model, says

import slabjoint
from codes.aij.steel.steel_sections import parse_section
from slabjoint.analysis.run import analyse
from slabjoint.explore.design import Designer, conclusion
from slabjoint.explore.new_beams import STEEL
from slabjoint.explore.remedies import Places
from slabjoint.explore.workers import Workers


def designed(given):
    with Workers(1) as workers:
        designer = Designer(analyse(given), workers)
        return designer.run(), {kind: result.model for kind, result in designer.results.items()}


def test_every_proposal_for_the_stair_passes_and_the_model_is_left_alone(command, tmp_path):
    shutil.copy(EXAMPLES / "stair-opening.toml", tmp_path / "job.toml")
    done = command("design", "job.toml", "--json", "-")
    files = [proposal["file"] for proposal in json.loads(done.out)["proposals"]]
    assert (done.status, files) == (0, ["prop.toml", "beam.toml", "steel.toml"])
    assert (tmp_path / "job.toml").read_bytes() == (EXAMPLES / "stair-opening.toml").read_bytes()
    for file in files:
        result = slabjoint.check(slabjoint.load(tmp_path / "job-design" / file))
        assert result.verdict == "ok"
        # The model has no earthquake, and only its user knows what a prop would stand on.
        assert {entry.mode for entry in result.coverage if entry.state == "unchecked"} <= {"in-plane", "footing"}
    drawing = ezdxf.readfile(tmp_path / "job-design/prop.dxf")
    assert not drawing.audit().has_errors and len(drawing.modelspace().query('*[layer=="TRIM-TOP"]')) == 4
    corners = drawing.modelspace().query('*[layer=="CHIP-OUT"]').first.get_points("xy")
    assert set(corners) == {(560, 570), (4860, 570), (4860, 2670), (560, 2670)}
    assert "prop.toml" in (tmp_path / "job-design/report.html").read_text("utf-8")


def test_a_slab_that_passes_gets_only_its_trim_bars_and_keeps_its_drawing(command, tmp_path):
    assert command("design", EXAMPLES / "dwelling.toml", "--out", "out", "--lang", "ja").status == 0
    proposal = slabjoint.load(tmp_path / "out/trim.toml")
    assert {bars.opening for bars in proposal.trim_bars} == {"stair"}  # the duct is a core, which needs none
    assert slabjoint.check(proposal).verdict == "ok"


def test_props_that_are_not_needed_are_left_out(monkeypatch):
    monkeypatch.setattr(Places, "beams", lambda self: [])
    _, models = designed(model("opening-with-beam").changed({"beams": None}))
    propped = models["prop"]
    assert len(propped.supports) == 3
    assert all(slabjoint.check(propped.changed({f"supports[{i}]": None})).verdict == "ng" for i in range(3))


def test_the_least_prestress_and_the_fewest_dowels():
    plain = {"name": "d", "kind": "dowel", "face": [600, 1200], "points": [[-200, -500], [200, 500]], "strength": 40}
    _, models = designed(model("bracket-joints").changed({"joints[0]": plain | {"shear": [0, 270]}}))
    dowels, bars = models["joints"].joints
    assert dowels.grid.columns * dowels.grid.rows == math.ceil(270 / 40)
    arm = 0.41 * (1 - 0.41 / 3) / 2
    assert bars.prestress == math.ceil(1.5 * (120 + 70 / arm) / 8)


def test_the_longest_pitch_along_a_support():
    _, models = designed(model("replaced-slab").changed({"joints": model("replaced-slab").to_dict()["joints"][:1]}))
    pitch = models["joints"].joints[0].pitch
    assert slabjoint.check(models["joints"].changed({"joints[0].pitch": pitch + 25})).verdict == "ng"


def test_if_nothing_passes_it_says_so():
    design, models = designed(model("bracket-joints").changed({"joints[1].torsion": 900}))
    assert not models and not design.passes
    assert says(design.warnings, "PC bars") and conclusion(design) == "Nothing that was tried passes."


def test_a_failure_that_design_cannot_change_is_named():
    wall = {"name": "w", "length": 3000, "height": 2600, "thickness": 150, "shear": 900}
    design, _ = designed(model("hatch").changed({"walls": [wall]}))
    assert not design.passes and says(design.warnings, "still fail: wall-w-shear")


def test_an_opening_is_not_taken_for_one_whose_name_starts_like_it():
    openings = [{"name": "hatch", "rect": [900, 1200, 400, 400]}, {"name": "hatch-2", "rect": [4000, 1200, 400, 400]}]
    trim = [{"opening": "hatch-2", "bars": "2-D13", "extension": 700}]
    _, models = designed(model("hatch").changed({"openings": openings, "trim_bars": trim}))
    assert {bars.opening for bars in models["trim"].trim_bars} == {"hatch", "hatch-2"}


def test_the_lightest_packed_steel_beam_with_its_anchors():
    given = model("steel-trimmer").changed({"beams": None, "joints": None})
    design, models = slabjoint.design(given)
    proposal = next(each for each in design.proposals if each.file == "steel.toml")
    steel = models[proposal.file]
    assert proposal.complete and not steel.beams[0].jacked and steel.beams[0].joints == steel.joints[0].name
    area = parse_section(steel.beams[0].section).area
    assert proposal.steel == approx(area * math.dist(*steel.beams[0].line) * 7.85e-6, rel=0.01)
    lighter = STEEL[STEEL.index(steel.beams[0].section) - 1]
    assert slabjoint.check(steel.changed({"beams[0].section": lighter})).verdict == "ng"


def test_fibre_for_cores_needs_no_trim_bars():
    design, models = slabjoint.design(model("fibre-by-cores").changed({"fibres": None}))
    proposal = next(each for each in design.proposals if each.file == "fibre.toml")
    fibres = models[proposal.file].fibres
    assert proposal.complete and not models[proposal.file].trim_bars
    assert proposal.fibre == approx(sum(f.layers * f.width * math.dist(*f.line) for f in fibres) / 1e6, abs=0.1)


def test_map_and_batch_from_python():
    hatch = model("hatch")
    found = slabjoint.map_opening(hatch, "hatch", step=2000)
    at = found.passing[0].at
    moved = hatch.changed({"openings.hatch.rect": [*at, *hatch.openings[0].rect[2:]]})
    rows = slabjoint.batch({"moved": moved, "loose": hatch.changed({"slab.edges": "free"})}).rows
    assert [row.status for row in rows] == ["ok", "refused"]
    assert rows[0].ratio == approx(found.passing[0].ratio)
    with pytest.raises(TypeError, match=r"slabjoint\.load"):
        slabjoint.design("hatch.toml")
