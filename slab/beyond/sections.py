"""How much more a section curves than its crept, uncracked concrete would: by cracking, and by shrinkage."""

from typing import Protocol

import numpy as np

from fem.polynomials import Array, Index
from slab.sections import cracked_inertia, neutral_axis


class Ageing(Protocol):
    """The laws of creep, cracking and shrinkage that a design code supplies. Values are in N and mm."""

    @property
    def inertia_limits(self) -> tuple[float, float]:
        """Return the least and the greatest second moment of a cracked section, as parts of the uncracked one."""

    def effective_modulus(self, ec: float) -> float:
        """Return the concrete's modulus once it has crept."""

    def modular_ratio(self, modulus: float) -> float:
        """Return the modulus of the bars over the effective `modulus`."""

    def cracking_moment(self, fc: float, width: float, thickness: Array) -> Array:
        """Return the moment at which each unreinforced section cracks."""

    def cracked_share(self, moment: Array, cracking: Array) -> Array:
        """Return ζ, the part of each section's length that acts as cracked under a moment."""

    def shrinkage_curvature(self, n: float, first_moment: Array, inertia: Array) -> Array:
        """Return the curvature of each section, from the first moment of its bars about its neutral axis."""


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
        n = ageing.modular_ratio(modulus)
        least, most = ageing.inertia_limits
        whole = (stiffness / modulus)[:, None, None]
        bars = [(n * area, depth)]
        inertia = cracked_inertia(width=width, bars=bars)
        self._ageing = ageing
        self._cracking = ageing.cracking_moment(fc, width, thickness)
        self._bare = inertia < least * whole
        inertia = inertia.clip(least * whole, most * whole)
        self._uncracked = 1 / stiffness
        self._cracked = 1 / (modulus * inertia)
        sagging = np.array([[1], [-1]])
        arms = depth - thickness[:, None, None] / 2
        self._shrunk = ageing.shrinkage_curvature(n, sagging * area * arms, whole).sum(axis=1)
        arms = depth - neutral_axis(width=width, bars=bars)
        self._shrunk_cracked = ageing.shrinkage_curvature(n, sagging * area * arms, inertia)

    def _principal(self, moments: Array, at: Index | slice = slice(None)) -> tuple[Array, Array, Array]:
        """Return the tension (points, faces, 2) by each principal moment, its ζ, and its direction as xx, yy and xy."""
        xx, yy, xy = moments.T
        radius = np.hypot((xx - yy) / 2, xy)
        angle = np.arctan2(xy, (xx - yy) / 2)[:, None] / 2 + np.array([0, np.pi / 2])
        values = ((xx + yy) / 2)[:, None] + radius[:, None] * np.array([1, -1])
        tension = np.maximum(np.stack([values, -values], axis=1), 1e-6)
        share = self._ageing.cracked_share(tension, self._cracking[at, None, None])
        c = np.cos(angle)
        s = np.sin(angle)
        return tension, share, np.stack([c * c, s * s, c * s], axis=2)

    def shares(self, moments: Array, at: Index) -> Array:
        """Return the greatest ζ (moments, bottom and top), each on the section at one of the points."""
        return self._principal(moments, at)[1].max(axis=2)

    def broken(self, moments: Array) -> np.ndarray:
        """Return whether the moment at each point is past Mcr on a face that has no bars across the crack."""
        tension, _, directions = self._principal(moments)
        bare = np.einsum("pfd,pid->pfi", self._bare, directions[..., :2]) > 0.75
        return (bare & (tension > self._cracking[:, None, None])).any(axis=(1, 2))

    def extra(self, moments: Array) -> tuple[Array, Array]:
        """Return the further curvature, and about how many times the elastic one it grows by.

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
