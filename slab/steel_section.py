"""The properties of a rolled steel section, computed from its sizes. Bending is about the strong axis."""

import math
from dataclasses import dataclass

Plate = tuple[float, float, float, float]  # a rectangle's width and height, and its centre


@dataclass(frozen=True)
class SteelSection:
    """A steel section. `shape` is H, BH (built up), C (a channel) or L (an angle, with its first leg upright)."""

    shape: str
    depth: float
    width: float
    web: float
    flange: float
    fillet: float = 0.0

    @property
    def name(self) -> str:
        """Return its name as a catalogue gives it."""
        sizes = (self.depth, self.width, self.web) + (self.flange,) * (self.shape != "L")
        return f"{self.shape}-{'x'.join(f'{size:g}' for size in sizes)}"

    @property
    def symmetric(self) -> bool:
        """Return whether it is symmetric about its web."""
        return self.shape in ("H", "BH")

    def _plates(self) -> list[Plate]:
        """Return its plates.

        A fillet stands as a square of its area at its centroid. Channels and angles are taken without theirs.
        """
        web_x = self.width / 2 if self.symmetric else self.web / 2
        flanges = [self.flange / 2] + [self.depth - self.flange / 2] * (self.shape != "L")
        height = self.depth - len(flanges) * self.flange
        plates = [(self.width, self.flange, self.width / 2, y) for y in flanges]
        plates.append((self.web, height, web_x, self.flange + height / 2))
        side = self.fillet * math.sqrt(1 - math.pi / 4)
        inset = self.fillet * (10 - 3 * math.pi) / (12 - 3 * math.pi)
        heights = (self.flange + inset, self.depth - self.flange - inset)
        return plates + [(side, side, web_x + sign * (self.web / 2 + inset), y) for sign in (-1, 1) for y in heights]

    def _moments(self) -> tuple[float, float, float, float]:
        """Return the height of the centroid, and Ix, Iy and Ixy about it."""
        plates = self._plates()
        x0 = sum(b * h * x for b, h, x, _ in plates) / self.area
        y0 = sum(b * h * y for b, h, _, y in plates) / self.area
        ix = sum(b * h * (h**2 / 12 + (y - y0) ** 2) for b, h, _, y in plates)
        iy = sum(b * h * (b**2 / 12 + (x - x0) ** 2) for b, h, x, _ in plates)
        return y0, ix, iy, sum(b * h * (x - x0) * (y - y0) for b, h, x, y in plates)

    @property
    def area(self) -> float:
        """Return its area, in mm²."""
        return sum(b * h for b, h, _, _ in self._plates())

    @property
    def inertia(self) -> float:
        """Return its second moment of area against a vertical load, in mm⁴.

        An unrestrained angle bends askew, and is so much softer.
        """
        _, ix, iy, ixy = self._moments()
        return ix - ixy**2 / iy

    @property
    def modulus(self) -> float:
        """Return the section modulus Z at the most stressed fibre, in mm³. For an angle, that is the tip of its upright
        leg.
        """
        y0, _, iy, ixy = self._moments()
        x0 = sum(b * h * x for b, h, x, _ in self._plates()) / self.area
        return self.inertia / (self.depth - y0 - ixy / iy * (self.web - x0))

    @property
    def least_radius(self) -> float:
        """Return the least radius of gyration, in mm."""
        _, ix, iy, ixy = self._moments()
        return math.sqrt(((ix + iy) / 2 - math.hypot((ix - iy) / 2, ixy)) / self.area)

    @property
    def flange_radius(self) -> float:
        """Return the radius of gyration about the web, in mm, of the T that the compression flange makes with a sixth
        of the depth.
        """
        stem = max(self.depth / 6 - self.flange, 0)
        inertia = (self.flange * self.width**3 + stem * self.web**3) / 12
        return math.sqrt(inertia / (self.flange * self.width + stem * self.web))

    @property
    def web_area(self) -> float:
        """Return the area that carries shear, in mm². An angle's leg counts for two thirds, as a rectangle does."""
        return self.web * (2 / 3 * self.depth if self.shape == "L" else self.depth - 2 * self.flange)
