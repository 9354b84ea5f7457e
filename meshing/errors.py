"""The ways in which meshing can fail. The caller puts them into words."""


class MeshError(RuntimeError):
    """Meshing went wrong, or cannot run on this machine."""


class CrowdedLines(MeshError):
    """So many lines meet within a millimetre of each other that they cannot be resolved into a plan."""


class MeshMismatch(MeshError):
    """The mesh does not match the plan."""


class GmshFailed(MeshError):
    """gmsh could not mesh the plan. The one argument is its own message."""


class GmshMissing(MeshError):
    """gmsh cannot be loaded on this machine. The one argument is the system's message."""
