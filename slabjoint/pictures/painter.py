"""Turns a field on triangles into pixels, with no OpenGL.

Values are interpolated, and only then coloured. Matplotlib's own shading interpolates colours, and starts afresh for
each field; here the pixels are matched to their triangles once for all the fields on a mesh.
"""

from dataclasses import dataclass

import numpy as np
from matplotlib import colormaps
from numpy.typing import NDArray

from fem.polynomials import Array, Index
from slabjoint.results.fields import Fields

Image = NDArray[np.uint8]
Size = tuple[int, int]
EYE = np.array([-0.6, -1.7, 1.15])  # from the slab's middle, in slab sizes
LIGHT = np.array([-0.35, -0.45, 0.82])


@dataclass(frozen=True)
class Cover:
    """The pixels that a mesh covers, each with the corners of its triangle and their weights (3, n)."""

    size: Size
    pixels: Index
    corners: Index
    weights: Array

    def of(self, values: Array) -> Array:
        """Return the value at each pixel, interpolated from values at the mesh's points."""
        return np.einsum("cn,cn->n", values[self.corners], self.weights)

    def image(self, values: Array, colours: str, limits: tuple[float, float], shade: Array | None = None) -> Image:
        """Return an RGBA image of some values, with its rows from the bottom up, and white where there is no mesh."""
        table = colormaps[colours](np.arange(256), bytes=True)
        painted = table[((self.of(values) - limits[0]) * (256 / (limits[1] - limits[0]))).clip(0, 255).astype(int)]
        if shade is not None:
            painted[:, :3] = painted[:, :3] * self.of(shade)[:, None]
        image = np.full((self.size[0] * self.size[1], 4), 255, np.uint8)
        image[self.pixels] = painted
        return image.reshape(self.size[1], self.size[0], 4)


def cover(points: Array, triangles: Index, bounds: tuple[float, ...], size: Size, depth: Array | None = None) -> Cover:
    """Return the pixels that a mesh covers, in an image that exactly spans `bounds`.

    Where triangles overlap, the one of least `depth` is seen.
    """
    low, high = np.reshape(bounds, (2, 2))
    x, y = ((points - low) / (high - low) * size - 0.5).T[:, triangles.T]
    area = (x[1] - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (y[1] - y[0])
    left, bottom = (np.ceil(coordinates.min(axis=0)).clip(0).astype(int) for coordinates in (x, y))
    wide = (np.floor(x.max(axis=0)).clip(max=size[0] - 1).astype(int) - left + 1).clip(0)
    tall = (np.floor(y.max(axis=0)).clip(max=size[1] - 1).astype(int) - bottom + 1).clip(0)
    counts = wide * tall * (np.abs(area) > 1e-12)
    # Every pixel of each triangle's bounding box is tried.
    owner = np.repeat(np.arange(len(counts)), counts)
    row, column = np.divmod(np.arange(len(owner)) - np.repeat(np.cumsum(counts) - counts, counts), wide[owner])
    column += left[owner]
    row += bottom[owner]
    dx, dy = column - x[0][owner], row - y[0][owner]
    area = np.where(counts, area, 1)
    second = dx * ((y[2] - y[0]) / area)[owner] - dy * ((x[2] - x[0]) / area)[owner]
    third = dy * ((x[1] - x[0]) / area)[owner] - dx * ((y[1] - y[0]) / area)[owner]
    kept = np.flatnonzero((second > -1e-6) & (third > -1e-6) & (second + third < 1 + 1e-6))
    if depth is not None:
        kept = kept[np.argsort(-depth[triangles].mean(axis=1)[owner[kept]])]
    second, third = second[kept], third[kept]
    weights = np.stack([1 - second - third, second, third])
    return Cover(size, row[kept] * size[0] + column[kept], triangles.T[:, owner[kept]], weights)


class Painter:
    """Keeps the pixels that each mesh covers, for the next field on the same mesh."""

    def __init__(self) -> None:
        self._covers: dict[tuple[Fields, Size], Cover] = {}

    def cover(self, fields: Fields, bounds: tuple[float, ...], size: Size) -> Cover:
        """Return the pixels that the mesh of some fields covers in plan."""
        if (fields, size) not in self._covers:
            self._covers[fields, size] = cover(fields.points, fields.triangles, bounds, size)
        return self._covers[fields, size]


def in_perspective(points: Array, middle: Array, reach: float) -> tuple[Array, Array]:
    """Return where points (n, 3) appear in a perspective view of a slab, and their depths from the eye."""
    forward = -EYE / np.linalg.norm(EYE)
    right = np.cross(forward, [0, 0, 1])
    right /= np.linalg.norm(right)
    relative = (points - np.append(middle, 0)) / reach - EYE
    depth = relative @ forward
    return relative @ np.column_stack([right, np.cross(right, forward)]) / depth[:, None], depth


def surface(points: Array, triangles: Index) -> tuple[Array, Index]:
    """Return the brightness of a surface at each of its points (n, 3), and the edges of its boundary.

    Neighbouring elements repeat the points that they share, so those are merged first.
    """
    plan = np.round((points[:, :2] - points[:, :2].min(axis=0)) * 100 + 0.137).astype(np.int64)
    _, first, same = np.unique(plan[:, 0] << 32 | plan[:, 1], return_index=True, return_inverse=True)
    merged = same[triangles]
    a, b, c = points[triangles.T]
    normals = np.column_stack([np.bincount(merged.ravel(), np.repeat(part, 3)) for part in np.cross(b - a, c - a).T])
    shade = 0.5 + 0.6 * np.abs(normals @ LIGHT) / np.linalg.norm(normals, axis=1).clip(1e-30)
    edges = np.sort(np.stack([merged, np.roll(merged, 1, axis=1)], axis=-1).reshape(-1, 2), axis=1)
    keys, counts = np.unique(edges[:, 0] * len(first) + edges[:, 1], return_counts=True)
    return shade.clip(0, 1)[same], first[np.column_stack(np.divmod(keys[counts == 1], len(first)))]
