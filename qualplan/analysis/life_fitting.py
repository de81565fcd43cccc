"""Fits life data, and reads estimates off the fit."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from qualplan.analysis.stress_models import StressModel
from qualplan.statistics.life_curve import LifeCurve
from qualplan.statistics.life_fit import Estimate, Fit, Ratio, constant, failed_at, inverse_sigma, life_at
from qualplan.statistics.likelihood import Array, Distribution, LifeData, Likelihood, NoMaximum


@dataclass(frozen=True)
class LifeOptions:
    distribution: Distribution
    confidence: float = 0.9
    fraction: float = 0.001
    shape: float | None = None
    location: bool = False
    defective: bool = False
    by_ranks: bool = False
    use: Sequence[str] = ()
    at: str | None = None
    rules: Sequence[str] = ()
    application: str | None = None

    @property
    def sigma(self) -> float | None:
        return 1.0 if self.distribution.name == "exponential" else 1 / self.shape if self.shape else None


def fit_life(data: LifeData, options: LifeOptions) -> Fit:
    """The outer parameter is the location, or the logarithm of the defective fraction."""
    kind, sigma = options.distribution, options.sigma
    if not data.failures:
        raise NoMaximum("there are no failures, so the likelihood grows without end as the life does")
    if len(data.stresses) and np.linalg.matrix_rank(
        np.vstack([np.ones(data.time.size), data.stresses]).T, rtol=1e-10
    ) <= len(data.stresses):
        raise NoMaximum("the stresses do not vary, or vary together, so their constants cannot be told apart")
    if options.location:
        grid = [float(data.time[data.failed].min() * (1 - gap)) for gap in np.geomspace(1, 1e-4, 30)]
        try:
            return Fit(
                lambda location: Likelihood(data.shifted(location), kind, sigma=sigma), options.confidence, grid, [0.0]
            )
        except NoMaximum:
            raise NoMaximum(
                "the likelihood grows without end as the location nears the first failure; fit without one"
            ) from None
    if options.defective:
        least = math.log(data.failures / data.count.sum()) - 3
        return Fit(
            lambda log: Likelihood(data, kind, math.exp(log), sigma),
            options.confidence,
            np.linspace(least, 0, 30).tolist(),
            [0.0],
        )
    return Fit(lambda _: Likelihood(data, kind, sigma=sigma), options.confidence)


class FittedLife:
    """A fit, and the stresses at which its scale is stated."""

    def __init__(self, options: LifeOptions, fit: Fit, reference: Array) -> None:
        self.options, self.fit, self.reference = options, fit, reference

    def location(self, outer: float) -> float:
        return outer if self.options.location else 0.0

    def life(self, fraction: float, stresses: Array) -> Estimate:
        def ratio(likelihood: Likelihood, outer: float) -> Ratio:
            among_defective = min(fraction / likelihood.defective, 1 - 1e-12)
            return life_at(
                likelihood, stresses, float(likelihood.distribution.quantile(among_defective)), self.location(outer)
            )

        found = self.fit.estimate(ratio)
        may_never = self.options.defective and fraction >= math.exp(self.fit.outer_limits[0])
        return found._replace(high=None) if may_never else found

    def failed(self, time: float, stresses: Array) -> Estimate:
        return self.fit.estimate(lambda likelihood, outer: failed_at(likelihood, stresses, time - self.location(outer)))

    def curve(self, stresses: Array) -> LifeCurve:
        likelihood, theta = self.fit.likelihood, self.fit.best.theta
        mu = likelihood.centre + likelihood.spread * life_at(likelihood, stresses, 0).of(theta)
        return LifeCurve(
            likelihood.distribution,
            mu,
            likelihood.spread / theta[-1],
            self.location(self.fit.outer),
            likelihood.defective,
        )

    def parameters(self, model: StressModel) -> dict[str, Estimate]:
        fit, kind = self.fit, self.options.distribution
        scale, shape = (
            fit.estimate(lambda one, _: life_at(one, self.reference, 0)),
            fit.estimate(lambda one, _: inverse_sigma(one)),
        )
        if kind.extreme:
            found = {"shape": shape, "scale": scale}
        else:
            mu = Estimate(*((math.log(one) if one else None) if kind.logarithmic else one for one in scale))  # type: ignore[arg-type]
            found = {
                "mu": mu,
                "sigma": Estimate(1 / shape.value, *(1 / one if one else None for one in (shape.high, shape.low))),
            }
        if self.options.location:
            found["location"] = Estimate(fit.outer, *fit.outer_limits)
        if self.options.defective:
            found["defective_fraction"] = Estimate(*map(math.exp, (fit.outer, *fit.outer_limits)))
        for index, one in enumerate(model.coefficients):
            found[one.key] = fit.estimate(lambda likelihood, _, index=index: constant(likelihood, index))  # type: ignore[misc]
        return found
