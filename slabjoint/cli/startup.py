"""Settings that shorten the command's start. They are for our own process, and never for a program that imports us."""

import gc
import importlib.util
import os
import sys


def quicken() -> None:
    """Call it before numpy or pydantic is imported."""
    # Our matrices are small, and each pool of BLAS threads takes time to start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # looking for them reads every installed package
    # Imports make many objects that live to the end. Searching them for garbage would take a fifth of a run.
    gc.set_threshold(200_000)


def defer_unused_numpy() -> None:
    """scipy touches every name in numpy, which loads its Fortran wrapper and its test tools. These wait until used."""
    quicken()
    import numpy

    for name in ("f2py", "testing"):
        spec = None if f"numpy.{name}" in sys.modules else importlib.util.find_spec(f"numpy.{name}")
        if spec and spec.loader:
            spec.loader = importlib.util.LazyLoader(spec.loader)
            module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
            spec.loader.exec_module(module)
            setattr(numpy, name, module)
