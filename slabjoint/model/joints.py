"""The tables for in-plane forces and for joints."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from codes.aij.materials import grade_name, pc_grade_name
from codes.text import Text
from slabjoint.model.base import (
    SHAPES,
    BarGroup,
    BondClass,
    Count,
    Demand,
    Distance,
    Force,
    Grade,
    Length,
    Limit,
    Line,
    Many,
    Moment,
    Name,
    Number,
    OneBar,
    Point,
    PositiveForce,
    Pressure,
    Range,
    Shaped,
    Strength,
    Table,
    Word,
)

MOST_CONNECTORS = 10_000


class PlaneSupport(Table):
    """A wall along a `line`, or a `joint` of the model whose face lies in the slab's plane with its centre `at`."""

    line: Line | None = None
    fix: Annotated[Literal["x", "y", "xy"], Word] | None = None
    joint: Name | None = None
    at: Point | None = None
    angle: Annotated[Number, Range(-360, 360, "degrees")] = 0

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self._one_of("line", "joint") == "line":
            self._needs(Text("a wall"), "fix")
            self._refuses(Text("a wall"), "at", "angle")
        else:
            self._needs(Text("a joint"), "at")
            self._refuses(Text("a joint"), "fix")
        return self


class PlaneLoad(Shaped):
    """A force per `area`, or a `force` spread evenly `along` a line."""

    area: tuple[Pressure, Pressure] | None = None
    force: tuple[Demand, Demand] | None = None
    along: Line | None = None
    _needs_shape: ClassVar[bool] = False

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self._one_of("area", "force") == "force":
            self._needs(Text("a force"), "along")
            self._refuses(Text("a force"), *SHAPES)
        else:
            self._refuses(Text("an area load"), "along")
        return self


class InPlane(Table):
    """One case of forces in the slab's plane."""

    name: Name
    limit: Limit = "fc/15"
    supports: Annotated[tuple[PlaneSupport, ...], Many]
    loads: Annotated[tuple[PlaneLoad, ...], Field(min_length=1), Many]
    chord_bars: BarGroup | None = None
    grade: Grade = "SD295"


class ShearPath(Table):
    """The hand check of a section made of parts, each [width, thickness]."""

    name: Name
    parts: Annotated[tuple[tuple[Length, Length], ...], Field(min_length=1), Many]
    force: Demand | None = None
    case: Name | None = None
    cut: Name | None = None
    limit: Limit = "fc/15"

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.force is None or self._given("case", "cut"):
            self._needs(Text("a path with no force, or one set beside the finite elements,"), "case", "cut")
        return self


class Grid(Table):
    """Connectors in columns and rows, centred on the face."""

    columns: Annotated[Count, Range(1, MOST_CONNECTORS)]
    rows: Annotated[Count, Range(1, MOST_CONNECTORS)]
    dx: Distance = 0
    dy: Distance = 0

    @model_validator(mode="after")
    def _within_limit(self) -> Self:
        if self.columns * self.rows > MOST_CONNECTORS:
            raise ValueError(
                Text(
                    "{columns:,} connectors are past the limit of {most_connectors:,}; split the joint",
                    columns=self.columns * self.rows,
                    most_connectors=MOST_CONNECTORS,
                )
            )
        return self


class Rating(Table):
    """The least edge distance, spacing and concrete strength for which a dowel's known strength holds."""

    edge: Length
    pitch: Length
    fc: Strength


class Joint(Table):
    """Dowels or PC bars on a `face`, or a row of dowels `along` a support of the slab."""

    name: Name
    kind: Annotated[Literal["dowel", "pc-bar"], Word]
    face: tuple[Length, Length] | None = None
    grid: Grid | None = None
    points: Annotated[tuple[Point, ...], Field(min_length=1, max_length=MOST_CONNECTORS)] | None = None
    along: Line | None = None
    pitch: Annotated[Number, Range(30, 5000, "mm")] | None = None
    depth: Length | None = None
    edge_distance: tuple[Length, Length] | None = Field(None, description="mm to the concrete's edge below and above")
    shear: tuple[Demand, Demand] = (0, 0)
    torsion: Moment = 0
    tension: Force = 0
    strength: PositiveForce | None = None
    tension_strength: PositiveForce | None = None
    bar: OneBar | None = None
    grade: Name | None = None
    embedment: Annotated[Number, Range(30, 3000, "mm")] | None = None
    bond_class: BondClass | None = None
    term: Annotated[Literal["long", "short", "material", "ultimate"], Word] | None = None
    edge_factor: Annotated[Number, Range(0.1, 1)] = 0.75
    clamping: PositiveForce | None = None
    prestress: PositiveForce | None = None
    friction: Annotated[Number, Range(0.05, 2)] | None = None
    diameter: Annotated[Number, Range(5, 100, "mm")] | None = None
    safety_factor: Annotated[Number, Range(1, 10)] = 1
    law: Annotated[Literal["crawford-kulak"], Word] | None = None
    stiffness: Annotated[Number, Range(0.01, 1e5, "kN/mm")] | None = None
    plate: tuple[Length, Length] | None = Field(None, description="mm, under each PC bar")
    thickness: Length | None = Field(None, description="mm of the concrete that the anchors are set in")
    fc: Strength | None = None
    moment: tuple[Moment, Moment] = Field((0, 0), description="kN·m that pull the face's +y and +x sides off")
    rated: Rating | None = None

    @field_validator("grade")
    @classmethod
    def _known_grade(cls, typed: str | None, info: ValidationInfo) -> str | None:
        return typed and (pc_grade_name if info.data.get("kind") == "pc-bar" else grade_name)(typed)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        anchor = ("bar", "embedment", "bond_class", "edge_factor", "thickness")
        if self._one_of("face", "along") == "face":
            self._one_of("grid", "points")
            self._refuses(Text("a joint on a face"), "pitch", "depth", "edge_distance")
        else:
            self._needs(Text("a joint along a support"), "pitch", "depth")
            self._refuses(
                Text("a joint along a support"),
                "grid",
                "points",
                "shear",
                "torsion",
                "tension",
                "moment",
                "clamping",
                "prestress",
                "friction",
                "law",
                "stiffness",
            )
        if self.kind == "pc-bar":
            self._needs(Text("a PC-bar joint"), "face", "prestress", "friction")
            self._refuses(Text("a PC-bar joint"), "strength", "tension_strength", "clamping", "term", "rated", *anchor)
            return self
        self._refuses(Text("a dowel joint"), "prestress", "diameter", "plate")
        if self._one_of("strength", "bar") == "bar":
            self._needs(Text("a bonded anchor"), "grade", "embedment", "bond_class", "term")
            self._refuses(Text("a bonded anchor"), "tension_strength", "rated")
        else:
            self._refuses(Text("a dowel of given strength"), "grade", *anchor)
            if self._given("edge_distance", "fc"):
                self._needs(Text("checking the concrete round a dowel of given strength"), "rated")
        if self._given("clamping", "friction", "safety_factor"):
            self._needs(Text("the interaction check"), "clamping", "friction")
        return self
