"""What a long calculation says while it runs."""

from codes.check import Progress
from codes.text import Text
from slab.refinement import OnMesh


def stage_name(after: bool) -> Text:
    """Return the words for one stage of the work."""
    return Text("after the work") if after else Text("before the work")


def in_bending(progress: Progress, after: bool) -> OnMesh:
    """Return a function that reports each mesh of an elastic analysis in bending."""
    return lambda count: progress(Text("{stage}, {count:,} triangles", stage=stage_name(after), count=count))


def in_plane(progress: Progress) -> OnMesh:
    """Return a function that reports each mesh of an analysis in the plane."""
    return lambda count: progress(Text("in the plane, {count:,} triangles", count=count))


def in_long_term(progress: Progress, after: bool) -> OnMesh:
    """Return a function that reports each mesh of an analysis with cracking and creep."""
    stage = stage_name(after)
    return lambda count: progress(Text("long-term deflection {stage}, {count:,} triangles", stage=stage, count=count))
