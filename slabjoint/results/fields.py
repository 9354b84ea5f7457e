"""A result's fields as numpy arrays, a pyvista mesh, or a VTU file."""

import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from aij.check import FACE_JA
from aij.text import Text
from slabjoint.model.base import suggestion

if TYPE_CHECKING:
    import pyvista

_KNOWN = {
    "w": (Text("Deflection w", "たわみ w"), "mm"),
    "mx": (Text("Moment mx", "曲げモーメント mx"), "kN·m/m"),
    "my": (Text("Moment my", "曲げモーメント my"), "kN·m/m"),
    "mxy": (Text("Twisting moment mxy", "ねじりモーメント mxy"), "kN·m/m"),
    "m1": (Text("Greater principal moment m1", "最大主モーメント m1"), "kN·m/m"),
    "m2": (Text("Lesser principal moment m2", "最小主モーメント m2"), "kN·m/m"),
    "angle": (Text("Direction of the greater principal value, degrees", "主方向（度）"), ""),
    "ratio_bending": (Text("Bending ratio", "曲げの検定比"), ""),
    "ratio_shear": (Text("Shear ratio", "せん断の検定比"), ""),
    "u": (Text("Displacement u", "変位 u"), "mm"),
    "v": (Text("Displacement v", "変位 v"), "mm"),
    "sx": (Text("Stress σx", "応力度 σx"), "N/mm²"),
    "sy": (Text("Stress σy", "応力度 σy"), "N/mm²"),
    "txy": (Text("Shear stress τxy", "せん断応力度 τxy"), "N/mm²"),
    "s1": (Text("Greater principal stress σ1", "最大主応力度 σ1"), "N/mm²"),
    "s2": (Text("Lesser principal stress σ2", "最小主応力度 σ2"), "N/mm²"),
}


def describe(name: str) -> tuple[Text, str]:
    """A field's title and unit."""
    kind, *rest = name.split("_")
    if kind == "area":
        return Text(f"Bars required, {rest[0]} {rest[1]}", f"必要鉄筋量（{FACE_JA[rest[0]]} {rest[1]} 方向）"), "mm²/m"
    return (Text(f"Mode {rest[0]}", f"{rest[0]}次モード"), "") if kind == "mode" else _KNOWN[name]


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
        """A flat pyvista mesh that holds every field."""
        import pyvista

        mesh = pyvista.PolyData.from_regular_faces(np.pad(self.points, ((0, 0), (0, 1))), self.triangles.copy())
        mesh.point_data.update({name: values.copy() for name, values in self.values.items()})
        return mesh


def vtu_bytes(fields: Fields) -> bytes:
    """`displacement` lets ParaView's Warp By Vector deform the slab."""
    import meshio

    zero = np.zeros(len(fields.points))
    moved = [zero, zero, -fields["w"]] if "w" in fields.values else [fields["u"], fields["v"], zero]
    data = {
        name: values.astype(np.float32)
        for name, values in (fields.values | {"displacement": np.column_stack(moved)}).items()
    }
    mesh = meshio.Mesh(
        np.column_stack([fields.points, zero]), [("triangle", fields.triangles.astype(np.int32))], point_data=data
    )
    with tempfile.TemporaryDirectory() as folder:
        mesh.write(Path(folder) / "fields.vtu")
        return (Path(folder) / "fields.vtu").read_bytes()
