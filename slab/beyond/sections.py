"""How much more a section curves than its crept, uncracked concrete would: by cracking, and by shrinkage."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from codes.aij.bending import cracked_inertia, neutral_axis
from codes.aij.slabs import long_term
from fem.polynomials import Array, Index

# A cracked face without bars has no stiffness. It is given this part of the concrete's, which all but hinges it (ours).
LEAST_INERTIA = 0.02
# Stiffer than this many times the concrete, a cracked section would curve less as its moment grows (ours).
MOST_INERTIA = 1.5


@dataclass(frozen=True)
class Ageing:
    """What the model says of creep and shrinkage. `beta` is the factor in ζ."""

    creep: float
    shrinkage: float
    beta: float = long_term.SUSTAINED


class Sections:
    """Rectangles of one width, at some points. Their bars' area and depth are (points, bottom and top, x and y).

    `stiffness` is the EI of each before it cracks, with the effective `modulus`.
    """

    def __init__(
        self,
        ageing: Ageing,
        *,
        modulus: float,
        fc: float,
        width: float,
        thickness: Array,
        stiffness: Array,
        area: Array,
        depth: Array,
    ) -> None:
        n = long_term.modular_ratio(modulus).value
        whole = (stiffness / modulus)[:, None, None]
        bars = [(n * area, depth)]
        inertia = cracked_inertia(width=width, bars=bars)
        self._beta = ageing.beta
        self._cracking = long_term.cracking_moment(fc=fc, width=width, thickness=thickness).value
        self._bare = inertia < LEAST_INERTIA * whole
        inertia = inertia.clip(LEAST_INERTIA * whole, MOST_INERTIA * whole)
        self._uncracked = 1 / stiffness
        self._cracked = 1 / (modulus * inertia)
        shrunk = partial(long_term.shrinkage_curvature, strain=ageing.shrinkage, n=n)
        sagging = np.array([[1], [-1]])
        arms = depth - thickness[:, None, None] / 2
        self._shrunk = shrunk(first_moment=sagging * area * arms, inertia=whole).value.sum(axis=1)
        arms = depth - neutral_axis(width=width, bars=bars)
        self._shrunk_cracked = shrunk(first_moment=sagging * area * arms, inertia=inertia).value

    def _principal(self, moments: Array, at: Index | slice = slice(None)) -> tuple[Array, Array, Array]:
        """The tension (points, faces, 2) by each principal moment, its ζ, and its direction as xx, yy and xy."""
        xx, yy, xy = moments.T
        radius = np.hypot((xx - yy) / 2, xy)
        angle = np.arctan2(xy, (xx - yy) / 2)[:, None] / 2 + np.array([0, np.pi / 2])
        values = ((xx + yy) / 2)[:, None] + radius[:, None] * np.array([1, -1])
        tension = np.maximum(np.stack([values, -values], axis=1), 1e-6)
        share = long_term.cracked_share(moment=tension, cracking=self._cracking[at, None, None], beta=self._beta).value
        c = np.cos(angle)
        s = np.sin(angle)
        return tension, share, np.stack([c * c, s * s, c * s], axis=2)

    def shares(self, moments: Array, at: Index) -> Array:
        """The greatest ζ (moments, bottom and top), each on the section at one of the points."""
        return self._principal(moments, at)[1].max(axis=2)

    def broken(self, moments: Array) -> np.ndarray:
        """Where the moment is past Mcr on a face that has no bars across the crack."""
        tension, _, directions = self._principal(moments)
        bare = np.einsum("pfd,pid->pfi", self._bare, directions[..., :2]) > 0.75
        return (bare & (tension > self._cracking[:, None, None])).any(axis=(1, 2))

    def extra(self, moments: Array) -> tuple[Array, Array]:
        """The further curvature, and about how many times the elastic one it grows by.

        Cracks cross the principal moments. Bars at 45° to a lone crack hold it half as stiffly as bars across it.
        """
        tension, share, directions = self._principal(moments)
        cracked = (share * tension) @ directions
        skew = 1 / (1 - 2 * (cracked[..., 2] / (cracked[..., 0] + cracked[..., 1] + 1e-9)) ** 2)
        x, y = np.moveaxis(self._cracked, -1, 0)
        compliance = skew[..., None] * np.stack([x, y, np.sqrt(x * y)], axis=2)
        by_face = cracked * (compliance - self._uncracked[:, None, None])
        curvature = (by_face[:, 0] - by_face[:, 1]) * [1, 1, 2]
        along = share @ directions[..., :2]
        curvature[:, :2] += self._shrunk + np.sum(along * (self._shrunk_cracked - self._shrunk[:, None]), axis=1)
        across = compliance[..., :2] @ directions[..., :2].transpose(0, 2, 1)
        growth = np.where(share > 0, (2 - share) * (across / self._uncracked[:, None, None] - 1), 0)
        return curvature, growth.max(axis=(1, 2))
