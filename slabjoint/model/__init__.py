"""The tables of a model, for building one in code. Each takes the keys and units of the model file."""

from slabjoint.model.base import Drawing
from slabjoint.model.joints import Grid, InPlane, Joint, PlaneLoad, PlaneSupport, ShearPath
from slabjoint.model.members import (Anchors, BeamPart, BeamSection, Layer, NamedForce, Retrofit, RetrofitStorey, Seismic, SideBeam, Sleeve, ThroughDowels, Wall, WallColumn, WallOpening, WallSection)
from slabjoint.model.slabs import (
    Planning, Replacement,
    Bars,
    Beam,
    Combination,
    Concrete,
    Cut,
    EdgeSpring,
    Load,
    Opening,
    Probe,
    Slab,
    Support,
    TrimBars,
    Vibration,
    Zone,
)
from slabjoint.model.whole import Model

__all__ = [
    "Bars", "Beam", "Combination", "Concrete", "Cut", "Drawing", "EdgeSpring", "Grid", "InPlane", "Joint", "Load",
    "Model", "Opening", "PlaneLoad", "PlaneSupport", "Probe", "ShearPath", "Slab", "Support", "TrimBars", "Vibration",
    "Zone", "Anchors", "BeamPart", "BeamSection", "Layer", "NamedForce", "Retrofit", "RetrofitStorey", "Seismic", "SideBeam", "Sleeve", "ThroughDowels", "Wall", "WallColumn", "WallOpening", "WallSection", "Planning", "Replacement",
]  # fmt: skip
