"""The laws of creep, cracking and shrinkage that the long-term analysis takes."""

from dataclasses import dataclass

from codes import ours
from codes.aij.slabs import long_term
from fem.polynomials import Array


@dataclass(frozen=True)
class EurocodeAgeing:
    """The `Ageing` of Eurocode 2 §7.4.3, for a `creep` coefficient and a `shrinkage` strain. `beta` is the β in ζ."""

    creep: float
    shrinkage: float
    beta: float = long_term.SUSTAINED
    inertia_limits: tuple[float, float] = (ours.LEAST_CRACKED_INERTIA, ours.MOST_CRACKED_INERTIA)

    def effective_modulus(self, ec: float) -> float:
        """Return the concrete's modulus once it has crept."""
        return float(long_term.effective_modulus(ec=ec, creep=self.creep).value)

    def modular_ratio(self, modulus: float) -> float:
        """Return the modulus of the bars over the effective `modulus`."""
        return float(long_term.modular_ratio(modulus).value)

    def cracking_moment(self, fc: float, width: float, thickness: Array) -> Array:
        """Return the moment at which each unreinforced section cracks."""
        return long_term.cracking_moment(fc=fc, width=width, thickness=thickness).value

    def cracked_share(self, moment: Array, cracking: Array) -> Array:
        """Return ζ under each moment."""
        return long_term.cracked_share(moment=moment, cracking=cracking, beta=self.beta).value

    def shrinkage_curvature(self, n: float, first_moment: Array, inertia: Array) -> Array:
        """Return the curvature that the bars cause by restraining the shrinkage."""
        return long_term.shrinkage_curvature(
            strain=self.shrinkage, n=n, first_moment=first_moment, inertia=inertia
        ).value
