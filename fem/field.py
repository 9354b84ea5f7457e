"""A solution as one polynomial on each triangle."""

from dataclasses import dataclass

import numpy as np

from fem.mesh import Mesh
from fem.polynomials import Array, Index, derivatives, monomials


@dataclass(frozen=True)
class Field:
    """`coefficients` is (triangles, monomials, components, load columns)."""

    mesh: Mesh
    degree: int
    coefficients: Array

    def at(self, triangles: Index, points: Array) -> Array:
        """Values (n, m, components, columns) at points (n, m, 2), each row in its own triangle."""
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
        """Values (triangles, points, components, columns) at the same reference points of every triangle."""
        count, terms, components, columns = self.coefficients.shape
        values = monomials(self.degree, reference) @ self.coefficients.reshape(count, terms, -1)
        return values.reshape(count, len(reference), components, columns)

    def combined(self, factors: Array) -> "Field":
        """New load columns, each a combination of ours given by one column of `factors`."""
        flat = self.coefficients.reshape(-1, len(factors)) @ factors
        return Field(self.mesh, self.degree, flat.reshape(*self.coefficients.shape[:3], -1))

    def gradient(self) -> tuple[Array, Array]:
        """Coefficients, one degree lower, of the derivatives along x and y."""
        count, terms, components, columns = self.coefficients.shape
        flat = self.coefficients.reshape(count, terms, -1)
        first, second = ((matrix @ flat).reshape(count, -1, components, columns) for matrix in derivatives(self.degree))
        inverse = self.mesh.inverse[:, :, :, None, None, None]
        return (
            inverse[:, 0, 0] * first + inverse[:, 1, 0] * second,
            inverse[:, 0, 1] * first + inverse[:, 1, 1] * second,
        )

    def sample(self, points: Array, reach: float) -> Array:
        """Values (n, components, columns), NaN outside the mesh. Where a value jumps, the larger side is taken."""
        point, triangle = self.mesh.touching(points, reach)
        found = self.at(triangle, points[point, None])[:, 0]
        size = np.abs(found).sum(axis=2)
        values = np.full((len(points), *found.shape[1:]), np.nan)
        for component in range(found.shape[1]):
            order = np.argsort(size[:, component])
            values[point[order], component] = found[order, component]
        return values
