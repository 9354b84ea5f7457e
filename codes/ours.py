"""Our own rules, which no standard gives, each with its reason. Values are in N, mm and radians.

The clauses of codes/aij/ take their constants from here wherever they go beyond their source, and say "ours" in their
docstrings. `MODELLING` hands the rules on idealisation to the mechanics.
"""

import math

import numpy as np

from codes.working import Working, greatest, least, symbol
from fem.ramp import ramp
from slab.rules import Array, Mask, ModellingRules

# Walls and beams as supports

# A pinned line that shortens is a wall of this thickness and height, as in ordinary wall-type housing.
WALL_THICKNESS = 180.0
WALL_HEIGHT = 2800.0
# Parallel lines within this width are the faces or the centre line of one wall.
WIDEST_WALL = 400.0
# A support that is closer than this to a rigid pinned line would clamp the slab between them.
CLAMPING_DISTANCE = 600.0
# A shorter wall cannot fix the edge of a large slab while the walls beside it let the slab turn.
SHORTEST_FIXED_WALL = 1500.0
# Lines are straight, and corners are square, to within this angle. Drawings are seldom more exact.
ANGLE_TOLERANCE = math.radians(0.5)
# A wall that has cracked keeps this part of its rotational stiffness.
CRACKED_WALL = 0.25
# A line spring with at least this part of the stiffness of an ordinary wall may be merged with a line beside it.
SOFTEST_WALL = 1 / 2
# A beam only stiffens the slab if it takes less than this fraction of the load that a wall there would carry.
LEAST_SUPPORT = 1 / 8
# A beam that takes more than this fraction is certainly a support. Between the two, the slab is analysed both ways.
CERTAIN_SUPPORT = 1 / 2
# Each fixed-or-pinned edge is also fixed alone, up to this many of the longest, because each costs an analysis.
MOST_FIXED_ALONE = 16

# Strips and sections

# Narrower concrete does not survive the saw, so no strip is checked in it.
THINNEST_CONCRETE = 5.0
# Moments are averaged over this many thicknesses, because cracking spreads an elastic peak at least so far.
STRIP_THICKNESSES = 4
# Engineers design slabs by the metre, so no strip is wider.
WIDEST_STRIP = 1000.0
# Where the model gives no bars, their centres are taken to lie this far from the face, as with 30 mm of cover.
ASSUMED_BAR_DISTANCE = 40
# A section between free edges is a ligament if it is at most this many strips long,
LIGAMENT_STRIPS = 3
# and if less than this part of the line beyond its ends is concrete, which could otherwise take its load.
SOLID_BESIDE_LIGAMENT = 0.75


def strip_width(thickness: Array) -> Array:
    """Return the width over which forces are averaged, for each `thickness` of the slab in mm."""
    return np.minimum(STRIP_THICKNESSES * thickness, WIDEST_STRIP)


def assumed_depth(thickness: Array) -> Array:
    """Return the effective depth where no bars give one. It is at least half of the `thickness`, in mm."""
    return np.maximum(thickness - ASSUMED_BAR_DISTANCE, thickness / 2)


def is_ligament(solid: Array, length: Array, width: float) -> Mask:
    """Return whether each section between free edges is checked for the whole force through it.

    `length` is that of the section and `width` that of a strip, in mm. `solid` is the part of the section's own line,
    for a strip's width past either end, that is concrete.
    """
    return (solid < SOLID_BESIDE_LIGAMENT) & (length <= LIGAMENT_STRIPS * width)


# Cantilevers. The guideline raises the forces in a cantilever, and does not say what is one.

# A line of bars is no cantilever until this part of the width beside it cantilevers too, and is wholly one at twice it.
LEAST_CANTILEVERED_PART = 0.375
# A projection that is shorter than this many thicknesses acts as a corbel, and counts only in proportion.
SHORTEST_CANTILEVER = 2
# The line through a column reaches this multiple of the side of its tributary area, which is over half of any span.
COLUMN_LINE_REACH = 1.2


