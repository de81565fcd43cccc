"""Early failures after screening (JEITA EDR-4704A, 2.4.3 to 2.4.5).

Scales near 1e53 are normal, so all is in logarithms.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

from qualplan.physics.roots import crossing

_LONGEST_LOG = math.log(1e15)  # of hours in the field


@dataclass(frozen=True)
class EarlyFailures:
    shape: float
    log_scale: float  # of hours in the field

    def on_area(self, ratio: float) -> "EarlyFailures":
        """Defects, and so the hazard, grow in step with the area."""
        return EarlyFailures(self.shape, self.log_scale - math.log(ratio) / self.shape)

    def _hazard_until(self, hours: float) -> float:
        return math.exp(min(200.0, self.shape * (math.log(hours) - self.log_scale))) if hours else 0.0

    def failed(self, hours: float, screened: float) -> float:
        """The fraction of the survivors of screening that fails in so many hours (Eq. 31).

        >>> round(EarlyFailures(0.03, math.log(4.86e53)).failed(1000, 70298) * 1e6, 2)
        14.52
        """
        fresh = -math.expm1(-self.shape * math.log1p(hours / screened)) if screened else 1.0
        return -math.expm1(-self._hazard_until(hours + screened) * fresh)

    def rate(self, hours: float, screened: float) -> float:
        """The instantaneous rate, per hour (Eq. 32)."""
        return self.shape * self._hazard_until(hours + screened) / (hours + screened)


def screening_needed(measure: Callable[[float], float], target: float, already: float) -> float | None:
    """The field hours of screening, in all, that bring a measure down to its target; None if no screening does."""
    if measure(already) <= target:
        return already
    log_extra = crossing(lambda log_hours: measure(already + math.exp(log_hours)) - target, -50, _LONGEST_LOG)
    return None if log_extra is None else already + math.exp(log_extra)
