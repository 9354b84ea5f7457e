"""The words for each reason that the mechanics gives for not analysing a slab."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from codes.check import ModelError, UnstableError
from codes.text import Place, Text, show
from fem import errors as solving
from meshing import errors as meshing
from slab import errors

# Only so many openings are named in one message.
MOST_NAMED = 8


@contextmanager
def explained() -> Iterator[None]:
    """Put an error of the mechanics into words. One that the model causes becomes a `ModelError`."""
    try:
        yield
    except errors.Unstable as error:
        raise UnstableError(_instability(error)) from None
    except errors.SlabError as error:
        raise ModelError(_refusal(error)) from None
    except solving.SolverError as error:
        raise solving.SolverError(_of_solver(error)) from error
    except meshing.MeshError as error:
        raise meshing.MeshError(_of_mesher(error)) from error


def _of_solver(error: solving.SolverError) -> Text:
    if isinstance(error, solving.SingularMatrix):
        return Text("the stiffness matrix is singular")
    if isinstance(error, solving.BoundsCross):
        return Text("the bounds on the collapse load cross; look for lines a few mm apart")
    return Text("round-off spoils the equations; look for lines a few mm apart, or a very soft spring")


def _of_mesher(error: meshing.MeshError) -> Text:
    if isinstance(error, meshing.CrowdedLines):
        return Text("too many lines meet within a millimetre of each other; move them apart or make them coincide")
    if isinstance(error, meshing.MeshMismatch):
        return Text("the mesh does not match the slab's shape; move nearly coincident lines apart or together")
    if isinstance(error, meshing.GmshFailed):
        return Text("gmsh could not mesh the slab: {cause}", cause=str(error))
    remedy = Text("reinstall it with: pip install --force-reinstall gmsh")
    if sys.platform == "linux":
        remedy = Text(
            "install its system libraries. Debian or Ubuntu: sudo apt-get install libglu1-mesa libgl1 libgomp1 "
            "libxcursor1 libxft2 libxinerama1 libxrender1 libxfixes3 libfontconfig1. Fedora: sudo dnf install "
            "mesa-libGLU libgomp libXcursor libXft libXinerama"
        )
    return Text("gmsh cannot start ({cause}); {remedy}", cause=str(error), remedy=remedy)


def _listed(items: list[errors.Named]) -> str:
    return ", ".join(f"{key} '{name}'" for key, name in items[:MOST_NAMED])


def _instability(error: errors.Unstable) -> Text:
    if isinstance(error, errors.Mechanism):
        return _mechanism(error)
    if isinstance(error, errors.PlaneMechanism):
        return _plane_mechanism(error)
    return Text("slab: it lifts off its new supports, and cannot stand without a pull")


def _mechanism(error: errors.Mechanism) -> Text:
    movements = (
        Text("has no support"),
        Text("can tip over its one support"),
        Text("can turn about its one line of support"),
    )
    how = movements[error.restraints]
    if error.edges_pinned:
        how = Text("{how} when the fixed-or-pinned edges are pinned", how=how)
    if error.whole:
        return Text("slab: it {how}; fix an edge in slab.edges, add a support, or move the opening", how=how)
    return Text(
        "{openings}: they cut loose a piece of {area} at {place}, which {how}; fix an edge in slab.edges, add a "
        "support, or move the opening",
        openings=_listed(error.openings) or "openings",
        area=show(error.area, "m²"),
        place=Place(error.point),
        how=how,
    )


def _plane_mechanism(error: errors.PlaneMechanism) -> Text:
    what = Text("the floor") if error.point is None else Text("the piece at {place}", place=Place(error.point))
    if error.turns and error.slides:
        how = Text("slide and turn")
    elif error.turns:
        how = Text("turn")
    else:
        how = Text("slide along {axis}", axis=error.slides)
    return Text(
        '{key}.supports leave {what} free to {how}; add a support, or give one fix = "xy"',
        key=error.key,
        what=what,
        how=how,
    )


def _refusal(error: errors.SlabError) -> Text:
    match error:
        case errors.NothingLeft(openings):
            return Text(
                "{openings}: the openings leave nothing of the slab; check their shapes", openings=_listed(openings)
            )
        case errors.JointOffSupport(key):
            return Text("{key}.along does not lie on a fixed or pinned edge or wall; move it onto one", key=key)
        case errors.ConnectorOffSlab(key, point):
            return Text("{key}: a connector at {place} is not in the slab; check its at", key=key, place=Place(point))
        case errors.NothingToPackAgainst(key):
            return Text(
                "{key}.jacked: the slab does not stand without its new supports, so there is nothing to pack them "
                "against; remove it",
                key=key,
            )
        case errors.TooManyUnknowns(unknowns, limit):
            return Text(
                "slab: it needs about {unknowns:,.0f} unknowns, past the limit of {limit:,}; check part of the floor "
                "at a time, or leave out the smallest openings",
                unknowns=unknowns,
                limit=limit,
            )
    raise TypeError(error)
