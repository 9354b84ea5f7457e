"""Integrals along straight lines, found by slicing the mesh, so that no point has to be located."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from fem.field import Field
from fem.mesh import Mesh
from fem.polynomials import Array, Index, line_rule

# The number of Gauss points on each piece of a line.
GAUSS = 4
# A node this close to a line, in mm, lies on it. This is far below the smallest triangle, and far above round-off.
ON_LINE = 1e-8


def spread(counts: Index) -> tuple[Index, Index]:
    """Repeat each row `counts` times, and return the row of each repeat and its number within that row."""
    row = np.repeat(np.arange(len(counts)), counts)
    return row, np.arange(len(row)) - (np.cumsum(counts) - counts)[row]


@dataclass(frozen=True)
class Lines:
    """Parallel lines at rising `offsets` along `normal`. Each is taken just to one side (+1 or -1) of its offset."""

    normal: Array
    tangent: Array
    offsets: Array
    sides: Array

    def snap(self, across: Array) -> Array:
        """Return positions across the lines, with any that is within ON_LINE of a line moved exactly onto it."""
        nearest = self.offsets[np.minimum(np.searchsorted(self.offsets, across - ON_LINE), len(self.offsets) - 1)]
        return np.where(np.abs(across - nearest) <= ON_LINE, nearest, across)

    def crossing(self, low: Array, high: Array) -> tuple[Index, Index]:
        """Return pairs of an interval and a line that passes through it. The intervals' ends must be snapped first."""
        first = np.searchsorted(self.offsets, low, "left")
        item, number = spread(np.searchsorted(self.offsets, high, "right") - first)
        line = first[item] + number
        through = self.offsets[line] != np.where(self.sides[line] > 0, high[item], low[item])
        return item[through], line[through]

    def points(self, line: Index, along: Array) -> Array:
        """Return the coordinates of positions along some of the lines."""
        return self.offsets[line][..., None] * self.normal + along[..., None] * self.tangent


@cache
def _partial_weights() -> Array:
    """Return the weights for integrals over part of a piece.

    Row p of column g is the coefficient of u^(p+1) in the integral, from 0 to u, of Gauss point g's Lagrange
    polynomial.
    """
    return np.linalg.inv(np.vander(line_rule(GAUSS)[0], increasing=True)) / np.arange(1, GAUSS + 1)[:, None]


class Slices:
    """The pieces, none longer than `longest`, in which some lines cross the triangles, in order along each line."""

    def __init__(self, mesh: Mesh, lines: Lines, longest: float) -> None:
        across = lines.snap(mesh.nodes @ lines.normal)[mesh.triangles]
        order = np.argsort(across, axis=1)
        x = np.take_along_axis(across, order, axis=1)
        y = np.take_along_axis((mesh.nodes @ lines.tangent)[mesh.triangles], order, axis=1)
        triangle, line = lines.crossing(x[:, 0], x[:, 2])
        (x0, x1, x2) = x[triangle].T
        (y0, y1, y2) = y[triangle].T
        at = lines.offsets[line]
        low = (at < x1) | (x1 == x2)
        xa = np.where(low, x0, x2)
        ya = np.where(low, y0, y2)
        first = y0 + (at - x0) / (x2 - x0) * (y2 - y0)
        second = ya + (at - xa) / (x1 - xa) * (y1 - ya)
        start = np.minimum(first, second)
        length = np.abs(first - second)

        self._stride = 2 * float(np.abs(y).max()) + 2
        order = np.argsort(line * self._stride + start + length / 2)
        counts = np.where(length[order] > ON_LINE, np.maximum(np.ceil(length[order] / longest), 1), 0).astype(int)
        row, number = spread(counts)
        piece = order[row]
        self.triangle = triangle[piece]
        self.line = line[piece]
        self.length = length[piece] / counts[row]
        self.start = start[piece] + number * self.length
        self._keys = self.line * self._stride + self.start
        self.points = lines.points(self.line[:, None], self.start[:, None] + self.length[:, None] * line_rule(GAUSS)[0])

    def values(self, field: Field) -> Array:
        """Return a field's values, as (pieces, Gauss points, components, columns)."""
        return field.at(self.triangle, self.points)

    def find(self, line: Index, along: Array) -> tuple[Index, Array]:
        """Return the piece that holds each position along a line, and how far through that piece it is."""
        piece = np.maximum(np.searchsorted(self._keys, line * self._stride + along, "right") - 1, 0)
        # A position in a gap, or before a line's first piece, counts as the end of the piece before it.
        through = np.where(self.line[piece] == line, (along - self.start[piece]) / self.length[piece], 1.0)
        return piece, np.clip(through, 0, 1) * (self.line[piece] <= line)

    def running(self, values: Array) -> Array:
        """Return the polynomials of the running integral of values (pieces, Gauss points, n), for use by `total`."""
        terms = np.tensordot(_partial_weights(), values, (1, 1)) * self.length[:, None]
        whole = terms.sum(axis=0)
        return np.concatenate([(np.cumsum(whole, axis=0) - whole)[None], terms])

    @staticmethod
    def interpolate(values: Array, piece: Index, through: Array) -> Array:
        """Return values at the positions that `find` gave, interpolated from `values` at the Gauss points."""
        weights = np.vander(through, GAUSS, increasing=True) * np.arange(1, GAUSS + 1) @ _partial_weights()
        return np.einsum("ng,ng...->n...", weights, values[piece])

    @staticmethod
    def total(running: Array, found: tuple[Index, Array]) -> Array:
        """Return the running integral (positions, n) at the positions that `find` gave.

        The difference between two of its values is the integral between those positions.
        """
        piece, through = found
        total = running[GAUSS].take(piece, axis=0)
        through = through[:, None]
        for terms in running[-2::-1]:
            total *= through
            total += terms.take(piece, axis=0)
        return total


def along_segment(field: Field, start: Array, end: Array, fractions: Array) -> tuple[Array, Array]:
    """Integrate a field between successive `fractions` of a segment, just to its left and just to its right.

    Return the integrals as (2 sides, parts, components, columns), and the lengths (2 sides, parts) that lie within the
    mesh.
    """
    tangent = (end - start) / np.linalg.norm(end - start)
    normal = np.array([-tangent[1], tangent[0]])
    lines = Lines(normal, tangent, np.full(2, start @ normal), np.array([1.0, -1.0]))
    slices = Slices(field.mesh, lines, np.inf)
    shape = (2, len(fractions) - 1, *field.coefficients.shape[2:])
    if not len(slices.line):
        return np.zeros(shape), np.zeros(shape[:2])
    values = slices.values(field).reshape(len(slices.line), GAUSS, -1)
    running = slices.running(np.concatenate([values, np.ones_like(values[:, :, :1])], axis=2))
    stops = np.tile(start @ tangent + fractions * ((end - start) @ tangent), 2)
    totals = slices.total(running, slices.find(np.repeat([0, 1], len(fractions)), stops))
    parts = np.diff(totals.reshape(2, len(fractions), -1), axis=1)
    return parts[..., :-1].reshape(shape), parts[..., -1]
