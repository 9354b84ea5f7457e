"""The clauses on storeys, doors, braces, slits and bearing: printed values, or worked by hand."""

import pytest
from pytest import approx

from codes.aij import bars
from codes.aij.beams import side_beams
from codes.aij.joints import bearing, slits
from codes.aij.steel import braces
from codes.aij.steel.steel_sections import parse_section
from codes.aij.storeys import storeys
from codes.aij.walls import doors
from codes.aij.walls.wall_bending import end_stress
from codes.aij.walls.walls import Hole, Size
from codes.working import symbol


def sides(limit):
    return limit.demand.value, limit.capacity.value


@pytest.mark.parametrize(
    ("year", "printed"), [(1964, (4.00, 3.56, 3.42, 2.67, 1.66)), (1965, (4.00, 3.56, 3.33, 2.22, 1.33))]
)
def test_the_limits_on_the_mean_stress(year, printed):
    """The guideline's table 4.1, in kgf/cm²."""
    found = [storeys.stress_limit(storey=n, year=year).value for n in range(1, storeys.TABLE_STOREYS + 1)]
    assert found == approx([0.0980665 * value for value in printed])


def test_the_least_bars_at_a_walls_end():
    """The guideline's table 4.1."""
    found = [
        storeys.least_end_bars(storey=storey, year=year, opening_height=height)
        for storey, year, height in (
            (1, 1959, 2000),
            (1, 1965, 1001),
            (1, 1969, 1000),
            (4, 1969, 2000),
            (4, 1970, 2000),
        )
    ]
    assert found == ["2-16φ", "2-19φ", "2-16φ", "2-13φ", "2-16φ"]


@pytest.mark.parametrize(
    ("holes", "counted"),
    [
        ([], [6000]),
        ([(600, 900, 2000)], [600, 4500]),
        ([(599, 900, 2000)], [4501]),
        ([(450, 900, 1000)], [450, 4650]),
        ([(449, 900, 1000)], [4651]),
        ([(4000, 1401, 2000)], [4000]),
        ([(3500, 500, 500), (1000, 1000, 1000)], [1000, 1500, 2000]),
        ([(1000, 1000, 1000), (3499, 501, 500)], [1000, 2000]),
        ([(1000, 3000, 500), (2000, 500, 500)], [1000, 2000]),
        ([(0.5, 1000, 500)], [4999.5]),
    ],
)
def test_the_piers_that_count(holes, counted):
    assert storeys.piers(6000, [Hole("o", x, 0, width, height) for x, width, height in holes]) == counted


def test_wall_quantity_and_mean_stress():
    assert sides(storeys.wall_quantity(length=30_000, area=150e6)) == approx((15, 20))
    assert storeys.mean_stress(k=0.2, weight=6e6, area=4e6).value == approx(0.3)


@pytest.mark.parametrize(
    ("ratio", "inside", "outside"),
    [
        (3.15, 1, 0.3),
        (3, 1.25, 0.4),
        (2.85, 1.5, 0.5),
        (2.1, 1.5, 0.5),
        (1.9, 2.5, 0.8),
        (1.05, 2.5, 0.8),
        (0.95, 3.5, 1.2),
    ],
)
def test_the_factor_on_a_walls_area(ratio, inside, outside):
    found = [storeys.aspect_factor(height=1000 * ratio, length=1000, in_frame=each) for each in (True, False)]
    assert found == approx([inside, outside])


@pytest.mark.parametrize(
    ("hole", "stiffness"),
    [
        (Hole("γ = 0.25", 1500, 0, 1000, 750), 0.75 * 4000 * 3.5),
        (Hole("γ = 0.4", 1000, 0, 2000, 960), (0.6 * 4000 * 3.5 + 2 * 1000 * 1.25) / 2),
        (Hole("γ = 0.5, beside a stiff pier", 0, 0, 1000, 3000), 0.5 * 4000 * 3.5),
        (Hole("past the storey", 0, 0, 4000, 4000), 0),
    ],
)
def test_a_walls_stiffness(hole, stiffness):
    found = storeys.wall_stiffness(wall=Size(4000, 3000), thickness=200, holes=[hole], in_frame=True)
    assert found == approx(200 * stiffness)


def test_the_walls_that_bear():
    cases = [(150, True, 2), (149, True, 2), (120, True, 1), (119, True, 1), (200, False, 1)]
    assert [storeys.is_bearing(thickness=t, in_frame=f, storeys=n) for t, f, n in cases] == [1, 0, 1, 0, 0]


def test_the_schools_balance():
    """Its first storey: K = 381,216 cm², H = 350 cm and ΣW = 40,877 kN give 0.027; the top gives 0.977."""
    assert storeys.stiffness_per_weight(stiffness=38_121_600, height=3500, weight=40_877e3).value == approx(
        0.02665, 1e-3
    )
    assert sides(storeys.stiffness_ratio(own=0.02665, other=0.03857, floors=4)) == approx((1.086, 1.3), 1e-3)
    assert sides(storeys.stiffness_ratio(own=0.05679, other=0.11627, floors=2))[0] == approx(1.024, 1e-3)
    assert sides(storeys.stiffness_ratio(own=0.11627, other=0.05679, floors=1))[0] == approx(0.977, 1e-3)
    assert storeys.centre_of_rigidity([(3, 100), (1, 500)]).value == 200
    assert sides(storeys.eccentricity(rigidity=1000, mass=2000, plan=(30_000, 40_000))) == approx((0.02, 0.1))


