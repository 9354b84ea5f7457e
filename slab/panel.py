"""The description of a slab, in N and mm about a local origin. `key` is an item's place in the model, for messages."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np
import shapely

from fem.polynomials import Array, Index
from meshing.plan import SNAP
from slab.errors import Point
from slab.rules import ModellingRules
from slab.sections import BarSet, Concrete, Section, Term
from slab.steel_section import SteelSection

Face = Literal["top", "bottom"]
FACES: tuple[Face, Face] = ("top", "bottom")
AXES = "xy"
SELF_WEIGHT_CASE = "dead"


def rotation(angle: float) -> Array:
    """Return the matrix that turns a vector anticlockwise by an angle in radians."""
    # Rounded, so that a right angle keeps lines exactly along the axes.
    return np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]]).round(15)


@dataclass(frozen=True)
class Wall:
    """A wall under the slab, with its thickness and height. `above` says that the same wall stands on the slab."""

    thickness: float
    height: float
    above: bool = False

    def axial_stiffness(self, ec: float) -> float:
        """Return the force per mm of its length that shortens it by 1 mm, for a Young's modulus `ec`."""
        return ec * self.thickness / self.height

    def rotational_stiffness(self, ec: float) -> float:
        """Return the moment per mm of its length that turns its top by one radian, uncracked with its far end fixed."""
        walls = 2 if self.above else 1
        return walls * 4 * ec * (self.thickness**3 / 12) / self.height


@dataclass(frozen=True)
class Side:
    """One edge of the outline: a straight side, or the chords of a curve. A `tied` one can hold the slab down."""

    segments: Array
    kind: str
    rotation: float = 0.0
    wall: Wall | None = None
    tied: bool = False

    @property
    def holds(self) -> bool:
        """Return whether it supports the slab."""
        return self.kind not in ("free", "symmetry")


@dataclass(frozen=True)
class Opening:
    key: str
    name: str
    shape: shapely.Geometry
    existing: bool = False
    load_to_edges: bool = False
    stair_weight: float = 0.0
    bars_hooked: bool = True


@dataclass(frozen=True)
class Zone:
    shape: shapely.Geometry
    thickness: float


@dataclass(frozen=True)
class GivenShare:
    """A region in which the engineer has set the cantilever share c."""

    shape: shapely.Geometry
    share: float


@dataclass(frozen=True)
class Steel:
    """A steel member.

    `strength` is F, and `unbraced` is the length over which it may buckle, if the model gives one.
    """

    section: SteelSection
    strength: float
    unbraced: float | None = None


@dataclass(frozen=True)
class Support:
    key: str
    name: str
    kind: str
    new: bool = False
    segments: Array | None = None
    at: Array | None = None
    footprint: shapely.Geometry | None = None
    stiffness: float = 0.0
    rotation: tuple[float, float] = (0.0, 0.0)  # against the slopes along x and y
    sized: bool = False  # whether the model gives the footprint
    angle: float = 0.0  # of the axes of `rotation`, in radians
    jacked: bool = True
    tied: bool = False
    steel: "Steel | None" = None
    strength: float | None = None
    footing: float | None = None
    wall: Wall | None = None

    @property
    def shape(self) -> shapely.Geometry:
        """Return its plan: its lines, its footprint or its point."""
        if self.segments is not None:
            return shapely.multilinestrings(self.segments)
        return self.footprint or shapely.Point(self.at)

    @property
    def may_pull(self) -> bool:
        """Return whether it can pull.

        A new prop only bears on the slab, unless it is tied to it or takes a moment from it.
        """
        return self.tied or not self.new or self.at is None or any(self.rotation)

    @property
    def only_bears(self) -> bool:
        """Return whether a point support may lift off the slab, or starts with a gap."""
        return not (self.may_pull and self.jacked)

    @property
    def is_new_spring(self) -> bool:
        """Return whether it is a new spring, which is taken as steel and does not creep."""
        return self.new and self.kind == "spring"

    @property
    def is_column(self) -> bool:
        """Return whether it is an existing column of some size, with which beams are rigid."""
        return self.sized and not self.new


@dataclass(frozen=True)
class Beam:
    key: str
    name: str
    line: Array
    ei: float
    gj: float
    weight: float = 0.0
    new: bool = False
    section: Section | None = None
    steel: Steel | None = None
    ends: tuple[str, str] | None = None  # each "fixed" or "pinned"
    jacked: bool = True

    @property
    def apart(self) -> bool:
        """Return whether it is a member of its own, which bears on the slab in compression only."""
        return bool(self.steel) or not self.jacked or "pinned" in (self.ends or ())

    @property
    def width(self) -> float:
        """Return its width in plan, or 0 if that is not known."""
        return self.section.width if self.section else self.steel.section.width if self.steel else 0.0


