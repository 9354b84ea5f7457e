"""A result's fields as numpy arrays, a pyvista mesh, or a VTU file."""

import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from codes.check import FACE_NAMES
from codes.text import Text
from slabjoint.model.base import suggestion

if TYPE_CHECKING:
    import pyvista

_KNOWN = {
    "w": (Text("Deflection w"), "mm"),
    "mx": (Text("Moment mx"), "kN·m/m"),
    "my": (Text("Moment my"), "kN·m/m"),
    "mxy": (Text("Twisting moment mxy"), "kN·m/m"),
    "m1": (Text("Greater principal moment m1"), "kN·m/m"),
    "m2": (Text("Lesser principal moment m2"), "kN·m/m"),
    "angle": (Text("Direction of the greater principal value, degrees"), ""),
    "ratio_bending": (Text("Bending ratio"), ""),
    "ratio_shear": (Text("Shear ratio"), ""),
    "u": (Text("Displacement u"), "mm"),
    "v": (Text("Displacement v"), "mm"),
    "sx": (Text("Stress σx"), "N/mm²"),
    "sy": (Text("Stress σy"), "N/mm²"),
    "txy": (Text("Shear stress τxy"), "N/mm²"),
    "s1": (Text("Greater principal stress σ1"), "N/mm²"),
    "s2": (Text("Lesser principal stress σ2"), "N/mm²"),
}
_GREEK = {"sx": "σx", "sy": "σy", "txy": "τxy", "s1": "σ1", "s2": "σ2"}


def describe(name: str) -> tuple[Text, str]:
    """Return the title and the unit of a field."""
    kind, *rest = name.split("_")
    if kind == "area":
        face, direction = FACE_NAMES[rest[0]], rest[1]
        return Text("Bars required, {face} {direction}", face=face, direction=direction), "mm²/m"
    if kind == "mode":
        return Text("Mode {number}", number=rest[0]), ""
    return _KNOWN[name]


def symbol_of(name: str) -> str:
    """Return the symbol of a field that has a unit, for its colour bar."""
    return "at" if name.startswith("area") else _GREEK.get(name, name)


@dataclass(frozen=True, eq=False)
class Fields:
    """Values at `points` (n, 2), in the model's coordinates and units. The arrays are read-only."""

    points: NDArray[np.float64]
    triangles: NDArray[np.intp]
    values: dict[str, NDArray[np.float64]]
    units: dict[str, str]
    _calm: NDArray[np.bool_] = field(repr=False)

    def __getitem__(self, name: str) -> NDArray[np.float64]:
        if name not in self.values:
            raise KeyError(f"there is no field '{name}'; {suggestion(name, self.values)}")
        return self.values[name]

    def mesh(self) -> "pyvista.PolyData":
        """Return a flat pyvista mesh that holds every field."""
        import pyvista

        mesh = pyvista.PolyData.from_regular_faces(np.pad(self.points, ((0, 0), (0, 1))), self.triangles.copy())
        mesh.point_data.update({name: values.copy() for name, values in self.values.items()})
        return mesh


def vtu_bytes(fields: Fields) -> bytes:
    """Return the fields as a VTU file. Its `displacement` lets ParaView's Warp By Vector deform the slab."""
    import meshio

    zero = np.zeros(len(fields.points))
    displacement = [zero, zero, -fields["w"]] if "w" in fields.values else [fields["u"], fields["v"], zero]
    data = {
        name: values.astype(np.float32)
        for name, values in (fields.values | {"displacement": np.column_stack(displacement)}).items()
    }
    mesh = meshio.Mesh(
        np.column_stack([fields.points, zero]), [("triangle", fields.triangles.astype(np.int32))], point_data=data
    )
    with tempfile.TemporaryDirectory() as folder:
        mesh.write(Path(folder) / "fields.vtu")
        return (Path(folder) / "fields.vtu").read_bytes()
