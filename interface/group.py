"""A rigid face on connectors that resist slip in any direction, under shear and torsion.

A motion is (slip along x, slip along y, turn) at the origin, and a load is (vx, vy, torsion) there.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
# From slips to the share of its strength that each connector takes, and the slope of that curve.
Law = Callable[[Array], tuple[Array, Array]]

FARTHEST_SLIP = 0.34  # inches, in the Crawford–Kulak curve


class NoConvergence(ArithmeticError):
    """The forces on the connectors could not be brought into balance."""


@dataclass(frozen=True)
class Limit:
    """The group gives way at `factor` times the load, with these `forces`. No equilibrium exists above `upper`."""

    factor: float
    upper: float
    forces: Array
    centre: Array | None  # None for a pure slide

    def capped(self, factor: float) -> "Limit":
        """Return the same limit, lowered to a `factor` at which something else fails first."""
        if factor >= self.factor:
            return self
        return Limit(factor, factor, self.forces * factor / self.factor, self.centre)


@dataclass(frozen=True)
class Rows:
    """The strengths by the row method: in shear, in torsion, and in torsion with the inner rows' help."""

    qp: float
    mp: float
    mp_surplus: float


def _slips(points: Array) -> Array:
    """Return each connector's slip under a unit of each motion, as an array (connectors, 2, 3)."""
    matrix = np.zeros((len(points), 2, 3))
    matrix[:, 0, 0] = matrix[:, 1, 1] = 1
    matrix[:, 0, 2] = -points[:, 1]
    matrix[:, 1, 2] = points[:, 0]
    return matrix


def torsion_about(point: Array, load: Array) -> float:
    """Return the load's moment about a point."""
    return float(load[2] - point[0] * load[1] + point[1] * load[0])


def elastic_forces(points: Array, load: Array) -> Array:
    """Return the force on each of some equally stiff connectors."""
    arms = points - points.mean(axis=0)
    polar = float(np.sum(arms**2))
    turn = torsion_about(points.mean(axis=0), load) / polar if polar else 0.0
    return load[:2] / len(points) + turn * np.column_stack([-arms[:, 1], arms[:, 0]])


def _bearing_reach(points: Array, bounds: Array, lever: float) -> tuple[Array, Array]:
    """Return the box round the connectors, and how far past each side of it the face can bear.

    The centre of pressure lies at most the part `lever` of the way to the concrete's edge.
    """
    hull = np.array([points.min(axis=0), points.max(axis=0)])
    # A millimetre is left to dowels on the very edge, so that they fail.
    return hull, np.maximum(lever * np.abs(bounds - hull), 1)


def moment_shares(points: Array, bounds: Array, moment: Array, toe: float, lever: float) -> Array:
    """Return each connector's pull under (mx, my), which pull the +y and +x sides off.

    Under each, a rigid face tips about a line `toe` beyond the last connector on the pressed side, or as far as it can
    bear. The two sets of pulls add.
    """
    hull, reach = _bearing_reach(points, bounds, lever)
    low, high = hull + np.minimum(reach, toe) * [[-1], [1]]
    tipping = moment[::-1]
    arms = np.where(tipping > 0, points - low, high - points)
    return np.asarray(arms @ (np.abs(tipping) / np.sum(arms**2, axis=0)))


def tension_shares(points: Array, bounds: Array, tension: float, lever: float) -> Array:
    """Return each connector's pull when a rigid face is pulled at the origin.

    Off centre, the face tips until it bears on the concrete, and prying adds to the pulls.
    """
    scale = np.abs(bounds).max()
    hull, beyond = _bearing_reach(points, bounds, lever)
    low, high = (hull + beyond * [[-1], [1]]) / scale
    corners = np.array([[1, low[0], low[1]], [1, high[0], low[1]], [1, high[0], high[1]], [1, low[0], high[1]]])
    plane = np.column_stack([np.ones(len(points)), points / scale])
    lifts = []
    for touching in ([], [0], [1], [2], [3], [0, 1], [1, 2], [2, 3], [3, 0]):
        free = np.linalg.svd(corners[touching])[2][len(touching) :].T if touching else np.eye(3)
        stiffness = (plane @ free).T @ (plane @ free)
        motion = np.linalg.lstsq(stiffness, free[0], rcond=1e-12)[0]
        if np.allclose(stiffness @ motion, free[0], atol=1e-7) and (corners @ free @ motion).min() > -1e-9:
            lifts.append(free @ motion)
    # Of the motions that do not press into the concrete, the true one lets the pull do the most work.
    return tension * (plane @ max(lifts, key=lambda lift: lift[0])).clip(0)