def window_width(length: Array, strip: Array) -> Array:
    """Return the width over which a cantilevered line of bars is compared with its neighbours.

    `length` is that of the line and `strip` is the width of a strip, in mm. A load spreads at about 45° each way.
    """
    return 2 * np.maximum(length, strip)


def cantilever_share(
    *,
    cantilevered: float | Array,
    spanning: float | Array,
    length: float | Array,
    thickness: float | Array,
    fixity: float | Array,
) -> Working:
    """Return the share c to which one line of bars acts as a cantilever, from 0 to 1.

    `cantilevered` and `spanning` are the widths in its window that cantilever and that span. `length` is that of the
    line and `thickness` that of the slab. All are in mm. `fixity` comes from `root_fixity`.
    """
    part = symbol("bc", cantilevered) / (symbol("bc", cantilevered) + symbol("bs", spanning))
    by_width = least(1, greatest(0, (part - LEAST_CANTILEVERED_PART) / LEAST_CANTILEVERED_PART))
    by_length = least(1, symbol("ℓ", length) / (SHORTEST_CANTILEVER * symbol("t", thickness)))
    return symbol("φ", fixity) * by_width * by_length


def cantilever_shares(cantilevered: Array, spanning: Array, length: Array, thickness: Array, fixity: Array) -> Array:
    """Return the values of `cantilever_share` for many lines of bars."""
    return cantilever_share(
        cantilevered=cantilevered, spanning=spanning, length=length, thickness=thickness, fixity=fixity
    ).value


def root_fixity(length: Array, behind: Array, spring: Array) -> Array:
    """Return how far a pinned support takes the moment of a cantilever of some `length`, from 0 to 1.

    It takes all of it if the slab goes on `behind` it for half that length, or if its rotational `spring` is a quarter
    as stiff as the cantilever. Lengths are in mm, and `spring` is divided by the slab's rigidity, so it is in 1/mm.
    """
    return np.minimum(1, np.maximum(2 * behind / length, 4 * spring * length))


def column_line_reach(tributary: float) -> float:
    """Return how far the line of support through a column reaches each way, from its `tributary` area in mm²."""
    return COLUMN_LINE_REACH * math.sqrt(tributary)


# Punching

# An opening within this many effective depths of a loaded area takes a part of its perimeter, as in Eurocode 2.
OPENING_SHADOW = 6
# The slab's own edge does so only within this many, because the slab was designed with that edge.
OUTLINE_SHADOW = 2
# A line or area load up to this many thicknesses long, which is three strips, may punch as a point load does.
LONGEST_PUNCHING_LOAD = 12


def shadow_share(distance: Array, depth: float, of_outline: Mask) -> Array:
    """Return the part of each piece of a perimeter that is lost to a free edge at some `distance` beyond it.

    The loss fades over twice the effective `depth`, in mm. `of_outline` marks the edges that are not of an opening.
    """
    reach = np.where(of_outline, OUTLINE_SHADOW, OPENING_SHADOW) * depth
    return ramp(distance, reach + depth, reach - depth)


def merging_gap(size: Array, depth: float) -> Array:
    """Return the gap up to which two loaded areas are also checked as one.

    `size` is the diameter of the smaller one and `depth` is the effective depth, in mm. Further apart, the perimeter
    round both is longer than their own two perimeters together.
    """
    return size + 2 * depth


def largest_punching_load(thickness: float) -> float:
    """Return the length up to which a line or area load is checked for punching, for a `thickness` in mm."""
    return LONGEST_PUNCHING_LOAD * thickness


# The slab in its plane

# New openings that together take less than this part of the floor's width need no earthquake case.
SMALL_OPENINGS = 0.05
# The lever arm of the chords beside an opening is this part of the section: 7/8 of an effective depth of 0.9, rounded.
CHORD_LEVER = 0.8

# Beams and new concrete

