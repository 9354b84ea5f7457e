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
    """One step of a calculation. Its `value` is in `unit`, and its `numbers` are in N and mm."""

    label: str
    value: float
    unit: str
    numbers: str
    formula: str = ""


@dataclass(frozen=True, kw_only=True)
class Check:
    """A demand compared with a capacity, both in `unit`.

    Attributes:
        kind: The kind of check. It is None in result files from before that key was added.
        before: The worst ratio anywhere before the work.
        before_here: The ratio before the work, at the place that governs after it.
        error: The estimated relative error of the demand.
        section: The line on which a slab's shear was checked.
        steps: The steps that lead up to the formula.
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
    """Return the checks in falling order of ratio, except that any failure comes before any pass."""
    return sorted(checks, key=lambda check: (check.ok, -check.ratio))


def worst(checks: Iterable[Check]) -> Check | None:
    """Return the governing check, or None if there are no checks."""
    return next(iter(worst_first(checks)), None)


@dataclass(frozen=True, kw_only=True)
class Coverage:
    """One failure mode of one part of the model. `checks` holds the ids of the checks that cover it."""

    part: str
    mode: str
    title: str
    state: State
    checks: tuple[str, ...] = ()
    reason: str = ""


@dataclass(frozen=True, kw_only=True)
class Calculation:
    """The steps of one member's calculation."""

    title: str
    steps: dict[str, Step]


@dataclass(frozen=True, kw_only=True)
class Accuracy:
    """The last mesh of an analysis. `errors` holds the largest estimated relative error of each kind of answer."""

    triangles: int
    unknowns: int
    degree: int
    meshes: int
    settled: bool
    errors: dict[str, float]


@dataclass(frozen=True, kw_only=True)
class Probe:
    """The deflection in mm and the moments in kN·m/m at a point. The moments are None at a singular point."""

    w: float
    mx: float | None
    my: float | None
    mxy: float | None


@dataclass(frozen=True, kw_only=True)
class Cut:
    """The mean bending moment across a cut, in kN·m/m."""

    moment: float


@dataclass(frozen=True, kw_only=True)
class Support:
    """A support's reaction in kN, and a column's moments in kN·m against the slab's slopes along x and y."""

    reaction: float
    mx: float | None = None
    my: float | None = None


@dataclass(frozen=True, kw_only=True)
class Response:
    """The slab's response to one loading: the total load and reaction in kN, and the largest deflection in mm."""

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
    """The worst bending ratio within one region of bars, and its place."""

    face: str
    direction: str
    bars: str
    ratio: float
    at: Point


@dataclass(frozen=True, kw_only=True)
class Beam:
    """A beam's moment and torque in kN·m, and its shear in kN, at each `position` along it in mm."""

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
    """The slab before or after the work.

    Its inherited values are for the first combination with every bay loaded. `least` and `greatest` are the envelopes.
    """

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
    """The trim bars for each side of an opening that runs in `direction`. `cut` is the area of all the cut bars."""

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
    """The trim bars that one opening needs, and the outline of the concrete to chip out for them."""

    bars: tuple[TrimBars, ...]
    chip_out: tuple[tuple[Point, ...], ...]


