"""Direct tests of rules that other tests reach only through a whole analysis, where scripts/mutate found gaps.

Each expected value is worked by hand, from the source that its test names.
"""

from math import pi

import numpy as np
import pytest
import shapely
from converting import ACROSS, EC, HOLE, convert
from pytest import approx
from support import model, says

import slabjoint
from codes.check import Findings
from slab.geometry.layout import Layout
from slab.plate.beam_ends import end_forces
from slab.plate.loading import Scenario
from slab.punching.perimeters import round_area, round_wall_end
from slab.strips.wood_armer import design_moments, wood_armer
from slabjoint.convert.inplane import plane_cases
from slabjoint.convert.joints import joint
from slabjoint.convert.materials import M2, effective_depth
from slabjoint.convert.panel import PanelBuilder

BEAM = {"line": ACROSS, "width": 300, "depth": 600}


def layer(depth, mark="D10@200", **keys):
    return {"face": "bottom", "direction": "x", "bars": mark, "grade": "SD295", "depth": depth} | keys


# Units. The unit of each key is that of docs/model.md, and 1 kN/m² = 1,000 N ÷ 1,000,000 mm².


def test_loads_become_newtons_and_millimetres():
    """A screed of 50 mm at 20 kN/m³ weighs 1 kN/m²."""
    loads = [{"area": 2.5}, {"thickness": 50, "unit_weight": 20}, {"point": 3, "at": [100, 100]}]
    loads.append({"line": 4, "along": ACROSS})
    panel = convert(loads=loads)
    assert [load.value for load in panel.loads] == approx([0.0025, 0.001, 3000, 4])
    assert panel.concrete.unit_weight == approx(24_000 / 1000**3)


def test_a_load_is_live_by_its_case_its_use_or_its_pattern():
    """The default cases are those of docs/model.md."""
    loads = [{"area": 1}, {"area": 1, "case": "live"}, {"use": "office"}, {"area": 1, "pattern": True}]
    assert [load.live for load in convert(loads=loads).loads] == [False, True, True, True]


def test_weights_and_areas_outside_the_loads_become_newtons_and_millimetres():
    panel = convert(
        openings=[HOLE | {"load_to_edges": True, "stair_weight": 1.5}],
        vibration={"added_weight": 0.8},
        planning={"dwelling_area": 45},
    )
    assert panel.openings[0].stair_weight == approx(0.0015)
    assert panel.vibration.added_weight == approx(0.0008)
    assert panel.planning.dwelling_area == approx(45 * 1000**2)
    assert M2 == 1000**2


def test_springs_become_newtons_and_millimetres():
    """1 kN·m/rad per m is 1,000 N·mm/rad per mm, 1 kN/m per m is 0.001 N/mm per mm, and 1 kN/m is 1 N/mm."""
    supports = [
        {"kind": "spring", "line": ACROSS, "stiffness": 50_000},
        {"kind": "spring", "at": [3000, 1000], "stiffness": 700},
        {"kind": "pinned", "at": [3000, 3000], "size": 300, "rotation": 90},
    ]
    panel = convert({"edges": {"rotation": 2000}}, supports=supports)
    assert [side.rotation for side in panel.sides] == approx([2e6] * 4)
    assert [support.stiffness for support in panel.supports] == approx([50, 700, 0])
    assert panel.supports[1].rotation == (0, 0)
    assert panel.supports[2].rotation == approx((90e6, 90e6))


def test_the_strength_and_the_footing_of_a_prop_become_newtons():
    prop = {"kind": "pinned", "at": [3000, 1000], "new": True, "strength": 80, "footing": 60}
    support = convert(supports=[prop]).supports[0]
    assert (support.strength, support.footing) == approx((80_000, 60_000))


def test_the_stiffness_of_a_connector_becomes_newtons_per_millimetre():
    """The example gives each connector 60 kN/mm."""
    given = model("coupled-floor")
    (case,) = plane_cases(given, PanelBuilder(given, Findings()), {})
    assert case.joints[0].stiffness == approx(60_000)


# Columns and beams


