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
        if self.distribution.name == "exponential":
            return 1.0
        return 1 / self.shape if self.shape else None


def _vary_independently(stresses: Array) -> bool:
    design = np.vstack([np.ones(stresses.shape[1]), stresses]).T
    return bool(np.linalg.matrix_rank(design, rtol=1e-10) > len(stresses))


def sigma_of(shape: Estimate) -> Estimate:
    """The reciprocal, so the bounds change places."""
    low = 1 / shape.high if shape.high else None
    high = 1 / shape.low if shape.low else None
    return Estimate(1 / shape.value, low, high)


def fit_life(data: LifeData, options: LifeOptions) -> Fit:
    """The outer parameter is the location, or the logarithm of the defective fraction."""
    kind = options.distribution
    sigma = options.sigma
    if not data.failures:
        raise NoMaximum("there are no failures, so the likelihood grows without end as the life does")
    if len(data.stresses) and not _vary_independently(data.stresses):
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
        self.options = options
        self.fit = fit
        self.reference = reference

    def location(self, outer: float) -> float:
        return outer if self.options.location else 0.0

    def life(self, fraction: float, stresses: Array) -> Estimate:
        def ratio(likelihood: Likelihood, outer: float) -> Ratio:
            among_defective = min(fraction / likelihood.defective, 1 - 1e-12)
            return life_at(
                likelihood, stresses, float(likelihood.distribution.quantile(among_defective)), self.location(outer)
            )

        life = self.fit.estimate(ratio)
        may_never = self.options.defective and fraction >= math.exp(self.fit.outer_limits[0])
        return life._replace(high=None) if may_never else life

    def failed(self, time: float, stresses: Array) -> Estimate:
        return self.fit.estimate(lambda likelihood, outer: failed_at(likelihood, stresses, time - self.location(outer)))

    def curve(self, stresses: Array) -> LifeCurve:
        likelihood = self.fit.likelihood
        theta = self.fit.best.theta
        mu = likelihood.centre + likelihood.spread * life_at(likelihood, stresses, 0).of(theta)
        return LifeCurve(
            likelihood.distribution,
            mu,
            likelihood.spread / theta[-1],
            self.location(self.fit.outer),
            likelihood.defective,
        )

    def parameters(self, model: StressModel) -> dict[str, Estimate]:
        fit = self.fit
        kind = self.options.distribution
        scale = fit.estimate(lambda likelihood, _: life_at(likelihood, self.reference, 0))
        shape = fit.estimate(lambda likelihood, _: inverse_sigma(likelihood))
        if kind.extreme:
            parameters = {"shape": shape, "scale": scale}
        elif kind.logarithmic:
            mu = Estimate._make(math.log(time) if time else None for time in scale)
            parameters = {"mu": mu, "sigma": sigma_of(shape)}
        else:
            parameters = {"mu": scale, "sigma": sigma_of(shape)}
        if self.options.location:
            parameters["location"] = Estimate(fit.outer, *fit.outer_limits)
        if self.options.defective:
            parameters["defective_fraction"] = Estimate(*map(math.exp, (fit.outer, *fit.outer_limits)))
        for index, coefficient in enumerate(model.coefficients):
            parameters[coefficient.key] = self._constant(index)
        return parameters

    def _constant(self, index: int) -> Estimate:
        return self.fit.estimate(lambda likelihood, _: constant(likelihood, index))