# Where the model gives no effective depth, a beam's bars lie this far from its face, as with 40 mm of cover.
BEAM_BAR_DISTANCE = 70
# Where it gives no core, the centres of the stirrups lie this far from the faces.
STIRRUP_DISTANCE = 50
# The main bars of a beam have this much cover, where their greatest effective depth is estimated.
BEAM_COVER = 40
# The compression bars of a beam lie this part of the effective depth inside its face, which is deeper than usual.
COMPRESSION_BAR_DEPTH = 0.2
# A required area of main bars or side bars below these, in mm², comes from round-off or from a negligible force.
TRACE_OF_BARS = 0.5
TRACE_OF_SIDE_BARS = 10
# A moment below this multiple of Q·d is too small to be the largest moment in its beam.
LEAST_SHEAR_SPAN = 0.25
# A torque below this part of the long-term T0 needs bars only in proportion, so that a negligible one needs none.
LEAST_TORQUE = 0.1
# A sleeve that is this much narrower than the stirrups' spacing can be placed between two of them.
SLEEVE_CLEARANCE = 50
# A lap is taken to have the least cover of a wall, and no transverse bars, because neither is known.
LAP_COVER = 30
# Below this unit weight in kN/m³, concrete is taken to have light aggregate, which lowers its strength in shear.
LIGHTEST_ORDINARY_CONCRETE = 22

# Walls and storeys

# The main bars of a column lie this far inside its face, as with 30 mm of cover over the hoops.
COLUMN_BAR_DISTANCE = 50
# The factor on a wall's stiffness steps at certain ratios H/L. Each step is spread over ± this part, so that none
# jumps.
ASPECT_SPREAD = 0.05

# Collapse

# A spring gives at most its force at this rotation, or at the sag that turns half a span so far, because a slab that
# has turned further has failed in practice.
COLLAPSE_ROTATION = 0.02
# With a stress block deeper than this part of the effective depth, the lever is under 0.8d and the bars may not yield.
DEEPEST_BLOCK = 0.4

# Long-term deflection

# A cracked face without bars has no stiffness. It keeps this part of the concrete's, which all but hinges it.
LEAST_CRACKED_INERTIA = 0.02
# Stiffer than this many times the concrete, a cracked section would curve less as its moment grows.
MOST_CRACKED_INERTIA = 1.5

# Shores under a slab that has been chipped out

# The head of an ordinary pipe shore is a square of this size.
SHORE_HEAD = 150
# A shore's centre stands this far from the chipped edge, so that its whole head bears on sound concrete.
SHORE_SET_BACK = 150
# These spacings are tried, from the widest. They are the usual ones on site.
SHORE_SPACINGS = (1800, 1200, 900, 600)

# Joints

# A lone dowel resists no torsion, but it holds a shear whose line misses it by no more than this error of placing.
LONE_DOWEL_TOLERANCE = 10
# A dowel across a slit is embedded at least this many diameters, as an anchor is, so that the concrete clamps it.
CLAMPED_EMBEDMENT = 7
# Under a moment, a face is taken to bear this many diameters beyond its last dowel, which is less than any cover,
TOE_DIAMETERS = 2
# or this far where the diameter is not known.
TOE_LENGTH = 30
# The pressure spreads from each bar, so friction acts this much farther from the centre than the bars do on average.
FRICTION_SPREAD = 100


MODELLING = ModellingRules(
    wall_thickness=WALL_THICKNESS,
    wall_height=WALL_HEIGHT,
    widest_wall=WIDEST_WALL,
    clamping_distance=CLAMPING_DISTANCE,
    shortest_fixed_wall=SHORTEST_FIXED_WALL,
    angle_tolerance=ANGLE_TOLERANCE,
    cracked_wall=CRACKED_WALL,
    softest_wall=SOFTEST_WALL,
    least_support=LEAST_SUPPORT,
    certain_support=CERTAIN_SUPPORT,
    thinnest_concrete=THINNEST_CONCRETE,
    strip_width=strip_width,
    assumed_depth=assumed_depth,
    is_ligament=is_ligament,
    window_width=window_width,
    root_fixity=root_fixity,
    cantilever_shares=cantilever_shares,
    column_line_reach=column_line_reach,
    shadow_share=shadow_share,
    merging_gap=merging_gap,
    largest_punching_load=largest_punching_load,
)
