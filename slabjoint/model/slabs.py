"""The tables that describe a slab in bending."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import AfterValidator, Discriminator, Field, Tag, field_validator, model_validator

from codes.aij.materials import grade_name
from codes.aij.slabs.slabs import CANTILEVER_FACTOR
from codes.aij.steel.steel import steel_grade
from codes.aij.steel.steel_sections import parse_section
from codes.text import Text, verbatim
from slabjoint.files import folded
from slabjoint.model.base import (
    LIST,
    ONE,
    ONE_OR_LIST,
    SHAPES,
    BarGroup,
    Coordinate,
    Count,
    Distance,
    Drawing,
    Force,
    Grade,
    Length,
    Line,
    Mesh,
    Name,
    Number,
    Point,
    PositiveForce,
    Pressure,
    Range,
    Shaped,
    Strength,
    Table,
    Term,
    Thickness,
    Weight,
    Word,
)

Stiffness = Annotated[Number, Range(1e-3, 1e12)]
Size = Annotated[Annotated[Length, ONE] | Annotated[tuple[Length, Length], LIST], ONE_OR_LIST]
SectionName = Annotated[str, Field(max_length=80), AfterValidator(lambda typed: parse_section(typed).name)]
SteelGrade = Annotated[str, AfterValidator(steel_grade)]
End = Annotated[Literal["fixed", "pinned"], Word]
WallThickness = Annotated[Number, Range(50, 3000, "mm")]
Height = Annotated[Number, Range(500, 50_000, "mm")]
Stress = Annotated[Number, Range(50, 700, "N/mm²")]


class Concrete(Table):
    """The existing concrete. Without `ec`, it follows from `fc`."""

    fc: Strength
    ec: Annotated[Number, Range(1000, 100_000, "N/mm²")] | None = None
    nu: Annotated[Number, Range(0, 0.49)] = 0.2
    unit_weight: Annotated[Number, Range(0, 60, "kN/m³")] = 24


class EdgeSpring(Table):
    """A pinned edge with a rotational spring."""

    rotation: Annotated[Number, Range(0, 1e12, "kN·m/rad per m")]


class EdgeWall(Table):
    """A wall under an edge. `wall` is its thickness, and `above` says whether the same wall stands on the slab."""

    wall: WallThickness
    height: Height
    above: bool
    tied: bool = False


def _edge_kind(value: object) -> str:
    if isinstance(value, dict):
        return "<wall>" if {folded(str(key)) for key in value} & EdgeWall.model_fields.keys() else "<spring>"
    return "<wall>" if isinstance(value, EdgeWall) else "<spring>" if isinstance(value, EdgeSpring) else "<word>"


Edge = Annotated[
    Annotated[Literal["fixed", "pinned", "free", "symmetry", "fixed-or-pinned"], Word, Tag("<word>")]
    | Annotated[EdgeSpring, Tag("<spring>")]
    | Annotated[EdgeWall, Tag("<wall>")],
    Discriminator(_edge_kind),
]


class Slab(Shaped):
    """The slab's outline. `edges` is one value, or one for each side. `name` is its mark in the report."""

    name: Name | None = None
    thickness: Thickness
    edges: Annotated[Annotated[Edge, ONE] | Annotated[tuple[Edge, ...], LIST], ONE_OR_LIST] | None = None
    theory: Annotated[Literal["thin", "thick"], Word] = "thin"
    strip_width: Annotated[Number, Range(50, 10_000, "mm")] | None = None
    cantilever_factor: Annotated[Number, Range(1, 5)] = CANTILEVER_FACTOR
    span: Annotated[Number, Range(100, 100_000, "mm")] | None = None
    bar_angle: Annotated[Number, Range(-360, 360, "degrees")] = 0
    new: bool = False
    rigid_walls: bool = False


class Opening(Shaped):
    """An opening to be cut, or an `existing` one."""

    name: Name | None = None
    existing: bool = False
    load_to_edges: bool = False
    stair_weight: Weight = 0
    bars_hooked: bool | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if not self.load_to_edges:
            self._refuses(Text("an opening without load_to_edges"), "stair_weight")
        return self


class Zone(Shaped):
    """A part of the slab with another thickness. Later zones lie over earlier ones."""

    thickness: Thickness


class Cantilever(Shaped):
    """A region in which the cantilever share c is `share`, in place of the one that the plan gives."""

    share: Annotated[Number, Range(0, 1)]


