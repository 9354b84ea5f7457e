"""Curvatures that are imposed on a plate and its beams, and the iteration for those that depend on the moments."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from fem import kernel
from fem import polynomials as poly
from fem.beam import BeamElements
from fem.limit.space import scatter
from fem.plate import Factorisation, Plate
from fem.polynomials import Array

# Anderson acceleration restarts once it has stored more steps than this.
MEMORY = 20


@dataclass(frozen=True)
class _FirstSolution:
    loads: Array
    values: Array
    factorisation: Factorisation


class FactorisedPlate(Plate):
    """A view of a finished plate, which is factorised once however often it is solved. It gives no reactions."""

    def __init__(self, plate: Plate) -> None:
        self._plate = plate
        self._first: _FirstSolution | None = None

    def __getattr__(self, name: str) -> object:
        """Return an attribute of the underlying plate, such as its mesh or its numbering."""
        return getattr(self._plate, name)

    def solve(self, loads: Array) -> tuple[Array, Array]:
        """Return the unknowns, and zero reactions. Only columns that differ from the first call's are solved again."""
        if self._first is None:
            values, _, factorisation = self._plate.factorise_and_solve(loads)
            self._first = _FirstSolution(loads.copy(), values, factorisation)
        values = self._first.values.copy()
        changed = (loads != self._first.loads).any(axis=0)
        if changed.any():
            values[:, changed] = self._first.factorisation.solve(loads[:, changed])
        return values, np.zeros_like(values)


@dataclass(frozen=True)
class Stations:
    """Integration points, at which moments are ordered xx, yy, xy and sagging curvatures xx, yy, 2xy.

    Attributes:
        weights: The integration weight of each point.
        moments: The matrix that gives the elastic moments at the points from the unknowns.
        stiffness: The matrix at each point that gives the moments from a curvature.
    """

    weights: Array
    moments: csr_array
    stiffness: Array

    def loads(self, imposed: Array) -> Array:
        """Return the load vector that is equivalent to an imposed curvature."""
        return self.moments.T @ (self.weights[:, None] * imposed).ravel()

    def moments_of(self, values: Array, imposed: Array) -> Array:
        """Return the moments for the unknowns `values`, less the part that the imposed curvature relieves."""
        return (self.moments @ values).reshape(-1, 3) - np.einsum("pij,pj->pi", self.stiffness, imposed)


def plate_stations(plate: Plate) -> tuple[Stations, Array]:
    """Return the plate's integration points, and their coordinates as (triangles, points, 2)."""
    mesh = plate.mesh
    points, weights = poly.triangle_rule(2 * plate.k)
    count, unknowns = plate.local.shape
    unit_solutions = np.broadcast_to(np.eye(unknowns), (count, unknowns, unknowns))
    terms = kernel.moments(
        kernel.geometry(mesh), plate.k, plate.shear is not None, plate.rigidity, plate.nu, unit_solutions
    )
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
    """Return each triangle's moments (triangles, points, 3) at reference points, fitted to those at its stations."""
    points, weights = poly.triangle_rule(2 * plate.k)
    root = np.sqrt(weights)
    fit = np.linalg.pinv(root[:, None] * poly.monomials(plate.k, points)) * root
    return poly.monomials(plate.k, reference) @ fit @ moments.reshape(-1, len(points), 3)


def beam_stations(beam: BeamElements, size: int) -> Stations:
    """Return a beam's integration points, in a plate with `size` unknowns. Only the first of the moments is used."""
    degree = beam.curvature.shape[1] - 1
    points, weights = poly.line_rule(degree + 1)
    values = -beam.ei * poly.line_legendre(degree, points) @ beam.curvature
    count = len(beam.lengths) * len(points)
    rows = 3 * np.arange(count).reshape(-1, len(points), 1)
    moments = scatter(rows, beam.unknowns[:, None], values, (3 * count, size))
    return Stations(np.outer(beam.lengths, weights).ravel(), moments, np.tile(np.diag([beam.ei, 0, 0]), (count, 1, 1)))


def fixed_point(residual: Callable[[Array], tuple[Array, bool]], start: Array, max_iterations: int) -> bool:
    """Iterate x ← x + step with Anderson acceleration, and return whether it converged.

    `residual` returns the step, and whether x has converged. SciPy's version would let the caller neither judge
    convergence nor scale the steps.
    """
    x = start
    points: list[Array] = []
    steps: list[Array] = []
    for _ in range(max_iterations):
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
