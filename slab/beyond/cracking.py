"""A crept slab on one mesh, whose cracks and moments are iterated until they agree."""

from collections import deque
from dataclasses import dataclass, replace

import numpy as np

from fem import imposed
from fem.field import Field
from fem.polynomials import Array, lattice
from slab.beyond.reinforcement import Reinforcement
from slab.beyond.sections import Ageing, Sections
from slab.panel import Beam, Panel
from slab.plate.assembly import assemble
from slab.plate.contact import respond
from slab.plate.loading import Loading
from slab.plate.solution import add_member_weights, load_vector
from slab.refinement import Meshed
from slab.sections import cracked_inertia

MOST_ITERATIONS = 600
# The curvature that is still out of step, as a part of all the curvature, in the norm of energy.
TOLERANCE = 1e-3
# A few points on a face without bars can hover at the onset of cracking for ever. They hold little energy, so it is
# enough that the misfit is under LOOSE at the cracked stiffness, once WINDOW steps move no deflection by STILL.
LOOSE = 5e-3
WINDOW = 25
STILL = 2e-4
# Cracks are reported on equal tiles within each triangle.
TILES = 6
TILE_MIDDLES = lattice(TILES)[0][lattice(TILES)[1]].mean(axis=1)


def crept(panel: Panel, ageing: Ageing) -> Panel:
    """Return the slab, its concrete beams and its columns at the effective modulus. Steel and springs do not creep."""
    modulus = ageing.effective_modulus(panel.concrete.ec)
    left = modulus / panel.concrete.ec
    return replace(
        panel,
        concrete=replace(panel.concrete, ec=modulus),
        beams=tuple(b if b.steel else replace(b, ei=b.ei * left, gj=b.gj * left) for b in panel.beams),
        supports=tuple(replace(s, rotation=(s.rotation[0] * left, s.rotation[1] * left)) for s in panel.supports),
    )


def cracked_member(beam: Beam, modulus: float, ageing: Ageing) -> Beam:
    """Return a beam with its cracked stiffness, if it is of concrete and is a member of its own (our own rule)."""
    if not (beam.apart and (section := beam.section) and section.bottom):
        return beam
    area = min(bars.area for bars in (section.bottom, section.top) if bars)
    bars = [(ageing.modular_ratio(modulus) * area, section.effective_depth)]
    return replace(beam, ei=min(beam.ei, modulus * cracked_inertia(width=section.width, bars=bars)))


@dataclass(frozen=True)
class Cracked:
    """A slab after cracking.

    `shares` is ζ (triangles, TILE_MIDDLES, bottom and top). `broken` is the area that has cracked without bars.
    """

    w: Field
    shares: Array
    broken: float
    iterations: int
    converged: bool

    @property
    def cracked(self) -> float:
        """Return the part of the slab's area where ζ is above zero on either face."""
        return float(np.average(self.shares.any(axis=2).mean(axis=1), weights=self.w.mesh.areas))


