"""Fills axes with fields: through pyvista where there is OpenGL, and flat where there is none."""

import pickle
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.tri import Triangulation

from slabjoint.pictures.worker import Job

NO_OPENGL = (
    "There is no OpenGL here, so pictures are drawn flat. To get it on Debian or Ubuntu: "
    "sudo apt-get install libosmesa6 libegl1. On Windows, update the graphics driver."
)


def rendered(jobs: list[Job]) -> list[Any] | None:
    """The images, or None if pyvista cannot draw on this machine."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "jobs").write_bytes(pickle.dumps(jobs))
        try:
            run = subprocess.run(
                [sys.executable, "-P", "-m", "slabjoint.pictures.worker", name],
                capture_output=True,
                timeout=120 + 10 * len(jobs),
                check=False,
            )
        except (OSError, subprocess.TimeoutExpired):
            return None
        if run.returncode or not (folder / "images").exists():
            return None
        images = pickle.loads((folder / "images").read_bytes())
    # A window that failed to open gives black frames and no error.
    return images if all(image.any() for image in images) else None


class Painter:
    """Collects every field first, so that one process renders them all."""

    def __init__(self) -> None:
        self._queue: list[tuple[Axes, Job]] = []

    def add(self, axes: Axes, job: Job) -> None:
        self._queue.append((axes, job))

    def paint(self) -> bool:
        """Returns whether OpenGL was there, or was not needed."""
        images = rendered([job for _, job in self._queue]) if self._queue else []
        for i, (axes, job) in enumerate(self._queue):
            x0, y0, x1, y1 = job.bounds
            if job.points.shape[1] == 3 and images:
                rows, columns = np.nonzero((images[i] < 250).any(axis=2))
                axes.imshow(
                    images[i][max(rows.min() - 8, 0) : rows.max() + 8, max(columns.min() - 8, 0) : columns.max() + 8]
                )
                continue
            limits = axes.get_xlim(), axes.get_ylim()
            if images:
                axes.imshow(images[i], extent=(x0, x1, y0, y1), zorder=0)
            else:
                _paint_flat(axes, job)
            if job.points.shape[1] == 2:
                axes.set(xlim=limits[0], ylim=limits[1])
        return images is not None


def _paint_flat(axes: Axes, job: Job) -> None:
    x, y, *height = job.points.T
    triangles = job.triangles.copy()
    if height:  # an oblique view, painted from the back
        triangles = triangles[np.argsort(-y[triangles].mean(axis=1))]
        x, y = x + 0.35 * (y - y.min()), 0.8 * y + 0.6 * height[0]
        axes.set_aspect("equal")
    axes.tripcolor(
        Triangulation(x, y, triangles), job.values, shading="gouraud", cmap=job.colours, clim=job.limits, zorder=0
    )
