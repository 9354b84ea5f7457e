"""Opens a JWW file of Jw_cad. Its coordinates are mm on the paper, and each layer group has its own scale."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import ezjww
import numpy as np
from numpy.typing import ArrayLike

from codes.check import ModelError
from codes.text import Text
from fem.polynomials import Array
from meshing.curves import chord_count
from slabjoint.drawings.sheet import (
    DEEPEST,
    Curve,
    Fill,
    Item,
    Layer,
    Sheet,
    count_expanded,
    refuse_too_many,
    tile,
    valid_area,
)

SOLID_LINE = 1
AUXILIARY = 9  # the line type, and the colour, that Jw_cad never prints
DISC = 101  # the line type of a filled circle or sector; higher ones are rings
NOTES = {"TEXT", "POINT", "DIMENSION"}
CONSTRUCTION = Text("auxiliary lines, which are not printed")
ELSEWHERE = Text("in a block that is placed on another layer")

if TYPE_CHECKING:
    from ezjww._core import JwwDocument, JwwEntity


def _turn(angle: float) -> Array:
    """Return the matrix that rotates row vectors by an angle."""
    return np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])


def _arc(entity: "JwwEntity", stretch: float) -> Array:
    sweep = math.tau if entity.get("is_full_circle") else max(-math.tau, min(entity["arc_angle"], math.tau))
    count = chord_count(entity["radius"] * stretch, abs(sweep))
    angles = entity["start_angle"] + np.linspace(0, sweep, count + 1)
    points = entity["radius"] * np.column_stack([np.cos(angles), entity["flatness"] * np.sin(angles)])
    return points @ _turn(entity["tilt_angle"]) + (entity["center_x"], entity["center_y"])


def _is_disc(entity: "JwwEntity") -> bool:
    return entity["type"] == "CIRCLE_SOLID" and entity["base"]["pen_style"] == DISC and entity["solid_mode"] == 100


def _trace(entity: "JwwEntity", linear: Array, shift: Array, scale: float) -> list[Curve | Fill]:
    def placed(points: ArrayLike) -> Array:
        return (np.asarray(points) @ linear + shift) * scale

    if entity["type"] == "SOLID":
        xs = entity["point1_x"], entity["point2_x"], entity["point4_x"], entity["point3_x"]
        ys = entity["point1_y"], entity["point2_y"], entity["point4_y"], entity["point3_y"]
        return [tile(placed(np.column_stack([xs, ys])))]
    if entity["type"] == "LINE":
        points = placed([(entity["start_x"], entity["start_y"]), (entity["end_x"], entity["end_y"])])
    else:
        arc = entity.copy()
        if _is_disc(entity):
            arc["is_full_circle"] = True
        points = placed(_arc(arc, scale * float(np.abs(linear).max())))
    if _is_disc(entity):
        return [Fill(valid_area(points))]
    return [Curve(points, dashed=entity["base"]["pen_style"] != SOLID_LINE)]


class _Walk:
    """Places each entity on its layer. A block's entities lie on the layer of the block."""

    def __init__(self, document: "JwwDocument") -> None:
        self._groups = document["header"]["layer_groups"]
        self._blocks = {block["number"]: block["entities"] for block in document["block_defs"]}
        self.layers: dict[str, Layer] = {}

    def content(self, entity: "JwwEntity") -> tuple[int, int, list["JwwEntity"]] | None:
        if entity["type"] != "BLOCK" or entity["def_number"] not in self._blocks:
            return None
        return entity["def_number"], 1, self._blocks[entity["def_number"]]

    def _layer(self, entity: "JwwEntity") -> str:
        group = self._groups[entity["base"]["layer_group"]]
        layer = group["layers"][entity["base"]["layer"]]
        number = "{layer_group:X}-{layer:X}".format_map(entity["base"])
        title = layer["name"].strip()
        name = number if title in ("", number) else f"{number} {title}"
        if name not in self.layers:
            self.layers[name] = Layer(name, group["scale"], bool(group["state"] and layer["state"]), (number, title))
        return name

    def items(
        self, entities: Iterable["JwwEntity"], linear: Array, shift: Array, host: str, blocks: tuple[int, ...]
    ) -> Iterator[Item]:
        for entity in entities:
            kind = entity["type"]
            drawn_on = self._layer(entity)
            layer = host or drawn_on
            content = self.content(entity)
            if content and content[0] not in blocks and len(blocks) <= DEEPEST:
                inner = np.diag([entity["scale_x"], entity["scale_y"]]) @ _turn(entity["rotation"]) @ linear
                at = np.array([entity["ref_x"], entity["ref_y"]]) @ linear + shift
                yield from self.items(content[2], inner, at, layer, (*blocks, content[0]))
            elif kind in ("LINE", "ARC", "CIRCLE", "SOLID") or _is_disc(entity):
                auxiliary = AUXILIARY in (entity["base"]["pen_style"], entity["base"]["pen_color"])
                item = Item(layer, kind, partial(_trace, entity, linear, shift), CONSTRUCTION if auxiliary else None)
                yield item
                if drawn_on != layer:
                    yield replace(item, layer=drawn_on, hidden=ELSEWHERE)
            elif kind == "BLOCK":
                yield Item(layer, kind, missing_block=entity.get("block_name") or str(entity["def_number"]))
            else:
                yield Item(layer, kind, unreadable=kind not in NOTES)


def open_jww(file: Path) -> Sheet:
    """Return the drawing in a JWW file.

    A layer is named by its group and number as Jw_cad shows them, and then by its name: "0-1 躯体".
    """
    document = ezjww.read_document(str(file))
    if any(fault["code"] == ezjww.ENTITY_LIST_TRUNCATED for fault in document["diagnostics"]):
        raise ModelError(Text("it is damaged, and only part of it can be read; save it again from Jw_cad"))
    walk = _Walk(document)
    refuse_too_many(count_expanded(document["entities"], walk.content))
    for item in walk.items(document["entities"], np.eye(2), np.zeros(2), "", ()):
        walk.layers[item.layer].items.append(item)
    return Sheet({name: layer for name, layer in sorted(walk.layers.items()) if layer.items})
