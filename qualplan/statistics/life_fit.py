"""A fit with likelihood-ratio bounds on anything that follows from it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from statistics import NormalDist
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from qualplan.statistics.likelihood import Array, Likelihood, Maximum, NoMaximum, maximise


class Estimate(NamedTuple):
    value: float
    low: float | None  # None where the data set no bound
    high: float | None


@dataclass(frozen=True)
class Ratio:
    """(top·θ + shift) / (bottom·θ), or top·θ with no bottom. Holding one at a value is a linear constraint."""

    top: Array
    shown: Callable[[float], float]  # monotone
    bottom: Array | None = None
    shift: float = 0.0

    def of(self, theta: Array) -> float:
        return float((self.top @ theta + self.shift) / (1.0 if self.bottom is None else self.bottom @ theta))

    def held_at(self, value: float) -> tuple[Array, float]:
        if self.bottom is None:
            return self.top, value - self.shift
        return self.top - value * self.bottom, -self.shift

    def slope(self, theta: Array) -> Array:
        return self.top if self.bottom is None else (self.top - self.of(theta) * self.bottom) / (self.bottom @ theta)


def _limit(likelihood: Likelihood, best: Maximum, ratio: Ratio, drop: float, side: int) -> float:
    """Where the profile likelihood has fallen by `drop`, or infinity if it never does."""
    centre = ratio.of(best.theta)
    slope = ratio.slope(best.theta)
    variance = float(slope @ best.covariance @ slope)
    if variance <= 1e-24 or drop <= 0:
        return centre
    nearest = {centre: best.theta}

    @cache
    def excess(value: float) -> float:
        known = min(nearest, key=lambda other: abs(other - value))
        for start in (nearest[known] + best.covariance @ slope * (value - known) / variance, nearest[known]):
            try:
                held = maximise(likelihood, start, ratio.held_at(value))
            except NoMaximum:
                continue
            nearest[value] = held.theta
            return math.sqrt(max(0.0, best.value - held.value)) - math.sqrt(drop)
        return math.nan

    inner = centre
    step = side * math.sqrt(2 * drop * variance)
    for _ in range(40):
        overshoot = excess(inner + step)
        if overshoot > 0:
            return float(
                brentq(lambda value: np.nan_to_num(excess(value), nan=1.0), inner, inner + step, xtol=1e-6 * abs(step))
            )
        if math.isnan(overshoot):
            step /= 2
        else:
            inner += step
            step *= 2
    return side * math.inf


class Fit:
    """Some models have one more parameter, in which the likelihood is not concave: a location, a defective fraction, or
    the constant of a stepped test. That `outer` parameter is searched over a grid, with the others maximised inside."""

    def __init__(
        self,
        build: Callable[[float], Likelihood],
        confidence: float,
        grid: Sequence[float] = (0.0,),
        closed: Sequence[float] = (),
    ) -> None:
        """`closed` are the ends of the grid that may themselves be the answer."""
        self._inner = cache(lambda outer: self._maximise(build(outer)))
        self.drop = NormalDist().inv_cdf((1 + confidence) / 2) ** 2 / 2
        self.outer = self._best_outer(grid, closed) if len(grid) > 1 else grid[0]
        self.likelihood, best = self._inner(self.outer)
        if isinstance(best, NoMaximum):
            raise best
        self.best = best
        self.outer_limits = (
            self._outer_limit([outer for outer in reversed(grid) if outer < self.outer]),
            self._outer_limit([outer for outer in grid if outer > self.outer]),
        )

    @staticmethod
    def _maximise(likelihood: Likelihood) -> tuple[Likelihood, Maximum | NoMaximum]:
        try:
            return likelihood, maximise(likelihood)
        except NoMaximum as refusal:
            return likelihood, refusal

    def profile(self, outer: float) -> float:
        best = self._inner(float(outer))[1]
        return -1e30 if isinstance(best, NoMaximum) else best.value

    def _best_outer(self, grid: Sequence[float], closed: Sequence[float]) -> float:
        values = [self.profile(outer) for outer in grid]
        last = len(grid) - 1
        peaks = [
            index
            for index in range(last + 1)
            if (0 < index < last or grid[index] in closed)
            and values[index] >= max(values[max(0, index - 1) : index + 2]) > -1e30
        ]
        if not peaks or max(values) - min(value for value in values if value > -1e30) < 1e-6:
            raise NoMaximum("the likelihood has no maximum in the model's extra parameter")
        peak = max(peaks, key=values.__getitem__)
        around = grid[max(0, peak - 1)], grid[min(last, peak + 1)]
        refined = minimize_scalar(
            lambda outer: -self.profile(outer), bounds=around, method="bounded", options={"xatol": 1e-8}
        )
        return float(refined.x) if -refined.fun > values[peak] + 1e-9 else grid[peak]

    def _outer_limit(self, outward: list[float]) -> float:
        inner = self.outer
        floor = self.best.value - self.drop
        for outer in outward:
            if self.profile(outer) < floor:
                return float(brentq(lambda value: max(self.profile(value) - floor, -1e3), inner, outer, xtol=1e-8))
            inner = outer
        return inner

    def estimate(self, quantity: Callable[[Likelihood, float], Ratio]) -> Estimate:
        """Two-sided, and allowing for the outer parameter."""

        def reach(outer: float, side: int) -> list[float]:
            likelihood, best = self._inner(float(outer))
            if isinstance(best, NoMaximum):
                return []
            ratio = quantity(likelihood, outer)
            drop = min(self.drop, best.value - (self.best.value - self.drop))
            return [_safely(ratio.shown, _limit(likelihood, best, ratio, drop, side))]

        own = quantity(self.likelihood, self.outer)
        value = _safely(own.shown, own.of(self.best.theta))
        seen = [*reach(self.outer, -1), *reach(self.outer, 1)]
        if self.outer_limits[0] < self.outer_limits[1]:
            for side, first in zip((-1, 1), list(seen), strict=True):
                outward = 1 if first > value else -1

                def inward(outer: float, side: int = side, outward: int = outward) -> float:
                    limits = reach(outer, side)
                    seen.extend(limits)
                    limit = max(-1e300, min(1e300, limits[0] if limits else value))
                    return -outward * math.asinh(limit / (abs(value) or 1))

                span = self.outer_limits[1] - self.outer_limits[0]
                minimize_scalar(inward, bounds=self.outer_limits, method="bounded", options={"xatol": span / 100})
        return Estimate(value, *(limit if math.isfinite(limit) else None for limit in (min(seen), max(seen))))


def _safely(shown: Callable[[float], float], value: float) -> float:
    try:
        return shown(value)
    except (OverflowError, ZeroDivisionError):
        return math.inf


def life_at(likelihood: Likelihood, stresses: Array, z: float, location: float = 0.0) -> Ratio:
    """The time at which the standard variable is z: at 0, a Weibull's scale and a lognormal's median."""

    def shown(scaled: float) -> float:
        y = likelihood.centre + likelihood.spread * scaled
        return location + (math.exp(y) if likelihood.distribution.logarithmic else y)

    return Ratio(likelihood.at(stresses), shown, np.eye(likelihood.size)[-1], z)


def failed_at(likelihood: Likelihood, stresses: Array, time: float) -> Ratio:
    top = -likelihood.at(stresses)
    top[-1] = likelihood.scaled(max(time, 1e-300))
    return Ratio(top, lambda z: likelihood.defective * likelihood.distribution.failed(z))


def inverse_sigma(likelihood: Likelihood) -> Ratio:
    """A Weibull's shape."""
    return Ratio(np.eye(likelihood.size)[-1], lambda b: max(b, 0.0) / likelihood.spread)


def constant(likelihood: Likelihood, index: int) -> Ratio:
    unit = np.eye(likelihood.size)
    return Ratio(unit[1 + index], lambda value: float(value * likelihood.spread / likelihood.widths[index]), unit[-1])
