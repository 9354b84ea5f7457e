"""A solution field, stored as one polynomial on each triangle."""

from dataclasses import dataclass

import numpy as np

from fem.mesh import Mesh
from fem.polynomials import Array, Index, derivatives, monomials


@dataclass(frozen=True)
class Field:
    """A piecewise polynomial field. `coefficients` has the shape (triangles, monomials, components, load columns)."""

    mesh: Mesh
    degree: int
    coefficients: Array

    def at(self, triangles: Index, points: Array) -> Array:
        """Return the values (n, m, components, columns) at points (n, m, 2), each row of which is in one triangle."""
        _, terms, components, columns = self.coefficients.shape
        flat = self.coefficients.reshape(-1, terms, components * columns)
        values = np.empty((*points.shape[:2], components * columns))
        step = max(1, 200_000 // flat[0].size)  # keeps the gathered coefficients in cache
        for start in range(0, len(triangles), step):
            rows = slice(start, start + step)
            basis = monomials(self.degree, self.mesh.to_reference(triangles[rows], points[rows]))
            values[rows] = basis @ flat[triangles[rows]]
        return values.reshape(*points.shape[:2], components, columns)

    def everywhere(self, reference: Array) -> Array:
        """Return the values (triangles, points, components, columns) at the same reference points in every triangle."""
        count, terms, components, columns = self.coefficients.shape
        values = monomials(self.degree, reference) @ self.coefficients.reshape(count, terms, -1)
        return values.reshape(count, len(reference), components, columns)

    def combined(self, factors: Array) -> "Field":
        """Return the field of some load combinations, each of which is one column of `factors`."""
        flat = self.coefficients.reshape(-1, len(factors)) @ factors
        return Field(self.mesh, self.degree, flat.reshape(*self.coefficients.shape[:3], -1))

    def gradient(self) -> tuple[Array, Array]:
        """Return the coefficients of the derivatives along x and along y, which are one degree lower."""
        count, terms, components, columns = self.coefficients.shape
        flat = self.coefficients.reshape(count, terms, -1)
        first, second = ((matrix @ flat).reshape(count, -1, components, columns) for matrix in derivatives(self.degree))
        inverse = self.mesh.inverse[:, :, :, None, None, None]
        return (
            inverse[:, 0, 0] * first + inverse[:, 1, 0] * second,
            inverse[:, 0, 1] * first + inverse[:, 1, 1] * second,
        )

    def sample(self, points: Array, reach: float) -> Array:
        """Return the values (n, components, columns) at any points, or NaN further than `reach` outside the mesh.

        Where the field is discontinuous, the value of larger magnitude is taken.
        """
        point, triangle = self.mesh.touching(points, reach)
        candidates = self.at(triangle, points[point, None])[:, 0]
        magnitude = np.abs(candidates).sum(axis=2)
        values = np.full((len(points), *candidates.shape[1:]), np.nan)
        for component in range(candidates.shape[1]):
            order = np.argsort(magnitude[:, component])
            values[point[order], component] = candidates[order, component]
        return values