@dataclass(frozen=True)
class Load:
    """A line load has `line`, a point load has `at` (and `shape` if it has a size), and an area load has neither."""

    key: str
    value: float
    case: str = SELF_WEIGHT_CASE
    shape: shapely.Geometry | None = None
    line: Array | None = None
    at: Array | None = None
    pattern: bool = False
    new: bool = False
    live: bool = False
    number: int = 0  # its place among the model's loads

    @property
    def is_everywhere(self) -> bool:
        """Return whether it acts on the whole slab."""
        return self.shape is None and self.line is None and self.at is None


@dataclass(frozen=True)
class Combination:
    name: str
    factors: dict[str, float]
    term: Term = "long"


@dataclass(frozen=True)
class Bars:
    key: str
    face: Face
    axis: int
    bars: BarSet
    ft: dict[Term, float]
    depth: float
    bond_length: float  # over which a bar that is cut, and not hooked, regains its force
    shape: shapely.Geometry | None = None
    first: float | None = None  # where one bar lies, across the bars and in their own axes


@dataclass(frozen=True)
class Fibre:
    """A sheet or plate whose fibres run along its line. `thickness` is that of one layer."""

    key: str
    name: str
    face: Face
    line: Array
    width: float
    thickness: float
    modulus: float
    strength: float
    layers: int = 1

    @property
    def shape(self) -> shapely.Geometry:
        """Return its plan."""
        return shapely.LineString(self.line).buffer(self.width / 2, cap_style="flat")


@dataclass(frozen=True)
class TrimBars:
    """The same bars along two opposite sides of an opening's bounding box."""

    key: str
    opening: Opening
    face: Face
    axis: int
    bars: BarSet
    ft: dict[Term, float]
    depth: float
    offset: float
    extension: float
    hook: bool
    anchorage_length: float


@dataclass(frozen=True)
class Vibration:
    modes: int
    added_weight: float = 0.0
    least: float | None = None


@dataclass(frozen=True)
class Planning:
    dwelling_area: float | None = None
    balcony: Array | None = None
    floor: str | None = None
    neighbour_opening: bool | None = None
    party_wall_opening: bool | None = None


@dataclass(frozen=True)
class EdgeJoint:
    """A row of connectors that wants its shares of a support's reaction."""

    key: str
    name: str
    line: Array
    pitch: float


