"""The record of how well an analysis settled."""

from slab.refinement import Accuracy
from slabjoint.results import records


def accuracy(found: Accuracy) -> records.Accuracy:
    """Return the record of an analysis's accuracy. Errors are estimates, so two figures of each are kept."""
    return records.Accuracy(
        triangles=found.triangles,
        unknowns=found.unknowns,
        degree=found.degree,
        meshes=found.meshes,
        settled=found.settled,
        errors={kind: float(f"{error:.2g}") for kind, error in found.worst.items()},
    )
