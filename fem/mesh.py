"""A scikit-fem triangle mesh with the geometry that assembly and sampling share."""

from functools import cached_property

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from skfem import MeshTri

from fem.polynomials import Array, Index


class Mesh:
    """A mesh of triangles. A *facet* is an edge of the mesh.

    Each triangle keeps its nodes in rising order. The unknowns on edges rely on that, so never reorient a triangle.
    """

    def __init__(self, nodes: Array, triangles: Index) -> None:
        self.skfem = MeshTri(np.ascontiguousarray(nodes.T), np.ascontiguousarray(triangles.T), validate=False)
        self.nodes = nodes
        self.triangles: Index = self.skfem.t.T.astype(np.intp)
        self.corners = nodes[self.triangles]
        self.jacobian = (self.corners[:, 1:] - self.corners[:, :1]).transpose(0, 2, 1)
        (a, b), (c, d) = self.jacobian.transpose(1, 2, 0)
        self.determinant = a * d - b * c
        self.inverse = np.array([[d, -b], [-c, a]]).transpose(2, 0, 1) / self.determinant[:, None, None]
        self.areas = np.abs(self.determinant) / 2
        self.facets: Index = self.skfem.facets.T.astype(np.intp)
        self.triangle_facets: Index = self.skfem.t2f.T.astype(np.intp)
        run = nodes[self.facets[:, 1]] - nodes[self.facets[:, 0]]
        self.lengths = np.hypot(run[:, 0], run[:, 1])
        self.tangents = run / self.lengths[:, None]
        self.normals = np.column_stack([self.tangents[:, 1], -self.tangents[:, 0]])

    @cached_property
    def outward(self) -> Array:
        """Return, for each side of each triangle, +1 if the facet's normal points out of the triangle and -1 if not."""
        return np.sign(self.determinant)[:, None] * np.array([1.0, 1.0, -1.0])

    @cached_property
    def pieces(self) -> Index:
        """Return the number of the connected piece to which each triangle belongs."""
        t = self.triangles
        links = coo_array((np.ones(2 * len(t)), (np.repeat(t[:, 0], 2), t[:, 1:].ravel())), (len(self.nodes),) * 2)
        return connected_components(links, directed=False)[1][t[:, 0]]

    def to_reference(self, triangles: Index, points: Array) -> Array:
        """Return the reference coordinates of points (n, m, 2), each row of which is in one triangle."""
        return (points - self.corners[triangles, :1]) @ self.inverse[triangles].transpose(0, 2, 1)

    def on_facets(self, facets: Index, count: int) -> Array:
        """Return evenly spaced points along each facet, including both its ends, as (facets, count, 2)."""
        ends = self.nodes[self.facets[facets]]
        return ends[:, :1] + np.linspace(0, 1, count)[:, None] * (ends[:, 1:] - ends[:, :1])

    def to_plane(self, reference: Array) -> Array:
        """Return the coordinates of the same reference points in every triangle, as (triangles, points, 2)."""
        return self.corners[:, :1] + reference @ self.jacobian.transpose(0, 2, 1)

    @cached_property
    def _boxes(self) -> tuple[Array, Array]:
        """Return the lower and upper corners of each triangle's bounding box."""
        return self.corners.min(axis=1), self.corners.max(axis=1)

    def touching(self, points: Array, reach: float) -> tuple[Index, Index]:
        """Return pairs of a point and a triangle that contains it.

        A point outside the mesh is paired with the nearest triangle, if that is within `reach`.
        """
        marks = shapely.points(points)
        # Points are few, so the search tree is built only for the triangles near them.
        low = points.min(axis=0, initial=np.inf) - reach - 1
        high = points.max(axis=0, initial=-np.inf) + reach + 1
        numbers = np.flatnonzero(((self._boxes[0] <= high) & (self._boxes[1] >= low)).all(axis=1))
        tree = shapely.STRtree(shapely.polygons(self.corners[numbers]))
        point, triangle = tree.query(marks, predicate="dwithin", distance=1e-6)
        missed = np.setdiff1d(np.arange(len(points)), point)
        if len(missed) and reach:
            outside, nearest = tree.query_nearest(marks[missed], max_distance=reach)
            point = np.append(point, missed[outside])
            triangle = np.append(triangle, nearest)
        return point, numbers[triangle]