def test_a_column_is_a_spring_of_four_ei_over_h():
    """By slope-deflection with the far end fixed. I is πd⁴/64 for a circle, and bd³/12 for a rectangle."""
    round_column = {"kind": "pinned", "at": [2000, 2000], "diameter": 400, "height": 3000}
    oblong = {"kind": "pinned", "at": [4000, 2000], "size": [600, 300], "height": 3000}
    first, second = convert(supports=[round_column, oblong]).supports
    assert first.rotation == approx((4 * EC * pi * 4e8 / 3000,) * 2)
    assert second.rotation == approx((4 * EC * 5.4e9 / 3000, 4 * EC * 1.35e9 / 3000))


@pytest.mark.parametrize(("kind", "warned"), [("fixed", True), ("pinned", False)])
def test_a_fixed_support_without_a_size_is_pinned_with_a_warning(kind, warned):
    """A point cannot restrain the slope of a plate."""
    findings = Findings()
    panel = convert(findings=findings, supports=[{"kind": kind, "at": [3000, 2000]}])
    assert panel.supports[0].rotation == (0, 0)
    assert says(findings.warnings, "taken as pinned") == warned


def test_a_given_beam_stiffness_becomes_newtons_and_millimetres():
    """1 kN·m² is 1,000 N × 1,000,000 mm²."""
    given = {"line": ACROSS, "ei": 5000, "gj": 800, "flange_factor": 1.5, "torsion_factor": 0.5}
    beam = convert(beams=[given]).beams[0]
    assert (beam.ei, beam.gj) == approx((7.5e12, 4e11))


def test_a_rectangular_beam_has_its_stiffness_and_the_weight_below_the_slab():
    """I = bD³/12. For sides of 2 to 1, Timoshenko's J is 0.229·b³·D. G = E/2.5, and 450 mm hangs below the slab."""
    beam = convert(beams=[BEAM]).beams[0]
    assert beam.ei == approx(EC * 5.4e9)
    assert beam.gj == approx(EC / 2.5 * 0.229 * 300**3 * 600, rel=0.002)
    assert beam.weight == approx(24e-6 * 300 * 450)
    assert convert(beams=[BEAM | {"depth": 120}]).beams[0].weight == 0


def test_the_default_effective_depth_and_core_of_a_beam():
    """By docs/model.md they are 70 and 100 mm less than its sizes. A small beam keeps 0.7 and a half of them (ours)."""
    assert (effective_depth(600), effective_depth(200)) == approx((530, 140))
    assert convert(beams=[BEAM | {"width": 150}]).beams[0].section.core == approx((75, 500))


def tee_inertia(flanges):
    """Return the second moment of a 300 × 600 web with flanges 150 thick, by the parallel-axis theorem."""
    web, slab = 300 * 600, flanges * 150
    centroid = (web * 300 + slab * 75) / (web + slab)
    return 5.4e9 + web * (300 - centroid) ** 2 + slab * 150**2 / 12 + slab * (centroid - 75) ** 2


@pytest.mark.parametrize(
    ("keys", "slab", "tables", "flanges"),
    [
        # The walls lie a = 1,850 from the beam's faces: (0.5 − 0.6 × 1,850/6,000) × 1,850 on each side.
        ({}, {}, {}, 2 * 582.75),
        # A simple span takes 0.3 in place of 0.6.
        ({"ends": "pinned"}, {}, {}, 2 * 753.875),
        # A column leaves a longer span of 4,000: (0.5 − 0.6 × 1,850/4,000) × 1,850.
        ({}, {}, {"supports": [{"kind": "pinned", "at": [4000, 2000]}]}, 2 * 411.625),
        # Another beam, 600 wide, lies a = 550 away on one side: (0.5 − 0.6 × 550/6,000) × 550.
        ({}, {}, {"beams": [BEAM | {"line": [[0, 3000], [6000, 3000]], "width": 600}]}, 582.75 + 244.75),
        # An overhang of 350 is shared with nothing, so it counts as a = 700: (0.5 − 0.6 × 700/6,000) × 700.
        ({}, {"rect": [0, 0, 6000, 2500], "edges": ["fixed", "fixed", "free", "fixed"]}, {}, 582.75 + 301),
        # An opening takes the flange on one side, along a quarter of the beam.
        ({}, {}, {"openings": [{"rect": [1200, 2000, 1500, 1000]}]}, 1.75 * 582.75),
    ],
)
def test_an_automatic_flange_follows_the_guideline(keys, slab, tables, flanges):
    """Eq. 4.1.2.40 of the alteration guideline gives the width on each side."""
    beams = [BEAM | {"flange_factor": "auto"} | keys, *tables.get("beams", [])]
    beam = convert(slab, **(tables | {"beams": beams})).beams[0]
    assert beam.ei == approx(EC * tee_inertia(flanges), rel=0.001)