class CrackingSlab:
    """A crept slab on one mesh. `packed` is the deflection against which unjacked supports were set."""

    def __init__(
        self, bars: Reinforcement, loading: Loading, meshed: Meshed, ageing: Ageing, packed: Field | None
    ) -> None:
        self._layout = layout = bars.layout
        self._packed = packed
        self._ageing = ageing
        built = assemble(layout, meshed)
        self._plate = imposed.FactorisedPlate(built.plate)
        self._built = replace(built, plate=self._plate)
        self._loads = np.column_stack([load_vector(c, meshed, self._plate) for c in loading.columns[: loading.loaded]])
        add_member_weights(meshed, built, self._loads)
        stations, points = imposed.plate_stations(self._plate)
        self._parts = [(stations, self._slab_sections(bars, meshed, points))]
        for beam in layout.beams:
            if not beam.apart and beam.section and (beam.section.bottom or beam.section.top):
                stations = imposed.beam_stations(built.beams[beam.name], self._plate.size)
                self._parts.append((stations, self._beam_sections(beam, len(stations.weights))))

    def _slab_sections(self, bars: Reinforcement, meshed: Meshed, points: Array) -> Sections:
        concrete = self._layout.panel.concrete
        thickness = np.repeat(self._layout.sketch.thickness[meshed.face], points.shape[1])
        area, first_moment = np.zeros((2, len(thickness), 2, 2))
        for layer, bar_area in bars.areas(meshed.face, points):
            area[:, int(layer.face == "top"), layer.axis] += bar_area.ravel()
            first_moment[:, int(layer.face == "top"), layer.axis] += bar_area.ravel() * layer.depth
        return Sections(
            self._ageing,
            modulus=concrete.ec,
            fc=concrete.fc,
            width=1,
            thickness=thickness,
            stiffness=concrete.ec * thickness**3 / 12,
            area=area,
            depth=first_moment / np.maximum(area, 1e-12),
        )

    def _beam_sections(self, beam: Beam, count: int) -> Sections:
        section = beam.section
        assert section
        area = np.array([[bars.area if bars else 0.0] * 2 for bars in (section.bottom, section.top)])
        return Sections(
            self._ageing,
            modulus=self._layout.panel.concrete.ec,
            fc=section.fc,
            width=section.width,
            thickness=np.full(count, section.depth),
            stiffness=np.full(count, beam.ei),
            area=np.tile(area, (count, 1, 1)),
            depth=np.full((count, 2, 2), section.effective_depth),
        )

    def _respond(self, loads: Array) -> Array:
        return respond(self._layout, self._built, loads[:, None], [np.ones((1, 1))], self._packed).values.sum(axis=1)

    def under(self, factors: Array) -> Cracked:
        """Return the cracked slab under some factors on the load columns.

        The stiffness stays, and cracks are imposed as curvature.
        """
        loads = self._loads @ factors[: self._loads.shape[1]]
        # In these units, the square of a curvature is its energy.
        scale = np.concatenate([np.sqrt(s.weights * s.stiffness[:, 0, 0]) for s, _ in self._parts])[:, None]
        stiffness = np.concatenate([s.stiffness[:, :1, 0] for s, _ in self._parts])
        splits = np.cumsum([len(s.weights) for s, _ in self._parts])[:-1]
        growth = np.zeros(len(scale))
        latest: list[Array] = []  # the unknowns and the slab's moments
        iterations = 0
        sags: deque[Array] = deque(maxlen=WINDOW)
        deflections = np.unique(self._plate.w)

        def residual(x: Array) -> tuple[Array, bool]:
            nonlocal iterations
            curvature = x.reshape(-1, 3) / scale
            parts = list(zip(self._parts, np.split(curvature, splits), strict=True))
            values = self._respond(loads + sum(stations.loads(of_part) for (stations, _), of_part in parts))
            moments = [stations.moments_of(values, of_part) for (stations, _), of_part in parts]
            added = [sections.extra(of_part) for (_, sections), of_part in zip(self._parts, moments, strict=True)]
            extra, grows = (np.concatenate(by_part) for by_part in zip(*added, strict=True))
            np.maximum(growth, grows, out=growth)
            latest[:] = values, moments[0]
            iterations += 1
            left = (extra - curvature) * scale
            whole = np.linalg.norm(x) + np.linalg.norm(np.concatenate(moments) / stiffness * scale)
            sags.append(values[deflections])
            softness = 1 + growth[:, None]
            done = np.linalg.norm(left) <= TOLERANCE * whole or (
                len(sags) == WINDOW
                and np.linalg.norm(left / np.sqrt(softness)) <= LOOSE * whole
                and np.ptp(sags, axis=0).max() <= STILL * np.abs(sags[-1]).max()
            )
            return (left / softness).ravel(), bool(done)

        converged = imposed.fixed_point(residual, np.zeros(3 * len(scale)), MOST_ITERATIONS)
        values, moments = latest
        stations, sections = self._parts[0]
        count = len(self._plate.local)
        spread = imposed.moments_at(self._plate, moments, TILE_MIDDLES).reshape(-1, 3)
        of_part = np.repeat(np.arange(count) * (len(moments) // count), len(TILE_MIDDLES))
        shares = sections.shares(spread, of_part).reshape(count, -1, 2)
        broken = float(stations.weights @ sections.broken(moments))
        return Cracked(self._plate.deflection(values[:, None]), shares, broken, iterations, converged)

    def patterns(self, factors: Array) -> list[Array]:
        """Return the factors with every bay loaded, and those of the pattern that is elastically worst for each bay."""
        factors = factors[: self._loads.shape[1]]
        patterns = [(True,) * (factors.shape[1] - 1)]
        if factors.shape[1] > 1:
            sags = imposed.FactorisedPlate(self._plate).solve(self._loads @ factors[:, 1:])[0][np.unique(self._plate.w)]
            patterns += [tuple((row > 0).tolist()) for row in sags[sags.argmax(axis=0)]]
        return [factors @ np.array([True, *acts]) for acts in dict.fromkeys(patterns)]
