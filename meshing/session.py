"""Borrows gmsh, which is global and not thread-safe, and hands it back as it was found."""

import ctypes
import locale
import math
import os
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from types import ModuleType

from meshing.errors import GmshMissing

_LOCK = threading.Lock()
_MODEL = "slabjoint-mesh"
# Every option that would change our mesh if a user's own gmsh program had set it.
_OPTIONS = {
    "General.Terminal": 0,
    "General.NumThreads": 1,
    "General.AbortOnError": 2,
    "Geometry.AutoCoherence": 0,
    "Mesh.Algorithm": 6,
    "Mesh.ElementOrder": 1,
    "Mesh.RecombineAll": 0,
    "Mesh.SubdivisionAlgorithm": 0,
    "Mesh.Smoothing": 1,
    "Mesh.MeshOnlyVisible": 0,
    "Mesh.MeshSizeFactor": 1,
    "Mesh.MeshSizeMin": 0,
    "Mesh.MeshSizeFromPoints": 0,
    "Mesh.MeshSizeFromCurvature": 0,
    "Mesh.MeshSizeExtendFromBoundary": 0,
    "Mesh.LcIntegrationPrecision": 1e-2,
}


def _import_gmsh() -> ModuleType:
    """Import gmsh, or raise `GmshMissing`."""
    try:
        import gmsh
    except OSError as error:
        raise GmshMissing(str(error)) from None
    return gmsh


@contextmanager
def _keeping_signals() -> Iterator[None]:
    """Restore the signal handlers that gmsh resets, since a closed pipe would otherwise kill the process.

    Python's `signal` module works only on the main thread, so its C API is used.
    """
    read = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.c_int)(("PyOS_getsig", ctypes.pythonapi))
    write = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.c_int, ctypes.c_void_p)(("PyOS_setsig", ctypes.pythonapi))
    handlers = {number: read(number) for number in signal.valid_signals()}
    try:
        yield
    finally:
        for number, handler in handlers.items():
            if read(number) != handler:
                write(number, handler)


@contextmanager
def _keeping_environment() -> Iterator[None]:
    """Restore the locale and the environment variables that gmsh changes.

    `os.environ` does not see those changes, but every child process does.
    """
    chosen = locale.setlocale(locale.LC_ALL)
    try:
        yield
    finally:
        if locale.setlocale(locale.LC_ALL) != chosen:
            locale.setlocale(locale.LC_ALL, chosen)
        for name in ("PATH", "PYTHONPATH"):
            if name in os.environ:
                os.putenv(name, os.environ[name])
            else:
                os.unsetenv(name)


def _restore_extent(gmsh: ModuleType, diagonal: float) -> None:
    """Restore gmsh's bounding box, from which default mesh sizes follow. No option sets it, so a model is built."""
    gmsh.model.add(_MODEL)
    for corner in (0, diagonal / math.sqrt(3)):
        gmsh.model.geo.addPoint(corner, corner, corner)
    gmsh.model.geo.synchronize()
    gmsh.model.remove()


@contextmanager
def borrowed_gmsh(largest: float) -> Iterator[ModuleType]:
    """Yield gmsh with an empty model, set to make triangles no larger than `largest`, in mm."""
    options = _OPTIONS | {"Mesh.MeshSizeMax": largest}
    with _LOCK, _keeping_signals(), _keeping_environment():
        gmsh = _import_gmsh()
        already_running = gmsh.isInitialized()
        if already_running:
            model = gmsh.model.getCurrent()
            diagonal = gmsh.option.getNumber("General.BoundingBoxSize")
            saved = {name: gmsh.option.getNumber(name) for name in options}
        else:
            gmsh.initialize(readConfigFiles=False, interruptible=False)
        try:
            for name, value in options.items():
                gmsh.option.setNumber(name, value)
            gmsh.model.add(_MODEL)
            yield gmsh
        finally:
            if already_running:
                gmsh.model.remove()
                _restore_extent(gmsh, diagonal)
                gmsh.model.setCurrent(model)
                for name, value in saved.items():
                    gmsh.option.setNumber(name, value)
            else:
                gmsh.finalize()
