"""Renders fields with pyvista. It runs as its own process, because VTK can abort where there is no OpenGL."""

import pickle
import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class Job:
    """A view from above that exactly covers `bounds` or, if the points have heights, one in perspective."""

    points: NDArray[np.float64]
    triangles: NDArray[np.intp]
    values: NDArray[np.float64]
    colours: str
    limits: tuple[float, float]
    bounds: tuple[float, float, float, float]
    size: tuple[int, int]


def render(jobs: list[Job]) -> list[NDArray[np.uint8]]:
    import pyvista

    plotter = pyvista.Plotter(off_screen=True, window_size=[64, 64], theme=pyvista.themes.DocumentTheme())
    plotter.show(auto_close=False)
    if not plotter.render_window.SupportsOpenGL():
        raise SystemExit("no OpenGL")
    images = []
    for job in jobs:
        x0, y0, x1, y1 = job.bounds
        flat = job.points.shape[1] == 2
        # Graphics cards work in single precision, so site coordinates are taken off first.
        points = np.pad(job.points, ((0, 0), (0, int(flat)))) - [(x0 + x1) / 2, (y0 + y1) / 2, 0]
        mesh = pyvista.PolyData.from_regular_faces(points, job.triangles.copy())
        mesh.point_data["value"] = job.values.copy()
        plotter.clear_actors()
        plotter.window_size = list(job.size)
        if not flat:
            mesh = mesh.clean(tolerance=1e-7, absolute=False)
            rim = mesh.extract_feature_edges(
                boundary_edges=True, feature_edges=False, manifold_edges=False, non_manifold_edges=False
            )
            plotter.add_mesh(rim, color="#222222", line_width=3)
            plotter.add_mesh(rim.scale([1, 1, 1e-9]), color="#999999", line_width=2)
        plotter.add_mesh(
            mesh,
            scalars="value",
            cmap=job.colours,
            clim=job.limits,
            lighting=not flat,
            smooth_shading=not flat,
            ambient=0.35,
            diffuse=0.7,
            show_scalar_bar=False,
        )
        camera, reach = plotter.camera, max(x1 - x0, y1 - y0)
        camera.parallel_projection, camera.focal_point = flat, (0, 0, 0)
        if flat:
            camera.position, camera.up, camera.parallel_scale = (0, 0, reach), (0, 1, 0), (y1 - y0) / 2
        else:
            camera.position, camera.up, camera.view_angle = (-0.6 * reach, -1.7 * reach, 1.15 * reach), (0, 0, 1), 30
        plotter.renderer.reset_camera_clipping_range()
        plotter.render()
        images.append(np.array(plotter.screenshot(return_img=True)))
    plotter.close()
    return images


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    (folder / "images").write_bytes(pickle.dumps(render(pickle.loads((folder / "jobs").read_bytes()))))
