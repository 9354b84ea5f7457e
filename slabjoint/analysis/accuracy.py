"""The record of how well an analysis settled."""

from slab.refinement import Accuracy
from slabjoint.results import records


def accuracy(settled: Accuracy) -> records.Accuracy:
    """Return the record of an analysis's accuracy. Errors are estimates, so two figures of each are kept."""
    return records.Accuracy(
        triangles=settled.triangles,
        unknowns=settled.unknowns,
        degree=settled.degree,
        meshes=settled.meshes,
        settled=settled.settled,
        errors={kind: float(f"{error:.2g}") for kind, error in settled.worst.items()},
    )