# Bars


@pytest.mark.parametrize(
    ("thickness", "depth", "unchecked"), [(150, 135, False), (150, 135.5, True), (80, 67, False), (80, 67.5, True)]
)
def test_bars_with_almost_no_cover_leave_bending_unchecked(thickness, depth, unchecked):
    """The cover of D10 is t − d − 5. It must be 10 mm (docs/model.md), or a tenth of a thinner slab (ours)."""
    findings = Findings()
    convert({"thickness": thickness}, findings, bars=[layer(depth)])
    assert any(reason.mode == "bending" for reason in findings.unchecked) == unchecked


def test_bars_must_fit_the_thinnest_part_of_the_slab():
    """An effective depth of 160 fits a zone of 200, and not the slab of 150 round it."""
    zone = {"rect": [0, 0, 2000, 2000], "thickness": 200}
    assert convert(zones=[zone], bars=[layer(160, rect=zone["rect"])]).bars[0].depth == 160
    with pytest.raises(slabjoint.ModelError, match="150 mm thick"):
        convert(zones=[zone], bars=[layer(160)])


@pytest.mark.parametrize(("mark", "ft", "warned"), [("D10@200", 295, False), ("9φ@200", 235, True)])
def test_round_bars_count_as_sr235_with_a_warning(mark, ft, warned):
    """The short-term allowable stress is the yield stress (AIJ RC standard, art. 6)."""
    findings = Findings()
    assert convert(findings=findings, bars=[layer(120, mark)]).bars[0].ft["short"] == ft
    assert says(findings.warnings, "round bars") == warned


def test_trim_bars_lie_on_both_faces_in_both_directions():
    """Those are the defaults of docs/model.md."""
    panel = convert(openings=[HOLE], trim_bars=[{"opening": "hole", "bars": "2-D13", "extension": 600}])
    assert {(bars.face, bars.axis) for bars in panel.trim_bars} == {
        ("top", 0),
        ("top", 1),
        ("bottom", 0),
        ("bottom", 1),
    }


# Shapes


def test_one_value_of_edges_gives_a_side_between_each_two_corners():
    """A triangle has three corners, and a circle has none. A bend of 10° is under the 16° that makes a corner."""
    bent = [[0, 0], [3000, 0], [6000, 529], [6000, 4000], [0, 4000]]
    assert len(convert({"rect": None, "polygon": [[0, 0], [4000, 0], [0, 3000]]}).sides) == 3
    assert len(convert({"rect": None, "circle": [0, 0, 4000]}).sides) == 1
    assert sorted(len(side.segments) for side in convert({"rect": None, "polygon": bent}).sides) == [1, 1, 1, 2]


@pytest.mark.parametrize(
    ("points", "refusal"), [([[-100, 0], [291, 0]], "outside the face"), ([[0, 0], [18, 0]], "coincide or overlap")]
)
def test_connectors_must_lie_within_their_face_and_apart(points, refusal):
    """A D19 dowel reaches 9.5 mm from its centre, and the face reaches 300 mm."""
    given = model("coupled-floor").to_dict()
    given["joints"][0] |= {"grid": None, "points": points}
    with pytest.raises(slabjoint.ModelError, match=refusal):
        joint(slabjoint.Model.from_dict(given), 0, {})


