"""The tables for earthquake forces, walls, beams, sleeves and retrofit."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from codes.text import Text
from slabjoint.model.base import (
    BarGroup,
    BondClass,
    Coordinate,
    Count,
    Demand,
    Distance,
    Force,
    ForceSize,
    Grade,
    Length,
    Mesh,
    Moment,
    MomentSize,
    Name,
    Number,
    OneBar,
    PositiveForce,
    Range,
    Strength,
    Table,
    Term,
    Weight,
    Word,
)
from slabjoint.model.slabs import BeamBars

Storeys = Field(min_length=1, max_length=30)
Few = Field(max_length=20)
Index = Annotated[Number, Range(0.05, 5)]


class Seismic(Table):
    """The building's storeys, from the lowest up."""

    height: Annotated[Number, Range(2000, 60_000, "mm")]
    weights: Annotated[tuple[PositiveForce, ...], Storeys]
    c0: Annotated[Number, Range(0.05, 3)]
    zone: Annotated[Number, Range(0.7, 1.5)] = 1
    rt: Annotated[Number, Range(0.25, 1)] = 1
    wall_areas: tuple[Annotated[Number, Range(1e4, 1e10, "mm²")], ...] | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.wall_areas is not None and len(self.wall_areas) != len(self.weights):
            raise ValueError(Text("wall_areas and weights differ in length; give one of each for every storey"))
        return self


class WallSection(Table):
    """A wall in plan. `corner` marks one at an opening's corner."""

    length: Length
    thickness: Length
    corner: bool = False


class NamedForce(Table):
    """An earthquake force that other tables can use by its name."""

    name: Name
    kind: Annotated[Literal["storey", "walls", "transfer", "weight", "wall"], Word]
    storey: Annotated[Count, Range(1, 30)] | None = None
    walls: Annotated[tuple[WallSection, ...], Field(min_length=1, max_length=200)] | None = None
    wall: Name | None = None
    stress: Annotated[Number, Range(0.001, 10, "N/mm²")] | None = None
    area: Annotated[Number, Range(0.01, 1e5, "m²")] | None = None
    weight: Weight | None = None
    floors: Annotated[Count, Range(1, 30)] | None = None
    factor: Annotated[Number, Range(0.001, 10)] = 1

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        needed = {
            "storey": ("storey",),
            "walls": ("walls", "storey" if self.stress is None else "stress"),
            "wall": ("wall", *("stress",) * (self.stress is not None)),
            "transfer": ("walls", "storey"),
            "weight": ("area", "weight", "floors"),
        }[self.kind]
        self._needs(Text("a force of kind {kind}", kind=self.kind), *needed)
        self._refuses(
            Text("this force of kind {kind}", kind=self.kind),
            *sorted({"storey", "wall", "walls", "stress", "area", "weight", "floors"} - set(needed)),
        )
        return self


class Anchors(Table):
    """Bonded anchors in a row. Without `count`, they are sized and not checked."""

    bar: OneBar
    grade: Grade
    embedment: Annotated[Number, Range(30, 3000, "mm")]
    bond_class: BondClass
    pitch: Annotated[Number, Range(30, 5000, "mm")] = 150
    count: Annotated[Count, Range(1, 1000)] | None = None
    slab_thickness: Annotated[Number, Range(30, 1000, "mm")] | None = None
    lap: Length | None = None


class WallOpening(Table):
    """`rect` is measured from the wall's lower left corner."""

    name: Name
    rect: tuple[Distance, Distance, Length, Length]


class WallColumn(Table):
    """A column at an end of the wall. `depth` runs along the wall."""

    width: Length
    depth: Annotated[Number, Range(150, 3000, "mm")]
    hoops: Mesh


