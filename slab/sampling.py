"""Solutions sampled finely enough to draw, in N and mm about the local origin."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fem import polynomials as poly
from fem.membrane import Case
from fem.mesh import Mesh
from fem.polynomials import Array, Index
from slab.forces import DesignForces
from slab.geometry.lines import line_ends, smooth_lines
from slab.geometry.turning import unturned_moments
from slab.inplane.analysis import PlaneAnalysis
from slab.panel import rotation
from slab.plate import connectors, forces

SAMPLES = 30_000  # about how many small triangles a field is drawn with


@dataclass(frozen=True)
class Sampled:
    """Each element keeps its own points, so jumps stay sharp. Only `calm` points may set a colour scale."""

    points: Array
    triangles: Index
    values: dict[str, Array]
    calm: NDArray[np.bool_]


def _lattice(mesh: Mesh, samples: int = SAMPLES) -> tuple[Array, Array, Index]:
    reference, small = poly.lattice(int(np.clip(np.sqrt(samples / len(mesh.areas)), 2, 12)))
    triangles = small + len(reference) * np.arange(len(mesh.areas))[:, None, None]
    triangles = np.where(mesh.determinant[:, None, None] > 0, triangles, triangles[..., ::-1])
    return reference, mesh.to_plane(reference).reshape(-1, 2), triangles.reshape(-1, 3)


def _calm(points: Array, singular: Array, reach: float) -> NDArray[np.bool_]:
    if not len(singular):
        return np.ones(len(points), bool)
    from scipy.spatial import KDTree

    distance = KDTree(singular).query(points)[0]
    return distance >= min(reach, distance.max() / 2)


def _principal(xx: Array, yy: Array, xy: Array) -> tuple[Array, Array, Array]:
    """Return the greater and the lesser principal values, and the direction of the greater in degrees from x."""
    radius = np.hypot((xx - yy) / 2, xy)
    return (xx + yy) / 2 + radius, (xx + yy) / 2 - radius, np.degrees(np.arctan2(2 * xy, xx - yy) / 2)


def bending_fields(design: DesignForces, samples: int = SAMPLES) -> Sampled:
    """Return the deflection, the moments and any modes, under the first combination with every bay loaded."""
    solution = design.solution
    layout = solution.layout
    reference, points, triangles = _lattice(solution.meshed.mesh, samples)
    full = design.scenarios[0].full[:, None]
    mx, my, mxy = unturned_moments(
        layout.panel, *solution.moments.combined(full).everywhere(reference).reshape(-1, 3).T
    )
    values = {"w": solution.w.combined(full).everywhere(reference).ravel(), "mx": mx, "my": my, "mxy": mxy}
    values |= dict(zip(("m1", "m2", "angle"), _principal(mx, my, mxy), strict=True))
    if solution.modes is not None:
        shapes = solution.modes.everywhere(reference).reshape(len(points), -1)
        values |= {f"mode_{i}": shape for i, shape in enumerate(shapes.T, 1)}
    singular = layout.plan.vertices[solution.corners.keep_clear & np.isfinite(solution.corners.exponent)]
    return Sampled(points, triangles, values, _calm(points, singular, 1.5 * layout.panel.thickness))


def plane_fields(stage: PlaneAnalysis, solved: Case) -> Sampled:
    """Return one in-plane case, sampled for pictures."""
    reference, points, triangles = _lattice(solved.sheet.mesh)
    u, v = solved.displacement.everywhere(reference).reshape(-1, 2).T
    sx, sy, txy = solved.stress.everywhere(reference).reshape(-1, 3).T
    values = {"u": u, "v": v, "sx": sx, "sy": sy, "txy": txy}
    values |= dict(zip(("s1", "s2", "angle"), _principal(sx, sy, txy), strict=True))
    singular = [
        stage.plan.vertices[np.isfinite(stage.exponent)],
        *(j.points for case in stage.cases for j in case.joints),
    ]
    return Sampled(points, triangles, values, _calm(points, np.concatenate(singular), 1.5 * stage.panel.thickness))


def along_cut(design: DesignForces, line: Array) -> tuple[Array, Array]:
    """Return positions along a cut, and the moment across it there, which is NaN where there is no slab."""
    totals, lengths = forces.cut(design.solution, line @ rotation(design.solution.layout.panel.angle))
    position = (np.arange(len(lengths)) + 0.5) / len(lengths) * np.linalg.norm(line[1] - line[0])
    return position, totals @ design.scenarios[0].full / np.where(lengths > 1e-3, lengths, np.nan)


def along_supports(design: DesignForces) -> list[tuple[Array, Array, Array, Array]]:
    """Return the ends of each long straight wall, positions along it, and its reaction and moment per length there."""
    layout = design.solution.layout
    walls = []
    full = design.scenarios[0].full
    for edges in smooth_lines(layout.plan, layout.held, 1e-6):
        line = line_ends(layout.plan, edges)
        length = float(np.linalg.norm(line[1] - line[0]))
        if length > layout.span / 3:
            # Over less than a strip's width, the concentrated forces at corners would dwarf the rest.
            count = max(4, round(length / (2.5 * layout.panel.thickness)))
            shares = connectors.shares(design.solution, edges, line, length / count)
            walls.append(
                (
                    layout.panel.unturned(line),
                    shares.position,
                    shares.shear @ full * count / length,
                    shares.moment @ full * count / length,
                )
            )
    return walls