class Support(Table):
    """A wall (`line` or `dxf`), or a prop or column (`at`)."""

    name: Name | None = None
    kind: Annotated[Literal["pinned", "fixed", "spring", "wall"], Word]
    line: Line | None = None
    dxf: Drawing | None = None
    at: Point | None = None
    stiffness: Stiffness | None = Field(None, description="kN/m at a point, kN/m per m on a line")
    size: Size | None = None
    diameter: Length | None = None
    rotation: Stiffness | None = Field(None, description="kN·m/rad")
    wall: WallThickness | None = None
    height: Height | None = None
    above: bool | None = None
    new: bool = False
    jacked: bool = True
    tied: bool = False
    section: SectionName | None = None
    grade: SteelGrade = "SS400"
    length: Length | None = None
    strength: PositiveForce | None = None
    footing: PositiveForce | None = Field(None, description="kN that what it stands on allows")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.kind == "wall":
            self._needs(Text("a wall"), "wall", "height", "above")
            self._refuses(Text("a wall"), "at")
        else:
            self._refuses(Text("a {kind} support", kind=self.kind), "wall", "above")
        if self._one_of("line", "dxf", "at") != "at":
            self._refuses(Text("a line support"), "size", "diameter", "rotation", "jacked", "section")
            if self.kind != "wall":
                self._refuses(
                    Text("a {kind} line", kind=self.kind), "height", *(("tied",) if self.kind == "fixed" else ())
                )
        elif not self.new:
            self._refuses(Text("a support that is not new"), "tied")
        self._refuse_stray_properties()
        return self

    def _refuse_stray_properties(self) -> None:
        if not self.new:
            self._refuses(Text("a support that is not new"), "jacked", "section", "strength", "footing")
        if self._given("section", "length", "grade"):
            self._needs(Text("a steel prop"), "section", "length")
            self._refuses(Text("a steel prop"), "strength")
        if self.kind == "spring":
            self._needs(Text("a spring"), "stiffness")
        else:
            self._refuses(
                Text("a {kind} support", kind=self.kind),
                "stiffness",
                *(("rotation", "height") if self.kind == "fixed" else ()),
            )
        if self.kind == "wall":
            return
        if self._given("rotation", "height"):
            self._one_of("rotation", "height")
        if self._given("rotation", "height", "size", "diameter"):
            self._one_of("size", "diameter")


class BeamBars(Table):
    """The section and bars of a beam."""

    width: Length | None = None
    depth: Length | None = None
    effective_depth: Length | None = None
    core: tuple[Length, Length] | None = None
    top: BarGroup | None = None
    bottom: BarGroup | None = None
    stirrups: Mesh | None = None
    side_bars: BarGroup | None = None
    grade: Grade = "SD295"
    fc: Strength | None = None

    @model_validator(mode="after")
    def _fits(self) -> Self:
        if self.width and self.depth:
            if (self.effective_depth or 0) >= self.depth:
                raise ValueError(Text("effective_depth must be less than depth; measure it to the tension bars"))
            if self.core and (self.core[0] >= self.width or self.core[1] >= self.depth):
                raise ValueError(Text("core must lie inside width and depth; measure it between the stirrups' legs"))
        return self


def _number_or_word(value: object) -> str:
    return "<word>" if isinstance(value, str) and folded(value).isalpha() else "<number>"


class Beam(BeamBars):
    """A beam along a line: `width` and `depth`, a steel `section`, or `ei` and `gj` in kN·m²."""

    name: Name | None = None
    line: Line
    ei: Annotated[Number, Range(1e-3, 1e10, "kN·m²")] | None = None
    gj: Annotated[Number, Range(0, 1e10, "kN·m²")] | None = None
    flange_factor: Annotated[
        Annotated[Number, Range(0.1, 5), Tag("<number>")] | Annotated[Literal["auto"], Word, Tag("<word>")],
        Discriminator(_number_or_word),
    ] = 1
    torsion_factor: Annotated[Number, Range(0, 1)] = 1
    new: bool = False
    section: SectionName | None = None
    unbraced: Length | None = None
    ends: Annotated[Annotated[End, ONE] | Annotated[tuple[End, End], LIST], ONE_OR_LIST] | None = None
    jacked: bool = True
    joints: Annotated[Annotated[Name, ONE] | Annotated[tuple[Name, Name], LIST], ONE_OR_LIST] | None = None
    eccentricity: Distance = Field(60, description="mm from the joint's face to where the beam's reaction acts")
    grade: Name = "SD295"

    @field_validator("grade")
    @classmethod
    def _known_grade(cls, typed: str) -> str:
        # The default is that of bars, and stands for SS400 in a steel beam.
        return steel_grade(typed) if folded(typed).startswith(("ss", "sn", "sm")) else grade_name(typed)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if not self.new:
            self._refuses(Text("a beam that is not new"), "jacked")
        if self.joints is None:
            self._refuses(Text("a beam without joints"), "eccentricity")
        if self.section:
            keys = [key for key in BeamBars.model_fields if key != "grade"]
            self._refuses(Text("a steel beam"), "ei", "gj", "flange_factor", "torsion_factor", *keys)
            if self._given("grade"):
                steel_grade(self.grade)
            return self
        self._refuses(Text("a beam without a steel section"), "unbraced")
        grade_name(self.grade)
        if self.flange_factor == "auto":
            self._needs(verbatim('flange_factor = "auto"'), "width", "depth")
        if self._given("ei", "gj"):
            self._needs(Text("a beam given by its stiffness"), "ei", "gj")
            self._refuses(Text("a beam given by ei and gj"), *BeamBars.model_fields)
        else:
            self._needs(Text("a beam without a section, or ei and gj,"), "width", "depth")
        return self


