"""Settings that shorten the command's start. They are for our own process, and never for a program that imports us."""

import gc
import os


def quicken() -> None:
    """Apply the settings. This must be called before numpy or pydantic is imported."""
    # Our matrices are small, and each pool of BLAS threads takes time to start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # looking for them reads every installed package
    # Imports make many objects that live to the end. Searching them for garbage would take a fifth of a run.
    gc.set_threshold(200_000)
