"""The trade between units and time in a test that is expected to pass (JEITA EDR-4704A, 4.5.2)."""

import math
from dataclasses import dataclass
from statistics import NormalDist
from typing import Literal

Rank = float | Literal["direct"]  # a confidence from 0 to 1; the median rank is 0.5


def failed_fraction(units: int, accept: int, rank: Rank) -> float:
    """The rank of failure number accept + 1 among the units (Eq. 77).

    >>> [round(100 * failed_fraction(30, 0, rank), 2) for rank in ("direct", 0.5, 0.9)]
    [3.33, 2.28, 7.39]
    """
    if rank == "direct":
        return (accept + 1) / units
    if accept == 0:
        return -math.expm1(math.log1p(-rank) / units)
    from scipy.special import betaincinv

    return float(betaincinv(accept + 1, units - accept, rank))


@dataclass(frozen=True)
class Spread:
    """How failures of a mechanism spread in time: a Weibull shape, or a lognormal sigma."""

    value: float
    lognormal: bool = False

    def log_lifetimes(self, fraction: float, failed: float) -> float:
        """The logarithm of the time at which `failed` have failed over that at which `fraction` have (Eq. 80).

        >>> round(11 * math.exp(Spread(5).log_lifetimes(0.001, 1 / 30)), 3)
        22.253
        """
        if failed >= 1:
            return math.inf
        if self.lognormal:
            return self.value * (NormalDist().inv_cdf(failed) - NormalDist().inv_cdf(fraction))
        return math.log(math.log1p(-failed) / math.log1p(-fraction)) / self.value

    def failed_after(self, fraction: float, lifetimes: float) -> float:
        """The inverse: what has failed after so many times the life at which `fraction` have."""
        if self.lognormal:
            return NormalDist().cdf(NormalDist().inv_cdf(fraction) + math.log(lifetimes) / self.value)
        return -math.expm1(math.log1p(-fraction) * math.exp(min(self.value * math.log(lifetimes), 600)))

    def working(self, fraction: float, failed: float) -> str:
        if self.lognormal:
            return f"exp({self.value:g} × (z({failed:.6g}) − z({fraction:.6g})))"
        return f"(ln(1 − {failed:.6g}) / ln(1 − {fraction:.6g}))^(1/{self.value:g})"


def rank_in_words(rank: Rank) -> str:
    if rank == "direct":
        return "direct rank"
    return "median rank" if rank == 0.5 else f"{rank * 100:g} % rank"
