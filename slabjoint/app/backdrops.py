"""What lies under the plan: a drawing's layers, the shapes that a model takes from them, and a scan."""

import io
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

import shapely

from codes.check import Findings, ModelError
from codes.text import Text
from slabjoint.app.folder import Folder
from slabjoint.app.guard import LARGEST_UPLOAD
from slabjoint.app.wire import Json
from slabjoint.convert.outline import slab_outline
from slabjoint.convert.shapes import Shapes
from slabjoint.files import read_bytes
from slabjoint.model.base import SHAPES, Drawing, Shaped
from slabjoint.model.files import naming
from slabjoint.model.whole import Model

if TYPE_CHECKING:
    from PIL.Image import Image

SCAN_PIXELS = 4000  # along its longer side


def drawing(folder: Folder, file: str, scale: float | None) -> Json:
    """Return each layer's lines, and the regions that `inside` can pick on it."""
    from slabjoint.drawings.contents import contents
    from slabjoint.drawings.layers import open_sheet
    from slabjoint.drawings.sheet import rings_of

    with naming(Path(file)):
        by_layer = contents(open_sheet(folder.within(file)), Drawing(file=file, scale=scale))
    layers = []
    for each in by_layer:
        lines = [curve.points for curve in each.marks.curves]
        lines += [ring for fill in each.marks.fills for ring in rings_of(fill.shape)]
        regions = [
            {"rings": [ring.tolist() for ring in rings_of(r.shape)], "area": r.shape.area, "inside": r.inside}
            for r in each.regions
        ]
        if lines or each.fault:
            layer = {"name": each.layer.name, "shown": each.layer.shown, "fault": each.fault}
            layers.append(layer | {"lines": [line.round(1).tolist() for line in lines], "regions": regions})
    return {"layers": layers}


def drawn_shapes(folder: Folder, data: Json) -> Json:
    """Return the rings or walls of each table that takes them from a drawing, as a check reads them.

    The rest of the model may be unfinished. What cannot be read is left out here, and the check says why.
    """
    found: Json = {}
    with suppress(ModelError, AttributeError, TypeError):
        given = {key: value for key, value in data["slab"].items() if key in SHAPES}
        model = Model.from_dict({"slab": given | {"thickness": 3, "edges": "free"}})
        with suppress(ModelError):
            model = model.changed({"slab.edges": data["slab"].get("edges", "free")})
        model._folder = folder.root
        assert model.slab
        if model.slab.dxf:
            folder.within(model.slab.dxf.file)
        shapes = Shapes(model, Findings())
        ring, holes = slab_outline(model.slab, shapes, Findings())
        rings = [ring, *(shapely.get_coordinates(hole.shape) for hole in holes)]
        found["slab"] = {"rings": [(each + shapes.origin).tolist() for each in rings]}
        for table in ("openings", "zones", "cantilevers", "bars", "loads", "supports"):
            for i, item in enumerate(data.get(table, ())):
                with suppress(ModelError, KeyError):
                    found[f"{table}/{i}"] = _drawn(folder, shapes, table, Drawing(**item["dxf"]))
    return {"shapes": found}


def _drawn(folder: Folder, shapes: Shapes, table: str, layer: Drawing) -> Json:
    folder.within(layer.file)
    if table == "supports":
        return {"lines": (shapes.walls(layer, table) + shapes.origin).tolist()}
    return {"rings": [ring.tolist() for ring in shapes.rings(Shaped(dxf=layer), table)]}


def _page(content: bytes, page: int) -> "tuple[Image, int]":
    """Return the picture of a page from 1, and the number of pages."""
    from PIL import Image, ImageOps

    if b"%PDF" in content[:1024]:
        import pypdfium2

        document = pypdfium2.PdfDocument(content)
        sheet = document[min(page, len(document)) - 1]
        return sheet.render(scale=SCAN_PIXELS / max(sheet.get_size())).to_pil(), len(document)
    file: Any = Image.open(io.BytesIO(content), formats=("PNG", "JPEG", "TIFF"))
    pages = getattr(file, "n_frames", 1)
    file.seek(min(page, pages) - 1)
    upright = ImageOps.exif_transpose(file).convert("RGBA")
    upright.thumbnail((SCAN_PIXELS, SCAN_PIXELS))
    return Image.alpha_composite(Image.new("RGBA", upright.size, "white"), upright), pages


def scan(folder: Folder, file: str, page: int) -> Json:
    """Return a page of a PDF or a picture, as a PNG that the browser can show."""
    with naming(Path(file)):
        content = read_bytes(folder.within(file), LARGEST_UPLOAD)
    try:
        picture, pages = _page(content, max(page, 1))
    except Exception:  # a damaged file can fail anywhere inside the libraries
        raise ModelError(
            Text(
                "'{file}' cannot be read, or is too large; save it again as a PDF with no password, or a smaller PNG.",
                file=file,
            )
        ) from None
    stream = io.BytesIO()
    picture.convert("L").save(stream, "PNG", compress_level=1)
    return {"png": stream.getvalue(), "pages": pages}
