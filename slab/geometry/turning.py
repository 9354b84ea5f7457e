"""A slab in the axes of its bars, in which every check is made."""

from dataclasses import fields, is_dataclass, replace
from typing import cast

import numpy as np
import shapely

from fem.polynomials import Array
from slab.panel import Panel, rotation


def _turned(value: object, matrix: Array) -> object:
    """Return a value with all its points turned. In a panel, every array but the origin holds points."""
    if isinstance(value, np.ndarray):
        return value @ matrix
    if isinstance(value, shapely.Geometry):
        return shapely.transform(value, lambda points: points @ matrix)
    if isinstance(value, tuple):
        return tuple(_turned(item, matrix) for item in value)
    if isinstance(value, dict):
        return {key: _turned(item, matrix) for key, item in value.items()}
    if is_dataclass(value) and not isinstance(value, type):
        return replace(value, **{f.name: _turned(getattr(value, f.name), matrix) for f in fields(value)})
    return value


def along_bars(panel: Panel) -> Panel:
    """Return the same slab, with its bars along x and y. It still gives places in the model's coordinates."""
    if not panel.bar_angle:
        return panel
    turned = cast(Panel, _turned(panel, rotation(panel.bar_angle)))
    supports = tuple(replace(support, angle=-panel.bar_angle) for support in turned.supports)
    return replace(turned, origin=panel.origin, bar_angle=0.0, angle=panel.bar_angle, supports=supports)


def unturned_moments(panel: Panel, mx: Array, my: Array, mxy: Array) -> tuple[Array, Array, Array]:
    """Return moments along the model's own axes."""
    c, s = rotation(panel.angle)[:, 0]
    return (
        c * c * mx + s * s * my - 2 * c * s * mxy,
        s * s * mx + c * c * my + 2 * c * s * mxy,
        c * s * (mx - my) + (c * c - s * s) * mxy,
    )