class Wall(Table):
    """One storey of a shear wall. Its trim bars take twice a named `shear`; a number serves wall and bars alike."""

    name: Name
    kind: Annotated[Literal["party", "gable", "facade"], Word] = "party"
    length: Annotated[Number, Range(300, 100_000, "mm")]
    height: Annotated[Number, Range(300, 20_000, "mm")]
    thickness: Annotated[Number, Range(50, 2000, "mm")]
    fc: Strength | None = None
    shear: Demand
    openings: Annotated[tuple[WallOpening, ...], Few] = ()
    bars: Mesh | None = None
    grade: Grade | None = None
    columns: Annotated[tuple[WallColumn, ...], Field(min_length=2, max_length=2)] | None = None
    total_height: Length | None = None
    other_opening_heights: Distance = 0
    lintel: bool = False
    other_openings: Annotated[tuple[tuple[Coordinate, Length], ...], Few] = ()
    trim_grade: Grade = "SD295"
    vertical_trim: BarGroup | None = None
    horizontal_trim: BarGroup | None = None
    diagonal_trim: BarGroup | None = None
    anchorage: Length | None = None
    hook: bool = False
    anchors: Anchors | None = None
    clear_height: Length | None = None
    new_fc: Strength | None = None
    least_trim: BarGroup | None = Field(None, description="the SR235 bars that its day's standard asks at a wall's end")
    ground_floor: bool | None = None
    moment: MomentSize | None = Field(None, description="kN·m at the storey's base, short term")
    axial: Force = Field(0, description="kN, positive in compression")
    end_bars: BarGroup | None = None
    cross_wall: WallSection | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if (self.clear_height or 0) > self.height:
            raise ValueError(
                Text("clear_height is more than height; measure it between the faces of the beams or slabs")
            )
        if self._given("bars", "columns"):
            self._needs(Text("counting a wall's bars and columns"), "bars", "grade")
        if self._given("moment", "axial", "end_bars", "cross_wall"):
            self._needs(Text("checking a wall in bending"), "moment", "end_bars", "grade")
        if (self.total_height or self.height) < self.height + self.other_opening_heights:
            raise ValueError(
                Text("total_height must cover height and other_opening_heights; give the whole wall's height")
            )
        for opening in self.openings:
            x, y, width, height = opening.rect
            if x + width > self.length or y + height > self.height:
                raise ValueError(Text("opening '{name}' reaches outside the wall; check its rect", name=opening.name))
        return self


class BeamSection(BeamBars):
    """A beam's section under forces that come from elsewhere. `moment` is positive when it hogs."""

    name: Name
    moment: Moment
    shear: ForceSize
    torsion: MomentSize = 0
    term: Term = "long"
    stirrup_grade: Grade | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self._needs(Text("a beam section"), "width", "depth")
        return self


class Layer(Table):
    """Main bars at one effective depth."""

    bars: BarGroup
    grade: Grade
    depth: Length


class BeamPart(Table):
    """The existing beam, or one of those cast on its sides."""

    width: Length
    fc: Strength | None = None
    top: Annotated[tuple[Layer, ...], Field(min_length=1), Few]
    bottom: Annotated[tuple[Layer, ...], Field(min_length=1), Few]
    stirrups: Mesh
    stirrup_grade: Grade


class ThroughDowels(Table):
    """The bars through the wall that hold a side beam's end."""

    bar: OneBar
    grade: Grade
    lever: Length
    offset: Distance
    moment_count: Annotated[Count, Range(1, 100)]
    shear_count: Annotated[Count, Range(1, 100)]


class BeamFloor(Table):
    """The floor that a wall beam carries. `load` is its finishes and live load."""

    area: Annotated[Number, Range(0.01, 1000, "m²")]
    thickness: Length
    load: Weight


