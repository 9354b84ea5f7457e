"""A result, in the units of the model file. Its attributes have the names of the result file's keys."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

FORMAT = 1
Point = tuple[float, float]
StageName = Literal["after", "before"]
State = Literal["checked", "not-needed", "waived", "unchecked"]
Language = Literal["en", "ja"]


@dataclass(frozen=True, kw_only=True)
class Step:
    label: str
    value: float
    unit: str
    numbers: str
    formula: str = ""


@dataclass(frozen=True, kw_only=True)
class Check:
    """`before` is its worst ratio before the work, and `before_here` that at the place which governs after it.

    `error` is the estimated relative error of its demand. Files from before there was a `kind` have None for it.
    `section` is the line on which a slab's shear was checked, and `steps` lead up to the formula.
    """

    id: str
    kind: str | None = None
    subject: str | None = None
    face: str | None = None
    direction: str | None = None
    title: str
    demand: float
    capacity: float
    ratio: float
    ok: bool
    unit: str
    where: str
    clause: str
    formula: str
    numbers: str
    at: Point | None
    before: float | None
    before_here: float | None = None
    error: float | None
    section: tuple[Point, Point] | None = None
    steps: dict[str, Step] = field(default_factory=dict)


def worst_first(checks: Iterable[Check]) -> list[Check]:
    """A check that fails comes before any that passes, whatever their ratios."""
    return sorted(checks, key=lambda check: (check.ok, -check.ratio))


def worst(checks: Iterable[Check]) -> Check | None:
    return next(iter(worst_first(checks)), None)


@dataclass(frozen=True, kw_only=True)
class Coverage:
    """One way in which one part of the model can fail. `checks` holds the ids of those that answer it."""

    part: str
    mode: str
    title: str
    state: State
    checks: tuple[str, ...] = ()
    reason: str = ""


@dataclass(frozen=True, kw_only=True)
class Calculation:
    title: str
    steps: dict[str, Step]


@dataclass(frozen=True, kw_only=True)
class Accuracy:
    """`errors` holds the largest estimated relative error of each kind of answer."""

    triangles: int
    unknowns: int
    degree: int
    meshes: int
    settled: bool
    errors: dict[str, float]


@dataclass(frozen=True, kw_only=True)
class Probe:
    """Moments are None on a point where they are infinite."""

    w: float
    mx: float | None
    my: float | None
    mxy: float | None


@dataclass(frozen=True, kw_only=True)
class Cut:
    moment: float


@dataclass(frozen=True, kw_only=True)
class Support:
    """A column's `mx` and `my` are its moments in kN·m against the slab's slopes along x and y."""

    reaction: float
    mx: float | None = None
    my: float | None = None


@dataclass(frozen=True, kw_only=True)
class Response:
    load: float
    reaction: float
    deflection: float
    supports: dict[str, Support]
    probes: dict[str, Probe | None]
    cuts: dict[str, Cut | None]


@dataclass(frozen=True, kw_only=True)
class Design:
    """The largest design moment of one face and direction, and the largest area of bars needed, in mm²/m."""

    moment: float
    at: Point
    area: float


@dataclass(frozen=True, kw_only=True)
class Region:
    face: str
    direction: str
    bars: str
    ratio: float
    at: Point


@dataclass(frozen=True, kw_only=True)
class Beam:
    position: tuple[float, ...]
    moment: tuple[float, ...]
    shear: tuple[float, ...]
    torque: tuple[float, ...]
    steps: dict[str, Step]


@dataclass(frozen=True, kw_only=True)
class Line:
    """A straight or smoothly curved line of support as it was analysed, with the `names` of the supports on it.

    `stiffness` is in kN/m per m and `rotation` in kN·m/rad per m, and each is None where the line is rigid.
    `moment` is the size of what its rotational spring takes, and `pull` the most that it pulls the slab down.
    """

    names: tuple[str, ...]
    line: tuple[Point, Point]
    stiffness: float | None
    rotation: float | None
    reaction: float
    moment: float | None
    pull: float


@dataclass(frozen=True, kw_only=True)
class Stage(Response):
    """Its own values are for the first combination with every bay loaded; `least` and `greatest` cover them all."""

    left_out: float
    frequencies: tuple[float, ...]
    design: dict[str, Design]
    regions: tuple[Region, ...]
    beams: dict[str, Beam]
    cases: dict[str, Response]
    combinations: dict[str, Response]
    least: Response | None
    greatest: Response | None
    accuracy: Accuracy
    lines: tuple[Line, ...] = ()


@dataclass(frozen=True, kw_only=True)
class TrimBars:
    """For each of the sides that run in `direction`. `cut` is the area of all the bars that the opening cuts."""

    face: str
    direction: str
    cut: float
    by_rule: float
    by_moment: float
    bars: str
    straight: float
    hooked: float
    room: float


@dataclass(frozen=True, kw_only=True)
class Trim:
    bars: tuple[TrimBars, ...]
    chip_out: tuple[tuple[Point, ...], ...]


@dataclass(frozen=True, kw_only=True)
class HandMethod:
    """`ratio` is the hand value over the finite-element one: below 1, the hand method is unsafe."""

    part: str
    method: str
    quantity: str
    hand: float
    elements: float
    ratio: float
    unit: str
    numbers: str


@dataclass(frozen=True, kw_only=True)
class Framing:
    """A new support or beam, a steel beam, or a fibre.

    `forces` is a support's largest reaction, or those at a beam's two ends.
    `jacking` lifts the uncut slab to its level.
    """

    name: str
    kind: Literal["support", "beam", "fibre"]
    forces: tuple[float, ...] = ()
    jacking: float | None = None
    steps: dict[str, Step] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class CutBars:
    """The bars of one set that an opening cuts. `count` is the worst possible, unless they were `surveyed`."""

    opening: str
    face: str
    direction: str
    bars: str
    count: float
    surveyed: bool
    bond: float


@dataclass(frozen=True, kw_only=True)
class Bounds:
    """On the load factor at collapse. `gap` is upper ÷ lower − 1, and `closed` says that it is within 3%.

    Where concrete without bars was counted on, `without_plain` is an upper bound for the bars alone.
    """

    lower: float
    upper: float
    gap: float
    closed: bool
    case: str
    without_plain: float | None
    triangles: int


@dataclass(frozen=True, kw_only=True)
class Collapse:
    """The least over every combination."""

    after: Bounds
    before: Bounds | None


@dataclass(frozen=True, kw_only=True)
class Sag:
    """The largest long-term deflection, or None if it did not converge. `cracked` is a part of the slab's area."""

    deflection: float | None
    by_rule: float
    converged: bool
    case: str = ""
    cracked: float | None = None
    iterations: int | None = None
    error: float | None = None


