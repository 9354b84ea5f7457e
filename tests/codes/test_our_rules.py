"""The limits in codes/ours.py, each at a case worked by hand on either side of it."""

import numpy as np
import pytest
from converting import ACROSS, HOLE, SLAB, convert
from pytest import approx

import slabjoint
from codes import ours
from codes.aij.bars import parse
from codes.aij.beams.beam_checks import Actions, note_shear_span
from codes.aij.beams.side_beams import Layer, Part
from codes.aij.slabs import chipping, notes
from codes.aij.slabs.ageing import EurocodeAgeing
from codes.check import Findings
from codes.sheet import Sheet
from slab.beyond.sections import Sections
from slab.geometry.layout import Layout
from slab.plate.beam_ends import rests_on_steel
from slab.remarks import Sliver
from slab.sections import Section
from slabjoint.analysis.new_concrete import concrete_parts


@pytest.mark.parametrize(("width", "sliver"), [(4.8, True), (5.2, False)])
def test_concrete_under_5_mm_wide_is_a_sliver(width, sliver):
    beside = {"name": "beside", "rect": [1800 + width, 500, 800, 800]}
    remarks = Layout(convert(openings=[HOLE, beside])).remarks
    assert any(isinstance(remark, Sliver) for remark in remarks) == sliver


@pytest.mark.parametrize(("size", "excused"), [(195, True), (205, False)])
def test_openings_under_a_twentieth_of_the_floor_need_no_earthquake_case(size, excused):
    """The floor is 4,000 mm wide."""
    findings = Findings()
    notes.name_small_openings(convert(openings=[{"rect": [1000, 500, size, size]}]), findings)
    assert bool(findings.needless) == excused


@pytest.mark.parametrize(("weight", "light"), [(21.9, True), (22, False)])
def test_concrete_under_22_kn_per_cubic_metre_is_light(weight, light):
    model = slabjoint.Model.from_dict({"concrete": {"fc": 21, "unit_weight": weight}, "slab": SLAB})
    assert ("concrete" in concrete_parts(model)) == light


@pytest.mark.parametrize(("area", "softer"), [(0, 50), (1e3, 2 / 3)])
def test_a_cracked_section_keeps_from_a_fiftieth_to_one_and_a_half_of_its_stiffness(area, softer):
    """The moment is a thousand times Mcr, so the section is wholly cracked."""
    stiffness = 1e4 * 100**3 / 12
    sections = Sections(
        EurocodeAgeing(creep=0, shrinkage=0),
        modulus=1e4,
        fc=21,
        width=1,
        thickness=np.array([100.0]),
        stiffness=np.array([stiffness]),
        area=np.full((1, 2, 2), area),
        depth=np.full((1, 2, 2), 80.0),
    )
    extra = sections.extra(np.array([[4e6, 0, 0]]))[0][0, 0]
    assert extra == approx((softer - 1) * 4e6 / stiffness, rel=1e-4)


def test_shores_stand_150_mm_from_the_corners_of_an_opening_on_150_mm_heads():
    shores = chipping._shores(convert(openings=[HOLE]), ours.SHORE_SPACINGS[0])
    assert sorted(shore.at.round().tolist() for shore in shores) == [[850, 350], [850, 1450], [1950, 350], [1950, 1450]]
    assert [shore.footprint.area for shore in shores] == approx([22_500] * 4)
    assert ours.SHORE_SPACINGS == (1800, 1200, 900, 600)


def test_a_beam_rests_on_steel_only_at_the_end_that_meets_it():
    steel = {"name": "girder", "line": ACROSS, "section": "H-300x150x6.5x9", "new": True}
    trimmer = {"name": "trimmer", "line": [[3000, 0], [3000, 2000]], "section": "H-200x100x5.5x8", "new": True}
    layout = Layout(convert(beams=[steel, trimmer]))
    assert [rests_on_steel(layout, "trimmer", end) for end in (0, 1)] == [False, True]


@pytest.mark.parametrize(("moment", "doubted"), [(24e6, True), (26e6, False)])
def test_a_moment_under_a_quarter_of_q_times_d_is_not_the_largest_in_a_beam(moment, doubted):
    """Q·d is 200 kN × 500 mm. Without α, the beam allows 300 × 437.5 × 0.7 = 92 kN."""
    section = Section(300, 570, 500, (200, 470), 21, "SD295")
    sheet = Sheet("beam", "B")
    note_shear_span(sheet, section, Actions(hogging=moment, sagging=0, torque=0, shear=200e3, term="long"))
    assert bool(sheet.findings.unchecked) == doubted


def test_the_compression_bars_of_a_side_beam_lie_at_a_fifth_of_its_depth():
    """Each face has n·a = 15 × 2,028 mm², at depths of 500 and 100 mm. The concrete allows 7 N/mm² at its face."""
    bars = (Layer(bars=parse("4-D25"), depth=500, grade="SD345"),)
    part = Part(100, 21, {"top": bars, "bottom": bars}, parse("2-D10@200"), "SD295")
    area = 15 * bars[0].bars.area
    x = (np.sqrt((2 * area) ** 2 + 2 * 100 * area * 600) - 2 * area) / 100
    inertia = 100 * x**3 / 3 + area * ((500 - x) ** 2 + (x - 100) ** 2)
    assert part.moment_with_concrete("top", "long").value == approx(7 * inertia / x)
