"""The model as a whole: its tables, the names that tie them together, and changes to it."""

import re
from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import Field, PrivateAttr, ValidationError, model_validator

from codes.check import ModelError
from codes.text import Text, join
from slabjoint.files import folded
from slabjoint.language import AND
from slabjoint.model.base import SHAPES, Count, Many, Table, Title, explain, suggestion
from slabjoint.model.beyond import Collapse, LongTerm
from slabjoint.model.building import Brace, Building
from slabjoint.model.doors import Chipping, Door
from slabjoint.model.job import GridLines, Job
from slabjoint.model.joints import InPlane, Joint, ShearPath
from slabjoint.model.members import BeamSection, NamedForce, Retrofit, Seismic, SideBeam, Sleeve, Wall
from slabjoint.model.slabs import (
    Bars,
    Beam,
    Cantilever,
    Combination,
    Concrete,
    Cut,
    Fibre,
    Load,
    Opening,
    Planning,
    Probe,
    Replacement,
    Slab,
    Support,
    TrimBars,
    Vibration,
    Zone,
)
from slabjoint.model.strengths import BeamStrength, Bearing, Slit, WallStrength
from slabjoint.model.waivers import Waiver

FORMAT = 1
Cases = Field(max_length=200)
BENDING = (
    "loads",
    "combinations",
    "bars",
    "trim_bars",
    "cantilevers",
    "fibres",
    "vibration",
    "replacement",
    "planning",
    "collapse",
    "long_term",
    "chipping",
)
_ON_SLAB = ("grid", "openings", "zones", "supports", "beams", "probes", "cuts", "inplane", *BENDING)


class Model(Table):
    """Everything about one job, in the units of the model file. It never changes: `changed` returns another."""

    format: Count = FORMAT
    title: Title = ""
    job: Job | None = None
    grid: GridLines | None = None
    concrete: Concrete | None = None
    slab: Slab | None = None
    openings: Annotated[tuple[Opening, ...], Many] = ()
    zones: Annotated[tuple[Zone, ...], Many] = ()
    supports: Annotated[tuple[Support, ...], Many] = ()
    beams: Annotated[tuple[Beam, ...], Many] = ()
    loads: Annotated[tuple[Load, ...], Many] = ()
    combinations: Annotated[tuple[Combination, ...], Cases] = ()
    bars: Annotated[tuple[Bars, ...], Many] = ()
    trim_bars: Annotated[tuple[TrimBars, ...], Many] = ()
    cantilevers: Annotated[tuple[Cantilever, ...], Many] = ()
    fibres: Annotated[tuple[Fibre, ...], Many] = ()
    probes: Annotated[tuple[Probe, ...], Many] = ()
    cuts: Annotated[tuple[Cut, ...], Many] = ()
    vibration: Vibration | None = None
    collapse: Collapse | None = None
    long_term: LongTerm | None = None
    planning: Planning | None = None
    replacement: Replacement | None = None
    chipping: Chipping | None = None
    inplane: Annotated[tuple[InPlane, ...], Cases] = ()
    shear_paths: Annotated[tuple[ShearPath, ...], Many] = ()
    joints: Annotated[tuple[Joint, ...], Many] = ()
    seismic: Seismic | None = None
    building: Building | None = None
    forces: Annotated[tuple[NamedForce, ...], Many] = ()
    walls: Annotated[tuple[Wall, ...], Cases] = ()
    doors: Annotated[tuple[Door, ...], Many] = ()
    beam_sections: Annotated[tuple[BeamSection, ...], Many] = ()
    side_beams: Annotated[tuple[SideBeam, ...], Many] = ()
    sleeves: Annotated[tuple[Sleeve, ...], Many] = ()
    retrofit: Retrofit | None = None
    braces: Annotated[tuple[Brace, ...], Many] = ()
    wall_strengths: Annotated[tuple[WallStrength, ...], Many] = ()
    beam_strengths: Annotated[tuple[BeamStrength, ...], Many] = ()
    slits: Annotated[tuple[Slit, ...], Many] = ()
    bearings: Annotated[tuple[Bearing, ...], Many] = ()
    waivers: Annotated[tuple[Waiver, ...], Many] = ()
    _path: Path | None = PrivateAttr(None)  # the file that it came from, as the user named it
    _folder: Path | None = PrivateAttr(None)  # where its drawings are found, whatever the working folder becomes

    @model_validator(mode="before")
    @classmethod
    def _readable_format(cls, data: object) -> object:
        """Refuse an unknown format before any other complaint, since a newer file's new keys are not misspellings."""
        for key, value in data.items() if isinstance(data, dict) else ():
            if folded(str(key)) == "format" and folded(str(value)) not in (str(FORMAT), f"{FORMAT}.0"):
                raise ValueError(
                    Text(
                        "format: {value!r} is not known to this version, which reads format = {format}; "
                        "upgrade slabjoint",
                        value=value,
                        format=FORMAT,
                    )
                )
        return data

    @model_validator(mode="after")
    def _has_the_slab_it_needs(self) -> Self:
        if self.slab is None:
            self._refuses(Text("a model with no [slab]"), *_ON_SLAB)
            if any(joint.along for joint in self.joints):
                raise ValueError(
                    Text("joints: a joint along a support needs a [slab]; add one, or give the joint a face")
                )
        elif self.slab.edges is None:
            if self.supports or self.beams or not self.inplane:
                raise ValueError(
                    Text(
                        'slab.edges: it is missing and has no default; give "fixed", "pinned", "free" or one '
                        "for each side"
                    )
                )
            if any(joint.along for joint in self.joints):
                raise ValueError(Text("slab.edges: a joint along a support needs them; add them"))
        return self

    @model_validator(mode="after")
    def _has_distinct_names(self) -> Self:
        for table in type(self).model_fields:
            items = getattr(self, table)
            # Two floors may each have a layer of mortar.
            if table != "loads" and isinstance(items, tuple) and items and "name" in type(items[0]).model_fields:
                _refuse_twins(table, list(names(self, table)))
        _refuse_twins(join(["beams", "beam_sections"], AND), [*names(self, "beams"), *names(self, "beam_sections")])
        for i, wall in enumerate(self.walls):
            _refuse_twins(f"walls[{i}].openings", [opening.name for opening in wall.openings])
        return self

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Model) and self.__dict__ == other.__dict__

    def __hash__(self) -> int:
        return hash(self.model_dump_json())

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "Model":
        """Return the model with the same tables and keys as a model file has."""
        try:
            return cls.model_validate(dict(data))
        except ValidationError as error:
            raise explain(error) from None

    def to_dict(self) -> dict[str, Any]:
        """Return plain lists and dictionaries, without the keys that have their default."""
        return {"format": FORMAT} | self.model_dump(mode="json", exclude_defaults=True)

    def changed(self, changes: Mapping[str, Any]) -> "Model":
        """Return a copy with some values replaced, such as {"slab.thickness": 150, "openings.stair.rect[0]": 900}.

        An item of a list goes by its name or its number from 0. None removes a key or an item.
        """
        data = self.to_dict()
        for path, value in changes.items():
            _assign(data, path, value)
        model = Model.from_dict(data)
        model._path = self._path
        model._folder = self._folder
        return model