class SideBeam(Table):
    """Beams cast on the sides of a wall beam or foundation beam. Moments are positive when they hog."""

    name: Name
    kind: Annotated[Literal["wall", "foundation"], Word] = "wall"
    span: Annotated[Number, Range(300, 30_000, "mm")]
    depth: Length | None = None
    sides: Annotated[Count, Range(1, 2)] = 2
    existing: BeamPart
    added: BeamPart
    floor: BeamFloor | None = None
    long_moment: Moment | None = None
    mid_moment: Moment | None = None
    quake_moment: MomentSize
    long_shear: ForceSize | None = None
    quake_shear: Demand | None = None
    dowels: ThroughDowels | None = None
    anchorage: Length | None = None
    hook: bool = False
    cut_depth: Annotated[Number, Range(150, 3000, "mm")] | None = None
    shoring: PositiveForce | None = Field(None, description="kN that the shoring under its floor allows")
    roughened: bool = False

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.kind == "foundation":
            self._refuses(Text("a foundation beam"), "cut_depth", "floor")
        if self.floor:
            self._needs(Text("a beam with its floor"), "depth")
            self._refuses(Text("a beam whose forces come from its floor"), "long_moment", "mid_moment", "long_shear")
        else:
            self._needs(Text("a beam without its floor"), "long_moment", "long_shear")
        if self.depth and (self.cut_depth or 0) > self.depth:
            raise ValueError(Text("cut_depth is more than depth; give what is left of the old beam"))
        if self.shoring:
            self._needs(Text("checking the shoring"), "floor", "cut_depth")
        if self.added.fc is None:
            raise ValueError(Text("added needs the fc of the new concrete; add it"))
        if self.depth and any(x.depth >= self.depth for x in self.added.top + self.added.bottom):
            raise ValueError(Text("a layer of the added beam lies outside depth; check their depths"))
        return self


class Sleeve(Table):
    """A round hole through a beam (`width`, `depth`, …) or through one of the model's walls (`wall`)."""

    name: Name
    diameter: Annotated[Number, Range(10, 750, "mm")]
    distance: Distance | None = None
    grade: Grade = "SD295"
    diagonal: BarGroup | None = None
    wall: Name | None = None
    trim: BarGroup | None = None
    width: Length | None = None
    depth: Length | None = None
    effective_depth: Length | None = None
    fc: Strength | None = None
    stirrups: Mesh | None = None
    stirrup_sets: Annotated[Count, Range(0, 20)] | None = None
    shear: Demand | None = None
    term: Term = "long"
    spacing: Length | None = None
    anchorage: Length | None = None
    hook: bool = False
    quake_shear: Demand | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.wall:
            self._refuses(
                Text("a sleeve in a wall"),
                "width",
                "depth",
                "effective_depth",
                "fc",
                "stirrups",
                "stirrup_sets",
                "shear",
                "term",
                "quake_shear",
            )
            return self
        self._needs(Text("a sleeve in a beam"), "width", "depth", "stirrups", "shear")
        self._refuses(Text("a sleeve in a beam"), "trim", "anchorage", "hook")
        if self.term == "short":
            self._refuses(Text("a sleeve whose shear is already short term"), "quake_shear")
        assert self.depth
        if self.diameter > self.depth / 3 + 0.5:
            raise ValueError(
                Text("diameter is more than a third of depth, outside the range of the formula; use a smaller sleeve")
            )
        if (self.effective_depth or 0) >= self.depth:
            raise ValueError(Text("effective_depth must be less than depth; measure it to the tension bars"))
        return self


class RetrofitStorey(Table):
    """A storey's weight, its strength index C before the work, and the braces that it gets."""

    weight: PositiveForce
    c: Annotated[Number, Range(0, 20)]
    braces: Annotated[Count, Range(0, 1000)] | None = None


class Retrofit(Table):
    """Storeys start at the lowest. One brace has `strength`, or that of the concrete `wall` that it stands for."""

    target: Index
    sd: Annotated[Number, Range(0.3, 1.2)]
    age: Annotated[Number, Range(0.5, 1)]
    ductility: Annotated[Number, Range(0.8, 1)] = 1
    storeys: Annotated[tuple[RetrofitStorey, ...], Storeys]
    roof_weight: ForceSize = 0
    strength: PositiveForce | None = None
    wall: WallSection | None = None
    anchors: Anchors | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self._one_of("strength", "wall")
        if self.anchors:
            self.anchors._refuses(Text("a brace's row of anchors"), "slab_thickness", "lap")
        return self
