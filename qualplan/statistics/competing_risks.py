"""The life of a unit that fails by whichever of several independent modes comes first."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from qualplan.statistics.life_curve import LifeCurve
from qualplan.statistics.life_fit import Estimate

_WIDEST_LOG_TIME = 600


def _cumulative_hazard(failed: float) -> float:
    return -math.log1p(-min(failed, 1 - 1e-16))


def failed_by_any(fractions: Sequence[Estimate]) -> Estimate:
    """Cumulative hazards add, and the distances to their bounds add in quadrature (variance estimates recovery).

    >>> round(failed_by_any([Estimate(0.1, None, None), Estimate(0.2, None, None)]).value, 6)
    0.28
    """
    hazards = [_cumulative_hazard(fraction.value) for fraction in fractions]
    total = sum(hazards)

    def bound(limits: list[float | None], side: int) -> float | None:
        known = [limit for limit in limits if limit is not None]
        if len(known) < len(limits):
            return None
        reach = math.dist(map(_cumulative_hazard, known), hazards)
        return -math.expm1(-max(0.0, total + side * reach))

    low = bound([fraction.low for fraction in fractions], -1)
    high = bound([fraction.high for fraction in fractions], 1)
    return Estimate(-math.expm1(-total), low, high)


def time_of(fraction: float, failed: Callable[[float], float], near: float) -> float | None:
    """When a rising `failed` reaches the fraction, searched outward from `near`. None if it never crosses it."""

    def excess(log_time: float) -> float:
        return failed(math.exp(log_time)) - fraction

    inner = math.log(near)
    is_late = excess(inner) > 0
    step = -0.5 if is_late else 0.5
    while abs(inner + step) < _WIDEST_LOG_TIME:
        if (excess(inner + step) > 0) != is_late:
            return math.exp(brentq(excess, inner, inner + step, xtol=1e-8))
        inner += step
        step *= 2
    return None


@dataclass(frozen=True)
class CompetingRisks:
    curves: Sequence[LifeCurve]

    def failed(self, time: float) -> float:
        return -math.expm1(-sum(_cumulative_hazard(curve.failed(time)) for curve in self.curves))

    def hazard(self, time: float) -> float:
        return sum(curve.hazard(time) for curve in self.curves)

    def time_at(self, fraction: float) -> float:
        never = 0.0 if self.failed(1.0) > fraction else math.inf
        return time_of(fraction, self.failed, 1.0) or never

    def mean(self) -> float:
        """The area under the survival curve; infinite if some units never fail."""
        first = max(self.time_at(1e-7), 1e-200)
        last = self.time_at(1 - 1e-13)
        if not math.isfinite(last):
            return math.inf
        times = np.geomspace(first, max(first, last), 2000)
        surviving = np.array([1 - self.failed(time) for time in times.tolist()])
        return first + float(np.trapezoid(surviving, times))
