"""Which pictures a result gets, by the part of the report that they belong to."""

from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from codes.text import Text
from slabjoint.analysis.solved import Solved
from slabjoint.pictures import diagrams
from slabjoint.pictures.canvas import MOST, Canvas, Drawn, house_style, png_of
from slabjoint.pictures.painter import Painter
from slabjoint.results.records import Check, Result, StageName, worst_first


@dataclass(frozen=True)
class Picture:
    """A finished picture, with the stem of its file's name."""

    stem: str
    caption: str
    png: bytes

    @property
    def size(self) -> tuple[int, int]:
        """Return the width and the height in pixels, from the file's header."""
        return int.from_bytes(self.png[16:20]), int.from_bytes(self.png[20:24])


def governing(result: Result) -> list[Check]:
    """Return the six worst checks, which the summary lists and the first plan marks."""
    return worst_first(result.checks)[:6]


def _drawn(solved: Solved, lang: str) -> Iterator[Drawn]:
    """Yield every figure of a result."""
    if solved.panel or solved.wall_names:
        yield from _slab(solved, lang, Painter())
    for i, (name, joint) in enumerate(list(solved.result.joints.items())[:MOST], 1):
        yield f"joint {name}", f"joint-{i}", Text("Joint {name}", name=name), diagrams.joint_figure(joint, lang)


def gallery(solved: Solved, lang: str) -> dict[str, list[Picture]]:
    """Return the pictures for each part of the report. Each is compressed on another thread as the next is drawn."""
    pictures = defaultdict(list)
    with house_style(), ThreadPoolExecutor(1) as packer:
        packed = [
            (part, stem, caption, packer.submit(png_of, canvas.pixels()))
            for part, stem, caption, canvas in _drawn(solved, lang)
        ]
    for part, stem, caption, png in packed:
        pictures[part].append(Picture(stem, caption, png.result()))
    return pictures


def single(solved: Solved, name: str, stage: StageName, case: str | None, lang: str) -> Canvas:
    """Return the figure of one field, at a stage or under an in-plane case."""
    from slabjoint.pictures.fields import View, field_figure
    from slabjoint.results.fields import describe

    fields = solved.fields(stage, case)
    painter = Painter()
    plane = solved.plane(case).case if "txy" in fields.values else None
    name = "txy" if plane and name == "w" else name
    fields[name]  # an unknown name fails here, with those that there are
    assert solved.panel
    with house_style():
        canvas = field_figure(
            solved.panel, [View(fields, name, describe(name)[0], stage == "after", plane)], lang, painter
        )
    return canvas


def _slab(solved: Solved, lang: str, painter: Painter) -> Iterator[Drawn]:
    """Yield the figures of the slab and of the walls."""
    # Imported here because a model of joints alone does not need scikit-fem.
    from slabjoint.pictures import beyond, drawn, slabs

    yield from slabs.plans(solved, governing(solved.result), lang)
    yield from drawn.overlays(solved, lang)
    yield from slabs.bending(solved, lang, painter)
    yield from beyond.collapse(solved, lang)
    yield from beyond.long_term(solved, lang)
    yield from slabs.in_plane(solved, lang, painter)