@dataclass(frozen=True, kw_only=True)
class LongTerm:
    """The worst over every long-term combination."""

    after: Sag
    before: Sag | None


@dataclass(frozen=True, kw_only=True)
class Slab:
    """With fixed-or-pinned edges, `after` and `before` have them pinned."""

    after: Stage
    before: Stage | None
    after_fixed: Stage | None
    before_fixed: Stage | None
    strip_widths: dict[str, float]
    trim: dict[str, Trim]
    hand: tuple[HandMethod, ...]
    framing: tuple[Framing, ...] = ()
    cut_bars: tuple[CutBars, ...] = ()
    collapse: Collapse | None = None
    long_term: LongTerm | None = None


@dataclass(frozen=True, kw_only=True)
class PlaneProbe:
    u: float
    v: float
    sx: float | None
    sy: float | None
    txy: float | None


@dataclass(frozen=True, kw_only=True)
class PlaneCut:
    normal: float
    shear: float
    moment: float
    tau: float


@dataclass(frozen=True, kw_only=True)
class PlaneStrip(PlaneCut):
    label: str
    line: tuple[Point, Point]
    tau_by_area: float | None
    chord: float
    chord_area: float


@dataclass(frozen=True, kw_only=True)
class JointForces:
    shear: Point
    torsion: float
    moment: Point = (0.0, 0.0)


@dataclass(frozen=True, kw_only=True)
class InPlane:
    load: Point
    reaction: Point
    probes: dict[str, PlaneProbe | None]
    cuts: dict[str, PlaneCut | None]
    strips: dict[str, PlaneStrip]
    joints: dict[str, JointForces]
    accuracy: Accuracy


@dataclass(frozen=True, kw_only=True)
class ShearPath:
    area: float
    force: float
    tau: float
    tau_elements: float | None


@dataclass(frozen=True, kw_only=True)
class Capacity:
    """That of the weakest connector. `modes` has every way in which it can fail."""

    shear: float
    shear_mode: str
    tension: float | None
    tension_mode: str | None
    modes: dict[str, Step]


@dataclass(frozen=True, kw_only=True)
class Interaction:
    v: float
    m: float
    v0: float
    m0: float
    ratio: float
    required_prestress: float


@dataclass(frozen=True, kw_only=True)
class Elastic:
    max_force: float


@dataclass(frozen=True, kw_only=True)
class Limit:
    factor: float
    centre: Point | None
    forces: tuple[Point, ...]


@dataclass(frozen=True, kw_only=True)
class Rows:
    qp: float
    mp: float
    mp_surplus: float


@dataclass(frozen=True, kw_only=True)
class Connector:
    """`force` is the elastic shear on a face. Along a support, `shear` is the share of the reaction."""

    at: Point
    shear: float
    tension: float
    force: Point | None = None
    moment: float | None = None
    cone_area: float | None = None


@dataclass(frozen=True, kw_only=True)
class Joint:
    """`case` is the combination or in-plane case that governs, where the slab gives the forces."""

    kind: str
    case: str | None
    connector: Capacity
    connectors: tuple[Connector, ...]
    max_shear: float
    max_tension: float
    total_shear: float
    face: Point | None = None
    forces: JointForces | None = None
    interaction: Interaction | None = None
    elastic: Elastic | None = None
    plastic: Limit | None = None
    nonlinear: Limit | None = None
    rows: Rows | None = None


@dataclass(frozen=True, kw_only=True)
class Result:
    """`warnings` includes everything in `unchecked`. Advisories warn, and never change the verdict."""

    format: int = FORMAT
    version: str
    title: str
    model_hash: str
    verdict: Literal["ok", "ng", "none"]
    complete: bool = False
    checks: tuple[Check, ...]
    coverage: tuple[Coverage, ...] = ()
    advisories: tuple[Check, ...]
    warnings: tuple[str, ...]
    unchecked: tuple[str, ...]
    assumptions: tuple[str, ...]
    slab: Slab | None = None
    inplane: dict[str, InPlane] = field(default_factory=dict)
    shear_paths: dict[str, ShearPath] = field(default_factory=dict)
    joints: dict[str, Joint] = field(default_factory=dict)
    calculations: dict[str, Calculation] = field(default_factory=dict)

    @property
    def governing(self) -> Check | None:
        """The check with the highest ratio."""
        return worst(self.checks)
