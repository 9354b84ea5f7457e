"""The drawing command: a table of a drawing's layers and regions, and a picture of them."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from codes.check import ModelError
from codes.text import COLON, Text, join
from slabjoint.cli.terminal import console, print_notes, print_table
from slabjoint.drawings.contents import Contents, contents
from slabjoint.drawings.layers import open_sheet
from slabjoint.files import refuse_inputs, write_files
from slabjoint.language import in_language
from slabjoint.model.base import Drawing, plain_text
from slabjoint.model.files import naming

LISTED = 5  # regions of each layer, unless one layer is asked for
LAYER = Text("Layer")
SIZE = Text("Size, mm")
LAYER_HEADINGS = (LAYER, Text("Contents"), SIZE, Text("mm a unit"), Text("Regions"))
REGION_HEADINGS = (LAYER, Text("Region"), SIZE, Text("Area, m²"), "inside")


def _size(size: np.ndarray | None) -> str:
    return "–" if size is None else f"{size[0]:,.0f} × {size[1]:,.0f}"


def _layer_row(contents: Contents, scale: float | None, lang: str) -> list[str]:
    held = [f"{count} {plain_text(kind)}" for kind, count in contents.kinds.most_common()]
    if contents.hidden:
        held.append(Text("{hidden} hidden", hidden=contents.hidden))
    if not contents.layer.shown:
        held.append(Text("off or frozen"))
    scale = scale or contents.layer.scale
    return [
        plain_text(contents.layer.name),
        ", ".join(in_language(text, lang) for text in held),
        _size(contents.size),
        f"{scale:g}" if scale else "?",
        str(len(contents.regions)),
    ]


def _region_rows(contents: Contents, most: int | None) -> Iterator[list[str]]:
    for number, region in enumerate(contents.regions[:most], 1):
        size = np.ptp(np.reshape(region.shape.bounds, (2, 2)), axis=0)
        point = "{} {}".format(*region.inside)
        yield [plain_text(contents.layer.name), str(number), _size(size), f"{region.shape.area / 1e6:.2f}", point]


def _advice(layers: list[Contents], most: int | None) -> Iterator[str]:
    yield from (join([plain_text(contents.layer.name), contents.fault], COLON) for contents in layers if contents.fault)
    if most and any(len(contents.regions) > most for contents in layers):
        yield Text("Only the {most} largest regions of each layer are listed; --layer lists them all.", most=most)
    yield Text(
        "Check a size that you know, and give --scale if it is wrong. Then: slabjoint new --from FILE --slab LAYER "
        "--inside X Y"
    )


def show(file: Path, layer: str | None, scale: float | None, out: Path, lang: str) -> None:
    """Write the picture to `out`, and print the tables."""
    from slabjoint.pictures.canvas import house_style
    from slabjoint.pictures.drawn import layers_figure

    refuse_inputs([out], [file])
    if out.suffix.lower() != ".png":
        raise ModelError(Text("--out: {out} would hold a PNG picture; end its name with .png", out=out))
    drawing = Drawing(file=str(file), layer=layer, scale=scale)
    with naming(file):
        layers = contents(open_sheet(file), drawing)
    if drawn := any(found.size is not None for found in layers):
        with house_style():
            write_files({out: layers_figure(layers, lang).png()}, [file])
    most = LISTED if len(layers) > 1 else None
    terminal = console()
    print_table(terminal, lang, LAYER_HEADINGS, [_layer_row(found, scale, lang) for found in layers])
    print_table(terminal, lang, REGION_HEADINGS, [row for found in layers for row in _region_rows(found, most)])
    notes = [*_advice(layers, most), *[Text("The picture is {out}.", out=out)] * drawn]
    print_notes(terminal, lang, Text("Notes"), notes)
