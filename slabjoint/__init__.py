"""Checks openings, joints and other alterations to existing concrete buildings under AIJ rules.

    result = slabjoint.check(slabjoint.load("stair.toml"))

The names in `__all__` and the tables in `slabjoint.model` are public. Every other module may change.
"""

import importlib
import importlib.util
import os
from typing import TYPE_CHECKING, Any

from slabjoint.version import __version__

if TYPE_CHECKING:
    from codes.check import ModelError
    from slabjoint.explore.api import batch, design, map_opening
    from slabjoint.model import Model
    from slabjoint.model.files import load, save
    from slabjoint.result import Result, check, load_result

__all__ = [
    "Model",
    "ModelError",
    "Result",
    "__version__",
    "batch",
    "check",
    "design",
    "load",
    "load_result",
    "map_opening",
    "save",
]

# Imported on first use, so that `slabjoint --help` does not wait for numpy.
_HOMES = {
    "Model": "slabjoint.model",
    "ModelError": "codes.check",
    "Result": "slabjoint.result",
    "batch": "slabjoint.explore.api",
    "check": "slabjoint.result",
    "design": "slabjoint.explore.api",
    "load": "slabjoint.model.files",
    "load_result": "slabjoint.result",
    "map_opening": "slabjoint.explore.api",
    "save": "slabjoint.model.files",
}


def __getattr__(name: str) -> Any:
    if name == "model":
        return importlib.import_module("slabjoint.model")
    if name not in _HOMES:
        raise AttributeError(f"module 'slabjoint' has no attribute {name!r}")
    return getattr(importlib.import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return [*__all__, "model"]


def _refuse_hidden_packages() -> None:
    """Refuse to run if another module hides one of our packages.

    Our inner packages have common names, and a user's own slab.py would be imported in the place of one.
    """
    home = os.path.dirname(os.path.dirname(os.path.realpath(__file__)))
    for name in ("codes", "fem", "interface", "meshing", "slab"):
        spec = importlib.util.find_spec(name)
        if spec and spec.origin and os.path.realpath(spec.origin) != os.path.join(home, name, "__init__.py"):
            raise ImportError(f"{spec.origin} hides slabjoint's own package {name!r}; rename it")


_refuse_hidden_packages()