DOOR = doors.Door(900, 2150, (915, 3965), 150)


def test_the_frame_round_the_guidelines_door():
    """Its §5.2, on the first storey."""
    shears = [doors.pier_shear(DOOR, side=side, shear=0.392 * 150 * 4880).value for side in (0, 1)]
    nodes = [doors.node_moment(DOOR, shear=shear, between=500, depth=1500).value for shear in shears]
    shear = doors.beam_shear(DOOR, moments=nodes).value
    faces = [doors.face_moment(DOOR, side=side, moment=nodes[side], shear=shear).value for side in (0, 1)]
    assert [*shears, shear] == approx([53.8e3, 233.1e3, 199.7e3], rel=1e-3)
    assert [*nodes, *faces] == approx([125.1e6, 542.05e6, 33.7e6, 146.1e6], rel=1e-3)
    assert doors.design_shear(long=109.2, quake=199.7).value == approx(408.75)
    moment = doors.pier_moment(DOOR, shear=shears[0]).value
    assert doors.pier_chord(moment=moment, length=915).value / 295 == approx(261.9, rel=1e-3)


def test_gravity_on_a_fixed_beam():
    assert doors.gravity_span(clear=900, depth=450).value == 1125
    assert [each.value for each in doors.gravity_forces(load=-156, span=1400)] == approx([25.48e6, 12.74e6, 109.2e3])


def test_a_pier_takes_half_its_axial_force_at_each_edge():
    given = {"chord": symbol("T", 50), "area": 2, "ft": 40}
    assert sides(doors.pier_tension(quake=40, long=10, **given)) == (65, 80)
    assert sides(doors.pier_tension(quake=0, long=400, **given)) == (0, 80)


def test_a_cross_wall_stands_at_the_peak_of_a_walls_stress():
    limit = end_stress(force=symbol("C", 900e3), axial=0, thickness=150, length=6000, solid=800, fc=18, flange=30_000)
    assert sides(limit) == approx((900e3 / (60_000 + 30_000), 12))


def test_the_load_on_a_side_cast_beam():
    """The guideline's §5.1: 5.31 kN/m of its own, and 12.4 from the floor on 5.025 m."""
    floor = {"thickness": 110, "load": 2.4e-3}
    assert side_beams.own_load(width=180, added=360, depth=450, **floor).value == approx(5.3136)
    assert side_beams.floor_load(area=12.34e6, **floor).value / 5025 == approx(12.377, 1e-4)


def brace(unbraced):
    sizes = {"length": 4050, "height": 2750, "gap": 200, "section": parse_section("H-200x200x8x12")}
    return braces.Brace(name="K", strength=235, unbraced=unbraced, shear=1620e3, **sizes)


def test_the_schools_brace():
    """Printed: 298 cm, λ = 34.58, 1,321 ≤ 1,394 kN with F = 235.4, and 2.61 cm. Unheld, iy = 5.02 cm governs."""
    assert braces.member_length(brace(1490)).value == approx(2975.4, 1e-4)
    assert braces.slenderness(brace(1490)).value == approx(34.58, 2e-3)
    assert sides(braces.buckling(brace(1490))) == approx((1321e3, 1394e3 * 235 / 235.4), 5e-4)
    assert braces.equivalent_thickness(brace(1490)).value == approx(26.1, 1e-3)
    for unbraced in (None, 9000):
        assert braces.slenderness(brace(unbraced)).value == approx(2975.4 / 50.2, 1e-3)
    assert braces.check_brace(brace(None)).findings.checks[1].demand == approx(100 / 12)


def test_a_dowel_across_a_slit():
    """The review remarks' example: 0.72 kN, 4.5 mm, 217.4 N/mm² with Z rounded to 98, and 0.47 cm²/m."""
    sizes = {"height": 2000, "pressure": 2.4e-3, "gap": 25, "embedment": 200, "depth": 100}
    marks = {"dowels": bars.parse("D10@400"), "bars": bars.parse("D10@200")}
    sheet = slits.check_slit(slits.Slit(name="s", grade="SD295", fc=24, **sizes, **marks))
    assert [sheet.value(key) for key in ("shear", "bearing", "moment")] == approx([720, 4.5, 1200])
    assert sheet.value("area") == approx(0.0465, 1e-3)
    stress, bearing_, wall = sheet.findings.checks
    assert (stress.demand, stress.capacity) == approx((((21_240 / 98.175) ** 2 + 3 * 10.094**2) ** 0.5, 295), 2e-5)
    assert (bearing_.ratio, wall.capacity) == approx((70 / 200, 0.35665 * 295 * 87.5))


@pytest.mark.parametrize(("length", "share", "strength"), [(1500, 0.5, 24 * 2**0.5), (5500, 0.1, 48)])
def test_bearing_and_splitting(length, share, strength):
    """A block of half of 1,000 mm, on 1,000 or 5,000 mm."""
    sheet = bearing.check_bearing("c", column=30, base=24, depth=1000, length=length, block=0.5)
    pressure, splitting = sheet.findings.checks
    assert (sheet.value("share"), pressure.demand, pressure.capacity) == approx((share, 30, strength))
    assert (splitting.demand, splitting.capacity) == approx((3.8 * (1 - share) * share, 0.8))