def test_fibre_over_an_opening_is_reported_or_refused():
    """A strip 250 mm wide crosses the opening of 800 mm, so 0.2 m² of it is lost."""
    fibre = {"face": "bottom", "width": 250, "thickness": 0.167, "modulus": 230_000, "strength": 3400}
    findings = Findings()
    convert(findings=findings, openings=[HOLE], fibres=[fibre | {"line": [[200, 900], [3000, 900]]}])
    assert says(findings.warnings, "0.2 m²", "left out")
    with pytest.raises(slabjoint.ModelError, match="in an opening"):
        convert(openings=[HOLE], fibres=[fibre | {"line": [[1100, 900], [1700, 900]]}])


# Mechanics


@pytest.mark.parametrize(
    ("along", "across", "twist", "needed"), [(10, 5, -4, 14), (10, -8, 4, 12), (10, -3, 4, 14), (-10, 5, 4, 0)]
)
def test_wood_armer_moments(along, across, twist, needed):
    """Wood and Armer (1968): mx + |mxy|, or mx + mxy²/|my| where the other bars need none, and never negative."""
    assert wood_armer(*(np.array([value], float) for value in (along, across, twist))) == approx([needed])


@pytest.mark.parametrize("axis", [0, 1])
def test_the_worst_pattern_for_each_face(axis):
    """A permanent load and two optional ones give 10, 6 and −20 along the bars, with twists of 1, −8 and 2.

    By Wood and Armer, the bottom needs 16 + 7 with the first optional load, and the top 10 + 3 with the second.
    """
    along, across, twist = [10, 6, -20], [0, 0, 0], [1, -8, 2]
    values = np.array([[along, across, twist] if axis == 0 else [across, along, twist]], float)
    assert design_moments(values, axis)[0] == approx([13, 23])


@pytest.mark.parametrize("sign", [-1, 1])
def test_an_optional_load_counts_only_where_it_adds_to_the_design_moment(sign):
    """By Wood and Armer, a permanent 10 with a twist of 1 needs 11. An optional −3 with a twist of 2 would need 10."""
    values = np.array([[[10, -3], [0, 0], [sign, 2 * sign]]], float)
    assert design_moments(values, 0)[0] == approx([0, 11])


def test_the_forces_at_the_ends_of_a_beam():
    """By statics, a reaction R at an eccentricity e adds R·e to a hogging end moment."""
    moment_shear_torque = np.array([[[-5e6], [20e3], [0]], [[-3e6], [-10e3], [0]]])
    scenario = Scenario("all", "long", np.ones((1, 1)), np.zeros(1, bool))
    (start,), (end,) = (end_forces(moment_shear_torque, scenario, side, 60) for side in (0, 1))
    assert (start.shear, start.moment) == approx((20e3, 6.2e6))
    assert (end.shear, end.moment) == approx((10e3, 3.6e6))


# Top bars at effective depths of 120 and 100, whose mean is d = 110.
TOP_BARS = [layer(120, face="top"), layer(100, face="top", direction="y")]


@pytest.mark.parametrize(("gap", "lost"), [(None, 0), (300, 51), (660, 14.8), (900, 0)])
def test_a_punching_perimeter_lies_half_a_depth_from_a_column(gap, lost):
    """By docs/checks.md, b0 = 4c + πd, less the sector of an opening. That loss fades from 5d to 7d away (ours).

    An opening 100 wide at 500 from the centre shadows 100 × 255/500. At 6d, half of 100 × 255/860 is lost.
    """
    openings = [] if gap is None else [{"rect": [3200 + gap, 1950, 300, 100]}]
    layout = Layout(convert(bars=TOP_BARS, openings=openings))
    perimeter = round_area(layout, shapely.box(2800, 1800, 3200, 2200), 110, "top")
    assert perimeter.depth == approx(110)
    assert perimeter.length == approx(1600 + pi * 110 - lost, abs=4)


def test_the_perimeter_round_the_end_of_a_wall_fades_out_along_it():
    """A half circle of radius d/2, and each side in full for a reach of 330 and then by half for another (ours)."""
    layout = Layout(convert(bars=TOP_BARS, supports=[{"kind": "pinned", "line": [[0, 2000], [3000, 2000]]}]))
    perimeter = round_wall_end(layout, np.array([3000.0, 2000.0]), 110, 330)
    assert perimeter.length == approx(pi * 55 + 2 * 1.5 * 330, rel=0.002)