def file_schema() -> dict[str, Any]:
    """Return the JSON Schema of a model file, which unlike a Model built in code must state its format."""
    schema: dict[str, Any] = {"$schema": "https://json-schema.org/draft/2020-12/schema", **Model.model_json_schema()}
    schema["properties"]["format"] = {"title": "Format", "type": "integer", "const": FORMAT}
    return schema | {"required": ["format"]}


def names(model: Model, table: str) -> list[str]:
    """Return the names of a table's items. One without a name is called by its kind and number from 1: opening-2."""
    return [item.name or f"{table[:-1]}-{i}" for i, item in enumerate(getattr(model, table), 1)]


def _refuse_twins(table: str, listed: list[str]) -> None:
    # A check's id cannot hold a dot, so names must differ by more than one.
    for name, count in Counter(name.replace(".", "_") for name in listed).items():
        if count > 1:
            raise ValueError(
                Text(
                    "{table}: {count} of them have the name '{name}'; give each its own",
                    table=table,
                    count=count,
                    name=name,
                )
            )


def _index_of(items: list[object], path: str, steps: list[str]) -> int:
    """Return the position in a list of the item that the last step names, by its name or its number from 0."""
    *parents, part = steps
    known = [str(item.get("name")) if isinstance(item, dict) else "" for item in items]
    count = known.count(part.strip())
    if count > 1:
        raise ModelError(
            Text("{path}: {count} of them have the name '{part}'; give each its own", path=path, count=count, part=part)
        )
    if count:
        return known.index(part.strip())
    if folded(part).isdecimal() and int(part) < len(items):
        return int(part)
    options = [name for name in known if name not in ("", "None")] or [str(i) for i in range(len(items))]
    raise ModelError(
        Text(
            "{path}: there is no '{part}' in {parent}; {remedy}",
            path=path,
            part=part,
            parent=".".join(parents),
            remedy=suggestion(part, options),
        )
    )


def _key_in(node: object, path: str, steps: list[str]) -> str | int:
    """Return the key or the index that the last step stands for, in the table or list that the others lead to."""
    *parents, part = steps
    if isinstance(node, list):
        return _index_of(node, path, steps)
    if not isinstance(node, dict):
        raise ModelError(
            Text(
                "{path}: {parent} is a single value; leave out '{part}'", path=path, parent=".".join(parents), part=part
            )
        )
    # Load cases and grid lines are the user's own names, so they keep their capitals.
    tables = [folded(parent) for parent in parents]
    users_own = tables[-1:] == ["factors"] or (len(tables) == 2 and tables[0] == "grid")
    return part if users_own else folded(part)


def _assign(data: dict[str, object], path: str, value: object) -> None:
    """Set the value at a path such as openings.stair.rect[0], or remove it if the value is None."""
    steps = [step for step in re.split(r"[.\[\]]", path.strip()) if step]
    if not steps:
        raise ModelError(Text("a key to change is empty; name one, like slab.thickness"))
    node: Any = data
    for depth in range(1, len(steps)):
        key = _key_in(node, path, steps[:depth])
        node = node[int(key)] if isinstance(node, list) else node.setdefault(key, {})
    _set(node, _key_in(node, path, steps), value)


def _set(node: Any, key: str | int, value: object) -> None:
    """Set or remove one value of a table or a list. A new shape replaces the table's old one, of whatever kind."""
    if value is None and isinstance(node, list):
        node.pop(int(key))
    elif value is None:
        node.pop(key, None)
    else:
        for shape in SHAPES if key in SHAPES else ():
            node.pop(shape, None)
        node[key] = list(value) if isinstance(value, tuple) else value