@dataclass(frozen=True, kw_only=True)
class HandMethod:
    """A hand method's value. `ratio` is that value over the finite-element one, so below 1 the method is unsafe."""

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

    `forces` holds a support's largest reaction, or the reactions at a beam's two ends. `jacking` is the force that
    lifts the uncut slab back to its level.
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
    """The bounds on the collapse load factor. `gap` is upper ÷ lower − 1, and `closed` says that it is within 3%.

    If the tensile strength of plain concrete was counted, `without_plain` is an upper bound for the bars alone.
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
    """The bounds for the governing combination, after and before the work."""

    after: Bounds
    before: Bounds | None


@dataclass(frozen=True, kw_only=True)
class Sag:
    """The largest long-term deflection in mm, or None if it did not converge.

    `by_rule` is the deflection by the rule of 16, and `cracked` is the fraction of the slab's area that has cracked.
    """

    deflection: float | None
    by_rule: float
    converged: bool
    case: str = ""
    cracked: float | None = None
    iterations: int | None = None
    error: float | None = None


@dataclass(frozen=True, kw_only=True)
class LongTerm:
    """The deflection for the governing long-term combination, after and before the work."""

    after: Sag
    before: Sag | None


@dataclass(frozen=True, kw_only=True)
class Slab:
    """The results of the slab in bending. With fixed-or-pinned edges, `after` and `before` have them pinned."""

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
    """The in-plane displacements in mm, and the stresses in N/mm², at a point."""

    u: float
    v: float
    sx: float | None
    sy: float | None
    txy: float | None


@dataclass(frozen=True, kw_only=True)
class PlaneCut:
    """The in-plane forces on a cut in kN, its moment in kN·m, and its mean shear stress in N/mm²."""

    normal: float
    shear: float
    moment: float
    tau: float


@dataclass(frozen=True, kw_only=True)
class PlaneStrip(PlaneCut):
    """The forces on a strip beside an opening, with its chord force in kN and the area of chord bars in mm²."""

    label: str
    line: tuple[Point, Point]
    tau_by_area: float | None
    chord: float
    chord_area: float


@dataclass(frozen=True, kw_only=True)
class JointForces:
    """The shear on a joint in kN, and its torsion and its moments out of the face in kN·m."""

    shear: Point
    torsion: float
    moment: Point = (0.0, 0.0)


@dataclass(frozen=True, kw_only=True)
class InPlane:
    """The results of one in-plane load case."""

    load: Point
    reaction: Point
    probes: dict[str, PlaneProbe | None]
    cuts: dict[str, PlaneCut | None]
    strips: dict[str, PlaneStrip]
    joints: dict[str, JointForces]
    accuracy: Accuracy


@dataclass(frozen=True, kw_only=True)
class ShearPath:
    """The hand check of an in-plane shear path, with the finite-element stress `tau_elements` for comparison."""

    area: float
    force: float
    tau: float
    tau_elements: float | None


@dataclass(frozen=True, kw_only=True)
class Capacity:
    """The capacities of the weakest connector, in kN. `modes` holds the capacity for each of its failure modes."""

    shear: float
    shear_mode: str
    tension: float | None
    tension_mode: str | None
    modes: dict[str, Step]


@dataclass(frozen=True, kw_only=True)
class Interaction:
    """A friction joint's shear and torsion, its strengths V₀ and M₀, and the ratio V/V₀ + M/M₀."""

    v: float
    m: float
    v0: float
    m0: float
    ratio: float
    required_prestress: float


@dataclass(frozen=True, kw_only=True)
class Elastic:
    """The largest shear on a connector by the elastic method, in kN."""

    max_force: float


@dataclass(frozen=True, kw_only=True)
class Limit:
    """A group of connectors at its limit: the load factor, the centre of rotation, and each connector's force."""

    factor: float
    centre: Point | None
    forces: tuple[Point, ...]


@dataclass(frozen=True, kw_only=True)
class Rows:
    """The strengths by the row method: Qp in kN, and Mp in kN·m without and with the inner rows."""

    qp: float
    mp: float
    mp_surplus: float


@dataclass(frozen=True, kw_only=True)
class Connector:
    """One connector's forces, in kN.

    On a face, `force` is its elastic shear. Along a support, `shear` is its share of the reaction.
    """

    at: Point
    shear: float
    tension: float
    force: Point | None = None
    moment: float | None = None
    cone_area: float | None = None


@dataclass(frozen=True, kw_only=True)
class Joint:
    """The results of one joint.

    If the slab gives its forces, `case` is the combination or the in-plane case that governs.
    """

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
    """The result of checking a model.

    `warnings` includes everything in `unchecked`. Advisories only warn, and never change the verdict.
    """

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
        """Return the check with the highest ratio."""
        return worst(self.checks)