class Load(Shaped):
    """One of `area` (or a room's `use`), `line` with `along`, or `point` with `at`. Self-weight is added.

    A layer of finishes may give its `thickness` and `unit_weight` in place of `area`.
    """

    name: Name | None = None
    area: Pressure | None = None
    thickness: Annotated[Number, Range(0.5, 3000, "mm")] | None = None
    unit_weight: Annotated[Number, Range(0.1, 120, "kN/m³")] | None = None
    use: Annotated[Literal["dwelling", "office", "classroom", "shop", "garage"], Word] | None = None
    purpose: Annotated[Literal["floor", "frame", "seismic"], Word] = "floor"
    line: Annotated[Number, Range(-5000, 5000, "kN/m")] | None = None
    along: Line | None = None
    point: Force | None = None
    at: Point | None = None
    size: Size | None = None
    case: Name | None = None
    pattern: bool = False
    new: bool = False
    _needs_shape: ClassVar[bool] = False

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self._given("thickness", "unit_weight"):
            self._needs(Text("a layer of finishes"), "thickness", "unit_weight")
        kind = self._one_of("area", "use", "line", "point", "thickness")
        allowed = {
            "thickness": (*SHAPES, "pattern"),
            "area": (*SHAPES, "pattern"),
            "use": (*SHAPES, "pattern", "purpose"),
            "line": ("along",),
            "point": ("at", "size"),
        }
        self._refuses(
            Text("a load given by {kind}", kind=kind),
            *({key for keys in allowed.values() for key in keys} - set(allowed[kind])),
        )
        if kind in ("line", "point"):
            self._needs(Text("a {kind} load", kind=kind), allowed[kind][0])
        return self


class Combination(Table):
    """A factor for each load case. Self-weight is in the case "dead"."""

    name: Name
    factors: dict[Name, Annotated[Number, Range(-10, 10)]]
    term: Term = "long"


class Bars(Shaped):
    """The bars of one face and direction, within an optional shape. Sets that overlap add up."""

    face: Annotated[Literal["top", "bottom"], Word]
    direction: Annotated[Literal["x", "y"], Word]
    bars: Mesh
    grade: Grade
    depth: Length
    ft: Stress | None = Field(None, description="long-term allowable stress, in place of the grade's")
    first: Coordinate | None = Field(None, description="where one bar lies, across the bars")
    _needs_shape: ClassVar[bool] = False


class TrimBars(Table):
    """The bars along each side of an opening. They run `extension` past its corners, as far as the slab allows."""

    opening: Name
    bars: BarGroup
    grade: Grade = "SD295"
    face: Annotated[Literal["top", "bottom", "both"], Word] = "both"
    direction: Annotated[Literal["x", "y", "both"], Word] = "both"
    extension: Annotated[Number, Range(10, 5000, "mm")]
    hook: bool = False
    offset: Annotated[Number, Range(10, 300, "mm")] = 50
    depth: Length | None = None


class Fibre(Table):
    """A carbon-fibre sheet or plate, whose fibres run along its `line`. `thickness` is that of one layer."""

    name: Name | None = None
    face: Annotated[Literal["top", "bottom"], Word]
    line: Line
    width: Length
    thickness: Annotated[Number, Range(0.05, 10, "mm")]
    modulus: Annotated[Number, Range(10_000, 1_000_000, "N/mm²")]
    strength: Annotated[Number, Range(100, 10_000, "N/mm²")]
    layers: Annotated[Count, Range(1, 10)] = 1


class Probe(Table):
    """A point whose values are reported."""

    name: Name
    at: Point


class Cut(Table):
    """A line across which the mean moment, or the forces in the plane, are reported."""

    name: Name
    line: Line


class Vibration(Table):
    """Natural frequencies. `limit` is the lowest that is acceptable, in Hz."""

    modes: Annotated[Count, Range(1, 30)] = 3
    added_weight: Weight = 0
    limit: Annotated[Number, Range(0.1, 200, "Hz")] | None = None


class Planning(Table):
    """What the planning rules need to know about the dwelling."""

    dwelling_area: Annotated[Number, Range(1, 10_000, "m²")] | None = None
    balcony: Line | None = None
    floor: Annotated[Literal["ground", "middle", "roof"], Word] | None = None
    neighbour_opening: bool | None = None
    party_wall_opening: bool | None = None


class Replacement(Table):
    """The slab replaces a floor whose weight and live load were `old_load`."""

    old_load: Weight
    wall_thickness: Length
    ground_floor: bool = False
