"""The words for each reason that the mechanics gives for not analysing a slab."""

from collections.abc import Iterator
from contextlib import contextmanager

from codes.check import ModelError, UnstableError
from codes.text import Place, Text, show
from slab import errors

# Only so many openings are named in one message.
MOST_NAMED = 8


@contextmanager
def explained() -> Iterator[None]:
    """Turn an error of the mechanics into a `ModelError` that names the key and the remedy."""
    try:
        yield
    except errors.Unstable as error:
        raise UnstableError(_instability(error)) from None
    except errors.SlabError as error:
        raise ModelError(_refusal(error)) from None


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
