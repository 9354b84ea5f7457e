"""Curvatures that are imposed on a plate and its beams, and the iteration for those that depend on the moments."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from fem import kernel
from fem import polynomials as poly
from fem.beam import BeamElements
from fem.limit.space import scatter
from fem.plate import Plate
from fem.polynomials import Array

MEMORY = 20


class FactorisedPlate(Plate):
    """A finished plate that keeps its factorisation. It gives no reactions."""

    def __init__(self, plate: Plate) -> None:
        self.__dict__.update(plate.__dict__)
        self._kept: tuple[Array, Array] | None = None

    def solve(self, loads: Array) -> tuple[Array, Array]:
        """Only the columns that differ from those of the first call are solved again."""
        if self._kept is None:
            self._kept = loads.copy(), super().solve(loads)[0]
        values = self._kept[1].copy()
        changed = (loads != self._kept[0]).any(axis=0)
        if changed.any():
            values[:, changed] = self._free @ self._solve(self._free.T @ loads[:, changed])
        return values, np.zeros_like(values)


@dataclass(frozen=True)
class Stations:
    """Points of integration, with their weights. At each, moments are xx yy xy, and sagging curvatures xx yy 2xy.

    `moments` gives the elastic moments from the unknowns, and `stiffness` those from a curvature.
    """

    weights: Array
    moments: csr_array
    stiffness: Array

    def loads(self, imposed: Array) -> Array:
        """The loads that have the effect of an imposed curvature."""
        return self.moments.T @ (self.weights[:, None] * imposed).ravel()

    def moments_of(self, values: Array, imposed: Array) -> Array:
        """What is left of the elastic moments once the imposed curvature is taken off."""
        return (self.moments @ values).reshape(-1, 3) - np.einsum("pij,pj->pi", self.stiffness, imposed)


def plate_stations(plate: Plate) -> tuple[Stations, Array]:
    """Also gives their places, as (triangles, points, 2)."""
    mesh = plate.mesh
    points, weights = poly.triangle_rule(2 * plate.k)
    count, unknowns = plate.local.shape
    each = np.broadcast_to(np.eye(unknowns), (count, unknowns, unknowns))
    terms = kernel.moments(kernel.geometry(mesh), plate.k, plate.shear is not None, plate.rigidity, plate.nu, each)
    values = (poly.monomials(plate.k, points) @ terms.reshape(count, terms.shape[1], -1)).reshape(count, -1, unknowns)
    rows = np.arange(count * values.shape[1]).reshape(count, -1, 1)
    material = np.array([[1, plate.nu, 0], [plate.nu, 1, 0], [0, 0, (1 - plate.nu) / 2]])
    stations = Stations(
        np.outer(2 * mesh.areas, weights).ravel(),
        scatter(rows, plate.local[:, None], values, (rows.size, plate.size)),
        np.repeat(plate.rigidity, len(points))[:, None, None] * material,
    )
    return stations, mesh.to_plane(points)


def moments_at(plate: Plate, moments: Array, reference: Array) -> Array:
    """Each triangle's moments (triangles, points, 3) at other places than its stations."""
    points, weights = poly.triangle_rule(2 * plate.k)
    root = np.sqrt(weights)
    fit = np.linalg.pinv(root[:, None] * poly.monomials(plate.k, points)) * root
    return poly.monomials(plate.k, reference) @ fit @ moments.reshape(-1, len(points), 3)


def beam_stations(beam: BeamElements, size: int) -> Stations:
    """A beam has only the first of the three moments."""
    degree = beam.curvature.shape[1] - 1
    points, weights = poly.line_rule(degree + 1)
    values = -beam.ei * poly.line_legendre(degree, points) @ beam.curvature
    count = len(beam.lengths) * len(points)
    rows = 3 * np.arange(count).reshape(-1, len(points), 1)
    moments = scatter(rows, beam.unknowns[:, None], values, (3 * count, size))
    return Stations(np.outer(beam.lengths, weights).ravel(), moments, np.tile(np.diag([beam.ei, 0, 0]), (count, 1, 1)))


def fixed_point(residual: Callable[[Array], tuple[Array, bool]], start: Array, most: int) -> bool:
    """Anderson's acceleration of x ← x + step, where `residual` gives the step and whether x is good enough.

    Returns whether the last x was. scipy's version would not let the caller judge that, nor scale its steps.
    """
    x = start
    points: list[Array] = []
    steps: list[Array] = []
    for _ in range(most):
        step, done = residual(x)
        if done or not np.isfinite(step).all():
            return done
        if len(steps) > MEMORY or (steps and np.linalg.norm(step) > 2 * np.linalg.norm(steps[-1])):
            points.clear()
            steps.clear()
        x = x + step
        points.append(x)
        steps.append(step)
        if len(steps) > 1:
            changes = np.diff(steps, axis=0)
            x = x - np.linalg.lstsq(changes @ changes.T, changes @ step, rcond=1e-10)[0] @ np.diff(points, axis=0)
    return False
