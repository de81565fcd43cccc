"""One life distribution with its parameters fixed."""

import math
from dataclasses import dataclass

import numpy as np

from qualplan.statistics.likelihood import Distribution, LifeData, Likelihood


def _exp(value: float) -> float:
    return math.exp(value) if value < 700 else math.inf


@dataclass(frozen=True)
class LifeCurve:
    distribution: Distribution
    mu: float
    sigma: float
    location: float = 0.0
    defective: float = 1.0

    def _z(self, time: float) -> float:
        age = max(time - self.location, 1e-300)
        return ((math.log(age) if self.distribution.logarithmic else time) - self.mu) / self.sigma

    def failed(self, time: float) -> float:
        return self.defective * self.distribution.failed(self._z(time))

    def time_at(self, fraction: float) -> float:
        y = self.mu + self.sigma * float(self.distribution.quantile(fraction / self.defective))
        return self.location + (_exp(y) if self.distribution.logarithmic else y)

    def _first_hazard(self) -> float:
        if not self.distribution.extreme:
            return 0.0
        if math.isclose(self.sigma, 1):
            return self.defective * _exp(-self.mu)
        return math.inf if self.sigma > 1 else 0.0

    def hazard(self, time: float) -> float:
        kind = self.distribution
        z = np.array(min(self._z(time), 700.0))
        if time <= self.location and kind.logarithmic:
            return self._first_hazard() if time == self.location else 0.0
        if self.defective < 1:
            log_hazard = math.log(self.defective / (1 - self.failed(time))) + float(kind.log_density(z)[0])
        else:
            log_hazard = float(z if kind.extreme else kind.log_density(z)[0] - kind.log_survival(z))
        return _exp(log_hazard) / self.sigma / (time - self.location if kind.logarithmic else 1)

    def mean(self) -> float:
        """Of the units that fail at all."""
        if not self.distribution.logarithmic:
            return self.mu
        log_excess = math.lgamma(1 + self.sigma) if self.distribution.extreme else self.sigma**2 / 2
        return self.location + _exp(self.mu + log_excess)

    def log_likelihood(self, data: LifeData) -> float | None:
        likelihood = Likelihood(data, self.distribution)
        with np.errstate(all="ignore"):
            value = likelihood.evaluate(np.array([self.mu - likelihood.centre, likelihood.spread]) / self.sigma)[0]
        return value if math.isfinite(value) else None