@dataclass(frozen=True, kw_only=True)
class Panel:
    """A slab with everything that supports, loads and reinforces it.

    The concrete's deflection grows to `creep_factor` times the elastic one. `fire_factors` are those on the dead and
    the live load that act after a fire. A design code supplies both, and the `rules`.
    """

    rules: ModellingRules
    concrete: Concrete
    outline: shapely.Geometry
    thickness: float
    origin: Array = field(default_factory=lambda: np.zeros(2))
    sides: tuple[Side, ...] = ()
    thick: bool = False
    new: bool = False
    replaces: bool = False
    strip_width: float | None = None
    cantilever_factor: float = 1.0
    creep_factor: float = 1.0
    fire_factors: tuple[float, float] = (1.0, 1.0)
    span: float | None = None
    openings: tuple[Opening, ...] = ()
    zones: tuple[Zone, ...] = ()
    supports: tuple[Support, ...] = ()
    beams: tuple[Beam, ...] = ()
    loads: tuple[Load, ...] = ()
    combinations: tuple[Combination, ...] = ()
    bars: tuple[Bars, ...] = ()
    trim_bars: tuple[TrimBars, ...] = ()
    fibres: tuple[Fibre, ...] = ()
    bar_angle: float = 0.0  # from the x axis of this description to the bars called x, in radians
    angle: float = 0.0  # from the model's x axis to that of this description
    probes: dict[str, Array] = field(default_factory=dict)
    cuts: dict[str, Array] = field(default_factory=dict)
    joints: tuple[EdgeJoint, ...] = ()
    vibration: Vibration | None = None
    planning: Planning = field(default_factory=Planning)
    given_shares: tuple[GivenShare, ...] = ()
    rigid_walls: bool = False
    # The following are set when the supports are idealised.
    walls_shorten: bool = False
    merged_walls: tuple[shapely.Geometry, ...] = ()
    dowelled_lines: tuple[Array, ...] = ()

    @property
    def lines(self) -> list[Side | Support]:
        """Return the edges that support the slab, and then the line supports."""
        line_supports = [support for support in self.supports if support.segments is not None]
        return [*(side for side in self.sides if side.holds), *line_supports]

    @property
    def edges_in_doubt(self) -> frozenset[int]:
        """Return the numbers of the sides that may be fixed or pinned."""
        return frozenset(i for i, side in enumerate(self.sides) if side.kind == "fixed-or-pinned")

    @property
    def beams_with_ends_in_doubt(self) -> list[Beam]:
        """Return the new beams whose ends the model gives neither as fixed nor as pinned."""
        return [beam for beam in self.beams if beam.new and beam.ends is None]

    @property
    def bearers(self) -> list[Support | Beam]:
        """Return all the supports and beams."""
        return [*self.supports, *self.beams]

    @property
    def has_pinned_lines(self) -> bool:
        """Return whether any edge or line support is pinned, or may be."""
        return any(line.kind in ("pinned", "fixed-or-pinned") for line in self.lines)

    @property
    def surveyed(self) -> bool:
        """Return whether a survey has placed the bars of any set."""
        return any(bars.first is not None for bars in self.bars)

    @property
    def altered(self) -> bool:
        """Return whether the work changes anything."""
        added: list[Support | Beam | Load] = [*self.supports, *self.beams, *self.loads]
        return (
            bool(self.fibres)
            or any(item.new for item in added)
            or any(not opening.existing for opening in self.openings)
        )

    def has_steel(self, after: bool) -> bool:
        """Return whether a steel beam or prop, which does not creep, supports the slab before or `after` the work."""
        if any(beam.steel for beam in self.beams if after or not beam.new):
            return True
        return after and any(support.is_new_spring for support in self.supports)

    def unturned(self, points: Array) -> Array:
        """Return local points along the model's own axes."""
        return points @ rotation(self.angle).T if self.angle else points

    def to_model(self, point: Array) -> Point:
        """Return a local point in the user's own coordinates."""
        x, y = self.unturned(point) + self.origin
        return round(float(x), 2) + 0.0, round(float(y), 2) + 0.0

    def local(self, point: Point) -> Array:
        """Return a point in the user's own coordinates as a local point."""
        return (np.array(point) - self.origin) @ rotation(self.angle)

    @property
    def ordinary_wall(self) -> Wall:
        """Return the wall that stands for a pinned line when such lines shorten."""
        return Wall(self.rules.wall_thickness, self.rules.wall_height)

    def layer(self, face: Face, axis: int) -> list[Bars]:
        """Return the sets of bars in one face and direction."""
        return [bars for bars in self.bars if (bars.face, bars.axis) == (face, axis)]

    def strip_widths(self, thickness: Array) -> Array:
        """Return the width over which forces are averaged, at each thickness."""
        return (
            self.rules.strip_width(thickness) if self.strip_width is None else np.full(len(thickness), self.strip_width)
        )

    def thickness_at(self, points: Array) -> Array:
        """Return the thickness at each point: the slab's own, or that of the last zone that holds the point."""
        thickness = np.full(len(points), self.thickness)
        for zone in self.zones:
            thickness[shapely.intersects_xy(zone.shape, points)] = zone.thickness
        return thickness

    def depth_at(self, points: Array, face: Face, axis: int) -> Array:
        """Return the mean effective depth of the bars at each point, or the assumed one where there are none."""
        sets = self.layer(face, axis)
        area = np.zeros(len(points))
        first_moment = np.zeros(len(points))
        for bars, where in zip(sets, lying_at(sets, points).values(), strict=True):
            area[where] += bars.bars.area_per_width
            first_moment[where] += bars.bars.area_per_width * bars.depth
        return np.divide(first_moment, area, out=self.rules.assumed_depth(self.thickness_at(points)), where=area > 0)


def lying_at(sets: list[Bars], points: Array) -> dict[str, Index]:
    """Return the points at which each set of bars lies, by its key."""
    inside = [np.ones(len(points), bool) if b.shape is None else shapely.contains_xy(b.shape, points) for b in sets]
    bare = np.flatnonzero(~np.any([np.zeros(len(points), bool), *inside], axis=0))
    # A region drawn to the nearest mm still reaches a slanted edge.
    for bars, mask in zip(sets, inside, strict=True):
        if bars.shape is not None and len(bare):
            close = shapely.contains_xy(bars.shape.buffer(SNAP, join_style="mitre"), points[bare])
            mask[bare[close]] = True
            bare = bare[~close]
    return {bars.key: np.flatnonzero(mask) for bars, mask in zip(sets, inside, strict=True)}
