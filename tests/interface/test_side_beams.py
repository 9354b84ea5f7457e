"""Side-cast beams and starter bars. Values are the guideline's (§5.1, §5.2, §5.7), or worked by hand."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from codes.aij.bars import parse
from codes.aij.beams import side_beams
from codes.aij.beams.side_beam_checks import check_side_beam
from codes.aij.beams.side_beams import Dowels, Layer, Part, SideBeam
from codes.aij.bending import concrete_moment
from codes.aij.joints.anchors import Anchor
from codes.aij.joints.starters import Starters, check_starters, cone_area
from codes.sheet import Sheet
from slab.sections import Concrete


def layers(grade, *rows):
    return tuple(Layer(parse(mark), grade, depth) for mark, depth in rows)


OLD = Part(
    180,
    14.7,
    {"top": layers("SR235", ("2-19φ", 400), ("2-16φ", 355)), "bottom": layers("SR235", ("2-9φ", 200))},
    parse("2-9φ@250"),
    "SR235",
)
NEW = Part(
    180,
    24,
    {"top": layers("SD345", ("4-D19", 250)), "bottom": layers("SD295", ("2-D16", 275))},
    parse("2-D13@200"),
    "SD295",
)
BEAM = SideBeam(
    name="b",
    foundation=False,
    existing=OLD,
    added=NEW,
    sides=2,
    span=4800,
    concrete=Concrete(14.7, 19250),
    long_moment=37.3e6,
    quake_moment=93.9e6,
    long_shear=44.5e3,
    quake_shear=39.1e3,
    depth=440,
    anchorage=650,
    dowels=Dowels(parse("D22").bars[0], "SD345", 700, 450, 2, 3),
    mid_moment=-18.6e6,
)
# Σ at·(7/8)d of each face.
OLD_TOP = 7 / 8 * math.pi / 2 * (19**2 * 400 + 16**2 * 355)
OLD_BOTTOM = 7 / 8 * math.pi / 2 * 81 * 200
NEW_TOP = 7 / 8 * 1146 * 250
NEW_BOTTOM = 7 / 8 * 397.2 * 275
OLD_PW = math.pi / 2 * 81 / 45000


def checked(which="checks", **changes):
    findings = check_side_beam(replace(BEAM, **changes)).findings
    return {check.id.removeprefix("side-beam-b-"): (check.demand, check.capacity) for check in getattr(findings, which)}


def test_the_guidelines_wall_beam():
    top = 235 * OLD_TOP + 2 * 345 * NEW_TOP
    bottom = 2 * 295 * NEW_BOTTOM
    expected = {
        "top": (131.2e6, top),
        "bottom": (56.6e6, bottom),  # the old bottom bars do not count
        "compression": (56.6e6, bottom),
        "long-moment": (37.3e6, 155 * OLD_TOP + 2 * 215 * NEW_TOP),
        "mid-span": (18.6e6, 2 * 195 * NEW_BOTTOM),
        "existing-shear": (122.7e3 * 235 * OLD_TOP / top, 63000 * (0.735 + 117.5 * (OLD_PW - 0.002))),
        "added-shear": (
            122.7e3 * 295 * NEW_BOTTOM / (235 * OLD_BOTTOM + bottom),
            39375 * (1.095 + 147.5 * (253.4 / 36000 - 0.002)),
        ),
        "long-shear": (44.5e3, 63000 * (0.49 + 77.5 * (OLD_PW - 0.002)) + 2 * 39375 * 0.73),  # nor the new stirrups
        "anchorage": (600.9, 650),
        "moment-dowels": (78.58e3, 93.485e3),
        "shear-dowels": (27.04e3 / 3, 93.485e3),
        "design-shear-dowels": (checked()["added-shear"][0] / 3, 93.485e3),
        "concrete": (21, 24),
        "stirrups": (0.2, 253.4 / 360),
        "deformed": (0, 0),
    }
    assert checked() == {key: approx(value, rel=3e-4) for key, value in expected.items()}
    assert checked("advisories") == {
        "depth": (450, 440),
        "existing-stirrups": approx((0.2, 100 * OLD_PW)),
        "new-bar-size": (19, 22),
        "new-bar-grade": (345, 345),
    }
    sheet = check_side_beam(BEAM)
    assert sheet.value("top_area") == approx((131.2e6 - 235 * OLD_TOP) / (345 * 218.75))
    assert not sheet.findings.unchecked


def test_a_foundation_beam_keeps_its_bottom_bars_and_takes_alpha():
    found = checked(foundation=True, long_moment=-10e6, quake_moment=5e6, long_shear=10e3, quake_shear=10e3)
    assert found["top"][0] == 0
    assert found["bottom"] == approx((15e6, 235 * OLD_BOTTOM + 2 * 295 * NEW_BOTTOM))
    assert found["long-moment"] == approx((10e6, 155 * OLD_BOTTOM + 2 * 195 * NEW_BOTTOM))
    old = 63000 * (4 / (15 / 8 + 1) * 0.735 + 117.5 * (OLD_PW - 0.002))
    assert found["shear"] == approx((30e3, old + 2 * checked()["added-shear"][1]))
    assert check_side_beam(replace(BEAM, quake_moment=0)).value("top_area") == 0


def test_the_concrete_can_limit_a_side_beam():
    """The cracked section itself is tested with the clauses on bending."""
    new = concrete_moment(width=180, area=1146, depth=250, fc=24, term="long", compression=(397.2, 50)).value
    area = math.pi / 2 * (19**2 + 16**2)
    old = concrete_moment(width=180, area=area, depth=OLD_TOP * 8 / 7 / area, fc=14.7, term="long").value
    assert checked(long_moment=100e6, quake_moment=0)["compression"] == approx((100e6, old + 2 * new))
    assert checked(mid_moment=0.5)["mid-span"][1] == approx(old + 2 * new)
    assert checked(long_moment=0)["long-moment"][1] == checked()["long-moment"][1]


def test_a_hook_leaves_30_diameters():
    assert checked(hook=True)["anchorage"][0] == 570
    assert side_beams.least_anchorage(computed=700, diameter=19, hook=True).value == 700
    assert side_beams.quake_shear(moment=93.9e6, span=4800).value == approx(39.1e3, rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "mode"), [({"sides": 1}, "joint"), ({"dowels": None}, "joint"), ({"anchorage": None}, "anchorage")]
)
def test_what_a_side_beam_leaves_unchecked(changes, mode):
    assert [reason.mode for reason in check_side_beam(replace(BEAM, **changes)).findings.unchecked] == [mode]


def starters(embedment=400, **keys):
    anchor = Anchor(parse("D16").bars[0], "SD295", embedment, "A", "short", Concrete(16, 19800))
    return Starters(**{"anchor": anchor, "count": 1, "pitch": 150, "thickness": 150} | keys)


def band(radius, half_width):
    """The part of a disc that lies in a band across its middle."""
    return 2 * (half_width * (radius**2 - half_width**2) ** 0.5 + radius**2 * math.asin(half_width / radius))


def test_the_slab_counts_in_a_starters_cone():
    bar = math.pi * 64
    ring = math.pi * (408**2 - 288**2)
    assert cone_area(starters(), 1) == approx(band(408, 75) - bar)
    assert cone_area(starters(), 3) == approx(150 * 150 - bar)
    assert cone_area(starters(slab=120), 1) == approx(ring + band(288, 75) - bar)
    one_side = (ring + band(288, 75) + band(408, 75)) / 2 - bar
    assert cone_area(starters(slab=120, slab_both_sides=False), 1) == approx(one_side)
    assert cone_area(starters(embedment=100, slab=120), 1) == approx(math.pi * 108**2 - bar)
    # A third anchor adds a strip of the ring and of the wall.
    added = 3 * cone_area(starters(slab=120), 3) - 2 * cone_area(starters(slab=120), 2)
    assert added == approx(band(408, 75) - band(288, 75) + 150 * 150 - bar)


def test_starters_are_sized_and_must_yield_first():
    sheet = Sheet("wall", "w")
    check_starters(sheet, starters(count=8), 100e3)
    cone = 0.92 * (150 * 150 - math.pi * 64)
    found = {check.id.removeprefix("wall-w-"): (check.demand, check.capacity) for check in sheet.findings.checks}
    assert found["anchors"] == approx((100e3, 8 * cone / 2.25))
    assert found["anchor-yield"] == approx((1.1 * 295 * 198.6, cone))
    assert (found["anchor-edge-distance"], found["anchor-pitch"]) == ((40, 75), (120, 150))
    assert sheet.value("anchors") == math.ceil(100e3 * 2.25 / cone)
    lone = Sheet("wall", "w")
    check_starters(lone, starters(count=None), 10e3)
    assert lone.value("anchors") == 1 and "wall-anchor-pitch" not in {check.kind for check in lone.findings.checks}
    assert [reason.mode for reason in lone.findings.unchecked] == ["starters"]