class _Motions:
    """The motions on which the load does unit work, in coordinates that keep every number near one."""

    def __init__(self, points: Array, strengths: Array, load: Array) -> None:
        self.middle = points.mean(axis=0)
        self.radius = float(np.sqrt(np.mean(np.sum((points - self.middle) ** 2, axis=1)))) or 1.0
        scaled = np.array([*load[:2], torsion_about(self.middle, load) / self.radius])
        self.size = float(np.linalg.norm(scaled))
        self.strengths = strengths
        self.slips = _slips((points - self.middle) / self.radius)
        self.axes = np.linalg.svd(scaled[None])[2]
        self.axes[0] = scaled / self.size
        self._base = self.slips @ self.axes[0]
        self._free = self.slips @ self.axes[1:].T
        self.free = np.zeros(2)

    def slip(self, free: Array) -> Array:
        """Return each connector's slip in a motion."""
        return self._base + self._free @ free

    def forces(self, free: Array, law: Law, rounding: float) -> tuple[Array, Array, Array, Array]:
        """Return the connectors' forces and stiffnesses.

        Rounding each slip removes the kink where the centre of rotation meets a connector.
        """
        slip = self.slip(free)
        size = np.sqrt(np.einsum("ij,ij->i", slip, slip) + rounding**2)
        share, slope = law(size)
        secant = self.strengths * share / size
        return secant[:, None] * slip, secant, self.strengths * slope, slip / size[:, None]

    def balance(self, law: Law, rounding: float) -> Array:
        """Return forces whose resultant is parallel to the load.

        They minimise a convex energy, by damped Newton steps.
        """

        def residual(free: Array) -> Array:
            return self.forces(free, law, rounding)[0].ravel() @ self._free.reshape(-1, 2)

        for _ in range(100):
            forces, secant, tangent, direction = self.forces(self.free, law, rounding)
            error = forces.ravel() @ self._free.reshape(-1, 2)
            if np.abs(error).max() < 1e-9 * self.strengths.sum():
                break
            along = np.einsum("ni,nij->nj", direction, self._free)
            flat = self._free.reshape(-1, 2)
            stiffness = flat.T * np.repeat(secant, 2) @ flat + along.T * (tangent - secant) @ along
            step = -np.linalg.solve(stiffness + 1e-12 * self.strengths.sum() * np.eye(2), error)
            step /= max(1.0, float(np.linalg.norm(step)))
            low = 0.0
            high = share = 1.0
            for _ in range(50):
                slope = residual(self.free + share * step) @ step
                if (share == 1 and slope <= 0) or abs(slope) <= -0.1 * (error @ step):
                    break
                low, high = (share, high) if slope < 0 else (low, share)
                share = (low + high) / 2
            self.free = self.free + share * step
        return self.forces(self.free, law, rounding)[0]

    def factor(self, forces: Array) -> float:
        """Return the multiple of the load that these forces balance."""
        resultant = self.axes @ np.einsum("ni,nij->j", forces, self.slips)
        if not np.abs(resultant[1:]).max() <= 1e-5 * self.strengths.sum():
            raise NoConvergence
        return float(resultant[0]) / self.size

    def centre(self) -> Array | None:
        """Return the centre of rotation, or None for a pure slide."""
        u, v, turn = np.append(1, self.free) @ self.axes
        return self.middle + self.radius * np.array([-v, u]) / turn if abs(turn) > 1e-6 else None


def plastic_limit(points: Array, strengths: Array, load: Array) -> Limit:
    """Return the rigid-plastic limit.

    `factor` is a static bound and `upper` a kinematic one; they meet to about 1e-7.
    """
    motions = _Motions(points, strengths, load)
    for rounding in (0.3, 1e-2, 3e-4, 1e-5, 1e-7):
        forces = motions.balance(lambda size: (np.ones_like(size), np.zeros_like(size)), rounding)
    upper = float(strengths @ np.linalg.norm(motions.slip(motions.free), axis=1)) / motions.size
    return Limit(motions.factor(forces), upper, forces, motions.centre())


def instantaneous_centre(points: Array, strengths: Array, load: Array) -> Limit:
    """Return the limit by the method of the instantaneous centre.

    R = Rult·(1 − e^(−10Δ))^0.55, with Δ = 0.34 inch at the farthest connector.
    """
    motions = _Motions(points, strengths, load)
    farthest = 0.0
    for turn, rounding in enumerate((1e-2, 1e-4, *[1e-7] * 60)):
        last = farthest
        farthest = float(np.linalg.norm(motions.slip(motions.free), axis=1).max())
        if turn > 2 and abs(farthest - last) < 1e-8 * farthest:
            break

        def law(size: Array, rate: float = 10 * FARTHEST_SLIP / farthest) -> tuple[Array, Array]:
            taken = -np.expm1(-rate * size)
            return taken**0.55, 0.55 * taken**-0.45 * (1 - taken) * rate

        forces = motions.balance(law, rounding)
    factor = motions.factor(forces)
    return Limit(factor, factor, forces, motions.centre())


def row_method(points: Array, strength: float, shear: float) -> Rows | None:
    """Return the strengths after Tauchi et al.

    The outer rows take the moment. The inner rows take the shear, and some moment if they can.

    Rows run across the group's longer extent.
    """
    extent = np.ptp(points, axis=0)
    levels, counts = np.unique(np.round(points[:, int(extent[1] >= extent[0])], 3), return_counts=True)
    if len(levels) < 2:
        return None
    pairs = len(levels) // 2
    couples = (np.minimum(counts, counts[::-1]) * (levels[::-1] - levels))[:pairs]
    inner = int(counts[1:-1].sum())
    spare = max(0.0, strength - shear / inner) if inner else 0.0
    return Rows(
        strength * inner, strength * float(couples[0]), strength * float(couples[0]) + spare * float(couples[1:].sum())
    )
