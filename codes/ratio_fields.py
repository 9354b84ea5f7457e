"""The required areas and the ratios of a slab, spread over the points at which its fields are drawn."""

from dataclasses import replace

import numpy as np

from codes.slab_analysis import SlabAnalysis
from codes.slab_results import StripResults
from fem.polynomials import Array
from slab.panel import AXES
from slab.sampling import SAMPLES, Sampled, bending_fields


def _between_stations(stations: Array, values: Array, points: Array, spacing: float) -> Array:
    """Return values at some points, as a Gaussian mean of those at the nearest stations."""
    from scipy.spatial import KDTree

    distance, nearest = KDTree(stations).query(points, k=range(1, min(8, len(stations)) + 1))
    weights = np.exp(-(distance**2 - distance[:, :1] ** 2) / (0.5 * spacing) ** 2)
    return np.einsum("pk,pkn->pn", weights / weights.sum(axis=1, keepdims=True), values[nearest])


def _shear_ratios(stage: SlabAnalysis, points: Array) -> Array:
    """Return the greatest ratio of the sections near each point. Beside a support, that is its control section's."""
    from scipy.spatial import KDTree

    middles = np.concatenate([group.sections.middles for group in stage.results.shear])
    ratios = np.concatenate([group.ratios for group in stage.results.shear])
    # The sections in every direction round one place stand for it together.
    tree = KDTree(middles)
    worst = np.array([ratios[near].max() for near in tree.query_ball_point(middles, 0.6 * stage.elastic.shear.spacing)])
    return _between_stations(middles, worst[:, None], points, stage.elastic.shear.spacing)[:, 0]


def _from_strips(results: StripResults, points: Array) -> dict[str, Array]:
    values = {}
    bending = []
    for strips, maps in results.maps:
        measures = [measure for measure in maps if measure.name in ("area", "bending")]
        columns = np.column_stack([maps[measure] for measure in measures])
        filled = _between_stations(strips.placed.points, columns, points, strips.placed.spacing)
        for measure, column in zip(measures, filled.T, strict=True):
            if measure.name == "area":
                values[f"area_{measure.face}_{AXES[strips.placed.axis]}"] = column
            else:
                bending.append(column)
    return values | ({"ratio_bending": np.max(bending, axis=0)} if bending else {})


def slab_fields(stage: SlabAnalysis, samples: int = SAMPLES) -> Sampled:
    """Return all the fields of an analysis, along the model's axes. Ratios are the worst of all combinations."""
    sampled = bending_fields(stage.forces, samples)
    modes = {name: values for name, values in sampled.values.items() if name.startswith("mode_")}
    values = {name: values for name, values in sampled.values.items() if name not in modes}
    values |= _from_strips(stage.results.strips, sampled.points)
    if stage.results.shear:
        values["ratio_shear"] = _shear_ratios(stage, sampled.points)
    return replace(sampled, points=stage.layout.panel.unturned(sampled.points), values=values | modes)
